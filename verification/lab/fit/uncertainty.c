/* The covariance is H^-1 N H^-1, with H the sum over the tests of J^T J, and N the same sum with
 * each term times the variance of that test's residuals.
 *
 * Noise averages out over the readings, but an error of the model does not. The fit hides the part
 * of that error which a change of parameters can mimic, and leaves the rest in view. So the hidden
 * part is taken to be as large as the visible one: the whole sum of squares that is not noise goes
 * into the variance, undivided by the number of readings. */
#include "uncertainty.h"

#include "material/algebra.h"

#include <stdlib.h>
#include <string.h>

/* Large, so that the noise of adaptive steps does not pass for sensitivity. */
static const double relative_step = 0.04;
static const double porosity_step = 0.005;
/* Shots are rougher still, and change little with a parameter that spans decades. */
static const double shot_step_ratio = 2.5;
static const double wide_shot_step_ratio = 9.0;
/* A gauge that is off by a constant factor leaves no misfit at all, and moves the parameters by
 * about that much. Few are calibrated better than this. */
static const double calibration_error = 0.01;
/* How many half waves along a record still count as smooth. */
enum { SMOOTH_WAVES = 3, FEWEST_TO_SHOW_NOISE = 8 };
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

/* Of one test's weighted residuals. */
typedef struct {
    double noise;      /* variance of one residual */
    double systematic; /* sum of squares */
} scatter;

/* The sum of squares of a series that lies in its mean and its first few cosines. */
static double smooth_squares(const double *series, size_t count, size_t stride)
{
    double squares = 0.0;
    for (int waves = 0; waves < SMOOTH_WAVES; waves++) {
        double part = 0.0;
        for (size_t row = 0; row < count; row++) {
            part += series[row * stride] * cos(M_PI * waves * ((double)row + 0.5) / (double)count);
        }
        squares += (waves > 0 ? 2.0 : 1.0) * part * part / (double)count;
    }
    return squares;
}

/* Noise shows in the differences between neighbours. What is systematic shows in two ways, as
 * smooth waves beyond the noise's share of them, and as a sum of squares clearly beyond the
 * noise's. */
static scatter scatter_of(const gs_objective *objective, size_t index)
{
    const gs_experiment *experiment = &objective->problem->experiments[index];
    const size_t axes = (size_t)experiment->axis_count;
    const size_t count = experiment->readings.count;
    const double *residuals = objective->residuals + objective->offsets[index];
    const double rows = (double)count;
    double squares = 0.0;
    double differences = 0.0;
    for (size_t k = 0; k < count * axes; k++) {
        const double difference = k >= axes ? residuals[k] - residuals[k - axes] : 0.0;
        squares += residuals[k] * residuals[k];
        differences += difference * difference;
    }
    const double least = pow(least_noise * gs_residual_weight(experiment), 2.0);
    if (count < FEWEST_TO_SHOW_NOISE || experiment->shot) {
        return (scatter){least, squares};
    }
    const double row_noise = 0.5 * differences / (rows - 1.0);
    double smooth = -SMOOTH_WAVES * row_noise;
    /* A residual has no part along the curve, or along the first axis of a relation. */
    double directions = -1.0;
    for (size_t axis = 0; axis < axes; axis++) {
        smooth += smooth_squares(residuals + axis, count, axes);
        directions += experiment->axes[axis].compared_only ? 0.0 : 1.0;
    }
    const double excess = squares - (rows + 2.0 * sqrt(rows)) * row_noise;
    return (scatter){fmax(row_noise / directions, least), fmax(fmax(smooth, excess), 0.0)};
}

/* Central differences, or one-sided at a bound. `centre` holds the residuals at `params`. */
static void differentiate(gs_objective *objective, const gs_unknown *unknown,
                          const gs_sand_params *params, const double *centre, double *column)
{
    const size_t member = unknown->parameter->offset;
    const bool porosity =
        member == GS_MEMBER(porosity_lower) || member == GS_MEMBER(porosity_upper);
    const double shot_ratio =
        isfinite(unknown->parameter->upper) ? shot_step_ratio : wide_shot_step_ratio;
    const double step = (porosity ? porosity_step : relative_step) *
                        (gs_objective_shoots(objective) ? shot_ratio : 1.0);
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
    for (size_t test = problem->sieve_count; test < problem->fitted_end; test++) {
        least_variance = fmin(least_variance, variances[test]);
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
        *entry =
            (gs_uncertainty){.relative = solved && covariance.c[a][a] > 0.0
                                             ? hypot(sqrt(covariance.c[a][a]), calibration_error)
                                             : widest_uncertainty,
                             .alone = sqrt(noise->c[a][a]) / curvature->c[a][a],
                             .partner = -1,
                             .rival = NAN};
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
    objective->halted = objective->halted || !jacobian;
    if (jacobian && n > 0 && isfinite(gs_objective_evaluate(objective, params))) {
        double *centre = jacobian + n * size;
        double *variances = centre + size;
        memcpy(centre, objective->residuals, size * sizeof *centre);
        for (size_t test = problem->sieve_count; test < problem->fitted_end; test++) {
            const scatter found = scatter_of(objective, test);
            variances[test] = found.noise + found.systematic;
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

void gs_allow_for_rivals(gs_objective *objective, const gs_sand_params *best,
                         const gs_sand_params *rivals, int count, gs_uncertainty *uncertainties)
{
    const gs_fit_problem *problem = objective->problem;
    const double least_cost = gs_objective_evaluate(objective, best);
    double one_deviation = 0.0; /* the rise of the cost that stands for it */
    for (size_t test = problem->sieve_count; test < problem->fitted_end; test++) {
        const scatter found = scatter_of(objective, test);
        one_deviation += found.noise + found.systematic;
    }
    for (const gs_sand_params *rival = rivals; rival < rivals + count; rival++) {
        const double rise = gs_objective_evaluate(objective, rival) - least_cost;
        const double deviations = sqrt(fmax(rise / one_deviation, 1.0));
        for (int k = 0; k < problem->unknowns.count && deviations <= 2.0; k++) {
            const gs_unknown *unknown = &problem->unknowns.items[k];
            const double gap = fabs(gs_unknown_get(unknown, rival) - gs_unknown_get(unknown, best));
            const double scale =
                fmin(gs_unknown_scale(unknown, best), gs_unknown_scale(unknown, rival));
            if (gap / scale / deviations > uncertainties[k].relative) {
                uncertainties[k].relative = gap / scale / deviations;
                uncertainties[k].rival = gs_unknown_get(unknown, rival);
            }
        }
    }
}
