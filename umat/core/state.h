/* From a host's state variables to a block of points, and back. */
#ifndef GS_PLUGIN_STATE_H
#define GS_PLUGIN_STATE_H

#include "points.h"
#include "tensors.h"

/* Variable v of point k is first[k + v * stride]. */
typedef struct {
    const gs_host_real *first;
    size_t stride;
} gs_old_state;

typedef struct {
    gs_host_real *first;
    size_t stride;
} gs_new_state;

/* A fresh point starts from the host's stress. The caller then sets the block's increments. */
void gs_points_load(const gs_call *call, int count, gs_old_state state,
                    const gs_old_tensors *stress, double duration, gs_points *points);

/* Writes nothing for a point with an error. A deleted point gets zero stress. */
void gs_points_store(const gs_call *call, const gs_points *points, gs_new_state state,
                     const gs_new_tensors *stress);

#endif
