/* How a deformable solid lies, turns and has changed its size. */
#ifndef GS_MPM_POSE_H
#define GS_MPM_POSE_H

#include "solver/state.h"

/* Collective. Given the mass, centre and velocity in `totals`, fills in its angular impulse, spin,
 * rotation, length and width. The last three are NaN if the points do not know where they began, as
 * after a checkpoint of version 1. */
void gs_measure_pose(gs_solver *solver, int body, gs_body_totals *totals);

#endif
