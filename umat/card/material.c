#include "material.h"

#include "material/error.h"

#include <math.h>
#include <string.h>

static gs_status refuse(gs_error *error, int index, const char *reason)
{
    return gs_fail(error, GS_BAD_INPUT, "constant %d (%s): %s", index + 1, gs_prop_slot(index).key,
                   reason);
}

static bool starts_with_key(const char *message, const char *key)
{
    const size_t length = strlen(key);
    return strncmp(message, key, length) == 0 && strchr(" :", message[length]) != NULL;
}

/* The library's messages start with the key at fault: find its constant. */
static gs_status refuse_sand(const gs_error *cause, gs_error *error)
{
    for (int i = 0; i < GS_PROP_COUNT; i++) {
        if (starts_with_key(cause->message, gs_prop_slot(i).key)) {
            return refuse(error, i, cause->message);
        }
    }
    return gs_fail(error, GS_BAD_INPUT, "%s", cause->message);
}

static gs_status refuse_water(const gs_error *cause, gs_error *error)
{
    for (int i = GS_PROP_REQUIRED; i < GS_PROP_COUNT; i++) {
        const gs_slot slot = gs_prop_slot(i);
        for (int k = 0; slot.is_water && k < GS_WATER_PARAMETER_COUNT; k++) {
            const gs_parameter *parameter = &gs_water_parameters()[k];
            if (parameter->offset == slot.offset &&
                starts_with_key(cause->message, parameter->key)) {
                return refuse(error, i, cause->message);
            }
        }
    }
    return gs_fail(error, GS_BAD_INPUT, "pore water: %s", cause->message);
}

static gs_status check_options(const double *props, gs_error *error)
{
    for (int i = GS_PROP_COMPRESSIBLE; i < GS_PROP_COUNT; i++) {
        const double value = props[i];
        if (value == 0.0) {
            continue;
        }
        const gs_slot slot = gs_prop_slot(i);
        if (!isfinite(value)) {
            return refuse(error, i, "is not a finite number");
        }
        if (slot.largest_choice > 0 &&
            (value < 0.0 || value > slot.largest_choice || value != floor(value))) {
            return gs_fail(error, GS_BAD_INPUT,
                           "constant %d (%s): is %g, but must be a whole number from 0 to %d",
                           i + 1, slot.key, value, slot.largest_choice);
        }
        const bool is_fraction = i == GS_PROP_TOLERANCE || i == GS_PROP_DELETE_POROSITY;
        if (is_fraction && (value < 0.0 || value >= 1.0)) {
            return refuse(error, i, "must be at least 0 and below 1");
        }
        if (i == GS_PROP_DELETE_POROSITY && value <= props[GS_PROP_POROSITY]) {
            return refuse(error, i, "must exceed the initial porosity");
        }
        if (i == GS_PROP_SATURATION && value > 1.0) {
            return refuse(error, i, "is a share of the pores, so must not exceed 1");
        }
        const bool of_gas = i == GS_PROP_SATURATION || i == GS_PROP_GAS_PRESSURE;
        const bool is_modulus = i == GS_PROP_STEP_BULK_MODULUS || i == GS_PROP_STEP_SHEAR_MODULUS;
        if ((of_gas || is_modulus) && value < 0.0) {
            return refuse(error, i, "must not be negative");
        }
        if ((slot.is_water || of_gas) && props[GS_PROP_WATER_DENSITY] == 0.0) {
            return refuse(error, i, "describes pore water, but water_density is 0 (dry sand)");
        }
    }
    return GS_OK;
}

static gs_status read_sand(gs_card_material *material, gs_error *error)
{
    const double *props = material->props;
    const gs_parameter *parameters = gs_sand_parameters();
    gs_sand_params params = {
        .edition = GS_SAND_EDITION,
        .grains = props[GS_PROP_COMPRESSIBLE] != 0.0 ? GS_COMPRESSIBLE : GS_INCOMPRESSIBLE,
        .thermal = props[GS_PROP_ADIABATIC] != 0.0 ? GS_ADIABATIC : GS_ISOTHERMAL};
    for (int i = 0; i < GS_PROP_SAND_COUNT; i++) {
        memcpy((char *)&params + parameters[i].offset, &props[i], sizeof(double));
    }
    for (int i = GS_PROP_GRAIN_SIZE; i <= GS_PROP_INERTIAL_NUMBER; i++) {
        memcpy((char *)&params + gs_prop_slot(i).offset, &props[i], sizeof(double));
    }
    gs_error cause;
    if (gs_sand_prepare(&params, &material->sand, &cause) != GS_OK ||
        gs_sand_initial_state(&material->sand, props[GS_PROP_POROSITY], props[GS_PROP_BREAKAGE],
                              &material->rest, &cause) != GS_OK) {
        return refuse_sand(&cause, error);
    }
    return GS_OK;
}

gs_water gs_water_in_units(double density, double bulk_modulus)
{
    gs_water water = gs_water_preset();
    const double density_unit = density / water.density;
    const double pressure_unit = bulk_modulus / water.bulk_modulus;
    const double energy_unit = pressure_unit / density_unit;
    water.density = density;
    water.bulk_modulus = bulk_modulus;
    water.viscosity = 0.0;
    water.boiling_density *= density_unit;
    water.stiffening_modulus *= pressure_unit;
    water.cavitation_pressure *= pressure_unit;
    water.heat_capacity *= energy_unit;
    water.reference_energy *= energy_unit;
    water.boiling_energy *= energy_unit;
    water.vapour_energy *= energy_unit;
    return water;
}

static gs_status read_water(gs_card_material *material, gs_error *error)
{
    const double *props = material->props;
    for (int i = GS_PROP_WATER_DENSITY; i <= GS_PROP_WATER_BULK_MODULUS; i++) {
        if (props[i] <= 0.0) {
            return refuse(error, i, "must be positive in wet sand");
        }
    }
    gs_water *water = &material->pores.fluid.water;
    *water = gs_water_in_units(props[GS_PROP_WATER_DENSITY], props[GS_PROP_WATER_BULK_MODULUS]);
    for (int i = GS_PROP_CAVITATION_PRESSURE; i <= GS_PROP_VAPOUR_ENERGY; i++) {
        if (props[i] != 0.0) {
            memcpy((char *)water + gs_prop_slot(i).offset, &props[i], sizeof(double));
        }
    }
    water->thermal = material->sand.params.thermal;
    water->cavitation =
        props[GS_PROP_CAVITATION_HOLD] != 0.0 ? GS_CAVITATION_HOLD : GS_CAVITATION_RELEASE;
    gs_error cause;
    if (gs_water_check(water, &cause) != GS_OK) {
        return refuse_water(&cause, error);
    }
    material->pores.saturation = material->has_gas ? props[GS_PROP_SATURATION] : 1.0;
    material->pores.fluid.gas_pressure =
        props[GS_PROP_GAS_PRESSURE] != 0.0
            ? props[GS_PROP_GAS_PRESSURE]
            : GS_STANDARD_GAS_PRESSURE * water->bulk_modulus / gs_water_preset().bulk_modulus;
    material->water_content = material->pores.saturation * props[GS_PROP_POROSITY] *
                              water->density / material->rest.density;
    return GS_OK;
}

gs_status gs_material_read(const double *props, long count, gs_card_material *material,
                           gs_error *error)
{
    if (count < GS_PROP_REQUIRED) {
        return gs_fail(error, GS_BAD_INPUT, "has %ld constants, but needs at least %d", count,
                       GS_PROP_REQUIRED);
    }
    for (long i = GS_PROP_COUNT; i < count; i++) {
        if (props[i] != 0.0) {
            return gs_fail(error, GS_BAD_INPUT,
                           "constant %ld is set, but Grainshock %s has only %d", i + 1,
                           gs_version(), GS_PROP_COUNT);
        }
    }
    memset(material->props, 0, sizeof material->props);
    memcpy(material->props, props,
           sizeof(double) * (size_t)(count < GS_PROP_COUNT ? count : GS_PROP_COUNT));
    material->wet = material->props[GS_PROP_WATER_DENSITY] != 0.0;
    const double saturation = material->props[GS_PROP_SATURATION];
    material->has_gas = saturation != 0.0 && saturation != 1.0;
    material->memory = material->has_gas ? GS_STATE_COUNT : GS_STATE_SATURATED_COUNT;
    material->state_count = material->wet ? material->memory : GS_STATE_DRY_COUNT;
    material->pores.saturation = 0.0;
    material->water_content = 0.0;
    if (check_options(material->props, error) != GS_OK || read_sand(material, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    return material->wet ? read_water(material, error) : GS_OK;
}

gs_control gs_material_control(const gs_card_material *material, gs_solver solver)
{
    const double *props = material->props;
    const gs_solver chosen =
        props[GS_PROP_ACCURACY] != 0.0 ? (gs_solver)props[GS_PROP_ACCURACY] : solver;
    gs_control control = chosen == GS_IMPLICIT ? gs_control_accurate() : gs_control_explicit();
    if (props[GS_PROP_TOLERANCE] > 0.0) {
        control.tolerance = props[GS_PROP_TOLERANCE];
    }
    control.fixed_substeps = (int)props[GS_PROP_FIXED_SUBSTEPS];
    return control;
}

double gs_material_density(const gs_card_material *material)
{
    return material->rest.density * (1.0 + material->water_content);
}

gs_moduli gs_moduli_from_longitudinal(double modulus)
{
    return (gs_moduli){.bulk = 5.0 * modulus / 9.0, .shear = modulus / 3.0};
}

/* The faster of a longitudinal wave in the solid mineral, about 1.5 C0, and one in unbroken sand
 * that is compressed elastically by a tenth of its volume. */
static double fastest_sand_wave(const gs_card_material *material)
{
    const gs_sand_params *params = &material->sand.params;
    const double volume = 0.9;
    const double strain = cbrt(volume * volume) - 1.0;
    const gs_sand_state squeezed = {.elastic = {{strain, strain, strain}},
                                    .density = (1.0 - params->porosity_lower) *
                                               params->grain_density / volume,
                                    .energy = material->rest.energy};
    gs_sand_response response = {0};
    (void)gs_sand_respond(&material->sand, &squeezed, &response);
    const double mineral = params->grains == GS_COMPRESSIBLE ? 1.5 * params->grain_sound_speed : 0;
    return fmax(mineral, response.wave_speed);
}

/* K_f / porosity, once any gas has closed and the water is at a pressure equal to its bulk modulus
 * at rest. With less water than the least share here, the grains stiffen first. */
static double stiffest_water(const gs_card_material *material)
{
    const double least_saturation = 0.25;
    const gs_water *water = &material->pores.fluid.water;
    gs_water_state state = {.density = water->density};
    (void)gs_water_state_at_pressure(water, water->bulk_modulus, &state);
    const double porosity = material->props[GS_PROP_POROSITY];
    const double squeezed = fmax(material->pores.saturation, least_saturation) * porosity *
                            water->density / state.density;
    return gs_water_respond(water, &state).bulk_modulus * (1.0 - porosity + squeezed) / squeezed;
}

gs_moduli gs_material_step_moduli(const gs_card_material *material)
{
    const double *props = material->props;
    gs_moduli moduli = {props[GS_PROP_STEP_BULK_MODULUS], props[GS_PROP_STEP_SHEAR_MODULUS]};
    if (moduli.bulk == 0.0 || moduli.shear == 0.0) {
        const double speed = fastest_sand_wave(material);
        gs_moduli bound = gs_moduli_from_longitudinal(material->rest.density * speed * speed);
        bound.bulk += material->wet ? stiffest_water(material) : 0.0;
        moduli.bulk = moduli.bulk > 0.0 ? moduli.bulk : bound.bulk;
        moduli.shear = moduli.shear > 0.0 ? moduli.shear : bound.shear;
    }
    return moduli;
}
