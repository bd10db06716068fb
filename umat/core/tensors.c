#include "tensors.h"

gs_old_tensors gs_old_tensors_at(const gs_host_real *first, size_t stride, gs_order order,
                                 int count)
{
    gs_old_tensors tensors;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensors.c[k] = order.at[k] < count ? first + (size_t)order.at[k] * stride : NULL;
    }
    return tensors;
}

gs_new_tensors gs_new_tensors_at(gs_host_real *first, size_t stride, gs_order order, int count)
{
    gs_new_tensors tensors;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensors.c[k] = order.at[k] < count ? first + (size_t)order.at[k] * stride : NULL;
    }
    return tensors;
}

gs_sym gs_tensor_of(const gs_old_tensors *tensors, int point, double shear_share)
{
    gs_sym tensor;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensor.c[k] =
            tensors->c[k] != NULL ? tensors->c[k][point] * (k < 3 ? 1.0 : shear_share) : 0;
    }
    return tensor;
}
