/* Bounded least squares from one starting point: MINPACK's Levenberg-Marquardt method on the codes
 * of the unknowns. */
#ifndef GS_FIT_DESCENT_H
#define GS_FIT_DESCENT_H

#include "objective.h"

#include "toolkit/cli/progress.h"

typedef struct {
    gs_sand_params params;
    double cost;    /* of gs_objective_evaluate */
    bool converged; /* false if the descent ran out of iterations */
    double curvature[GS_MAX_UNKNOWNS][GS_MAX_UNKNOWNS]; /* J^T J in the codes, near the end */
} gs_candidate;

typedef struct {
    gs_objective *objective;
    const gs_unknowns *unknowns; /* those of the problem, or some of them */
    gs_progress_line *progress;
    const char *label;   /* for the progress line */
    double cost_to_beat; /* gives up early if it stays far above this */
} gs_descent;

gs_candidate gs_descend(const gs_descent *descent, const gs_sand_params *from);

#endif
