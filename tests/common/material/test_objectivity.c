/* Rotations, and the update's closed-form kinematics against LAPACK's. */
#include "specimen.h"
#include "suite.h"

#include <math.h>

typedef enum { FRESH, LIGHT, YIELDING, SHOCKED, HOT_SEPARATED, HOT_TOUCHING, HISTORIES } history;

static specimen after(history past)
{
    specimen point = specimen_make(OTTAWA, 0.37, 0.14);
    if (past == LIGHT) {
        specimen_strain(&point, mat_diagonal(-2e-6, -1e-6, -1e-6), 1);
    }
    if (past == YIELDING) {
        specimen_strain(&point, (gs_mat){{{-0.05, 0.1, 0}, {0, -0.01, 0.02}}}, 20);
    }
    if (past >= SHOCKED) {
        specimen_strain(&point, mat_diagonal(-0.5, 0, 0), 50);
    }
    if (past >= HOT_SEPARATED) {
        const gs_mat release = mat_diagonal(1e-3, 1e-3, 1e-3);
        for (int k = 0; k < 1000 && specimen_pressure(&point) > 0; k++) {
            specimen_strain(&point, release, 1);
        }
        ck_assert_double_eq(specimen_pressure(&point), 0);
    }
    if (past == HOT_TOUCHING) {
        specimen_strain(&point, mat_diagonal(-1e-9, -1e-9, -1e-9), 1);
        ck_assert_double_gt(specimen_pressure(&point), 1e5);
    }
    return point;
}

static gs_sym turned(gs_mat rotation, gs_sym tensor)
{
    return sym_of(mat_pushed(rotation, mat_of(tensor)));
}

/* Hot sand on either side of separation is the hard case: its stress would jump. */
START_TEST(a_rigid_rotation_changes_only_the_axes)
{
    random_stream stream = {40ULL + _i};
    const specimen start = after(_i % HISTORIES);
    specimen point = start;
    if (_i >= HISTORIES) {
        point.control = gs_control_explicit();
    }
    gs_mat total = mat_identity();
    for (int k = 0; k < 200; k++) {
        const gs_mat a =
            mat_scaled(random_direction(&stream), random_log_between(&stream, 1e-9, 1));
        const gs_mat rotation =
            k % 2 ? random_rotation(&stream) : mat_exp(mat_sum(a, -1, mat_transpose(a)));
        ck_assert_int_eq(specimen_update(&point, rotation), GS_OK);
        total = mat_product(rotation, total);
    }
    ck_assert_double_lt(sym_error(point.response.stress, turned(total, start.response.stress), 1),
                        1e-7);
    ck_assert_double_eq_tol(point.state.breakage, start.state.breakage, 1e-10);
    ck_assert_double_eq_tol(point.state.density, start.state.density, 1e-8);
    ck_assert_double_eq_tol(point.response.temperature, start.response.temperature, 1e-7);
}
END_TEST

/* An observer who turns by Q sees the increment Q_new f Q_old^T. */
START_TEST(a_turning_observer_sees_the_same_flow)
{
    random_stream stream = {60ULL + _i};
    specimen still = after(YIELDING);
    specimen turning = still;
    gs_mat observer = mat_identity();
    for (int k = 0; k < 20; k++) {
        const gs_mat f =
            mat_exp(mat_sum(mat_diagonal(-0.003, -0.003, -0.003), 0.02, random_direction(&stream)));
        const gs_mat next = random_rotation(&stream);
        ck_assert_int_eq(specimen_update(&still, f), GS_OK);
        ck_assert_int_eq(
            specimen_update(&turning, mat_product(next, mat_product(f, mat_transpose(observer)))),
            GS_OK);
        observer = next;
    }
    ck_assert_double_lt(
        sym_error(turning.response.stress, turned(observer, still.response.stress), 1), 1e-5);
    ck_assert_double_eq_tol(turning.state.breakage, still.state.breakage, 1e-6);
}
END_TEST

/* One general increment must equal LAPACK's rotation followed by LAPACK's stretch in small steps.
 */
START_TEST(an_increment_follows_the_polar_decomposition)
{
    random_stream stream = {80ULL + _i};
    specimen whole = after(SHOCKED);
    specimen split = whole;
    const gs_mat a =
        mat_sum(mat_diagonal(-0.1, -0.1, -0.1), 1, mat_deviator(random_direction(&stream)));
    const gs_mat f =
        mat_product(mat_exp(mat_scaled(a, 0.3 * pow(0.3, _i))), random_rotation(&stream));
    gs_sym log_stretch;
    gs_mat rotation;
    ck_assert_int_eq(gs_polar_decompose(&f, &log_stretch, &rotation), GS_OK);
    ck_assert_int_eq(specimen_update(&whole, f), GS_OK);
    ck_assert_int_eq(specimen_update(&split, rotation), GS_OK);
    specimen_strain(&split, mat_of(log_stretch), 1000);
    ck_assert_double_lt(sym_error(whole.state.elastic, split.state.elastic, 0), 2e-3);
    ck_assert_double_eq_tol(whole.state.density / split.state.density, 1, 1e-11);
}
END_TEST

/* Sand too strong to yield has Be = F F^T, whose principal values from LAPACK give J. */
START_TEST(elastic_strain_and_volume_agree_with_lapack)
{
    random_stream stream = {100ULL + _i};
    specimen point = specimen_make(OTTAWA_RIGID_ISOTHERMAL, 0.37, 0);
    gs_sand_params params = point.sand.params;
    params.breakage_energy = 1e15;
    ck_assert_int_eq(gs_sand_prepare(&params, &point.sand, NULL), GS_OK);
    const gs_mat a = mat_sum(mat_diagonal(-1, -1, -1), 0.3, random_direction(&stream));
    const gs_mat f =
        mat_product(mat_exp(mat_scaled(a, 0.1 * pow(0.2, _i))), random_rotation(&stream));
    ck_assert_int_eq(specimen_update(&point, f), GS_OK);
    ck_assert_int_eq(point.counters.plastic, 0);

    gs_sym log_stretch;
    gs_mat rotation;
    ck_assert_int_eq(gs_polar_decompose(&f, &log_stretch, &rotation), GS_OK);
    const gs_mat squared = mat_exp(mat_scaled(mat_of(log_stretch), 2));
    ck_assert_double_lt(
        sym_error(point.state.elastic, sym_of(mat_sum(squared, -1, mat_identity())), 0), 1e-6);

    gs_spectrum spectrum;
    ck_assert_int_eq(gs_sym_spectrum(&point.state.elastic, &spectrum), GS_OK);
    const double *e = spectrum.values;
    const double j = sqrt((1 + e[0]) * (1 + e[1]) * (1 + e[2]));
    ck_assert_double_eq_tol(point.response.inelastic_porosity, 1 - point.state.density / 2650 * j,
                            1e-12);
    ck_assert_double_eq_tol(point.response.inelastic_porosity, 0.37, 1e-7);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("objectivity");
    TCase *tests = tcase_create("objectivity");
    tcase_add_loop_test(tests, a_rigid_rotation_changes_only_the_axes, 0, 2 * HISTORIES);
    tcase_add_loop_test(tests, a_turning_observer_sees_the_same_flow, 0, 4);
    tcase_add_loop_test(tests, an_increment_follows_the_polar_decomposition, 0, 8);
    tcase_add_loop_test(tests, elastic_strain_and_volume_agree_with_lapack, 0, 8);
    suite_add_tcase(suite, tests);
    return suite;
}
