#include "outline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool same_vertex(gs_vertex a, gs_vertex b)
{
    return a.along == b.along && a.radius == b.radius;
}

/* Positive if the way from a over b to c turns from `along` towards `radius`. */
static double turn(gs_vertex a, gs_vertex b, gs_vertex c)
{
    return (b.along - a.along) * (c.radius - a.radius) -
           (b.radius - a.radius) * (c.along - a.along);
}

static void widen(gs_edge_group *group, gs_vertex v)
{
    group->lower =
        (gs_vertex){fmin(group->lower.along, v.along), fmin(group->lower.radius, v.radius)};
    group->upper =
        (gs_vertex){fmax(group->upper.along, v.along), fmax(group->upper.radius, v.radius)};
}

static gs_edge_group group_of(const gs_vertex *vertices, size_t first, size_t end)
{
    gs_edge_group group = {first, end, vertices[first], vertices[first]};
    for (size_t k = first + 1; k <= end; k++) {
        widen(&group, vertices[k]);
    }
    return group;
}

static gs_vertex centred(const gs_outline *outline, double nose, gs_vertex given)
{
    return (gs_vertex){0.5 * outline->length - (given.along - nose), given.radius};
}

static void add_vertex(gs_outline *outline, gs_vertex vertex)
{
    if (!same_vertex(vertex, outline->vertices[outline->edge_count])) {
        outline->vertices[++outline->edge_count] = vertex;
    }
}

static void close_polygon(gs_outline *outline, double nose)
{
    const gs_vertex first = centred(outline, nose, outline->given[0]);
    outline->vertices[0] = first;
    for (size_t k = 1; k < outline->given_count; k++) {
        add_vertex(outline, centred(outline, nose, outline->given[k]));
    }
    const gs_vertex last = outline->vertices[outline->edge_count];
    if (!same_vertex(first, last)) {
        add_vertex(outline, (gs_vertex){last.along, 0.0});
        add_vertex(outline, (gs_vertex){first.along, 0.0});
        add_vertex(outline, first);
    }
    const bool backwards = gs_outline_area(outline) < 0.0;
    for (size_t a = 0, b = outline->edge_count; backwards && a < b; a++, b--) {
        const gs_vertex kept = outline->vertices[a];
        outline->vertices[a] = outline->vertices[b];
        outline->vertices[b] = kept;
    }
}

gs_outline *gs_outline_make(const gs_vertex *points, size_t count)
{
    /* Groups of sqrt(n) edges make a search cost about sqrt(n). */
    const size_t room = count + 3;
    const size_t group_size = (size_t)ceil(sqrt((double)room));
    gs_outline *outline = calloc(1, sizeof *outline);
    if (!outline) {
        return NULL;
    }
    *outline = (gs_outline){.vertices = calloc(room, sizeof(gs_vertex)),
                            .groups = calloc(group_size, sizeof(gs_edge_group)),
                            .given = calloc(count, sizeof(gs_vertex)),
                            .given_count = count};
    if (!outline->vertices || !outline->groups || !outline->given) {
        gs_outline_free(outline);
        return NULL;
    }
    memcpy(outline->given, points, count * sizeof *points);
    const gs_edge_group all = group_of(points, 0, count - 1);
    outline->length = all.upper.along - all.lower.along;
    outline->diameter = 2.0 * all.upper.radius;
    close_polygon(outline, all.lower.along);
    for (size_t first = 0; first < outline->edge_count; first += group_size) {
        const size_t end =
            first + group_size < outline->edge_count ? first + group_size : outline->edge_count;
        outline->groups[outline->group_count++] = group_of(outline->vertices, first, end);
    }
    return outline;
}

void gs_outline_free(gs_outline *outline)
{
    if (outline) {
        free(outline->vertices);
        free(outline->groups);
        free(outline->given);
        free(outline);
    }
}

static bool edges_meet(const gs_vertex *a, const gs_vertex *b)
{
    const gs_edge_group one = group_of(a, 0, 1);
    const gs_edge_group other = group_of(b, 0, 1);
    return one.lower.along <= other.upper.along && other.lower.along <= one.upper.along &&
           one.lower.radius <= other.upper.radius && other.lower.radius <= one.upper.radius &&
           turn(a[0], a[1], b[0]) * turn(a[0], a[1], b[1]) <= 0.0 &&
           turn(b[0], b[1], a[0]) * turn(b[0], b[1], a[1]) <= 0.0;
}

static size_t nearest_given(const gs_outline *outline, gs_vertex vertex)
{
    const double nose = group_of(outline->given, 0, outline->given_count - 1).lower.along;
    size_t nearest = 0;
    double least = HUGE_VAL;
    for (size_t k = 0; k < outline->given_count; k++) {
        const gs_vertex given = centred(outline, nose, outline->given[k]);
        const double distance = hypot(given.along - vertex.along, given.radius - vertex.radius);
        nearest = distance < least ? k : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

/* An edge that folds back along the one before it touches the next, and so is found too. */
bool gs_outline_crosses(const gs_outline *outline, size_t *near)
{
    const gs_vertex *v = outline->vertices;
    for (size_t b = 2; b < outline->edge_count; b++) {
        for (size_t a = b + 1 == outline->edge_count; a + 1 < b; a++) {
            if (!gs_edge_is_on_axis(&v[a]) && !gs_edge_is_on_axis(&v[b]) &&
                edges_meet(&v[a], &v[b])) {
                *near = nearest_given(outline, v[b + 1]);
                return true;
            }
        }
    }
    return false;
}

/* A ray from the place, away from the axis, crosses the outline an odd number of times. */
bool gs_outline_contains(const gs_outline *outline, gs_vertex place)
{
    bool inside = false;
    for (const gs_edge_group *g = outline->groups; g < outline->groups + outline->group_count;
         g++) {
        if (place.along < g->lower.along || place.along > g->upper.along) {
            continue;
        }
        for (const gs_vertex *v = outline->vertices + g->first; v < outline->vertices + g->end;
             v++) {
            const bool forwards = v[1].along > place.along;
            if ((v[0].along > place.along) != forwards) {
                const double side = turn(v[0], v[1], place);
                inside ^= forwards ? side < 0.0 : side > 0.0;
            }
        }
    }
    return inside;
}

double gs_outline_reach(const gs_outline *outline, double cosine, double sine)
{
    double furthest = -HUGE_VAL;
    for (const gs_vertex *v = outline->vertices; v < outline->vertices + outline->edge_count; v++) {
        const double reach = v->along * cosine + v->radius * sine;
        furthest = reach > furthest ? reach : furthest;
    }
    return furthest;
}

double gs_outline_thickness(const gs_outline *outline)
{
    double surface = 0.0;
    for (const gs_vertex *v = outline->vertices; v < outline->vertices + outline->edge_count; v++) {
        surface +=
            gs_edge_is_on_axis(v) ? 0.0 : hypot(v[1].along - v[0].along, v[1].radius - v[0].radius);
    }
    return 2.0 * gs_outline_area(outline) / surface;
}

double gs_outline_area(const gs_outline *outline)
{
    double area = 0.0;
    for (const gs_vertex *v = outline->vertices; v < outline->vertices + outline->edge_count; v++) {
        area += 0.5 * (v[1].along - v[0].along) * (v[0].radius + v[1].radius);
    }
    return area;
}

/* Each edge sweeps a truncated cone, which counts against the volume if the edge runs backwards. */
double gs_outline_volume(const gs_outline *outline)
{
    double volume = 0.0;
    for (const gs_vertex *v = outline->vertices; v < outline->vertices + outline->edge_count; v++) {
        volume += M_PI / 3.0 * (v[1].along - v[0].along) *
                  (v[0].radius * (v[0].radius + v[1].radius) + v[1].radius * v[1].radius);
    }
    return volume;
}
