/* Sharing a rank's tiles out among its threads.
 *
 * Each thread gets a range of tiles that took about as long as the others in recent steps, so that
 * a tile stays in one core's cache from stage to stage. A thread that runs out takes from the far
 * end of another's range. No result depends on who did what. */
#ifndef GS_MPM_SCHEDULE_H
#define GS_MPM_SCHEDULE_H

#include "solver/state.h"

/* From the tiles' recent times. */
void gs_plan_ranges(gs_solver *solver, int threads);

/* Before each stage. Stages go through a range in turns forwards and backwards, and so start on
 * what is still in the cache. */
void gs_reset_ranges(gs_solver *solver, int threads);

/* The thread's next tile, or NULL when none is left to any. */
gs_tile *gs_claim_tile(gs_solver *solver, int thread, int threads);

#endif
