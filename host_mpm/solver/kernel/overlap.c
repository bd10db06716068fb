/* Adding up the copies of shared nodes. */
#include "stages.h"

void gs_find_overlaps(const gs_solver *solver, const gs_tile *tile, gs_overlaps *overlaps)
{
    gs_neighbour neighbours[GS_MAX_NEIGHBOURS];
    const int count = gs_grid_neighbours(&solver->grid, tile->index, neighbours);
    int nodes[GS_DIM];
    for (int a = 0; a < GS_DIM; a++) {
        nodes[a] = gs_grid_tile_nodes(&solver->grid, &tile->place, a);
    }
    overlaps->own = tile;
    overlaps->count = 0;
    for (int k = 0; k < count; k++) {
        gs_overlap overlap = {.tile = solver->directory[neighbours[k].tile], .extent = {1, 1, 1}};
        if (overlap.tile == NULL) {
            continue;
        }
        for (int a = 0, stride = 1; a < GS_DIM; a++, stride *= GS_SIDE) {
            const int offset = neighbours[k].offset.c[a];
            overlap.extent[a] = offset == 0 ? nodes[a] : 2;
            overlap.own_first += offset > 0 ? stride * GS_TILE_CELLS(GS_DIM) : 0;
            overlap.their_first += offset < 0 ? stride * GS_TILE_CELLS(GS_DIM) : 0;
        }
        overlaps->with[overlaps->count++] = overlap;
    }
}

/* Add a run of nodes to those at `to`, or put it in their place. */
GS_INLINE void add_run(int width, int count, bool replaces, const double *restrict from,
                       double *restrict to)
{
    _Pragma("GCC unroll 8") for (int i = 0; i < count; i++)
    {
        if (width == 1) {
            to[i] = replaces ? from[i] : to[i] + from[i];
            continue;
        }
        GS_EACH (k, GS_PARTS) {
            const gs_part part = ((const gs_grid_node *)from)[i].part[k];
            gs_part *sum = &((gs_grid_node *)to)[i].part[k];
            *sum = replaces ? part : *sum + part;
        }
    }
}

GS_INLINE void add_overlap(const gs_overlap *overlap, int width, int columns, const double *from,
                           double *to)
{
    for (int k = 0; k < overlap->extent[2]; k++) {
        for (int j = 0; j < overlap->extent[1]; j++) {
            const ptrdiff_t row = (ptrdiff_t)(k * GS_SIDE + j) * GS_SIDE;
            add_run(width, columns, false, from + (overlap->their_first + row) * width,
                    to + (overlap->own_first + row) * width);
        }
    }
}

typedef enum { CLEAR_RIM, ADD_OWN } rim_task;

/* The tiles that come before this one reach only the first two nodes along each axis. So just that
 * rim needs clearing, and beyond it the tile's own copy starts the sum. */
GS_INLINE void visit_rim(rim_task task, int width, const double *own, double *sum)
{
    static const gs_grid_node zeros[GS_SIDE];
    const int rim = 2 * width;
    for (int row = 0; row < GS_ROWS; row++) {
        const bool whole = row % GS_SIDE < 2 || (GS_DIM == 3 && row < 2 * GS_SIDE);
        const ptrdiff_t at = (ptrdiff_t)row * GS_SIDE * width;
        const double *from = task == CLEAR_RIM ? (const double *)zeros : own + at;
        if (whole) {
            add_run(width, GS_SIDE, task == CLEAR_RIM, from, sum + at);
            continue;
        }
        add_run(width, 2, task == CLEAR_RIM, from, sum + at);
        if (task == ADD_OWN) {
            add_run(width, GS_SIDE - 2, true, from + rim, sum + at + rim);
        }
    }
}

GS_INLINE void sum_copies(const gs_overlaps *overlaps, int slot, int plane, int width, double *sum)
{
    if (overlaps->own->buffers[slot] != NULL) {
        visit_rim(CLEAR_RIM, width, NULL, sum);
        memset(sum + (ptrdiff_t)GS_ROWS * GS_SIDE * width, 0,
               sizeof *sum * (GS_NODES - GS_ROWS * GS_SIDE) * (size_t)width);
    } else {
        memset(sum, 0, sizeof *sum * GS_NODES * (size_t)width);
    }
    for (const gs_overlap *at = overlaps->with; at < overlaps->with + overlaps->count; at++) {
        if (at->tile->buffers[slot] == NULL) {
            continue;
        }
        const double *from = at->tile->buffers[slot] + (ptrdiff_t)plane * GS_NODES * width;
        /* Constant sizes let the compiler unroll. A neighbour along x shares two columns. */
        if (at->tile == overlaps->own) {
            visit_rim(ADD_OWN, width, from, sum);
        } else if (at->extent[0] == 2) {
            add_overlap(at, width, 2, from, sum);
        } else {
            add_overlap(at, width, at->extent[0], from, sum);
        }
    }
}

bool gs_sum_overlaps(const gs_solver *solver, const gs_overlaps *overlaps, int slot, int plane,
                     double *sum)
{
    bool found = false;
    for (int k = 0; k < overlaps->count && !found; k++) {
        found = overlaps->with[k].tile->buffers[slot] != NULL;
    }
    if (found && gs_buffer_width(solver, slot) == 1) {
        sum_copies(overlaps, slot, plane, 1, sum);
    } else if (found) {
        sum_copies(overlaps, slot, plane, GS_CHANNELS, sum);
    }
    return found;
}

const double *gs_invert_node_volumes(const gs_tile *tile, const gs_workspace *work)
{
    double *all = gs_scalars(work, GS_NODE_SCALAR);
    const gs_cell_table *cells = &tile->cells;
    for (int row = 0; row < GS_ROWS; row++) {
        const double of_row = cells->per_node_size[1][row % GS_SIDE] *
                              (GS_DIM == 3 ? cells->per_node_size[2][row / GS_SIDE] : 1.0);
        for (int i = 0; i < GS_SIDE; i++) {
            all[row * GS_SIDE + i] = of_row * cells->per_node_size[0][i];
        }
    }
    return all;
}
