#include "scratch.h"
#include "suite.h"
#include "toolkit/yaml/material_file.h"

#include <stdlib.h>

typedef struct {
    gs_material material;
    bool saturated;
    gs_water water;
} body;

static gs_status read_body(const char *text, body *read, gs_error *error)
{
    gs_document *document = NULL;
    ck_assert_int_eq(gs_document_parse(text, scratch_path("d.yaml").text, &document, NULL), GS_OK);
    gs_node *root = gs_document_root(document);
    (void)gs_read_material(gs_get(root, "material"), GS_POROSITY_REQUIRED, &read->material);
    read->saturated = gs_read_pore_fluid(gs_find(root, "pore_fluid"), &read->water);
    const gs_status status = gs_document_finish(document, error);
    gs_document_free(document);
    return status;
}

static void assert_members(const void *object, const gs_parameter *parameters, size_t count,
                           const void *expected)
{
    for (size_t i = 0; i < count; i++) {
        const size_t at = parameters[i].offset;
        ck_assert_mem_eq((const char *)object + at, (const char *)expected + at, sizeof(double));
    }
}

static void assert_same_sand(const gs_sand_params *a, const gs_sand_params *b)
{
    assert_members(a, gs_sand_parameters(), GS_SAND_ALL_PARAMETER_COUNT, b);
    ck_assert(a->grains == b->grains && a->thermal == b->thermal);
}

START_TEST(a_preset_takes_overrides)
{
    body read;
    ck_assert_int_eq(read_body("material: {preset: Ottawa, void_ratio: 0.6, breakage: 14 %,\n"
                               "  breakage_energy: 0.4 MJ/m3, thermal: isothermal}\n",
                               &read, NULL),
                     GS_OK);
    gs_sand_params expected;
    ck_assert_int_eq(gs_sand_preset("ottawa", &expected), GS_OK);
    expected.breakage_energy = 4e5;
    expected.thermal = GS_ISOTHERMAL;
    assert_same_sand(&read.material.sand.params, &expected);
    ck_assert_double_eq_tol(read.material.porosity, 0.375, 1e-15);
    ck_assert(read.material.breakage == 0.14 && !read.saturated);
}
END_TEST

START_TEST(incompressible_grains_need_fewer_keys)
{
    body read;
    ck_assert_int_eq(
        read_body("material: {grains: incompressible, thermal: isothermal, grading_index: 0.83,\n"
                  " reference_pressure: 1 kPa, bulk_number: 16330, shear_number: 25710,\n"
                  " grain_density: 2.71 g/cm3, reference_temperature: 298, breakage_energy: 280,\n"
                  " friction: 1.65, dilation: 0.95, porosity_lower: 0.8, porosity_upper: 0.9,\n"
                  " exponent_lower: 0.26, exponent_upper: 0.21, grain_size: 0.2 mm,\n"
                  " porosity: 0.63, breakage: 0.52}\n",
                  &read, NULL),
        GS_OK);
    gs_material preset;
    ck_assert_int_eq(gs_material_load("DOGS_BAY", &preset, NULL), GS_OK);
    assert_same_sand(&read.material.sand.params, &preset.sand.params);
}
END_TEST

START_TEST(a_saved_material_comes_back_exactly)
{
    gs_material saved;
    ck_assert_int_eq(gs_material_load(_i ? "ottawa_dynamic" : "ottawa", &saved, NULL), GS_OK);
    saved.sand.params.bulk_number = 1e5 / 7.0;
    saved.sand.params.grain_size = 1e-3 / 3.0;
    saved.sand.params.thermal = GS_ISOTHERMAL;
    saved.has_porosity = true;
    saved.porosity = 1.0 / 3.0;
    saved.breakage = 0.1;
    const gs_filename path = scratch_path("fit.yaml");
    ck_assert_int_eq(gs_material_save(&saved, "a: note", path.text, NULL), GS_OK);
    /* The first release refuses keys that it does not know. */
    char *text = file_text(path.text);
    ck_assert_int_eq(strstr(text, "crack_speed") != NULL, _i);
    free(text);
    body read;
    ck_assert_int_eq(read_body("material: fit.yaml", &read, NULL), GS_OK);
    assert_same_sand(&read.material.sand.params, &saved.sand.params);
    ck_assert(read.material.porosity == saved.porosity && read.material.breakage == 0.1);

    ck_assert_int_eq(
        read_body("material: {file: fit.yaml, porosity: 0.4, friction: 1}", &read, NULL), GS_OK);
    saved.sand.params.friction = 1.0;
    assert_same_sand(&read.material.sand.params, &saved.sand.params);
    ck_assert(read.material.porosity == 0.4 && read.material.breakage == 0.1);
}
END_TEST

START_TEST(format_1_opens_whole)
{
    gs_material read;
    ck_assert_int_eq(
        gs_material_load(GS_SOURCE_DIR "/tests/common/toolkit/data/material_v1.yaml", &read, NULL),
        GS_OK);
    const gs_sand_params expected = {0.81,
                                     1000,
                                     14000.5,
                                     9000,
                                     8,
                                     2640,
                                     293,
                                     740,
                                     0.7,
                                     3600,
                                     0.9,
                                     4.2e5,
                                     1.1,
                                     0.2,
                                     0.32,
                                     0.46,
                                     0.23,
                                     0.18,
                                     0.00025,
                                     GS_COMPRESSIBLE,
                                     GS_ISOTHERMAL,
                                     GS_SAND_EDITION,
                                     0,
                                     0,
                                     0.279,
                                     0,
                                     0};
    assert_same_sand(&read.sand.params, &expected);
    ck_assert(read.has_porosity && read.porosity == 0.36 && read.breakage == 0.1);
}
END_TEST

#define SAND "material: {preset: ottawa, porosity: 0.37}\n"

START_TEST(water_is_a_name_or_changes_to_it)
{
    body read;
    gs_water expected = gs_water_preset();
    ck_assert_int_eq(read_body(SAND "pore_fluid: none", &read, NULL), GS_OK);
    ck_assert(!read.saturated);
    ck_assert_int_eq(read_body(SAND "pore_fluid: Water", &read, NULL), GS_OK);
    ck_assert(read.saturated);
    assert_members(&read.water, gs_water_parameters(), GS_WATER_PARAMETER_COUNT, &expected);

    expected.viscosity = 1e-3 / 3.0;
    expected.cavitation = GS_CAVITATION_HOLD;
    gs_yaml yaml = {0};
    gs_buffer_add(&yaml.out, SAND);
    gs_yaml_begin_map(&yaml, "pore_fluid");
    gs_write_pore_fluid(&yaml, &expected);
    gs_yaml_end(&yaml);
    ck_assert_int_eq(read_body(gs_buffer_text(&yaml.out), &read, NULL), GS_OK);
    assert_members(&read.water, gs_water_parameters(), GS_WATER_PARAMETER_COUNT, &expected);
    ck_assert(read.saturated && read.water.cavitation == GS_CAVITATION_HOLD);
    gs_buffer_free(&yaml.out);
}
END_TEST

static const char *const mistakes[][2] = {
    {"material: {preset: otawa}", "did you mean 'ottawa'?"},
    {"material: ottawa", "material.porosity: missing"},
    {"material: granite", "expected ottawa, ottawa_dynamic, dogs_bay or a material file"},
    {"material: {porosity: 0.3}", "material.grading_index: missing"},
    {"material: {preset: ottawa, porosty: 0.3}", "porosty: unknown key; did you mean 'porosity'"},
    {"material: {preset: ottawa, porosity: 37}", "above 0 and below 1"},
    {"material: {preset: ottawa, porosity: 0.3, void_ratio: 0.5}", "not both"},
    {"material:\n  preset: ottawa\n  porosity: 0.3\n  friction: 3\n", ":4: material.friction: "},
    {"material: {preset: dogs_bay, porosity: 0.6, grains: compressible}", "material.grain_"},
    {"material: {preset: ottawa_dynamic, porosity: 0.4, grain_size: 0}", "crack_speed: needs a"},
    {"material: {preset: ottawa, porosity: 0.4, standoff: -1}", "material.standoff: "},
    {"material: {file: absent.yaml}", "absent.yaml: cannot open"},
    {"material: {file: newer.yaml}", "newer.yaml:1: format_version: this file has format 2"},
    {"material: {file: cycle.yaml}", "cycle.yaml:2: file: unknown key"},
    {SAND "pore_fluid: oil", "expected water or none"},
    {SAND "pore_fluid: {density: -1}", ":2: pore_fluid.density: "},
};

START_TEST(mistakes_are_named)
{
    (void)scratch_file("newer.yaml", "format_version: 2\nshape: round\n");
    (void)scratch_file("cycle.yaml", "preset: ottawa\nfile: cycle.yaml\n");
    body read;
    gs_error error;
    ck_assert_int_eq(read_body(mistakes[_i][0], &read, &error), GS_BAD_INPUT);
    assert_contains(error.message, mistakes[_i][1]);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("material", &tests);
    tcase_add_test(tests, a_preset_takes_overrides);
    tcase_add_test(tests, incompressible_grains_need_fewer_keys);
    tcase_add_loop_test(tests, a_saved_material_comes_back_exactly, 0, 2);
    tcase_add_test(tests, format_1_opens_whole);
    tcase_add_test(tests, water_is_a_name_or_changes_to_it);
    tcase_add_loop_test(tests, mistakes_are_named, 0, GS_COUNT_OF(mistakes));
    return suite;
}
