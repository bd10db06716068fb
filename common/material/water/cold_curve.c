/* The cold curve of the water: compression from rest without heating (20). */
#include "water_law.h"

/* de/d(ln rho) = p / rho, without cavitation. */
static double cold_slope(const gs_water *water, double density, double energy)
{
    return gs_tillotson_of(water, density, energy).value / density;
}

/* Classical Runge-Kutta in steps of at most 2% in density, good to about 1e-8. */
static double integrate_cold_curve(const gs_water *water, double density)
{
    const double span = log(density / water->density);
    const int steps = 1 + (int)fmin(fabs(span) / 0.02, 500.0);
    const double h = span / steps;
    const double half_ratio = exp(0.5 * h);
    double energy = 0.0;
    double at = water->density;
    for (int step = 0; step < steps; step++) {
        const double middle = at * half_ratio;
        const double k1 = cold_slope(water, at, energy);
        const double k2 = cold_slope(water, middle, energy + 0.5 * h * k1);
        const double k3 = cold_slope(water, middle, energy + 0.5 * h * k2);
        at = middle * half_ratio;
        energy += h / 6.0 * (k1 + 2.0 * (k2 + k3) + cold_slope(water, at, energy + h * k3));
    }
    return energy;
}

/* Newton's method along the cold curve, whose slope is K_f. */
static gs_status find_on_cold_curve(const gs_water *water, double pressure, gs_water_state *state)
{
    gs_water_state at = {.density = water->density};
    for (int iteration = 0; iteration < 200; iteration++) {
        const gs_tillotson p = gs_tillotson_of(water, at.density, at.energy);
        const double change = (pressure - p.value) / (p.by_density + p.value * p.by_energy);
        if (fabs(change) < 1e-14) {
            *state = at;
            return GS_OK;
        }
        at.density *= 1.0 + gs_clamp(change, -0.2, 0.2);
        at.energy = integrate_cold_curve(water, at.density);
    }
    return GS_BAD_INPUT;
}

gs_status gs_water_state_at_pressure(const gs_water *water, double pressure, gs_water_state *state)
{
    if (!isfinite(pressure) || (pressure <= water->cavitation_pressure && pressure != 0.0)) {
        return GS_BAD_INPUT;
    }
    return find_on_cold_curve(water, pressure, state);
}

double gs_water_cold_energy(const gs_water *water, double density)
{
    gs_water_state onset;
    if (density >= water->density ||
        find_on_cold_curve(water, water->cavitation_pressure, &onset) != GS_OK ||
        density >= onset.density) {
        return integrate_cold_curve(water, density);
    }
    /* Beyond the onset of cavitation the pressure is constant. */
    const double held = water->cavitation == GS_CAVITATION_HOLD ? water->cavitation_pressure : 0.0;
    return onset.energy - held * (1.0 / density - 1.0 / onset.density);
}

double gs_water_temperature(const gs_water *water, const gs_water_state *state)
{
    if (water->thermal == GS_ISOTHERMAL) {
        return water->reference_temperature;
    }
    return water->reference_temperature +
           (state->energy - gs_water_cold_energy(water, state->density)) / water->heat_capacity;
}
