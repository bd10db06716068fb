/* Radioss and OpenRadioss. The routine is not told whether the axes are global or the element's,
 * and gets an F only in one formulation. The strain increment and the way that the host has turned
 * the stress are there in every case, and say all that is needed. */
#include "entry_points.h"

#include "core/float_mode.h"
#include "core/motion.h"
#include "core/state.h"

#include <stdio.h>

/* The arrays of a run of points, from its first. */
typedef struct {
    size_t stride; /* NEL */
    const int *elements;
    const gs_host_real *density, *strain;
    gs_host_real *stress, *state, *off, *sound_speed;
} arrays;

int gs_radioss_start(int *constant_count, gs_host_real *constants, gs_host_real *stiffness,
                     gs_host_real *density, char *message, int message_length)
{
    GS_OWN_FLOAT_MODE;
    gs_card_material material;
    gs_error error;
    memset(message, ' ', (size_t)message_length);
    if (gs_read_host_constants(constants, *constant_count, &material, &error) != GS_OK) {
        memcpy(message, error.message, strnlen(error.message, (size_t)message_length));
        return 0;
    }
    /* Stored, so that the engine need not work them out on every cycle. */
    const gs_moduli moduli = gs_material_step_moduli(&material);
    while (*constant_count <= GS_PROP_STEP_SHEAR_MODULUS) {
        constants[(*constant_count)++] = 0;
    }
    constants[GS_PROP_STEP_BULK_MODULUS] = *stiffness = (gs_host_real)moduli.bulk;
    constants[GS_PROP_STEP_SHEAR_MODULUS] = (gs_host_real)moduli.shear;
    *density = (gs_host_real)gs_material_density(&material);
    return material.memory + GS_MEMORY_RADIOSS;
}

static gs_old_tensors tensors_at(const arrays *host, const gs_host_real *first, gs_order order)
{
    return gs_old_tensors_at(first, host->stride, order, GS_SYM_COUNT);
}

static void spoil_stress(const arrays *host, size_t point)
{
    for (size_t k = 0; k < GS_SYM_COUNT; k++) {
        host->stress[point + k * host->stride] = NAN;
    }
}

static void write_sound_speeds(const gs_call *call, const arrays *host, const gs_points *points)
{
    const gs_moduli least = gs_material_step_moduli(&call->material);
    for (int k = 0; k < points->block.count; k++) {
        const gs_moduli moduli = gs_points_moduli(call, points, k, least);
        const double density =
            host->density[k] > 0 ? host->density[k] : gs_material_density(&call->material);
        host->sound_speed[k] =
            (gs_host_real)sqrt((moduli.bulk + 4.0 / 3.0 * moduli.shear) / density);
    }
}

/* False if a point had an error. */
static bool update_run(const gs_call *call, const arrays *host, int count, double duration)
{
    const gs_order order = GS_ORDER_12_23_31;
    gs_host_real *memory = host->state + (size_t)call->material.memory * host->stride;
    const gs_old_tensors strains = tensors_at(host, host->strain, order);
    const gs_old_tensors old_stress = tensors_at(host, host->stress, order);
    const gs_old_tensors last_stress = tensors_at(host, memory, order);
    gs_points points;
    gs_points_load(call, count, (gs_old_state){host->state, host->stride}, &old_stress, duration,
                   &points);
    for (int k = 0; k < count; k++) {
        const gs_sym returned = gs_tensor_of(&last_stress, k, 1.0);
        const gs_sym received = gs_tensor_of(&old_stress, k, 1.0);
        const gs_sym strain = gs_tensor_of(&strains, k, 0.5);
        const gs_mat f = gs_motion_without_spin(&returned, &received, &strain, &points.block, k);
        gs_block_set_increment(&points.block, k, &f);
        if (host->off[k] == 0) {
            gs_points_set_fault(&points, k, GS_FAULT_DELETED);
        }
    }
    gs_points_update(call, &points, NULL);
    const gs_new_tensors new_stress =
        gs_new_tensors_at(host->stress, host->stride, order, GS_SYM_COUNT);
    gs_points_store(call, &points, (gs_new_state){host->state, host->stride}, &new_stress);
    write_sound_speeds(call, host, &points);

    bool sound = true;
    for (int k = 0; k < count; k++) {
        if (points.fault[k] == GS_FAULT_DELETED) {
            host->off[k] = 0;
        } else if (gs_fault_is_error(points.fault[k])) {
            char place[64];
            (void)snprintf(place, sizeof place, "element %d", host->elements[k]);
            gs_points_report(call, &points, k, place);
            spoil_stress(host, (size_t)k);
            sound = false;
        } else {
            for (size_t at = (size_t)k; at < GS_SYM_COUNT * host->stride; at += host->stride) {
                memory[at] = host->stress[at];
            }
        }
    }
    return sound;
}

int gs_radioss_update(int count, int material_id, int constant_count, const gs_host_real *constants,
                      int state_count, gs_host_real dt, const int *elements,
                      const gs_host_real *density, const gs_host_real *strain, gs_host_real *stress,
                      gs_host_real *state, gs_host_real *off, gs_host_real *sound_speed)
{
    GS_OWN_FLOAT_MODE;
    char name[16];
    (void)snprintf(name, sizeof name, "%d", material_id);
    gs_call call;
    bool opened = gs_call_open(&call, &(gs_call_terms){name, constants, constant_count,
                                                       GS_STATE_COUNT, 3, 3, GS_EXPLICIT});
    if (opened && state_count < call.material.memory + GS_MEMORY_RADIOSS) {
        gs_call_report(&call, GS_FAULT_CARD, "has %d state variables, but needs at least %d",
                       state_count, call.material.memory + GS_MEMORY_RADIOSS);
        opened = false;
    }
    bool sound = opened;
    for (int k = 0; k < count; k += GS_BLOCK_POINTS) {
        const int size = count - k < GS_BLOCK_POINTS ? count - k : GS_BLOCK_POINTS;
        arrays host = {(size_t)count, elements + k, density + k, .strain = strain + k};
        host.stress = stress + k;
        host.state = state + k;
        host.off = off + k;
        host.sound_speed = sound_speed + k;
        for (int point = 0; point < size && !opened; point++) {
            spoil_stress(&host, (size_t)point);
        }
        sound &= opened && update_run(&call, &host, size, dt);
    }
    return !sound;
}
