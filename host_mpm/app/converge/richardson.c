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

/* f(h) = f(0) + C h^p gives f(0) - f(h) = (f(h) - f(ratio h)) / (ratio^p - 1). */
static double remaining_change(double change, double ratio, double order)
{
    return change / (pow(ratio, order) - 1.0);
}

static double trusted_order(const gs_convergence *convergence)
{
    return fmin(convergence->order, TRUSTED_ORDER);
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
        found.trend = GS_NOT_CONVERGING;
    } else {
        found.trend = GS_CONVERGING;
        found.order = order;
        found.extrapolated =
            values[GS_FINE] + remaining_change(second, ratio, fmin(order, SCHEME_ORDER));
    }
    /* The whole spread is less noisy than the last change. */
    const double remaining = remaining_change(found.spread, ratio * ratio, trusted_order(&found));
    found.error =
        fmax(SAFETY * (found.trend == GS_CONVERGING ? remaining : fmax(remaining, found.spread)),
             resolution);
    return found;
}

double gs_cell_share_for(const gs_convergence *convergence, double allowed)
{
    return pow(allowed / convergence->error, 1.0 / trusted_order(convergence));
}
