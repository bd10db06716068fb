/* The motion of rigid bodies, in the solver's axes. */
#ifndef GS_MPM_RIGID_H
#define GS_MPM_RIGID_H

#include "solver/solver.h"

typedef struct {
    gs_vec linear, angular; /* the second about the body's centre */
} gs_impulse;

/* Only doubles, in a fixed order: a checkpoint holds it as it is. */
typedef struct {
    double mass;
    gs_vec centre, velocity, spin;
    gs_mat inertia;
    gs_vec can_move, can_turn; /* 1 or 0 along each axis, as the symmetries allow */
    /* A bound on the mass of what it touches, over its own. Contact acts on each node alone, so it
     * must allow for the recoil from all the others. */
    double recoil;
} gs_rigid;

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
