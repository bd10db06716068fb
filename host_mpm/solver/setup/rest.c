#include "rest.h"

#include <math.h>

typedef enum { WITH_SOLIDS, WITHOUT_SOLIDS } solids;

static int precedence(const gs_body *body)
{
    if (body->kind == GS_BODY_WATER) {
        return 0;
    }
    return body->kind == GS_BODY_SAND ? 1 : 2;
}

static gs_occupants find_occupants(const gs_problem *problem, const gs_vec *position, solids which)
{
    int winner = GS_NO_BODY;
    for (int b = 0; b < problem->body_count; b++) {
        const gs_body *body = &problem->bodies[b];
        if ((winner == GS_NO_BODY || precedence(body) >= precedence(&problem->bodies[winner])) &&
            (which == WITH_SOLIDS || precedence(body) < 2) &&
            gs_shape_contains(&body->shape, position)) {
            winner = b;
        }
    }
    if (winner == GS_NO_BODY || problem->bodies[winner].kind == GS_BODY_WATER) {
        return (gs_occupants){GS_NO_BODY, winner};
    }
    const gs_body *body = &problem->bodies[winner];
    const bool wet =
        body->kind == GS_BODY_SAND && body->wet && position->c[GS_Z] < body->water_table;
    return (gs_occupants){winner, wet ? winner : GS_NO_BODY};
}

gs_occupants gs_occupants_at(const gs_problem *problem, const gs_vec *position)
{
    return find_occupants(problem, position, WITH_SOLIDS);
}

/* The highest level below `level`, down to `bottom`, at which the column may change. */
static double next_level(const gs_problem *problem, double level, double bottom)
{
    double next = bottom;
    for (int b = 0; b < problem->body_count; b++) {
        const gs_body *body = &problem->bodies[b];
        const gs_box bounds = gs_shape_bounds(&body->shape);
        const double levels[] = {bounds.lower.c[GS_Z], bounds.upper.c[GS_Z],
                                 body->wet ? body->water_table : bottom};
        for (int k = 0; k < 3 && precedence(body) < 2; k++) {
            next = levels[k] < level ? fmax(next, levels[k]) : next;
        }
    }
    return next;
}

static gs_rest_stress weigh_column(const gs_problem *problem, const gs_vec *position)
{
    const double g = -problem->gravity.c[GS_Z];
    double total = 0.0;
    double pore = 0.0;
    double level = problem->domain.box.upper.c[GS_Z];
    while (level > position->c[GS_Z]) {
        const double next = next_level(problem, level, position->c[GS_Z]);
        const gs_vec middle = {{position->c[GS_X], position->c[GS_Y], 0.5 * (level + next)}};
        const gs_occupants in = find_occupants(problem, &middle, WITHOUT_SOLIDS);
        const double of_water =
            in.water != GS_NO_BODY
                ? problem->water.density * gs_saturation(&problem->bodies[in.water])
                : 0.0;
        double density = of_water;
        if (in.ground != GS_NO_BODY) {
            const gs_body *sand = &problem->bodies[in.ground];
            density += (1.0 - sand->porosity) * (sand->sand.params.grain_density - of_water);
        }
        total += density * g * (level - next);
        pore = in.water != GS_NO_BODY ? pore + of_water * g * (level - next) : 0.0;
        level = next;
    }
    return (gs_rest_stress){.vertical = fmax(total - pore, 0.0), .pore_pressure = pore};
}

gs_rest_stress gs_rest_stress_at(const gs_problem *problem, const gs_vec *position)
{
    /* A place on a wall belongs to what lies just inside. */
    const gs_box *box = &problem->domain.box;
    const double margin = 1e-9 * problem->grid.cell_size;
    gs_vec inside = *position;
    for (int a = 0; a < GS_AXES; a++) {
        if (a != GS_Y || problem->geometry == GS_3D) {
            inside.c[a] =
                fmin(fmax(inside.c[a], box->lower.c[a] + margin), box->upper.c[a] - margin);
        }
    }
    gs_rest_stress rest = problem->geostatic ? weigh_column(problem, &inside) : (gs_rest_stress){0};
    const gs_occupants in = find_occupants(problem, &inside, WITHOUT_SOLIDS);
    if (in.ground != GS_NO_BODY) {
        const double friction = problem->bodies[in.ground].sand.params.friction;
        rest.lateral = (1.0 - 3.0 * friction / (6.0 + friction)) * rest.vertical;
    }
    if (in.water != GS_NO_BODY) {
        rest.pore_pressure += problem->bodies[in.water].pore_pressure;
    }
    return rest;
}
