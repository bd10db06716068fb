#include "touch.h"

#include "model/vec.h"
#include "surface.h"

/* A spring k = STIFFNESS m / tau^2 and a dashpot c = DAMPING m / tau, with tau the contact's time.
 * A step is stable while (omega dt)^2 + 2 c dt / m < 4, and the waves take most of that. */
static const double STIFFNESS = 0.5;
static const double DAMPING = 0.2;
/* A light point among heavy ones is pressed deeper, and has stability to spare. Beyond this depth,
 * in cells, its spring is three times as stiff. */
static const double HARD_DEPTH = 0.08;

/* Where a deformable solid fills less of the volume than the first share, nothing is inside it; and
 * where it fills more than the second, everything is. The share changes by about 1 over the third
 * figure, in cells. They matter only where the solid has torn or folded. */
static const double LEAST_FRACTION = 0.02;
static const double MOST_FRACTION = 0.85;
static const double FRACTION_DEPTH = 2.0;

/* A spring that lags the true depth gains this share of the sliding, since the normal turns under a
 * point that slides. Against a second deformable solid, a point has no record of its motion, and
 * counts as at most so many cells deep. */
static const double CATCHING_UP = 0.05;
static const double SECOND_DEPTH = 0.1;

static double *column(const gs_toucher *point, int which)
{
    return point->slot + (gs_is_of_contact(which) ? GS_CONTACT_OF(point->packet, which)
                                                  : GS_COLUMN_OF(point->packet, which));
}

static gs_vec vector_of(const gs_solver *solver, const gs_toucher *point, int first)
{
    return (gs_vec){{*column(point, first), *column(point, first + 1),
                     solver->grid.dimensions == 3 ? *column(point, first + 2) : 0.0}};
}

gs_vec gs_touching_place(const gs_solver *solver, const gs_toucher *point)
{
    return gs_vec_add(vector_of(solver, point, GS_POSITION), 1.0,
                      vector_of(solver, point, GS_MARKER));
}

gs_obstacle gs_rigid_obstacle(const gs_solver *solver, int body, const gs_toucher *point)
{
    const gs_body *solid = &solver->problem->bodies[body];
    const gs_vec place = gs_touching_place(solver, point);
    /* A sphere's volume over its area is a sixth of its thickness; no other shape has much less. */
    const double inertia = solid->solid.density * solver->surfaces[body].thickness / 6.0;
    return (gs_obstacle){body, gs_nearest_on_rigid(solver, body, place),
                         gs_rigid_velocity_at(&solver->bodies[body].rigid, place),
                         solid->kind == GS_BODY_DRIVEN ? HUGE_VAL : inertia};
}

/* The place is taken back to time zero, where the exact shape gives its distance. A distance there
 * is |F^-T n| times the present one. */
gs_obstacle gs_deformable_obstacle(const gs_solver *solver, int body, const gs_toucher *point,
                                   const gs_solid_sample *sample)
{
    const gs_vec marker = vector_of(solver, point, GS_MARKER);
    const gs_vec origin = gs_vec_add(gs_vec_add(sample->origin, 1.0, marker), 1.0,
                                     gs_mat_times(&sample->undoing, marker));
    const gs_nearest then = gs_nearest_at_start(solver, body, origin);
    const gs_vec gradient =
        gs_vec_add(then.normal, 1.0, gs_mat_transposed_times(&sample->undoing, then.normal));
    const double per_stretch = 1.0 / gs_vec_norm(gradient);
    gs_nearest nearest = {then.distance * per_stretch, gs_vec_scale(per_stretch, gradient)};

    const double fraction = sample->fraction + gs_vec_dot(sample->fraction_gradient, marker);
    const double depth = FRACTION_DEPTH * point->cell;
    const double bounded =
        fmin(fmax(nearest.distance, depth * (LEAST_FRACTION - fraction)),
             fraction > MOST_FRACTION ? depth * (MOST_FRACTION - fraction) : HUGE_VAL);
    const double steepness = gs_vec_norm(sample->fraction_gradient);
    if (bounded != nearest.distance && steepness * depth > 0.01) {
        nearest.normal = gs_vec_scale(-1.0 / steepness, sample->fraction_gradient);
    }
    nearest.distance = isfinite(per_stretch) ? bounded : HUGE_VAL;
    return (gs_obstacle){body, nearest, sample->velocity,
                         solver->problem->bodies[body].solid.density * sample->fraction *
                             point->cell};
}

/* The reduced mass of the point and of the solid behind its share of the surface. A layer of points
 * is about half a cell thick. Two deformable solids meet twice, from either side. */
static double contact_mass(const gs_solver *solver, const gs_toucher *point,
                           const gs_obstacle *obstacle)
{
    const gs_phase phase = point->group->phase;
    const double density =
        *column(point, GS_DENSITY) * (phase == GS_PHASE_WATER ? *column(point, GS_POROSITY) : 1.0);
    const bool twice =
        phase == GS_PHASE_SOLID && !gs_is_rigid(&solver->problem->bodies[obstacle->body]);
    return (twice ? 0.5 : 1.0) * *column(point, GS_MASS) /
           (1.0 + 0.5 * point->cell * density / obstacle->inertia);
}

/* Sand presses on a solid with its effective stress, and with its grains' share of the pore
 * pressure. Only the first gives friction. */
static double effective_share(const gs_toucher *point, gs_vec n)
{
    if (point->group->phase != GS_PHASE_SAND || !(*column(point, GS_PORE_PRESSURE) > 0.0)) {
        return 1.0;
    }
    double effective = *column(point, GS_SHOCK_PRESSURE);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            effective -= n.c[i] * *column(point, GS_STRESS + (i == j ? i : i + j + 2)) * n.c[j];
        }
    }
    const double of_pores = (1.0 - *column(point, GS_POROSITY)) * *column(point, GS_PORE_PRESSURE);
    return effective > 0.0 ? effective / (effective + of_pores) : 0.0;
}

static void set_grip(const gs_toucher *point, gs_vec force)
{
    for (int a = 0; a < 3 && point->group->phase != GS_PHASE_WATER; a++) {
        *column(point, GS_GRIP + a) = force.c[a];
    }
}

static bool is_holder(const gs_toucher *point, const gs_obstacle *obstacle)
{
    return *column(point, GS_HOLDER) == obstacle->body + 1;
}

/* Whether the point is inside the solid, and if so how deep. Takes hold, or lets go. */
static bool find_depth(const gs_solver *solver, const gs_toucher *point,
                       const gs_obstacle *obstacle, double *depth)
{
    const gs_body *body = &solver->problem->bodies[point->group->body];
    const double gap = obstacle->nearest.distance - gs_standoff(body);
    double *overlap = column(point, GS_OVERLAP);
    if (solver->history.steps == 0.0) {
        /* Nothing starts with its spring loaded. */
        *overlap = fmax(*overlap, -gap);
    }
    *depth = -gap - *overlap;
    if (*depth > 0.0 && *column(point, GS_HOLDER) == 0.0) {
        *column(point, GS_HOLDER) = obstacle->body + 1;
    } else if (!(*depth > 0.0) && is_holder(point, obstacle)) {
        *column(point, GS_HOLDER) = *column(point, GS_PRESSED) = 0.0;
        set_grip(point, (gs_vec){{0.0}});
    }
    return *depth > 0.0;
}

/* The surface of a mangled solid can jump over a point, and a shorter step stiffens the spring. So
 * that neither gives energy, the spring is pressed no further than their own motion has pressed it,
 * and keeps its force when it stiffens. */
static double earned_depth(const gs_solver *solver, const gs_toucher *point,
                           const gs_obstacle *obstacle, gs_vec velocity, double depth)
{
    if (!is_holder(point, obstacle)) {
        return gs_is_rigid(&solver->problem->bodies[obstacle->body])
                   ? depth
                   : fmin(depth, SECOND_DEPTH * point->cell);
    }
    const gs_vec normal = obstacle->nearest.normal;
    const double closing =
        CATCHING_UP * gs_vec_norm(gs_vec_across(velocity, normal)) - gs_vec_dot(velocity, normal);
    double *pressed = column(point, GS_PRESSED);
    *pressed =
        fmin(depth, fmax(solver->relaxation * *pressed + closing * solver->history.step_size, 0.0));
    return *pressed;
}

/* The spring along the surface sticks until Coulomb's limit, and then slides. A point has one such
 * spring; against a second solid it has the dashpot alone. */
static gs_vec rub(const gs_solver *solver, const gs_toucher *point, const gs_obstacle *obstacle,
                  gs_vec slip, double mass, double limit)
{
    const double per_time = 1.0 / solver->history.contact_time;
    gs_vec spring = {{0.0}};
    if (is_holder(point, obstacle)) {
        const gs_vec before = vector_of(solver, point, GS_GRIP);
        const double per_slip = STIFFNESS * mass * per_time * per_time * solver->history.step_size;
        spring = gs_vec_limit(
            gs_vec_add(gs_vec_across(before, obstacle->nearest.normal), -per_slip, slip), limit);
        set_grip(point, spring);
    }
    return gs_vec_limit(gs_vec_add(spring, -DAMPING * mass * per_time, slip), limit);
}

static void book(const gs_solver *solver, const gs_toucher *point, const gs_obstacle *obstacle,
                 const gs_touch_force *force, gs_vec velocity, gs_push *pushes)
{
    const double dt = solver->step_size;
    const gs_vec arm = gs_vec_add(gs_touching_place(solver, point), -1.0,
                                  solver->bodies[obstacle->body].rigid.centre);
    gs_push *on_solid = &pushes[obstacle->body];
    gs_impulse_add(&on_solid->pushed, -dt, force->pushed, arm);
    gs_impulse_add(&on_solid->rubbed, -dt, force->rubbed, arm);
    on_solid->contact_loss -= 0.5 * dt * gs_vec_dot(force->pushed, velocity);
    on_solid->friction_loss -= 0.5 * dt * gs_vec_dot(force->rubbed, velocity);
    gs_push *on_point = &pushes[point->group->body];
    on_point->pushed.linear = gs_vec_add(on_point->pushed.linear, dt, force->pushed);
    on_point->rubbed.linear = gs_vec_add(on_point->rubbed.linear, dt, force->rubbed);
}

bool gs_touch(const gs_solver *solver, const gs_toucher *point, const gs_obstacle *obstacle,
              gs_touch_force *force, gs_push *pushes)
{
    const gs_body *body = &solver->problem->bodies[point->group->body];
    double depth = 0.0;
    if (!find_depth(solver, point, obstacle, &depth)) {
        return false;
    }
    const gs_vec normal = obstacle->nearest.normal;
    const gs_vec velocity =
        gs_vec_add(vector_of(solver, point, GS_TRAVEL), -1.0, obstacle->velocity);
    const double per_time = 1.0 / solver->history.contact_time;
    depth = earned_depth(solver, point, obstacle, velocity, depth);
    depth += 2.0 * fmax(depth - HARD_DEPTH * point->cell, 0.0);
    const double mass = contact_mass(solver, point, obstacle);
    const double pressed =
        mass * per_time *
        fmax(STIFFNESS * depth * per_time - DAMPING * gs_vec_dot(velocity, normal), 0.0);
    *force = (gs_touch_force){.pushed = gs_vec_scale(pressed, normal)};
    if (point->group->phase != GS_PHASE_WATER) {
        const double friction = gs_friction_between(&solver->problem->bodies[obstacle->body], body);
        force->rubbed = rub(solver, point, obstacle, gs_vec_across(velocity, normal), mass,
                            friction * pressed * effective_share(point, normal));
    }
    book(solver, point, obstacle, force, velocity, pushes);
    return true;
}
