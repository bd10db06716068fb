/* Each fault gives one message, leaves the state, and cuts back or stops in the host's own way. */
#include "host.h"

static const gs_sym load = {{-1e-3, 0, 0, 2e-4}};

static bool is_lsdyna(const host_point *point)
{
    return point->host == LSDYNA || point->host == LSDYNA_IMPLICIT;
}

/* The call is made twice, as it would be for two points of a mesh. */
static void expect_refusal(host_point *point, gs_mat increment, const char *words, bool curable)
{
    const host_point before = *point;
    const int stops = stops_so_far();
    start_listening();
    deform(point, increment);
    *point = before;
    deform(point, increment);
    const char *heard = messages_heard();
    ck_assert_msg(strstr(heard, words) != NULL && strstr(heard, point->name) != NULL, "%s", heard);
    ck_assert_msg(strchr(heard, '\n')[1] == '\0', "more than one line: %s", heard);
    ck_assert(same_state(point, &before));

    const bool implicit = (int)point->host < IMPLICIT_HOST_COUNT;
    ck_assert(point->cut_back || !implicit);
    if (curable && implicit) {
        ck_assert_int_eq(stops_so_far(), stops);
        ck_assert_double_lt(misfit(&point->stress, &before.stress), 1e-14);
        ck_assert(isfinite(point->tangent.c[0][0]));
    } else {
        ck_assert_int_eq(stops_so_far(), stops + (point->host == USERMAT ? 0 : 2));
        ck_assert(isnan(point->stress.c[GS_XX]));
    }
}

static host_point loaded_point(int host)
{
    host_point point = new_point(host % HOST_COUNT, true);
    strain_in_steps(&point, load, 1);
    return point;
}

static const struct {
    gs_prop constant;
    double value;
    const char *words;
} bad_constants[] = {
    {2, -5.0, "constant 3 (bulk_number)"},
    {12, 3.5, "constant 13 (friction)"},
    {5, NAN, "constant 6 (grain_density)"},
    {GS_PROP_POROSITY, 37.0, "constant 19 (porosity)"},
    {GS_PROP_BREAKAGE, 1.0, "constant 20 (breakage)"},
    {GS_PROP_ADIABATIC, 0.5, "constant 22 (adiabatic)"},
    {GS_PROP_WATER_DENSITY, 0.0, "constant 24 (water_bulk_modulus)"},
    {GS_PROP_WATER_BULK_MODULUS, 0.0, "constant 24 (water_bulk_modulus)"},
    {GS_PROP_TOLERANCE, INFINITY, "constant 26 (tolerance)"},
    {GS_PROP_DELETE_POROSITY, 0.3, "constant 31 (delete_porosity)"},
    {GS_PROP_CAVITATION_PRESSURE, 1e5, "constant 37 (cavitation_pressure)"},
    {GS_PROP_WATER_VISCOSITY, -1.0, "constant 38 (water_viscosity)"},
    {GS_PROP_GRAIN_SIZE, -1.0, "constant 48 (grain_size)"},
    {GS_PROP_CRACK_SPEED, -1.0, "constant 49 (crack_speed)"},
    {GS_PROP_INERTIAL_FRICTION, 45.0, "constant 50 (inertial_friction)"},
    {GS_PROP_INERTIAL_NUMBER, NAN, "constant 51 (inertial_number)"},
    {GS_PROP_SATURATION, 80.0, "constant 52 (saturation)"},
    {GS_PROP_SATURATION, -0.5, "constant 52 (saturation)"},
    {GS_PROP_GAS_PRESSURE, -1.0, "constant 53 (gas_pressure)"},
};

START_TEST(a_constant_out_of_range_is_named)
{
    host_point point = loaded_point(_i);
    set_constant(&point, GS_PROP_GRAIN_SIZE, 3e-4);
    point.card.constant_count = GS_PROP_COUNT;
    set_constant(&point, bad_constants[_i / HOST_COUNT].constant,
                 bad_constants[_i / HOST_COUNT].value);
    expect_refusal(&point, stretch_of(load), bad_constants[_i / HOST_COUNT].words, false);
}
END_TEST

START_TEST(too_few_constants)
{
    host_point point = loaded_point(_i);
    point.card.constant_count = 21;
    for (int k = 21; k < GS_PROP_COUNT; k++) {
        point.card.constants[k] = is_lsdyna(&point) ? 0.0 : NAN;
    }
    expect_refusal(&point, stretch_of(load), is_lsdyna(&point) ? "LMC must be 48" : "21 constants",
                   false);
}
END_TEST

START_TEST(too_few_state_variables)
{
    host_point point = new_point(_i, true);
    point.card.state_count = 18;
    point.card.constants[GS_PROP_HISTORY_COUNT] = 18;
    expect_refusal(&point, stretch_of(load),
                   is_lsdyna(&point)       ? "at least 28"
                   : point.host == RADIOSS ? "at least 25"
                                           : "at least 19",
                   false);
}
END_TEST

START_TEST(moist_sand_needs_two_more_state_variables)
{
    host_point point = new_point(_i, 1.0);
    set_constant(&point, GS_PROP_GRAIN_SIZE, 3e-4);
    set_constant(&point, GS_PROP_SATURATION, 0.5);
    point.card.constants[GS_PROP_HISTORY_COUNT] = 28;
    expect_refusal(&point, stretch_of(load),
                   is_lsdyna(&point)       ? "at least 30"
                   : point.host == RADIOSS ? "at least 27"
                                           : "at least 21",
                   false);
}
END_TEST

START_TEST(the_first_lsdyna_shim_is_refused_a_card_that_it_cannot_pass)
{
    host_point point = new_point_of("ottawa_dynamic", LSDYNA, 0.0);
    point.card.constant_count = GS_LSDYNA_LMC;
    expect_refusal(&point, stretch_of(load), "this shim does not pass", false);
}
END_TEST

START_TEST(lsdyna_warns_of_a_saturation_that_it_cannot_know_of)
{
    host_point point = new_point(_i == 0 ? LSDYNA : LSDYNA_IMPLICIT, 0.5);
    set_constant(&point, GS_PROP_GRAIN_SIZE, 0.0);
    start_listening();
    strain_in_steps(&point, load, 2);
    ck_assert_ptr_nonnull(strstr(messages_heard(), "taken as saturated"));
}
END_TEST

START_TEST(fast_loading_refuses_a_negative_time_step)
{
    host_point point = new_point_of("ottawa_dynamic", _i, 0.0);
    point.duration = -1.0;
    expect_refusal(&point, stretch_of(load), "time step is negative", false);
}
END_TEST

START_TEST(plane_stress)
{
    host_point point = loaded_point(_i);
    point.normal_count = 2;
    point.shear_count = 1;
    expect_refusal(&point, stretch_of(load), "plane stress", false);
}
END_TEST

START_TEST(an_impossible_deformation_names_the_point)
{
    static const double wild[] = {NAN, INFINITY, -0.5};
    host_point point = loaded_point(_i);
    gs_mat increment = gs_mat_identity();
    increment.c[1][1] = wild[_i / HOST_COUNT];
    const char *words = is_lsdyna(&point) || point.host == RADIOSS
                            ? "element 12: the deformation is inverted"
                            : "element 12, point 3: the deformation is inverted";
    expect_refusal(&point, increment,
                   point.host == VUMAT ? "(1, 2, 3): the deformation is inverted" : words, true);
}
END_TEST

START_TEST(a_host_that_ignored_the_cut_back_is_stopped)
{
    host_point point = loaded_point(UMAT);
    point.gradient.c[1][1] = -0.5;
    expect_refusal(&point, stretch_of(load), "inverted", false);
}
END_TEST

START_TEST(an_increment_beyond_the_law_is_cut_back)
{
    host_point point = loaded_point(_i);
    set_constant(&point, GS_PROP_COMPRESSIBLE, 0);
    expect_refusal(&point, stretch_of((gs_sym){{-0.7}}), "could not be integrated", true);
}
END_TEST

START_TEST(a_damaged_or_newer_state_is_refused)
{
    static const struct {
        gs_state_slot slot;
        double value;
        const char *words;
    } faults[] = {{GS_STATE_VERSION, 2.0, "newer version"},
                  {GS_STATE_VERSION, NAN, "not valid"},
                  {GS_STATE_BREAKAGE, 1.5, "not valid"},
                  {GS_STATE_WATER_CONTENT, 0.0, "not valid"}};
    host_point point = loaded_point(_i);
    point.state[faults[_i / HOST_COUNT].slot] = faults[_i / HOST_COUNT].value;
    expect_refusal(&point, stretch_of(load), faults[_i / HOST_COUNT].words, false);
}
END_TEST

START_TEST(an_initial_tension_is_refused)
{
    host_point point = new_point(_i, false);
    point.stress = (gs_sym){{1e4, 1e4, 1e4}};
    expect_refusal(&point, stretch_of(load), "no tension", false);
}
END_TEST

START_TEST(lsdyna_is_told_which_moduli_to_give)
{
    host_point point = new_point(LSDYNA, false);
    set_constant(&point, GS_PROP_STEP_BULK_MODULUS, 0.0);
    expect_refusal(&point, stretch_of(load), "use 2.75e+10 and 1.65e+10", false);
}
END_TEST

START_TEST(incompressible_grains_beyond_their_range_give_one_warning)
{
    host_point point = new_point(UMAT, false);
    set_constant(&point, GS_PROP_COMPRESSIBLE, 0);
    start_listening();
    strain_in_steps(&point, (gs_sym){{-0.5}}, 50);
    const char *heard = messages_heard();
    ck_assert_msg(strstr(heard, "warning: material BEACH: porosity has fallen") != NULL, "%s",
                  heard);
    ck_assert(strchr(heard, '\n')[1] == '\0');
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("bad input");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, a_constant_out_of_range_is_named, 0,
                        COUNT_OF(bad_constants) * HOST_COUNT);
    tcase_add_loop_test(tests, too_few_constants, 0, HOST_COUNT);
    tcase_add_loop_test(tests, too_few_state_variables, 0, HOST_COUNT);
    tcase_add_loop_test(tests, plane_stress, 0, RADIOSS);
    tcase_add_loop_test(tests, an_impossible_deformation_names_the_point, 0, 3 * HOST_COUNT);
    tcase_add_loop_test(tests, an_increment_beyond_the_law_is_cut_back, 0, HOST_COUNT);
    tcase_add_loop_test(tests, a_damaged_or_newer_state_is_refused, 0, 4 * HOST_COUNT);
    tcase_add_loop_test(tests, an_initial_tension_is_refused, 0, HOST_COUNT);
    tcase_add_loop_test(tests, moist_sand_needs_two_more_state_variables, 0, HOST_COUNT);
    tcase_add_loop_test(tests, fast_loading_refuses_a_negative_time_step, 0, HOST_COUNT);
    tcase_add_test(tests, the_first_lsdyna_shim_is_refused_a_card_that_it_cannot_pass);
    tcase_add_loop_test(tests, lsdyna_warns_of_a_saturation_that_it_cannot_know_of, 0, 2);
    tcase_add_test(tests, a_host_that_ignored_the_cut_back_is_stopped);
    tcase_add_test(tests, lsdyna_is_told_which_moduli_to_give);
    tcase_add_test(tests, incompressible_grains_beyond_their_range_give_one_warning);
    suite_add_tcase(suite, tests);
    return suite;
}
