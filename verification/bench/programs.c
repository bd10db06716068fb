/* Benchmarks that run grainshock-mpm itself, and read its summary. */
#include "shot.h"
#include "solver/clock.h"

#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MAX_WORDS = 32 };

typedef struct {
    double elapsed; /* from start to exit [s] */
    double points, point_steps, memory, depth;
    double stage_seconds[GS_STAGE_COUNT];
} outcome;

static gs_status read_summary(const char *folder, outcome *result, gs_error *error)
{
    gs_document *document = NULL;
    gs_status status =
        gs_document_load(gs_filename_join(folder, "summary.json").text, &document, error);
    if (status == GS_OK) {
        gs_node *root = gs_document_root(document);
        result->points = gs_get_quantity(root, "points", GS_DIM_NONE, GS_ANY);
        result->point_steps = gs_get_quantity(root, "point_steps", GS_DIM_NONE, GS_ANY);
        result->memory = gs_get_quantity(root, "peak_memory_bytes", GS_DIM_NONE, GS_ANY);
        result->depth = gs_get_quantity(root, "depth", GS_DIM_NONE, GS_ANY);
        for (int k = 0; k < GS_STAGE_COUNT; k++) {
            result->stage_seconds[k] = gs_get_quantity(
                gs_get_map(root, "stage_seconds"), gs_stage_key((gs_stage)k), GS_DIM_NONE, GS_ANY);
        }
        status = gs_document_status(document, error);
    }
    gs_document_free(document);
    return status;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info;
    (void)kind;
    (void)walk;
    return remove(path);
}

static bool spawn_quietly(const char *const words[MAX_WORDS])
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    /* posix_spawn writes to none of them, but its type does not say so. */
    char *arguments[MAX_WORDS];
    memcpy((void *)arguments, (const void *)words, sizeof arguments);
    pid_t child = 0;
    int status = 0;
    const bool ran = posix_spawn(&child, words[0], &actions, NULL, arguments, environ) == 0 &&
                     waitpid(child, &status, 0) == child;
    posix_spawn_file_actions_destroy(&actions);
    return ran && status == 0;
}

/* The lists of words end with NULL. The results go to a folder that is removed again. */
static gs_status run(const char *const *command, const char *const *settings, outcome *result,
                     gs_error *error)
{
    const char *scratch = getenv("TMPDIR");
    gs_filename folder = gs_filename_join(scratch != NULL ? scratch : "/tmp", "grainshock-XXXXXX");
    if (mkdtemp(folder.text) == NULL) {
        return gs_fail(error, GS_FAILED, "cannot make the folder %s", folder.text);
    }
    const char *words[MAX_WORDS] = {*command++};
    int count = 1;
    while (*command != NULL) {
        words[count++] = *command++;
    }
    for (; *settings != NULL; settings++) {
        words[count++] = "--set";
        words[count++] = *settings;
    }
    words[count++] = "--out";
    words[count] = folder.text;
    const double start = gs_seconds();
    const bool done = spawn_quietly(words);
    result->elapsed = gs_seconds() - start;
    const gs_status status = done ? read_summary(folder.text, result, error)
                                  : gs_fail(error, GS_FAILED, "%s failed", words[0]);
    (void)nftw(folder.text, remove_entry, MAX_WORDS, FTW_DEPTH | FTW_PHYS);
    return status;
}

gs_status gs_bench_shot(gs_bench_length length, gs_error *error)
{
    static const char deck[] = GS_SATURATED_DECK;
    const char *const settings[] = {length == GS_BENCH_BRIEF ? "time.end=1us" : NULL, NULL};
    outcome runs[2] = {{0}};
    for (int k = 0; k < 2; k++) {
        const char *const command[] = {GS_MPM_PROGRAM,     "run", deck, "--threads",
                                       k == 0 ? "1" : "2", NULL};
        if (run(command, settings, &runs[k], error) != GS_OK) {
            return GS_FAILED;
        }
    }
    const outcome *one = &runs[0];
    gs_bench_print("points", one->points, "", "");
    gs_bench_print("one thread", one->elapsed, "s", "");
    gs_bench_print("per point and step", 1e9 * one->elapsed / one->point_steps, "ns", "");
    gs_bench_print_stages(one->stage_seconds, one->point_steps);
    gs_bench_print("two threads", runs[1].elapsed, "s", "");
    gs_bench_print("two threads against one", one->elapsed / runs[1].elapsed, "times",
                   "at least 1.7");
    gs_bench_print("peak memory", 1e-6 * runs[1].memory, "MB", "under 300");
    return runs[1].depth == one->depth
               ? GS_OK
               : gs_fail(error, GS_FAILED, "one thread and two gave different depths");
}

gs_status gs_bench_ranks(gs_bench_length length, gs_error *error)
{
    static const char deck[] = GS_OBLIQUE_DECK;
    static const char launcher[] = GS_MPIRUN;
    if (launcher[0] == '\0') {
        puts("  skipped: this build has no MPI");
        return GS_OK;
    }
    const char *const settings[] = {"output.frames=false",
                                    length == GS_BENCH_BRIEF ? "time.end=0.1us" : "time.end=15us",
                                    length == GS_BENCH_BRIEF ? "grid.cell_size=1mm" : NULL, NULL};
    /* For Open MPI: shared memory and the loopback interface only. */
    static const char *const environment[][2] = {
        {"OMPI_ALLOW_RUN_AS_ROOT", "1"},       {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
        {"OMPI_MCA_btl", "self,vader"},        {"OMPI_MCA_pml", "ob1"},
        {"OMPI_MCA_oob_tcp_if_include", "lo"}, {"OMPI_MCA_rmaps_base_oversubscribe", "1"}};
    for (size_t k = 0; k < sizeof environment / sizeof *environment; k++) {
        (void)setenv(environment[k][0], environment[k][1], 0);
    }
    outcome runs[2] = {{0}};
    for (int k = 0; k < 2; k++) {
        const char *const command[] = {launcher,       "-n",  k == 0 ? "1" : "2",
                                       GS_MPM_PROGRAM, "run", deck,
                                       "--threads",    "1",   NULL};
        if (run(command, settings, &runs[k], error) != GS_OK) {
            return GS_FAILED;
        }
    }
    gs_bench_print("points", runs[0].points, "", "");
    gs_bench_print("one rank", runs[0].elapsed, "s", "");
    gs_bench_print("per point and step", 1e9 * runs[0].elapsed / runs[0].point_steps, "ns",
                   "at most 200");
    gs_bench_print("two ranks", runs[1].elapsed, "s", "");
    gs_bench_print("  halos, migration and waiting, on the first",
                   runs[1].stage_seconds[GS_STAGE_EXCHANGE], "s", "");
    gs_bench_print("two ranks against one", runs[0].elapsed / runs[1].elapsed, "times",
                   "at least 1.6");
    double stepping[2] = {0.0, 0.0};
    for (int k = 0; k < 2 * GS_STAGE_COUNT; k++) {
        stepping[k % 2] += runs[k % 2].stage_seconds[k / 2];
    }
    gs_bench_print("  without set-up and output", stepping[0] / stepping[1], "times", "");
    return GS_OK;
}
