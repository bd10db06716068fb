/* The error bar against series whose limit is known, and the command that runs the three grids. */
#include "program.h"

#include "app/converge/richardson.h"
#include "app/deck/deck.h"
#include "toolkit/table/table.h"

#include <signal.h>

#define CONVERGE MPM " converge" SMALL "--set time.end=4us --set output.frames=false "

/* f = 10 - h^p, on cells of ratio^2, ratio and 1. */
START_TEST(a_power_law_gives_its_order_and_limit)
{
    const double order = (const double[]){0.7, 1.0, 2.0}[_i % 3];
    const double ratio = _i < 3 ? M_SQRT2 : 2.0;
    const double values[] = {10.0 - pow(ratio, 2.0 * order), 10.0 - pow(ratio, order), 9.0};
    const gs_convergence found = gs_judge_convergence(values, ratio, (gs_nature){0});
    ck_assert_int_eq(found.trend, GS_CONVERGING);
    ck_assert_double_eq_tol(found.order, order, 1e-12);
    ck_assert_double_eq_tol(found.extrapolated, 10.0, 1e-12);
    ck_assert_double_gt(found.error, 1.0);
    ck_assert_double_lt(pow(gs_cell_share_for(&found, 0.1), order), 0.1);
}
END_TEST

START_TEST(runs_that_waver_or_part_do_not_converge)
{
    static const double series[][GS_GRID_COUNT] = {{3, 4, 1}, {1, 2, 4}, {4, 2.5, 1}, {1, 1, 4}};
    const gs_convergence found = gs_judge_convergence(series[_i], M_SQRT2, (gs_nature){0});
    ck_assert_int_eq(found.trend, GS_NOT_CONVERGING);
    ck_assert(isnan(found.order) && isnan(found.extrapolated));
    ck_assert_double_eq(found.spread, 3.0);
    ck_assert_double_ge(found.error, found.spread);
}
END_TEST

START_TEST(runs_that_agree_without_a_trend_keep_a_bar_for_chance)
{
    const gs_convergence found =
        gs_judge_convergence((const double[]){100.0, 100.2, 100.1}, M_SQRT2, (gs_nature){0});
    ck_assert_int_eq(found.trend, GS_SCATTERING);
    ck_assert_double_gt(found.error, 2.0);
}
END_TEST

/* f = 10 + (-1/2)^n, on grids n = -2, -1 and 0. */
START_TEST(runs_that_waver_less_and_less_hold_their_limit)
{
    const gs_convergence found =
        gs_judge_convergence((const double[]){14.0, 8.0, 11.0}, M_SQRT2, (gs_nature){0});
    ck_assert_int_eq(found.trend, GS_WAVERING);
    ck_assert_double_gt(found.error, 1.0);
    ck_assert_double_lt(found.error, found.spread);
}
END_TEST

START_TEST(what_is_known_of_a_quantity_shapes_its_bar)
{
    const double values[] = {14.0, 12.0, 10.9};
    const gs_convergence plain = gs_judge_convergence(values, M_SQRT2, (gs_nature){0});
    const gs_convergence peak = gs_judge_convergence(values, M_SQRT2, (gs_nature){.is_peak = true});
    ck_assert_double_eq_tol(peak.extrapolated, 2.0 * values[GS_FINE] - values[GS_MEDIUM], 1e-12);
    ck_assert_double_lt(peak.error, plain.error);
    ck_assert_double_eq(
        gs_judge_convergence(values, M_SQRT2, (gs_nature){.least_scatter = 9.0}).error, 9.0);
    const gs_convergence fixed = gs_judge_convergence((const double[]){5.0, 5.0, 5.0}, M_SQRT2,
                                                      (gs_nature){.least_scatter = 9.0});
    ck_assert(fixed.trend == GS_UNCHANGING && fixed.error < 1e-8);
}
END_TEST

static gs_grid_spec grid_of(const char *folder)
{
    gs_deck deck;
    ck_assert_int_eq(
        gs_deck_load(gs_filename_join(folder, "resolved.yaml").text, NULL, &deck, NULL), GS_OK);
    const gs_grid_spec grid = deck.problem.grid;
    gs_deck_free(&deck);
    return grid;
}

START_TEST(the_finest_run_is_the_decks_own)
{
    expect(0, "crater_depth", CONVERGE "--out a");
    expect(0, NULL,
           MPM " run" SMALL "--set time.end=4us --out b && cmp a/fine/history.csv b/history.csv");
    ck_assert_double_eq_tol(grid_of("a/coarse").cell_size, 1.5e-3, 1e-14);
    ck_assert_double_eq_tol(grid_of("a/coarse").growth, 1.2 * 1.2, 1e-11);
    expect(0, "quantity,value,extrapolated,error,order\ndepth,", "cat a/convergence.csv");
    gs_table table;
    ck_assert_int_eq(gs_table_load("a/convergence.csv", &table, NULL), GS_OK);
    ck_assert_double_eq(table.columns[1].values[0], summary_number("b", "depth"));
    ck_assert_double_gt(table.columns[3].values[0], 0.0);
    gs_table_free(&table);
    expect(0, NULL, "grep -q 'Cell for' a/report.html");

    expect(2, "exists already", CONVERGE "--out a");
    expect(2, "another deck", CONVERGE "--out a --resume --ratio 1.5");
    expect(2, "single run", CONVERGE "--out b --overwrite");
    expect(0, NULL, CONVERGE "--out a --overwrite --finest 1mm --ratio 1.2");
    ck_assert_double_eq_tol(grid_of("a/medium").cell_size, 1.2e-3, 1e-14);
}
END_TEST

START_TEST(a_killed_study_resumes_to_the_same_table)
{
    const pid_t process = start("exec " CONVERGE "--out a");
    ck_assert_msg(await_new_file(process, "a/medium/history.csv"), "%s", output());
    kill(process, SIGKILL);
    ck_assert_int_eq(finish(process), 128 + SIGKILL);
    expect(0, "resuming", CONVERGE "--out a --resume");
    expect(0, NULL, CONVERGE "--out b && cmp a/convergence.csv b/convergence.csv");
}
END_TEST

START_TEST(a_study_that_cannot_run_writes_nothing)
{
    static const char *const refusals[][2] = {
        {"--ratio 1", "--ratio"},
        {"--finest 3us", "--finest"},
        {"--tolerance 2", "--tolerance"},
        {"--finest 3mm --ratio 4", "on the coarse grid"},
        {"--set numerics.max_points=2000", "on the fine grid"}};
    expect(2, refusals[_i][1], CONVERGE "%s", refusals[_i][0]);
    ck_assert(!gs_file_exists("results"));
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("converge");
    TCase *tests = add_program_case(suite, "converge");
    tcase_add_loop_test(tests, a_power_law_gives_its_order_and_limit, 0, 6);
    tcase_add_loop_test(tests, runs_that_waver_or_part_do_not_converge, 0, 4);
    tcase_add_test(tests, runs_that_agree_without_a_trend_keep_a_bar_for_chance);
    tcase_add_test(tests, runs_that_waver_less_and_less_hold_their_limit);
    tcase_add_test(tests, what_is_known_of_a_quantity_shapes_its_bar);
    tcase_add_test(tests, the_finest_run_is_the_decks_own);
    tcase_add_test(tests, a_killed_study_resumes_to_the_same_table);
    tcase_add_loop_test(tests, a_study_that_cannot_run_writes_nothing, 0, 5);
    return suite;
}
