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

GS_INLINE void add_overlap(const gs_overlap *overlap, int width, int columns,
                           const double *restrict from, double *restrict to)
{
    for (int k = 0; k < overlap->extent[2]; k++) {
        for (int j = 0; j < overlap->extent[1]; j++) {
            const ptrdiff_t row = (ptrdiff_t)(k * GS_SIDE + j) * GS_SIDE;
            const double *source = from + (overlap->their_first + row) * width;
            double *target = to + (overlap->own_first + row) * width;
            for (int i = 0; i < columns; i++) {
                if (width == 1) {
                    target[i] += source[i];
                } else {
                    gs_grid_node *node = (gs_grid_node *)target + i;
                    *node = gs_node_add_scaled(1.0, ((const gs_grid_node *)source)[i], *node);
                }
            }
        }
    }
}

bool gs_sum_overlaps(const gs_solver *solver, const gs_overlaps *overlaps, int slot, int plane,
                     double *sum)
{
    const int width = gs_buffer_width(solver, slot);
    bool found = false;
    for (int k = 0; k < overlaps->count; k++) {
        const gs_overlap *overlap = &overlaps->with[k];
        const double *buffer = overlap->tile->buffers[slot];
        if (buffer == NULL) {
            continue;
        }
        if (!found) {
            memset(sum, 0, sizeof *sum * GS_NODES * (size_t)width);
            found = true;
        }
        const int columns = overlap->extent[0];
        const double *from = buffer + (ptrdiff_t)plane * GS_NODES * width;
        /* Constant sizes let the compiler unroll. A neighbour along x shares two columns. */
        if (width == 1) {
            add_overlap(overlap, 1, columns, from, sum);
        } else if (columns == 2) {
            add_overlap(overlap, GS_CHANNELS, 2, from, sum);
        } else {
            add_overlap(overlap, GS_CHANNELS, columns, from, sum);
        }
    }
    return found;
}

const double *gs_invert_node_volumes(const gs_tile *tile, const gs_workspace *work)
{
    double *all = gs_scalars(work, GS_NODE_SCALAR);
    const gs_cell_table *cells = &tile->cells;
    for (int row = 0; row < (GS_DIM == 3 ? GS_SIDE * GS_SIDE : GS_SIDE); row++) {
        const double of_row = cells->per_node_size[1][row % GS_SIDE] *
                              (GS_DIM == 3 ? cells->per_node_size[2][row / GS_SIDE] : 1.0);
        for (int i = 0; i < GS_SIDE; i++) {
            all[row * GS_SIDE + i] = of_row * cells->per_node_size[0][i];
        }
    }
    return all;
}
