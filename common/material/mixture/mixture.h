/* Relations of the undrained mixture that its update and its response share. */
#ifndef GS_MIXTURE_H
#define GS_MIXTURE_H

#include "block.h"

#include <math.h>

/* Only a medium with gas may have points without water. */
static inline bool gs_pore_fluid_is_valid(const gs_medium *medium, double water_content,
                                          double gas_content, const gs_water_state *state)
{
    const bool has_gas = medium->gas_pressure != 0.0;
    return isfinite(water_content + state->density + state->energy + state->cavitated) &&
           (water_content > 0.0 || (has_gas && water_content == 0.0)) && state->density > 0.0 &&
           (!has_gas || isfinite(medium->gas_pressure + gas_content));
}

/* The water adds K_f / porosity to the stiffness, and its mass to the density. */
static inline double gs_mixture_wave_speed(double sand_density, double sand_speed, double porosity,
                                           double water_content, double water_modulus)
{
    const double water_part = water_content > 0.0 && water_modulus > 0.0
                                  ? water_modulus / (porosity * sand_density)
                                  : 0.0;
    return sqrt((sand_speed * sand_speed + water_part) / (1.0 + water_content));
}

#endif
