/* Which rank owns which tile: recursive bisection by work, within a bound on memory. */
#include "exchange.h"
#include "solver/setup/places.h"
#include "solver/tiles.h"

#include <stdlib.h>
#include <string.h>

/* Work, in points of water: sand costs more, and the nodes of a tile cost something even when it is
 * nearly empty. */
static const double SAND_WORK = 2.0;
static const double WORK_PER_NODE = 0.3;
static const double SLEEPING_WORK = 0.005;
/* No rank holds more than this many times the mean number of points. */
static const double MOST_POINTS = 2.0;
/* Tiles move only if that shortens the longest share by this factor. */
static const double WORTH_MOVING = 1.02;
/* Rows that a rank sends at a time, so that a large move needs little memory. */
enum { ROWS_PER_ROUND = 1 << 16 };

typedef struct {
    double work, points;
} load;

typedef struct {
    long long key;
    int tile;
} entry;

typedef struct {
    const gs_grid *grid;
    const load *loads; /* [tile_count] */
    int *owner;        /* [tile_count] */
    double most_points;
} partition;

static int by_key(const void *a, const void *b)
{
    const long long first = ((const entry *)a)->key;
    const long long second = ((const entry *)b)->key;
    return (first > second) - (first < second);
}

/* Sort along the longest side of the box around the tiles, and return their total load. */
static load sort_lengthwise(const partition *p, entry *entries, int count)
{
    gs_index lower = p->grid->tiles;
    gs_index upper = {{0}};
    load total = {0};
    for (int k = 0; k < count; k++) {
        const gs_index place = gs_grid_tile_place(p->grid, entries[k].tile);
        for (int a = 0; a < 3; a++) {
            lower.c[a] = place.c[a] < lower.c[a] ? place.c[a] : lower.c[a];
            upper.c[a] = place.c[a] > upper.c[a] ? place.c[a] : upper.c[a];
        }
        total.work += p->loads[entries[k].tile].work;
        total.points += p->loads[entries[k].tile].points;
    }
    int axis = 0;
    for (int a = 1; a < 3; a++) {
        axis = upper.c[a] - lower.c[a] >= upper.c[axis] - lower.c[axis] ? a : axis;
    }
    for (int k = 0; k < count; k++) {
        const long long along = gs_grid_tile_place(p->grid, entries[k].tile).c[axis];
        entries[k].key = along * p->grid->tile_count + entries[k].tile;
    }
    qsort(entries, (size_t)count, sizeof *entries, by_key);
    return total;
}

static void bisect(const partition *p, entry *entries, int count, int first_rank, int ranks)
{
    if (ranks == 1) {
        for (int k = 0; k < count; k++) {
            p->owner[entries[k].tile] = first_rank;
        }
        return;
    }
    const load total = sort_lengthwise(p, entries, count);
    const int low_ranks = ranks / 2;
    load low = {0};
    int split = 0;
    for (; split < count; split++) {
        const load *next = &p->loads[entries[split].tile];
        const bool has_its_work = low.work + 0.5 * next->work > total.work * low_ranks / ranks;
        const bool rest_fits = total.points - low.points <= p->most_points * (ranks - low_ranks);
        const bool is_full = low.points + next->points > p->most_points * low_ranks;
        if (rest_fits && (has_its_work || is_full)) {
            break;
        }
        low.work += next->work;
        low.points += next->points;
    }
    bisect(p, entries, split, first_rank, low_ranks);
    bisect(p, entries + split, count - split, first_rank + low_ranks, ranks - low_ranks);
}

/* Collective. `loads` holds this rank's part, and gets the sum. */
static bool share_out(const gs_grid *grid, load *loads, int *owner)
{
    entry *entries = calloc((size_t)grid->tile_count, sizeof *entries);
    const bool ready = entries != NULL && loads != NULL && owner != NULL;
    if (!gs_all_ranks(ready) || !ready) {
        free(entries);
        return false;
    }
    gs_ranks_reduce(GS_RANKS_SUM, (double *)loads, 2 * (size_t)grid->tile_count);
    partition p = {grid, loads, NULL, 0.0};
    p.owner = owner;
    for (int tile = 0; tile < grid->tile_count; tile++) {
        entries[tile].tile = tile;
        p.most_points += MOST_POINTS * loads[tile].points / gs_rank_count();
    }
    bisect(&p, entries, grid->tile_count, 0, gs_rank_count());
    free(entries);
    return true;
}

bool gs_partition_first(gs_solver *solver)
{
    if (gs_rank_count() == 1) {
        return true;
    }
    const gs_grid *grid = &solver->grid;
    load *loads = calloc((size_t)grid->tile_count, sizeof *loads);
    for (int tile = gs_rank(); loads != NULL && tile < grid->tile_count; tile += gs_rank_count()) {
        loads[tile].work = loads[tile].points =
            gs_estimate_tile_points(solver->problem, grid, tile);
    }
    const bool ok = share_out(grid, loads, solver->owner);
    free(loads);
    return ok;
}

static load load_of(const gs_solver *solver, const gs_tile *tile)
{
    load result = {.work = WORK_PER_NODE * GS_TILE_NODES(solver->grid.dimensions)};
    for (int g = 0; g < tile->group_count; g++) {
        const gs_group *group = &tile->groups[g];
        result.points += group->count;
        result.work += group->count * (group->phase == GS_PHASE_SAND ? SAND_WORK : 1.0);
    }
    result.work *= tile->asleep ? SLEEPING_WORK : 1.0;
    return result;
}

static double longest_share(const gs_grid *grid, const load *loads, const int *owner)
{
    double share = 0.0;
    for (int tile = 0; tile < grid->tile_count; tile++) {
        share += owner[tile] == gs_rank() ? loads[tile].work : 0.0;
    }
    gs_ranks_reduce(GS_RANKS_MAX, &share, 1);
    return share;
}

/* Post whole tiles that belong elsewhere now, from `*next` on. Returns whether any are left. */
static bool post_foreign_tiles(gs_solver *solver, int *next)
{
    for (int rows = 0; *next < solver->grid.tile_count && rows < ROWS_PER_ROUND; (*next)++) {
        const gs_tile *tile = solver->directory[*next];
        if (tile == NULL || solver->owner[*next] == gs_rank()) {
            continue;
        }
        for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count;
             group++) {
            for (int point = 0; point < group->count; point++, rows++) {
                const gs_point_record row = gs_points_row(tile, group, point);
                gs_post_row(solver, &row);
            }
        }
        gs_tile_discard(solver, *next);
    }
    return *next < solver->grid.tile_count;
}

static bool move_tiles(gs_solver *solver)
{
    for (int index = 0; index < solver->grid.tile_count; index++) {
        if (solver->directory[index] != NULL && solver->directory[index]->ghost) {
            gs_tile_discard(solver, index);
        }
    }
    int next = 0;
    bool done = false;
    while (!done) {
        done = gs_all_ranks(!post_foreign_tiles(solver, &next));
        if (!gs_deliver_rows(solver, GS_AS_POSTED)) {
            return false;
        }
    }
    return true;
}

bool gs_rebalance(gs_solver *solver)
{
    if (gs_rank_count() == 1) {
        return true;
    }
    const gs_grid *grid = &solver->grid;
    load *loads = calloc((size_t)grid->tile_count, sizeof *loads);
    int *owner = calloc((size_t)grid->tile_count, sizeof *owner);
    for (int t = 0; loads != NULL && t < solver->own_tiles; t++) {
        loads[solver->tiles[t]->index] = load_of(solver, solver->tiles[t]);
    }
    bool ok = share_out(grid, loads, owner);
    if (ok && longest_share(grid, loads, solver->owner) >
                  WORTH_MOVING * longest_share(grid, loads, owner)) {
        memcpy(solver->owner, owner, (size_t)grid->tile_count * sizeof *owner);
        ok = move_tiles(solver);
    }
    free(loads);
    free(owner);
    return ok;
}
