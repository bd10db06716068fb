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

double sand_shock_speed(const shocked_sand *sand, double particle_speed)
{
    const double density = (1 - sand->porosity) * 2650 * (1 + sand->water_per_sand);
    double lower = 0;
    double upper = sand->water_per_sand > 0 ? 0.2 : 0.6;
    for (int k = 0; k < 24; k++) {
        const double compression = (lower + upper) / 2;
        const double speed = particle_speed / compression;
        if (stress_behind(sand, speed, compression) < density * speed * particle_speed) {
            lower = compression;
        } else {
            upper = compression;
        }
    }
    return particle_speed / upper;
}
