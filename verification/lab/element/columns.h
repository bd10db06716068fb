/* The columns of result.csv, as functions of a row. SI, compression positive. */
#ifndef GS_ELEMENT_COLUMNS_H
#define GS_ELEMENT_COLUMNS_H

#include "driver.h"

/* Each is named as its enumerator, in lower case and without the prefix. */
typedef enum {
    GS_COLUMN_STAGE,
    GS_COLUMN_LEG, /* from 1, through the whole test */
    GS_COLUMN_AXIAL_STRAIN,
    GS_COLUMN_RADIAL_STRAIN,
    GS_COLUMN_VOLUMETRIC_STRAIN,
    GS_COLUMN_SHEAR_STRAIN,
    GS_COLUMN_STAGE_AXIAL_STRAIN,
    GS_COLUMN_STAGE_VOLUMETRIC_STRAIN,
    GS_COLUMN_AXIAL_STRESS, /* total */
    GS_COLUMN_RADIAL_STRESS,
    GS_COLUMN_SHEAR_STRESS,
    GS_COLUMN_P, /* effective */
    GS_COLUMN_Q, /* von Mises; negative in triaxial extension */
    GS_COLUMN_PORE_PRESSURE,
    GS_COLUMN_VOID_RATIO,
    GS_COLUMN_POROSITY,
    GS_COLUMN_INELASTIC_POROSITY,
    GS_COLUMN_BREAKAGE,
    GS_COLUMN_TEMPERATURE,
    GS_COLUMN_WATER_DENSITY,
    GS_COLUMN_STRAIN_Y,
    GS_COLUMN_STRAIN_Z,
    GS_COLUMN_STRESS_Y,
    GS_COLUMN_STRESS_Z,
    GS_COLUMN_SHEAR_STRESS_XZ,
    GS_COLUMN_SHEAR_STRESS_YZ,
    GS_COLUMN_TIME,
    GS_COLUMN_STRAIN_RATE,
    GS_COLUMN_SATURATION,
    GS_ELEMENT_COLUMN_COUNT
} gs_element_column;

const char *gs_element_column_name(gs_element_column column);
double gs_element_value(const gs_element_row *row, gs_element_column column,
                        gs_strain_measure measure);

#endif
