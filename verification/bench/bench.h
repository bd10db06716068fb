/* The parts of grainshock-bench, and what they share. */
#ifndef GS_BENCH_H
#define GS_BENCH_H

#include <grainshock/grainshock.h>

typedef enum {
    GS_BENCH_FULL,
    GS_BENCH_BRIEF /* tiny runs, whose figures mean nothing: it shows that every part works */
} gs_bench_length;

typedef gs_status gs_bench_part(gs_bench_length length, gs_error *error);

gs_bench_part gs_bench_shot, gs_bench_ranks; /* whole programs */
gs_bench_part gs_bench_paths, gs_bench_size, gs_bench_3d, gs_bench_material;

/* One line of the table. `target` may be empty. */
void gs_bench_print(const char *what, double value, const char *unit, const char *target);

#endif
