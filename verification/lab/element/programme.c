#include "programme.h"

#include "material/error.h"

#include <math.h>
#include <stdlib.h>

gs_condition gs_strain_to(gs_combination combination, double logarithmic_strain)
{
    return (gs_condition){combination, GS_STRAIN_TO, logarithmic_strain};
}

gs_condition gs_stress_to(gs_combination combination, double stress)
{
    return (gs_condition){combination, GS_STRESS_TO, stress};
}

gs_condition gs_stress_held(gs_combination combination)
{
    return (gs_condition){combination, GS_STRESS_HELD, 0.0};
}

gs_leg gs_leg_isotropic(gs_condition drive)
{
    return (gs_leg){.conditions = {drive, gs_stress_to(GS_DEVIATOR, 0.0),
                                   gs_stress_to(GS_LATERAL_SKEW, 0.0),
                                   gs_stress_to(GS_SHEAR, 0.0)}};
}

gs_leg gs_leg_oedometer(gs_condition drive)
{
    return gs_leg_triaxial(drive, gs_strain_to(GS_RADIAL, 0.0));
}

gs_leg gs_leg_triaxial(gs_condition drive, gs_condition held)
{
    return (gs_leg){.conditions = {drive, held, gs_strain_to(GS_LATERAL_SKEW, 0.0),
                                   gs_strain_to(GS_SHEAR, 0.0)}};
}

gs_leg gs_leg_simple_shear(gs_condition drive, gs_condition held)
{
    return (gs_leg){.conditions = {drive, held, gs_strain_to(GS_LATERAL_Y, 0.0),
                                   gs_strain_to(GS_LATERAL_Z, 0.0)}};
}

gs_leg gs_leg_rate(const gs_mat *a)
{
    return (gs_leg){.kind = GS_LEG_RATE, .matrix = *a};
}

static int last_stage(const gs_programme *programme)
{
    return programme->count > 0 ? programme->legs[programme->count - 1].stage : 0;
}

static gs_status append(gs_programme *programme, const gs_leg *leg, gs_error *error)
{
    if (programme->count == programme->capacity) {
        const size_t capacity = 2 * programme->capacity + 8;
        gs_leg *legs = realloc(programme->legs, capacity * sizeof *legs);
        if (!legs) {
            return gs_fail(error, GS_FAILED, "out of memory");
        }
        programme->legs = legs;
        programme->capacity = capacity;
    }
    programme->legs[programme->count++] = *leg;
    return GS_OK;
}

gs_status gs_programme_add_stage(gs_programme *programme, gs_leg leg, gs_error *error)
{
    leg.stage = last_stage(programme) + 1;
    return append(programme, &leg, error);
}

gs_status gs_programme_add_leg(gs_programme *programme, gs_leg leg, gs_error *error)
{
    leg.stage = programme->count > 0 ? last_stage(programme) : 1;
    return append(programme, &leg, error);
}

void gs_programme_free(gs_programme *programme)
{
    free(programme->legs);
    *programme = (gs_programme){0};
}

double gs_strain_to_logarithmic(gs_strain_measure measure, double strain)
{
    return measure == GS_LOGARITHMIC ? strain : -log1p(-strain);
}

double gs_strain_from_logarithmic(gs_strain_measure measure, double strain)
{
    return measure == GS_LOGARITHMIC ? strain : -expm1(-strain);
}
