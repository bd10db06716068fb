/* A solver without points, for those who fill it. */
#ifndef GS_MPM_SETUP_H
#define GS_MPM_SETUP_H

#include "solver/state.h"

/* Collective. Whatever the result, `*solver` is to be destroyed. */
gs_status gs_solver_make_empty(const gs_problem *problem, gs_solver **solver, gs_error *error);

/* Make sure of a workspace for each of so many threads. False if memory ran out. */
bool gs_obtain_workspaces(gs_solver *solver, int threads);

#endif
