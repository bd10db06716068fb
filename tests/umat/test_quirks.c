/* What real hosts do besides their documented convention. */
#include "host.h"

static const gs_sym preload = {{-0.01}};
static const gs_sym onward = {{-4e-3, 1e-3, -5e-4, 2e-3, 1e-3, -1e-3}};

/* A second run of LS-DYNA has the stress and history of the first, and F = 1. */
START_TEST(a_reset_of_the_gradient_changes_nothing)
{
    static const struct {
        double strain, angle;
    } first_runs[] = {{-0.01, 0.0}, {-1e-7, 0.0}, {-0.2, 1.0}, {0.0, 0.5}};
    static const double first_steps[] = {0.0, 1e-6, 0.3};
    for (int k = 0; k < COUNT_OF(first_runs) * COUNT_OF(first_steps); k++) {
        host_point whole = new_case((_i % 2 == 0 ? LSDYNA : LSDYNA_IMPLICIT) + _i / 2 * HOST_COUNT);
        whole.stress = (gs_sym){{-1e5, -2e5, -1.2e5, 1e4, -2e4, 3e4}};
        strain_in_steps(&whole, (gs_sym){{first_runs[k / 3].strain}}, 10);
        deform(&whole, rotation_by(first_runs[k / 3].angle));
        host_point restarted = whole;
        restarted.gradient = gs_mat_identity();
        const gs_mat identity = gs_mat_identity();
        for (int step = 0; step < 3; step++) {
            const gs_mat f =
                gs_mat_stretch(&onward, step == 0 ? first_steps[k % 3] : 0.1, &identity);
            deform(&whole, f);
            deform(&restarted, f);
            ck_assert_double_lt(misfit(&restarted.stress, &whole.stress), 1e-3);
        }
    }
}
END_TEST

static gs_mat without_hoop_stretch(const gs_mat *gradient)
{
    gs_mat reported = *gradient;
    reported.c[2][2] = 1.0;
    return reported;
}

static gs_mat lagging(const gs_mat *gradient)
{
    gs_mat reported;
    for (int k = 0; k < 9; k++) {
        reported.c[k / 3][k % 3] = 0.9 * gradient->c[k / 3][k % 3] + (k % 4 == 0 ? 0.1 : 0.0);
    }
    return reported;
}

static gs_mat in_other_axes(const gs_mat *gradient)
{
    const gs_mat axes = rotation_by(0.6);
    const gs_mat back = gs_mat_transpose(&axes);
    const gs_mat half = gs_mat_product(gradient, &axes);
    return gs_mat_product(&back, &half);
}

static gs_mat stuck(const gs_mat *gradient)
{
    (void)gradient;
    return stretch_of(preload);
}

START_TEST(a_gradient_that_contradicts_the_strain_is_set_aside)
{
    static gs_mat (*const faults[])(const gs_mat *) = {without_hoop_stretch, lagging, in_other_axes,
                                                       stuck};
    host_point sound = new_point(_i % HOST_COUNT, 1.0);
    host_point point = sound;
    point.misreport = faults[_i / HOST_COUNT];
    start_listening();
    strain_in_steps(&sound, onward, 10);
    const char *heard = messages_heard();
    ck_assert_msg(*heard == '\0', "%s", heard);
    start_listening();
    strain_in_steps(&point, onward, 10);
    heard = messages_heard();
    ck_assert_double_lt(misfit(&point.stress, &sound.stress), 1e-6);
    /* Radioss's F is never read, and some drivers of umat_ freeze theirs as a rule. */
    if (point.host != RADIOSS && !(point.host == UMAT && point.misreport == stuck)) {
        ck_assert_msg(strstr(heard, "warning") != NULL && strstr(heard, "disagrees") != NULL &&
                          strchr(heard, '\n')[1] == '\0',
                      "%s", heard);
    }
}
END_TEST

START_TEST(large_shear_and_rotation_are_no_contradiction)
{
    host_point point = new_point(_i, 0.0);
    strain_in_steps(&point, (gs_sym){{-0.02, -0.02, -0.02}}, 5);
    start_listening();
    for (int step = 0; step < 60; step++) {
        deform(&point, step % 20 == 10
                           ? rotation_by(0.4)
                           : (gs_mat){{{1, step % 2 == 0 ? 0.1 : 1e-5, 0}, {0, 1, 0}, {0, 0, 1}}});
    }
    const char *heard = messages_heard();
    ck_assert_msg(*heard == '\0', "%s", heard);
}
END_TEST

/* Elmer's axisymmetric elements have four components, of which the second is the hoop one. */
START_TEST(a_2d_element_may_lie_in_the_plane_of_axes_1_and_3)
{
    host_point solid = new_point(UMAT, 0.0);
    solid.stress = (gs_sym){{-1e5, -1.2e5, -2e5, 0, _i == 1 ? 3e4 : 0.0}};
    host_point flat = solid;
    flat.shear_count = 1;
    flat.in_plane_13 = true;
    static const gs_sym legs[] = {
        {{-0.01, 2e-3, -4e-3}}, {{0, 1e-3, -2e-3, 0, 5e-3}}, {{0, 0, 0, 0, -5e-3}}, {{-1e-3}}};
    start_listening();
    for (int k = _i; k < COUNT_OF(legs); k++) {
        strain_in_steps(&solid, legs[k], 5);
        strain_in_steps(&flat, legs[k], 5);
        ck_assert_double_lt(misfit(&flat.stress, &solid.stress), 1e-9);
    }
    ck_assert_ptr_nonnull(strstr(messages_heard(), "taken as 13"));
}
END_TEST

START_TEST(round_off_in_an_initial_stress_starts_free_of_stress)
{
    static const struct {
        gs_sym effective;
        double pore_pressure;
    } starts[] = {{{{1e-9, 1e-9, 1e-9}}, 0.0}, {{{0, 0, 0, 1e-7}}, 0.0},
                  {{{-0.01, 0, 0}}, 0.0},      {{{4e-9, 4e-9, 4e-9}}, 1e7},
                  {{{-4e-9, 4e-9, 0}}, 1e7},   {{{1.0, 1.0, 1.0}}, 1e7}, /* single precision */
                  {{{5.0, 5.0, -5.0}}, 1e6}};                            /* six digits */
    for (int k = 0; k < (_i / HOST_COUNT == DRY ? 3 : COUNT_OF(starts)); k++) {
        host_point point = new_case(_i);
        const double pore_pressure = point.state[GS_STATE_PORE_PRESSURE] = starts[k].pore_pressure;
        point.stress = starts[k].effective;
        for (int i = 0; i < 3; i++) {
            point.stress.c[i] -= pore_pressure;
        }
        deform(&point, gs_mat_identity());
        ck_assert(!point.cut_back && stops_so_far() == 0);
        for (int i = 0; i < GS_SYM_COUNT; i++) {
            ck_assert_double_eq(point.state[GS_STATE_ELASTIC + i], 0.0);
            ck_assert_double_eq_tol(point.stress.c[i], i < 3 ? -pore_pressure : 0.0, 1e-2);
        }
    }
}
END_TEST

START_TEST(a_small_but_real_effective_stress_is_kept_or_refused)
{
    host_point point = new_point(_i, 1.0);
    point.state[GS_STATE_PORE_PRESSURE] = 1e7;
    host_point pulled = point;
    point.stress = (gs_sym){{-1e7 - 50, -1e7 - 50, -1e7 - 50}};
    deform(&point, gs_mat_identity());
    ck_assert_double_eq_tol(point.stress.c[GS_XX], -1e7 - 50, 0.1);
    pulled.stress = (gs_sym){{-1e7 + 1e3, -1e7 + 1e3, -1e7 + 1e3}};
    start_listening();
    deform(&pulled, gs_mat_identity());
    ck_assert_ptr_nonnull(strstr(messages_heard(), "no tension"));
}
END_TEST

/* From rest through crushing, separation and cavitation. The host's rounding changes no bit. */
START_TEST(a_host_may_trap_floating_point_exceptions)
{
    static const gs_sym legs[] = {{{0.0}}, {{-0.08, 0, 0, 0.02}}, {{0.3, 0.1}}, {{-0.3, -0.1}}};
    host_point calm = _i / HOST_COUNT == MOIST
                          ? new_point_of("ottawa_dynamic", _i % HOST_COUNT, 0.9)
                          : new_case(_i);
    calm.stress = (gs_sym){{-1e5, -2e5, -1.2e5, 1e4, -2e4, 3e4}};
    host_point point = calm;
    point.traps = true;
    for (int k = 0; k < COUNT_OF(legs); k++) {
        point.duration = calm.duration = k == 0 ? 0.0 : 1e-6;
        strain_in_steps(&point, legs[k], 10);
        strain_in_steps(&calm, legs[k], 10);
        ck_assert(same_state(&point, &calm));
    }
}
END_TEST

START_TEST(radioss_gets_a_sound_speed_always_and_may_delete_elements)
{
    host_point point = new_point(RADIOSS, 1.0);
    deform(&point, gs_mat_identity());
    ck_assert_double_eq_tol(point.sound_speed, 7027.0, 1.0); /* docs/plugin.md */
    set_constant(&point, GS_PROP_STEP_BULK_MODULUS, 1e9);
    set_constant(&point, GS_PROP_STEP_SHEAR_MODULUS, 1e9);
    strain_in_steps(&point, (gs_sym){{log(0.95)}}, 20);
    /* The reference table's secant from 2% to 5%, which the stiffness at 5% must exceed. */
    ck_assert_double_gt(point.card.density * point.sound_speed * point.sound_speed,
                        (7.466e8 - 1.901e8) / log(0.98 / 0.95));
    point.deleted = true;
    point.sound_speed = 0.0;
    deform(&point, (gs_mat){{{NAN}}});
    ck_assert(stops_so_far() == 0 && norm_of(&point.stress) == 0.0 && point.sound_speed > 0.0);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("quirks");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, a_reset_of_the_gradient_changes_nothing, 0, 6);
    tcase_add_loop_test(tests, a_gradient_that_contradicts_the_strain_is_set_aside, 0,
                        4 * HOST_COUNT);
    tcase_add_loop_test(tests, large_shear_and_rotation_are_no_contradiction, 0, HOST_COUNT);
    tcase_add_loop_test(tests, a_2d_element_may_lie_in_the_plane_of_axes_1_and_3, 0, 2);
    tcase_add_loop_test(tests, round_off_in_an_initial_stress_starts_free_of_stress, 0, CASE_COUNT);
    tcase_add_loop_test(tests, a_small_but_real_effective_stress_is_kept_or_refused, 0, HOST_COUNT);
    tcase_add_loop_test(tests, a_host_may_trap_floating_point_exceptions, 0, CASE_COUNT);
    tcase_add_test(tests, radioss_gets_a_sound_speed_always_and_may_delete_elements);
    suite_add_tcase(suite, tests);
    return suite;
}
