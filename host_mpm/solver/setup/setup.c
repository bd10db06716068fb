/* Making, sizing and destroying a solver. */
#include "setup.h"

#include "material/error.h"
#include "material/laws.h"
#include "places.h"
#include "seed.h"
#include "solver/bodies/bodies.h"
#include "solver/bodies/collisions.h"
#include "solver/bodies/histories.h"
#include "solver/bodies/surface.h"
#include "solver/parallel/exchange.h"
#include "solver/step_size.h"
#include "solver/tiles.h"

#include <stdlib.h>

GS_DECLARE_ON_PATHS(extern const gs_kernels, gs_kernels_2d);
GS_DECLARE_ON_PATHS(extern const gs_kernels, gs_kernels_3d);

static const gs_kernels *choose_kernels(int dimensions, gs_path wanted)
{
    const gs_kernels *const table[][2] = {
        [GS_PATH_BASELINE] = {&gs_kernels_2d_baseline, &gs_kernels_3d_baseline},
#ifdef GS_HAVE_VECTOR_PATHS
        [GS_PATH_AVX2] = {&gs_kernels_2d_avx2, &gs_kernels_3d_avx2},
#endif
#ifdef GS_HAVE_AVX512
        [GS_PATH_AVX512] = {&gs_kernels_2d_avx512, &gs_kernels_3d_avx512},
#endif
    };
    return table[gs_path_resolve(wanted)][dimensions - 2];
}

static void survey_sand(gs_solver *solver, const gs_body *body)
{
    const gs_sand_params *sand = &body->sand.params;
    if (solver->sand_friction == 0.0) {
        solver->fineness = gs_fineness(sand);
        solver->inertial_drag = gs_drag_per_size(sand);
        solver->sand_friction = gs_wall_friction(sand);
    }
    solver->mixed_sands = solver->mixed_sands || solver->fineness != gs_fineness(sand) ||
                          solver->inertial_drag != gs_drag_per_size(sand) ||
                          solver->sand_friction != gs_wall_friction(sand);
    solver->per_grain_density = fmax(solver->per_grain_density, 1.0 / sand->grain_density);

    /* Sand at rest has no wave speed, and gains one within a step. So it counts as having that
     * under a pressure of p_r, at which A is about 1. */
    const double modulus =
        sand->reference_pressure * (sand->bulk_number + 4.0 / 3 * sand->shear_number);
    const double speed = fmax(sqrt(modulus / sand->grain_density),
                              (1.0 + GS_IMPACT_MARGIN) * gs_vec_norm(body->velocity));
    solver->least_rates.step = fmax(solver->least_rates.step, speed / solver->grid.finest);
}

/* About the axis, a body only a few cells across rings in its hoop mode faster than a wave crosses
 * a cell: its innermost points have no heavier ring to share their nodes with. */
static void survey_solid(gs_solver *solver, const gs_body *body)
{
    const gs_grid *grid = &solver->grid;
    const double cell = grid->lines[0].at[1];
    solver->least_rates.step = fmax(solver->least_rates.step, gs_given_rate(solver, body));
    if (grid->axisymmetric && !gs_is_rigid(body) &&
        gs_shape_bounds(&body->shape).upper.c[GS_X] < 2.5 * cell) {
        double *rate = solver->subcycles ? &solver->least_rates.cycle : &solver->least_rates.step;
        *rate = fmax(*rate, 2.5 * gs_first_wave_speed(solver, body) / cell);
    }
}

/* The longest side of the cell at the body's middle. */
static double cell_at(const gs_grid *grid, const gs_body *body)
{
    const gs_box bounds = gs_shape_bounds(&body->shape);
    double longest = 0.0;
    for (int a = 0; a < grid->dimensions; a++) {
        const gs_grid_lines *lines = &grid->lines[a];
        const int cell = gs_grid_lines_find(
            lines, 0.5 * (bounds.lower.c[grid->axis[a]] + bounds.upper.c[grid->axis[a]]));
        longest = fmax(longest, gs_lines_width(lines, cell));
    }
    return longest;
}

/* Only a sole solid among sand or water: between two solids, contact as soft as the sand's step
 * allows would not do. And not a thin one, which the sand's longer step would let gain energy. */
static bool can_subcycle(const gs_solver *solver)
{
    const double least_cells = 4.0 - 1e-3;
    const gs_problem *problem = solver->problem;
    int solids = 0;
    bool fit = false;
    for (int b = 0; b < problem->body_count; b++) {
        const gs_body *body = &problem->bodies[b];
        solids += body->kind != GS_BODY_SAND && body->kind != GS_BODY_WATER;
        fit = fit || (gs_kind_is_deformable_solid(body->kind) &&
                      gs_least_extent(solver, b) > least_cells * cell_at(&solver->grid, body));
    }
    return fit && solids == 1 && problem->body_count > 1;
}

/* What the problem holds, and so which parts of the step it needs. */
static void survey(gs_solver *solver)
{
    const gs_problem *problem = solver->problem;
    solver->gravity = gs_grid_to_solver(&solver->grid, &problem->gravity);
    solver->prestressed = problem->geostatic && problem->gravity.c[GS_Z] != 0.0;
    /* A rigid body at rest on another creeps at g dt, and has no wave to keep the step short. */
    solver->least_rates.step = 200.0 * sqrt(gs_vec_norm(solver->gravity) / solver->grid.finest);
    solver->water_impedance = sqrt(problem->water.density * problem->water.bulk_modulus);
    solver->nodal = problem->numerics.contact == GS_CONTACT_NODAL;
    solver->subcycles = !solver->nodal && can_subcycle(solver);
    solver->field_count = GS_FIRST_SOLID_FIELD;
    for (const gs_body *body = problem->bodies; body < problem->bodies + problem->body_count;
         body++) {
        const bool wet = body->kind == GS_BODY_WATER || (body->kind == GS_BODY_SAND && body->wet);
        solver->wet = solver->wet || wet;
        solver->prestressed = solver->prestressed || (wet && body->pore_pressure != 0.0);
        solver->standoff = fmax(solver->standoff, gs_standoff(body));
        solver->has_rigid = solver->has_rigid || gs_is_rigid(body);
        solver->given_speed = fmax(solver->given_speed, gs_given_speed(body));
        solver->field_count += body->kind != GS_BODY_SAND && body->kind != GS_BODY_WATER;
        if (body->kind == GS_BODY_SAND) {
            survey_sand(solver, body);
        } else if (body->kind != GS_BODY_WATER) {
            survey_solid(solver, body);
        }
    }
    solver->sharpens =
        !solver->nodal && solver->field_count - GS_FIRST_SOLID_FIELD < problem->body_count;
    solver->has_solid = solver->field_count > GS_FIRST_SOLID_FIELD;
    for (int k = 0; k < 2 * solver->grid.dimensions; k++) {
        solver->absorbing =
            solver->absorbing || solver->grid.walls[k / 2][k % 2] == GS_WALL_ABSORBING;
    }
}

/* In 2D one plane holds all that most problems need; in 3D, not the volume of wet sand. */
static int planes_of(const gs_solver *solver, gs_phase phase)
{
    const bool needs_volumes = phase == GS_PHASE_SAND
                                   ? solver->wet || (solver->nodal && solver->has_rigid)
                                   : phase == GS_PHASE_SOLID && solver->nodal;
    return solver->absorbing || (phase == GS_PHASE_SAND && solver->mixed_sands) ||
                   (solver->grid.dimensions == 3 && needs_volumes)
               ? 2
               : 1;
}

static void assign_fields(gs_solver *solver)
{
    const gs_problem *problem = solver->problem;
    solver->fields[GS_SAND_FIELD] =
        (gs_field){GS_PHASE_SAND, .planes = planes_of(solver, GS_PHASE_SAND)};
    solver->fields[GS_WATER_FIELD] =
        (gs_field){GS_PHASE_WATER, .planes = planes_of(solver, GS_PHASE_WATER)};
    int next = GS_FIRST_SOLID_FIELD;
    for (int b = 0; b < problem->body_count; b++) {
        const gs_body_kind kind = problem->bodies[b].kind;
        if (kind == GS_BODY_SAND || kind == GS_BODY_WATER) {
            solver->field_of_body[b] = kind == GS_BODY_SAND ? GS_SAND_FIELD : GS_WATER_FIELD;
        } else {
            const bool on_nodes = solver->nodal || !gs_is_rigid(&problem->bodies[b]);
            solver->fields[next] =
                (gs_field){GS_PHASE_SOLID, b, on_nodes ? planes_of(solver, GS_PHASE_SOLID) : 0,
                           on_nodes && !solver->nodal ? GS_MAP_PLANES(solver->grid.dimensions) : 0};
            solver->field_of_body[b] = next++;
        }
    }
}

static bool allocate(gs_solver *solver)
{
    const size_t bodies = (size_t)solver->problem->body_count + 2;
    solver->fields = calloc((size_t)solver->field_count, sizeof *solver->fields);
    solver->field_of_body = calloc(bodies, sizeof *solver->field_of_body);
    solver->bodies = calloc(bodies, sizeof *solver->bodies);
    solver->surfaces = calloc(bodies, sizeof *solver->surfaces);
    solver->pushes = calloc(2 * bodies, sizeof *solver->pushes);
    solver->sums = calloc(bodies * GS_SUMS_PER_BODY, sizeof *solver->sums);
    solver->directory = calloc((size_t)solver->grid.tile_count, sizeof(gs_tile *));
    solver->owner = calloc((size_t)solver->grid.tile_count, sizeof *solver->owner);
    solver->outbox = calloc((size_t)gs_rank_count(), sizeof *solver->outbox);
    return solver->fields != NULL && solver->field_of_body != NULL && solver->bodies != NULL &&
           solver->sums != NULL && solver->directory != NULL && solver->owner != NULL &&
           solver->outbox != NULL && solver->surfaces != NULL && solver->pushes != NULL;
}

static gs_status build(gs_solver *solver, gs_error *error)
{
    const gs_problem *problem = solver->problem;
    const gs_status status = gs_grid_make(problem, &solver->grid, error);
    if (status != GS_OK) {
        return status;
    }
    survey(solver);
    if (!allocate(solver)) {
        return gs_out_of_memory(error);
    }
    assign_fields(solver);
    gs_make_surfaces(solver);
    if (!solver->nodal && !gs_make_probes(solver)) {
        return gs_out_of_memory(error);
    }
    solver->kernels = choose_kernels(solver->grid.dimensions, problem->numerics.control.path);
    for (int k = 1; k < GS_COLD_TABLE && solver->wet; k++) {
        solver->cold_water[k] =
            gs_water_cold_energy(&problem->water, problem->water.density * k / GS_COLD_STEPS);
    }
    return GS_OK;
}

gs_status gs_solver_make_empty(const gs_problem *problem, gs_solver **solver, gs_error *error)
{
    *solver = gs_allocate_aligned(sizeof **solver);
    if (*solver == NULL) {
        gs_ranks_agree(gs_out_of_memory(error), error);
        return GS_FAILED;
    }
    (*solver)->problem = problem;
    const gs_status status = gs_ranks_agree(build(*solver, error), error);
    return status != GS_OK || gs_partition_first(*solver) ? status : gs_out_of_memory(error);
}

gs_status gs_solver_create(const gs_problem *problem, gs_solver **solver, gs_error *error)
{
    gs_status status = gs_solver_make_empty(problem, solver, error);
    if (status == GS_OK) {
        status = gs_seed_points(*solver, error);
    }
    if (status == GS_OK) {
        status = gs_start_bodies(*solver, error);
    }
    if (status != GS_OK) {
        gs_solver_destroy(*solver);
        *solver = NULL;
        return status;
    }
    gs_find_rates(*solver);
    return GS_OK;
}

static void free_workspace(gs_workspace *work)
{
    free(work->sums);
    free(work->results);
    free(work->echo);
    free(work->contact);
    free(work->force);
    free(work->scalars);
    free(work->fields);
    free(work->present);
    free(work->range);
}

bool gs_obtain_workspaces(gs_solver *solver, int threads)
{
    if (threads <= solver->workspace_count) {
        return true;
    }
    gs_workspace *all = realloc(solver->workspaces, (size_t)threads * sizeof *all);
    if (all == NULL) {
        return false;
    }
    solver->workspaces = all;
    const size_t fields = (size_t)solver->field_count;
    const size_t row = sizeof(double) * (size_t)GS_TILE_NODES(solver->grid.dimensions);
    for (; solver->workspace_count < threads; solver->workspace_count++) {
        gs_workspace *work = &all[solver->workspace_count];
        *work = (gs_workspace){
            .sums = gs_allocate_aligned(fields * GS_MAX_PLANES * GS_CHANNELS * row),
            .results = gs_allocate_aligned(fields * GS_MAX_PLANES * GS_CHANNELS * row),
            .echo = gs_allocate_aligned((size_t)GS_FIRST_SOLID_FIELD * GS_CHANNELS * row),
            .contact = gs_allocate_aligned(fields * GS_CHANNELS * row),
            .force = gs_allocate_aligned(GS_CHANNELS * row),
            .scalars = gs_allocate_aligned(3 * row + GS_CHANNELS * sizeof(double)),
            .fields = gs_allocate_aligned(fields * GS_FIELD_SCRATCH),
            .present = gs_allocate_aligned(fields * sizeof(int)),
            .range = gs_allocate_aligned(sizeof(gs_tile_range))};
        if (work->sums == NULL || work->results == NULL || work->force == NULL ||
            work->contact == NULL || work->echo == NULL || work->scalars == NULL ||
            work->fields == NULL || work->present == NULL || work->range == NULL) {
            free_workspace(work);
            return false;
        }
    }
    return true;
}

void gs_solver_destroy(gs_solver *solver)
{
    if (solver == NULL) {
        return;
    }
    for (int tile = 0; solver->directory != NULL && tile < solver->grid.tile_count; tile++) {
        gs_tile_discard(solver, tile);
    }
    for (int k = 0; k < solver->workspace_count; k++) {
        free_workspace(&solver->workspaces[k]);
    }
    for (int rank = 0; solver->outbox != NULL && rank < gs_rank_count(); rank++) {
        gs_mail_free(&solver->outbox[rank]);
    }
    for (int b = 0; solver->surfaces != NULL && b < solver->problem->body_count; b++) {
        gs_mail_free(&solver->surfaces[b].probes);
    }
    gs_mail_free(&solver->inbox);
    gs_mail_free(&solver->held);
    gs_mail_free(&solver->collisions);
    free(solver->surfaces);
    free(solver->pushes);
    gs_grid_free(&solver->grid);
    free(solver->outbox);
    free(solver->workspaces);
    free((void *)solver->tiles);
    free(solver->owner);
    free((void *)solver->directory);
    free(solver->sums);
    free(solver->bodies);
    free(solver->field_of_body);
    free(solver->fields);
    free(solver);
}

gs_status gs_solver_estimate(const gs_problem *problem, gs_estimate *estimate, gs_error *error)
{
    gs_solver solver = {.problem = problem};
    const gs_status status = gs_grid_make(problem, &solver.grid, error);
    if (status != GS_OK) {
        return status;
    }
    const gs_grid *grid = &solver.grid;
    survey(&solver);

    /* A prime stride keeps the samples of a huge grid from lining up. */
    const int stride = grid->tile_count > 1000000 ? 101 : 1;
    double points = 0.0;
    double tiles = 0.0;
    for (int tile = 0; tile < grid->tile_count; tile += stride) {
        const double found = gs_estimate_tile_points(problem, grid, tile);
        points += stride * found;
        tiles += found > 0.0 ? stride : 0;
    }
    double rate = solver.least_rates.step;
    for (const gs_body *body = problem->bodies; body < problem->bodies + problem->body_count;
         body++) {
        const double wave = solver.subcycles && gs_kind_is_deformable_solid(body->kind)
                                ? GS_IMPACT_MARGIN * gs_vec_norm(body->velocity)
                                : gs_first_wave_speed(&solver, body);
        rate = fmax(rate, ((1.0 + problem->numerics.linear_viscosity) * wave +
                           0.3 * gs_vec_norm(body->velocity)) /
                              grid->finest);
    }
    const int planes = planes_of(&solver, GS_PHASE_SAND) + (solver.sharpens ? 1 + solver.wet : 0) +
                       (solver.wet ? planes_of(&solver, GS_PHASE_WATER) + 1 : 0);
    const double per_packet = (double)gs_packet_bytes(
        grid->dimensions, gs_columns_of(grid->dimensions, problem->bodies, GS_PHASE_SAND));
    const double per_tile =
        (double)sizeof(double) * (planes * GS_CHANNELS + 1) * GS_TILE_NODES(grid->dimensions) +
        per_packet;
    *estimate = (gs_estimate){
        .points = (long long)points,
        .cells = (long long)grid->lines[0].cells * grid->lines[1].cells * grid->lines[2].cells,
        .bytes = points * per_packet / GS_PACKET_POINTS + tiles * per_tile,
        .first_step = rate > 0.0 ? problem->numerics.courant / rate : HUGE_VAL};
    gs_grid_free(&solver.grid);
    return GS_OK;
}
