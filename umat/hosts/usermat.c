/* Ansys Mechanical APDL, which works in the rotated axes. */
#include "entry_points.h"

#include "core/float_mode.h"
#include "core/implicit.h"

#include <stdio.h>

void usermat_(const int *mat_id, const int *elem_id, const int *point, const int *layer,
              const int *section_point, const int *load_step, const int *substep, int *keycut,
              const int *n_direct, const int *n_shear, const int *ncomp, const int *n_statev,
              const int *n_prop, const double *time, const double *dtime, const double *temp,
              const double *dtemp, double *stress, double *statev, double *dsde,
              double *sed_elastic, double *sed_plastic, const double *epseq, const double *strain,
              const double *dstrain, const double *eps_plastic, const double *prop,
              const double *coords, const double *var0, const double *old_gradient,
              const double *new_gradient, double *tsstif)
{
    (void)layer, (void)section_point, (void)load_step, (void)substep, (void)time, (void)temp;
    (void)dtemp, (void)epseq, (void)strain, (void)eps_plastic, (void)coords, (void)var0;
    GS_OWN_FLOAT_MODE;
    char name[16];
    (void)snprintf(name, sizeof name, "%d", *mat_id);
    const int count = *ncomp >= 1 && *ncomp <= GS_SYM_COUNT ? *ncomp : 0;
    *keycut = 1;
    gs_call call;
    if (!gs_call_open(&call, &(gs_call_terms){name, prop, *n_prop, *n_statev, *n_direct,
                                              count == *n_direct + *n_shear ? *n_shear : 0,
                                              GS_IMPLICIT})) {
        gs_spoil(stress, count);
        gs_spoil(dsde, count * count);
        return;
    }
    const gs_order order = GS_ORDER_12_23_31;
    const gs_old_tensors old_stress = gs_old_tensors_at(stress, 1, order, count);
    gs_points points;
    gs_points_load(&call, 1, (gs_old_state){statev, 1}, &old_stress, *dtime, &points);
    const gs_mat increment = gs_implicit_increment(
        &call, &(gs_host_motion){old_gradient, new_gradient,
                                 gs_old_tensors_at(dstrain, 1, order, count), NULL});
    gs_block_set_increment(&points.block, 0, &increment);
    gs_tangent tangent;
    gs_implicit_update(&call, &points, &tangent);
    gs_tangent_write(&tangent, order, count, dsde);
    tsstif[0] = tsstif[1] = gs_implicit_shear_modulus(&call, &points);

    if (gs_fault_is_error(points.worst)) {
        char place[64];
        (void)snprintf(place, sizeof place, "element %d, point %d", *elem_id, *point);
        gs_points_report(&call, &points, 0, place);
        gs_spoil(stress, gs_fault_is_fatal(points.worst) ? count : 0);
        return;
    }
    const gs_new_tensors new_stress = gs_new_tensors_at(stress, 1, order, count);
    gs_points_store(&call, &points, (gs_new_state){statev, 1}, &new_stress);
    const gs_energies energies = gs_implicit_energies(&call, &points);
    *sed_elastic = energies.stored;
    *sed_plastic += energies.dissipated;
    *keycut = 0;
}
