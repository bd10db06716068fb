/* The domain, its walls and its grid. */
#include "sections.h"

#include "model/grid_lines.h"

/* Low for a blunt body, so that the fine box errs on the long side. */
static const double DRAG_COEFFICIENT = 0.7;

static void read_walls(gs_node *node, gs_domain *domain)
{
    gs_node *map = gs_node_kind_of(node) == GS_NODE_MAP ? node : NULL;
    const int all = gs_get_choice_or(node, map ? "all" : NULL, gs_wall_names, GS_WALL_SLIP);
    const int sides = gs_get_choice_or(map, "sides", gs_wall_names, all);
    for (int axis = 0; axis < GS_AXES; axis++) {
        for (int side = GS_LOWER; side <= GS_UPPER; side++) {
            domain->walls[axis][side] = (gs_wall)gs_get_choice_or(
                map, gs_wall_keys[axis][side], gs_wall_names, axis == GS_Z ? all : sides);
        }
    }
}

void gs_read_domain(gs_node *root, gs_deck *deck)
{
    const gs_geometry geometry = deck->problem.geometry;
    gs_domain *domain = &deck->problem.domain;
    gs_box *box = &domain->box;
    gs_node *map = gs_get_map(root, "domain");
    gs_get(map, "bottom");
    gs_get(map, "top");
    gs_read_heights(map, box);
    gs_read_widths(map, geometry, box);
    read_walls(gs_find(map, "walls"), domain);

    for (gs_axis axis = GS_X; axis < GS_Z; axis++) {
        if (!gs_axis_is_used(geometry, (int)axis)) {
            box->lower.c[axis] = -0.5;
            box->upper.c[axis] = 0.5;
            domain->walls[axis][GS_LOWER] = domain->walls[axis][GS_UPPER] = GS_WALL_SLIP;
        } else if (gs_box_side(box, (int)axis) <= 0.0) {
            gs_get(map, "radius");
        } else if (geometry == GS_AXISYMMETRIC || gs_deck_mirrors(deck, axis)) {
            if (box->lower.c[axis] > 0.0 || box->upper.c[axis] <= 0.0) {
                gs_reject(map, axis == GS_X ? "x" : "y",
                          "expected a range from 0 or below to above 0, since 0 is the %s",
                          geometry == GS_AXISYMMETRIC ? "axis" : "symmetry plane");
            }
            box->lower.c[axis] = 0.0;
            domain->walls[axis][GS_LOWER] = GS_WALL_SYMMETRY;
        }
    }
}

/* A container has no lid unless the deck names one or fills it: spray would bounce back in. */
void gs_resolve_top(gs_node *root, gs_problem *problem)
{
    gs_node *walls = gs_find(gs_find(root, "domain"), "walls");
    bool has_lid = gs_node_kind_of(walls) == GS_NODE_MAP && gs_has(walls, "top");
    const double top = problem->domain.box.upper.c[GS_Z] - gs_position_tolerance(problem);
    for (int b = 0; b < problem->body_count; b++) {
        has_lid = has_lid || gs_shape_bounds(&problem->bodies[b].shape).upper.c[GS_Z] >= top;
    }
    if (!has_lid) {
        problem->domain.walls[GS_Z][GS_UPPER] = GS_WALL_OPEN;
    }
}

void gs_read_grid(gs_node *root, gs_deck *deck)
{
    gs_problem *problem = &deck->problem;
    gs_grid_spec *grid = &problem->grid;
    gs_node *map = gs_find_map(root, "grid");
    grid->cell_size = gs_get_quantity_or(map, "cell_size", GS_DIM_LENGTH, GS_SIZE, 0.0);
    grid->growth =
        gs_get_quantity_or(map, "growth", GS_DIM_NONE, GS_BETWEEN(1, GS_DECK_MAX_GROWTH), 0.0);
    deck->automatic_growth = grid->growth == 0.0;
    grid->points_per_cell = gs_get_integer_or(map, "points_per_cell", 1, GS_MAX_POINTS_PER_CELL, 2);

    gs_node *fine = gs_find_map(map, "fine");
    deck->automatic_fine_box = fine == NULL;
    grid->fine = problem->domain.box;
    gs_read_heights(fine, &grid->fine);
    gs_read_widths(fine, problem->geometry, &grid->fine);
    grid->fine = gs_box_intersection(&grid->fine, &problem->domain.box);
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_box_side(&grid->fine, axis) <= 0.0) {
            gs_reject(fine, NULL, "expected a box that lies within the domain, at least in part");
        }
    }
}

static double choose_cell_size(const gs_deck *deck)
{
    const gs_problem *problem = &deck->problem;
    const bool in_3d = problem->geometry == GS_3D;
    const gs_body *projectile = gs_deck_projectile(deck);
    const double cells_across = in_3d ? 6.0 : 10.0;
    double size = HUGE_VAL;
    if (projectile) {
        size = gs_body_thickness(problem, projectile) / cells_across;
    }

    double longest = 0.0;
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_axis_is_used(problem->geometry, axis)) {
            longest = fmax(longest, gs_box_side(&problem->domain.box, axis));
        }
    }
    size = fmin(size, longest / (in_3d ? 30.0 : 100.0));
    for (int b = 0; b < problem->body_count; b++) {
        size = fmin(size, 0.5 * gs_body_thickness(problem, &problem->bodies[b]));
    }
    return size;
}

/* How far the projectile gets against Poncelet's drag, dv/dt = -k v^2, in the lightest target. */
static double expected_travel(const gs_deck *deck, const gs_body *projectile)
{
    const gs_problem *problem = &deck->problem;
    double density = HUGE_VAL;
    for (int b = 0; b < problem->body_count; b++) {
        if (b != deck->projectile) {
            density = fmin(density, gs_body_density(problem, &problem->bodies[b]));
        }
    }
    const double free_flight = gs_vec_length(&projectile->velocity) * deck->end_time;
    if (projectile->kind == GS_BODY_DRIVEN || isinf(density)) {
        return free_flight;
    }

    const gs_shape *shape = &projectile->shape;
    const double drag = DRAG_COEFFICIENT * (gs_shape_has_tip(shape) ? 0.5 : 1.0);
    const double section = 0.25 * M_PI * shape->diameter * shape->diameter;
    const double mass = gs_body_density(problem, projectile) * gs_shape_volume(shape, GS_3D);
    const double k = 0.5 * drag * density * section / mass;
    return log1p(k * free_flight) / k;
}

/* The projectile's expected path, with a margin all round. */
static gs_box choose_fine_box(const gs_deck *deck)
{
    const gs_problem *problem = &deck->problem;
    const gs_body *projectile = gs_deck_projectile(deck);
    if (!projectile || projectile->shape.type == GS_SHAPE_BOX || projectile->history.count > 0) {
        return problem->domain.box;
    }

    const double speed = gs_vec_length(&projectile->velocity);
    const double time = speed > 0.0 ? expected_travel(deck, projectile) / speed : 0.0;
    const double margin = projectile->shape.diameter * (problem->geometry == GS_3D ? 0.5 : 1.0);
    gs_box box = problem->domain.box;
    const gs_box start = gs_shape_bounds(&projectile->shape);
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (!gs_axis_is_used(problem->geometry, axis)) {
            continue;
        }
        const double travel = projectile->velocity.c[axis] * time;
        box.lower.c[axis] = start.lower.c[axis] + fmin(travel, 0.0) - margin;
        box.upper.c[axis] = start.upper.c[axis] + fmax(travel, 0.0) + margin;
    }
    return gs_box_intersection(&box, &problem->domain.box);
}

/* The automatic box holds all that needs fine cells. The user's own may not, and nodal contact is
 * there to repeat old results, so in 2D those keep the first release's slower growth. */
static double choose_growth(const gs_deck *deck)
{
    const gs_problem *problem = &deck->problem;
    return problem->geometry == GS_3D ||
                   (deck->automatic_fine_box && problem->numerics.contact != GS_CONTACT_NODAL)
               ? 1.12
               : 1.04;
}

static void note_fine_box(gs_deck *deck)
{
    const gs_grid_spec *grid = &deck->problem.grid;
    gs_buffer_add(&deck->notes, "grid.fine was left out; chose");
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_axis_is_used(deck->problem.geometry, axis)) {
            gs_buffer_printf(&deck->notes, " %c from %s to %s,", "xyz"[axis],
                             gs_length_text(grid->fine.lower.c[axis]).text,
                             gs_length_text(grid->fine.upper.c[axis]).text);
        }
    }
    gs_buffer_printf(&deck->notes, " with a growth of %g outside\n", grid->growth);
}

void gs_resolve_grid(gs_node *root, gs_deck *deck)
{
    gs_problem *problem = &deck->problem;
    if (problem->grid.cell_size == 0.0) {
        problem->grid.cell_size = choose_cell_size(deck);
        gs_buffer_printf(&deck->notes, "grid.cell_size was left out; chose %s\n",
                         gs_length_text(problem->grid.cell_size).text);
    }
    if (deck->automatic_growth) {
        problem->grid.growth = choose_growth(deck);
    }
    if (deck->automatic_fine_box) {
        problem->grid.fine = choose_fine_box(deck);
        note_fine_box(deck);
    }
    for (gs_axis axis = GS_X; axis < GS_AXES; axis++) {
        gs_grid_lines lines = {0};
        gs_error cause;
        gs_node *grid = gs_find(root, "grid");
        if (gs_axis_is_used(problem->geometry, (int)axis) &&
            gs_grid_lines_make(problem, axis, &lines, &cause) != GS_OK) {
            gs_reject(grid ? grid : root, grid ? "cell_size" : "grid",
                      "expected larger cells or a smaller fine box: %s", cause.message);
        }
        gs_grid_lines_free(&lines);
    }
}
