#include "rigid_start.h"

#include "each_point.h"
#include "model/inertia.h"
#include "surface.h"

static void add_inertia(const gs_solver *solver, const gs_packet *packet, int slot, gs_rigid *body)
{
    const double mass = GS_COLUMN_OF(packet, GS_MASS)[slot];
    gs_vec arm = {{0.0}};
    for (int a = 0; a < solver->grid.dimensions; a++) {
        arm.c[a] = GS_COLUMN_OF(packet, GS_POSITION + a)[slot] - body->centre.c[a];
    }
    /* A point is a small cube, which keeps a body of few points from spinning freely. */
    const double side = solver->grid.finest / solver->problem->grid.points_per_cell;
    const double squared = pow(gs_vec_norm(arm), 2) + side * side / 6.0;
    for (int k = 0; k < 9; k++) {
        body->inertia.c[k / 3][k % 3] +=
            mass * ((k % 4 == 0 ? squared : 0.0) - arm.c[k / 3] * arm.c[k % 3]);
    }
}

static void add_group_inertia(gs_solver *solver, const gs_group *group, void *context)
{
    if (group->body == *(const int *)context) {
        GS_EACH_POINT(group, add_inertia(solver, packet, slot, &solver->bodies[group->body].rigid))
    }
}

/* Points fill a box exactly. Nodal contact keeps the points' values where it always had them. */
bool gs_has_exact_inertia(const gs_solver *solver, int b)
{
    const gs_body *body = &solver->problem->bodies[b];
    return body->shape.type != GS_SHAPE_BOX &&
           (!solver->nodal || body->shape.outline || body->centre_of_mass > 0.0 ||
            body->axial_inertia > 0.0 || gs_vec_norm(body->spin) > 0.0);
}

static void take_exact_inertia(const gs_solver *solver, const gs_body *body, gs_rigid *rigid)
{
    const gs_mass_spread spread = gs_mass_spread_of(body, solver->problem->geometry);
    const gs_vec axis = gs_grid_to_solver(&solver->grid, &body->shape.direction);
    rigid->start = rigid->centre = gs_grid_to_solver(&solver->grid, &spread.centre);
    for (int k = 0; k < 9; k++) {
        rigid->inertia.c[k / 3][k % 3] =
            rigid->mass * ((k % 4 == 0 ? spread.transverse : 0.0) +
                           (spread.axial - spread.transverse) * axis.c[k / 3] * axis.c[k % 3]);
    }
}

/* The most that can share nodes with a body: its bounds widened by the reach of the splines and
 * filled with the densest thing about, less the body itself. */
static double touching_mass(const gs_solver *solver, int b, double mass)
{
    const gs_problem *problem = solver->problem;
    const gs_grid *grid = &solver->grid;
    const gs_box bounds = gs_shape_bounds(&problem->bodies[b].shape);
    double volume = 1.0;
    for (int a = 0; a < grid->dimensions; a++) {
        const gs_grid_lines *lines = &grid->lines[a];
        const int first = gs_grid_lines_find(lines, bounds.lower.c[grid->axis[a]]) - 2;
        const int last = gs_grid_lines_find(lines, bounds.upper.c[grid->axis[a]]) + 3;
        const double lower = lines->at[first < 0 ? 0 : first];
        const double upper = lines->at[last > lines->cells ? lines->cells : last];
        volume *= (upper - lower) * (a == 0 && grid->axisymmetric ? M_PI * (upper + lower) : 1.0);
    }
    double density = problem->water.density;
    for (int other = 0; other < problem->body_count; other++) {
        const gs_body *body = &problem->bodies[other];
        const double own =
            body->kind == GS_BODY_SAND ? body->sand.params.grain_density : body->solid.density;
        density = other != b ? fmax(density, own) : density;
    }
    return density * fmax(volume - mass / problem->bodies[b].solid.density, 0.1 * volume);
}

void gs_start_rigid(gs_solver *solver, int b, double mass, gs_vec centre)
{
    const gs_grid *grid = &solver->grid;
    const gs_body *body = &solver->problem->bodies[b];
    const gs_box bounds = gs_shape_bounds(&body->shape);
    const double moves = body->kind == GS_BODY_RIGID;
    gs_rigid *rigid = &solver->bodies[b].rigid;
    *rigid = (gs_rigid){.mass = mass,
                        .centre = centre,
                        .start = centre,
                        .velocity = gs_grid_to_solver(grid, &body->velocity),
                        .can_turn = {{moves, moves, moves}},
                        .recoil = moves * touching_mass(solver, b, mass) / mass};
    for (int a = 0; a < 3; a++) {
        const bool held = a >= grid->dimensions || gs_is_held_by_symmetry(solver, b, a) ||
                          (bounds.lower.c[grid->axis[a]] <= gs_wall_position(grid, a, GS_LOWER) &&
                           bounds.upper.c[grid->axis[a]] >= gs_wall_position(grid, a, GS_UPPER));
        rigid->can_move.c[a] = held ? 0.0 : moves;
        if (held) {
            rigid->can_turn.c[(a + 1) % 3] = rigid->can_turn.c[(a + 2) % 3] = 0.0;
        }
    }
    for (int a = 0; a < 3; a++) {
        const double spin = body->spin.c[grid->axis[a]];
        if (spin != 0.0 && (body->kind == GS_BODY_DRIVEN || rigid->can_turn.c[a] > 0.0)) {
            rigid->spin.c[a] = gs_handedness(grid) * spin;
        }
    }
    if (gs_has_exact_inertia(solver, b)) {
        take_exact_inertia(solver, body, rigid);
    } else {
        gs_visit_groups(solver, add_group_inertia, &b);
        gs_ranks_reduce(GS_RANKS_SUM, (double *)&rigid->inertia, 9);
    }
}
