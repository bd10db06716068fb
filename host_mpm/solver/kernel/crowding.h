/* Points under pressure drift into bunches, and then claim more volume than there is. Unchecked,
 * that swallows matter and lets the pressure sag; see "Crowding" in docs/solver.md. */
#ifndef GS_MPM_CROWDING_H
#define GS_MPM_CROWDING_H

#include "motion.h"

/* The excess of volume that counts. Less is the ripple of points within their cells. More comes
 * from spray or from points much larger than their cell, and is no measure of bunching. */
#define GS_LEAST_CROWDING 0.001
#define GS_MOST_CROWDING  0.1

/* While a wave crosses a cell, the pressure rises by this times the excess, as a share of itself.
 */
#define GS_REPACKING_RATE 0.5

/* Points bunch by crossing cells, and those that stand may just have been seeded so. The rate falls
 * with their speed, below this share of the wave speed. */
#define GS_CROWDING_SPEED 0.03

typedef struct {
    gs_real fill; /* the share of the volume around a point that points claim */
    gs_real cell_size;
} gs_crowd;

GS_INLINE gs_real gs_crowding_strain(const gs_solver *solver, gs_span span, gs_crowd crowd,
                                     gs_real pressure, gs_real impedance)
{
    const gs_real excess = gs_clamp(crowd.fill - (1.0 + GS_LEAST_CROWDING), 0.0, GS_MOST_CROWDING);
    const gs_real wave_speed = gs_get(span, GS_WAVE_SPEED);
    const gs_real speed = gs_min(wave_speed, gs_speed(span) * (1.0 / GS_CROWDING_SPEED));
    return GS_REPACKING_RATE * solver->step_size * excess * gs_at_least(pressure, 0.0) * speed *
           gs_inverse_or_zero(impedance * wave_speed * crowd.cell_size);
}

GS_INLINE void gs_repack_sand(const gs_solver *solver, gs_span span, gs_crowd crowd)
{
    const gs_syms stress = gs_get_stress(span);
    const gs_real density = gs_get(span, GS_DENSITY);
    const gs_real porosity = gs_get(span, GS_POROSITY);
    const gs_real strain =
        gs_crowding_strain(solver, span, crowd, gs_syms_trace(&stress) * (-1.0 / 3),
                           density * gs_get(span, GS_WAVE_SPEED));
    gs_put(span, GS_DENSITY, density + density * strain);
    gs_put(span, GS_POROSITY, porosity - (1.0 - porosity) * strain);
    GS_EACH (k, GS_COMPONENTS) {
        const gs_real elastic = gs_get(span, GS_ELASTIC + k);
        gs_put(span, GS_ELASTIC + k,
               elastic - (2.0 / 3) * strain * (elastic + (k < 3 ? 1.0 : 0.0)));
    }
}

/* The energy of gas follows from its volume, so only the water shrinks. */
GS_INLINE void gs_repack_water(const gs_solver *solver, const gs_body *body, gs_span span,
                               gs_crowd crowd)
{
    const gs_real density = gs_get(span, GS_DENSITY);
    const gs_real impedance =
        gs_at_least(density * gs_get(span, GS_WAVE_SPEED), solver->water_impedance);
    const gs_real strain =
        gs_crowding_strain(solver, span, crowd, gs_get(span, GS_PORE_PRESSURE), impedance);
    if (gs_saturation(body) < 1.0) {
        const gs_real own = gs_get(span, GS_OWN_DENSITY) * (1.0 + strain);
        gs_put(span, GS_OWN_DENSITY, own);
        gs_put(span, GS_DENSITY, density / (1.0 - strain * density / own));
    } else {
        gs_put(span, GS_DENSITY, density + density * strain);
    }
}

/* Shrink the points that claim more than the volume around them. Their energy stays as it is. */
GS_INLINE void gs_repack(const gs_solver *solver, const gs_body *body, gs_span span, gs_phase phase,
                         gs_crowd crowd)
{
    if (!gs_any(gs_above(crowd.fill, 1.0 + GS_LEAST_CROWDING))) {
        return;
    }
    if (phase == GS_PHASE_SAND) {
        gs_repack_sand(solver, span, crowd);
    } else {
        gs_repack_water(solver, body, span, crowd);
    }
}

#endif
