/* Abaqus/Standard, and CalculiX, which calls the same symbol but wants its stress in the rotated
 * axes and treats the tangent differently. */
#include "entry_points.h"

#include "core/end_job.h"
#include "core/float_mode.h"
#include "core/implicit.h"
#include "core/motion.h"

#include <stdio.h>

static void refuse(bool calculix, double *stress, double *ddsdde, int ntens, double *pnewdt)
{
    const int count = ntens >= 1 && ntens <= GS_SYM_COUNT ? ntens : 0;
    gs_spoil(stress, count);
    gs_spoil(ddsdde, count * count);
    *pnewdt = GS_CUTBACK;
    gs_end_job(calculix ? GS_JOB_OF_CALCULIX : GS_JOB_OF_ABAQUS_STANDARD);
}

static bool starts_with(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

/* Abaqus has already turned the stress by DROT, and the update will turn the state again. */
static gs_sym stress_before_turning(const gs_old_tensors *stress, const double *drot)
{
    const gs_sym turned = gs_tensor_of(stress, 0, 1.0);
    gs_mat inverse; /* Fortran's columns are our rows */
    memcpy(&inverse, drot, sizeof inverse);
    return gs_is_rotation(&inverse) ? gs_sym_push(&inverse, &turned) : turned;
}

static double volume_ratio(const double *gradient)
{
    gs_mat transposed;
    memcpy(&transposed, gradient, sizeof transposed);
    return gs_mat_det(&transposed);
}

/* CalculiX takes dS/dE as the tangent pulled back by U^-1 and nothing more. That is exact for J
 * times the Truesdell modulus, which lacks the term D sigma + sigma D of the Jaumann one. */
static void adapt_to_calculix(gs_tangent *tangent, const gs_sym *stress, const double *gradient)
{
    const double volume = volume_ratio(gradient) > 0.0 ? volume_ratio(gradient) : 1.0;
    for (int a = 0; a < GS_SYM_COUNT; a++) {
        const int i = gs_sym_row(a);
        const int j = gs_sym_column(a);
        for (int b = 0; b < GS_SYM_COUNT; b++) {
            const int k = gs_sym_row(b);
            const int l = gs_sym_column(b);
            const double convected = (i == k) * stress->c[gs_sym_index(j, l)] +
                                     (i == l) * stress->c[gs_sym_index(j, k)] +
                                     (j == k) * stress->c[gs_sym_index(i, l)] +
                                     (j == l) * stress->c[gs_sym_index(i, k)];
            tangent->c[a][b] = volume * (tangent->c[a][b] - 0.5 * convected);
        }
    }
}

/* CalculiX also drops the skew part K, and its iterations then overshoot and diverge once much of
 * the sand flows. Half of |K| = sqrt(K^T K) damps them and leaves an elastic tangent as it is. K
 * has rank two, so |K| is K^T K over its one singular value. */
static void make_up_for_skew_part(gs_tangent *tangent)
{
    static const double weight[GS_SYM_COUNT] = {1, 1, 1, 2, 2, 2}; /* of a component in a : b */
    gs_tangent skew;
    double squared = 0.0;
    for (int a = 0; a < GS_SYM_COUNT; a++) {
        for (int b = 0; b < GS_SYM_COUNT; b++) {
            skew.c[a][b] = 0.5 * (tangent->c[a][b] - tangent->c[b][a]);
            squared += 0.5 * weight[a] * weight[b] * skew.c[a][b] * skew.c[a][b];
        }
    }
    const double share = squared > 0.0 ? 0.5 / sqrt(squared) : 0.0;
    for (int a = 0; a < GS_SYM_COUNT; a++) {
        for (int b = 0; b < GS_SYM_COUNT; b++) {
            for (int k = 0; k < GS_SYM_COUNT; k++) {
                tangent->c[a][b] += share * weight[k] * skew.c[k][a] * skew.c[k][b];
            }
        }
    }
}

/* The order of the components, which in 2D follows the plane of the element. */
static gs_order find_order(const gs_call *call, gs_host_motion motion, const double *dstran,
                           int ntens, const double *statev)
{
    motion.strain = gs_old_tensors_at(dstran, 1, GS_ORDER_13_12_23, ntens);
    if (ntens == GS_SYM_COUNT || !gs_implicit_shears_in_13(&motion, statev)) {
        return GS_ORDER_12_13_23;
    }
    gs_call_report(call, GS_FAULT_OTHER_PLANE,
                   "the deformation gradient of a 2D element shears between axes 1 and 3, so the "
                   "fourth component of stress and strain is taken as 13, not 12");
    return GS_ORDER_13_12_23;
}

/* A shear that the point took up before its plane was known belongs in that plane. */
static void move_shear_to_13(gs_block *block)
{
    block->row[GS_ROW_ELASTIC + GS_XZ][0] += block->row[GS_ROW_ELASTIC + GS_XY][0];
    block->row[GS_ROW_ELASTIC + GS_XY][0] = 0.0;
}

void gs_abaqus_umat_(double *stress, double *statev, double *ddsdde, double *sse, double *spd,
                     const double *scd, double *rpl, const double *ddsddt, const double *drplde,
                     const double *drpldt, const double *stran, const double *dstran,
                     const double *time, const double *dtime, const double *temp,
                     const double *dtemp, const double *predef, const double *dpred,
                     const char *cmname, const int *ndi, const int *nshr, const int *ntens,
                     const int *nstatv, const double *props, const int *nprops,
                     const double *coords, const double *drot, double *pnewdt, const double *celent,
                     const double *dfgrd0, const double *dfgrd1, const int *noel, const int *npt,
                     const int *layer, const int *kspt, const int *jstep, const int *kinc)
{
    (void)scd, (void)ddsddt, (void)drplde, (void)drpldt, (void)stran, (void)temp, (void)dtemp;
    (void)predef, (void)dpred, (void)coords, (void)celent, (void)layer, (void)kspt, (void)jstep;
    GS_OWN_FLOAT_MODE;
    const bool calculix = starts_with(cmname, "@ABAQUS") ||
                          (*nprops > GS_PROP_CALCULIX && props[GS_PROP_CALCULIX] == 1.0);
    gs_call call;
    if (!gs_call_open(&call, &(gs_call_terms){cmname, props, *nprops, *nstatv, *ndi,
                                              *ntens == *ndi + *nshr ? *nshr : 0, GS_IMPLICIT})) {
        refuse(calculix, stress, ddsdde, *ntens, pnewdt);
        return;
    }
    if (starts_with(cmname, "@ABAQUS_")) {
        gs_call_report(&call, GS_FAULT_CARD, "in CalculiX the name must start with @ABAQUSNL_");
        refuse(calculix, stress, ddsdde, *ntens, pnewdt);
        return;
    }
    /* A dynamic step opens with two calls whose times mean nothing. The tangent of the first sets
     * the explicit time step. */
    const bool starting = calculix && *kinc == 0;
    const bool wants_wave_speed = starting && time[0] < 0.0 && *dtime == -time[0];

    gs_host_motion motion = {dfgrd0, dfgrd1, .rotation = calculix ? NULL : drot};
    const gs_order order = find_order(&call, motion, dstran, *ntens, statev);
    motion.strain = gs_old_tensors_at(dstran, 1, order, *ntens);
    const gs_old_tensors old_stress = gs_old_tensors_at(stress, 1, order, *ntens);
    const gs_sym initial =
        calculix ? gs_tensor_of(&old_stress, 0, 1.0) : stress_before_turning(&old_stress, drot);
    const gs_old_tensors initial_stress =
        gs_old_tensors_at(initial.c, 1, GS_ORDER_12_13_23, GS_SYM_COUNT);
    gs_points points;
    gs_points_load(&call, 1, (gs_old_state){statev, 1}, &initial_stress, starting ? 0.0 : *dtime,
                   &points);
    if (old_stress.c[GS_XY] == NULL) {
        move_shear_to_13(&points.block);
    }
    const gs_mat increment = gs_implicit_increment(&call, &motion);
    gs_block_set_increment(&points.block, 0, &increment);
    gs_tangent tangent;
    gs_implicit_update(&call, &points, &tangent);

    if (gs_fault_is_error(points.worst)) {
        char place[64];
        (void)snprintf(place, sizeof place, "element %d, point %d", *noel, *npt);
        gs_points_report(&call, &points, 0, place);
        gs_tangent_write(&tangent, order, *ntens, ddsdde);
        /* Assigned, not the least of old and new: CalculiX passes -1. */
        *pnewdt = *pnewdt > 0.0 && *pnewdt < GS_CUTBACK ? *pnewdt : GS_CUTBACK;
        /* An inverted F0 shows that the host has gone on without cutting back. */
        if (gs_fault_is_fatal(points.worst) || volume_ratio(dfgrd0) < 0.0) {
            refuse(calculix, stress, ddsdde, *ntens, pnewdt);
        }
        return;
    }
    const gs_new_tensors new_stress = gs_new_tensors_at(stress, 1, order, *ntens);
    gs_points_store(&call, &points, (gs_new_state){statev, 1}, &new_stress);
    if (wants_wave_speed) {
        tangent = (gs_tangent){{{0.0}}};
        gs_tangent_add_isotropic(&tangent, gs_material_step_moduli(&call.material));
    } else if (calculix) {
        const gs_sym cauchy = gs_tensor_of(&old_stress, 0, 1.0);
        adapt_to_calculix(&tangent, &cauchy, dfgrd1);
        make_up_for_skew_part(&tangent);
    }
    gs_tangent_write(&tangent, order, *ntens, ddsdde);

    const gs_energies energies = gs_implicit_energies(&call, &points);
    *sse = energies.stored;
    *spd += energies.dissipated;
    /* Adiabatic sand keeps its heat. */
    const bool sheds_heat = call.material.sand.params.thermal == GS_ISOTHERMAL && *dtime > 0.0;
    *rpl = sheds_heat ? energies.dissipated / *dtime : 0.0;
}

gs_umat_routine umat_ GS_HOSTS_NAME_FOR(gs_abaqus_umat_);
