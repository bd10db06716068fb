#include "surface.h"

#include "histories.h"
#include "model/vec.h"

static bool reaches_wall(const gs_solver *solver, int body, int axis, gs_side side)
{
    const gs_grid *grid = &solver->grid;
    const gs_box bounds = gs_shape_bounds(&solver->problem->bodies[body].shape);
    const double near = 1e-6 * grid->finest;
    const double wall = gs_wall_position(grid, axis, side);
    return side == GS_LOWER ? bounds.lower.c[grid->axis[axis]] < wall + near
                            : bounds.upper.c[grid->axis[axis]] > wall - near;
}

bool gs_is_mirrored(const gs_solver *solver, int body, int axis, gs_side side)
{
    return solver->grid.walls[axis][side] == GS_WALL_SYMMETRY &&
           reaches_wall(solver, body, axis, side);
}

bool gs_is_held_by_symmetry(const gs_solver *solver, int body, int axis)
{
    return (axis == 0 && solver->grid.axisymmetric) ||
           gs_is_mirrored(solver, body, axis, GS_LOWER) ||
           gs_is_mirrored(solver, body, axis, GS_UPPER);
}

static bool is_driven_along(const gs_solver *solver, const gs_body *body, int axis)
{
    const gs_axis own = solver->grid.axis[axis];
    bool moves = body->velocity.c[own] != 0.0 || gs_vec_norm(body->spin) > 0.0;
    for (size_t k = 0; k < body->history.count; k++) {
        moves = moves || body->history.samples[k].value.c[own] != 0.0;
    }
    return moves;
}

/* A face that lies on a wall and will stay there is a cut through the body, and no surface. */
static bool is_cut(const gs_solver *solver, int b, int axis, gs_side side)
{
    const gs_body *body = &solver->problem->bodies[b];
    const bool spans = reaches_wall(solver, b, axis, side == GS_LOWER ? GS_UPPER : GS_LOWER);
    const bool stays =
        body->kind == GS_BODY_SAND || body->kind == GS_BODY_WATER ||
        solver->grid.walls[axis][side] == GS_WALL_SYMMETRY ||
        (body->kind == GS_BODY_DRIVEN ? !is_driven_along(solver, body, axis) : spans);
    return stays && reaches_wall(solver, b, axis, side);
}

/* The least extent of a solid. */
static double thickness_of(const gs_shape *shape)
{
    if (shape->type == GS_SHAPE_SPHERE) {
        return shape->diameter;
    }
    if (shape->type == GS_SHAPE_PROFILE) {
        return gs_outline_thickness(shape->outline);
    }
    if (shape->type != GS_SHAPE_BOX) {
        return fmin(shape->diameter, shape->length);
    }
    const gs_vec sides = gs_vec_add(shape->box.upper, -1.0, shape->box.lower);
    return fmin(fmin(sides.c[0], sides.c[1]), sides.c[2]);
}

/* A box goes on beyond the walls that cut it. */
static gs_shape uncut_shape(const gs_solver *solver, int b)
{
    const gs_grid *grid = &solver->grid;
    double far = 0.0;
    for (int a = 0; a < grid->dimensions; a++) {
        far += 10.0 * (gs_wall_position(grid, a, GS_UPPER) - gs_wall_position(grid, a, GS_LOWER));
    }
    gs_shape shape = solver->problem->bodies[b].shape;
    for (int a = 0; a < GS_AXES && shape.type == GS_SHAPE_BOX; a++) {
        const bool unused = a >= grid->dimensions;
        shape.box.lower.c[grid->axis[a]] -= unused || is_cut(solver, b, a, GS_LOWER) ? far : 0.0;
        shape.box.upper.c[grid->axis[a]] += unused || is_cut(solver, b, a, GS_UPPER) ? far : 0.0;
    }
    return shape;
}

double gs_least_extent(const gs_solver *solver, int body)
{
    const gs_shape shape = uncut_shape(solver, body);
    return thickness_of(&shape);
}

void gs_make_surfaces(gs_solver *solver)
{
    for (int b = 0; b < solver->problem->body_count; b++) {
        solver->surfaces[b].shape = uncut_shape(solver, b);
        solver->surfaces[b].thickness = thickness_of(&solver->surfaces[b].shape);
    }
}

gs_nearest gs_nearest_at_start(const gs_solver *solver, int body, gs_vec position)
{
    const gs_vec outside = gs_grid_from_solver(&solver->grid, position.c);
    const gs_nearest nearest = gs_shape_nearest(&solver->surfaces[body].shape, &outside);
    return (gs_nearest){nearest.distance, gs_grid_to_solver(&solver->grid, &nearest.normal)};
}

gs_nearest gs_nearest_on_rigid(const gs_solver *solver, int body, gs_vec position)
{
    const gs_rigid *rigid = &solver->bodies[body].rigid;
    const gs_nearest nearest = gs_nearest_at_start(solver, body, gs_rigid_undo(rigid, position));
    return (gs_nearest){nearest.distance, gs_rigid_rotate(rigid, nearest.normal)};
}

gs_box gs_rigid_bounds(const gs_solver *solver, int body)
{
    const gs_rigid *rigid = &solver->bodies[body].rigid;
    const gs_box start = gs_shape_bounds(&solver->surfaces[body].shape);
    const gs_vec lower = gs_grid_to_solver(&solver->grid, &start.lower);
    const gs_vec upper = gs_grid_to_solver(&solver->grid, &start.upper);
    const gs_vec half = gs_vec_scale(0.5, gs_vec_add(upper, -1.0, lower));
    const gs_vec middle = gs_rigid_carry(rigid, gs_vec_add(lower, 1.0, half));
    gs_vec reach = {{0.0}};
    for (int k = 0; k < 9; k++) {
        reach.c[k / 3] += fabs(rigid->turned.c[k / 3][k % 3] + (k % 4 == 0)) * half.c[k % 3];
    }
    return (gs_box){gs_vec_add(middle, -1.0, reach), gs_vec_add(middle, 1.0, reach)};
}

/* Whether a point belongs to the layer next to a surface. */
static bool is_outermost(const gs_solver *solver, gs_vec cell, const gs_nearest *nearest)
{
    gs_vec across;
    for (int a = 0; a < 3; a++) {
        across.c[a] = cell.c[a] * nearest->normal.c[a];
    }
    return fabs(nearest->distance) * solver->problem->grid.points_per_cell < gs_vec_norm(across);
}

void gs_mark_surface(const gs_solver *solver, gs_vec cell, gs_point_record *row)
{
    const gs_vec position = {
        {row->c[GS_POSITION], row->c[GS_POSITION + 1], row->c[GS_POSITION + 2]}};
    gs_nearest nearest = gs_nearest_at_start(solver, (int)row->c[GS_ROW_BODY], position);
    const bool solid = row->c[GS_ROW_PHASE] == (double)GS_PHASE_SOLID;
    /* Sand and water also end where a solid displaces them. */
    for (int field = GS_FIRST_SOLID_FIELD; !solid && field < solver->field_count; field++) {
        const gs_nearest other = gs_nearest_at_start(solver, solver->fields[field].body, position);
        nearest = fabs(other.distance) < fabs(nearest.distance) ? other : nearest;
    }
    const double depth = is_outermost(solver, cell, &nearest) ? -nearest.distance : 0.0;
    for (int a = 0; a < 3; a++) {
        row->c[GS_MARKER + a] = depth * nearest.normal.c[a];
        if (solid) {
            row->c[GS_ORIGIN + a] = position.c[a];
        }
    }
}

double gs_friction_between(const gs_body *solid, const gs_body *other)
{
    if (other->kind == GS_BODY_SAND) {
        return solid->friction < 0.0 ? gs_wall_friction(&other->sand.params) : solid->friction;
    }
    return fmax(fmax(solid->friction, other->friction), 0.0);
}
