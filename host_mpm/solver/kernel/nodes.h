/* The fields at a vector of nodes, while their velocities are updated.
 *
 * An impulse J does the work J . (v_old + v_new) / 2, which is what the points' kinetic energy
 * gains. So each impulse is kept until the new velocities are final, and only then booked. */
#ifndef GS_MPM_NODES_H
#define GS_MPM_NODES_H

#include "node.h"

typedef struct {
    gs_real c[GS_DIM];
} gs_vecs;

typedef struct {
    gs_real sum[GS_ALL_CHANNELS];
    gs_real per_mass;
    gs_vecs old, velocity;
    gs_vecs lumped;         /* the change of velocity before the correction */
    gs_vecs pushed, rubbed; /* impulses of normal contact and of friction */
    gs_vecs absorbed;       /* impulse of absorbing walls */
    gs_vecs arm;            /* of a rigid body: from its centre to the node */
} gs_node_field;

_Static_assert(sizeof(gs_node_field) <= GS_FIELD_SCRATCH, "a workspace has room for a field");

typedef struct {
    const gs_solver *solver;
    const gs_tile *tile;
    int first;             /* node of the tile in the first lane */
    gs_node_field *fields; /* by field; only those present are set */
    const int *present;
    int present_count;
    bool touched;                /* there are forces of surface contact */
    gs_node_field *sand, *water; /* NULL if absent */
    gs_real porosity;
    gs_real pressure_sum; /* GS_SUM_PRESSURE */
    gs_vecs pore_force;
    gs_vecs drag; /* impulse on the sand */
} gs_nodes;

GS_INLINE gs_real gs_vecs_dot(const gs_vecs *a, const gs_vecs *b)
{
    gs_real sum = a->c[0] * b->c[0];
    GS_EACH (k, GS_DIM - 1) {
        sum += a->c[k + 1] * b->c[k + 1];
    }
    return sum;
}

/* a += factor b */
GS_INLINE void gs_vecs_add(gs_vecs *a, gs_real factor, const gs_vecs *b)
{
    GS_EACH (k, GS_DIM) {
        a->c[k] += factor * b->c[k];
    }
}

GS_INLINE gs_vecs gs_vecs_difference(const gs_vecs *a, const gs_vecs *b)
{
    gs_vecs result;
    GS_EACH (k, GS_DIM) {
        result.c[k] = a->c[k] - b->c[k];
    }
    return result;
}

GS_INLINE gs_real gs_work_of(const gs_vecs *impulse, const gs_node_field *field)
{
    return 0.5 * (gs_vecs_dot(impulse, &field->old) + gs_vecs_dot(impulse, &field->velocity));
}

GS_INLINE double gs_field_step(const gs_nodes *nodes, int field)
{
    return gs_step_of(nodes->solver, field < GS_FIRST_SOLID_FIELD ? GS_PHASE_SAND : GS_PHASE_SOLID);
}

/* The body behind a field, if it is a solid. */
GS_INLINE const gs_body *gs_solid_of(const gs_solver *solver, int field)
{
    return field >= GS_FIRST_SOLID_FIELD ? &solver->problem->bodies[solver->fields[field].body]
                                         : NULL;
}

GS_INLINE const gs_rigid *gs_rigid_of(const gs_solver *solver, int field)
{
    const gs_body *body = gs_solid_of(solver, field);
    return body != NULL && gs_is_rigid(body) ? &solver->bodies[solver->fields[field].body].rigid
                                             : NULL;
}

/* From a node of a tile to the next along an axis. */
GS_INLINE int gs_node_stride(int axis)
{
    static const int stride[3] = {1, GS_SIDE, GS_SIDE * GS_SIDE};
    return stride[axis];
}

/* The nodes' places along an axis of their tile. */
GS_INLINE gs_real gs_node_places(const gs_nodes *nodes, int axis)
{
    const int stride = gs_node_stride(axis);
    const gs_real number = gs_lane_numbers() + (nodes->first + 0.5);
    return gs_floor(number * (1.0 / stride)) -
           GS_SIDE * gs_floor(number * (1.0 / (stride * GS_SIDE)));
}

GS_INLINE gs_vec gs_node_position(const gs_nodes *nodes, int lane)
{
    gs_vec position = {{0.0}};
    GS_EACH (a, GS_DIM) {
        const gs_real place = gs_node_places(nodes, a);
        position.c[a] = gs_grid_node_position(&nodes->solver->grid, a,
                                              nodes->tile->place.c[a] * GS_TILE_CELLS(GS_DIM) +
                                                  (int)gs_lane(&place, lane));
    }
    return position;
}

#endif
