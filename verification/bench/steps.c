/* Benchmarks of the solver's step, on one thread. */
#include "shot.h"
#include "solver/clock.h"
#include "solver/parallel/ranks.h"
#include "solver/points.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

gs_status gs_bench_midway(gs_bench_length length, gs_deck *deck, gs_solver **solver,
                          gs_error *error)
{
    const double until = length == GS_BENCH_BRIEF ? 0.5e-6 : 50e-6;
    *solver = NULL;
    gs_status status = gs_deck_load(GS_SATURATED_DECK, NULL, deck, error);
    if (status == GS_OK) {
        status = gs_solver_create(&deck->problem, solver, error);
    }
    while (status == GS_OK && gs_solver_progress(*solver).time < until) {
        status = gs_solver_step(*solver, until, error);
    }
    return status;
}

/* Nanoseconds per point and step: the best of three rounds, since other load only ever adds. */
static gs_status time_steps(gs_solver *solver, int steps, double *cost, gs_error *error)
{
    *cost = HUGE_VAL;
    for (int round = 0; round < 3; round++) {
        const long long before = gs_solver_progress(solver).point_steps;
        const double start = gs_seconds();
        for (int step = 0; step < steps; step++) {
            if (gs_solver_step(solver, 1.0, error) != GS_OK) {
                return GS_FAILED;
            }
        }
        *cost = fmin(*cost, 1e9 * (gs_seconds() - start) /
                                (double)(gs_solver_progress(solver).point_steps - before));
    }
    return GS_OK;
}

static const size_t ROW_BYTES = sizeof(gs_point_record);

static gs_status keep_rows(const double *rows, size_t count, void *context, gs_error *error)
{
    void *room = gs_mail_extend(context, count * ROW_BYTES);
    if (room == NULL) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    memcpy(room, rows, count * ROW_BYTES);
    return GS_OK;
}

static gs_status give_rows(double *rows, size_t count, void *context, gs_error *error)
{
    const char **next = context;
    memcpy(rows, *next, count * ROW_BYTES);
    *next += count * ROW_BYTES;
    (void)error;
    return GS_OK;
}

gs_status gs_bench_paths(gs_bench_length length, gs_error *error)
{
    gs_deck deck;
    gs_solver *solver = NULL;
    gs_mail rows = {0};
    gs_status status = gs_bench_midway(length, &deck, &solver, error);
    const gs_layout layout = gs_solver_layout();
    double *scalars =
        calloc(gs_solver_state_size(&deck.problem, layout.text).scalars, sizeof *scalars);
    if (status == GS_OK) {
        status =
            scalars != NULL ? gs_solver_save(solver, scalars, keep_rows, &rows, error) : GS_FAILED;
    }
    gs_solver_destroy(solver);
    double baseline = 0.0;
    for (gs_path path = GS_PATH_BASELINE; path <= gs_path_resolve(GS_PATH_BEST) && status == GS_OK;
         path++) {
        const char *next = rows.data;
        double cost = 0.0;
        deck.problem.numerics.control.path = path;
        status = gs_solver_restore(&deck.problem, layout.text, scalars, give_rows, (void *)&next,
                                   &solver, error);
        if (status == GS_OK) {
            status = time_steps(solver, length == GS_BENCH_BRIEF ? 1 : 40, &cost, error);
        }
        gs_solver_destroy(solver);
        baseline = path == GS_PATH_BASELINE ? cost : baseline;
        gs_bench_print(gs_path_name(path), cost, "ns", "");
        if (path != GS_PATH_BASELINE) {
            gs_bench_print("  against the baseline", baseline / cost, "times", "");
        }
    }
    free(scalars);
    gs_mail_free(&rows);
    gs_deck_free(&deck);
    return status;
}

/* Squeeze and shear a bed 100 mm wide and deep, so that no tile sleeps and all the sand flows. */
static gs_vec stir(const gs_vec *position, const void *context)
{
    (void)context;
    const double x = position->c[GS_X] / 0.1;
    const double z = position->c[GS_Z] / 0.1;
    return (gs_vec){{30.0 * sin(M_PI * x) * cos(4.0 * M_PI * z), 0.0, -5.0 * (1.0 + z)}};
}

static double resident_bytes(void)
{
    char line[128] = "0 0";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file != NULL) {
        if (fgets(line, sizeof line, file) == NULL) {
            strcpy(line, "0 0");
        }
        (void)fclose(file);
    }
    return strtod(strchr(line, ' '), NULL) * (double)sysconf(_SC_PAGESIZE);
}

typedef struct {
    double points, cost, bytes;
} bed_result;

static gs_status time_bed(gs_geometry geometry, int cells, int steps, bed_result *result,
                          gs_error *error)
{
    char text[512];
    (void)snprintf(text, sizeof text,
                   "geometry: %s\ndomain: {x: [0, 0.1], y: [0, 0.1], bottom: -0.1, top: 0.02}\n"
                   "grid: {cell_size: %.17g, fine: {}}\ntime: {end: 1 ms}\n"
                   "bodies: {bed: {shape: {type: layer, top: 0}, pore_fluid: water,\n"
                   "  material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}}}\n",
                   gs_deck_geometry_name(geometry), 0.1 / cells);
    gs_deck deck;
    gs_solver *solver = NULL;
    gs_status status = gs_deck_parse(text, "bed", NULL, &deck, error);
    if (status == GS_OK) {
        deck.problem.bodies[0].velocity_field = stir;
        status = gs_solver_create(&deck.problem, &solver, error);
    }
    /* The first steps are short, and the sand is still elastic. */
    for (int round = 0; round < 2 && status == GS_OK; round++) {
        status = time_steps(solver, steps, &result->cost, error);
    }
    if (status == GS_OK) {
        result->points = (double)gs_solver_progress(solver).points;
        result->bytes = resident_bytes();
        gs_bench_print("points", result->points, "", "");
    }
    gs_solver_destroy(solver);
    gs_deck_free(&deck);
    return status;
}

/* A small bed and a large one. What the second adds in memory is the cost of points and grid. */
static gs_status compare_beds(gs_geometry geometry, const int cells[2], const int steps[2],
                              bed_result beds[2], gs_error *error)
{
    for (int k = 0; k < 2; k++) {
        if (time_bed(geometry, cells[k], steps[k], &beds[k], error) != GS_OK) {
            return GS_FAILED;
        }
        gs_bench_print("  per point and step", beds[k].cost, "ns",
                       geometry == GS_3D ? "at most 200" : "");
    }
    gs_bench_print("memory per point, grid included",
                   (beds[1].bytes - beds[0].bytes) / (beds[1].points - beds[0].points), "bytes",
                   "under 350");
    return GS_OK;
}

gs_status gs_bench_size(gs_bench_length length, gs_error *error)
{
    const bool brief = length == GS_BENCH_BRIEF;
    bed_result beds[2] = {{0}};
    const gs_status status =
        compare_beds(GS_AXISYMMETRIC, brief ? (int[]){10, 32} : (int[]){118, 373},
                     brief ? (int[]){1, 1} : (int[]){20, 20}, beds, error);
    gs_bench_print("cost of the large bed against the small", beds[1].cost / beds[0].cost, "times",
                   "at most 1.1");
    return status;
}

gs_status gs_bench_3d(gs_bench_length length, gs_error *error)
{
    const bool brief = length == GS_BENCH_BRIEF;
    bed_result beds[2] = {{0}};
    const gs_status status = compare_beds(GS_3D, brief ? (int[]){5, 10} : (int[]){32, 68},
                                          brief ? (int[]){1, 1} : (int[]){10, 5}, beds, error);
    gs_bench_print("memory of the large bed", 1e-9 * beds[1].bytes, "GB", "under 5");
    return status;
}
