#include "checkpoint.h"

#include "app/console.h"
#include "app/measures.h"
#include "frame.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TIME, CPU_SECONDS, WALL_SECONDS, CLOCK_COUNT };

/* The vectors of each body at the last row. Version 1 has none, and counts impulses from its end.
 */
static const struct {
    const char *name;
    size_t offset;
} LAST_ROW[] = {{"/last_row/impulse", offsetof(gs_body_totals, impulse)},
                {"/last_row/angular_impulse", offsetof(gs_body_totals, angular_impulse)},
                {"/last_row/velocity", offsetof(gs_body_totals, velocity)}};

typedef struct {
    int version;
    gs_h5 file;
    gs_h5_array *rows;
    double *scalars;
    gs_layout layout;
    gs_state_size size;
} checkpoint;

static gs_label log_dataset(gs_log_kind kind, const char *part)
{
    return gs_labelf("/logs/%s/%s", gs_log_name(kind), part);
}

static gs_status allocate_scalars(checkpoint *c, const gs_problem *problem, gs_error *error)
{
    c->size = gs_solver_state_size(problem, c->layout.text);
    c->scalars = calloc(c->size.scalars + 1, sizeof *c->scalars);
    return c->scalars ? GS_OK : gs_fail(error, GS_FAILED, "out of memory for a checkpoint");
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
    for (size_t k = 0; k < GS_COUNT_OF(LAST_ROW); k++) {
        gs_vec values[GS_DECK_MAX_BODIES];
        for (int b = 0; b < results->deck->problem.body_count; b++) {
            memcpy(&values[b], (const char *)&results->last_row.bodies[b] + LAST_ROW[k].offset,
                   sizeof *values);
        }
        gs_h5_write(file, LAST_ROW[k].name, GS_H5_DOUBLE, values,
                    (size_t)results->deck->problem.body_count * GS_AXES, 1);
    }
    gs_h5_write_text(file, "/solver/layout", c->layout.text);
    c->rows =
        gs_h5_add(file, "/solver/points", GS_H5_DOUBLE, (size_t)progress->points, c->size.columns);
}

static gs_status write_rows(const double *rows, size_t count, void *context, gs_error *error)
{
    checkpoint *c = context;
    gs_h5_append(&c->file, c->rows, rows, count);
    return gs_h5_write_status(&c->file, error);
}

gs_status gs_checkpoint_save(gs_results *results, const gs_solver *solver, gs_error *error)
{
    checkpoint c = {.layout = gs_solver_layout()};
    gs_status status = gs_ranks_agree(allocate_scalars(&c, &results->deck->problem, error), error);
    if (status == GS_OK) {
        const gs_progress progress = gs_solver_progress(solver);
        if (gs_is_root()) {
            write_head(&c, results, &progress);
        }
        status = gs_solver_save(solver, c.scalars, write_rows, &c, error);
        if (gs_is_root()) {
            gs_h5_write(&c.file, "/solver/scalars", GS_H5_DOUBLE, c.scalars, c.size.scalars, 1);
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
    c->version = versions[0];
    size_t length = 0;
    char *stored =
        versions[1] > 1 ? gs_h5_read_new(&c->file, "/solver/layout", GS_H5_BYTE, &length) : NULL;
    snprintf(c->layout.text, sizeof c->layout.text, "%s", stored ? stored : gs_solver_first_layout);
    free(stored);
    return read_status(c, error);
}

/* A run cannot change its contact on the way. The first release stored none, and had only nodal. */
static gs_status keep_contact(const checkpoint *c, const gs_deck *stored, gs_deck *deck,
                              gs_error *error)
{
    const gs_contact contact =
        stored->names_contact ? stored->problem.numerics.contact : GS_CONTACT_NODAL;
    if (deck->names_contact && deck->problem.numerics.contact != contact) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s comes from a run with numerics.contact: %s. Resume with that, or start "
                       "again with --overwrite",
                       c->file.path.text, gs_contact_names[contact]);
    }
    deck->problem.numerics.contact = contact;
    return GS_OK;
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
    if (status == GS_OK) {
        status = keep_contact(c, &stored, deck, error);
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

static void read_last_row(checkpoint *c, int bodies, double now, gs_results *results)
{
    results->last_row.time = c->version > 1 ? gs_log_last(&results->logs[GS_BODIES], "time") : now;
    for (size_t k = 0; c->version > 1 && k < GS_COUNT_OF(LAST_ROW); k++) {
        gs_vec values[GS_DECK_MAX_BODIES] = {0};
        gs_h5_read(&c->file, LAST_ROW[k].name, GS_H5_DOUBLE, values, (size_t)bodies * GS_AXES);
        for (int b = 0; b < bodies; b++) {
            memcpy((char *)&results->last_row.bodies[b] + LAST_ROW[k].offset, &values[b],
                   sizeof *values);
        }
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
    if (status == GS_OK) {
        status = allocate_scalars(c, &deck->problem, error);
    }
    if (status != GS_OK) {
        return status;
    }

    double clocks[CLOCK_COUNT] = {0};
    gs_h5_read(file, "/grainshock/clocks", GS_H5_DOUBLE, clocks, CLOCK_COUNT);
    results->spent = (gs_clocks){.cpu = clocks[CPU_SECONDS], .wall = clocks[WALL_SECONDS]};
    read_logs(c, results);
    read_last_row(c, deck->problem.body_count, clocks[TIME], results);
    gs_h5_read(file, "/solver/scalars", GS_H5_DOUBLE, c->scalars, c->size.scalars);
    c->rows = gs_h5_find(file, "/solver/points", GS_H5_DOUBLE);
    file->failed |= !c->rows || c->rows->columns != c->size.columns;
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
    gs_status status =
        gs_ranks_agree(gs_is_root() ? read_head(&c, results, deck, error) : GS_OK, error);
    if (status == GS_OK) {
        gs_ranks_broadcast(&deck->problem.grid, sizeof deck->problem.grid);
        gs_ranks_broadcast(&deck->problem.numerics.contact, sizeof(gs_contact));
        status = gs_solver_restore(&deck->problem, c.layout.text, c.scalars, read_rows, &c, solver,
                                   error);
    }
    /* Version 1 did not keep the bodies at the last row, so its means count from here. */
    gs_ranks_broadcast(&c.version, sizeof c.version);
    if (status == GS_OK && c.version == 1) {
        gs_solver_totals(*solver, &results->totals, results->last_row.bodies);
    }
    gs_h5_close(&c.file);
    free(c.scalars);
    return status;
}
