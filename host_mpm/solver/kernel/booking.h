/* The nodes' entries in the ledger. */
#ifndef GS_MPM_BOOKING_H
#define GS_MPM_BOOKING_H

#include "drag.h"

/* What a tile's nodes lose in a step. */
typedef struct {
    gs_real friction, contact, absorbed, driven, transfer;
} gs_lane_losses;

/* Every tile that shares a node works it out, and books the share that its own points gave. */
GS_INLINE gs_real gs_own_mass(const gs_nodes *nodes, int index)
{
    gs_real own[GS_CHANNELS];
    gs_lanes_from_nodes((const gs_grid_node *)nodes->tile->buffers[index] + nodes->first, own);
    return own[GS_SUM_MASS];
}

/* Under nodal contact, the ground's impulse goes to the tile's first body of that field. */
GS_INLINE void gs_book_impulse(const gs_nodes *nodes, int index, gs_real share, gs_tile *tile)
{
    const gs_node_field *field = &nodes->fields[index];
    const gs_group *group = tile->groups;
    while (group->field != index) {
        group++;
    }
    gs_impulse *total = &tile->pushes[group->body].pushed;
    GS_EACH (a, GS_DIM) {
        const gs_real impulse = share * (field->pushed.c[a] + field->rubbed.c[a]);
        total->linear.c[a] += gs_lane_sum(impulse);
        GS_EACH (b, GS_DIM) {
            if (b != a && gs_rigid_of(nodes->solver, index) != NULL) {
                const double moment = gs_lane_sum(field->arm.c[b] * impulse);
                total->angular.c[3 - a - b] += (b + 1) % 3 == a ? moment : -moment;
            }
        }
    }
}

GS_STAGE void gs_book_nodes(const gs_nodes *nodes, int index, gs_tile *tile, gs_lane_losses *lost)
{
    const gs_node_field *field = &nodes->fields[index];
    const gs_real share = gs_own_mass(nodes, index) * field->per_mass;
    lost->absorbed -= share * gs_work_of(&field->absorbed, field);
    if (!nodes->solver->nodal) {
        /* The points have booked the half at the step's old velocities, for all of its cycles. */
        const gs_solver *solver = nodes->solver;
        gs_vecs rest = field->velocity;
        if (index >= GS_FIRST_SOLID_FIELD) {
            gs_vecs_add(&rest, gs_splat(solver->cycle == 0 ? 1.0 - solver->cycles : 1.0),
                        &field->old);
        }
        lost->contact -= 0.5 * share * gs_vecs_dot(&field->pushed, &rest);
        lost->friction -= 0.5 * share * gs_vecs_dot(&field->rubbed, &rest);
        return;
    }
    const gs_body *solid = gs_solid_of(nodes->solver, index);
    const gs_real of_contact = share * gs_work_of(&field->pushed, field);
    const gs_real of_friction = share * gs_work_of(&field->rubbed, field);
    lost->contact -= of_contact;
    lost->friction -= of_friction;
    if (solid != NULL && solid->kind == GS_BODY_DRIVEN) {
        lost->driven -= of_contact + of_friction;
    }
    if (tile->pushes != NULL) {
        gs_book_impulse(nodes, index, share, tile);
    }
}

/* The nodes' part of the transfer's loss; the points add theirs (gs_move_points). */
GS_INLINE gs_real gs_transfer_loss_at_nodes(const gs_nodes *nodes, int index)
{
    const gs_node_field *field = &nodes->fields[index];
    const gs_real mass = gs_own_mass(nodes, index);
    if (nodes->solver->nodal) {
        /* They count all the heat that they take, but that of the drag is no such loss. */
        return index == GS_WATER_FIELD ? -mass * gs_drag_heat(nodes) : gs_zero();
    }
    const gs_vecs change = gs_vecs_difference(&field->velocity, &field->old);
    return gs_counted_loss(nodes->solver, nodes->solver->fields[index].phase) * mass *
           gs_vecs_dot(&change, &field->lumped);
}

#endif
