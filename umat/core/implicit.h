/* One point of an implicit host: stress, tangent and energies. */
#ifndef GS_PLUGIN_IMPLICIT_H
#define GS_PLUGIN_IMPLICIT_H

#include "state.h"

/* The share of its increment with which a host should try again. */
#define GS_CUTBACK 0.25

/* What a host says of the motion of a point. */
typedef struct {
    const double *old_gradient, *new_gradient; /* 3 x 3, column by column */
    gs_old_tensors strain;                     /* with engineering shears */
    const double *rotation; /* 3 x 3, or NULL if the host's stress is in the rotated axes */
} gs_host_motion;

gs_mat gs_implicit_increment(const gs_call *call, const gs_host_motion *motion);

/* Whether a 2D element lies in the plane of axes 1 and 3, as Elmer's axisymmetric ones do. Its
 * state tells, or else an F that shears there and fits the strain read in GS_ORDER_13_12_23. */
bool gs_implicit_shears_in_13(const gs_host_motion *motion, const double *state);

/* Update the one loaded point. The tangent includes the floor, which is all that a deleted or
 * failed point gets. */
void gs_implicit_update(const gs_call *call, gs_points *points, gs_tangent *tangent);

/* Of the updated point, per current volume. */
typedef struct {
    double stored, dissipated;
} gs_energies;

gs_energies gs_implicit_energies(const gs_call *call, const gs_points *points);

/* The elastic shear modulus of the updated point, roughly, and at least that of the floor. */
double gs_implicit_shear_modulus(const gs_call *call, const gs_points *points);

void gs_tangent_add_isotropic(gs_tangent *tangent, gs_moduli moduli);

/* Into a Fortran array of `count` by `count`. */
void gs_tangent_write(const gs_tangent *tangent, gs_order order, int count, gs_host_real *to);

/* What a host receives when nothing can be computed, so that it cannot pass for an answer. */
void gs_spoil(gs_host_real *values, int count);

#endif
