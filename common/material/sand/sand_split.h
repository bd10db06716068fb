/* An increment taken in substeps; see "Splitting" in docs/method.md. */
#ifndef GS_SAND_SPLIT_H
#define GS_SAND_SPLIT_H

#include "sand_job.h"

#include <grainshock/kinematics.h>

/* Largest |f f^T - 1| whose logarithm comes from the series; LAPACK takes the rest. */
#define GS_LOG_SERIES_RANGE 0.15
/* Range of the series of the exponential. */
#define GS_LARGEST_STRETCH 0.5
/* On y, against the control's tolerance, for a substep that is not the last. */
#define GS_PASSING_PRECISION 0.01
/* A point whose substep must be less than this share of its increment gives up. */
#define GS_SMALLEST_FRACTION 1e-13

enum { GS_LOCKSTEP_GROUPS = (GS_LOCKSTEP_POINTS + GS_LANES - 1) / GS_LANES };

/* A vector of points on their way through a split increment. */
typedef struct {
    gs_step step;        /* its start is where the points have got to */
    gs_syms log_stretch; /* ln V of the whole increment */
    gs_real size;        /* 2 |ln V| */
    gs_real dissipation;
    gs_real left;     /* share of the increment still to do */
    gs_real fraction; /* share that the next substep tries; while relaxing, its drop of 1 + y */
    gs_real error;    /* of the substep that was last tried */
    gs_real substeps;
    gs_mask relaxing; /* the rate has fallen, and left the state outside the yield surface */
    gs_mask valid, running, finished;
    gs_selection points;
} gs_split;

/* The general path, for one lane. A failure leaves NaN, which no substep accepts. */
GS_STAGE void gs_decompose_with_lapack(const gs_mats *h, int lane, gs_syms *log_stretch,
                                       gs_mats *turn)
{
    gs_mat f = {{{0.0}}};
    GS_EACH_ENTRY (i, j) {
        f.c[i][j] = gs_lane(&h->c[i][j], lane) + (i == j ? 1.0 : 0.0);
    }
    gs_sym logarithm;
    gs_mat rotation;
    const bool solved = gs_polar_decompose(&f, &logarithm, &rotation) == GS_OK;
    for (int k = 0; k < GS_COMPONENTS; k++) {
        gs_set_lane(&log_stretch->c[k], lane, solved ? logarithm.c[k] : (double)NAN);
    }
    if (!solved) {
        return;
    }
    GS_EACH_ENTRY (i, j) {
        gs_set_lane(&turn->c[i][j], lane, rotation.c[i][j] - (i == j ? 1.0 : 0.0));
    }
}

/* exp(fraction ln V) - 1. Five terms reach round-off if that is `tiny`: below 1e-3. */
GS_STAGE void gs_stretch_by(const gs_syms *log_stretch, const gs_real *fraction, bool tiny,
                            gs_syms *restrict logarithm, gs_mats *restrict h)
{
    static const double few[] = {1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};
    *logarithm = gs_syms_scale(*fraction, log_stretch);
    const gs_syms stretch = tiny ? gs_syms_series(logarithm, few, 5) : gs_syms_expm1(logarithm);
    *h = gs_mats_from_syms(&stretch);
}

/* Take f = V R apart, and turn the state by R. */
GS_STAGE void gs_begin_split(const gs_sand_job *job, gs_split *s)
{
    gs_sand_states *state = &s->step.start.state;
    const gs_motion *motion = &s->step.motion;
    const gs_selection points = s->points;
    s->valid = gs_read_step(job, &points, &s->step);
    const gs_mask large = gs_above(gs_syms_dot(&motion->left_strain, &motion->left_strain),
                                   GS_LOG_SERIES_RANGE * GS_LOG_SERIES_RANGE);
    const gs_syms in_range = gs_syms_where(~large, &motion->left_strain);
    s->log_stretch = gs_syms_half_log1p(&in_range, GS_SERIES_TERMS);
    const gs_real backwards = gs_splat(-1.0);
    gs_syms unused;
    gs_mats undo;
    gs_stretch_by(&s->log_stretch, &backwards, false, &unused, &undo);
    gs_mats turn = gs_deform_product(&undo, &motion->h);
    GS_EACH_ENTRY (i, j) {
        turn.c[i][j] += undo.c[i][j];
    }
    for (unsigned lanes = gs_bits(large & s->valid); lanes != 0; lanes &= lanes - 1) {
        gs_decompose_with_lapack(&motion->h, __builtin_ctz(lanes), &s->log_stretch, &turn);
    }
    state->elastic = gs_deform_push(&turn, &state->elastic);
    gs_begin_step(job, &points, &s->log_stretch, &s->step);
    gs_settle(job->sand, &(gs_settled *){&s->step.start}, 1);

    s->size = gs_at_least(2.0 * gs_sqrt(gs_syms_dot(&s->log_stretch, &s->log_stretch)), 1e-200);

    s->dissipation = s->substeps = gs_zero();
    s->left = s->fraction = gs_splat(1.0);
    s->running = s->valid;
    s->finished = gs_first_lanes(0);
    s->relaxing = s->valid & gs_above(s->step.start.point.yield, job->far_outside);
}

/* A smaller drop of 1 + y would be lost in the tolerance. If this one errs, the sand has snapped.
 */
GS_INLINE double gs_least_drop(const gs_sand_job *job)
{
    return 1e-7 + 2.0 * job->control->yield_tolerance;
}

GS_INLINE gs_real gs_next_fraction(const gs_sand_job *job, const gs_split *s)
{
    if (job->control->fixed_substeps > 0) {
        return s->left / gs_at_least(job->control->fixed_substeps - s->substeps, 1.0);
    }
    /* Sand that is apart needs no care until it closes. */
    const gs_sand_point *now = &s->step.start.point;
    const gs_real closing = -gs_syms_trace(&s->log_stretch);
    const gs_real gap = gs_at_least(1.0 - now->packing.x / (1.0 - now->grading.loosest), 0.0);
    const gs_mask closes = gs_above(closing, 0.25 * GS_SEPARATION_MARGIN);
    const gs_real until_closed =
        gs_select(closes, gs_ratio_where(closes, gap, closing), gs_splat(1.0));
    const gs_real free = gs_where(~gs_positive(now->strain.squeeze),
                                  gs_min(until_closed, 2.0 * GS_LARGEST_STRETCH / s->size));
    const gs_real careful = gs_min(s->fraction, gs_largest_step(job, now) / s->size);
    return gs_select(s->relaxing, s->fraction, gs_min(gs_max(free, careful), s->left));
}

/* A state outside the yield surface flows back at once, so no shorter time makes that flow any
 * smaller. It is split instead by the level of y at which each return stops. */
GS_INLINE gs_real gs_next_level(const gs_sand_job *job, const gs_split *s)
{
    const gs_real drop = gs_at_least(s->fraction, gs_least_drop(job));
    return gs_where(s->relaxing,
                    gs_at_least((s->step.start.point.yield - drop) / (1.0 + drop), 0.0));
}

/* For up to GS_STEPS_AT_ONCE groups. */
GS_INLINE void gs_try_substeps(const gs_sand_job *job, gs_split *groups, int count)
{
    gs_steps steps = {count, {NULL}};
    for (int k = 0; k < count; k++) {
        gs_split *s = &groups[k];
        gs_motion *motion = &s->step.motion;
        const gs_real share = gs_where(s->running & ~s->relaxing, s->fraction);
        gs_stretch_by(&s->log_stretch, &share,
                      job->batch->lockstep && gs_all(gs_below(share * s->size, 2e-3)),
                      &motion->log_left, &motion->h);
        motion->log_right = motion->log_left;
        motion->left_strain = gs_deform_left_strain(&motion->h);
        motion->det = gs_deform_det(&motion->h);
        s->step.per_level = 1.0 / (1.0 + s->step.level);
        s->step.staged = s->relaxing & gs_above(s->fraction, gs_least_drop(job));
        s->step.wanted = s->running & ~gs_above(share * s->size, 2.001 * GS_LARGEST_STRETCH);
        /* The next substep's return takes up what this one leaves. */
        const double passing =
            fmax(GS_PASSING_PRECISION * job->control->tolerance, gs_final_precision(job));
        s->step.precision = gs_select(gs_less(share, s->left) & ~s->relaxing, gs_splat(passing),
                                      gs_splat(gs_final_precision(job)));
        steps.at[k] = &s->step;
    }
    gs_take_steps(job->sand, job->control, &steps);
}

GS_INLINE void gs_take_lanes(gs_mask mask, const gs_settled *from, gs_settled *to)
{
    /* It is made of gs_real alone. */
    const gs_real *source = (const gs_real *)from;
    gs_real *target = (gs_real *)to;
    _Pragma("GCC unroll 64") for (size_t k = 0; k < sizeof(gs_settled) / sizeof(gs_real); k++)
    {
        target[k] = gs_select(mask, source[k], target[k]);
    }
}

/* The end of a substep starts the next as it is. To work it out anew from its state would cost
 * time, and at the faintest stresses the rounding of the energy would move y past its tolerance. */
GS_INLINE void gs_accept_substep(const gs_sand_job *job, gs_mask accepted, gs_step *step)
{
    const gs_mask unsettled = accepted & gs_unsettled(step);
    if (job->batch->lockstep) { /* where all lanes that still count are accepted together */
        gs_take_lanes(~(gs_mask){0}, &step->end, &step->start);
    } else {
        gs_take_lanes(accepted, &step->end, &step->start);
    }
    if (gs_any(unsettled)) {
        gs_settle(job->sand, &(gs_settled *){&step->end}, 1);
        gs_take_lanes(unsettled, &step->end, &step->start);
    }
}

/* Keep the substep or drop it, and size the next one. */
GS_INLINE void gs_judge_substep(const gs_sand_job *job, gs_split *s)
{
    const gs_control *control = job->control;
    const gs_step *step = &s->step;
    const bool fixed = control->fixed_substeps > 0;
    const gs_mask accepted =
        fixed ? step->solved : step->solved & ~gs_above(s->error, control->tolerance);
    job->counters->substeps += gs_count(accepted);
    job->counters->plastic += gs_count(accepted & step->plastic);
    job->counters->rejected += gs_count(step->solved & ~accepted);
    job->counters->failed_returns += gs_count(s->running & ~step->solved);

    /* A return to a loose tolerance needs no better first guess than its own. */
    if (control->yield_tolerance < 1e-6 && gs_any(step->plastic)) {
        const gs_mask flowed = step->solved & step->plastic & step->was_flowing;
        const gs_real gain = gs_ratio_where(flowed, step->search.lambda, step->estimate);
        s->step.gain = gs_select(flowed, gs_clamp(gain, 0.5, 2.0), step->gain);
    }
    if (gs_any(accepted)) {
        s->dissipation += gs_where(accepted, gs_dissipation_if_wanted(job, step));
        gs_accept_substep(job, accepted, &s->step);
        s->left -= gs_where(accepted & ~s->relaxing, s->fraction);
        s->substeps += gs_where(accepted, gs_splat(1.0));
        s->finished |= accepted & ~gs_positive(s->left);
    }
    const gs_real factor = 0.9 * gs_sqrt(control->tolerance / gs_at_least(s->error, 1e-200));
    s->fraction *= gs_select(step->solved, gs_clamp(factor, 0.1, 3.0), gs_splat(0.25));
    const gs_mask relaxed = s->relaxing & accepted & ~gs_positive(step->level);
    s->fraction = gs_select(relaxed | s->finished, gs_splat(1.0), gs_at_most(s->fraction, 1e3));
    s->relaxing &= ~relaxed;
    s->running &= ~s->finished & gs_below(s->substeps, control->max_substeps) &
                  (fixed ? accepted : accepted | gs_above(s->fraction, GS_SMALLEST_FRACTION));
}

GS_STAGE void gs_end_split(gs_sand_job *job, const gs_split *s)
{
    gs_write_points(job->sand, job->batch, &s->points, &s->finished, &s->step.start,
                    &s->dissipation);
    const gs_mask bad = gs_first_lanes(s->points.count) & ~s->valid;
    const gs_mask unfinished = s->valid & ~s->finished;
    gs_write_status(job->batch, &s->points, bad, GS_BAD_INPUT);
    gs_write_status(job->batch, &s->points, unfinished, GS_RETRY_SMALLER);
    if (gs_any(bad)) {
        job->worst = GS_BAD_INPUT;
    } else if (gs_any(unfinished) && job->worst == GS_OK) {
        job->worst = GS_RETRY_SMALLER;
    }
}

GS_STAGE void gs_split_points(gs_sand_job *job, const size_t *list, int count)
{
    gs_split s;
    s.points = (gs_selection){.list = list, .count = count};
    gs_begin_split(job, &s);
    while (gs_any(s.running)) {
        s.fraction = gs_next_fraction(job, &s);
        s.step.level = gs_next_level(job, &s);
        gs_try_substeps(job, &s, 1);
        s.error = gs_step_error(&s.step, job->floor);
        gs_judge_substep(job, &s);
    }
    gs_end_split(job, &s);
}

/* Point 0 sizes and judges the substeps of all; a failed return in any point splits all. */
GS_STAGE void gs_split_in_lockstep(gs_sand_job *job)
{
    size_t tail[GS_LANES];
    gs_split groups[GS_LOCKSTEP_GROUPS];
    const size_t points = job->batch->count;
    if (points == 0) {
        return;
    }
    /* As a constant, a count of one lets the compiler drop the loops over groups. */
    const size_t count = GS_LOCKSTEP_GROUPS == 1 ? 1 : (points + GS_LANES - 1) / GS_LANES;
    const gs_split *end = groups + count;
    for (size_t k = 0; k < count; k++) {
        groups[k].points = gs_select_points(k * GS_LANES, points, tail);
        gs_begin_split(job, &groups[k]);
    }
    while ((gs_bits(groups[0].running) & 1U) != 0) {
        const gs_real proposed = gs_next_fraction(job, &groups[0]);
        const gs_real level = gs_next_level(job, &groups[0]);
        const bool relaxing = (gs_bits(groups[0].relaxing) & 1U) != 0;
        for (gs_split *s = groups; s < end; s++) {
            s->fraction = gs_splat(gs_lane(&proposed, 0));
            s->step.level = gs_splat(gs_lane(&level, 0));
            s->relaxing = gs_first_lanes(relaxing ? GS_LANES : 0);
        }
        for (int first = 0; first < end - groups; first += GS_STEPS_AT_ONCE) {
            const int left = (int)(end - groups) - first;
            gs_try_substeps(job, groups + first, left < GS_STEPS_AT_ONCE ? left : GS_STEPS_AT_ONCE);
        }
        bool solved = true;
        for (const gs_split *s = groups; s < end; s++) {
            solved = solved && !gs_any(s->running & ~s->step.solved);
        }
        const gs_real error = gs_step_error(&groups[0].step, job->floor);
        for (gs_split *s = groups; s < end; s++) {
            s->error = gs_splat(gs_lane(&error, 0));
            s->step.solved &= gs_first_lanes(solved ? GS_LANES : 0);
            gs_judge_substep(job, s);
        }
    }
    for (const gs_split *s = groups; s < end; s++) {
        gs_end_split(job, s);
    }
}

#endif
