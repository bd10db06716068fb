#include "checkpoint.h"

#include "app/console.h"
#include "app/measures.h"
#include "frame.h"

#include <stdlib.h>

enum { TIME, CPU_SECONDS, WALL_SECONDS, CLOCK_COUNT };

typedef struct {
    gs_h5 file;
    gs_h5_array *rows;
    double *scalars;
    size_t scalar_count;
} checkpoint;

static gs_label log_dataset(gs_log_kind kind, const char *part)
{
    return gs_labelf("/logs/%s/%s", gs_log_name(kind), part);
}

static gs_status allocate_scalars(checkpoint *c, const gs_problem *problem, gs_error *error)
{
    c->scalar_count = gs_solver_scalar_count(problem);
    c->scalars = calloc(c->scalar_count + 1, sizeof *c->scalars);
    return gs_ranks_agree(
        c->scalars ? GS_OK : gs_fail(error, GS_FAILED, "out of memory for a checkpoint"), error);
}

static void write_head(checkpoint *c, const gs_results *results, const gs_progress *progress)
{
    gs_h5 *file = &c->file;
    gs_h5_create(file, gs_results_path(results, GS_CHECKPOINT_FILE).text, GS_H5_CHECKED);
    const int32_t versions[] = {GS_CHECKPOINT_VERSION, GS_SOLVER_STATE_VERSION};
    const double clocks[CLOCK_COUNT] = {progress->time, results->spent.cpu, results->spent.wall};
    gs_h5_write(file, "/grainshock/checkpoint_version", GS_H5_INT32, versions, 2, 1);
    gs_stamp_h5(file, results->deck);
    gs_h5_write(file, "/grainshock/clocks", GS_H5_DOUBLE, clocks, CLOCK_COUNT, 1);
    for (gs_log_kind kind = 0; kind < GS_LOG_COUNT; kind++) {
        const gs_log *log = &results->logs[kind];
        gs_h5_write_text(file, log_dataset(kind, "columns").text, gs_buffer_text(&log->names));
        gs_h5_write(file, log_dataset(kind, "values").text, GS_H5_DOUBLE, log->values.data,
                    log->values.length / sizeof(double), 1);
    }
    c->rows = gs_h5_add(file, "/solver/points", GS_H5_DOUBLE, (size_t)progress->points,
                        GS_SOLVER_STATE_COLUMNS);
}

static gs_status write_rows(const double *rows, size_t count, void *context, gs_error *error)
{
    checkpoint *c = context;
    gs_h5_append(&c->file, c->rows, rows, count);
    return gs_h5_write_status(&c->file, error);
}

gs_status gs_checkpoint_save(gs_results *results, const gs_solver *solver, gs_error *error)
{
    checkpoint c = {0};
    gs_status status = allocate_scalars(&c, &results->deck->problem, error);
    if (status == GS_OK) {
        const gs_progress progress = gs_solver_progress(solver);
        if (gs_is_root()) {
            write_head(&c, results, &progress);
        }
        status = gs_solver_save(solver, c.scalars, write_rows, &c, error);
        if (gs_is_root()) {
            gs_h5_write(&c.file, "/solver/scalars", GS_H5_DOUBLE, c.scalars, c.scalar_count, 1);
            status = status == GS_OK ? gs_results_sync_frames(results, error) : status;
            status = gs_h5_commit(&c.file, status, error);
        }
    }
    free(c.scalars);
    return gs_ranks_agree(status, error);
}

static gs_status read_status(const checkpoint *c, gs_error *error)
{
    if (!c->file.failed) {
        return GS_OK;
    }
    return gs_fail(error, GS_BAD_INPUT,
                   "%s is damaged, unreadable, or not a checkpoint. Restore it from a copy, or "
                   "start again with --overwrite",
                   c->file.path.text);
}

static gs_status check_version(checkpoint *c, gs_error *error)
{
    int32_t versions[2] = {0};
    gs_h5_read(&c->file, "/grainshock/checkpoint_version", GS_H5_INT32, versions, 2);
    if (!c->file.failed &&
        (versions[0] > GS_CHECKPOINT_VERSION || versions[1] > GS_SOLVER_STATE_VERSION)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s has format %d.%d, from a newer Grainshock; this one reads up to %d.%d",
                       c->file.path.text, versions[0], versions[1], GS_CHECKPOINT_VERSION,
                       GS_SOLVER_STATE_VERSION);
    }
    return read_status(c, error);
}

static gs_status check_deck(checkpoint *c, gs_deck *deck, gs_error *error)
{
    size_t length = 0;
    char *text = gs_h5_read_new(&c->file, "/grainshock/deck", GS_H5_BYTE, &length);
    if (!text) {
        return read_status(c, error);
    }
    gs_deck stored;
    gs_status status = gs_deck_parse(text, c->file.path.text, NULL, &stored, error);
    free(text);
    if (status == GS_OK) {
        status = gs_deck_continue(deck, &stored, c->file.path.text, error);
    }
    gs_deck_free(&stored);
    return status;
}

static void read_logs(checkpoint *c, gs_results *results)
{
    for (gs_log_kind kind = 0; kind < GS_LOG_COUNT; kind++) {
        size_t count = 0;
        char *names =
            gs_h5_read_new(&c->file, log_dataset(kind, "columns").text, GS_H5_BYTE, &count);
        double *values =
            gs_h5_read_new(&c->file, log_dataset(kind, "values").text, GS_H5_DOUBLE, &count);
        c->file.failed |=
            !names || !values || !gs_log_fill(&results->logs[kind], names, values, count);
        free(names);
        free(values);
    }
}

static gs_status read_head(checkpoint *c, gs_results *results, gs_deck *deck, gs_error *error)
{
    gs_h5 *file = &c->file;
    gs_h5_open(file, gs_results_path(results, GS_CHECKPOINT_FILE).text);
    gs_status status = check_version(c, error);
    if (status == GS_OK) {
        status = check_deck(c, deck, error);
    }
    if (status != GS_OK) {
        return status;
    }

    double clocks[CLOCK_COUNT] = {0};
    gs_h5_read(file, "/grainshock/clocks", GS_H5_DOUBLE, clocks, CLOCK_COUNT);
    results->spent = (gs_clocks){.cpu = clocks[CPU_SECONDS], .wall = clocks[WALL_SECONDS]};
    read_logs(c, results);
    gs_h5_read(file, "/solver/scalars", GS_H5_DOUBLE, c->scalars, c->scalar_count);
    c->rows = gs_h5_find(file, "/solver/points", GS_H5_DOUBLE);
    file->failed |= !c->rows || c->rows->columns != GS_SOLVER_STATE_COLUMNS;
    if (!file->failed && clocks[TIME] > deck->end_time * (1.0 + 1e-9)) {
        return gs_fail(error, GS_BAD_INPUT, "%s is at %s already, beyond time.end, which is %s",
                       file->path.text, gs_time_text(clocks[TIME]).text,
                       gs_time_text(deck->end_time).text);
    }
    return read_status(c, error);
}

static gs_status read_rows(double *rows, size_t count, void *context, gs_error *error)
{
    checkpoint *c = context;
    gs_h5_take(&c->file, c->rows, rows, count);
    return read_status(c, error);
}

gs_status gs_checkpoint_load(gs_results *results, gs_deck *deck, gs_solver **solver,
                             gs_error *error)
{
    checkpoint c = {0};
    gs_status status = allocate_scalars(&c, &deck->problem, error);
    if (status == GS_OK) {
        status = gs_ranks_agree(gs_is_root() ? read_head(&c, results, deck, error) : GS_OK, error);
    }
    if (status == GS_OK) {
        gs_ranks_broadcast(&deck->problem.grid, sizeof deck->problem.grid);
        status = gs_solver_restore(&deck->problem, c.scalars, read_rows, &c, solver, error);
    }
    gs_h5_close(&c.file);
    free(c.scalars);
    return status;
}
