/* The sand's update as the solver compiles it for two dimensions, against the general one. */
#include "columns.h"
#include "material/laws.h"
#include "specimen.h"
#include "suite.h"

#include <math.h>

enum { STEPS = 40, PATH_COUNT = 3 };

static gs_mat plane_strain(const specimen *point, random_stream *stream)
{
    gs_mat strain = specimen_random_strain(point, stream);
    strain.c[0][2] = strain.c[2][0] = strain.c[1][2] = strain.c[2][1] = 0.0;
    return strain;
}

static double difference(const columns *got, const columns *want, int i)
{
    return sym_error(columns_stress(got, i), columns_stress(want, i), 1e3) +
           sym_error(columns_state(got, i).elastic, columns_state(want, i).elastic, 1e-4) +
           fabs(got->breakage[i] - want->breakage[i]) +
           fabs(got->density[i] / want->density[i] - 1) +
           fabs(got->energy[i] - want->energy[i]) / (1 + fabs(want->energy[i])) +
           fabs(got->wave_speed[i] - want->wave_speed[i]) / (100 + want->wave_speed[i]);
}

/* Rounding differs, so now and then the two split an increment elsewhere. They then differ by what
 * the control allows. */
START_TEST(it_agrees_with_the_general_update)
{
    gs_control control = gs_control_explicit();
    control.path = gs_path_resolve(GS_PATH_BASELINE + _i % PATH_COUNT);
    random_stream stream = {4000ULL + _i};
    specimen points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = specimen_random(_i / PATH_COUNT, &stream);
    }
    int inexact = 0;
    gs_counters counters = {0};
    for (int step = 0; step < STEPS; step++) {
        const double duration = random_duration(mat_diagonal(1e-3, 0, 0), &stream);
        columns general = {0};
        for (int i = 0; i < POINTS; i++) {
            columns_put(&general, i, &points[i].state, mat_exp(plane_strain(&points[i], &stream)));
        }
        columns plane = general;
        const gs_sand_batch whole = columns_view(&general, 0, POINTS);
        gs_sand_batch part = columns_view(&plane, 0, POINTS);
        for (int k = 0; k < 2; k++) {
            part.elastic[GS_XZ + k] = part.stress[GS_XZ + k] = NULL;
            part.increment[k][2] = part.increment[2][k] = NULL;
        }
        const gs_sand *sand = &points[0].sand;
        gs_sand_update_batch_timed(sand, &control, &whole, duration, NULL);
        gs_update_plane_sand(sand, &control, &part, (gs_durations){.of_all = duration}, &counters);
        for (int i = 0; i < POINTS; i++) {
            ck_assert_int_eq(plane.status[i], general.status[i]);
            ck_assert_double_le(difference(&plane, &general, i), control.tolerance);
            inexact += difference(&plane, &general, i) > 1e-6;
            points[i].state = columns_state(&general, i);
            points[i].response.stress = columns_stress(&general, i);
        }
    }
    ck_assert_int_le(inexact, STEPS * POINTS / 100);
    ck_assert_int_gt(counters.plastic, (intmax_t)STEPS * POINTS);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("plane_sand");
    TCase *tests = tcase_create("plane_sand");
    tcase_add_loop_test(tests, it_agrees_with_the_general_update, 0, PATH_COUNT * VARIANT_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
