/* What the hosts call. Fortran passes everything by address and arrays column by column. The length
 * of the name follows the last argument, in a type that varies with the host, and is never read. */
#ifndef GS_PLUGIN_ENTRY_POINTS_H
#define GS_PLUGIN_ENTRY_POINTS_H

#include "core/call.h"

#include <stdint.h>

/* Each precision has names of its own for the shims, so that the wrong library fails to link. */
#ifdef GS_SINGLE_PRECISION
#define GS_IN_PRECISION(name) name##_single
#define gs_abaqus_vumat_      gs_abaqus_vumat_single_
#else
#define GS_IN_PRECISION(name) name##_double
#define gs_abaqus_vumat_      gs_abaqus_vumat_double_
#endif
#define gs_lsdyna_update       GS_IN_PRECISION(gs_lsdyna_update)
#define gs_lsdyna_tangent      GS_IN_PRECISION(gs_lsdyna_tangent)
#define gs_lsdyna_update_lmca  GS_IN_PRECISION(gs_lsdyna_update_lmca)
#define gs_lsdyna_tangent_lmca GS_IN_PRECISION(gs_lsdyna_tangent_lmca)
#define gs_radioss_start       GS_IN_PRECISION(gs_radioss_start)
#define gs_radioss_update      GS_IN_PRECISION(gs_radioss_update)

/* Gives a routine the name that Abaqus calls, unless the job has its own routine of that name, such
 * as those of shims/grainshock_abaqus.f. A DLL needs no such care. */
#define GS_QUOTED(name) #name
#ifdef _WIN32
#define GS_HOSTS_NAME_FOR(routine) __attribute__((alias(GS_QUOTED(routine))))
#else
#define GS_HOSTS_NAME_FOR(routine) __attribute__((weak, alias(GS_QUOTED(routine))))
#endif

/* Abaqus/Standard and CalculiX. */
typedef void
gs_umat_routine(double *stress, double *statev, double *ddsdde, double *sse, double *spd,
                const double *scd, double *rpl, const double *ddsddt, const double *drplde,
                const double *drpldt, const double *stran, const double *dstran, const double *time,
                const double *dtime, const double *temp, const double *dtemp, const double *predef,
                const double *dpred, const char *cmname, const int *ndi, const int *nshr,
                const int *ntens, const int *nstatv, const double *props, const int *nprops,
                const double *coords, const double *drot, double *pnewdt, const double *celent,
                const double *dfgrd0, const double *dfgrd1, const int *noel, const int *npt,
                const int *layer, const int *kspt, const int *jstep, const int *kinc);
GS_API gs_umat_routine umat_, gs_abaqus_umat_;

/* Abaqus/Explicit. In the old form `info` is lanneal and `dt` one number. */
typedef void gs_vumat_routine(
    const int *nblock, const int *ndir, const int *nshr, const int *nstatev, const int *nfieldv,
    const int *nprops, const int *info, const gs_host_real *step_time,
    const gs_host_real *total_time, gs_host_real *dt, const char *cmname,
    const gs_host_real *coordinates, const gs_host_real *char_length, const gs_host_real *props,
    const gs_host_real *density, const gs_host_real *strain_inc, const gs_host_real *rel_spin_inc,
    const gs_host_real *temp_old, const gs_host_real *stretch_old, const gs_host_real *defgrad_old,
    const gs_host_real *field_old, const gs_host_real *stress_old, const gs_host_real *state_old,
    const gs_host_real *internal_old, const gs_host_real *inelastic_old,
    const gs_host_real *temp_new, const gs_host_real *stretch_new, const gs_host_real *defgrad_new,
    const gs_host_real *field_new, gs_host_real *stress_new, gs_host_real *state_new,
    gs_host_real *internal_new, gs_host_real *inelastic_new);
GS_API gs_vumat_routine vumat_, gs_abaqus_vumat_;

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

/* LS-DYNA, through shims/grainshock_lsdyna.f90. Points `first` to `last`, counted from 1, of arrays
 * whose leading dimension is `stride`. `cma` holds the constants beyond those of `cm`. Sets
 * deleted[k] to 1 or 0 for the points, and returns 1 to have an implicit step rejected. */
GS_API int gs_lsdyna_update_lmca(int first, int last, int stride, const gs_host_real *cm,
                                 const gs_host_real *cma, const gs_host_real *d1,
                                 const gs_host_real *d2, const gs_host_real *d3,
                                 const gs_host_real *d4, const gs_host_real *d5,
                                 const gs_host_real *d6, gs_host_real *sig1, gs_host_real *sig2,
                                 gs_host_real *sig3, gs_host_real *sig4, gs_host_real *sig5,
                                 gs_host_real *sig6, gs_host_real *hsv, gs_host_real dt,
                                 const char *etype, const int64_t *elements, int *deleted);

/* The tangent of the update that has just left `sig` and `hsv`. */
GS_API void gs_lsdyna_tangent_lmca(const gs_host_real *cm, const gs_host_real *cma,
                                   const gs_host_real *eps, const gs_host_real *sig,
                                   const gs_host_real *hsv, gs_host_real dt, const char *etype,
                                   gs_host_real *es);

/* The same two for the shim of Grainshock 1.0, which does not pass `cma`. */
GS_API int gs_lsdyna_update(int first, int last, int stride, const gs_host_real *cm,
                            const gs_host_real *d1, const gs_host_real *d2, const gs_host_real *d3,
                            const gs_host_real *d4, const gs_host_real *d5, const gs_host_real *d6,
                            gs_host_real *sig1, gs_host_real *sig2, gs_host_real *sig3,
                            gs_host_real *sig4, gs_host_real *sig5, gs_host_real *sig6,
                            gs_host_real *hsv, gs_host_real dt, const char *etype,
                            const int64_t *elements, int *deleted);
GS_API void gs_lsdyna_tangent(const gs_host_real *cm, const gs_host_real *eps,
                              const gs_host_real *sig, const gs_host_real *hsv, gs_host_real dt,
                              const char *etype, gs_host_real *es);

/* The Radioss starter, through shims/grainshock_radioss_starter.f. Checks the `constant_count`
 * constants, adds the step moduli to them, and gives the stiffness for contacts and the density
 * that the deck should have. `constants` has room for at least GS_PROP_COUNT. Returns the number of
 * state variables; or 0, with the reason in `message`, which is padded with blanks. */
GS_API int gs_radioss_start(int *constant_count, gs_host_real *constants, gs_host_real *stiffness,
                            gs_host_real *density, char *message, int message_length);

/* The Radioss engine, through shims/grainshock_radioss_engine.f. Arrays have `count` rows. Tensors
 * are in the order xx yy zz xy yz zx, strains with engineering shears. Stress, state and `off`,
 * which is 0 once an element is deleted, are updated in place. Returns 1 if the job must end. */
GS_API int gs_radioss_update(int count, int material_id, int constant_count,
                             const gs_host_real *constants, int state_count, gs_host_real dt,
                             const int *elements, const gs_host_real *density,
                             const gs_host_real *strain, gs_host_real *stress, gs_host_real *state,
                             gs_host_real *off, gs_host_real *sound_speed);

#endif
