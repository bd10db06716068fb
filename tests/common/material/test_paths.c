/* The reference strain paths: eight slow ones, then four fast ones. */
#include "reference.h"
#include "specimen.h"
#include "suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const paths[] = {
    "path_dense_dilation", "path_dogs_bay_oedometer",  "path_non_coaxial",
    "path_oedometer",      "path_oedometer_adiabatic", "path_oedometer_incompressible",
    "path_simple_shear",   "path_unload_reload",       "fast_loose_shear_1e4",
    "fast_oedometer_1e4",  "fast_oedometer_3e5",       "fast_simple_shear_1e5"};
enum { SLOW_PATH_COUNT = 8, PATH_COUNT = sizeof paths / sizeof paths[0] };

typedef struct {
    double stress, breakage, porosity, temperature;
} path_errors;

static double number_after(const char *text, const char *word)
{
    const char *found = strstr(text, word);
    ck_assert_ptr_nonnull(found);
    return strtod(found + strlen(word), NULL);
}

static specimen start_of(const reference_table *table)
{
    const char *line = table->comment;
    sand_variant variant = OTTAWA;
    if (strstr(line, "dogs_bay")) {
        variant = DOGS_BAY;
    } else if (strstr(line, "ottawa_dynamic")) {
        variant = OTTAWA_DYNAMIC;
    } else if (strstr(line, "incompressible")) {
        variant = OTTAWA_RIGID_ISOTHERMAL;
    } else if (strstr(line, "isothermal")) {
        variant = OTTAWA_ISOTHERMAL;
    }
    return specimen_make(variant, number_after(line, "porosity"), number_after(line, "breakage"));
}

static gs_mat leg_of(const reference_table *table, int row)
{
    gs_mat a;
    for (int k = 0; k < 9; k++) {
        a.c[k / 3][k % 3] = table->values[row][k];
    }
    return a;
}

static void widen(path_errors *worst, const specimen *point, const reference_table *table, int row)
{
    static const char *const components[] = {"s11", "s22", "s33", "s12", "s13", "s23"};
    gs_sym stress;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        stress.c[k] = reference_value(table, row, components[k]);
    }
    const gs_sand_response *got = &point->response;
    const double stress_error = sym_error(got->stress, stress, 1e3);
    const double breakage = point->state.breakage - reference_value(table, row, "breakage");
    const double porosity = got->porosity - reference_value(table, row, "porosity");
    const double inelastic =
        got->inelastic_porosity - reference_value(table, row, "inelastic_porosity");
    const double temperature = got->temperature - reference_value(table, row, "temperature");
    ck_assert(isfinite(stress_error + breakage + porosity + inelastic + temperature));
    worst->stress = fmax(worst->stress, stress_error);
    worst->breakage = fmax(worst->breakage, fabs(breakage));
    worst->porosity = fmax(worst->porosity, fmax(fabs(porosity), fabs(inelastic)));
    worst->temperature = fmax(worst->temperature, fabs(temperature));
}

/* A `slow_rate` above 0 turns the rate terms on, and takes each leg at that rate. */
static path_errors follow(const char *name, gs_control control, int increments, double slow_rate)
{
    reference_table table;
    reference_read(name, &table);
    specimen point = start_of(&table);
    point.control = control;
    if (slow_rate > 0) {
        point.sand.params.crack_speed = 1000;
        point.sand.params.inertial_friction = 0.45;
        ck_assert_int_eq(gs_sand_prepare(&point.sand.params, &point.sand, NULL), GS_OK);
    }
    path_errors worst = {0};
    for (int row = 0; row < table.rows; row++) {
        if (slow_rate > 0) {
            point.duration = mat_norm(leg_of(&table, row)) / slow_rate / increments;
        } else if (point.sand.params.crack_speed > 0) {
            point.duration = reference_value(&table, row, "duration") / increments;
        }
        specimen_strain(&point, leg_of(&table, row), increments);
        widen(&worst, &point, &table, row);
    }
    printf(
        "%-30s %s, %4d a leg: stress %.3f%%, breakage %.5f, porosity %.5f, %.3f K, %lld substeps\n",
        name, control.tolerance < 1e-3 ? "accurate" : "explicit", increments, 100 * worst.stress,
        worst.breakage, worst.porosity, worst.temperature, point.counters.substeps);
    (void)fflush(stdout);
    return worst;
}

START_TEST(a_thousand_increments_a_leg)
{
    const path_errors worst = follow(paths[_i], gs_control_accurate(), 1000, 0);
    ck_assert_double_le(worst.stress, 0.005);
    ck_assert_double_le(worst.breakage, 0.005);
    ck_assert_double_le(worst.porosity, 0.001);
    ck_assert_double_le(worst.temperature, 0.1);
}
END_TEST

START_TEST(twenty_increments_a_leg)
{
    ck_assert_double_le(follow(paths[_i], gs_control_accurate(), 20, 0).stress, 0.01);
}
END_TEST

/* Steps of 1e-3 and less are what an explicit host takes. */
START_TEST(the_explicit_control_at_small_increments)
{
    ck_assert_double_le(follow(paths[_i], gs_control_explicit(), 1000, 0).stress, 0.05);
}
END_TEST

/* Far larger steps than this control is meant for; docs/method.md quotes the errors. */
START_TEST(the_explicit_control_at_twenty_increments)
{
    ck_assert_double_le(follow(paths[_i], gs_control_explicit(), 20, 0).stress, 0.05);
}
END_TEST

START_TEST(the_rate_terms_vanish_at_slow_rates)
{
    ck_assert_double_le(follow(paths[_i], gs_control_accurate(), 1000, 0.1).stress, 0.005);
    ck_assert_double_le(follow(paths[_i], gs_control_accurate(), 20, 0.1).stress, 0.01);
}
END_TEST

/* So large a step, and its halves too, would trip the rule for unloaded contacts and end near zero
 * stress. One increment stretches along fixed axes where simple shear turns them, so the two
 * agree closely but not exactly. */
START_TEST(one_shear_of_a_fifth)
{
    reference_table table;
    reference_read("path_dense_dilation", &table);
    specimen whole = start_of(&table);
    specimen_strain(&whole, leg_of(&table, 0), 100);
    specimen split = whole;
    const gs_mat shear = {{{0, 0.2, 0}}};
    specimen_strain(&whole, shear, 1);
    specimen_strain(&split, shear, 2000);
    ck_assert_double_eq_tol(specimen_pressure(&whole), 1.5e6, 0.1e6);
    ck_assert_double_eq_tol(specimen_pressure(&whole) / specimen_pressure(&split), 1, 0.01);
    ck_assert_double_eq_tol(whole.state.breakage, split.state.breakage, 0.005);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("paths");
    TCase *tests = tcase_create("paths");
    tcase_add_loop_test(tests, a_thousand_increments_a_leg, 0, PATH_COUNT);
    tcase_add_loop_test(tests, twenty_increments_a_leg, 0, PATH_COUNT);
    tcase_add_loop_test(tests, the_explicit_control_at_small_increments, 0, PATH_COUNT);
    tcase_add_loop_test(tests, the_explicit_control_at_twenty_increments, 0, PATH_COUNT);
    tcase_add_loop_test(tests, the_rate_terms_vanish_at_slow_rates, 0, SLOW_PATH_COUNT);
    tcase_add_test(tests, one_shear_of_a_fifth);
    suite_add_tcase(suite, tests);
    return suite;
}
