/* Polynomials in gs_real. Include lanes.h, not this header. */
#ifndef GS_POLYNOMIAL_H
#define GS_POLYNOMIAL_H

/* The sum of c[k] x^k for an even count. Two interleaved sums in x^4 keep the chain short. */
GS_INLINE gs_real gs_polynomial(const double *c, int count, gs_real x)
{
    const gs_real x2 = x * x;
    const gs_real x4 = x2 * x2;
    gs_real sums[2]; /* of the pairs of terms that start at x^0, x^4, ... and at x^2, x^6, ... */
#pragma GCC unroll 8
    for (int k = count - 2; k >= 0; k -= 2) {
        const gs_real pair = gs_fused(gs_splat(c[k + 1]), x, gs_splat(c[k]));
        sums[k / 2 % 2] = k >= count - 4 ? pair : gs_fused(sums[k / 2 % 2], x4, pair);
    }
    return gs_fused(sums[1], x2, sums[0]);
}

/* (sin r - r) / r^3 from r^2, to round-off for |r| up to pi / 2 */
GS_INLINE gs_real gs_sine_series(gs_real square)
{
    static const double series[] = {-1.0 / 6,
                                    1.0 / 120,
                                    -1.0 / 5040,
                                    1.0 / 362880,
                                    -1.0 / 39916800,
                                    1.0 / 6227020800,
                                    -1.0 / 1307674368000,
                                    1.0 / 355687428096000,
                                    -1.0 / 121645100408832000.0,
                                    1.0 / 51090942171709440000.0};
    return gs_polynomial(series, 10, square);
}

#endif
