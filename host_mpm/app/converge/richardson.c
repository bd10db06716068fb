#include "richardson.h"

#include <math.h>

/* Below this order the extrapolation multiplies noise more than it removes error. */
static const double LEAST_ORDER = 0.5;
/* The scheme is of second order at best, so more is chance. */
static const double SCHEME_ORDER = 2.0;
/* Contact and shocks are of first order, and in the end the slowest error is what remains. */
static const double TRUSTED_ORDER = 1.0;
/* Roache's factor of safety for three grids. */
static const double SAFETY = 1.25;
/* Flowing sand scatters a result by up to this share from one grid to the next, and three runs may
 * agree by chance. Only a plausible order shows that they did not. */
static const double SCATTER = 0.029;
/* Relative to a value: a difference below this is round-off. */
static const double ROUND_OFF = 1e-9;

/* f(h) = f(0) + C h^p gives f(0) - f(h) = (f(h) - f(ratio h)) / (ratio^p - 1). */
static double remaining_change(double change, double ratio, double order)
{
    return change / (pow(ratio, order) - 1.0);
}

/* For runs whose changes shrink. The last may be small by chance, so the whole spread has a say,
 * but only at the best order: the coarsest grid may be far off for reasons of its own. */
static double settling_bar(double last_change, double spread, double ratio, double order)
{
    return fmax(SAFETY * remaining_change(fabs(last_change), ratio, order),
                remaining_change(spread, ratio * ratio, SCHEME_ORDER));
}

gs_convergence gs_judge_convergence(const double values[GS_GRID_COUNT], double ratio,
                                    gs_nature nature)
{
    const double first = values[GS_MEDIUM] - values[GS_COARSE];
    const double second = values[GS_FINE] - values[GS_MEDIUM];
    const double spread = fmax(fmax(fabs(first), fabs(second)), fabs(first + second));
    const double scatter = fmax(SCATTER * fabs(values[GS_FINE]), nature.least_scatter);
    gs_convergence found = {GS_UNCHANGING, NAN, NAN, spread, ROUND_OFF * fabs(values[GS_FINE])};
    if (spread <= found.error) {
        return found;
    }
    const double order = first * second > 0.0 ? log(first / second) / log(ratio) : 0.0;
    if (order >= LEAST_ORDER) {
        const double used = nature.is_peak ? SCHEME_ORDER : fmin(order, SCHEME_ORDER);
        found.trend = GS_CONVERGING;
        found.order = order;
        found.extrapolated = values[GS_FINE] + remaining_change(second, ratio, used);
        found.error = fmax(settling_bar(second, spread, ratio, used),
                           order > SCHEME_ORDER ? scatter : nature.least_scatter);
        return found;
    }
    /* Without a trend, a wider ratio between the grids says no more about the finest. */
    const double nearest = fmin(ratio, M_SQRT2);
    const bool wavers_less = first * second <= 0.0 && fabs(second) < fabs(first);
    found.trend = wavers_less ? GS_WAVERING : GS_NOT_CONVERGING;
    found.trend = spread <= scatter ? GS_SCATTERING : found.trend;
    found.error =
        fmax(scatter, wavers_less
                          ? settling_bar(second, spread, nearest, SCHEME_ORDER)
                          : fmax(spread, remaining_change(spread, ratio * ratio, TRUSTED_ORDER)));
    return found;
}

double gs_cell_share_for(const gs_convergence *convergence, double allowed)
{
    return pow(allowed / convergence->error, 1.0 / fmin(convergence->order, TRUSTED_ORDER));
}
