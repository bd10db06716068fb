/* The wave speed of pore water, for the first time step and for all the others. */
#ifndef GS_MPM_WAVES_H
#define GS_MPM_WAVES_H

#include "material/laws.h"
#include "state.h"

typedef struct {
    gs_real speed;
    gs_real inertia; /* the density that the pore pressure feels */
} gs_pore_wave;

/* Cavitated water may close within a step, so it counts as if it had. */
GS_INLINE gs_real gs_closed_modulus(const gs_solver *solver, const gs_water_points *points)
{
    const gs_water *water = &solver->problem->water;
    return gs_max(points->bulk_modulus, water->bulk_modulus / water->density * points->density);
}

/* Without drag, w^2 = (K_f / n) (n / rho_f + (1 - n) / rho_s). */
GS_INLINE gs_pore_wave gs_pore_wave_of(const gs_solver *solver, gs_real density,
                                       gs_real bulk_modulus, gs_real porosity)
{
    const gs_real mobility = porosity + (1.0 - porosity) * density * solver->per_grain_density;
    return (gs_pore_wave){gs_sqrt(bulk_modulus * mobility / (porosity * density)),
                          density / mobility};
}

#endif
