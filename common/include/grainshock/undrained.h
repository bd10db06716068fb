/* Saturated sand whose water cannot leave: the mixture for a host with one velocity field. */
#ifndef GRAINSHOCK_UNDRAINED_H
#define GRAINSHOCK_UNDRAINED_H

#include "water.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    gs_sand_state sand;
    gs_water_state water;
    double water_content; /* mass of water per mass of sand; no update changes it */
} gs_undrained_state;

typedef struct {
    gs_sand_response sand; /* with the effective stress */
    gs_sym stress;         /* total: effective + viscous - pore pressure [Pa] */
    double pore_pressure;  /* [Pa] */
    double density;        /* of sand and water together [kg/m3] */
    double wave_speed;     /* longitudinal, of the mixture [m/s] */
} gs_undrained_response;

/* Arrays of `sand.count` points. None may overlap. */
typedef struct {
    gs_sand_batch sand; /* its stress is the effective one; its pore_pressure is not read */
    double duration;    /* of the increment, as for gs_undrained_update [s] */
    const double *water_content;                      /* in */
    double *water_density, *water_energy, *cavitated; /* in, out */
    double *pore_pressure, *stress[GS_SYM_COUNT];     /* out; the stress is the total one */
    double *wave_speed;                               /* out, or NULL; of the mixture */
} gs_undrained_batch;

/* Fill the pores of `dry` with water at `pore_pressure`. `error` may be NULL. */
GS_API gs_status gs_undrained_saturate(const gs_sand *sand, const gs_water *water,
                                       const gs_sand_state *dry, double pore_pressure,
                                       gs_undrained_state *state, gs_error *error);

/* The response of a state at rest. GS_BAD_INPUT if the state is not valid. */
GS_API gs_status gs_undrained_respond(const gs_sand *sand, const gs_water *water,
                                      const gs_undrained_state *state,
                                      gs_undrained_response *response);

/* gs_sand_update_timed for the mixture, for an increment of any size. `duration` also gives the
 * rate for the water's viscous stress; 0 leaves that out. An increment that would close the pores
 * altogether is GS_RETRY_SMALLER. */
GS_API gs_status gs_undrained_update(const gs_sand *sand, const gs_water *water,
                                     const gs_control *control, const gs_mat *increment,
                                     double duration, gs_undrained_state *state,
                                     gs_undrained_response *response, gs_counters *counters);

/* The same across points, with the promises of gs_sand_update_batch. */
GS_API gs_status gs_undrained_update_batch(const gs_sand *sand, const gs_water *water,
                                           const gs_control *control,
                                           const gs_undrained_batch *batch, gs_counters *counters);

#ifdef __cplusplus
}
#endif
#endif
