#include "measures.h"

#include "toolkit/units/units.h"

#include <math.h>

double gs_vec_length(const gs_vec *vector)
{
    return hypot(hypot(vector->c[GS_X], vector->c[GS_Y]), vector->c[GS_Z]);
}

double gs_box_side(const gs_box *box, int axis)
{
    return box->upper.c[axis] - box->lower.c[axis];
}

gs_box gs_box_intersection(const gs_box *a, const gs_box *b)
{
    gs_box shared;
    for (int axis = 0; axis < GS_AXES; axis++) {
        shared.lower.c[axis] = fmax(a->lower.c[axis], b->lower.c[axis]);
        shared.upper.c[axis] = fmin(a->upper.c[axis], b->upper.c[axis]);
    }
    return shared;
}

double gs_position_tolerance(const gs_problem *problem)
{
    return 1e-9 * gs_box_side(&problem->domain.box, GS_Z);
}

bool gs_body_is_solid(const gs_body *body)
{
    return body->kind != GS_BODY_SAND && body->kind != GS_BODY_WATER;
}

double gs_body_density(const gs_problem *problem, const gs_body *body)
{
    if (gs_body_is_solid(body)) {
        return body->solid.density;
    }
    if (body->kind == GS_BODY_WATER) {
        return problem->water.density;
    }
    return (1.0 - body->porosity) * body->sand.params.grain_density +
           (body->wet ? body->porosity * body->saturation * problem->water.density : 0.0);
}

double gs_body_thickness(const gs_problem *problem, const gs_body *body)
{
    const gs_shape *shape = &body->shape;
    if (shape->type != GS_SHAPE_BOX) {
        return fmin(shape->diameter, shape->length);
    }
    double thickness = gs_box_side(&shape->box, GS_Z);
    for (int axis = GS_X; axis < GS_Z; axis++) {
        const double side = gs_box_side(&shape->box, axis);
        if (side < gs_box_side(&problem->domain.box, axis)) {
            thickness = fmin(thickness, side);
        }
    }
    return thickness;
}

bool gs_problem_has_kind(const gs_problem *problem, gs_body_kind kind)
{
    for (int b = 0; b < problem->body_count; b++) {
        if (problem->bodies[b].kind == kind) {
            return true;
        }
    }
    return false;
}

bool gs_problem_has_deformable_solid(const gs_problem *problem)
{
    return gs_problem_has_kind(problem, GS_BODY_ELASTIC) ||
           gs_problem_has_kind(problem, GS_BODY_JOHNSON_COOK);
}

bool gs_problem_has_water(const gs_problem *problem)
{
    for (int b = 0; b < problem->body_count; b++) {
        if (problem->bodies[b].wet || problem->bodies[b].kind == GS_BODY_WATER) {
            return true;
        }
    }
    return false;
}

double gs_sand_surface(const gs_problem *problem)
{
    double surface = NAN;
    for (int b = 0; b < problem->body_count; b++) {
        if (problem->bodies[b].kind == GS_BODY_SAND) {
            surface = fmax(surface, gs_shape_bounds(&problem->bodies[b].shape).upper.c[GS_Z]);
        }
    }
    return surface;
}

gs_label gs_length_text(double length)
{
    return gs_quantity_text(length, GS_DIM_LENGTH);
}

gs_label gs_time_text(double time)
{
    return gs_quantity_text(time, GS_DIM_TIME);
}
