/* Where the points of a cell go, and the volumes that they stand for. */
#ifndef GS_MPM_PLACES_H
#define GS_MPM_PLACES_H

#include "solver/grid.h"

typedef struct {
    int body;
    bool is_water;
    gs_vec position; /* in the solver's axes */
    double volume;   /* bulk [m3] */
} gs_place;

typedef gs_status gs_place_visitor(const gs_place *place, void *context);

/* Points sit at the cell's Gauss points, which makes a uniform stress exactly free of force, on a
 * graded grid and about the axis too. Flat faces split the cell; a curved one leaves each point the
 * part of its volume that is inside. `bounds` holds gs_shape_bounds of every body. */
gs_status gs_visit_places(const gs_problem *problem, const gs_grid *grid, const gs_box *bounds,
                          const gs_index *cell, gs_place_visitor *visitor, void *context);

/* About how many points a tile will get, from a few samples. */
double gs_estimate_tile_points(const gs_problem *problem, const gs_grid *grid, int tile);

#endif
