/* column_chain column_dry|column_moist: that deck as a chain of masses, on the C API. Prints the
 * shock's speed and the mean stress and pore pressure behind it: first with a shock viscosity,
 * which must give the jump conditions, and then without, as in CalculiX, where the ringing compacts
 * the grains further and slows the shock. */
#include <grainshock/grainshock.h>

#include <stdio.h>
#include <string.h>

enum { CELLS = 100, AVERAGED_CELLS = 20 };

typedef struct {
    const char *preset;
    double saturation, piston_speed, duration;
    int steps;
} column;

static gs_status fill(const column *deck, const gs_pore_fluid *fluid, gs_sand *sand,
                      gs_moist_state *rest)
{
    gs_sand_params params;
    gs_sand_state dry;
    if (gs_sand_preset(deck->preset, &params) != GS_OK ||
        gs_sand_prepare(&params, sand, NULL) != GS_OK ||
        gs_sand_initial_state(sand, 0.37, 0.14, &dry, NULL) != GS_OK) {
        return GS_FAILED;
    }
    return gs_moist_fill(sand, fluid, &dry, deck->saturation, 0.0, rest, NULL);
}

static gs_status run(const column *deck, double viscosity)
{
    const gs_pore_fluid fluid = {gs_water_preset(), GS_STANDARD_GAS_PRESSURE};
    gs_sand sand;
    gs_moist_state rest;
    if (fill(deck, &fluid, &sand, &rest) != GS_OK) {
        return GS_FAILED;
    }
    const double size = 1e-3;
    const double dt = deck->duration / deck->steps;
    const double density = rest.mixture.sand.density * (1.0 + rest.mixture.water_content);
    const gs_control control = gs_control_accurate();
    gs_moist_state states[CELLS];
    double speed[CELLS + 1] = {deck->piston_speed};
    double stress[CELLS + 1] = {0.0};
    double mean = 0.0;
    double pore_pressure = 0.0;
    for (int k = 0; k < CELLS; k++) {
        states[k] = rest;
    }
    for (int step = 0; step < deck->steps; step++) {
        for (int k = 0; k < CELLS; k++) {
            const double opening = speed[k + 1] - speed[k];
            const double length = size * rest.mixture.sand.density / states[k].mixture.sand.density;
            const gs_mat f = {{{1.0 + opening * dt / length, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
            gs_moist_response response;
            if (gs_moist_update(&sand, &fluid, &control, &f, dt, &states[k], &response, NULL) !=
                GS_OK) {
                return GS_FAILED;
            }
            stress[k] = response.mixture.stress.c[GS_XX] +
                        viscosity * density * response.full_wave_speed * opening;
            if (k < AVERAGED_CELLS && 2 * step >= deck->steps) {
                const double weight = 2.0 / (deck->steps * AVERAGED_CELLS);
                mean -= weight * stress[k];
                pore_pressure += weight * response.mixture.pore_pressure;
            }
        }
        for (int k = 1; k <= CELLS; k++) {
            speed[k] += dt * (stress[k] - stress[k - 1]) / (density * size);
        }
    }
    int front = CELLS;
    while (front > 0 && -stress[front - 1] < mean / 4) {
        front--;
    }
    printf("%g %g %g ", front * size / deck->duration, mean, pore_pressure);
    return GS_OK;
}

int main(int argc, char **argv)
{
    static const column dry = {"ottawa", 0.0, 6.058, 1.3e-4, 812};
    static const column moist = {"ottawa_dynamic", 0.99, 38.6, 4.1e-5, 340};
    const column *deck = argc > 1 && strcmp(argv[1], "column_moist") == 0 ? &moist : &dry;
    return run(deck, 0.5) != GS_OK || run(deck, 0.0) != GS_OK;
}
