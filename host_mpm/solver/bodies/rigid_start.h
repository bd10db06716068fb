/* A rigid or driven body at time zero. */
#ifndef GS_MPM_RIGID_START_H
#define GS_MPM_RIGID_START_H

#include "solver/state.h"

/* Collective. `mass` and `centre` are those of its points. */
void gs_start_rigid(gs_solver *solver, int b, double mass, gs_vec centre);

/* Whether its centre of mass and inertia are those of its shape or its deck, not of its points. */
bool gs_has_exact_inertia(const gs_solver *solver, int b);

#endif
