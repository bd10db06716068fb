#include "state.h"

#include "material/algebra.h"
#include "start.h"
#include "wide.h"

/* Round-off that averaging may leave in the version. */
#define VERSION_SLACK 1e-3
/* The voids of a smaller share of cavitated water amount to less than a pascal. */
#define LEAST_CAVITATED_SHARE 1e-10

/* A state variable and the row that it becomes: row = base + scale * variable. */
typedef struct {
    gs_state_slot slot;
    gs_block_row row;
    double base, scale;
} link;

enum { DRY_LINKS = 9, SATURATED_LINKS = 13, MOIST_LINKS = 14 };

static int list_links(const gs_card_material *material, link links[MOIST_LINKS])
{
    for (unsigned k = 0; k < GS_SYM_COUNT; k++) {
        links[k] = (link){GS_STATE_ELASTIC + k, GS_ROW_ELASTIC + k, 0.0, 1.0};
    }
    const double density = material->rest.density;
    links[6] = (link){GS_STATE_BREAKAGE, GS_ROW_BREAKAGE, 0.0, 1.0};
    links[7] = (link){GS_STATE_COMPACTION, GS_ROW_DENSITY, density, density};
    links[8] = (link){GS_STATE_WORK, GS_ROW_ENERGY, material->rest.energy, 1.0};
    if (!material->wet) {
        return DRY_LINKS;
    }
    const double water = material->pores.fluid.water.density;
    links[9] = (link){GS_STATE_WATER_CONTENT, GS_ROW_WATER_CONTENT, 0.0, 1.0};
    links[10] = (link){GS_STATE_WATER_COMPRESSION, GS_ROW_WATER_DENSITY, water, water};
    links[11] = (link){GS_STATE_WATER_ENERGY, GS_ROW_WATER_ENERGY, 0.0, 1.0};
    links[12] = (link){GS_STATE_CAVITATED, GS_ROW_CAVITATED, 0.0, 1.0};
    links[13] = (link){GS_STATE_SATURATION, GS_ROW_SATURATION, 0.0, 1.0};
    return material->has_gas ? MOIST_LINKS : SATURATED_LINKS;
}

static double variable(gs_old_state state, gs_state_slot slot, int point)
{
    return state.first[(size_t)point + slot * state.stride];
}

/* The state variable gas_content, which is per volume of the pores, not per mass of sand. */
static double gas_per_pore_volume(const gs_block *block, int point)
{
    const double water_content = block->row[GS_ROW_WATER_CONTENT][point];
    return water_content > 0.0 ? block->row[GS_ROW_GAS_CONTENT][point] *
                                     block->row[GS_ROW_WATER_DENSITY][point] / water_content
                               : 0.0;
}

static void load_fresh(const gs_call *call, gs_old_state state, const gs_old_tensors *stress,
                       int point, gs_points *points)
{
    double variables[GS_STATE_COUNT] = {0.0};
    for (int slot = 0; slot < call->material.state_count; slot++) {
        variables[slot] = variable(state, (gs_state_slot)slot, point);
    }
    const gs_sym of_host = gs_tensor_of(stress, point, 1.0);
    gs_moist_state start;
    if (gs_start_point(call, variables, &of_host, &start,
                       points->first_refused < 0 ? &points->refusal : NULL) != GS_OK) {
        points->first_refused = points->first_refused < 0 ? point : points->first_refused;
        gs_points_set_fault(points, point, GS_FAULT_INITIAL_STATE);
        return;
    }
    gs_block *block = &points->block;
    gs_block_set_moist(block, point, &start);
    block->row[GS_ROW_GAS_CONTENT][point] = gas_per_pore_volume(block, point);
    if (variables[GS_STATE_SATURATION] == 0.0) {
        block->row[GS_ROW_SATURATION][point] = call->material.pores.saturation;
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
        gs_points_set_fault(points, point, version > 1.0 ? GS_FAULT_VERSION : GS_FAULT_STATE);
        return;
    }
    /* An Eulerian host has averaged this point with zeros, which stand for the card's sand. */
    const double fresh = gs_clamp(1.0 - version, 0.0, 1.0);
    points->block.row[GS_ROW_BREAKAGE][point] += fresh * material->rest.breakage;
    if (material->wet) {
        points->block.row[GS_ROW_WATER_CONTENT][point] += fresh * material->water_content;
    }
    if (material->has_gas) {
        const double gas = fresh * (1.0 - material->pores.saturation);
        points->block.row[GS_ROW_WATER_DENSITY][point] -= gas * material->pores.fluid.water.density;
        points->block.row[GS_ROW_GAS_CONTENT][point] += gas;
        points->block.row[GS_ROW_SATURATION][point] += fresh - gas;
    }
    if (material->props[GS_PROP_DELETE_POROSITY] > 0.0 &&
        variable(state, GS_STATE_ALIVE, point) + fresh < 0.5) {
        gs_points_set_fault(points, point, GS_FAULT_DELETED);
    }
}

static void load_rows(const gs_call *call, int count, gs_old_state state, gs_block *block)
{
    link links[MOIST_LINKS];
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

/* A point may be an average of others. The density of its pore fluid then gives the right pressure,
 * and the amounts of water and gas must follow from that. */
static void settle_pores(const gs_call *call, gs_old_state state, gs_points *points)
{
    gs_block *block = &points->block;
    for (int k = 0; k < block->count; k++) {
        block->row[GS_ROW_POROSITY][k] = variable(state, GS_STATE_POROSITY, k);
    }
    gs_block_refill(&call->medium, block);
    for (int k = 0; k < block->count; k++) {
        /* Water with any voids in it holds no tension. */
        points->cavitated_share[k] = block->row[GS_ROW_CAVITATED][k];
        if (points->cavitated_share[k] > LEAST_CAVITATED_SHARE) {
            block->row[GS_ROW_CAVITATED][k] = 1.0;
        }
    }
    for (int k = 0; k < block->count && call->material.has_gas; k++) {
        block->row[GS_ROW_GAS_CONTENT][k] *=
            block->row[GS_ROW_WATER_CONTENT][k] / block->row[GS_ROW_WATER_DENSITY][k];
    }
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
    for (int k = 0; k < count && call->material.has_gas; k++) {
        block->row[GS_ROW_GAS_CONTENT][k] = variable(state, GS_STATE_GAS_CONTENT, k);
        block->row[GS_ROW_PORE_PRESSURE][k] = variable(state, GS_STATE_PORE_PRESSURE, k);
    }
    for (int k = 0; k < count && unusual != 0.0; k++) {
        if (version[k] != GS_STATE_LAYOUT_VERSION || alive[k] != 1) {
            load_unusual(call, state, stress, k, points);
        }
    }
    if (call->material.wet) {
        settle_pores(call, state, points);
    }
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

/* The two variables that are not their rows. */
static void store_pores(const gs_call *call, const gs_points *points, gs_new_state state, run range)
{
    gs_host_real *cavitated = state.first + GS_STATE_CAVITATED * state.stride;
    const gs_host_real *compression = state.first + GS_STATE_WATER_COMPRESSION * state.stride;
    for (int k = range.first; k < range.end; k++) {
        /* Rounded up, a share would spread by a cell in each step. It covers the voids at least. */
        if (points->cavitated_share[k] > LEAST_CAVITATED_SHARE) {
            cavitated[k] = (gs_host_real)gs_clamp(-compression[k], points->cavitated_share[k], 1.0);
        }
    }
    for (int k = range.first; k < range.end && call->material.has_gas; k++) {
        state.first[(size_t)k + GS_STATE_GAS_CONTENT * state.stride] =
            (gs_host_real)gas_per_pore_volume(&points->block, k);
    }
}

static void store_run(const gs_call *call, const gs_points *points, gs_new_state state,
                      const gs_new_tensors *stress, run range)
{
    const gs_block *block = &points->block;
    static const link outputs[] = {{GS_STATE_POROSITY, GS_ROW_POROSITY, 0, 1},
                                   {GS_STATE_INELASTIC_POROSITY, GS_ROW_INELASTIC_POROSITY, 0, 1},
                                   {GS_STATE_TEMPERATURE, GS_ROW_TEMPERATURE, 0, 1},
                                   {GS_STATE_PORE_PRESSURE, GS_ROW_PORE_PRESSURE, 0, 1}};
    link links[MOIST_LINKS + sizeof outputs / sizeof *outputs];
    link *end = links + list_links(&call->material, links);
    memcpy(end, outputs, sizeof outputs);
    end += sizeof outputs / sizeof *outputs;
    for (const link *l = links; l < end; l++) {
        write_row(state.first + l->slot * state.stride, block->row[l->row], l->base, 1.0 / l->scale,
                  range);
    }
    if (call->material.wet) {
        store_pores(call, points, state, range);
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

GS_WIDE void store_run_wide(const gs_call *call, const gs_points *points, gs_new_state state,
                            const gs_new_tensors *stress, run range)
{
    store_run(call, points, state, stress, range);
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
            store_run(call, points, state, stress, (run){first, end});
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
    (gs_can_run_wide() ? store_run_wide : store_run)(call, points, state, stress,
                                                     (run){first, count});
}
