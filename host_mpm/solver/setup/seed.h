/* Filling the bodies with points at time zero. */
#ifndef GS_MPM_SEED_H
#define GS_MPM_SEED_H

#include "solver/state.h"

/* Collective. Each rank fills its own tiles. */
gs_status gs_seed_points(gs_solver *solver, gs_error *error);

/* The wave speed of a body's stiffest phase before anything has happened to it. */
double gs_first_wave_speed(const gs_solver *solver, const gs_body *body);

#endif
