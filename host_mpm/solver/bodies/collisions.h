/* Rigid bodies under surface contact: against points, closed walls and each other. */
#ifndef GS_MPM_COLLISIONS_H
#define GS_MPM_COLLISIONS_H

#include "solver/state.h"

/* Give the rigid and driven bodies their probes. False if memory ran out. */
bool gs_make_probes(gs_solver *solver);

/* Give each rigid body the velocity at which it moves in this step, from gravity, from `pushes`,
 * which is by body and summed over the ranks, and from its collisions. Books the work, and adds the
 * collisions' impulses to `pushes`. Every rank does the same. False if memory ran out. */
bool gs_drive_rigid_bodies(gs_solver *solver, gs_push *pushes);

#endif
