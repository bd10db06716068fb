#include "fixtures.h"

static const struct {
    const char *sand;
    double porosity, breakage;
    gs_sym stress;
} carried[] = {
    {"ottawa", 0.37, 0.14, {{-1e-3, -1e-3, -1e-3}}},
    {"ottawa", 0.37, 0.14, {{-8e3, -8e3, -1.64e4}}},
    {"ottawa", 0.32, 0.0, {{-1e6, -1.2e6, -2e6, 1e5, -2e5, 3e5}}},
    {"ottawa", 0.08, 0.975, {{-5e9, -4.7e9, -4.7e9}}},
    {"dogs_bay", 0.63, 0.52, {{-1e5, -2.5e4, -2.5e4}}},
};

START_TEST(the_state_gives_back_stress_porosity_and_temperature)
{
    const gs_sand sand = preset_sand(carried[_i].sand);
    gs_sand_state state;
    gs_error error = {""};
    ck_assert_msg(gs_sand_state_from_stress(&sand, carried[_i].porosity, carried[_i].breakage,
                                            &carried[_i].stress, &state, &error) == GS_OK,
                  "%s", error.message);
    gs_sand_response response;
    ck_assert_int_eq(gs_sand_respond(&sand, &state, &response), GS_OK);
    /* The last bit of the energy is worth a thermal pressure of some 1e-10 Pa. */
    ck_assert_double_lt(misfit(&response.stress, &carried[_i].stress),
                        1e-7 + 1e-9 / norm_of(&carried[_i].stress));
    ck_assert_double_eq_tol(response.porosity, carried[_i].porosity, 1e-9);
    ck_assert_double_eq_tol(response.temperature, sand.params.reference_temperature, 1e-9);
}
END_TEST

static const struct {
    double porosity;
    gs_sym stress;
    const char *reason;
} refused[] = {
    {0.37, {{1e3, 1e3, 1e3}}, "tension"},         {0.37, {{0, 0, 0, 1e3}}, "tension"},
    {0.37, {{-1e4, -1e4, -5e4}}, "cannot carry"}, {0.37, {{0, 0, -5e4}}, "cannot carry"},
    {0.37, {{-3e8, -3e8, -3e8}}, "cannot carry"}, {0.45, {{-1e4, -1e4, -1e4}}, "loosest"},
    {0.37, {{NAN, -1e4, -1e4}}, "not finite"},    {1.5, {{-1e4, -1e4, -1e4}}, "porosity"},
};

START_TEST(what_the_sand_cannot_carry_is_refused)
{
    const gs_sand sand = preset_sand("ottawa");
    gs_sand_state state = {.density = -1.0};
    gs_error error;
    ck_assert_int_eq(gs_sand_state_from_stress(&sand, refused[_i].porosity, 0.14,
                                               &refused[_i].stress, &state, &error),
                     GS_BAD_INPUT);
    ck_assert_msg(strstr(error.message, refused[_i].reason) != NULL, "%s", error.message);
    ck_assert_double_eq(state.density, -1.0);
}
END_TEST

START_TEST(no_stress_is_the_state_at_rest)
{
    const gs_sand sand = preset_sand("ottawa");
    gs_sand_state state;
    ck_assert_int_eq(gs_sand_state_from_stress(&sand, 0.5, 0.1, &(gs_sym){{0}}, &state, NULL),
                     GS_OK);
    ck_assert_double_eq(norm_of(&state.elastic), 0.0);
    ck_assert_double_eq(state.density, 0.5 * 2650);
}
END_TEST

START_TEST(the_polar_decomposition_keeps_tiny_and_large_stretches)
{
    const double size = _i == 0 ? 1e-9 : 1.0;
    const gs_sym strain = {{0.3 * size, -0.5 * size, 0.1 * size, 0.2 * size, -0.4 * size, size}};
    const gs_mat rotation = rotation_by(_i == 0 ? 1e-9 : 2.5);
    const gs_mat f = gs_mat_stretch(&strain, 1.0, &rotation);
    gs_sym found_strain;
    gs_mat found_rotation;
    ck_assert_int_eq(gs_polar_decompose(&f, &found_strain, &found_rotation), GS_OK);
    ck_assert_double_lt(misfit(&found_strain, &strain) * size, _i == 0 ? 1e-15 : 1e-13);
    ck_assert_double_lt(gs_mat_distance(&found_rotation, &rotation), 1e-13);
    const gs_mat mirror = {{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}};
    ck_assert_int_eq(gs_polar_decompose(&mirror, &found_strain, &found_rotation), GS_BAD_INPUT);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("initial stress");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, the_state_gives_back_stress_porosity_and_temperature, 0,
                        COUNT_OF(carried));
    tcase_add_loop_test(tests, what_the_sand_cannot_carry_is_refused, 0, COUNT_OF(refused));
    tcase_add_test(tests, no_stress_is_the_state_at_rest);
    tcase_add_loop_test(tests, the_polar_decomposition_keeps_tiny_and_large_stretches, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
