#include "start.h"

#include "material/algebra.h"

#include <grainshock/initial_stress.h>

/* An effective stress that the sand cannot carry is taken for round-off below the sum of these
 * shares of p_r and of the pore pressure. The second allows for a deck with six digits. */
#define ROUND_OFF_OF_REFERENCE     1e-3
#define ROUND_OFF_OF_PORE_PRESSURE 2e-5

static double own_or(double own, double of_card)
{
    return own != 0.0 ? own : of_card;
}

static gs_sym effective_stress(const double *variables, const gs_sym *of_host, double pore_pressure)
{
    gs_sym stress = *of_host;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        if (variables[GS_STATE_ELASTIC + k] != 0.0) {
            memcpy(stress.c, variables + GS_STATE_ELASTIC, sizeof stress.c);
        }
    }
    for (int k = 0; k < 3; k++) {
        stress.c[k] += pore_pressure;
    }
    return stress;
}

static bool is_round_off(const gs_sand *sand, const gs_sym *stress, double pore_pressure)
{
    const gs_syms lane = gs_sym_lane(stress);
    return sqrt(gs_syms_dot(&lane, &lane)) <=
           ROUND_OFF_OF_REFERENCE * sand->params.reference_pressure +
               ROUND_OFF_OF_PORE_PRESSURE * fabs(pore_pressure);
}

gs_status gs_start_point(const gs_call *call, const double variables[GS_STATE_COUNT],
                         const gs_sym *stress, gs_moist_state *start, gs_error *error)
{
    const gs_card_material *material = &call->material;
    const gs_sand *sand = &material->sand;
    const char *warning = gs_sand_warning(sand);
    if (warning != NULL) {
        gs_call_report(call, GS_FAULT_DOUBTFUL_CARD, "%s", warning);
    }
    const double breakage = own_or(variables[GS_STATE_BREAKAGE], material->rest.breakage);
    const double porosity = own_or(variables[GS_STATE_POROSITY], material->props[GS_PROP_POROSITY]);
    const double pore_pressure = material->wet ? variables[GS_STATE_PORE_PRESSURE] : 0.0;
    const gs_sym effective = effective_stress(variables, stress, pore_pressure);
    gs_sand_state dry;
    gs_status status = gs_sand_state_from_stress(sand, porosity, breakage, &effective, &dry, error);
    if (status != GS_OK && is_round_off(sand, &effective, pore_pressure)) {
        status = gs_sand_initial_state(sand, porosity, breakage, &dry, error);
    }
    if (status != GS_OK) {
        return status;
    }
    *start = (gs_moist_state){.mixture.sand = dry};
    const double saturation = own_or(variables[GS_STATE_SATURATION], material->pores.saturation);
    return material->wet ? gs_moist_fill(sand, &material->pores.fluid, &dry, saturation,
                                         pore_pressure, start, error)
                         : GS_OK;
}
