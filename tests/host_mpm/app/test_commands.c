/* The command line, `check`, and the tables and summary of a run. */
#include "program.h"

#include "app/output/results.h"

#include <stdlib.h>

static const double SPHERE_MASS = 8000.0 * M_PI / 6.0 * 27e-9;

static const struct {
    const char *arguments, *message;
} refusals[] = {
    {"", "expected a command"},
    {"rnu" SMALL, "did you mean run?"},
    {"run", "needs one deck"},
    {"run missing.yaml", "missing.yaml"},
    {"run" SMALL "--resum", "did you mean --resume?"},
    {"run" SMALL "--threads 0", "--threads"},
    {"run" SMALL "--out", "--out needs a value"},
    {"run" SMALL "--out output.txt", "is a file"},
    {"run" SMALL "--resume --overwrite", "not both"},
    {"run" SMALL "--set time.end=3 us", "quote"},
    {"run" SMALL "--set time.edn=3us", "end"},
    {"run" SMALL "--set grid.cell_size=1um", "numerics.max_points"},
    {"run" SMALL "--set geometry=3d --set grid.cell_size=5um --set numerics.max_points=1e12",
     "this machine has"},
    {"run" SMALL "--set bodies.projectile.shape.diameter=10um", "small.yaml:5: bodies"},
    {"check" SMALL "--set bodies.projectile.shape.diameter=10um", "projectile"},
    {"run" SMALL "--set bodies.projectile=null --set time.stop_speed=1", "needs a projectile"},
    {"check" SMALL "--resume", "check does not take"},
    {"compare . ..", "holds no run"},
};

START_TEST(bad_input_is_refused_before_anything_is_written)
{
    expect(2, refusals[_i].message, MPM " %s", refusals[_i].arguments);
    ck_assert(!gs_file_exists("results"));
}
END_TEST

START_TEST(check_sizes_the_shot_and_has_no_warning_about_it)
{
    expect(0, "run time", MPM " check '" EXAMPLES "/ottawa_saturated.yaml'");
    ck_assert_int_eq(count_of(output(), "memory"), 1);
    ck_assert_int_eq(count_of(output(), "warning"), 0);
    expect(0, "run time", MPM " check '" EXAMPLES "/paper_saturated.yaml'");
    ck_assert_int_eq(count_of(output(), "warning"), 0);
    ck_assert_int_ge(strtol(strstr(output(), "points") + strlen("points"), NULL, 10), 2L * 51000);
    ck_assert(!gs_file_exists("results"));
}
END_TEST

static const char *const warnings[][2] = {
    {"bodies.projectile.speed=3.5km/s", "beyond the model's range"},
    {"grid.cell_size=0.25mm", "smaller than its grains"},
    {"grid.cell_size=1mm", "too coarse"},
    {"bodies.target.material.grains=incompressible", "incompressible grains"},
    {"bodies.target.material.reference_temperature=150K", "outside the model's range"},
};

START_TEST(both_commands_warn)
{
    expect(0, warnings[_i][1], MPM " check" SMALL "--set %s", warnings[_i][0]);
    expect(0, warnings[_i][1], MPM " run" SMALL "--set time.end=0.1us --set %s", warnings[_i][0]);
    expect(0, warnings[_i][1], "cat results/small/summary.json");
}
END_TEST

static void check_ledger(const gs_log *history)
{
    const double kinetic = 0.5 * SPHERE_MASS * 1300.0 * 1300.0;
    ck_assert_double_eq_tol(gs_log_first(history, "kinetic"), kinetic, 1e-9);
    double worst = 0.0;
    for (size_t row = 0; row < history->rows; row++) {
        const size_t at = row * history->columns;
        double total = 0.0;
        for (const char *const *term = gs_ledger_columns; *term; term++) {
            total += gs_log_column(history, *term)[at];
        }
        ck_assert_double_eq_tol(gs_log_column(history, "total")[at], total, 1e-9);
        ck_assert_double_eq_tol(gs_log_column(history, "time")[at], 1e-6 * row, 1e-18);
        worst = fmax(worst, fabs(total / kinetic - 1.0));
    }
    ck_assert_double_eq_tol(summary_number("a", "energy_error"), worst, 1e-9);
    ck_assert_double_eq_tol(gs_log_last(history, "internal_target") +
                                gs_log_last(history, "water_internal_target") +
                                gs_log_last(history, "internal_projectile"),
                            gs_log_last(history, "internal"), 1e-9);
}

START_TEST(a_run_leaves_its_history_and_summary)
{
    expect(0, "depth", MPM " run" SMALL "--out a");
    ck_assert_int_eq(count_of(output(), "\r") + count_of(output(), "\033"), 0);
    expect(0, "time,depth,nose_depth,speed,", "head -n 1 a/history.csv");
    gs_log history = load_log("a/history.csv");
    ck_assert_int_eq(history.rows, 21);
    ck_assert_double_eq_tol(gs_log_first(&history, "depth"), -1.5e-3, 2e-5);
    ck_assert_double_eq_tol(gs_log_first(&history, "nose_depth"), 0.0, 0.2e-3);
    ck_assert_double_eq_tol(gs_log_first(&history, "speed"), 1300.0, 1e-9);
    check_ledger(&history);

    const double point_steps = summary_number("a", "points") * summary_number("a", "steps");
    ck_assert_double_eq_tol(summary_number("a", "point_steps") / point_steps, 1.0, 0.05);
    ck_assert_double_gt(summary_number("a", "cpu_seconds"), 0.0);
    ck_assert_double_gt(summary_number("a", "wall_seconds"), 0.0);
    ck_assert_double_eq(summary_number("a", "ranks"), 1);
    ck_assert_double_lt(summary_number("a", "mass_error"), 1e-12);
    expect(0, gs_version(), "grep '\"version\"' a/summary.json");
    expect(0, "youngs_modulus", "grep '\"deck\"' a/summary.json");

    /* The cavity is at least as wide as the sphere, and ends at its nose. */
    ck_assert_double_gt(summary_number("a", "crater_radius"), 1.5e-3);
    ck_assert_double_eq_tol(summary_number("a", "crater_depth"),
                            gs_log_last(&history, "nose_depth"), 1e-3);
    ck_assert_double_gt(summary_number("a", "ejected_mass"), 0.0);

    /* No wave in the mixture is fast enough to cross 11 mm in 1 us. */
    gs_log gauges = load_log("a/gauges.csv");
    ck_assert_double_lt(fabs(gs_log_at(&gauges, "below.pore_pressure", 1e-6)), 1e3);
    ck_assert_double_gt(gs_log_max(&gauges, "below.pore_pressure"), 1e7);
    gs_log_free(&gauges);
    gs_log_free(&history);
}
END_TEST

START_TEST(the_resolved_deck_repeats_the_run_on_any_number_of_threads)
{
    expect(0, NULL, MPM " run" SMALL "--out a --set grid=null --set time.end=1us");
    expect(0, "2 threads", MPM " run a/resolved.yaml --out=b --threads 2");
    expect(0, NULL, "cmp a/history.csv b/history.csv && cmp a/resolved.yaml b/resolved.yaml");
}
END_TEST

START_TEST(a_quarter_model_reports_the_whole_problem)
{
    expect(0, NULL,
           MPM " run" SMALL
               "--out a --set geometry=3d --set symmetry=quarter --set time.end=0.2us");
    gs_log history = load_log("a/history.csv");
    const double bed = 24e-3 * 24e-3 * 24e-3 * (0.63 * 2650.0 + 0.37 * 998.0);
    ck_assert_double_eq_tol(gs_log_first(&history, "mass") / (bed + SPHERE_MASS), 1.0, 1e-9);
    ck_assert_double_eq_tol(gs_log_first(&history, "momentum_z"), -1300.0 * SPHERE_MASS, 1e-12);
    gs_log_free(&history);
}
END_TEST

START_TEST(the_crater_of_a_slow_punch_has_the_size_of_the_punch)
{
    expect(0, NULL,
           MPM " run" SMALL "--out a --set geometry=%s --set symmetry=quarter --set time.end=40us "
               "--set bodies.target.pore_fluid=null --set 'grid={cell_size: %s, fine: {}}' --set "
               "'bodies.projectile={shape: {type: cylinder, diameter: 12 mm, length: 7 mm}, "
               "material: {model: driven, density: 8000}, speed: 150}'",
           (const char *[]){"axisymmetric", "planar", "3d"}[_i], _i < 2 ? "0.75 mm" : "1.5 mm");
    const double cell = _i < 2 ? 0.75e-3 : 1.5e-3;
    ck_assert_double_eq_tol(summary_number("a", "crater_depth"), 6e-3, 1.5 * cell);
    ck_assert_double_eq_tol(summary_number("a", "crater_radius"), 6e-3 + 0.5 * cell, 1.5 * cell);
    gs_log crater = load_log("a/crater.csv");
    ck_assert_double_eq(gs_log_first(&crater, "crater_radius"), 0.0);
    ck_assert_double_eq(gs_log_first(&crater, "crater_depth"), 0.0);
    ck_assert_double_eq(gs_log_first(&crater, "ejected_mass"), 0.0);
    gs_log_free(&crater);
}
END_TEST

START_TEST(a_run_ends_at_its_stop_speed_and_resumes_to_a_lower_one)
{
    expect(0, "stop_speed", MPM " run" SMALL "--out a --set time.stop_speed=900");
    gs_log history = load_log("a/history.csv");
    const double time = gs_log_last(&history, "time");
    ck_assert_double_le(gs_log_last(&history, "speed"), 900.0);
    ck_assert_double_gt(gs_log_at(&history, "speed", time - 1e-6), 900.0);
    gs_log crater = load_log("a/crater.csv");
    ck_assert_double_eq(gs_log_last(&crater, "time"), time);
    gs_log_free(&crater);
    gs_log_free(&history);

    expect(0, NULL, MPM " run" SMALL "--out a --resume --set time.stop_speed=900");
    ck_assert_double_eq(summary_number("a", "time"), time);
    expect(0, NULL, MPM " run" SMALL "--out a --resume --set time.stop_speed=700");
    expect(0, NULL, MPM " run" SMALL "--out b --set time.stop_speed=700");
    expect(0, NULL, "cmp a/history.csv b/history.csv");
}
END_TEST

START_TEST(names_stay_plain_text)
{
    expect(0, NULL,
           MPM " run" SMALL "--out a --set time.end=1us --set output.report=true "
               "--set 'title=\"<b>R&D</b>\"' --set 'gauges={\"=1+1,<i>\": [0, -1 mm]}'");
    expect(0, "&lt;b&gt;R&amp;D", "grep -o '&lt;b&gt;R&amp;D' a/report.html");
    expect(0, "&lt;b&gt;R&amp;D", "cat a/run.xdmf");
    expect(1, NULL, "grep -lE '<b>R|1,<i>' a/report.html a/run.xdmf");
    expect(1, NULL, "grep -E '(^|,)\"?=' a/gauges.csv");
    gs_log gauges = load_log("a/gauges.csv");
    ck_assert_int_eq(gauges.columns, 16);
    gs_log_free(&gauges);
}
END_TEST

START_TEST(compare_overlays_runs_and_names_their_differences)
{
    expect(0, NULL, MPM " run" SMALL "--out wet --set time.end=4us");
    expect(0, NULL,
           MPM " run" SMALL "--out dry --set time.end=3us --set bodies.target.pore_fluid=null");
    expect(0, "Depth at 3 µs", MPM " compare wet dry/ --out both");
    ck_assert_int_eq(
        count_of(output(), gs_quantity_text(summary_number("dry", "depth"), GS_DIM_LENGTH).text),
        1);
    expect(0, NULL, "grep -q bodies.target.pore_fluid.density both/comparison.html");
    expect(2, "exists already", MPM " compare wet dry --out both");
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("commands");
    TCase *tests = add_program_case(suite, "commands");
    tcase_add_loop_test(tests, bad_input_is_refused_before_anything_is_written, 0,
                        GS_COUNT_OF(refusals));
    tcase_add_test(tests, check_sizes_the_shot_and_has_no_warning_about_it);
    tcase_add_loop_test(tests, both_commands_warn, 0, GS_COUNT_OF(warnings));
    tcase_add_test(tests, a_run_leaves_its_history_and_summary);
    tcase_add_test(tests, the_resolved_deck_repeats_the_run_on_any_number_of_threads);
    tcase_add_test(tests, a_quarter_model_reports_the_whole_problem);
    tcase_add_loop_test(tests, the_crater_of_a_slow_punch_has_the_size_of_the_punch, 0, 3);
    tcase_add_test(tests, a_run_ends_at_its_stop_speed_and_resumes_to_a_lower_one);
    tcase_add_test(tests, names_stay_plain_text);
    tcase_add_test(tests, compare_overlays_runs_and_names_their_differences);
    return suite;
}
