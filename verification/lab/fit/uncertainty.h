/* How well the data fix each parameter, from the curvature of the misfit at its minimum. */
#ifndef GS_FIT_UNCERTAINTY_H
#define GS_FIT_UNCERTAINTY_H

#include "objective.h"

typedef struct {
    double relative;    /* standard uncertainty over gs_unknown_scale */
    double alone;       /* the same if all the others were known */
    int partner;        /* the unknown most correlated with this one, or -1 */
    double correlation; /* with the partner */
    double rival;       /* a far value that fits about as well, or NaN */
} gs_uncertainty;

/* The value, or for one that may be zero, at least a small typical size. */
double gs_unknown_scale(const gs_unknown *unknown, const gs_sand_params *params);

/* One for each unknown. Sets objective->halted if it runs out. */
void gs_estimate_uncertainty(gs_objective *objective, const gs_unknowns *unknowns,
                             const gs_sand_params *params, gs_uncertainty *uncertainties);

/* The curvature knows of one minimum alone. Widen the uncertainties to reach any of these other
 * parameters that fit about as well. */
void gs_allow_for_rivals(gs_objective *objective, const gs_sand_params *best,
                         const gs_sand_params *rivals, int count, gs_uncertainty *uncertainties);

#endif
