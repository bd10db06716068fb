/* Partly saturated sand whose water and gas cannot leave: undrained.h with gas in the pores. */
#ifndef GRAINSHOCK_MOIST_H
#define GRAINSHOCK_MOIST_H

#include "undrained.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One atmosphere [Pa]. */
#define GS_STANDARD_GAS_PRESSURE 101325.0

typedef struct {
    gs_water water;
    double gas_pressure; /* p_a > 0: the absolute pressure at which the pore pressure is 0 [Pa] */
} gs_pore_fluid;

typedef struct {
    /* Its water's density is the mass of water per volume of water and gas together. Without water
     * the sand is dry, and has no pore pressure. */
    gs_undrained_state mixture;
    /* The volume of the gas at a pore pressure of 0, per mass of sand; no update changes it
     * [m3/kg] */
    double gas_content;
} gs_moist_state;

typedef struct {
    gs_undrained_response mixture; /* its wave speed is that of small waves, by Wood's modulus */
    double saturation;             /* the share of the pores that water fills */
    double full_wave_speed;        /* were the pores full: size time steps by this [m/s] */
} gs_moist_response;

typedef struct {
    gs_undrained_batch mixture;
    const double *gas_content;            /* in */
    double *saturation, *full_wave_speed; /* out; each may be NULL */
} gs_moist_batch;

/* Fill the share `saturation` of the pores of `dry` with water and the rest with gas, both at
 * `pore_pressure`. 0 gives dry sand, and 1 the state of gs_undrained_saturate. The message starts
 * with the key at fault. `error` may be NULL. */
GS_API gs_status gs_moist_fill(const gs_sand *sand, const gs_pore_fluid *fluid,
                               const gs_sand_state *dry, double saturation, double pore_pressure,
                               gs_moist_state *state, gs_error *error);

/* As their namesakes in undrained.h. */
GS_API gs_status gs_moist_respond(const gs_sand *sand, const gs_pore_fluid *fluid,
                                  const gs_moist_state *state, gs_moist_response *response);
GS_API gs_status gs_moist_update(const gs_sand *sand, const gs_pore_fluid *fluid,
                                 const gs_control *control, const gs_mat *increment,
                                 double duration, gs_moist_state *state,
                                 gs_moist_response *response, gs_counters *counters);
GS_API gs_status gs_moist_update_batch(const gs_sand *sand, const gs_pore_fluid *fluid,
                                       const gs_control *control, const gs_moist_batch *batch,
                                       gs_counters *counters);

#ifdef __cplusplus
}
#endif
#endif
