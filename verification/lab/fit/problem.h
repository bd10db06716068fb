/* A fit as its YAML file describes it. The keys are in docs/calibration.md. */
#ifndef GS_FIT_PROBLEM_H
#define GS_FIT_PROBLEM_H

#include "experiment.h"
#include "unknowns.h"

typedef struct {
    gs_material material; /* the starting guess */
    gs_unknowns unknowns;
    gs_experiment *experiments; /* the sieve curves, the fitted tests, then those only compared */
    size_t sieve_count, fitted_end, experiment_count;
} gs_fit_problem;

/* False after an error, which is in the document. Free the problem either way. */
bool gs_read_fit_problem(gs_node *map, gs_remarks *remarks, gs_fit_problem *problem);
void gs_fit_problem_free(gs_fit_problem *problem);

static inline bool gs_is_fitted(const gs_fit_problem *problem, const gs_experiment *test)
{
    return test->weight > 0.0 && problem->unknowns.count > 0;
}

static inline const char *gs_use_of_test(const gs_fit_problem *problem, const gs_experiment *test)
{
    return gs_is_fitted(problem, test) ? "fitted" : "predicted";
}

/* Among the fitted tests. */
bool gs_fit_has(const gs_fit_problem *problem, gs_experiment_type type);

#endif
