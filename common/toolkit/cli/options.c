#include "options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* getopt_long gives PLAIN_WORD for an argument that is no option, and FIRST_OPTION plus its index
 * for one of the table. */
enum { PLAIN_WORD = 1, FIRST_OPTION = 256, MAX_THREADS = 4096 };

int gs_choose_word(const char *word, const char *what, const char *const *words, size_t count,
                   gs_error *error)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(word, words[i]) == 0) {
            return (int)i;
        }
    }
    const char *nearest = gs_nearest_word(word, words, count);
    gs_fail(error, GS_BAD_INPUT, "unknown %s %s; %s", what, gs_quoted(word).text,
            nearest ? gs_labelf("did you mean %s?", nearest).text : "see --help");
    return -1;
}

/* Take what getopt_long made of `argument`. The name is looked up again, since getopt_long accepts
 * abbreviations, and a script that used one would break when an option is added. */
static gs_status take_option(const char *argument, int found, const gs_option *options,
                             size_t count, gs_command_line *line, gs_error *error)
{
    const char *names[GS_MAX_OPTIONS] = {NULL};
    for (size_t i = 0; i < count; i++) {
        names[i] = options[i].name;
    }
    const gs_label name = gs_labelf("%.*s", (int)strcspn(argument, "="), argument);
    const int option = gs_choose_word(name.text, "option", names, count, error);
    if (option < 0) {
        return GS_BAD_INPUT;
    }
    const bool takes_value = options[option].kind == GS_OPTION_VALUE;
    if (!takes_value && found < FIRST_OPTION) {
        return gs_fail(error, GS_BAD_INPUT, "%s takes no value", name.text);
    }
    if (takes_value && (found < FIRST_OPTION || *optarg == '\0' ||
                        (!strchr(argument, '=') && strncmp(optarg, "--", 2) == 0))) {
        return gs_fail(error, GS_BAD_INPUT, "%s needs a value", name.text);
    }
    line->given[line->given_count++] = (gs_given_option){option, takes_value ? optarg : NULL};
    return GS_OK;
}

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

gs_status gs_command_line_parse(int argc, char **argv, const gs_option *options, size_t count,
                                gs_command_line *line, gs_error *error)
{
    *line = (gs_command_line){.words = (const char **)calloc((size_t)argc + 1, sizeof(char *)),
                              .given = calloc((size_t)argc + 1, sizeof *line->given),
                              .help = asks_for_help(argc, argv)};
    if (!line->words || !line->given || count > GS_MAX_OPTIONS) {
        return gs_fail(error, GS_FAILED, "no room for the command line");
    }
    struct option table[GS_MAX_OPTIONS + 1] = {{0}};
    for (size_t i = 0; i < count; i++) {
        const int value = options[i].kind == GS_OPTION_VALUE ? required_argument : no_argument;
        table[i] = (struct option){options[i].name + 2, value, NULL, FIRST_OPTION + (int)i};
    }

    /* An optind of 0 starts afresh; "-" keeps the order of argv, and ":" prints nothing. */
    optind = 0;
    int next = 1;
    for (int found = 0; !line->help && found != -1; next = optind) {
        found = getopt_long(argc, argv, "-:", table, NULL);
        if (found == PLAIN_WORD) {
            line->words[line->word_count++] = optarg;
        } else if (found != -1 &&
                   take_option(argv[next], found, options, count, line, error) != GS_OK) {
            return GS_BAD_INPUT;
        }
    }
    while (!line->help && next < argc) {
        line->words[line->word_count++] = argv[next++];
    }
    return GS_OK;
}

void gs_command_line_free(gs_command_line *line)
{
    free((void *)line->words);
    free(line->given);
    *line = (gs_command_line){0};
}

bool gs_option_given(const gs_command_line *line, int option)
{
    for (size_t i = 0; i < line->given_count; i++) {
        if (line->given[i].option == option) {
            return true;
        }
    }
    return false;
}

const char *gs_option_value(const gs_command_line *line, int option, const char *fallback)
{
    const char *value = fallback;
    for (size_t i = 0; i < line->given_count; i++) {
        value = line->given[i].option == option ? line->given[i].value : value;
    }
    return value;
}

const char **gs_option_values(const gs_command_line *line, int option, size_t *count)
{
    const char **values = (const char **)calloc(line->given_count + 1, sizeof(char *));
    *count = 0;
    for (size_t i = 0; values && i < line->given_count; i++) {
        if (line->given[i].option == option) {
            values[(*count)++] = line->given[i].value;
        }
    }
    return values;
}

gs_status gs_parse_threads(const char *value, int *threads, gs_error *error)
{
    char *end = NULL;
    const long number = strtol(value, &end, 10);
    if (*end != '\0' || number < 1 || number > MAX_THREADS) {
        return gs_fail(error, GS_BAD_INPUT, "--threads: expected a number from 1 to %d, not %s",
                       MAX_THREADS, gs_quoted(value).text);
    }
    *threads = (int)number;
    return GS_OK;
}

int gs_exit_status(gs_status status)
{
    return status == GS_OK ? 0 : status == GS_BAD_INPUT ? 2 : 1;
}

int gs_report_exit(const char *program, gs_status status, const gs_error *error)
{
    if (status != GS_OK) {
        (void)fflush(stdout);
        (void)fprintf(stderr, "%s: %s\n", program, error->message);
    }
    return gs_exit_status(status);
}
