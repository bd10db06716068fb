#include "histories.h"

#include "model/inertia.h"

/* A given force moves a free body from rest by about (courant / this)^2 of a cell in a step. */
static const double FORCE_MARGIN = 20.0;

static double whole_mass(const gs_problem *problem, const gs_body *body)
{
    return body->solid.density * gs_whole_volume(problem, &body->shape);
}

void gs_begin_histories(gs_solver *solver)
{
    const double time = solver->history.time;
    for (int b = 0; b < solver->problem->body_count; b++) {
        const gs_body *body = &solver->problem->bodies[b];
        solver->surfaces[b].pull = solver->gravity;
        if (body->history.count == 0) {
            continue;
        }
        const gs_vec given = gs_timeline_mean(&body->history, time, time + solver->step_size);
        const gs_vec mean = gs_grid_to_solver(&solver->grid, &given);
        if (body->kind == GS_BODY_DRIVEN) {
            solver->bodies[b].rigid.velocity = mean;
        } else {
            solver->surfaces[b].pull =
                gs_vec_add(solver->gravity, 1.0 / whole_mass(solver->problem, body), mean);
        }
    }
}

void gs_book_given_force(gs_solver *solver, int b)
{
    const gs_rigid *rigid = &solver->bodies[b].rigid;
    const gs_vec given = gs_vec_add(solver->surfaces[b].pull, -1.0, solver->gravity);
    solver->history.losses.driven +=
        rigid->mass * gs_vec_dot(given, rigid->velocity) * solver->step_size;
}

void gs_end_history(gs_solver *solver, int b)
{
    const gs_body *body = &solver->problem->bodies[b];
    if (body->kind == GS_BODY_DRIVEN && body->history.count > 0) {
        const gs_vec given = gs_timeline_at(&body->history, solver->history.time);
        solver->bodies[b].rigid.velocity = gs_grid_to_solver(&solver->grid, &given);
    }
}

static double rim_speed(const gs_body *body)
{
    const double spin = gs_vec_norm(body->spin);
    const gs_shape *shape = &body->shape;
    if (spin == 0.0) {
        return 0.0;
    }
    if (shape->type == GS_SHAPE_BOX) {
        const gs_vec diagonal = gs_vec_add(shape->box.upper, -1.0, shape->box.lower);
        return 0.5 * gs_vec_norm(gs_vec_cross(body->spin, diagonal));
    }
    return 0.5 * (spin * shape->diameter +
                  gs_vec_norm(gs_vec_cross(body->spin, shape->direction)) * shape->length);
}

double gs_given_speed(const gs_body *body)
{
    const double driven = body->kind == GS_BODY_DRIVEN ? gs_timeline_peak(&body->history) : 0.0;
    return fmax(gs_vec_norm(body->velocity), driven) + rim_speed(body);
}

double gs_given_rate(const gs_solver *solver, const gs_body *body)
{
    const double cell = solver->grid.finest;
    const bool has_history = body->history.count > 0;
    const double speed =
        has_history && body->kind == GS_BODY_DRIVEN ? gs_given_speed(body) : rim_speed(body);
    const double acceleration =
        has_history && body->kind == GS_BODY_RIGID
            ? gs_timeline_peak(&body->history) / whole_mass(solver->problem, body)
            : 0.0;
    return fmax((1.0 + GS_IMPACT_MARGIN) * speed / cell, FORCE_MARGIN * sqrt(acceleration / cell));
}
