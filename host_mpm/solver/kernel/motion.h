/* What every kind of point does in a step: move, resist shocks, and limit the next step. */
#ifndef GS_MPM_MOTION_H
#define GS_MPM_MOTION_H

#include "solver/tiles.h"
#include "transfer.h"

/* A front that is only a cell or two wide leaves the points in bunches, and ringing. So where the
 * velocity jumps by a hundredth of the wave speed across a cell, the viscous speed rises to the
 * wave speed; but never beyond the second figure, in cells a step, which is what stays stable. A
 * solid steps at its own limit, and has no such room. */
#define GS_FRONT_WIDENING 300.0
#define GS_VISCOUS_NUMBER 0.22

/* A lone drop has next to no mass on its outer nodes, and would ring faster than the step. Water
 * that fills less than this share of the volume pushes, and is strained, less in proportion. */
#define GS_LOOSE_WATER 0.35

/* Isothermal water sheds its heat, but the ledger still counts it. */
GS_INLINE int gs_water_heat_column(const gs_solver *solver)
{
    return solver->problem->water.thermal == GS_ISOTHERMAL ? GS_SHED_HEAT : GS_ENERGY;
}

GS_INLINE void gs_travel(const gs_solver *solver, gs_span span)
{
    GS_EACH (a, GS_DIM) {
        gs_put(span, GS_POSITION + a,
               gs_get(span, GS_POSITION + a) + solver->step_size * gs_get(span, GS_TRAVEL + a));
    }
}

/* FLIP: a point keeps its own velocity and takes only the change. It moves with the grid.
 *
 * Interpolation evens out the changes of the nodes, and so loses the kinetic energy m dv^2 of the
 * nodes less that of the points, mostly in shocks and at contacts. Returns the points' part of that
 * loss. The nodal scheme returns the loss to them as heat, along with that of the drag. */
GS_INLINE gs_real gs_move_points(const gs_solver *solver, gs_span span, const gs_channels *gathered,
                                 gs_phase phase)
{
    const int heat_column = phase == GS_PHASE_WATER ? gs_water_heat_column(solver) : GS_ENERGY;
    gs_real heat = gathered->value[GS_NODE_HEAT];
    gs_real squared = gs_zero();
    GS_EACH (a, GS_DIM) {
        const gs_real change = gathered->value[gs_change_channel(phase) + a];
        squared += change * change;
        gs_put(span, GS_VELOCITY + a, gs_get(span, GS_VELOCITY + a) + change);
        gs_put(span, GS_TRAVEL + a, gathered->value[GS_NEW_VELOCITY + a]);
    }
    /* Water moves last, since its splines serve again. A sub-cycled solid moves by its last
     * velocity: the mean over its cycles would lag the springs of contact, and they would give
     * energy. */
    if (phase == GS_PHASE_SAND || (phase == GS_PHASE_SOLID && gs_is_last_cycle(solver))) {
        gs_travel(solver, span);
    }
    if (solver->nodal) {
        heat = gs_at_least(heat - gs_nodal_heat_share(phase) * squared, 0.0);
    }
    if (solver->nodal || phase == GS_PHASE_WATER) {
        gs_put(span, heat_column, gs_get(span, heat_column) + heat);
    }
    return gs_where(gs_first_lanes(span.count),
                    (solver->nodal ? heat : -gs_counted_loss(solver, phase) * squared) *
                        gs_get(span, GS_MASS));
}

/* Points move along straight lines, which changes a volume by 1 + dt div v, and not by the
 * exponential that the laws integrate. This takes off the difference, and leaves shear and spin. */
GS_INLINE gs_mats gs_straightened(const gs_solver *solver, const gs_mats *gradient)
{
    const gs_real excess =
        (solver->nodal ? 0.0 : 0.25 * solver->step_size) * gs_mats_trace(gradient);
    gs_mats result;
    GS_EACH_ENTRY (i, j) {
        result.c[i][j] = gradient->c[i][j] - excess * (gradient->c[i][j] + gradient->c[j][i]);
    }
    return result;
}

/* A marker stays normal to its plane of the material, so it turns by -L^T, and it fades wherever
 * the outer layer is drawn thin. Gives the velocity of its tip from the point, and returns the rate
 * of strain along it. */
GS_INLINE gs_real gs_carry_marker(const gs_solver *solver, gs_span span, gs_real size,
                                  const gs_mats *gradient, gs_real tip_velocity[GS_DIM])
{
    gs_real turned[GS_DIM];
    gs_real before = gs_zero();
    gs_real after = gs_zero();
    gs_real along = gs_zero();
    GS_EACH (i, GS_DIM) {
        const gs_real marker = gs_get(span, GS_MARKER + i);
        turned[i] = marker;
        tip_velocity[i] = gs_zero();
        GS_EACH (k, GS_DIM) {
            turned[i] -= solver->step_size * gradient->c[k][i] * gs_get(span, GS_MARKER + k);
            tip_velocity[i] += gradient->c[i][k] * gs_get(span, GS_MARKER + k);
        }
        before += marker * marker;
        after += turned[i] * turned[i];
        along += marker * tip_velocity[i];
    }
    const gs_real thickening = along * gs_inverse_or_zero(before);
    /* A longer marker would be a lever that the step is not stable for. */
    const gs_real length =
        gs_min(gs_sqrt(before) * (1.0 + solver->step_size * thickening), 0.6 * size);
    const gs_real scale = length * gs_sqrt(gs_inverse_or_zero(after));
    GS_EACH (i, GS_DIM) {
        gs_put(span, GS_MARKER + i, scale * turned[i]);
    }
    return thickening;
}

/* For a point that has moved: from now on its travel is that of its marker. */
GS_INLINE void gs_follow_marker(const gs_solver *solver, gs_span span, gs_real size,
                                const gs_mats *gradient)
{
    if (span.packet->contact == NULL) {
        return;
    }
    gs_real tip_velocity[GS_DIM];
    gs_carry_marker(solver, span, size, gradient, tip_velocity);
    GS_EACH (a, GS_DIM) {
        gs_put(span, GS_TRAVEL + a, gs_get(span, GS_TRAVEL + a) + tip_velocity[a]);
    }
}

GS_INLINE gs_real gs_speed(gs_span span)
{
    gs_real squared = gs_zero();
    GS_EACH (a, GS_DIM) {
        squared += gs_get(span, GS_VELOCITY + a) * gs_get(span, GS_VELOCITY + a);
    }
    return gs_sqrt(squared);
}

typedef struct {
    gs_real wave_speed;
    gs_real divergence; /* of the velocity; 0 where the material offers no resistance */
    gs_real density;
    gs_real limiting_speed; /* for the step: the wave speed, or what that may become in one */
    gs_real more_damping;   /* is added to the linear viscosity */
    gs_real cell_size;
} gs_shock;

/* Set the viscous pressure rho h (c1 c |div v| + c2 h (div v)^2) of compression, and the rate that
 * limits the step. Returns the former. */
GS_INLINE gs_real gs_resist_shocks(const gs_solver *solver, gs_span span, gs_phase phase,
                                   gs_shock shock)
{
    const gs_numerics *numerics = &solver->problem->numerics;
    const gs_real size = shock.cell_size;
    const gs_real jump = gs_at_least(-shock.divergence, 0.0) * size;
    const gs_real viscous_speed =
        (numerics->linear_viscosity + shock.more_damping) * shock.wave_speed +
        numerics->quadratic_viscosity * jump;
    gs_real pressure = shock.density * jump * viscous_speed;

    if (!solver->nodal && phase != GS_PHASE_SOLID) {
        const gs_real widening =
            gs_min(gs_min(GS_FRONT_WIDENING * numerics->quadratic_viscosity * jump,
                          shock.wave_speed + jump),
                   size * (GS_VISCOUS_NUMBER / solver->history.contact_time));
        pressure = gs_max(pressure, shock.density * jump * widening);
    }

    gs_put(span, GS_WAVE_SPEED, shock.wave_speed);
    gs_put(span, GS_SHOCK_PRESSURE, pressure);
    /* Viscosity limits the step more tightly than a wave of the same speed, most of all beside the
     * axis. */
    const gs_real damping = gs_where(gs_positive(jump), 3.0 * viscous_speed);
    gs_put(span, GS_CROSSING_RATE,
           (gs_sqrt(shock.limiting_speed * shock.limiting_speed + damping * damping) +
            gs_speed(span)) /
               size);
    return pressure;
}

/* The same for sand and metal, which take the work of that pressure as heat. */
GS_INLINE void gs_heat_by_shocks(const gs_solver *solver, gs_span span, gs_phase phase,
                                 gs_shock shock, gs_real divergence)
{
    const gs_real before = gs_get(span, GS_SHOCK_PRESSURE);
    const gs_real after = gs_resist_shocks(solver, span, phase, shock);
    gs_put(span, GS_ENERGY,
           gs_get(span, GS_ENERGY) -
               0.5 * gs_step_of(solver, phase) * divergence * (before + after) / shock.density);
}

/* Find the cells of points that have moved, and keep the largest crossing rate in `fastest`. */
GS_INLINE void gs_finish_points(const gs_solver *solver, gs_tile *tile, const gs_group *group,
                                gs_span span, const gs_shapes *shapes, gs_real *fastest)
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
        stayed &= gs_greater(x, shapes->lower[a]) & gs_less(x, shapes->upper[a]);
    }
    for (unsigned lanes = gs_bits(used & ~stayed); lanes != 0; lanes &= lanes - 1) {
        gs_points_relocate(solver, tile, group, span.packet, span.first + __builtin_ctz(lanes));
    }
}

#endif
