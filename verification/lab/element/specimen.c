/* The built-in sand and water behind the driver's interface. */
#include "model.h"

#include <string.h>

typedef struct {
    gs_moist_state moist; /* only its sand counts while drained */
    bool sealed;
} specimen_state;

_Static_assert(sizeof(specimen_state) <= sizeof(gs_model_state), "the state must fit");

static gs_model_reading drained_reading(const gs_specimen *specimen, const gs_sand_state *state,
                                        const gs_sand_response *response)
{
    return (gs_model_reading){.stress = response->stress,
                              .breakage = state->breakage,
                              .porosity = response->porosity,
                              .inelastic_porosity = response->inelastic_porosity,
                              .temperature = response->temperature,
                              .water_density = specimen->fluid.water.density,
                              .saturation = specimen->saturation};
}

static gs_status start(const void *context, gs_model_state *stored, gs_model_reading *reading,
                       gs_error *error)
{
    const gs_specimen *specimen = context;
    specimen_state state = {0};
    gs_sand_response response = {0};
    gs_status status = gs_sand_initial_state(&specimen->sand, specimen->porosity,
                                             specimen->breakage, &state.moist.mixture.sand, error);
    if (status == GS_OK) {
        status = gs_sand_respond(&specimen->sand, &state.moist.mixture.sand, &response);
    }
    *reading = drained_reading(specimen, &state.moist.mixture.sand, &response);
    memcpy(stored, &state, sizeof state);
    return status;
}

static gs_status advance_undrained(const gs_specimen *specimen, const gs_model_step *step,
                                   specimen_state *state, gs_model_reading *reading)
{
    gs_moist_state *moist = &state->moist;
    gs_status status = GS_OK;
    if (!state->sealed) {
        const gs_sand_state dry = moist->mixture.sand;
        status = gs_moist_fill(&specimen->sand, &specimen->fluid, &dry, specimen->saturation, 0.0,
                               moist, NULL);
    }
    gs_moist_response response = {0};
    if (status == GS_OK) {
        status = gs_moist_update(&specimen->sand, &specimen->fluid, &specimen->control,
                                 &step->increment, step->duration, moist, &response, NULL);
    }
    *reading = drained_reading(specimen, &moist->mixture.sand, &response.mixture.sand);
    reading->stress = response.mixture.stress;
    reading->pore_pressure = response.mixture.pore_pressure;
    reading->saturation = response.saturation;
    if (response.saturation > 0.0) {
        reading->water_density = moist->mixture.water.density / response.saturation;
    }
    return status;
}

static gs_status advance(const void *context, const gs_model_step *step, gs_model_state *stored,
                         gs_model_reading *reading)
{
    const gs_specimen *specimen = context;
    specimen_state state;
    memcpy(&state, stored, sizeof state);
    gs_status status = GS_OK;
    if (step->drainage == GS_UNDRAINED) {
        status = advance_undrained(specimen, step, &state, reading);
    } else {
        gs_sand_response response = {0};
        status =
            gs_sand_update_timed(&specimen->sand, &specimen->control, &step->increment,
                                 step->duration, 0.0, &state.moist.mixture.sand, &response, NULL);
        *reading = drained_reading(specimen, &state.moist.mixture.sand, &response);
    }
    state.sealed = step->drainage == GS_UNDRAINED;
    memcpy(stored, &state, sizeof state);
    return status;
}

gs_specimen gs_specimen_of(const gs_sand *sand, double porosity, double breakage)
{
    gs_specimen specimen = {.sand = *sand,
                            .fluid = {gs_water_preset(), GS_STANDARD_GAS_PRESSURE},
                            .saturation = 1.0,
                            .porosity = porosity,
                            .breakage = breakage,
                            .control = gs_control_accurate()};
    specimen.fluid.water.thermal = sand->params.thermal;
    return specimen;
}

gs_model gs_specimen_model(const gs_specimen *specimen)
{
    return (gs_model){.context = specimen, .start = start, .advance = advance};
}
