/* A deck, as grainshock-mpm runs it, sampled by the case's measures. */
#include "run.h"

#include "measure.h"
#include "standing_wave.h"

#include "app/deck/deck.h"

#include <stdlib.h>

enum { SAMPLES = 100, MAX_MEASURES = 32, MAX_PLOTTED_POINTS = 1500 };

/* A trace starts with these, and the measures follow. */
enum { TIME, ENERGY_ERROR, FIRST_MEASURE };

typedef struct {
    const gs_run_request *request;
    gs_run *run;
    gs_deck deck;
    gs_standing_wave wave;
    gs_measure measures[MAX_MEASURES];
    int measure_count;
    gs_solver *solver;
    gs_snapshot snapshot;
    double first_energy;
} session;

static gs_status read_measures(session *self, gs_error *error)
{
    const gs_case *of = self->request->of;
    gs_trace *trace = &self->run->trace;
    gs_trace_name(trace, "time");
    gs_trace_name(trace, "energy_error");
    if (gs_node_count(of->measures) > MAX_MEASURES) {
        gs_reject(of->measures, NULL, "expected at most %d measures", MAX_MEASURES);
    }
    for (size_t k = 0; gs_node_ok(of->measures) && k < gs_node_count(of->measures); k++) {
        gs_node *node = gs_node_item(of->measures, k);
        if (gs_trace_find(trace, gs_node_key(node)) >= 0) {
            gs_reject(node, NULL, "every run has a quantity of this name already");
        }
        self->measures[self->measure_count++] = gs_read_measure(node, &self->deck.problem);
        gs_trace_name(trace, gs_node_key(node));
    }
    for (const char *const *name = gs_field_names(); *name; name++) {
        gs_trace_name(&self->run->points, *name);
    }
    return gs_document_finish(of->document, error);
}

static gs_status adjust_problem(session *self, gs_error *error)
{
    gs_problem *problem = &self->deck.problem;
    const gs_scaling *scaling = &self->request->settings->scaling;
    self->wave = gs_standing_wave_in(problem, self->request->of->wave_amplitude);
    gs_status status = gs_scale_water(scaling, &problem->water, error);
    for (int k = 0; status == GS_OK && k < problem->body_count; k++) {
        gs_body *body = &problem->bodies[k];
        if (self->wave.amplitude > 0.0) {
            body->velocity_field = gs_standing_wave_velocity;
            body->velocity_context = &self->wave;
        }
        if (body->kind == GS_BODY_SAND) {
            status = gs_scale_sand(scaling, &body->sand, error);
        }
    }
    return status;
}

/* What the ledger has gained, as a share of the energy that was there or was put in. */
static double energy_error(session *self)
{
    gs_totals totals;
    gs_solver_totals(self->solver, &totals, NULL);
    const gs_ledger *e = &totals.energy;
    const double sum = e->kinetic + e->internal + e->potential + e->friction + e->contact +
                       e->absorbed + e->left + e->transfer - e->driven;
    if (self->run->trace.count == 0) {
        self->first_energy = sum;
    }
    return (sum - self->first_energy) / (self->first_energy + fabs(e->driven) + fabs(e->potential));
}

static gs_status take_sample(session *self, gs_error *error)
{
    const gs_status status = gs_snapshot_of_solver(&self->snapshot, self->solver, error);
    if (status != GS_OK) {
        return status;
    }
    gs_sample sample = {
        .values = {
            [TIME] = gs_solver_progress(self->solver).time, [ENERGY_ERROR] = energy_error(self)}};
    for (int k = 0; k < self->measure_count; k++) {
        sample.values[FIRST_MEASURE + k] = gs_measure_now(&self->measures[k], &self->snapshot);
    }
    return gs_trace_add(&self->run->trace, &sample, error);
}

/* The first time after `now` that a row of this run names; infinite if there is none. */
static double next_row_time(const gs_run_request *request, double now)
{
    const gs_case *of = request->of;
    const bool by_time = of->match && gs_same_name(of->match, "time");
    double next = HUGE_VAL;
    for (size_t row = request->first_row; by_time && row < request->end_row; row++) {
        if (of->match_values[row] > now) {
            next = fmin(next, of->match_values[row]);
        }
    }
    return next;
}

/* That of the last row, if the rows name times. */
static double end_time(const session *self)
{
    double end = 0.0;
    while (isfinite(next_row_time(self->request, end))) {
        end = next_row_time(self->request, end);
    }
    return end > 0.0 ? end : self->deck.end_time;
}

/* Only the rows' times cut a step short; other samples fall where the steps do. */
static gs_status step_through(session *self, gs_error *error)
{
    const gs_run_request *request = self->request;
    const double end = end_time(self);
    double now = 0.0;
    double sampled = 0.0;
    gs_status status = take_sample(self, error);
    while (status == GS_OK && now < end) {
        const double stop = fmin(next_row_time(request, now), end);
        status = gs_solver_step(self->solver, stop, error);
        now = gs_solver_progress(self->solver).time;
        if (status == GS_OK && (now >= stop || now - sampled >= end / SAMPLES)) {
            status = take_sample(self, error);
            sampled = now;
        }
        if (gs_progress_due(request->progress)) {
            gs_progress_show(request->progress, -1.0, "%s: %.0f%%", request->label,
                             100.0 * now / end);
        }
    }
    return status;
}

static int by_height(const void *a, const void *b)
{
    const double above =
        ((const gs_point *)a)->position.c[GS_Z] - ((const gs_point *)b)->position.c[GS_Z];
    return (above > 0.0) - (above < 0.0);
}

static gs_status keep_points(session *self, gs_error *error)
{
    gs_snapshot *snapshot = &self->snapshot;
    gs_trace *points = &self->run->points;
    if (snapshot->count > 0) {
        qsort(snapshot->points, snapshot->count, sizeof *snapshot->points, by_height);
    }
    gs_status status = GS_OK;
    const size_t stride = 1 + snapshot->count / MAX_PLOTTED_POINTS;
    for (size_t k = 0; status == GS_OK && k < snapshot->count; k += stride) {
        gs_sample sample = {0};
        for (int field = 0; field < points->width; field++) {
            sample.values[field] = gs_field_value(&snapshot->points[k], field);
        }
        status = gs_trace_add(points, &sample, error);
    }
    return status;
}

static gs_status compute(session *self, gs_error *error)
{
    self->snapshot.problem = &self->deck.problem;
    gs_status status = gs_solver_create(&self->deck.problem, &self->solver, error);
    if (status != GS_OK) {
        return status;
    }
    status = step_through(self, error);
    if (status == GS_OK) {
        gs_trace *trace = &self->run->trace;
        trace->samples[trace->count - 1].marked = true;
        for (int k = 0; k < self->measure_count; k++) {
            gs_measure_over_time(&self->measures[k], trace, FIRST_MEASURE + k);
        }
        status = keep_points(self, error);
    }
    gs_solver_destroy(self->solver);
    free(self->snapshot.points);
    return status;
}

gs_status gs_run_solver(const gs_run_request *request, gs_run *run, gs_error *error)
{
    session self = {.request = request, .run = run};
    gs_status status =
        gs_deck_load(request->of->input.text, request->assignments, &self.deck, error);
    if (status == GS_OK) {
        status = read_measures(&self, error);
    }
    if (status == GS_OK) {
        status = adjust_problem(&self, error);
    }
    if (status == GS_OK && !request->rehearsal) {
        status = compute(&self, error);
    }
    gs_deck_free(&self.deck);
    return status;
}
