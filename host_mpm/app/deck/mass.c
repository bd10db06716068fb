/* A rigid body whose `mass`, `centre_of_mass` or `inertia` is not that of a uniform solid. */
#include "sections.h"

#include "model/inertia.h"

#define INERTIA ((gs_dimension){1, 2, 0, 0})

/* A value typed to four figures may pass its limit by this factor. */
static const double ROUNDING = 1.001;

void gs_read_mass(gs_node *map, gs_body *body)
{
    static const char *const keys[] = {"mass", "centre_of_mass", "inertia"};
    for (size_t i = 0; i < GS_COUNT_OF(keys); i++) {
        if (gs_has(map, keys[i]) && !gs_is_rigid(body)) {
            gs_reject(map, keys[i], "needs a material with model: rigid");
        } else if (gs_has(map, keys[i]) && i > 0 && body->shape.type == GS_SHAPE_BOX) {
            gs_reject(map, keys[i], "needs a shape with an axis, which a box or a layer lacks");
        }
    }
    gs_get_quantity_or(map, "mass", GS_DIM_MASS, GS_POSITIVE, 0.0);
    body->centre_of_mass = gs_get_quantity_or(map, "centre_of_mass", GS_DIM_LENGTH,
                                              GS_STRICTLY(0.0, body->shape.length), 0.0);
    gs_node *inertia = gs_find_map(map, "inertia");
    body->axial_inertia = gs_get_quantity(inertia, "axial", INERTIA, GS_POSITIVE);
    body->transverse_inertia = gs_get_quantity(inertia, "transverse", INERTIA, GS_POSITIVE);
}

static void refuse_above(gs_node *inertia, const char *key, double value, double limit,
                         const char *why)
{
    if (value > ROUNDING * limit) {
        gs_reject(inertia, key, "is impossible: expected at most %.4g kg m2, %s", limit, why);
    }
}

/* The transverse moment is half the axial one plus m times the variance of the mass along the axis,
 * which is at most a b if the centre is a and b from the two ends. A planar body's is larger by up
 * to m R^2, and its axial one has no effect. */
static void check_inertia(gs_node *inertia, gs_geometry geometry, const gs_body *body, double mass)
{
    const gs_shape *shape = &body->shape;
    const double ring = mass * 0.25 * shape->diameter * shape->diameter;
    const double centre = body->centre_of_mass > 0.0 ? body->centre_of_mass : 0.5 * shape->length;
    const double across = geometry == GS_PLANAR ? ring : 0.5 * body->axial_inertia;
    refuse_above(inertia, "axial", body->axial_inertia, ring,
                 "with all the mass at the largest radius");
    refuse_above(inertia, "axial", body->axial_inertia, 2.0 * body->transverse_inertia,
                 "twice the transverse one, as in a flat disc");
    refuse_above(inertia, "transverse", body->transverse_inertia,
                 across + mass * centre * (shape->length - centre),
                 "with all the mass at the two ends");
}

void gs_resolve_mass(gs_node *map, const gs_problem *problem, gs_body *body)
{
    const double volume = gs_whole_volume(problem, &body->shape);
    if (gs_has(map, "mass")) {
        body->solid.density = gs_get_quantity(map, "mass", GS_DIM_MASS, GS_POSITIVE) / volume;
        if (!(body->solid.density >= GS_SOLID_DENSITY.lower &&
              body->solid.density <= GS_SOLID_DENSITY.upper)) {
            gs_reject(map, "mass",
                      "gives the shape a mean density of %.3g kg/m3; expected %g to %g",
                      body->solid.density, GS_SOLID_DENSITY.lower, GS_SOLID_DENSITY.upper);
        }
    }
    if (body->axial_inertia > 0.0) {
        check_inertia(gs_find(map, "inertia"), problem->geometry, body,
                      body->solid.density * volume);
    }
}

void gs_write_mass(gs_yaml *yaml, const gs_body *body)
{
    if (body->centre_of_mass > 0.0) {
        gs_yaml_quantity(yaml, "centre_of_mass", body->centre_of_mass, GS_DIM_LENGTH);
    }
    if (body->axial_inertia > 0.0) {
        gs_yaml_begin_map(yaml, "inertia");
        gs_yaml_quantity(yaml, "axial", body->axial_inertia, INERTIA);
        gs_yaml_quantity(yaml, "transverse", body->transverse_inertia, INERTIA);
        gs_yaml_end(yaml);
    }
}
