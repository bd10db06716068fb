/* Points to nodes: mass, momentum, the force of the stress, and the force of the pore pressure. */
#include "motion.h"
#include "stages.h"

/* The share of a point's excess pressure that one step evens out, at a Courant number of 1. */
#define EVENING_RATE 0.2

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

GS_STAGE void scatter_map(gs_span span, const gs_shapes *shapes, gs_grid_node *planes)
{
    const gs_real mass = gs_get(span, GS_MASS);
    gs_channels channels;
    gs_clear_channels(&channels);
    GS_EACH (i, GS_DIM) {
        gs_real shift = gs_get(span, GS_ORIGIN + i) - gs_get(span, GS_POSITION + i);
        GS_EACH (j, GS_DIM) {
            const gs_real undoing = gs_get(span, GS_UNDOING + 3 * i + j);
            shift -= undoing * gs_get(span, GS_POSITION + j);
            channels.value[GS_MAP_UNDOING + GS_DIM * i + j] = mass * undoing;
        }
        channels.value[GS_MAP_SHIFT + i] = mass * shift;
    }
    GS_EACH (plane, GS_MAP_PLANES(GS_DIM)) {
        gs_scatter(span, shapes, &channels, GS_VALUES_ONLY, plane, planes);
    }
}

GS_INLINE void scatter_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                             gs_phase phase, gs_grid_node *planes)
{
    const gs_sand_params *sand = &solver->problem->bodies[group->body].sand.params;
    const double fineness = gs_fineness(sand);
    const double inertial_drag = gs_drag_per_size(sand);
    const double friction = gs_wall_friction(sand);
    const gs_field *field = &solver->fields[group->field];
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
            if (phase == GS_PHASE_SOLID && field->map_planes > 0) {
                scatter_map(span, &shapes, planes + (ptrdiff_t)field->planes * GS_NODES);
            }
            if (field->planes > 1) {
                const gs_real mass = gs_get(span, GS_MASS);
                channels.value[GS_SUM_WAVE_SPEED] = mass * gs_get(span, GS_WAVE_SPEED);
                channels.value[GS_SUM_FINENESS] = mass * fineness;
                channels.value[GS_SUM_INERTIAL_DRAG] = mass * inertial_drag;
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
                   sizeof(gs_grid_node) * GS_NODES * (size_t)gs_buffer_planes(solver, field));
        }
    }
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        gs_grid_node *planes = (gs_grid_node *)tile->buffers[group->field];
        if (group->phase == GS_PHASE_SAND) {
            scatter_group(solver, tile, group, GS_PHASE_SAND, planes);
        } else if (group->phase == GS_PHASE_WATER) {
            scatter_group(solver, tile, group, GS_PHASE_WATER, planes);
        } else if (planes != NULL) {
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

/* The forces see only the average, so nothing else holds a point's own pressure near it. The point
 * swells by a share of its excess, and those around give up that volume, which makes the filter one
 * of fourth order: it leaves a steady gradient alone. The elastic energy that this frees is heat.
 */
GS_INLINE void even_out(const gs_solver *solver, gs_span span, gs_real average, gs_real volume)
{
    const gs_real excess =
        gs_get(span, GS_PORE_PRESSURE) + gs_get(span, GS_SHOCK_PRESSURE) - average;
    /* The bulk is about as stiff as rho w^2, or soon may be if it holds gas. */
    const gs_water *water = &solver->problem->water;
    const gs_real impedance =
        gs_at_least(water->density * gs_get(span, GS_WAVE_SPEED), solver->water_impedance);
    const gs_real per_mass = volume / gs_get(span, GS_MASS);
    /* What the water's weight across a cell can explain is left alone, or still water would creep.
     */
    const gs_real size = gs_cell_size(span);
    const gs_real weight = water->density * gs_vec_norm(solver->gravity) * size;
    const gs_real unexplained = excess - gs_min(gs_max(excess, -weight), weight);
    const gs_real strain = EVENING_RATE * solver->step_size * unexplained / (impedance * size);
    const int heat_column = gs_water_heat_column(solver);
    gs_put(span, GS_EVENING, strain);
    gs_put(span, heat_column, gs_get(span, heat_column) + per_mass * strain * excess);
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
                gs_prefetch(span, GS_VECTOR(GS_POSITION) | GS_VOLUME_COLUMNS |
                                      GS_TENSOR(GS_STRESS) | GS_COLUMNS(GS_SHOCK_PRESSURE, 2) |
                                      GS_COLUMN(GS_PORE_PRESSURE) | GS_COLUMN(GS_EVENING) |
                                      GS_COLUMN(GS_SPARSENESS) | GS_COLUMN(GS_ENERGY));
                gs_evaluate_shapes(solver, span, &shapes);
                const gs_real pressure =
                    gs_gather_scalar(span, &shapes, gs_scalars(work, GS_NODE_SCALAR));
                gs_clear_channels(&channels);
                gs_real volume = gs_water_volume(span);
                if (!solver->nodal) {
                    even_out(solver, span, pressure, volume);
                    volume *= 1.0 - gs_get(span, GS_SPARSENESS);
                }
                gs_set_gradient(&shapes, pressure * volume, GS_FORCE_OF_PRESSURE, &channels);
                set_force(span, &shapes, volume, gs_zero(), GS_FORCE_OF_VISCOSITY, &channels);
                gs_scatter(span, &shapes, &channels, GS_WITH_GRADIENT, 0, force);
            }
        }
    }
}
