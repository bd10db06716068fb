/* Nodes to points, and the stress of sand and solids. */
#include "material/laws.h"
#include "metal.h"
#include "solver/clock.h"
#include "stages.h"

/* Scattered sand keeps this share of its grains' density, so that its volume stays bounded. */
#define LEAST_SOLID_FRACTION 0.02

/* Once the nodes are done with the workspace's force, these of its channels take the changes of
 * volume. */
enum { OF_WATER = 0, OF_GRAINS = 4 };

enum { VELOCITY = GS_AXES_FROM(GS_NEW_VELOCITY) };

/* With the velocity, what every phase gathers. */
GS_INLINE unsigned changes_of(gs_phase phase)
{
    return GS_AXES_FROM(gs_change_channel(phase)) | GS_CHANNEL(GS_NODE_HEAT);
}

typedef struct {
    gs_real fastest, fastest_cycled; /* crossing rates, as in gs_rates */
    gs_real strain_rate;             /* squared */
    gs_real heat;                    /* of the transfer and of drag */
    const gs_solver *solver;
    gs_tile *tile;
    const gs_workspace *work;
    double *stress_seconds;
} advance;

/* What a packet of sand keeps between the gather and the end of its stress update. */
typedef struct {
    _Alignas(64) double increment[3][3][GS_PACKET_POINTS];
    double divergence[GS_PACKET_POINTS], strain_rate[GS_PACKET_POINTS];
    double grain_volume[GS_PACKET_POINTS]; /* before the update, and then what it lost */

    gs_shapes shapes[GS_SPANS];
} sand_scratch;

GS_INLINE gs_real grain_volume(gs_span span)
{
    return gs_get(span, GS_MASS) * (1.0 - gs_get(span, GS_POROSITY)) / gs_get(span, GS_DENSITY);
}

GS_INLINE void gather_sand(advance *a, gs_span span, sand_scratch *scratch)
{
    const gs_solver *solver = a->solver;
    const gs_shapes *shapes = &scratch->shapes[span.index];
    gs_channels gathered;
    gs_prefetch(span, GS_VECTOR(GS_VELOCITY) | GS_COLUMNS(GS_MASS, 3) |
                          GS_COLUMNS(GS_SHOCK_PRESSURE, 3) | GS_VECTOR(GS_TRAVEL) |
                          GS_COLUMNS(GS_PORE_PRESSURE, 2));
    gs_gather(span, shapes, gs_field_planes(a->work->results, GS_SAND_FIELD),
              (gs_terms){changes_of(GS_PHASE_SAND) | GS_CHANNEL(GS_NODE_PRESSURE), VELOCITY},
              &gathered);
    a->heat += gs_move_points(solver, span, &gathered, GS_PHASE_SAND);

    const gs_mats gradient = gs_velocity_gradient(shapes, &gathered, GS_NEW_VELOCITY);
    const gs_mats straightened = gs_straightened(solver, &gradient);
    const gs_mats h = gs_increment_of(&straightened, solver->step_size);
    GS_EACH_ENTRY (i, j) {
        gs_store(&scratch->increment[i][j][span.first], h.c[i][j] + (i == j ? 1.0 : 0.0));
    }
    const gs_syms rate = gs_mats_symmetric_part(&gradient);
    gs_store(&scratch->divergence[span.first], gs_syms_trace(&rate));
    gs_store(&scratch->strain_rate[span.first], gs_syms_dot(&rate, &rate));
    if (a->tile->touched) {
        gs_follow_marker(solver, span, shapes->size, &gradient);
    }
    if (solver->wet) {
        gs_put(span, GS_PORE_PRESSURE, gathered.value[GS_NODE_PRESSURE]);
        gs_store(&scratch->grain_volume[span.first], grain_volume(span));
    }
}

static void update_sand_stress(const advance *a, const gs_group *group, int p,
                               sand_scratch *scratch)
{
    const gs_problem *problem = a->solver->problem;
    gs_packet *packet = group->packets[p];
    gs_status status[GS_PACKET_POINTS];
    gs_sand_batch batch = {.count = (size_t)gs_points_in_packet(group, p),
                           .pore_pressure =
                               a->solver->wet ? GS_COLUMN_OF(packet, GS_PORE_PRESSURE) : NULL,
                           .breakage = GS_COLUMN_OF(packet, GS_BREAKAGE),
                           .density = GS_COLUMN_OF(packet, GS_DENSITY),
                           .energy = GS_COLUMN_OF(packet, GS_ENERGY),
                           .wave_speed = GS_COLUMN_OF(packet, GS_WAVE_SPEED),
                           .porosity = GS_COLUMN_OF(packet, GS_POROSITY),
                           .temperature = GS_COLUMN_OF(packet, GS_SAND_TEMPERATURE),
                           .status = status};
    GS_EACH_ENTRY (i, j) {
        batch.increment[i][j] = scratch->increment[i][j];
    }
    GS_EACH (k, GS_COMPONENTS) {
        batch.elastic[k] = GS_COLUMN_OF(packet, GS_ELASTIC + k);
        batch.stress[k] = GS_COLUMN_OF(packet, GS_STRESS + k);
    }
    gs_sand_kernel *const update = GS_DIM == 2 ? gs_update_plane_sand : gs_update_sand;
    const double start = a->stress_seconds != NULL ? gs_seconds() : 0.0;
    const gs_status worst =
        update(&problem->bodies[group->body].sand, &problem->numerics.control, &batch,
               (gs_durations){.of_all = a->solver->step_size}, &a->tile->counters);
    if (a->stress_seconds != NULL) {
        *a->stress_seconds += gs_seconds() - start;
    }
    for (int slot = 0; worst != GS_OK && slot < (int)batch.count; slot++) {
        if (status[slot] != GS_OK) {
            gs_tile_note_fault(
                a->tile, status[slot] == GS_BAD_INPUT ? GS_FAULT_NOT_FINITE : GS_FAULT_SAND_UPDATE,
                group, packet, slot);
        }
    }
}

GS_INLINE void finish_sand(advance *a, const gs_group *group, gs_span span, sand_scratch *scratch)
{
    const gs_solver *solver = a->solver;

    gs_prefetch(span, GS_TENSOR(GS_STRESS) | GS_TENSOR(GS_ELASTIC) |
                          GS_COLUMN(GS_SAND_TEMPERATURE) | GS_COLUMN(GS_BREAKAGE));
    if (solver->wet) {
        double *volume = &scratch->grain_volume[span.first];
        gs_store(volume, gs_load(volume) - grain_volume(span));
    }
    const double least =
        LEAST_SOLID_FRACTION * solver->problem->bodies[group->body].sand.params.grain_density;
    const gs_real density = gs_at_least(gs_get(span, GS_DENSITY), least);
    gs_put(span, GS_DENSITY, density);
    gs_put(span, GS_POROSITY, gs_at_most(gs_get(span, GS_POROSITY), 1.0 - LEAST_SOLID_FRACTION));

    const gs_real wave_speed = gs_get(span, GS_WAVE_SPEED);
    const gs_mask closed = gs_positive(wave_speed);
    const gs_real divergence = gs_load(&scratch->divergence[span.first]);
    gs_heat_by_shocks(solver, span, GS_PHASE_SAND,
                      (gs_shock){wave_speed, gs_where(closed, divergence), density, wave_speed,
                                 gs_zero(), scratch->shapes[span.index].size},
                      divergence);
    a->strain_rate = gs_max(
        gs_where(closed & gs_first_lanes(span.count), gs_load(&scratch->strain_rate[span.first])),
        a->strain_rate);
}

GS_STAGE void advance_sand(advance *a, const gs_group *group)
{
    sand_scratch scratch;
    GS_EACH_PACKET (p, group) {
        gs_find_shapes(a->solver, a->tile, group, p, GS_WHOLE_SHAPES, scratch.shapes);
        GS_EACH_SPAN (span, a->tile, group, p) {
            gather_sand(a, span, &scratch);
        }
        update_sand_stress(a, group, p, &scratch);
        GS_EACH_SPAN (span, a->tile, group, p) {
            finish_sand(a, group, span, &scratch);
        }
        GS_EACH_SPAN (span, a->tile, group, p) {
            gs_prefetch_nodes(span, p, group->ahead.sums);
            gs_prefetch_nodes(span, p, group->ahead.echo);
            if (a->solver->wet) {
                /* What the grains give up, the pores gain. */
                gs_scatter_rows(span, &scratch.shapes[span.index],
                                gs_load(&scratch.grain_volume[span.first]), OF_GRAINS,
                                (gs_grid_node *)a->work->force);
            }
            gs_finish_points(a->solver, a->tile, group, span, &scratch.shapes[span.index],
                             &a->fastest);
        }
    }
}

GS_INLINE void finish_metal(advance *a, const gs_group *group, gs_span span,
                            const gs_shapes *shapes)
{
    if (a->solver->subcycles) {
        /* Its motion limits the step as that of a rigid body does. */
        const gs_real rate = (1.0 + GS_IMPACT_MARGIN) * gs_speed(span) / shapes->size;
        a->fastest = gs_max(gs_where(gs_first_lanes(span.count), rate), a->fastest);
    }
    gs_finish_points(a->solver, a->tile, group, span, shapes,
                     a->solver->subcycles ? &a->fastest_cycled : &a->fastest);
}

GS_STAGE void advance_metal(advance *a, const gs_group *group)
{
    const gs_solver *solver = a->solver;
    GS_EACH_PACKET (p, group) {
        GS_EACH_SPAN (span, a->tile, group, p) {
            gs_shapes shapes;
            gs_channels gathered;
            gs_evaluate_shapes(solver, span, GS_WHOLE_SHAPES, &shapes);
            gs_gather(span, &shapes, gs_field_planes(a->work->results, group->field),
                      (gs_terms){changes_of(GS_PHASE_SOLID), VELOCITY}, &gathered);
            a->heat += gs_move_points(solver, span, &gathered, GS_PHASE_SOLID);
            const gs_mats gradient = gs_velocity_gradient(&shapes, &gathered, GS_NEW_VELOCITY);
            const gs_mats straightened = gs_straightened(solver, &gradient);
            gs_update_metal(solver, &solver->problem->bodies[group->body], span, shapes.size,
                            &straightened);
            gs_carry_surface(solver, span, shapes.size, &gradient);
            if (gs_is_last_cycle(solver)) {
                finish_metal(a, group, span, &shapes);
            }
        }
    }
}

GS_STAGE void advance_rigid(advance *a, const gs_group *group)
{
    const gs_solver *solver = a->solver;
    const double dt = solver->step_size;
    const gs_rigid *body = &solver->bodies[group->body].rigid;
    const gs_vec velocity = body->velocity;
    const gs_mat turn = gs_rigid_turn(body, dt);
    const double lead = GS_IMPACT_MARGIN * gs_vec_norm(velocity);
    GS_EACH_PACKET (p, group) {
        GS_EACH_SPAN (span, a->tile, group, p) {
            gs_shapes shapes;
            gs_evaluate_shapes(solver, span, GS_CELL, &shapes);
            gs_real arm[GS_DIM];
            GS_EACH (k, GS_DIM) {
                arm[k] = gs_get(span, GS_POSITION + k) - body->centre.c[k];
            }
            GS_EACH (i, GS_DIM) {
                gs_real moved = gs_splat(velocity.c[i] * dt);
                GS_EACH (k, GS_DIM) {
                    moved += turn.c[i][k] * arm[k];
                }
                gs_put(span, GS_POSITION + i, gs_get(span, GS_POSITION + i) + moved);
                gs_put(span, GS_VELOCITY + i, moved * (1.0 / dt));
            }
            gs_resist_shocks(solver, span, GS_PHASE_SOLID,
                             (gs_shock){gs_splat(lead), gs_zero(), gs_zero(), gs_splat(lead),
                                        gs_zero(), shapes.size});
            gs_finish_points(solver, a->tile, group, span, &shapes, &a->fastest);
        }
    }
}

/* Water takes its new velocity and its heat here, and scatters the change of its bulk volume. Its
 * pressure must wait for the other tiles, and so must its move, since the splines serve again. */
GS_STAGE void strain_water(advance *a, const gs_group *group)
{
    const gs_solver *solver = a->solver;
    const double dt = solver->step_size;
    const int heat_column = gs_water_heat_column(solver);
    GS_EACH_PACKET (p, group) {
        gs_shapes all_shapes[GS_SPANS];
        gs_real swelling[GS_SPANS];
        gs_find_shapes(solver, a->tile, group, p, GS_WHOLE_SHAPES, all_shapes);
        GS_EACH_SPAN (span, a->tile, group, p) {
            const gs_shapes *shapes = &all_shapes[span.index];
            gs_channels gathered;
            gs_prefetch(span, GS_VECTOR(GS_VELOCITY) | GS_VOLUME_COLUMNS | GS_COLUMN(GS_ENERGY) |
                                  GS_TENSOR(GS_STRESS) | GS_VECTOR(GS_TRAVEL) |
                                  GS_COLUMNS(GS_NEXT_POROSITY, 2) | GS_COLUMN(GS_SPARSENESS));
            gs_gather(span, shapes, gs_field_planes(a->work->results, GS_WATER_FIELD),
                      (gs_terms){changes_of(GS_PHASE_WATER) | GS_CHANNEL(GS_NODE_POROSITY),
                                 VELOCITY | GS_AXES_FROM(GS_MIXTURE_VELOCITY)},
                      &gathered);
            a->heat += gs_move_points(solver, span, &gathered, GS_PHASE_WATER);
            const gs_real porosity = gs_at_most(gathered.value[GS_NODE_POROSITY], 1.0);
            gs_put(span, GS_NEXT_POROSITY, porosity);

            const gs_mats gradient = gs_velocity_gradient(shapes, &gathered, GS_NEW_VELOCITY);
            const gs_syms rate = gs_mats_symmetric_part(&gradient);
            const gs_syms stress =
                gs_viscous_stress(&solver->problem->water, 1.0 - porosity, &rate);
            gs_put_stress(span, &stress);
            if (a->tile->touched && span.packet->contact != NULL) {
                /* Its travel must wait for the move. Without friction, only the normal part counts.
                 */
                gs_real tip_velocity[GS_DIM];
                gs_put(span, GS_THICKENING,
                       gs_carry_marker(solver, span, shapes->size, &gradient, tip_velocity));
            }
            const gs_real per_mass = 1.0 / (gs_get(span, GS_DENSITY) * gs_get(span, GS_POROSITY));
            gs_put(span, heat_column,
                   gs_get(span, heat_column) + dt * per_mass * gs_syms_dot(&stress, &rate));

            const gs_mats mixture = gs_velocity_gradient(shapes, &gathered, GS_MIXTURE_VELOCITY);
            swelling[span.index] =
                gs_get(span, GS_MASS) * per_mass *
                (dt * gs_mats_trace(&mixture) * (1.0 - gs_get(span, GS_SPARSENESS)) -
                 gs_get(span, GS_EVENING));
        }
        GS_EACH_SPAN (span, a->tile, group, p) {
            gs_prefetch_nodes(span, p, group->ahead.sums);
            gs_prefetch_nodes(span, p, group->ahead.echo);
            gs_prefetch_nodes(span, p, group->ahead.pore_force);
            gs_scatter_rows(span, &all_shapes[span.index], swelling[span.index], OF_WATER,
                            (gs_grid_node *)a->work->force);
        }
    }
}

/* Turn the two changes of volume into this tile's part of the nodal strain of the pores. */
static void weigh_pore_strain(const gs_workspace *work, double *strain)
{
    const gs_grid_node *rows = (const gs_grid_node *)work->force;
    for (int node = 0; node < GS_NODES; node++) {
        strain[node] =
            gs_fold_rows(rows, node, OF_WATER) * gs_scalars(work, GS_PER_WATER_VOLUME)[node] +
            gs_fold_rows(rows, node, OF_GRAINS) * gs_scalars(work, GS_PER_PORE_VOLUME)[node];
    }
}

void gs_advance_points(const gs_solver *solver, gs_tile *tile, const gs_workspace *work,
                       double *stress_seconds)
{
    advance a = {gs_zero(), gs_zero(), gs_zero(), gs_zero(), solver, tile, work, NULL};
    a.stress_seconds = stress_seconds;
    double *strain = tile->buffers[gs_buffer_slot(solver, GS_PORE_STRAIN, 0)];
    const bool whole = gs_is_last_cycle(solver);
    if (solver->wet && whole) {
        memset(work->force, 0, sizeof(gs_grid_node) * GS_NODES);
    }
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        if (!whole && group->phase != GS_PHASE_SOLID) {
            continue;
        }
        if (group->phase == GS_PHASE_SAND) {
            advance_sand(&a, group);
        } else if (group->phase == GS_PHASE_WATER) {
            strain_water(&a, group);
        } else if (gs_is_rigid(&solver->problem->bodies[group->body])) {
            advance_rigid(&a, group);
        } else {
            advance_metal(&a, group);
        }
    }
    if (strain != NULL && whole) {
        weigh_pore_strain(work, strain);
    }
    tile->losses.transfer += gs_lane_sum(a.heat);
    tile->rates = (gs_rates){gs_lane_max(a.fastest), gs_lane_max(a.fastest_cycled)};
    tile->max_strain_rate = sqrt(gs_lane_max(a.strain_rate));
}
