/* Arithmetic on gs_vec. */
#ifndef GS_MPM_VEC_H
#define GS_MPM_VEC_H

#include "shape.h"

#include <grainshock/base.h>

#include <math.h>

static inline double gs_vec_dot(gs_vec a, gs_vec b)
{
    return a.c[0] * b.c[0] + a.c[1] * b.c[1] + a.c[2] * b.c[2];
}

static inline double gs_vec_norm(gs_vec a)
{
    return sqrt(gs_vec_dot(a, a));
}

static inline gs_vec gs_vec_scale(double factor, gs_vec a)
{
    return (gs_vec){{factor * a.c[0], factor * a.c[1], factor * a.c[2]}};
}

/* a + factor b */
static inline gs_vec gs_vec_add(gs_vec a, double factor, gs_vec b)
{
    return (gs_vec){{a.c[0] + factor * b.c[0], a.c[1] + factor * b.c[1], a.c[2] + factor * b.c[2]}};
}

static inline gs_vec gs_vec_cross(gs_vec a, gs_vec b)
{
    return (gs_vec){{a.c[1] * b.c[2] - a.c[2] * b.c[1], a.c[2] * b.c[0] - a.c[0] * b.c[2],
                     a.c[0] * b.c[1] - a.c[1] * b.c[0]}};
}

/* The part of `a` across a unit vector. */
static inline gs_vec gs_vec_across(gs_vec a, gs_vec unit)
{
    return gs_vec_add(a, -gs_vec_dot(a, unit), unit);
}

/* `a`, shortened to `length` if it is longer. */
static inline gs_vec gs_vec_limit(gs_vec a, double length)
{
    const double norm = gs_vec_norm(a);
    return norm > length ? gs_vec_scale(length / norm, a) : a;
}

static inline gs_vec gs_mat_times(const gs_mat *a, gs_vec v)
{
    gs_vec result = {{0.0}};
    for (int k = 0; k < 9; k++) {
        result.c[k / 3] += a->c[k / 3][k % 3] * v.c[k % 3];
    }
    return result;
}

static inline gs_vec gs_mat_transposed_times(const gs_mat *a, gs_vec v)
{
    gs_vec result = {{0.0}};
    for (int k = 0; k < 9; k++) {
        result.c[k % 3] += a->c[k / 3][k % 3] * v.c[k / 3];
    }
    return result;
}

#endif
