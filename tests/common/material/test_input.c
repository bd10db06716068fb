/* Bad input is named and refused, and changes nothing. */
#include "specimen.h"
#include "suite.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

static specimen loaded(void)
{
    specimen point = specimen_make(OTTAWA, 0.37, 0.14);
    specimen_strain(&point, mat_diagonal(-0.03, -0.01, -0.01), 5);
    return point;
}

/* Bytes are compared, since a spoilt state may hold NaN. */
static void expect_refusal(specimen point, gs_mat f, double pore_pressure, gs_status expected)
{
    unsigned char before[sizeof point];
    unsigned char after[sizeof point];
    memcpy(before, &point, sizeof point);
    ck_assert_int_eq(gs_sand_update(&point.sand, &point.control, &f, pore_pressure, &point.state,
                                    &point.response, NULL),
                     expected);
    memcpy(after, &point, sizeof point);
    ck_assert_mem_eq(before, after, sizeof point);
}

static void expect_named(gs_status status, const gs_error *error, const char *key)
{
    ck_assert_msg(status == GS_BAD_INPUT, "a bad %s passed", key);
    ck_assert_msg(strncmp(error->message, key, strlen(key)) == 0, "\"%s\" should start with %s",
                  error->message, key);
}

START_TEST(bad_increments)
{
    const specimen point = loaded();
    for (int k = 0; k < 18; k++) {
        gs_mat f = mat_identity();
        f.c[k % 9 / 3][k % 3] = k < 9 ? NAN : INFINITY;
        expect_refusal(point, f, 0, GS_BAD_INPUT);
    }
    expect_refusal(point, mat_diagonal(1, 1, -1), 0, GS_BAD_INPUT);
    expect_refusal(point, mat_diagonal(1, 1, 0), 0, GS_BAD_INPUT);
    expect_refusal(point, mat_diagonal(0.999, 1, 1), NAN, GS_BAD_INPUT);
}
END_TEST

static const struct {
    size_t offset;
    double value;
} bad_members[] = {
    {offsetof(gs_sand_state, breakage), -0.1}, {offsetof(gs_sand_state, breakage), 1},
    {offsetof(gs_sand_state, breakage), NAN},  {offsetof(gs_sand_state, density), 0},
    {offsetof(gs_sand_state, density), -1600}, {offsetof(gs_sand_state, density), INFINITY},
    {offsetof(gs_sand_state, energy), NAN},    {offsetof(gs_sand_state, elastic), NAN},
    {offsetof(gs_sand_state, elastic), -2},
};

START_TEST(bad_states)
{
    specimen point = loaded();
    memcpy((char *)&point.state + bad_members[_i].offset, &bad_members[_i].value, sizeof(double));
    expect_refusal(point, mat_diagonal(0.999, 1, 1), 0, GS_BAD_INPUT);
    ck_assert_int_eq(gs_sand_respond(&point.sand, &point.state, &point.response), GS_BAD_INPUT);
}
END_TEST

START_TEST(too_few_substeps_ask_for_a_smaller_increment)
{
    specimen point = loaded();
    point.control.max_substeps = 2;
    expect_refusal(point, (gs_mat){{{1, 0.3, 0}, {0, 1, 0}, {0, 0, 1}}}, 0, GS_RETRY_SMALLER);
}
END_TEST

static double *member(void *params, const gs_parameter *parameter)
{
    return (double *)((char *)params + parameter->offset);
}

START_TEST(each_sand_parameter_is_held_to_its_range)
{
    const gs_parameter *parameter = &gs_sand_parameters()[_i];
    const double values[] = {NAN, INFINITY, parameter->lower - 1, parameter->upper + 1};
    for (int k = 0; k < 4; k++) {
        specimen point = specimen_make(OTTAWA, 0.37, 0.14);
        gs_sand_params params = point.sand.params;
        *member(&params, parameter) = values[k];
        gs_error error = {""};
        expect_named(gs_sand_prepare(&params, &point.sand, &error), &error, parameter->key);
    }
}
END_TEST

START_TEST(each_water_parameter_is_held_to_its_range)
{
    const gs_parameter *parameter = &gs_water_parameters()[_i];
    const double values[] = {NAN, INFINITY, parameter->lower - 1, parameter->upper + 1};
    for (int k = 0; k < 4; k++) {
        gs_water water = gs_water_preset();
        ck_assert_int_eq(gs_water_check(&water, NULL), GS_OK);
        *member(&water, parameter) = values[k];
        gs_error error = {""};
        expect_named(gs_water_check(&water, &error), &error, parameter->key);
    }
}
END_TEST

START_TEST(the_limits_of_the_model)
{
    const specimen point = specimen_make(OTTAWA, 0.37, 0.14);
    gs_sand sand;
    gs_sand_state state;
    gs_error error;
    gs_sand_params params = point.sand.params;
    params.friction = 0.5;
    expect_named(gs_sand_prepare(&params, &sand, &error), &error, "friction");
    params.friction = 2.9;
    expect_named(gs_sand_prepare(&params, &sand, &error), &error, "friction");
    params = point.sand.params;
    params.dilation = 1.01;
    expect_named(gs_sand_prepare(&params, &sand, &error), &error, "dilation");
    params = point.sand.params;
    params.porosity_lower = 0.5;
    expect_named(gs_sand_prepare(&params, &sand, &error), &error, "porosity_");

    expect_named(gs_sand_initial_state(&point.sand, 1, 0, &state, &error), &error, "porosity");
    expect_named(gs_sand_initial_state(&point.sand, NAN, 0, &state, &error), &error, "porosity");
    expect_named(gs_sand_initial_state(&point.sand, 0.4, 1, &state, &error), &error, "breakage");
    ck_assert_int_eq(gs_sand_preset("granite", &params), GS_BAD_INPUT);
}
END_TEST

START_TEST(dogs_bay_has_no_grain_properties)
{
    gs_sand sand;
    gs_sand_params params = specimen_make(DOGS_BAY, 0.6, 0.5).sand.params;
    params.grains = GS_COMPRESSIBLE;
    ck_assert_int_eq(gs_sand_prepare(&params, &sand, NULL), GS_BAD_INPUT);
    params.grains = GS_INCOMPRESSIBLE;
    params.thermal = GS_ADIABATIC;
    gs_error error;
    expect_named(gs_sand_prepare(&params, &sand, &error), &error, "heat_capacity");
}
END_TEST

/* Contacts cannot carry q/p above 1.618 sqrt(3 G / K), which G = 2000 brings down to 1.01. */
START_TEST(a_sand_that_cannot_yield_in_shear_gets_a_warning)
{
    specimen point = specimen_make(_i ? DOGS_BAY : OTTAWA, 0.4, 0.14);
    ck_assert_ptr_null(gs_sand_warning(&point.sand));
    gs_sand_params params = point.sand.params;
    params.shear_number = 2000;
    ck_assert_int_eq(gs_sand_prepare(&params, &point.sand, NULL), GS_OK);
    ck_assert_ptr_nonnull(gs_sand_warning(&point.sand));
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("input");
    TCase *tests = tcase_create("input");
    tcase_add_test(tests, bad_increments);
    tcase_add_loop_test(tests, bad_states, 0, sizeof bad_members / sizeof bad_members[0]);
    tcase_add_test(tests, too_few_substeps_ask_for_a_smaller_increment);
    tcase_add_loop_test(tests, each_sand_parameter_is_held_to_its_range, 0,
                        GS_SAND_ALL_PARAMETER_COUNT);
    tcase_add_loop_test(tests, each_water_parameter_is_held_to_its_range, 0,
                        GS_WATER_PARAMETER_COUNT);
    tcase_add_test(tests, the_limits_of_the_model);
    tcase_add_test(tests, dogs_bay_has_no_grain_properties);
    tcase_add_loop_test(tests, a_sand_that_cannot_yield_in_shear_gets_a_warning, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
