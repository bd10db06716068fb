/* Where the bodies stand: on each other, within the domain, and clear of one another. */
#include "sections.h"

enum { OVERLAP_SAMPLES_2D = 256, OVERLAP_SAMPLES_3D = 40 };

static gs_node *body_node(gs_node *root, int index)
{
    return gs_node_item(gs_find(root, "bodies"), (size_t)index);
}

static bool is_placed(const gs_body *body)
{
    return !isnan(body->shape.centre.c[GS_Z]);
}

/* The highest top among the placed bodies whose plan holds `place`, leaving out the body `self` and
 * all that start above place.z. NaN if there is none. */
static double surface_below(const gs_problem *problem, const gs_vec *place, int self)
{
    double surface = NAN;
    for (int b = 0; b < problem->body_count; b++) {
        if (b == self || !is_placed(&problem->bodies[b])) {
            continue;
        }
        const gs_box box = gs_shape_bounds(&problem->bodies[b].shape);
        bool below = box.lower.c[GS_Z] < place->c[GS_Z];
        for (int axis = GS_X; axis < GS_Z; axis++) {
            below =
                below && box.lower.c[axis] <= place->c[axis] && box.upper.c[axis] >= place->c[axis];
        }
        if (below) {
            surface = fmax(surface, box.upper.c[GS_Z]);
        }
    }
    return surface;
}

/* Rest a shape on the surface, with its tip, or else its centre, on the axis. */
static void place_on(double surface, gs_shape *shape)
{
    shape->centre = (gs_vec){0};
    if (gs_shape_has_tip(shape)) {
        for (int axis = GS_X; axis < GS_Z; axis++) {
            shape->centre.c[axis] -= 0.5 * shape->length * shape->direction.c[axis];
        }
    }
    shape->centre.c[GS_Z] = surface - gs_shape_bounds(shape).lower.c[GS_Z];
}

static void place_bodies(gs_node *root, gs_problem *problem)
{
    const gs_vec above_all = {{0.0, 0.0, HUGE_VAL}};
    const double surface = surface_below(problem, &above_all, GS_NO_PROJECTILE);
    for (int b = 0; b < problem->body_count; b++) {
        if (is_placed(&problem->bodies[b])) {
            continue;
        }
        gs_node *shape = gs_find(body_node(root, b), "shape");
        if (isnan(surface)) {
            gs_reject(shape, "position",
                      "expected a position, since no body lies on the axis "
                      "for this one to rest on");
        }
        const double gap = gs_get_quantity_or(shape, "gap", GS_DIM_LENGTH, GS_COORDINATE, 0.0);
        place_on(surface + gap, &problem->bodies[b].shape);
    }
}

/* Whether the shape is its own mirror image in the plane at `plane` on an axis. */
static bool is_symmetric(const gs_shape *shape, int axis, double plane, double tolerance)
{
    const gs_box box = gs_shape_bounds(shape);
    if (fabs(box.lower.c[axis] + box.upper.c[axis] - 2.0 * plane) > tolerance) {
        return false;
    }
    const double across = fabs(shape->direction.c[axis]);
    return shape->type == GS_SHAPE_BOX || shape->type == GS_SHAPE_SPHERE || across < 1e-12 ||
           (shape->type == GS_SHAPE_CYLINDER && across > 1.0 - 1e-12);
}

/* Refuse a velocity or a history that has a part along this axis. */
static void refuse_motion(gs_node *node, const gs_body *body, int axis, const char *expected)
{
    for (size_t k = 0; k < body->history.count; k++) {
        if (body->history.samples[k].value.c[axis] != 0.0) {
            gs_reject(node, gs_history_key(body), "%s", expected);
        }
    }
    if (body->velocity.c[axis] != 0.0) {
        gs_reject(node,
                  gs_has(node, "velocity") ? "velocity"
                  : gs_has(node, "angle")  ? "angle"
                                           : "speed",
                  "%s", expected);
    }
}

static void check_against_wall(gs_node *node, gs_deck *deck, gs_body *body, int axis, gs_side side)
{
    const gs_problem *problem = &deck->problem;
    const gs_box *domain = &problem->domain.box;
    const gs_box box = gs_shape_bounds(&body->shape);
    const double wall = side == GS_LOWER ? domain->lower.c[axis] : domain->upper.c[axis];
    const double beyond = side == GS_LOWER ? wall - box.lower.c[axis] : box.upper.c[axis] - wall;
    const double tolerance = gs_position_tolerance(problem);
    const char *name = gs_wall_keys[axis][side];
    const bool mirrored =
        problem->domain.walls[axis][side] == GS_WALL_SYMMETRY && beyond >= -tolerance;
    if (mirrored &&
        (body->spin.c[(axis + 1) % GS_AXES] != 0.0 || body->spin.c[(axis + 2) % GS_AXES] != 0.0)) {
        gs_reject(node, "spin",
                  "expected a spin about %c alone, since the symmetry plane %c = %s cuts the body",
                  "xyz"[axis], "xyz"[axis], gs_length_text(wall).text);
    }
    if (beyond <= tolerance) {
        return;
    }

    if (beyond >= gs_box_side(&box, axis) - tolerance) {
        gs_reject(node, "shape",
                  "expected it inside the domain, but it lies beyond the %s wall, at %s", name,
                  gs_length_text(wall).text);
    } else if (problem->domain.walls[axis][side] == GS_WALL_SYMMETRY) {
        const gs_label plane =
            gs_labelf("the symmetry plane %c = %s", "xyz"[axis], gs_length_text(wall).text);
        refuse_motion(node, body, axis, gs_labelf("expected no motion across %s", plane.text).text);
        if (!is_symmetric(&body->shape, axis, wall, tolerance)) {
            gs_reject(node, "shape", "expected it to be symmetric about %c = %s, which cuts it",
                      "xyz"[axis], gs_length_text(wall).text);
        }
    } else if (gs_body_is_solid(body) || body->shape.type != GS_SHAPE_BOX) {
        gs_reject(node, "shape",
                  "expected it inside the domain, but it reaches %s beyond the %s wall",
                  gs_length_text(beyond).text, name);
    } else {
        gs_buffer_printf(&deck->notes, "%s reaches %s beyond the %s wall, and is cut off there\n",
                         body->name, gs_length_text(beyond).text, name);
    }
}

static void check_axisymmetry(gs_node *node, const gs_body *body)
{
    const gs_shape *shape = &body->shape;
    refuse_motion(node, body, GS_X,
                  "expected motion along the axis; an oblique impact needs geometry: 3d");
    if (shape->type != GS_SHAPE_BOX && shape->direction.c[GS_X] != 0.0) {
        gs_reject(gs_find(node, "shape"), "direction",
                  "expected one along the axis; a tilted body needs geometry: 3d");
    }
    if (shape->centre.c[GS_X] != 0.0) {
        gs_reject(gs_find(node, "shape"), "position",
                  "expected x to be 0; a body off the axis needs geometry: 3d");
    }
}

static void check_in_domain(gs_node *node, gs_deck *deck, gs_body *body)
{
    const gs_problem *problem = &deck->problem;
    if (problem->geometry == GS_AXISYMMETRIC) {
        check_axisymmetry(node, body);
    }
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_axis_is_used(problem->geometry, axis)) {
            check_against_wall(node, deck, body, axis, GS_LOWER);
            check_against_wall(node, deck, body, axis, GS_UPPER);
        }
    }
    if (body->shape.type == GS_SHAPE_BOX) {
        body->shape.box = gs_box_intersection(&body->shape.box, &problem->domain.box);
    }
}

/* By sampling the box that their bounds share, so that shapes which only touch pass. */
static bool overlap(const gs_problem *problem, const gs_shape *a, const gs_shape *b)
{
    const gs_box bounds[2] = {gs_shape_bounds(a), gs_shape_bounds(b)};
    const gs_box shared = gs_box_intersection(&bounds[0], &bounds[1]);
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_box_side(&shared, axis) <= gs_position_tolerance(problem)) {
            return false;
        }
    }

    const int samples = problem->geometry == GS_3D ? OVERLAP_SAMPLES_3D : OVERLAP_SAMPLES_2D;
    const int total = samples * samples * (problem->geometry == GS_3D ? samples : 1);
    for (int n = 0; n < total; n++) {
        gs_vec place = {0};
        for (int axis = 0, rest = n; axis < GS_AXES; axis++) {
            if (gs_axis_is_used(problem->geometry, axis)) {
                place.c[axis] = shared.lower.c[axis] +
                                (rest % samples + 0.5) / samples * gs_box_side(&shared, axis);
                rest /= samples;
            }
        }
        if (gs_shape_contains(a, &place) && gs_shape_contains(b, &place)) {
            return true;
        }
    }
    return false;
}

static void check_overlaps(gs_node *node, const gs_problem *problem, const gs_body *body)
{
    for (const gs_body *other = problem->bodies; other < body && gs_node_ok(node); other++) {
        if (gs_body_is_solid(body) && gs_body_is_solid(other) &&
            overlap(problem, &body->shape, &other->shape)) {
            gs_reject(node, "shape", "overlaps the solid %s; expected a position clear of it",
                      other->name);
        }
    }
}

/* The surface under the projectile; failing that the sand's, and then the projectile's nose. */
static double choose_surface(const gs_deck *deck)
{
    const gs_body *projectile = gs_deck_projectile(deck);
    if (!projectile) {
        return 0.0;
    }
    const gs_box box = gs_shape_bounds(&projectile->shape);
    gs_vec centre;
    for (int axis = 0; axis < GS_AXES; axis++) {
        centre.c[axis] = 0.5 * (box.lower.c[axis] + box.upper.c[axis]);
    }
    const double below = surface_below(&deck->problem, &centre, deck->projectile);
    const double sand = gs_sand_surface(&deck->problem);
    return !isnan(below) ? below : !isnan(sand) ? sand : box.lower.c[GS_Z];
}

void gs_resolve_bodies(gs_node *root, gs_deck *deck)
{
    gs_problem *problem = &deck->problem;
    place_bodies(root, problem);
    for (int b = 0; b < problem->body_count && gs_node_ok(root); b++) {
        check_in_domain(body_node(root, b), deck, &problem->bodies[b]);
        gs_resolve_mass(body_node(root, b), problem, &problem->bodies[b]);
        check_overlaps(body_node(root, b), problem, &problem->bodies[b]);
    }
    if (isnan(deck->surface)) {
        deck->surface = choose_surface(deck);
    }
}
