#include "inertia.h"

#include "vec.h"

/* A built-in shape is cut into this many slices, which leaves an error near 1e-5. */
enum { SLICES = 400 };

/* Integrals over the shape of 1, along, along^2, and of the squared distance from the axis. */
typedef struct {
    double volume, first, second, radial;
} integrals;

/* What lies between an edge and the axis. Three Gauss points are exact for it. */
static void add_edge(integrals *sums, gs_geometry geometry, gs_vertex from, gs_vertex to)
{
    for (int k = -1; k <= 1; k++) {
        const double share = 0.5 + 0.5 * k * sqrt(0.6);
        const double along = from.along + share * (to.along - from.along);
        const double r = from.radius + share * (to.radius - from.radius);
        const double thickness = (k == 0 ? 8.0 : 5.0) / 18.0 * (to.along - from.along);
        const double volume = thickness * (geometry == GS_PLANAR ? 2.0 * r : M_PI * r * r);
        sums->volume += volume;
        sums->first += volume * along;
        sums->second += volume * along * along;
        sums->radial += volume * r * r / (geometry == GS_PLANAR ? 3.0 : 2.0);
    }
}

/* The slices are thinner towards the ends, where a round nose turns fastest. */
static gs_vertex slice_edge(const gs_shape *shape, int slice)
{
    const double along = -0.5 * shape->length * cos(M_PI * slice / SLICES);
    return (gs_vertex){along, gs_shape_radius_at(shape, along)};
}

gs_mass_spread gs_mass_spread_of(const gs_body *body, gs_geometry geometry)
{
    const gs_shape *shape = &body->shape;
    const gs_outline *outline = shape->outline;
    integrals sums = {0};
    for (size_t k = 0; outline && k < outline->edge_count; k++) {
        add_edge(&sums, geometry, outline->vertices[k], outline->vertices[k + 1]);
    }
    for (int k = 0; !outline && k < SLICES; k++) {
        add_edge(&sums, geometry, slice_edge(shape, k), slice_edge(shape, k + 1));
    }
    const double centroid = sums.first / sums.volume;
    const double along =
        body->centre_of_mass > 0.0 ? 0.5 * shape->length - body->centre_of_mass : centroid;
    gs_mass_spread spread = {.centre = gs_vec_add(shape->centre, along, shape->direction)};
    if (body->axial_inertia > 0.0) {
        const double mass = body->solid.density * gs_shape_volume(shape, geometry);
        spread.axial = body->axial_inertia / mass;
        spread.transverse = body->transverse_inertia / mass;
    } else {
        spread.axial = sums.radial / sums.volume;
        spread.transverse = sums.second / sums.volume - centroid * centroid +
                            (geometry == GS_PLANAR ? 1.0 : 0.5) * spread.axial;
    }
    return spread;
}

gs_vec gs_centre_of_mass(const gs_body *body, gs_geometry geometry)
{
    const gs_box *box = &body->shape.box;
    return body->shape.type == GS_SHAPE_BOX
               ? gs_vec_scale(0.5, gs_vec_add(box->lower, 1.0, box->upper))
               : gs_mass_spread_of(body, geometry).centre;
}

double gs_modelled_share(const gs_problem *problem, const gs_shape *shape)
{
    const gs_box bounds = gs_shape_bounds(shape);
    const gs_domain *domain = &problem->domain;
    const double near = 1e-9 * (domain->box.upper.c[GS_Z] - domain->box.lower.c[GS_Z]);
    double share = 1.0;
    for (int a = 0; a < GS_AXES; a++) {
        if (a == GS_Z ||
            (a == GS_X ? problem->geometry != GS_AXISYMMETRIC : problem->geometry == GS_3D)) {
            const bool below = domain->walls[a][GS_LOWER] == GS_WALL_SYMMETRY &&
                               bounds.lower.c[a] < domain->box.lower.c[a] + near;
            const bool above = domain->walls[a][GS_UPPER] == GS_WALL_SYMMETRY &&
                               bounds.upper.c[a] > domain->box.upper.c[a] - near;
            share *= below || above ? 0.5 : 1.0;
        }
    }
    return share;
}

double gs_whole_volume(const gs_problem *problem, const gs_shape *shape)
{
    const double volume = gs_shape_volume(shape, problem->geometry);
    return shape->type == GS_SHAPE_BOX ? volume / gs_modelled_share(problem, shape) : volume;
}
