/* The drag between sand and water at a vector of nodes. */
#ifndef GS_MPM_KERNEL_DRAG_H
#define GS_MPM_KERNEL_DRAG_H

#include "nodes.h"

/* Ergun's part of c dt, at the slip w that ends the step. That is the root of
 * w (1 + (linear + quadratic w) / m) = the slip without drag, with m the reduced mass. */
GS_INLINE gs_real gs_ergun_term(const gs_nodes *nodes, gs_real volume, gs_real linear)
{
    const gs_solver *solver = nodes->solver;
    const gs_node_field *sand = nodes->sand;
    const gs_node_field *water = nodes->water;
    const gs_real per_size = solver->mixed_sands ? sand->sum[GS_SUM_INERTIAL_DRAG] * sand->per_mass
                                                 : gs_splat(solver->inertial_drag);
    const gs_real density =
        water->sum[GS_SUM_MASS] * gs_inverse_or_zero(water->sum[GS_SUM_TRUE_VOLUME]);
    const gs_real quadratic =
        solver->step_size * volume *
        gs_inertial_drag(per_size, 1.0 - nodes->porosity, density, gs_splat(1.0));
    const gs_vecs slip = gs_vecs_difference(&water->velocity, &sand->velocity);
    const gs_real free_slip = gs_sqrt(gs_vecs_dot(&slip, &slip));
    const gs_real per_mass = sand->per_mass + water->per_mass;
    const gs_real half = 0.5 * (1.0 + linear * per_mass);
    return quadratic * free_slip / (half + gs_sqrt(half * half + quadratic * per_mass * free_slip));
}

/* m_s dv_s/dt = c (v_f - v_s) = -m_f dv_f/dt, by backward Euler: fine sand relaxes the slip faster
 * than a step. */
GS_INLINE void gs_exchange_drag(gs_nodes *nodes)
{
    const gs_solver *solver = nodes->solver;
    gs_node_field *sand = nodes->sand;
    gs_node_field *water = nodes->water;
    const gs_real fineness = solver->mixed_sands ? sand->sum[GS_SUM_FINENESS] * sand->per_mass
                                                 : gs_splat(solver->fineness);
    const gs_real volume = water->sum[GS_SUM_TRUE_VOLUME] / nodes->porosity;
    gs_real c_dt = solver->step_size * volume *
                   gs_drag(&solver->problem->water, 1.0 - nodes->porosity, fineness);
    if (solver->mixed_sands || solver->inertial_drag > 0.0) {
        c_dt += gs_ergun_term(nodes, volume, c_dt);
    }
    const gs_real per_slip = c_dt / (1.0 + c_dt * (sand->per_mass + water->per_mass));
    GS_EACH (a, GS_DIM) {
        nodes->drag.c[a] = per_slip * (water->velocity.c[a] - sand->velocity.c[a]);
    }
    gs_vecs_add(&sand->velocity, sand->per_mass, &nodes->drag);
    gs_vecs_add(&water->velocity, -water->per_mass, &nodes->drag);
}

/* Per mass of water, which takes it. */
GS_INLINE gs_real gs_drag_heat(const gs_nodes *nodes)
{
    const gs_node_field *water = &nodes->fields[GS_WATER_FIELD];
    const gs_node_field *sand = nodes->sand != NULL ? nodes->sand : water;
    return water->per_mass * (gs_work_of(&nodes->drag, water) - gs_work_of(&nodes->drag, sand));
}

#endif
