#include "layout.h"

#include <grainshock/water.h>

/* clang-format off */
#define PRESSURE  1, -1, -2, 0
#define DENSITY   1, -3, 0, 0
#define ENERGY    0, 2, -2, 0
#define VISCOSITY 1, -1, -1, 0
#define KELVIN    0, 0, 0, 1
#define NUMBER    0, 0, 0, 0

#define REAL(name, unit)          {.key = (name), .dimension = {unit}}
#define CHOICE(name, largest)     {.key = (name), .largest_choice = (largest)}
#define WATER(name, unit, member) \
    {.key = (name), .dimension = {unit}, .is_water = true, .offset = offsetof(gs_water, member)}
/* clang-format on */

static const gs_slot constants[GS_PROP_COUNT] = {
    [GS_PROP_POROSITY] = REAL("porosity", NUMBER),
    [GS_PROP_BREAKAGE] = REAL("breakage", NUMBER),
    [GS_PROP_COMPRESSIBLE] = CHOICE("compressible", 1),
    [GS_PROP_ADIABATIC] = CHOICE("adiabatic", 1),
    [GS_PROP_WATER_DENSITY] = WATER("water_density", DENSITY, density),
    [GS_PROP_WATER_BULK_MODULUS] = WATER("water_bulk_modulus", PRESSURE, bulk_modulus),
    [GS_PROP_ACCURACY] = CHOICE("accuracy", 2),
    [GS_PROP_TOLERANCE] = REAL("tolerance", NUMBER),
    [GS_PROP_FIXED_SUBSTEPS] = CHOICE("fixed_substeps", 1000000),
    [GS_PROP_STIFFNESS_FLOOR] = REAL("stiffness_floor", NUMBER),
    [GS_PROP_IGNORE_GRADIENT] = CHOICE("ignore_gradient", 1),
    [GS_PROP_CALCULIX] = CHOICE("calculix", 1),
    [GS_PROP_DELETE_POROSITY] = REAL("delete_porosity", NUMBER),
    [GS_PROP_STEP_BULK_MODULUS] = REAL("step_bulk_modulus", PRESSURE),
    [GS_PROP_STEP_SHEAR_MODULUS] = REAL("step_shear_modulus", PRESSURE),
    [GS_PROP_EFFECTIVE_MODULI] = CHOICE("effective_moduli", 1),
    [GS_PROP_HISTORY_COUNT] = CHOICE("history_count", 1000),
    [GS_PROP_CAVITATION_HOLD] = CHOICE("cavitation_hold", 1),
    [GS_PROP_CAVITATION_PRESSURE] = WATER("cavitation_pressure", PRESSURE, cavitation_pressure),
    [GS_PROP_WATER_VISCOSITY] = WATER("water_viscosity", VISCOSITY, viscosity),
    [GS_PROP_WATER_STIFFENING] = WATER("water_stiffening_modulus", PRESSURE, stiffening_modulus),
    [GS_PROP_WATER_ENERGY] = WATER("water_reference_energy", ENERGY, reference_energy),
    [GS_PROP_TILLOTSON_A] = WATER("tillotson_a", NUMBER, tillotson_a),
    [GS_PROP_TILLOTSON_B] = WATER("tillotson_b", NUMBER, tillotson_b),
    [GS_PROP_TILLOTSON_ALPHA] = WATER("tillotson_alpha", NUMBER, tillotson_alpha),
    [GS_PROP_TILLOTSON_BETA] = WATER("tillotson_beta", NUMBER, tillotson_beta),
    [GS_PROP_BOILING_DENSITY] = WATER("boiling_density", DENSITY, boiling_density),
    [GS_PROP_BOILING_ENERGY] = WATER("boiling_energy", ENERGY, boiling_energy),
    [GS_PROP_VAPOUR_ENERGY] = WATER("vapour_energy", ENERGY, vapour_energy),
    [GS_PROP_SATURATION] = REAL("saturation", NUMBER),
    [GS_PROP_GAS_PRESSURE] = REAL("gas_pressure", PRESSURE),
};

static const gs_slot state_variables[GS_STATE_COUNT] = {
    [GS_STATE_BREAKAGE] = REAL("breakage", NUMBER),
    [GS_STATE_POROSITY] = REAL("porosity", NUMBER),
    [GS_STATE_INELASTIC_POROSITY] = REAL("inelastic_porosity", NUMBER),
    [GS_STATE_TEMPERATURE] = REAL("temperature", KELVIN),
    [GS_STATE_PORE_PRESSURE] = REAL("pore_pressure", PRESSURE),
    [GS_STATE_VERSION] = REAL("version", NUMBER),
    [GS_STATE_ALIVE] = REAL("alive", NUMBER),
    [GS_STATE_ELASTIC + GS_XX] = REAL("elastic_11", NUMBER),
    [GS_STATE_ELASTIC + GS_YY] = REAL("elastic_22", NUMBER),
    [GS_STATE_ELASTIC + GS_ZZ] = REAL("elastic_33", NUMBER),
    [GS_STATE_ELASTIC + GS_XY] = REAL("elastic_12", NUMBER),
    [GS_STATE_ELASTIC + GS_XZ] = REAL("elastic_13", NUMBER),
    [GS_STATE_ELASTIC + GS_YZ] = REAL("elastic_23", NUMBER),
    [GS_STATE_COMPACTION] = REAL("compaction", NUMBER),
    [GS_STATE_WORK] = REAL("work", ENERGY),
    [GS_STATE_WATER_CONTENT] = REAL("water_content", NUMBER),
    [GS_STATE_WATER_COMPRESSION] = REAL("water_compression", NUMBER),
    [GS_STATE_WATER_ENERGY] = REAL("water_energy", ENERGY),
    [GS_STATE_CAVITATED] = REAL("cavitated", NUMBER),
    [GS_STATE_SATURATION] = REAL("saturation", NUMBER),
    [GS_STATE_GAS_CONTENT] = REAL("gas_content", NUMBER),
};

gs_slot gs_prop_slot(int index)
{
    /* The terms of fast loading carry on in the order of gs_sand_parameters(). */
    const bool fast = index >= GS_PROP_GRAIN_SIZE && index <= GS_PROP_INERTIAL_NUMBER;
    if (index < GS_PROP_SAND_COUNT || fast) {
        const gs_parameter *parameter =
            &gs_sand_parameters()[fast ? GS_PROP_SAND_COUNT + index - GS_PROP_GRAIN_SIZE : index];
        return (gs_slot){.key = parameter->key,
                         .dimension = parameter->dimension,
                         .is_sand = true,
                         .offset = parameter->offset};
    }
    return constants[index];
}

gs_slot gs_state_variable(int index)
{
    return state_variables[index];
}
