#include "block.h"

#include "material/sand/sand_kernel.h"
#include "material/water/fluid_law.h"

void gs_block_start(gs_block *block, int count)
{
    block->count = count;
    block->lockstep = false;
    block->brief = false;
}

void gs_block_set_increment(gs_block *block, int point, const gs_mat *increment)
{
    for (int k = 0; k < 9; k++) {
        block->row[GS_ROW_INCREMENT + k][point] = increment->c[k / 3][k % 3];
    }
}

void gs_block_set_motion(gs_block *block, int point, const gs_mat *increment, double duration,
                         double pore_pressure)
{
    gs_block_set_increment(block, point, increment);
    block->row[GS_ROW_DURATION][point] = duration;
    block->row[GS_ROW_PORE_PRESSURE][point] = pore_pressure;
}

gs_mat gs_block_increment(const gs_block *block, int point)
{
    gs_mat increment;
    for (int k = 0; k < 9; k++) {
        increment.c[k / 3][k % 3] = block->row[GS_ROW_INCREMENT + k][point];
    }
    return increment;
}

void gs_block_set_sym(gs_block *block, gs_block_row first, int point, const gs_sym *tensor)
{
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        block->row[first + k][point] = tensor->c[k];
    }
}

gs_sym gs_block_sym(const gs_block *block, gs_block_row first, int point)
{
    gs_sym tensor;
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        tensor.c[k] = block->row[first + k][point];
    }
    return tensor;
}

void gs_block_set_sand(gs_block *block, int point, const gs_sand_state *state)
{
    gs_block_set_sym(block, GS_ROW_ELASTIC, point, &state->elastic);
    block->row[GS_ROW_BREAKAGE][point] = state->breakage;
    block->row[GS_ROW_DENSITY][point] = state->density;
    block->row[GS_ROW_ENERGY][point] = state->energy;
}

void gs_block_set_mixture(gs_block *block, int point, const gs_undrained_state *state)
{
    gs_block_set_sand(block, point, &state->sand);
    block->row[GS_ROW_WATER_CONTENT][point] = state->water_content;
    block->row[GS_ROW_WATER_DENSITY][point] = state->water.density;
    block->row[GS_ROW_WATER_ENERGY][point] = state->water.energy;
    block->row[GS_ROW_CAVITATED][point] = state->water.cavitated;
    block->row[GS_ROW_GAS_CONTENT][point] = 0.0;
}

void gs_block_set_moist(gs_block *block, int point, const gs_moist_state *state)
{
    gs_block_set_mixture(block, point, &state->mixture);
    block->row[GS_ROW_GAS_CONTENT][point] = state->gas_content;
}

gs_sand_state gs_block_sand_state(const gs_block *block, int point)
{
    return (gs_sand_state){.elastic = gs_block_sym(block, GS_ROW_ELASTIC, point),
                           .breakage = block->row[GS_ROW_BREAKAGE][point],
                           .density = block->row[GS_ROW_DENSITY][point],
                           .energy = block->row[GS_ROW_ENERGY][point]};
}

void gs_block_get_sand(const gs_block *block, int point, gs_sand_state *state,
                       gs_sand_response *response)
{
    *state = gs_block_sand_state(block, point);
    *response =
        (gs_sand_response){.stress = gs_block_sym(block, GS_ROW_STRESS, point),
                           .wave_speed = block->row[GS_ROW_WAVE_SPEED][point],
                           .porosity = block->row[GS_ROW_POROSITY][point],
                           .inelastic_porosity = block->row[GS_ROW_INELASTIC_POROSITY][point],
                           .temperature = block->row[GS_ROW_TEMPERATURE][point],
                           .stored_energy = block->row[GS_ROW_STORED_ENERGY][point],
                           .yield = block->row[GS_ROW_YIELD][point],
                           .dissipation = block->row[GS_ROW_DISSIPATION][point]};
}

void gs_block_get_mixture(const gs_block *block, int point, gs_undrained_state *state,
                          gs_undrained_response *response)
{
    gs_block_get_sand(block, point, &state->sand, &response->sand);
    state->water_content = block->row[GS_ROW_WATER_CONTENT][point];
    state->water = (gs_water_state){.density = block->row[GS_ROW_WATER_DENSITY][point],
                                    .energy = block->row[GS_ROW_WATER_ENERGY][point],
                                    .cavitated = block->row[GS_ROW_CAVITATED][point]};
    response->stress = gs_block_sym(block, GS_ROW_TOTAL_STRESS, point);
    response->pore_pressure = block->row[GS_ROW_PORE_PRESSURE][point];
    response->density = state->sand.density * (1.0 + state->water_content);
    response->wave_speed = block->row[GS_ROW_MIXTURE_WAVE_SPEED][point];
}

void gs_block_get_moist(const gs_medium *medium, const gs_block *block, int point,
                        gs_moist_state *state, gs_moist_response *response)
{
    gs_block_get_mixture(block, point, &state->mixture, &response->mixture);
    state->gas_content = block->row[GS_ROW_GAS_CONTENT][point];
    response->saturation = medium->gas_pressure > 0.0 ? block->row[GS_ROW_SATURATION][point] : 1.0;
    response->full_wave_speed = block->row[GS_ROW_FULL_WAVE_SPEED][point];
}

void gs_block_copy_point(gs_block *to, int to_point, const gs_block *from, int from_point)
{
    for (int row = 0; row <= GS_ROW_PORE_PRESSURE; row++) {
        to->row[row][to_point] = from->row[row][from_point];
    }
}

gs_block_row gs_block_stress_row(const gs_medium *medium)
{
    return medium->water != NULL ? GS_ROW_TOTAL_STRESS : GS_ROW_STRESS;
}

double gs_block_fluid_energy(const gs_medium *medium, const gs_block *block, int point)
{
    const double water_content = block->row[GS_ROW_WATER_CONTENT][point];
    double gas = 0.0;
    if (medium->gas_pressure > 0.0 && water_content > 0.0) {
        const double volume = (1.0 - block->row[GS_ROW_SATURATION][point]) * water_content /
                              block->row[GS_ROW_WATER_DENSITY][point];
        gas = gs_gas_energy(medium->gas_pressure, block->row[GS_ROW_GAS_CONTENT][point], volume,
                            block->row[GS_ROW_PORE_PRESSURE][point]);
    }
    return water_content * block->row[GS_ROW_WATER_ENERGY][point] + gas;
}

double gs_block_elastic_energy(const gs_medium *medium, const gs_block *block, int point)
{
    /* The cold energy leaves out the reversible warming of the grains, T = T0 exp(Gamma mu). */
    const gs_sand_params *m = &medium->sand->params;
    const double mu = 1.0 - m->grain_density * (1.0 - block->row[GS_ROW_POROSITY][point]) /
                                block->row[GS_ROW_DENSITY][point];
    const double sand = block->row[GS_ROW_STORED_ENERGY][point] +
                        m->heat_capacity * m->reference_temperature * expm1(m->gruneisen * mu);
    return medium->water == NULL ? sand : sand + gs_block_fluid_energy(medium, block, point);
}

gs_status gs_block_update_sand(const gs_medium *medium, gs_block *block)
{
    gs_sand_batch batch = {.count = (size_t)block->count,
                           .pore_pressure = block->row[GS_ROW_PORE_PRESSURE],
                           .breakage = block->row[GS_ROW_BREAKAGE],
                           .density = block->row[GS_ROW_DENSITY],
                           .energy = block->row[GS_ROW_ENERGY],
                           .porosity = block->row[GS_ROW_POROSITY],
                           .inelastic_porosity = block->row[GS_ROW_INELASTIC_POROSITY],
                           .temperature = block->row[GS_ROW_TEMPERATURE],
                           .dissipation = block->row[GS_ROW_DISSIPATION],
                           .status = block->status,
                           .lockstep = block->lockstep};
    if (!block->brief) {
        batch.wave_speed = block->row[GS_ROW_WAVE_SPEED];
        batch.stored_energy = block->row[GS_ROW_STORED_ENERGY];
        batch.yield = block->row[GS_ROW_YIELD];
    }
    for (int k = 0; k < 9; k++) {
        batch.increment[k / 3][k % 3] = block->row[GS_ROW_INCREMENT + k];
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.elastic[k] = block->row[GS_ROW_ELASTIC + k];
        batch.stress[k] = block->row[GS_ROW_STRESS + k];
    }
    const gs_durations durations = {.of_each = block->row[GS_ROW_DURATION]};
    return gs_update_sand(medium->sand, medium->control, &batch, durations, medium->counters);
}
