/* The incremental deformation gradient f from what a host supplies. NaN stands for a motion that is
 * not possible, and the update refuses it. */
#ifndef GS_PLUGIN_MOTION_H
#define GS_PLUGIN_MOTION_H

#include "material/algebra.h"
#include "material/blocks.h"

/* f = F1 F0^-1 = 1 + (F1 - F0) F0^-1, free of branches for the sake of vector loops. */
GS_INLINE gs_mat gs_motion_between(const gs_mat *before, const gs_mat *after)
{
    gs_mat cofactor;
    GS_EACH (k, 9) {
        const int i = (k / 3 + 1) % 3;
        const int j = (k % 3 + 1) % 3;
        cofactor.c[k / 3][k % 3] = before->c[i][j] * before->c[(i + 1) % 3][(j + 1) % 3] -
                                   before->c[i][(j + 1) % 3] * before->c[(i + 1) % 3][j];
    }
    const double det = before->c[0][0] * cofactor.c[0][0] + before->c[0][1] * cofactor.c[0][1] +
                       before->c[0][2] * cofactor.c[0][2];
    /* Infinite where F0 is inverted, which f alone would not show if F1 is too. */
    const double per_det = 2.0 / (det + fabs(det));
    gs_mat f;
    GS_EACH (k, 9) {
        const double *old_row = before->c[k / 3];
        const double *new_row = after->c[k / 3];
        const double *column = cofactor.c[k % 3];
        f.c[k / 3][k % 3] =
            (k % 4 == 0 ? 1.0 : 0.0) + per_det * ((new_row[0] - old_row[0]) * column[0] +
                                                  (new_row[1] - old_row[1]) * column[1] +
                                                  (new_row[2] - old_row[2]) * column[2]);
    }
    return f;
}

/* A host without finite strains leaves F at zero, or at the identity. */
bool gs_gradients_are_missing(const gs_mat *before, const gs_mat *after);
bool gs_gradient_is_blank(const gs_mat *gradient);

/* The same increment as seen from axes that turn with the R of F = R U: U1 U0^-1. */
gs_mat gs_motion_in_rotated_axes(const gs_mat *before, const gs_mat *after);

/* Within 1e-4. */
bool gs_is_rotation(const gs_mat *matrix);

/* Turn by `rotation`, then stretch by exp(strain). */
gs_mat gs_motion_from_strain(const gs_sym *strain, const gs_mat *rotation);

/* The rotation of a small rotation vector, by Cayley's formula. */
gs_mat gs_rotation_from_spin(const double spin[3]);

/* For a host that passes no rotation, but has turned the stress that the last call `returned` into
 * the one now `received`. Turns the point's state likewise, and gives the stretch that remains. */
gs_mat gs_motion_without_spin(const gs_sym *returned, const gs_sym *received, const gs_sym *strain,
                              gs_block *block, int point);

#endif
