#include "points.h"

#include "material/algebra.h"

void gs_points_set_fault(gs_points *points, int point, gs_call_fault fault)
{
    points->fault[point] = fault;
    points->deleted_now[point] = false;
    points->worst = fault > points->worst ? fault : points->worst;
}

/* Give a point that is out of play something harmless to do. */
static void set_idle(const gs_card_material *material, gs_block *block, int point)
{
    const gs_mat identity = gs_mat_identity();
    gs_block_set_increment(block, point, &identity);
    gs_block_set_mixture(block, point,
                         &(gs_undrained_state){
                             material->rest,
                             {.density = material->wet ? material->pores.fluid.water.density : 0.0},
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
    if (!sound) {
        return GS_FAULT_DEFORMATION;
    }
    return block->row[GS_ROW_DURATION][point] >= 0.0 ? GS_FAULT_STATE : GS_FAULT_TIME_STEP;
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
            gs_points_set_fault(points, k, GS_FAULT_DELETED);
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
            gs_points_set_fault(points, k, fault_of(block, k));
        }
    }
    check_porosity(call, points);
}

gs_moduli gs_points_moduli(const gs_call *call, const gs_points *points, int point, gs_moduli least)
{
    if (points->fault[point] != GS_FAULT_NONE) {
        return least;
    }
    const gs_block *block = &points->block;
    const bool wet = call->material.wet;
    const double speed = block->row[wet ? GS_ROW_FULL_WAVE_SPEED : GS_ROW_WAVE_SPEED][point];
    const double density = block->row[GS_ROW_DENSITY][point] *
                           (wet ? 1.0 + block->row[GS_ROW_WATER_CONTENT][point] : 1.0);
    return (gs_moduli){fmax(least.bulk, density * speed * speed - 4.0 / 3.0 * least.shear),
                       least.shear};
}

void gs_points_report(const gs_call *call, const gs_points *points, int point, const char *place)
{
    const gs_call_fault fault = points->fault[point];
    const char *reason = "its state variables are not valid";
    if (fault == GS_FAULT_NOT_INTEGRATED) {
        reason = "the increment could not be integrated; it needs a smaller one";
    } else if (fault == GS_FAULT_DEFORMATION) {
        reason = "the deformation is inverted or not finite; it needs a smaller increment";
    } else if (fault == GS_FAULT_TIME_STEP) {
        reason = "the time step is negative or not a number";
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
