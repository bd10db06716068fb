/* The kernels' tensor helpers, for one point and the public types. Not for the vector paths. */
#ifndef GS_POINT_TENSOR_H
#define GS_POINT_TENSOR_H

#include "tensor.h"

_Static_assert(sizeof(gs_syms) == sizeof(gs_sym), "one lane only");

GS_INLINE gs_syms gs_sym_lane(const gs_sym *a)
{
    gs_syms lane;
    memcpy(&lane, a, sizeof lane);
    return lane;
}

GS_INLINE gs_sym gs_lane_sym(const gs_syms *lane)
{
    gs_sym a;
    memcpy(&a, lane, sizeof a);
    return a;
}

GS_INLINE gs_mat gs_mat_identity(void)
{
    return (gs_mat){{{1.0, 0.0, 0.0}, {0.0, 1.0, 0.0}, {0.0, 0.0, 1.0}}};
}

/* h = f - 1, as the gs_deform functions take it. */
GS_INLINE gs_mats gs_mat_less_one(const gs_mat *f)
{
    gs_mats h;
    GS_EACH (k, 9) {
        h.c[k / 3][k % 3] = f->c[k / 3][k % 3] - (k % 4 == 0 ? 1.0 : 0.0);
    }
    return h;
}

GS_INLINE double gs_mat_det(const gs_mat *f)
{
    const gs_mats h = gs_mat_less_one(f);
    return gs_deform_det(&h);
}

GS_INLINE gs_mat gs_mat_transpose(const gs_mat *a)
{
    gs_mat result;
    GS_EACH (k, 9) {
        result.c[k / 3][k % 3] = a->c[k % 3][k / 3];
    }
    return result;
}

/* The largest entry of |a - b|; a NaN counts as infinite. */
GS_INLINE double gs_mat_distance(const gs_mat *a, const gs_mat *b)
{
    double distance = 0.0;
    GS_EACH (k, 9) {
        const double gap = fabs(a->c[k / 3][k % 3] - b->c[k / 3][k % 3]);
        distance = gs_max(isnan(gap) ? HUGE_VAL : gap, distance);
    }
    return distance;
}

/* (1 + h) b */
GS_INLINE gs_mat gs_mat_deform(const gs_mats *h, const gs_mat *b)
{
    gs_mats lane;
    memcpy(&lane, b, sizeof lane);
    lane = gs_deform_product(h, &lane);
    gs_mat result;
    memcpy(&result, &lane, sizeof result);
    return result;
}

GS_INLINE gs_mat gs_mat_product(const gs_mat *a, const gs_mat *b)
{
    gs_mat product;
    GS_EACH (k, 9) {
        const double *row = a->c[k / 3];
        product.c[k / 3][k % 3] =
            row[0] * b->c[0][k % 3] + row[1] * b->c[1][k % 3] + row[2] * b->c[2][k % 3];
    }
    return product;
}

/* alpha a + beta b */
GS_INLINE gs_mat gs_mat_combine(double alpha, const gs_mat *a, double beta, const gs_mat *b)
{
    gs_mat sum;
    GS_EACH (k, 9) {
        sum.c[k / 3][k % 3] = alpha * a->c[k / 3][k % 3] + beta * b->c[k / 3][k % 3];
    }
    return sum;
}

GS_INLINE gs_mat gs_mat_scale(double factor, const gs_mat *a)
{
    return gs_mat_combine(factor, a, 0.0, a);
}

/* The root of the sum of the squares of its entries. */
GS_INLINE double gs_mat_norm(const gs_mat *a)
{
    double sum = 0.0;
    GS_EACH (k, 9) {
        sum += a->c[k / 3][k % 3] * a->c[k / 3][k % 3];
    }
    return sqrt(sum);
}

/* f a f^T */
GS_INLINE gs_sym gs_sym_push(const gs_mat *f, const gs_sym *a)
{
    const gs_mats h = gs_mat_less_one(f);
    const gs_syms lane = gs_sym_lane(a);
    const gs_syms pushed = gs_deform_push(&h, &lane);
    return gs_lane_sym(&pushed);
}

/* exp(share strain) f, in as many equal factors as the range of the series asks for. */
GS_INLINE gs_mat gs_mat_stretch(const gs_sym *strain, double share, const gs_mat *f)
{
    const gs_syms lane = gs_sym_lane(strain);
    const double size = fabs(share) * sqrt(gs_syms_dot(&lane, &lane));
    const int factors = size < 50.0 ? 1 + (int)(2.0 * size) : 1;
    const gs_syms part = gs_syms_scale(size < 50.0 ? share / factors : (double)NAN, &lane);
    const gs_syms stretch = gs_syms_expm1(&part);
    const gs_mats h = gs_mats_from_syms(&stretch);
    gs_mat result = *f;
    for (int k = 0; k < factors; k++) {
        result = gs_mat_deform(&h, &result);
    }
    return result;
}

#endif
