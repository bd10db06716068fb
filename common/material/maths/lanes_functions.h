/* exp, log and cos on a vector register, to within 3 units in the last place. Include lanes.h, not
 * this header.
 *
 * The plugin cannot call a library for these: Windows has none, and an FE code that links our
 * object does not add glibc's libmvec. Each function moves its argument into a small range by an
 * identity, and sums a Taylor series there. A rare argument, such as one that overflows, goes to
 * the C library. Fused multiply-adds are spelt out, so that every caller gets the same bits. */
#ifndef GS_LANES_FUNCTIONS_H
#define GS_LANES_FUNCTIONS_H

#include "polynomial.h"

#include <float.h>

#define GS_FRACTION_BITS 52
/* Adding this rounds a number to a whole one, which then stands in the sum's lowest bits. */
#define GS_ROUNDER 0x1.8p52
/* ln 2 and pi, each as the nearest double and the rest. */
#define GS_LN2      0x1.62e42fefa39efp-1
#define GS_LN2_REST 0x1.abc9e3b39803fp-56
#define GS_PI       0x1.921fb54442d18p+1
#define GS_PI_REST  0x1.1a62633145c07p-53

static __attribute__((cold, noinline, unused)) gs_real
gs_ask_library(double (*function)(double), unsigned lanes, gs_real x, gs_real value)
{
    for (int lane = 0; lane < GS_LANES; lane++) {
        if (((lanes >> lane) & 1U) != 0) {
            value[lane] = function(x[lane]);
        }
    }
    return value;
}

/* `value` where x is ordinary, else function(x). */
GS_INLINE gs_real gs_unless_rare(gs_mask ordinary, gs_real value, double (*function)(double),
                                 gs_real x)
{
    const unsigned rare = gs_bits(ordinary) ^ ((1U << GS_LANES) - 1);
    return rare == 0 ? value : gs_ask_library(function, rare, x, value);
}

GS_INLINE gs_mask gs_within(gs_real x, double bound)
{
    return gs_less((gs_real)((gs_words)x & INT64_MAX), gs_splat(bound));
}

/* exp x = 2^n exp r, with x = n ln 2 + r and |r| <= (ln 2) / 2 */
GS_INLINE gs_real gs_exp(gs_real x)
{
    /* (exp r - 1 - r) / r^2: 1/2!, 1/3!, ... */
    static const double series[] = {1.0 / 2,        1.0 / 6,         1.0 / 24,
                                    1.0 / 120,      1.0 / 720,       1.0 / 5040,
                                    1.0 / 40320,    1.0 / 362880,    1.0 / 3628800,
                                    1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800};
    const gs_mask ordinary = gs_within(x, 700.0);
    const gs_real safe = gs_where(ordinary, x);
    const gs_real rounded = gs_fused(safe, gs_splat(1.0 / GS_LN2), gs_splat(GS_ROUNDER));
    const gs_real n = rounded - GS_ROUNDER;
    const gs_real r = gs_fused(n, gs_splat(-GS_LN2_REST), gs_fused(n, gs_splat(-GS_LN2), safe));
    const gs_real exp_r = 1.0 + gs_fused(gs_polynomial(series, 12, r), r * r, r);
    const gs_words scaled = (gs_words)exp_r + ((gs_words)rounded << GS_FRACTION_BITS);
    return gs_unless_rare(ordinary, (gs_real)scaled, exp, x);
}

/* log x = n ln 2 + 2 atanh s, with x = 2^n (1 + f), 1/2 <= (1 + f)^2 < 2 and s = f / (2 + f) */
GS_INLINE gs_real gs_log(gs_real x)
{
    /* (2 atanh s - 2 s) / s^3, in s^2 */
    static const double series[] = {2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                                    2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
    const gs_mask ordinary = gs_less(gs_splat(DBL_MIN), x) & gs_less(x, gs_splat(DBL_MAX));
    const gs_words one = (gs_words)gs_splat(1.0);
    const gs_words least = (gs_words)gs_splat(M_SQRT1_2);
    const gs_words exponent = ((gs_words)x + (one - least)) >> GS_FRACTION_BITS; /* n + 1023 */
    const gs_real n = (gs_real)(exponent | (gs_words)gs_splat(GS_ROUNDER)) - (GS_ROUNDER + 1023);
    const gs_real f = (gs_real)((gs_words)x + one - (exponent << GS_FRACTION_BITS)) - 1.0;
    const gs_real s = f / (2.0 + f);
    /* 2 s = f - s f leaves the exact f as the leading term. */
    const gs_real tail = gs_fused(gs_polynomial(series, 10, s * s), s * s, -f);
    const gs_real value = gs_fused(n, gs_splat(GS_LN2), gs_fused(s, tail, f));
    return gs_unless_rare(ordinary, value, log, x);
}

/* cos x = (-1)^n sin r, with x = (n - 1/2) pi + r and |r| <= pi / 2 */
GS_INLINE gs_real gs_cos(gs_real x)
{
    const gs_mask ordinary = gs_within(x, 1e3);
    const gs_real safe = gs_where(ordinary, x);
    const gs_real rounded = gs_fused(safe, gs_splat(1.0 / GS_PI), gs_splat(0.5)) + GS_ROUNDER;
    const gs_real turns = (rounded - GS_ROUNDER) - 0.5;
    const gs_real r =
        gs_fused(turns, gs_splat(-GS_PI_REST), gs_fused(turns, gs_splat(-GS_PI), safe));
    const gs_real sum = gs_fused(gs_sine_series(r * r), r * r * r, r);
    const gs_real sin_r = gs_max(gs_min(sum, gs_splat(1.0)), gs_splat(-1.0));
    const gs_words signed_by_n = (gs_words)sin_r ^ ((gs_words)rounded << 63);
    return gs_unless_rare(ordinary, (gs_real)signed_by_n, cos, x);
}

#endif
