/* One step of the sand: an elastic trial, a return to the yield surface, and its error.
 *
 * Each rate of the flow rule is proportional to the thing that it relaxes: the elastic shear, the
 * elastic squeeze, or (1 - B)^2. The return freezes those factors of proportion and integrates the
 * rest implicitly, so for any lambda >= 0 the shear keeps its sign, J < 1 and B < 1, and a steady
 * flow is exact whatever the step. docs/method.md has the derivation. */
#ifndef GS_SAND_STEP_H
#define GS_SAND_STEP_H

#include "sand_law.h"

typedef struct {
    gs_syms elastic;
    gs_real breakage, density, energy;
} gs_sand_states;

/* A state with the two rules applied, and its response. */
typedef struct {
    gs_sand_states state;
    gs_sand_point point;
    gs_syms stress;
} gs_settled;

typedef struct {
    gs_mats h;           /* f - 1 */
    gs_syms left_strain; /* f f^T - 1 */
    gs_syms log_right;   /* ln U, which works with the old stress */
    gs_syms log_left;    /* ln V, which works with the new one */
    gs_real det;
    gs_real pore_pressure;
} gs_motion;

typedef struct {
    gs_settled end;
    gs_real dissipation; /* [J/kg] */
    gs_real error;       /* relative to the elastic strain */
    gs_mask plastic;
    gs_mask solved; /* the return converged, within the range of the law */
} gs_step;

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

/* What stays fixed during the return. */
typedef struct {
    gs_packing packing;
    gs_strain strain;
    gs_grading grading;
    gs_real shear_strain;
    gs_real least_squeeze;                             /* at which the last pore closes */
    gs_real heat;                                      /* with the old stress's half of the work */
    gs_real pore_work;                                 /* heat per mu */
    gs_real half_volume;                               /* 1 / (2 density) */
    gs_real stretch_trace, stretch_on_d, stretch_on_q; /* ln V against 1, D and Q */
} gs_trial;

/* A candidate for the end of the step. */
typedef struct {
    gs_sand_point point;
    gs_deviator elastic, stress; /* in the trial's D and Q */
} gs_candidate;

GS_INLINE double gs_reference_energy(const gs_sand *sand)
{
    return sand->params.heat_capacity * sand->params.reference_temperature;
}

GS_INLINE gs_syms gs_square_deviator(const gs_syms *deviator, const gs_strain *strain)
{
    const gs_syms square = gs_syms_square(deviator);
    return gs_syms_shift(&square, strain->j2 * (-2.0 / 3));
}

GS_STAGE void gs_settle(const gs_sand *sand, const gs_sand_states *state, gs_settled *restrict out)
{
    gs_sand_point *point = &out->point;
    const gs_packing packing = gs_packing_of(sand, state->density);
    point->grading = gs_grading_of(&sand->params, state->breakage);
    gs_syms d;
    point->strain = gs_strain_of(&state->elastic, &d);
    gs_drop_strain(gs_contact_state_of(&point->strain, packing.x, &point->grading), &point->strain,
                   &d);
    out->state = (gs_sand_states){gs_syms_shift(&d, point->strain.mean), state->breakage,
                                  state->density, state->energy};

    point->contacts = gs_contacts_of(sand, &point->strain, packing.x, state->breakage);
    point->grains = gs_grain_packing_of(sand, &packing, point->strain.squeeze);
    point->heat = state->energy - gs_reference_energy(sand);
    point->grain_pressure = gs_grain_pressure_of(sand, point, point->heat, gs_zero());
    gs_evaluate_yield(sand, packing.x, point);

    const gs_syms q = gs_square_deviator(&d, &point->strain);
    out->stress = gs_syms_combine(-gs_mean_pressure(point), point->contacts.stress.of_d, &d,
                                  point->contacts.stress.of_q, &q);
}

/* Complete a candidate whose strain, grading and elastic deviator are set. The work of the new
 * stress enters by the trapezoidal rule, and is solved for together with p*. */
GS_INLINE void gs_evaluate_candidate(const gs_sand *sand, const gs_trial *trial, gs_candidate *end)
{
    gs_sand_point *point = &end->point;
    point->contacts =
        gs_contacts_of(sand, &point->strain, trial->packing.x, point->grading.breakage);
    point->grains = gs_grain_packing_of(sand, &trial->packing, point->strain.squeeze);
    end->stress = gs_deviator_compose(point->contacts.stress, end->elastic, &trial->strain);

    const gs_real contact_work = end->stress.of_d * trial->stretch_on_d +
                                 end->stress.of_q * trial->stretch_on_q -
                                 point->contacts.pressure * trial->stretch_trace;
    const gs_real heat =
        trial->heat + trial->half_volume * contact_work + trial->pore_work * point->grains.mu;
    const gs_real heat_per_pressure =
        -trial->half_volume * trial->stretch_trace * point->grains.solid * point->grains.a_hat;
    point->grain_pressure = gs_grain_pressure_of(sand, point, heat, heat_per_pressure);
    point->heat = heat + heat_per_pressure * point->grain_pressure;
    gs_evaluate_yield(sand, trial->packing.x, point);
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
        gs_where(has_pores, 0.5 + 0.5 * gs_cos(M_PI * GS_PICK(density_index)));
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
    const gs_real most = b->contacts.c / sand->params.reference_pressure * b->contacts.work +
                         (b->p - b->contacts.pressure) * b->strain.squeeze;
#undef GS_PICK
    return (gs_flow){.shear = {shear_weight * shear_modulus, shear_weight * (stretch * g + of_d)},
                     .compaction = to_squeeze * crush_weight * p * per_squeeze,
                     .dilation = gs_at_least(dilation, 0.0),
                     .collapse = gs_at_least(-dilation, 0.0) * per_squeeze,
                     .breakage = (1.0 - sin_squared) * (1.0 / sand->params.breakage_energy),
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

/* The state after a flow of lambda from the trial. */
GS_STAGE void gs_flow_by(const gs_sand *sand, const gs_trial *trial, const gs_flow *flow,
                         const gs_real *multiplier, gs_candidate *restrict end)
{
    const gs_real lambda = *multiplier;
    const gs_real faded = gs_faded(flow, lambda);
    const gs_strain *from = &trial->strain;
    const gs_real kept = 1.0 / (1.0 + lambda * flow->shear.of_d);
    const gs_deviator relaxed = {kept, -(lambda * flow->shear.of_q) * kept * (kept * kept)};
    const gs_real shearing = lambda * trial->shear_strain * kept;
    const gs_real squeeze =
        gs_max(from->squeeze / (1.0 + faded * flow->compaction + shearing * flow->collapse) +
                   shearing * flow->dilation,
               trial->least_squeeze);

    /* Scale the relaxed Be to that volume. */
    const gs_real j2 = gs_deviator_j2(relaxed, from);
    const gs_real j3 = gs_deviator_j3(relaxed, from);
    const gs_real det_minus_one = gs_strain_det_minus_one(from->mean, j2, j3);
    const gs_real growth =
        gs_where(gs_positive(lambda),
                 gs_small_cube_root(-(squeeze + det_minus_one) / (1.0 + det_minus_one)));
    const gs_real scale = 1.0 + growth;
    end->elastic = (gs_deviator){scale * relaxed.of_d, scale * relaxed.of_q};
    end->point.strain = (gs_strain){from->mean + growth * (1.0 + from->mean), j2 * (scale * scale),
                                    j3 * scale * (scale * scale), squeeze};
    end->point.grading = gs_grading_after(&sand->params, &trial->grading,
                                          faded * (1.0 - trial->grading.breakage) * flow->breakage);
    gs_evaluate_candidate(sand, trial, end);
}

/* Zero on the yield surface, negative outside it, and nearly linear in lambda. */
GS_INLINE gs_real gs_yield_gap(gs_real yield)
{
    return 1.0 / gs_sqrt(gs_at_least(1.0 + yield, 1e-200)) - 1.0;
}

/* Newton's first step, on the slope that the contacts alone give. */
GS_INLINE gs_real gs_first_multiplier(const gs_sand_point *trial, const gs_flow *flow)
{
    const gs_real a = trial->contacts.a;
    const gs_real s = trial->contacts.s;
    const gs_real shear_strain = trial->contacts.shear_strain;
    /* -d ln A and -d ln s */
    const gs_real of_a =
        flow->compaction +
        shear_strain * (flow->collapse -
                        flow->dilation / gs_at_least(trial->strain.squeeze, GS_SEPARATION_MARGIN));
    const gs_real of_s = flow->shear.of_d;
    /* d ln(q/p) / d ln s and d ln W / d ln s, fitted to their values for s/A below 1 */
    const gs_real ratio = gs_at_most(s / gs_at_least(a, 1e-100), 1.0);
    const gs_real on_friction = 1.0 + ratio * (0.35 - ratio);
    const gs_real on_work = 2.0 * ratio;

    const gs_real size = 1.0 + trial->yield;
    const gs_real slope = (size - trial->crushing) * on_friction * (of_s - of_a) +
                          trial->crushing * ((1.0 - trial->grading.breakage) * flow->breakage +
                                             0.5 * (on_work * of_s + (3.0 - on_work) * of_a));
    return size * (gs_sqrt(gs_at_least(size, 0.0)) - 1.0) / gs_max(slope, 0.05 * size * of_s);
}

/* Find y(lambda) = 0 by secants, kept within a bracket that is widened or halved where they gain
 * too little. Returns the lanes that found no root. */
GS_INLINE gs_mask gs_return_to_yield(const gs_sand *sand, double tolerance, const gs_trial *trial,
                                     const gs_flow *flow, gs_mask plastic, gs_candidate *end,
                                     gs_real *lambda)
{
    gs_real outside = gs_zero();
    gs_real inside = gs_splat(HUGE_VAL);
    gs_real last = gs_zero();
    gs_real last_gap = gs_yield_gap(end->point.yield);
    gs_mask searching = plastic;
    *lambda = gs_where(plastic, gs_first_multiplier(&end->point, flow));
    for (int iteration = 0; iteration < 60; iteration++) {
        gs_flow_by(sand, trial, flow, lambda, end);
        /* Half the tolerance, so that round-off cannot restart the flow on the next step. */
        searching &= ~gs_below(gs_abs(end->point.yield), 0.5 * tolerance);
        if (!gs_any(searching)) {
            break;
        }
        const gs_real gap = gs_yield_gap(end->point.yield);
        const gs_mask is_outside = gs_positive(end->point.yield);
        outside = gs_select(is_outside, *lambda, outside);
        inside = gs_select(is_outside, inside, *lambda);
        const gs_real secant = *lambda - gap * (*lambda - last) / (gap - last_gap);
        const gs_real reach = gs_min(inside, 8.0 * *lambda);
        const gs_mask gaining = gs_less(gs_abs(gap), 0.7 * gs_abs(last_gap));
        const gs_mask trusted = gaining & gs_greater(secant, outside) & gs_less(secant, reach);
        last = *lambda;
        last_gap = gap;
        *lambda =
            gs_select(searching, gs_select(trusted, secant, 0.5 * (outside + reach)), *lambda);
    }
    return searching;
}

/* The flow rates were frozen while the state changed, which errs by half the product of the two,
 * and the trapezoidal rule errs in the work by the cube of the change. Jumps belong to the model
 * and do not count: those of the rules of separation, and the snap of dense sand that is sheared
 * past the peak of q/p, which no smaller step would shrink. */
GS_INLINE gs_real gs_step_error(const gs_sand_point *start, const gs_trial *trial,
                                const gs_candidate *end, const gs_motion *motion, double floor)
{
    const gs_real per_size =
        1.0 / (floor + gs_sqrt(gs_max(gs_strain_size_squared(&start->strain),
                                      gs_strain_size_squared(&end->point.strain))));
    const gs_real mean = end->point.strain.mean - trial->strain.mean;
    const gs_deviator deviator = {end->elastic.of_d - 1.0, end->elastic.of_q};
    const gs_real flow_squared = 3.0 * mean * mean + 2.0 * gs_deviator_j2(deviator, &trial->strain);
    const gs_real flow_on_stretch = mean * trial->stretch_trace +
                                    deviator.of_d * trial->stretch_on_d +
                                    deviator.of_q * trial->stretch_on_q;
    /* The trial added about `push` ln V to Be. */
    const gs_real push = 2.0 * (1.0 + trial->strain.mean);
    const gs_real stretch_squared = gs_syms_dot(&motion->log_left, &motion->log_left);
    const gs_real change_squared =
        flow_squared + push * (2.0 * flow_on_stretch + push * stretch_squared);

    const gs_real broken = (end->point.grading.breakage - start->grading.breakage) /
                           (1.0 - end->point.grading.breakage);
    const gs_real flow = gs_sqrt(gs_at_least(flow_squared, 0.0)) * per_size + broken;
    const gs_real change = gs_sqrt(gs_at_least(change_squared, 0.0)) * per_size + broken;
    const gs_mask loaded = gs_positive(start->strain.squeeze + end->point.strain.squeeze);
    return gs_where(loaded & gs_above(stretch_squared * per_size * per_size, 1e-14),
                    change * (0.5 * flow + change * change * (1.0 / 6)));
}

GS_INLINE void gs_elastic_trial(const gs_sand *sand, const gs_settled *start,
                                const gs_motion *motion, gs_real density, gs_trial *trial,
                                gs_syms *d, gs_syms *q)
{
    gs_syms elastic = gs_deform_push(&motion->h, &start->state.elastic);
    GS_EACH (k, GS_SYM_COUNT) {
        elastic.c[k] += motion->left_strain.c[k];
    }
    trial->packing = gs_packing_of(sand, density);
    trial->grading = start->point.grading;
    trial->strain = gs_strain_of(&elastic, d);
    gs_drop_strain(gs_contact_state_of(&trial->strain, trial->packing.x, &trial->grading),
                   &trial->strain, d);
    *q = gs_square_deviator(d, &trial->strain);

    const gs_real volume = 1.0 / density;
    const gs_real per_x = sand->params.grain_density * volume;
    trial->least_squeeze = gs_min(1.0 - per_x * per_x, trial->strain.squeeze);
    trial->half_volume = 0.5 * volume;
    trial->pore_work = motion->pore_pressure * (1.0 / sand->params.grain_density);
    trial->heat =
        start->point.heat - trial->pore_work * start->point.grains.mu +
        trial->half_volume / motion->det * gs_syms_dot(&start->stress, &motion->log_right);
    trial->stretch_trace = gs_syms_trace(&motion->log_left);
    trial->stretch_on_d = gs_syms_dot(d, &motion->log_left);
    trial->stretch_on_q = gs_syms_dot(q, &motion->log_left);
}

/* `floor` is the elastic strain at the stress floor. Only the `wanted` lanes are returned to the
 * yield surface. */
GS_STAGE void gs_take_step(const gs_sand *sand, const gs_control *control, double floor,
                           const gs_settled *start, const gs_motion *motion, const gs_mask *wanted,
                           gs_step *restrict step)
{
    const gs_real density = start->state.density / motion->det;
    gs_trial trial;
    gs_syms d;
    gs_syms q;
    gs_elastic_trial(sand, start, motion, density, &trial, &d, &q);
    gs_candidate end;
    end.point.strain = trial.strain;
    end.point.grading = trial.grading;
    end.elastic = (gs_deviator){gs_splat(1.0), gs_zero()};
    gs_evaluate_candidate(sand, &trial, &end);
    trial.shear_strain = end.point.contacts.shear_strain;

    step->plastic = *wanted & gs_above(end.point.yield, control->yield_tolerance);
    step->solved = *wanted;
    step->dissipation = gs_zero();
    if (gs_any(step->plastic)) {
        /* The trial overshoots the surface even in a steady flow, so the old state gives the better
         * rates, provided that it was flowing under a like pressure. */
        const gs_real old_squeeze = start->point.strain.squeeze;
        const gs_mask was_flowing =
            gs_above(start->point.yield, -0.05) &
            gs_less(gs_abs(trial.strain.squeeze - old_squeeze), 0.5 * old_squeeze);
        const gs_flow flow = gs_flow_at(sand, was_flowing, &start->point, &end.point);
        gs_real lambda;
        step->solved &= ~gs_return_to_yield(sand, control->yield_tolerance, &trial, &flow,
                                            step->plastic, &end, &lambda);
        const gs_sand_point *at = &end.point;
        /* Lambda measures the flow at the stress of its rates; the work took the step's mean. */
        const gs_real growth = at->p / start->point.p;
        const gs_real to_mean =
            gs_select(was_flowing, growth, 0.5 + 0.5 / gs_at_least(growth, 1.0));
        step->dissipation =
            2.0 * trial.half_volume * to_mean * gs_faded(&flow, lambda) *
            (1.0 - at->dilatancy * gs_sqrt(at->q_squared) * at->p * at->friction_weight);
    }
    step->error = gs_step_error(&start->point, &trial, &end, motion, floor);
    step->solved &= gs_finite(end.point.yield + end.point.heat) &
                    gs_below(sand->params.hugoniot_slope * end.point.grains.mu, GS_HUGONIOT_LIMIT);

    step->end.state = (gs_sand_states){
        gs_syms_combine(end.point.strain.mean, end.elastic.of_d, &d, end.elastic.of_q, &q),
        end.point.grading.breakage, density, end.point.heat + gs_reference_energy(sand)};
    step->end.point = end.point;
    step->end.stress =
        gs_syms_combine(-gs_mean_pressure(&end.point), end.stress.of_d, &d, end.stress.of_q, &q);
}

/* Lanes in which the flow itself ended in one of the two rules, as when breakage leaves the sand
 * too loose. They must be settled before they are handed back. */
GS_INLINE gs_mask gs_unsettled(const gs_sand *sand, const gs_step *step)
{
    const gs_sand_point *point = &step->end.point;
    const gs_real x = step->end.state.density * (1.0 / sand->params.grain_density);
    return step->plastic & ~gs_contact_state_of(&point->strain, x, &point->grading).keeps_shear;
}

#endif
