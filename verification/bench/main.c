/* grainshock-bench: the figures of docs/performance.md. */
#include "shot.h"
#include "toolkit/cli/options.h"
#include "toolkit/cli/process.h"

#include <omp.h>
#include <stdio.h>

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

enum { PART_COUNT = sizeof parts / sizeof *parts };

static void print_usage(void)
{
    (void)fputs("Usage: grainshock-bench [--brief] [PART...]\n\nRun it on an idle machine. "
                "--brief only shows that it works. The parts, all by default:\n",
                stdout);
    for (int k = 0; k < PART_COUNT; k++) {
        printf("  %-9s %s\n", parts[k].name, parts[k].title);
    }
}

/* Sets a bit of `chosen` for each part that the line names. */
static gs_status choose_parts(const gs_command_line *line, unsigned *chosen, gs_error *error)
{
    const char *names[PART_COUNT];
    for (int k = 0; k < PART_COUNT; k++) {
        names[k] = parts[k].name;
    }
    for (size_t i = 0; i < line->word_count; i++) {
        const int k = gs_choose_word(line->words[i], "part", names, PART_COUNT, error);
        if (k < 0) {
            return GS_BAD_INPUT;
        }
        *chosen |= 1U << k;
    }
    return GS_OK;
}

static gs_status run_parts(unsigned chosen, gs_bench_length length, gs_error *error)
{
    omp_set_num_threads(1);
    printf("Grainshock %s, %s path\n", gs_version(), gs_path_name(gs_path_resolve(GS_PATH_BEST)));
    for (int k = 0; k < PART_COUNT; k++) {
        if (chosen != 0 && (chosen >> k & 1U) == 0) {
            continue;
        }
        printf("\n%s: %s\n", parts[k].name, parts[k].title);
        (void)fflush(stdout);
        if (parts[k].run(length, error) != GS_OK) {
            return GS_FAILED;
        }
    }
    return GS_OK;
}

int main(int argc, char **argv)
{
    static const gs_option brief = {"--brief", GS_OPTION_FLAG};
    gs_tune_process(argv);
    gs_command_line line;
    gs_error error = {"out of memory"};
    unsigned chosen = 0;
    gs_status status = gs_command_line_parse(argc, argv, &brief, 1, &line, &error);
    status = status == GS_OK ? choose_parts(&line, &chosen, &error) : status;
    if (status == GS_OK && line.help) {
        print_usage();
    } else if (status == GS_OK) {
        status = run_parts(chosen, line.given_count > 0 ? GS_BENCH_BRIEF : GS_BENCH_FULL, &error);
    }
    gs_command_line_free(&line);
    return gs_report_exit("grainshock-bench", status, &error);
}
