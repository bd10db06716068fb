/* The shapes of bodies.
 *
 * z points up. 2D problems use x (the radius, in axisymmetry) and z, and cut each shape at y = 0.
 */
#ifndef GS_MPM_SHAPE_H
#define GS_MPM_SHAPE_H

#include "outline.h"

typedef enum { GS_X, GS_Y, GS_Z, GS_AXES } gs_axis;

typedef enum { GS_AXISYMMETRIC, GS_PLANAR, GS_3D } gs_geometry;

typedef struct {
    double c[GS_AXES];
} gs_vec;

typedef struct {
    gs_vec lower, upper; /* [m] */
} gs_box;

typedef enum {
    GS_SHAPE_BOX, /* along the axes: layers and rectangular plates */
    GS_SHAPE_SPHERE,
    GS_SHAPE_CYLINDER, /* also a round plate */
    GS_SHAPE_CONE,     /* a conical nose on a cylindrical shank */
    GS_SHAPE_OGIVE,    /* a tangent ogive nose on a cylindrical shank */
    GS_SHAPE_PROFILE   /* any outline, turned about its axis */
} gs_shape_type;

typedef struct {
    gs_shape_type type;
    gs_box box;          /* GS_SHAPE_BOX only; finite */
    gs_vec centre;       /* half way between tail and nose [m] */
    gs_vec direction;    /* unit vector from tail to nose */
    double diameter;     /* [m] */
    double length;       /* from tail to nose [m] */
    double nose_length;  /* cone and ogive; at most `length` [m] */
    gs_outline *outline; /* of a profile, which has its diameter and length; else NULL */
} gs_shape;

bool gs_shape_contains(const gs_shape *shape, const gs_vec *position);

/* Of a sphere, cylinder, cone or ogive, at a place between its tail and nose [m]. */
double gs_shape_radius_at(const gs_shape *shape, double along);

/* How far ahead of the centre the nose meets the shank [m]. */
double gs_shape_shoulder(const gs_shape *shape);

/* Radius of the arc that is tangent to the shank and passes through the tip [m]. */
double gs_ogive_arc(const gs_shape *shape);

/* Its direction; straight down for a box. */
static inline gs_vec gs_shape_axis(const gs_shape *shape)
{
    return shape->type == GS_SHAPE_BOX ? (gs_vec){{0.0, 0.0, -1.0}} : shape->direction;
}

/* The smallest box along the axes that holds the shape. */
gs_box gs_shape_bounds(const gs_shape *shape);

/* Exact volume of the whole shape [m3]; in planar geometry the area of its cut, times 1 m. In
 * axisymmetry a box is the ring that it sweeps, from x = 0 outwards. */
double gs_shape_volume(const gs_shape *shape, gs_geometry geometry);

#endif
