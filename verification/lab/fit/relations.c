#include "relations.h"

#include <math.h>

double gs_contact_scale(const gs_sand_params *params, double porosity, double breakage)
{
    return (1.0 - porosity) * (1.0 - params->grading_index * breakage) * params->reference_pressure;
}

double gs_shear_wave_speed(const gs_sand_params *params, double porosity, double breakage,
                           double pressure)
{
    const double modulus =
        params->shear_number * sqrt(gs_contact_scale(params, porosity, breakage) * pressure);
    return sqrt(modulus / ((1.0 - porosity) * params->grain_density));
}

double gs_crushing_drive(const gs_sand_params *params, double porosity, double breakage,
                         double pressure)
{
    const double contact = pow(pressure / gs_contact_scale(params, porosity, breakage), 1.5);
    const double energy = 2.0 * (1.0 - porosity) * params->grading_index *
                          params->reference_pressure * contact / (3.0 * params->bulk_number);
    return energy * (1.0 - breakage) * (1.0 - breakage);
}

double gs_crushing_ratio(const gs_sand_params *params, double porosity, double breakage,
                         double pressure)
{
    return fmin(gs_crushing_drive(params, porosity, breakage, pressure) / params->breakage_energy,
                1.0);
}

double gs_relative_packing(const gs_sand *sand, double porosity, double breakage)
{
    const double loosest = gs_sand_loosest_porosity(sand, breakage);
    return (loosest - porosity) / (loosest - gs_sand_densest_porosity(sand, breakage));
}
