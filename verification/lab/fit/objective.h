/* The misfit of a set of parameters to all the tests of a fit. */
#ifndef GS_FIT_OBJECTIVE_H
#define GS_FIT_OBJECTIVE_H

#include "prediction.h"
#include "problem.h"

/* Which tests an evaluation runs. The others have residuals of zero. */
typedef enum {
    GS_SCOPE_LABORATORY, /* the fitted ones but for shots, which take far longer */
    GS_SCOPE_FITTED,
    GS_SCOPE_ALL
} gs_scope;

typedef struct {
    const gs_fit_problem *problem;
    gs_scope scope;
    gs_shot_runner runner;
    size_t size;                /* of the residuals */
    size_t *offsets;            /* [experiments + 1] into them; a sieve curve has none */
    double *residuals;          /* of the last evaluation, weighted */
    gs_prediction *predictions; /* [experiments] of the last evaluation */
    long evaluations;
    long invalid; /* of those, how many were of parameters outside their valid ranges */
    bool halted;  /* memory ran out, or the runner failed */
} gs_objective;

/* False if out of memory. Free it either way. */
bool gs_objective_init(gs_objective *objective, const gs_fit_problem *problem);
void gs_objective_free(gs_objective *objective);

/* Whether an evaluation runs shots, and so is slow and somewhat rough. */
bool gs_objective_shoots(const gs_objective *objective);

/* The sum of the squared residuals: each test adds its weight times its mean square distance from
 * the model, however many readings it has. HUGE_VAL, and no residuals, for invalid parameters. */
double gs_objective_evaluate(gs_objective *objective, const gs_sand_params *params);

/* Such a sum as a root mean square distance, which reads as a relative error. */
double gs_objective_misfit(const gs_objective *objective, double cost);

/* The same for one test in the last evaluation, whatever its weight. */
double gs_experiment_misfit(const gs_objective *objective, size_t index);

/* What the residuals of a test were multiplied by. */
double gs_residual_weight(const gs_experiment *experiment);

/* Whether any fitted test of the last evaluation breaks enough grains to show E_c. A shot is taken
 * to, and left to the uncertainty. */
bool gs_tests_crush(const gs_objective *objective);

#endif
