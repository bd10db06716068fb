#include "card.h"

#include "material/error.h"

#include <string.h>

static double member_at(const void *object, size_t offset)
{
    double value = 0.0;
    memcpy(&value, (const char *)object + offset, sizeof value);
    return value;
}

static void write_water(gs_host host, const gs_water *water, double *constants)
{
    gs_water implied = gs_water_in_units(water->density, water->bulk_modulus);
    if (host == GS_HOST_CALCULIX) {
        /* The viscous stress is a few hundred pascals at most, and not worth a long card in a
         * host whose stock build overruns a buffer on one. */
        implied.viscosity = water->viscosity;
    }
    for (int i = GS_PROP_REQUIRED; i < GS_PROP_COUNT; i++) {
        const gs_slot slot = gs_prop_slot(i);
        if (slot.is_water && (i <= GS_PROP_WATER_BULK_MODULUS ||
                              member_at(water, slot.offset) != member_at(&implied, slot.offset))) {
            constants[i] = member_at(water, slot.offset);
        }
    }
    if (water->cavitation_pressure == 0.0) {
        constants[GS_PROP_CAVITATION_PRESSURE] = -1e-12 * water->bulk_modulus; /* 0 is "default" */
    }
    constants[GS_PROP_CAVITATION_HOLD] = water->cavitation == GS_CAVITATION_HOLD;
}

static void write_sand(const gs_sand_params *params, double *constants)
{
    const bool fast = params->crack_speed > 0.0 || params->inertial_friction > 0.0;
    for (int i = 0; i < (fast ? GS_PROP_COUNT : GS_PROP_SAND_COUNT); i++) {
        const gs_slot slot = gs_prop_slot(i);
        constants[i] = slot.is_sand ? member_at(params, slot.offset) : 0.0;
    }
    constants[GS_PROP_COMPRESSIBLE] = params->grains == GS_COMPRESSIBLE;
    constants[GS_PROP_ADIABATIC] = params->thermal == GS_ADIABATIC;
}

static gs_status fit_to_lsdyna(const gs_card_material *material, double grain_size, bool implicit,
                               gs_card *card, gs_error *error)
{
    double *constants = card->constants;
    const bool has_more = card->constant_count >= GS_LSDYNA_LMC;
    if (has_more && grain_size == 0.0) {
        return gs_fail(error, GS_BAD_INPUT,
                       "grain_size: LS-DYNA needs it with a saturation below 1, because it tells "
                       "the plugin that more constants follow; give it, as in --set "
                       "grain_size=0.3mm");
    }
    constants[GS_PROP_GRAIN_SIZE] = has_more ? grain_size : 0.0;
    card->constant_count = has_more ? GS_PROP_COUNT : GS_LSDYNA_LMC;
    card->state_count =
        material->memory + (implicit ? GS_MEMORY_LSDYNA_IMPLICIT : GS_MEMORY_LSDYNA);
    const gs_moduli moduli = gs_material_step_moduli(material);
    constants[GS_PROP_STEP_BULK_MODULUS] = moduli.bulk;
    constants[GS_PROP_STEP_SHEAR_MODULUS] = moduli.shear;
    constants[GS_PROP_HISTORY_COUNT] = card->state_count;
    return GS_OK;
}

gs_status gs_card_make(gs_host host, const gs_sand_params *params, double porosity, double breakage,
                       const gs_pore_filling *pores, gs_card *card, gs_error *error)
{
    *card = (gs_card){.constant_count = GS_PROP_COUNT};
    double *constants = card->constants;
    write_sand(params, constants);
    constants[GS_PROP_POROSITY] = porosity;
    constants[GS_PROP_BREAKAGE] = breakage;
    if (pores != NULL && pores->saturation > 0.0) {
        write_water(host, &pores->fluid.water, constants);
        if (pores->saturation != 1.0) {
            constants[GS_PROP_SATURATION] = pores->saturation;
            constants[GS_PROP_GAS_PRESSURE] = pores->fluid.gas_pressure;
        }
    }

    gs_card_material material;
    if (gs_material_read(constants, GS_PROP_COUNT, &material, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    card->density = gs_material_density(&material);
    card->state_count = material.state_count;
    while (card->constant_count > GS_PROP_REQUIRED && constants[card->constant_count - 1] == 0.0) {
        card->constant_count--;
    }
    if (host == GS_HOST_CALCULIX && card->constant_count % 8 == 0) {
        card->constant_count++; /* after a full line, CalculiX expects another */
    }
    if (host == GS_HOST_RADIOSS) {
        card->state_count = material.memory + GS_MEMORY_RADIOSS;
    }
    return host == GS_HOST_LSDYNA || host == GS_HOST_LSDYNA_IMPLICIT
               ? fit_to_lsdyna(&material, params->grain_size, host == GS_HOST_LSDYNA_IMPLICIT, card,
                               error)
               : GS_OK;
}
