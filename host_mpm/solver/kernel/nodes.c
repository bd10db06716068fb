/* The step at the nodes: forces, drag, contact and walls. */
#include "booking.h"
#include "nodal_contact.h"
#include "stages.h"

/* A node wakes its tile beyond this share of the fastest body's speed. Less is round-off. */
#define WAKE_SHARE 1e-12

GS_INLINE void load_field(const gs_nodes *nodes, const gs_workspace *work, int index)
{
    gs_node_field *field = &nodes->fields[index];
    const gs_grid_node *sums = gs_field_planes(work->sums, index) + nodes->first;
    gs_lanes_from_nodes(sums, field->sum);
    if (nodes->solver->fields[index].planes > 1) {
        gs_lanes_from_nodes(sums + GS_NODES, field->sum + GS_CHANNELS);
    }
    field->per_mass = gs_inverse_or_zero(field->sum[GS_SUM_MASS]);
    GS_EACH (a, GS_DIM) {
        field->old.c[a] = field->sum[GS_SUM_MOMENTUM + a] * field->per_mass;
        field->pushed.c[a] = field->rubbed.c[a] = field->absorbed.c[a] = gs_zero();
    }
}

GS_STAGE void load_contact(const gs_nodes *nodes, const gs_workspace *work, int index)
{
    gs_node_field *field = &nodes->fields[index];
    gs_real force[GS_CHANNELS];
    gs_lanes_from_nodes(
        (const gs_grid_node *)work->contact + (ptrdiff_t)index * GS_NODES + nodes->first, force);
    GS_EACH (a, GS_DIM) {
        field->sum[GS_SUM_FORCE + a] +=
            force[GS_FORCE_OF_PUSH + a] + force[GS_FORCE_OF_FRICTION + a];
        field->pushed.c[a] = gs_field_step(nodes, index) * force[GS_FORCE_OF_PUSH + a];
        field->rubbed.c[a] = gs_field_step(nodes, index) * force[GS_FORCE_OF_FRICTION + a];
    }
}

/* The water's share of the true volumes is right at free surfaces and beside a solid, where the
 * bulk volumes are not. Where water only partly fills the pores, the sand knows better. */
GS_INLINE gs_real nodal_porosity(const gs_nodes *nodes)
{
    if (nodes->sand == NULL) {
        return gs_splat(1.0);
    }
    const gs_real water = nodes->water->sum[GS_SUM_TRUE_VOLUME];
    const gs_real grains = nodes->sand->sum[GS_SUM_TRUE_VOLUME];
    const gs_real bulk = gs_max(grains + water, nodes->sand->sum[GS_SUM_VOLUME]);
    return gs_at_least(1.0 - grains * gs_inverse_or_zero(bulk), GS_LEAST_POROSITY);
}

GS_INLINE void apply_forces(const gs_nodes *nodes, int index)
{
    const gs_solver *solver = nodes->solver;
    gs_node_field *field = &nodes->fields[index];
    const gs_real pore_share = index == GS_WATER_FIELD
                                   ? nodes->porosity
                                   : (index == GS_SAND_FIELD ? 1.0 - nodes->porosity : gs_zero());
    GS_EACH (a, GS_DIM) {
        const gs_real force = field->sum[GS_SUM_FORCE + a] + pore_share * nodes->pore_force.c[a] +
                              field->sum[GS_SUM_MASS] * solver->gravity.c[a];
        field->velocity.c[a] =
            field->old.c[a] + gs_field_step(nodes, index) * force * field->per_mass;
    }
}

GS_STAGE void move_rigidly(const gs_nodes *nodes, const gs_rigid *body, gs_node_field *field)
{
    gs_real arm[3] = {gs_zero(), gs_zero(), gs_zero()};
    for (int lane = 0; lane < GS_LANES; lane++) {
        const gs_vec position = gs_node_position(nodes, lane);
        GS_EACH (a, GS_DIM) {
            gs_set_lane(&arm[a], lane, position.c[a] - body->centre.c[a]);
        }
    }
    GS_EACH (a, GS_DIM) {
        const int b = (a + 1) % 3;
        const int c = (a + 2) % 3;
        const gs_real of_spin = body->spin.c[b] * arm[c] - body->spin.c[c] * arm[b];
        field->arm.c[a] = arm[a];
        field->old.c[a] = gs_where(gs_positive(field->per_mass), body->velocity.c[a] + of_spin);
        field->velocity.c[a] = field->old.c[a];
    }
}

GS_INLINE void store_results(const gs_nodes *nodes, const gs_workspace *work, int index,
                             gs_phase phase)
{
    const gs_node_field *field = &nodes->fields[index];
    const double loss = gs_nodal_heat_share(phase);
    gs_real result[GS_ALL_CHANNELS];
    GS_EACH (k, GS_ALL_CHANNELS) {
        result[k] = gs_zero();
    }
    GS_EACH (a, GS_DIM) {
        result[GS_NEW_VELOCITY + a] = field->velocity.c[a];
        const gs_real change = field->velocity.c[a] - field->old.c[a];
        result[gs_change_channel(phase) + a] = change;
        /* Nodal contact does no work through the stress, so the second half is not lost. The points
         * take off the whole of their own change, so at contacts this errs towards no heat. */
        const gs_real of_contact = (field->pushed.c[a] + field->rubbed.c[a]) * field->per_mass;
        if (nodes->solver->nodal) {
            result[GS_NODE_HEAT] += (loss * change - 0.5 * of_contact) * change;
        }
    }
    gs_grid_node *planes = gs_field_planes(work->results, index) + nodes->first;
    if (phase == GS_PHASE_SAND && nodes->water != NULL) {
        result[GS_NODE_PRESSURE] =
            nodes->pressure_sum * gs_load(gs_scalars(work, GS_PER_PORE_VOLUME) + nodes->first);
    } else if (phase == GS_PHASE_WATER) {
        const gs_node_field *sand = nodes->sand != NULL ? nodes->sand : field;
        result[GS_NODE_POROSITY] = nodes->porosity;
        result[GS_NODE_HEAT] += gs_drag_heat(nodes);
        GS_EACH (a, GS_DIM) {
            result[GS_MIXTURE_VELOCITY + a] = (1.0 - nodes->porosity) * sand->velocity.c[a] +
                                              nodes->porosity * field->velocity.c[a];
        }
        if (GS_WATER_RESULT_PLANES > 1) {
            gs_nodes_from_lanes(result + GS_CHANNELS, planes + GS_NODES);
        }
    }
    gs_nodes_from_lanes(result, planes);
}

/* With the phase as a constant, the channels stay in registers. */
GS_INLINE void store_field(const gs_nodes *nodes, const gs_workspace *work, int index)
{
    if (index == GS_SAND_FIELD) {
        store_results(nodes, work, index, GS_PHASE_SAND);
    } else if (index == GS_WATER_FIELD) {
        store_results(nodes, work, index, GS_PHASE_WATER);
    } else {
        store_results(nodes, work, index, GS_PHASE_SOLID);
    }
}

GS_INLINE void load_pores(gs_nodes *nodes, const gs_workspace *work)
{
    gs_real per_water = gs_zero();
    gs_real per_pores = gs_zero();
    nodes->porosity = gs_splat(1.0);
    GS_EACH (a, GS_DIM) {
        nodes->pore_force.c[a] = nodes->drag.c[a] = gs_zero();
    }
    if (nodes->water != NULL) {
        nodes->water->sum[GS_SUM_VOLUME] = nodes->water->sum[GS_SUM_WATER_VOLUME];
        nodes->pressure_sum = nodes->water->sum[GS_SUM_PRESSURE];
        gs_real force[GS_CHANNELS];
        gs_lanes_from_nodes((const gs_grid_node *)work->force + nodes->first, force);
        GS_EACH (a, GS_DIM) {
            nodes->pore_force.c[a] = force[GS_FORCE_OF_PRESSURE + a];
            nodes->water->sum[GS_SUM_FORCE + a] = force[GS_FORCE_OF_VISCOSITY + a];
        }
        nodes->porosity = nodal_porosity(nodes);
        const gs_real volume = nodes->water->sum[GS_SUM_VOLUME];
        per_water = gs_inverse_or_zero(volume);
        if (nodes->sand != NULL) {
            per_pores = gs_inverse_or_zero(gs_max(volume, nodes->sand->sum[GS_SUM_VOLUME]));
        }
    }
    gs_store(gs_scalars(work, GS_PER_WATER_VOLUME) + nodes->first, per_water);
    gs_store(gs_scalars(work, GS_PER_PORE_VOLUME) + nodes->first, per_pores);
}

GS_INLINE void update_velocities(gs_nodes *nodes, const gs_tile_walls *walls, bool meets_solid)
{
    const gs_solver *solver = nodes->solver;
    if (solver->absorbing && solver->prestressed) {
        gs_add_rest_forces(nodes, walls);
    }
    for (int k = 0; k < nodes->present_count; k++) {
        const int index = nodes->present[k];
        gs_node_field *field = &nodes->fields[index];
        const gs_rigid *rigid = gs_rigid_of(solver, index);
        if (rigid != NULL) {
            move_rigidly(nodes, rigid, field);
            continue;
        }
        apply_forces(nodes, index);
        if (solver->absorbing && walls->any) {
            gs_absorb_at_walls(nodes, walls, index);
        }
        gs_hold_at_walls(solver, walls, solver->fields[index].phase, field);
    }
    if (nodes->sand != NULL && nodes->water != NULL) {
        gs_exchange_drag(nodes);
    }
    if (meets_solid) {
        gs_resolve_contact(nodes, walls);
    }
}

GS_INLINE void hold_at_walls(const gs_nodes *nodes, const gs_tile_walls *walls)
{
    const gs_solver *solver = nodes->solver;
    for (int k = 0; walls->any && k < nodes->present_count; k++) {
        const int index = nodes->present[k];
        if (gs_rigid_of(solver, index) == NULL) {
            gs_hold_at_walls(solver, walls, solver->fields[index].phase, &nodes->fields[index]);
        }
    }
}

/* The second half of the correction for lumped masses: v + (v - its echo). It is symmetric, so it
 * conserves momentum, and every force still does its work at the velocity that results. */
GS_INLINE void sharpen(const gs_nodes *nodes, const gs_workspace *work, const gs_tile_walls *walls,
                       int index)
{
    gs_node_field *field = &nodes->fields[index];
    field->lumped = gs_vecs_difference(&field->velocity, &field->old);
    if (index >= GS_FIRST_SOLID_FIELD) {
        return;
    }
    gs_real echo[GS_CHANNELS];
    gs_lanes_from_nodes(
        (const gs_grid_node *)work->echo + (ptrdiff_t)index * GS_NODES + nodes->first, echo);
    const gs_real weight = field->sum[GS_SUM_MASS] - echo[GS_ECHO_SILENT];
    GS_EACH (a, GS_DIM) {
        const gs_real of_old = echo[GS_ECHO_VELOCITY + a] - echo[GS_ECHO_CHANGE + a];
        /* Across a wall, its own node keeps what the wall allowed. */
        gs_real per_mass = field->per_mass;
        for (int w = 0; walls->any && w < walls->count; w++) {
            per_mass = walls->wall[w].axis == a ? gs_where(~walls->on[w], per_mass) : per_mass;
        }
        field->velocity.c[a] +=
            (weight * field->velocity.c[a] - echo[GS_ECHO_VELOCITY + a]) * per_mass;
        field->old.c[a] += (weight * field->old.c[a] - of_old) * per_mass;
    }
}

/* No point reads a node without mass, but with a weight of zero. */
GS_INLINE bool has_mass(const gs_nodes *nodes, const gs_workspace *work)
{
    double mass = 0.0;
    for (int k = 0; k < nodes->present_count && mass == 0.0; k++) {
        const gs_grid_node *sums = gs_field_planes(work->sums, nodes->present[k]) + nodes->first;
        GS_EACH (lane, GS_LANES) {
            mass += ((const double *)&sums[lane])[GS_SUM_MASS];
        }
    }
    return mass != 0.0;
}

/* The old and new velocities of a vector of nodes, with lumped masses. */
GS_STAGE void step_nodes(gs_nodes *nodes, const gs_workspace *work, gs_tile_walls *walls,
                         bool meets_solid)
{
    for (int k = 0; k < nodes->present_count; k++) {
        load_field(nodes, work, nodes->present[k]);
    }
    load_pores(nodes, work);
    for (int k = 0; nodes->touched && k < nodes->present_count; k++) {
        load_contact(nodes, work, nodes->present[k]);
    }
    gs_mark_wall_nodes(nodes, walls);
    update_velocities(nodes, walls, meets_solid);
    hold_at_walls(nodes, walls);
}

typedef enum { FOR_ECHO, FOR_UPDATE } purpose;

/* Sum the fields that reach this tile's nodes and that this stage needs, and list them. */
static void find_fields(const gs_workspace *work, purpose need, gs_nodes *nodes)
{
    const gs_solver *solver = nodes->solver;
    gs_overlaps overlaps;
    gs_find_overlaps(solver, nodes->tile, &overlaps);
    for (int k = 0; k < overlaps.count; k++) {
        nodes->touched = nodes->touched || overlaps.with[k].tile->touched;
    }
    const int end = need == FOR_ECHO ? GS_FIRST_SOLID_FIELD : solver->field_count;
    for (int index = gs_is_last_cycle(solver) ? 0 : GS_FIRST_SOLID_FIELD; index < end; index++) {
        gs_grid_node *sums = gs_field_planes(work->sums, index);
        if (!gs_sum_overlaps(solver, &overlaps, index, 0, (double *)sums)) {
            continue;
        }
        if (solver->fields[index].planes > 1) {
            gs_sum_overlaps(solver, &overlaps, index, 1, (double *)(sums + GS_NODES));
        }
        work->present[nodes->present_count++] = index;
        if (need == FOR_UPDATE && solver->sharpens && index < GS_FIRST_SOLID_FIELD) {
            gs_sum_overlaps(solver, &overlaps, gs_buffer_slot(solver, GS_ECHO, index), 0,
                            work->echo + (ptrdiff_t)index * GS_NODES * GS_CHANNELS);
        }

        double *contact = work->contact + (ptrdiff_t)index * GS_NODES * GS_CHANNELS;
        if (nodes->touched &&
            !gs_sum_overlaps(solver, &overlaps, gs_buffer_slot(solver, GS_CONTACT_FORCE, index), 0,
                             contact)) {
            memset(contact, 0, sizeof(gs_grid_node) * GS_NODES);
        }
        if (index == GS_SAND_FIELD) {
            nodes->sand = &nodes->fields[index];
        } else if (index == GS_WATER_FIELD) {
            nodes->water = &nodes->fields[index];
            gs_sum_overlaps(solver, &overlaps, gs_buffer_slot(solver, GS_PORE_FORCE, 0), 0,
                            work->force);
        }
    }
}

static int end_of_nodes(const gs_solver *solver, const gs_tile *tile)
{
    return gs_grid_tile_nodes(&solver->grid, &tile->place, GS_DIM - 1) *
           (GS_DIM == 2 ? GS_SIDE : GS_SIDE * GS_SIDE);
}

/* The water's own bulk volume is blurred where the porosity jumps, but the true volumes are not. */
GS_INLINE gs_real claimed_volume(const gs_nodes *nodes, int index)
{
    const gs_node_field *field = &nodes->fields[index];
    if (index == GS_SAND_FIELD) {
        return field->sum[gs_volume_channel(&nodes->solver->fields[index])];
    }
    return field->sum[GS_SUM_TRUE_VOLUME] +
           (nodes->sand != NULL ? nodes->sand->sum[GS_SUM_TRUE_VOLUME] : gs_zero());
}

void gs_find_lumped_velocities(const gs_solver *solver, const gs_tile *tile,
                               const gs_workspace *work)
{
    gs_nodes nodes = {
        .solver = solver, .tile = tile, .fields = work->fields, .present = work->present};
    find_fields(work, FOR_ECHO, &nodes);
    gs_tile_walls walls;
    gs_find_walls(&solver->grid, tile, &walls);
    const double *per_volume = gs_invert_node_volumes(tile, work);
    const int end = end_of_nodes(solver, tile);
    for (nodes.first = 0; nodes.first < end; nodes.first += GS_LANES) {
        if (!has_mass(&nodes, work)) {
            continue;
        }
        step_nodes(&nodes, work, &walls, false);
        GS_EACH (index, GS_FIRST_SOLID_FIELD) {
            const gs_node_field *field = &nodes.fields[index];
            if (tile->buffers[index] == NULL) {
                continue;
            }
            gs_real result[GS_CHANNELS];
            GS_EACH (k, GS_CHANNELS) {
                result[k] = field->sum[GS_SUM_MASS] * gs_load(per_volume + nodes.first);
            }
            result[GS_ECHO_FILL] =
                claimed_volume(&nodes, index) * gs_load(per_volume + nodes.first);
            GS_EACH (a, GS_DIM) {
                result[GS_ECHO_VELOCITY + a] = field->velocity.c[a];
                result[GS_ECHO_CHANGE + a] = field->velocity.c[a] - field->old.c[a];
            }
            gs_nodes_from_lanes(result, gs_field_planes(work->results, index) + nodes.first);
        }
    }
    for (int k = 0; k < nodes.present_count; k++) {
        gs_silence_walls(solver, &walls, work, work->present[k]);
    }
}

bool gs_update_nodes(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    gs_nodes nodes = {
        .solver = solver, .tile = tile, .fields = work->fields, .present = work->present};
    find_fields(work, FOR_UPDATE, &nodes);
    if (nodes.present_count == 0) {
        return false;
    }
    const bool meets_solid =
        solver->nodal && work->present[nodes.present_count - 1] >= GS_FIRST_SOLID_FIELD;
    gs_tile_walls walls;
    gs_find_walls(&solver->grid, tile, &walls);

    gs_lane_losses lost = {gs_zero(), gs_zero(), gs_zero(), gs_zero(), gs_zero()};
    gs_real fastest = gs_zero();
    const int end = end_of_nodes(solver, tile);
    for (nodes.first = 0; nodes.first < end; nodes.first += GS_LANES) {
        if (!has_mass(&nodes, work)) {
            continue;
        }
        step_nodes(&nodes, work, &walls, meets_solid);
        if (!solver->nodal) {
            for (int k = 0; k < nodes.present_count; k++) {
                sharpen(&nodes, work, &walls, work->present[k]);
            }
        }
        for (int k = 0; k < nodes.present_count; k++) {
            const int index = work->present[k];
            const gs_vecs *velocity = &nodes.fields[index].velocity;
            fastest = gs_max(fastest, gs_vecs_dot(velocity, velocity));
            if (tile->buffers[index] != NULL || walls.count > 0) {
                store_field(&nodes, work, index);
            }
            if (tile->buffers[index] == NULL) {
                continue;
            }
            lost.transfer += gs_transfer_loss_at_nodes(&nodes, index);
            if (meets_solid || nodes.touched || (solver->absorbing && walls.any)) {
                gs_book_nodes(&nodes, index, tile, &lost);
            }
        }
    }
    gs_add_losses(&tile->losses, &(gs_losses){gs_lane_sum(lost.friction), gs_lane_sum(lost.contact),
                                              gs_lane_sum(lost.absorbed), gs_lane_sum(lost.driven),
                                              gs_lane_sum(lost.transfer)});
    for (int k = 0; k < nodes.present_count && !solver->nodal; k++) {
        tile->losses.transfer += gs_couple_wall_nodes(&nodes, &walls, work, work->present[k]);
    }
    return sqrt(gs_lane_max(fastest)) > WAKE_SHARE * solver->given_speed;
}
