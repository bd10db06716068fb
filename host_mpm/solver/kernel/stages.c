/* The table of stages. */
#include "stages.h"

extern const gs_kernels GS_KERNEL(gs_kernels);
const gs_kernels GS_KERNEL(gs_kernels) = {gs_scatter_tile,    gs_spread_pressure, gs_touch_solids,
                                          gs_echo_velocities, gs_update_nodes,    gs_advance_points,
                                          gs_advance_water};
