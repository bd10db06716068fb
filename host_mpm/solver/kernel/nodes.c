/* The step at the nodes: forces, drag, contact and walls. */
#include "contact.h"
#include "material/laws.h"
#include "stages.h"

/* What a tile's nodes lose in a step. */
typedef struct {
    gs_real friction, contact, absorbed, driven;
} losses;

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
        field->velocity.c[a] = field->old.c[a] + solver->step_size * force * field->per_mass;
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

/* m_s dv_s/dt = c (v_f - v_s) = -m_f dv_f/dt, by backward Euler: fine sand relaxes the slip faster
 * than a step. */
GS_INLINE void exchange_drag(gs_nodes *nodes)
{
    const gs_solver *solver = nodes->solver;
    gs_node_field *sand = nodes->sand;
    gs_node_field *water = nodes->water;
    const gs_real fineness = solver->mixed_sands ? sand->sum[GS_SUM_FINENESS] * sand->per_mass
                                                 : gs_splat(solver->fineness);
    const gs_real volume = water->sum[GS_SUM_TRUE_VOLUME] / nodes->porosity;
    const gs_real c_dt = solver->step_size * volume *
                         gs_drag(&solver->problem->water, 1.0 - nodes->porosity, fineness);
    const gs_real per_slip = c_dt / (1.0 + c_dt * (sand->per_mass + water->per_mass));
    GS_EACH (a, GS_DIM) {
        nodes->drag.c[a] = per_slip * (water->velocity.c[a] - sand->velocity.c[a]);
    }
    gs_vecs_add(&sand->velocity, sand->per_mass, &nodes->drag);
    gs_vecs_add(&water->velocity, -water->per_mass, &nodes->drag);
}

/* Every tile that shares a node works it out, and books the share that its own points gave. */
GS_STAGE void book(const gs_nodes *nodes, int index, gs_tile *tile, losses *lost)
{
    const gs_node_field *field = &nodes->fields[index];
    const gs_body *solid = gs_solid_of(nodes->solver, index);
    gs_real own[GS_CHANNELS];
    gs_lanes_from_nodes((const gs_grid_node *)tile->buffers[index] + nodes->first, own);
    const gs_real share = own[GS_SUM_MASS] * field->per_mass;
    const gs_real of_contact = share * gs_work_of(&field->pushed, field);
    const gs_real of_friction = share * gs_work_of(&field->rubbed, field);
    lost->contact -= of_contact;
    lost->friction -= of_friction;
    lost->absorbed -= share * gs_work_of(&field->absorbed, field);
    if (solid != NULL && solid->kind == GS_BODY_DRIVEN) {
        lost->driven -= of_contact + of_friction;
    } else if (solid != NULL && solid->kind == GS_BODY_RIGID) {
        gs_impulse *total = &tile->impulses[index];
        GS_EACH (a, GS_DIM) {
            const gs_real impulse = share * (field->pushed.c[a] + field->rubbed.c[a]);
            total->linear.c[a] += gs_lane_sum(impulse);
            GS_EACH (b, GS_DIM) {
                if (b != a) {
                    const double moment = gs_lane_sum(field->arm.c[b] * impulse);
                    total->angular.c[3 - a - b] += (b + 1) % 3 == a ? moment : -moment;
                }
            }
        }
    }
}

GS_INLINE void store_results(const gs_nodes *nodes, const gs_workspace *work, int index)
{
    const gs_node_field *field = &nodes->fields[index];
    const double loss = gs_transfer_loss(nodes->solver->fields[index].phase);
    gs_real result[GS_ALL_CHANNELS];
    GS_EACH (k, GS_ALL_CHANNELS) {
        result[k] = gs_zero();
    }
    GS_EACH (a, GS_DIM) {
        result[GS_NEW_VELOCITY + a] = field->velocity.c[a];
        result[GS_VELOCITY_CHANGE + a] = field->velocity.c[a] - field->old.c[a];
        /* Contact does no work through the stress, so the second half is not lost. The points take
         * off the whole of their own change, so at contacts this errs towards no heat. */
        const gs_real change = result[GS_VELOCITY_CHANGE + a];
        const gs_real of_contact = (field->pushed.c[a] + field->rubbed.c[a]) * field->per_mass;
        result[GS_NODE_HEAT] += (loss * change - 0.5 * of_contact) * change;
    }
    gs_grid_node *planes = gs_field_planes(work->results, index) + nodes->first;
    if (index == GS_SAND_FIELD && nodes->water != NULL) {
        result[GS_NODE_PRESSURE] = nodes->water->sum[GS_SUM_PRESSURE] *
                                   gs_load(gs_scalars(work, GS_PER_PORE_VOLUME) + nodes->first);
    } else if (index == GS_WATER_FIELD) {
        const gs_node_field *sand = nodes->sand != NULL ? nodes->sand : field;
        result[GS_NODE_POROSITY] = nodes->porosity;
        result[GS_NODE_HEAT] +=
            field->per_mass * (gs_work_of(&nodes->drag, field) - gs_work_of(&nodes->drag, sand));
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

GS_INLINE void load_pores(gs_nodes *nodes, const gs_workspace *work)
{
    gs_real per_water = gs_zero();
    gs_real per_pores = gs_zero();
    nodes->porosity = gs_splat(1.0);
    GS_EACH (a, GS_DIM) {
        nodes->pore_force.c[a] = nodes->drag.c[a] = gs_zero();
    }
    if (nodes->water != NULL) {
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

GS_INLINE void update_velocities(gs_nodes *nodes, const gs_tile_walls *walls, bool has_solid)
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
        gs_hold_at_walls(walls, solver->fields[index].phase, &field->old);
        gs_hold_at_walls(walls, solver->fields[index].phase, &field->velocity);
    }
    if (nodes->sand != NULL && nodes->water != NULL) {
        exchange_drag(nodes);
    }
    if (has_solid) {
        gs_resolve_contact(nodes, walls);
    }
    for (int k = 0; walls->any && k < nodes->present_count; k++) {
        const int index = nodes->present[k];
        if (gs_rigid_of(solver, index) == NULL) {
            gs_hold_at_walls(walls, solver->fields[index].phase, &nodes->fields[index].velocity);
        }
    }
}

/* Sum the fields that reach this tile's nodes, and list them. */
static void find_fields(const gs_workspace *work, gs_nodes *nodes)
{
    const gs_solver *solver = nodes->solver;
    gs_overlaps overlaps;
    gs_find_overlaps(solver, nodes->tile, &overlaps);
    for (int index = 0; index < solver->field_count; index++) {
        gs_grid_node *sums = gs_field_planes(work->sums, index);
        if (!gs_sum_overlaps(solver, &overlaps, index, 0, (double *)sums)) {
            continue;
        }
        if (solver->fields[index].planes > 1) {
            gs_sum_overlaps(solver, &overlaps, index, 1, (double *)(sums + GS_NODES));
        }
        work->present[nodes->present_count++] = index;
        if (index == GS_SAND_FIELD) {
            nodes->sand = &nodes->fields[index];
        } else if (index == GS_WATER_FIELD) {
            nodes->water = &nodes->fields[index];
            gs_sum_overlaps(solver, &overlaps, gs_buffer_slot(solver, GS_PORE_FORCE, 0), 0,
                            work->force);
        }
    }
}

bool gs_update_nodes(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    gs_nodes nodes = {
        .solver = solver, .tile = tile, .fields = work->fields, .present = work->present};
    find_fields(work, &nodes);
    const bool has_solid = work->present[nodes.present_count - 1] >= GS_FIRST_SOLID_FIELD;
    gs_tile_walls walls;
    gs_find_walls(&solver->grid, tile, &walls);

    losses lost = {gs_zero(), gs_zero(), gs_zero(), gs_zero()};
    gs_real fastest = gs_zero();
    const int end = gs_grid_tile_nodes(&solver->grid, &tile->place, GS_DIM - 1) *
                    (GS_DIM == 2 ? GS_SIDE : GS_SIDE * GS_SIDE);
    for (nodes.first = 0; nodes.first < end; nodes.first += GS_LANES) {
        for (int k = 0; k < nodes.present_count; k++) {
            load_field(&nodes, work, work->present[k]);
        }
        load_pores(&nodes, work);
        gs_mark_wall_nodes(&nodes, &walls);
        update_velocities(&nodes, &walls, has_solid);
        for (int k = 0; k < nodes.present_count; k++) {
            const int index = work->present[k];
            const gs_vecs *velocity = &nodes.fields[index].velocity;
            fastest = gs_max(fastest, gs_vecs_dot(velocity, velocity));
            if (tile->buffers[index] == NULL) {
                continue;
            }
            store_results(&nodes, work, index);
            if (has_solid || (solver->absorbing && walls.any)) {
                book(&nodes, index, tile, &lost);
            }
        }
    }
    tile->losses = (gs_losses){gs_lane_sum(lost.friction), gs_lane_sum(lost.contact),
                               gs_lane_sum(lost.absorbed), gs_lane_sum(lost.driven)};
    return gs_lane_max(fastest) > solver->wake_speed * solver->wake_speed;
}
