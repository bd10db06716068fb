/* From a host's state variables to a block of points, through the update, and back. */
#ifndef GS_PLUGIN_POINTS_H
#define GS_PLUGIN_POINTS_H

#include "call.h"

/* Variable v of point k is first[k + v * stride]. */
typedef struct {
    const gs_host_real *first;
    size_t stride;
} gs_old_state;

typedef struct {
    gs_host_real *first;
    size_t stride;
} gs_new_state;

/* In the order of gs_component; NULL for the two shears that a 2D element lacks. */
typedef struct {
    const gs_host_real *c[GS_SYM_COUNT];
} gs_old_tensors;

typedef struct {
    gs_host_real *c[GS_SYM_COUNT];
} gs_new_tensors;

typedef struct {
    gs_block block;
    gs_call_fault fault[GS_BLOCK_POINTS];
    gs_call_fault worst;
    bool deleted_now[GS_BLOCK_POINTS]; /* only valid where the fault is GS_FAULT_DELETED */
    int first_refused;                 /* the first point whose initial state was refused... */
    gs_error refusal;                  /* ...and why */
} gs_points;

/* Where each gs_component is in a host's array. */
typedef struct {
    int at[GS_SYM_COUNT];
} gs_order;

#define GS_ORDER_12_13_23 ((gs_order){{0, 1, 2, 3, 4, 5}})
#define GS_ORDER_12_23_31 ((gs_order){{0, 1, 2, 3, 5, 4}})

/* For an array of `count` components, `stride` apart. */
gs_old_tensors gs_old_tensors_at(const gs_host_real *first, size_t stride, gs_order order,
                                 int count);
gs_new_tensors gs_new_tensors_at(gs_host_real *first, size_t stride, gs_order order, int count);

/* `shear_share` is 1/2 for engineering strains, else 1. */
gs_sym gs_tensor_of(const gs_old_tensors *tensors, int point, double shear_share);

/* A fresh point starts from the host's stress. The caller then sets the block's increments. */
void gs_points_load(const gs_call *call, int count, gs_old_state state,
                    const gs_old_tensors *stress, double duration, gs_points *points);

/* `tangent` is NULL, or else there is one point. */
void gs_points_update(const gs_call *call, gs_points *points, gs_tangent *tangent);

/* Writes nothing for a point with an error. A deleted point gets zero stress. */
void gs_points_store(const gs_call *call, const gs_points *points, gs_new_state state,
                     const gs_new_tensors *stress);

/* The message for a point with an error; `place` names the point. */
void gs_points_report(const gs_call *call, const gs_points *points, int point, const char *place);

static inline bool gs_fault_is_error(gs_call_fault fault)
{
    return fault >= GS_FAULT_NOT_INTEGRATED;
}

static inline bool gs_fault_is_fatal(gs_call_fault fault)
{
    return fault >= GS_FAULT_STATE;
}

#endif
