#include "call.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { REMEMBERED_MESSAGES = 1024, MOST_CONSTANTS = 128 };

/* FNV-1a */
static uint64_t hash_text(uint64_t hash, const char *text, size_t length)
{
    for (size_t k = 0; k < length; k++) {
        hash = (hash ^ (unsigned char)text[k]) * 0x100000001b3U;
    }
    return hash;
}

static bool is_first_time(uint64_t key)
{
    static _Atomic uint64_t printed[REMEMBERED_MESSAGES];
    for (int k = 0; k < REMEMBERED_MESSAGES; k++) {
        uint64_t found = atomic_load(&printed[k]);
        if (found == 0 && atomic_compare_exchange_strong(&printed[k], &found, key)) {
            return true;
        }
        if (found == key) {
            return false;
        }
    }
    return true;
}

void gs_call_report(const gs_call *call, gs_call_fault fault, const char *format, ...)
{
    gs_error text;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text.message, sizeof text.message, format, arguments);
    va_end(arguments);

    size_t length = strnlen(call->name, GS_NAME_LENGTH);
    while (length > 0 && call->name[length - 1] == ' ') {
        length--;
    }
    uint64_t key = hash_text(0xcbf29ce484222325U + fault, call->name, length);
    if (fault == GS_FAULT_CARD) {
        key = hash_text(key, text.message, strlen(text.message));
    }
    if (is_first_time(key | 1U)) {
        (void)fprintf(stderr, "Grainshock %s: material %.*s: %s\n",
                      fault <= GS_FAULT_DOUBTFUL_CARD ? "warning" : "error", (int)length,
                      call->name, text.message);
        (void)fflush(stderr);
    }
}

gs_status gs_read_host_constants(const gs_host_real *constants, int count,
                                 gs_card_material *material, gs_error *error)
{
    double props[MOST_CONSTANTS];
    count = count < MOST_CONSTANTS ? count : MOST_CONSTANTS;
    for (int k = 0; k < count; k++) {
        props[k] = constants[k];
    }
    return gs_material_read(props, count, material, error);
}

bool gs_call_open(gs_call *call, const gs_call_terms *terms)
{
    call->name = terms->name;
    gs_card_material *material = &call->material;
    gs_error error;
    if (gs_read_host_constants(terms->props, terms->prop_count, material, &error) != GS_OK) {
        gs_call_report(call, GS_FAULT_CARD, "%s", error.message);
        return false;
    }
    if (terms->state_count < material->state_count) {
        gs_call_report(call, GS_FAULT_CARD, "has %d state variables, but needs at least %d",
                       terms->state_count, material->state_count);
        return false;
    }
    if (terms->normal_count != 3 || (terms->shear_count != 1 && terms->shear_count != 3)) {
        gs_call_report(call, GS_FAULT_CARD,
                       "plane stress, shells and beams are not supported; use solid, plane-strain "
                       "or axisymmetric elements");
        return false;
    }
    call->control = gs_material_control(material, terms->solver);
    const gs_pore_fluid *fluid = &material->pores.fluid;
    call->medium = (gs_medium){&material->sand, material->wet ? &fluid->water : NULL,
                               &call->control, NULL, material->has_gas ? fluid->gas_pressure : 0.0};
    return true;
}
