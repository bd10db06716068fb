/* The model in closed form, for the simple states in which sand is calibrated. */
#ifndef GS_FIT_RELATIONS_H
#define GS_FIT_RELATIONS_H

#include <grainshock/sand.h>

/* c = x (1 - theta B) p_r, the scale of the contact stresses [Pa]. */
double gs_contact_scale(const gs_sand_params *params, double porosity, double breakage);

/* From rho v^2 = G sqrt(c p) [m/s]. */
double gs_shear_wave_speed(const gs_sand_params *params, double porosity, double breakage,
                           double pressure);

/* E_B (1 - B)^2 under a pressure alone, which crushes once this reaches E_c [J/m3]. */
double gs_crushing_drive(const gs_sand_params *params, double porosity, double breakage,
                         double pressure);

/* R, the same over E_c, and at most 1. */
double gs_crushing_ratio(const gs_sand_params *params, double porosity, double breakage,
                         double pressure);

/* tau: 0 at the loosest packing and 1 at the densest, without limits. */
double gs_relative_packing(const gs_sand *sand, double porosity, double breakage);

#endif
