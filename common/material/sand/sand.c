/* The public stress update, and the single-point forms of the law. */
#include "material/error.h"
#include "sand_batch.h"
#include "sand_kernel.h"

double gs_sand_loosest_porosity(const gs_sand *sand, double breakage)
{
    return gs_grading_of(&sand->params, breakage).loosest;
}

double gs_sand_densest_porosity(const gs_sand *sand, double breakage)
{
    return gs_grading_of(&sand->params, breakage).densest;
}

gs_status gs_sand_initial_state(const gs_sand *sand, double porosity, double breakage,
                                gs_sand_state *state, gs_error *error)
{
    if (!(porosity > 0.0 && porosity < 1.0)) {
        return gs_fail(error, GS_BAD_INPUT, "porosity is %g, but must be above 0 and below 1",
                       porosity);
    }
    if (!(breakage >= 0.0 && breakage < 1.0)) {
        return gs_fail(error, GS_BAD_INPUT, "breakage is %g, but must be at least 0 and below 1",
                       breakage);
    }
    *state = (gs_sand_state){.breakage = breakage,
                             .density = (1.0 - porosity) * sand->params.grain_density,
                             .energy = gs_reference_energy(sand)};
    return GS_OK;
}

gs_control gs_control_accurate(void)
{
    return (gs_control){
        .tolerance = 2e-5, .yield_tolerance = 4e-10, .stress_floor = 1.0, .max_substeps = 1000000};
}

gs_control gs_control_explicit(void)
{
    return (gs_control){
        .tolerance = 1e-2, .yield_tolerance = 1e-3, .stress_floor = 1e3, .max_substeps = 100000};
}

static bool is_valid(const gs_control *control)
{
    return control->tolerance > 0.0 && control->yield_tolerance > 0.0 &&
           control->stress_floor > 0.0 && isfinite(control->stress_floor) &&
           control->max_substeps > 0;
}

/* A batch of one point, without its increment. */
static gs_sand_batch batch_of_one(gs_sand_state *state, gs_sand_response *response)
{
    gs_sand_batch batch = {.count = 1,
                           .breakage = &state->breakage,
                           .density = &state->density,
                           .energy = &state->energy,
                           .wave_speed = &response->wave_speed,
                           .porosity = &response->porosity,
                           .inelastic_porosity = &response->inelastic_porosity,
                           .temperature = &response->temperature,
                           .stored_energy = &response->stored_energy,
                           .yield = &response->yield,
                           .dissipation = &response->dissipation};
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.elastic[k] = &state->elastic.c[k];
        batch.stress[k] = &response->stress.c[k];
    }
    return batch;
}

gs_status gs_sand_respond(const gs_sand *sand, const gs_sand_state *state,
                          gs_sand_response *response)
{
    gs_sand_states lanes = {
        .breakage = state->breakage, .density = state->density, .energy = state->energy};
    memcpy(lanes.elastic.c, state->elastic.c, sizeof lanes.elastic.c);
    const gs_mask valid = gs_states_valid(&lanes);
    if (!gs_any(valid)) {
        return GS_BAD_INPUT;
    }
    gs_settled settled = {.state = lanes, .point.pace = gs_slow_pace()};
    gs_settle(sand, &(gs_settled *){&settled}, 1);
    gs_sand_state copy = *state;
    const gs_sand_batch batch = batch_of_one(&copy, response);
    const gs_real dissipation = 0.0;
    gs_write_points(sand, &batch, &(gs_selection){.count = 1}, &valid, &settled, &dissipation);
    return GS_OK;
}

gs_status gs_sand_update(const gs_sand *sand, const gs_control *control, const gs_mat *increment,
                         double pore_pressure, gs_sand_state *state, gs_sand_response *response,
                         gs_counters *counters)
{
    return gs_sand_update_timed(sand, control, increment, HUGE_VAL, pore_pressure, state, response,
                                counters);
}

gs_status gs_sand_update_timed(const gs_sand *sand, const gs_control *control,
                               const gs_mat *increment, double duration, double pore_pressure,
                               gs_sand_state *state, gs_sand_response *response,
                               gs_counters *counters)
{
    gs_sand_batch batch = batch_of_one(state, response);
    for (int k = 0; k < 9; k++) {
        batch.increment[k / 3][k % 3] = &increment->c[k / 3][k % 3];
    }
    batch.pore_pressure = &pore_pressure;
    gs_control scalar = *control;
    scalar.path = GS_PATH_BASELINE;
    return gs_update_sand(sand, &scalar, &batch, (gs_durations){duration, NULL}, counters);
}

gs_status gs_sand_update_batch(const gs_sand *sand, const gs_control *control,
                               const gs_sand_batch *batch, gs_counters *counters)
{
    return gs_update_sand(sand, control, batch, (gs_durations){HUGE_VAL, NULL}, counters);
}

gs_status gs_sand_update_batch_timed(const gs_sand *sand, const gs_control *control,
                                     const gs_sand_batch *batch, double duration,
                                     gs_counters *counters)
{
    return gs_update_sand(sand, control, batch, (gs_durations){duration, NULL}, counters);
}

gs_status gs_update_sand(const gs_sand *sand, const gs_control *control, const gs_sand_batch *batch,
                         gs_durations durations, gs_counters *counters)
{
    if (!is_valid(control) || (batch->lockstep && batch->count > GS_LOCKSTEP_POINTS)) {
        for (size_t k = 0; k < batch->count && batch->status != NULL; k++) {
            batch->status[k] = GS_BAD_INPUT;
        }
        return GS_BAD_INPUT;
    }
    gs_counters unwanted = {0};
    return GS_CHOOSE_PATH(gs_update_sand, control->path)(sand, control, batch, durations,
                                                         counters != NULL ? counters : &unwanted);
}
