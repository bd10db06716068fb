/* The elastic strain of the sand, by its invariants.
 *
 * Be = (1 + mean) 1 + D, and Q is the deviator of D^2. Every stress and flow tensor is a sum of
 * 1, D and Q, so the law needs only invariants and no principal axes. */
#ifndef GS_SAND_STRAIN_H
#define GS_SAND_STRAIN_H

#include "material/maths/tensor.h"

typedef struct {
    gs_real mean;    /* tr(Be - 1) / 3 */
    gs_real j2, j3;  /* D:D / 2 and det D */
    gs_real squeeze; /* 1 - J^2 */
} gs_elastic_strain;

/* A deviator of_d D + of_q Q. */
typedef struct {
    gs_real of_d, of_q;
} gs_deviator;

/* det Be - 1, free of cancellation. */
GS_INLINE gs_real gs_strain_det_minus_one(gs_real mean, gs_real j2, gs_real j3)
{
    return mean * (3.0 + mean * (3.0 + mean)) + (j3 - j2 * (1.0 + mean));
}

/* The invariants behind (1); eps_v = 3 mean / 2 and eps_s^2 = j2 / 3. */
GS_INLINE gs_elastic_strain gs_strain_of(const gs_syms *elastic, gs_syms *deviator)
{
    const gs_real mean = gs_syms_trace(elastic) * (1.0 / 3);
    *deviator = gs_syms_shift(elastic, -mean);
    const gs_real j2 = 0.5 * gs_syms_dot(deviator, deviator);
    const gs_real j3 = gs_syms_det(deviator);
    return (gs_elastic_strain){mean, j2, j3, -gs_strain_det_minus_one(mean, j2, j3)};
}

/* |Be - 1|^2 */
GS_INLINE gs_real gs_strain_size_squared(const gs_elastic_strain *e)
{
    return 3.0 * e->mean * e->mean + 2.0 * e->j2;
}

GS_INLINE gs_real gs_deviator_j2(gs_deviator x, const gs_elastic_strain *e)
{
    return x.of_d * (x.of_d * e->j2 + 3.0 * x.of_q * e->j3) +
           (x.of_q * x.of_q) * (e->j2 * e->j2 * (1.0 / 3));
}

/* x : y */
GS_INLINE gs_real gs_deviator_dot(gs_deviator x, gs_deviator y, const gs_elastic_strain *e)
{
    return 2.0 * x.of_d * y.of_d * e->j2 + 3.0 * (x.of_d * y.of_q + x.of_q * y.of_d) * e->j3 +
           x.of_q * y.of_q * (e->j2 * e->j2 * (2.0 / 3));
}

GS_INLINE gs_real gs_deviator_j3(gs_deviator x, const gs_elastic_strain *e)
{
    const gs_real a = x.of_d;
    const gs_real c = x.of_q;
    const gs_real j2_squared = e->j2 * e->j2;
    return (a * a) * (a * e->j3 + c * (j2_squared * (2.0 / 3))) +
           (c * c) * (a * (e->j2 * e->j3) + c * (e->j3 * e->j3 - j2_squared * e->j2 * (2.0 / 27)));
}

/* Write y.of_d x + y.of_q dev(x^2) in the D and Q of `e`, in which x is given. */
GS_INLINE gs_deviator gs_deviator_compose(gs_deviator y, gs_deviator x, const gs_elastic_strain *e)
{
    const gs_real a = x.of_d;
    const gs_real c = x.of_q;
    return (gs_deviator){y.of_d * a + y.of_q * c * (a * e->j2 * (2.0 / 3) + c * e->j3),
                         y.of_d * c + y.of_q * (a * a - c * c * e->j2 * (1.0 / 3))};
}

#endif
