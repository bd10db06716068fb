#include "relations.h"

#include "material/sand_terms.h"

double gs_contact_scale(const gs_sand_params *params, double porosity, double breakage)
{
    return gs_contact_scale_of(params, 1.0 - porosity, breakage);
}

double gs_shear_wave_speed(const gs_sand_params *params, double porosity, double breakage,
                           double pressure)
{
    const double modulus =
        params->shear_number * sqrt(gs_contact_scale(params, porosity, breakage) * pressure);
    return sqrt(modulus / ((1.0 - porosity) * params->grain_density));
}

/* Under a pressure alone s = 0, and at small strain p = c A^2. */
static double crushing_under(const gs_sand_params *params, double porosity, double breakage,
                             double pressure)
{
    const double a = sqrt(pressure / gs_contact_scale(params, porosity, breakage));
    return gs_crushing_of(params, 1.0 - porosity, breakage, gs_contact_work_of(params, a, 0.0),
                          1.0);
}

double gs_crushing_drive(const gs_sand_params *params, double porosity, double breakage,
                         double pressure)
{
    return crushing_under(params, porosity, breakage, pressure) * params->breakage_energy;
}

double gs_crushing_ratio(const gs_sand_params *params, double porosity, double breakage,
                         double pressure)
{
    return fmin(crushing_under(params, porosity, breakage, pressure), 1.0);
}

double gs_relative_packing(const gs_sand *sand, double porosity, double breakage)
{
    const gs_grading grading = gs_grading_of(&sand->params, breakage);
    return gs_density_index_of(&grading, porosity);
}
