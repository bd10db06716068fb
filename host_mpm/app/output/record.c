/* The rows of history.csv, bodies.csv and gauges.csv. */
#include "results.h"

#include "app/console.h"
#include "app/measures.h"
#include "model/vec.h"

#include <string.h>

/* As "<owner>.<name>_x" and so on, or without the owner if that is "". */
static void put_vector(gs_log *log, const char *owner, const char *name, const gs_vec *vector)
{
    for (int axis = 0; axis < GS_AXES; axis++) {
        gs_log_put_joined(log, owner, *owner ? "." : "", gs_labelf("%s_%c", name, "xyz"[axis]).text,
                          vector->c[axis]);
    }
}

/* A body that has left the grid is nowhere, and its cells stay empty. */
static gs_body_totals located(const gs_body_totals *body)
{
    gs_body_totals shown = *body;
    if (body->mass <= 0.0) {
        shown.centre = shown.velocity = shown.spin = shown.angular_impulse =
            (gs_vec){{NAN, NAN, NAN}};
        shown.lowest = shown.length = shown.width = NAN;
        shown.turned = (gs_mat){{{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}}};
    }
    return shown;
}

static void put_projectile(gs_log *log, const gs_deck *deck, gs_body_totals body)
{
    gs_log_put(log, "depth", deck->surface - body.centre.c[GS_Z]);
    gs_log_put(log, "nose_depth", deck->surface - body.lowest);
    gs_log_put(log, "speed", gs_vec_length(&body.velocity));
    put_vector(log, "", "position", &body.centre);
    put_vector(log, "", "velocity", &body.velocity);
}

static void put_ledger(gs_log *log, const gs_results *results, const gs_body_totals *bodies)
{
    const gs_ledger *e = &results->totals.energy;
    const double copies = gs_deck_copies(results->deck);
    const double terms[] = {e->kinetic, e->internal, e->potential, e->friction,
                            e->contact, e->absorbed, e->left,      e->driven};
    for (size_t i = 0; i < GS_COUNT_OF(terms); i++) {
        gs_log_put(log, gs_ledger_columns[i], copies * terms[i]);
    }
    gs_log_put(log, "total",
               copies * (e->kinetic + e->internal + e->potential + e->friction + e->contact +
                         e->absorbed + e->left + e->transfer - e->driven));

    const gs_problem *problem = &results->deck->problem;
    for (int b = 0; b < problem->body_count; b++) {
        const char *name = problem->bodies[b].name;
        gs_log_put_joined(log, "internal", "_", name, copies * bodies[b].internal);
        if (problem->bodies[b].wet) {
            gs_log_put_joined(log, "water_internal", "_", name, copies * bodies[b].water_internal);
        }
    }
}

static void put_history(gs_log *log, const gs_results *results, const gs_body_totals *bodies)
{
    const gs_deck *deck = results->deck;
    const gs_totals *totals = &results->totals;
    const double copies = gs_deck_copies(deck);
    gs_log_put(log, "time", results->progress.time);
    if (gs_deck_projectile(deck)) {
        put_projectile(log, deck, located(&bodies[deck->projectile]));
    }
    put_ledger(log, results, bodies);

    gs_log_put(log, "mass", copies * totals->mass);
    gs_log_put(log, "mass_left", copies * totals->mass_left);
    gs_vec momentum;
    for (gs_axis axis = GS_X; axis < GS_AXES; axis++) {
        const bool cancels = gs_deck_mirrors(deck, axis) ||
                             (deck->problem.geometry == GS_AXISYMMETRIC && axis != GS_Z);
        momentum.c[axis] = cancels ? 0.0 : copies * totals->momentum.c[axis];
    }
    put_vector(log, "", "momentum", &momentum);
    gs_log_put(log, "points", (double)results->progress.points);
    gs_log_put(log, "steps", (double)results->progress.steps);
    if (!isnan(gs_sand_surface(&deck->problem))) {
        gs_log_put(log, "min_temperature", totals->min_temperature);
        gs_log_put(log, "max_temperature", totals->max_temperature);
        gs_log_put(log, "min_porosity", totals->min_porosity);
        gs_log_put(log, "max_strain_rate", totals->max_strain_rate);
    }
    gs_log_put(log, "transfer", copies * totals->energy.transfer);
    gs_log_end_row(log);
}

/* The mean rate of change since the last row; zero in the first. */
static gs_vec mean_rate(const gs_results *results, gs_vec now, gs_vec before, double factor)
{
    const double elapsed = results->progress.time - results->last_row.time;
    return gs_vec_scale(elapsed > 0.0 ? factor / elapsed : 0.0, gs_vec_add(now, -1.0, before));
}

/* The unit quaternion w, x, y, z of 1 + turned, with w >= 0. Row k of the table is 4 q_k q, and the
 * row with the largest q_k rounds least. */
static void put_orientation(gs_log *log, const char *name, const gs_mat *turned)
{
    const double(*t)[3] = turned->c;
    const double trace = t[0][0] + t[1][1] + t[2][2];
    const double products[4][4] = {
        {4.0 + trace, t[2][1] - t[1][2], t[0][2] - t[2][0], t[1][0] - t[0][1]},
        {t[2][1] - t[1][2], 2.0 * t[0][0] - trace, t[0][1] + t[1][0], t[0][2] + t[2][0]},
        {t[0][2] - t[2][0], t[0][1] + t[1][0], 2.0 * t[1][1] - trace, t[1][2] + t[2][1]},
        {t[1][0] - t[0][1], t[0][2] + t[2][0], t[1][2] + t[2][1], 2.0 * t[2][2] - trace}};
    int best = 0;
    for (int k = 1; k < 4; k++) {
        best = products[k][k] > products[best][best] ? k : best;
    }
    const double scale = copysign(0.5 / sqrt(products[best][best]), products[best][0]);
    for (int k = 0; k < 4; k++) {
        gs_log_put_joined(log, name, ".orientation_", gs_labelf("%c", "wxyz"[k]).text,
                          scale * products[best][k]);
    }
}

static void put_solid(gs_log *log, const gs_results *results, int b, gs_body_totals now)
{
    const gs_body *body = &results->deck->problem.bodies[b];
    const gs_body_totals *before = &results->last_row.bodies[b];
    const gs_vec acceleration = mean_rate(results, now.velocity, before->velocity, 1.0);
    const gs_vec moment = mean_rate(results, now.angular_impulse, before->angular_impulse,
                                    gs_deck_copies(results->deck));
    gs_vec direction = gs_shape_axis(&body->shape);
    direction = gs_vec_add(direction, 1.0, gs_mat_times(&now.turned, direction));
    put_vector(log, body->name, "acceleration", &acceleration);
    put_vector(log, body->name, "moment", &moment);
    put_vector(log, body->name, "spin", &now.spin);
    put_vector(log, body->name, "direction", &direction);
    put_orientation(log, body->name, &now.turned);
    if (gs_kind_is_deformable_solid(body->kind)) {
        gs_log_put_joined(log, body->name, ".", "length", now.length);
        gs_log_put_joined(log, body->name, ".", "width", now.width);
    }
}

static void put_bodies(gs_log *log, const gs_results *results, const gs_body_totals *bodies)
{
    const gs_problem *problem = &results->deck->problem;
    gs_log_put(log, "time", results->progress.time);
    for (int b = 0; b < problem->body_count; b++) {
        const char *name = problem->bodies[b].name;
        const gs_body_totals body = located(&bodies[b]);
        gs_log_put_joined(log, name, ".", "mass", gs_deck_copies(results->deck) * body.mass);
        put_vector(log, name, "position", &body.centre);
        put_vector(log, name, "velocity", &body.velocity);
    }
    /* After all of those, which so keep the places that they had in the first release. */
    for (int b = 0; b < problem->body_count; b++) {
        const gs_vec force =
            mean_rate(results, bodies[b].impulse, results->last_row.bodies[b].impulse,
                      gs_deck_copies(results->deck));
        put_vector(log, problem->bodies[b].name, "force", &force);
        if (gs_body_is_solid(&problem->bodies[b])) {
            put_solid(log, results, b, located(&bodies[b]));
        }
    }
    gs_log_end_row(log);
}

static void put_gauge(gs_log *log, const char *name, const gs_gauge_reading *reading)
{
    static const char *const components[GS_SYM_COUNT] = {"xx", "yy", "zz", "xy", "xz", "yz"};
    gs_log_put_joined(log, name, ".", "pressure", gs_stress_pressure(&reading->stress));
    gs_log_put_joined(log, name, ".", "shear_stress", gs_stress_shear(&reading->stress));
    gs_log_put_joined(log, name, ".", "pore_pressure", reading->pore_pressure);
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        gs_log_put_joined(log, name, ".stress_", components[i], reading->stress.c[i]);
    }
    put_vector(log, name, "velocity", &reading->velocity);
    put_vector(log, name, "water_velocity", &reading->water_velocity);
}

static void record_gauges(gs_results *results, const gs_solver *solver)
{
    const gs_deck *deck = results->deck;
    gs_log *log = gs_is_root() && deck->gauge_count > 0 ? &results->logs[GS_GAUGES] : NULL;
    if (log) {
        gs_log_put(log, "time", results->progress.time);
    }
    for (int g = 0; g < deck->gauge_count; g++) {
        const gs_gauge_reading reading = gs_solver_gauge(solver, &deck->gauges[g].position);
        if (log) {
            put_gauge(log, deck->gauges[g].name, &reading);
        }
    }
    if (log) {
        gs_log_end_row(log);
    }
}

gs_status gs_results_record(gs_results *results, gs_solver *solver, gs_error *error)
{
    gs_body_totals bodies[GS_DECK_MAX_BODIES];
    results->progress = gs_solver_progress(solver);
    gs_solver_totals(solver, &results->totals, bodies);
    if (gs_is_root()) {
        put_history(&results->logs[GS_HISTORY], results, bodies);
        put_bodies(&results->logs[GS_BODIES], results, bodies);
    }
    record_gauges(results, solver);
    results->last_row.time = results->progress.time;
    memcpy(results->last_row.bodies, bodies,
           (size_t)results->deck->problem.body_count * sizeof *bodies);

    gs_status status = GS_OK;
    for (gs_log_kind kind = 0; kind < GS_LOG_COUNT; kind++) {
        if (!gs_log_is_whole(&results->logs[kind])) {
            status = gs_fail(error, GS_FAILED, "cannot add a row to %s.csv", gs_log_name(kind));
        }
    }
    return gs_ranks_agree(status, error);
}
