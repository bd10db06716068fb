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
static const double SCATTER = 0.025;

/* f(h) = f(0) + C h^p gives f(0) - f(h) = (f(h) - f(ratio h)) / (ratio^p - 1). */
static double remaining_change(double change, double ratio, double order)
{
    return change / (pow(ratio, order) - 1.0);
}

static double trusted_order(const gs_convergence *convergence)
{
    return fmin(convergence->order, TRUSTED_ORDER);
}

/* The last change may be small by chance, and the coarsest grid far off for reasons of its own. So
 * the first is extrapolated at the trusted order, and the whole spread only at the best. */
static double error_bar(const gs_convergence *found, double value, double last_change, double ratio)
{
    const double of_spread = remaining_change(found->spread, ratio * ratio, SCHEME_ORDER);
    if (found->trend == GS_UNCHANGING) {
        return found->spread;
    }
    if (found->trend != GS_CONVERGING) {
        const double first_order = remaining_change(found->spread, ratio * ratio, TRUSTED_ORDER);
        return fmax(SAFETY * fmax(found->spread, first_order), SCATTER * fabs(value));
    }
    const double bar =
        SAFETY * fmax(remaining_change(last_change, ratio, trusted_order(found)), of_spread);
    return found->order > SCHEME_ORDER ? fmax(bar, SCATTER * fabs(value)) : bar;
}

gs_convergence gs_judge_convergence(const double values[GS_GRID_COUNT], double ratio,
                                    double resolution)
{
    const double first = values[GS_MEDIUM] - values[GS_COARSE];
    const double second = values[GS_FINE] - values[GS_MEDIUM];
    gs_convergence found = {.order = NAN,
                            .extrapolated = NAN,
                            .spread = fmax(fmax(fabs(first), fabs(second)), fabs(first + second))};
    const double order = first * second > 0.0 ? log(first / second) / log(ratio) : 0.0;
    if (found.spread <= resolution) {
        found.trend = GS_UNCHANGING;
    } else if (order < LEAST_ORDER) {
        found.trend =
            found.spread <= SCATTER * fabs(values[GS_FINE]) ? GS_SCATTERING : GS_NOT_CONVERGING;
    } else {
        found.trend = GS_CONVERGING;
        found.order = order;
        found.extrapolated =
            values[GS_FINE] + remaining_change(second, ratio, fmin(order, SCHEME_ORDER));
    }
    found.error = fmax(error_bar(&found, values[GS_FINE], fabs(second), ratio), resolution);
    return found;
}

double gs_cell_share_for(const gs_convergence *convergence, double allowed)
{
    return pow(allowed / convergence->error, 1.0 / trusted_order(convergence));
}
