/* What the benchmarks of the solver share. */
#ifndef GS_BENCH_SHOT_H
#define GS_BENCH_SHOT_H

#include "app/deck/deck.h"
#include "bench.h"
#include "solver/solver.h"

#define GS_SATURATED_DECK GS_EXAMPLES "/ottawa_saturated.yaml"
#define GS_OBLIQUE_DECK   GS_EXAMPLES "/oblique_3d.yaml"

/* The share of each stage, as nanoseconds per point and step. */
void gs_bench_print_stages(const double seconds[GS_STAGE_COUNT], double point_steps);

/* The saturated shot at 50 microseconds, when the first wave has spread and the sphere is still
 * fast. The caller frees both, whatever the result. */
gs_status gs_bench_midway(gs_bench_length length, gs_deck *deck, gs_solver **solver,
                          gs_error *error);

#endif
