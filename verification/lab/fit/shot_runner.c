#include "shot_runner.h"

#include "app/measures.h"
#include "solver/solver.h"
#include "toolkit/table/csv.h"
#include "toolkit/table/table.h"
#include "unknowns.h"

#include <inttypes.h>
#include <stdlib.h>

/* Times closer than this share of the run are one. */
static const double same_time = 1e-6;

static const char *const columns[] = {"time", "depth", "speed"};

typedef struct {
    gs_shot_runner *runner;
    const gs_experiment *test;
    gs_deck deck; /* the test's, but with bodies of its own */
    double impact_speed;
    gs_flight *flight;
} shot_run;

void gs_flights_free(gs_flights *flights)
{
    for (size_t k = 0; k < GS_MAX_IMPACT_SPEEDS; k++) {
        free(flights->items[k].samples);
    }
    *flights = (gs_flights){0};
}

gs_flight_sample gs_flight_at(const gs_experiment *test, const gs_flights *flights, size_t row)
{
    size_t k = 0;
    while (test->shot->impact_speeds[k] != test->readings.values[GS_CHANNEL_IMPACT_SPEED][row]) {
        k++;
    }
    const double time = test->readings.values[GS_CHANNEL_TIME][row];
    const gs_flight *flight = &flights->items[k];
    gs_flight_sample nearest = flight->samples[0];
    for (size_t i = 1; i < flight->count; i++) {
        if (fabs(flight->samples[i].time - time) < fabs(nearest.time - time)) {
            nearest = flight->samples[i];
        }
    }
    return nearest;
}

static int by_time(const void *a, const void *b)
{
    const double later = ((const gs_flight_sample *)a)->time - ((const gs_flight_sample *)b)->time;
    return (later > 0.0) - (later < 0.0);
}

/* The times of the readings, and of the rows that grainshock-mpm would write, so that the steps are
 * the same as there. */
static bool plan_samples(const shot_run *run)
{
    const gs_readings *readings = &run->test->readings;
    const double *times = readings->values[GS_CHANNEL_TIME];
    const double *speeds = readings->values[GS_CHANNEL_IMPACT_SPEED];
    double end = 0.0;
    for (size_t row = 0; row < readings->count; row++) {
        end = speeds[row] == run->impact_speed ? fmax(end, times[row]) : end;
    }
    const gs_schedule *output = &run->deck.output;
    const size_t rows = 1 + (size_t)(end / output->history_every);
    const size_t frames = (size_t)(end / output->frame_every);
    gs_flight_sample *samples = run->flight->samples =
        calloc(rows + frames + readings->count, sizeof *samples);
    size_t count = 0;
    for (size_t i = 0; samples && i < rows + frames; i++) {
        samples[count++].time = i < rows ? (double)i * output->history_every
                                         : (double)(i + 1 - rows) * output->frame_every;
    }
    for (size_t row = 0; samples && row < readings->count; row++) {
        if (speeds[row] == run->impact_speed) {
            samples[count++].time = times[row];
        }
    }
    if (samples) {
        qsort(samples, count, sizeof *samples, by_time);
    }
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || samples[i].time > samples[run->flight->count - 1].time + same_time * end) {
            samples[run->flight->count++] = samples[i];
        }
    }
    return samples != NULL;
}

/* Named by the FNV-1a hash of the whole deck and the times. The sand counts to ten figures, so that
 * a parameter which has been through the optimiser's codes and back finds its run. */
static gs_filename file_of(const shot_run *run)
{
    gs_sand_params *params = &run->deck.problem.bodies[run->test->shot->target].sand.params;
    const gs_sand_params exact = *params;
    for (int k = 0; k < GS_SAND_ALL_PARAMETER_COUNT; k++) {
        const gs_unknown member = {.parameter = &gs_sand_parameters()[k]};
        gs_unknown_set(
            &member, strtod(gs_labelf("%.9e", gs_unknown_get(&member, params)).text, NULL), params);
    }
    gs_buffer text = gs_deck_text(&run->deck, GS_DECK_ALL);
    *params = exact;
    for (size_t i = 0; i < run->flight->count; i++) {
        gs_buffer_printf(&text, " %.9e", run->flight->samples[i].time);
    }
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < text.length; i++) {
        hash = (hash ^ (unsigned char)text.data[i]) * UINT64_C(1099511628211);
    }
    gs_buffer_free(&text);
    return gs_filename_join(run->runner->folder.text, gs_labelf("%016" PRIx64 ".csv", hash).text);
}

/* A file that is missing or damaged is simply run again. */
static bool recall(const gs_filename *path, gs_flight *flight)
{
    gs_table table;
    bool whole = gs_table_load(path->text, &table, NULL) == GS_OK &&
                 table.row_count == flight->count && table.column_count == GS_COUNT_OF(columns);
    for (size_t i = 0; whole && i < flight->count; i++) {
        flight->samples[i].depth = table.columns[1].values[i];
        flight->samples[i].speed = table.columns[2].values[i];
        whole = isfinite(flight->samples[i].depth + flight->samples[i].speed);
    }
    gs_table_free(&table);
    return whole;
}

static gs_status keep(const gs_shot_runner *runner, const gs_filename *path,
                      const gs_flight *flight, gs_error *error)
{
    gs_csv csv = {0};
    gs_csv_header(&csv, columns, GS_COUNT_OF(columns));
    for (const gs_flight_sample *at = flight->samples; at < flight->samples + flight->count; at++) {
        gs_csv_row(&csv, (const double[]){at->time, at->depth, at->speed}, GS_COUNT_OF(columns));
    }
    gs_status status = gs_make_directories(runner->folder.text, error);
    status = status == GS_OK ? gs_buffer_save(&csv.out, path->text, error) : status;
    gs_buffer_free(&csv.out);
    return status;
}

/* On failure the flight ends at its last good sample. */
static gs_status fly(const shot_run *run, gs_solver *solver, gs_error *cause)
{
    gs_shot_runner *runner = run->runner;
    gs_flight *flight = run->flight;
    const double end = flight->samples[flight->count - 1].time;
    for (size_t i = 0; i < flight->count; i++) {
        gs_flight_sample *sample = &flight->samples[i];
        while (gs_solver_progress(solver).time < sample->time) {
            const gs_status status = gs_solver_step(solver, sample->time, cause);
            if (status != GS_OK) {
                flight->count = i;
                return status;
            }
            if (gs_progress_due(&runner->progress)) {
                gs_progress_show(&runner->progress, -1.0, "%s; run %d, at %g m/s: %.0f %%",
                                 runner->task.text, runner->runs, run->impact_speed,
                                 100.0 * gs_solver_progress(solver).time / end);
            }
        }
        gs_totals totals;
        gs_body_totals bodies[GS_DECK_MAX_BODIES];
        gs_solver_totals(solver, &totals, bodies);
        const gs_body_totals *projectile = &bodies[run->deck.projectile];
        sample->depth = run->deck.surface - projectile->centre.c[GS_Z];
        sample->speed = gs_vec_length(&projectile->velocity);
    }
    return GS_OK;
}

/* A deck that has never started is the user's error; later, a trial's parameters are to blame. */
static void obtain(const shot_run *run, gs_error *failure)
{
    gs_shot_runner *runner = run->runner;
    const gs_filename path = file_of(run);
    if (recall(&path, run->flight)) {
        runner->any_started = true;
        return;
    }
    runner->runs++;
    gs_solver *solver = NULL;
    gs_error cause;
    gs_status status = gs_solver_create(&run->deck.problem, &solver, &cause);
    if (status == GS_OK) {
        runner->any_started = true;
        status = fly(run, solver, &cause);
        gs_solver_destroy(solver);
    } else {
        run->flight->count = 1;
    }
    if (status == GS_OK) {
        runner->status = keep(runner, &path, run->flight, &runner->error);
    } else if (runner->any_started) {
        (void)gs_fail(failure, status, "at %g m/s, %s", run->impact_speed, cause.message);
    } else {
        runner->status =
            gs_fail(&runner->error, status, "%s: %s", run->test->name.text, cause.message);
    }
}

bool gs_run_shots(gs_shot_runner *runner, const gs_experiment *test, const gs_sand *sand,
                  gs_flights *flights)
{
    const gs_shot *shot = test->shot;
    const gs_problem *problem = &shot->deck.problem;
    const gs_vec aim = gs_deck_projectile(&shot->deck)->velocity;
    shot_run run = {.runner = runner, .test = test, .deck = shot->deck};
    gs_body *bodies = run.deck.problem.bodies = calloc((size_t)problem->body_count, sizeof *bodies);
    gs_flights_free(flights);
    for (int b = 0; bodies && b < problem->body_count; b++) {
        bodies[b] = problem->bodies[b];
    }
    for (size_t k = 0; k < shot->speed_count && runner->status == GS_OK; k++) {
        run.impact_speed = shot->impact_speeds[k];
        run.flight = &flights->items[k];
        if (!bodies || !plan_samples(&run)) {
            runner->status = gs_fail(&runner->error, GS_FAILED, "out of memory");
            break;
        }
        bodies[shot->target].sand = *sand;
        bodies[shot->target].porosity = test->porosity;
        bodies[shot->target].breakage = test->breakage;
        for (int axis = 0; axis < GS_AXES; axis++) {
            bodies[run.deck.projectile].velocity.c[axis] =
                aim.c[axis] / gs_vec_length(&aim) * run.impact_speed;
        }
        obtain(&run, &flights->failure);
    }
    free(bodies);
    return runner->status == GS_OK;
}
