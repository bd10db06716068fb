/* 3 x 3 tensors across lanes, in closed form. */
#ifndef GS_TENSOR_H
#define GS_TENSOR_H

#include "lanes.h"

#include <grainshock/base.h>

typedef struct {
    gs_real c[GS_SYM_COUNT];
} gs_syms;

typedef struct {
    gs_real c[3][3];
} gs_mats;

#define GS_UNROLL _Pragma("GCC unroll 32")
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared
#define GS_EACH(i, count) GS_UNROLL for (int i = 0; (i) < (count); (i)++)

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
    return (a->c[0] * b->c[0] + a->c[1] * b->c[1] + a->c[2] * b->c[2]) +
           2.0 * (a->c[3] * b->c[3] + a->c[4] * b->c[4] + a->c[5] * b->c[5]);
}

GS_INLINE gs_real gs_syms_det(const gs_syms *a)
{
    const gs_real *c = a->c;
    return c[GS_XX] * (c[GS_YY] * c[GS_ZZ] - c[GS_YZ] * c[GS_YZ]) +
           c[GS_XY] * (2.0 * c[GS_XZ] * c[GS_YZ] - c[GS_XY] * c[GS_ZZ]) -
           c[GS_XZ] * c[GS_XZ] * c[GS_YY];
}

/* a + shift 1 */
GS_INLINE gs_syms gs_syms_shift(const gs_syms *a, gs_real shift)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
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
    GS_EACH (k, GS_SYM_COUNT) {
        result.c[k] = factor * a->c[k];
    }
    return result;
}

/* `a` where the mask is set, else 0. */
GS_INLINE gs_syms gs_syms_where(gs_mask mask, const gs_syms *a)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        result.c[k] = gs_where(mask, a->c[k]);
    }
    return result;
}

/* shift 1 + alpha a + beta b */
GS_INLINE gs_syms gs_syms_combine(gs_real shift, gs_real alpha, const gs_syms *a, gs_real beta,
                                  const gs_syms *b)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        const gs_real sum = alpha * a->c[k] + beta * b->c[k];
        result.c[k] = k < 3 ? sum + shift : sum;
    }
    return result;
}

GS_INLINE gs_syms gs_syms_square(const gs_syms *a)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = a->c[gs_sym_index(i, 0)] * a->c[gs_sym_index(0, j)] +
                      a->c[gs_sym_index(i, 1)] * a->c[gs_sym_index(1, j)] +
                      a->c[gs_sym_index(i, 2)] * a->c[gs_sym_index(2, j)];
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

GS_INLINE gs_mats gs_mats_from_syms(const gs_syms *a)
{
    gs_mats result;
    GS_EACH (i, 3) {
        GS_EACH (j, 3) {
            result.c[i][j] = a->c[gs_sym_index(i, j)];
        }
    }
    return result;
}

GS_INLINE gs_mats gs_mats_transpose(const gs_mats *a)
{
    gs_mats result;
    GS_EACH (i, 3) {
        GS_EACH (j, 3) {
            result.c[i][j] = a->c[j][i];
        }
    }
    return result;
}

GS_INLINE gs_syms gs_mats_symmetric_part(const gs_mats *a)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = k < 3 ? a->c[i][i] : 0.5 * (a->c[i][j] + a->c[j][i]);
    }
    return result;
}

/* The functions below take a deformation f as h = f - 1, so that small strains keep their digits.
 */

/* exp(dt gradient) - 1 to second order. The first order alone would swell whatever rotates. In two
 * dimensions the third axis is a principal one. */
GS_INLINE gs_mats gs_increment_of(const gs_mats *gradient, double dt, int dimensions)
{
    gs_mats h;
    GS_EACH (i, 3) {
        GS_EACH (j, 3) {
            h.c[i][j] = gs_zero();
            if (dimensions == 3 || (i == 2) == (j == 2)) {
                gs_real square = gs_zero();
                GS_EACH (k, 3) {
                    if (dimensions == 3 || (k == 2) == (i == 2)) {
                        square += gradient->c[i][k] * gradient->c[k][j];
                    }
                }
                h.c[i][j] = dt * (gradient->c[i][j] + 0.5 * dt * square);
            }
        }
    }
    return h;
}

/* (1 + h) b */
GS_INLINE gs_mats gs_deform_product(const gs_mats *h, const gs_mats *b)
{
    gs_mats result;
    GS_EACH (i, 3) {
        GS_EACH (j, 3) {
            result.c[i][j] = b->c[i][j] + h->c[i][0] * b->c[0][j] + h->c[i][1] * b->c[1][j] +
                             h->c[i][2] * b->c[2][j];
        }
    }
    return result;
}

/* f a f^T */
GS_INLINE gs_syms gs_deform_push(const gs_mats *h, const gs_syms *a)
{
    const gs_mats full = gs_mats_from_syms(a);
    const gs_mats left = gs_deform_product(h, &full);
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = left.c[i][j] + left.c[i][0] * h->c[j][0] + left.c[i][1] * h->c[j][1] +
                      left.c[i][2] * h->c[j][2];
    }
    return result;
}

/* f f^T - 1 */
GS_INLINE gs_syms gs_deform_left_strain(const gs_mats *h)
{
    gs_syms result;
    GS_EACH (k, GS_SYM_COUNT) {
        const int i = gs_sym_row(k);
        const int j = gs_sym_column(k);
        result.c[k] = (h->c[i][j] + h->c[j][i]) + h->c[i][0] * h->c[j][0] +
                      h->c[i][1] * h->c[j][1] + h->c[i][2] * h->c[j][2];
    }
    return result;
}

/* det f */
GS_INLINE gs_real gs_deform_det(const gs_mats *h)
{
    const gs_real xx = 1.0 + h->c[0][0];
    const gs_real yy = 1.0 + h->c[1][1];
    const gs_real zz = 1.0 + h->c[2][2];
    return xx * (yy * zz - h->c[1][2] * h->c[2][1]) -
           h->c[0][1] * (h->c[1][0] * zz - h->c[1][2] * h->c[2][0]) +
           h->c[0][2] * (h->c[1][0] * h->c[2][1] - yy * h->c[2][0]);
}

#endif
