/* column_dry.inp as a chain of masses, on the C API. Prints the shock's speed and the mean stress
 * behind it: first with a shock viscosity, which must give the jump conditions, and then without,
 * as in CalculiX, where the ringing compacts the sand further and slows the shock. */
#include <grainshock/grainshock.h>

#include <stdio.h>

enum { CELLS = 100, AVERAGED_CELLS = 20, STEPS = 812 };

static gs_status run(const gs_sand *sand, const gs_sand_state *rest, double viscosity)
{
    const double size = 1e-3;
    const double duration = 1.3e-4;
    const double dt = duration / STEPS;
    const gs_control control = gs_control_accurate();
    gs_sand_state states[CELLS];
    double speed[CELLS + 1] = {6.058};
    double stress[CELLS + 1] = {0.0};
    double sum = 0.0;
    for (int k = 0; k < CELLS; k++) {
        states[k] = *rest;
    }
    for (int step = 0; step < STEPS; step++) {
        for (int k = 0; k < CELLS; k++) {
            const double opening = speed[k + 1] - speed[k];
            const double length = size * rest->density / states[k].density;
            const gs_mat f = {{{1.0 + opening * dt / length, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
            gs_sand_response response;
            if (gs_sand_update(sand, &control, &f, 0.0, &states[k], &response, NULL) != GS_OK) {
                return GS_FAILED;
            }
            stress[k] = response.stress.c[GS_XX] +
                        viscosity * rest->density * response.wave_speed * opening;
            sum -= k < AVERAGED_CELLS && 2 * step >= STEPS ? stress[k] : 0.0;
        }
        for (int k = 1; k <= CELLS; k++) {
            speed[k] += dt * (stress[k] - stress[k - 1]) / (rest->density * size);
        }
    }
    const double mean = sum / (0.5 * STEPS * AVERAGED_CELLS);
    int front = CELLS;
    while (front > 0 && -stress[front - 1] < mean / 4) {
        front--;
    }
    printf("%g %g ", front * size / duration, mean);
    return GS_OK;
}

int main(void)
{
    gs_sand_params params;
    gs_sand sand;
    gs_sand_state rest;
    return gs_sand_preset("ottawa", &params) != GS_OK ||
           gs_sand_prepare(&params, &sand, NULL) != GS_OK ||
           gs_sand_initial_state(&sand, 0.37, 0.14, &rest, NULL) != GS_OK ||
           run(&sand, &rest, 0.5) != GS_OK || run(&sand, &rest, 0.0) != GS_OK;
}
