/* The length of a step, and the cycles that a stiff solid takes within it. */
#ifndef GS_MPM_STEP_SIZE_H
#define GS_MPM_STEP_SIZE_H

#include "state.h"

/* Collective. Note in the history what the points demand of the next step. */
void gs_find_rates(gs_solver *solver);

/* Equal steps up to `until`, so that none is a sliver. Returns whether this one gets there. */
bool gs_choose_step(gs_solver *solver, double until);

#endif
