/* LS-DYNA. It passes neither the old F nor its spin, so the history keeps the last F or, without
 * one, the last stress, whose turning by the host tells how to turn the state. */
#include "entry_points.h"

#include "card/card.h"
#include "core/agreement.h"
#include "core/end_job.h"
#include "core/float_mode.h"
#include "core/implicit.h"
#include "core/motion.h"

#include <grainshock/kinematics.h>

#include <inttypes.h>
#include <stdio.h>

enum { START_ROWS = GS_MEMORY_LSDYNA_IMPLICIT - GS_MEMORY_START };
_Static_assert(GS_ROW_ELASTIC + START_ROWS - 1 == GS_ROW_CAVITATED, "the state's rows");

typedef struct {
    gs_call call;
    size_t memory;        /* the first variable after the state */
    size_t history_count; /* NHV; the host's F follows */
    bool implicit, reads_gradient;
} job;

/* The arrays of a run of points, from its first. */
typedef struct {
    gs_old_tensors strain, old_stress;
    gs_new_tensors new_stress;
    gs_new_state history;
    const int64_t *elements;
    int *deleted;
} arrays;

static bool is_type(const char *etype, const char *type)
{
    return strncmp(etype, type, strlen(type)) == 0;
}

/* The routine is told neither a name nor a number. */
static const char name[] = "MT 41";

/* Nor is it told LMCA, and without that `cma` points at anything. So the last constant of `cm`, the
 * grain size, says whether more follow. Returns the number of constants, or 0 after a message. */
static int gather_constants(const gs_host_real *cm, const gs_host_real *cma,
                            gs_host_real constants[GS_PROP_COUNT])
{
    memcpy(constants, cm, GS_LSDYNA_LMC * sizeof *cm);
    if (cm[GS_LSDYNA_LMC - 1] == 0) {
        return GS_LSDYNA_LMC;
    }
    if (cma == NULL) {
        gs_call_report(&(gs_call){.name = name}, GS_FAULT_CARD,
                       "constant %d is set, so more follow by LMCA, but this shim does not pass "
                       "them; build with the grainshock_lsdyna.f90 of Grainshock %s",
                       GS_LSDYNA_LMC, gs_version());
        return 0;
    }
    memcpy(constants + GS_LSDYNA_LMC, cma, (GS_PROP_COUNT - GS_LSDYNA_LMC) * sizeof *cma);
    return GS_PROP_COUNT;
}

static bool open_job(const gs_host_real *cm, const gs_host_real *cma, const char *etype, job *j)
{
    const bool solid = is_type(etype, "solid");
    const bool continuum =
        solid || is_type(etype, "sph") || is_type(etype, "sld2d") || is_type(etype, "sldax");
    gs_host_real constants[GS_PROP_COUNT];
    const int count = gather_constants(cm, cma, constants);
    if (count == 0 ||
        !gs_call_open(&j->call, &(gs_call_terms){name, constants, count, GS_STATE_COUNT,
                                                 continuum ? 3 : 2, 3, GS_EXPLICIT})) {
        return false;
    }
    const gs_card_material *material = &j->call.material;
    const double *props = material->props;
    if (props[GS_PROP_HISTORY_COUNT] < material->memory + GS_MEMORY_LSDYNA) {
        gs_call_report(&j->call, GS_FAULT_CARD,
                       "constant %d (history_count): is %g, but must repeat NHV, the number of "
                       "state variables, which must be at least %d; LMC must be %d",
                       GS_PROP_HISTORY_COUNT + 1, props[GS_PROP_HISTORY_COUNT],
                       material->memory + GS_MEMORY_LSDYNA, GS_LSDYNA_LMC);
        return false;
    }
    if (props[GS_PROP_STEP_BULK_MODULUS] == 0.0 || props[GS_PROP_STEP_SHEAR_MODULUS] == 0.0) {
        const gs_moduli moduli = gs_material_step_moduli(material);
        gs_call_report(&j->call, GS_FAULT_CARD,
                       "constants %d and %d (step_bulk_modulus, step_shear_modulus): they set the "
                       "time step and must be given; use %.3g and %.3g",
                       GS_PROP_STEP_BULK_MODULUS + 1, GS_PROP_STEP_SHEAR_MODULUS + 1, moduli.bulk,
                       moduli.shear);
        return false;
    }
    j->history_count = (size_t)props[GS_PROP_HISTORY_COUNT];
    j->memory = (size_t)material->memory;
    j->implicit = j->history_count >= j->memory + GS_MEMORY_LSDYNA_IMPLICIT;
    /* In 2D the host's F is in the element's axes, and its stress is not. */
    j->reads_gradient = solid && props[GS_PROP_IGNORE_GRADIENT] == 0.0;
    j->call.control = gs_material_control(material, j->implicit ? GS_IMPLICIT : GS_EXPLICIT);
    return true;
}

static gs_host_real *history_at(const arrays *host, size_t slot, int point)
{
    return host->history.first + (size_t)point + slot * host->history.stride;
}

/* Nine variables as a matrix, column by column. */
static gs_mat matrix_at(const arrays *host, size_t slot, int point)
{
    gs_mat matrix;
    for (size_t k = 0; k < 9; k++) {
        matrix.c[k % 3][k / 3] = *history_at(host, slot + k, point);
    }
    return matrix;
}

/* False if the host gives none. */
static bool read_gradient(const job *j, const arrays *host, int point, gs_mat *gradient)
{
    if (!j->reads_gradient) {
        return false;
    }
    *gradient = matrix_at(host, j->history_count, point);
    return !gs_gradient_is_blank(gradient);
}

/* A run that starts from a dynain file has the history of the last one, but F = 1 again. */
static bool was_reset(const gs_accounts *accounts)
{
    const gs_mat identity = gs_mat_identity();
    const gs_syms strain = gs_sym_lane(&accounts->strain);
    return 2.0 * gs_mat_distance(&accounts->after, &identity) <
               gs_mat_distance(&accounts->after, &accounts->before) &&
           (gs_syms_dot(&strain, &strain) > 0.0 || gs_is_rotation(&accounts->after));
}

/* The effective stress, which differs from what the last call returned by a pressure. */
static gs_sym stress_of_state(const job *j, const gs_block *block, int point)
{
    gs_sand_response response = {0};
    const gs_sand_state state = gs_block_sand_state(block, point);
    (void)gs_sand_respond(&j->call.material.sand, &state, &response);
    return response.stress;
}

/* The last call left an F, or else a stress followed by three zeros, which no F has. */
static gs_mat find_increment(const job *j, const arrays *host, int point, gs_block *block,
                             bool *contradicted)
{
    const gs_mat last = matrix_at(host, j->memory, point);
    const bool last_is_gradient = last.c[0][2] != 0.0 || last.c[1][2] != 0.0 || last.c[2][2] != 0.0;
    gs_accounts accounts = {.before = last_is_gradient ? last : gs_mat_identity(),
                            .strain = gs_tensor_of(&host->strain, point, 0.5)};
    if (read_gradient(j, host, point, &accounts.after) &&
        !gs_gradients_are_missing(&accounts.before, &accounts.after) && !was_reset(&accounts)) {
        const gs_mat increment = gs_gradient_increment(&accounts);
        if (!gs_gradient_is_contradicted(&accounts, &increment)) {
            return increment;
        }
        *contradicted = *contradicted || *history_at(host, GS_STATE_ALIVE, point) != 0;
    }
    const gs_sym returned = last_is_gradient ? stress_of_state(j, block, point)
                                             : (gs_sym){{last.c[0][0], last.c[1][0], last.c[2][0],
                                                         last.c[0][1], last.c[1][1], last.c[2][1]}};
    const gs_sym received = gs_tensor_of(&host->old_stress, point, 1.0);
    return gs_motion_without_spin(&returned, &received, &accounts.strain, block, point);
}

static void remember_call(const job *j, const arrays *host, int point)
{
    const gs_mat identity = gs_mat_identity();
    gs_mat gradient;
    const bool keeps_gradient =
        read_gradient(j, host, point, &gradient) && gs_mat_distance(&gradient, &identity) > 0.0;
    for (size_t k = 0; k < 9; k++) {
        const gs_host_real stress = k < GS_SYM_COUNT ? host->new_stress.c[k][point] : 0;
        *history_at(host, j->memory + k, point) =
            keeps_gradient ? (gs_host_real)gradient.c[k % 3][k / 3] : stress;
    }
}

/* The state before the update, already turned, so that the strain alone leads on from it. */
static void note_start(const job *j, const gs_block *block, int point, double start[START_ROWS])
{
    for (int k = 0; k < START_ROWS; k++) {
        const bool used = j->call.material.wet || GS_ROW_ELASTIC + k < GS_ROW_WATER_DENSITY;
        start[k] = used ? block->row[GS_ROW_ELASTIC + k][point] : 0.0;
    }
    const gs_mat increment = gs_block_increment(block, point);
    gs_sym elastic = gs_block_sym(block, GS_ROW_ELASTIC, point);
    gs_sym unused;
    gs_mat rotation;
    if (gs_polar_decompose(&increment, &unused, &rotation) == GS_OK) {
        elastic = gs_sym_push(&rotation, &elastic);
        memcpy(start, elastic.c, sizeof elastic.c);
    }
}

static void spoil_stress(const arrays *host, int point)
{
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        gs_spoil(host->new_stress.c[k] + point, 1);
    }
}

static bool ends_job(const job *j, gs_call_fault fault)
{
    return j->implicit ? gs_fault_is_fatal(fault) : gs_fault_is_error(fault);
}

/* NHV is the only other sign that a saturation was meant to follow by LMCA. */
static void warn_of_unread_saturation(const job *j)
{
    const gs_card_material *material = &j->call.material;
    const size_t if_moist =
        GS_STATE_COUNT + (size_t)(j->implicit ? GS_MEMORY_LSDYNA_IMPLICIT : GS_MEMORY_LSDYNA);
    if (material->wet && material->props[GS_PROP_GRAIN_SIZE] == 0.0 &&
        j->history_count == if_moist) {
        gs_call_report(
            &j->call, GS_FAULT_DOUBTFUL_CARD,
            "NHV is that of moist sand, but the sand is taken as saturated: the constants "
            "of LMCA are read only if constant %d (grain_size) is not 0",
            GS_PROP_GRAIN_SIZE + 1);
    }
}

static gs_call_fault update_run(const job *j, const arrays *host, int count, double duration)
{
    if (*history_at(host, GS_STATE_VERSION, 0) == 0) {
        warn_of_unread_saturation(j);
    }
    gs_points points;
    gs_points_load(&j->call, count, (gs_old_state){host->history.first, host->history.stride},
                   &host->old_stress, duration, &points);
    points.block.brief = true;
    double start[GS_BLOCK_POINTS][START_ROWS];
    bool contradicted = false;
    for (int k = 0; k < count; k++) {
        const gs_mat increment = find_increment(j, host, k, &points.block, &contradicted);
        gs_block_set_increment(&points.block, k, &increment);
        if (j->implicit) {
            note_start(j, &points.block, k, start[k]);
        }
    }
    if (contradicted) {
        gs_report_contradiction(&j->call);
    }
    gs_points_update(&j->call, &points, NULL);
    gs_points_store(&j->call, &points, host->history, &host->new_stress);

    for (int k = 0; k < count; k++) {
        host->deleted[k] = points.fault[k] == GS_FAULT_DELETED;
        if (points.fault[k] == GS_FAULT_NONE) {
            remember_call(j, host, k);
            for (size_t i = 0; i < START_ROWS && j->implicit; i++) {
                *history_at(host, j->memory + GS_MEMORY_START + i, k) = (gs_host_real)start[k][i];
            }
        } else if (gs_fault_is_error(points.fault[k])) {
            char place[64];
            (void)snprintf(place, sizeof place, "element %" PRId64, host->elements[k]);
            gs_points_report(&j->call, &points, k, place);
            if (ends_job(j, points.fault[k])) {
                spoil_stress(host, k);
            }
        }
    }
    return points.worst;
}

int gs_lsdyna_update_lmca(int first, int last, int stride, const gs_host_real *cm,
                          const gs_host_real *cma, const gs_host_real *d1, const gs_host_real *d2,
                          const gs_host_real *d3, const gs_host_real *d4, const gs_host_real *d5,
                          const gs_host_real *d6, gs_host_real *sig1, gs_host_real *sig2,
                          gs_host_real *sig3, gs_host_real *sig4, gs_host_real *sig5,
                          gs_host_real *sig6, gs_host_real *hsv, gs_host_real dt, const char *etype,
                          const int64_t *elements, int *deleted)
{
    const gs_host_real *const strain[GS_SYM_COUNT] = {d1, d2, d3, d4, d5, d6};
    gs_host_real *const stress[GS_SYM_COUNT] = {sig1, sig2, sig3, sig4, sig5, sig6};
    GS_OWN_FLOAT_MODE;
    job j;
    const bool opened = open_job(cm, cma, etype, &j);
    gs_call_fault worst = opened ? GS_FAULT_NONE : GS_FAULT_CARD;
    for (int k = first - 1; k < last; k += GS_BLOCK_POINTS) {
        const int count = last - k < GS_BLOCK_POINTS ? last - k : GS_BLOCK_POINTS;
        arrays host = {.history.stride = (size_t)stride, .elements = elements + k};
        host.history.first = hsv + k;
        host.deleted = deleted + k;
        for (int i = 0; i < GS_SYM_COUNT; i++) {
            host.strain.c[i] = strain[GS_ORDER_12_23_31.at[i]] + k;
            host.old_stress.c[i] = host.new_stress.c[i] = stress[GS_ORDER_12_23_31.at[i]] + k;
        }
        for (int point = 0; point < count && !opened; point++) {
            spoil_stress(&host, point);
            deleted[k + point] = 0;
        }
        const gs_call_fault fault = opened ? update_run(&j, &host, count, dt) : GS_FAULT_CARD;
        worst = fault > worst ? fault : worst;
    }
    if (!opened || ends_job(&j, worst)) {
        gs_end_job(GS_JOB_OF_LSDYNA);
    }
    return gs_fault_is_error(worst);
}

void gs_lsdyna_tangent_lmca(const gs_host_real *cm, const gs_host_real *cma,
                            const gs_host_real *eps, const gs_host_real *sig,
                            const gs_host_real *hsv, gs_host_real dt, const char *etype,
                            gs_host_real *es)
{
    GS_OWN_FLOAT_MODE;
    job j;
    const bool opened = open_job(cm, cma, etype, &j);
    if (!opened || !j.implicit) {
        if (opened) {
            gs_call_report(&j.call, GS_FAULT_CARD,
                           "constant %d (history_count): an implicit job needs %d state variables",
                           GS_PROP_HISTORY_COUNT + 1,
                           j.call.material.memory + GS_MEMORY_LSDYNA_IMPLICIT);
        }
        gs_spoil(es, GS_SYM_COUNT * GS_SYM_COUNT);
        gs_end_job(GS_JOB_OF_LSDYNA);
        return;
    }
    const gs_order order = GS_ORDER_12_23_31;
    const gs_old_tensors stress = gs_old_tensors_at(sig, 1, order, GS_SYM_COUNT);
    gs_points points;
    gs_points_load(&j.call, 1, (gs_old_state){hsv, 1}, &stress, dt, &points);
    const gs_host_real *start = hsv + j.memory + GS_MEMORY_START;
    const bool was_updated = start[GS_ROW_DENSITY - GS_ROW_ELASTIC] > 0;
    for (int k = 0; k < START_ROWS && was_updated; k++) {
        points.block.row[GS_ROW_ELASTIC + k][0] = start[k];
    }
    const gs_old_tensors strains = gs_old_tensors_at(eps, 1, order, GS_SYM_COUNT);
    const gs_sym strain = gs_tensor_of(&strains, 0, 0.5);
    const gs_mat identity = gs_mat_identity();
    const gs_mat increment = gs_mat_stretch(&strain, 1.0, &identity);
    gs_block_set_increment(&points.block, 0, &increment);
    gs_tangent tangent;
    gs_implicit_update(&j.call, &points, &tangent);
    gs_tangent_write(&tangent, order, GS_SYM_COUNT, es);
}

int gs_lsdyna_update(int first, int last, int stride, const gs_host_real *cm,
                     const gs_host_real *d1, const gs_host_real *d2, const gs_host_real *d3,
                     const gs_host_real *d4, const gs_host_real *d5, const gs_host_real *d6,
                     gs_host_real *sig1, gs_host_real *sig2, gs_host_real *sig3, gs_host_real *sig4,
                     gs_host_real *sig5, gs_host_real *sig6, gs_host_real *hsv, gs_host_real dt,
                     const char *etype, const int64_t *elements, int *deleted)
{
    return gs_lsdyna_update_lmca(first, last, stride, cm, NULL, d1, d2, d3, d4, d5, d6, sig1, sig2,
                                 sig3, sig4, sig5, sig6, hsv, dt, etype, elements, deleted);
}

void gs_lsdyna_tangent(const gs_host_real *cm, const gs_host_real *eps, const gs_host_real *sig,
                       const gs_host_real *hsv, gs_host_real dt, const char *etype,
                       gs_host_real *es)
{
    gs_lsdyna_tangent_lmca(cm, NULL, eps, sig, hsv, dt, etype, es);
}
