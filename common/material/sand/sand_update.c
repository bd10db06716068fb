/* The stress update: each increment is tried whole, and those that need splitting are gathered
 * into full vectors of their own. */
#include "sand_split.h"

/* Largest R at the stress floor. */
#define FLOOR_CRUSHING 0.003

GS_INLINE gs_mask opens(gs_real det)
{
    return gs_above(det, 1.0 - 0.25 * GS_SEPARATION_MARGIN);
}

/* Volume falls or rises throughout an increment, so sand that is apart at both ends, for the same
 * reason, was apart all the way. */
GS_INLINE gs_mask stays_apart(const gs_sand_point *start, gs_real det)
{
    return ~gs_positive(start->strain.squeeze) &
           (opens(det) | gs_too_loose(start->packing.x / det, &start->grading));
}

/* The other lanes stand still, since too large a step would take them out of the law's range. */
GS_STAGE void keep_motion(const gs_mask *kept, gs_motion *motion)
{
    GS_EACH_ENTRY (i, j) {
        motion->h.c[i][j] = gs_where(*kept, motion->h.c[i][j]);
    }
    motion->left_strain = gs_syms_where(*kept, &motion->left_strain);
    motion->log_right = gs_syms_where(*kept, &motion->log_right);
    motion->log_left = gs_syms_where(*kept, &motion->log_left);
    motion->det = gs_select(*kept, motion->det, gs_splat(1.0));
}

/* Finish a vector whose points are all stress-free and stay so, with the very bits that a step
 * would give. False, with nothing done, for any other. */
GS_STAGE bool drift_apart(const gs_sand_job *job, const gs_selection *points, gs_step *step)
{
    const gs_sand_states *state = &step->start.state;
    const gs_motion *motion = &step->motion;
    if (gs_any(gs_positive(gs_syms_dot(&state->elastic, &state->elastic))) ||
        gs_bits(step->wanted) != gs_bits(gs_first_lanes(points->count)) ||
        gs_any(gs_above(gs_syms_dot(&motion->left_strain, &motion->left_strain), 1.0))) {
        return false;
    }
    const gs_sand_params *m = &job->sand->params;
    const gs_real density = state->density / motion->det;
    const gs_real x = density * (1.0 / m->grain_density);
    /* No breakage makes the loosest packing looser, so most points need not know theirs. */
    const gs_mask sure = opens(motion->det) | gs_above(1.0 - x, m->porosity_upper + 1e-9);
    if (!gs_all(sure)) {
        const gs_grading grading = gs_grading_of(m, state->breakage);
        if (!gs_all(sure | gs_above(1.0 - x - grading.loosest, 1e-9))) {
            return false;
        }
    }
    const gs_real heat = state->energy - gs_reference_energy(job->sand);
    gs_settled *end = &step->end;
    end->state = (gs_sand_states){.breakage = state->breakage,
                                  .density = density,
                                  .energy = heat + gs_reference_energy(job->sand)};
    GS_EACH (k, GS_COMPONENTS) {
        end->stress.c[k] = gs_zero();
    }
    /* All of the point that is written. */
    end->point.strain.squeeze = end->point.contacts.stored = end->point.grains.mu = gs_zero();
    end->point.grains.solid = x;
    end->point.inelastic_porosity = 1.0 - x;
    end->point.heat = heat;
    end->point.yield = gs_splat(-1.0);
    const gs_real dissipation = gs_zero();
    gs_write_points(job->sand, job->batch, points, &step->wanted, end, &dissipation);
    job->counters->substeps += points->count;
    return true;
}

/* Most steps are so short that their error need not be worked out. If the motion, the flow and the
 * breakage are each at most t against their scales, gs_step_error stays below 5 t^2. */
GS_INLINE gs_mask accurate(const gs_sand_job *job, const gs_step *step)
{
    const double tolerance = job->control->tolerance;
    const double t_squared = 0.2 * (tolerance < 0.05 ? tolerance : 0.05);
    const gs_sand_point *start = &step->start.point;
    const gs_sand_point *end = &step->end.point;
    const gs_syms *motion = &step->motion.left_strain;
    const gs_real scale = gs_strain_size_squared(&start->strain) + job->floor * job->floor;
    const gs_real broken = end->grading.breakage - start->grading.breakage;
    const gs_real intact = 1.0 - end->grading.breakage;
    const gs_mask brief =
        gs_less(gs_max(gs_syms_dot(motion, motion), gs_flow_squared(step)), t_squared * scale) &
        gs_less(broken * broken, t_squared * (intact * intact));
    return gs_all(brief) ? brief : ~gs_above(gs_step_error(step, job->floor), tolerance);
}

/* Sets done[k] to the lanes of each selection that need no splitting. */
GS_STAGE void try_whole(const gs_sand_job *job, const gs_selection *points, int count,
                        unsigned *done)
{
    gs_step step[GS_STEPS_AT_ONCE];
    gs_settled *starts[GS_STEPS_AT_ONCE] = {NULL};
    gs_steps steps = {0};
    for (int k = 0; k < count; k++) {
        step[k].wanted = gs_read_step(job, &points[k], &step[k]);
        if (!gs_any(gs_below(step[k].start.state.elastic.c[GS_XX], 0.0)) &&
            drift_apart(job, &points[k], &step[k])) {
            done[k] = gs_bits(step[k].wanted);
            continue;
        }
        starts[steps.count] = &step[k].start;
        steps.at[steps.count++] = &step[k];
        gs_motion *motion = &step[k].motion;
        /* These only weigh the work and give the rate, for which three terms are plenty. */
        const gs_mats transpose = gs_mats_transpose(&motion->h);
        const gs_syms right_strain = gs_deform_left_strain(&transpose);
        motion->log_right = gs_syms_half_log1p(&right_strain, 3);
        motion->log_left = gs_syms_half_log1p(&motion->left_strain, 3);
    }
    for (int k = 0; k < steps.count; k++) {
        gs_step *s = steps.at[k];
        gs_begin_step(job, &points[s - step], &s->motion.log_left, s);
    }
    gs_settle(job->sand, starts, steps.count);
    for (int k = 0; k < steps.count; k++) {
        gs_step *s = steps.at[k];
        s->staged = gs_above(s->start.point.yield, job->far_outside);
        const gs_real limit = gs_largest_step(job, &s->start.point);
        const gs_syms *strain = &s->motion.left_strain;
        const gs_mask small = gs_less(gs_syms_dot(strain, strain), limit * limit);
        if (!gs_all(small)) {
            s->wanted &= small | stays_apart(&s->start.point, s->motion.det);
        }
        if (!gs_all(s->wanted)) {
            keep_motion(&s->wanted, &s->motion);
        }
    }
    gs_take_steps(job->sand, job->control, &steps);
    for (int k = 0; k < steps.count; k++) {
        const gs_step *s = steps.at[k];
        /* Unloading must not spare a state the flow that a fall of the rate began. */
        const gs_mask spared = s->staged & ~s->plastic;
        const gs_mask good = s->solved & accurate(job, s) & ~gs_unsettled(s) & ~spared;
        const gs_real dissipation = gs_dissipation_if_wanted(job, s);
        gs_write_points(job->sand, job->batch, &points[s - step], &good, &s->end, &dissipation);
        job->counters->substeps += gs_count(good);
        job->counters->plastic += gs_count(good & s->plastic);
        done[s - step] = gs_bits(good);
    }
}

static void update_independently(gs_sand_job *job)
{
    const size_t count = job->batch->count;
    size_t tail[GS_LANES];
    size_t waiting[GS_LANES];
    int waiting_count = 0;
    for (size_t first = 0; first < count;) {
        gs_selection points[GS_STEPS_AT_ONCE];
        unsigned done[GS_STEPS_AT_ONCE] = {0};
        int vectors = 0;
        for (; vectors < GS_STEPS_AT_ONCE && first < count; first += GS_LANES) {
            points[vectors++] = gs_select_points(first, count, tail);
        }
        if (job->control->fixed_substeps <= 0) {
            try_whole(job, points, vectors, done);
        }
        for (int k = 0; k < vectors; k++) {
            for (unsigned left = ~done[k] & ((1U << points[k].count) - 1); left != 0;
                 left &= left - 1) {
                waiting[waiting_count++] = points[k].first + (size_t)__builtin_ctz(left);
                if (waiting_count == GS_LANES) {
                    gs_split_points(job, waiting, waiting_count);
                    waiting_count = 0;
                }
            }
        }
    }
    if (waiting_count > 0) {
        gs_split_points(job, waiting, waiting_count);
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

#if GS_DIM == 2
#define KERNEL GS_ON_PATH(gs_update_plane_sand)
#else
#define KERNEL GS_ON_PATH(gs_update_sand)
#endif

gs_status KERNEL(const gs_sand *sand, const gs_control *control, const gs_sand_batch *batch,
                 gs_durations durations, gs_counters *counters)
{
    const bool relaxes = gs_feels_rate(sand) && control->fixed_substeps <= 0;
    gs_sand_job job = {.sand = sand,
                       .control = control,
                       .batch = batch,
                       .durations = durations,
                       .far_outside = relaxes ? sqrt(control->tolerance) : HUGE_VAL,
                       .floor = floor_strain(&sand->params, control),
                       .counters = counters,
                       .worst = GS_OK};
    if (batch->lockstep) {
        gs_split_in_lockstep(&job);
    } else {
        update_independently(&job);
    }
    return job.worst;
}
