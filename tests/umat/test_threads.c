/* Calls from many threads, for several materials and hosts at once. */
#include "host.h"

#include <pthread.h>

enum { JOBS = 2 * HOST_COUNT };

/* An initial stress and large turns bring LAPACK into every thread. */
static void *run_job(void *argument)
{
    host_point *point = argument;
    const host_point fresh = *point;
    for (int repeat = 0; repeat < 10; repeat++) {
        *point = fresh;
        for (int step = 0; step < 10; step++) {
            const gs_mat turn = rotation_by(0.3);
            deform(point, gs_mat_stretch(&(gs_sym){{-1e-3, -5e-4, 0, 1e-3}}, 1.0, &turn));
        }
    }
    return NULL;
}

static void run_together(host_point *points)
{
    pthread_t threads[JOBS];
    for (int k = 0; k < JOBS; k++) {
        ck_assert_int_eq(pthread_create(&threads[k], NULL, run_job, &points[k]), 0);
    }
    for (int k = 0; k < JOBS; k++) {
        ck_assert_int_eq(pthread_join(threads[k], NULL), 0);
    }
}

START_TEST(threads_give_the_same_bits_as_one)
{
    host_point alone[JOBS];
    host_point together[JOBS];
    for (int k = 0; k < JOBS; k++) {
        alone[k] = new_point(k % HOST_COUNT, k >= HOST_COUNT);
        alone[k].stress = (gs_sym){{-1e5, -2e5, -1.2e5, 1e4, -2e4, 3e4}};
        set_constant(&alone[k], GS_PROP_BREAKAGE, 0.03 * k);
        together[k] = alone[k];
        run_job(&alone[k]);
    }
    run_together(together);
    for (int k = 0; k < JOBS; k++) {
        ck_assert(same_state(&together[k], &alone[k]));
        ck_assert_double_eq(misfit(&together[k].stress, &alone[k].stress), 0.0);
    }
}
END_TEST

START_TEST(threads_that_meet_one_fault_print_one_message)
{
    host_point points[JOBS];
    for (int k = 0; k < JOBS; k++) {
        points[k] = new_point(UMAT, false);
        set_constant(&points[k], GS_PROP_BREAKAGE, 2.0);
    }
    start_listening();
    run_together(points);
    const char *heard = messages_heard();
    ck_assert_msg(strstr(heard, "breakage") != NULL && strchr(heard, '\n')[1] == '\0', "%s", heard);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, threads_give_the_same_bits_as_one);
    tcase_add_test(tests, threads_that_meet_one_fault_print_one_message);
    suite_add_tcase(suite, tests);
    return suite;
}
