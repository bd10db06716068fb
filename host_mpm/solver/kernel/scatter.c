/* Points to nodes: mass, momentum, the force of the stress, and the force of the pore pressure. */
#include "stages.h"
#include "transfer.h"

GS_INLINE void set_motion(gs_span span, gs_channels *channels)
{
    const gs_real mass = gs_get(span, GS_MASS);
    gs_clear_channels(channels);
    channels->value[GS_SUM_MASS] = mass;
    GS_EACH (a, GS_DIM) {
        channels->value[GS_SUM_MOMENTUM + a] = mass * gs_get(span, GS_VELOCITY + a);
    }
}

GS_INLINE void set_force(gs_span span, const gs_shapes *shapes, gs_real volume, gs_real pressure,
                         int channel, gs_channels *channels)
{
    const gs_syms own = gs_get_stress(span);
    const gs_syms stress = gs_syms_shift(&own, -pressure);
    gs_set_divergence(shapes, &stress, -volume, channel, channels);
}

GS_INLINE void set_volumes(gs_span span, gs_phase phase, const gs_shapes *shapes,
                           gs_channels *channels)
{
    const gs_real shock = gs_get(span, GS_SHOCK_PRESSURE);
    if (phase == GS_PHASE_WATER) {
        /* Its forces come later, from gs_spread_pressure. */
        const gs_real volume = gs_water_volume(span);

        channels->value[GS_SUM_TRUE_VOLUME] = volume * gs_get(span, GS_POROSITY);
        channels->value[GS_SUM_VOLUME] = volume;
        channels->value[GS_SUM_PRESSURE] = volume * (gs_get(span, GS_PORE_PRESSURE) + shock);
        return;
    }
    const gs_real volume = gs_get(span, GS_MASS) / gs_get(span, GS_DENSITY);
    set_force(span, shapes, volume, shock, GS_SUM_FORCE, channels);
    if (phase == GS_PHASE_SAND) {
        channels->value[GS_SUM_TRUE_VOLUME] = volume * (1.0 - gs_get(span, GS_POROSITY));
        channels->value[GS_SUM_VOLUME] = volume;
    } else {
        channels->value[GS_SUM_TRUE_VOLUME] = volume;
        gs_set_gradient(shapes, volume, GS_SUM_NORMAL, channels);
    }
}

GS_INLINE void scatter_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                             gs_phase phase, gs_grid_node *planes)
{
    const gs_sand_params *sand = &solver->problem->bodies[group->body].sand.params;
    const double fineness = gs_fineness(sand);
    const double friction = gs_wall_friction(sand);
    const bool second_plane = solver->fields[group->field].planes > 1;
    GS_EACH_PACKET (p, group) {
        GS_EACH_SPAN (span, tile, group, p) {
            gs_shapes shapes;
            gs_channels channels;
            gs_prefetch(span, GS_MOTION_COLUMNS | GS_VOLUME_COLUMNS | GS_COLUMN(GS_SHOCK_PRESSURE) |
                                  (phase == GS_PHASE_WATER ? GS_COLUMN(GS_PORE_PRESSURE)
                                                           : GS_TENSOR(GS_STRESS)) |
                                  (GS_DIM == 3 ? GS_COLUMN(GS_WAVE_SPEED) : 0));
            gs_evaluate_shapes(solver, span, &shapes);
            set_motion(span, &channels);
            set_volumes(span, phase, &shapes, &channels);
            gs_scatter(span, &shapes, &channels,
                       phase == GS_PHASE_WATER ? GS_VALUES_ONLY : GS_WITH_GRADIENT, 0, planes);
            if (second_plane) {
                const gs_real mass = gs_get(span, GS_MASS);
                channels.value[GS_SUM_WAVE_SPEED] = mass * gs_get(span, GS_WAVE_SPEED);
                channels.value[GS_SUM_FINENESS] = mass * fineness;
                channels.value[GS_SUM_FRICTION] = mass * friction;
                gs_scatter(span, &shapes, &channels,
                           GS_DIM == 3 && phase == GS_PHASE_SOLID ? GS_WITH_GRADIENT
                                                                  : GS_VALUES_ONLY,
                           1, planes);
            }
        }
    }
}

void gs_scatter_tile(const gs_solver *solver, gs_tile *tile)
{
    for (int field = 0; field < solver->field_count; field++) {
        if (tile->buffers[field] != NULL) {
            memset(tile->buffers[field], 0,
                   sizeof(gs_grid_node) * GS_NODES * (size_t)solver->fields[field].planes);
        }
    }
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        gs_grid_node *planes = (gs_grid_node *)tile->buffers[group->field];
        if (group->phase == GS_PHASE_SAND) {
            scatter_group(solver, tile, group, GS_PHASE_SAND, planes);
        } else if (group->phase == GS_PHASE_WATER) {
            scatter_group(solver, tile, group, GS_PHASE_WATER, planes);
        } else {
            scatter_group(solver, tile, group, GS_PHASE_SOLID, planes);
        }
    }
}

static void average_pressure(const gs_solver *solver, const gs_tile *tile, const gs_workspace *work)
{
    gs_overlaps overlaps;
    gs_find_overlaps(solver, tile, &overlaps);
    gs_sum_overlaps(solver, &overlaps, GS_WATER_FIELD, GS_SUM_VOLUME / GS_CHANNELS, work->sums);
    for (int first = 0; first < GS_NODES; first += GS_LANES) {
        gs_real sums[GS_CHANNELS];
        gs_lanes_from_nodes((const gs_grid_node *)work->sums + first, sums);
        gs_store(gs_scalars(work, GS_NODE_SCALAR) + first,
                 sums[GS_SUM_PRESSURE % GS_CHANNELS] *
                     gs_inverse_or_zero(sums[GS_SUM_VOLUME % GS_CHANNELS]));
    }
}

/* The pressure is averaged to the nodes and back, as the strain that drives it will be. That keeps
 * stiff water from locking, and the two stay transposes, so their exchange conserves energy. */
void gs_spread_pressure(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    gs_grid_node *force = (gs_grid_node *)tile->buffers[gs_buffer_slot(solver, GS_PORE_FORCE, 0)];
    if (force == NULL) {
        return;
    }
    average_pressure(solver, tile, work);
    memset(force, 0, sizeof(gs_grid_node) * GS_NODES);
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        if (group->phase != GS_PHASE_WATER) {
            continue;
        }
        GS_EACH_PACKET (p, group) {
            GS_EACH_SPAN (span, tile, group, p) {
                gs_shapes shapes;
                gs_channels channels;
                gs_prefetch(span,
                            GS_VECTOR(GS_POSITION) | GS_VOLUME_COLUMNS | GS_TENSOR(GS_STRESS));
                gs_evaluate_shapes(solver, span, &shapes);
                const gs_real pressure =
                    gs_gather_scalar(span, &shapes, gs_scalars(work, GS_NODE_SCALAR));
                gs_clear_channels(&channels);
                const gs_real volume = gs_water_volume(span);
                gs_set_gradient(&shapes, pressure * volume, GS_FORCE_OF_PRESSURE, &channels);
                set_force(span, &shapes, volume, gs_zero(), GS_FORCE_OF_VISCOSITY, &channels);
                gs_scatter(span, &shapes, &channels, GS_WITH_GRADIENT, 0, force);
            }
        }
    }
}
