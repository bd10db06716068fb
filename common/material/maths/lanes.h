/* One number for each of several points, and its arithmetic.
 *
 * The physics is written once on gs_real and compiled for each path: as a plain double for the
 * baseline, and as a vector for AVX2 and AVX-512. No function here lets one lane's result depend on
 * another lane.
 *
 * Hosts may trap floating-point faults, so a lane whose result is thrown away must not divide by
 * zero, overflow or go out of a function's domain either. */
#ifndef GS_LANES_H
#define GS_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define GS_INLINE static inline __attribute__((always_inline, unused))
/* A large stage, kept out of line so that it is compiled once. */
#define GS_STAGE static __attribute__((noinline, unused))

#if defined(GS_BUILD_AVX512)
#define GS_ON_PATH(name)   name##_avx512
#define GS_REGISTER_LANES  8
#define GS_INTRINSIC(name) _mm512_##name##_pd
#elif defined(GS_BUILD_AVX2)
#define GS_ON_PATH(name)   name##_avx2
#define GS_REGISTER_LANES  4
#define GS_INTRINSIC(name) _mm256_##name##_pd
#else
#define GS_ON_PATH(name)  name##_baseline
#define GS_REGISTER_LANES 1
#endif

#if GS_REGISTER_LANES > 1
#include "lanes_vector.h"
#else
#include "lanes_scalar.h"
#endif

GS_INLINE gs_real gs_zero(void)
{
    return gs_splat(0.0);
}

GS_INLINE gs_mask gs_greater(gs_real a, gs_real b)
{
    return gs_less(b, a);
}

GS_INLINE gs_mask gs_positive(gs_real a)
{
    return gs_less(gs_zero(), a);
}

/* Like every comparison, these are false for NaN. */
GS_INLINE gs_mask gs_above(gs_real a, double bound)
{
    return gs_less(gs_splat(bound), a);
}

GS_INLINE gs_mask gs_below(gs_real a, double bound)
{
    return gs_less(a, gs_splat(bound));
}

GS_INLINE gs_real gs_at_least(gs_real a, double bound)
{
    return gs_max(a, gs_splat(bound));
}

GS_INLINE gs_real gs_at_most(gs_real a, double bound)
{
    return gs_min(a, gs_splat(bound));
}

GS_INLINE gs_real gs_clamp(gs_real a, double lower, double upper)
{
    return gs_at_most(gs_at_least(a, lower), upper);
}

GS_INLINE gs_real gs_abs(gs_real a)
{
    return gs_max(a, -a);
}

GS_INLINE gs_mask gs_finite(gs_real a)
{
    return gs_below(gs_abs(a), HUGE_VAL);
}

/* a / b where the mask is set, else 0; there b may be anything. */
GS_INLINE gs_real gs_ratio_where(gs_mask mask, gs_real a, gs_real b)
{
    return gs_where(mask, a) / gs_select(mask, b, gs_splat(1.0));
}

GS_INLINE void gs_store_where(gs_mask mask, double *to, gs_real value)
{
#if GS_REGISTER_LANES == 8
    _mm512_mask_storeu_pd(to, (__mmask8)gs_bits(mask), value);
#else
    gs_store(to, gs_select(mask, value, gs_load(to)));
#endif
}

GS_INLINE bool gs_any(gs_mask mask)
{
    return gs_bits(mask) != 0;
}

GS_INLINE bool gs_all(gs_mask mask)
{
    return gs_bits(~mask) == 0;
}

GS_INLINE int gs_count(gs_mask mask)
{
    return __builtin_popcount(gs_bits(mask));
}

GS_INLINE double gs_lane(const gs_real *value, int lane)
{
    return ((const double *)value)[lane];
}

GS_INLINE void gs_set_lane(gs_real *value, int lane, double to)
{
    ((double *)value)[lane] = to;
}

GS_INLINE gs_real gs_lane_numbers(void)
{
    static const double number[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return gs_load(number);
}

/* The first `count` lanes. */
GS_INLINE gs_mask gs_first_lanes(int count)
{
    return gs_below(gs_lane_numbers(), count);
}

/* Below this, the series of log1p and expm1 are exact to round-off; above it, the plain functions
 * lose at most two digits. The series spare a library call on almost every step. */
#define GS_SERIES_RANGE (1.0 / 64)

GS_INLINE gs_real gs_log1p(gs_real x)
{
    const gs_real x2 = x * x;
    const gs_real tail = (1.0 / 5 - x * (1.0 / 6)) + x2 * (1.0 / 7 - x * (1.0 / 8));
    const gs_real series = x * ((1.0 - 0.5 * x) + x2 * ((1.0 / 3 - 0.25 * x) + x2 * tail));
    const gs_mask large = gs_above(x2, GS_SERIES_RANGE * GS_SERIES_RANGE);
    return gs_any(large) ? gs_select(large, gs_log(1.0 + x), series) : series;
}

GS_INLINE gs_real gs_expm1(gs_real x)
{
    const gs_real x2 = x * x;
    const gs_real tail = (1.0 / 120 + x * (1.0 / 720)) + x2 * (1.0 / 5040);
    const gs_real series = x * ((1.0 + 0.5 * x) + x2 * ((1.0 / 6 + x * (1.0 / 24)) + x2 * tail));
    const gs_mask large = gs_above(x2, GS_SERIES_RANGE * GS_SERIES_RANGE);
    return gs_any(large) ? gs_select(large, gs_exp(x) - 1.0, series) : series;
}

/* For a positive base. */
GS_INLINE gs_real gs_pow(gs_real base, double exponent)
{
    return gs_exp(exponent * gs_log(base));
}

/* By repeated squaring, for an exponent of at least 1. */
GS_INLINE gs_real gs_pow_whole(gs_real base, int exponent)
{
    gs_real power = base;
    for (int bit = 30 - __builtin_clz((unsigned)exponent); bit >= 0; bit--) {
        power *= power;
        if (((exponent >> bit) & 1) != 0) {
            power *= base;
        }
    }
    return power;
}

#endif
