#include "rigid.h"

#include <math.h>

/* (1 + turn) a^T; twice over, it rotates a symmetric tensor. */
static gs_mat turn_transposed(const gs_mat *turn, const gs_mat *a)
{
    gs_mat result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            result.c[i][j] = a->c[j][i] + turn->c[i][0] * a->c[j][0] + turn->c[i][1] * a->c[j][1] +
                             turn->c[i][2] * a->c[j][2];
        }
    }
    return result;
}

/* The spin that has this angular momentum about the free axes. */
static gs_vec spin_of(const gs_rigid *body, const gs_vec *momentum)
{
    const gs_vec *free = &body->can_turn;
    gs_sym inertia = {{body->inertia.c[0][0], body->inertia.c[1][1], body->inertia.c[2][2],
                       body->inertia.c[0][1], body->inertia.c[0][2], body->inertia.c[1][2]}};
    gs_vec spin = {{0.0}};
    gs_spectrum principal;
    if (gs_vec_dot(*free, *free) < 3.0) {
        /* A symmetry plane leaves one axis at most. */
        for (int a = 0; a < 3; a++) {
            spin.c[a] = free->c[a] > 0.0 ? momentum->c[a] / inertia.c[a] : 0.0;
        }
    } else if (gs_sym_spectrum(&inertia, &principal) == GS_OK) {
        gs_vec along = {{0.0}};
        for (int k = 0; k < 9; k++) {
            along.c[k / 3] +=
                principal.axes.c[k % 3][k / 3] * momentum->c[k % 3] / principal.values[k / 3];
        }
        spin = gs_mat_times(&principal.axes, along);
    }
    return spin;
}

/* Half way through the step, by Euler's equation I dw/dt = (I w) x w. With the spin at its start,
 * a precessing body would gain energy and wobble ever more. */
static gs_vec midway_spin(const gs_rigid *body, double dt)
{
    if (gs_vec_dot(body->can_turn, body->can_turn) < 3.0) {
        return body->spin;
    }
    const gs_vec gyroscopic = gs_vec_cross(gs_mat_times(&body->inertia, body->spin), body->spin);
    return gs_vec_add(body->spin, 0.5 * dt, spin_of(body, &gyroscopic));
}

/* Cayley's form, which is exactly orthogonal: 2 (W + W^2) / (1 + |w|^2), with w half the angle. */
gs_mat gs_rigid_turn(const gs_rigid *body, double dt)
{
    const gs_vec w = gs_vec_scale(0.5 * dt, midway_spin(body, dt));
    const gs_mat cross = {{{0.0, -w.c[2], w.c[1]}, {w.c[2], 0.0, -w.c[0]}, {-w.c[1], w.c[0], 0.0}}};
    const double squared = gs_vec_dot(w, w);
    gs_mat turn;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            turn.c[i][j] = 2.0 * (cross.c[i][j] + w.c[i] * w.c[j] - (i == j ? squared : 0.0)) /
                           (1.0 + squared);
        }
    }
    return turn;
}

gs_mobility gs_rigid_mobility(const gs_rigid *body)
{
    gs_mobility mobility = {.linear = gs_vec_scale(1.0 / body->mass, body->can_move)};
    for (int a = 0; a < 3; a++) {
        gs_vec unit = {{0.0}};
        unit.c[a] = 1.0;
        const gs_vec spin = spin_of(body, &unit);
        for (int k = 0; k < 3; k++) {
            mobility.angular.c[k][a] = spin.c[k];
        }
    }
    return mobility;
}

gs_impulse gs_rigid_response(const gs_mobility *mobility, const gs_impulse *impulse)
{
    gs_impulse motion = {.angular = gs_mat_times(&mobility->angular, impulse->angular)};
    for (int a = 0; a < 3; a++) {
        motion.linear.c[a] = mobility->linear.c[a] * impulse->linear.c[a];
    }
    return motion;
}

void gs_rigid_hold(gs_rigid *body, gs_impulse *impulse)
{
    impulse->linear = gs_vec_add(impulse->linear, -body->mass, body->velocity);
    impulse->angular = gs_vec_add(impulse->angular, -1.0, gs_mat_times(&body->inertia, body->spin));
    body->velocity = body->spin = (gs_vec){{0.0}};
}

void gs_rigid_stop(gs_rigid *body, const gs_vec *at, int axis, double side)
{
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    gs_vec moment = {{0.0}}; /* of a unit impulse */
    moment.c[next] = at->c[last] - body->centre.c[last];
    moment.c[last] = body->centre.c[next] - at->c[next];
    const gs_vec spin = spin_of(body, &moment);
    const double per_mass = body->can_move.c[axis] / body->mass;
    const double mobility = per_mass + gs_vec_dot(spin, moment);
    const double speed = body->velocity.c[axis] + gs_vec_dot(body->spin, moment);
    if (mobility > 0.0 && side * speed <= 0.0) {
        body->velocity.c[axis] -= per_mass * speed / mobility;
        for (int a = 0; a < 3; a++) {
            body->spin.c[a] -= spin.c[a] * speed / mobility;
        }
    }
}

double gs_rigid_advance(gs_rigid *body, const gs_impulse *impulse, double dt)
{
    const gs_mat turn = gs_rigid_turn(body, dt);
    gs_vec momentum = gs_mat_times(&body->inertia, body->spin);
    const gs_mat half_turned = turn_transposed(&turn, &body->inertia);
    body->inertia = turn_transposed(&turn, &half_turned);
    const gs_mat before = body->turned;
    for (int k = 0; k < 9; k++) {
        const int i = k / 3;
        const int j = k % 3;
        body->turned.c[i][j] += turn.c[i][j] + turn.c[i][0] * before.c[0][j] +
                                turn.c[i][1] * before.c[1][j] + turn.c[i][2] * before.c[2][j];
    }

    const gs_vec spin_change = spin_of(body, &impulse->angular);
    double added = 0.5 * gs_vec_dot(spin_change, impulse->angular);
    for (int a = 0; a < 3; a++) {
        const double change = body->can_move.c[a] * impulse->linear.c[a] / body->mass;
        body->centre.c[a] += body->velocity.c[a] * dt;
        body->velocity.c[a] += change;
        momentum.c[a] += impulse->angular.c[a];
        added += 0.5 * body->mass * change * change;
    }
    /* A driven body keeps its spin. */
    if (gs_vec_norm(body->can_turn) > 0.0) {
        body->spin = spin_of(body, &momentum);
    }
    return added;
}

double gs_rigid_kinetic_energy(const gs_rigid *body)
{
    const gs_vec momentum = gs_mat_times(&body->inertia, body->spin);
    return 0.5 * (body->mass * gs_vec_dot(body->velocity, body->velocity) +
                  gs_vec_dot(momentum, body->spin));
}
