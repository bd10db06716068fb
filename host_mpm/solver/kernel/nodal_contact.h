/* numerics.contact: nodal. A solid acts on whatever shares a node with it, with Coulomb friction.
 */
#ifndef GS_MPM_NODAL_CONTACT_H
#define GS_MPM_NODAL_CONTACT_H

#include "walls.h"

/* The inertia of a driven body's node, over that of what it touches. */
#define GS_IMMOVABLE 1e30

/* The outermost nodes of an elastic body give way, but a rigid one's would not, and would make it
 * act more than a cell too large. So it acts only where its volume is at least this share of what
 * it touches, which is out to about half a cell from its surface. */
#define GS_RIGID_REACH 0.1

typedef struct {
    gs_real volume; /* bulk */
    gs_real friction;
    gs_real pore_impulse; /* the part of its normal impulse that is pore pressure */
    gs_node_field *field;
    bool rigid;
} gs_node_toucher;

typedef struct {
    gs_node_field *field;
    const gs_rigid *rigid; /* or NULL */
    gs_vecs normal;        /* outwards; zero where it has none */
} gs_node_surface;

GS_INLINE gs_vecs gs_volume_gradient(const gs_tile_walls *walls, const gs_node_field *solid)
{
    gs_vecs gradient;
    GS_EACH (a, GS_DIM) {
        gradient.c[a] = solid->sum[GS_SUM_NORMAL + a];
    }
    /* A wall that cuts the body is not part of its surface. */
    for (int w = 0; walls->any && w < walls->count; w++) {
        gradient.c[walls->wall[w].axis] = gs_where(~walls->on[w], gradient.c[walls->wall[w].axis]);
    }
    return gradient;
}

GS_INLINE gs_vecs gs_unit(gs_vecs vector)
{
    const gs_real per_length = gs_inverse_or_zero(gs_sqrt(gs_vecs_dot(&vector, &vector)));
    GS_EACH (a, GS_DIM) {
        vector.c[a] *= per_length;
    }
    return vector;
}

/* A rigid body's nodes do not respond one by one: the body takes the sum after the step. */
GS_INLINE void gs_give_impulse(gs_node_field *field, bool rigid, gs_vecs *account, gs_real size,
                               const gs_vecs *direction)
{
    gs_vecs_add(account, size, direction);
    if (!rigid) {
        gs_vecs_add(&field->velocity, size * field->per_mass, direction);
    }
}

GS_INLINE void gs_rub(const gs_node_surface *surface, gs_real inertia,
                      const gs_node_toucher *toucher, gs_real pressed)
{
    gs_node_field *other = toucher->field;
    gs_vecs slip = gs_vecs_difference(&other->velocity, &surface->field->velocity);
    gs_vecs_add(&slip, -gs_vecs_dot(&slip, &surface->normal), &surface->normal);
    const gs_real mass = other->sum[GS_SUM_MASS];
    const gs_real to_stick = mass * inertia * gs_inverse_or_zero(mass + inertia);
    const gs_real limit = toucher->friction * gs_at_least(pressed - toucher->pore_impulse, 0.0) *
                          gs_inverse_or_zero(gs_sqrt(gs_vecs_dot(&slip, &slip)));
    const gs_real size = gs_min(to_stick, limit);
    gs_give_impulse(other, toucher->rigid, &other->rubbed, -size, &slip);
    gs_give_impulse(surface->field, surface->rigid != NULL, &surface->field->rubbed, size, &slip);
}

/* One or two fields against a surface. Those that press on it end with its normal velocity, which
 * is therefore the least mean of its own with that of any of them. */
GS_STAGE void gs_meet(const gs_node_surface *surface, const gs_node_toucher *touchers, int count)
{
    gs_node_field *solid = surface->field;
    gs_real touched = gs_zero();
    for (int k = 0; k < count && surface->rigid != NULL; k++) {
        touched = gs_max(touched, touchers[k].volume);
    }
    gs_mask reaches = gs_positive(solid->per_mass) &
                      gs_greater(solid->sum[GS_SUM_TRUE_VOLUME], GS_RIGID_REACH * touched);
    if (count > 0 && touchers[0].rigid) {
        reaches &= gs_greater(touched, GS_RIGID_REACH * solid->sum[GS_SUM_TRUE_VOLUME]);
    }
    gs_real mass[2] = {gs_zero(), gs_zero()};
    gs_real closing[2] = {gs_zero(), gs_zero()};
    for (int k = 0; k < count; k++) {
        const gs_vecs slip = gs_vecs_difference(&touchers[k].field->velocity, &solid->velocity);
        mass[k] = gs_where(reaches & gs_positive(touchers[k].field->per_mass),
                           touchers[k].field->sum[GS_SUM_MASS]);
        closing[k] = -gs_vecs_dot(&slip, &surface->normal);
    }
    const gs_real both = mass[0] + mass[1];
    if (!gs_any(gs_positive(both))) {
        return;
    }
    const gs_real inertia = surface->rigid == NULL
                                ? solid->sum[GS_SUM_MASS]
                                : both / fmax(surface->rigid->recoil, 1.0 / GS_IMMOVABLE);
    gs_real recoil =
        (mass[0] * closing[0] + mass[1] * closing[1]) * gs_inverse_or_zero(inertia + both);
    for (int k = 0; k < count; k++) {
        recoil = gs_max(recoil, mass[k] * closing[k] * gs_inverse_or_zero(inertia + mass[k]));
    }
    recoil = gs_at_least(recoil, 0.0);

    gs_real pressed[2];
    for (int k = 0; k < count; k++) {
        gs_node_field *other = touchers[k].field;
        pressed[k] = mass[k] * gs_at_least(closing[k] - recoil, 0.0);
        gs_give_impulse(other, touchers[k].rigid, &other->pushed, pressed[k], &surface->normal);
        gs_give_impulse(solid, surface->rigid != NULL, &solid->pushed, -pressed[k],
                        &surface->normal);
    }
    for (int k = 0; k < count; k++) {
        gs_rub(surface, inertia, &touchers[k], pressed[k]);
    }
}

/* Friction acts on the effective stress alone, and not at all on water. */
GS_INLINE void gs_meet_ground(const gs_nodes *nodes, const gs_tile_walls *walls, int index)
{
    const gs_solver *solver = nodes->solver;
    gs_node_field *solid = &nodes->fields[index];
    const gs_node_surface surface = {solid, gs_rigid_of(solver, index),
                                     gs_unit(gs_volume_gradient(walls, solid))};
    gs_node_toucher touchers[2];
    int count = 0;
    if (nodes->sand != NULL) {
        const double given = gs_solid_of(solver, index)->friction;
        const gs_real of_sand = solver->mixed_sands
                                    ? nodes->sand->sum[GS_SUM_FRICTION] * nodes->sand->per_mass
                                    : gs_splat(solver->sand_friction);
        const gs_real of_pores = (nodes->porosity - 1.0) * solver->step_size *
                                 gs_vecs_dot(&nodes->pore_force, &surface.normal);
        touchers[count++] = (gs_node_toucher){nodes->sand->sum[GS_SUM_VOLUME],
                                              given < 0.0 ? of_sand : gs_splat(given),
                                              gs_at_least(of_pores, 0.0), nodes->sand, false};
    }
    if (nodes->water != NULL) {
        touchers[count++] = (gs_node_toucher){nodes->water->sum[GS_SUM_VOLUME], gs_zero(),
                                              gs_zero(), nodes->water, false};
    }
    gs_meet(&surface, touchers, count);
}

/* The one that gives way less presents its surface. */
GS_INLINE void gs_meet_solids(const gs_nodes *nodes, const gs_tile_walls *walls, int a, int b)
{
    const gs_solver *solver = nodes->solver;
    const bool a_leads = gs_solid_of(solver, a)->kind >= gs_solid_of(solver, b)->kind;
    const int leader = a_leads ? a : b;
    const int follower = a_leads ? b : a;
    if (gs_solid_of(solver, follower)->kind == GS_BODY_DRIVEN) {
        return;
    }
    const gs_vecs outwards = gs_volume_gradient(walls, &nodes->fields[leader]);
    const gs_vecs inwards = gs_volume_gradient(walls, &nodes->fields[follower]);
    const gs_rigid *rigid = gs_rigid_of(solver, leader);
    /* A rigid body keeps its shape, so its own normal is the better one. */
    const gs_node_surface surface = {
        &nodes->fields[leader], rigid,
        gs_unit(rigid != NULL ? outwards : gs_vecs_difference(&outwards, &inwards))};
    const double friction =
        fmax(fmax(gs_solid_of(solver, a)->friction, gs_solid_of(solver, b)->friction), 0.0);
    const gs_node_toucher toucher = {nodes->fields[follower].sum[GS_SUM_TRUE_VOLUME],
                                     gs_splat(friction), gs_zero(), &nodes->fields[follower],
                                     gs_rigid_of(solver, follower) != NULL};
    gs_meet(&surface, &toucher, 1);
}

GS_STAGE void gs_resolve_contact(const gs_nodes *nodes, const gs_tile_walls *walls)
{
    for (int k = 0; k < nodes->present_count; k++) {
        const int field = nodes->present[k];
        if (field < GS_FIRST_SOLID_FIELD || !gs_any(gs_positive(nodes->fields[field].per_mass))) {
            continue;
        }
        gs_meet_ground(nodes, walls, field);
        for (int other = k + 1; other < nodes->present_count; other++) {
            gs_meet_solids(nodes, walls, field, nodes->present[other]);
        }
    }
}

#endif
