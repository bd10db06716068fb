#include "course.h"

#include "material/algebra.h"

#include <math.h>

/* Strain after which a stress counts as out of reach: when the specimen may change its shape
 * freely, and when the drive compacts it. */
static const double shearing_limit = 1.0;
static const double compaction_limit = 2.5;

static const gs_lab_vector stress_weights[] = {
    [GS_AXIAL] = {{1, 0, 0, 0}},
    [GS_RADIAL] = {{0, 0.5, 0.5, 0}},
    [GS_MEAN] = {{1.0 / 3, 1.0 / 3, 1.0 / 3, 0}},
    [GS_DEVIATOR] = {{1, -0.5, -0.5, 0}},
    [GS_LATERAL_Y] = {{0, 1, 0, 0}},
    [GS_LATERAL_Z] = {{0, 0, 1, 0}},
    [GS_LATERAL_SKEW] = {{0, 1, -1, 0}},
    [GS_SHEAR] = {{0, 0, 0, 1}},
};

typedef struct {
    gs_lab_vector axes[GS_CONDITION_COUNT];
    int count;
} basis;

static double dot(const gs_lab_vector *a, const gs_lab_vector *b)
{
    return a->c[0] * b->c[0] + a->c[1] * b->c[1] + a->c[2] * b->c[2] + a->c[3] * b->c[3];
}

static void add_scaled(gs_lab_vector *sum, double factor, const gs_lab_vector *term)
{
    for (int i = 0; i < GS_CONDITION_COUNT; i++) {
        sum->c[i] += factor * term->c[i];
    }
}

static gs_lab_vector weights_of(const gs_condition *condition)
{
    if (condition->kind == GS_STRAIN_TO && condition->combination == GS_MEAN) {
        return (gs_lab_vector){{1, 1, 1, 0}};
    }
    return stress_weights[condition->combination];
}

static gs_lab_vector lab_stress(const gs_sym *stress)
{
    const double *s = stress->c;
    return (gs_lab_vector){{-s[GS_XX], -s[GS_YY], -s[GS_ZZ], s[GS_XY]}};
}

double gs_stress_of(gs_combination combination, const gs_sym *stress)
{
    const gs_lab_vector components = lab_stress(stress);
    return dot(&stress_weights[combination], &components);
}

double gs_rule_residual(const gs_stress_rule *rule, double position, const gs_sym *stress)
{
    const gs_lab_vector components = lab_stress(stress);
    return dot(&rule->weights, &components) - rule->start - rule->slope * position;
}

void gs_add_strain(gs_mat *rate, double amount, const gs_lab_vector *direction)
{
    for (int i = 0; i < 3; i++) {
        rate->c[i][i] -= amount * direction->c[i];
    }
    rate->c[1][0] += amount * direction->c[3];
}

double gs_stretch_size(const gs_mat *strain)
{
    const gs_mat transpose = gs_mat_transpose(strain);
    const gs_mat stretch = gs_mat_combine(0.5, strain, 0.5, &transpose);
    return gs_mat_norm(&stretch);
}

double gs_course_duration(const gs_course *course, const gs_mat *strain)
{
    const gs_pacing *pacing = &course->pacing;
    switch (pacing->kind) {
    case GS_PACED_BY_DRIVE: {
        const gs_lab_vector weights = weights_of(&(gs_condition){pacing->drive, GS_STRAIN_TO, 0.0});
        const gs_lab_vector parts = {
            {strain->c[0][0], strain->c[1][1], strain->c[2][2], strain->c[0][1] + strain->c[1][0]}};
        return fabs(dot(&weights, &parts)) / pacing->value;
    }
    case GS_PACED_BY_STRETCH:
        return gs_stretch_size(strain) / pacing->value;
    case GS_PACED_BY_DURATION:
        return pacing->value * (course->length > 0.0 ? gs_mat_norm(strain) / course->length : 1.0);
    case GS_PACED_SLOWLY:
        break;
    }
    return HUGE_VAL;
}

/* Gram-Schmidt. The new axis changes this combination and none of those before it. */
static bool extend(basis *frame, const gs_lab_vector *weights, gs_lab_vector *axis)
{
    gs_lab_vector rest = *weights;
    for (int k = 0; k < frame->count; k++) {
        add_scaled(&rest, -dot(&rest, &frame->axes[k]), &frame->axes[k]);
    }
    const double size = sqrt(dot(&rest, &rest));
    *axis = (gs_lab_vector){{0}};
    if (size < 1e-9) {
        return false;
    }
    add_scaled(axis, 1.0 / size, &rest);
    frame->axes[frame->count++] = *axis;
    return true;
}

bool gs_leg_is_determinate(const gs_leg *leg)
{
    basis frame = {0};
    for (int k = 0; k < GS_CONDITION_COUNT && leg->kind == GS_LEG_CONTROLLED; k++) {
        const gs_lab_vector weights = weights_of(&leg->conditions[k]);
        gs_lab_vector axis;
        if (!extend(&frame, &weights, &axis)) {
            return false;
        }
    }
    return true;
}

/* The least strain that meets the conditions on strain. */
static gs_lab_vector prescribed_strain(const gs_leg *leg, const gs_specimen_strain *done,
                                       basis *frame)
{
    const gs_lab_vector so_far = {{done->axial, done->lateral_y, done->lateral_z, done->shear}};
    gs_lab_vector strain = {{0}};
    for (int k = 0; k < GS_CONDITION_COUNT; k++) {
        const gs_condition *condition = &leg->conditions[k];
        const gs_lab_vector weights = weights_of(condition);
        gs_lab_vector axis;
        if (condition->kind == GS_STRAIN_TO && extend(frame, &weights, &axis)) {
            const double missing =
                condition->target - dot(&weights, &so_far) - dot(&weights, &strain);
            add_scaled(&strain, missing / dot(&weights, &axis), &axis);
        }
    }
    return strain;
}

typedef struct {
    gs_condition condition; /* with its target filled in */
    double start, change;
} stress_ramp;

/* Confining stresses come first: they always respond to their strain, whereas shear stresses level
 * off, so they are the safer ones to solve for innermost. */
static int stress_ramps(const gs_leg *leg, const gs_sym *stress, const gs_sym *stage_stress,
                        stress_ramp ramps[GS_CONDITION_COUNT])
{
    static const gs_combination order[] = {GS_MEAN,  GS_RADIAL,   GS_LATERAL_Y,    GS_LATERAL_Z,
                                           GS_AXIAL, GS_DEVIATOR, GS_LATERAL_SKEW, GS_SHEAR};
    int count = 0;
    for (size_t rank = 0; rank < sizeof order / sizeof order[0]; rank++) {
        for (int k = 0; k < GS_CONDITION_COUNT; k++) {
            gs_condition condition = leg->conditions[k];
            if (condition.kind == GS_STRAIN_TO || condition.combination != order[rank]) {
                continue;
            }
            if (condition.kind == GS_STRESS_HELD) {
                condition.target = gs_stress_of(condition.combination, stage_stress);
            }
            const double start = gs_stress_of(condition.combination, stress);
            ramps[count++] = (stress_ramp){condition, start, condition.target - start};
        }
    }
    return count;
}

static void add_rule(gs_course *course, basis *frame, gs_stress_rule rule)
{
    if (extend(frame, &rule.weights, &rule.direction)) {
        course->rules[course->rule_count++] = rule;
    }
}

static void lead_by_strain(gs_course *course, basis *frame, const gs_lab_vector *strain,
                           const stress_ramp *ramps, int count)
{
    course->length = sqrt(dot(strain, strain));
    gs_add_strain(&course->drive, 1.0 / course->length, strain);
    for (int k = 0; k < count; k++) {
        add_rule(course, frame,
                 (gs_stress_rule){.weights = weights_of(&ramps[k].condition),
                                  .start = ramps[k].start,
                                  .slope = ramps[k].change / course->length});
    }
}

/* The stress that changes most leads. Each other one keeps in proportion, which is the same as
 * holding a combination of the two. */
static void lead_by_stress(gs_course *course, basis *frame, const stress_ramp *ramps, int count)
{
    const stress_ramp *lead = ramps;
    for (int k = 1; k < count; k++) {
        lead = fabs(ramps[k].change) > fabs(lead->change) ? &ramps[k] : lead;
    }
    if (lead->change == 0.0) {
        return;
    }
    const gs_lab_vector lead_weights = weights_of(&lead->condition);
    for (int k = 0; k < count; k++) {
        if (&ramps[k] != lead) {
            const double ratio = ramps[k].change / lead->change;
            gs_stress_rule rule = {.weights = weights_of(&ramps[k].condition),
                                   .start = ramps[k].start - ratio * lead->start};
            add_scaled(&rule.weights, -ratio, &lead_weights);
            add_rule(course, frame, rule);
        }
    }
    const double sense = copysign(1.0, lead->change);
    add_scaled(&course->leader.weights, sense, &lead_weights);
    course->leader.start = sense * lead->condition.target;
    course->led_by_stress = extend(frame, &course->leader.weights, &course->leader.direction);
    gs_add_strain(&course->drive, 1.0, &course->leader.direction);
    course->goal = lead->condition;
    const bool compacts = course->rule_count == 0 || lead->condition.combination == GS_MEAN;
    course->length = compacts ? compaction_limit : shearing_limit;
}

bool gs_course_plan(const gs_leg *leg, const gs_element_point *point, const gs_sym *stage_stress,
                    gs_course *course)
{
    *course = (gs_course){.drainage = leg->drainage, .pacing = leg->pacing};
    if (leg->kind == GS_LEG_RATE) {
        course->length = gs_mat_norm(&leg->matrix);
        if (course->length > 0.0) {
            course->drive = gs_mat_scale(1.0 / course->length, &leg->matrix);
        }
        return true;
    }
    if (!gs_leg_is_determinate(leg)) {
        return false;
    }
    basis frame = {0};
    const gs_lab_vector strain = prescribed_strain(leg, &point->stage_strain, &frame);
    stress_ramp ramps[GS_CONDITION_COUNT];
    const int count = stress_ramps(leg, &point->reading.stress, stage_stress, ramps);
    if (sqrt(dot(&strain, &strain)) > 1e-12) {
        lead_by_strain(course, &frame, &strain, ramps, count);
    } else if (count > 0) {
        lead_by_stress(course, &frame, ramps, count);
    }
    return true;
}
