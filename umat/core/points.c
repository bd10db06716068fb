#include "points.h"

#include "material/algebra.h"
#include "wide.h"

#include <grainshock/initial_stress.h>

/* Round-off that averaging may leave in the version. */
#define VERSION_SLACK 1e-3

/* A state variable and the row that it becomes: row = base + scale * variable. */
typedef struct {
    gs_state_slot slot;
    gs_block_row row;
    double base, scale;
} link;

enum { DRY_LINKS = 9, SATURATED_LINKS = 13 };

static int list_links(const gs_card_material *material, link links[SATURATED_LINKS])
{
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        links[k] = (link){GS_STATE_ELASTIC + k, GS_ROW_ELASTIC + k, 0.0, 1.0};
    }
    const double density = material->rest.density;
    links[6] = (link){GS_STATE_BREAKAGE, GS_ROW_BREAKAGE, 0.0, 1.0};
    links[7] = (link){GS_STATE_COMPACTION, GS_ROW_DENSITY, density, density};
    links[8] = (link){GS_STATE_WORK, GS_ROW_ENERGY, material->rest.energy, 1.0};
    if (!material->saturated) {
        return DRY_LINKS;
    }
    const double water = material->water.density;
    links[9] = (link){GS_STATE_WATER_CONTENT, GS_ROW_WATER_CONTENT, 0.0, 1.0};
    links[10] = (link){GS_STATE_WATER_COMPRESSION, GS_ROW_WATER_DENSITY, water, water};
    links[11] = (link){GS_STATE_WATER_ENERGY, GS_ROW_WATER_ENERGY, 0.0, 1.0};
    links[12] = (link){GS_STATE_CAVITATED, GS_ROW_CAVITATED, 0.0, 1.0};
    return SATURATED_LINKS;
}

gs_old_tensors gs_old_tensors_at(const gs_host_real *first, size_t stride, gs_order order,
                                 int count)
{
    gs_old_tensors tensors;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensors.c[k] = order.at[k] < count ? first + (size_t)order.at[k] * stride : NULL;
    }
    return tensors;
}

gs_new_tensors gs_new_tensors_at(gs_host_real *first, size_t stride, gs_order order, int count)
{
    gs_new_tensors tensors;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensors.c[k] = order.at[k] < count ? first + (size_t)order.at[k] * stride : NULL;
    }
    return tensors;
}

gs_sym gs_tensor_of(const gs_old_tensors *tensors, int point, double shear_share)
{
    gs_sym tensor;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        tensor.c[k] =
            tensors->c[k] != NULL ? tensors->c[k][point] * (k < 3 ? 1.0 : shear_share) : 0;
    }
    return tensor;
}

static double variable(gs_old_state state, gs_state_slot slot, int point)
{
    return state.first[(size_t)point + slot * state.stride];
}

/* A fresh point's variables may give its own breakage, porosity, pore pressure and total stress. */
static gs_status start_point(const gs_call *call, gs_old_state state, gs_sym stress, int point,
                             gs_undrained_state *start, gs_error *error)
{
    const gs_card_material *material = &call->material;
    const char *warning = gs_sand_warning(&material->sand);
    if (warning != NULL) {
        gs_call_report(call, GS_FAULT_DOUBTFUL_CARD, "%s", warning);
    }
    const double breakage = variable(state, GS_STATE_BREAKAGE, point);
    const double porosity = variable(state, GS_STATE_POROSITY, point);
    const double pore_pressure =
        material->saturated ? variable(state, GS_STATE_PORE_PRESSURE, point) : 0.0;
    gs_sym own;
    bool has_own = false;
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        own.c[k] = variable(state, GS_STATE_ELASTIC + k, point);
        has_own = has_own || own.c[k] != 0.0;
    }
    stress = has_own ? own : stress;
    for (int k = 0; k < 3; k++) {
        stress.c[k] += pore_pressure;
    }
    *start = (gs_undrained_state){0};
    gs_sand_state dry;
    if (gs_sand_state_from_stress(
            &material->sand, porosity != 0.0 ? porosity : material->props[GS_PROP_POROSITY],
            breakage != 0.0 ? breakage : material->rest.breakage, &stress, &dry, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    start->sand = dry;
    return material->saturated ? gs_undrained_saturate(&material->sand, &material->water, &dry,
                                                       pore_pressure, start, error)
                               : GS_OK;
}

static void set_fault(gs_points *points, int point, gs_call_fault fault)
{
    points->fault[point] = fault;
    points->deleted_now[point] = false;
    points->worst = fault > points->worst ? fault : points->worst;
}

static void load_fresh(const gs_call *call, gs_old_state state, const gs_old_tensors *stress,
                       int point, gs_points *points)
{
    gs_undrained_state start;
    if (start_point(call, state, gs_tensor_of(stress, point, 1.0), point, &start,
                    points->first_refused < 0 ? &points->refusal : NULL) == GS_OK) {
        gs_block_set_mixture(&points->block, point, &start);
    } else {
        points->first_refused = points->first_refused < 0 ? point : points->first_refused;
        set_fault(points, point, GS_FAULT_INITIAL_STATE);
    }
}

/* Any point but a live one of the present version. */
static void load_unusual(const gs_call *call, gs_old_state state, const gs_old_tensors *stress,
                         int point, gs_points *points)
{
    const gs_card_material *material = &call->material;
    const double version = variable(state, GS_STATE_VERSION, point);
    if (version == 0.0) {
        load_fresh(call, state, stress, point, points);
        return;
    }
    if (!(fabs(version - 0.5) <= 0.5 + VERSION_SLACK)) {
        set_fault(points, point, version > 1.0 ? GS_FAULT_VERSION : GS_FAULT_STATE);
        return;
    }
    /* An Eulerian host has averaged this point with zeros, which stand for the card's sand. */
    const double fresh = gs_clamp(1.0 - version, 0.0, 1.0);
    points->block.row[GS_ROW_BREAKAGE][point] += fresh * material->rest.breakage;
    if (material->saturated) {
        points->block.row[GS_ROW_WATER_CONTENT][point] += fresh * material->water_content;
    }
    if (material->props[GS_PROP_DELETE_POROSITY] > 0.0 &&
        variable(state, GS_STATE_ALIVE, point) + fresh < 0.5) {
        set_fault(points, point, GS_FAULT_DELETED);
    }
}

static void load_rows(const gs_call *call, int count, gs_old_state state, gs_block *block)
{
    link links[SATURATED_LINKS];
    const int link_count = list_links(&call->material, links);
    for (const link *l = links; l < links + link_count; l++) {
        const gs_host_real *from = state.first + l->slot * state.stride;
        double *to = block->row[l->row];
        const double base = l->base;
        const double scale = l->scale;
#pragma omp simd
        for (int k = 0; k < count; k++) {
            to[k] = base + scale * from[k];
        }
    }
}

GS_WIDE void load_rows_wide(const gs_call *call, int count, gs_old_state state, gs_block *block)
{
    load_rows(call, count, state, block);
}

void gs_points_load(const gs_call *call, int count, gs_old_state state,
                    const gs_old_tensors *stress, double duration, gs_points *points)
{
    gs_block *block = &points->block;
    gs_block_start(block, count);
    (gs_can_run_wide() ? load_rows_wide : load_rows)(call, count, state, block);
    points->worst = GS_FAULT_NONE;
    points->first_refused = -1;
    const gs_host_real *version = state.first + GS_STATE_VERSION * state.stride;
    const gs_host_real *alive = state.first + GS_STATE_ALIVE * state.stride;
    double unusual = 0.0;
#pragma omp simd reduction(+ : unusual)
    for (int k = 0; k < count; k++) {
        block->row[GS_ROW_DURATION][k] = duration;
        block->row[GS_ROW_PORE_PRESSURE][k] = 0.0;
        points->fault[k] = GS_FAULT_NONE;
        unusual += fabs(version[k] - (double)GS_STATE_LAYOUT_VERSION) + fabs(alive[k] - 1.0);
    }
    for (int k = 0; k < count && unusual != 0.0; k++) {
        if (version[k] != GS_STATE_LAYOUT_VERSION || alive[k] != 1) {
            load_unusual(call, state, stress, k, points);
        }
    }
}

/* Give a point that is out of play something harmless to do. */
static void set_idle(const gs_card_material *material, gs_block *block, int point)
{
    const gs_mat identity = gs_mat_identity();
    gs_block_set_increment(block, point, &identity);
    gs_block_set_mixture(
        block, point,
        &(gs_undrained_state){material->rest,
                              {.density = material->saturated ? material->water.density : 0.0},
                              material->water_content});
}

static gs_call_fault fault_of(const gs_block *block, int point)
{
    if (block->status[point] == GS_RETRY_SMALLER) {
        return GS_FAULT_NOT_INTEGRATED;
    }
    const gs_mat increment = gs_block_increment(block, point);
    const gs_mat identity = gs_mat_identity();
    const bool sound = gs_mat_distance(&increment, &identity) < 1e100 && gs_mat_det(&increment) > 0;
    return sound ? GS_FAULT_STATE : GS_FAULT_DEFORMATION;
}

static void check_porosity(const gs_call *call, gs_points *points)
{
    const double limit = call->material.props[GS_PROP_DELETE_POROSITY];
    if (limit == 0.0 && call->material.sand.params.grains == GS_COMPRESSIBLE) {
        return;
    }
    for (int k = 0; k < points->block.count; k++) {
        if (points->fault[k] != GS_FAULT_NONE) {
            continue;
        }
        const double porosity = points->block.row[GS_ROW_POROSITY][k];
        if (limit > 0.0 && porosity >= limit) {
            set_fault(points, k, GS_FAULT_DELETED);
            points->deleted_now[k] = true;
        } else if (porosity < 0.0) {
            gs_call_report(call, GS_FAULT_PORES_CLOSED,
                           "porosity has fallen below 0, so incompressible grains are beyond their "
                           "range; make them compressible (constant %d)",
                           GS_PROP_COMPRESSIBLE + 1);
        }
    }
}

void gs_points_update(const gs_call *call, gs_points *points, gs_tangent *tangent)
{
    gs_block *block = &points->block;
    for (int k = 0; k < block->count && points->worst != GS_FAULT_NONE; k++) {
        if (points->fault[k] != GS_FAULT_NONE) {
            set_idle(&call->material, block, k);
        }
    }
    const gs_status worst = tangent != NULL ? gs_block_update_tangent(&call->medium, block, tangent)
                                            : gs_block_update(&call->medium, block);
    for (int k = 0; k < block->count && worst != GS_OK; k++) {
        if (block->status[k] != GS_OK) {
            set_fault(points, k, fault_of(block, k));
        }
    }
    check_porosity(call, points);
}

/* Points `first` to `end` - 1. */
typedef struct {
    int first, end;
} run;

GS_INLINE void write_row(gs_host_real *to, const double *from, double base, double scale, run range)
{
#pragma omp simd
    for (int k = range.first; k < range.end; k++) {
        to[k] = (gs_host_real)((from[k] - base) * scale);
    }
}

GS_INLINE void fill_row(gs_host_real *to, gs_host_real value, run range)
{
#pragma omp simd
    for (int k = range.first; k < range.end; k++) {
        to[k] = value;
    }
}

static void store_run(const gs_call *call, const gs_block *block, gs_new_state state,
                      const gs_new_tensors *stress, run range)
{
    static const link outputs[] = {{GS_STATE_POROSITY, GS_ROW_POROSITY, 0, 1},
                                   {GS_STATE_INELASTIC_POROSITY, GS_ROW_INELASTIC_POROSITY, 0, 1},
                                   {GS_STATE_TEMPERATURE, GS_ROW_TEMPERATURE, 0, 1},
                                   {GS_STATE_PORE_PRESSURE, GS_ROW_PORE_PRESSURE, 0, 1}};
    link links[SATURATED_LINKS + sizeof outputs / sizeof *outputs];
    link *end = links + list_links(&call->material, links);
    memcpy(end, outputs, sizeof outputs);
    end += sizeof outputs / sizeof *outputs;
    for (const link *l = links; l < end; l++) {
        write_row(state.first + l->slot * state.stride, block->row[l->row], l->base, 1.0 / l->scale,
                  range);
    }
    fill_row(state.first + GS_STATE_VERSION * state.stride, GS_STATE_LAYOUT_VERSION, range);
    fill_row(state.first + GS_STATE_ALIVE * state.stride, 1, range);
    const gs_block_row stress_row = gs_block_stress_row(&call->medium);
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        if (stress->c[k] != NULL) {
            write_row(stress->c[k], block->row[stress_row + k], 0.0, 1.0, range);
        }
    }
}

GS_WIDE void store_run_wide(const gs_call *call, const gs_block *block, gs_new_state state,
                            const gs_new_tensors *stress, run range)
{
    store_run(call, block, state, stress, range);
}

void gs_points_store(const gs_call *call, const gs_points *points, gs_new_state state,
                     const gs_new_tensors *stress)
{
    const int count = points->block.count;
    int first = 0;
    for (int k = 0; k < count && points->worst != GS_FAULT_NONE; k++) {
        if (points->fault[k] == GS_FAULT_NONE) {
            continue;
        }
        const bool deleted = points->fault[k] == GS_FAULT_DELETED;
        const int end = deleted && points->deleted_now[k] ? k + 1 : k;
        if (end > first) {
            store_run(call, &points->block, state, stress, (run){first, end});
        }
        first = k + 1;
        for (int i = 0; i < GS_SYM_COUNT && deleted; i++) {
            if (stress->c[i] != NULL) {
                stress->c[i][k] = 0;
            }
        }
        if (deleted) {
            state.first[(size_t)k + GS_STATE_ALIVE * state.stride] = 0;
        }
    }
    (gs_can_run_wide() ? store_run_wide : store_run)(call, &points->block, state, stress,
                                                     (run){first, count});
}

void gs_points_report(const gs_call *call, const gs_points *points, int point, const char *place)
{
    const gs_call_fault fault = points->fault[point];
    const char *reason = "its state variables are not valid";
    if (fault == GS_FAULT_NOT_INTEGRATED) {
        reason = "the increment could not be integrated; it needs a smaller one";
    } else if (fault == GS_FAULT_DEFORMATION) {
        reason = "the deformation is inverted or not finite; it needs a smaller increment";
    } else if (fault == GS_FAULT_VERSION) {
        reason = "its state variables come from a newer version of Grainshock (variable 6 is "
                 "above 1), or from another material";
    } else if (fault == GS_FAULT_INITIAL_STATE) {
        if (point != points->first_refused) {
            return;
        }
        reason = points->refusal.message;
    }
    gs_call_report(call, fault, "%s: %s", place, reason);
}
