#include "descent.h"

#include <cminpack.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIAL_STEPS = 80, WANTS_JACOBIAN = 2, GIVEN_SCALES = 2, OUT_OF_STEPS = 5, PATIENCE = 5 };

/* Far above the noise that adaptive steps leave in a simulation, and small against a code's range.
 */
static const double difference_step = 0.005;
/* Of a pull toward the starting guess, too weak to move a parameter that the data determine, but
 * enough to keep the others from drifting to a bound. */
static const double anchor_stiffness = 1e-4;
static const double cost_tolerance = 2e-4;
/* A descent that gains less than this share in PATIENCE iterations is only creeping. */
static const double least_gain = 0.03;
static const double hopeless_ratio = 100.0;
static const double noise_cost = 1e-4; /* of one test with a misfit of 1 % */
static const double code_tolerance = 1e-4;
static const double first_trust_radius = 1.0;
static const double invalid_residual = 1e3;

/* The depth of a shot is rough in the parameters, and each run is dear. So its differences are
 * wide, and a descent ends after two iterations that gain little, or once it is within that
 * roughness. */
enum { MAX_SHOT_TRIAL_STEPS = 20, SHOT_PATIENCE = 2 };
static const double shot_difference_step = 0.2;
static const double shot_least_gain = 0.1;
static const double shot_roughness = 2e-3; /* as a misfit */

/* MINPACK's variables are the codes less `origin`, so that its first trust region is ours. */
typedef struct {
    const gs_descent *descent;
    gs_sand_params params;
    double origin[GS_MAX_UNKNOWNS], anchor[GS_MAX_UNKNOWNS];
    double lowest_cost;
    int iteration;
    gs_candidate end;
    double recent_costs[PATIENCE]; /* at the last iterations, in a ring */
} context;

static void move_to(context *state, const double *x, double *codes)
{
    for (int k = 0; k < state->descent->unknowns->count; k++) {
        codes[k] = state->origin[k] + x[k];
    }
    gs_unknowns_decode(state->descent->unknowns, codes, &state->params);
}

static bool evaluate(context *state, const double *x, double *residuals)
{
    const gs_descent *descent = state->descent;
    gs_objective *objective = descent->objective;
    double codes[GS_MAX_UNKNOWNS] = {0};
    move_to(state, x, codes);
    const double cost = gs_objective_evaluate(objective, &state->params);
    for (size_t i = 0; i < objective->size; i++) {
        residuals[i] = isfinite(cost) ? objective->residuals[i] : invalid_residual;
    }
    for (int k = 0; k < descent->unknowns->count; k++) {
        residuals[objective->size + (size_t)k] = anchor_stiffness * (codes[k] - state->anchor[k]);
    }
    state->lowest_cost = fmin(state->lowest_cost, cost);
    objective->runner.task =
        gs_labelf("%s, iteration %d: misfit %.3g %%", descent->label, state->iteration,
                  100.0 * gs_objective_misfit(objective, state->lowest_cost));
    if (gs_progress_due(descent->progress)) {
        gs_progress_show(descent->progress, -1.0, "%s", objective->runner.task.text);
    }
    return isfinite(cost);
}

static bool is_hopeless(context *state)
{
    const gs_objective *objective = state->descent->objective;
    const bool shoots = gs_objective_shoots(objective);
    const int patience = shoots ? SHOT_PATIENCE : PATIENCE;
    double *slot = &state->recent_costs[state->iteration % patience];
    const bool creeping =
        state->lowest_cost > (1.0 - (shoots ? shot_least_gain : least_gain)) * *slot;
    *slot = state->lowest_cost;
    if (shoots && state->iteration > 0 &&
        gs_objective_misfit(objective, state->lowest_cost) < shot_roughness) {
        return true;
    }
    return state->iteration >= patience &&
           (creeping ||
            state->lowest_cost > hopeless_ratio * fmax(state->descent->cost_to_beat, noise_cost));
}

static int callback(void *data, int m, int n, const double *x, double *residuals, double *jacobian,
                    int rows, int request)
{
    context *state = data;
    const double step =
        gs_objective_shoots(state->descent->objective) ? shot_difference_step : difference_step;
    if (request != WANTS_JACOBIAN) {
        (void)evaluate(state, x, residuals);
    } else if (is_hopeless(state)) {
        return -1;
    }
    for (int k = 0; request == WANTS_JACOBIAN && k < n; k++) {
        double shifted[GS_MAX_UNKNOWNS] = {0};
        memcpy(shifted, x, (size_t)n * sizeof *x);
        shifted[k] += step;
        double *column = jacobian + (size_t)k * (size_t)rows;
        const bool valid = evaluate(state, shifted, column);
        for (int i = 0; i < m; i++) {
            column[i] = valid ? (column[i] - residuals[i]) / step : 0.0;
        }
        for (int other = 0; other <= k; other++) {
            double product = 0.0;
            for (int i = 0; i < m; i++) {
                product += column[i] * jacobian[(size_t)other * (size_t)rows + (size_t)i];
            }
            state->end.curvature[k][other] = state->end.curvature[other][k] = product;
        }
    }
    state->iteration += request == WANTS_JACOBIAN;
    return state->descent->objective->halted ? -1 : 0;
}

gs_candidate gs_descend(const gs_descent *descent, const gs_sand_params *from)
{
    gs_objective *objective = descent->objective;
    const int n = descent->unknowns->count;
    const size_t m = objective->size + (size_t)n;
    context state = {.descent = descent, .params = *from, .lowest_cost = HUGE_VAL};
    gs_unknowns_encode(descent->unknowns, from, state.origin);
    gs_unknowns_encode(descent->unknowns, &objective->problem->material.sand.params, state.anchor);

    double *memory = calloc(m + 1, (size_t)(n + 2) * sizeof *memory);
    objective->halted = objective->halted || !memory;
    double x[GS_MAX_UNKNOWNS] = {0};
    double work[5][GS_MAX_UNKNOWNS];
    int info = 0;
    if (memory && n > 0) {
        int pivots[GS_MAX_UNKNOWNS];
        int steps = 0;
        int jacobians = 0;
        for (int k = 0; k < n; k++) {
            work[0][k] = 1.0;
        }
        const bool shoots = gs_objective_shoots(objective);
        info = lmder(callback, &state, (int)m, n, x, memory, memory + 2 * m, (int)m,
                     shoots ? 0.1 * shot_least_gain : cost_tolerance,
                     shoots ? 0.05 * shot_difference_step : code_tolerance, 0.0,
                     shoots ? MAX_SHOT_TRIAL_STEPS : MAX_TRIAL_STEPS, work[0], GIVEN_SCALES,
                     first_trust_radius, 0, &steps, &jacobians, pivots, work[1], work[2], work[3],
                     work[4], memory + m);
    }
    free(memory);
    move_to(&state, x, work[0]);
    state.end.params = state.params;
    state.end.cost = gs_objective_evaluate(objective, &state.params);
    state.end.converged = info != OUT_OF_STEPS;
    return state.end;
}
