#include "schedule.h"

#include <stdatomic.h>

/* The unclaimed tiles of a range are one word: the first in its low half, the end in its high. */
enum { HALF = 32 };

void gs_plan_ranges(gs_solver *solver, int threads)
{
    /* A tile that has not been timed yet counts a little. */
    const double least = 1e-7;
    double total = 0.0;
    for (int t = 0; t < solver->own_tiles; t++) {
        total += solver->tiles[t]->seconds + least;
    }
    double sum = 0.0;
    int t = 0;
    for (int thread = 0; thread < threads; thread++) {
        solver->workspaces[thread].range->first = t;
        for (; t < solver->own_tiles; t++) {
            const double seconds = solver->tiles[t]->seconds + least;
            if (thread < threads - 1 && sum + 0.5 * seconds > total * (thread + 1) / threads) {
                break;
            }
            sum += seconds;
            solver->tiles[t]->seconds *= 0.9;
        }
        solver->workspaces[thread].range->end = t;
    }
}

void gs_reset_ranges(gs_solver *solver, int threads)
{
    solver->backwards = !solver->backwards;
    for (const gs_workspace *work = solver->workspaces; work < solver->workspaces + threads;
         work++) {
        atomic_store(&work->range->unclaimed,
                     (uint64_t)work->range->end << HALF | (uint64_t)work->range->first);
    }
}

/* The first or the last unclaimed tile of a range, or -1. */
static int claim(_Atomic uint64_t *unclaimed, bool last)
{
    uint64_t range = atomic_load(unclaimed);
    while ((uint32_t)range < range >> HALF) {
        if (atomic_compare_exchange_weak(unclaimed, &range,
                                         last ? range - ((uint64_t)1 << HALF) : range + 1)) {
            return last ? (int)(range >> HALF) - 1 : (int)(uint32_t)range;
        }
    }
    return -1;
}

static gs_foresight foresight_of(const gs_solver *solver, const gs_tile *tile,
                                 const gs_group *group)
{
    return (gs_foresight){group->packets[0], tile->buffers[group->field],
                          tile->buffers[gs_buffer_slot(solver, GS_ECHO, group->field)],
                          tile->buffers[gs_buffer_slot(solver, GS_PORE_FORCE, 0)]};
}

/* A group whose field the next tile lacks looks at itself. */
static void look_ahead(const gs_solver *solver, gs_tile *tile, const gs_tile *next)
{
    for (gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        int g = 0;
        while (g < next->group_count && next->groups[g].field != group->field) {
            g++;
        }
        group->ahead = g < next->group_count ? foresight_of(solver, next, &next->groups[g])
                                             : foresight_of(solver, tile, group);
    }
}

/* The tile so many places on in the list, or this one if there is none. */
static const gs_tile *tile_beyond(const gs_solver *solver, int tile, int places)
{
    const int other = tile + places;
    return solver->tiles[other >= 0 && other < solver->own_tiles ? other : tile];
}

/* look_ahead follows three pointers in a row. Each is asked for a tile before the one it leads to.
 * GCC would drop a call of a function that only prefetches. */
static inline __attribute__((always_inline)) void prefetch_tiles(const gs_solver *solver, int tile,
                                                                 int direction)
{
    __builtin_prefetch(&tile_beyond(solver, tile, 4 * direction)->groups);
    const gs_tile *third = tile_beyond(solver, tile, 3 * direction);
    __builtin_prefetch((const void *)third->buffers);
    __builtin_prefetch((const void *)&third->buffers[gs_buffer_slots(solver) - 1]);
    for (int g = 0; g < third->group_count; g++) {
        __builtin_prefetch(&third->groups[g].field);
        __builtin_prefetch(&third->groups[g].ahead.pore_force);
    }
    const gs_tile *second = tile_beyond(solver, tile, 2 * direction);
    for (int g = 0; g < second->group_count; g++) {
        __builtin_prefetch((const void *)second->groups[g].packets);
    }
    __builtin_prefetch(&second->seconds);
}

gs_tile *gs_claim_tile(gs_solver *solver, int thread, int threads)
{
    for (int k = 0; k < threads; k++) {
        const bool last = solver->backwards == (k == 0);
        const int tile = claim(&solver->workspaces[(thread + k) % threads].range->unclaimed, last);
        if (tile >= 0) {
            const int direction = last ? -1 : 1;
            prefetch_tiles(solver, tile, direction);
            look_ahead(solver, solver->tiles[tile], tile_beyond(solver, tile, direction));
            return solver->tiles[tile];
        }
    }
    return NULL;
}
