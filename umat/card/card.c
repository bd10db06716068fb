#include "card.h"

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

gs_status gs_card_make(gs_host host, const gs_sand_params *params, double porosity, double breakage,
                       const gs_water *water, gs_card *card, gs_error *error)
{
    *card = (gs_card){.constant_count = GS_PROP_COUNT};
    double *constants = card->constants;
    for (int i = 0; i < GS_PROP_SAND_COUNT; i++) {
        constants[i] = member_at(params, gs_prop_slot(i).offset);
    }
    constants[GS_PROP_POROSITY] = porosity;
    constants[GS_PROP_BREAKAGE] = breakage;
    constants[GS_PROP_COMPRESSIBLE] = params->grains == GS_COMPRESSIBLE;
    constants[GS_PROP_ADIABATIC] = params->thermal == GS_ADIABATIC;
    if (water != NULL) {
        write_water(host, water, constants);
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
    if (host == GS_HOST_LSDYNA || host == GS_HOST_LSDYNA_IMPLICIT) {
        const gs_moduli moduli = gs_material_step_moduli(&material);
        card->constant_count = GS_CARD_CAPACITY;
        card->state_count =
            host == GS_HOST_LSDYNA ? GS_STATE_LSDYNA_COUNT : GS_STATE_LSDYNA_IMPLICIT_COUNT;
        constants[GS_PROP_STEP_BULK_MODULUS] = moduli.bulk;
        constants[GS_PROP_STEP_SHEAR_MODULUS] = moduli.shear;
        constants[GS_PROP_HISTORY_COUNT] = card->state_count;
    }
    return GS_OK;
}
