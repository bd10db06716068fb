/* Loops over the points of this rank, outside the kernels. */
#ifndef GS_MPM_EACH_POINT_H
#define GS_MPM_EACH_POINT_H

#include "solver/state.h"

/* Calls `statement` with `packet` and `slot` for each point of a group. */
#define GS_EACH_POINT(group, statement)                                                            \
    for (int p = 0; p < gs_packet_count(group); p++) {                                             \
        gs_packet *packet = (group)->packets[p];                                                   \
        const int in_packet = gs_points_in_packet(group, p);                                       \
        for (int slot = 0; slot < in_packet; slot++) {                                             \
            statement;                                                                             \
        }                                                                                          \
    }

typedef void gs_group_visitor(gs_solver *solver, const gs_group *group, void *context);

static inline void gs_visit_groups(gs_solver *solver, gs_group_visitor *visitor, void *context)
{
    for (int t = 0; t < solver->own_tiles; t++) {
        for (int g = 0; g < solver->tiles[t]->group_count; g++) {
            visitor(solver, &solver->tiles[t]->groups[g], context);
        }
    }
}

#endif
