#include "input.h"

#include "course.h"
#include "deformation.h"

enum { MAX_CYCLES = 10000 };

typedef enum { ISOTROPIC, OEDOMETER, TRIAXIAL, SIMPLE_SHEAR, MIXED, DEFORMATION } stage_type;

typedef struct {
    const char *key;
    gs_combination combination;
    gs_condition_kind kind;
} quantity;

/* In the order of quantity_index. */
static const quantity quantities[] = {
    {"axial_strain", GS_AXIAL, GS_STRAIN_TO},     {"radial_strain", GS_RADIAL, GS_STRAIN_TO},
    {"volumetric_strain", GS_MEAN, GS_STRAIN_TO}, {"shear_strain", GS_SHEAR, GS_STRAIN_TO},
    {"strain_y", GS_LATERAL_Y, GS_STRAIN_TO},     {"strain_z", GS_LATERAL_Z, GS_STRAIN_TO},
    {"axial_stress", GS_AXIAL, GS_STRESS_TO},     {"radial_stress", GS_RADIAL, GS_STRESS_TO},
    {"pressure", GS_MEAN, GS_STRESS_TO},          {"q", GS_DEVIATOR, GS_STRESS_TO},
    {"shear_stress", GS_SHEAR, GS_STRESS_TO},     {"stress_y", GS_LATERAL_Y, GS_STRESS_TO},
    {"stress_z", GS_LATERAL_Z, GS_STRESS_TO},
};

typedef enum {
    AXIAL_STRAIN,
    RADIAL_STRAIN,
    VOLUMETRIC_STRAIN,
    SHEAR_STRAIN,
    STRAIN_Y,
    STRAIN_Z,
    AXIAL_STRESS,
    RADIAL_STRESS,
    PRESSURE,
    DEVIATOR,
    SHEAR_STRESS,
    STRESS_Y,
    STRESS_Z,
    QUANTITY_COUNT
} quantity_index;

/* A leg whose conditions take their targets from the document: one value, or a list of them. */
typedef struct {
    gs_leg leg;
    gs_node *targets[GS_CONDITION_COUNT];
    int count;
} leg_pattern;

gs_strain_measure gs_read_strain_measure(gs_node *map, gs_strain_measure fallback)
{
    static const char *const names[] = {"engineering", "logarithmic", NULL};
    return (gs_strain_measure)gs_get_choice_or(map, "strain", names, (int)fallback);
}

gs_drainage gs_read_drainage(gs_node *map, gs_drainage fallback)
{
    static const char *const names[] = {"drained", "undrained", NULL};
    return (gs_drainage)gs_get_choice_or(map, "drainage", names, (int)fallback);
}

static double read_target(gs_node *node, const gs_condition *condition,
                          const gs_stage_reader *stage)
{
    const bool shear = condition->combination == GS_SHEAR;
    if (condition->kind == GS_STRESS_TO) {
        const double stress = gs_get_quantity(node, NULL, GS_DIM_PRESSURE, GS_ANY);
        if (stress < 0.0 && !shear && condition->combination != GS_DEVIATOR &&
            stage->drainage == GS_DRAINED) {
            gs_reject(node, NULL, "sand carries no tension; compression counts as positive");
        }
        return stress;
    }
    const gs_strain_measure measure = shear ? GS_LOGARITHMIC : stage->test->measure;
    const double written = gs_get_quantity(node, NULL, GS_DIM_NONE, GS_ANY);
    const double strain = gs_strain_to_logarithmic(measure, written);
    if (!(fabs(strain) <= (shear ? GS_LARGEST_SHEAR : GS_LARGEST_STRAIN)) ||
        fabs(written) > GS_LARGEST_SHEAR) {
        gs_reject(node, NULL,
                  "a strain of %g %% is beyond reach; a bare number is a fraction, so write "
                  "fifteen per cent as 15 %% or 0.15",
                  100.0 * written);
    }
    return strain;
}

static size_t count_targets(const gs_stage_reader *stage, const leg_pattern *pattern)
{
    size_t count = 0;
    for (int k = 0; k < GS_CONDITION_COUNT; k++) {
        gs_node *targets = pattern->targets[k];
        if (gs_node_kind_of(targets) != GS_NODE_LIST) {
            continue;
        }
        if (gs_node_count(targets) == 0) {
            gs_reject(targets, NULL, "the list is empty");
        } else if (count > 0 && gs_node_count(targets) != count) {
            gs_reject(stage->node, NULL, "the lists of one stage must be equally long");
        }
        count = gs_node_count(targets);
    }
    return count > 0 ? count : 1;
}

static void add_legs(gs_stage_reader *stage, const leg_pattern *pattern)
{
    const size_t count = count_targets(stage, pattern);
    for (size_t i = 0; i < count && gs_node_ok(stage->node); i++) {
        gs_leg leg = pattern->leg;
        leg.pacing = stage->pacing;
        for (int k = 0; k < GS_CONDITION_COUNT; k++) {
            gs_node *node = pattern->targets[k];
            if (node) {
                node = gs_node_kind_of(node) == GS_NODE_LIST ? gs_node_item(node, i) : node;
                leg.conditions[k].target = read_target(node, &leg.conditions[k], stage);
            }
        }
        gs_stage_add_leg(stage, leg);
    }
}

/* The one of `choices` that the stage gives. */
static gs_condition read_drive(const gs_stage_reader *stage, const quantity_index *choices,
                               size_t count, leg_pattern *pattern)
{
    const quantity *found = &quantities[choices[0]];
    gs_buffer keys = {0};
    int given = 0;
    for (size_t i = 0; i < count; i++) {
        const quantity *choice = &quantities[choices[i]];
        gs_buffer_printf(&keys, "%s%s", i == 0 ? "" : ", ", choice->key);
        gs_node *node = gs_find(stage->node, choice->key);
        if (node) {
            pattern->targets[0] = node;
            found = choice;
            given++;
        }
    }
    if (given != 1) {
        gs_reject(stage->node, NULL, "give exactly one of %s", gs_buffer_text(&keys));
    }
    gs_buffer_free(&keys);
    return (gs_condition){found->combination, found->kind, 0.0};
}

static gs_condition read_triaxial_hold(gs_node *node)
{
    static const char *const names[] = {"radial_stress",
                                        "mean_stress",
                                        "axial_stress",
                                        "volume",
                                        "mean_pressure",
                                        "pressure",
                                        "p",
                                        NULL};
    switch (gs_get_choice_or(node, "hold", names, 0)) {
    case 0:
        return gs_stress_held(GS_RADIAL);
    case 2:
        return gs_stress_held(GS_AXIAL);
    case 3:
        return gs_strain_to(GS_MEAN, 0.0);
    default:
        return gs_stress_held(GS_MEAN);
    }
}

static leg_pattern read_standard_stage(const gs_stage_reader *stage, stage_type type)
{
    static const quantity_index isotropic[] = {PRESSURE, VOLUMETRIC_STRAIN};
    static const quantity_index oedometer[] = {AXIAL_STRAIN, AXIAL_STRESS};
    static const quantity_index triaxial[] = {AXIAL_STRAIN, DEVIATOR, AXIAL_STRESS, RADIAL_STRAIN};
    static const quantity_index shear[] = {SHEAR_STRAIN, SHEAR_STRESS};
    static const char *const shear_holds[] = {"axial_stress", "volume", NULL};
    leg_pattern pattern = {0};
    if (type == ISOTROPIC) {
        pattern.leg = gs_leg_isotropic(read_drive(stage, isotropic, 2, &pattern));
    } else if (type == OEDOMETER) {
        pattern.leg = gs_leg_oedometer(read_drive(stage, oedometer, 2, &pattern));
    } else if (type == TRIAXIAL) {
        const gs_condition drive = read_drive(stage, triaxial, GS_COUNT_OF(triaxial), &pattern);
        pattern.leg = gs_leg_triaxial(drive, read_triaxial_hold(stage->node));
    } else {
        const gs_condition drive = read_drive(stage, shear, 2, &pattern);
        const bool keeps_volume = gs_get_choice_or(stage->node, "hold", shear_holds, 0) == 1;
        pattern.leg = gs_leg_simple_shear(drive, keeps_volume ? gs_strain_to(GS_AXIAL, 0.0)
                                                              : gs_stress_held(GS_AXIAL));
    }
    return pattern;
}

static void add_condition(leg_pattern *pattern, gs_condition condition, gs_node *targets)
{
    if (pattern->count < GS_CONDITION_COUNT) {
        pattern->leg.conditions[pattern->count] = condition;
        pattern->targets[pattern->count] = targets;
    }
    pattern->count++;
}

static leg_pattern read_mixed_stage(const gs_stage_reader *stage)
{
    leg_pattern pattern = {0};
    bool axisymmetric = true;
    bool sheared = false;
    for (int i = 0; i < QUANTITY_COUNT; i++) {
        const quantity *entry = &quantities[i];
        gs_node *node = gs_find(stage->node, entry->key);
        if (!node) {
            continue;
        }
        const bool held = gs_same_name(gs_node_text(node), "hold");
        const gs_condition_kind kind =
            held && entry->kind == GS_STRESS_TO ? GS_STRESS_HELD : entry->kind;
        add_condition(&pattern, (gs_condition){entry->combination, kind, 0.0}, held ? NULL : node);
        sheared = sheared || entry->combination == GS_SHEAR;
        axisymmetric = axisymmetric && entry->combination != GS_LATERAL_Y &&
                       entry->combination != GS_LATERAL_Z;
    }
    if (axisymmetric) {
        add_condition(&pattern, gs_strain_to(GS_LATERAL_SKEW, 0.0), NULL);
    }
    if (!sheared) {
        add_condition(&pattern, gs_strain_to(GS_SHEAR, 0.0), NULL);
    }
    if (pattern.count != GS_CONDITION_COUNT) {
        gs_reject(stage->node, NULL,
                  "give two normal stresses or strains (three if one is along y or z), and one "
                  "shear stress or strain at most");
    }
    return pattern;
}

/* 0 if the mapping has none. */
static double read_strain_rate(gs_node *map)
{
    return gs_get_quantity_or(map, "strain_rate", GS_DIM_RATE, GS_POSITIVE, 0.0);
}

/* `usual` has the test's own drainage and strain rate. */
static void read_stage(gs_node *node, const gs_leg *usual, gs_element_test *test)
{
    static const char *const types[] = {"isotropic", "oedometer",   "triaxial", "simple_shear",
                                        "mixed",     "deformation", NULL};
    const stage_type type = (stage_type)gs_get_choice(node, "type", types);
    const double own_rate = read_strain_rate(node);
    gs_stage_reader stage = {.node = node,
                             .test = test,
                             .drainage = gs_read_drainage(node, usual->drainage),
                             .pacing = {.value = own_rate > 0.0 ? own_rate : usual->pacing.value},
                             .has_own_rate = own_rate > 0.0,
                             .first_leg = test->programme.count};
    if (stage.pacing.value > 0.0) {
        stage.pacing.kind =
            type == MIXED || type == DEFORMATION ? GS_PACED_BY_STRETCH : GS_PACED_BY_DRIVE;
    }
    if (type == DEFORMATION) {
        gs_read_deformation_stage(&stage);
    } else {
        const leg_pattern pattern =
            type == MIXED ? read_mixed_stage(&stage) : read_standard_stage(&stage, type);
        if (!gs_leg_is_determinate(&pattern.leg)) {
            gs_reject(node, NULL, "its conditions depend on each other, so they do not fix a path");
        }
        const gs_combination drive = pattern.leg.conditions[0].combination;
        stage.pacing.drive = drive == GS_DEVIATOR ? GS_AXIAL : drive;
        add_legs(&stage, &pattern);
    }
    const size_t length = test->programme.count - stage.first_leg;
    const size_t cycles = (size_t)gs_get_integer_or(node, "cycles", 1, MAX_CYCLES, 1);
    if (cycles > 1 && length < 2 && type != DEFORMATION) {
        gs_reject(node, "cycles", "needs a list of targets to go between, such as [1 %%, -1 %%]");
    }
    for (size_t i = length; i < cycles * length && gs_node_ok(node); i++) {
        gs_stage_add_leg(&stage, test->programme.legs[stage.first_leg + i - length]);
    }
}

bool gs_read_element_test(gs_node *map, gs_element_test *test)
{
    *test = (gs_element_test){.measure = gs_read_strain_measure(map, GS_ENGINEERING)};
    gs_material material = {0};
    gs_read_material(gs_get(map, "material"), GS_POROSITY_REQUIRED, &material);
    test->material = material;
    test->specimen = gs_specimen_of(&material.sand, material.porosity, material.breakage);
    gs_water water;
    gs_node *fluid = gs_find(map, "pore_fluid");
    test->names_pore_fluid = gs_read_pore_fluid(fluid, &water);
    if (test->names_pore_fluid) {
        if (gs_node_kind_of(fluid) != GS_NODE_MAP || !gs_has(fluid, "thermal")) {
            water.thermal = material.sand.params.thermal;
        }
        test->specimen.fluid.water = water;
    }
    gs_pore_gas gas;
    (void)gs_read_pore_gas(map, true, &gas);
    test->specimen.saturation = gas.saturation;
    test->specimen.fluid.gas_pressure = gas.pressure;
    const gs_leg usual = {.drainage = gs_read_drainage(map, GS_DRAINED),
                          .pacing = {.value = read_strain_rate(map)}};
    gs_node *stages = gs_get_list(map, "stages");
    if (stages && gs_node_count(stages) == 0) {
        gs_reject(stages, NULL, "a test needs at least one stage");
    }
    for (size_t i = 0; i < gs_node_count(stages) && gs_node_ok(stages); i++) {
        read_stage(gs_get_map(gs_node_item(stages, i), NULL), &usual, test);
    }
    return gs_node_ok(map);
}
