/* The surfaces of bodies, as contact sees them. All vectors are in the solver's axes. */
#ifndef GS_MPM_SURFACE_H
#define GS_MPM_SURFACE_H

#include "model/distance.h"
#include "solver/state.h"

/* Whether a symmetry plane cuts or touches the body. */
bool gs_is_mirrored(const gs_solver *solver, int body, int axis, gs_side side);

/* Whether either symmetry plane, or the axis of revolution, holds its centre along this axis. */
bool gs_is_held_by_symmetry(const gs_solver *solver, int body, int axis);

/* Between true surfaces, and not the walls that cut the body. [m] */
double gs_least_extent(const gs_solver *solver, int body);

/* Fill solver->surfaces, but for the probes. */
void gs_make_surfaces(gs_solver *solver);

/* Of the body as it lay at time zero. */
gs_nearest gs_nearest_at_start(const gs_solver *solver, int body, gs_vec position);

/* Of a rigid or driven body as it lies now. */
gs_nearest gs_nearest_on_rigid(const gs_solver *solver, int body, gs_vec position);

/* A box around a rigid or driven body as it lies now. */
gs_box gs_rigid_bounds(const gs_solver *solver, int body);

/* Give a new point its marker and, in a solid, its origin. `cell` is the size of its cell. */
void gs_mark_surface(const gs_solver *solver, gs_vec cell, gs_point_record *row);

/* Coulomb's coefficient between a solid and another body. */
double gs_friction_between(const gs_body *solid, const gs_body *other);

/* In 2D the solver's axes are left-handed, which reverses a moment and a spin. */
static inline double gs_handedness(const gs_grid *grid)
{
    return grid->dimensions == 2 ? -1.0 : 1.0;
}

#endif
