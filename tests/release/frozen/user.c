/* A program that calls every function of the C API of Grainshock 1.0.0, and fills its structs by
 * position and member by member. The stresses are those of the reference oedometers at 10%. */
#include <grainshock/grainshock.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition)

static const double DRY_STRESS = -8.9415e7, SATURATED_STRESS = -2.9311e9;
static const gs_mat SHORTEN = {{{0.9, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

static void require(bool holds, const char *what)
{
    if (!holds) {
        printf("FAILED: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static bool near(double found, double expected)
{
    return fabs(found / expected - 1) < 0.01;
}

static gs_sand prepare_ottawa(void)
{
    const gs_sand_params listed = {
        0.83,        1e3, 15340, 9200, 10,   2650, 298,  736,  0.67, 3630,
        0.89,        5e5, 1.02,  0.15, 0.31, 0.45, 0.22, 0.17, 3e-4, GS_COMPRESSIBLE,
        GS_ADIABATIC};
    gs_sand_params preset;
    gs_sand_params copied;
    gs_sand sand;
    gs_error error;
    REQUIRE(gs_sand_preset("ottawa", &preset) == GS_OK);
    REQUIRE(gs_sand_prepare(&listed, &sand, &error) == GS_OK && gs_sand_warning(&sand) == NULL);

    memset(&copied, 0x55, sizeof copied); /* whatever the stack held */
    for (int k = 0; k < GS_SAND_PARAMETER_COUNT; k++) {
        const size_t at = gs_sand_parameters()[k].offset;
        double value = 0;
        memcpy(&value, (const char *)&listed + at, sizeof value);
        memcpy((char *)&copied + at, &value, sizeof value);
    }
    copied.grains = preset.grains;
    copied.thermal = preset.thermal;
    REQUIRE(copied.friction == preset.friction && copied.exponent_upper == preset.exponent_upper);
    REQUIRE(gs_sand_prepare(&copied, &sand, &error) == GS_OK);
    return sand;
}

/* A batch of the one point. */
static gs_sand_batch batch_of(gs_sand_state *state, gs_sym *stress, gs_status *status)
{
    gs_sand_batch batch = {.count = 1,
                           .breakage = &state->breakage,
                           .density = &state->density,
                           .energy = &state->energy};
    batch.status = status;
    for (int k = 0; k < 9; k++) {
        batch.increment[k / 3][k % 3] = &SHORTEN.c[k / 3][k % 3];
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.elastic[k] = &state->elastic.c[k];
        batch.stress[k] = &stress->c[k];
    }
    return batch;
}

static void use_dry_sand(const gs_sand *sand, const gs_sand_state *fresh)
{
    const gs_control control = gs_control_accurate();
    gs_sand_state state = *fresh;
    gs_sand_response response;
    gs_counters counters = {0, 0, 0, 0};
    REQUIRE(gs_sand_update(sand, &control, &SHORTEN, 0, &state, &response, &counters) == GS_OK);
    REQUIRE(near(response.stress.c[GS_XX], DRY_STRESS) && counters.plastic > 0);

    gs_tangent tangent;
    state = *fresh;
    REQUIRE(gs_sand_update_tangent(sand, &control, &SHORTEN, 0, &state, &response, &tangent) ==
            GS_OK);
    REQUIRE(near(response.stress.c[GS_XX], DRY_STRESS) && tangent.c[GS_XX][GS_XX] > 0);

    gs_sym stress;
    gs_status status = GS_FAILED;
    state = *fresh;
    const gs_sand_batch batch = batch_of(&state, &stress, &status);
    REQUIRE(gs_sand_update_batch(sand, &control, &batch, NULL) == GS_OK);
    REQUIRE(near(stress.c[GS_XX], DRY_STRESS));

    const gs_sym initial = {{-2e5, -1e5, -1e5, 0, 0, 0}};
    REQUIRE(gs_sand_state_from_stress(sand, 0.37, 0.14, &initial, &state, NULL) == GS_OK);
    REQUIRE(gs_sand_respond(sand, &state, &response) == GS_OK && near(response.stress.c[0], -2e5));
    REQUIRE(near(gs_sand_loosest_porosity(sand, 0), 0.45));
    REQUIRE(near(gs_sand_densest_porosity(sand, 0), 0.31));
    REQUIRE(gs_control_explicit().tolerance >= control.tolerance);
}

static void use_saturated_sand(const gs_sand *sand, const gs_sand_state *dry)
{
    const gs_water water = gs_water_preset();
    const gs_control control = gs_control_accurate();
    gs_undrained_state fresh;
    gs_undrained_response response;
    REQUIRE(gs_undrained_saturate(sand, &water, dry, 1e3, &fresh, NULL) == GS_OK);
    REQUIRE(gs_undrained_respond(sand, &water, &fresh, &response) == GS_OK);
    REQUIRE(near(response.pore_pressure, 1e3));

    gs_undrained_state state = {fresh.sand, fresh.water, fresh.water_content};
    REQUIRE(gs_undrained_update(sand, &water, &control, &SHORTEN, 0, &state, &response, NULL) ==
            GS_OK);
    REQUIRE(near(response.stress.c[GS_XX], SATURATED_STRESS));

    gs_tangent tangent;
    state = fresh;
    REQUIRE(gs_undrained_update_tangent(sand, &water, &control, &SHORTEN, 0, &state, &response,
                                        &tangent) == GS_OK);
    REQUIRE(near(response.stress.c[GS_XX], SATURATED_STRESS) && tangent.c[GS_XX][GS_XX] > 0);

    gs_sym effective;
    gs_sym total;
    gs_status status = GS_FAILED;
    state = fresh;
    gs_undrained_batch batch = {batch_of(&state.sand, &effective, &status),
                                0,
                                &state.water_content,
                                &state.water.density,
                                &state.water.energy,
                                &state.water.cavitated,
                                &response.pore_pressure,
                                {NULL},
                                NULL};
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.stress[k] = &total.c[k];
    }
    REQUIRE(gs_undrained_update_batch(sand, &water, &control, &batch, NULL) == GS_OK);
    REQUIRE(near(total.c[GS_XX], SATURATED_STRESS));
}

static void use_water(void)
{
    const gs_water water = gs_water_preset();
    const double squeezed = water.density * 1.001, pressure = 0.001 * water.bulk_modulus;
    gs_water_state state = {water.density, 0, 0};
    REQUIRE(gs_water_check(&water, NULL) == GS_OK);
    REQUIRE(strcmp(gs_water_parameters()[0].key, "density") == 0);
    REQUIRE(near(gs_water_temperature(&water, &state), water.reference_temperature));
    REQUIRE(near(gs_water_update(&water, squeezed, &state).pressure, pressure));
    REQUIRE(near(gs_water_cold_energy(&water, squeezed), 0.5 * 0.001 * pressure / water.density));
    REQUIRE(gs_water_state_at_pressure(&water, 1e6, &state) == GS_OK);
    REQUIRE(near(gs_water_respond(&water, &state).pressure, 1e6));

    gs_water_response response;
    state = (gs_water_state){water.density, 0, 0};
    const gs_water_batch batch = {1,
                                  &squeezed,
                                  &state.density,
                                  &state.energy,
                                  &state.cavitated,
                                  &response.pressure,
                                  &response.bulk_modulus};
    gs_water_update_batch(&water, GS_PATH_BEST, &batch);
    REQUIRE(near(response.pressure, pressure));

    const gs_sym shear = {{0, 0, 0, 1, 0, 0}};
    REQUIRE(near(gs_water_viscous_stress(&water, 0, &shear).c[GS_XY], 2 * water.viscosity));
    REQUIRE(near(gs_water_drag(&water, 0.6, 1e-4), 4 * gs_water_drag(&water, 0.6, 2e-4)));
}

int main(void)
{
    const gs_sand sand = prepare_ottawa();
    gs_sand_state fresh;
    REQUIRE(gs_sand_initial_state(&sand, 0.37, 0.14, &fresh, NULL) == GS_OK);
    use_dry_sand(&sand, &fresh);
    use_saturated_sand(&sand, &fresh);
    use_water();

    gs_sym log_stretch;
    gs_mat rotation;
    gs_spectrum spectrum;
    REQUIRE(gs_polar_decompose(&SHORTEN, &log_stretch, &rotation) == GS_OK);
    REQUIRE(gs_sym_spectrum(&log_stretch, &spectrum) == GS_OK &&
            near(spectrum.values[0], log(0.9)));
    REQUIRE(strcmp(gs_path_name(gs_path_resolve(GS_PATH_BASELINE)), "baseline") == 0);
    printf("Grainshock %s: %s\n", gs_version(), gs_status_text(GS_OK));
    return EXIT_SUCCESS;
}
