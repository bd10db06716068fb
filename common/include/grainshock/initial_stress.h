/* Starting from a geostatic or other initial stress. */
#ifndef GRAINSHOCK_INITIAL_STRESS_H
#define GRAINSHOCK_INITIAL_STRESS_H

#include "sand.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The state at T0 that has this effective stress and, under that stress, this porosity.
 *
 * GS_BAD_INPUT, with `state` unwritten, for a mean tension, a stress outside the yield surface, or
 * sand too loose to carry any; but below 1e-5 p_r these start stress-free. `error` may be NULL. */
GS_API gs_status gs_sand_state_from_stress(const gs_sand *sand, double porosity, double breakage,
                                           const gs_sym *stress, gs_sand_state *state,
                                           gs_error *error);

#ifdef __cplusplus
}
#endif
#endif
