#include "distance.h"

#include "vec.h"

static gs_nearest nearest_on_box(const gs_box *box, const gs_vec *position)
{
    gs_nearest face = {.distance = -HUGE_VAL};
    gs_vec outside = {{0.0}};
    for (int a = 0; a < GS_AXES; a++) {
        const double below = box->lower.c[a] - position->c[a];
        const double above = position->c[a] - box->upper.c[a];
        const double side = above > below ? 1.0 : -1.0;
        const double beyond = above > below ? above : below;
        outside.c[a] = beyond > 0.0 ? side * beyond : 0.0;
        if (beyond > face.distance) {
            face = (gs_nearest){.distance = beyond};
            face.normal.c[a] = side;
        }
    }
    const double distance = gs_vec_norm(outside);
    return distance > 0.0 ? (gs_nearest){distance, gs_vec_scale(1.0 / distance, outside)} : face;
}

/* The nearest part of an outline so far. */
typedef struct {
    gs_vertex at;     /* the place asked about */
    double squared;   /* its distance */
    gs_vertex away;   /* from the outline to the place */
    gs_vertex normal; /* outwards, of any length; it serves where `away` vanishes */
} search;

static void consider(search *s, gs_vertex point, gs_vertex normal)
{
    const gs_vertex away = {s->at.along - point.along, s->at.radius - point.radius};
    const double squared = away.along * away.along + away.radius * away.radius;
    if (squared < s->squared) {
        *s = (search){s->at, squared, away, normal};
    }
}

/* Edges run from the tail over the flank to the nose. */
static void consider_edge(search *s, gs_vertex from, gs_vertex to)
{
    const gs_vertex edge = {to.along - from.along, to.radius - from.radius};
    const double squared = edge.along * edge.along + edge.radius * edge.radius;
    if (squared > 0.0) {
        const double ahead =
            (s->at.along - from.along) * edge.along + (s->at.radius - from.radius) * edge.radius;
        const double share = ahead < 0.0 ? 0.0 : (ahead > squared ? 1.0 : ahead / squared);
        consider(s, (gs_vertex){from.along + share * edge.along, from.radius + share * edge.radius},
                 (gs_vertex){-edge.radius, edge.along});
    }
}

static void consider_ogive(search *s, double arc, gs_vertex shoulder, gs_vertex tip)
{
    const gs_vertex centre = {shoulder.along, shoulder.radius - arc};
    const gs_vertex ray = {s->at.along - centre.along, s->at.radius - centre.radius};
    const double length = sqrt(ray.along * ray.along + ray.radius * ray.radius);
    if (ray.along > 0.0 && arc * ray.along <= (tip.along - centre.along) * length) {
        const double scale = arc / length;
        consider(s,
                 (gs_vertex){centre.along + scale * ray.along, centre.radius + scale * ray.radius},
                 ray);
    }
    consider(s, tip, (gs_vertex){1.0, 0.0});
}

static double gap_to(double value, double lower, double upper)
{
    return value < lower ? lower - value : (value > upper ? value - upper : 0.0);
}

static double squared_gap(const gs_edge_group *group, gs_vertex at)
{
    const double along = gap_to(at.along, group->lower.along, group->upper.along);
    const double radius = gap_to(at.radius, group->lower.radius, group->upper.radius);
    return along * along + radius * radius;
}

static void consider_group(search *s, const gs_outline *outline, const gs_edge_group *group)
{
    for (const gs_vertex *v = outline->vertices + group->first; v < outline->vertices + group->end;
         v++) {
        if (!gs_edge_is_on_axis(v)) {
            consider_edge(s, v[0], v[1]);
        }
    }
}

/* The nearest group goes first, and then rules out most of the others. */
static void search_profile(const gs_outline *outline, search *s)
{
    const gs_edge_group *end = outline->groups + outline->group_count;
    const gs_edge_group *nearest = outline->groups;
    double least = HUGE_VAL;
    for (const gs_edge_group *group = outline->groups; group < end; group++) {
        const double gap = squared_gap(group, s->at);
        nearest = gap < least ? group : nearest;
        least = gap < least ? gap : least;
    }
    consider_group(s, outline, nearest);
    for (const gs_edge_group *group = outline->groups; group < end; group++) {
        if (group != nearest && squared_gap(group, s->at) < s->squared) {
            consider_group(s, outline, group);
        }
    }
}

static void search_outline(const gs_shape *shape, search *s)
{
    if (shape->type == GS_SHAPE_PROFILE) {
        search_profile(shape->outline, s);
        return;
    }
    const double radius = 0.5 * shape->diameter;
    const gs_vertex rim = {-0.5 * shape->length, radius};
    const gs_vertex shoulder = {gs_shape_shoulder(shape), radius};
    const gs_vertex tip = {0.5 * shape->length, 0.0};
    consider_edge(s, (gs_vertex){rim.along, 0.0}, rim);
    consider_edge(s, rim, shoulder);
    if (shape->type == GS_SHAPE_OGIVE) {
        consider_ogive(s, gs_ogive_arc(shape), shoulder, tip);
    } else {
        consider_edge(s, shoulder, tip);
    }
}

/* Every direction from the axis is alike. This one lies in the plane y = 0 if the axis does. */
static gs_vec any_across(gs_vec axis)
{
    const gs_vec across = fabs(axis.c[GS_Y]) < 0.9 ? gs_vec_cross(axis, (gs_vec){{0.0, 1.0, 0.0}})
                                                   : gs_vec_cross(axis, (gs_vec){{1.0, 0.0, 0.0}});
    return gs_vec_scale(1.0 / gs_vec_norm(across), across);
}

static gs_nearest nearest_on_revolved(const gs_shape *shape, const gs_vec *position)
{
    const double round_off = 1e-12 * shape->diameter;
    const gs_vec offset = gs_vec_add(*position, -1.0, shape->centre);
    const gs_vec across = gs_vec_across(offset, shape->direction);
    search s = {.at = {gs_vec_dot(offset, shape->direction), gs_vec_norm(across)},
                .squared = HUGE_VAL};
    search_outline(shape, &s);

    const double sign = gs_shape_contains(shape, position) ? -1.0 : 1.0;
    const double distance = sqrt(s.squared);
    const gs_vertex normal =
        distance > round_off ? (gs_vertex){sign * s.away.along, sign * s.away.radius} : s.normal;
    const double per_length =
        1.0 / sqrt(normal.along * normal.along + normal.radius * normal.radius);
    const gs_vec outwards = s.at.radius > round_off ? gs_vec_scale(1.0 / s.at.radius, across)
                                                    : any_across(shape->direction);
    return (gs_nearest){sign * distance,
                        gs_vec_add(gs_vec_scale(normal.along * per_length, shape->direction),
                                   normal.radius * per_length, outwards)};
}

gs_nearest gs_shape_nearest(const gs_shape *shape, const gs_vec *position)
{
    if (shape->type == GS_SHAPE_BOX) {
        return nearest_on_box(&shape->box, position);
    }
    if (shape->type != GS_SHAPE_SPHERE) {
        return nearest_on_revolved(shape, position);
    }
    const gs_vec offset = gs_vec_add(*position, -1.0, shape->centre);
    const double length = gs_vec_norm(offset);
    return (gs_nearest){length - 0.5 * shape->diameter, length > 0.0
                                                            ? gs_vec_scale(1.0 / length, offset)
                                                            : (gs_vec){{0.0, 0.0, 1.0}}};
}
