/* A point's spring is far too soft to stop a whole body, so rigid bodies meet by impulses: without
 * rebound, and with Coulomb's friction. */
#include "collisions.h"

#include "model/vec.h"
#include "surface.h"

enum { WALL = -1, MOST_SWEEPS = 200, PROJECTIONS = 8 };

/* In cells. Probes are small balls just inside the surface, since a probe on an edge would catch
 * on the edge of a body that slides by. */
static const double PROBE_RADIUS = 0.05;
static const double TOUCHING = 1e-9;
/* The sweeps end when no speed changes by more than this share of the largest at the start. */
static const double CONVERGED = 1e-9;

typedef struct {
    gs_vec centre; /* at time zero */
    double radius;
} probe;

typedef struct {
    int body, other;    /* the second may be WALL */
    gs_vec at, normal;  /* from the other to the body */
    double least_speed; /* of separation; negative while a gap remains */
    double friction;
    double pressed;
    gs_vec rubbed; /* impulses on the body so far */
} collision;

static bool is_free(const gs_solver *solver, int body)
{
    return body != WALL && solver->problem->bodies[body].kind == GS_BODY_RIGID;
}

static void add_probe(gs_solver *solver, int b, probe ball)
{
    const gs_grid *grid = &solver->grid;
    for (int a = 0; a < grid->dimensions; a++) {
        const double slack = grid->finest + ball.radius;
        if ((!gs_wall_is_open(grid->walls[a][GS_LOWER], GS_PHASE_SOLID) &&
             ball.centre.c[a] < gs_wall_position(grid, a, GS_LOWER) - slack) ||
            (!gs_wall_is_open(grid->walls[a][GS_UPPER], GS_PHASE_SOLID) &&
             ball.centre.c[a] > gs_wall_position(grid, a, GS_UPPER) + slack)) {
            return;
        }
    }
    probe *added = gs_mail_extend(&solver->surfaces[b].probes, sizeof ball);
    if (added != NULL) {
        *added = ball;
    }
}

/* Move the place along the normal until a probe there touches the surface from inside. */
static void project_probe(gs_solver *solver, int b, gs_vec place, double spacing)
{
    const double radius = PROBE_RADIUS * solver->grid.finest;
    gs_nearest nearest = gs_nearest_at_start(solver, b, place);
    if (fabs(nearest.distance) > spacing) {
        return;
    }
    for (int k = 0; k < PROJECTIONS; k++) {
        place = gs_vec_add(place, -(nearest.distance + radius), nearest.normal);
        nearest = gs_nearest_at_start(solver, b, place);
    }
    add_probe(solver, b, (probe){place, fmax(-nearest.distance, 0.0)});
}

/* A sphere is one probe. Other shapes get theirs from a lattice over their bounds. */
static void cover_with_probes(gs_solver *solver, int b)
{
    const gs_grid *grid = &solver->grid;
    const gs_shape *shape = &solver->problem->bodies[b].shape;
    if (shape->type == GS_SHAPE_SPHERE) {
        add_probe(solver, b,
                  (probe){gs_grid_to_solver(grid, &shape->centre), 0.5 * shape->diameter});
        return;
    }
    const gs_box bounds = gs_shape_bounds(shape);
    const gs_vec lower = gs_grid_to_solver(grid, &bounds.lower);
    const gs_vec size = gs_vec_add(gs_grid_to_solver(grid, &bounds.upper), -1.0, lower);
    const bool flat = shape->type == GS_SHAPE_BOX;
    const double most = flat || grid->dimensions == 2 ? 128.0 : 32.0;
    int steps[3] = {0, 0, 0};
    double spacing = 0.0;
    for (int a = 0; a < grid->dimensions; a++) {
        steps[a] = 2 * (int)fmin(ceil(size.c[a] / grid->finest), most);
        spacing = fmax(spacing, 0.5 * size.c[a] / steps[a]);
    }
    for (int k = 0; k < (steps[0] + 1) * (steps[1] + 1) * (steps[2] + 1); k++) {
        gs_vec place = lower;
        int on_faces = 0;
        for (int a = 0, rest = k; a < grid->dimensions; rest /= steps[a++] + 1) {
            const int step = rest % (steps[a] + 1);
            place.c[a] += size.c[a] * step / steps[a];
            on_faces += step == 0 || step == steps[a];
        }
        /* Only the edges of a box can meet anything first. */
        if (!flat || on_faces >= grid->dimensions - 1) {
            project_probe(solver, b, place, spacing);
        }
    }
}

bool gs_make_probes(gs_solver *solver)
{
    bool needed = false;
    for (int b = 0; b < solver->problem->body_count; b++) {
        needed = needed || is_free(solver, b);
    }
    bool ok = true;
    for (int b = 0; b < solver->problem->body_count && needed; b++) {
        if (gs_is_rigid(&solver->problem->bodies[b])) {
            cover_with_probes(solver, b);
            ok = ok && !solver->surfaces[b].probes.broken;
        }
    }
    return ok;
}

static gs_vec relative_velocity(const gs_solver *solver, int body, int other, gs_vec at)
{
    const gs_vec own = gs_rigid_velocity_at(&solver->bodies[body].rigid, at);
    return other == WALL
               ? own
               : gs_vec_add(own, -1.0, gs_rigid_velocity_at(&solver->bodies[other].rigid, at));
}

/* `ahead` is for the place that the probe would reach in this step. */
static void note(gs_solver *solver, collision found, const probe *ball, gs_nearest ahead,
                 gs_vec velocity)
{
    const double gap = ahead.distance - ball->radius;
    collision *added = gap < TOUCHING * solver->grid.finest
                           ? gs_mail_extend(&solver->collisions, sizeof found)
                           : NULL;
    if (added != NULL) {
        found.normal = ahead.normal;
        found.at = gs_vec_add(ball->centre, -ball->radius, ahead.normal);
        found.least_speed = fmin(gs_vec_dot(velocity, ahead.normal) - gap / solver->step_size, 0.0);
        *added = found;
    }
}

/* The bounds of a body, widened by what any part of it can move in this step. */
static gs_box swept_bounds(const gs_solver *solver, int body)
{
    const gs_rigid *rigid = &solver->bodies[body].rigid;
    const gs_box *box = &solver->surfaces[body].bounds;
    const double speed =
        gs_vec_norm(rigid->velocity) +
        gs_vec_norm(rigid->spin) * gs_vec_norm(gs_vec_add(box->upper, -1.0, box->lower));
    const double reach = speed * solver->step_size + TOUCHING * solver->grid.finest;
    const gs_vec all = {{1.0, 1.0, 1.0}};
    return (gs_box){gs_vec_add(box->lower, -reach, all), gs_vec_add(box->upper, reach, all)};
}

/* The body's probes against another body or, if that is WALL, against the plane `wall`, whose
 * distance is that of the origin. */
static void find_collisions(gs_solver *solver, int body, int other, const gs_nearest *wall)
{
    const gs_body *bodies = solver->problem->bodies;
    const collision pair = {
        body, other,
        .friction = wall != NULL ? 0.0 : gs_friction_between(&bodies[body], &bodies[other])};
    const gs_mail *probes = &solver->surfaces[body].probes;
    for (size_t k = 0; k < probes->size / sizeof(probe); k++) {
        probe ball = ((const probe *)probes->data)[k];
        ball.centre = gs_rigid_carry(&solver->bodies[body].rigid, ball.centre);
        const gs_vec velocity = relative_velocity(solver, body, other, ball.centre);
        const gs_vec next = gs_vec_add(ball.centre, solver->step_size, velocity);
        note(solver, pair, &ball,
             wall != NULL
                 ? (gs_nearest){wall->distance + gs_vec_dot(next, wall->normal), wall->normal}
                 : gs_nearest_on_rigid(solver, other, next),
             velocity);
    }
}

/* Returns whether it touches a fixed wall. */
static bool meet_walls(gs_solver *solver, int b)
{
    const gs_grid *grid = &solver->grid;
    const gs_box box = swept_bounds(solver, b);
    bool held = false;
    for (int k = 0; k < 2 * grid->dimensions; k++) {
        const int a = k / 2;
        const bool lower = k % 2 == GS_LOWER;
        const double at = gs_wall_position(grid, a, (gs_side)(k % 2));
        const gs_wall kind = grid->walls[a][k % 2];
        const bool moves = solver->bodies[b].rigid.can_move.c[a] > 0.0;
        if (gs_wall_is_open(kind, GS_PHASE_SOLID) ||
            (lower ? box.lower.c[a] > at : box.upper.c[a] < at)) {
            continue;
        }
        const size_t before = solver->collisions.size;
        gs_nearest wall = {.distance = lower ? -at : at};
        wall.normal.c[a] = lower ? 1.0 : -1.0;
        if (moves) {
            find_collisions(solver, b, WALL, &wall);
        }
        held = held || (kind == GS_WALL_FIXED && (!moves || solver->collisions.size > before));
    }
    return held;
}

static void meet_body(gs_solver *solver, int body, int other)
{
    const gs_body *bodies = solver->problem->bodies;
    if (other == body || !gs_is_rigid(&bodies[other]) ||
        !(is_free(solver, body) || is_free(solver, other)) ||
        (bodies[other].shape.type == GS_SHAPE_SPHERE &&
         bodies[body].shape.type != GS_SHAPE_SPHERE)) {
        return;
    }
    const gs_box own = swept_bounds(solver, body);
    const gs_box theirs = swept_bounds(solver, other);
    for (int a = 0; a < solver->grid.dimensions; a++) {
        if (own.lower.c[a] > theirs.upper.c[a] || own.upper.c[a] < theirs.lower.c[a]) {
            return;
        }
    }
    find_collisions(solver, body, other, NULL);
}

static gs_impulse impulse_on(const gs_solver *solver, int body, gs_vec at, double size,
                             gs_vec linear)
{
    gs_impulse impulse = {0};
    gs_impulse_add(&impulse, size, linear, gs_vec_add(at, -1.0, solver->bodies[body].rigid.centre));
    return impulse;
}

/* The speed along a unit direction that a unit impulse along it gives the pair. */
static double mobility(const gs_solver *solver, const collision *c, gs_vec direction)
{
    double sum = 0.0;
    for (int k = 0; k < 2; k++) {
        const int body = k == 0 ? c->body : c->other;
        if (is_free(solver, body)) {
            const gs_impulse unit = impulse_on(solver, body, c->at, 1.0, direction);
            const gs_impulse motion = gs_rigid_response(&solver->surfaces[body].mobility, &unit);
            sum += gs_impulse_work(&unit, &motion);
        }
    }
    return sum;
}

static void apply(gs_solver *solver, int body, const gs_impulse *impulse)
{
    gs_rigid *rigid = &solver->bodies[body].rigid;
    const gs_impulse change = gs_rigid_response(&solver->surfaces[body].mobility, impulse);
    rigid->velocity = gs_vec_add(rigid->velocity, 1.0, change.linear);
    rigid->spin = gs_vec_add(rigid->spin, 1.0, change.angular);
}

static void exchange(gs_solver *solver, const collision *c, gs_vec linear)
{
    for (int k = 0; k < 2; k++) {
        const int body = k == 0 ? c->body : c->other;
        if (is_free(solver, body)) {
            const gs_impulse impulse = impulse_on(solver, body, c->at, k == 0 ? 1.0 : -1.0, linear);
            apply(solver, body, &impulse);
        }
    }
}

/* One step of Gauss-Seidel on the collision's total impulses. Returns the change of speed. */
static double relax(gs_solver *solver, collision *c)
{
    const double of_normal = mobility(solver, c, c->normal);
    if (!(of_normal > 0.0)) {
        return 0.0;
    }
    const double speed = gs_vec_dot(relative_velocity(solver, c->body, c->other, c->at), c->normal);
    const double more = fmax((c->least_speed - speed) / of_normal, -c->pressed);
    c->pressed += more;
    exchange(solver, c, gs_vec_scale(more, c->normal));

    const gs_vec slip =
        gs_vec_across(relative_velocity(solver, c->body, c->other, c->at), c->normal);
    const double sliding = gs_vec_norm(slip);
    const double of_slip = c->friction > 0.0 && sliding > 0.0
                               ? mobility(solver, c, gs_vec_scale(1.0 / sliding, slip))
                               : 0.0;
    const gs_vec rubbed =
        gs_vec_limit(gs_vec_add(c->rubbed, of_slip > 0.0 ? -1.0 / of_slip : 0.0, slip),
                     c->friction * c->pressed);
    const gs_vec change = gs_vec_add(rubbed, -1.0, c->rubbed);
    c->rubbed = rubbed;
    exchange(solver, c, change);
    return fabs(more) * of_normal + gs_vec_norm(change) * of_slip;
}

static void resolve(gs_solver *solver, gs_push *hits)
{
    collision *all = (collision *)solver->collisions.data;
    const size_t count = solver->collisions.size / sizeof *all;
    double first = 0.0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        double largest = 0.0;
        for (size_t k = 0; k < count; k++) {
            largest = fmax(largest, relax(solver, &all[k]));
        }
        first = sweep == 0 ? largest : first;
        if (largest <= CONVERGED * first) {
            break;
        }
    }
    for (size_t k = 0; k < 2 * count; k++) {
        const collision *c = &all[k / 2];
        const int body = k % 2 == 0 ? c->body : c->other;
        const double sign = k % 2 == 0 ? 1.0 : -1.0;
        if (body != WALL) {
            const gs_vec arm = gs_vec_add(c->at, -1.0, solver->bodies[body].rigid.centre);
            gs_impulse_add(&hits[body].pushed, sign * c->pressed, c->normal, arm);
            gs_impulse_add(&hits[body].rubbed, sign, c->rubbed, arm);
        }
    }
}

/* An impulse works at the mean of the old and new motion. The points have booked the old half of
 * theirs. */
static void book(gs_solver *solver, int b, const gs_impulse *old, const gs_push *hit, gs_push *push)
{
    const gs_impulse now = gs_rigid_motion(&solver->bodies[b].rigid);
    gs_losses *losses = &solver->history.losses;
    gs_impulse_sum(&push->pushed, &hit->pushed);
    gs_impulse_sum(&push->rubbed, &hit->rubbed);
    losses->contact -=
        0.5 * (gs_impulse_work(&push->pushed, &now) + gs_impulse_work(&hit->pushed, old));
    losses->friction -=
        0.5 * (gs_impulse_work(&push->rubbed, &now) + gs_impulse_work(&hit->rubbed, old));
    if (!is_free(solver, b)) {
        losses->driven -=
            0.5 * (gs_impulse_work(&push->pushed, &now) + gs_impulse_work(&push->pushed, old) +
                   gs_impulse_work(&push->rubbed, &now) + gs_impulse_work(&push->rubbed, old));
    }
}

bool gs_drive_rigid_bodies(gs_solver *solver, gs_push *pushes)
{
    const int count = solver->problem->body_count;
    gs_push *hits = pushes + count;
    solver->collisions.size = 0;
    for (int b = 0; b < count; b++) {
        gs_surface *surface = &solver->surfaces[b];
        const gs_rigid *rigid = &solver->bodies[b].rigid;
        surface->old_motion = gs_rigid_motion(rigid);
        hits[b] = (gs_push){0};
        if (is_free(solver, b)) {
            surface->mobility = gs_rigid_mobility(rigid);
            gs_impulse total = {.linear =
                                    gs_vec_scale(rigid->mass * solver->step_size, surface->pull)};
            gs_impulse_sum(&total, &pushes[b].pushed);
            gs_impulse_sum(&total, &pushes[b].rubbed);
            apply(solver, b, &total);
        }
    }
    for (int b = 0; b < count; b++) {
        if (is_free(solver, b) && meet_walls(solver, b)) {
            gs_rigid_hold(&solver->bodies[b].rigid, &hits[b].pushed);
            solver->surfaces[b].mobility = (gs_mobility){0};
        }
    }
    for (int k = 0; k < count * count; k++) {
        if (gs_is_rigid(&solver->problem->bodies[k / count])) {
            meet_body(solver, k / count, k % count);
        }
    }
    resolve(solver, hits);
    for (int b = 0; b < count; b++) {
        if (gs_is_rigid(&solver->problem->bodies[b])) {
            book(solver, b, &solver->surfaces[b].old_motion, &hits[b], &pushes[b]);
        }
    }
    return !solver->collisions.broken;
}
