/* A whole fit: first estimates, least squares, and a verdict on each parameter. */
#ifndef GS_FIT_CALIBRATION_H
#define GS_FIT_CALIBRATION_H

#include "estimates.h"
#include "search.h"
#include "uncertainty.h"

typedef enum {
    GS_DETERMINED,
    GS_AT_BOUND,
    GS_IMPLAUSIBLE, /* beyond what sands have */
    GS_UNDETERMINED,
    GS_KEPT /* undetermined, and the starting value fits as well, so it stays */
} gs_fit_verdict;

typedef struct {
    gs_estimates estimates;
    gs_material material; /* the result */
    double misfit, starting_misfit;
    gs_uncertainty uncertainties[GS_MAX_UNKNOWNS];
    gs_fit_verdict verdicts[GS_MAX_UNKNOWNS];
    gs_objective objective; /* last evaluated at the result */
} gs_calibration;

/* The runs of any shots are kept in `run_folder`. `progress` may be NULL. Free the calibration
 * either way, before the problem. */
gs_status gs_calibrate(const gs_fit_problem *problem, const char *run_folder, FILE *progress,
                       gs_remarks *remarks, gs_calibration *calibration, gs_error *error);
void gs_calibration_free(gs_calibration *calibration);

/* Add a warning for each parameter and test that deserves one. */
void gs_calibration_cautions(const gs_calibration *calibration, gs_buffer *warnings);

#endif
