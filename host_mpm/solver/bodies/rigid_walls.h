/* Nodal contact: what acts on a rigid body as a whole, before the nodes see it: gravity and closed
 * walls. */
#ifndef GS_MPM_RIGID_WALLS_H
#define GS_MPM_RIGID_WALLS_H

#include "solver/state.h"

/* Collective. Gives each rigid body the velocity at which it moves in this step. */
void gs_launch_rigid_bodies(gs_solver *solver);

#endif
