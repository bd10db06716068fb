/* Materials and small tensor tools that the tests of the physics and the plugin share. */
#ifndef GS_TESTS_FIXTURES_H
#define GS_TESTS_FIXTURES_H

#include "material/algebra.h"
#include "suite.h"

#include <grainshock/grainshock.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

GS_INLINE gs_sand preset_sand(const char *name)
{
    gs_sand_params params;
    gs_sand sand;
    ck_assert_int_eq(gs_sand_preset(name, &params), GS_OK);
    ck_assert_int_eq(gs_sand_prepare(&params, &sand, NULL), GS_OK);
    return sand;
}

GS_INLINE gs_mat stretch_of(gs_sym strain)
{
    const gs_mat identity = gs_mat_identity();
    return gs_mat_stretch(&strain, 1.0, &identity);
}

/* About the axis (1, 2, 2) / 3. */
GS_INLINE gs_mat rotation_by(double angle)
{
    const double n[3] = {1.0 / 3, 2.0 / 3, 2.0 / 3};
    const double cross[3][3] = {{0, -n[2], n[1]}, {n[2], 0, -n[0]}, {-n[1], n[0], 0}};
    gs_mat rotation;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            rotation.c[i][j] =
                (i == j) * cos(angle) + sin(angle) * cross[i][j] + (1 - cos(angle)) * n[i] * n[j];
        }
    }
    return rotation;
}

GS_INLINE double norm_of(const gs_sym *a)
{
    const gs_syms lane = gs_sym_lane(a);
    return sqrt(gs_syms_dot(&lane, &lane));
}

/* |a - b| / |b| */
GS_INLINE double misfit(const gs_sym *a, const gs_sym *b)
{
    gs_sym difference;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        difference.c[k] = a->c[k] - b->c[k];
    }
    return norm_of(&difference) / norm_of(b);
}

#endif
