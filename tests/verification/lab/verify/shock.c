#include "shock.h"

#include "specimen.h"

#include <check.h>
#include <math.h>

/* Within a steady shock of speed U, material at the compression eta = 1 - rho0 / rho has gained the
 * energy (U eta)^2 / 2. Whatever its own stress does not supply of that is viscous heat. */
static double stress_behind(const shocked_sand *sand, double shock_speed, double compression)
{
    enum { STEPS = 400 };
    const double ratio = sand->water_per_sand;
    const gs_water water = gs_water_preset();
    gs_water_state fluid = {water.density, 0, 0};
    double pore_pressure = 0;
    specimen point = specimen_make(OTTAWA, sand->porosity, 0.14);
    const double first_energy = point.state.energy;
    for (int k = 1; k <= STEPS; k++) {
        const double eta = compression * k / STEPS;
        const gs_mat f = mat_diagonal((1 - eta) / (1 - eta + compression / STEPS), 1, 1);
        if (gs_sand_update(&point.sand, &point.control, &f, pore_pressure, &point.state,
                           &point.response, NULL) != GS_OK) {
            ck_abort_msg("the update failed at a compression of %g", eta);
        }
        if (ratio > 0) {
            const double density = ratio * point.state.density / point.response.porosity;
            pore_pressure = gs_water_update(&water, density, &fluid).pressure;
        }
        const double gained = point.state.energy - first_energy + ratio * fluid.energy;
        const double heat = (1 + ratio) * pow(shock_speed * eta, 2) / 2 - gained;
        point.state.energy += (1 - sand->water_heat) * heat;
        if (ratio > 0) {
            fluid.energy += sand->water_heat * heat / ratio;
        }
    }
    return pore_pressure - point.response.stress.c[GS_XX];
}

/* The same with gas, through the moist mixture. Sand and water share the heat by mass. */
static double stress_behind_moist(const shocked_sand *sand, double shock_speed, double compression)
{
    enum { STEPS = 400 };
    const gs_pore_fluid fluid = {gs_water_preset(), GS_STANDARD_GAS_PRESSURE};
    const specimen dry = specimen_make(OTTAWA, sand->porosity, 0.14);
    gs_moist_state state;
    gs_moist_response response;
    ck_assert_int_eq(
        gs_moist_fill(&dry.sand, &fluid, &dry.state, 1 - sand->gas_share, 0, &state, NULL), GS_OK);
    const double density = dry.state.density * (1 + sand->water_per_sand);
    double gained = 0;
    double stress = 0;
    for (int k = 1; k <= STEPS; k++) {
        const double eta = compression * k / STEPS;
        const gs_mat f = mat_diagonal((1 - eta) / (1 - eta + compression / STEPS), 1, 1);
        if (gs_moist_update(&dry.sand, &fluid, &dry.control, &f, 0, &state, &response, NULL) !=
            GS_OK) {
            return HUGE_VAL; /* far too dense */
        }
        gained += (stress - response.mixture.stress.c[GS_XX]) / 2 * compression / STEPS / density;
        stress = -response.mixture.stress.c[GS_XX];
        const double heat = pow(shock_speed * eta, 2) / 2 - gained;
        state.mixture.sand.energy += heat;
        state.mixture.water.energy += heat;
        gained += heat;
    }
    return stress;
}

double sand_shock_speed(const shocked_sand *sand, double particle_speed)
{
    const double density = (1 - sand->porosity) * 2650 * (1 + sand->water_per_sand);
    double lower = 0;
    double upper = sand->water_per_sand > 0 ? 0.2 + 0.4 * sand->gas_share : 0.6;
    for (int k = 0; k < 24; k++) {
        const double compression = (lower + upper) / 2;
        const double speed = particle_speed / compression;
        if ((sand->gas_share > 0 ? stress_behind_moist : stress_behind)(sand, speed, compression) <
            density * speed * particle_speed) {
            lower = compression;
        } else {
            upper = compression;
        }
    }
    return particle_speed / upper;
}
