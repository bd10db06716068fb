/* The primitives of lanes.h on a pair of vector registers. Include that header, not this one.
 *
 * The compiler splits arithmetic on the pair by itself, but would take comparisons and functions
 * apart lane by lane, so those are spelled out for each half. */
#ifndef GS_LANES_VECTOR_H
#define GS_LANES_VECTOR_H

#include <immintrin.h>

enum { GS_LANES = 2 * GS_REGISTER_LANES };
typedef double gs_real __attribute__((vector_size(GS_LANES * 8), aligned(64)));
typedef int64_t gs_mask __attribute__((vector_size(GS_LANES * 8), aligned(64)));
typedef double gs_register __attribute__((vector_size(GS_REGISTER_LANES * 8)));
typedef int64_t gs_register_mask __attribute__((vector_size(GS_REGISTER_LANES * 8)));

typedef union {
    gs_real real;
    gs_mask mask;
    gs_register half[2];
    gs_register_mask half_mask[2];
} gs_halves;

/* glibc's libmvec, by the names of the x86-64 vector ABI. */
gs_register GS_VECTOR_MATHS(exp)(gs_register x);
gs_register GS_VECTOR_MATHS(log)(gs_register x);
gs_register GS_VECTOR_MATHS(cos)(gs_register x);

GS_INLINE gs_real gs_join(gs_register low, gs_register high)
{
    return (gs_halves){.half = {low, high}}.real;
}

GS_INLINE gs_register gs_half(gs_real a, int which)
{
    return (gs_halves){.real = a}.half[which];
}

GS_INLINE gs_register_mask gs_half_mask(gs_mask a, int which)
{
    return (gs_halves){.mask = a}.half_mask[which];
}

GS_INLINE gs_real gs_splat(double value)
{
    return gs_join(GS_INTRINSIC(set1)(value), GS_INTRINSIC(set1)(value));
}

GS_INLINE gs_real gs_load(const double *from)
{
    return gs_join(GS_INTRINSIC(loadu)(from), GS_INTRINSIC(loadu)(from + GS_REGISTER_LANES));
}

GS_INLINE void gs_store(double *to, gs_real value)
{
    GS_INTRINSIC(storeu)(to, gs_half(value, 0));
    GS_INTRINSIC(storeu)(to + GS_REGISTER_LANES, gs_half(value, 1));
}

GS_INLINE gs_mask gs_less(gs_real a, gs_real b)
{
    return (gs_halves){.half_mask = {gs_half(a, 0) < gs_half(b, 0), gs_half(a, 1) < gs_half(b, 1)}}
        .mask;
}

GS_INLINE gs_register gs_register_select(gs_register_mask mask, gs_register yes, gs_register no)
{
    return (gs_register)((mask & (gs_register_mask)yes) | (~mask & (gs_register_mask)no));
}

GS_INLINE gs_real gs_select(gs_mask mask, gs_real yes, gs_real no)
{
    return gs_join(gs_register_select(gs_half_mask(mask, 0), gs_half(yes, 0), gs_half(no, 0)),
                   gs_register_select(gs_half_mask(mask, 1), gs_half(yes, 1), gs_half(no, 1)));
}

GS_INLINE unsigned gs_register_bits(gs_register_mask mask)
{
#if GS_REGISTER_LANES == 8
    return _mm512_movepi64_mask((__m512i)mask);
#else
    return (unsigned)_mm256_movemask_pd((__m256d)mask);
#endif
}

/* Bit k is lane k. */
GS_INLINE unsigned gs_bits(gs_mask mask)
{
    return gs_register_bits(gs_half_mask(mask, 0)) | gs_register_bits(gs_half_mask(mask, 1))
                                                         << GS_REGISTER_LANES;
}

#define GS_ON_HALVES_1(name, function)                                                             \
    GS_INLINE gs_real name(gs_real a)                                                              \
    {                                                                                              \
        return gs_join(function(gs_half(a, 0)), function(gs_half(a, 1)));                          \
    }
#define GS_ON_HALVES_2(name, function)                                                             \
    GS_INLINE gs_real name(gs_real a, gs_real b)                                                   \
    {                                                                                              \
        return gs_join(function(gs_half(a, 0), gs_half(b, 0)),                                     \
                       function(gs_half(a, 1), gs_half(b, 1)));                                    \
    }

GS_ON_HALVES_2(gs_min, GS_INTRINSIC(min))
GS_ON_HALVES_2(gs_max, GS_INTRINSIC(max))
GS_ON_HALVES_1(gs_sqrt, GS_INTRINSIC(sqrt))
GS_ON_HALVES_1(gs_exp, GS_VECTOR_MATHS(exp))
GS_ON_HALVES_1(gs_log, GS_VECTOR_MATHS(log))
GS_ON_HALVES_1(gs_cos, GS_VECTOR_MATHS(cos))

#endif
