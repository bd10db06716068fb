/* The words of a deck, and what follows directly from a deck once it is read. */
#include "sections.h"

const char *const gs_geometry_names[] = {"axisymmetric", "planar", "3d", NULL};
const char *const gs_symmetry_names[] = {"none", "half", "quarter", NULL};
const char *const gs_contact_names[] = {"surface", "nodal", NULL};
const char *const gs_vector_path_names[] = {"best", "baseline", "avx2", "avx512", NULL};
const char *const gs_wall_names[] = {"slip",    "fixed",    "open", "absorbing",
                                     "drained", "symmetry", NULL};
const char *const gs_wall_keys[GS_AXES][2] = {
    {"x_min", "x_max"}, {"y_min", "y_max"}, {"bottom", "top"}};

const char *gs_deck_geometry_name(gs_geometry geometry)
{
    return gs_geometry_names[geometry];
}

const gs_body *gs_deck_projectile(const gs_deck *deck)
{
    return deck->projectile == GS_NO_PROJECTILE ? NULL : &deck->problem.bodies[deck->projectile];
}

bool gs_deck_mirrors(const gs_deck *deck, gs_axis axis)
{
    if (deck->symmetry == GS_WHOLE || axis == GS_Z) {
        return false;
    }
    if (deck->problem.geometry == GS_PLANAR) {
        return axis == GS_X;
    }
    return axis == GS_Y || deck->symmetry == GS_QUARTER;
}

double gs_deck_copies(const gs_deck *deck)
{
    return (gs_deck_mirrors(deck, GS_X) ? 2.0 : 1.0) * (gs_deck_mirrors(deck, GS_Y) ? 2.0 : 1.0);
}
