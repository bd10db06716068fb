/* grainshock-lab fit, on synthetic data from sands that it is not told. */
#include "command_run.h"

#include "lab/commands.h"
#include "toolkit/yaml/material_file.h"

#include <stdlib.h>

static gs_sand_params fitted(const command_run *run)
{
    ck_assert_msg(run->status == 0, "%s", run->messages);
    gs_material material;
    ck_assert_int_eq(
        gs_material_load(gs_filename_join(run->out.text, "material.yaml").text, &material, NULL),
        GS_OK);
    return material.sand.params;
}

/* Uniform, with a standard deviation of 1 %. */
static double noisy(double value, unsigned short seed[3])
{
    return value * (1.0 + 0.01 * sqrt(12.0) * (erand48(seed) - 0.5));
}

/* Write lab_NAME.csv from the last stage of an element test. */
static void synthesise(const char *name, const char *material, const char *stages, bool triaxial)
{
    gs_buffer text = {0};
    gs_buffer_printf(&text, "material: {%s}\nstages: [%s]\n", material, stages);
    const command_run run =
        run_command(gs_test_command, "source",
                    scratch_file("lab_source.yaml", gs_buffer_text(&text)).text, NULL);
    ck_assert_msg(run.status == 0, "%s", run.messages);
    gs_buffer_free(&text);

    gs_table table = load_output(&run, "result.csv");
    const double *stage = column_of(&table, "stage");
    unsigned short seed[3] = {1, 2, (unsigned short)name[0]};
    gs_buffer_printf(&text, "axial strain [-],%s [Pa],volumetric strain [-],pore pressure [Pa]\n",
                     triaxial ? "q" : "axial stress");
    for (size_t row = 0; row < table.row_count; row += 3) {
        const char *const names[] = {"stage_axial_strain", triaxial ? "q" : "axial_stress",
                                     "stage_volumetric_strain", "pore_pressure"};
        for (size_t k = 0; k < GS_COUNT_OF(names) && stage[row] == stage[table.row_count - 1];
             k++) {
            gs_buffer_printf(&text, "%.6g%c", noisy(column_of(&table, names[k])[row], seed),
                             k < 3 ? ',' : '\n');
        }
    }
    scratch_file(gs_labelf("lab_%s.csv", name).text, gs_buffer_text(&text));
    gs_buffer_free(&text);
    gs_table_free(&table);
}

static command_run fit(const char *name, const char *yaml)
{
    return run_command(gs_fit_command, name, scratch_file("lab_fit.yaml", yaml).text, NULL);
}

START_TEST(the_recovery_example_finds_its_sand)
{
    const command_run run =
        run_command(gs_fit_command, "recovery", EXAMPLE("recovery/fit.yaml"), NULL);
    const gs_sand_params params = fitted(&run);
    ck_assert_str_eq(run.messages, "");
    const double truth[] = {21000, 7, 2e5, 1.25, 0.35};
    const double found[] = {params.bulk_number, params.grain_exponent, params.breakage_energy,
                            params.friction, params.dilation};
    gs_table table = load_output(&run, "parameters.csv");
    for (size_t k = 0; k < GS_COUNT_OF(truth); k++) {
        const double uncertainty = column_of(&table, "uncertainty")[k];
        assert_within(found[k], truth[k], 0.05);
        ck_assert_double_eq_tol(found[k], truth[k], 4.0 * uncertainty);
        ck_assert_double_lt(uncertainty, 0.02 * truth[k]);
    }
    gs_table_free(&table);
}
END_TEST

START_TEST(all_kinds_of_test_fit_together)
{
    const command_run run =
        run_command(gs_fit_command, "calibration", EXAMPLE("calibration/fit.yaml"), NULL);
    const gs_sand_params params = fitted(&run);
    ck_assert_str_eq(run.messages, "");
    ck_assert_int_eq(params.thermal, GS_ADIABATIC);
    assert_within(params.bulk_number, 11000, 0.05);
    assert_within(params.shear_number, 9500, 0.05);
    assert_within(params.grain_exponent, 8, 0.05);
    assert_within(params.breakage_energy, 1.5e5, 0.05);
    assert_within(params.friction, 1.25, 0.05);
    assert_within(params.dilation, 0.4, 0.05);
    assert_within(params.porosity_lower, 0.34, 0.05);
    assert_within(params.porosity_upper, 0.48, 0.05);
}
END_TEST

#define WEAK_SAND                                                                                  \
    "preset: dogs_bay, bulk_number: 9000, breakage_energy: 1500, friction: 1.45, dilation: 0.6, "  \
    "breakage: 0.5, "

/* E_c starts 300 times too high. One test has a loop of unloading, and one is undrained. */
START_TEST(a_weak_carbonate_sand_is_found_from_far_away)
{
    synthesise("a", WEAK_SAND "porosity: 0.66",
               "{type: oedometer, axial_stress: [2 MPa, 50 kPa, 8 MPa]}", false);
    synthesise("b", WEAK_SAND "porosity: 0.62",
               "{type: isotropic, pressure: 50 kPa}, {type: triaxial, axial_strain: 15 %}", true);
    synthesise("c", WEAK_SAND "porosity: 0.64",
               "{type: isotropic, pressure: 500 kPa}, {type: triaxial, axial_strain: 5 %, "
               "drainage: undrained}",
               true);
    const command_run run =
        fit("weak", "material: {preset: dogs_bay, bulk_number: 25000, breakage_energy: 5e5, "
                    "friction: 1, dilation: 0.1, breakage: 0.5}\n"
                    "tests:\n"
                    "- {type: oedometer, file: lab_a.csv, porosity: 0.66, seating_stress: 0}\n"
                    "- {type: triaxial, file: lab_b.csv, porosity: 0.62, cell_pressure: 50 kPa}\n"
                    "- {type: triaxial, file: lab_c.csv, porosity: 0.64, cell_pressure: 500 kPa, "
                    "drainage: undrained}\n");
    const gs_sand_params params = fitted(&run);
    ck_assert_str_eq(run.messages, "");
    assert_within(params.bulk_number, 9000, 0.05);
    assert_within(params.breakage_energy, 1500, 0.05);
    assert_within(params.friction, 1.45, 0.05);
    assert_within(params.dilation, 0.6, 0.05);
}
END_TEST

#define GENTLE_TEST                                                                                \
    "tests: [{type: oedometer, file: lab_gentle.csv, porosity: 0.36, seating_stress: 0}]\n"

START_TEST(what_the_data_cannot_show_is_said_and_kept)
{
    synthesise("gentle", "preset: ottawa, bulk_number: 10000, breakage_energy: 2e6, porosity: 0.36",
               "{type: oedometer, axial_stress: 200 kPa}", false);
    command_run run = fit("gentle", "material: {preset: ottawa}\nfit: [bulk_number, "
                                    "breakage_energy, heat_capacity]\n" GENTLE_TEST);
    const gs_sand_params params = fitted(&run);
    assert_within(params.bulk_number, 10000, 0.05);
    assert_within(params.breakage_energy, 5e5, 1e-9);
    assert_contains(run.messages, "cannot determine breakage_energy: no test crushes");
    assert_contains(run.messages, "cannot determine heat_capacity");
    ck_assert_ptr_null(strstr(run.messages, "bulk_number"));

    /* Only K^2 p_r and G / K show in the elastic curve of incompressible grains. */
    run = fit("pair", "material: {preset: ottawa, grains: incompressible}\nfit: [bulk_number, "
                      "shear_number, reference_pressure]\n" GENTLE_TEST);
    assert_contains(run.messages, "cannot determine reference_pressure");

    run = fit("bounded", "material: {preset: ottawa}\nfit: [bulk_number]\nbounds: {bulk_number: "
                         "[12000, 14000]}\n" GENTLE_TEST);
    ck_assert_double_ge(fitted(&run).bulk_number, 12000.0);
    assert_contains(run.messages, "bulk_number ends at a bound");
}
END_TEST

START_TEST(data_beyond_the_valid_range_leave_a_valid_sand)
{
    const command_run run =
        fit("beyond", "material: ottawa\ntests: [{type: ring_shear, data: {normal_stress: [1 kPa, "
                      "2 kPa], shear_stress: [3 kPa, 6 kPa]}}]\n");
    ck_assert_double_lt(fitted(&run).friction, 2.9);
    assert_contains(run.messages, "friction");
    assert_contains(run.messages, "misses this test");
}
END_TEST

#define FAST_SAND "preset: ottawa_dynamic, porosity: 0.37, breakage: 0.1, "
#define FAST_TESTS                                                                                 \
    "tests:\n- {type: oedometer, file: lab_slow.csv, seating_stress: 0}\n"                         \
    "- {type: oedometer, file: lab_quick.csv, seating_stress: 0, thermal: adiabatic, "             \
    "strain_rate: 1e5}\n"

START_TEST(each_test_has_its_own_rate_and_heat)
{
    synthesise("slow", FAST_SAND "thermal: isothermal", "{type: oedometer, axial_strain: 30 %}",
               false);
    synthesise("quick", FAST_SAND "crack_speed: 500",
               "{type: oedometer, axial_strain: 30 %, strain_rate: 1e5}", false);
    const command_run run = fit("rates", "material: {" FAST_SAND "}\nthermal: isothermal\n"
                                         "fit: [breakage_energy, crack_speed]\n" FAST_TESTS);
    assert_within(fitted(&run).crack_speed, 500, 0.05);
    assert_within(fitted(&run).breakage_energy, 5e5, 0.05);
    ck_assert_str_eq(run.messages, "");
}
END_TEST

/* The second oedometer test is of another sand, and must have no say. */
START_TEST(lateral_stress_shows_friction_and_a_predicted_test_nothing)
{
    const command_run source =
        run_command(gs_test_command, "lateral",
                    scratch_file("lab_lateral.yaml",
                                 "material: {preset: ottawa, porosity: 0.37, friction: 1.3}\n"
                                 "stages: [{type: oedometer, axial_stress: 5 MPa}]\n")
                        .text,
                    NULL);
    ck_assert_int_eq(source.status, 0);
    const command_run run =
        fit("lateral_fit",
            "material: {preset: ottawa, porosity: 0.37}\nfit: [bulk_number, friction]\ntests:\n"
            "- {type: oedometer, fit: false, data: {axial_strain: [0, 0.1, 0.2], axial_stress: [0, "
            "1e5, 4e5]}}\n"
            "- {type: oedometer, file: lab_lateral_out/result.csv, lateral_stress: fit, columns: "
            "{porosity: none, void_ratio: none, pore_pressure: none}, units: {axial_strain: '-', "
            "axial_stress: Pa, radial_stress: Pa}}\n");
    assert_within(fitted(&run).friction, 1.3, 0.01);
    assert_within(fitted(&run).bulk_number, 15340, 0.01);
    gs_table misfit = load_output(&run, "misfit.csv");
    ck_assert_uint_eq(misfit.row_count, 3);
    ck_assert(column_of(&misfit, "fitted")[1] == 1.0 && column_of(&misfit, "fitted")[2] == 0.0);
    ck_assert_double_gt(column_of(&misfit, "misfit")[2], 0.1);
    gs_table_free(&misfit);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("fit", &tests);
    tcase_add_test(tests, the_recovery_example_finds_its_sand);
    tcase_add_test(tests, all_kinds_of_test_fit_together);
    tcase_add_test(tests, a_weak_carbonate_sand_is_found_from_far_away);
    tcase_add_test(tests, what_the_data_cannot_show_is_said_and_kept);
    tcase_add_test(tests, data_beyond_the_valid_range_leave_a_valid_sand);
    tcase_add_test(tests, each_test_has_its_own_rate_and_heat);
    tcase_add_test(tests, lateral_stress_shows_friction_and_a_predicted_test_nothing);
    return suite;
}
