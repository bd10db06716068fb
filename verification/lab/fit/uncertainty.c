/* The covariance is H^-1 N H^-1, with H the sum over the tests of J^T J, and N the same sum with
 * each term times the variance of that test's residuals. Where the model misses a curve
 * systematically, neighbouring residuals are alike and count as fewer readings. */
#include "uncertainty.h"

#include "material/algebra.h"

#include <stdlib.h>
#include <string.h>

/* Large, so that the noise of adaptive steps does not pass for sensitivity. */
static const double relative_step = 0.04;
static const double porosity_step = 0.005;
/* No reading is taken to be better than this. */
static const double least_noise = 0.005;
/* The relative uncertainty of a parameter that changes nothing. */
static const double widest_uncertainty = 1e3;

typedef struct {
    double c[GS_MAX_UNKNOWNS][GS_MAX_UNKNOWNS];
} square;

double gs_unknown_scale(const gs_unknown *unknown, const gs_sand_params *params)
{
    return fmax(gs_unknown_get(unknown, params), unknown->parameter->lower_allowed ? 0.05 : 0.0);
}

/* The variance of a weighted residual, as if the readings were independent. */
static double effective_variance(const gs_objective *objective, size_t index)
{
    const gs_experiment *experiment = &objective->problem->experiments[index];
    const size_t axes = (size_t)experiment->axis_count;
    const double *residuals = objective->residuals + objective->offsets[index];
    const double rows = (double)experiment->readings.count;
    double sum = 0.0;
    double lagged = 0.0;
    for (size_t k = 0; k < experiment->readings.count * axes; k++) {
        sum += residuals[k] * residuals[k];
        lagged += k >= axes ? residuals[k] * residuals[k - axes] : 0.0;
    }
    const double likeness = sum > 0.0 ? fmax(lagged / sum, 0.0) : 0.0;
    const double inflation = fmin((1.0 + likeness) / (1.0 - likeness), rows);
    const double least = least_noise * gs_residual_weight(experiment);
    /* A residual has no part along the curve, or along the first axis of a relation. */
    return fmax(inflation * sum / (rows * (double)(axes - 1)), least * least);
}

/* Central differences, or one-sided at a bound. `centre` holds the residuals at `params`. */
static void differentiate(gs_objective *objective, const gs_unknown *unknown,
                          const gs_sand_params *params, const double *centre, double *column)
{
    const size_t member = unknown->parameter->offset;
    const bool porosity =
        member == GS_MEMBER(porosity_lower) || member == GS_MEMBER(porosity_upper);
    const double step = porosity ? porosity_step : relative_step;
    int sides = 0;
    for (int side = -1; side <= 1; side += 2) {
        gs_sand_params shifted = *params;
        gs_unknown_set(unknown,
                       gs_unknown_get(unknown, params) +
                           side * step * gs_unknown_scale(unknown, params),
                       &shifted);
        gs_sand sand;
        if (gs_sand_prepare(&shifted, &sand, NULL) == GS_OK &&
            isfinite(gs_objective_evaluate(objective, &shifted))) {
            sides++;
            for (size_t i = 0; i < objective->size; i++) {
                column[i] += side * (objective->residuals[i] - centre[i]) / step;
            }
        }
    }
    for (size_t i = 0; sides == 2 && i < objective->size; i++) {
        column[i] *= 0.5;
    }
}

static void sum_products(const gs_objective *objective, int n, const double *jacobian,
                         const double *variances, square *curvature, square *noise)
{
    const gs_fit_problem *problem = objective->problem;
    double least_variance = 1.0;
    for (size_t test = problem->sieve_count; test < problem->experiment_count; test++) {
        least_variance = problem->experiments[test].weight > 0.0
                             ? fmin(least_variance, variances[test])
                             : least_variance;
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                double product = 0.0;
                for (size_t i = objective->offsets[test]; i < objective->offsets[test + 1]; i++) {
                    product += jacobian[(size_t)a * objective->size + i] *
                               jacobian[(size_t)b * objective->size + i];
                }
                curvature->c[a][b] += product;
                noise->c[a][b] += variances[test] * product;
            }
        }
    }
    /* One very vague reading of each parameter keeps H regular. */
    for (int a = 0; a < n; a++) {
        const double vague = fmax(least_variance / (widest_uncertainty * widest_uncertainty),
                                  1e-13 * curvature->c[a][a]);
        curvature->c[a][a] += vague;
        noise->c[a][a] += least_variance * vague;
    }
}

/* Replace N, which is symmetric, by H^-1 N H^-1. */
static bool sandwich(const square *curvature, int n, square *noise)
{
    const gs_lapack_int order = {.value = n};
    const gs_lapack_int rows = {.value = GS_MAX_UNKNOWNS};
    gs_lapack_int info = {0};
    for (int pass = 0; pass < 2 && info.value == 0; pass++) {
        square factors = *curvature;
        square solved = *noise;
        dposv_("L", &order, &order, &factors.c[0][0], &rows, &solved.c[0][0], &rows, &info, 1);
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                noise->c[a][b] = solved.c[b][a];
            }
        }
    }
    return info.value == 0;
}

static void summarise(const square *curvature, const square *noise, int n,
                      gs_uncertainty *uncertainties)
{
    square covariance = *noise;
    const bool solved = sandwich(curvature, n, &covariance);
    for (int a = 0; a < n; a++) {
        gs_uncertainty *entry = &uncertainties[a];
        *entry = (gs_uncertainty){.relative = solved && covariance.c[a][a] > 0.0
                                                  ? sqrt(covariance.c[a][a])
                                                  : widest_uncertainty,
                                  .alone = sqrt(noise->c[a][a]) / curvature->c[a][a],
                                  .partner = -1};
        for (int b = 0; solved && b < n; b++) {
            const double correlation =
                covariance.c[a][b] / sqrt(covariance.c[a][a] * covariance.c[b][b]);
            if (b != a && fabs(correlation) > fabs(entry->correlation)) {
                entry->partner = b;
                entry->correlation = correlation;
            }
        }
    }
}

void gs_estimate_uncertainty(gs_objective *objective, const gs_unknowns *unknowns,
                             const gs_sand_params *params, gs_uncertainty *uncertainties)
{
    const gs_fit_problem *problem = objective->problem;
    const size_t n = (size_t)unknowns->count;
    const size_t size = objective->size;
    double *jacobian = calloc((n + 1) * size + problem->experiment_count, sizeof *jacobian);
    objective->out_of_memory = objective->out_of_memory || !jacobian;
    if (jacobian && n > 0 && isfinite(gs_objective_evaluate(objective, params))) {
        double *centre = jacobian + n * size;
        double *variances = centre + size;
        memcpy(centre, objective->residuals, size * sizeof *centre);
        for (size_t test = problem->sieve_count; test < problem->experiment_count; test++) {
            variances[test] = effective_variance(objective, test);
        }
        for (size_t k = 0; k < n; k++) {
            differentiate(objective, &unknowns->items[k], params, centre, jacobian + k * size);
        }
        square curvature = {0};
        square noise = {0};
        sum_products(objective, unknowns->count, jacobian, variances, &curvature, &noise);
        summarise(&curvature, &noise, unknowns->count, uncertainties);
    }
    free(jacobian);
}
