/* Whole fits to the files in records/, each of which has a trap. Its fit.yaml gives the truth. */
#include "command_run.h"

#include "app/advice.h"
#include "lab/commands.h"
#include "toolkit/yaml/material_file.h"

#include <stdlib.h>

static command_run fit(const char *folder, const char *assignment)
{
    const gs_filename path = gs_filename_join(GS_SOURCE_DIR "/tests/verification/lab/fit/records",
                                              gs_labelf("%s/fit.yaml", folder).text);
    return run_command(gs_fit_command, folder, path.text, assignment);
}

static gs_material result_of(const command_run *run)
{
    ck_assert_msg(run->status == 0, "%s", run->messages);
    gs_material material;
    ck_assert_int_eq(
        gs_material_load(gs_filename_join(run->out.text, "material.yaml").text, &material, NULL),
        GS_OK);
    return material;
}

static const char *const sieves[] = {"ags4", "sieve-trace-on-top", "sieve-trace-refused"};

START_TEST(a_grading_keeps_its_breakage)
{
    const command_run run = fit(sieves[_i], NULL);
    const gs_material material = result_of(&run);
    assert_within(material.breakage, 0.4419, 0.001);
    assert_within(material.sand.params.grain_size, 0.365e-3, 0.001);
}
END_TEST

START_TEST(rows_that_start_with_a_sieve_are_data)
{
    const command_run run = fit("sieve-hash-all", NULL);
    assert_within(result_of(&run).sand.params.grain_size, 0.396e-3, 0.002);
}
END_TEST

static const char *const triaxials[][2] = {{"total-stress-taken", NULL},
                                           {"total-axial-stress", NULL},
                                           {"logger-stages", NULL},
                                           {"logger-stages", "tests.0.stage=3"}};

START_TEST(a_triaxial_record_gives_its_friction)
{
    const command_run run = fit(triaxials[_i][0], triaxials[_i][1]);
    const gs_sand_params params = result_of(&run).sand.params;
    assert_within(params.friction, 1.3, 0.005);
    assert_within(params.dilation, 0.15, 0.02);
    ck_assert_str_eq(run.messages, "");
}
END_TEST

static const char *const oedometers[][3] = {
    {"first-row-noise", NULL, ""},
    {"stacked-tests", "tests.0.test=1", ""},
    {"stacked-tests", "tests.0.rows=[1, 16]", ""},
    {"oedometer-radial-stress", NULL, "the lateral stress, which is compared but not fitted"}};

START_TEST(an_oedometer_record_gives_its_stiffness_and_strength)
{
    const command_run run = fit(oedometers[_i][0], oedometers[_i][1]);
    const gs_sand_params params = result_of(&run).sand.params;
    assert_within(params.bulk_number, 12000, 0.005);
    assert_within(params.breakage_energy, 2e5, 0.005);
    assert_contains(run.messages, oedometers[_i][2]);
    ck_assert((run.messages[0] == '\0') == (oedometers[_i][2][0] == '\0'));
}
END_TEST

START_TEST(stacked_tests_need_a_choice)
{
    const command_run run = fit("stacked-tests", NULL);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.messages, "'2' from row 17; choose one, as in test: '1'");
}
END_TEST

START_TEST(values_that_no_sand_has_are_not_called_determined)
{
    const command_run run = fit("unphysical-determined", NULL);
    assert_contains(run.messages, "which no quartz sand has");
    assert_contains(result_of(&run).warnings, "which no quartz sand has");
    gs_table table = load_output(&run, "parameters.csv");
    for (size_t row = 0; row < table.row_count; row++) {
        if (strstr(run.messages, gs_labelf("warning: %s is ", table.columns[0].cells[row]).text)) {
            ck_assert_double_eq(column_of(&table, "determined")[row], 0.0);
        }
    }
    gs_table_free(&table);
}
END_TEST

#define DOUBT "the data cannot determine dilation: it hardly changes any of these tests"

/* As the first release wrote them. */
START_TEST(the_warnings_of_a_material_file_follow_it)
{
    gs_filename material =
        scratch_file("lab_doubtful.yaml",
                     "# A sand for Grainshock, written by version 1.0.0.\n# Warnings:\n# " DOUBT
                     "\nformat_version: 1\n# not a warning\npreset: ottawa\nporosity: 0.37\n");
    const char *const carried = "from the fit of this material: " DOUBT "\n";

    command_run run = run_command(
        gs_test_command, "doubtful",
        scratch_file("lab_doubtful_test.yaml",
                     "material: lab_doubtful.yaml\nstages: [{type: isotropic, pressure: 1 kPa}]\n")
            .text,
        NULL);
    ck_assert_str_eq(run.messages + strlen("warning: "), carried);
    char *text = file_text(gs_filename_join(run.out.text, "report.html").text);
    assert_contains(text, DOUBT);
    free(text);

    run = run_command(gs_fit_command, "doubtful",
                      scratch_file("lab_doubtful_fit.yaml",
                                   "material: lab_doubtful.yaml\ntests: [{type: ring_shear, data: "
                                   "{normal_stress: 100, shear_stress: 70}}]\n")
                          .text,
                      NULL);
    assert_contains(result_of(&run).warnings, "cannot determine dilation");

    gs_filename card = scratch_path("lab_doubtful.k");
    char words[][8] = {"card", "--host", "ls-dyna", "--out"};
    ck_assert_int_eq(gs_card_command(6, (char *[]){words[0], material.text, words[1], words[2],
                                                   words[3], card.text}),
                     0);
    text = file_text(card.text);
    assert_contains(text, "$ warning: from the fit of this material: the data cannot determine\n"
                          "$ dilation: it hardly");
    free(text);

    gs_buffer change = {0};
    gs_buffer_printf(&change, "bodies.target.material.file=%s", material.text);
    gs_deck deck;
    ck_assert_int_eq(gs_deck_load(EXAMPLE("calibration/shot.yaml"),
                                  (const char *const[]){change.data, NULL}, &deck, NULL),
                     GS_OK);
    gs_buffer advice = {0};
    gs_advise_on_deck(&deck, &advice);
    assert_contains(gs_buffer_text(&advice), carried);
    gs_buffer_free(&advice);
    gs_buffer_free(&change);
    gs_deck_free(&deck);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("fit records", &tests);
    tcase_add_loop_test(tests, a_grading_keeps_its_breakage, 0, GS_COUNT_OF(sieves));
    tcase_add_test(tests, rows_that_start_with_a_sieve_are_data);
    tcase_add_loop_test(tests, a_triaxial_record_gives_its_friction, 0, GS_COUNT_OF(triaxials));
    tcase_add_loop_test(tests, an_oedometer_record_gives_its_stiffness_and_strength, 0,
                        GS_COUNT_OF(oedometers));
    tcase_add_test(tests, stacked_tests_need_a_choice);
    tcase_add_test(tests, values_that_no_sand_has_are_not_called_determined);
    tcase_add_test(tests, the_warnings_of_a_material_file_follow_it);
    return suite;
}
