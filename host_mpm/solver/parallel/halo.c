/* Ghost tiles: the copies of shared nodes that other ranks hold. */
#include "exchange.h"
#include "solver/tiles.h"

#include <string.h>

/* Heads the nodes of one buffer in a message. */
typedef struct {
    int32_t tile, slot, asleep, unused;
    int32_t lower[3], upper[3]; /* the box of nodes that follows */
} parcel;

static size_t parcel_doubles(const gs_solver *solver, const parcel *p)
{
    int count = gs_buffer_planes(solver, p->slot) * gs_buffer_width(solver, p->slot);
    for (int a = 0; a < 3; a++) {
        count *= p->upper[a] - p->lower[a];
    }
    return (size_t)count;
}

typedef enum { PACK, UNPACK } direction;

static void copy_nodes(const gs_solver *solver, const parcel *p, direction way, double *buffer,
                       char *message)
{
    const int dimensions = solver->grid.dimensions;
    const int side = GS_TILE_SIDE(dimensions);
    const int width = gs_buffer_width(solver, p->slot);
    const size_t bytes = sizeof(double) * (size_t)width * (size_t)(p->upper[0] - p->lower[0]);
    for (int plane = 0; plane < gs_buffer_planes(solver, p->slot); plane++) {
        for (int k = p->lower[2]; k < p->upper[2]; k++) {
            for (int j = p->lower[1]; j < p->upper[1]; j++, message += bytes) {
                const int node =
                    plane * GS_TILE_NODES(dimensions) + (k * side + j) * side + p->lower[0];
                char *row = (char *)(buffer + (ptrdiff_t)node * width);
                memcpy(way == PACK ? message : row, way == PACK ? row : message, bytes);
            }
        }
    }
}

/* The box around all the nodes that a tile shares with one rank's places. */
static parcel shared_box(const gs_solver *solver, const gs_tile *tile,
                         const gs_neighbour *neighbours, int count, int rank)
{
    parcel box = {.tile = tile->index, .asleep = tile->asleep};
    for (int a = 0; a < 3; a++) {
        const int nodes = gs_grid_tile_nodes(&solver->grid, &tile->place, a);
        box.lower[a] = nodes;
        for (int k = 0; k < count; k++) {
            const int offset = neighbours[k].offset.c[a];
            const int lower = offset > 0 ? nodes - 2 : 0;
            const int upper = offset < 0 ? 2 : nodes;
            if (solver->owner[neighbours[k].tile] == rank) {
                box.lower[a] = lower < box.lower[a] ? lower : box.lower[a];
                box.upper[a] = upper > box.upper[a] ? upper : box.upper[a];
            }
        }
    }
    return box;
}

static void post_buffers(gs_solver *solver, const gs_tile *tile, gs_buffer_kind kind, parcel box,
                         int rank)
{
    const int first = gs_buffer_slot(solver, kind, 0);
    const int end = first + (gs_is_by_field(kind) ? solver->field_count : 1);
    for (box.slot = kind == GS_SUMS ? gs_first_scattered_field(solver) : first; box.slot < end;
         box.slot++) {
        char *message =
            tile->buffers[box.slot] == NULL
                ? NULL
                : gs_mail_extend(&solver->outbox[rank],
                                 sizeof box + sizeof(double) * parcel_doubles(solver, &box));
        if (message != NULL) {
            memcpy(message, &box, sizeof box);
            copy_nodes(solver, &box, PACK, tile->buffers[box.slot], message + sizeof box);
        }
    }
}

static void post_tile(gs_solver *solver, const gs_tile *tile, gs_buffer_kind kind)
{
    gs_neighbour neighbours[GS_MAX_NEIGHBOURS];
    const int count = gs_grid_neighbours(&solver->grid, tile->index, neighbours);
    for (int k = 0; k < count; k++) {
        const int rank = solver->owner[neighbours[k].tile];
        bool is_new = rank != gs_rank();
        for (int before = 0; before < k && is_new; before++) {
            is_new = solver->owner[neighbours[before].tile] != rank;
        }
        if (is_new) {
            post_buffers(solver, tile, kind, shared_box(solver, tile, neighbours, count, rank),
                         rank);
        }
    }
}

static char *next_parcel(const gs_solver *solver, char *at, parcel *p)
{
    memcpy(p, at, sizeof *p);
    return at + sizeof *p + sizeof(double) * parcel_doubles(solver, p);
}

/* The sums say which fields each ghost has in this step; drop what it no longer has. A ghost's
 * parcels arrive together and in ascending order. */
static void drop_stale_ghosts(gs_solver *solver)
{
    char *end = solver->inbox.data + solver->inbox.size;
    for (char *at = solver->inbox.data; at < end;) {
        parcel p;
        next_parcel(solver, at, &p);
        gs_tile *tile = solver->directory[p.tile];
        tile->active = true;
        gs_tile_drop_contact(solver, tile);
        for (int field = 0; field < solver->field_count; field++) {
            char *after = at < end ? next_parcel(solver, at, &p) : NULL;
            if (after != NULL && p.tile == tile->index && p.slot == field) {
                at = after;
            } else {
                gs_tile_drop_buffer(tile, field);
            }
        }
        gs_tile_drop_idle_buffers(solver, tile);
    }
    for (size_t k = 0; k < gs_held_count(solver); k++) {
        const gs_tile *tile = gs_held_tile(solver, k);
        if (tile != NULL && tile->ghost && !tile->active) {
            gs_tile_discard(solver, tile->index);
        }
    }
    for (size_t k = 0; k < gs_held_count(solver); k++) {
        gs_tile *tile = gs_held_tile(solver, k);
        if (tile != NULL && tile->ghost) {
            tile->active = false;
        }
    }
}

static bool unpack(gs_solver *solver, gs_buffer_kind kind)
{
    char *end = solver->inbox.data + solver->inbox.size;
    for (char *at = solver->inbox.data; at < end;) {
        parcel p;
        char *nodes = at + sizeof p;
        at = next_parcel(solver, at, &p);
        gs_tile *tile = gs_tile_obtain(solver, p.tile);
        if (tile == NULL) {
            return false;
        }
        tile->ghost = true;
        tile->touched = tile->touched || kind == GS_CONTACT_FORCE;
        tile->asleep = p.asleep != 0;
        double *buffer = gs_tile_obtain_buffer(solver, tile, p.slot);
        if (buffer == NULL) {
            return false;
        }
        copy_nodes(solver, &p, UNPACK, buffer, nodes);
    }
    return true;
}

bool gs_exchange_halo(gs_solver *solver, gs_buffer_kind kind)
{
    if (gs_rank_count() == 1) {
        return true;
    }
    for (int t = 0; t < solver->own_tiles; t++) {
        post_tile(solver, solver->tiles[t], kind);
    }
    if (!gs_ranks_exchange(solver->outbox, &solver->inbox) || !gs_all_ranks(unpack(solver, kind))) {
        return false;
    }
    if (kind == GS_SUMS && solver->cycle == 0) {
        drop_stale_ghosts(solver);
    }
    return true;
}
