/* One call of the stress update, and what whole and split increments share. */
#ifndef GS_SAND_JOB_H
#define GS_SAND_JOB_H

#include "sand_batch.h"
#include "sand_kernel.h"

#include <float.h>

/* A step may add this share of the elastic strain to it, and never more than the second figure,
 * both as |f f^T - 1|. Larger steps would trip the rules of separation falsely. */
#define GS_STEP_PER_ELASTIC_STRAIN 0.5
#define GS_LARGEST_STEP            0.1

typedef struct {
    const gs_sand *sand;
    const gs_control *control;
    const gs_sand_batch *batch;
    gs_durations durations;
    double far_outside; /* a start above this y relaxes before it moves; infinite without rates */
    double floor;       /* |Be - 1| under the pressure of the stress floor */
    gs_counters *counters;
    gs_status worst;
} gs_sand_job;

GS_INLINE gs_real gs_largest_step(const gs_sand_job *job, const gs_sand_point *start)
{
    const gs_real elastic = gs_sqrt(gs_strain_size_squared(&start->strain));
    return gs_at_most(GS_STEP_PER_ELASTIC_STRAIN * (elastic + job->floor), GS_LARGEST_STEP);
}

GS_INLINE gs_real gs_read_duration(const gs_sand_job *job, const gs_selection *points)
{
    if (!gs_feels_rate(job->sand)) {
        return gs_splat(HUGE_VAL);
    }
    return job->durations.of_each != NULL ? gs_read(job->durations.of_each, points)
                                          : gs_splat(job->durations.of_all);
}

/* Reads the start of a step, unsettled, and its motion. Returns the lanes that are valid. */
GS_INLINE gs_mask gs_read_step(const gs_sand_job *job, const gs_selection *points, gs_step *step)
{
    return gs_read_points(job->batch, points, &step->start.state, &step->motion) &
           gs_above(gs_read_duration(job, points), -DBL_MIN);
}

/* Half the tolerance, so that round-off cannot restart the flow on the next step. */
GS_INLINE double gs_final_precision(const gs_sand_job *job)
{
    return 0.5 * job->control->yield_tolerance;
}

/* Give a step its pace, and aim its return at y = 0. */
GS_INLINE void gs_begin_step(const gs_sand_job *job, const gs_selection *points,
                             const gs_syms *log_stretch, gs_step *step)
{
    step->start.point.pace = gs_feels_rate(job->sand)
                                 ? gs_pace_of(job->sand, log_stretch, gs_read_duration(job, points))
                                 : gs_slow_pace();
    step->level = gs_zero();
    step->precision = gs_splat(gs_final_precision(job));
    step->per_level = step->gain = gs_splat(1.0);
}

GS_INLINE gs_real gs_dissipation_if_wanted(const gs_sand_job *job, const gs_step *step)
{
    return job->batch->dissipation != NULL ? gs_dissipation(job->sand, step) : gs_zero();
}

#endif
