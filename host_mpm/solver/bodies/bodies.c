#include "bodies.h"

#include "each_point.h"
#include "material/error.h"
#include "material/laws.h"
#include "pose.h"
#include "rigid_start.h"
#include "surface.h"

#include <string.h>

/* Points miss a curved body's volume by a few per cent. More means that something else cuts it. */
static const double LARGEST_RESCALING = 1.3;

/* Over a body's points. All but `internal` leave out its pore water. */
typedef struct {
    double points, mass;
    double moment[3], momentum[3];
    double internal[2]; /* of its own points, and of its pore water */
    double all_mass, all_momentum[3];
    double kinetic, potential;
} body_sums;

_Static_assert(sizeof(body_sums) == GS_SUMS_PER_BODY * sizeof(double), "solver->sums holds these");

static bool is_pore_water(const gs_solver *solver, const gs_group *group)
{
    return group->phase == GS_PHASE_WATER &&
           solver->problem->bodies[group->body].kind == GS_BODY_SAND;
}

/* A point's columns: in a packet, or else in a row. */
typedef struct {
    const gs_packet *packet;
    int slot;
    const double *row;
} columns;

static inline __attribute__((always_inline)) double column(columns point, int which)
{
    return point.row != NULL ? point.row[which] : GS_COLUMN_OF(point.packet, which)[point.slot];
}

static inline __attribute__((always_inline)) void add_point(const gs_solver *solver,
                                                            const gs_body *body, gs_phase phase,
                                                            columns point, body_sums *sums)
{
    const double mass = column(point, GS_MASS);
    double energy = column(point, GS_ENERGY);
    if (phase == GS_PHASE_SAND) {
        energy -= body->sand.params.heat_capacity * body->sand.params.reference_temperature;
    } else if (phase == GS_PHASE_WATER) {
        energy += column(point, GS_SHED_HEAT);
        if (gs_saturation(body) < 1.0) {
            energy += gs_gas_energy(body->gas_pressure, column(point, GS_GAS),
                                    column(point, GS_GAS_VOLUME), column(point, GS_PORE_PRESSURE));
        }
    }
    sums->mass += mass;
    sums->internal[0] += mass * energy;
    GS_EACH_BELOW (a, solver->grid.dimensions, 3) {
        const double x = column(point, GS_POSITION + a);
        const double v = column(point, GS_VELOCITY + a);
        sums->moment[a] += mass * x;
        sums->momentum[a] += mass * v;
        sums->kinetic += 0.5 * mass * v * v;
        sums->potential -= mass * solver->gravity.c[a] * x;
    }
}

double gs_point_energy(const gs_solver *solver, const gs_point_record *row)
{
    const gs_body *body = &solver->problem->bodies[(int)row->c[GS_ROW_BODY]];
    body_sums sums = {0};
    add_point(solver, body, (gs_phase)row->c[GS_ROW_PHASE], (columns){.row = row->c}, &sums);
    return gs_is_rigid(body) ? 0.0 : sums.kinetic + sums.internal[0] + sums.potential;
}

static void sum_group(gs_solver *solver, const gs_group *group, void *context)
{
    body_sums *total = (body_sums *)context + group->body;
    const gs_body *body = &solver->problem->bodies[group->body];
    body_sums part = {0};
    GS_EACH_POINT(group,
                  add_point(solver, body, group->phase, (columns){packet, slot, NULL}, &part))
    const bool own = !is_pore_water(solver, group);
    total->points += group->count;
    total->internal[own ? 0 : 1] += part.internal[0];
    total->mass += own ? part.mass : 0.0;
    total->all_mass += part.mass;
    total->kinetic += part.kinetic;
    total->potential += part.potential;
    for (int a = 0; a < 3; a++) {
        total->moment[a] += own ? part.moment[a] : 0.0;
        total->momentum[a] += own ? part.momentum[a] : 0.0;
        total->all_momentum[a] += part.momentum[a];
    }
}

/* Collective. The result lies in solver->sums. */
static body_sums *sum_bodies(gs_solver *solver)
{
    const size_t count = (size_t)solver->problem->body_count * GS_SUMS_PER_BODY;
    memset(solver->sums, 0, count * sizeof(double));
    gs_visit_groups(solver, sum_group, solver->sums);
    gs_ranks_reduce(GS_RANKS_SUM, solver->sums, count);
    return (body_sums *)solver->sums;
}

/* A rigid body knows its own motion better than its points, which lag a step. */
static void take_from_rigid(const gs_solver *solver, int b, body_sums *sums)
{
    const gs_rigid *rigid = &solver->bodies[b].rigid;
    const double counts = solver->problem->bodies[b].kind == GS_BODY_RIGID;
    sums->kinetic = counts * gs_rigid_kinetic_energy(rigid);
    sums->potential = 0.0;
    for (int a = 0; a < 3; a++) {
        if (gs_has_exact_inertia(solver, b)) {
            sums->moment[a] = sums->mass * rigid->centre.c[a];
        }
        sums->momentum[a] = sums->mass * rigid->velocity.c[a];
        sums->all_momentum[a] = counts * sums->momentum[a];
        sums->potential -= counts * rigid->mass * solver->gravity.c[a] * rigid->centre.c[a];
    }
}

/* Minima, so that one reduction serves: the others are negated. The lowest point of each body
 * follows them. */
enum { COLDEST, HOTTEST, DENSEST, STRAIN_RATE, EXTREMES };

static inline void lower_to(double *least, double value)
{
    *least = value < *least ? value : *least;
}

static void find_group_extremes(gs_solver *solver, const gs_group *group, void *context)
{
    double *least = context;
    const int up = GS_POSITION + solver->grid.dimensions - 1;
    if (!is_pore_water(solver, group)) {
        GS_EACH_POINT(group,
                      lower_to(&least[EXTREMES + group->body], GS_COLUMN_OF(packet, up)[slot]))
    }
    if (group->phase == GS_PHASE_SAND) {
        GS_EACH_POINT(group,
                      lower_to(&least[COLDEST], GS_COLUMN_OF(packet, GS_SAND_TEMPERATURE)[slot]);
                      lower_to(&least[HOTTEST], -GS_COLUMN_OF(packet, GS_SAND_TEMPERATURE)[slot]);
                      lower_to(&least[DENSEST], GS_COLUMN_OF(packet, GS_POROSITY)[slot]))
    }
}

/* Collective. The result lies in solver->sums. */
static const double *find_extremes(gs_solver *solver)
{
    double *least = solver->sums;
    const int count = EXTREMES + solver->problem->body_count;
    for (int k = 0; k < count; k++) {
        least[k] = HUGE_VAL;
    }
    gs_visit_groups(solver, find_group_extremes, least);
    for (int t = 0; t < solver->own_tiles; t++) {
        lower_to(&least[STRAIN_RATE], -solver->tiles[t]->max_strain_rate);
    }
    gs_ranks_reduce(GS_RANKS_MIN, least, (size_t)count);
    return least;
}

/* A symmetry plane cancels the moments about the axes that lie in it. */
static void describe_rotation(const gs_solver *solver, int b, gs_body_totals *totals)
{
    const gs_grid *grid = &solver->grid;
    const gs_body_state *state = &solver->bodies[b];
    const double handedness = gs_handedness(grid);
    for (int i = 0; i < 3; i++) {
        bool cancels = false;
        for (int a = 0; a < grid->dimensions; a++) {
            cancels = cancels || (a != i && gs_is_held_by_symmetry(solver, b, a));
        }
        totals->angular_impulse.c[grid->axis[i]] =
            cancels ? 0.0 : handedness * state->impulse.angular.c[i];
        totals->spin.c[grid->axis[i]] = handedness * state->rigid.spin.c[i];
        for (int j = 0; j < 3; j++) {
            totals->turned.c[grid->axis[i]][grid->axis[j]] = state->rigid.turned.c[i][j];
        }
    }
}

static void describe_body(const gs_solver *solver, int b, const body_sums *sums,
                          gs_body_totals *totals)
{
    const gs_grid *grid = &solver->grid;
    double centre[3] = {0.0};
    double velocity[3] = {0.0};
    double impulse[3] = {0.0};
    for (int a = 0; a < grid->dimensions && sums->mass > 0.0; a++) {
        const bool on_lower =
            (a == 0 && grid->axisymmetric) || gs_is_mirrored(solver, b, a, GS_LOWER);
        if (on_lower || gs_is_mirrored(solver, b, a, GS_UPPER)) {
            centre[a] = gs_wall_position(grid, a, on_lower ? GS_LOWER : GS_UPPER);
        } else {
            centre[a] = sums->moment[a] / sums->mass;
            velocity[a] = sums->momentum[a] / sums->mass;
            impulse[a] = solver->bodies[b].impulse.linear.c[a];
        }
    }
    *totals =
        (gs_body_totals){.mass = sums->mass,
                         .centre = gs_grid_from_solver(grid, centre),
                         .velocity = gs_grid_from_solver(grid, velocity),
                         .impulse = gs_grid_from_solver(grid, impulse),
                         .internal = sums->internal[0] - solver->bodies[b].start_energy[0],
                         .water_internal = sums->internal[1] - solver->bodies[b].start_energy[1]};
    if (gs_is_rigid(&solver->problem->bodies[b])) {
        describe_rotation(solver, b, totals);
    }
}

static double finite_or(double value, double otherwise)
{
    return isfinite(value) ? value : otherwise;
}

void gs_solver_totals(gs_solver *solver, gs_totals *totals, gs_body_totals *bodies)
{
    const gs_history *history = &solver->history;
    const int body_count = solver->problem->body_count;
    *totals =
        (gs_totals){.energy = {.potential = -history->start_potential,
                               .friction = history->losses.friction,
                               .contact = history->losses.contact,
                               .absorbed = history->losses.absorbed,
                               .left = history->left_energy,
                               .driven = history->losses.driven,
                               .transfer = history->losses.transfer},
                    .mass_left = history->left_mass,
                    .counters = {(long long)history->substeps, (long long)history->rejected,
                                 (long long)history->failed_returns, (long long)history->plastic}};
    memcpy(totals->stage_seconds, solver->stage_seconds, sizeof totals->stage_seconds);

    body_sums *sums = sum_bodies(solver);
    for (int b = 0; b < body_count; b++) {
        if (gs_is_rigid(&solver->problem->bodies[b])) {
            take_from_rigid(solver, b, &sums[b]);
        }
        gs_body_totals body;
        describe_body(solver, b, &sums[b], &body);
        totals->mass += sums[b].all_mass;
        totals->energy.kinetic += sums[b].kinetic;
        totals->energy.potential += sums[b].potential;
        totals->energy.internal += body.internal + body.water_internal;
        for (int a = 0; a < solver->grid.dimensions; a++) {
            totals->momentum.c[solver->grid.axis[a]] += sums[b].all_momentum[a];
        }
        if (bodies != NULL) {
            bodies[b] = body;
        }
    }

    if (solver->nodal) {
        /* That scheme has given it to the points as heat. */
        totals->energy.internal -= totals->energy.transfer;
    }

    const double *least = find_extremes(solver);
    const double room_temperature = solver->problem->water.reference_temperature;
    totals->min_temperature = finite_or(least[COLDEST], room_temperature);
    totals->max_temperature = finite_or(-least[HOTTEST], room_temperature);
    totals->min_porosity = finite_or(least[DENSEST], 1.0);
    totals->max_strain_rate = finite_or(-least[STRAIN_RATE], 0.0);
    for (int b = 0; b < body_count && bodies != NULL; b++) {
        bodies[b].lowest = finite_or(least[EXTREMES + b] - solver->bodies[b].lowest_offset, 0.0);
        const gs_body_kind kind = solver->problem->bodies[b].kind;
        if (bodies[b].mass > 0.0 && gs_kind_is_deformable_solid(kind)) {
            gs_measure_pose(solver, b, &bodies[b]);
        }
    }
}

/* The volume of a curved solid that lies on the grid, or 0 if the walls cut it unevenly. */
static double exact_volume(const gs_solver *solver, int b)
{
    const gs_grid *grid = &solver->grid;
    const gs_shape *shape = &solver->problem->bodies[b].shape;
    const gs_box bounds = gs_shape_bounds(shape);
    const double near = 1e-6 * grid->finest;
    double volume = gs_shape_volume(shape, solver->problem->geometry);
    for (int k = 0; k < 2 * grid->dimensions; k++) {
        const int a = k / 2;
        const gs_axis axis = grid->axis[a];
        const double wall = gs_wall_position(grid, a, (gs_side)(k % 2));
        const bool cuts = bounds.lower.c[axis] < wall - near && bounds.upper.c[axis] > wall + near;
        if (cuts && fabs(shape->centre.c[axis] - wall) > near) {
            return 0.0;
        }
        volume *= cuts && !(k == 0 && grid->axisymmetric) ? 0.5 : 1.0;
    }
    return volume;
}

static void rescale_group(gs_solver *solver, const gs_group *group, void *context)
{
    const gs_body *body = &solver->problem->bodies[group->body];
    if (group->phase != GS_PHASE_SOLID || body->shape.type == GS_SHAPE_BOX) {
        return;
    }
    const double factor = body->solid.density * exact_volume(solver, group->body) /
                          ((const body_sums *)context)[group->body].mass;
    /* The thin walls of a profile may be missed by far more. */
    if (body->shape.outline ? factor > 0.0
                            : factor < LARGEST_RESCALING && factor > 1.0 / LARGEST_RESCALING) {
        GS_EACH_POINT(group, GS_COLUMN_OF(packet, GS_MASS)[slot] *= factor)
    }
}

gs_status gs_start_bodies(gs_solver *solver, gs_error *error)
{
    const gs_problem *problem = solver->problem;
    body_sums *sums = sum_bodies(solver);
    for (int b = 0; b < problem->body_count; b++) {
        if (sums[b].mass <= 0.0) {
            return gs_fail(error, GS_BAD_INPUT,
                           "body '%s' got no point: it is outside the domain, hidden by other "
                           "bodies, or too small for the cell",
                           problem->bodies[b].name);
        }
    }
    gs_visit_groups(solver, rescale_group, sums);
    sums = sum_bodies(solver);
    for (int b = 0; b < problem->body_count; b++) {
        if (gs_is_rigid(&problem->bodies[b])) {
            const double *moment = sums[b].moment;
            const double mass = sums[b].mass;
            gs_start_rigid(solver, b, mass,
                           (gs_vec){{moment[0] / mass, moment[1] / mass, moment[2] / mass}});
            take_from_rigid(solver, b, &sums[b]);
        }
        memcpy(solver->bodies[b].start_energy, sums[b].internal, sizeof sums[b].internal);
        solver->history.start_potential += sums[b].potential;
        solver->history.points += sums[b].points;
    }
    const double *least = find_extremes(solver);
    for (int b = 0; b < problem->body_count; b++) {
        const double surface = fmax(gs_shape_bounds(&problem->bodies[b].shape).lower.c[GS_Z],
                                    problem->domain.box.lower.c[GS_Z]);
        solver->bodies[b].lowest_offset = least[EXTREMES + b] - surface;
    }
    return GS_OK;
}
