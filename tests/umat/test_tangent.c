/* The tangent that each implicit host receives, against central differences of its own stress. */
#include "host.h"

#include <stdio.h>

static const struct {
    const char *name;
    double saturation;
    bool flows;
    double porosity;
    gs_sym preload, increment;
    double fast_duration; /* of an increment, in ottawa_dynamic; else 0 */
} states[] = {
    {"elastic",
     0.0,
     false,
     0.37,
     {{-3e-3, -2e-3, -2.5e-3}},
     {{-1e-4, 0, 5e-5, 1e-4, -5e-5, 2e-5}},
     0.0},
    {"crushing",
     0.0,
     true,
     0.37,
     {{-0.06, -0.01, 0, 0.01, 0.004, -0.007}},
     {{-2e-3, -3e-4, 0, 4e-4, 1e-4, -2e-4}},
     0.0},
    {"dilating",
     0.0,
     true,
     0.31,
     {{-3e-4, -3e-4, -3e-4, 5e-3, 2e-3, -1e-3}},
     {{0, 0, 0, 5e-4, 2e-4, -1e-4}},
     0.0},
    {"undrained",
     1.0,
     true,
     0.37,
     {{-0.03, 0, 0.005, 0.01, 0.004, -0.007}},
     {{-1e-3, 0, 2e-4, 4e-4, 1e-4, -2e-4}},
     0.0},
    {"undrained, in pieces",
     1.0,
     true,
     0.37,
     {{-0.03, 0, 0.005, 0.01, 0.004, -0.007}},
     {{-1e-2, 0, 2e-3, 4e-3, 1e-3, -2e-3}},
     0.0},
    {"fast, moist",
     0.93,
     true,
     0.37,
     {{-0.03, 0, 0.005, 0.01, 0.004, -0.007}},
     {{-1e-3, 0, 2e-4, 4e-4, 1e-4, -2e-4}},
     1e-7},
};

static host_point preloaded(host_kind host, int state)
{
    const bool fast = states[state].fast_duration > 0.0;
    host_point point =
        new_point_of(fast ? "ottawa_dynamic" : "ottawa", host, states[state].saturation);
    set_constant(&point, GS_PROP_POROSITY, states[state].porosity);
    point.duration = fast ? 5 * states[state].fast_duration : 1.0;
    strain_in_steps(&point, states[state].preload, 5);
    point.duration = fast ? states[state].fast_duration : 1.0;
    set_constant(&point, GS_PROP_FIXED_SUBSTEPS, 4);
    set_constant(&point, GS_PROP_STIFFNESS_FLOOR, -1);
    return point;
}

static double largest_entry(const gs_tangent *tangent)
{
    double largest = 0.0;
    for (int k = 0; k < GS_SYM_COUNT * GS_SYM_COUNT; k++) {
        largest = fmax(largest, fabs(tangent->c[k / GS_SYM_COUNT][k % GS_SYM_COUNT]));
    }
    return largest;
}

/* Of J times the global stress, over J. Ansys's axes turn too little here to matter. */
static gs_sym difference(const host_point *start, const gs_mat *increment, int column)
{
    const double size = 1e-7;
    gs_sym result = {{0.0}};
    for (int sign = -1; sign <= 1; sign += 2) {
        gs_sym strain = {{0.0}};
        strain.c[column] = sign * size * (column < 3 ? 1.0 : 0.5);
        host_point point = *start;
        deform(&point, gs_mat_stretch(&strain, 1.0, increment));
        for (int i = 0; i < GS_SYM_COUNT; i++) {
            result.c[i] +=
                sign * point.stress.c[i] * exp(column < 3 ? sign * size : 0) / (2 * size);
        }
    }
    return result;
}

START_TEST(every_entry_matches_finite_differences)
{
    const int state = _i / IMPLICIT_HOST_COUNT;
    const host_point start = preloaded(_i % IMPLICIT_HOST_COUNT, state);
    const gs_mat increment = stretch_of(states[state].increment);
    host_point point = start;
    deform(&point, increment);
    ck_assert_int_eq(point.state[GS_STATE_BREAKAGE] > start.state[GS_STATE_BREAKAGE],
                     states[state].flows);
    const double largest = largest_entry(&point.tangent);
    double worst = 0.0;
    double skew = 0.0;
    for (int j = 0; j < GS_SYM_COUNT; j++) {
        const gs_sym expected = difference(&start, &increment, j);
        for (int i = 0; i < GS_SYM_COUNT; i++) {
            const double error = fabs(point.tangent.c[i][j] - expected.c[i]) / largest;
            ck_assert_double_lt(error, 1e-3);
            worst = fmax(worst, error);
            skew = fmax(skew, fabs(point.tangent.c[i][j] - point.tangent.c[j][i]) / largest);
        }
    }
    printf("%-21s host %d: error %.1e, skew part %.1e of the largest entry\n", states[state].name,
           point.host, worst, skew);
    /* So a transposed tangent would fail. */
    ck_assert(!states[state].flows || skew > 2e-3);
}
END_TEST

START_TEST(the_public_functions_give_the_hosts_tangent)
{
    const gs_sand sand = preset_sand("ottawa");
    const gs_water water = gs_water_preset();
    const gs_control control = gs_control_accurate();
    const gs_mat increment = stretch_of(states[3].preload);
    host_point point = new_point(UMAT, _i == 1);
    deform(&point, increment);

    gs_undrained_state state;
    gs_undrained_response response;
    gs_tangent tangent;
    ck_assert_int_eq(gs_sand_initial_state(&sand, 0.37, 0.14, &state.sand, NULL), GS_OK);
    ck_assert_int_eq(gs_undrained_saturate(&sand, &water, &state.sand, 0.0, &state, NULL), GS_OK);
    ck_assert_int_eq(_i == 1 ? gs_undrained_update_tangent(&sand, &water, &control, &increment, 1.0,
                                                           &state, &response, &tangent)
                             : gs_sand_update_tangent(&sand, &control, &increment, 0.0, &state.sand,
                                                      &response.sand, &tangent),
                     GS_OK);
    ck_assert_double_lt(misfit(_i == 1 ? &response.stress : &response.sand.stress, &point.stress),
                        1e-9);
    for (int k = 0; k < GS_SYM_COUNT * GS_SYM_COUNT; k++) {
        ck_assert_double_eq_tol(tangent.c[k / 6][k % 6], point.tangent.c[k / 6][k % 6],
                                1e-4 * largest_entry(&tangent));
    }
}
END_TEST

START_TEST(the_floor_holds_unloaded_and_separated_sand_and_adds_no_stress)
{
    host_point point = new_point(_i, false);
    for (int pass = 0; pass < 2; pass++) {
        deform(&point, pass == 0 ? gs_mat_identity() : stretch_of((gs_sym){{0.01, 0, 0, 0.01}}));
        ck_assert_double_eq(norm_of(&point.stress), 0.0);
        ck_assert_double_eq_tol(point.tangent.c[0][0], 1e3 * (15340 + 9200 * 4.0 / 3), 1.0);
        ck_assert_double_eq_tol(point.tangent.c[5][5], 1e3 * 9200, 1.0);
    }
    set_constant(&point, GS_PROP_STIFFNESS_FLOOR, -1);
    deform(&point, gs_mat_identity());
    ck_assert_double_eq(largest_entry(&point.tangent), 0.0);
}
END_TEST

START_TEST(the_floor_is_gone_at_ten_kilopascals)
{
    host_point with = new_point(UMAT, false);
    with.stress = (gs_sym){{-1e4, -1e4, -1e4}};
    set_constant(&with, GS_PROP_COMPRESSIBLE, 0); /* so that the contacts carry all of it */
    host_point without = with;
    set_constant(&without, GS_PROP_STIFFNESS_FLOOR, -1);
    deform(&with, gs_mat_identity());
    deform(&without, gs_mat_identity());
    ck_assert_double_eq(with.tangent.c[0][0], without.tangent.c[0][0]);
    /* G sqrt(c p), with c = x (1 - theta B) p_r */
    const double shear = 9200 * sqrt(0.63 * (1 - 0.83 * 0.14) * 1e3 * 1e4);
    ck_assert_double_eq_tol(with.tangent.c[3][3], shear, 0.005 * shear);
}
END_TEST

START_TEST(without_motion_a_yielding_point_answers_elastically)
{
    host_point point = new_point(UMAT, false);
    strain_in_steps(&point, states[2].preload, 5);
    deform(&point, gs_mat_identity());
    for (int k = 0; k < GS_SYM_COUNT * GS_SYM_COUNT; k++) {
        ck_assert_double_eq_tol(point.tangent.c[k / 6][k % 6], point.tangent.c[k % 6][k / 6],
                                1e-3 * largest_entry(&point.tangent));
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("tangent");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, every_entry_matches_finite_differences, 0,
                        COUNT_OF(states) * IMPLICIT_HOST_COUNT);
    tcase_add_loop_test(tests, the_public_functions_give_the_hosts_tangent, 0, 2);
    tcase_add_loop_test(tests, the_floor_holds_unloaded_and_separated_sand_and_adds_no_stress, 0,
                        IMPLICIT_HOST_COUNT);
    tcase_add_test(tests, the_floor_is_gone_at_ten_kilopascals);
    tcase_add_test(tests, without_motion_a_yielding_point_answers_elastically);
    suite_add_tcase(suite, tests);
    return suite;
}
