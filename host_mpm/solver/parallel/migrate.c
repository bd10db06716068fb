/* Points that change tile, or leave the grid. */
#include "exchange.h"
#include "solver/bodies/bodies.h"
#include "solver/tiles.h"

#include <stdlib.h>

void gs_post_row(gs_solver *solver, const gs_point_record *row)
{
    const gs_index cell = gs_grid_cell_at(&solver->grid, row->c + GS_POSITION);
    const int rank = solver->owner[gs_grid_tile_of(&solver->grid, &cell)];
    gs_point_record *posted = gs_mail_extend(&solver->outbox[rank], sizeof *row);
    if (posted != NULL) {
        *posted = *row;
    }
}

static int by_id(const void *a, const void *b)
{
    const double first = ((const gs_point_record *)a)->c[GS_ID];
    const double second = ((const gs_point_record *)b)->c[GS_ID];
    return (first > second) - (first < second);
}

bool gs_deliver_rows(gs_solver *solver, gs_arrival_order order)
{
    if (!gs_ranks_exchange(solver->outbox, &solver->inbox)) {
        return false;
    }
    gs_point_record *rows = (gs_point_record *)solver->inbox.data;
    const size_t count = solver->inbox.size / sizeof *rows;
    if (order == GS_BY_ID && count > 1) {
        qsort(rows, count, sizeof *rows, by_id);
    }
    bool ok = true;
    for (size_t k = 0; k < count && ok; k++) {
        ok = gs_points_add(solver, &rows[k]);
    }
    return gs_all_ranks(gs_tiles_relist(solver) && ok);
}

/* GS_LEAVING has every bit set, and no node has the sign's. */
static bool has_leaver(const gs_packet *packet)
{
    int32_t bits = 0;
    for (int slot = 0; slot < GS_PACKET_POINTS; slot++) {
        bits |= packet->node[slot];
    }
    return bits == GS_LEAVING;
}

/* False if memory ran out, as for the next. */
static bool send_point(gs_solver *solver, gs_tile *tile, gs_group *group, int point,
                       gs_departures *gone)
{
    const gs_point_record row = gs_points_row(tile, group, point);
    if (gs_position_is_on_grid(&solver->grid, row.c + GS_POSITION)) {
        gs_post_row(solver, &row);
    } else {
        gone->points++;
        gone->mass += row.c[GS_MASS];
        gone->energy += gs_point_energy(solver, &row);
    }
    tile->leaving--;
    return gs_points_remove(group, point);
}

static bool send_leavers(gs_solver *solver, gs_tile *tile, gs_group *group, gs_departures *gone)
{
    bool ok = true;
    /* Backwards, so that the point that fills a gap has been looked at already. */
    for (int p = gs_packet_count(group) - 1; p >= 0 && tile->leaving > 0; p--) {
        if (!has_leaver(group->packets[p])) {
            continue;
        }
        for (int slot = gs_points_in_packet(group, p) - 1; slot >= 0; slot--) {
            if (group->packets[p]->node[slot] == GS_LEAVING) {
                ok = send_point(solver, tile, group, p * GS_PACKET_POINTS + slot, gone) && ok;
            }
        }
    }
    return ok;
}

bool gs_migrate_points(gs_solver *solver, gs_departures *gone)
{
    bool ok = true;
    for (int t = 0; t < solver->own_tiles; t++) {
        gs_tile *tile = solver->tiles[t];
        for (int g = 0; g < tile->group_count && tile->leaving > 0; g++) {
            ok = send_leavers(solver, tile, &tile->groups[g], gone) && ok;
        }
    }
    return gs_deliver_rows(solver, GS_BY_ID) && gs_all_ranks(ok);
}
