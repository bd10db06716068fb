/* The command line of grainshock-mpm. */
#include "commands.h"
#include "console.h"
#include "toolkit/cli/options.h"
#include "toolkit/cli/process.h"

#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Impacts into dry, moist or saturated sand, by the material point method.\n"
    "\n"
    "  grainshock-mpm run DECK.yaml [--out DIR] [--threads N] [--set KEY=VALUE]...\n"
    "                               [--resume | --overwrite]\n"
    "  grainshock-mpm check DECK.yaml [--threads N] [--set KEY=VALUE]... [--resolved]\n"
    "  grainshock-mpm compare DIR DIR... [--out DIR] [--overwrite]\n"
    "  grainshock-mpm converge DECK.yaml [--finest CELL] [--ratio R] [--tolerance SHARE]\n"
    "                                    [the options of run]\n"
    "\n"
    "  run          simulate, and write the history, frames, a checkpoint and a report\n"
    "  check        validate a deck, and estimate its points, memory and run time\n"
    "  compare      overlay the results of several runs in comparison.html\n"
    "  converge     run on three grids, and give the main results an error bar\n"
    "\n"
    "  --out        folder for the results; results/DECK, results/DECK_converge or results\n"
    "  --threads    in each process; all cores, or 1 under mpirun\n"
    "  --set        change a key of the deck: --set bodies.projectile.speed=300m/s\n"
    "  --resume     continue from the checkpoint in that folder, if there is one\n"
    "  --overwrite  replace the results in that folder\n"
    "  --resolved   print the deck with every default filled in\n"
    "  --finest     the cell of the finest grid; the deck's own\n"
    "  --ratio      of each grid's cells to the next one's; 1.414\n"
    "  --tolerance  the error for which to name a cell size; 3%\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done, 2 bad input, 1 failed or stopped while running.\n"
    "The manual: docs/running.md, docs/decks.md, docs/output.md and docs/convergence.md.";

typedef enum { RUN, CHECK, COMPARE, CONVERGE, COMMAND_COUNT } command;
static const char *const command_names[COMMAND_COUNT] = {"run", "check", "compare", "converge"};
static gs_status (*const commands[COMMAND_COUNT])(const gs_options *, gs_error *) = {
    gs_command_run, gs_command_check, gs_command_compare, gs_command_converge};

typedef enum {
    OUT,
    THREADS,
    SET,
    RESUME,
    OVERWRITE,
    RESOLVED,
    FINEST,
    RATIO,
    TOLERANCE,
    OPTION_COUNT
} option;
static const gs_option known_options[OPTION_COUNT] = {
    [OUT] = {"--out", GS_OPTION_VALUE},
    [THREADS] = {"--threads", GS_OPTION_VALUE},
    [SET] = {"--set", GS_OPTION_VALUE},
    [RESUME] = {"--resume", GS_OPTION_FLAG},
    [OVERWRITE] = {"--overwrite", GS_OPTION_FLAG},
    [RESOLVED] = {"--resolved", GS_OPTION_FLAG},
    [FINEST] = {"--finest", GS_OPTION_VALUE},
    [RATIO] = {"--ratio", GS_OPTION_VALUE},
    [TOLERANCE] = {"--tolerance", GS_OPTION_VALUE}};
static const bool takes[COMMAND_COUNT][OPTION_COUNT] = {
    [RUN] = {[OUT] = true, [THREADS] = true, [SET] = true, [RESUME] = true, [OVERWRITE] = true},
    [CHECK] = {[THREADS] = true, [SET] = true, [RESOLVED] = true},
    [COMPARE] = {[OUT] = true, [OVERWRITE] = true},
    [CONVERGE] = {[OUT] = true,
                  [THREADS] = true,
                  [SET] = true,
                  [RESUME] = true,
                  [OVERWRITE] = true,
                  [FINEST] = true,
                  [RATIO] = true,
                  [TOLERANCE] = true}};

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

static gs_status take_quantities(const gs_command_line *line, gs_options *options, gs_error *error)
{
    const struct {
        option which;
        double *value, fallback;
        gs_dimension dimension;
        double least, most;
        const char *expected;
    } quantities[] = {
        {FINEST, &options->finest_cell, 0.0, GS_DIM_LENGTH, 1e-9, 1e6, "a length, such as 0.2mm"},
        {RATIO, &options->cell_ratio, M_SQRT2, GS_DIM_NONE, 1.2, 4.0, "a number from 1.2 to 4"},
        {TOLERANCE, &options->tolerance, 0.03, GS_DIM_NONE, 1e-6, 0.5,
         "a share up to 50%, such as 2% or 0.02"}};
    for (size_t i = 0; i < GS_COUNT_OF(quantities); i++) {
        const char *text = gs_option_value(line, (int)quantities[i].which, NULL);
        double *value = quantities[i].value;
        *value = quantities[i].fallback;
        if (text && (gs_quantity_parse(text, quantities[i].dimension, value, error) != GS_OK ||
                     *value < quantities[i].least || *value > quantities[i].most)) {
            return gs_fail(error, GS_BAD_INPUT, "%s: expected %s, not %s",
                           known_options[quantities[i].which].name, quantities[i].expected,
                           gs_quoted(text).text);
        }
    }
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
        take_quantities(line, &options, error) != GS_OK ||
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
    gs_tune_process(argv);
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
