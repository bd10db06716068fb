/* What passes between tiles and between ranks. All calls are collective, and return false on every
 * rank if memory ran out on any. */
#ifndef GS_MPM_EXCHANGE_H
#define GS_MPM_EXCHANGE_H

#include "solver/state.h"

/* Give each rank ghosts of the tiles that border its own, with the shared part of these buffers. */
bool gs_exchange_halo(gs_solver *solver, gs_buffer_kind kind);

typedef struct {
    double points, mass, energy;
} gs_departures;

/* Move the points marked GS_LEAVING to their new tiles, and add this rank's points that left the
 * grid to `gone`. */
bool gs_migrate_points(gs_solver *solver, gs_departures *gone);

/* Put a row in the outbox of the rank that owns its position. Not collective. */
void gs_post_row(gs_solver *solver, const gs_point_record *row);

typedef enum {
    GS_AS_POSTED, /* whole tiles, whose order must be kept */
    GS_BY_ID      /* single points, whose order must not depend on where they came from */
} gs_arrival_order;

/* Deliver the posted rows into their tiles. */
bool gs_deliver_rows(gs_solver *solver, gs_arrival_order order);

/* Share the tiles out by an estimate of their points, before there are any. */
bool gs_partition_first(gs_solver *solver);

/* Share them out again by their work, if that has become uneven. */
bool gs_rebalance(gs_solver *solver);

#endif
