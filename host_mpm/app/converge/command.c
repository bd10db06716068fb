/* grainshock-mpm converge */
#include "study.h"

#include "app/advice.h"
#include "app/commands.h"
#include "app/console.h"
#include "app/measures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const level_names[GS_GRID_COUNT] = {"coarse", "medium", "fine"};
static const char *const own_files[] = {GS_CONVERGENCE_FILE, GS_REPORT_FILE};

/* The run on one grid: the user's options, with two more overrides. */
typedef struct {
    gs_options options;
    const char **overrides;
    gs_label cell, growth;
    gs_filename folder;
} level_run;

typedef struct {
    gs_filename folder;
    gs_lock lock;
    level_run levels[GS_GRID_COUNT];
    gs_study study;
} job;

/* Cells outside the fine box must shrink as those inside it do: where one cell grew by g, two of
 * half the size grow by sqrt(g) each. */
static gs_status plan_level(job *j, gs_grid_level level, const gs_options *options,
                            const gs_grid_spec *grid, gs_error *error)
{
    const double finest = options->finest_cell > 0.0 ? options->finest_cell : grid->cell_size;
    const double cell = finest * pow(options->cell_ratio, GS_FINE - level);
    const double growth = fmin(pow(grid->growth, cell / grid->cell_size), GS_DECK_MAX_GROWTH);
    level_run *run = &j->levels[level];
    /* Rounded for the coarser grids, so that another machine's pow() resumes the same deck. */
    run->cell = gs_labelf("grid.cell_size=%s",
                          cell == finest ? gs_exact(cell).text : gs_labelf("%.12g", cell).text);
    run->growth =
        gs_labelf("grid.growth=%s",
                  growth == grid->growth ? gs_exact(growth).text : gs_labelf("%.12g", growth).text);
    run->folder = gs_filename_join(j->folder.text, level_names[level]);
    const size_t count = options->override_count;
    run->overrides = (const char **)calloc(count + 3, sizeof(char *));
    if (!run->overrides) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    memcpy((void *)run->overrides, (const void *)options->overrides, count * sizeof(char *));
    run->overrides[count] = run->cell.text;
    run->overrides[count + 1] = run->growth.text;
    run->options = *options;
    run->options.overrides = run->overrides;
    run->options.override_count = count + 2;
    run->options.out = run->folder.text;
    return GS_OK;
}

static gs_status name_level(gs_grid_level level, gs_status status, gs_error *error)
{
    if (status != GS_OK) {
        const gs_error cause = *error;
        gs_fail(error, status, "on the %s grid: %s", level_names[level], cause.message);
    }
    return status;
}

/* What the run would refuse. The coarsest grid is filled, since a body may get no point on it. */
static gs_status check_level(const level_run *run, gs_grid_level level, gs_deck *deck,
                             gs_error *error)
{
    gs_estimate estimate = {0};
    gs_status status = gs_open_deck(&run->options, deck, &estimate, error);
    if (status == GS_OK) {
        status = gs_ranks_agree(gs_check_memory(deck, &estimate, error), error);
    }
    if (status == GS_OK && level == GS_COARSE) {
        gs_solver *solver = NULL;
        status = gs_create_solver(deck, &solver, error);
        if (status == GS_OK) {
            gs_solver_destroy(solver);
        }
    }
    return name_level(level, status, error);
}

static gs_status check_folder(const char *folder, gs_start start, gs_error *error)
{
    if (gs_file_exists(folder) && !gs_is_directory(folder)) {
        return gs_fail(error, GS_BAD_INPUT, "--out: %s is a file; expected a folder", folder);
    }
    if (gs_file_exists(gs_filename_join(folder, GS_RESOLVED_FILE).text)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s holds a single run. Choose another folder with --out", folder);
    }
    for (size_t i = 0; start == GS_START_NEW && i < GS_COUNT_OF(own_files); i++) {
        const gs_filename path = gs_filename_join(folder, own_files[i]);
        if (gs_file_exists(path.text)) {
            return gs_refuse_existing(path.text, error);
        }
    }
    return GS_OK;
}

/* A fresh start clears all three folders at once, so that a later --resume finds no older run. */
static gs_status prepare_folders(job *j, gs_start start, gs_error *error)
{
    gs_folder folders[GS_GRID_COUNT] = {0};
    gs_status status = check_folder(j->folder.text, start, error);
    for (int level = 0; level < GS_GRID_COUNT && status == GS_OK; level++) {
        status = gs_folder_claim(&folders[level], j->levels[level].folder.text,
                                 &j->study.runs[level].deck, start, error);
    }
    status = status == GS_OK ? gs_make_directories(j->folder.text, error) : status;
    status = status == GS_OK ? gs_lock_folder(&j->lock, j->folder.text, error) : status;
    for (size_t i = 0; status == GS_OK && start != GS_START_RESUME && i < GS_COUNT_OF(own_files);
         i++) {
        (void)remove(gs_filename_join(j->folder.text, own_files[i]).text);
    }
    for (int level = 0; level < GS_GRID_COUNT; level++) {
        gs_finished_run *run = &j->study.runs[level];
        run->results = (gs_results){.deck = &run->deck, .folder = j->levels[level].folder};
        if (status == GS_OK && start != GS_START_RESUME) {
            status = gs_folder_prepare(&folders[level], &run->results, error);
        }
        gs_lock_release(&folders[level].lock);
    }
    return status;
}

/* Everything that can be refused is, before the first run. */
static gs_status plan(job *j, const gs_options *options, gs_error *error)
{
    gs_deck deck;
    gs_status status =
        gs_ranks_agree(gs_deck_load(options->paths[0], options->overrides, &deck, error), error);
    for (gs_grid_level level = 0; level < GS_GRID_COUNT && status == GS_OK; level++) {
        status = gs_ranks_agree(plan_level(j, level, options, &deck.problem.grid, error), error);
        if (status == GS_OK) {
            status = check_level(&j->levels[level], level, &j->study.runs[level].deck, error);
        }
    }
    gs_deck_free(&deck);
    if (status != GS_OK) {
        return status;
    }
    return gs_ranks_agree(gs_is_root() ? prepare_folders(j, options->start, error) : GS_OK, error);
}

static gs_status run_level(job *j, gs_grid_level level, gs_error *error)
{
    gs_finished_run *run = &j->study.runs[level];
    gs_options *options = &j->levels[level].options;
    gs_say("%sThe %s grid, with cells of %s", level > 0 ? "\n" : "", level_names[level],
           gs_length_text(run->deck.problem.grid.cell_size).text);
    gs_finished_run_free(run);
    if (options->start == GS_START_NEW) {
        options->start = GS_START_OVERWRITE;
    }
    return name_level(level, gs_run_deck(options, run, error), error);
}

static gs_status conclude(job *j, gs_error *error)
{
    const gs_filename page = gs_filename_join(j->folder.text, GS_REPORT_FILE);
    gs_study_judge(&j->study);
    gs_status status = gs_study_save_table(
        &j->study, gs_filename_join(j->folder.text, GS_CONVERGENCE_FILE).text, error);
    if (status == GS_OK) {
        status = gs_study_save_page(&j->study, page.text, error);
    }
    if (status == GS_OK) {
        gs_say("  %-14s %s", "report", page.text);
    }
    return status;
}

gs_status gs_command_converge(const gs_options *options, gs_error *error)
{
    job j = {.study = {.ratio = options->cell_ratio, .tolerance = options->tolerance}};
    const gs_label name = gs_labelf("%.80s_converge", gs_filename_stem(options->paths[0]).text);
    j.folder =
        options->out ? gs_filename_join("", options->out) : gs_filename_join("results", name.text);
    gs_status status = plan(&j, options, error);
    for (gs_grid_level level = 0; level < GS_GRID_COUNT && status == GS_OK; level++) {
        status = run_level(&j, level, error);
    }
    if (status == GS_OK) {
        status = gs_ranks_agree(gs_is_root() ? conclude(&j, error) : GS_OK, error);
    }
    gs_lock_release(&j.lock);
    for (int level = 0; level < GS_GRID_COUNT; level++) {
        gs_finished_run_free(&j.study.runs[level]);
        free((void *)j.levels[level].overrides);
    }
    return status;
}
