#include "seed.h"

#include "material/error.h"
#include "model/inertia.h"
#include "places.h"
#include "rest.h"
#include "solver/bodies/histories.h"
#include "solver/bodies/surface.h"
#include "solver/tiles.h"
#include "solver/waves.h"

#include <grainshock/initial_stress.h>

#include <stdlib.h>

enum {
    REMEMBERED = 16,
    MAX_POINTS_PER_CELL = 1 << 16 /* for ids; places.c stays far below it */
};

/* A row's material columns depend only on the body and its stress at rest. Finding them takes an
 * iteration, and a layer of points shares them. */
typedef struct {
    int body;
    bool is_water;
    gs_rest_stress rest;
    gs_point_record row;
} material_memo;

typedef struct {
    gs_solver *solver;
    gs_error *error;
    double next_id;
    const gs_body *spinning; /* the last body met that has a spin */
    gs_vec centre;           /* of its mass */
    int memo_count;
    material_memo memo[REMEMBERED];
} seeding;

static double pore_wave_speed(const gs_solver *solver, const gs_water_state *state, double porosity)
{
    const gs_water_points points = {
        .density = state->density,
        .bulk_modulus = gs_water_respond(&solver->problem->water, state).bulk_modulus};
    return gs_pore_wave_of(solver, state->density, gs_closed_modulus(solver, &points), porosity)
        .speed;
}

static double porosity_of(const gs_body *body)
{
    return body->kind == GS_BODY_SAND ? fmax(body->porosity, GS_LEAST_POROSITY) : 1.0;
}

double gs_first_wave_speed(const gs_solver *solver, const gs_body *body)
{
    const gs_solid *solid = &body->solid;
    const gs_water_state at_rest = {.density = solver->problem->water.density};
    switch (body->kind) {
    case GS_BODY_SAND:
    case GS_BODY_WATER:
        return body->wet || body->kind == GS_BODY_WATER
                   ? pore_wave_speed(solver, &at_rest, porosity_of(body))
                   : 0.0;
    case GS_BODY_ELASTIC:
        return gs_solid_wave_speed(solid, gs_bulk_modulus(solid), solid->density);
    case GS_BODY_JOHNSON_COOK:
        return gs_solid_wave_speed(solid, solid->density * solid->sound_speed * solid->sound_speed,
                                   solid->density);
    default:
        return GS_IMPACT_MARGIN * gs_given_speed(body);
    }
}

static gs_status describe_sand(const gs_solver *solver, const gs_body *body,
                               const gs_rest_stress *rest, gs_point_record *row, gs_error *error)
{
    gs_sym stress = {{-rest->lateral, -rest->lateral, -rest->lateral}};
    stress.c[solver->grid.dimensions - 1] = -rest->vertical;
    gs_sand_state state;
    gs_sand_response response;
    gs_error cause = {"its state is not valid"};
    const gs_status status =
        rest->vertical > 0.0
            ? gs_sand_state_from_stress(&body->sand, body->porosity, body->breakage, &stress,
                                        &state, &cause)
            : gs_sand_initial_state(&body->sand, body->porosity, body->breakage, &state, &cause);
    if (status != GS_OK || gs_sand_respond(&body->sand, &state, &response) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT, "body '%s' cannot start at rest: %s", body->name,
                       cause.message);
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        row->c[GS_ELASTIC + k] = state.elastic.c[k];
        row->c[GS_STRESS + k] = response.stress.c[k];
    }
    row->c[GS_ROW_PHASE] = GS_PHASE_SAND;
    row->c[GS_MASS] = row->c[GS_DENSITY] = state.density;
    row->c[GS_ENERGY] = state.energy;
    row->c[GS_BREAKAGE] = state.breakage;
    row->c[GS_POROSITY] = response.porosity;
    row->c[GS_SAND_TEMPERATURE] = response.temperature;
    row->c[GS_WAVE_SPEED] = response.wave_speed;
    row->c[GS_PORE_PRESSURE] = rest->pore_pressure;
    return GS_OK;
}

static gs_status describe_water(const gs_solver *solver, const gs_body *body,
                                const gs_rest_stress *rest, gs_point_record *row, gs_error *error)
{
    const gs_water *water = &solver->problem->water;
    gs_water_state state;
    if (gs_water_state_at_pressure(water, rest->pore_pressure, &state) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT, "body '%s': water cannot rest at a pressure of %g Pa",
                       body->name, rest->pore_pressure);
    }
    row->c[GS_ROW_PHASE] = GS_PHASE_WATER;
    row->c[GS_POROSITY] = porosity_of(body);
    row->c[GS_OWN_DENSITY] = state.density;
    row->c[GS_DENSITY] = state.density * gs_saturation(body);
    row->c[GS_MASS] = row->c[GS_DENSITY] * porosity_of(body);
    if (gs_saturation(body) < 1.0) {
        row->c[GS_GAS] =
            gs_gas_of(body->gas_pressure, body->saturation, state.density, rest->pore_pressure);
        row->c[GS_GAS_VOLUME] = 1.0 / row->c[GS_DENSITY] - 1.0 / state.density;
    }
    row->c[GS_ENERGY] = state.energy;
    row->c[GS_PORE_PRESSURE] = gs_water_respond(water, &state).pressure;
    row->c[GS_WAVE_SPEED] = pore_wave_speed(solver, &state, porosity_of(body));
    return GS_OK;
}

/* The material columns, with the mass of a unit volume. */
static gs_status describe(seeding *s, const gs_place *place, const gs_rest_stress *rest,
                          gs_point_record *row)
{
    for (int k = 0; k < s->memo_count && k < REMEMBERED; k++) {
        const material_memo *memo = &s->memo[k];
        if (memo->body == place->body && memo->is_water == place->is_water &&
            memo->rest.vertical == rest->vertical &&
            memo->rest.pore_pressure == rest->pore_pressure) {
            *row = memo->row;
            return GS_OK;
        }
    }
    const gs_body *body = &s->solver->problem->bodies[place->body];
    gs_status status = GS_OK;
    *row = (gs_point_record){.c[GS_ROW_BODY] = place->body};
    if (place->is_water) {
        status = describe_water(s->solver, body, rest, row, s->error);
    } else if (body->kind == GS_BODY_SAND) {
        status = describe_sand(s->solver, body, rest, row, s->error);
    } else {
        row->c[GS_ROW_PHASE] = GS_PHASE_SOLID;
        row->c[GS_MASS] = row->c[GS_DENSITY] = body->solid.density;
        row->c[GS_SOLID_TEMPERATURE] = body->solid.reference_temperature;
        row->c[GS_WAVE_SPEED] = gs_first_wave_speed(s->solver, body);
    }
    s->memo[s->memo_count % REMEMBERED] =
        (material_memo){place->body, place->is_water, *rest, *row};
    s->memo_count = s->memo_count + 1 < 2 * REMEMBERED ? s->memo_count + 1 : REMEMBERED;
    return status;
}

static gs_vec velocity_at(seeding *s, const gs_body *body, gs_vec position)
{
    if (body->velocity_field != NULL) {
        return body->velocity_field(&position, body->velocity_context);
    }
    if (gs_vec_norm(body->spin) == 0.0) {
        return body->velocity;
    }
    if (s->spinning != body) {
        s->spinning = body;
        s->centre = gs_centre_of_mass(body, s->solver->problem->geometry);
    }
    return gs_vec_add(body->velocity, 1.0,
                      gs_vec_cross(body->spin, gs_vec_add(position, -1.0, s->centre)));
}

static gs_status add_point(const gs_place *place, void *context)
{
    seeding *s = context;
    gs_solver *solver = s->solver;
    const gs_grid *grid = &solver->grid;
    const gs_body *body = &solver->problem->bodies[place->body];
    const gs_vec position = gs_grid_from_solver(grid, place->position.c);
    const gs_rest_stress rest =
        solver->prestressed ? gs_rest_stress_at(solver->problem, &position) : (gs_rest_stress){0};
    gs_point_record row;
    const gs_status status = describe(s, place, &rest, &row);
    if (status != GS_OK) {
        return status;
    }
    const gs_vec given = velocity_at(s, body, position);
    const gs_vec velocity = gs_grid_to_solver(grid, &given);
    for (int a = 0; a < 3; a++) {
        row.c[GS_POSITION + a] = place->position.c[a];
        row.c[GS_VELOCITY + a] = row.c[GS_TRAVEL + a] = velocity.c[a];
    }
    const gs_index cell = gs_grid_cell_at(grid, place->position.c);
    double size = HUGE_VAL;
    gs_vec sides = {{0.0}};
    for (int a = 0; a < grid->dimensions; a++) {
        sides.c[a] = gs_lines_width(&grid->lines[a], cell.c[a]);
        size = fmin(size, sides.c[a]);
    }
    gs_mark_surface(solver, sides, &row);
    const double speed = gs_vec_norm(velocity);
    row.c[GS_CROSSING_RATE] = (row.c[GS_WAVE_SPEED] + speed) / size;
    row.c[GS_MASS] *= place->volume;
    row.c[GS_ID] = s->next_id++;
    row.c[GS_ROW_ASLEEP] = speed == 0.0 && !gs_is_rigid(body) && !solver->prestressed &&
                           gs_vec_norm(solver->gravity) == 0.0;
    return gs_points_add(solver, &row) ? GS_OK : gs_out_of_memory(s->error);
}

static gs_status fill_tile(seeding *s, const gs_box *bounds, int tile)
{
    const gs_grid *grid = &s->solver->grid;
    const gs_index place = gs_grid_tile_place(grid, tile);
    const int side = GS_TILE_CELLS(grid->dimensions);
    gs_status status = GS_OK;
    for (int k = 0; k < side * side * (grid->dimensions == 3 ? side : 1) && status == GS_OK; k++) {
        gs_index cell = {{0}};
        bool inside = true;
        double number = 0.0;
        for (int a = 0, rest = k; a < grid->dimensions; a++, rest /= side) {
            cell.c[a] = place.c[a] * side + rest % side;
            inside = inside && cell.c[a] < grid->lines[a].cells;
            number = number * grid->lines[a].cells + cell.c[a];
        }
        if (inside) {
            /* From the cell's own number, so that ids do not depend on the ranks. */
            s->next_id = number * MAX_POINTS_PER_CELL;
            status = gs_visit_places(s->solver->problem, grid, bounds, &cell, add_point, s);
        }
    }
    return status;
}

gs_status gs_seed_points(gs_solver *solver, gs_error *error)
{
    const gs_problem *problem = solver->problem;
    gs_box *bounds = calloc((size_t)problem->body_count + 1, sizeof *bounds);
    if (bounds == NULL) {
        return gs_ranks_agree(gs_out_of_memory(error), error);
    }
    for (int b = 0; b < problem->body_count; b++) {
        bounds[b] = gs_shape_bounds(&problem->bodies[b].shape);
    }
    seeding s = {.solver = solver, .error = error};
    gs_status status = GS_OK;
    for (int tile = 0; tile < solver->grid.tile_count && status == GS_OK; tile++) {
        if (solver->owner[tile] == gs_rank()) {
            status = fill_tile(&s, bounds, tile);
        }
    }
    free(bounds);
    if (status == GS_OK && !gs_tiles_relist(solver)) {
        status = gs_out_of_memory(error);
    }
    return gs_ranks_agree(status, error);
}
