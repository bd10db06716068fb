/* Points to nodes: mass, momentum, the force of the stress, and the force of the pore pressure. */
#include "motion.h"
#include "stages.h"

/* The share of a point's excess pressure that one step evens out, at a Courant number of 1. */
#define EVENING_RATE 0.2

GS_INLINE void set_force(gs_span span, const gs_shapes *shapes, gs_real volume, gs_real pressure,
                         int channel, gs_channels *channels)
{
    const gs_syms own = gs_get_stress(span);
    const gs_syms stress = gs_syms_shift(&own, -pressure);
    gs_set_divergence(shapes, &stress, -volume, channel, channels);
}

/* What every phase scatters. */
enum {
    MOTION =
        GS_CHANNEL(GS_SUM_MASS) | GS_AXES_FROM(GS_SUM_MOMENTUM) | GS_CHANNEL(GS_SUM_TRUE_VOLUME),
    FORCE = GS_AXES_FROM(GS_SUM_FORCE)
};

GS_INLINE void scatter_sums(const gs_field *field, gs_phase phase, gs_span span,
                            const gs_shapes *shapes, gs_grid_node *planes)
{
    const gs_real mass = gs_get(span, GS_MASS);
    const gs_real shock = gs_get(span, GS_SHOCK_PRESSURE);
    gs_channels channels;
    channels.value[GS_SUM_MASS] = mass;
    GS_EACH (a, GS_DIM) {
        channels.value[GS_SUM_MOMENTUM + a] = mass * gs_get(span, GS_VELOCITY + a);
    }
    if (phase == GS_PHASE_WATER) {
        const gs_real volume = gs_water_volume(span);
        channels.value[GS_SUM_TRUE_VOLUME] = volume * gs_get(span, GS_POROSITY);
        channels.value[GS_SUM_WATER_VOLUME] = volume;
        channels.value[GS_SUM_PRESSURE] = volume * (gs_get(span, GS_PORE_PRESSURE) + shock);
        gs_scatter(span, shapes, &channels,
                   (gs_terms){.values = MOTION | GS_RANGE(GS_SUM_WATER_VOLUME, 2)}, planes);
        return;
    }
    const gs_real volume = mass / gs_get(span, GS_DENSITY);
    const unsigned values = MOTION | GS_HOOP_OF(GS_SUM_FORCE);
    set_force(span, shapes, volume, shock, GS_SUM_FORCE, &channels);
    const bool has_both = phase == GS_PHASE_SAND && gs_volume_channel(field) == GS_SUM_VOLUME;
    channels.value[GS_SUM_TRUE_VOLUME] =
        has_both ? volume * (1.0 - gs_get(span, GS_POROSITY)) : volume;
    channels.value[GS_SUM_VOLUME] = volume;
    if (has_both) {
        gs_scatter(span, shapes, &channels, (gs_terms){values | GS_CHANNEL(GS_SUM_VOLUME), FORCE},
                   planes);
    } else {
        gs_scatter(span, shapes, &channels, (gs_terms){values, FORCE}, planes);
    }
}

GS_STAGE void scatter_normal(gs_span span, const gs_shapes *shapes, gs_grid_node *planes)
{
    gs_channels channels;
    gs_set_gradient(shapes, gs_get(span, GS_MASS) / gs_get(span, GS_DENSITY), GS_SUM_NORMAL,
                    &channels);
    gs_scatter(span, shapes, &channels,
               (gs_terms){GS_HOOP_OF(GS_SUM_NORMAL), GS_AXES_FROM(GS_SUM_NORMAL)}, planes);
}

/* For absorbing walls, and for nodes between different sands. */
GS_STAGE void scatter_properties(const gs_sand_params *sand, gs_span span, const gs_shapes *shapes,
                                 gs_grid_node *planes)
{
    const gs_real mass = gs_get(span, GS_MASS);
    gs_channels channels;
    channels.value[GS_SUM_WAVE_SPEED] = mass * gs_get(span, GS_WAVE_SPEED);
    channels.value[GS_SUM_FINENESS] = mass * gs_fineness(sand);
    channels.value[GS_SUM_INERTIAL_DRAG] = mass * gs_drag_per_size(sand);
    channels.value[GS_SUM_FRICTION] = mass * gs_wall_friction(sand);
    gs_scatter(span, shapes, &channels, (gs_terms){.values = GS_RANGE(GS_SUM_WAVE_SPEED, 4)},
               planes);
}

GS_STAGE void scatter_map(gs_span span, const gs_shapes *shapes, gs_grid_node *planes)
{
    const gs_real mass = gs_get(span, GS_MASS);
    gs_channels channels;
    GS_EACH (i, GS_DIM) {
        gs_real shift = gs_get(span, GS_ORIGIN + i) - gs_get(span, GS_POSITION + i);
        GS_EACH (j, GS_DIM) {
            const gs_real undoing = gs_get(span, GS_UNDOING + 3 * i + j);
            shift -= undoing * gs_get(span, GS_POSITION + j);
            channels.value[GS_MAP_UNDOING + GS_DIM * i + j] = mass * undoing;
        }
        channels.value[GS_MAP_SHIFT + i] = mass * shift;
    }
    gs_scatter(span, shapes, &channels, (gs_terms){.values = GS_RANGE(0, GS_MAP_CHANNELS)}, planes);
}

GS_INLINE void scatter_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                             gs_phase phase, gs_grid_node *planes)
{
    const gs_field *field = &solver->fields[group->field];
    const bool has_properties =
        solver->absorbing || (phase == GS_PHASE_SAND && solver->mixed_sands);
    GS_EACH_PACKET (p, group) {
        gs_shapes shapes[GS_SPANS];
        gs_find_shapes(solver, tile, group, p, phase == GS_PHASE_WATER ? GS_VALUES_ONLY : GS_SLOPES,
                       shapes);
        GS_EACH_SPAN (span, tile, group, p) {
            const gs_shapes *own = &shapes[span.index];
            gs_prefetch(span, GS_VECTOR(GS_VELOCITY) | GS_VOLUME_COLUMNS |
                                  GS_COLUMN(GS_SHOCK_PRESSURE) |
                                  (phase == GS_PHASE_WATER ? GS_COLUMN(GS_PORE_PRESSURE)
                                                           : GS_TENSOR(GS_STRESS)));
            gs_prefetch_nodes(span, p, group->ahead.sums);
            scatter_sums(field, phase, span, own, planes);
            if (phase == GS_PHASE_SOLID && solver->nodal) {
                scatter_normal(span, own, planes);
            } else if (phase == GS_PHASE_SOLID && solver->cycle == 0) {
                /* Only contact reads the map, before the first cycle. */
                scatter_map(span, own, planes + (ptrdiff_t)field->planes * GS_NODES);
            }
            if (has_properties) {
                scatter_properties(&solver->problem->bodies[group->body].sand.params, span, own,
                                   planes);
            }
        }
    }
}

void gs_scatter_tile(const gs_solver *solver, gs_tile *tile)
{
    const int first = gs_first_scattered_field(solver);
    for (int field = first; field < solver->field_count; field++) {
        if (tile->buffers[field] != NULL) {
            memset(tile->buffers[field], 0,
                   sizeof(gs_grid_node) * GS_NODES * (size_t)gs_buffer_planes(solver, field));
        }
    }
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        gs_grid_node *planes = (gs_grid_node *)tile->buffers[group->field];
        if (group->field < first || planes == NULL) {
            continue;
        }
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
    gs_sum_overlaps(solver, &overlaps, GS_WATER_FIELD, 0, work->sums);
    for (int first = 0; first < GS_NODES; first += GS_LANES) {
        gs_real sums[GS_CHANNELS];
        gs_lanes_from_nodes((const gs_grid_node *)work->sums + first, sums);
        gs_store(gs_scalars(work, GS_NODE_SCALAR) + first,
                 sums[GS_SUM_PRESSURE] * gs_inverse_or_zero(sums[GS_SUM_WATER_VOLUME]));
    }
}

/* The forces see only the average, so nothing else holds a point's own pressure near it. The point
 * swells by a share of its excess, and those around give up that volume, which makes the filter one
 * of fourth order: it leaves a steady gradient alone. The elastic energy that this frees is heat.
 */
GS_INLINE void even_out(const gs_solver *solver, gs_span span, gs_real size, gs_real average)
{
    const gs_real excess =
        gs_get(span, GS_PORE_PRESSURE) + gs_get(span, GS_SHOCK_PRESSURE) - average;
    /* The bulk is about as stiff as rho w^2, or soon may be if it holds gas. */
    const gs_water *water = &solver->problem->water;
    const gs_real impedance =
        gs_at_least(water->density * gs_get(span, GS_WAVE_SPEED), solver->water_impedance);
    const gs_real per_mass = gs_water_volume(span) / gs_get(span, GS_MASS);
    /* What the water's weight across a cell can explain is left alone, or still water would creep.
     */
    const gs_real weight = water->density * gs_vec_norm(solver->gravity) * size;
    const gs_real unexplained = excess - gs_min(gs_max(excess, -weight), weight);
    const gs_real strain = EVENING_RATE * solver->step_size * unexplained / (impedance * size);
    const int heat_column = gs_water_heat_column(solver);
    gs_put(span, GS_EVENING, strain);
    gs_put(span, heat_column, gs_get(span, heat_column) + per_mass * strain * excess);
}

GS_INLINE void scatter_pore_forces(gs_span span, const gs_shapes *shapes, gs_real pressure,
                                   gs_grid_node *force)
{
    const gs_real volume = gs_water_volume(span) * (1.0 - gs_get(span, GS_SPARSENESS));
    gs_channels channels;
    gs_set_gradient(shapes, pressure * volume, GS_FORCE_OF_PRESSURE, &channels);
    set_force(span, shapes, volume, gs_zero(), GS_FORCE_OF_VISCOSITY, &channels);
    gs_scatter(span, shapes, &channels,
               (gs_terms){GS_HOOP_OF(GS_FORCE_OF_PRESSURE) | GS_HOOP_OF(GS_FORCE_OF_VISCOSITY),
                          GS_AXES_FROM(GS_FORCE_OF_PRESSURE) | GS_AXES_FROM(GS_FORCE_OF_VISCOSITY)},
               force);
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
            gs_shapes shapes[GS_SPANS];
            gs_real pressure[GS_SPANS];
            gs_find_shapes(solver, tile, group, p, GS_WHOLE_SHAPES, shapes);
            GS_EACH_SPAN (span, tile, group, p) {
                gs_prefetch(span, GS_VOLUME_COLUMNS | GS_COLUMNS(GS_SHOCK_PRESSURE, 2) |
                                      GS_COLUMN(GS_PORE_PRESSURE) | GS_COLUMN(GS_EVENING) |
                                      GS_COLUMN(GS_ENERGY));
                pressure[span.index] =
                    gs_gather_scalar(span, &shapes[span.index], gs_scalars(work, GS_NODE_SCALAR));
                if (!solver->nodal) {
                    even_out(solver, span, shapes[span.index].size, pressure[span.index]);
                }
            }
            GS_EACH_SPAN (span, tile, group, p) {
                gs_prefetch(span, GS_TENSOR(GS_STRESS) | GS_COLUMN(GS_SPARSENESS));
                gs_prefetch_nodes(span, p, group->ahead.sums);
                gs_prefetch_nodes(span, p, group->ahead.pore_force);
                scatter_pore_forces(span, &shapes[span.index], pressure[span.index], force);
            }
        }
    }
}
