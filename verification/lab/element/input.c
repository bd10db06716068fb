#include "input.h"

#include "course.h"
#include "matrix.h"

#include "toolkit/table/table.h"

#include <stdlib.h>

enum { MAX_LEGS = 100000, MAX_CYCLES = 10000 };

/* Bounds that no test comes near, and that catch "15" written for "15 %". */
static const double largest_strain = 3.0;
static const double largest_shear = 10.0;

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

typedef struct {
    gs_node *node;
    gs_element_test *test;
    gs_drainage drainage;
    size_t first_leg;
} stage_reader;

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

static void add_leg(stage_reader *stage, gs_leg leg)
{
    gs_programme *programme = &stage->test->programme;
    gs_error error;
    leg.drainage = stage->drainage;
    if (programme->count >= MAX_LEGS) {
        gs_reject(stage->node, NULL, "a test may have %d legs at most", MAX_LEGS);
    } else if ((programme->count == stage->first_leg
                    ? gs_programme_add_stage(programme, leg, &error)
                    : gs_programme_add_leg(programme, leg, &error)) != GS_OK) {
        gs_reject(stage->node, NULL, "%s", error.message);
    }
}

static double read_target(gs_node *node, const gs_condition *condition, const stage_reader *stage)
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
    if (!(fabs(strain) <= (shear ? largest_shear : largest_strain)) ||
        fabs(written) > largest_shear) {
        gs_reject(node, NULL,
                  "a strain of %g %% is beyond reach; a bare number is a fraction, so write "
                  "fifteen per cent as 15 %% or 0.15",
                  100.0 * written);
    }
    return strain;
}

static size_t count_targets(const stage_reader *stage, const leg_pattern *pattern)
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

static void add_legs(stage_reader *stage, const leg_pattern *pattern)
{
    const size_t count = count_targets(stage, pattern);
    for (size_t i = 0; i < count && gs_node_ok(stage->node); i++) {
        gs_leg leg = pattern->leg;
        for (int k = 0; k < GS_CONDITION_COUNT; k++) {
            gs_node *node = pattern->targets[k];
            if (node) {
                node = gs_node_kind_of(node) == GS_NODE_LIST ? gs_node_item(node, i) : node;
                leg.conditions[k].target = read_target(node, &leg.conditions[k], stage);
            }
        }
        add_leg(stage, leg);
    }
}

/* The one of `choices` that the stage gives. */
static gs_condition read_drive(const stage_reader *stage, const quantity_index *choices,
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

static leg_pattern read_standard_stage(const stage_reader *stage, stage_type type)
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

static leg_pattern read_mixed_stage(const stage_reader *stage)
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

/* ---- Prescribed deformation */

typedef struct {
    bool gradients; /* the matrices are F since the stage's start, not A */
    gs_mat last_gradient;
} deformation;

static void add_deformation(stage_reader *stage, deformation *path, const double entries[9],
                            size_t index)
{
    gs_mat matrix;
    for (int k = 0; k < 9; k++) {
        matrix.c[k / 3][k % 3] = entries[k];
    }
    gs_mat rate = matrix;
    if (path->gradients && !gs_matrix_rate_between(&path->last_gradient, &matrix, &rate)) {
        gs_reject(stage->node, NULL,
                  "gradient %zu is singular, inverted or half a turn from the one before",
                  index + 1);
    } else if (!(gs_mat_norm(&rate) <= largest_shear)) {
        gs_reject(stage->node, NULL, "step %zu is a strain of over %g %%; give fractions",
                  index + 1, 100.0 * largest_shear);
    } else {
        add_leg(stage, gs_leg_rate(&rate));
    }
    path->last_gradient = matrix;
}

static void read_matrix_list(stage_reader *stage, deformation *path, gs_node *list)
{
    const bool several =
        gs_node_count(list) > 0 && gs_node_kind_of(gs_node_item(list, 0)) == GS_NODE_LIST;
    const size_t count = several ? gs_node_count(list) : 1;
    for (size_t i = 0; i < count && gs_node_ok(list); i++) {
        double entries[9] = {0};
        gs_get_vector(several ? gs_node_item(list, i) : list, NULL, GS_DIM_NONE, GS_ANY, 9,
                      entries);
        add_deformation(stage, path, entries, i);
    }
}

/* Fills values[9][row_count]. */
static gs_status read_matrix_columns(const gs_table *table, deformation *path, double *values,
                                     gs_error *error)
{
    const gs_column *column = NULL;
    gs_status status = gs_table_find(table, (const char *const[]){"A11", NULL}, &column, error);
    path->gradients = column == NULL;
    const gs_column_request request = {.dimension = GS_DIM_NONE, .default_unit = ""};
    for (size_t k = 0; k < 9 && status == GS_OK; k++) {
        const gs_label name =
            gs_labelf("%c%zu%zu", path->gradients ? 'F' : 'A', k / 3 + 1, k % 3 + 1);
        status = gs_table_require(table, (const char *const[]){name.text, NULL}, &column, error);
        if (status == GS_OK) {
            status = gs_table_values(table, column, &request, values + k * table->row_count, error);
        }
    }
    return status;
}

static void read_matrix_file(stage_reader *stage, deformation *path)
{
    const gs_filename file = gs_get_path(stage->node, "file");
    gs_table table = {0};
    gs_error error = {"out of memory"};
    double *values = NULL;
    if (gs_table_load(file.text, &table, &error) == GS_OK) {
        values = calloc(9 * table.row_count + 1, sizeof *values);
    }
    if (!values || read_matrix_columns(&table, path, values, &error) != GS_OK) {
        gs_reject(stage->node, "file", "%s", error.message);
    }
    for (size_t row = 0; values && row < table.row_count && gs_node_ok(stage->node); row++) {
        double entries[9];
        for (size_t k = 0; k < 9; k++) {
            entries[k] = values[k * table.row_count + row];
        }
        add_deformation(stage, path, entries, row);
    }
    free(values);
    gs_table_free(&table);
}

static void read_deformation_stage(stage_reader *stage)
{
    gs_node *increments = gs_find_list(stage->node, "log_increment");
    gs_node *gradients = gs_find_list(stage->node, "gradient");
    const bool from_file = gs_has(stage->node, "file");
    deformation path = {.gradients = gradients != NULL, .last_gradient = gs_mat_identity()};
    if ((increments != NULL) + (gradients != NULL) + from_file != 1) {
        gs_reject(stage->node, NULL, "give exactly one of log_increment, gradient, file");
    } else if (from_file) {
        read_matrix_file(stage, &path);
    } else {
        read_matrix_list(stage, &path, gradients ? gradients : increments);
    }
}

static void read_stage(gs_node *node, gs_drainage drainage, gs_element_test *test)
{
    static const char *const types[] = {"isotropic", "oedometer",   "triaxial", "simple_shear",
                                        "mixed",     "deformation", NULL};
    const stage_type type = (stage_type)gs_get_choice(node, "type", types);
    stage_reader stage = {.node = node,
                          .test = test,
                          .drainage = gs_read_drainage(node, drainage),
                          .first_leg = test->programme.count};
    if (type == DEFORMATION) {
        read_deformation_stage(&stage);
    } else {
        const leg_pattern pattern =
            type == MIXED ? read_mixed_stage(&stage) : read_standard_stage(&stage, type);
        if (!gs_leg_is_determinate(&pattern.leg)) {
            gs_reject(node, NULL, "its conditions depend on each other, so they do not fix a path");
        }
        add_legs(&stage, &pattern);
    }
    const size_t length = test->programme.count - stage.first_leg;
    const size_t cycles = (size_t)gs_get_integer_or(node, "cycles", 1, MAX_CYCLES, 1);
    if (cycles > 1 && length < 2 && type != DEFORMATION) {
        gs_reject(node, "cycles", "needs a list of targets to go between, such as [1 %%, -1 %%]");
    }
    for (size_t i = length; i < cycles * length && gs_node_ok(node); i++) {
        add_leg(&stage, test->programme.legs[stage.first_leg + i - length]);
    }
}

bool gs_read_element_test(gs_node *map, gs_element_test *test)
{
    *test = (gs_element_test){.measure = gs_read_strain_measure(map, GS_ENGINEERING)};
    gs_material material = {0};
    gs_read_material(gs_get(map, "material"), GS_POROSITY_REQUIRED, &material);
    test->specimen = gs_specimen_of(&material.sand, material.porosity, material.breakage);
    gs_water water;
    gs_node *fluid = gs_find(map, "pore_fluid");
    test->names_pore_fluid = gs_read_pore_fluid(fluid, &water);
    if (test->names_pore_fluid) {
        if (gs_node_kind_of(fluid) != GS_NODE_MAP || !gs_has(fluid, "thermal")) {
            water.thermal = material.sand.params.thermal;
        }
        test->specimen.water = water;
    }
    const gs_drainage drainage = gs_read_drainage(map, GS_DRAINED);
    gs_node *stages = gs_get_list(map, "stages");
    if (stages && gs_node_count(stages) == 0) {
        gs_reject(stages, NULL, "a test needs at least one stage");
    }
    for (size_t i = 0; i < gs_node_count(stages) && gs_node_ok(stages); i++) {
        read_stage(gs_get_map(gs_node_item(stages, i), NULL), drainage, test);
    }
    return gs_node_ok(map);
}
