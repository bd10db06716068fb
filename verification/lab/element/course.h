/* A leg in the form that the driver follows: a strain that it steps along, and free strains that
 * it solves for, one for each stress that must stay on course.
 *
 * Even a leg that ends on a stress is driven by strain, with that stress as the `leader` that says
 * when to stop. So zero stiffness, a plateau and softening need no special care. */
#ifndef GS_ELEMENT_COURSE_H
#define GS_ELEMENT_COURSE_H

#include "driver.h"

/* xx, yy, zz (compression positive) and shear, of a strain, a stress or the weights of either. */
typedef struct {
    double c[GS_CONDITION_COUNT];
} gs_lab_vector;

/* weights . stress = start + slope * position. More strain along `direction` raises the left. */
typedef struct {
    gs_lab_vector weights, direction;
    double start, slope;
} gs_stress_rule;

typedef struct {
    gs_mat drive;  /* velocity gradient for each unit of position; position is a strain */
    double length; /* position at the end, or at which to give up on the leader */
    gs_stress_rule rules[GS_CONDITION_COUNT]; /* the first is solved innermost */
    int rule_count;
    bool led_by_stress;
    gs_stress_rule leader; /* negative until the leg is done */
    gs_condition goal;     /* the leader as the user gave it */
    gs_drainage drainage;
    gs_pacing pacing;
} gs_course;

/* A specimen in mid-test. */
typedef struct {
    gs_model_state state;
    gs_model_reading reading;
    gs_mat gradient;
    gs_specimen_strain strain, stage_strain;
    double time, strain_rate; /* as in gs_element_row */
} gs_element_point;

/* False if the conditions of the leg depend on each other. */
bool gs_course_plan(const gs_leg *leg, const gs_element_point *point, const gs_sym *stage_stress,
                    gs_course *course);

/* The time that a step F <- exp(strain) F takes. */
double gs_course_duration(const gs_course *course, const gs_mat *strain);

/* sqrt(D:D) times that time. */
double gs_stretch_size(const gs_mat *strain);

bool gs_leg_is_determinate(const gs_leg *leg);

double gs_stress_of(gs_combination combination, const gs_sym *stress);
double gs_rule_residual(const gs_stress_rule *rule, double position, const gs_sym *stress);
void gs_add_strain(gs_mat *rate, double amount, const gs_lab_vector *direction);

#endif
