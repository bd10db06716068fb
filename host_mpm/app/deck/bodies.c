/* The `bodies` of a deck, each on its own. */
#include "sections.h"

#include "toolkit/yaml/material_file.h"

#include <string.h>

static bool same_water(const gs_water *a, const gs_water *b)
{
    for (int i = 0; i < GS_WATER_PARAMETER_COUNT; i++) {
        const size_t offset = gs_water_parameters()[i].offset;
        if (memcmp((const char *)a + offset, (const char *)b + offset, sizeof(double)) != 0) {
            return false;
        }
    }
    return a->cavitation == b->cavitation && a->thermal == b->thermal;
}

/* Call it before the body is marked as holding water. */
static bool read_water(gs_node *node, gs_problem *problem)
{
    gs_water water;
    if (!gs_read_pore_fluid(node, &water)) {
        return false;
    }
    if (gs_problem_has_water(problem) && !same_water(&water, &problem->water)) {
        gs_reject(node, NULL, "expected the same water as in the bodies before it");
    }
    problem->water = water;
    return true;
}

static void read_pore_pressure(gs_node *map, const gs_problem *problem, gs_body *body)
{
    const gs_range range = {problem->water.cavitation_pressure, 1e11, true, true};
    body->pore_pressure = gs_get_quantity_or(map, "pore_pressure", GS_DIM_PRESSURE, range, 0.0);
}

static void read_gas(gs_node *map, gs_body *body)
{
    body->saturation =
        gs_get_quantity_or(map, "saturation", GS_DIM_NONE, GS_BETWEEN(0, 1), body->wet);
    body->gas_pressure = gs_get_quantity_or(map, "gas_pressure", GS_DIM_PRESSURE, GS_POSITIVE,
                                            GS_STANDARD_GAS_PRESSURE);
    if (!body->wet && body->saturation > 0.0) {
        gs_reject(map, "saturation", "needs pore_fluid: water in the same body");
    } else if (body->saturation == 0.0 && body->pore_pressure != 0.0) {
        gs_reject(map, "pore_pressure", "expected none at a saturation of 0, which is dry sand");
    } else if (body->saturation < 1.0 && body->pore_pressure <= -body->gas_pressure) {
        gs_reject(map, "pore_pressure",
                  "expected more than a vacuum, which is %g Pa, since the pores hold gas",
                  -body->gas_pressure);
    }
    if (body->saturation == 0.0) {
        body->wet = false;
        body->water_table = INFINITY;
    }
}

static void read_sand(gs_node *map, gs_node *node, gs_deck *deck, gs_body *body)
{
    gs_problem *problem = &deck->problem;
    gs_material material;
    if (!gs_read_material(node, GS_POROSITY_REQUIRED, &material)) {
        return;
    }
    gs_repeat_warnings(&material, gs_labelf("%s: ", body->name).text, &deck->warnings);
    body->sand = material.sand;
    body->porosity = material.porosity;
    body->breakage = material.breakage;

    body->wet = read_water(gs_find(map, "pore_fluid"), problem);
    body->water_table =
        gs_get_quantity_or(map, "water_table", GS_DIM_LENGTH, GS_COORDINATE, INFINITY);
    read_pore_pressure(map, problem, body);
    if (body->wet && body->sand.params.grain_size <= 0.0) {
        gs_reject(node, NULL, "expected a grain_size, which the drag of the pore water needs");
    }
    if (!body->wet && (isfinite(body->water_table) || body->pore_pressure != 0.0)) {
        gs_reject(map, isfinite(body->water_table) ? "water_table" : "pore_pressure",
                  "needs pore_fluid: water in the same body");
    }
    read_gas(map, body);
}

static void read_body(gs_node *entry, gs_deck *deck, gs_body *body)
{
    gs_problem *problem = &deck->problem;
    gs_read_name(entry, body->name);
    gs_node *map = gs_get_map(entry, NULL);
    body->water_table = INFINITY;
    body->friction = -1.0;
    gs_node *material = gs_get(map, "material");
    if (gs_is_solid_material(material)) {
        gs_read_solid(material, gs_has(map, "mass"), body);
        body->friction = gs_get_quantity_or(map, "friction", GS_DIM_NONE, GS_BETWEEN(0, 100), -1.0);
    } else if (gs_same_name(gs_material_preset(material), "water")) {
        read_water(material, problem);
        body->kind = GS_BODY_WATER;
        read_pore_pressure(map, problem, body);
    } else {
        read_sand(map, material, deck, body);
    }
    gs_read_velocity(map, problem->geometry, body);
    gs_read_shape(gs_get_map(map, "shape"), problem, body);
    gs_read_spin(map, problem->geometry, body);
    gs_read_mass(map, body);
}

/* The body that `projectile` names; else the one called so; else the first solid that moves. */
static int find_projectile(gs_node *root, const gs_problem *problem)
{
    const char *names[GS_DECK_MAX_BODIES + 2] = {0};
    int called_so = GS_NO_PROJECTILE;
    int first_moving = GS_NO_PROJECTILE;
    for (int b = problem->body_count - 1; b >= 0; b--) {
        const gs_body *body = &problem->bodies[b];
        names[b] = body->name;
        if (gs_same_name(body->name, "projectile")) {
            called_so = b;
        }
        if (gs_body_is_solid(body) &&
            (gs_vec_length(&body->velocity) + gs_vec_length(&body->spin) > 0.0 ||
             body->history.count > 0)) {
            first_moving = b;
        }
    }
    if (gs_has(root, "projectile")) {
        return gs_get_choice(root, "projectile", names);
    }
    return called_so != GS_NO_PROJECTILE ? called_so : first_moving;
}

void gs_read_bodies(gs_node *root, gs_deck *deck)
{
    gs_problem *problem = &deck->problem;
    problem->water = gs_water_preset();
    gs_node *map = gs_get_map(root, "bodies");
    if (gs_node_count(map) == 0) {
        gs_reject(map, NULL, "expected at least one body");
    }
    problem->bodies =
        gs_allocate_entries(map, sizeof(gs_body), GS_DECK_MAX_BODIES, &problem->body_count);
    for (int b = 0; b < problem->body_count; b++) {
        read_body(gs_node_item(map, (size_t)b), deck, &problem->bodies[b]);
    }
    deck->projectile = find_projectile(root, problem);
}
