/* Keeping tiles, and the points in them. */
#ifndef GS_MPM_TILES_H
#define GS_MPM_TILES_H

#include "state.h"

/* Zeroed, and aligned for any vector. */
void *gs_allocate_aligned(size_t bytes);

gs_status gs_out_of_memory(gs_error *error);

/* The tile at that place in the directory, made empty and asleep if there was none; NULL if memory
 * ran out. Call gs_tiles_relist before the next step. */
gs_tile *gs_tile_obtain(gs_solver *solver, int index);
void gs_tile_discard(gs_solver *solver, int index);

/* The buffer in a slot, made if need be; NULL if memory ran out. */
double *gs_tile_obtain_buffer(const gs_solver *solver, gs_tile *tile, int slot);
void gs_tile_drop_buffer(gs_tile *tile, int slot);
/* Those that go with the sums of sand or water, if the tile no longer has these. */
void gs_tile_drop_idle_buffers(const gs_solver *solver, gs_tile *tile);

/* Drop what holds no point any more, and list this rank's tiles. False if memory ran out. */
bool gs_tiles_relist(gs_solver *solver);

/* The rank's own tiles and its ghosts, without a look at the rest of the directory. Some may be
 * NULL, and until the next gs_tiles_relist some may come twice. */
static inline size_t gs_held_count(const gs_solver *solver)
{
    return solver->held.size / sizeof(int64_t);
}

gs_tile *gs_held_tile(const gs_solver *solver, size_t k);

/* Forget the last step's contact forces. */
void gs_tile_drop_contact(const gs_solver *solver, gs_tile *tile);

void gs_tile_clear_echoes(const gs_solver *solver, gs_tile *tile);

/* A tile that holds only the points of rigid bodies has none, under surface contact. */
bool gs_tile_has_sums(const gs_solver *solver, const gs_tile *tile);

int gs_tile_points(const gs_tile *tile);

/* Append a point to the tile at its position. False if memory ran out. */
bool gs_points_add(gs_solver *solver, const gs_point_record *row);

gs_point_record gs_points_row(const gs_tile *tile, const gs_group *group, int point);

/* The group's last point takes its place. False if memory ran out, as for the next. */
bool gs_points_remove(gs_group *group, int point);

/* Give a packet its columns of contact, unless it has them. */
bool gs_packet_obtain_contact(gs_packet *packet);

/* For a point that has moved out of its cell: hold it inside closed walls, and attach it to its new
 * cell or mark it as leaving the tile. */
void gs_points_relocate(const gs_solver *solver, gs_tile *tile, const gs_group *group,
                        gs_packet *packet, int slot);

/* Keep the tile's first fault. */
void gs_tile_note_fault(gs_tile *tile, gs_fault_kind kind, const gs_group *group,
                        const gs_packet *packet, int slot);

bool gs_position_is_on_grid(const gs_grid *grid, const double *position);

#endif
