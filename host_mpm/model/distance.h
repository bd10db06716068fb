/* How far a place is from the surface of a shape. */
#ifndef GS_MPM_DISTANCE_H
#define GS_MPM_DISTANCE_H

#include "shape.h"

typedef struct {
    double distance; /* negative inside [m] */
    gs_vec normal;   /* of unit length, outwards, at the nearest point of the surface */
} gs_nearest;

gs_nearest gs_shape_nearest(const gs_shape *shape, const gs_vec *position);

#endif
