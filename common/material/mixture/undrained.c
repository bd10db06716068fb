/* The public forms of the undrained mixture. Those without gas are cases of those with it. */
#include "material/error.h"
#include "material/water/fluid_law.h"
#include "mixture.h"

static gs_medium saturated_medium(const gs_sand *sand, const gs_water *water,
                                  const gs_control *control, gs_counters *counters)
{
    return (gs_medium){.sand = sand, .water = water, .control = control, .counters = counters};
}

/* A gas pressure that is not valid becomes NaN, with which no point is valid. */
static gs_medium moist_medium(const gs_sand *sand, const gs_pore_fluid *fluid,
                              const gs_control *control, gs_counters *counters)
{
    return (gs_medium){sand, &fluid->water, control, counters,
                       fluid->gas_pressure > 0.0 ? fluid->gas_pressure : (double)NAN};
}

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

gs_status gs_moist_fill(const gs_sand *sand, const gs_pore_fluid *fluid, const gs_sand_state *dry,
                        double saturation, double pore_pressure, gs_moist_state *state,
                        gs_error *error)
{
    const double ambient = fluid->gas_pressure;
    if (!(saturation >= 0.0 && saturation <= 1.0)) {
        return gs_fail(error, GS_BAD_INPUT, "saturation is %g, but must be from 0 to 1",
                       saturation);
    }
    if (!(ambient > 0.0 && isfinite(ambient))) {
        return gs_fail(error, GS_BAD_INPUT, "gas_pressure is %g, but must be finite and above 0",
                       ambient);
    }
    if (saturation == 0.0 && pore_pressure != 0.0) {
        return gs_fail(error, GS_BAD_INPUT, "pore_pressure is %g, but dry sand has none",
                       pore_pressure);
    }
    if (saturation < 1.0 && pore_pressure <= -ambient) {
        return gs_fail(error, GS_BAD_INPUT,
                       "pore_pressure is %g, but with gas in the pores must be above a vacuum, "
                       "which is %g",
                       pore_pressure, -ambient);
    }
    gs_undrained_state full;
    if (gs_undrained_saturate(sand, &fluid->water, dry, pore_pressure, &full, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    *state = (gs_moist_state){full, 0.0};
    state->mixture.water_content *= saturation;
    if (saturation > 0.0) {
        state->mixture.water.density *= saturation;
        state->gas_content = state->mixture.water_content *
                             gs_gas_of(ambient, saturation, full.water.density, pore_pressure);
    }
    return GS_OK;
}

static gs_status respond(const gs_medium *medium, const gs_moist_state *state,
                         gs_moist_response *response)
{
    const gs_undrained_state *mixture = &state->mixture;
    const double content = mixture->water_content;
    gs_sand_response grains;
    if (!gs_pore_fluid_is_valid(medium, content, state->gas_content, &mixture->water) ||
        gs_sand_respond(medium->sand, &mixture->sand, &grains) != GS_OK ||
        (content > 0.0 && !(grains.porosity > 0.0))) {
        return GS_BAD_INPUT;
    }
    gs_fluid_points fluid = {.density = mixture->water.density,
                             .water.energy = mixture->water.energy,
                             .water.cavitated = ~gs_below(mixture->water.cavitated, 0.5)};
    if (content > 0.0) {
        fluid.gas = state->gas_content / content;
        gs_fluid_evaluate(medium->water, medium->gas_pressure, &fluid);
    }
    const double density = mixture->sand.density;
    *response = (gs_moist_response){
        .mixture = {.sand = grains,
                    .stress = grains.stress,
                    .pore_pressure = fluid.water.pressure,
                    .density = density * (1.0 + content),
                    .wave_speed = gs_mixture_wave_speed(density, grains.wave_speed, grains.porosity,
                                                        content, fluid.bulk_modulus)},
        .saturation = content > 0.0 ? 1.0 - fluid.density * fluid.gas_volume : 0.0,
        .full_wave_speed =
            gs_mixture_wave_speed(density, grains.wave_speed, grains.porosity, content,
                                  fmax(fluid.water.bulk_modulus, fluid.bulk_modulus))};
    for (int k = 0; k < 3; k++) {
        response->mixture.stress.c[k] -= fluid.water.pressure;
    }
    return GS_OK;
}

gs_status gs_moist_respond(const gs_sand *sand, const gs_pore_fluid *fluid,
                           const gs_moist_state *state, gs_moist_response *response)
{
    const gs_medium medium = moist_medium(sand, fluid, NULL, NULL);
    return respond(&medium, state, response);
}

gs_status gs_undrained_respond(const gs_sand *sand, const gs_water *water,
                               const gs_undrained_state *state, gs_undrained_response *response)
{
    const gs_medium medium = saturated_medium(sand, water, NULL, NULL);
    gs_moist_response found;
    const gs_status status = respond(&medium, &(gs_moist_state){*state, 0.0}, &found);
    if (status == GS_OK) {
        *response = found.mixture;
    }
    return status;
}

/* With the tangent, unless that is NULL. */
static gs_status update_one(gs_medium medium, const gs_mat *increment, double duration,
                            gs_moist_state *state, gs_moist_response *response, gs_tangent *tangent)
{
    gs_control control = *medium.control;
    control.path = tangent != NULL ? control.path : GS_PATH_BASELINE;
    medium.control = &control;
    gs_block block;
    gs_block_start(&block, 1);
    gs_block_set_motion(&block, 0, increment, duration, 0.0);
    gs_block_set_moist(&block, 0, state);
    const gs_status status = tangent != NULL ? gs_block_update_tangent(&medium, &block, tangent)
                                             : gs_block_update(&medium, &block);
    if (status == GS_OK) {
        gs_block_get_moist(&medium, &block, 0, state, response);
    }
    return status;
}

static gs_status update_one_saturated(gs_medium medium, const gs_mat *increment, double duration,
                                      gs_undrained_state *state, gs_undrained_response *response,
                                      gs_tangent *tangent)
{
    gs_moist_state moist = {*state, 0.0};
    gs_moist_response found;
    const gs_status status = update_one(medium, increment, duration, &moist, &found, tangent);
    if (status == GS_OK) {
        *state = moist.mixture;
        *response = found.mixture;
    }
    return status;
}

gs_status gs_undrained_update(const gs_sand *sand, const gs_water *water, const gs_control *control,
                              const gs_mat *increment, double duration, gs_undrained_state *state,
                              gs_undrained_response *response, gs_counters *counters)
{
    return update_one_saturated(saturated_medium(sand, water, control, counters), increment,
                                duration, state, response, NULL);
}

gs_status gs_undrained_update_tangent(const gs_sand *sand, const gs_water *water,
                                      const gs_control *control, const gs_mat *increment,
                                      double duration, gs_undrained_state *state,
                                      gs_undrained_response *response, gs_tangent *tangent)
{
    return update_one_saturated(saturated_medium(sand, water, control, NULL), increment, duration,
                                state, response, tangent);
}

gs_status gs_moist_update(const gs_sand *sand, const gs_pore_fluid *fluid,
                          const gs_control *control, const gs_mat *increment, double duration,
                          gs_moist_state *state, gs_moist_response *response, gs_counters *counters)
{
    return update_one(moist_medium(sand, fluid, control, counters), increment, duration, state,
                      response, NULL);
}

gs_status gs_moist_update_tangent(const gs_sand *sand, const gs_pore_fluid *fluid,
                                  const gs_control *control, const gs_mat *increment,
                                  double duration, gs_moist_state *state,
                                  gs_moist_response *response, gs_tangent *tangent)
{
    return update_one(moist_medium(sand, fluid, control, NULL), increment, duration, state,
                      response, tangent);
}

/* The batch's array for each row that an update writes, or NULL. */
static void list_results(const gs_moist_batch *moist, double *arrays[GS_ROW_COUNT])
{
    const gs_undrained_batch *batch = &moist->mixture;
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
    arrays[GS_ROW_FULL_WAVE_SPEED] = moist->full_wave_speed;
    arrays[GS_ROW_SATURATION] = moist->saturation;
}

static gs_status update_run(const gs_medium *medium, const gs_moist_batch *moist, size_t first,
                            int count)
{
    const gs_undrained_batch *batch = &moist->mixture;
    double *results[GS_ROW_COUNT] = {NULL};
    list_results(moist, results);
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
        block.row[GS_ROW_GAS_CONTENT][k] =
            moist->gas_content != NULL ? moist->gas_content[first + (size_t)k] : 0.0;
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

static gs_status update_batch(gs_medium medium, const gs_moist_batch *batch)
{
    const gs_sand_batch *sand = &batch->mixture.sand;
    if (sand->lockstep && sand->count > GS_LOCKSTEP_POINTS) {
        return gs_sand_update_batch(medium.sand, medium.control, sand, NULL); /* which refuses it */
    }
    gs_status worst = GS_OK;
    for (size_t first = 0; first < sand->count; first += GS_BLOCK_POINTS) {
        const size_t left = sand->count - first;
        const gs_status status =
            update_run(&medium, batch, first, left < GS_BLOCK_POINTS ? (int)left : GS_BLOCK_POINTS);
        worst = status > worst ? status : worst;
    }
    return worst;
}

gs_status gs_undrained_update_batch(const gs_sand *sand, const gs_water *water,
                                    const gs_control *control, const gs_undrained_batch *batch,
                                    gs_counters *counters)
{
    return update_batch(saturated_medium(sand, water, control, counters),
                        &(gs_moist_batch){.mixture = *batch});
}

gs_status gs_moist_update_batch(const gs_sand *sand, const gs_pore_fluid *fluid,
                                const gs_control *control, const gs_moist_batch *batch,
                                gs_counters *counters)
{
    return update_batch(moist_medium(sand, fluid, control, counters), batch);
}
