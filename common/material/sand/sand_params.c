/* Parameters of the sand: their table, the published sets, and the constants derived from them. */
#include "material/error.h"
#include "material/maths/tensor.h"
#include "material/parameters.h"

#include <grainshock/sand.h>

#include <string.h>

static const gs_parameter parameters[GS_SAND_ALL_PARAMETER_COUNT] = {
    GS_PARAMETER(gs_sand_params, grading_index, GS_BOUNDS_BETWEEN(0.0, 1.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, reference_pressure, GS_BOUNDS_POSITIVE, 1, -1, -2, 0),
    GS_PARAMETER(gs_sand_params, bulk_number, GS_BOUNDS_POSITIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, shear_number, GS_BOUNDS_POSITIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, grain_exponent, GS_BOUNDS_BETWEEN(0.0, 100.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, grain_density, GS_BOUNDS_POSITIVE, 1, -3, 0, 0),
    GS_PARAMETER(gs_sand_params, reference_temperature, GS_BOUNDS_POSITIVE, 0, 0, 0, 1),
    GS_PARAMETER(gs_sand_params, heat_capacity, GS_BOUNDS_POSITIVE, 0, 2, -2, -1),
    GS_PARAMETER(gs_sand_params, gruneisen, GS_BOUNDS_FROM_TO(0.0, 5.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, grain_sound_speed, GS_BOUNDS_POSITIVE, 0, 1, -1, 0),
    GS_PARAMETER(gs_sand_params, hugoniot_slope, GS_BOUNDS_FROM_TO(0.0, 5.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, breakage_energy, GS_BOUNDS_POSITIVE, 1, -1, -2, 0),
    GS_PARAMETER(gs_sand_params, friction, GS_BOUNDS_BETWEEN(0.5, 2.9), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, dilation, GS_BOUNDS_FROM_TO(0.0, 1.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, porosity_lower, GS_BOUNDS_BETWEEN(0.0, 1.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, porosity_upper, GS_BOUNDS_BETWEEN(0.0, 1.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, exponent_lower, GS_BOUNDS_FROM_TO(0.0, 5.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, exponent_upper, GS_BOUNDS_FROM_TO(0.0, 5.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, grain_size, GS_BOUNDS_NOT_NEGATIVE, 0, 1, 0, 0),
    GS_PARAMETER(gs_sand_params, crack_speed, GS_BOUNDS_NOT_NEGATIVE, 0, 1, -1, 0),
    GS_PARAMETER(gs_sand_params, inertial_friction, GS_BOUNDS_FROM_TO(0.0, 3.0), 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, inertial_number, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, inertial_drag, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0),
    GS_PARAMETER(gs_sand_params, standoff, GS_BOUNDS_NOT_NEGATIVE, 0, 0, 0, 0)};

/* I0 of Jop, Forterre and Pouliquen (2006) */
#define USUAL_INERTIAL_NUMBER 0.279

/* Baumgarten et al. */
static const gs_sand_params ottawa = {.grading_index = 0.83,
                                      .reference_pressure = 1000.0,
                                      .bulk_number = 15340.0,
                                      .shear_number = 9200.0,
                                      .grain_exponent = 10.0,
                                      .grain_density = 2650.0,
                                      .reference_temperature = 298.0,
                                      .heat_capacity = 736.0,
                                      .gruneisen = 0.67,
                                      .grain_sound_speed = 3630.0,
                                      .hugoniot_slope = 0.89,
                                      .breakage_energy = 5.0e5,
                                      .friction = 1.02,
                                      .dilation = 0.15,
                                      .porosity_lower = 0.31,
                                      .porosity_upper = 0.45,
                                      .exponent_lower = 0.22,
                                      .exponent_upper = 0.17,
                                      .grain_size = 3e-4,
                                      .grains = GS_COMPRESSIBLE,
                                      .thermal = GS_ADIABATIC};

static const gs_sand_params dogs_bay = {.grading_index = 0.83,
                                        .reference_pressure = 1000.0,
                                        .bulk_number = 16330.0,
                                        .shear_number = 25710.0,
                                        .grain_density = 2710.0,
                                        .reference_temperature = 298.0,
                                        .breakage_energy = 280.0,
                                        .friction = 1.65,
                                        .dilation = 0.95,
                                        .porosity_lower = 0.80,
                                        .porosity_upper = 0.90,
                                        .exponent_lower = 0.26,
                                        .exponent_upper = 0.21,
                                        .grain_size = 2e-4,
                                        .grains = GS_INCOMPRESSIBLE,
                                        .thermal = GS_ISOTHERMAL};

const gs_parameter *gs_sand_parameters(void)
{
    return parameters;
}

/* Takes a struct of any edition to the present one. */
static gs_sand_params completed(const gs_sand_params *params)
{
    gs_sand_params m = {.edition = GS_SAND_EDITION};
    memcpy(&m, params,
           params->edition == GS_SAND_EDITION ? sizeof m : offsetof(gs_sand_params, edition));
    if (m.inertial_number == 0.0) {
        m.inertial_number = USUAL_INERTIAL_NUMBER;
    }
    return m;
}

gs_status gs_sand_preset(const char *name, gs_sand_params *params)
{
    if (strcmp(name, "ottawa") == 0) {
        *params = completed(&ottawa);
    } else if (strcmp(name, "ottawa_dynamic") == 0) {
        /* docs/model.md gives the sources. None is fitted. */
        *params = completed(&ottawa);
        params->crack_speed = 1000.0;
        params->inertial_friction = 0.45;
        params->inertial_drag = 1.75;
        params->standoff = 0.5;
    } else if (strcmp(name, "dogs_bay") == 0) {
        *params = completed(&dogs_bay);
    } else {
        return GS_BAD_INPUT;
    }
    return GS_OK;
}

/* Whether the switches leave a parameter unused, so that it may be 0. */
static bool is_unused(const gs_sand_params *params, size_t offset)
{
    if (params->grains == GS_COMPRESSIBLE) {
        return false;
    }
    return offset == offsetof(gs_sand_params, grain_exponent) ||
           offset == offsetof(gs_sand_params, grain_sound_speed) ||
           (offset == offsetof(gs_sand_params, heat_capacity) && params->thermal == GS_ISOTHERMAL);
}

static gs_status check(const gs_sand_params *params, gs_error *error)
{
    if (params->grains != GS_COMPRESSIBLE && params->grains != GS_INCOMPRESSIBLE) {
        return gs_fail(error, GS_BAD_INPUT, "grains must be compressible or incompressible");
    }
    if (params->thermal != GS_ADIABATIC && params->thermal != GS_ISOTHERMAL) {
        return gs_fail(error, GS_BAD_INPUT, "thermal must be adiabatic or isothermal");
    }
    for (const gs_parameter *p = parameters; p < parameters + GS_SAND_ALL_PARAMETER_COUNT; p++) {
        const bool left_out = is_unused(params, p->offset) && gs_parameter_value(p, params) == 0.0;
        if (!left_out && gs_parameter_check(p, params, error) != GS_OK) {
            return GS_BAD_INPUT;
        }
        if (p >= parameters + GS_SAND_PARAMETER_COUNT && params->grain_size == 0.0 &&
            p->offset != offsetof(gs_sand_params, inertial_number) &&
            gs_parameter_value(p, params) > 0.0) {
            return gs_fail(error, GS_BAD_INPUT, "%s needs a grain_size above 0", p->key);
        }
    }
    if (params->porosity_lower >= params->porosity_upper) {
        return gs_fail(error, GS_BAD_INPUT,
                       "porosity_lower is %g, but must be below porosity_upper, which is %g",
                       params->porosity_lower, params->porosity_upper);
    }
    return GS_OK;
}

/* e_c solves de/dmu = Gamma (e - c_v T0) + (p_H / rho0) (1 - Gamma mu / 2), and
 * p_H / rho0 = C0^2 sum of n S^(n-1) mu^n; comparing powers of mu gives each term from the last. */
static void expand_cold_energy(const gs_sand_params *m, double *coefficient)
{
    double last = -m->heat_capacity * m->reference_temperature;
    double slope_power = m->grain_sound_speed * m->grain_sound_speed; /* C0^2 S^n */
    double hugoniot = 0.0;                                            /* of mu^n in p_H / rho0 */
    double hugoniot_before = 0.0;
    GS_EACH (n, GS_COLD_ENERGY_TERMS) {
        last = (m->gruneisen * (last - 0.5 * hugoniot_before) + hugoniot) * (1.0 / (n + 1));
        coefficient[n] = last;
        hugoniot_before = hugoniot;
        hugoniot = (n + 1) * slope_power;
        slope_power *= m->hugoniot_slope;
    }
}

/* Lagrange's inversion of mu = u (1 - mu)^(b+1): the term in u^k of mu / u is
 * (-1)^k binomial((k + 1) (b + 1), k) / (k + 1). */
static void expand_grain_relief(double b, double *coefficient)
{
    double factorial = 1.0;
    GS_EACH (k, GS_GRAIN_TERMS) {
        double product = 1.0;
        for (int j = 0; j < k; j++) {
            product *= j - (k + 1) * (b + 1.0);
        }
        factorial *= k + 1;
        coefficient[k] = product * (1.0 / factorial);
    }
}

/* eps_c, the elastic volume strain at which grains crush slowly (23). */
static double crushing_strain(const gs_sand_params *m)
{
    return 2.0 / m->bulk_number *
           cbrt(1.5 * m->bulk_number * m->breakage_energy /
                (m->grading_index * m->reference_pressure));
}

gs_status gs_sand_prepare(const gs_sand_params *params, gs_sand *sand, gs_error *error)
{
    const gs_sand_params m = completed(params);
    if (check(&m, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    const double peak_sine = sin(M_PI / 15.0 + asin(3.0 * m.friction / (6.0 + m.friction)));
    *sand = (gs_sand){.params = m,
                      .peak_friction = 6.0 * peak_sine / (3.0 - peak_sine),
                      .shear_scale = 0.5 * sqrt(3.0 * m.shear_number * m.bulk_number),
                      .whole_exponent =
                          m.grain_exponent == floor(m.grain_exponent) ? (int)m.grain_exponent : 0};
    if (m.crack_speed > 0.0) {
        sand->crack_time = m.grain_size / (m.crack_speed * crushing_strain(&m));
    }
    if (m.inertial_friction > 0.0) {
        sand->inertial_scale = m.grain_size * sqrt(2.0 * m.grain_density) / m.inertial_number;
    }
    if (m.grains == GS_COMPRESSIBLE) {
        expand_cold_energy(&m, sand->cold_energy);
        expand_grain_relief(m.grain_exponent, sand->grain_series);
    }
    return GS_OK;
}

const char *gs_sand_warning(const gs_sand *sand)
{
    const gs_sand_params *m = &sand->params;
    const double elastic_limit = 1.618 * sqrt(3.0 * m->shear_number / m->bulk_number);
    const double dense_friction = m->friction + m->dilation * (sand->peak_friction - m->friction);
    if (dense_friction > 0.9 * elastic_limit) {
        return "friction is near or above 1.618 sqrt(3 shear_number / bulk_number), the largest "
               "q/p that the contacts can carry, so this sand may never yield in shear";
    }
    if (dense_friction + m->inertial_friction > 0.9 * elastic_limit) {
        return "friction plus inertial_friction is near or above 1.618 sqrt(3 shear_number / "
               "bulk_number), the largest q/p that the contacts can carry, so this sand may never "
               "yield in fast shear";
    }
    if (m->exponent_upper > m->exponent_lower) {
        return "exponent_upper is above exponent_lower, so with enough breakage the loosest "
               "packing becomes denser than the densest";
    }
    return NULL;
}
