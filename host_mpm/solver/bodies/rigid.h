/* The motion of rigid bodies, in the solver's axes. */
#ifndef GS_MPM_RIGID_H
#define GS_MPM_RIGID_H

#include "model/vec.h"
#include "solver/solver.h"

/* An impulse; or a motion, which is a velocity and a spin. */
typedef struct {
    gs_vec linear, angular; /* the second about the body's centre */
} gs_impulse;

/* Only doubles; setup/stored.c names them. */
typedef struct {
    double mass;
    gs_vec centre, velocity, spin;
    gs_mat inertia;
    gs_vec start;              /* its centre at time zero */
    gs_mat turned;             /* its rotation since then, less the identity */
    gs_vec can_move, can_turn; /* 1 or 0 along each axis, as the symmetries allow */
    /* A bound on the mass of what it touches, over its own. Nodal contact acts on each node alone,
     * so it must allow for the recoil from all the others. */
    double recoil;
} gs_rigid;

/* The inverse of a body's mass and inertia, along the axes that it is free on. */
typedef struct {
    gs_vec linear;
    gs_mat angular;
} gs_mobility;

/* Add factor times `linear`, acting at `arm` from the centre. */
static inline void gs_impulse_add(gs_impulse *sum, double factor, gs_vec linear, gs_vec arm)
{
    sum->linear = gs_vec_add(sum->linear, factor, linear);
    sum->angular = gs_vec_add(sum->angular, factor, gs_vec_cross(arm, linear));
}

static inline void gs_impulse_sum(gs_impulse *sum, const gs_impulse *part)
{
    sum->linear = gs_vec_add(sum->linear, 1.0, part->linear);
    sum->angular = gs_vec_add(sum->angular, 1.0, part->angular);
}

static inline double gs_impulse_work(const gs_impulse *impulse, const gs_impulse *motion)
{
    return gs_vec_dot(impulse->linear, motion->linear) +
           gs_vec_dot(impulse->angular, motion->angular);
}

static inline gs_impulse gs_rigid_motion(const gs_rigid *body)
{
    return (gs_impulse){body->velocity, body->spin};
}

static inline gs_vec gs_rigid_velocity_at(const gs_rigid *body, gs_vec place)
{
    return gs_vec_add(body->velocity, 1.0,
                      gs_vec_cross(body->spin, gs_vec_add(place, -1.0, body->centre)));
}

/* A direction, and a place, of the body at time zero as they are now. */
static inline gs_vec gs_rigid_rotate(const gs_rigid *body, gs_vec direction)
{
    return gs_vec_add(direction, 1.0, gs_mat_times(&body->turned, direction));
}

static inline gs_vec gs_rigid_carry(const gs_rigid *body, gs_vec place)
{
    return gs_vec_add(body->centre, 1.0,
                      gs_rigid_rotate(body, gs_vec_add(place, -1.0, body->start)));
}

/* The inverse of that. */
static inline gs_vec gs_rigid_undo(const gs_rigid *body, gs_vec place)
{
    const gs_vec arm = gs_vec_add(place, -1.0, body->centre);
    return gs_vec_add(gs_vec_add(body->start, 1.0, arm), 1.0,
                      gs_mat_transposed_times(&body->turned, arm));
}

gs_mobility gs_rigid_mobility(const gs_rigid *body);

/* The change of motion that an impulse makes. */
gs_impulse gs_rigid_response(const gs_mobility *mobility, const gs_impulse *impulse);

/* Bring the body to rest, and add the impulse that this takes. */
void gs_rigid_hold(gs_rigid *body, gs_impulse *impulse);

/* Stop the body's point `at` from moving against the direction `side` (1 or -1) of an axis, by an
 * impulse there.  */
void gs_rigid_stop(gs_rigid *body, const gs_vec *at, int axis, double side);

/* The rotation of one step, less the identity. */
gs_mat gs_rigid_turn(const gs_rigid *body, double dt);

/* Move the body through a step, as its nodes and points have moved, and then give it that step's
 * impulse. Returns the kinetic energy that the impulse added beyond its work at the old velocity.
 */
double gs_rigid_advance(gs_rigid *body, const gs_impulse *impulse, double dt);

double gs_rigid_kinetic_energy(const gs_rigid *body);

#endif
