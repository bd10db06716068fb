/* Parameters of the water, and the single-point forms of its law. */
#include "material/error.h"
#include "material/parameters.h"
#include "water_kernel.h"
#include "water_law.h"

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
    gs_update_water_baseline(water, &batch, NULL);
    return response;
}

void gs_water_update_batch(const gs_water *water, gs_path path, const gs_water_batch *batch)
{
    GS_CHOOSE_PATH(gs_update_water, path)(water, batch, NULL);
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
