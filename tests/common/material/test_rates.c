/* The rate terms: their edges, and what they must not do to programs that know nothing of them. */
#include "oracle.h"
#include "specimen.h"
#include "suite.h"

#include <math.h>
#include <string.h>

static specimen struck(sand_variant variant, gs_mat a)
{
    specimen point = specimen_make(variant, 0.37, 0.14);
    point.duration = mat_norm(a) / 3e5 / 50;
    specimen_strain(&point, a, 50);
    return point;
}

START_TEST(no_time_keeps_the_state)
{
    specimen point = struck(OTTAWA_DYNAMIC, (gs_mat){{{-0.1, 0.05}}});
    point.control = _i ? gs_control_explicit() : gs_control_accurate();
    const specimen before = point;
    point.duration = 0;
    specimen_strain(&point, mat_diagonal(0, 0, 0), 1);
    ck_assert_double_lt(sym_error(point.response.stress, before.response.stress, 1), 1e-13);
    ck_assert_double_eq(point.state.breakage, before.state.breakage);
    ck_assert_double_eq(point.response.dissipation, 0);

    /* A strain in no time is the limit of ever faster ones. */
    specimen fast = point;
    fast.duration = 1e-18;
    specimen_strain(&point, mat_diagonal(-0.01, 0, 0), 1);
    specimen_strain(&fast, mat_diagonal(-0.01, 0, 0), 1);
    ck_assert_double_lt(sym_error(point.response.stress, fast.response.stress, 1), 1e-6);
}
END_TEST

START_TEST(a_bad_duration_is_refused_where_it_matters)
{
    specimen point = specimen_make(OTTAWA_DYNAMIC, 0.37, 0.14);
    specimen plain = specimen_make(OTTAWA, 0.37, 0.14);
    point.duration = plain.duration = _i ? NAN : -1e-6;
    ck_assert_int_eq(specimen_update(&point, mat_diagonal(0.99, 1, 1)), GS_BAD_INPUT);
    ck_assert_int_eq(specimen_update(&plain, mat_diagonal(0.99, 1, 1)), GS_OK);
}
END_TEST

/* Euler's rule on the flow rule, for rigid grains under a pressure alone, until y = 0. */
static gs_sand_state relaxed_by_hand(const gs_sand *sand, gs_sand_state state)
{
    for (;;) {
        const gs_sand_response at = oracle_sand(&sand->params, &state, mat_diagonal(0, 0, 0));
        if (at.yield <= 0) {
            return state;
        }
        const double loosest = gs_sand_loosest_porosity(sand, state.breakage);
        const double tau = (loosest - at.inelastic_porosity) /
                           (loosest - gs_sand_densest_porosity(sand, state.breakage));
        const double omega = M_PI / 2 * (1 - tau);
        const double lambda = 50 / (1 + at.yield);
        const double compaction =
            lambda * (1 + at.yield) * pow(sin(omega), 2) / -at.stress.c[GS_XX];
        state.breakage +=
            lambda * pow((1 - state.breakage) * cos(omega), 2) / sand->params.breakage_energy;
        for (int k = 0; k < 3; k++) {
            state.elastic.c[k] += 2.0 / 3 * compaction * (1 + state.elastic.c[k]);
        }
    }
}

/* Whether the sand then rests or is at once unloaded a little. */
START_TEST(when_the_rate_falls_the_state_flows_back_by_the_flow_rule)
{
    specimen point = struck(OTTAWA_DYNAMIC_RIGID, mat_diagonal(-0.04, -0.04, -0.04));
    specimen expected = point;
    expected.state = relaxed_by_hand(&point.sand, point.state);
    const double peak = specimen_pressure(&point);
    point.duration = expected.duration = 1;
    specimen_strain(&point, mat_scaled(mat_identity(), 1e-3 * _i), 1);
    specimen_strain(&expected, mat_scaled(mat_identity(), 1e-3 * _i), 1);
    ck_assert_double_lt(specimen_pressure(&point), 0.5 * peak);
    ck_assert_double_lt(sym_error(point.response.stress, expected.response.stress, 1), 0.005);
    ck_assert_double_eq_tol(point.state.breakage, expected.state.breakage, 0.002);
}
END_TEST

/* As a program written for the first release does it. */
START_TEST(rubbish_in_the_newer_members_is_not_read)
{
    specimen plain = specimen_make(OTTAWA, 0.37, 0.14);
    specimen old = plain;
    gs_sand_params params;
    memset(&params, _i == 0 ? 0xff : 0x40, sizeof params);
    params.edition = _i == 2 ? 0 : params.edition;
    memcpy(&params, &plain.sand.params, offsetof(gs_sand_params, thermal) + sizeof params.thermal);
    ck_assert_int_eq(gs_sand_prepare(&params, &old.sand, NULL), GS_OK);
    old.duration = 1e-8;
    specimen_strain(&plain, mat_diagonal(-0.1, 0, 0), 3);
    specimen_strain(&old, mat_diagonal(-0.1, 0, 0), 3);
    ck_assert(same_state(&old.state, &plain.state));
}
END_TEST

START_TEST(each_term_needs_a_grain_size)
{
    specimen point = specimen_make(OTTAWA, 0.37, 0.14);
    const gs_parameter *term = &gs_sand_parameters()[GS_SAND_PARAMETER_COUNT + _i];
    gs_sand_params params = point.sand.params;
    params.grain_size = 0;
    *(double *)((char *)&params + term->offset) = 1;
    gs_error error = {""};
    const gs_status status = gs_sand_prepare(&params, &point.sand, &error);
    if (strcmp(term->key, "inertial_number") == 0) {
        ck_assert_int_eq(status, GS_OK);
    } else {
        ck_assert_ptr_eq(strstr(error.message, term->key), error.message);
        ck_assert_ptr_nonnull(strstr(error.message, "grain_size"));
    }
}
END_TEST

/* The pieces of a large undrained increment must each keep its rate. */
START_TEST(the_undrained_mixture_feels_the_rate)
{
    const specimen dry = struck(OTTAWA_DYNAMIC_RIGID, mat_diagonal(-0.05, 0, 0));
    const specimen start = specimen_make(OTTAWA_DYNAMIC_RIGID, 0.37, 0.14);
    const gs_water water = gs_water_preset();
    const gs_mat f = mat_diagonal(exp(-0.05), 1, 1);
    gs_undrained_state state;
    gs_undrained_response response;
    ck_assert_int_eq(gs_undrained_saturate(&start.sand, &water, &start.state, 0, &state, NULL),
                     GS_OK);
    ck_assert_int_eq(gs_undrained_update(&start.sand, &water, &start.control, &f, 0.05 / 3e5,
                                         &state, &response, NULL),
                     GS_OK);
    ck_assert_double_lt(sym_error(response.sand.stress, dry.response.stress, 1), 1e-3);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("rates");
    TCase *tests = tcase_create("rates");
    tcase_add_loop_test(tests, no_time_keeps_the_state, 0, 2);
    tcase_add_loop_test(tests, a_bad_duration_is_refused_where_it_matters, 0, 2);
    tcase_add_loop_test(tests, when_the_rate_falls_the_state_flows_back_by_the_flow_rule, 0, 2);
    tcase_add_loop_test(tests, rubbish_in_the_newer_members_is_not_read, 0, 3);
    tcase_add_loop_test(tests, each_term_needs_a_grain_size, 0,
                        GS_SAND_ALL_PARAMETER_COUNT - GS_SAND_PARAMETER_COUNT);
    tcase_add_test(tests, the_undrained_mixture_feels_the_rate);
    suite_add_tcase(suite, tests);
    return suite;
}
