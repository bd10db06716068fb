/* Water at one state, or behind a steady shock. */
#include "run.h"

#include "toolkit/yaml/material_file.h"

/* Mass and energy across a shock into water at rest: rho = rho0 U / (U - u) and e = u^2 / 2. */
static gs_water_state behind_shock(const gs_water *water, double shock_speed, double particle_speed)
{
    return (gs_water_state){.density =
                                water->density * shock_speed / (shock_speed - particle_speed),
                            .energy = 0.5 * particle_speed * particle_speed};
}

/* Bisects on the compression u / U for the balance of momentum, p = rho0 U u. */
static double solve_shock_speed(const gs_water *water, double particle_speed)
{
    double lower = 0.0;
    double upper = 1.0;
    for (int k = 0; k < 60; k++) {
        const double compression = 0.5 * (lower + upper);
        const double speed = particle_speed / compression;
        const gs_water_state state = behind_shock(water, speed, particle_speed);
        if (gs_water_respond(water, &state).pressure < water->density * speed * particle_speed) {
            lower = compression;
        } else {
            upper = compression;
        }
    }
    return particle_speed / upper;
}

/* Either the state or the particle speed; the speed is NaN if it is the state. */
static gs_status read_input(const gs_run_request *request, gs_water *water, gs_water_state *state,
                            double *particle_speed, gs_error *error)
{
    gs_document *input = NULL;
    gs_status status = gs_run_load_input(request, &input, error);
    if (status == GS_OK) {
        gs_node *root = gs_document_root(input);
        (void)gs_read_pore_fluid(gs_find(root, "pore_fluid"), water);
        *particle_speed =
            gs_get_quantity_or(root, "particle_speed", GS_DIM_SPEED, GS_POSITIVE, NAN);
        if (isnan(*particle_speed)) {
            state->density = gs_get_quantity(root, "density", GS_DIM_DENSITY, GS_POSITIVE);
            state->energy = gs_get_quantity(root, "energy", GS_DIM_ENERGY_MASS, GS_ANY);
        }
        status = gs_document_finish(input, error);
    }
    gs_document_free(input);
    return status;
}

gs_status gs_run_water(const gs_run_request *request, gs_run *run, gs_error *error)
{
    gs_water water = gs_water_preset();
    gs_water_state state = {0};
    double particle_speed = NAN;
    gs_status status = read_input(request, &water, &state, &particle_speed, error);
    if (status == GS_OK) {
        status = gs_scale_water(&request->settings->scaling, &water, error);
    }
    if (status != GS_OK) {
        return status;
    }

    double shock_speed = NAN;
    if (!isnan(particle_speed)) {
        shock_speed = solve_shock_speed(&water, particle_speed);
        state = behind_shock(&water, shock_speed, particle_speed);
    }
    const gs_water_response response = gs_water_respond(&water, &state);
    const char *const names[] = {"pressure", "bulk_modulus", "temperature", "shock_speed"};
    const gs_sample sample = {{response.pressure, response.bulk_modulus,
                               gs_water_temperature(&water, &state), shock_speed},
                              true};
    for (size_t k = 0; k < GS_COUNT_OF(names); k++) {
        gs_trace_name(&run->trace, names[k]);
    }
    return gs_trace_add(&run->trace, &sample, error);
}
