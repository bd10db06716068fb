/* The lines of the bench's tables. */
#include "shot.h"

#include <stdio.h>

void gs_bench_print(const char *what, double value, const char *unit, const char *target)
{
    printf("  %-52s %9.*f %-9s %s%s\n", what, value < 10.0 ? 2 : (value < 1000.0), value, unit,
           target[0] != '\0' ? "target: " : "", target);
    (void)fflush(stdout);
}

void gs_bench_print_stages(const double seconds[GS_STAGE_COUNT], double point_steps)
{
    static const char *const names[GS_STAGE_COUNT] = {"  points to nodes",
                                                      "  pore pressure to forces",
                                                      "  surface contact",
                                                      "  correction for lumped masses",
                                                      "  forces, drag and walls",
                                                      "  nodes to points",
                                                      "  stress update",
                                                      "  water",
                                                      "  exchange"};
    double total = 0.0;
    for (int stage = 0; stage < GS_STAGE_COUNT; stage++) {
        total += seconds[stage];
    }
    for (int stage = 0; stage < GS_STAGE_COUNT; stage++) {
        char share[32];
        (void)snprintf(share, sizeof share, "ns, %2.0f%%", 100.0 * seconds[stage] / total);
        gs_bench_print(names[stage], 1e9 * seconds[stage] / point_steps, share, "");
    }
}
