/* The first half of the correction for lumped masses (docs/solver.md): the nodes' velocities go to
 * the points of sand and water, and come back weighted by mass. On the way, the points learn
 * whether they are crowded. */
#include "crowding.h"
#include "motion.h"
#include "stages.h"

/* The correction nearly doubles the stiffness of the shortest waves. Sparse points have none to
 * spare, so it fades between these shares of the volume filled. A flat surface is half full. */
#define SPARSE 0.25
#define DENSE  0.5

enum {
    MOTION = GS_AXES_FROM(GS_ECHO_VELOCITY) | GS_AXES_FROM(GS_ECHO_CHANGE),
    ALL = MOTION | GS_CHANNEL(GS_ECHO_SILENT)
};

GS_INLINE gs_real weight_of(gs_span span, gs_phase phase, const gs_channels *around)
{
    gs_real density = gs_get(span, GS_DENSITY);
    if (phase == GS_PHASE_WATER) {
        density *= gs_get(span, GS_POROSITY);
    }
    const gs_real filled = around->value[GS_ECHO_DENSITY] / density;
    if (phase == GS_PHASE_WATER) {
        gs_put(span, GS_SPARSENESS, gs_at_least(1.0 - filled * (1.0 / GS_LOOSE_WATER), 0.0));
    }
    return gs_where(gs_positive(around->value[GS_ECHO_FILL]),
                    gs_clamp((filled - SPARSE) * (1.0 / (DENSE - SPARSE)), 0.0, 1.0));
}

GS_INLINE void echo_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                          gs_phase phase, const gs_grid_node *from, gs_grid_node *to)
{
    const gs_body *body = &solver->problem->bodies[group->body];
    GS_EACH_PACKET (p, group) {
        gs_shapes shapes[GS_SPANS];
        gs_real gathered[GS_SPANS][GS_ECHO_SILENT + 1];
        gs_find_shapes(solver, tile, group, p, GS_CELL, shapes);
        GS_EACH_SPAN (span, tile, group, p) {
            gs_channels channels;
            gs_prefetch(span, GS_VOLUME_COLUMNS);
            gs_prefetch_nodes(span, p, group->ahead.sums);
            gs_gather(span, &shapes[span.index], from,
                      (gs_terms){.values = ALL | GS_CHANNEL(GS_ECHO_FILL)}, &channels);
            const gs_real mass = gs_get(span, GS_MASS);
            const gs_real weight = mass * weight_of(span, phase, &channels);
            GS_EACH (k, GS_ECHO_SILENT) {
                gathered[span.index][k] = weight * channels.value[k];
            }
            gathered[span.index][GS_ECHO_SILENT] = mass - weight;
            gs_repack(solver, body, span, phase,
                      (gs_crowd){channels.value[GS_ECHO_FILL], shapes[span.index].size});
        }
        GS_EACH_SPAN (span, tile, group, p) {
            gs_channels channels;
            GS_EACH (k, GS_ECHO_SILENT + 1) {
                channels.value[k] = gathered[span.index][k];
            }
            gs_prefetch_nodes(span, p, group->ahead.echo);
            if (phase == GS_PHASE_WATER) {
                gs_prefetch_nodes(span, p, group->ahead.pore_force);
            }
            /* Within dense matter the last channel is zero, which may spare a part of each node. */
            if (GS_ECHO_SILENT % GS_PART_LANES != 0 ||
                gs_any(gs_positive(channels.value[GS_ECHO_SILENT]))) {
                gs_scatter(span, &shapes[span.index], &channels, (gs_terms){.values = ALL}, to);
            } else {
                gs_scatter(span, &shapes[span.index], &channels, (gs_terms){.values = MOTION}, to);
            }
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
