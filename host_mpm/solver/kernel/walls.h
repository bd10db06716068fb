/* Walls. The splines are clamped, so only the wall's own node reaches it. */
#ifndef GS_MPM_WALLS_H
#define GS_MPM_WALLS_H

#include "nodes.h"
#include "solver/setup/rest.h"

/* Shear over longitudinal wave speed, for a Poisson's ratio near 0.3. */
#define GS_SHEAR_SPEED_RATIO 0.55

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
        const int wanted = nodes->tile->place.c[wall->axis] * GS_TILE_CELLS(GS_DIM) + wall->node;
        gs_real on = gs_zero();
        GS_EACH (a, GS_DIM) {
            for (int lane = 0; a == wall->axis && lane < GS_LANES; lane++) {
                gs_set_lane(&on, lane, gs_node_number(nodes, lane, a) == wanted);
            }
        }
        walls->on[w] = gs_positive(on);
        walls->any = walls->any || gs_any(walls->on[w]);
    }
}

/* Take from a vector what closed walls forbid. */
GS_INLINE void gs_hold_at_walls(const gs_tile_walls *walls, gs_phase phase, gs_vecs *vector)
{
    for (int w = 0; walls->any && w < walls->count; w++) {
        const gs_tile_wall *wall = &walls->wall[w];
        for (int a = 0; a < GS_DIM && !gs_wall_is_open(wall->kind, phase); a++) {
            if (a == wall->axis || wall->kind == GS_WALL_FIXED) {
                vector->c[a] = gs_where(~walls->on[w], vector->c[a]);
            }
        }
    }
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
                                               (0.5 * nodes->solver->step_size * wall->area));
            }
        }
        const gs_real change =
            -damping * (field->old.c[a] + field->velocity.c[a]) / (1.0 + damping);
        field->velocity.c[a] += change;
        field->absorbed.c[a] += field->sum[GS_SUM_MASS] * change;
    }
}

#endif
