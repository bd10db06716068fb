/* What the hosts call. Fortran passes everything by address and arrays column by column. The length
 * of the name follows the last argument, in a type that varies with the host, and is never read. */
#ifndef GS_PLUGIN_ENTRY_POINTS_H
#define GS_PLUGIN_ENTRY_POINTS_H

#include "core/call.h"

#include <stdint.h>

/* Abaqus/Standard and CalculiX. */
GS_API void umat_(double *stress, double *statev, double *ddsdde, double *sse, double *spd,
                  const double *scd, double *rpl, const double *ddsddt, const double *drplde,
                  const double *drpldt, const double *stran, const double *dstran,
                  const double *time, const double *dtime, const double *temp, const double *dtemp,
                  const double *predef, const double *dpred, const char *cmname, const int *ndi,
                  const int *nshr, const int *ntens, const int *nstatv, const double *props,
                  const int *nprops, const double *coords, const double *drot, double *pnewdt,
                  const double *celent, const double *dfgrd0, const double *dfgrd1, const int *noel,
                  const int *npt, const int *layer, const int *kspt, const int *jstep,
                  const int *kinc);

/* Abaqus/Explicit. In the old form `info` is lanneal and `dt` one number. */
GS_API void vumat_(const int *nblock, const int *ndir, const int *nshr, const int *nstatev,
                   const int *nfieldv, const int *nprops, const int *info,
                   const gs_host_real *step_time, const gs_host_real *total_time, gs_host_real *dt,
                   const char *cmname, const gs_host_real *coordinates,
                   const gs_host_real *char_length, const gs_host_real *props,
                   const gs_host_real *density, const gs_host_real *strain_inc,
                   const gs_host_real *rel_spin_inc, const gs_host_real *temp_old,
                   const gs_host_real *stretch_old, const gs_host_real *defgrad_old,
                   const gs_host_real *field_old, const gs_host_real *stress_old,
                   const gs_host_real *state_old, const gs_host_real *internal_old,
                   const gs_host_real *inelastic_old, const gs_host_real *temp_new,
                   const gs_host_real *stretch_new, const gs_host_real *defgrad_new,
                   const gs_host_real *field_new, gs_host_real *stress_new, gs_host_real *state_new,
                   gs_host_real *internal_new, gs_host_real *inelastic_new);

/* Ansys Mechanical APDL. Nine more arguments follow, which differ between releases. */
GS_API void usermat_(const int *mat_id, const int *elem_id, const int *point, const int *layer,
                     const int *section_point, const int *load_step, const int *substep,
                     int *keycut, const int *n_direct, const int *n_shear, const int *ncomp,
                     const int *n_statev, const int *n_prop, const double *time,
                     const double *dtime, const double *temp, const double *dtemp, double *stress,
                     double *statev, double *dsde, double *sed_elastic, double *sed_plastic,
                     const double *epseq, const double *strain, const double *dstrain,
                     const double *eps_plastic, const double *prop, const double *coords,
                     const double *var0, const double *old_gradient, const double *new_gradient,
                     double *tsstif);

/* LS-DYNA, through shims/grainshock_lsdyna.f90. Each precision has names of its own, so that the
 * wrong library fails to link. */
#ifdef GS_SINGLE_PRECISION
#define gs_lsdyna_update  gs_lsdyna_update_single
#define gs_lsdyna_tangent gs_lsdyna_tangent_single
#else
#define gs_lsdyna_update  gs_lsdyna_update_double
#define gs_lsdyna_tangent gs_lsdyna_tangent_double
#endif

/* Points `first` to `last`, counted from 1, of arrays whose leading dimension is `stride`. Sets
 * deleted[k] to 1 or 0 for them, and returns 1 to have an implicit step rejected. */
GS_API int gs_lsdyna_update(int first, int last, int stride, const gs_host_real *cm,
                            const gs_host_real *d1, const gs_host_real *d2, const gs_host_real *d3,
                            const gs_host_real *d4, const gs_host_real *d5, const gs_host_real *d6,
                            gs_host_real *sig1, gs_host_real *sig2, gs_host_real *sig3,
                            gs_host_real *sig4, gs_host_real *sig5, gs_host_real *sig6,
                            gs_host_real *hsv, gs_host_real dt, const char *etype,
                            const int64_t *elements, int *deleted);

/* The tangent of the update that has just left `sig` and `hsv`. */
GS_API void gs_lsdyna_tangent(const gs_host_real *cm, const gs_host_real *eps,
                              const gs_host_real *sig, const gs_host_real *hsv, gs_host_real dt,
                              const char *etype, gs_host_real *es);

#endif
