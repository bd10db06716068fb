/* The stages of gs_kernels, and the sum of overlapping buffers, for one dimension and path. */
#ifndef GS_MPM_STAGES_H
#define GS_MPM_STAGES_H

#include "node.h"

#define gs_scatter_tile           GS_KERNEL(gs_scatter_tile)
#define gs_spread_pressure        GS_KERNEL(gs_spread_pressure)
#define gs_touch_solids           GS_KERNEL(gs_touch_solids)
#define gs_echo_velocities        GS_KERNEL(gs_echo_velocities)
#define gs_find_lumped_velocities GS_KERNEL(gs_find_lumped_velocities)
#define gs_invert_node_volumes    GS_KERNEL(gs_invert_node_volumes)
#define gs_update_nodes           GS_KERNEL(gs_update_nodes)
#define gs_advance_points         GS_KERNEL(gs_advance_points)
#define gs_advance_water          GS_KERNEL(gs_advance_water)
#define gs_find_overlaps          GS_KERNEL(gs_find_overlaps)
#define gs_sum_overlaps           GS_KERNEL(gs_sum_overlaps)

void gs_scatter_tile(const gs_solver *solver, gs_tile *tile);
void gs_spread_pressure(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
void gs_touch_solids(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
void gs_echo_velocities(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
bool gs_update_nodes(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
void gs_advance_points(const gs_solver *solver, gs_tile *tile, const gs_workspace *work,
                       double *stress_seconds);
void gs_advance_water(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);

/* What the points of sand and water gather for their echo, into the results. */
void gs_find_lumped_velocities(const gs_solver *solver, const gs_tile *tile,
                               const gs_workspace *work);

/* 1 / the integral of each node's spline, into the workspace's GS_NODE_SCALAR, which is returned.
 */
const double *gs_invert_node_volumes(const gs_tile *tile, const gs_workspace *work);

/* The nodes that a tile shares with one of those around it, or with itself. */
typedef struct {
    const gs_tile *tile;
    int own_first, their_first;
    int extent[3];
} gs_overlap;

typedef struct {
    const gs_tile *own;
    int count;
    gs_overlap with[GS_MAX_NEIGHBOURS];
} gs_overlaps;

void gs_find_overlaps(const gs_solver *solver, const gs_tile *tile, gs_overlaps *overlaps);

/* The whole of one plane of a buffer. False, with nothing written, if no tile has that buffer. */
bool gs_sum_overlaps(const gs_solver *solver, const gs_overlaps *overlaps, int slot, int plane,
                     double *sum);

#endif
