#include "driver.h"

#include "material/algebra.h"
#include "step.h"

#include "toolkit/units/units.h"

#include <math.h>
#include <stdlib.h>

static const double first_step = 1e-5;
/* What still changes abruptly in so small a step is a jump of the model, and is accepted. */
static const double smallest_step = 1e-9;
/* Below this, changes of stress count against it rather than the stress itself [Pa]. */
static const double stress_floor = 100.0;

typedef struct {
    const gs_model *model;
    const gs_element_resolution *resolution;
    gs_element_history *history;
    gs_error *error;
    gs_element_point point;
    gs_sym stage_stress;
    gs_drainage drainage;
    int stage;
    size_t leg;
} runner;

gs_element_resolution gs_element_default_resolution(void)
{
    return (gs_element_resolution){
        .strain_step = 1e-3, .stress_step = 0.05, .path_tolerance = 5e-4, .spare_tries = 20000};
}

void gs_element_history_free(gs_element_history *history)
{
    free(history->rows);
    *history = (gs_element_history){0};
}

static gs_status record(runner *run, bool ends_leg)
{
    gs_element_history *history = run->history;
    if (history->count == history->capacity) {
        const size_t capacity = 2 * history->capacity + 256;
        gs_element_row *rows = realloc(history->rows, capacity * sizeof *rows);
        if (!rows) {
            return gs_fail(run->error, GS_FAILED, "out of memory");
        }
        history->rows = rows;
        history->capacity = capacity;
    }
    history->rows[history->count++] = (gs_element_row){.stage = run->stage,
                                                       .leg = run->leg,
                                                       .ends_leg = ends_leg,
                                                       .strain = run->point.strain,
                                                       .stage_strain = run->point.stage_strain,
                                                       .time = run->point.time,
                                                       .strain_rate = run->point.strain_rate,
                                                       .reading = run->point.reading};
    return GS_OK;
}

static gs_sym effective_stress(const gs_model_reading *reading)
{
    gs_sym stress = reading->stress;
    for (int i = GS_XX; i <= GS_ZZ; i++) {
        stress.c[i] += reading->pore_pressure;
    }
    return stress;
}

static double relative_change(const gs_sym *before, const gs_sym *after, double floor)
{
    gs_sym change;
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        change.c[i] = after->c[i] - before->c[i];
    }
    return gs_stress_norm(&change) / (fmin(gs_stress_norm(before), gs_stress_norm(after)) + floor);
}

/* The factor by which a step could have been larger. It varies smoothly with the material's
 * parameters, so that a fit can take differences of two runs. */
static double headroom(const gs_element_resolution *resolution, const gs_element_step *step)
{
    const gs_model_reading *before = &step->from->reading;
    const gs_model_reading *after = &step->to.reading;
    const gs_sym effective_before = effective_stress(before);
    const gs_sym effective_after = effective_stress(after);
    /* The effective stress is a difference, and may be lost in the total's round-off. */
    const double effective_floor = stress_floor + 1e-4 * fabs(after->pore_pressure);
    const double change =
        fmax(relative_change(&before->stress, &after->stress, stress_floor),
             relative_change(&effective_before, &effective_after, effective_floor));
    double factor = fmin(resolution->strain_step / gs_mat_norm(&step->strain),
                         resolution->stress_step / change);
    if (factor >= 0.5) {
        const double level = gs_stress_norm(&effective_after) + effective_floor;
        factor = fmin(factor, sqrt(resolution->path_tolerance * level / gs_step_drift(step)));
    }
    return factor;
}

static const char *stress_name(gs_combination combination)
{
    static const char *const names[] = {[GS_AXIAL] = "the axial stress",
                                        [GS_RADIAL] = "the radial stress",
                                        [GS_MEAN] = "the mean stress",
                                        [GS_DEVIATOR] = "q",
                                        [GS_LATERAL_Y] = "the stress along y",
                                        [GS_LATERAL_Z] = "the stress along z",
                                        [GS_LATERAL_SKEW] = "the lateral stress difference",
                                        [GS_SHEAR] = "the shear stress"};
    return names[combination];
}

static gs_status fail_to_reach(const runner *run, const gs_course *course, const char *reason)
{
    const gs_condition *goal = &course->goal;
    double nearest = gs_stress_of(goal->combination, &run->point.reading.stress);
    for (size_t i = run->history->count; i-- > 0;) {
        const gs_element_row *row = &run->history->rows[i];
        const double value = gs_stress_of(goal->combination, &row->reading.stress);
        nearest = fabs(value - goal->target) < fabs(nearest - goal->target) ? value : nearest;
        if (row->leg != run->leg) {
            break;
        }
    }
    return gs_fail(run->error, GS_FAILED,
                   "stage %d: %s cannot reach %s: it comes no nearer than %s, %s", run->stage,
                   stress_name(goal->combination), gs_stress_text(goal->target).text,
                   gs_stress_text(nearest).text, reason);
}

static gs_status fail_to_step(const runner *run, const gs_course *course, gs_step_outcome outcome)
{
    const gs_model_reading *reading = &run->point.reading;
    if (outcome == GS_STEP_OFF_COURSE && course->led_by_stress) {
        return fail_to_reach(run, course, "and beyond that no strain keeps to the stress path");
    }
    return gs_fail(
        run->error, GS_FAILED,
        "stage %d: %s beyond a mean stress of %s, q = %s and a porosity of %.3g", run->stage,
        outcome == GS_STEP_REFUSED ? "the stress update cannot go"
                                   : "the sand cannot carry the stresses asked for",
        gs_stress_text(gs_stress_of(GS_MEAN, &reading->stress)).text,
        gs_stress_text(gs_stress_of(GS_DEVIATOR, &reading->stress)).text, reading->porosity);
}

static bool leader_has_arrived(const gs_course *course, const gs_element_point *point)
{
    const gs_sym *stress = &point->reading.stress;
    return course->led_by_stress &&
           gs_rule_residual(&course->leader, 0.0, stress) >= -1e-6 * gs_stress_norm(stress);
}

static bool pulls_apart(const gs_element_step *step)
{
    const gs_mat *drive = &step->course->drive;
    return gs_stress_norm(&step->from->reading.stress) == 0.0 &&
           gs_stress_norm(&step->to.reading.stress) == 0.0 &&
           drive->c[0][0] + drive->c[1][1] + drive->c[2][2] > 1e-6;
}

static gs_status land(runner *run, gs_element_step *step)
{
    const gs_sym *stress = &step->to.reading.stress;
    const bool overshot =
        gs_rule_residual(&step->course->leader, 0.0, stress) > 1e-6 * gs_stress_norm(stress);
    if (overshot && gs_step_land(step) != GS_STEP_DONE) {
        return fail_to_reach(run, step->course,
                             "and then jumps past it, as it does when hot sand separates or "
                             "closes; laboratory rates call for thermal: isothermal");
    }
    run->point = step->to;
    return record(run, true);
}

/* Shrink a step until it is good enough, and give the size for the next. */
static gs_step_outcome take_step(const runner *run, gs_element_step *step, double *next_size,
                                 double *tries_left)
{
    const gs_step_memory memory = step->memory;
    for (;;) {
        *tries_left -= 1.0;
        const gs_step_outcome outcome = gs_step_solve(step);
        const double factor = outcome == GS_STEP_DONE ? headroom(run->resolution, step) : 0.0;
        if (factor >= 0.5 || step->size <= smallest_step) {
            *next_size = fmax(step->size * fmin(factor, 2.0), smallest_step);
            return outcome;
        }
        step->size = fmax(step->size * fmax(factor, 0.25), smallest_step);
        step->memory = memory;
    }
}

static bool stand_still(runner *run, const gs_course *course)
{
    const gs_element_point before = run->point;
    return gs_point_deform(run->model, &before, &(gs_mat){{{0.0}}}, course, &run->point);
}

static gs_status follow(runner *run, const gs_course *course)
{
    /* A pause, in which a stress that fast loading raised falls back. */
    if (course->length == 0.0 && course->pacing.kind == GS_PACED_BY_DURATION &&
        !stand_still(run, course)) {
        return fail_to_step(run, course, GS_STEP_REFUSED);
    }
    if (course->length == 0.0 || leader_has_arrived(course, &run->point)) {
        return record(run, true);
    }
    gs_element_step step = {.model = run->model, .course = course, .from = &run->point};
    double size = first_step;
    double tries_left =
        run->resolution->spare_tries + 2.0 * course->length / run->resolution->strain_step;
    while (tries_left > 0.0) {
        const double remaining = course->length - step.position;
        step.size = remaining < 1.01 * size ? remaining : size;
        const gs_step_outcome outcome = take_step(run, &step, &size, &tries_left);
        if (outcome != GS_STEP_DONE) {
            return fail_to_step(run, course, outcome);
        }
        if (leader_has_arrived(course, &step.to)) {
            return land(run, &step);
        }
        if (course->led_by_stress && pulls_apart(&step)) {
            return fail_to_reach(run, course, "because sand carries no tension");
        }
        /* Near failure the free strains dwarf the drive, and count toward giving up. */
        const double advance = course->led_by_stress ? gs_mat_norm(&step.strain) : step.size;
        const bool last = advance >= 0.999999 * remaining;
        run->point = step.to;
        step.position += advance;
        const gs_status status = record(run, last && !course->led_by_stress);
        if (status != GS_OK || (last && !course->led_by_stress)) {
            return status;
        }
        if (last) {
            return fail_to_reach(run, course, "however far the specimen is strained");
        }
    }
    return fail_to_step(run, course, GS_STEP_OFF_COURSE);
}

static gs_status run_leg(runner *run, const gs_leg *leg)
{
    if (leg->stage != run->stage) {
        run->stage = leg->stage;
        run->stage_stress = run->point.reading.stress;
        run->point.stage_strain = (gs_specimen_strain){0};
    }
    gs_course course = {.drainage = leg->drainage, .pacing = {.kind = GS_PACED_BY_DURATION}};
    if (leg->drainage != run->drainage) {
        /* Opening the valve changes the total stress before any strain does. */
        if (!stand_still(run, &course)) {
            return gs_fail(run->error, GS_FAILED, "stage %d: the material cannot become %s",
                           run->stage, leg->drainage == GS_DRAINED ? "drained" : "undrained");
        }
        run->drainage = leg->drainage;
    }
    if (!gs_course_plan(leg, &run->point, &run->stage_stress, &course)) {
        return gs_fail(run->error, GS_BAD_INPUT, "stage %d: its conditions depend on each other",
                       run->stage);
    }
    return follow(run, &course);
}

gs_status gs_element_run(const gs_model *model, const gs_programme *programme,
                         const gs_element_resolution *resolution, gs_element_history *history,
                         gs_error *error)
{
    runner run = {.model = model,
                  .resolution = resolution,
                  .history = history,
                  .error = error,
                  .point.gradient = gs_mat_identity(),
                  .drainage = programme->count > 0 ? programme->legs[0].drainage : GS_DRAINED};
    history->count = 0;
    gs_status status = model->start(model->context, &run.point.state, &run.point.reading, error);
    if (status == GS_OK) {
        status = record(&run, false);
    }
    for (; status == GS_OK && run.leg < programme->count; run.leg++) {
        status = run_leg(&run, &programme->legs[run.leg]);
    }
    return status;
}
