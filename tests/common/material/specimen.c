#include "specimen.h"

#include <check.h>
#include <math.h>

specimen specimen_make(sand_variant variant, double porosity, double breakage)
{
    gs_sand_params params;
    const char *ottawa = variant >= OTTAWA_DYNAMIC ? "ottawa_dynamic" : "ottawa";
    ck_assert_int_eq(gs_sand_preset(variant == DOGS_BAY ? "dogs_bay" : ottawa, &params), GS_OK);
    if (variant == OTTAWA_DYNAMIC_RIGID || variant == OTTAWA_RIGID ||
        variant == OTTAWA_RIGID_ISOTHERMAL) {
        params.grains = GS_INCOMPRESSIBLE;
    }
    if (variant == OTTAWA_ISOTHERMAL || variant == OTTAWA_RIGID_ISOTHERMAL) {
        params.thermal = GS_ISOTHERMAL;
    }

    specimen point = {.control = gs_control_accurate(), .duration = INFINITY};
    gs_error error = {""};
    ck_assert_msg(gs_sand_prepare(&params, &point.sand, &error) == GS_OK, "%s", error.message);
    ck_assert_msg(gs_sand_initial_state(&point.sand, porosity, breakage, &point.state, &error) ==
                      GS_OK,
                  "%s", error.message);
    ck_assert_int_eq(gs_sand_respond(&point.sand, &point.state, &point.response), GS_OK);
    return point;
}

specimen specimen_random(sand_variant variant, random_stream *stream)
{
    const double breakage = fmax(0, random_between(stream, -0.1, 0.7));
    const specimen any = specimen_make(variant, 0.4, breakage);
    const double porosity =
        random_between(stream, gs_sand_densest_porosity(&any.sand, breakage) - 0.03,
                       gs_sand_loosest_porosity(&any.sand, breakage) + 0.01);
    return specimen_make(variant, porosity, breakage);
}

gs_status specimen_update(specimen *point, gs_mat increment)
{
    return gs_sand_update_timed(&point->sand, &point->control, &increment, point->duration, 0,
                                &point->state, &point->response, &point->counters);
}

void specimen_strain(specimen *point, gs_mat a, int increments)
{
    const gs_mat increment = mat_exp(mat_scaled(a, 1.0 / increments));
    for (int k = 0; k < increments; k++) {
        const gs_status status = specimen_update(point, increment);
        if (status != GS_OK) {
            ck_abort_msg("increment %d of %d: %s", k + 1, increments, gs_status_text(status));
        }
    }
}

gs_mat specimen_random_strain(const specimen *point, random_stream *stream)
{
    const gs_mat direction = random_direction(stream);
    const bool large = random_between(stream, 0, 1) < 0.3;
    const gs_mat a = mat_scaled(direction, random_log_between(stream, large ? 1e-3 : 1e-9, 0.3));

    /* Turn back at the densest state that a 3 km/s impact reaches, and mostly when separated. */
    const gs_sand_params *params = &point->sand.params;
    const double ceiling = params->grains == GS_COMPRESSIBLE ? 1.3 : 1.02;
    const double x = point->state.density / params->grain_density;
    const bool too_dense = x * exp(-mat_trace(a)) > ceiling;
    const bool too_loose = specimen_pressure(point) == 0 && mat_trace(a) > 0 &&
                           x * exp(mat_trace(a)) < ceiling && random_between(stream, 0, 1) < 0.8;
    return too_dense || too_loose ? mat_scaled(a, -1) : a;
}

double random_duration(gs_mat strain, random_stream *stream)
{
    const double rate = random_log_between(stream, 1e-3, 1e8);
    return random_between(stream, 0, 1) < 0.05 ? 0 : mat_norm(strain) / rate;
}

double random_saturation(random_stream *stream)
{
    const double small = random_log_between(stream, 1e-9, 0.5);
    const double choices[] = {0, 1, small, 1 - small, 1 - small, random_between(stream, 0, 1)};
    return choices[(int)random_between(stream, 0, 6)];
}

double specimen_pressure(const specimen *point)
{
    return -mat_trace(mat_of(point->response.stress)) / 3;
}

sealed_specimen specimen_seal(specimen dry, double saturation, double pore_pressure)
{
    sealed_specimen point = {.dry = dry, .fluid = {gs_water_preset(), GS_STANDARD_GAS_PRESSURE}};
    ck_assert_int_eq(gs_moist_fill(&dry.sand, &point.fluid, &dry.state, saturation, pore_pressure,
                                   &point.state, NULL),
                     GS_OK);
    ck_assert_int_eq(gs_moist_respond(&dry.sand, &point.fluid, &point.state, &point.response),
                     GS_OK);
    return point;
}

gs_status sealed_update(sealed_specimen *point, gs_mat increment, gs_tangent *tangent)
{
    specimen *dry = &point->dry;
    const gs_status status =
        tangent ? gs_moist_update_tangent(&dry->sand, &point->fluid, &dry->control, &increment,
                                          dry->duration, &point->state, &point->response, tangent)
                : gs_moist_update(&dry->sand, &point->fluid, &dry->control, &increment,
                                  dry->duration, &point->state, &point->response, &dry->counters);
    dry->state = point->state.mixture.sand;
    dry->response = point->response.mixture.sand;
    return status;
}

bool same_state(const gs_sand_state *a, const gs_sand_state *b)
{
    bool same = a->breakage == b->breakage && a->density == b->density && a->energy == b->energy;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        same = same && a->elastic.c[k] == b->elastic.c[k];
    }
    return same;
}
