/* One step of the sand: an elastic trial, a return to the yield surface, and its error.
 *
 * A step is one long chain of operations that each wait for the last. So it is cut into short
 * stages, and each stage runs over several vectors of points, whose chains the processor overlaps.
 * The stages are inlined, so that a lone vector, as in a split increment, stays in registers.
 */
#ifndef GS_SAND_STEP_H
#define GS_SAND_STEP_H

#include "sand_search.h"

/* More vectors overlap better, but crowd the first-level cache. */
enum { GS_STEPS_AT_ONCE = GS_DIM == 2 ? 8 : 4, GS_MAX_RETURN_ITERATIONS = 60 };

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
    /* Given */
    gs_settled start;
    gs_motion motion;
    gs_real level;     /* y at which the return ends: 0, but for a state that relaxes in stages */
    gs_real per_level; /* 1 / (1 + level) */
    gs_real precision; /* to which the return meets that level */
    gs_real gain;      /* lambda over its first estimate, as the last substep found it; or 1 */

    /* Along the way */
    gs_trial trial;
    gs_syms d, q;                                      /* of the trial */
    gs_deviator elastic, stress;                       /* of the end, in those */
    gs_real heat;                                      /* with the old stress's half of the work */
    gs_real pore_work;                                 /* heat per mu */
    gs_real half_volume;                               /* 1 / (2 density) */
    gs_real stretch_trace, stretch_on_d, stretch_on_q; /* ln V against 1, D and Q */
    gs_flow flow;
    gs_search search;
    gs_real estimate; /* of lambda */

    /* Found */
    gs_settled end;

    /* Masks may be small, so they stand together. The first two are given. */
    gs_mask wanted; /* the others are not returned to the yield surface */
    gs_mask staged; /* a smaller stage could be tried, so the error counts without motion */
    gs_mask was_flowing, plastic;
    gs_mask solved; /* the return converged, within the range of the law */
} gs_step;

typedef struct {
    int count;
    gs_step *at[GS_STEPS_AT_ONCE];
} gs_steps;

GS_INLINE double gs_reference_energy(const gs_sand *sand)
{
    return sand->params.heat_capacity * sand->params.reference_temperature;
}

/* How far the end lies outside the surface that the return aims at; y when that is y = 0. */
GS_INLINE gs_real gs_excess(const gs_step *step)
{
    return (step->end.point.yield - step->level) * step->per_level;
}

GS_INLINE gs_syms gs_square_deviator(const gs_syms *deviator, const gs_elastic_strain *strain)
{
    const gs_syms square = gs_syms_square(deviator);
    return gs_syms_shift(&square, strain->j2 * (-2.0 / 3));
}

/* From the packing, grading and strain of each point. */
GS_INLINE void gs_load_grains(const gs_sand *sand, gs_sand_point *const *points, int count)
{
    gs_closure closures[GS_STEPS_AT_ONCE];
    for (int k = 0; k < count; k++) {
        closures[k] = gs_closure_of(points[k]->strain.squeeze);
    }
    for (int k = 0; k < count; k++) {
        gs_sand_point *point = points[k];
        point->contacts =
            gs_contacts_of(sand, &point->strain, point->packing.x, point->grading.breakage);
    }
    for (int k = 0; k < count; k++) {
        points[k]->grains = gs_grain_packing_of(sand, &points[k]->packing, closures[k]);
    }
}

/* From those, and the pressure of the grains. */
GS_INLINE void gs_test_yield(const gs_sand *sand, gs_sand_point *const *points, int count)
{
    for (int k = 0; k < count; k++) {
        gs_evaluate_strength(sand, points[k]);
    }
    for (int k = 0; k < count; k++) {
        gs_evaluate_yield(sand, points[k]);
    }
}

/* Apply the two rules to each state, and complete it. */
GS_STAGE void gs_settle(const gs_sand *sand, gs_settled *const *list, int count)
{
    gs_sand_point *points[GS_STEPS_AT_ONCE] = {NULL};
    for (int k = 0; k < count; k++) {
        points[k] = &list[k]->point;
        points[k]->grading = gs_grading_of(&sand->params, list[k]->state.breakage);
    }
    for (int k = 0; k < count; k++) {
        gs_sand_states *state = &list[k]->state;
        gs_sand_point *point = points[k];
        gs_syms d;
        point->packing = gs_packing_of(sand, state->density);
        point->strain = gs_strain_of(&state->elastic, &d);
        gs_drop_strain(gs_contact_state_of(&point->strain, point->packing.x, &point->grading),
                       &point->strain, &d);
        state->elastic = gs_syms_shift(&d, point->strain.mean);
        list[k]->stress = d;
    }
    gs_load_grains(sand, points, count);
    for (int k = 0; k < count; k++) {
        gs_sand_point *point = points[k];
        point->heat = list[k]->state.energy - gs_reference_energy(sand);
        point->grain_pressure = gs_grain_pressure_of(sand, point, point->heat, gs_zero());
    }
    gs_test_yield(sand, points, count);
    for (int k = 0; k < count; k++) {
        const gs_sand_point *point = points[k];
        const gs_syms d = list[k]->stress;
        const gs_syms q = gs_square_deviator(&d, &point->strain);
        list[k]->stress = gs_syms_combine(-gs_mean_pressure(point), point->contacts.stress.of_d, &d,
                                          point->contacts.stress.of_q, &q);
    }
}

/* Complete the end of each step from its strain and grading. The work (18) of the new stress enters
 * by the trapezoidal rule, and is solved for together with p*. */
GS_INLINE void gs_evaluate_ends(const gs_sand *sand, const gs_steps *steps)
{
    gs_sand_point *points[GS_STEPS_AT_ONCE] = {NULL};
    for (int k = 0; k < steps->count; k++) {
        points[k] = &steps->at[k]->end.point;
    }
    gs_load_grains(sand, points, steps->count);
    for (int k = 0; k < steps->count; k++) {
        gs_step *step = steps->at[k];
        gs_sand_point *point = &step->end.point;
        step->stress =
            gs_deviator_compose(point->contacts.stress, step->elastic, &step->trial.strain);
        const gs_real contact_work = step->stress.of_d * step->stretch_on_d +
                                     step->stress.of_q * step->stretch_on_q -
                                     point->contacts.pressure * step->stretch_trace;
        const gs_real heat =
            step->heat + step->half_volume * contact_work + step->pore_work * point->grains.mu;
        const gs_real heat_per_pressure =
            -step->half_volume * step->stretch_trace * point->grains.solid * point->grains.a_hat;
        point->grain_pressure = gs_grain_pressure_of(sand, point, heat, heat_per_pressure);
        point->heat = heat + heat_per_pressure * point->grain_pressure;
    }
    gs_test_yield(sand, points, steps->count);
}

/* The square of the size of what the return took from Be. */
GS_INLINE gs_real gs_flow_squared(const gs_step *step)
{
    const gs_real mean = step->end.point.strain.mean - step->trial.strain.mean;
    const gs_deviator deviator = {step->elastic.of_d - 1.0, step->elastic.of_q};
    return 3.0 * mean * mean + 2.0 * gs_deviator_j2(deviator, &step->trial.strain);
}

/* The flow rates were frozen while the state changed, which errs by half the product of the two,
 * and the trapezoidal rule errs in the work by the cube of the change. Jumps belong to the model
 * and do not count: those of the rules of separation, and the snap of dense sand that is sheared
 * past the peak of q/p, which no smaller step would shrink. But a trial may trip a rule that the
 * flow would have avoided, so only a short step is allowed to. The error is relative to the elastic
 * strain plus `floor`, the strain at the stress floor. */
GS_STAGE gs_real gs_step_error(const gs_step *step, double floor)
{
    const gs_sand_point *start = &step->start.point;
    const gs_sand_point *end = &step->end.point;
    const gs_trial *trial = &step->trial;
    const gs_real per_size = 1.0 / (floor + gs_sqrt(gs_max(gs_strain_size_squared(&start->strain),
                                                           gs_strain_size_squared(&end->strain))));
    const gs_real mean = end->strain.mean - trial->strain.mean;
    const gs_deviator deviator = {step->elastic.of_d - 1.0, step->elastic.of_q};
    const gs_real flow_squared = gs_flow_squared(step);
    const gs_real flow_on_stretch = mean * step->stretch_trace +
                                    deviator.of_d * step->stretch_on_d +
                                    deviator.of_q * step->stretch_on_q;
    /* The trial added about `push` ln V to Be. */
    const gs_real push = 2.0 * (1.0 + trial->strain.mean);
    const gs_real stretch_squared = gs_syms_dot(&step->motion.log_left, &step->motion.log_left);
    const gs_real change_squared =
        flow_squared + push * (2.0 * flow_on_stretch + push * stretch_squared);

    const gs_real broken =
        (end->grading.breakage - start->grading.breakage) / (1.0 - end->grading.breakage);
    const gs_real flow = gs_sqrt(gs_at_least(flow_squared, 0.0)) * per_size + broken;
    const gs_real change = gs_sqrt(gs_at_least(change_squared, 0.0)) * per_size + broken;
    const gs_mask loaded = gs_positive(start->strain.squeeze + end->strain.squeeze);
    const gs_real relative_squared = stretch_squared * per_size * per_size;
    const gs_mask tripped = gs_below(start->strain.mean, 0.0) & gs_positive(start->strain.j2) &
                            ~gs_positive(trial->strain.j2);
    return gs_where(loaded & (gs_above(relative_squared, 1e-14) | step->staged),
                    change * (0.5 * flow + change * change * (1.0 / 6)) +
                        gs_where(tripped, relative_squared));
}

/* Equation (17) without flow, and the old stress's half of the work. */
GS_INLINE void gs_elastic_trial(const gs_sand *sand, gs_step *step)
{
    const gs_settled *start = &step->start;
    const gs_motion *motion = &step->motion;
    gs_sand_point *end = &step->end.point;
    gs_syms elastic = gs_deform_push(&motion->h, &start->state.elastic);
    GS_EACH (k, GS_COMPONENTS) {
        elastic.c[k] += motion->left_strain.c[k];
    }
    const gs_real density = step->end.state.density = start->state.density / motion->det;
    gs_syms d;
    gs_elastic_strain strain = gs_strain_of(&elastic, &d);
    end->packing = gs_packing_of(sand, density);
    gs_drop_strain(gs_contact_state_of(&strain, end->packing.x, &start->point.grading), &strain,
                   &d);
    end->pace = start->point.pace;
    end->strain = step->trial.strain = strain;
    end->grading = step->trial.grading = start->point.grading;
    step->d = d;
    step->q = gs_square_deviator(&d, &strain);
    step->elastic = (gs_deviator){gs_splat(1.0), gs_zero()};

    const gs_real old_volume = 1.0 / start->state.density;
    const gs_real per_x = sand->params.grain_density * old_volume * motion->det;
    step->trial.least_squeeze = gs_min(1.0 - per_x * per_x, strain.squeeze);
    step->half_volume = 0.5 * old_volume * motion->det;
    step->pore_work = motion->pore_pressure * (1.0 / sand->params.grain_density);
    step->heat = start->point.heat - step->pore_work * start->point.grains.mu +
                 0.5 * old_volume * gs_syms_dot(&start->stress, &motion->log_right);
    step->stretch_trace = gs_syms_trace(&motion->log_left);
    step->stretch_on_d = gs_syms_dot(&d, &motion->log_left);
    step->stretch_on_q = gs_syms_dot(&step->q, &motion->log_left);
}

/* The trial overshoots the surface even in a steady flow, so the old state gives the better rates,
 * provided that it was flowing under a like pressure. */
GS_INLINE void gs_choose_flow(const gs_sand *sand, gs_step *step)
{
    const gs_sand_point *start = &step->start.point;
    const gs_sand_point *trial = &step->end.point;
    step->trial.shear_strain = trial->contacts.shear_strain;
    step->was_flowing =
        gs_above(start->yield, -0.05) &
        gs_less(gs_abs(trial->strain.squeeze - start->strain.squeeze), 0.5 * start->strain.squeeze);
    step->flow = gs_flow_at(sand, step->was_flowing, start, trial);
}

GS_INLINE void gs_begin_searches(const gs_sand *sand, const gs_steps *steps)
{
    gs_trends trends[GS_STEPS_AT_ONCE];
    gs_shedding shedding[GS_STEPS_AT_ONCE];
    for (int k = 0; k < steps->count; k++) {
        gs_choose_flow(sand, steps->at[k]);
    }
    for (int k = 0; k < steps->count; k++) {
        trends[k] = gs_trends_of(sand, &steps->at[k]->end.point, &steps->at[k]->flow);
    }
    for (int k = 0; k < steps->count; k++) {
        shedding[k] = gs_shedding_of(&steps->at[k]->end.point, &trends[k], steps->at[k]->level);
    }
    for (int k = 0; k < steps->count; k++) {
        gs_step *step = steps->at[k];
        const gs_mask slides = gs_mostly_slides(&step->end.point);
        step->search = gs_search_by_friction(&shedding[k], step->plastic & slides);
        if (gs_any(step->plastic & ~slides)) {
            gs_search_by_crushing(&step->end.point, &trends[k], gs_excess(step),
                                  step->plastic & ~slides, &step->search);
        }
        step->estimate = step->search.lambda;
        step->search.lambda *= step->gain;
    }
}

/* Find y(lambda) = 0 for the plastic lanes. Those that find no root are left searching. */
GS_INLINE void gs_return_to_yield(const gs_sand *sand, gs_steps steps)
{
    gs_begin_searches(sand, &steps);
    for (int iteration = 0; iteration < GS_MAX_RETURN_ITERATIONS && steps.count > 0; iteration++) {
        gs_relaxed relaxed[GS_STEPS_AT_ONCE];
        for (int k = 0; k < steps.count; k++) {
            const gs_step *step = steps.at[k];
            relaxed[k] = gs_relax_by(&step->trial, &step->flow, step->search.lambda);
        }
        for (int k = 0; k < steps.count; k++) {
            gs_step *step = steps.at[k];
            step->elastic = gs_rescale(&step->trial.strain, &relaxed[k], &step->end.point.strain);
        }
        for (int k = 0; k < steps.count; k++) {
            gs_step *step = steps.at[k];
            step->end.point.grading =
                gs_grading_after(&sand->params, &step->trial.grading, relaxed[k].breaking);
        }
        gs_evaluate_ends(sand, &steps);
        const int before = steps.count;
        steps.count = 0;
        for (int k = 0; k < before; k++) {
            gs_step *step = steps.at[k];
            const gs_real excess = gs_excess(step);
            step->search.searching &= ~gs_less(gs_abs(excess), step->precision);
            if (gs_any(step->search.searching)) {
                gs_refine_search(&step->search, excess);
                steps.at[steps.count++] = step;
            }
        }
    }
}

/* sigma_y : Dp dt + E_B dB, at the stress of the end, for the flow that the return made. */
GS_INLINE gs_real gs_plastic_work(const gs_sand *sand, const gs_step *step)
{
    const gs_sand_point *end = &step->end.point;
    const gs_elastic_strain *trial = &step->trial.strain;
    const gs_real stretch = 1.0 + end->strain.mean;
    const gs_deviator shed = {stretch / (1.0 + trial->mean) - step->elastic.of_d,
                              -step->elastic.of_q};
    const gs_real of_volume = end->p * (trial->squeeze - end->strain.squeeze) /
                              (2.0 - trial->squeeze - end->strain.squeeze);
    const gs_real of_breakage = end->packing.x * sand->params.grading_index * end->contacts.work *
                                (end->grading.breakage - step->trial.grading.breakage);
    return gs_at_least(gs_deviator_dot(step->stress, shed, trial) / (2.0 * stretch) + of_volume +
                           of_breakage,
                       0.0);
}

/* Per mass. Where the rates are those of the old state, lambda gives the dissipation (16) at its
 * stress. The trial's rates are too high, so there lambda says little, and the flow itself is
 * weighed. Both are then moved to the mean stress of the step, which the work took. */
GS_STAGE gs_real gs_dissipation(const gs_sand *sand, const gs_step *step)
{
    if (!gs_any(step->plastic)) {
        return gs_zero();
    }
    const gs_sand_point *end = &step->end.point;
    const gs_real growth = end->p / step->start.point.p;
    gs_real per_volume = growth * gs_faded(&step->flow, step->search.lambda) *
                         (1.0 + step->level -
                          end->dilatancy * gs_sqrt(end->q_squared) * end->p * end->friction_weight);
    if (gs_any(step->plastic & ~step->was_flowing)) {
        const gs_real to_mean = 0.5 + 0.5 / gs_at_least(growth, 1.0);
        per_volume =
            gs_select(step->was_flowing, per_volume, to_mean * gs_plastic_work(sand, step));
    }
    return gs_where(step->plastic, 2.0 * step->half_volume * per_volume);
}

GS_INLINE void gs_finish_step(const gs_sand *sand, gs_step *step)
{
    const gs_sand_point *end = &step->end.point;
    step->solved = step->wanted & gs_finite(end->yield + end->heat) &
                   gs_below(sand->params.hugoniot_slope * end->grains.mu, GS_HUGONIOT_LIMIT);
    if (gs_any(step->plastic)) {
        step->solved &= ~step->search.searching;
    }
    step->end.state.elastic = gs_syms_combine(end->strain.mean, step->elastic.of_d, &step->d,
                                              step->elastic.of_q, &step->q);
    step->end.state.breakage = end->grading.breakage;
    step->end.state.energy = end->heat + gs_reference_energy(sand);
    step->end.stress = gs_syms_combine(-gs_mean_pressure(end), step->stress.of_d, &step->d,
                                       step->stress.of_q, &step->q);
}

GS_INLINE void gs_take_steps(const gs_sand *sand, const gs_control *control, const gs_steps *steps)
{
    for (int k = 0; k < steps->count; k++) {
        gs_elastic_trial(sand, steps->at[k]);
    }
    gs_evaluate_ends(sand, steps);
    gs_steps flowing = {0};
    for (int k = 0; k < steps->count; k++) {
        gs_step *step = steps->at[k];
        step->plastic = step->wanted & gs_above(gs_excess(step), control->yield_tolerance);
        flowing.at[flowing.count] = step;
        flowing.count += gs_any(step->plastic);
    }
    gs_return_to_yield(sand, flowing);
    for (int k = 0; k < steps->count; k++) {
        gs_finish_step(sand, steps->at[k]);
    }
}

/* Lanes in which the flow itself ended in one of the two rules, as when breakage leaves the sand
 * too loose. They must be settled before they are handed back. */
GS_INLINE gs_mask gs_unsettled(const gs_step *step)
{
    const gs_sand_point *end = &step->end.point;
    return step->plastic &
           ~gs_contact_state_of(&end->strain, end->packing.x, &end->grading).keeps_shear;
}

#endif
