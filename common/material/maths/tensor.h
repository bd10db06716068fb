/* 3 x 3 tensors across lanes, in closed form.
 *
 * Where GS_DIM is 2, the third axis is a principal one of every tensor. The entries that would
 * couple it to the others are then never read, and seldom set. */
#ifndef GS_TENSOR_H
#define GS_TENSOR_H

#include "lanes.h"

#include <grainshock/base.h>

#ifndef GS_DIM
#define GS_DIM 3
#endif

enum { GS_COMPONENTS = GS_DIM == 2 ? GS_XZ : GS_SYM_COUNT };

typedef struct {
    gs_real c[GS_COMPONENTS];
} gs_syms;

typedef struct {
    gs_real c[3][3];
} gs_mats;

#define GS_UNROLL _Pragma("GCC unroll 32")
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared
#define GS_EACH(i, count) GS_UNROLL for (int i = 0; (i) < (count); (i)++)

/* The axes that are coupled to an axis run from the first to before the second of these. */
GS_INLINE int gs_first_coupled(int axis)
{
    return axis < GS_DIM ? 0 : GS_DIM;
}

GS_INLINE int gs_end_of_coupled(int axis)
{
    return axis < GS_DIM ? GS_DIM : axis + 1;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared
#define GS_EACH_WITH(j, i)                                                                         \
    GS_UNROLL for (int j = gs_first_coupled(i); (j) < gs_end_of_coupled(i); (j)++)
// NOLINTEND(bugprone-macro-parentheses)
#define GS_EACH_ENTRY(i, j)                                                                        \
    GS_EACH (i, 3)                                                                                 \
        GS_EACH_WITH (j, i)

GS_INLINE int gs_sym_index(int row, int column)
{
    return row == column ? row : row + column + 2;
}

GS_INLINE int gs_sym_row(int component)
{
    return component < 3 ? component : component / 5;
}

GS_INLINE int gs_sym_column(int component)
{
    return component < 3 ? component : (component == GS_XY ? 1 : 2);
}

GS_INLINE gs_real gs_syms_trace(const gs_syms *a)
{
    return a->c[GS_XX] + a->c[GS_YY] + a->c[GS_ZZ];
}

/* a : b */
GS_INLINE gs_real gs_syms_dot(const gs_syms *a, const gs_syms *b)
{
    gs_real shear = a->c[GS_XY] * b->c[GS_XY];
    GS_UNROLL for (int k = GS_XZ; k < GS_COMPONENTS; k++)
    {
        shear += a->c[k] * b->c[k];
    }
    return (a->c[0] * b->c[0] + a->c[1] * b->c[1] + a->c[2] * b->c[2]) + 2.0 * shear;
}

GS_INLINE gs_real gs_syms_det(const gs_syms *a)
{
    const gs_real *c = a->c;
#if GS_DIM == 2
    return (c[GS_XX] * c[GS_YY] - c[GS_XY] * c[GS_XY]) * c[GS_ZZ];
#else
    return c[GS_XX] * (c[GS_YY] * c[GS_ZZ] - c[GS_YZ] * c[GS_YZ]) +
           c[GS_XY] * (2.0 * c[GS_XZ] * c[GS_YZ] - c[GS_XY] * c[GS_ZZ]) -
           c[GS_XZ] * c[GS_XZ] * c[GS_YY];
#endif
}

/* a + shift 1 */
GS_INLINE gs_syms gs_syms_shift(const gs_syms *a, gs_real shift)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        result.c[k] = k < 3 ? a->c[k] + shift : a->c[k];
    }
    return result;
}

GS_INLINE gs_syms gs_syms_deviator(const gs_syms *a)
{
    return gs_syms_shift(a, gs_syms_trace(a) * (-1.0 / 3));
}

GS_INLINE gs_syms gs_syms_scale(gs_real factor, const gs_syms *a)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        result.c[k] = factor * a->c[k];
    }
    return result;
}

/* `a` where the mask is set, else 0. */
GS_INLINE gs_syms gs_syms_where(gs_mask mask, const gs_syms *a)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        result.c[k] = gs_where(mask, a->c[k]);
    }
    return result;
}

/* shift 1 + alpha a + beta b */
GS_INLINE gs_syms gs_syms_combine(gs_real shift, gs_real alpha, const gs_syms *a, gs_real beta,
                                  const gs_syms *b)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        const gs_real sum = alpha * a->c[k] + beta * b->c[k];
        result.c[k] = k < 3 ? sum + shift : sum;
    }
    return result;
}

GS_INLINE gs_mats gs_mats_from_syms(const gs_syms *a)
{
    gs_mats result;
    GS_EACH (i, 3) {
        GS_EACH (j, 3) {
            const int k = gs_sym_index(i, j);
            result.c[i][j] = k < GS_COMPONENTS ? a->c[k] : gs_zero();
        }
    }
    return result;
}

GS_INLINE gs_mats gs_mats_transpose(const gs_mats *a)
{
    gs_mats result;
    GS_EACH_ENTRY (i, j) {
        result.c[i][j] = a->c[j][i];
    }
    return result;
}

/* sum + (a b^T)_ij. To start from nothing give -0, which the compiler knows to leave out. */
GS_INLINE gs_real gs_add_rows_product(gs_real sum, const gs_mats *a, int i, const gs_mats *b, int j)
{
    GS_EACH_WITH (k, i) {
        sum += a->c[i][k] * b->c[j][k];
    }
    return sum;
}

GS_INLINE gs_syms gs_syms_square(const gs_syms *a)
{
    const gs_mats full = gs_mats_from_syms(a);
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        result.c[k] =
            gs_add_rows_product(gs_splat(-0.0), &full, gs_sym_row(k), &full, gs_sym_column(k));
    }
    return result;
}

/* The sum of coefficient[k] x^(k+1). Cayley-Hamilton keeps Horner's rule on three scalars. */
GS_INLINE gs_syms gs_syms_series(const gs_syms *x, const double *coefficient, int terms)
{
    const gs_syms square = gs_syms_square(x);
    const gs_real first = gs_syms_trace(x);
    const gs_real second = 0.5 * (first * first - gs_syms_trace(&square));
    const gs_real third = gs_syms_det(x);
    gs_real of_one = gs_zero();
    gs_real of_x = gs_splat(coefficient[terms - 2]);
    gs_real of_square = gs_splat(coefficient[terms - 1]);
    for (int k = terms - 3; k >= 0; k--) {
        const gs_real of_cube = of_square;
        of_square = of_x + first * of_cube;
        of_x = (of_one + coefficient[k]) - second * of_cube;
        of_one = third * of_cube;
    }
    return gs_syms_combine(of_one, of_x, x, of_square, &square);
}

enum { GS_SERIES_TERMS = 14 };

/* The logarithmic strain ln(1 + x) / 2. All the terms reach round-off for |x| up to 0.15. */
GS_INLINE gs_syms gs_syms_half_log1p(const gs_syms *x, int terms)
{
    static const double coefficient[GS_SERIES_TERMS] = {
        1.0 / 2,   -1.0 / 4, 1.0 / 6,   -1.0 / 8, 1.0 / 10,  -1.0 / 12, 1.0 / 14,
        -1.0 / 16, 1.0 / 18, -1.0 / 20, 1.0 / 22, -1.0 / 24, 1.0 / 26,  -1.0 / 28};
    return gs_syms_series(x, coefficient, terms);
}

/* exp(x) - 1, to round-off for |x| up to 0.5. */
GS_INLINE gs_syms gs_syms_expm1(const gs_syms *x)
{
    static const double coefficient[GS_SERIES_TERMS] = {1.0,
                                                        1.0 / 2,
                                                        1.0 / 6,
                                                        1.0 / 24,
                                                        1.0 / 120,
                                                        1.0 / 720,
                                                        1.0 / 5040,
                                                        1.0 / 40320,
                                                        1.0 / 362880,
                                                        1.0 / 3628800,
                                                        1.0 / 39916800,
                                                        1.0 / 479001600,
                                                        1.0 / 6227020800,
                                                        1.0 / 87178291200};
    return gs_syms_series(x, coefficient, GS_SERIES_TERMS);
}

GS_INLINE gs_syms gs_mats_symmetric_part(const gs_mats *a)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = k < 3 ? a->c[i][i] : 0.5 * (a->c[i][j] + a->c[j][i]);
    }
    return result;
}

/* The functions below take a deformation f as h = f - 1, so that small strains keep their digits.
 */

/* exp(dt gradient) - 1 to second order. The first order alone would swell whatever rotates. */
GS_INLINE gs_mats gs_increment_of(const gs_mats *gradient, double dt)
{
    const gs_mats transpose = gs_mats_transpose(gradient);
    gs_mats h;
    GS_EACH_ENTRY (i, j) {
        const gs_real square = gs_add_rows_product(gs_splat(-0.0), gradient, i, &transpose, j);
        h.c[i][j] = dt * (gradient->c[i][j] + 0.5 * dt * square);
    }
    return h;
}

/* (1 + h) b */
GS_INLINE gs_mats gs_deform_product(const gs_mats *h, const gs_mats *b)
{
    const gs_mats transpose = gs_mats_transpose(b);
    gs_mats result;
    GS_EACH_ENTRY (i, j) {
        result.c[i][j] = gs_add_rows_product(b->c[i][j], h, i, &transpose, j);
    }
    return result;
}

/* f a f^T */
GS_INLINE gs_syms gs_deform_push(const gs_mats *h, const gs_syms *a)
{
    const gs_mats full = gs_mats_from_syms(a);
    const gs_mats left = gs_deform_product(h, &full);
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = gs_add_rows_product(left.c[i][j], &left, i, h, j);
    }
    return result;
}

/* f f^T - 1 */
GS_INLINE gs_syms gs_deform_left_strain(const gs_mats *h)
{
    gs_syms result;
    GS_EACH (k, GS_COMPONENTS) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = gs_add_rows_product(h->c[i][j] + h->c[j][i], h, i, h, j);
    }
    return result;
}

/* det f */
GS_INLINE gs_real gs_deform_det(const gs_mats *h)
{
    const gs_real xx = 1.0 + h->c[0][0];
    const gs_real yy = 1.0 + h->c[1][1];
    const gs_real zz = 1.0 + h->c[2][2];
    if (GS_DIM == 2) {
        return (xx * yy - h->c[0][1] * h->c[1][0]) * zz;
    }
    return xx * (yy * zz - h->c[1][2] * h->c[2][1]) -
           h->c[0][1] * (h->c[1][0] * zz - h->c[1][2] * h->c[2][0]) +
           h->c[0][2] * (h->c[1][0] * h->c[2][1] - yy * h->c[2][0]);
}

#endif
