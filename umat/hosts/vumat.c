/* Abaqus/Explicit. Stress and state are in the Green-Naghdi axes, so f = U1 U0^-1. Component c of
 * point k is at [k + c nblock]. */
#include "entry_points.h"

#include "core/agreement.h"
#include "core/end_job.h"
#include "core/float_mode.h"
#include "core/motion.h"
#include "core/state.h"
#include "core/wide.h"

#include <stdio.h>

enum { INFO_ANNEAL = 0, INFO_WANTS_MODULI = 4 };

typedef struct {
    size_t stride; /* nblock */
    int components;
    int state_count; /* of those that are known to exist */
    bool data_check, annealing;
    double duration;
    const gs_host_real *coordinates, *strain, *spin, *stretch_old, *stretch_new;
    const gs_host_real *stress_old, *state_old, *internal_old, *inelastic_old;
    gs_host_real *stress_new, *state_new, *internal_new, *inelastic_new;
    gs_host_real *moduli; /* NULL unless wanted */
} arrays;

static gs_old_tensors tensors_at(const arrays *host, const gs_host_real *first)
{
    return gs_old_tensors_at(first, host->stride, GS_ORDER_12_23_31, host->components);
}

GS_INLINE gs_mat stretch_at(const gs_old_tensors *stretch, int point)
{
    gs_mat matrix;
    GS_EACH (k, 9) {
        matrix.c[k / 3][k % 3] = stretch->c[gs_sym_index(k / 3, k % 3)][point];
    }
    return matrix;
}

/* With zeros for the shears that a 2D element lacks. */
static gs_old_tensors full_tensors_at(const arrays *host, const gs_host_real *first)
{
    static const gs_host_real zeros[GS_BLOCK_POINTS];
    gs_old_tensors tensors = tensors_at(host, first);
    if (host->components < GS_SYM_COUNT) {
        tensors.c[GS_XZ] = tensors.c[GS_YZ] = zeros;
    }
    return tensors;
}

/* The spin relative to the axes comes as 32, 13, 21, or in 2D as 21 alone. */
static gs_mat increment_from_strain(const arrays *host, size_t point)
{
    const gs_old_tensors strains = tensors_at(host, host->strain + point);
    const gs_sym strain = gs_tensor_of(&strains, 0, 1.0);
    const gs_host_real *from = host->spin + point;
    double spin[3] = {0.0, 0.0, from[0]};
    for (size_t k = 0; k < 3 && host->components == GS_SYM_COUNT; k++) {
        spin[k] = from[k * host->stride];
    }
    const gs_mat rotation = gs_rotation_from_spin(spin);
    return gs_mat_stretch(&strain, 1.0, &rotation);
}

/* Point by point, where the stretch is not plainly right. */
static __attribute__((noinline)) void reconsider(const gs_call *call, const arrays *host,
                                                 size_t first, const double *doubt, gs_block *block)
{
    const gs_old_tensors before = full_tensors_at(host, host->stretch_old + first);
    const gs_old_tensors after = full_tensors_at(host, host->stretch_new + first);
    const gs_old_tensors strain = tensors_at(host, host->strain + first);
    const gs_host_real *alive = host->state_old + first + GS_STATE_ALIVE * host->stride;
    const bool ignore = call->material.props[GS_PROP_IGNORE_GRADIENT] != 0.0;
    bool contradicted = false;
    for (int point = 0; point < block->count; point++) {
        if (!ignore && doubt[point] <= 0.0) {
            continue;
        }
        const gs_accounts accounts = {stretch_at(&before, point), stretch_at(&after, point),
                                      gs_tensor_of(&strain, point, 1.0), true};
        if (!ignore && !gs_gradients_are_missing(&accounts.before, &accounts.after)) {
            const gs_mat from_stretch = gs_block_increment(block, point);
            if (!gs_gradient_is_contradicted(&accounts, &from_stretch)) {
                continue;
            }
            contradicted = contradicted || alive[point] != 0;
        }
        const gs_mat f = increment_from_strain(host, first + (size_t)point);
        gs_block_set_increment(block, point, &f);
    }
    if (contradicted) {
        gs_report_contradiction(call);
    }
}

static void set_increments(const gs_call *call, const arrays *host, size_t first, gs_block *block)
{
    const gs_old_tensors before = full_tensors_at(host, host->stretch_old + first);
    const gs_old_tensors after = full_tensors_at(host, host->stretch_new + first);
    const gs_old_tensors strains = full_tensors_at(host, host->strain + first);
    const int count = block->count;
    double doubt[GS_BLOCK_POINTS]; /* NaN for a stretch of zeros */
#ifndef __clang__
#pragma GCC ivdep
#endif
    for (int point = 0; point < count; point++) {
        const gs_mat old_stretch = stretch_at(&before, point);
        const gs_mat new_stretch = stretch_at(&after, point);
        const gs_mat f = gs_motion_between(&old_stretch, &new_stretch);
        GS_EACH (k, 9) {
            block->row[GS_ROW_INCREMENT + k][point] = f.c[k / 3][k % 3];
        }
        gs_sym strain;
        GS_EACH (k, GS_SYM_COUNT) {
            strain.c[k] = strains.c[k][point];
        }
        const gs_mats change = gs_mat_less_one(&f);
        doubt[point] = gs_strain_mismatch(&change, &strain, &new_stretch);
    }
    bool doubtful = call->material.props[GS_PROP_IGNORE_GRADIENT] != 0.0;
    for (int point = 0; point < count; point++) {
        /* A stretch that is missing has only zeros and ones on its diagonal. */
        const gs_host_real sum =
            after.c[GS_XX][point] + after.c[GS_YY][point] + after.c[GS_ZZ][point];
        if (sum == 3 || sum == 0 || !(doubt[point] <= 0.0)) {
            doubt[point] = 1.0;
            doubtful = true;
        }
    }
    if (doubtful) {
        reconsider(call, host, first, doubt, block);
    }
}

GS_WIDE void set_increments_wide(const gs_call *call, const arrays *host, size_t first,
                                 gs_block *block)
{
    set_increments(call, host, first, block);
}

static void hold_still(const arrays *host, gs_block *block)
{
    const gs_mat identity = gs_mat_identity();
    for (int point = 0; point < block->count; point++) {
        gs_block_set_increment(block, point, &identity);
        if (host->annealing) {
            gs_block_set_sym(block, GS_ROW_ELASTIC, point, &(gs_sym){{0.0}});
        }
    }
}

/* Per mass of sand and water together: all the work done, or what the last update dissipated. */
static void energies_of(const gs_call *call, const gs_block *block, gs_block_row row,
                        double *restrict energy)
{
    const int count = block->count;
    memcpy(energy, block->row[row], (size_t)count * sizeof *energy);
    if (call->material.wet) {
        for (int k = 0; k < count; k++) {
            energy[k] +=
                row == GS_ROW_ENERGY ? gs_block_fluid_energy(&call->medium, block, k) : 0.0;
            energy[k] /= 1.0 + block->row[GS_ROW_WATER_CONTENT][k];
        }
    }
}

static void write_energies(const gs_call *call, const arrays *host, size_t first,
                           const gs_points *points, const double *before)
{
    double after[GS_BLOCK_POINTS];
    double dissipated[GS_BLOCK_POINTS];
    energies_of(call, &points->block, GS_ROW_ENERGY, after);
    energies_of(call, &points->block, GS_ROW_DISSIPATION, dissipated);
    const size_t count = (size_t)points->block.count;
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        host->internal_new[first + k] =
            (gs_host_real)(host->internal_old[first + k] + (after[k] - before[k]));
        host->inelastic_new[first + k] =
            (gs_host_real)(host->inelastic_old[first + k] + dissipated[k]);
    }
}

/* The data check's made-up strain fixes the first time step, so it meets a stiff elastic solid. */
static void answer_data_check(const gs_call *call, const arrays *host)
{
    const gs_moduli moduli = gs_material_step_moduli(&call->material);
    const size_t n = host->stride;
    for (size_t point = 0; point < n; point++) {
        const gs_host_real *strain = host->strain + point;
        const double volume = (double)strain[0] + strain[n] + strain[2 * n];
        for (size_t k = 0; k < (size_t)host->components; k++) {
            const double change = 2.0 * moduli.shear * strain[k * n] +
                                  (k < 3 ? (moduli.bulk - 2.0 / 3.0 * moduli.shear) * volume : 0.0);
            host->stress_new[point + k * n] =
                (gs_host_real)(host->stress_old[point + k * n] + change);
        }
    }
}

static void write_moduli(const gs_call *call, const arrays *host, size_t first,
                         const gs_points *points)
{
    const gs_moduli least = gs_material_step_moduli(&call->material);
    for (int k = 0; k < points->block.count; k++) {
        const gs_moduli moduli = gs_points_moduli(call, points, k, least);
        host->moduli[first + (size_t)k] = (gs_host_real)moduli.bulk;
        host->moduli[host->stride + first + (size_t)k] = (gs_host_real)moduli.shear;
    }
}

/* Abaqus wants the user's variables, beyond ours, copied from the old state to the new. A host that
 * calls point by point keeps them itself, and may overstate their number. The card can say too. */
static int count_existing_variables(const gs_card_material *material, int nblock, int nstatev)
{
    const int on_card = (int)material->props[GS_PROP_HISTORY_COUNT];
    const int count = on_card > 0 && on_card < nstatev ? on_card : nstatev;
    return (on_card > 0 || nblock > 1) && count > material->state_count ? count
                                                                        : material->state_count;
}

static void keep_state(const arrays *host, size_t point)
{
    host->internal_new[point] = host->internal_old[point];
    host->inelastic_new[point] = host->inelastic_old[point];
    for (size_t k = 0; (int)k < host->state_count; k++) {
        host->state_new[point + k * host->stride] = host->state_old[point + k * host->stride];
    }
}

/* An explicit job cannot cut back, so every error ends it. */
static void refuse_point(const arrays *host, size_t point)
{
    keep_state(host, point);
    for (size_t k = 0; (int)k < host->components; k++) {
        host->stress_new[point + k * host->stride] = NAN;
    }
}

static void settle_faults(const gs_call *call, const arrays *host, size_t first,
                          const gs_points *points)
{
    for (int k = 0; k < points->block.count; k++) {
        const size_t point = first + (size_t)k;
        if (gs_fault_is_error(points->fault[k])) {
            const gs_host_real *at = host->coordinates + point;
            char place[128];
            (void)snprintf(place, sizeof place, "point %zu of its block, at (%g, %g, %g)",
                           point + 1, at[0], at[host->stride],
                           host->components == GS_SYM_COUNT ? at[2 * host->stride] : 0.0);
            gs_points_report(call, points, k, place);
            refuse_point(host, point);
        } else if (points->fault[k] == GS_FAULT_DELETED) {
            keep_state(host, point);
        }
    }
}

/* False if a point had an error. */
static bool update_run(const gs_call *call, const arrays *host, size_t first, int count)
{
    const gs_old_tensors old_stress = tensors_at(host, host->stress_old + first);
    gs_points points;
    gs_points_load(call, count, (gs_old_state){host->state_old + first, host->stride}, &old_stress,
                   host->duration, &points);
    points.block.brief = host->moduli == NULL;
    if (host->data_check || host->annealing) {
        hold_still(host, &points.block);
    } else {
        (gs_can_run_wide() ? set_increments_wide : set_increments)(call, host, first,
                                                                   &points.block);
    }
    double energy[GS_BLOCK_POINTS];
    energies_of(call, &points.block, GS_ROW_ENERGY, energy);
    gs_points_update(call, &points, NULL);

    write_energies(call, host, first, &points, energy);
    if (host->moduli != NULL) {
        write_moduli(call, host, first, &points);
    }
    if (points.worst != GS_FAULT_NONE) {
        settle_faults(call, host, first, &points);
    }
    const gs_new_tensors new_stress = gs_new_tensors_at(host->stress_new + first, host->stride,
                                                        GS_ORDER_12_23_31, host->components);
    gs_points_store(call, &points, (gs_new_state){host->state_new + first, host->stride},
                    &new_stress);
    return !gs_fault_is_error(points.worst);
}

static bool update_all(const gs_call *call, const arrays *host)
{
    bool sound = true;
    for (size_t first = 0; first < host->stride; first += GS_BLOCK_POINTS) {
        const size_t left = host->stride - first;
        sound &=
            update_run(call, host, first, left < GS_BLOCK_POINTS ? (int)left : GS_BLOCK_POINTS);
    }
    const size_t ours = (size_t)call->material.state_count * host->stride;
    memmove(host->state_new + ours, host->state_old + ours,
            ((size_t)host->state_count * host->stride - ours) * sizeof(gs_host_real));
    if (host->data_check && sound) {
        answer_data_check(call, host);
    }
    return sound;
}

void gs_abaqus_vumat_(
    const int *nblock, const int *ndir, const int *nshr, const int *nstatev, const int *nfieldv,
    const int *nprops, const int *info, const gs_host_real *step_time,
    const gs_host_real *total_time, gs_host_real *dt, const char *cmname,
    const gs_host_real *coordinates, const gs_host_real *char_length, const gs_host_real *props,
    const gs_host_real *density, const gs_host_real *strain_inc, const gs_host_real *rel_spin_inc,
    const gs_host_real *temp_old, const gs_host_real *stretch_old, const gs_host_real *defgrad_old,
    const gs_host_real *field_old, const gs_host_real *stress_old, const gs_host_real *state_old,
    const gs_host_real *internal_old, const gs_host_real *inelastic_old,
    const gs_host_real *temp_new, const gs_host_real *stretch_new, const gs_host_real *defgrad_new,
    const gs_host_real *field_new, gs_host_real *stress_new, gs_host_real *state_new,
    gs_host_real *internal_new, gs_host_real *inelastic_new)
{
    (void)nfieldv, (void)char_length, (void)density, (void)temp_old, (void)defgrad_old;
    (void)field_old, (void)temp_new, (void)defgrad_new, (void)field_new;
    GS_OWN_FLOAT_MODE;
    arrays host = {.stride = *nblock > 0 ? (size_t)*nblock : 0,
                   .components = *ndir + *nshr,
                   .state_count = *nstatev < GS_STATE_DRY_COUNT ? *nstatev : GS_STATE_DRY_COUNT,
                   .data_check = *step_time == 0 && *total_time == 0,
                   .annealing = info[INFO_ANNEAL] == 1,
                   .duration = dt[0],
                   .coordinates = coordinates,
                   .strain = strain_inc,
                   .spin = rel_spin_inc,
                   .stretch_old = stretch_old,
                   .stretch_new = stretch_new,
                   .stress_old = stress_old,
                   .state_old = state_old,
                   .internal_old = internal_old,
                   .inelastic_old = inelastic_old};
    host.stress_new = stress_new;
    host.state_new = state_new;
    host.internal_new = internal_new;
    host.inelastic_new = inelastic_new;

    gs_call call;
    bool sound = gs_call_open(
        &call, &(gs_call_terms){cmname, props, *nprops, *nstatev, *ndir, *nshr, GS_EXPLICIT});
    if (sound) {
        host.state_count = count_existing_variables(&call.material, *nblock, *nstatev);
        /* Only the card can tell the two forms apart, and the old one has no fifth entry. */
        if (call.material.props[GS_PROP_EFFECTIVE_MODULI] != 0.0 && info[INFO_WANTS_MODULI] == 1) {
            host.moduli = dt + 1;
        }
        sound = update_all(&call, &host);
    } else {
        for (size_t point = 0; point < host.stride; point++) {
            refuse_point(&host, point);
        }
    }
    if (!sound) {
        gs_end_job(GS_JOB_OF_ABAQUS_EXPLICIT);
    }
}

gs_vumat_routine vumat_ GS_HOSTS_NAME_FOR(gs_abaqus_vumat_);
