/* The `shape` of a body. */
#include "rows.h"
#include "sections.h"

#include <stdlib.h>

/* The first six are gs_shape_type's. */
enum { PLATE = GS_SHAPE_PROFILE + 1, LAYER };
const char *const gs_shape_names[] = {"box",     "sphere", "cylinder", "cone", "ogive",
                                      "profile", "plate",  "layer",    NULL};

static double read_size(gs_node *map, const char *key)
{
    return gs_get_quantity(map, key, GS_DIM_LENGTH, GS_SIZE);
}

/* From `nose_length`, or from the usual measure of that nose's sharpness; 0 if from neither. */
static double read_nose_length(gs_node *map, const gs_shape *shape)
{
    const char *key = shape->type == GS_SHAPE_CONE ? "apex_angle" : "crh";
    gs_reject_both(map, key, "nose_length");
    if (!gs_has(map, key)) {
        return gs_get_quantity_or(map, "nose_length", GS_DIM_LENGTH, GS_SIZE, 0.0);
    }
    if (shape->type == GS_SHAPE_CONE) {
        const double apex = gs_get_angle(map, key, GS_BETWEEN(M_PI / 180, M_PI * 179 / 180));
        return 0.5 * shape->diameter / tan(0.5 * apex);
    }
    return shape->diameter *
           sqrt(gs_get_quantity(map, key, GS_DIM_NONE, GS_BETWEEN(0.5, 1000)) - 0.25);
}

static void read_pointed(gs_node *map, gs_shape *shape)
{
    const double nose = read_nose_length(map, shape);
    shape->length = nose > 0.0 && !gs_has(map, "length") ? nose : read_size(map, "length");
    shape->nose_length = nose > 0.0 ? nose : shape->length;
    if (shape->nose_length > shape->length) {
        gs_reject(map, "length", "expected at least the length of the nose, %s",
                  gs_length_text(nose).text);
    }
    if (shape->type == GS_SHAPE_OGIVE && shape->nose_length < 0.5 * shape->diameter) {
        gs_reject(map, nose > 0.0 ? "nose_length" : "length",
                  "expected at least half the diameter, as in any tangent ogive");
    }
}

static void check_outline(const gs_deck_rows *rows, const gs_outline *outline)
{
    size_t near = 0;
    if (gs_outline_crosses(outline, &near)) {
        gs_reject_row(rows, near,
                      "the outline crosses or touches itself next to this point; expected the "
                      "points in their order along it");
    } else if (outline->length < GS_SIZE.lower ||
               gs_outline_area(outline) <= 1e-9 * outline->length * outline->diameter) {
        gs_reject(rows->node, NULL, "expected an outline that encloses something");
    }
}

static void read_profile(gs_node *map, gs_shape *shape)
{
    const gs_row_form form = {
        {{"length", "distance", "along", "position", "station", "x", "z"}, GS_DIM_LENGTH},
        {{"radius", "r"}, GS_DIM_LENGTH},
        NULL,
        GS_DECK_MAX_OUTLINE};
    const gs_deck_rows rows = gs_read_rows(gs_get(map, "outline"), &form);
    gs_vertex *points = calloc(rows.count + 1, sizeof *points);
    for (size_t i = 0; points && i < rows.count; i++) {
        points[i] = (gs_vertex){rows.rows[i].first, rows.rows[i].second};
        if (points[i].radius < 0.0 ||
            fmax(fabs(points[i].along), points[i].radius) > 0.5 * GS_SIZE.upper) {
            gs_reject_row(&rows, i, "expected a radius of 0 or more, and no length beyond 500 km");
        }
    }
    shape->outline =
        points && rows.count > 0 && gs_node_ok(map) ? gs_outline_make(points, rows.count) : NULL;
    if (shape->outline) {
        shape->diameter = shape->outline->diameter;
        shape->length = shape->outline->length;
        check_outline(&rows, shape->outline);
    } else {
        gs_reject(map, "outline", "out of memory");
    }
    free(points);
    free(rows.rows);
}

/* The nose points along the velocity, or else down, unless `direction` says otherwise. */
static void read_direction(gs_node *map, gs_geometry geometry, gs_body *body)
{
    gs_vec *direction = &body->shape.direction;
    *direction = gs_vec_length(&body->velocity) > 0.0 ? body->velocity : (gs_vec){{0, 0, -1}};
    gs_read_vec(map, "direction", geometry, GS_DIM_NONE, direction);
    const double length = gs_vec_length(direction);
    if (length == 0.0) {
        gs_reject(map, "direction", "expected a vector that is not zero");
        return;
    }
    /* A unit vector stays as it is, so that a resolved deck reads back to the last bit. */
    if (fabs(length - 1.0) > 1e-14) {
        for (int axis = 0; axis < GS_AXES; axis++) {
            direction->c[axis] /= length;
        }
    }
}

void gs_read_shape(gs_node *map, const gs_problem *problem, gs_body *body)
{
    gs_shape *shape = &body->shape;
    const int type = gs_get_choice(map, "type", gs_shape_names);
    if (type == GS_SHAPE_BOX || type == LAYER) {
        shape->type = GS_SHAPE_BOX;
        shape->box = problem->domain.box;
        gs_get(map, "top");
        gs_read_heights(map, &shape->box);
        if (type == GS_SHAPE_BOX) {
            gs_read_widths(map, problem->geometry, &shape->box);
        }
        return;
    }

    shape->type = type == PLATE ? GS_SHAPE_CYLINDER : (gs_shape_type)type;
    shape->diameter = type == GS_SHAPE_PROFILE ? 0.0 : read_size(map, "diameter");
    if (type == GS_SHAPE_PROFILE) {
        read_profile(map, shape);
    } else if (type == GS_SHAPE_SPHERE) {
        shape->length = shape->diameter;
    } else if (shape->type == GS_SHAPE_CYLINDER) {
        shape->length = read_size(map, type == PLATE ? "thickness" : "length");
    } else {
        read_pointed(map, shape);
    }

    read_direction(map, problem->geometry, body);
    gs_reject_both(map, "gap", "position");
    gs_get_quantity_or(map, "gap", GS_DIM_LENGTH, GS_COORDINATE, 0.0);
    if (!gs_read_vec(map, "position", problem->geometry, GS_DIM_LENGTH, &shape->centre)) {
        shape->centre.c[GS_Z] = NAN;
    }
}
