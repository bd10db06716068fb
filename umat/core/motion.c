#include "motion.h"

#include <grainshock/kinematics.h>

static gs_mat impossible(void)
{
    return (gs_mat){{{NAN}}};
}

bool gs_gradient_is_blank(const gs_mat *gradient)
{
    return gs_mat_distance(gradient, &(gs_mat){{{0.0}}}) == 0.0;
}

bool gs_gradients_are_missing(const gs_mat *before, const gs_mat *after)
{
    const gs_mat identity = gs_mat_identity();
    return gs_gradient_is_blank(after) || gs_gradient_is_blank(before) ||
           (gs_mat_distance(before, &identity) == 0.0 && gs_mat_distance(after, &identity) == 0.0);
}

gs_mat gs_motion_in_rotated_axes(const gs_mat *before, const gs_mat *after)
{
    gs_sym unused;
    gs_mat old_axes;
    gs_mat new_axes;
    if (gs_polar_decompose(before, &unused, &old_axes) != GS_OK ||
        gs_polar_decompose(after, &unused, &new_axes) != GS_OK) {
        return impossible();
    }
    const gs_mat global = gs_motion_between(before, after);
    const gs_mat from_old = gs_mat_product(&global, &old_axes);
    const gs_mat to_new = gs_mat_transpose(&new_axes);
    return gs_mat_product(&to_new, &from_old);
}

/* R R^T - 1 */
static gs_syms excess_over_rotation(const gs_mat *matrix)
{
    const gs_mats h = gs_mat_less_one(matrix);
    return gs_deform_left_strain(&h);
}

bool gs_is_rotation(const gs_mat *matrix)
{
    const gs_syms excess = excess_over_rotation(matrix);
    return gs_syms_dot(&excess, &excess) < 1e-8;
}

gs_mat gs_motion_from_strain(const gs_sym *strain, const gs_mat *rotation)
{
    const gs_mat identity = gs_mat_identity();
    if (gs_is_rotation(rotation)) {
        /* One step of Newton's polar iteration, lest the host's round-off act as a strain. */
        const gs_syms excess = excess_over_rotation(rotation);
        const gs_syms half = gs_syms_scale(-0.5, &excess);
        const gs_mats correction = gs_mats_from_syms(&half);
        const gs_mat exact = gs_mat_deform(&correction, rotation);
        return gs_mat_stretch(strain, 1.0, &exact);
    }
    /* Some hosts leave the rotation unset: always, or in a call without strain. */
    const gs_syms lane = gs_sym_lane(strain);
    const bool unset = gs_gradient_is_blank(rotation) || gs_syms_dot(&lane, &lane) == 0.0;
    return unset ? gs_mat_stretch(strain, 1.0, &identity) : impossible();
}

gs_mat gs_rotation_from_spin(const double spin[3])
{
    const double squared = spin[0] * spin[0] + spin[1] * spin[1] + spin[2] * spin[2];
    const gs_mat cross = {{{0, -spin[2], spin[1]}, {spin[2], 0, -spin[0]}, {-spin[1], spin[0], 0}}};
    gs_mat rotation = gs_mat_identity();
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            const double twice_crossed = spin[i] * spin[j] - (i == j ? squared : 0.0);
            rotation.c[i][j] += (cross.c[i][j] + 0.5 * twice_crossed) / (1.0 + 0.25 * squared);
        }
    }
    return rotation;
}

/* Two orthogonal deviators that span all those coaxial with the stress; the first has length 1.
 * False for a pure pressure. */
static bool coaxial_basis(const gs_sym *stress, gs_syms basis[2])
{
    const gs_syms lane = gs_sym_lane(stress);
    const gs_syms deviator = gs_syms_deviator(&lane);
    const double squared = gs_syms_dot(&deviator, &deviator);
    if (!(squared > 1e-24 * gs_syms_dot(&lane, &lane))) {
        return false;
    }
    basis[0] = gs_syms_scale(1.0 / sqrt(squared), &deviator);
    const gs_syms square = gs_syms_square(&basis[0]);
    basis[1] = gs_syms_combine(-1.0 / 3, 1.0, &square, -gs_syms_dot(&square, &basis[0]), &basis[0]);
    return true;
}

/* Turn a tensor that is an isotropic function of the stress, as that stress has been turned. */
static gs_sym turn_with_stress(const gs_sym *tensor, const gs_sym *stress_before,
                               const gs_sym *stress_after)
{
    gs_syms before[2];
    gs_syms after[2];
    gs_syms result = gs_sym_lane(tensor);
    if (!coaxial_basis(stress_before, before) || !coaxial_basis(stress_after, after)) {
        return *tensor;
    }
    const gs_syms deviator = gs_syms_deviator(&result);
    for (int k = 0; k < 2; k++) {
        /* The second vanishes in a triaxial state, and so does the tensor's part along it. */
        const double share =
            gs_syms_dot(&deviator, &before[k]) / (gs_syms_dot(&before[k], &before[k]) + 1e-6 * k);
        const gs_syms change = gs_syms_combine(0.0, 1.0, &after[k], -1.0, &before[k]);
        result = gs_syms_combine(0.0, 1.0, &result, share, &change);
    }
    return gs_lane_sym(&result);
}

gs_mat gs_motion_without_spin(const gs_sym *returned, const gs_sym *received, const gs_sym *strain,
                              gs_block *block, int point)
{
    const gs_sym elastic = gs_block_sym(block, GS_ROW_ELASTIC, point);
    const gs_sym turned = turn_with_stress(&elastic, returned, received);
    gs_block_set_sym(block, GS_ROW_ELASTIC, point, &turned);
    const gs_mat identity = gs_mat_identity();
    return gs_mat_stretch(strain, 1.0, &identity);
}
