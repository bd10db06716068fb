/* Newton's method fails where the stiffness is zero or jumps, as it does at separation and at
 * yield. So each rule has a scalar search of its own, secant steps within a bracket, and the
 * searches are nested. A good guess ends a search at once, which keeps the nesting cheap. */
#include "step.h"

#include "matrix.h"

#include <math.h>

enum { MAX_ITERATIONS = 80, EXACTING_ITERATIONS = 8 };

static const double exact_tolerance = 1e-6;   /* relative to the stress */
static const double relaxed_tolerance = 2e-4; /* a change in the model's substeps jumps less */
static const double widest_search = 0.05;     /* strain */
static const double widest_gap = 2.0;         /* the same, for grains that are not yet in contact */

typedef struct {
    gs_element_step *step;
    double free_strain[GS_CONDITION_COUNT + 1];
} search;

/* Strains known to give too little and too much. */
typedef struct {
    double below, above;
} bracket;

double gs_stress_norm(const gs_sym *stress)
{
    double sum = 0.0;
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        sum += (i < GS_XY ? 1.0 : 2.0) * stress->c[i] * stress->c[i];
    }
    return sqrt(sum / 3.0);
}

static void accumulate(gs_specimen_strain *total, const gs_mat *strain)
{
    total->axial -= strain->c[0][0];
    total->lateral_y -= strain->c[1][1];
    total->lateral_z -= strain->c[2][2];
    total->shear += strain->c[0][1] + strain->c[1][0];
}

bool gs_point_deform(const gs_model *model, const gs_element_point *from, const gs_mat *strain,
                     const gs_course *course, gs_element_point *to)
{
    gs_model_step step = {.old_gradient = from->gradient,
                          .increment = gs_matrix_exp(strain),
                          .duration = gs_course_duration(course, strain),
                          .drainage = course->drainage};
    step.new_gradient = gs_mat_product(&step.increment, &step.old_gradient);
    *to = *from;
    to->gradient = step.new_gradient;
    to->time += isfinite(step.duration) ? step.duration : 0.0;
    to->strain_rate = step.duration > 0.0 ? gs_stretch_size(strain) / step.duration : 0.0;
    accumulate(&to->strain, strain);
    accumulate(&to->stage_strain, strain);
    return model->advance(model->context, &step, &to->state, &to->reading) == GS_OK &&
           isfinite(gs_stress_norm(&to->reading.stress));
}

static const gs_stress_rule *rule_at(const gs_course *course, int level)
{
    return level < course->rule_count ? &course->rules[level] : &course->leader;
}

static gs_step_outcome try_strains(search *state)
{
    gs_element_step *step = state->step;
    const gs_course *course = step->course;
    step->strain = gs_mat_scale(step->size, &course->drive);
    for (int level = 0; level <= course->rule_count; level++) {
        gs_add_strain(&step->strain, state->free_strain[level], &rule_at(course, level)->direction);
    }
    return gs_point_deform(step->model, step->from, &step->strain, course, &step->to)
               ? GS_STEP_DONE
               : GS_STEP_REFUSED;
}

/* The secant's guess while it behaves; else bisect, or stride out until there is a bracket. */
static double next_guess(double x, double residual, double stiffness, const bracket *known,
                         double stride, bool stalling)
{
    const double secant = stiffness > 0.0 ? -residual / stiffness : (double)NAN;
    if (isfinite(known->below) && isfinite(known->above)) {
        const bool inside = (x + secant - known->below) * (x + secant - known->above) < 0.0;
        return inside && !stalling ? x + secant : 0.5 * (known->below + known->above);
    }
    return x + (fabs(secant) < stride ? secant : copysign(stride, -residual));
}

/* Meet the rules up to `level`. It recurses once for each, so four deep at most. */
static gs_step_outcome meet_rules(search *state, int level) /* NOLINT(misc-no-recursion) */
{
    if (level < 0) {
        return try_strains(state);
    }
    gs_element_step *step = state->step;
    const gs_stress_rule *rule = rule_at(step->course, level);
    double *x = &state->free_strain[level];
    double *stiffness = &step->memory.stiffness[level];
    bracket known = {NAN, NAN};
    const bool slack = gs_stress_norm(&step->from->reading.stress) == 0.0;
    const double reach = slack ? widest_gap : widest_search;
    double stride = 0.25 * step->size;
    double last_x = 0.0;
    double last_residual = 0.0;
    for (int iteration = 0; iteration < MAX_ITERATIONS && fabs(*x) < reach; iteration++) {
        const gs_step_outcome inner = meet_rules(state, level - 1);
        if (inner != GS_STEP_DONE) {
            return inner;
        }
        const gs_sym *stress = &step->to.reading.stress;
        const double residual = gs_rule_residual(rule, step->position + step->size, stress);
        if (iteration > 0 && *x != last_x) {
            *stiffness = (residual - last_residual) / (*x - last_x);
        }
        const double tolerance =
            iteration < EXACTING_ITERATIONS ? exact_tolerance : relaxed_tolerance;
        if (fabs(residual) <= tolerance * gs_stress_norm(stress) + 1e-9) {
            return GS_STEP_DONE;
        }
        *(residual < 0.0 ? &known.below : &known.above) = *x;
        const bool stalling = iteration > 3 && fabs(residual) > 0.5 * fabs(last_residual);
        last_x = *x;
        last_residual = residual;
        *x = next_guess(*x, residual, *stiffness, &known, stride, stalling);
        stride *= 3.0;
    }
    return GS_STEP_OFF_COURSE;
}

static gs_step_outcome solve(gs_element_step *step, int outermost)
{
    const int count = step->course->rule_count;
    search state = {.step = step};
    for (int level = 0; level < count; level++) {
        state.free_strain[level] = step->memory.rate[level] * step->size;
    }
    const gs_step_outcome outcome = meet_rules(&state, outermost);
    for (int level = 0; level < count; level++) {
        step->memory.rate[level] = state.free_strain[level] / step->size;
    }
    return outcome;
}

gs_step_outcome gs_step_solve(gs_element_step *step)
{
    return solve(step, step->course->rule_count - 1);
}

gs_step_outcome gs_step_land(gs_element_step *step)
{
    const gs_course *course = step->course;
    const double before = gs_rule_residual(&course->leader, 0.0, &step->from->reading.stress);
    const double after = gs_rule_residual(&course->leader, 0.0, &step->to.reading.stress);
    step->memory.stiffness[course->rule_count] = (after - before) / step->size;
    step->size *= before / (before - after);
    return solve(step, course->rule_count);
}

double gs_step_drift(const gs_element_step *step)
{
    const gs_course *course = step->course;
    /* Free strains that only keep a symmetry stay zero, and then nothing can drift. */
    bool solved_for_any = false;
    for (int level = 0; level < course->rule_count; level++) {
        solved_for_any = solved_for_any || step->memory.rate[level] != 0.0;
    }
    if (!solved_for_any) {
        return 0.0;
    }
    const gs_mat half = gs_mat_scale(0.5, &step->strain);
    gs_element_point middle;
    if (!gs_point_deform(step->model, step->from, &half, course, &middle)) {
        return HUGE_VAL;
    }
    double drift = 0.0;
    for (int level = 0; level < course->rule_count; level++) {
        const double residual = gs_rule_residual(
            &course->rules[level], step->position + 0.5 * step->size, &middle.reading.stress);
        drift = fmax(drift, fabs(residual));
    }
    return drift;
}
