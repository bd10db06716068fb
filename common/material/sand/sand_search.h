/* The search for the multiplier lambda of the flow rule. It is guarded by a bracket, so its first
 * estimates decide only how soon it ends. They hold for small elastic strain. */
#ifndef GS_SAND_SEARCH_H
#define GS_SAND_SEARCH_H

#include "sand_flow.h"

/* Up to this R, the first estimate is that of friction. */
#define GS_SLIGHT_CRUSHING 0.1

/* The root of y(lambda) lies between `outside` and `inside`. */
typedef struct {
    gs_real lambda, outside, inside;
    gs_real last, last_gap;
    gs_mask searching;
} gs_search;

/* Zero on the yield surface, negative outside it, and nearly linear in lambda. */
GS_INLINE gs_real gs_yield_gap(gs_real yield)
{
    return 1.0 / gs_sqrt(gs_at_least(1.0 + yield, 1e-200)) - 1.0;
}

/* How the trial starts to change, per lambda. */
typedef struct {
    gs_real a_growth, friction_growth; /* d A and d ln M */
    gs_real s, p, root_crushing;       /* -d ln of s, p and sqrt R */
} gs_trends;

/* By (12) and (24), with I / (I0 + I) = agitation / sum. */
GS_INLINE gs_real gs_friction_growth(const gs_sand *sand, const gs_sand_point *trial,
                                     const gs_trends *of)
{
    const gs_sand_params *m = &sand->params;
    const gs_real of_crushing =
        (m->dilation * (sand->peak_friction - m->friction) * trial->density_index -
         trial->dilatancy) *
        of->root_crushing;
    const gs_real root = gs_sqrt(trial->p);
    const gs_real sum = root + trial->pace.agitation;
    const gs_real inertial = m->inertial_friction * trial->pace.agitation;
    return (of_crushing * (sum * sum) + 0.5 * inertial * root * of->p) /
           (sum * ((m->friction + trial->dilatancy) * sum + inertial));
}

GS_INLINE gs_trends gs_trends_of(const gs_sand *sand, const gs_sand_point *trial,
                                 const gs_flow *flow)
{
    const gs_sand_params *m = &sand->params;
    const gs_contacts *k = &trial->contacts;
    const gs_real opening =
        trial->strain.squeeze * (flow->compaction + k->shear_strain * flow->collapse) -
        k->shear_strain * flow->dilation; /* -d squeeze */
    gs_trends of;
    of.s = flow->shear.of_d;
    /* A = K (squeeze - j2) / 4 */
    of.a_growth = 0.25 * m->bulk_number * (2.0 * trial->strain.j2 * of.s - opening);
    const double grain_modulus = m->grain_density * m->grain_sound_speed * m->grain_sound_speed;
    const gs_real of_grains = 0.5 * grain_modulus * trial->grains.solid *
                              (trial->grains.c_hat * trial->grains.c_hat) * opening;
    of.p = (2.0 * k->c * (k->s * k->s * of.s - k->a * of.a_growth) + of_grains) / trial->p;
    /* R goes as (1 - B)^2 (A^3 + 3 A s^2 + s^3). */
    const gs_real s2 = k->s * k->s;
    of.root_crushing = (1.0 - trial->grading.breakage) * flow->breakage +
                       1.5 * (s2 * (2.0 * k->a + k->s) * of.s - (k->a * k->a + s2) * of.a_growth) /
                           gs_at_least(k->a * (k->a * k->a + 3.0 * s2) + s2 * k->s, 1e-100);
    of.friction_growth = gs_friction_growth(sand, trial, &of);
    return of;
}

/* Near its peak q / p is too flat for Newton's step. But q goes as s (A + s / 2), p is
 * c (A^2 + s^2) and the grains' part, and those are linear in the share u of s that is shed. So
 * q - M sqrt(1 + level - R) p = surplus - slope u + bend u^2, if the slow M and R count to first
 * order. */
typedef struct {
    gs_real surplus, slope, bend;
    gs_real strength[3]; /* the second term is [0] - [1] u + [2] u^2 */
    gs_real per_rate;    /* lambda = per_rate u / (1 - u) */
} gs_shedding;

GS_INLINE gs_shedding gs_shedding_of(const gs_sand_point *trial, const gs_trends *of, gs_real level)
{
    const gs_real a = trial->contacts.a;
    const gs_real s = trial->contacts.s;
    const gs_real per_rate = 1.0 / gs_at_least(of->s, 1e-100);
    const gs_real room = gs_at_least(1.0 + level - trial->crushing, 1.0 - GS_SLIGHT_CRUSHING);
    const gs_real allowed = gs_sqrt(room / gs_max(1.0 + trial->yield - trial->crushing, room));
    const gs_real q = s * (a + 0.5 * s);
    const gs_real drift =
        0.5 * (1.0 + allowed) *
        (q * per_rate * (of->friction_growth + trial->crushing * of->root_crushing));
    const gs_real da = of->a_growth * per_rate;
    const gs_real strength[3] = {allowed * q, allowed * (q * of->p * per_rate),
                                 allowed *
                                     (q * (da * da + s * s) * (trial->contacts.c / trial->p))};
    return (gs_shedding){q * gs_at_least(1.0 - allowed, 1e-15),
                         s * (a + s - da) + drift - strength[1],
                         s * (0.5 * s - da) + drift - strength[2],
                         {strength[0], strength[1], strength[2]},
                         per_rate};
}

/* Start at the quadratic's root, with a last try that puts the first secant on its tangent. */
GS_INLINE gs_search gs_search_by_friction(const gs_shedding *q, gs_mask wanted)
{
    const gs_real root =
        gs_sqrt(gs_at_least(q->slope * q->slope - 4.0 * q->bend * q->surplus, 0.0));
    const gs_real u =
        gs_ratio_where(wanted, 2.0 * q->surplus, gs_max(q->slope + root, 2.01 * q->surplus));
    const gs_real strength =
        gs_max(q->strength[0] + u * (u * q->strength[2] - q->strength[1]), 1e-3 * q->strength[0]);
    return (gs_search){.lambda = u * q->per_rate / (1.0 - u),
                       .outside = gs_zero(),
                       .inside = gs_splat(HUGE_VAL),
                       .last = gs_zero(),
                       .last_gap = gs_ratio_where(wanted, root * u * (u - 1.0), strength),
                       .searching = wanted};
}

GS_INLINE gs_mask gs_mostly_slides(const gs_sand_point *trial)
{
    return gs_below(trial->crushing, GS_SLIGHT_CRUSHING) & gs_above(trial->contacts.s, 1e-30);
}

/* Add the lanes that crush. They start with Newton's first step on the gap. */
GS_INLINE void gs_search_by_crushing(const gs_sand_point *trial, const gs_trends *of,
                                     gs_real excess, gs_mask wanted, gs_search *search)
{
    const gs_contacts *k = &trial->contacts;
    const gs_real of_q =
        of->s + (0.5 * k->s * of->s - of->a_growth) / gs_at_least(k->a + 0.5 * k->s, 1e-100);
    const gs_real size = 1.0 + trial->yield;
    const gs_real slope =
        (size - trial->crushing) * gs_max(of_q - of->p - of->friction_growth, 0.3 * of->s) +
        trial->crushing * of->root_crushing;
    search->lambda += gs_ratio_where(wanted, size * (gs_sqrt(gs_at_least(1.0 + excess, 0.0)) - 1.0),
                                     gs_max(slope, 0.05 * size * of->s));
    search->last_gap += gs_where(wanted, gs_yield_gap(excess));
    search->searching |= wanted;
}

/* Take y at the present lambda, and choose the next: by a secant, kept within a bracket that is
 * widened or halved where secants gain too little. */
GS_INLINE void gs_refine_search(gs_search *s, gs_real yield)
{
    const gs_real gap = gs_yield_gap(yield);
    s->outside = gs_select(gs_positive(yield), s->lambda, s->outside);
    s->inside = gs_select(gs_positive(yield), s->inside, s->lambda);
    const gs_real reach = gs_min(s->inside, 8.0 * s->lambda);
    const gs_mask gaining = gs_less(gs_abs(gap), 0.7 * gs_abs(s->last_gap));
    const gs_real secant =
        s->lambda - gs_ratio_where(gaining, gap * (s->lambda - s->last), gap - s->last_gap);
    const gs_mask trusted = gaining & gs_greater(secant, s->outside) & gs_less(secant, reach);
    s->last = s->lambda;
    s->last_gap = gap;
    s->lambda =
        gs_select(s->searching, gs_select(trusted, secant, 0.5 * (s->outside + reach)), s->lambda);
}

#endif
