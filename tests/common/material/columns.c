#include "columns.h"

gs_sand_batch columns_view(columns *c, int first, int count)
{
    gs_sand_batch batch = {.count = count,
                           .pore_pressure = c->pore_pressure + first,
                           .breakage = c->breakage + first,
                           .density = c->density + first,
                           .energy = c->energy + first,
                           .wave_speed = c->wave_speed + first,
                           .porosity = c->porosity + first,
                           .inelastic_porosity = c->inelastic_porosity + first,
                           .temperature = c->temperature + first,
                           .stored_energy = c->stored_energy + first,
                           .yield = c->yield + first,
                           .dissipation = c->dissipation + first,
                           .status = c->status + first};
    for (int k = 0; k < 9; k++) {
        batch.increment[k / 3][k % 3] = c->increment[k] + first;
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.elastic[k] = c->elastic[k] + first;
        batch.stress[k] = c->stress[k] + first;
    }
    return batch;
}

void columns_put(columns *c, int i, const gs_sand_state *state, gs_mat f)
{
    for (int k = 0; k < 9; k++) {
        c->increment[k][i] = f.c[k / 3][k % 3];
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        c->elastic[k][i] = state->elastic.c[k];
    }
    c->breakage[i] = state->breakage;
    c->density[i] = state->density;
    c->energy[i] = state->energy;
}

gs_sand_state columns_state(const columns *c, int i)
{
    gs_sand_state state = {
        .breakage = c->breakage[i], .density = c->density[i], .energy = c->energy[i]};
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        state.elastic.c[k] = c->elastic[k][i];
    }
    return state;
}

gs_sym columns_stress(const columns *c, int i)
{
    gs_sym stress;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        stress.c[k] = c->stress[k][i];
    }
    return stress;
}

gs_moist_batch columns_view_moist(columns *c, int first, int count, double duration)
{
    gs_moist_batch batch = {.mixture = {.sand = columns_view(c, first, count),
                                        .duration = duration,
                                        .water_content = c->water_content + first,
                                        .water_density = c->water_density + first,
                                        .water_energy = c->water_energy + first,
                                        .cavitated = c->cavitated + first,
                                        .pore_pressure = c->pore_pressure + first},
                            .gas_content = c->gas_content + first,
                            .saturation = c->saturation + first};
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.mixture.stress[k] = c->total_stress[k] + first;
    }
    return batch;
}

void columns_put_moist(columns *c, int i, const gs_moist_state *state, gs_mat f)
{
    columns_put(c, i, &state->mixture.sand, f);
    c->water_content[i] = state->mixture.water_content;
    c->gas_content[i] = state->gas_content;
    c->water_density[i] = state->mixture.water.density;
    c->water_energy[i] = state->mixture.water.energy;
    c->cavitated[i] = state->mixture.water.cavitated;
}

gs_moist_state columns_moist_state(const columns *c, int i)
{
    const gs_water_state water = {c->water_density[i], c->water_energy[i], c->cavitated[i]};
    return (gs_moist_state){{columns_state(c, i), water, c->water_content[i]}, c->gas_content[i]};
}
