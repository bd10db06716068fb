/* The stress update together with its algorithmic tangent, for implicit hosts. */
#ifndef GRAINSHOCK_TANGENT_H
#define GRAINSHOCK_TANGENT_H

#include "moist.h"

#ifdef __cplusplus
extern "C" {
#endif

/* c[i][j] = d(J stress_i) / (J d strain_j), where the strain is added at the end of the increment,
 * f -> (1 + strain) f, and its shears are engineering ones. That is the Jaumann modulus of the
 * Kirchhoff stress over J. It is unsymmetric when the sand flows, and zero in separated dry sand.
 * For an increment that is the identity it is the elastic one. */
typedef struct {
    double c[GS_SYM_COUNT][GS_SYM_COUNT];
} gs_tangent;

/* gs_sand_update, and the derivative of its stress with the splitting held fixed. */
GS_API gs_status gs_sand_update_tangent(const gs_sand *sand, const gs_control *control,
                                        const gs_mat *increment, double pore_pressure,
                                        gs_sand_state *state, gs_sand_response *response,
                                        gs_tangent *tangent);

/* The same for gs_sand_update_timed. The derivative includes the change of the strain rate. */
GS_API gs_status gs_sand_update_tangent_timed(const gs_sand *sand, const gs_control *control,
                                              const gs_mat *increment, double duration,
                                              double pore_pressure, gs_sand_state *state,
                                              gs_sand_response *response, gs_tangent *tangent);

/* gs_undrained_update, and the derivative of its total stress. */
GS_API gs_status gs_undrained_update_tangent(const gs_sand *sand, const gs_water *water,
                                             const gs_control *control, const gs_mat *increment,
                                             double duration, gs_undrained_state *state,
                                             gs_undrained_response *response, gs_tangent *tangent);

/* The same for gs_moist_update. */
GS_API gs_status gs_moist_update_tangent(const gs_sand *sand, const gs_pore_fluid *fluid,
                                         const gs_control *control, const gs_mat *increment,
                                         double duration, gs_moist_state *state,
                                         gs_moist_response *response, gs_tangent *tangent);

#ifdef __cplusplus
}
#endif
#endif
