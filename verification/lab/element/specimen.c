/* The built-in sand and water behind the driver's interface. */
#include "model.h"

#include <grainshock/undrained.h>

#include <string.h>

typedef struct {
    gs_undrained_state mixture; /* only its sand counts while drained */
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
                              .water_density = specimen->water.density};
}

static gs_status start(const void *context, gs_model_state *stored, gs_model_reading *reading,
                       gs_error *error)
{
    const gs_specimen *specimen = context;
    specimen_state state = {0};
    gs_sand_response response = {0};
    gs_status status = gs_sand_initial_state(&specimen->sand, specimen->porosity,
                                             specimen->breakage, &state.mixture.sand, error);
    if (status == GS_OK) {
        status = gs_sand_respond(&specimen->sand, &state.mixture.sand, &response);
    }
    *reading = drained_reading(specimen, &state.mixture.sand, &response);
    memcpy(stored, &state, sizeof state);
    return status;
}

static gs_status advance_undrained(const gs_specimen *specimen, const gs_mat *increment,
                                   specimen_state *state, gs_model_reading *reading)
{
    gs_undrained_state *mixture = &state->mixture;
    gs_status status = GS_OK;
    if (!state->sealed) {
        const gs_sand_state dry = mixture->sand;
        status = gs_undrained_saturate(&specimen->sand, &specimen->water, &dry, 0.0, mixture, NULL);
    }
    gs_undrained_response response = {0};
    if (status == GS_OK) {
        status = gs_undrained_update(&specimen->sand, &specimen->water, &specimen->control,
                                     increment, 0.0, mixture, &response, NULL);
    }
    *reading = drained_reading(specimen, &mixture->sand, &response.sand);
    reading->stress = response.stress;
    reading->pore_pressure = response.pore_pressure;
    reading->water_density = mixture->water.density;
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
        status = advance_undrained(specimen, &step->increment, &state, reading);
    } else {
        gs_sand_response response = {0};
        status = gs_sand_update(&specimen->sand, &specimen->control, &step->increment, 0.0,
                                &state.mixture.sand, &response, NULL);
        *reading = drained_reading(specimen, &state.mixture.sand, &response);
    }
    state.sealed = step->drainage == GS_UNDRAINED;
    memcpy(stored, &state, sizeof state);
    return status;
}

gs_specimen gs_specimen_of(const gs_sand *sand, double porosity, double breakage)
{
    gs_specimen specimen = {.sand = *sand,
                            .water = gs_water_preset(),
                            .porosity = porosity,
                            .breakage = breakage,
                            .control = gs_control_accurate()};
    specimen.water.thermal = sand->params.thermal;
    return specimen;
}

gs_model gs_specimen_model(const gs_specimen *specimen)
{
    return (gs_model){.context = specimen, .start = start, .advance = advance};
}
