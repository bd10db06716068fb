/* Benchmarks of the batch update, above all on the plastic points of a real step. */
#include "material.h"
#include "material/laws.h"
#include "shot.h"
#include "solver/clock.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BLOCKS = 128 };

typedef struct {
    double elastic[GS_SYM_COUNT][BLOCK], breakage[BLOCK], density[BLOCK], energy[BLOCK];
} states;

typedef struct {
    double increment[9][BLOCK], pore_pressure[BLOCK];
    states state;
} block;

typedef struct {
    double stress[GS_SYM_COUNT][BLOCK], wave_speed[BLOCK], porosity[BLOCK], temperature[BLOCK];
} outputs;

/* The plastic points of the step that is being overheard, if one is. */
static struct {
    block *blocks;
    int count;
    gs_durations durations;
} overheard;

gs_sand_kernel __real_gs_update_plane_sand, __wrap_gs_update_plane_sand;

static void copy_point(const gs_sand_batch *from, size_t point, block *to, int slot)
{
    for (int k = 0; k < 9; k++) {
        const double *entry = from->increment[k / 3][k % 3];
        to->increment[k][slot] = entry != NULL ? entry[point] : 0.0;
    }
    for (int k = 0; k <= GS_XY; k++) {
        to->state.elastic[k][slot] = from->elastic[k][point];
    }
    to->pore_pressure[slot] = from->pore_pressure[point];
    to->state.breakage[slot] = from->breakage[point];
    to->state.density[slot] = from->density[point];
    to->state.energy[slot] = from->energy[point];
}

/* As the solver asks for it. */
static gs_sand_batch batch_of(const block *input, states *state, outputs *out, size_t first,
                              size_t count)
{
    gs_sand_batch batch = {.count = count,
                           .pore_pressure = input->pore_pressure + first,
                           .breakage = state->breakage + first,
                           .density = state->density + first,
                           .energy = state->energy + first,
                           .wave_speed = out->wave_speed,
                           .porosity = out->porosity,
                           .temperature = out->temperature};
    for (int k = 0; k < 9; k++) {
        batch.increment[k / 3][k % 3] = input->increment[k] + first;
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.elastic[k] = state->elastic[k] + first;
        batch.stress[k] = out->stress[k];
    }
    return batch;
}

gs_status __wrap_gs_update_plane_sand(const gs_sand *sand, const gs_control *control,
                                      const gs_sand_batch *batch, gs_durations durations,
                                      gs_counters *counters)
{
    for (size_t point = 0; overheard.blocks != NULL && point < batch->count; point++) {
        if (overheard.count < BLOCK * MOST_BLOCKS) {
            block *to = &overheard.blocks[overheard.count / BLOCK];
            const int slot = overheard.count % BLOCK;
            copy_point(batch, point, to, slot);
            states trial = to->state;
            outputs out;
            gs_counters counted = {0};
            const gs_sand_batch one = batch_of(to, &trial, &out, (size_t)slot, 1);
            __real_gs_update_plane_sand(sand, control, &one, durations, &counted);
            overheard.durations = durations;
            overheard.count += counted.plastic > 0;
        }
    }
    return __real_gs_update_plane_sand(sand, control, batch, durations, counters);
}

/* Nanoseconds a point, in the best round. Each block is in the cache, as it is in the solver. */
static double time_blocks(const gs_sand *sand, const gs_control *control, const block *blocks,
                          int count)
{
    double best = HUGE_VAL;
    for (int round = 0; round < ROUNDS; round++) {
        double seconds = 0.0;
        for (int b = 0; b < count; b++) {
            block copy = blocks[b];
            outputs out;
            const gs_sand_batch batch = batch_of(&copy, &copy.state, &out, 0, BLOCK);
            const double start = gs_seconds();
            __real_gs_update_plane_sand(sand, control, &batch, overheard.durations,
                                        &(gs_counters){0});
            seconds += gs_seconds() - start;
        }
        best = fmin(best, 1e9 * seconds / (count * BLOCK));
    }
    return best;
}

gs_status gs_bench_shot_updates(gs_bench_length length, gs_error *error)
{
    gs_deck deck;
    gs_solver *solver = NULL;
    gs_status status = gs_bench_midway(length, &deck, &solver, error);
    block *blocks = calloc(MOST_BLOCKS, sizeof *blocks);
    overheard.blocks = blocks;
    /* A step fails once the deck's end is reached. */
    while (status == GS_OK && overheard.count < BLOCK) {
        status = blocks != NULL ? gs_solver_step(solver, deck.end_time, error) : GS_FAILED;
    }
    overheard.blocks = NULL;
    gs_control control = deck.problem.numerics.control;
    for (gs_path path = gs_path_resolve(GS_PATH_BEST); path >= GS_PATH_BASELINE && status == GS_OK;
         path--) {
        char what[64];
        (void)snprintf(what, sizeof what, "plastic points of the shot, in batches, %s",
                       gs_path_name(path));
        control.path = path;
        gs_bench_print(
            what,
            time_blocks(&deck.problem.bodies[0].sand, &control, blocks, overheard.count / BLOCK),
            "ns", path == gs_path_resolve(GS_PATH_BEST) ? "at most 80" : "");
    }
    free(blocks);
    gs_solver_destroy(solver);
    gs_deck_free(&deck);
    return status;
}

double gs_bench_batch_path(const gs_sand *sand, const gs_sand_state *fresh)
{
    const gs_control control = gs_control_explicit();
    block points = {0};
    outputs out;
    for (int point = 0; point < BLOCK; point++) {
        points.increment[0][point] = stretch_of(point, 1);
        points.increment[4][point] = points.increment[8][point] = 1.0;
        points.state.breakage[point] = fresh->breakage;
        points.state.density[point] = fresh->density;
        points.state.energy[point] = fresh->energy;
    }
    const gs_sand_batch batch = batch_of(&points, &points.state, &out, 0, BLOCK);
    const double start = gs_seconds();
    for (int step = 0; step < VUMAT_STEPS; step++) {
        gs_sand_update_batch(sand, &control, &batch, NULL);
    }
    return 1e9 * (gs_seconds() - start) / (VUMAT_STEPS * BLOCK);
}
