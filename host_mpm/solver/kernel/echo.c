/* The first half of the correction for lumped masses (docs/solver.md): the nodes' velocities go to
 * the points of sand and water, and come back weighted by mass. */
#include "motion.h"
#include "stages.h"

/* The correction nearly doubles the stiffness of the shortest waves. Sparse points have none to
 * spare, so it fades between these shares of the volume filled. A flat surface is half full. */
#define SPARSE 0.25
#define DENSE  0.5

/* The places that are beyond the first cell from each wall. There the splines are stiffer, and a
 * wall's node may let go. A symmetry plane is as good as the inside. */
static gs_box away_from_walls(const gs_grid *grid)
{
    gs_box box = {0};
    GS_EACH (a, GS_DIM) {
        const gs_grid_lines *lines = &grid->lines[a];
        box.lower.c[a] = lines->at[grid->walls[a][GS_LOWER] != GS_WALL_SYMMETRY];
        box.upper.c[a] = lines->at[lines->cells - (grid->walls[a][GS_UPPER] != GS_WALL_SYMMETRY)];
    }
    return box;
}

GS_INLINE gs_real weight_of(gs_span span, gs_phase phase, gs_real nodal_density,
                            const gs_box *inner)
{
    gs_real density = gs_get(span, GS_DENSITY);
    if (phase == GS_PHASE_WATER) {
        density *= gs_get(span, GS_POROSITY);
    }
    const gs_real filled = nodal_density / density;
    if (phase == GS_PHASE_WATER) {
        gs_put(span, GS_SPARSENESS, gs_at_least(1.0 - filled * (1.0 / GS_LOOSE_WATER), 0.0));
    }
    gs_real weight = gs_clamp((filled - SPARSE) * (1.0 / (DENSE - SPARSE)), 0.0, 1.0);
    GS_EACH (a, GS_DIM) {
        const gs_real x = gs_get(span, GS_POSITION + a);
        weight = gs_where(gs_above(x, inner->lower.c[a]) & gs_below(x, inner->upper.c[a]), weight);
    }
    return weight * gs_get(span, GS_MASS);
}

GS_INLINE void echo_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                          gs_phase phase, const gs_grid_node *from, gs_grid_node *to)
{
    const gs_box inner = away_from_walls(&solver->grid);
    GS_EACH_PACKET (p, group) {
        GS_EACH_SPAN (span, tile, group, p) {
            gs_shapes shapes;
            gs_channels channels;
            gs_prefetch(span, GS_VECTOR(GS_POSITION) | GS_VOLUME_COLUMNS);
            gs_evaluate_shapes(solver, span, &shapes);
            gs_gather_values(span, &shapes, from, channels.value);
            const gs_real weight = weight_of(span, phase, channels.value[GS_ECHO_WEIGHT], &inner);
            GS_EACH (k, GS_CHANNELS) {
                channels.value[k] = k < GS_ECHO_WEIGHT ? weight * channels.value[k] : weight;
            }
            gs_scatter(span, &shapes, &channels, GS_VALUES_ONLY, 0, to);
        }
    }
}

void gs_echo_velocities(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    if (tile->buffers[GS_SAND_FIELD] == NULL && tile->buffers[GS_WATER_FIELD] == NULL) {
        return;
    }
    gs_find_lumped_velocities(solver, tile, work);
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        const gs_grid_node *from = gs_field_planes(work->results, group->field);
        gs_grid_node *to =
            (gs_grid_node *)tile->buffers[gs_buffer_slot(solver, GS_ECHO, group->field)];
        if (group->phase == GS_PHASE_SAND) {
            echo_group(solver, tile, group, GS_PHASE_SAND, from, to);
        } else if (group->phase == GS_PHASE_WATER) {
            echo_group(solver, tile, group, GS_PHASE_WATER, from, to);
        }
    }
}
