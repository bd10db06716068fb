/* All that is taken from the points at a frame time, in one pass over them. */
#ifndef GS_MPM_SNAPSHOT_H
#define GS_MPM_SNAPSHOT_H

#include "results.h"

/* Collective: write the frame and the cuts, and add a row to the crater's log. */
gs_status gs_snapshot_take(gs_results *results, const gs_solver *solver, gs_error *error);

#endif
