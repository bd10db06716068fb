/* The batch form against the single-point form, on every vector path that the processor has. */
#include "columns.h"
#include "specimen.h"
#include "suite.h"

#include <math.h>
#include <stdio.h>

enum { STEPS = 30, PATH_COUNT = 3 };

/* The sum of the differences in every output, each against its own scale. */
static double difference(const columns *c, int i, const specimen *point)
{
    const gs_sand_response *want = &point->response;
    const gs_sand_state got = columns_state(c, i);
    return sym_error(columns_stress(c, i), want->stress, 1e3) +
           sym_error(got.elastic, point->state.elastic, 1e-4) +
           fabs(got.breakage - point->state.breakage) +
           fabs(got.density / point->state.density - 1) +
           fabs(got.energy - point->state.energy) / (1 + fabs(point->state.energy)) +
           fabs(c->wave_speed[i] - want->wave_speed) / (100 + want->wave_speed) +
           fabs(c->porosity[i] - want->porosity) +
           fabs(c->inelastic_porosity[i] - want->inelastic_porosity) +
           fabs(c->temperature[i] / want->temperature - 1) +
           fabs(c->stored_energy[i] - want->stored_energy) / (1 + fabs(want->stored_energy)) +
           fabs(c->yield[i] - want->yield) +
           fabs(c->dissipation[i] - want->dissipation) / (1 + want->dissipation);
}

static bool runs_here(gs_path path)
{
    if (gs_path_resolve(path) == path) {
        return true;
    }
    printf("not tried: this processor or build has no %s\n", gs_path_name(path));
    (void)fflush(stdout);
    return false;
}

/* Fused multiply-adds and vector maths round differently, so now and then a path splits an
 * increment elsewhere, and the two then differ by what the control allows. */
START_TEST(the_batch_agrees_with_single_points)
{
    gs_control control = _i % 2 ? gs_control_explicit() : gs_control_accurate();
    control.path = GS_PATH_BASELINE + _i / 2 % PATH_COUNT;
    if (!runs_here(control.path)) {
        return;
    }
    random_stream stream = {9000ULL + _i};
    specimen points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = specimen_random(_i / (2 * PATH_COUNT), &stream);
    }

    int inexact = 0;
    double worst = 0;
    for (int step = 0; step < STEPS; step++) {
        columns c;
        gs_status expected[POINTS];
        const double duration = _i / (2 * PATH_COUNT) >= OTTAWA_DYNAMIC
                                    ? random_duration(mat_diagonal(1e-3, 0, 0), &stream)
                                    : INFINITY;
        for (int i = 0; i < POINTS; i++) {
            specimen *point = &points[i];
            const gs_mat f = mat_exp(specimen_random_strain(point, &stream));
            columns_put(&c, i, &point->state, f);
            c.pore_pressure[i] = random_between(&stream, 0, 1e7);
            expected[i] =
                gs_sand_update_timed(&point->sand, &control, &f, duration, c.pore_pressure[i],
                                     &point->state, &point->response, NULL);
        }
        const gs_sand_batch batch = columns_view(&c, 0, POINTS);
        gs_sand_update_batch_timed(&points[0].sand, &control, &batch, duration, NULL);
        for (int i = 0; i < POINTS; i++) {
            ck_assert_int_eq(c.status[i], expected[i]);
            const double apart = expected[i] == GS_OK ? difference(&c, i, &points[i]) : 0;
            inexact += !(apart < 1e-6);
            worst = apart <= worst ? worst : apart;
        }
    }
    printf("variant %d, %s, %s: %d of %d differ by over 1e-6, the worst by %.1e\n",
           _i / (2 * PATH_COUNT), gs_path_name(control.path), _i % 2 ? "explicit" : "accurate",
           inexact, POINTS * STEPS, worst);
    (void)fflush(stdout);
    ck_assert_int_le(inexact, POINTS * STEPS / 100);
    ck_assert_double_lt(worst, 0.005);
}
END_TEST

/* Loaded fast, so that those with rate terms must relax in slower increments. */
static specimen fill_with_loaded_points(sand_variant variant, columns *c, random_stream *stream)
{
    specimen point = specimen_make(variant, 0.37, 0.14);
    point.duration = 1e-7;
    specimen_strain(&point, mat_diagonal(-0.05, -0.01, -0.01), 10);
    *c = (columns){0};
    for (int i = 0; i < POINTS; i++) {
        columns_put(c, i, &point.state, mat_exp(specimen_random_strain(&point, stream)));
    }
    return point;
}

/* Threads and ranks group the points differently, and must get the same bits. */
START_TEST(a_point_does_not_depend_on_its_neighbours)
{
    random_stream stream = {31};
    columns together;
    specimen point =
        fill_with_loaded_points(_i < 2 * PATH_COUNT ? OTTAWA : OTTAWA_DYNAMIC, &together, &stream);
    point.control = _i % 2 ? gs_control_explicit() : gs_control_accurate();
    point.control.path = GS_PATH_BASELINE + _i / 2 % PATH_COUNT;
    columns alone = together;
    const gs_sand_batch all = columns_view(&together, 0, POINTS);
    ck_assert_int_eq(gs_sand_update_batch_timed(&point.sand, &point.control, &all, 1e-7, NULL),
                     GS_OK);
    for (int i = 0; i < POINTS; i++) {
        const gs_sand_batch one = columns_view(&alone, i, 1);
        ck_assert_int_eq(gs_sand_update_batch_timed(&point.sand, &point.control, &one, 1e-7, NULL),
                         GS_OK);
        const gs_sand_state a = columns_state(&alone, i);
        const gs_sand_state b = columns_state(&together, i);
        ck_assert_msg(same_state(&a, &b), "point %d", i);
        ck_assert_double_eq(sym_error(columns_stress(&alone, i), columns_stress(&together, i), 1),
                            0);
    }
}
END_TEST

/* A vector of points that are all apart takes a short cut, and one with a loaded point does not. */
START_TEST(sand_that_is_apart_gets_the_same_bits_beside_any_other)
{
    random_stream stream = {33};
    columns mixed;
    specimen point = fill_with_loaded_points(OTTAWA, &mixed, &stream);
    point.control.path = GS_PATH_BASELINE + _i;
    for (int i = 1; i < POINTS; i += 2) {
        gs_sand_state loose = specimen_make(OTTAWA, random_between(&stream, 0.4, 0.5), 0.3).state;
        loose.energy *= random_between(&stream, 1, 3);
        columns_put(&mixed, i, &loose, mat_exp(mat_scaled(random_direction(&stream), 0.01)));
    }
    columns alone = mixed;
    const gs_sand_batch all = columns_view(&mixed, 0, POINTS);
    ck_assert_int_eq(gs_sand_update_batch(&point.sand, &point.control, &all, NULL), GS_OK);
    for (int i = 0; i < POINTS; i++) {
        const gs_sand_batch one = columns_view(&alone, i, 1);
        ck_assert_int_eq(gs_sand_update_batch(&point.sand, &point.control, &one, NULL), GS_OK);
    }
    ck_assert_mem_eq(&alone, &mixed, offsetof(columns, status));
}
END_TEST

START_TEST(a_bad_point_keeps_its_state_and_spares_the_rest)
{
    enum { NOT_FINITE = 2, INVERTED = 11 };
    random_stream stream = {32};
    columns sound;
    specimen point = fill_with_loaded_points(OTTAWA, &sound, &stream);
    point.control.path = GS_PATH_BASELINE + _i;
    columns spoilt = sound;
    spoilt.increment[4][NOT_FINITE] = NAN;
    columns_put(&spoilt, INVERTED, &point.state, mat_diagonal(1, -1, 1));
    const gs_sand_batch good = columns_view(&sound, 0, POINTS);
    const gs_sand_batch bad = columns_view(&spoilt, 0, POINTS);
    ck_assert_int_eq(gs_sand_update_batch(&point.sand, &point.control, &good, NULL), GS_OK);
    ck_assert_int_eq(gs_sand_update_batch(&point.sand, &point.control, &bad, NULL), GS_BAD_INPUT);
    for (int i = 0; i < POINTS; i++) {
        const bool is_bad = i == NOT_FINITE || i == INVERTED;
        const gs_sand_state got = columns_state(&spoilt, i);
        const gs_sand_state want = is_bad ? point.state : columns_state(&sound, i);
        ck_assert_int_eq(spoilt.status[i], is_bad ? GS_BAD_INPUT : GS_OK);
        ck_assert_msg(same_state(&got, &want), "point %d", i);
        ck_assert_double_eq(spoilt.temperature[i], is_bad ? 0 : sound.temperature[i]);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("batch");
    TCase *tests = tcase_create("batch");
    tcase_add_loop_test(tests, the_batch_agrees_with_single_points, 0,
                        2 * PATH_COUNT * VARIANT_COUNT);
    tcase_add_loop_test(tests, a_point_does_not_depend_on_its_neighbours, 0, 4 * PATH_COUNT);
    tcase_add_loop_test(tests, sand_that_is_apart_gets_the_same_bits_beside_any_other, 0,
                        PATH_COUNT);
    tcase_add_loop_test(tests, a_bad_point_keeps_its_state_and_spares_the_rest, 0, PATH_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
