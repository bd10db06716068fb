/* The outline of a body of revolution: a polygon in the half plane on one side of its axis. */
#ifndef GS_MPM_OUTLINE_H
#define GS_MPM_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double along, radius; /* [m] */
} gs_vertex;

/* Some consecutive edges, and the rectangle around them, by which searches pass them over. */
typedef struct {
    size_t first, end; /* edge k runs from vertex k to vertex k + 1 */
    gs_vertex lower, upper;
} gs_edge_group;

/* `along` counts from the middle of the length towards the nose. The vertices run from the tail
 * over the flank to the nose, and the last repeats the first. An edge on the axis is no surface. */
typedef struct {
    gs_vertex *vertices; /* [edge_count + 1] */
    size_t edge_count;
    gs_edge_group *groups;
    size_t group_count;
    double length, diameter;
    gs_vertex *given; /* what it was made from */
    size_t given_count;
} gs_outline;

static inline bool gs_edge_is_on_axis(const gs_vertex *edge)
{
    return edge[0].radius == 0.0 && edge[1].radius == 0.0;
}

/* From at least one point, with `along` counting back from the nose, in either order. Unless the
 * last point repeats the first, both are joined straight to the axis. NULL without memory. */
gs_outline *gs_outline_make(const gs_vertex *points, size_t count);
void gs_outline_free(gs_outline *outline);

/* Whether two edges cross or touch. If so, `near` is the given point at which one of them ends. */
bool gs_outline_crosses(const gs_outline *outline, size_t *near);

bool gs_outline_contains(const gs_outline *outline, gs_vertex place);
/* How far it reaches along a line at this cosine and sine to its axis. */
double gs_outline_reach(const gs_outline *outline, double cosine, double sine);
/* The mean thickness of its walls; about the diameter of a solid body. */
double gs_outline_thickness(const gs_outline *outline);
double gs_outline_area(const gs_outline *outline);   /* of the polygon [m2] */
double gs_outline_volume(const gs_outline *outline); /* that it sweeps [m3] */

#endif
