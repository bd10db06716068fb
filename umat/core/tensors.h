/* Symmetric tensors in a host's arrays. */
#ifndef GS_PLUGIN_TENSORS_H
#define GS_PLUGIN_TENSORS_H

#include "call.h"

/* In the order of gs_component; NULL for the two shears that a 2D element lacks. */
typedef struct {
    const gs_host_real *c[GS_SYM_COUNT];
} gs_old_tensors;

typedef struct {
    gs_host_real *c[GS_SYM_COUNT];
} gs_new_tensors;

/* Where each gs_component is in a host's array. */
typedef struct {
    int at[GS_SYM_COUNT];
} gs_order;

#define GS_ORDER_12_13_23 ((gs_order){{0, 1, 2, 3, 4, 5}})
#define GS_ORDER_13_12_23 ((gs_order){{0, 1, 2, 4, 3, 5}})
#define GS_ORDER_12_23_31 ((gs_order){{0, 1, 2, 3, 5, 4}})

/* For an array of `count` components, `stride` apart. */
gs_old_tensors gs_old_tensors_at(const gs_host_real *first, size_t stride, gs_order order,
                                 int count);
gs_new_tensors gs_new_tensors_at(gs_host_real *first, size_t stride, gs_order order, int count);

/* `shear_share` is 1/2 for engineering strains, else 1. */
gs_sym gs_tensor_of(const gs_old_tensors *tensors, int point, double shear_share);

#endif
