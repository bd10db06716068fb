#include "shape.h"

#include <math.h>

/* Every shape but the box is a body of revolution about `direction`. `along` is measured from the
 * centre towards the nose, and the shoulder is where the nose meets the shank. */

static bool is_pointed(const gs_shape *shape)
{
    return shape->type == GS_SHAPE_CONE || shape->type == GS_SHAPE_OGIVE;
}

static double nose_length(const gs_shape *shape)
{
    return is_pointed(shape) ? shape->nose_length : 0.0;
}

double gs_shape_shoulder(const gs_shape *shape)
{
    return 0.5 * shape->length - nose_length(shape);
}

double gs_ogive_arc(const gs_shape *shape)
{
    const double radius = 0.5 * shape->diameter;
    return (radius * radius + shape->nose_length * shape->nose_length) / shape->diameter;
}

/* The angle through which that arc turns. */
static double ogive_angle(const gs_shape *shape)
{
    return asin(fmin(shape->nose_length / gs_ogive_arc(shape), 1.0));
}

double gs_shape_radius_at(const gs_shape *shape, double along)
{
    const double radius = 0.5 * shape->diameter;
    if (shape->type == GS_SHAPE_SPHERE) {
        return sqrt(fmax(radius * radius - along * along, 0.0));
    }
    const double ahead = along - gs_shape_shoulder(shape);
    if (ahead <= 0.0 || !is_pointed(shape)) {
        return radius;
    }
    if (shape->type == GS_SHAPE_CONE) {
        return radius * (1.0 - ahead / shape->nose_length);
    }
    const double arc = gs_ogive_arc(shape);
    return radius - arc + sqrt(fmax(arc * arc - ahead * ahead, 0.0));
}

static bool box_contains(const gs_box *box, const gs_vec *position)
{
    for (int a = 0; a < GS_AXES; a++) {
        if (position->c[a] < box->lower.c[a] || position->c[a] > box->upper.c[a]) {
            return false;
        }
    }
    return true;
}

bool gs_shape_contains(const gs_shape *shape, const gs_vec *position)
{
    if (shape->type == GS_SHAPE_BOX) {
        return box_contains(&shape->box, position);
    }

    double along = 0.0;
    double distance2 = 0.0;
    for (int a = 0; a < GS_AXES; a++) {
        const double offset = position->c[a] - shape->centre.c[a];
        along += offset * shape->direction.c[a];
        distance2 += offset * offset;
    }
    if (shape->type == GS_SHAPE_SPHERE) {
        return distance2 <= 0.25 * shape->diameter * shape->diameter;
    }
    if (fabs(along) > 0.5 * shape->length) {
        return false;
    }
    if (shape->type == GS_SHAPE_PROFILE) {
        return gs_outline_contains(shape->outline,
                                   (gs_vertex){along, sqrt(fmax(distance2 - along * along, 0.0))});
    }
    const double radius = gs_shape_radius_at(shape, along);
    return distance2 - along * along <= radius * radius;
}

/* How far the shape reaches from its centre along a line at this cosine to its direction. */
static double reach(const gs_shape *shape, double cosine)
{
    const double radius = 0.5 * shape->diameter;
    if (shape->type == GS_SHAPE_SPHERE) {
        return radius;
    }

    const double sine = sqrt(fmax(1.0 - cosine * cosine, 0.0));
    if (shape->type == GS_SHAPE_PROFILE) {
        return gs_outline_reach(shape->outline, cosine, sine);
    }
    const double tail_rim = -0.5 * shape->length * cosine + radius * sine;
    const double shoulder_rim = gs_shape_shoulder(shape) * cosine + radius * sine;
    double furthest = fmax(fmax(tail_rim, shoulder_rim), 0.5 * shape->length * cosine);
    if (shape->type == GS_SHAPE_OGIVE && cosine > 0.0 && cosine < sin(ogive_angle(shape))) {
        furthest = fmax(furthest, shoulder_rim + gs_ogive_arc(shape) * (1.0 - sine));
    }
    return furthest;
}

gs_box gs_shape_bounds(const gs_shape *shape)
{
    if (shape->type == GS_SHAPE_BOX) {
        return shape->box;
    }
    gs_box bounds;
    for (int a = 0; a < GS_AXES; a++) {
        bounds.lower.c[a] = shape->centre.c[a] - reach(shape, -shape->direction.c[a]);
        bounds.upper.c[a] = shape->centre.c[a] + reach(shape, shape->direction.c[a]);
    }
    return bounds;
}

static double box_volume(const gs_box *box, gs_geometry geometry)
{
    const double height = box->upper.c[GS_Z] - box->lower.c[GS_Z];
    if (geometry == GS_AXISYMMETRIC) {
        const double inner = fmax(box->lower.c[GS_X], 0.0);
        const double outer = fmax(box->upper.c[GS_X], 0.0);
        return M_PI * (outer * outer - inner * inner) * height;
    }
    const double depth = geometry == GS_PLANAR ? 1.0 : box->upper.c[GS_Y] - box->lower.c[GS_Y];
    return (box->upper.c[GS_X] - box->lower.c[GS_X]) * depth * height;
}

static double cut_area(const gs_shape *shape)
{
    const double radius = 0.5 * shape->diameter;
    if (shape->type == GS_SHAPE_SPHERE) {
        return M_PI * radius * radius;
    }
    const double nose = nose_length(shape);
    const double shank = shape->diameter * (shape->length - nose);
    if (shape->type != GS_SHAPE_OGIVE) {
        return shank + radius * nose;
    }
    const double arc = gs_ogive_arc(shape);
    return shank + arc * arc * ogive_angle(shape) - nose * (arc - radius);
}

static double revolved_volume(const gs_shape *shape)
{
    const double radius = 0.5 * shape->diameter;
    const double section = M_PI * radius * radius;
    if (shape->type == GS_SHAPE_SPHERE) {
        return section * radius * 4.0 / 3.0;
    }
    const double nose = nose_length(shape);
    const double shank = section * (shape->length - nose);
    if (shape->type != GS_SHAPE_OGIVE) {
        return shank + section * nose / 3.0;
    }
    const double arc = gs_ogive_arc(shape);
    return shank + M_PI * (arc * arc * (nose - (arc - radius) * ogive_angle(shape)) -
                           nose * nose * nose / 3.0);
}

double gs_shape_volume(const gs_shape *shape, gs_geometry geometry)
{
    if (shape->type == GS_SHAPE_BOX) {
        return box_volume(&shape->box, geometry);
    }
    if (shape->type == GS_SHAPE_PROFILE) {
        return geometry == GS_PLANAR ? 2.0 * gs_outline_area(shape->outline)
                                     : gs_outline_volume(shape->outline);
    }
    return geometry == GS_PLANAR ? cut_area(shape) : revolved_volume(shape);
}
