/* The stress update of the sand, beneath its public forms. */
#ifndef GS_SAND_KERNEL_H
#define GS_SAND_KERNEL_H

#include "material/maths/paths.h"

/* The time that the increments of a batch take [s]. */
typedef struct {
    double of_all;
    const double *of_each; /* if not NULL, it counts instead */
} gs_durations;

typedef gs_status gs_sand_kernel(const gs_sand *sand, const gs_control *control,
                                 const gs_sand_batch *batch, gs_durations durations,
                                 gs_counters *counters);
GS_DECLARE_ON_PATHS(gs_sand_kernel, gs_update_sand);

/* The same source with GS_DIM = 2, which only the solver has. It leaves alone the arrays of the
 * entries that couple z to x or y. It checks nothing, and needs `counters`. */
GS_DECLARE_ON_PATHS(gs_sand_kernel, gs_update_plane_sand);
gs_sand_kernel gs_update_plane_sand;

/* Checks the control, and runs the kernel of its path. `counters` may be NULL. */
gs_sand_kernel gs_update_sand;

#endif
