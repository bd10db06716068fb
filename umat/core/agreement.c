#include "agreement.h"

#include "motion.h"

#include <grainshock/kinematics.h>

gs_mat gs_gradient_increment(const gs_accounts *accounts)
{
    return accounts->rotated_axes ? gs_motion_in_rotated_axes(&accounts->before, &accounts->after)
                                  : gs_motion_between(&accounts->before, &accounts->after);
}

static bool fits(const gs_accounts *accounts, const gs_mats *change)
{
    return !(gs_strain_mismatch(change, &accounts->strain, &accounts->after) > 0.0);
}

/* F1 - F0, the measure of a host that works in small strains. */
static bool fits_as_displacement(const gs_accounts *accounts)
{
    gs_mats change;
    GS_EACH (k, 9) {
        change.c[k / 3][k % 3] = accounts->after.c[k / 3][k % 3] - accounts->before.c[k / 3][k % 3];
    }
    return fits(accounts, &change);
}

/* For a caller that turns its stress, but not its strain. */
static bool fits_in_global_axes(const gs_accounts *accounts)
{
    const gs_mat increment = gs_motion_between(&accounts->before, &accounts->after);
    const gs_mats change = gs_mat_less_one(&increment);
    return fits(accounts, &change);
}

/* ln U, which is the ln V of F^T. */
static gs_syms log_right_stretch(const gs_mat *gradient)
{
    const gs_mat transposed = gs_mat_transpose(gradient);
    gs_sym logarithm = {{0.0}};
    gs_mat unused;
    (void)gs_polar_decompose(&transposed, &logarithm, &unused);
    return gs_sym_lane(&logarithm);
}

/* ln U1 - ln U0, the measure of CalculiX. */
static bool fits_as_logarithm(const gs_accounts *accounts)
{
    const gs_syms before = log_right_stretch(&accounts->before);
    const gs_syms after = log_right_stretch(&accounts->after);
    const gs_syms difference = gs_syms_combine(0.0, 1.0, &after, -1.0, &before);
    const gs_mats change = gs_mats_from_syms(&difference);
    return fits(accounts, &change);
}

bool gs_gradient_is_contradicted(const gs_accounts *accounts, const gs_mat *increment)
{
    const gs_mats change = gs_mat_less_one(increment);
    const gs_syms strain = gs_sym_lane(&accounts->strain);
    return !fits(accounts, &change) && gs_syms_dot(&strain, &strain) > 0.0 &&
           gs_mat_det(increment) > 0.0 && !fits_as_displacement(accounts) &&
           !(accounts->rotated_axes &&
             (fits_in_global_axes(accounts) || fits_as_logarithm(accounts)));
}

void gs_report_contradiction(const gs_call *call)
{
    gs_call_report(call, GS_FAULT_CONTRADICTED_GRADIENT,
                   "the deformation gradient disagrees with the strain increment, which is used "
                   "wherever it does; set constant %d (ignore_gradient) to 1 to use it throughout",
                   GS_PROP_IGNORE_GRADIENT + 1);
}
