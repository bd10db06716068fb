/* grainshock-bench: the figures of docs/performance.md. */
#include "shot.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *name, *title;
    gs_bench_part *run;
} parts[] = {
    {"shot", "the saturated shot, whole, with its output and report", gs_bench_shot},
    {"paths", "the same steps of that shot on each vector path", gs_bench_paths},
    {"material", "the stress update alone, and through the plugin", gs_bench_material},
    {"size", "a flowing saturated bed, and the same with ten times the points", gs_bench_size},
    {"3d", "that bed in three dimensions, up to five million points", gs_bench_3d},
    {"ranks", "the start of the oblique 3D shot on one and two MPI ranks", gs_bench_ranks}};

enum { PART_COUNT = sizeof parts / sizeof *parts, EXIT_BAD_INPUT = 2 };

void gs_bench_print(const char *what, double value, const char *unit, const char *target)
{
    printf("  %-52s %9.*f %-9s %s%s\n", what, value < 10.0 ? 2 : (value < 1000.0), value, unit,
           target[0] != '\0' ? "target: " : "", target);
    (void)fflush(stdout);
}

void gs_bench_print_stages(const double seconds[GS_STAGE_COUNT], double point_steps)
{
    static const char *const names[GS_STAGE_COUNT] = {
        "  points to nodes", "  pore pressure to forces", "  forces, drag, contact and walls",
        "  nodes to points", "  stress update",           "  water",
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

static int usage(FILE *stream, int status)
{
    (void)fputs("Usage: grainshock-bench [--brief] [PART...]\n\nRun it on an idle machine. "
                "--brief only shows that it works. The parts, all by default:\n",
                stream);
    for (int k = 0; k < PART_COUNT; k++) {
        (void)fprintf(stream, "  %-9s %s\n", parts[k].name, parts[k].title);
    }
    return status;
}

int main(int argc, char **argv)
{
    gs_bench_length length = GS_BENCH_FULL;
    unsigned chosen = 0;
    for (int i = 1; i < argc; i++) {
        int k = 0;
        while (k < PART_COUNT && strcmp(argv[i], parts[k].name) != 0) {
            k++;
        }
        if (k < PART_COUNT) {
            chosen |= 1U << k;
        } else if (strcmp(argv[i], "--brief") == 0) {
            length = GS_BENCH_BRIEF;
        } else if (strcmp(argv[i], "--help") == 0) {
            return usage(stdout, 0);
        } else {
            (void)fprintf(stderr, "grainshock-bench: unknown part '%s'\n\n", argv[i]);
            return usage(stderr, EXIT_BAD_INPUT);
        }
    }
    omp_set_num_threads(1);
    printf("Grainshock %s, %s path\n", gs_version(), gs_path_name(gs_path_resolve(GS_PATH_BEST)));
    for (int k = 0; k < PART_COUNT; k++) {
        if (chosen != 0 && (chosen >> k & 1U) == 0) {
            continue;
        }
        printf("\n%s: %s\n", parts[k].name, parts[k].title);
        (void)fflush(stdout);
        gs_error error = {"out of memory"};
        if (parts[k].run(length, &error) != GS_OK) {
            (void)fprintf(stderr, "grainshock-bench: %s\n", error.message);
            return 1;
        }
    }
    return 0;
}
