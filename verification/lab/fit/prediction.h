/* What the model says of a laboratory test, and how far the readings lie from it. */
#ifndef GS_FIT_PREDICTION_H
#define GS_FIT_PREDICTION_H

#include "lab/element/driver.h"
#include "shot_runner.h"

typedef struct {
    double value[GS_MAX_AXES];
    double scaled[GS_MAX_AXES]; /* the same in the space of gs_fit_axis */
} gs_predicted_point;

/* Start from {0}; it may be filled again and again. */
typedef struct {
    bool sharp; /* in: lower the floors of the axes, as the small readings are good too */
    gs_predicted_point *points; /* a line for a curve, else one for each reading */
    size_t count, capacity;
    size_t branch_ends[GS_MAX_BRANCHES]; /* last point of each; the next starts there */
    gs_element_history history;          /* of a curve */
    gs_flights flights;                  /* of a shot */
    double porosity;                     /* of the stress-free specimen */
    bool complete;                       /* false if the model could not follow the test */
    gs_error failure;                    /* and why */
} gs_prediction;

/* A test that the model cannot finish is predicted as far as it goes. False if out of memory, or
 * if the runner of shots has failed. */
bool gs_predict(const gs_experiment *experiment, const gs_sand *sand, gs_shot_runner *runner,
                gs_prediction *prediction);
void gs_prediction_free(gs_prediction *prediction);

/* Fill residuals[readings][axes] with the way from each reading to the model, in scaled units. For
 * a curve that is to the nearest point of its branch, which allows for noise in the strains too. */
void gs_find_residuals(const gs_experiment *experiment, const gs_prediction *prediction,
                       double *residuals);

/* Root mean square of model less reading along one axis, at equal values of another, in SI. */
double gs_plain_misfit(const gs_experiment *experiment, const gs_prediction *prediction, int axis,
                       int matched_axis);

#endif
