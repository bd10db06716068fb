/* What the benchmarks of the batch update and of the plugin share. */
#ifndef GS_BENCH_MATERIAL_H
#define GS_BENCH_MATERIAL_H

#include "bench.h"

#include <math.h>

enum { BLOCK = 128, ROUNDS = 20, VUMAT_STEPS = 100 };

/* Uniaxial strain, at a different rate in each point, all of which flow. */
static inline double stretch_of(int point, int step)
{
    return exp(-step * (5e-5 + 1e-4 * point / BLOCK));
}

/* Nanoseconds a point along that path. */
double gs_bench_batch_path(const gs_sand *sand, const gs_sand_state *fresh);

gs_bench_part gs_bench_shot_updates;

#endif
