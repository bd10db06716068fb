/* The stress update: each increment is tried whole, and those that need splitting are gathered
 * into full vectors of their own. */
#include "sand_batch.h"
#include "sand_kernel.h"

#include <grainshock/kinematics.h>

#include <float.h>

/* A step may add this share of the elastic strain to it, and never more than the second figure,
 * both as |f f^T - 1|. Larger steps would trip the rules of separation falsely. */
#define STEP_PER_ELASTIC_STRAIN 0.5
#define LARGEST_STEP            0.1
/* Largest |f f^T - 1| whose logarithm comes from the series; LAPACK takes the rest. */
#define LOG_SERIES_RANGE 0.15
/* Range of the series of the exponential. */
#define LARGEST_STRETCH 0.5
/* Largest R at the stress floor. */
#define FLOOR_CRUSHING 0.003
/* A point whose substep must be less than this share of its increment gives up. */
#define SMALLEST_FRACTION 1e-13

enum { LOCKSTEP_GROUPS = (GS_LOCKSTEP_POINTS + GS_LANES - 1) / GS_LANES };

typedef struct {
    const gs_sand *sand;
    const gs_control *control;
    const gs_sand_batch *batch;
    gs_durations durations;
    double far_outside; /* a start above this y relaxes before it moves; infinite without rates */
    double floor;       /* |Be - 1| under the pressure of the stress floor */
    gs_counters *counters;
    gs_status worst;
} update;

/* A vector of points on their way through a split increment. */
typedef struct {
    gs_step step;         /* its start is where the points have got to */
    gs_sand_states state; /* the same before it was settled, which would move its last bit */
    gs_syms log_stretch;  /* ln V of the whole increment */
    gs_real size;         /* 2 |ln V| */
    gs_real dissipation;
    gs_real left;     /* share of the increment still to do */
    gs_real fraction; /* share that the next substep tries; while relaxing, its drop of 1 + y */
    gs_mask relaxing; /* the rate has fallen, and left the state outside the yield surface */
    gs_real substeps;
    gs_mask valid, running, finished;
    gs_selection points;
} split;

GS_INLINE gs_real largest_step(const update *u, const gs_sand_point *start)
{
    const gs_real elastic = gs_sqrt(gs_strain_size_squared(&start->strain));
    return gs_at_most(STEP_PER_ELASTIC_STRAIN * (elastic + u->floor), LARGEST_STEP);
}

/* Volume falls or rises throughout an increment, so sand that is apart at both ends, for the same
 * reason, was apart all the way. */
GS_INLINE gs_mask stays_apart(const gs_sand_point *start, gs_real det)
{
    return ~gs_positive(start->strain.squeeze) &
           (gs_above(det, 1.0 - 0.25 * GS_SEPARATION_MARGIN) |
            gs_too_loose(start->packing.x / det, &start->grading));
}

/* Returns the lanes whose duration is valid. */
GS_INLINE gs_mask set_pace(const update *u, const gs_selection *points, const gs_syms *log_stretch,
                           gs_pace *pace)
{
    if (!gs_feels_rate(u->sand)) {
        *pace = gs_slow_pace();
        return gs_first_lanes(GS_LANES);
    }
    const gs_real duration = u->durations.of_each != NULL ? gs_read(u->durations.of_each, points)
                                                          : gs_splat(u->durations.of_all);
    *pace = gs_pace_of(u->sand, log_stretch, duration);
    return gs_above(duration, -DBL_MIN);
}

GS_INLINE void aim_at_surface(gs_step *step)
{
    step->level = gs_zero();
    step->per_level = gs_splat(1.0);
    step->staged = gs_first_lanes(0);
}

/* The other lanes stand still, since too large a step would take them out of the law's range. */
GS_STAGE void keep_motion(const gs_mask *kept, gs_motion *motion)
{
    GS_EACH (k, 9) {
        motion->h.c[k / 3][k % 3] = gs_where(*kept, motion->h.c[k / 3][k % 3]);
    }
    motion->left_strain = gs_syms_where(*kept, &motion->left_strain);
    motion->log_right = gs_syms_where(*kept, &motion->log_right);
    motion->log_left = gs_syms_where(*kept, &motion->log_left);
    motion->det = gs_select(*kept, motion->det, gs_splat(1.0));
}

/* Sets done[k] to the lanes of each selection that need no splitting. */
GS_STAGE void try_whole(update *u, const gs_selection *points, int count, unsigned *done)
{
    gs_step step[GS_STEPS_AT_ONCE];
    gs_settled *starts[GS_STEPS_AT_ONCE] = {NULL};
    gs_steps steps = {count, {NULL}};
    for (int k = 0; k < count; k++) {
        steps.at[k] = &step[k];
        starts[k] = &step[k].start;
        gs_motion *motion = &step[k].motion;
        step[k].wanted = gs_read_points(u->batch, &points[k], &step[k].start.state, motion);
        /* These only weigh the work and give the rate, for which three terms are plenty. */
        const gs_mats transpose = gs_mats_transpose(&motion->h);
        const gs_syms right_strain = gs_deform_left_strain(&transpose);
        motion->log_right = gs_syms_half_log1p(&right_strain, 3);
        motion->log_left = gs_syms_half_log1p(&motion->left_strain, 3);
        step[k].wanted &= set_pace(u, &points[k], &motion->log_left, &step[k].start.point.pace);
        aim_at_surface(&step[k]);
    }
    gs_settle(u->sand, starts, count);
    for (int k = 0; k < count; k++) {
        gs_motion *motion = &step[k].motion;
        step[k].staged = gs_above(step[k].start.point.yield, u->far_outside);
        const gs_real limit = largest_step(u, &step[k].start.point);
        step[k].wanted &=
            gs_less(gs_syms_dot(&motion->left_strain, &motion->left_strain), limit * limit) |
            stays_apart(&step[k].start.point, motion->det);
        if (!gs_all(step[k].wanted)) {
            keep_motion(&step[k].wanted, motion);
        }
    }
    gs_take_steps(u->sand, u->control, u->floor, &steps);
    for (int k = 0; k < count; k++) {
        /* Unloading must not spare a state the flow that a fall of the rate began. */
        const gs_mask spared = step[k].staged & ~step[k].plastic;
        const gs_mask good = step[k].solved & ~gs_above(step[k].error, u->control->tolerance) &
                             ~gs_unsettled(&step[k]) & ~spared;
        gs_write_points(u->sand, u->batch, &points[k], &good, &step[k].end, &step[k].dissipation);
        u->counters->substeps += gs_count(good);
        u->counters->plastic += gs_count(good & step[k].plastic);
        done[k] = gs_bits(good);
    }
}

/* The general path, for one lane. A failure leaves NaN, which no substep accepts. */
GS_STAGE void decompose_with_lapack(const gs_mats *h, int lane, gs_syms *log_stretch, gs_mats *turn)
{
    gs_mat f;
    for (int k = 0; k < 9; k++) {
        f.c[k / 3][k % 3] = gs_lane(&h->c[k / 3][k % 3], lane) + (k % 4 == 0 ? 1.0 : 0.0);
    }
    gs_sym logarithm;
    gs_mat rotation;
    const bool solved = gs_polar_decompose(&f, &logarithm, &rotation) == GS_OK;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        gs_set_lane(&log_stretch->c[k], lane, solved ? logarithm.c[k] : (double)NAN);
    }
    for (int k = 0; k < 9 && solved; k++) {
        gs_set_lane(&turn->c[k / 3][k % 3], lane,
                    rotation.c[k / 3][k % 3] - (k % 4 == 0 ? 1.0 : 0.0));
    }
}

/* exp(fraction ln V) - 1 */
GS_STAGE void stretch_by(const gs_syms *log_stretch, const gs_real *fraction,
                         gs_syms *restrict logarithm, gs_mats *restrict h)
{
    *logarithm = gs_syms_scale(*fraction, log_stretch);
    const gs_syms stretch = gs_syms_expm1(logarithm);
    *h = gs_mats_from_syms(&stretch);
}

GS_INLINE void settle_start(const update *u, split *s)
{
    s->step.start.state = s->state;
    gs_settle(u->sand, &(gs_settled *){&s->step.start}, 1);
}

/* Take f = V R apart, and turn the state by R. */
GS_STAGE void begin_split(const update *u, split *s)
{
    gs_sand_states *state = &s->state;
    const gs_motion *motion = &s->step.motion;
    const gs_selection points = s->points;
    s->valid = gs_read_points(u->batch, &points, state, &s->step.motion);
    const gs_mask large = gs_above(gs_syms_dot(&motion->left_strain, &motion->left_strain),
                                   LOG_SERIES_RANGE * LOG_SERIES_RANGE);
    const gs_syms in_range = gs_syms_where(~large, &motion->left_strain);
    s->log_stretch = gs_syms_half_log1p(&in_range, GS_SERIES_TERMS);
    const gs_real backwards = gs_splat(-1.0);
    gs_syms unused;
    gs_mats undo;
    stretch_by(&s->log_stretch, &backwards, &unused, &undo);
    gs_mats turn = gs_deform_product(&undo, &motion->h);
    GS_EACH (k, 9) {
        turn.c[k / 3][k % 3] += undo.c[k / 3][k % 3];
    }
    for (unsigned lanes = gs_bits(large & s->valid); lanes != 0; lanes &= lanes - 1) {
        decompose_with_lapack(&motion->h, __builtin_ctz(lanes), &s->log_stretch, &turn);
    }
    state->elastic = gs_deform_push(&turn, &state->elastic);
    s->valid &= set_pace(u, &points, &s->log_stretch, &s->step.start.point.pace);
    settle_start(u, s);

    s->size = gs_at_least(2.0 * gs_sqrt(gs_syms_dot(&s->log_stretch, &s->log_stretch)), 1e-200);

    s->dissipation = s->substeps = gs_zero();
    s->left = s->fraction = gs_splat(1.0);
    s->running = s->valid;
    s->finished = gs_first_lanes(0);
    s->relaxing = s->valid & gs_above(s->step.start.point.yield, u->far_outside);
    aim_at_surface(&s->step);
}

/* A smaller drop of 1 + y would be lost in the tolerance. If this one errs, the sand has snapped.
 */
GS_INLINE double least_drop(const update *u)
{
    return 1e-7 + 2.0 * u->control->yield_tolerance;
}

GS_INLINE gs_real next_fraction(const update *u, const split *s)
{
    if (u->control->fixed_substeps > 0) {
        return s->left / gs_at_least(u->control->fixed_substeps - s->substeps, 1.0);
    }
    /* Sand that is apart needs no care until it closes. */
    const gs_sand_point *now = &s->step.start.point;
    const gs_real closing = -gs_syms_trace(&s->log_stretch);
    const gs_real gap = gs_at_least(1.0 - now->packing.x / (1.0 - now->grading.loosest), 0.0);
    const gs_mask closes = gs_above(closing, 0.25 * GS_SEPARATION_MARGIN);
    const gs_real until_closed =
        gs_select(closes, gs_ratio_where(closes, gap, closing), gs_splat(1.0));
    const gs_real free = gs_where(~gs_positive(now->strain.squeeze),
                                  gs_min(until_closed, 2.0 * LARGEST_STRETCH / s->size));
    const gs_real careful = gs_min(s->fraction, largest_step(u, now) / s->size);
    return gs_select(s->relaxing, s->fraction, gs_min(gs_max(free, careful), s->left));
}

/* A state outside the yield surface flows back at once, so no shorter time makes that flow any
 * smaller. It is split instead by the level of y at which each return stops. */
GS_INLINE gs_real next_level(const update *u, const split *s)
{
    const gs_real drop = gs_at_least(s->fraction, least_drop(u));
    return gs_where(s->relaxing,
                    gs_at_least((s->step.start.point.yield - drop) / (1.0 + drop), 0.0));
}

GS_STAGE void try_substep(const update *u, split *s)
{
    gs_motion *motion = &s->step.motion;
    const gs_real share = gs_where(s->running & ~s->relaxing, s->fraction);
    s->step.per_level = 1.0 / (1.0 + s->step.level);
    s->step.staged = s->relaxing & gs_above(s->fraction, least_drop(u));
    stretch_by(&s->log_stretch, &share, &motion->log_left, &motion->h);
    motion->log_right = motion->log_left;
    motion->left_strain = gs_deform_left_strain(&motion->h);
    motion->det = gs_deform_det(&motion->h);
    s->step.wanted = s->running;
    gs_take_steps(u->sand, u->control, u->floor, &(gs_steps){1, {&s->step}});
    s->step.solved &= ~gs_above(share * s->size, 2.001 * LARGEST_STRETCH);
}

/* Keep the substep or drop it, and size the next one. */
GS_STAGE void judge_substep(const update *u, split *s)
{
    const gs_control *control = u->control;
    const gs_step *step = &s->step;
    const bool fixed = control->fixed_substeps > 0;
    const gs_mask accepted =
        fixed ? step->solved : step->solved & ~gs_above(step->error, control->tolerance);
    u->counters->substeps += gs_count(accepted);
    u->counters->plastic += gs_count(accepted & step->plastic);
    u->counters->rejected += gs_count(step->solved & ~accepted);
    u->counters->failed_returns += gs_count(s->running & ~step->solved);

    if (gs_any(accepted)) {
        gs_sand_states *state = &s->state;
        const gs_sand_states *end = &step->end.state;
        GS_EACH (k, GS_SYM_COUNT) {
            state->elastic.c[k] = gs_select(accepted, end->elastic.c[k], state->elastic.c[k]);
        }
        state->breakage = gs_select(accepted, end->breakage, state->breakage);
        state->density = gs_select(accepted, end->density, state->density);
        state->energy = gs_select(accepted, end->energy, state->energy);
        settle_start(u, s);
        s->dissipation += gs_where(accepted, step->dissipation);
        s->left -= gs_where(accepted & ~s->relaxing, s->fraction);
        s->substeps += gs_where(accepted, gs_splat(1.0));
        s->finished |= accepted & ~gs_positive(s->left);
    }
    const gs_real factor = 0.9 * gs_sqrt(control->tolerance / gs_at_least(step->error, 1e-200));
    s->fraction *= gs_select(step->solved, gs_clamp(factor, 0.1, 3.0), gs_splat(0.25));
    const gs_mask relaxed = s->relaxing & accepted & ~gs_positive(step->level);
    s->fraction = gs_select(relaxed | s->finished, gs_splat(1.0), gs_at_most(s->fraction, 1e3));
    s->relaxing &= ~relaxed;
    s->running &= ~s->finished & gs_below(s->substeps, control->max_substeps) &
                  (fixed ? accepted : accepted | gs_above(s->fraction, SMALLEST_FRACTION));
}

static void end_split(update *u, const split *s)
{
    gs_write_points(u->sand, u->batch, &s->points, &s->finished, &s->step.start, &s->dissipation);
    const gs_mask bad = gs_first_lanes(s->points.count) & ~s->valid;
    const gs_mask unfinished = s->valid & ~s->finished;
    gs_write_status(u->batch, &s->points, bad, GS_BAD_INPUT);
    gs_write_status(u->batch, &s->points, unfinished, GS_RETRY_SMALLER);
    if (gs_any(bad)) {
        u->worst = GS_BAD_INPUT;
    } else if (gs_any(unfinished) && u->worst == GS_OK) {
        u->worst = GS_RETRY_SMALLER;
    }
}

GS_STAGE void split_points(update *u, const size_t *list, int count)
{
    split s;
    s.points = (gs_selection){.list = list, .count = count};
    begin_split(u, &s);
    while (gs_any(s.running)) {
        s.fraction = next_fraction(u, &s);
        s.step.level = next_level(u, &s);
        try_substep(u, &s);
        judge_substep(u, &s);
    }
    end_split(u, &s);
}

/* Point 0 sizes and judges the substeps of all; a failed return in any point splits all. */
GS_STAGE void split_in_lockstep(update *u)
{
    static const size_t list[GS_LOCKSTEP_POINTS] = {0, 1, 2, 3, 4, 5, 6, 7};
    const int count = (int)u->batch->count;
    split groups[LOCKSTEP_GROUPS];
    split *end = groups;
    for (int first = 0; first < count; first += GS_LANES, end++) {
        end->points = (gs_selection){.list = list + first,
                                     .count = count - first < GS_LANES ? count - first : GS_LANES};
        begin_split(u, end);
    }
    while (end > groups && (gs_bits(groups[0].running) & 1U) != 0) {
        const gs_real proposed = next_fraction(u, &groups[0]);
        const gs_real level = next_level(u, &groups[0]);
        const bool relaxing = (gs_bits(groups[0].relaxing) & 1U) != 0;
        bool solved = true;
        for (split *s = groups; s < end; s++) {
            s->fraction = gs_splat(gs_lane(&proposed, 0));
            s->step.level = gs_splat(gs_lane(&level, 0));
            s->relaxing = gs_first_lanes(relaxing ? GS_LANES : 0);
            try_substep(u, s);
            solved = solved && !gs_any(s->running & ~s->step.solved);
        }
        const double error = gs_lane(&groups[0].step.error, 0);
        for (split *s = groups; s < end; s++) {
            s->step.error = gs_splat(error);
            s->step.solved &= gs_first_lanes(solved ? GS_LANES : 0);
            judge_substep(u, s);
        }
    }
    for (const split *s = groups; s < end; s++) {
        end_split(u, s);
    }
}

/* The next vector of a batch. A short one needs a list, for which `tail` has room. */
static void select_points(size_t first, size_t count, size_t *tail, gs_selection *points)
{
    const bool full = count - first >= GS_LANES;
    points->first = first;
    points->count = full ? GS_LANES : (int)(count - first);
    points->list = full ? NULL : tail;
    for (size_t lane = 0; !full && lane < count - first; lane++) {
        tail[lane] = first + lane;
    }
}

static void update_independently(update *u)
{
    const size_t count = u->batch->count;
    size_t tail[GS_LANES];
    size_t waiting[GS_LANES];
    int waiting_count = 0;
    for (size_t first = 0; first < count;) {
        gs_selection points[GS_STEPS_AT_ONCE];
        unsigned done[GS_STEPS_AT_ONCE] = {0};
        int vectors = 0;
        for (; vectors < GS_STEPS_AT_ONCE && first < count; first += GS_LANES) {
            select_points(first, count, tail, &points[vectors++]);
        }
        if (u->control->fixed_substeps <= 0) {
            try_whole(u, points, vectors, done);
        }
        for (int k = 0; k < vectors; k++) {
            for (unsigned left = ~done[k] & ((1U << points[k].count) - 1); left != 0;
                 left &= left - 1) {
                waiting[waiting_count++] = points[k].first + (size_t)__builtin_ctz(left);
                if (waiting_count == GS_LANES) {
                    split_points(u, waiting, waiting_count);
                    waiting_count = 0;
                }
            }
        }
    }
    if (waiting_count > 0) {
        split_points(u, waiting, waiting_count);
    }
}

/* Under a pressure p alone, A = sqrt(p / p_r), |Be - 1| = 4 A / (sqrt(3) K) and
 * R = 2 theta p_r A^3 / (3 K E_c). The floor stays well below crushing, however weak the grains. */
static double floor_strain(const gs_sand_params *m, const gs_control *control)
{
    const double most_cubed = FLOOR_CRUSHING * 1.5 * m->bulk_number * m->breakage_energy /
                              (m->grading_index * m->reference_pressure);
    const double a = sqrt(control->stress_floor);
    return 4.0 / sqrt(3.0) * (a * a * a > most_cubed ? cbrt(most_cubed) : a) / m->bulk_number;
}

gs_status GS_ON_PATH(gs_update_sand)(const gs_sand *sand, const gs_control *control,
                                     const gs_sand_batch *batch, gs_durations durations,
                                     gs_counters *counters)
{
    const bool relaxes = gs_feels_rate(sand) && control->fixed_substeps <= 0;
    update u = {.sand = sand,
                .control = control,
                .batch = batch,
                .durations = durations,
                .far_outside = relaxes ? sqrt(control->tolerance) : HUGE_VAL,
                .floor = floor_strain(&sand->params, control),
                .counters = counters,
                .worst = GS_OK};
    if (batch->lockstep) {
        split_in_lockstep(&u);
    } else {
        update_independently(&u);
    }
    return u.worst;
}
