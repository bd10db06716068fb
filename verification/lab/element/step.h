/* One step along a course: finds the free strains that keep the stresses on it. */
#ifndef GS_ELEMENT_STEP_H
#define GS_ELEMENT_STEP_H

#include "course.h"

typedef enum {
    GS_STEP_DONE,
    GS_STEP_OFF_COURSE, /* no strain gives the stress asked for */
    GS_STEP_REFUSED     /* by the model */
} gs_step_outcome;

/* What one step learns for the next, for each rule and then the leader. Start from all zeros. */
typedef struct {
    double rate[GS_CONDITION_COUNT + 1];      /* free strain for each unit of position */
    double stiffness[GS_CONDITION_COUNT + 1]; /* d residual / d free strain; 0 if unknown */
} gs_step_memory;

typedef struct {
    const gs_model *model;
    const gs_course *course;
    const gs_element_point *from;
    double position, size;
    gs_step_memory memory; /* in, out */
    gs_mat strain;         /* out: A of F <- exp(A) F */
    gs_element_point to;   /* out */
} gs_element_step;

gs_step_outcome gs_step_solve(gs_element_step *step);

/* After a step that took the leader past its target: shorten it to end there. */
gs_step_outcome gs_step_land(gs_element_step *step);

/* How far the stresses are off course halfway through a solved step [Pa]. */
double gs_step_drift(const gs_element_step *step);

/* Take a point through F <- exp(strain) F. False, with `to` of no use, if the model refuses. */
bool gs_point_deform(const gs_model *model, const gs_element_point *from, const gs_mat *strain,
                     const gs_course *course, gs_element_point *to);

double gs_stress_norm(const gs_sym *stress);

#endif
