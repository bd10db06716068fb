/* The primitives of lanes.h on a vector register. Include that header, not this one. */
#ifndef GS_LANES_VECTOR_H
#define GS_LANES_VECTOR_H

#include <immintrin.h>

enum { GS_LANES = GS_REGISTER_LANES };
typedef double gs_real __attribute__((vector_size(GS_LANES * 8)));
/* The intrinsics' own type may alias anything, so each store would reload every pointer and count.
 */
typedef double gs_unaligned __attribute__((vector_size(GS_LANES * 8), aligned(8)));
typedef uint64_t gs_words __attribute__((vector_size(GS_LANES * 8))); /* the bits of a gs_real */

#define gs_min   GS_INTRINSIC(min)
#define gs_max   GS_INTRINSIC(max)
#define gs_floor GS_INTRINSIC(floor)
#define gs_sqrt  GS_INTRINSIC(sqrt)

GS_INLINE gs_real gs_splat(double value)
{
    return GS_INTRINSIC(set1)(value);
}

GS_INLINE gs_real gs_load(const double *from)
{
    return *(const gs_unaligned *)from;
}

GS_INLINE void gs_store(double *to, gs_real value)
{
    *(gs_unaligned *)to = value;
}

/* Each lane has a bit of a mask, or all the bits of a word. In gs_bits, bit k is lane k. */
#if GS_REGISTER_LANES == 8
typedef int gs_mask;

GS_INLINE gs_mask gs_less(gs_real a, gs_real b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OS);
}

GS_INLINE gs_real gs_select(gs_mask mask, gs_real yes, gs_real no)
{
    return _mm512_mask_blend_pd((__mmask8)mask, no, yes);
}

GS_INLINE gs_real gs_where(gs_mask mask, gs_real a)
{
    return _mm512_maskz_mov_pd((__mmask8)mask, a);
}

GS_INLINE unsigned gs_bits(gs_mask mask)
{
    return (__mmask8)mask;
}
#else
typedef int64_t gs_mask __attribute__((vector_size(GS_LANES * 8)));

GS_INLINE gs_mask gs_less(gs_real a, gs_real b)
{
    return a < b;
}

GS_INLINE gs_real gs_select(gs_mask mask, gs_real yes, gs_real no)
{
    return _mm256_blendv_pd(no, yes, (__m256d)mask);
}

GS_INLINE gs_real gs_where(gs_mask mask, gs_real a)
{
    return (gs_real)(mask & (gs_mask)a);
}

GS_INLINE unsigned gs_bits(gs_mask mask)
{
    return (unsigned)_mm256_movemask_pd((__m256d)mask);
}
#endif

/* a b + c, rounded once */
GS_INLINE gs_real gs_fused(gs_real a, gs_real b, gs_real c)
{
    return GS_INTRINSIC(fmadd)(a, b, c);
}

#include "lanes_functions.h"

#endif
