/* The `material` of a solid, and the presets. Their sources are given in docs/decks.md. */
#include "sections.h"

#include <string.h>

/* In the order of gs_body_kind, from GS_BODY_ELASTIC. */
static const char *const model_names[] = {"elastic", "johnson_cook", "rigid", "driven", NULL};

typedef struct {
    const char *name;
    gs_body_kind kind;
    gs_solid solid; /* as far as it is known; the rest is 0 */
} preset;

/* density, E, nu;  A, B, n, C, rate0, m, T0, Tm, c;  C0, S, Gamma */
static const preset presets[] = {
    {"steel_440c",
     GS_BODY_ELASTIC,
     {.density = 8000, .youngs_modulus = 195e9, .poissons_ratio = 0.3}},
    {"steel_4340",
     GS_BODY_JOHNSON_COOK,
     {7830, 200e9, 0.29, 792e6, 510e6, 0.26, 0.014, 1, 1.03, 298, 1793, 477, 4578, 1.33, 1.67}},
    {"copper_ofhc",
     GS_BODY_JOHNSON_COOK,
     {8960, 124e9, 0.34, 90e6, 292e6, 0.31, 0.025, 1, 1.09, 298, 1356, 383, 3940, 1.489, 2.02}},
    {"aluminium_2024",
     GS_BODY_JOHNSON_COOK,
     {2770, 73.1e9, 0.33, 265e6, 426e6, 0.34, 0.015, 1, 1.0, 298, 775, 875, 5328, 1.338, 2.0}},
    {"tungsten_alloy",
     GS_BODY_JOHNSON_COOK,
     {17000, 345e9, 0.29, 1506e6, 177e6, 0.12, 0.016, 1, 1.0, 298, 1723, 134, 4030, 1.237, 1.67}},
};

typedef struct {
    const char *key;
    size_t offset;
    gs_dimension dimension;
    gs_range range;
    double fallback; /* without a preset's value; NaN makes the key required */
} constant;

enum { RIGID_CONSTANTS = 1, ELASTIC_CONSTANTS = 3, ALL_CONSTANTS = 15 };

#define CONSTANT(member, dimension, range, fallback)                                               \
    {                                                                                              \
#member, offsetof(gs_solid, member), GS_DIM_##dimension, range, fallback                   \
    }

static constant constant_at(int index)
{
    const constant constants[ALL_CONSTANTS] = {
        CONSTANT(density, DENSITY, GS_SOLID_DENSITY, NAN),
        CONSTANT(youngs_modulus, PRESSURE, GS_BETWEEN(1, 1e15), NAN),
        CONSTANT(poissons_ratio, NONE, GS_STRICTLY(-1, 0.5), NAN),
        CONSTANT(yield_stress, PRESSURE, GS_POSITIVE, NAN),
        CONSTANT(hardening_modulus, PRESSURE, GS_NOT_NEGATIVE, 0.0),
        CONSTANT(hardening_exponent, NONE, GS_BETWEEN(0.001, 2), 1.0),
        CONSTANT(rate_sensitivity, NONE, GS_BETWEEN(0, 1), 0.0),
        CONSTANT(reference_rate, RATE, GS_POSITIVE, 1.0),
        CONSTANT(softening_exponent, NONE, GS_POSITIVE, 1.0),
        CONSTANT(reference_temperature, TEMPERATURE, GS_POSITIVE, 298.0),
        CONSTANT(melting_temperature, TEMPERATURE, GS_POSITIVE, NAN),
        CONSTANT(heat_capacity, HEAT_CAPACITY, GS_POSITIVE, NAN),
        CONSTANT(sound_speed, SPEED, GS_BETWEEN(1, 1e5), NAN),
        CONSTANT(hugoniot_slope, NONE, GS_BETWEEN(0, 5), NAN),
        CONSTANT(gruneisen, NONE, GS_BETWEEN(0, 5), NAN),
    };
    return constants[index];
}

static int constants_used(gs_body_kind kind)
{
    if (kind == GS_BODY_JOHNSON_COOK) {
        return ALL_CONSTANTS;
    }
    return kind == GS_BODY_ELASTIC ? ELASTIC_CONSTANTS : RIGID_CONSTANTS;
}

static double value_of(const gs_solid *solid, const constant *which)
{
    double value = 0.0;
    memcpy(&value, (const char *)solid + which->offset, sizeof value);
    return value;
}

static gs_node *as_map(gs_node *node)
{
    return gs_node_kind_of(node) == GS_NODE_MAP ? node : NULL;
}

const char *gs_material_preset(gs_node *node)
{
    return as_map(node) ? gs_get_string_or(node, "preset", "") : gs_node_text(node);
}

static const preset *find_preset(const char *name)
{
    for (size_t i = 0; i < GS_COUNT_OF(presets); i++) {
        if (gs_same_name(name, presets[i].name)) {
            return &presets[i];
        }
    }
    return NULL;
}

bool gs_is_solid_material(gs_node *node)
{
    const char *name = gs_material_preset(node);
    const bool names_a_file = !as_map(node) && strpbrk(name, "./");
    if (*name && !names_a_file) {
        const char *names[GS_COUNT_OF(presets) + 5] = {"ottawa", "ottawa_dynamic", "dogs_bay",
                                                       "water"};
        for (size_t i = 0; i < GS_COUNT_OF(presets); i++) {
            names[4 + i] = presets[i].name;
        }
        gs_get_choice(node, as_map(node) ? "preset" : NULL, names);
        return find_preset(name) != NULL;
    }
    return gs_has(as_map(node), "model") || gs_has(as_map(node), "density");
}

void gs_read_solid(gs_node *node, bool has_mass, gs_body *body)
{
    gs_node *map = as_map(node);
    const preset *base = find_preset(gs_material_preset(node));
    const int usual = base ? (int)base->kind - GS_BODY_ELASTIC : 0;
    body->kind =
        (gs_body_kind)(GS_BODY_ELASTIC + gs_get_choice_or(map, "model", model_names, usual));

    if (gs_has(map, "friction")) {
        gs_reject(map, "friction", "expected it in the body, beside material");
    }

    /* Constants of a richer model are checked and dropped, so that `model` alone can change. */
    for (int i = 0; i < ALL_CONSTANTS; i++) {
        const constant c = constant_at(i);
        const bool used = i < constants_used(body->kind) &&
                          !(has_mass && c.offset == offsetof(gs_solid, density));
        const bool preset_has_it = base && i < constants_used(base->kind);
        const double fallback = preset_has_it ? value_of(&base->solid, &c) : c.fallback;
        const double value = used && isnan(fallback)
                                 ? gs_get_quantity(map, c.key, c.dimension, c.range)
                                 : gs_get_quantity_or(map, c.key, c.dimension, c.range, fallback);
        if (used) {
            memcpy((char *)&body->solid + c.offset, &value, sizeof value);
        }
    }
    if (body->kind == GS_BODY_JOHNSON_COOK &&
        body->solid.melting_temperature <= body->solid.reference_temperature) {
        gs_reject(map, "melting_temperature", "expected more than the reference temperature, %g K",
                  body->solid.reference_temperature);
    }
}

void gs_write_solid(gs_yaml *yaml, const gs_body *body)
{
    gs_yaml_string(yaml, "model", model_names[body->kind - GS_BODY_ELASTIC]);
    for (int i = 0; i < constants_used(body->kind); i++) {
        const constant c = constant_at(i);
        gs_yaml_quantity(yaml, c.key, value_of(&body->solid, &c), c.dimension);
    }
}
