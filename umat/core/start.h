/* The state in which a fresh point starts. */
#ifndef GS_PLUGIN_START_H
#define GS_PLUGIN_START_H

#include "call.h"

/* `variables` are the point's state variables, with which it may give its own breakage, porosity,
 * pore pressure, saturation and total stress. `stress` is the host's. `error` may be NULL. */
gs_status gs_start_point(const gs_call *call, const double variables[GS_STATE_COUNT],
                         const gs_sym *stress, gs_moist_state *start, gs_error *error);

#endif
