/* The flow rule, equations (14) and (15) of docs/model.md, for a given multiplier lambda.
 *
 * Each rate of the flow rule is proportional to the thing that it relaxes: the elastic shear, the
 * elastic squeeze, or (1 - B)^2. The return freezes those factors of proportion and integrates the
 * rest implicitly, so for any lambda >= 0 the shear keeps its sign, J < 1 and B < 1, and a steady
 * flow is exact whatever the step. "The return" in docs/method.md has the derivation, and the
 * reason for each constant. */
#ifndef GS_SAND_FLOW_H
#define GS_SAND_FLOW_H

#include "sand_law.h"

/* Keeps J real while a search strays; no root lies so far out. */
#define GS_MOST_SQUEEZE 0.9999

/* Rates of the flow rule, per lambda. */
typedef struct {
    gs_deviator shear;  /* -dD, in the current D and Q */
    gs_real compaction; /* -d(squeeze) / squeeze */
    gs_real dilation;   /* d(squeeze) / eps_s, where M_d > 0 */
    gs_real collapse;   /* -d(squeeze) / (squeeze eps_s), where M_d < 0 */
    gs_real breakage;   /* d(1 / (1 - B)) */
    gs_real fading;     /* of compaction and breakage, as the shear relaxes */
    gs_real most;       /* and the lambda that they may take at most */
} gs_flow;

/* Where a return starts. */
typedef struct {
    gs_elastic_strain strain;
    gs_grading grading;
    gs_real shear_strain;
    gs_real least_squeeze; /* at which the last pore closes */
} gs_trial;

/* To round-off for an angle up to pi/2 in size, by Taylor's series: a fifth of a library call. */
GS_INLINE gs_real gs_sine_squared(gs_real angle)
{
    const gs_real square = angle * angle;
    const gs_real sum = 1.0 + square * gs_sine_series(square);
    return gs_at_most(square * (sum * sum), 1.0);
}

/* The flow rule at the old state `a` where the mask is set, and at the trial `b` elsewhere. A trial
 * that overshoots in shear overstates the pressure too, so its rates must fade with that shear, or
 * they would break more grains than there is energy for. */
GS_INLINE gs_flow gs_flow_at(const gs_sand *sand, gs_mask mask, const gs_sand_point *a,
                             const gs_sand_point *b)
{
#define GS_PICK(member) gs_select(mask, a->member, b->member)
    const gs_real p = GS_PICK(p);
    const gs_real q_squared = GS_PICK(q_squared);
    const gs_real friction_weight = GS_PICK(friction_weight);
    const gs_real squeeze = gs_at_least(GS_PICK(strain.squeeze), GS_SEPARATION_MARGIN);
    const gs_real stretch = 1.0 + GS_PICK(strain.mean);
    const gs_real j2 = GS_PICK(strain.j2);
    const gs_real of_d = GS_PICK(contacts.stress.of_d);
    const gs_real g = GS_PICK(contacts.stress.of_q);

    /* omega = (pi/2) (1 - tau), or 0 once no pores are left */
    const gs_mask has_pores = gs_above(GS_PICK(inelastic_porosity), 1e-9);
    const gs_real sin_squared =
        gs_where(has_pores, gs_sine_squared(M_PI_2 * (1.0 - GS_PICK(density_index))));
    const gs_real crush_weight = GS_PICK(crushing) * sin_squared / (p * p + q_squared);

    /* dBe = -2 Dp Be with dev Dp = (3/2) (crush_weight + friction_weight) sigma_y0. The part of
     * sigma_y0 Be along Be only rescales it, and the volume is set apart. */
    const gs_real along = (j2 * of_d * (2.0 / 3) + g * GS_PICK(strain.j3)) / stretch;
    const gs_real shear_weight = 3.0 * (crush_weight + friction_weight);
    const gs_real shear_modulus = gs_max(stretch * of_d + g * j2 * (1.0 / 3) - along, 1e-3 * g);

    /* d(squeeze) = 2 J^2 xi_v */
    const gs_real to_squeeze = 2.0 * (1.0 - squeeze);
    const gs_real q_per_strain = gs_sqrt(3.0 * q_squared / gs_at_least(j2, 1e-200));
    const gs_real dilation = to_squeeze * GS_PICK(dilatancy) * friction_weight * q_per_strain;
    const gs_real per_squeeze = 1.0 / squeeze;
    const gs_real frictional = 1.0 - b->crushing / gs_at_least(1.0 + b->yield, 1.0);
    /* Lambda is about the energy dissipated, which is less than the trial holds. */
    const gs_real most =
        b->contacts.c * (1.0 / sand->params.reference_pressure) * b->contacts.work +
        (b->p - b->contacts.pressure) * b->strain.squeeze;
#undef GS_PICK
    return (gs_flow){.shear = {shear_weight * shear_modulus, shear_weight * (stretch * g + of_d)},
                     .compaction = to_squeeze * crush_weight * p * per_squeeze,
                     .dilation = gs_at_least(dilation, 0.0),
                     .collapse = gs_at_least(-dilation, 0.0) * per_squeeze,
                     .breakage = (1.0 - sin_squared) * (1.0 / sand->params.breakage_energy) *
                                 b->pace.fragility,
                     .fading = gs_where(~mask, shear_weight * shear_modulus * frictional),
                     .most = most};
}

/* (1 + x)^(1/3) - 1, for the change of volume within one step. */
GS_INLINE gs_real gs_small_cube_root(gs_real x)
{
    const gs_real x2 = x * x;
    return x * ((1.0 / 3 - x * (1.0 / 9)) +
                x2 * ((5.0 / 81 - x * (10.0 / 243)) + x2 * (22.0 / 729 - x * (154.0 / 6561))));
}

GS_INLINE gs_real gs_faded(const gs_flow *flow, gs_real lambda)
{
    return gs_min(lambda / (1.0 + lambda * flow->fading), flow->most);
}

/* After a flow of lambda, but before Be is scaled to its volume. */
typedef struct {
    gs_deviator deviator; /* in the trial's D and Q */
    gs_real squeeze;
    gs_real breaking; /* the relative growth of 1 / (1 - B) */
    gs_mask flowed;
} gs_relaxed;

GS_INLINE gs_relaxed gs_relax_by(const gs_trial *trial, const gs_flow *flow, gs_real lambda)
{
    const gs_real faded = gs_faded(flow, lambda);
    const gs_elastic_strain *from = &trial->strain;
    const gs_real kept = 1.0 / (1.0 + lambda * flow->shear.of_d);
    const gs_deviator relaxed = {kept, -(lambda * flow->shear.of_q) * kept * (kept * kept)};
    const gs_real shearing = lambda * trial->shear_strain * kept;
    const gs_real compacted =
        from->squeeze / (1.0 + faded * flow->compaction + shearing * flow->collapse);
    const gs_real squeeze = gs_max(
        gs_at_most(compacted + shearing * flow->dilation, GS_MOST_SQUEEZE), trial->least_squeeze);

    return (gs_relaxed){relaxed, squeeze, faded * (1.0 - trial->grading.breakage) * flow->breakage,
                        gs_positive(lambda)};
}

/* Scale the relaxed Be to its volume. Returns the new D in the trial's D and Q. */
GS_INLINE gs_deviator gs_rescale(const gs_elastic_strain *from, const gs_relaxed *after,
                                 gs_elastic_strain *end)
{
    const gs_deviator relaxed = after->deviator;
    const gs_real squeeze = after->squeeze;
    const gs_real j2 = gs_deviator_j2(relaxed, from);
    const gs_real j3 = gs_deviator_j3(relaxed, from);
    const gs_real det_minus_one = gs_strain_det_minus_one(from->mean, j2, j3);
    const gs_real growth = gs_where(
        after->flowed, gs_small_cube_root(-(squeeze + det_minus_one) / (1.0 + det_minus_one)));
    const gs_real scale = 1.0 + growth;
    *end = (gs_elastic_strain){from->mean + growth * (1.0 + from->mean), j2 * (scale * scale),
                               j3 * scale * (scale * scale), squeeze};

    return (gs_deviator){scale * relaxed.of_d, scale * relaxed.of_q};
}

#endif
