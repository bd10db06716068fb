/* One time step, as a list of stages over the tiles. */
#include "clock.h"
#include "material/error.h"
#include "solver/bodies/collisions.h"
#include "solver/bodies/histories.h"
#include "solver/bodies/rigid_walls.h"
#include "solver/bodies/surface.h"
#include "solver/parallel/exchange.h"
#include "solver/parallel/schedule.h"
#include "solver/setup/setup.h"
#include "step_size.h"
#include "tiles.h"

#include <omp.h>
#include <string.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

/* No wave or point in a sound run comes near this speed. [m/s] */
static const double ABSURD_SPEED = 2e5;
enum { STEPS_PER_REBALANCE = 16 };

/* Where a thread is. Only the first keeps time. */
typedef struct {
    gs_solver *solver;
    const gs_workspace *work;
    double *seconds; /* [GS_STAGE_COUNT], or NULL */
} worker;

typedef void tile_task(const worker *w, gs_tile *tile);

const char *gs_stage_key(gs_stage stage)
{
    static const char *const keys[GS_STAGE_COUNT] = {
        "scatter", "pressure", "contact", "echo", "nodes", "gather", "stress", "water", "exchange"};
    return keys[stage];
}

static double start_clock(const worker *w)
{
    return w->seconds != NULL ? gs_seconds() : 0.0;
}

/* Returns the time now. */
static double charge(const worker *w, gs_stage stage, double since)
{
    const double now = start_clock(w);
    if (w->seconds != NULL) {
        w->seconds[stage] += now - since;
    }
    return now;
}

static void scatter(const worker *w, gs_tile *tile)
{
    tile->losses = (gs_losses){0};
    if (!tile->asleep || !tile->scattered) {
        const double start = start_clock(w);
        w->solver->kernels->scatter(w->solver, tile);
        tile->scattered = true;
        charge(w, GS_STAGE_SCATTER, start);
    }
}

static bool holds_solid(const gs_tile *tile)
{
    return tile->buffers[GS_FIRST_SOLID_FIELD] != NULL;
}

static void rescatter_solid(const worker *w, gs_tile *tile)
{
    if (holds_solid(tile)) {
        const double start = start_clock(w);
        w->solver->kernels->scatter(w->solver, tile);
        charge(w, GS_STAGE_SCATTER, start);
    }
}

static void cycle_solid(const worker *w, gs_tile *tile)
{
    if (holds_solid(tile)) {
        const double start = start_clock(w);
        w->solver->kernels->update_nodes(w->solver, tile, w->work);
        w->solver->kernels->advance_points(w->solver, tile, w->work, NULL);
        charge(w, GS_STAGE_STRESS, start);
    }
}

static void clear_pushes(const gs_solver *solver, gs_tile *tile)
{
    memset(tile->pushes, 0, (size_t)solver->problem->body_count * sizeof *tile->pushes);
}

/* The forces that need the sums of the nodes first. */
static void spread_forces(const worker *w, gs_tile *tile)
{
    const gs_solver *solver = w->solver;
    double start = start_clock(w);
    if (solver->wet && !tile->asleep) {
        solver->kernels->spread_pressure(solver, tile, w->work);
        start = charge(w, GS_STAGE_PRESSURE, start);
    }
    if (solver->has_solid && !solver->nodal) {
        if (tile->touched) {
            clear_pushes(solver, tile);
        }
        gs_tile_drop_contact(solver, tile);
        solver->kernels->touch_solids(solver, tile, w->work);
        charge(w, GS_STAGE_CONTACT, start);
    }
}

static bool all_asleep_around(const gs_solver *solver, const gs_tile *tile)
{
    gs_neighbour neighbours[GS_MAX_NEIGHBOURS];
    const int count = gs_grid_neighbours(&solver->grid, tile->index, neighbours);
    for (int k = 0; k < count; k++) {
        const gs_tile *other = solver->directory[neighbours[k].tile];
        if (other != NULL && (!other->asleep || other->touched) &&
            gs_tile_has_sums(solver, other)) {
            return false;
        }
    }
    return true;
}

static void echo(const worker *w, gs_tile *tile)
{
    const double start = start_clock(w);
    gs_tile_clear_echoes(w->solver, tile);
    if (!tile->asleep || !all_asleep_around(w->solver, tile)) {
        w->solver->kernels->echo_velocities(w->solver, tile, w->work);
        tile->echoed = true;
    }
    charge(w, GS_STAGE_ECHO, start);
}

static void advance(const worker *w, gs_tile *tile)
{
    const gs_solver *solver = w->solver;
    tile->active = false;
    if (tile->asleep && all_asleep_around(solver, tile)) {
        return;
    }
    double start = start_clock(w);
    if (solver->nodal && solver->has_solid) {
        clear_pushes(solver, tile);
    }
    tile->active =
        solver->kernels->update_nodes(solver, tile, w->work) || !tile->asleep || tile->touched;
    start = charge(w, GS_STAGE_NODES, start);
    if (tile->active) {
        double of_stress = 0.0;
        tile->counters = (gs_counters){0};
        solver->kernels->advance_points(solver, tile, w->work,
                                        w->seconds != NULL ? &of_stress : NULL);
        charge(w, GS_STAGE_GATHER, start + of_stress);
        if (w->seconds != NULL) {
            w->seconds[GS_STAGE_STRESS] += of_stress;
        }
    }
}

static void advance_water(const worker *w, gs_tile *tile)
{
    if (tile->active) {
        const double start = start_clock(w);
        w->solver->kernels->advance_water(w->solver, tile, w->work);
        charge(w, GS_STAGE_WATER, start);
    }
}

/* Ahead of a wave, numbers decay through the subnormal range, where arithmetic is slow. Each thread
 * flushes them to zero while it works, and leaves the mode as it found it. */
static unsigned swap_float_mode(unsigned mode)
{
#ifdef __SSE2__
    const unsigned before = _mm_getcsr();
    _mm_setcsr(mode);
    return before;
#else
    return mode;
#endif
}

static void for_each_tile(gs_solver *solver, tile_task *task)
{
    enum { NEAREST_AND_FLUSHING = 0x9fc0 };
    const int threads = omp_get_max_threads();
    gs_reset_ranges(solver, threads);
#pragma omp parallel if (solver->own_tiles > 1)
    {
        const int thread = omp_get_thread_num();
        const worker w = {solver, &solver->workspaces[thread],
                          thread == 0 ? solver->stage_seconds : NULL};
        const unsigned mode = swap_float_mode(NEAREST_AND_FLUSHING);
        double now = gs_seconds();
        for (gs_tile *tile = NULL; (tile = gs_claim_tile(solver, thread, threads)) != NULL;) {
            const double start = now;
            task(&w, tile);
            now = gs_seconds();
            tile->seconds += now - start;
        }
        swap_float_mode(mode);
    }
}

/* Summed over the tiles in their order, then over the ranks. */
typedef struct {
    gs_losses losses;
    double substeps, rejected, failed_returns, plastic;
    gs_departures gone;
} step_sums;

static void add_tile(const gs_tile *tile, step_sums *sums)
{
    gs_add_losses(&sums->losses, &tile->losses);
    sums->substeps += (double)tile->counters.substeps;
    sums->rejected += (double)tile->counters.rejected;
    sums->failed_returns += (double)tile->counters.failed_returns;
    sums->plastic += (double)tile->counters.plastic;
}

/* Collective. Into solver->pushes, over the tiles in their order and then over the ranks. */
static void sum_pushes(gs_solver *solver)
{
    const size_t count = (size_t)solver->problem->body_count * sizeof(gs_push) / sizeof(double);
    double *sums = memset(solver->pushes, 0, count * sizeof(double));
    for (int t = 0; t < solver->own_tiles; t++) {
        const gs_tile *tile = solver->tiles[t];
        for (size_t k = 0; (solver->nodal ? tile->active : tile->touched) && k < count; k++) {
            sums[k] += ((const double *)tile->pushes)[k];
        }
    }
    gs_ranks_reduce(GS_RANKS_SUM, sums, count);
}

/* Nodal contact finds its impulses too late for this step's move, so they act after it. */
static void move_bodies(gs_solver *solver)
{
    gs_losses *losses = &solver->history.losses;
    for (int b = 0; b < solver->problem->body_count; b++) {
        const gs_body_kind kind = solver->problem->bodies[b].kind;
        const gs_push *push = &solver->pushes[b];
        gs_body_state *body = &solver->bodies[b];
        gs_impulse_sum(&body->impulse, &push->pushed);
        gs_impulse_sum(&body->impulse, &push->rubbed);
        losses->contact += push->contact_loss;
        losses->friction += push->friction_loss;
        if (gs_is_rigid(&solver->problem->bodies[b])) {
            const gs_impulse late =
                solver->nodal && kind == GS_BODY_RIGID ? push->pushed : (gs_impulse){0};
            gs_book_given_force(solver, b);
            losses->contact -= gs_rigid_advance(&body->rigid, &late, solver->step_size);
            gs_end_history(solver, b);
        }
    }
}

static void record(gs_solver *solver, const step_sums *sums)
{
    gs_history *history = &solver->history;
    gs_add_losses(&history->losses, &sums->losses);
    history->substeps += sums->substeps;
    history->rejected += sums->rejected;
    history->failed_returns += sums->failed_returns;
    history->plastic += sums->plastic;
    history->point_steps += history->points;
    history->points -= sums->gone.points;
    history->left_mass += sums->gone.mass;
    history->left_energy += sums->gone.energy;
    if (solver->has_solid) {
        move_bodies(solver);
    }
}

static double fastest_rate(const gs_tile *tile)
{
    return fmax(tile->rates.step, tile->rates.cycle);
}

/* Blame the point that limits the step. */
static void note_runaway(gs_tile *tile)
{
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        /* A sub-cycled solid limits the step by a multiple of its speed. */
        const double margin = group->phase == GS_PHASE_SOLID ? 1.0 + GS_IMPACT_MARGIN : 1.0;
        for (int point = 0; point < group->count; point++) {
            const gs_packet *packet = group->packets[point / GS_PACKET_POINTS];
            if (margin * GS_COLUMN_OF(packet, GS_CROSSING_RATE)[point % GS_PACKET_POINTS] >=
                fastest_rate(tile)) {
                gs_tile_note_fault(tile, GS_FAULT_RUNAWAY, group, packet, point % GS_PACKET_POINTS);
            }
        }
    }
}

static gs_status report_fault(const gs_solver *solver, const gs_solver_fault *fault,
                              gs_error *error)
{
    if (fault->kind == GS_FAULT_NO_MEMORY) {
        return gs_out_of_memory(error);
    }
    static const char *const causes[] = {
        [GS_FAULT_NOT_FINITE] = "its state is no longer finite",
        [GS_FAULT_SAND_UPDATE] = "its stress update failed, beyond the range of the model",
        [GS_FAULT_RUNAWAY] = "its speed or wave speed ran away, and the time step collapsed"};
    const gs_vec at = gs_grid_from_solver(&solver->grid, fault->position.c);
    return gs_fail(
        error, GS_FAILED,
        "unstable at t = %.6g s, in body '%s' near x = %.4g m, y = %.4g m, z = %.4g m: %s",
        solver->history.time, solver->problem->bodies[fault->body].name, at.c[GS_X], at.c[GS_Y],
        at.c[GS_Z], causes[fault->kind]);
}

/* Gather what the tiles found, move the points that changed tile, and look for faults. */
static gs_status conclude(gs_solver *solver, gs_error *error)
{
    step_sums sums = {0};
    gs_status status = GS_OK;
    for (int t = 0; t < solver->own_tiles; t++) {
        gs_tile *tile = solver->tiles[t];
        tile->asleep = !tile->active;
        if (tile->active) {
            add_tile(tile, &sums);
        }
        if (fastest_rate(tile) * solver->grid.finest > ABSURD_SPEED) {
            note_runaway(tile);
        }
        if (status == GS_OK && tile->fault.kind != GS_NO_FAULT) {
            status = report_fault(solver, &tile->fault, error);
        }
    }
    gs_find_rates(solver);
    if (solver->nodal && solver->has_solid) {
        sum_pushes(solver);
    }
    if (!gs_migrate_points(solver, &sums.gone)) {
        return gs_out_of_memory(error);
    }
    gs_ranks_reduce(GS_RANKS_SUM, (double *)&sums, sizeof sums / sizeof(double));

    record(solver, &sums);
    return gs_ranks_agree(status, error);
}

/* Pore pressure, and surface contact with what it does to rigid bodies. False if memory ran out. */
static bool find_forces(gs_solver *solver)
{
    const bool touches = solver->has_solid && !solver->nodal;
    for (int b = 0; touches && b < solver->problem->body_count; b++) {
        if (gs_is_rigid(&solver->problem->bodies[b])) {
            solver->surfaces[b].bounds = gs_rigid_bounds(solver, b);
        }
    }
    if (solver->wet || touches) {
        for_each_tile(solver, spread_forces);
    }
    if ((solver->wet && !gs_exchange_halo(solver, GS_PORE_FORCE)) ||
        (touches && !gs_exchange_halo(solver, GS_CONTACT_FORCE))) {
        return false;
    }
    if (touches) {
        sum_pushes(solver);
    }
    return !(touches && solver->has_rigid) ||
           gs_all_ranks(gs_drive_rigid_bodies(solver, solver->pushes));
}

/* All the cycles of a sub-cycled solid but its last, under the step's contact forces. Its points
 * keep their places meanwhile, so those forces still fit its nodes. False if memory ran out. */
static bool run_early_cycles(gs_solver *solver)
{
    while (!gs_is_last_cycle(solver)) {
        for_each_tile(solver, cycle_solid);
        solver->cycle++;
        for_each_tile(solver, rescatter_solid);
        if (!gs_exchange_halo(solver, GS_SUMS)) {
            return false;
        }
    }
    return true;
}

/* False if memory ran out. */
static bool run_stages(gs_solver *solver)
{
    if (!gs_all_ranks(gs_obtain_workspaces(solver, omp_get_max_threads())) ||
        (fmod(solver->history.steps, STEPS_PER_REBALANCE) == 0.0 && !gs_rebalance(solver))) {
        return false;
    }
    gs_begin_histories(solver);
    if (solver->nodal) {
        gs_launch_rigid_bodies(solver);
    }
    gs_plan_ranges(solver, omp_get_max_threads());
    solver->cycle = 0;
    for_each_tile(solver, scatter);
    if (!gs_exchange_halo(solver, GS_SUMS) || !find_forces(solver) || !run_early_cycles(solver)) {
        return false;
    }
    if (solver->sharpens) {
        for_each_tile(solver, echo);
        if (!gs_exchange_halo(solver, GS_ECHO)) {
            return false;
        }
    }
    for_each_tile(solver, advance);
    if (solver->wet) {
        if (!gs_exchange_halo(solver, GS_PORE_STRAIN)) {
            return false;
        }
        for_each_tile(solver, advance_water);
    }
    return true;
}

static double total_seconds(const gs_solver *solver)
{
    double total = 0.0;
    for (int stage = 0; stage < GS_STAGE_COUNT; stage++) {
        total += solver->stage_seconds[stage];
    }
    return total;
}

gs_status gs_solver_step(gs_solver *solver, double until, gs_error *error)
{
    gs_history *history = &solver->history;
    if (solver->failed) {
        return gs_fail(error, GS_FAILED, "the run has already failed");
    }
    if (!(until > history->time && isfinite(until))) {
        return gs_fail(error, GS_BAD_INPUT, "cannot step from %g s to %g s", history->time, until);
    }
    const double uncharged = gs_seconds() - total_seconds(solver);
    const bool arrives = gs_choose_step(solver, until);
    gs_status status = GS_OK;
    if (run_stages(solver)) {
        history->time = arrives ? until : history->time + solver->step_size;
        history->step_size = solver->step_size;
        history->steps++;
        status = conclude(solver, error);
    } else {
        status = gs_out_of_memory(error);
    }
    solver->failed = status != GS_OK;
    solver->stage_seconds[GS_STAGE_EXCHANGE] += gs_seconds() - total_seconds(solver) - uncharged;
    return status;
}

gs_progress gs_solver_progress(const gs_solver *solver)
{
    const gs_history *history = &solver->history;
    return (gs_progress){history->time, history->step_size, (long long)history->steps,
                         (long long)history->points, (long long)history->point_steps};
}
