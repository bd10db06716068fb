/* Relations of the undrained mixture that its update and its response share. */
#ifndef GS_MIXTURE_H
#define GS_MIXTURE_H

#include <grainshock/water.h>

#include <math.h>

static inline bool gs_pore_water_is_valid(double water_content, const gs_water_state *state)
{
    return water_content > 0.0 && state->density > 0.0 &&
           isfinite(water_content + state->density + state->energy + state->cavitated);
}

/* The water adds K_f / porosity to the stiffness, and its mass to the density. */
static inline double gs_mixture_wave_speed(double sand_density, double sand_speed, double porosity,
                                           double water_content, double water_modulus)
{
    const double water_part = water_modulus > 0.0 ? water_modulus / (porosity * sand_density) : 0.0;
    return sqrt((sand_speed * sand_speed + water_part) / (1.0 + water_content));
}

#endif
