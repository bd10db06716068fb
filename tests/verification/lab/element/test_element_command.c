/* grainshock-lab test, from its YAML file to result.csv. */
#include "command_run.h"

#include "lab/commands.h"

#include <math.h>

static command_run run_yaml(const char *name, const char *rest)
{
    gs_buffer text = {0};
    gs_buffer_printf(&text, "material: {preset: ottawa, porosity: 0.35, thermal: isothermal}\n%s\n",
                     rest);
    const gs_filename path =
        scratch_file(gs_labelf("lab_%s.yaml", name).text, gs_buffer_text(&text));
    gs_buffer_free(&text);
    return run_command(gs_test_command, name, path.text, NULL);
}

static double last_of(const command_run *run, const char *column)
{
    gs_table table = load_output(run, "result.csv");
    const double value = column_of(&table, column)[table.row_count - 1];
    gs_table_free(&table);
    return value;
}

/* The expected values are from a separate small-step integration of the model. */
START_TEST(examples_match_the_reference)
{
    command_run run =
        run_command(gs_test_command, "triaxial", EXAMPLE("element/triaxial.yaml"), NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_str_eq(run.messages, "");
    assert_within(last_of(&run, "stage_axial_strain"), 0.15, 1e-9);
    assert_within(last_of(&run, "q"), 1.3096e7, 0.01);
    assert_within(last_of(&run, "stage_volumetric_strain"), 0.022158, 0.01);
    ck_assert_double_eq_tol(last_of(&run, "breakage"), 0.7458, 0.005);
    ck_assert(gs_file_exists(gs_filename_join(run.out.text, "report.html").text));

    run = run_command(gs_test_command, "dogs_bay", EXAMPLE("element/overconsolidated.yaml"), NULL);
    assert_within(last_of(&run, "q"), 2.8695e5, 0.01);
    assert_within(last_of(&run, "void_ratio"), 1.442, 0.01);
}
END_TEST

START_TEST(other_examples_meet_their_conditions)
{
    command_run run =
        run_command(gs_test_command, "cycles", EXAMPLE("element/undrained_cycles.yaml"), NULL);
    ck_assert_double_eq(last_of(&run, "leg"), 11.0);
    assert_within(last_of(&run, "shear_strain"), -0.01, 1e-9);
    assert_within(last_of(&run, "axial_stress"), 3e5, 1e-3);
    ck_assert_double_gt(last_of(&run, "pore_pressure"), 1e5);

    run = run_command(gs_test_command, "plane", EXAMPLE("element/plane_strain.yaml"), NULL);
    assert_within(last_of(&run, "stress_y"), 1e6, 1e-3);
    ck_assert_double_gt(last_of(&run, "stress_z"), 1.2e6);
}
END_TEST

START_TEST(incompressible_grains_warn_as_the_pores_close)
{
    const char *path = EXAMPLE("element/oedometer.yaml");
    command_run run = run_command(gs_test_command, "oedometer", path, NULL);
    ck_assert_str_eq(run.messages, "");
    ck_assert_double_gt(last_of(&run, "porosity"), 0.1);
    run = run_command(gs_test_command, "oedometer", path, "material.grains=incompressible");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.messages, "warning: the porosity reaches zero");
}
END_TEST

/* Three ways to say that the specimen ends at 0.9 of its length. */
START_TEST(strain_measures_and_gradients_agree)
{
    const command_run engineering =
        run_yaml("engineering", "stages: [{type: oedometer, axial_strain: [4 %, 10 %]}]");
    const command_run logarithmic =
        run_yaml("logarithmic",
                 "strain: logarithmic\nstages: [{type: oedometer, axial_strain: 0.105360516}]");
    scratch_file(
        "lab_history.csv",
        "F11,F12,F13,F21,F22,F23,F31,F32,F33\n0.97,0,0,0,1,0,0,0,1\n0.9,0,0,0,1,0,0,0,1\n");
    const command_run gradient =
        run_yaml("gradient", "stages: [{type: deformation, file: lab_history.csv}]");
    assert_within(last_of(&engineering, "axial_strain"), 0.1, 1e-9);
    assert_within(last_of(&gradient, "axial_strain"), 0.1, 1e-9);
    assert_within(last_of(&logarithmic, "axial_strain"), -log(0.9), 1e-7);
    assert_within(last_of(&logarithmic, "axial_stress"), last_of(&engineering, "axial_stress"),
                  1e-3);
    assert_within(last_of(&gradient, "axial_stress"), last_of(&engineering, "axial_stress"), 1e-3);
}
END_TEST

START_TEST(a_test_that_stops_keeps_its_results)
{
    const command_run run = run_yaml(
        "stops", "stages: [{type: isotropic, pressure: 1 MPa}, {type: triaxial, q: -2 MPa}]");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.messages, "q cannot reach -2 MPa");
    ck_assert_double_lt(last_of(&run, "q"), -5e5);
}
END_TEST

START_TEST(an_unconfined_specimen_gets_a_warning)
{
    assert_contains(
        run_yaml("unconfined", "stages: [{type: triaxial, axial_strain: 1 %}]").messages,
        "carries no stress in stage 1");
}
END_TEST

/* Rows of the cases fast_oedometer_3e5 and path_oedometer_adiabatic. */
START_TEST(a_strain_rate_brings_in_the_rate_terms)
{
    const char *path = EXAMPLE("element/kolsky_bar.yaml");
    command_run run = run_command(gs_test_command, "fast", path, "strain_rate=3e5");
    ck_assert_str_eq(run.messages, "");
    assert_within(last_of(&run, "axial_stress"), 1.5342e9, 0.005);
    assert_within(last_of(&run, "time"), -log(0.75) / 3e5, 1e-6);
    assert_within(last_of(&run, "strain_rate"), 3e5, 1e-6);
    run = run_command(gs_test_command, "slow", path, "strain_rate=0.1");
    assert_within(last_of(&run, "axial_stress"), 4.5917e8, 0.005);
}
END_TEST

/* Each type of stage has a strain whose rate is meant. */
START_TEST(a_stage_takes_its_strain_over_its_rate)
{
    const command_run run =
        run_yaml("rates", "strain: logarithmic\nstrain_rate: 2\nstages:\n"
                          "- {type: isotropic, volumetric_strain: 0.02}\n"
                          "- {type: triaxial, axial_strain: [0.01, 0], strain_rate: 0.1}\n"
                          "- {type: simple_shear, shear_strain: 0.06}\n"
                          "- {type: deformation, log_increment: [0.003,0,0, 0,-0.004,0, 0,0,0]}");
    assert_within(last_of(&run, "time"), 0.02 / 2 + 0.02 / 0.1 + 0.06 / 2 + 0.005 / 2, 1e-6);
}
END_TEST

/* The radial stress is held while the strength jumps up, and then falls back. */
START_TEST(a_triaxial_test_follows_steps_of_the_rate)
{
    static const char *const rates[] = {"", ", strain_rate: 1e5"};
    double q[2][2];
    for (int k = 0; k < 4; k++) {
        gs_buffer text = {0};
        gs_buffer_printf(&text,
                         "material: {preset: ottawa_dynamic, porosity: 0.37}\n"
                         "stages: [{type: isotropic, pressure: 1 MPa},\n"
                         " {type: triaxial, axial_strain: 0.02%s},\n"
                         " {type: triaxial, axial_strain: 0.001%s}]",
                         rates[k / 2], rates[k % 2]);
        const gs_filename path = scratch_file("lab_steps.yaml", gs_buffer_text(&text));
        gs_buffer_free(&text);
        const command_run run = run_command(gs_test_command, "steps", path.text, NULL);
        ck_assert_int_eq(run.status, 0);
        assert_within(last_of(&run, "radial_stress"), 1e6, 1e-3);
        q[k / 2][k % 2] = last_of(&run, "q");
    }
    assert_within(q[1][0], q[0][0], 0.02);
    ck_assert_double_gt(q[0][1], 1.1 * q[0][0]);
}
END_TEST

START_TEST(a_pause_lets_the_stress_fall_back)
{
    scratch_file("lab_pause.csv", "A11,A12,A13,A21,A22,A23,A31,A32,A33,duration [us]\n"
                                  "-0.1,0,0,0,0,0,0,0,0,1\n0,0,0,0,0,0,0,0,0,0\n"
                                  "0,0,0,0,0,0,0,0,0,5\n");
    const gs_filename path =
        scratch_file("lab_pause.yaml", "material: {preset: ottawa_dynamic, porosity: 0.37}\n"
                                       "stages: [{type: deformation, file: lab_pause.csv}]");
    const command_run run = run_command(gs_test_command, "pause", path.text, NULL);
    gs_table table = load_output(&run, "result.csv");
    const double *stress = column_of(&table, "axial_stress") + table.row_count - 3;
    assert_within(stress[1], stress[0], 1e-9);
    ck_assert_double_lt(stress[2], 0.5 * stress[0]);
    gs_table_free(&table);
    assert_within(last_of(&run, "time"), 6e-6, 1e-9);
}
END_TEST

/* A row of the case moist_oedometer; and no water is dry sand. */
START_TEST(moist_sand)
{
    const char *path = EXAMPLE("element/moist_oedometer.yaml");
    command_run run = run_command(gs_test_command, "moist", path, NULL);
    ck_assert_str_eq(run.messages, "");
    assert_within(last_of(&run, "pore_pressure"), 3.2631e8, 0.01);
    assert_within(last_of(&run, "saturation"), 0.99915, 1e-4);
    run = run_command(gs_test_command, "no_water", path, "saturation=0");
    ck_assert_double_eq(last_of(&run, "pore_pressure"), 0.0);
    assert_within(last_of(&run, "axial_stress"), 8.9415e7, 0.005);
}
END_TEST

static const char *const doubts[][2] = {
    {"strain_rate=1e6", "without rate terms the model holds up to"},
    {"strain_rate=1e3", "no time to leave"},
    {"material.crack_speed=1000", "no stage has a strain_rate"},
    {"saturation=0.5", "saturation has no effect"},
};

START_TEST(warnings_suit_the_terms_that_are_on)
{
    const char *path = EXAMPLE("element/oedometer.yaml");
    assert_contains(run_command(gs_test_command, "doubt", path, doubts[_i][0]).messages,
                    doubts[_i][1]);
}
END_TEST

static const char *const mistakes[][2] = {
    {"stages: [{type: oedometer, axial_strain: 1 %, strain_rate: 0}]", "strain_rate"},
    {"saturation: 80\nstages: [{type: oedometer, axial_strain: 1 %}]", "saturation"},
    {"gas_pressure: 0\nstages: [{type: oedometer, axial_strain: 1 %}]", "gas_pressure"},
    {"stages: []", "at least one stage"},
    {"stages: [{type: triaxial}]", "exactly one of axial_strain, q"},
    {"stages: [{type: oedometer, axial_strain: 1 %, axial_stress: 1 MPa}]", "exactly one of"},
    {"stages: [{type: triaxial, axial_strain: 15}]", "15 %"},
    {"stages: [{type: oedometer, axial_strain: 100 %}]", "beyond reach"},
    {"stages: [{type: isotropic, pressure: -1 MPa}]", "no tension"},
    {"stages: [{type: isotropic, pressure: 1 mm}]", "pressure"},
    {"stages: [{type: isotropic, pressure: 1 MPa, drainge: undrained}]", "drainage"},
    {"stages: [{type: triaxial, q: 1 MPa, cycles: 3}]", "list of targets"},
    {"stages: [{type: triaxial, axial_stress: 1 MPa, hold: axial_stress}]", "depend on each other"},
    {"stages: [{type: mixed, q: 1 MPa}]", "two normal"},
    {"stages: [{type: mixed, q: [1, 2], pressure: [1, 2, 3]}]", "equally long"},
    {"stages: [{type: deformation, gradient: [-1, 0, 0, 0, 1, 0, 0, 0, 1]}]", "inverted"},
    {"stages: [{type: deformation, file: lab_absent.csv}]", "lab_absent.csv"},
};

START_TEST(mistakes_are_named)
{
    const command_run run = run_yaml("mistake", mistakes[_i][0]);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.messages, mistakes[_i][1]);
    assert_contains(run.messages, "lab_mistake.yaml:2");
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("test command", &tests);
    tcase_add_test(tests, examples_match_the_reference);
    tcase_add_test(tests, other_examples_meet_their_conditions);
    tcase_add_test(tests, incompressible_grains_warn_as_the_pores_close);
    tcase_add_test(tests, strain_measures_and_gradients_agree);
    tcase_add_test(tests, a_test_that_stops_keeps_its_results);
    tcase_add_test(tests, an_unconfined_specimen_gets_a_warning);
    tcase_add_test(tests, a_strain_rate_brings_in_the_rate_terms);
    tcase_add_test(tests, a_stage_takes_its_strain_over_its_rate);
    tcase_add_test(tests, a_triaxial_test_follows_steps_of_the_rate);
    tcase_add_test(tests, a_pause_lets_the_stress_fall_back);
    tcase_add_test(tests, moist_sand);
    tcase_add_loop_test(tests, warnings_suit_the_terms_that_are_on, 0, GS_COUNT_OF(doubts));
    tcase_add_loop_test(tests, mistakes_are_named, 0, GS_COUNT_OF(mistakes));
    return suite;
}
