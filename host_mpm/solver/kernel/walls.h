/* Walls. The splines are clamped, so only the wall's own node reaches it. */
#ifndef GS_MPM_WALLS_H
#define GS_MPM_WALLS_H

#include "nodes.h"
#include "solver/setup/rest.h"

/* Shear over longitudinal wave speed, for a Poisson's ratio near 0.3. */
#define GS_SHEAR_SPEED_RATIO 0.55

/* Where matter fills the cells, the second node from a wall has twice the mass of the first, or a
 * little less on a graded grid. What it lacks of this ratio, times the second figure, joins the
 * two. */
#define GS_WALL_MASS_RATIO 1.5
#define GS_WALL_COUPLING   2.0

/* Matter slides along a wall while it moves across it by less than this share of the fastest body's
 * speed. The ripples ahead of a front lift water off by less. */
#define GS_SLIDING_SHARE 1e-3

typedef struct {
    gs_wall kind;
    int axis;
    double inward; /* 1 or -1 */
    double area;   /* over the volume of its nodes, which stand for a third of a cell [1/m] */
    int node;      /* its number along the axis, within the tile */
} gs_tile_wall;

typedef struct {
    gs_mask on[2 * GS_DIM]; /* of the present vector of nodes */
    gs_tile_wall wall[2 * GS_DIM];
    int count;
    bool any;
} gs_tile_walls;

GS_INLINE void gs_find_walls(const gs_grid *grid, const gs_tile *tile, gs_tile_walls *walls)
{
    walls->count = 0;
    for (int a = 0; a < GS_DIM; a++) {
        const double *at = grid->lines[a].at;
        const int cells = grid->lines[a].cells;
        if (tile->place.c[a] == 0) {
            walls->wall[walls->count++] =
                (gs_tile_wall){grid->walls[a][GS_LOWER], a, 1.0, 3.0 / (at[1] - at[0]), 0};
        }
        if (tile->place.c[a] == grid->tiles.c[a] - 1) {
            const double cell = at[cells] - at[cells - 1];
            /* About the axis, that volume lies a quarter of a cell inside the wall. */
            const double widening =
                a == 0 && grid->axisymmetric ? at[cells] / (at[cells] - 0.25 * cell) : 1.0;
            walls->wall[walls->count++] =
                (gs_tile_wall){grid->walls[a][GS_UPPER], a, -1.0, 3.0 * widening / cell,
                               gs_grid_tile_nodes(grid, &tile->place, a) - 1};
        }
    }
}

GS_INLINE void gs_mark_wall_nodes(const gs_nodes *nodes, gs_tile_walls *walls)
{
    walls->any = false;
    for (int w = 0; w < walls->count; w++) {
        const gs_tile_wall *wall = &walls->wall[w];
        GS_EACH (a, GS_DIM) {
            if (a == wall->axis) {
                walls->on[w] = gs_below(gs_abs(gs_node_places(nodes, a) - wall->node), 0.5);
            }
        }
        walls->any = walls->any || gs_any(walls->on[w]);
    }
}

/* Take from a field's old and new velocities what closed walls forbid. Matter may leave a slip or a
 * drained wall, but for the nodal scheme. */
GS_INLINE void gs_hold_at_walls(const gs_solver *solver, const gs_tile_walls *walls, gs_phase phase,
                                gs_node_field *field)
{
    for (int w = 0; walls->any && w < walls->count; w++) {
        const gs_tile_wall *wall = &walls->wall[w];
        if (gs_wall_is_open(wall->kind, phase)) {
            continue;
        }
        gs_mask held = walls->on[w];
        if (!solver->nodal && (wall->kind == GS_WALL_SLIP || wall->kind == GS_WALL_DRAINED)) {
            /* Points keep the part of their velocity that the wall's node never took from them. */
            const gs_real spurious =
                gs_where(held & gs_below(wall->inward * field->old.c[wall->axis], 0.0),
                         field->old.c[wall->axis]);
            field->old.c[wall->axis] -= spurious;
            field->velocity.c[wall->axis] -= spurious;
            held &= ~gs_positive(wall->inward * field->velocity.c[wall->axis]);
        }
        GS_EACH (a, GS_DIM) {
            if (a == wall->axis || wall->kind == GS_WALL_FIXED) {
                field->old.c[a] = gs_where(~held, field->old.c[a]);
                field->velocity.c[a] = gs_where(~held, field->velocity.c[a]);
            }
        }
    }
}

/* A wall's node, and the next one inwards. */
typedef struct {
    int node[2];
    double mass[2];
} gs_wall_pair;

enum { GS_WALL_PAIRS = GS_DIM == 3 ? GS_SIDE * GS_SIDE : GS_SIDE };

GS_INLINE gs_wall_pair gs_wall_pair_at(const gs_tile_wall *wall, int k, const gs_grid_node *sums)
{
    const int at = wall->node * gs_node_stride(wall->axis) +
                   k % GS_SIDE * gs_node_stride((wall->axis + 1) % GS_DIM) +
                   k / GS_SIDE * gs_node_stride((wall->axis + 2) % GS_DIM);
    const int next = at + (int)wall->inward * gs_node_stride(wall->axis);
    return (gs_wall_pair){
        {at, next},
        {((const double *)&sums[at])[GS_SUM_MASS], ((const double *)&sums[next])[GS_SUM_MASS]}};
}

/* Whether the matter there is a film, thinner than the cell. */
GS_INLINE bool gs_is_film(const gs_wall_pair *pair)
{
    return pair->mass[1] < GS_WALL_MASS_RATIO * pair->mass[0];
}

/* The splines at a wall are stiffer, and its node may let go, which leaves no room for the
 * correction for lumped masses. So that node silences its points, unless they just slide along a
 * slip wall: a plane front would otherwise bend there. */
GS_STAGE void gs_silence_walls(const gs_solver *solver, const gs_tile_walls *walls,
                               const gs_workspace *work, int index)
{
    gs_grid_node *results = gs_field_planes(work->results, index);
    for (const gs_tile_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++) {
        const bool slips = wall->kind != GS_WALL_FIXED &&
                           !gs_wall_is_open(wall->kind, solver->fields[index].phase);
        for (int k = 0; k < GS_WALL_PAIRS && wall->kind != GS_WALL_SYMMETRY; k++) {
            const gs_wall_pair pair = gs_wall_pair_at(wall, k, gs_field_planes(work->sums, index));
            double *result = (double *)&results[pair.node[0]];
            const double *next = (const double *)&results[pair.node[1]];
            const int across = GS_ECHO_VELOCITY + wall->axis;
            if (pair.mass[0] > 0.0 && (!slips || gs_is_film(&pair) ||
                                       fabs(result[across]) + fabs(next[across]) >=
                                           GS_SLIDING_SHARE * solver->given_speed)) {
                result[GS_ECHO_FILL] = GS_NO_ECHO;
            }
        }
    }
}

/* The results of a wall's node and of the next, as if a mass joined their velocities. */
GS_INLINE double gs_couple_pair(const gs_nodes *nodes, const gs_workspace *work, int index,
                                const gs_tile_wall *wall, const gs_wall_pair *pair)
{
    const int *node = pair->node;
    const double *mass = pair->mass;
    const double joining = GS_WALL_COUPLING * (GS_WALL_MASS_RATIO * mass[0] - mass[1]);
    gs_grid_node *planes = gs_field_planes(work->results, index);
    double *result[2] = {(double *)&planes[node[0]], (double *)&planes[node[1]]};
    const gs_grid_node *own = (const gs_grid_node *)nodes->tile->buffers[index];
    double transfer = 0.0;
    const gs_phase phase = nodes->solver->fields[index].phase;
    const bool closed = !gs_wall_is_open(wall->kind, phase);
    GS_EACH (a, GS_DIM) {
        double *change[2] = {gs_channel_of(&planes[node[0]], gs_change_channel(phase) + a),
                             gs_channel_of(&planes[node[1]], gs_change_channel(phase) + a)};
        const bool held = closed && (a == wall->axis || wall->kind == GS_WALL_FIXED) &&
                          result[0][GS_NEW_VELOCITY + a] == 0.0;
        const double give = held ? 0.0 : mass[1] / mass[0];
        const double share = joining / (mass[1] + joining * (1.0 + give));
        const double of_new =
            share * (result[0][GS_NEW_VELOCITY + a] - result[1][GS_NEW_VELOCITY + a]);
        const double of_change = share * (*change[0] - *change[1]);
        GS_EACH (k, 2) {
            const double factor = k == 0 ? -give : 1.0;
            transfer += (own != NULL ? ((const double *)&own[node[k]])[GS_SUM_MASS] : 0.0) *
                        factor * of_change * *change[k];
            result[k][GS_NEW_VELOCITY + a] += factor * of_new;
            *change[k] += factor * of_change;
            if (nodes->water != NULL && index < GS_FIRST_SOLID_FIELD) {
                gs_grid_node *water = gs_field_planes(work->results, GS_WATER_FIELD) + node[k];
                const double porosity = *gs_channel_of(water, GS_NODE_POROSITY);
                *gs_channel_of(water, GS_MIXTURE_VELOCITY + a) +=
                    (index == GS_WATER_FIELD ? porosity : 1.0 - porosity) * factor * of_new;
            }
        }
    }
    return transfer;
}

/* The second spline from a wall vanishes there, but its slope does not. So under a thin film, or
 * the last points of a body that leaves, its node has stiffness without mass, and rings faster than
 * the step. A mass on the difference of the two nodes cures that, and conserves momentum and
 * energy. */
GS_STAGE double gs_couple_wall_nodes(const gs_nodes *nodes, const gs_tile_walls *walls,
                                     const gs_workspace *work, int index)
{
    const gs_grid_node *sums = gs_field_planes(work->sums, index);
    double transfer = 0.0;
    for (const gs_tile_wall *wall = walls->wall; wall < walls->wall + walls->count; wall++) {
        for (int k = 0; k < GS_WALL_PAIRS; k++) {
            const gs_wall_pair pair = gs_wall_pair_at(wall, k, sums);
            if (gs_is_film(&pair)) {
                transfer += gs_couple_pair(nodes, work, index, wall, &pair);
            }
        }
    }
    return gs_counted_loss(nodes->solver, nodes->solver->fields[index].phase) * transfer;
}

/* The stress with which an absorbing wall held a phase at time zero, positive in compression. */
GS_STAGE gs_real gs_rest_pressure(const gs_nodes *nodes, const gs_tile_wall *wall, gs_phase phase)
{
    gs_real pressure = gs_zero();
    for (int lane = 0; lane < GS_LANES; lane++) {
        const gs_vec node = gs_node_position(nodes, lane);
        const gs_vec position = gs_grid_from_solver(&nodes->solver->grid, node.c);
        const gs_rest_stress rest = gs_rest_stress_at(nodes->solver->problem, &position);
        const double effective = wall->axis == GS_DIM - 1 ? rest.vertical : rest.lateral;
        gs_set_lane(&pressure, lane, phase == GS_PHASE_WATER ? rest.pore_pressure : effective);
    }
    return pressure;
}

GS_INLINE void gs_add_rest_forces(gs_nodes *nodes, const gs_tile_walls *walls)
{
    for (int w = 0; walls->any && w < walls->count; w++) {
        const gs_tile_wall *wall = &walls->wall[w];
        if (wall->kind != GS_WALL_ABSORBING || !gs_any(walls->on[w])) {
            continue;
        }
        const gs_real per_volume = gs_where(walls->on[w], gs_splat(wall->inward * wall->area));
        if (nodes->sand != NULL) {
            const gs_real force = per_volume * nodes->sand->sum[GS_SUM_VOLUME] *
                                  gs_rest_pressure(nodes, wall, GS_PHASE_SAND);
            nodes->sand->sum[GS_SUM_FORCE + wall->axis] += force;
            nodes->sand->absorbed.c[wall->axis] += force * nodes->solver->step_size;
        }
        if (nodes->water != NULL) {
            const gs_real force = per_volume * nodes->water->sum[GS_SUM_VOLUME] *
                                  gs_rest_pressure(nodes, wall, GS_PHASE_WATER);
            const gs_real impulse = force * nodes->solver->step_size;
            nodes->pore_force.c[wall->axis] += force;
            nodes->water->absorbed.c[wall->axis] += nodes->porosity * impulse;
            if (nodes->sand != NULL) {
                nodes->sand->absorbed.c[wall->axis] += (1.0 - nodes->porosity) * impulse;
            }
        }
    }
}

/* Lysmer's dashpots, traction = -rho c v, by the trapezoidal rule. The water's wave carries the
 * sand with it, so wet sand is damped at that speed too. */
GS_INLINE void gs_absorb_at_walls(const gs_nodes *nodes, const gs_tile_walls *walls, int index)
{
    gs_node_field *field = &nodes->fields[index];
    const gs_real own = field->sum[GS_SUM_WAVE_SPEED] * field->per_mass;
    const gs_real of_water = index == GS_SAND_FIELD && nodes->water != NULL
                                 ? nodes->water->sum[GS_SUM_WAVE_SPEED] * nodes->water->per_mass
                                 : gs_zero();
    const gs_real normal = gs_sqrt(own * own + of_water * of_water);
    const gs_real shear = index == GS_WATER_FIELD ? gs_zero() : GS_SHEAR_SPEED_RATIO * own;
    GS_EACH (a, GS_DIM) {
        gs_real damping = gs_zero();
        for (int w = 0; w < walls->count; w++) {
            const gs_tile_wall *wall = &walls->wall[w];
            if (wall->kind == GS_WALL_ABSORBING) {
                damping +=
                    gs_where(walls->on[w], (a == wall->axis ? normal : shear) *
                                               (0.5 * gs_field_step(nodes, index) * wall->area));
            }
        }
        const gs_real change =
            -damping * (field->old.c[a] + field->velocity.c[a]) / (1.0 + damping);
        field->velocity.c[a] += change;
        field->absorbed.c[a] += field->sum[GS_SUM_MASS] * change;
    }
}

#endif
