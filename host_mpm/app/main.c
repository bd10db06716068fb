/* The command line of grainshock-mpm. */
#include "commands.h"
#include "console.h"
#include "toolkit/cli/options.h"

#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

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
static gs_status (*const commands[COMMAND_COUNT])(const gs_options *, gs_error *) = {
    gs_command_run, gs_command_check, gs_command_compare};

typedef enum { OUT, THREADS, SET, RESUME, OVERWRITE, RESOLVED, OPTION_COUNT } option;
static const gs_option known_options[OPTION_COUNT] = {[OUT] = {"--out", GS_OPTION_VALUE},
                                                      [THREADS] = {"--threads", GS_OPTION_VALUE},
                                                      [SET] = {"--set", GS_OPTION_VALUE},
                                                      [RESUME] = {"--resume", GS_OPTION_FLAG},
                                                      [OVERWRITE] = {"--overwrite", GS_OPTION_FLAG},
                                                      [RESOLVED] = {"--resolved", GS_OPTION_FLAG}};
static const bool takes[COMMAND_COUNT][OPTION_COUNT] = {
    [RUN] = {[OUT] = true, [THREADS] = true, [SET] = true, [RESUME] = true, [OVERWRITE] = true},
    [CHECK] = {[THREADS] = true, [SET] = true, [RESOLVED] = true},
    [COMPARE] = {[OUT] = true, [OVERWRITE] = true}};

static gs_status check_line(const gs_command_line *line, command chosen, gs_error *error)
{
    for (size_t i = 0; i < line->given_count; i++) {
        const int given = line->given[i].option;
        if (!takes[chosen][given]) {
            return gs_fail(error, GS_BAD_INPUT, "%s does not take %s", command_names[chosen],
                           known_options[given].name);
        }
    }
    if (gs_option_given(line, RESUME) && gs_option_given(line, OVERWRITE)) {
        return gs_fail(error, GS_BAD_INPUT, "expected either --resume or --overwrite, not both");
    }
    if (strlen(gs_option_value(line, OUT, "")) > sizeof(gs_filename) / 2) {
        return gs_fail(error, GS_BAD_INPUT, "--out: the path is too long");
    }
    if (chosen != COMPARE && line->word_count != 1) {
        return gs_fail(error, GS_BAD_INPUT, "%s needs one deck, and was given %zu%s",
                       command_names[chosen], line->word_count,
                       gs_option_given(line, SET) ? "; quote a --set value that holds a space"
                                                  : "");
    }
    return GS_OK;
}

static gs_status choose_threads(const gs_command_line *line, int *threads, gs_error *error)
{
    *threads = gs_rank_count() > 1 && !getenv("OMP_NUM_THREADS") ? 1 : omp_get_max_threads();
    const char *given = gs_option_value(line, THREADS, NULL);
    if (given && gs_parse_threads(given, threads, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    if (*threads > 1 && !gs_ranks_allow_threads()) {
        return gs_fail(error, GS_BAD_INPUT,
                       "this MPI library does not allow threads (MPI_THREAD_FUNNELED); "
                       "use --threads 1, and a rank for each core");
    }
    omp_set_num_threads(*threads);
    return GS_OK;
}

static gs_status dispatch(const gs_command_line *line, command chosen, gs_error *error)
{
    gs_options options = {.paths = line->words,
                          .path_count = line->word_count,
                          .out = gs_option_value(line, OUT, NULL),
                          .start = gs_option_given(line, RESUME)      ? GS_START_RESUME
                                   : gs_option_given(line, OVERWRITE) ? GS_START_OVERWRITE
                                                                      : GS_START_NEW,
                          .print_resolved = gs_option_given(line, RESOLVED)};
    if (check_line(line, chosen, error) != GS_OK ||
        choose_threads(line, &options.threads, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    const char **overrides = gs_option_values(line, SET, &options.override_count);
    options.overrides = overrides;
    const gs_status status =
        overrides ? commands[chosen](&options, error) : gs_fail(error, GS_FAILED, "out of memory");
    free((void *)overrides);
    return status;
}

/* argv[0] is the command. */
static gs_status execute(int argc, char **argv, gs_error *error)
{
    if (argc < 1) {
        return gs_fail(error, GS_BAD_INPUT, "expected a command\n\n%.*s",
                       (int)(strstr(usage, "\n\n  --out") - usage), usage);
    }
    const int chosen = gs_choose_word(argv[0], "command", command_names, COMMAND_COUNT, error);
    if (chosen < 0) {
        return GS_BAD_INPUT;
    }
    gs_command_line line;
    gs_status status = gs_command_line_parse(argc, argv, known_options, OPTION_COUNT, &line, error);
    if (status == GS_OK) {
        status = dispatch(&line, (command)chosen, error);
    }
    gs_command_line_free(&line);
    return status;
}

/* These two are answered wherever they stand, with or without a command. */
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

    gs_error error = {"out of memory"};
    const gs_status status =
        answer_question(argv + 1) ? GS_OK : execute(argc - 1, argv + 1, &error);
    const int exit_status =
        gs_is_root() ? gs_report_exit("grainshock-mpm", status, &error) : gs_exit_status(status);
    gs_ranks_stop();
    return exit_status;
}
