/* The command line of grainshock-mpm. */
#include "commands.h"
#include "console.h"

#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_THREADS = 4096 };

static const char usage[] =
    "Impacts into dry and water-saturated sand, by the material point method.\n"
    "\n"
    "  grainshock-mpm run DECK.yaml [--out DIR] [--threads N] [--set KEY=VALUE]...\n"
    "                               [--resume | --overwrite]\n"
    "  grainshock-mpm check DECK.yaml [--threads N] [--set KEY=VALUE]... [--resolved]\n"
    "  grainshock-mpm compare DIR DIR... [--out DIR] [--overwrite]\n"
    "\n"
    "  run          simulate, and write the history, frames, a checkpoint and a report\n"
    "  check        validate a deck, and estimate its points, memory and run time\n"
    "  compare      overlay the results of several runs in comparison.html\n"
    "\n"
    "  --out        folder for the results; results/DECK, or results for compare\n"
    "  --threads    in each process; all cores, or 1 under mpirun\n"
    "  --set        change a key of the deck: --set bodies.projectile.speed=300m/s\n"
    "  --resume     continue from the checkpoint in that folder, if there is one\n"
    "  --overwrite  replace the results in that folder\n"
    "  --resolved   print the deck with every default filled in\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done, 2 bad input, 1 failed or stopped while running.\n"
    "The manual: docs/running.md, docs/decks.md and docs/output.md.";

typedef enum { RUN, CHECK, COMPARE, COMMAND_COUNT } command;
static const char *const command_names[COMMAND_COUNT] = {"run", "check", "compare"};

/* The first three take a value. */
typedef enum { OUT, THREADS, SET, RESUME, OVERWRITE, RESOLVED, OPTION_COUNT } option;
static const char *const option_names[OPTION_COUNT] = {"--out",    "--threads",   "--set",
                                                       "--resume", "--overwrite", "--resolved"};
static const bool takes[COMMAND_COUNT][OPTION_COUNT] = {
    [RUN] = {[OUT] = true, [THREADS] = true, [SET] = true, [RESUME] = true, [OVERWRITE] = true},
    [CHECK] = {[THREADS] = true, [SET] = true, [RESOLVED] = true},
    [COMPARE] = {[OUT] = true, [OVERWRITE] = true}};

typedef struct {
    gs_options options;
    const char **paths, **overrides; /* each with room for every argument */
    size_t override_count;
} command_line;

/* The index of `word`, or -1 with a message. */
static int find_word(const char *word, const char *what, const char *const *words, int count,
                     gs_error *error)
{
    for (int i = 0; i < count; i++) {
        if (strcmp(word, words[i]) == 0) {
            return i;
        }
    }
    const char *nearest = gs_nearest_word(word, words, (size_t)count);
    gs_fail(error, GS_BAD_INPUT, "unknown %s %s; %s%s%s", what, word,
            nearest ? "did you mean " : "see --help", nearest ? nearest : "", nearest ? "?" : "");
    return -1;
}

static gs_status take_value(command_line *line, option which, const char *value, gs_error *error)
{
    if (!value || *value == '\0' || strncmp(value, "--", 2) == 0) {
        return gs_fail(error, GS_BAD_INPUT, "%s needs a value", option_names[which]);
    }
    if (which == OUT) {
        line->options.out = value;
        if (strlen(value) > sizeof(gs_filename) / 2) {
            return gs_fail(error, GS_BAD_INPUT, "--out: the path is too long");
        }
    } else if (which == SET) {
        line->overrides[line->override_count++] = value;
    } else {
        char *end = NULL;
        const long threads = strtol(value, &end, 10);
        if (*end != '\0' || threads < 1 || threads > MAX_THREADS) {
            return gs_fail(error, GS_BAD_INPUT, "--threads: expected 1 to %d, not %s", MAX_THREADS,
                           value);
        }
        line->options.threads = (int)threads;
    }
    return GS_OK;
}

static gs_status take_flag(gs_options *options, option which, gs_error *error)
{
    if (which == RESOLVED) {
        options->print_resolved = true;
        return GS_OK;
    }
    const gs_start start = which == RESUME ? GS_START_RESUME : GS_START_OVERWRITE;
    if (options->start != GS_START_NEW && options->start != start) {
        return gs_fail(error, GS_BAD_INPUT, "expected either --resume or --overwrite, not both");
    }
    options->start = start;
    return GS_OK;
}

/* Take "--name", "--name value" or "--name=value", and leave *cursor on its last argument. */
static gs_status take_option(command_line *line, command chosen, char ***cursor, gs_error *error)
{
    const char *argument = **cursor;
    const char *equals = strchr(argument, '=');
    const gs_label name = gs_labelf("%.*s", (int)strcspn(argument, "="), argument);
    const int which = find_word(name.text, "option", option_names, OPTION_COUNT, error);
    if (which < 0) {
        return GS_BAD_INPUT;
    }
    if (!takes[chosen][which]) {
        return gs_fail(error, GS_BAD_INPUT, "%s does not take %s", command_names[chosen],
                       name.text);
    }
    if (which <= SET) {
        return take_value(line, (option)which, equals ? equals + 1 : *++*cursor, error);
    }
    return equals ? gs_fail(error, GS_BAD_INPUT, "%s takes no value", name.text)
                  : take_flag(&line->options, (option)which, error);
}

static gs_status parse(command_line *line, command chosen, char **arguments, gs_error *error)
{
    gs_options *options = &line->options;
    for (char **cursor = arguments; *cursor; cursor++) {
        if (**cursor != '-') {
            line->paths[options->path_count++] = *cursor;
        } else if (take_option(line, chosen, &cursor, error) != GS_OK) {
            return GS_BAD_INPUT;
        }
    }
    options->paths = line->paths;
    options->overrides = line->overrides;
    if (chosen != COMPARE && options->path_count != 1) {
        return gs_fail(error, GS_BAD_INPUT, "%s needs one deck, and was given %zu%s",
                       command_names[chosen], options->path_count,
                       line->override_count ? "; quote a --set value that holds a space" : "");
    }
    return GS_OK;
}

static gs_status execute(command_line *line, char **arguments, gs_error *error)
{
    if (!arguments[0]) {
        return gs_fail(error, GS_BAD_INPUT, "expected a command\n\n%.*s",
                       (int)(strstr(usage, "\n\n  --out") - usage), usage);
    }
    const int chosen = find_word(arguments[0], "command", command_names, COMMAND_COUNT, error);
    if (chosen < 0 || parse(line, (command)chosen, arguments + 1, error) != GS_OK) {
        return GS_BAD_INPUT;
    }

    gs_options *options = &line->options;
    if (options->threads == 0) {
        options->threads =
            gs_rank_count() > 1 && !getenv("OMP_NUM_THREADS") ? 1 : omp_get_max_threads();
    }
    omp_set_num_threads(options->threads);
    if (chosen == COMPARE) {
        return gs_command_compare(options, error);
    }
    return chosen == RUN ? gs_command_run(options, error) : gs_command_check(options, error);
}

static bool answer_question(char **arguments)
{
    for (char **cursor = arguments; *cursor; cursor++) {
        if (strcmp(*cursor, "--help") == 0 || strcmp(*cursor, "-h") == 0) {
            gs_say("%s", usage);
            return true;
        }
        if (strcmp(*cursor, "--version") == 0) {
            gs_say("grainshock-mpm %s", gs_version());
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    gs_ranks_start(&argc, &argv);
    /* A closed pipe must not end a run, and a limit on file size is an error like a full disk. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    command_line line = {.paths = calloc((size_t)argc, sizeof(char *)),
                         .overrides = calloc((size_t)argc, sizeof(char *))};
    gs_error error = {"out of memory"};
    gs_status status = GS_FAILED;
    if (line.paths && line.overrides) {
        status = answer_question(argv + 1) ? GS_OK : execute(&line, argv + 1, &error);
    }
    if (status != GS_OK && gs_is_root()) {
        (void)fprintf(stderr, "grainshock-mpm: %s\n", error.message);
    }
    free((void *)line.paths);
    free((void *)line.overrides);
    gs_ranks_stop();
    return status == GS_OK ? 0 : status == GS_BAD_INPUT ? 2 : 1;
}
