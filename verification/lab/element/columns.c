#include "columns.h"

#include "course.h"

#include <math.h>

const char *gs_element_column_name(gs_element_column column)
{
    static const char *const names[GS_ELEMENT_COLUMN_COUNT] = {"stage",
                                                               "leg",
                                                               "axial_strain",
                                                               "radial_strain",
                                                               "volumetric_strain",
                                                               "shear_strain",
                                                               "stage_axial_strain",
                                                               "stage_volumetric_strain",
                                                               "axial_stress",
                                                               "radial_stress",
                                                               "shear_stress",
                                                               "p",
                                                               "q",
                                                               "pore_pressure",
                                                               "void_ratio",
                                                               "porosity",
                                                               "inelastic_porosity",
                                                               "breakage",
                                                               "temperature",
                                                               "water_density",
                                                               "strain_y",
                                                               "strain_z",
                                                               "stress_y",
                                                               "stress_z",
                                                               "shear_stress_xz",
                                                               "shear_stress_yz",
                                                               "time",
                                                               "strain_rate",
                                                               "saturation"};
    return names[column];
}

static double volumetric(const gs_specimen_strain *strain)
{
    return strain->axial + strain->lateral_y + strain->lateral_z;
}

static double signed_q(const gs_sym *stress)
{
    const double *s = stress->c;
    const double deviator = gs_stress_of(GS_DEVIATOR, stress);
    const double skew = gs_stress_of(GS_LATERAL_SKEW, stress);
    const double shear = s[GS_XY] * s[GS_XY] + s[GS_XZ] * s[GS_XZ] + s[GS_YZ] * s[GS_YZ];
    const double q = sqrt(deviator * deviator + 0.75 * skew * skew + 3.0 * shear);
    return deviator < -0.8 * q ? -q : q;
}

static double column_value(const gs_element_row *row, gs_element_column column,
                           gs_strain_measure measure)
{
    const gs_specimen_strain *strain = &row->strain;
    const gs_model_reading *reading = &row->reading;
    const gs_sym *stress = &reading->stress;
    switch (column) {
    case GS_COLUMN_STAGE:
        return row->stage;
    case GS_COLUMN_LEG:
        return row->stage == 0 ? 0.0 : (double)row->leg + 1.0;
    case GS_COLUMN_AXIAL_STRAIN:
        return gs_strain_from_logarithmic(measure, strain->axial);
    case GS_COLUMN_RADIAL_STRAIN:
        return gs_strain_from_logarithmic(measure, 0.5 * (strain->lateral_y + strain->lateral_z));
    case GS_COLUMN_VOLUMETRIC_STRAIN:
        return gs_strain_from_logarithmic(measure, volumetric(strain));
    case GS_COLUMN_SHEAR_STRAIN:
        return strain->shear;
    case GS_COLUMN_STAGE_AXIAL_STRAIN:
        return gs_strain_from_logarithmic(measure, row->stage_strain.axial);
    case GS_COLUMN_STAGE_VOLUMETRIC_STRAIN:
        return gs_strain_from_logarithmic(measure, volumetric(&row->stage_strain));
    case GS_COLUMN_AXIAL_STRESS:
        return gs_stress_of(GS_AXIAL, stress);
    case GS_COLUMN_RADIAL_STRESS:
        return gs_stress_of(GS_RADIAL, stress);
    case GS_COLUMN_SHEAR_STRESS:
        return stress->c[GS_XY];
    case GS_COLUMN_P:
        return gs_stress_of(GS_MEAN, stress) - reading->pore_pressure;
    case GS_COLUMN_Q:
        return signed_q(stress);
    case GS_COLUMN_PORE_PRESSURE:
        return reading->pore_pressure;
    case GS_COLUMN_VOID_RATIO:
        return reading->porosity / (1.0 - reading->porosity);
    case GS_COLUMN_POROSITY:
        return reading->porosity;
    case GS_COLUMN_INELASTIC_POROSITY:
        return reading->inelastic_porosity;
    case GS_COLUMN_BREAKAGE:
        return reading->breakage;
    case GS_COLUMN_TEMPERATURE:
        return reading->temperature;
    case GS_COLUMN_WATER_DENSITY:
        return reading->water_density;
    case GS_COLUMN_STRAIN_Y:
        return gs_strain_from_logarithmic(measure, strain->lateral_y);
    case GS_COLUMN_STRAIN_Z:
        return gs_strain_from_logarithmic(measure, strain->lateral_z);
    case GS_COLUMN_STRESS_Y:
        return gs_stress_of(GS_LATERAL_Y, stress);
    case GS_COLUMN_STRESS_Z:
        return gs_stress_of(GS_LATERAL_Z, stress);
    case GS_COLUMN_SHEAR_STRESS_XZ:
        return stress->c[GS_XZ];
    case GS_COLUMN_SHEAR_STRESS_YZ:
        return stress->c[GS_YZ];
    case GS_COLUMN_TIME:
        return row->time;
    case GS_COLUMN_STRAIN_RATE:
        return row->strain_rate;
    case GS_COLUMN_SATURATION:
        return reading->saturation;
    case GS_ELEMENT_COLUMN_COUNT:
        break;
    }
    return NAN;
}

double gs_element_value(const gs_element_row *row, gs_element_column column,
                        gs_strain_measure measure)
{
    return column_value(row, column, measure) + 0.0; /* turns -0 into 0 */
}
