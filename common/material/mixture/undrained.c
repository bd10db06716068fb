/* The public forms of the undrained mixture. */
#include "block.h"
#include "material/error.h"
#include "mixture.h"

#include <string.h>

gs_status gs_undrained_saturate(const gs_sand *sand, const gs_water *water,
                                const gs_sand_state *dry, double pore_pressure,
                                gs_undrained_state *state, gs_error *error)
{
    gs_sand_response response;
    if (gs_sand_respond(sand, dry, &response) != GS_OK || !(response.porosity > 0.0)) {
        return gs_fail(error, GS_BAD_INPUT, "the state of the sand is not valid, or has no pores");
    }
    gs_water_state filling;
    if (gs_water_state_at_pressure(water, pore_pressure, &filling) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT,
                       "pore_pressure is %g, but must be finite and above the cavitation "
                       "pressure, which is %g",
                       pore_pressure, water->cavitation_pressure);
    }
    *state =
        (gs_undrained_state){*dry, filling, response.porosity * filling.density / dry->density};
    return GS_OK;
}

gs_status gs_undrained_respond(const gs_sand *sand, const gs_water *water,
                               const gs_undrained_state *state, gs_undrained_response *response)
{
    gs_sand_response grains;
    if (!gs_pore_water_is_valid(state->water_content, &state->water) ||
        gs_sand_respond(sand, &state->sand, &grains) != GS_OK || !(grains.porosity > 0.0)) {
        return GS_BAD_INPUT;
    }
    const gs_water_response pores = gs_water_respond(water, &state->water);
    *response = (gs_undrained_response){
        .sand = grains,
        .stress = grains.stress,
        .pore_pressure = pores.pressure,
        .density = state->sand.density * (1.0 + state->water_content),
        .wave_speed = gs_mixture_wave_speed(state->sand.density, grains.wave_speed, grains.porosity,
                                            state->water_content, pores.bulk_modulus)};
    for (int k = 0; k < 3; k++) {
        response->stress.c[k] -= pores.pressure;
    }
    return GS_OK;
}

gs_status gs_undrained_update(const gs_sand *sand, const gs_water *water, const gs_control *control,
                              const gs_mat *increment, double duration, gs_undrained_state *state,
                              gs_undrained_response *response, gs_counters *counters)
{
    gs_control scalar = *control;
    scalar.path = GS_PATH_BASELINE;
    gs_block block;
    gs_block_start(&block, 1);
    gs_block_set_motion(&block, 0, increment, duration, 0.0);
    gs_block_set_mixture(&block, 0, state);
    const gs_status status = gs_block_update(&(gs_medium){sand, water, &scalar, counters}, &block);
    if (status == GS_OK) {
        gs_block_get_mixture(&block, 0, state, response);
    }
    return status;
}

/* The batch's array for each row that an update writes, or NULL. */
static void list_results(const gs_undrained_batch *batch, double *arrays[GS_ROW_COUNT])
{
    const gs_sand_batch *sand = &batch->sand;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        arrays[GS_ROW_ELASTIC + k] = sand->elastic[k];
        arrays[GS_ROW_STRESS + k] = sand->stress[k];
        arrays[GS_ROW_TOTAL_STRESS + k] = batch->stress[k];
    }
    arrays[GS_ROW_BREAKAGE] = sand->breakage;
    arrays[GS_ROW_DENSITY] = sand->density;
    arrays[GS_ROW_ENERGY] = sand->energy;
    arrays[GS_ROW_WATER_DENSITY] = batch->water_density;
    arrays[GS_ROW_WATER_ENERGY] = batch->water_energy;
    arrays[GS_ROW_CAVITATED] = batch->cavitated;
    arrays[GS_ROW_PORE_PRESSURE] = batch->pore_pressure;
    arrays[GS_ROW_WAVE_SPEED] = sand->wave_speed;
    arrays[GS_ROW_POROSITY] = sand->porosity;
    arrays[GS_ROW_INELASTIC_POROSITY] = sand->inelastic_porosity;
    arrays[GS_ROW_TEMPERATURE] = sand->temperature;
    arrays[GS_ROW_STORED_ENERGY] = sand->stored_energy;
    arrays[GS_ROW_YIELD] = sand->yield;
    arrays[GS_ROW_DISSIPATION] = sand->dissipation;
    arrays[GS_ROW_MIXTURE_WAVE_SPEED] = batch->wave_speed;
}

static gs_status update_run(const gs_medium *medium, const gs_undrained_batch *batch, size_t first,
                            int count)
{
    double *results[GS_ROW_COUNT] = {NULL};
    list_results(batch, results);
    gs_block block;
    gs_block_start(&block, count);
    block.lockstep = batch->sand.lockstep;
    const size_t bytes = (size_t)count * sizeof(double);
    for (int k = 0; k < 9; k++) {
        memcpy(block.row[GS_ROW_INCREMENT + k], batch->sand.increment[k / 3][k % 3] + first, bytes);
    }
    memcpy(block.row[GS_ROW_WATER_CONTENT], batch->water_content + first, bytes);
    for (int row = GS_ROW_ELASTIC; row <= GS_ROW_CAVITATED; row++) {
        memcpy(block.row[row], results[row] + first, bytes);
    }
    for (int k = 0; k < count; k++) {
        block.row[GS_ROW_DURATION][k] = batch->duration;
    }

    const gs_status worst = gs_block_update(medium, &block);
    for (int row = GS_ROW_ELASTIC; row < GS_ROW_COUNT; row++) {
        for (int k = 0; k < count && results[row] != NULL; k++) {
            if (block.status[k] == GS_OK) {
                results[row][first + (size_t)k] = block.row[row][k];
            }
        }
    }
    if (batch->sand.status != NULL) {
        memcpy(batch->sand.status + first, block.status, (size_t)count * sizeof(gs_status));
    }
    return worst;
}

gs_status gs_undrained_update_batch(const gs_sand *sand, const gs_water *water,
                                    const gs_control *control, const gs_undrained_batch *batch,
                                    gs_counters *counters)
{
    if (batch->sand.lockstep && batch->sand.count > GS_LOCKSTEP_POINTS) {
        return gs_sand_update_batch(sand, control, &batch->sand, counters); /* which refuses it */
    }
    const gs_medium medium = {sand, water, control, counters};
    gs_status worst = GS_OK;
    for (size_t first = 0; first < batch->sand.count; first += GS_BLOCK_POINTS) {
        const size_t left = batch->sand.count - first;
        const gs_status status =
            update_run(&medium, batch, first, left < GS_BLOCK_POINTS ? (int)left : GS_BLOCK_POINTS);
        worst = status > worst ? status : worst;
    }
    return worst;
}
