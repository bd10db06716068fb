#include "implicit.h"

#include "agreement.h"
#include "motion.h"

static gs_mat from_columns(const double *columns)
{
    gs_mat matrix;
    memcpy(&matrix, columns, sizeof matrix);
    return gs_mat_transpose(&matrix);
}

static gs_accounts accounts_of(const gs_host_motion *motion)
{
    return (gs_accounts){from_columns(motion->old_gradient), from_columns(motion->new_gradient),
                         gs_tensor_of(&motion->strain, 0, 0.5), motion->rotation == NULL};
}

gs_mat gs_implicit_increment(const gs_call *call, const gs_host_motion *motion)
{
    const gs_accounts accounts = accounts_of(motion);
    /* A driver that mixes kinds of step may leave F at its last value. */
    const bool frozen =
        !accounts.rotated_axes && gs_mat_distance(&accounts.before, &accounts.after) == 0.0;
    if (call->material.props[GS_PROP_IGNORE_GRADIENT] == 0.0 && !frozen &&
        !gs_gradients_are_missing(&accounts.before, &accounts.after)) {
        const gs_mat increment = gs_gradient_increment(&accounts);
        if (!gs_gradient_is_contradicted(&accounts, &increment)) {
            return increment;
        }
        gs_report_contradiction(call);
    }
    const gs_mat rotation =
        accounts.rotated_axes ? gs_mat_identity() : from_columns(motion->rotation);
    return gs_motion_from_strain(&accounts.strain, &rotation);
}

/* By how much the shear between axes 1 and 3 exceeds that between 1 and 2. */
static double excess_of_13(const gs_mat *gradient)
{
    return fabs(gradient->c[0][2]) + fabs(gradient->c[2][0]) - fabs(gradient->c[0][1]) -
           fabs(gradient->c[1][0]);
}

bool gs_implicit_shears_in_13(const gs_host_motion *motion, const double *state)
{
    /* Round-off leaves far less than this out of the plane. */
    const double *elastic = state + GS_STATE_ELASTIC;
    if (fabs(elastic[GS_XZ]) > fabs(elastic[GS_XY]) + 1e-9 * fabs(elastic[GS_XX])) {
        return true;
    }
    const gs_accounts accounts = accounts_of(motion);
    if (!(excess_of_13(&accounts.after) > 1e-12)) {
        return false;
    }
    const gs_mat increment = gs_gradient_increment(&accounts);
    return !gs_gradient_is_contradicted(&accounts, &increment);
}

/* By default K p_r and G p_r, which is the sand under a pressure of about 2 p_r. */
static gs_moduli floor_moduli(const gs_card_material *material)
{
    const double factor = material->props[GS_PROP_STIFFNESS_FLOOR];
    const gs_sand_params *params = &material->sand.params;
    const double scale = params->reference_pressure * (factor == 0.0 ? 1.0 : fmax(factor, 0.0));
    return (gs_moduli){scale * params->bulk_number, scale * params->shear_number};
}

/* The sand's own elastic longitudinal modulus. */
static double sand_modulus(const gs_points *points)
{
    if (points->fault[0] != GS_FAULT_NONE) {
        return 0.0;
    }
    const double speed = points->block.row[GS_ROW_WAVE_SPEED][0];
    return points->block.row[GS_ROW_DENSITY][0] * speed * speed;
}

void gs_implicit_update(const gs_call *call, gs_points *points, gs_tangent *tangent)
{
    gs_points_update(call, points, tangent);
    if (points->fault[0] != GS_FAULT_NONE) {
        *tangent = (gs_tangent){{{0.0}}};
    }
    /* Only what the sand lacks is added, so the floor fades out as it takes up load. */
    const gs_moduli least = floor_moduli(&call->material);
    const double wanted = least.bulk + 4.0 / 3.0 * least.shear;
    const double lacking = wanted - sand_modulus(points);
    if (lacking > 0.0) {
        gs_tangent_add_isotropic(
            tangent, (gs_moduli){least.bulk * lacking / wanted, least.shear * lacking / wanted});
    }
}

gs_energies gs_implicit_energies(const gs_call *call, const gs_points *points)
{
    if (points->fault[0] != GS_FAULT_NONE) {
        return (gs_energies){0.0, 0.0};
    }
    const gs_block *block = &points->block;
    const double stored = gs_block_elastic_energy(&call->medium, block, 0);
    const double density = block->row[GS_ROW_DENSITY][0];
    return (gs_energies){density * stored, density * block->row[GS_ROW_DISSIPATION][0]};
}

double gs_implicit_shear_modulus(const gs_call *call, const gs_points *points)
{
    return fmax(gs_moduli_from_longitudinal(sand_modulus(points)).shear,
                floor_moduli(&call->material).shear);
}

void gs_tangent_add_isotropic(gs_tangent *tangent, gs_moduli moduli)
{
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            tangent->c[i][j] += moduli.bulk + moduli.shear * (i == j ? 4.0 / 3.0 : -2.0 / 3.0);
        }
        tangent->c[3 + i][3 + i] += moduli.shear;
    }
}

void gs_tangent_write(const gs_tangent *tangent, gs_order order, int count, gs_host_real *to)
{
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        for (int j = 0; j < GS_SYM_COUNT; j++) {
            if (order.at[i] < count && order.at[j] < count) {
                to[order.at[i] + count * order.at[j]] = (gs_host_real)tangent->c[i][j];
            }
        }
    }
}

void gs_spoil(gs_host_real *values, int count)
{
    for (int k = 0; k < count; k++) {
        values[k] = NAN;
    }
}
