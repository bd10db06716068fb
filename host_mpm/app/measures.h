/* Lengths and kinds of the things in a problem. */
#ifndef GS_MPM_MEASURES_H
#define GS_MPM_MEASURES_H

#include "model/problem.h"
#include "toolkit/base/text.h"

double gs_vec_length(const gs_vec *vector);
double gs_box_side(const gs_box *box, int axis);
gs_box gs_box_intersection(const gs_box *a, const gs_box *b);

/* False for y in 2D. */
static inline bool gs_axis_is_used(gs_geometry geometry, int axis)
{
    return axis != GS_Y || geometry == GS_3D;
}

/* A difference of position below this is round-off. [m] */
double gs_position_tolerance(const gs_problem *problem);

/* Whether its nose and tail differ. */
static inline bool gs_shape_has_tip(const gs_shape *shape)
{
    return shape->type == GS_SHAPE_CONE || shape->type == GS_SHAPE_OGIVE ||
           shape->type == GS_SHAPE_PROFILE;
}

bool gs_body_is_solid(const gs_body *body);

/* Of a solid, of free water, or of a sand with its pore water. [kg/m3] */
double gs_body_density(const gs_problem *problem, const gs_body *body);
/* The least extent that the grid must resolve; a box's sides that span the domain do not count. */
double gs_body_thickness(const gs_problem *problem, const gs_body *body);

bool gs_problem_has_kind(const gs_problem *problem, gs_body_kind kind);
bool gs_problem_has_deformable_solid(const gs_problem *problem);
bool gs_problem_has_water(const gs_problem *problem);
/* z of the highest sand at time zero, or NaN if there is none. */
double gs_sand_surface(const gs_problem *problem);

/* "3 mm" and "154 µs" */
gs_label gs_length_text(double length);
gs_label gs_time_text(double time);

#endif
