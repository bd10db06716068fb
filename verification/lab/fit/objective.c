#include "objective.h"

#include <stdlib.h>
#include <string.h>

/* The share of the breakage left to do that a test must do to count as crushing. */
static const double least_crushing = 0.02;

bool gs_objective_init(gs_objective *objective, const gs_fit_problem *problem)
{
    const size_t count = problem->experiment_count;
    *objective = (gs_objective){.problem = problem,
                                .scope = GS_SCOPE_FITTED,
                                .offsets = calloc(count + 1, sizeof(size_t)),
                                .predictions = calloc(count + 1, sizeof(gs_prediction))};
    if (!objective->offsets || !objective->predictions) {
        return false;
    }
    for (size_t i = problem->sieve_count; i < count; i++) {
        const gs_experiment *experiment = &problem->experiments[i];
        objective->size += experiment->readings.count * (size_t)experiment->axis_count;
        objective->offsets[i + 1] = objective->size;
    }
    objective->residuals = calloc(objective->size + 1, sizeof(double));
    return objective->residuals != NULL;
}

void gs_objective_free(gs_objective *objective)
{
    for (size_t i = 0; objective->predictions && i < objective->problem->experiment_count; i++) {
        gs_prediction_free(&objective->predictions[i]);
    }
    free(objective->predictions);
    free(objective->offsets);
    free(objective->residuals);
    *objective = (gs_objective){0};
}

/* A test of no weight keeps a trace of one, so that its misfit can still be told. */
double gs_residual_weight(const gs_experiment *experiment)
{
    return sqrt(fmax(experiment->weight, 1e-30) / (double)experiment->readings.count);
}

static bool is_in_scope(const gs_objective *objective, const gs_experiment *experiment)
{
    return objective->scope == GS_SCOPE_ALL ||
           (experiment->weight > 0.0 && (objective->scope == GS_SCOPE_FITTED || !experiment->shot));
}

bool gs_objective_shoots(const gs_objective *objective)
{
    return objective->scope != GS_SCOPE_LABORATORY && gs_fit_has(objective->problem, GS_SHOT);
}

double gs_objective_evaluate(gs_objective *objective, const gs_sand_params *params)
{
    const gs_fit_problem *problem = objective->problem;
    objective->evaluations++;
    memset(objective->residuals, 0, objective->size * sizeof *objective->residuals);
    double cost = 0.0;
    for (size_t i = problem->sieve_count; i < problem->experiment_count; i++) {
        const gs_experiment *experiment = &problem->experiments[i];
        if (!is_in_scope(objective, experiment)) {
            continue;
        }
        gs_sand_params simulated = *params;
        simulated.thermal = experiment->thermal;
        gs_sand sand;
        if (gs_sand_prepare(&simulated, &sand, NULL) != GS_OK) {
            objective->invalid++;
            return HUGE_VAL;
        }
        if (objective->halted ||
            !gs_predict(experiment, &sand, &objective->runner, &objective->predictions[i])) {
            objective->halted = true;
            return HUGE_VAL;
        }
        gs_find_residuals(experiment, &objective->predictions[i],
                          objective->residuals + objective->offsets[i]);
        const double weight = gs_residual_weight(experiment);
        for (size_t k = objective->offsets[i]; k < objective->offsets[i + 1]; k++) {
            objective->residuals[k] *= weight;
            cost += objective->residuals[k] * objective->residuals[k];
        }
    }
    return isfinite(cost) ? cost : HUGE_VAL;
}

double gs_objective_misfit(const gs_objective *objective, double cost)
{
    const gs_fit_problem *problem = objective->problem;
    double weight = 0.0;
    for (size_t i = problem->sieve_count; i < problem->experiment_count; i++) {
        const gs_experiment *experiment = &problem->experiments[i];
        weight += is_in_scope(objective, experiment) ? experiment->weight : 0.0;
    }
    return weight > 0.0 ? sqrt(cost / weight) : 0.0;
}

double gs_experiment_misfit(const gs_objective *objective, size_t index)
{
    const gs_experiment *experiment = &objective->problem->experiments[index];
    double sum = 0.0;
    for (size_t k = objective->offsets[index]; k < objective->offsets[index + 1]; k++) {
        sum += objective->residuals[k] * objective->residuals[k];
    }
    return sqrt(sum / (double)experiment->readings.count) / gs_residual_weight(experiment);
}

bool gs_tests_crush(const gs_objective *objective)
{
    for (size_t i = 0; i < objective->problem->experiment_count; i++) {
        const gs_element_history *history = &objective->predictions[i].history;
        if (history->count > 0 && objective->problem->experiments[i].weight > 0.0) {
            const double first = history->rows[0].reading.breakage;
            if (history->rows[history->count - 1].reading.breakage - first >
                least_crushing * (1.0 - first)) {
                return true;
            }
        }
    }
    return gs_objective_shoots(objective);
}
