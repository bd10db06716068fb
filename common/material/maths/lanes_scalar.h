/* The primitives of lanes.h on one double. Include that header, not this one. */
#ifndef GS_LANES_SCALAR_H
#define GS_LANES_SCALAR_H

enum { GS_LANES = 1 };
typedef double gs_real;
typedef int64_t gs_mask; /* all bits set, or none */

GS_INLINE gs_real gs_splat(double value)
{
    return value;
}

GS_INLINE gs_real gs_load(const double *from)
{
    return *from;
}

GS_INLINE void gs_store(double *to, gs_real value)
{
    *to = value;
}

GS_INLINE gs_mask gs_less(gs_real a, gs_real b)
{
    return -(gs_mask)(a < b);
}

GS_INLINE gs_real gs_select(gs_mask mask, gs_real yes, gs_real no)
{
    return mask != 0 ? yes : no;
}

/* `a` where the mask is set, else 0. */
GS_INLINE gs_real gs_where(gs_mask mask, gs_real a)
{
    return gs_select(mask, a, 0.0);
}

/* Bit k is lane k. */
GS_INLINE unsigned gs_bits(gs_mask mask)
{
    return mask != 0;
}

/* As in the vector instructions, a NaN on either side gives `b`. */
GS_INLINE gs_real gs_min(gs_real a, gs_real b)
{
    return a < b ? a : b;
}

GS_INLINE gs_real gs_max(gs_real a, gs_real b)
{
    return a > b ? a : b;
}

/* a b + c. The baseline has no instruction that rounds it once. */
GS_INLINE gs_real gs_fused(gs_real a, gs_real b, gs_real c)
{
    return a * b + c;
}

#include "polynomial.h"

#define gs_sqrt  sqrt
#define gs_floor floor
#define gs_exp   exp
#define gs_log   log
#define gs_cos   cos

#endif
