/* Parameters of the water, its cold curve, and the single-point forms of its law. */
#include "material/error.h"
#include "material/maths/paths.h"
#include "water_law.h"
#include "material/parameters.h"

#define NOT_POSITIVE -HUGE_VAL, 0.0, false, true

static const gs_parameter parameters[GS_WATER_PARAMETER_COUNT] = {
    GS_PARAMETER(gs_water, density, GS_BOUNDS_POSITIVE, 1, -3, 0, 0),
    GS_PARAMETER(gs_water, viscosity, GS_BOUNDS_NOT_NEGATIVE, 1, -1, -1, 0),
    GS_PARAMETER(gs_water, heat_capacity, GS_BOUNDS_POSITIVE, 0, 2, -2, -1),
    GS_PARAMETER(gs_water, reference_temperature, GS_BOUNDS_POSITIVE, 0, 0, 0, 1),
    GS_PARAMETER(gs_water, reference_energy, GS_BOUNDS_POSITIVE, 0, 2, -2, 0),
    GS_PARAMETER(gs_water, tillotson_a, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_water, tillotson_b, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_water, bulk_modulus, GS_BOUNDS_POSITIVE, 1, -1, -2, 0),
    GS_PARAMETER(gs_water, stiffening_modulus, GS_BOUNDS_NOT_NEGATIVE, 1, -1, -2, 0),
    GS_PARAMETER(gs_water, tillotson_alpha, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_water, tillotson_beta, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_water, boiling_density, GS_BOUNDS_POSITIVE, 1, -3, 0, 0),
    GS_PARAMETER(gs_water, boiling_energy, GS_BOUNDS_POSITIVE, 0, 2, -2, 0),
    GS_PARAMETER(gs_water, vapour_energy, GS_BOUNDS_POSITIVE, 0, 2, -2, 0),
    GS_PARAMETER(gs_water, cavitation_pressure, NOT_POSITIVE, 1, -1, -2, 0)};

const gs_parameter *gs_water_parameters(void)
{
    return parameters;
}

/* As used by Baumgarten et al. */
gs_water gs_water_preset(void)
{
    return (gs_water){.density = 998.0,
                      .viscosity = 8.9e-4,
                      .heat_capacity = 3690.0,
                      .reference_temperature = 298.0,
                      .reference_energy = 7e6,
                      .tillotson_a = 0.7,
                      .tillotson_b = 0.15,
                      .bulk_modulus = 2.18e9,
                      .stiffening_modulus = 1.325e10,
                      .tillotson_alpha = 10.0,
                      .tillotson_beta = 5.0,
                      .boiling_density = 958.0,
                      .boiling_energy = 4.2e5,
                      .vapour_energy = 2.5e6,
                      .cavitation_pressure = -2.5e7,
                      .cavitation = GS_CAVITATION_RELEASE,
                      .thermal = GS_ADIABATIC};
}

gs_status gs_water_check(const gs_water *water, gs_error *error)
{
    for (int k = 0; k < GS_WATER_PARAMETER_COUNT; k++) {
        if (gs_parameter_check(&parameters[k], water, error) != GS_OK) {
            return GS_BAD_INPUT;
        }
    }
    if (water->boiling_density >= water->density) {
        return gs_fail(error, GS_BAD_INPUT,
                       "boiling_density is %g, but must be below the density, which is %g",
                       water->boiling_density, water->density);
    }
    if (water->vapour_energy <= water->boiling_energy) {
        return gs_fail(error, GS_BAD_INPUT,
                       "vapour_energy is %g, but must be above boiling_energy, which is %g",
                       water->vapour_energy, water->boiling_energy);
    }
    if (water->cavitation != GS_CAVITATION_RELEASE && water->cavitation != GS_CAVITATION_HOLD) {
        return gs_fail(error, GS_BAD_INPUT, "cavitation must be release or hold");
    }
    if (water->thermal != GS_ADIABATIC && water->thermal != GS_ISOTHERMAL) {
        return gs_fail(error, GS_BAD_INPUT, "thermal must be adiabatic or isothermal");
    }
    return GS_OK;
}

gs_water_response gs_water_respond(const gs_water *water, const gs_water_state *state)
{
    gs_water_points point = {.density = state->density,
                             .energy = state->energy,
                             .cavitated = ~gs_below(state->cavitated, 0.5)};
    gs_water_evaluate(water, &point);
    return (gs_water_response){point.pressure, point.bulk_modulus};
}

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

gs_water_response gs_water_update(const gs_water *water, double new_density, gs_water_state *state)
{
    gs_water_response response = {0};
    const gs_water_batch batch = {.count = 1,
                                  .new_density = &new_density,
                                  .density = &state->density,
                                  .energy = &state->energy,
                                  .cavitated = &state->cavitated,
                                  .pressure = &response.pressure,
                                  .bulk_modulus = &response.bulk_modulus};
    gs_update_water_baseline(water, &batch);
    return response;
}

void gs_water_update_batch(const gs_water *water, gs_path path, const gs_water_batch *batch)
{
    GS_CHOOSE_PATH(gs_update_water, path)(water, batch);
}

gs_sym gs_water_viscous_stress(const gs_water *water, double solid_fraction,
                               const gs_sym *deformation_rate)
{
    gs_syms rate;
    memcpy(rate.c, deformation_rate->c, sizeof rate.c);
    const gs_syms stress = gs_viscous_stress(water, solid_fraction, &rate);
    gs_sym result;
    memcpy(result.c, stress.c, sizeof result.c);
    return result;
}

double gs_water_drag(const gs_water *water, double solid_fraction, double grain_size)
{
    return gs_drag(water, solid_fraction, 1.0 / (grain_size * grain_size));
}
