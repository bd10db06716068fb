/* grainshock-lab verify, as its users meet it. */
#include "lab/commands.h"
#include "scratch.h"
#include "suite.h"

#include <stdlib.h>

#define PLUGIN GS_BINARY_DIR "/lib/libgrainshock_umat.so"
#define CASES  GS_SOURCE_DIR "/verification/cases"

/* Run with these arguments, and expect this exit status. */
#define VERIFY(status, ...) verify(status, (const char *[]){__VA_ARGS__, NULL})

static gs_filename in_scratch(const char *name)
{
    return gs_filename_join(GS_BINARY_DIR "/tests/scratch/verify", name);
}

static void write_scratch(const char *name, const char *text)
{
    const gs_filename path = in_scratch(name);
    ck_assert_int_eq(gs_make_directories(gs_filename_beside(path.text, ".").text, NULL), GS_OK);
    ck_assert_int_eq(gs_write_file(path.text, text, strlen(text), NULL), GS_OK);
}

static bool file_holds(const char *name, const char *part)
{
    char *text = file_text(in_scratch(name).text);
    const bool found = strstr(text, part) != NULL;
    free(text);
    return found;
}

static void expect_in(const char *name, const char *part)
{
    ck_assert_msg(file_holds(name, part), "%s lacks \"%s\"", in_scratch(name).text, part);
}

/* Check runs each test in a process of its own, so the streams need not be put back. */
static void verify(int status, const char *const *arguments)
{
    gs_filename words[16] = {{"verify"}, {"--out"}, in_scratch("out")};
    char *argv[16] = {words[0].text, words[1].text, words[2].text};
    int argc = 3;
    for (; *arguments; arguments++, argc++) {
        words[argc] = gs_filename_join("", *arguments);
        argv[argc] = words[argc].text;
    }
    write_scratch("stdout", "");
    (void)remove(in_scratch("out/junit.xml").text);
    ck_assert_ptr_nonnull(freopen(in_scratch("stdout").text, "w", stdout));
    ck_assert_ptr_nonnull(freopen(in_scratch("stderr").text, "w", stderr));
    const int got = gs_verify_command(argc, argv);
    (void)fflush(NULL);
    ck_assert_msg(got == status, "status %d; see %s", got, in_scratch("stderr").text);
    ck_assert(status != 2 || !gs_file_exists(in_scratch("out/junit.xml").text));
}

START_TEST(a_pass_leaves_a_table_a_report_and_junit)
{
    VERIFY(0, "water_*", "water_pressure", "dogs_bay_breakage");
    expect_in("stdout", "2 passed, 0 missed, 1 only shown");
    expect_in("stdout", "Validation:");
    expect_in("out/junit.xml", "name=\"verification\" tests=\"2\" failures=\"0\"");
    expect_in("out/junit.xml", "name=\"validation\" tests=\"1\"");
    expect_in("out/report.html", "data:image/png;base64");
    expect_in("out/comparison.csv", "water_hugoniot,shock_speed,2,shock_speed,1795.4,1795.");
}
END_TEST

static const char *const parameters[] = {"grading_index",      "bulk_number",
                                         "breakage_energy",    "friction",
                                         "dilation",           "grain_exponent",
                                         "grain_sound_speed",  "hugoniot_slope",
                                         "porosity_lower",     "porosity_upper",
                                         "exponent_lower",     "exponent_upper",
                                         "water.bulk_modulus", "water.stiffening_modulus"};

/* Four cases of the default set are enough. They pass in the last round, which changes nothing. */
START_TEST(two_per_cent_in_any_parameter_is_a_miss)
{
    const bool changed = _i < 2 * (int)GS_COUNT_OF(parameters);
    const gs_label scale =
        gs_labelf("%s=%g", parameters[changed ? _i / 2 : 0], changed ? 0.98 + 0.04 * (_i % 2) : 1);
    VERIFY(changed, "path_unload_reload", "path_dense_dilation", "solid_grains", "water_pressure",
           "--scale", scale.text);
    ck_assert(file_holds("out/junit.xml", "<failure") == changed);
    ck_assert(!file_holds("out/junit.xml", "<error"));
    expect_in("out/report.html", scale.text);
}
END_TEST

/* The slowest rate that the paper claims. Each sand keeps its own parameters. */
START_TEST(the_rate_terms_leave_slow_tests_alone)
{
    VERIFY(0, "path_*", "*_triaxial", "*_oedometer", "--set", "strain_rate=0.1", "--set",
           "material.crack_speed=1000", "--set", "material.inertial_friction=0.45");
}
END_TEST

START_TEST(the_element_tests_pass_through_the_plugin)
{
    VERIFY(0, "--plugin", PLUGIN);
    expect_in("stdout", "18 passed, 0 missed");
    VERIFY(1, "--plugin", PLUGIN, "water_pressure");
    expect_in("stdout", "a plugin runs element tests only");
}
END_TEST

START_TEST(a_wrong_plugin_is_caught)
{
    VERIFY(1, "--plugin", GS_WRONG_PLUGIN, "path_oedometer");
    expect_in("out/junit.xml", "<failure");
    VERIFY(2, "--plugin", GS_BINARY_DIR "/lib/libgrainshock.so");
    expect_in("stderr", "has no umat_");
    VERIFY(2, "--plugin", "absent.so");
    expect_in("stderr", "cannot load the plugin");
}
END_TEST

static const char *const own_head = "title: <b>Mine</b> & more\nsource: p = c K^2 e^2/4\n"
                                    "kind: element\ninput: test.yaml\nexpected: table.csv\n";

static gs_filename own_case(const char *tail, const char *table)
{
    gs_buffer text = {0};
    gs_buffer_printf(&text, "%s%s\n", own_head, tail);
    write_scratch("own/<mine>/case.yaml", gs_buffer_text(&text));
    gs_buffer_free(&text);
    write_scratch("own/<mine>/table.csv", table);
    write_scratch("own/<mine>/test.yaml",
                  "material: {preset: ottawa, porosity: 0.37, grains: incompressible}\n"
                  "stages: [{type: isotropic, volumetric_strain: 0.2 %}]\n");
    return in_scratch("own/<mine>");
}

static const char *const own_checks = "match: volumetric_strain\n"
                                      "checks: [{quantity: p, relative: 1 %}]";

START_TEST(a_user_adds_a_case_without_code)
{
    const gs_filename folder =
        own_case(own_checks, "Volumetric strain [%];p [kPa]\r\n0,1;37,06\r\n0,2;148,2\r\n");
    VERIFY(0, folder.text);
    expect_in("out/report.html", "&lt;b&gt;Mine");
    expect_in("out/junit.xml", "&lt;mine&gt;");
    VERIFY(0, in_scratch("own").text);
    VERIFY(1, folder.text, "--set", "material.breakage=0.1");
    expect_in("stdout", "MISSED");
}
END_TEST

START_TEST(a_row_that_the_run_never_reaches_is_no_pass)
{
    VERIFY(1, own_case(own_checks, "volumetric_strain,p\n0.001,37060\n0.5,1e9\n").text);
    expect_in("stdout", "table.csv:3: the run does not come to volumetric_strain = 0.5");
    expect_in("out/junit.xml", "<error");
    VERIFY(2, own_case(own_checks, "volumetric_strain,p\n0.001,37060\n,1e9\n").text);
    expect_in("stderr", "table.csv:3: expected a value of volumetric_strain");
}
END_TEST

START_TEST(an_absent_warning_is_a_miss)
{
    VERIFY(1, "pores_close", "--set", "material.grains=compressible");
    expect_in("out/junit.xml", "absent");
}
END_TEST

static const struct {
    const char *tail, *message;
} faults[] = {
    {"checks: []", "at least one check"},
    {"checks: [{quantity: p}]", "case.yaml:6: checks[0]: expected one of relative"},
    {"checks: [{quantity: q, relative: 1 %}]", "table.csv"},
    {"checks: [{quantity: pp, column: p, relative: 1 %}]", "'pp' is not among the computed"},
    {"checks: [{quantity: p, absolute: lots}]", "expected a positive number"},
    {"checks: [{quantity: p, relative: 1 %, where: {p: 3}}]", "too few rows"},
    {"checks: [{quantity: p, relative: 1 %}]\nplot: []", "plots"},
    {"checks: [{quantity: p, relative: 1 %}]\nformat: 2", "newer Grainshock"},
    {"checks: [{quantity: p, relative: 1 %}]\nvary: {material.porosity: p}", "porosity"},
};

START_TEST(a_faulty_case_is_refused_before_anything_runs)
{
    VERIFY(2, "water_pressure", own_case(faults[_i].tail, "p\n148200\n").text);
    expect_in("stderr", faults[_i].message);
    ck_assert(!file_holds("stdout", "water_pressure"));
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    VERIFY(2, "no_such_case");
    expect_in("stderr", "'no_such_case' is neither");
    VERIFY(2, "--scale", "stiffness=2");
    expect_in("stderr", "no such parameter");
    VERIFY(2, "path_oedometer", "--scale", "friction=9");
    expect_in("stderr", "friction");
    VERIFY(2, "--threads", "0");
    VERIFY(2, "--fast");
    VERIFY(2, "--set");
}
END_TEST

/* The stress rises ever faster, then more slowly while grains crush, then faster again. */
START_TEST(the_oedometer_shows_three_stages)
{
    write_scratch("stages/table.csv",
                  "axial_strain,axial_modulus\n0.003,1\n0.02,1\n0.08,1\n0.3,1\n");
    write_scratch("stages/case.yaml",
                  "title: Stages\nsource: none\npurpose: validation\nkind: element\n"
                  "input: " CASES "/path_oedometer/input.yaml\nexpected: table.csv\n"
                  "match: axial_strain\nchecks: [{quantity: axial_modulus}]\n");
    VERIFY(0, in_scratch("stages").text);
    char *text = file_text(in_scratch("out/comparison.csv").text);
    const char *const before_value = "axial_modulus,1,";
    double modulus[4];
    char *at = text;
    for (int k = 0; k < 4; k++) {
        at = strstr(at, before_value);
        ck_assert_ptr_nonnull(at);
        modulus[k] = strtod(at + strlen(before_value), &at);
    }
    free(text);
    ck_assert_double_gt(modulus[1], 2 * modulus[0]);
    ck_assert_double_lt(modulus[2], modulus[1] / 2);
    ck_assert_double_gt(modulus[3], 10 * modulus[2]);
}
END_TEST

/* Cells of 1.5 mm only show that the set runs; they stop the sphere far too early. */
START_TEST(the_shots_are_a_set_of_their_own)
{
    VERIFY(0, "--list", "default");
    ck_assert(!file_holds("stdout", "shots"));
    VERIFY(1, "shots", "--threads", "1", "--set", "grid={cell_size: 1.5 mm, growth: 1.5}");
    expect_in("out/junit.xml", "name=\"validation\" tests=\"3\" failures=\"2\" errors=\"0\"");
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("verify", &tests);
    tcase_add_test(tests, a_pass_leaves_a_table_a_report_and_junit);
    tcase_add_loop_test(tests, two_per_cent_in_any_parameter_is_a_miss, 0,
                        2 * GS_COUNT_OF(parameters) + 1);
    tcase_add_test(tests, the_rate_terms_leave_slow_tests_alone);
    tcase_add_test(tests, the_element_tests_pass_through_the_plugin);
    tcase_add_test(tests, a_wrong_plugin_is_caught);
    tcase_add_test(tests, a_user_adds_a_case_without_code);
    tcase_add_test(tests, a_row_that_the_run_never_reaches_is_no_pass);
    tcase_add_test(tests, an_absent_warning_is_a_miss);
    tcase_add_loop_test(tests, a_faulty_case_is_refused_before_anything_runs, 0,
                        GS_COUNT_OF(faults));
    tcase_add_test(tests, bad_arguments_are_named);
    tcase_add_test(tests, the_oedometer_shows_three_stages);
    tcase_add_test(tests, the_shots_are_a_set_of_their_own);
    return suite;
}
