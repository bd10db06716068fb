/* What every kind of point does in a step: move, resist shocks, and limit the next step. */
#ifndef GS_MPM_MOTION_H
#define GS_MPM_MOTION_H

#include "solver/tiles.h"
#include "transfer.h"

/* Isothermal water sheds its heat, but the ledger still counts it. */
GS_INLINE int gs_water_heat_column(const gs_solver *solver)
{
    return solver->problem->water.thermal == GS_ISOTHERMAL ? GS_SHED_HEAT : GS_ENERGY;
}

/* FLIP: a point keeps its own velocity and takes only the change. It moves with the grid.
 *
 * Interpolation evens out the changes of the nodes, and so loses kinetic energy in proportion to
 * their variance, mostly in shocks and at contacts. The point takes that as heat. */
GS_INLINE void gs_move_points(const gs_solver *solver, gs_span span, const gs_channels *gathered,
                              gs_phase phase)
{
    /* Water moves last, since its splines serve again. */
    const int position_column = phase == GS_PHASE_WATER ? GS_NEXT_POSITION : GS_POSITION;
    const int heat_column = phase == GS_PHASE_WATER ? gs_water_heat_column(solver) : GS_ENERGY;
    gs_real heat = gathered->value[GS_NODE_HEAT];
    GS_EACH (a, GS_DIM) {
        const gs_real change = gathered->value[GS_VELOCITY_CHANGE + a];
        heat -= gs_transfer_loss(phase) * change * change;
        gs_put(span, GS_VELOCITY + a, gs_get(span, GS_VELOCITY + a) + change);
        gs_put(span, position_column + a,
               gs_get(span, GS_POSITION + a) +
                   solver->step_size * gathered->value[GS_NEW_VELOCITY + a]);
    }
    gs_put(span, heat_column, gs_get(span, heat_column) + gs_at_least(heat, 0.0));
}

GS_INLINE gs_real gs_cell_size(gs_span span)
{
    gs_real size = gs_splat(HUGE_VAL);
    GS_EACH (a, GS_DIM) {
        size =
            gs_min(size, gs_get_cell(span, a, GS_CELL_UPPER) - gs_get_cell(span, a, GS_CELL_LOWER));
    }
    return size;
}

typedef struct {
    gs_real wave_speed;
    gs_real divergence; /* of the velocity; 0 where the material offers no resistance */
    gs_real density;
} gs_shock;

/* Set the viscous pressure rho h (c1 c |div v| + c2 h (div v)^2) of compression, and the rate that
 * limits the step. Returns the former. */
GS_INLINE gs_real gs_resist_shocks(const gs_solver *solver, gs_span span, gs_shock shock)
{
    const gs_numerics *numerics = &solver->problem->numerics;
    const gs_real size = gs_cell_size(span);
    const gs_real jump = gs_at_least(-shock.divergence, 0.0) * size;
    const gs_real viscous_speed =
        numerics->linear_viscosity * shock.wave_speed + numerics->quadratic_viscosity * jump;
    const gs_real pressure = shock.density * jump * viscous_speed;
    gs_real speed_squared = gs_zero();
    GS_EACH (a, GS_DIM) {
        speed_squared += gs_get(span, GS_VELOCITY + a) * gs_get(span, GS_VELOCITY + a);
    }
    gs_put(span, GS_WAVE_SPEED, shock.wave_speed);
    gs_put(span, GS_SHOCK_PRESSURE, pressure);
    /* Viscosity limits the step more tightly than a wave of the same speed, most of all beside the
     * axis. */
    const gs_real damping = gs_where(gs_positive(jump), 3.0 * viscous_speed);
    gs_put(span, GS_CROSSING_RATE,
           (gs_sqrt(shock.wave_speed * shock.wave_speed + damping * damping) +
            gs_sqrt(speed_squared)) /
               size);
    return pressure;
}

/* The same for sand and metal, which take the work of that pressure as heat. */
GS_INLINE void gs_heat_by_shocks(const gs_solver *solver, gs_span span, gs_shock shock,
                                 gs_real divergence)
{
    const gs_real before = gs_get(span, GS_SHOCK_PRESSURE);
    const gs_real after = gs_resist_shocks(solver, span, shock);
    gs_put(span, GS_ENERGY,
           gs_get(span, GS_ENERGY) -
               0.5 * solver->step_size * divergence * (before + after) / shock.density);
}

/* Find the cells of points that have moved, and keep the largest crossing rate in `fastest`. */
GS_INLINE void gs_finish_points(const gs_solver *solver, gs_tile *tile, const gs_group *group,
                                gs_span span, gs_real *fastest)
{
    const gs_mask used = gs_first_lanes(span.count);
    const gs_real rate = gs_get(span, GS_CROSSING_RATE);
    *fastest = gs_max(gs_where(used, rate), *fastest);
    const unsigned broken = gs_bits(used & ~gs_finite(rate + gs_get(span, GS_ENERGY)));
    if (broken != 0) {
        gs_tile_note_fault(tile, GS_FAULT_NOT_FINITE, group, span.packet,
                           span.first + __builtin_ctz(broken));
    }
    gs_mask stayed = used;
    GS_EACH (a, GS_DIM) {
        const gs_real x = gs_get(span, GS_POSITION + a);
        stayed &= gs_greater(x, gs_get_cell(span, a, GS_CELL_LOWER)) &
                  gs_less(x, gs_get_cell(span, a, GS_CELL_UPPER));
    }
    for (unsigned lanes = gs_bits(used & ~stayed); lanes != 0; lanes &= lanes - 1) {
        gs_points_relocate(solver, tile, group, span.packet, span.first + __builtin_ctz(lanes));
    }
}

#endif
