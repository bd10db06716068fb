/* What must not change a result: threads, a restart, the vector path, sleeping tiles. */
#include "trial.h"

#include <omp.h>
#include <string.h>

static const char *const VARIANTS[][4] = {
    {"grid.cell_size=0.3mm", "bodies.target.saturation=0.9",
     "bodies.target.material.preset=ottawa_dynamic"},
    {"geometry=planar", "bodies.projectile.material={model: rigid, density: 8000}",
     "bodies.projectile.angle=30deg"},
    {"geometry=3d", "symmetry=quarter", "domain.walls={all: absorbing, top: open}"}};
static const double ENDS[] = {6e-6, 8e-6, 1.5e-6};
enum { VARIANT_COUNT = 3 };

static void assert_same_bits(trial *a, trial *b)
{
    gs_mail first = trial_state(a);
    gs_mail second = trial_state(b);
    ck_assert_double_gt(a->now.energy.internal, 0.01 * a->first.energy.kinetic);
    ck_assert_uint_eq(first.size, second.size);
    ck_assert_int_eq(memcmp(first.data, second.data, first.size), 0);
    gs_mail_free(&first);
    gs_mail_free(&second);
    trial_end(a);
    trial_end(b);
}

START_TEST(threads_change_no_bit)
{
    trial runs[2];
    for (int k = 0; k < 2; k++) {
        omp_set_num_threads(k + 1);
        trial_start(&runs[k], SMALL_SHOT, VARIANTS[_i]);
        trial_run(&runs[k], ENDS[_i]);
    }
    assert_same_bits(&runs[0], &runs[1]);
}
END_TEST

START_TEST(a_restart_changes_no_bit)
{
    trial runs[2];
    omp_set_num_threads(1);
    for (int k = 0; k < 2; k++) {
        trial_start(&runs[k], SMALL_SHOT, VARIANTS[_i]);
        for (int leg = 1; leg <= 4; leg++) {
            if (k == 1) {
                trial_restart(&runs[k]);
            }
            trial_run(&runs[k], ENDS[_i] * leg * leg / 16);
        }
    }
    assert_same_bits(&runs[0], &runs[1]);
}
END_TEST

/* The paths round differently, and the flow amplifies that, but not by much so soon. */
START_TEST(vector_paths_agree)
{
    static const char *const paths[] = {"numerics.vector_path=baseline",
                                        "numerics.vector_path=avx2", "numerics.vector_path=avx512"};
    gs_ledger energy[3];
    omp_set_num_threads(1);
    for (int k = 0; k < 3; k++) {
        trial t;
        trial_start(&t, SMALL_SHOT,
                    SETTINGS(paths[k], VARIANTS[_i][0], VARIANTS[_i][1], VARIANTS[_i][2]));
        trial_run(&t, 1e-6);
        energy[k] = t.now.energy;
        ck_assert_double_eq_tol(energy[k].kinetic / energy[0].kinetic, 1.0, 1e-6);
        ck_assert_double_eq_tol(energy[k].internal / energy[0].internal, 1.0, 1e-5);
        ck_assert_double_eq_tol(energy[k].friction / energy[0].friction, 1.0, 1e-5);
        trial_end(&t);
    }
}
END_TEST

/* Any gravity keeps every tile awake, and this one does nothing else. */
START_TEST(sleeping_tiles_change_nothing)
{
    trial asleep;
    trial awake;
    omp_set_num_threads(1);
    trial_start(&asleep, SMALL_SHOT, SETTINGS("grid.growth=1"));
    trial_start(&awake, SMALL_SHOT,
                SETTINGS("grid.growth=1", "gravity=[0, 0, -1e-30]", "geostatic=false"));
    trial_run(&asleep, 3e-6);
    trial_run(&awake, 3e-6);
    ck_assert_int_lt(asleep.now.counters.substeps, awake.now.counters.substeps);
    ck_assert_double_eq_tol(asleep.now.energy.kinetic / awake.now.energy.kinetic, 1.0, 1e-9);
    /* A change in the last digit of the sphere's speed moves this by 5e-8. */
    ck_assert_double_eq_tol(asleep.now.energy.internal / awake.now.energy.internal, 1.0, 1e-6);
    trial_end(&asleep);
    trial_end(&awake);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("repeatable");
    TCase *cases = tcase_create("repeatable");
    tcase_add_loop_test(cases, threads_change_no_bit, 0, VARIANT_COUNT);
    tcase_add_loop_test(cases, a_restart_changes_no_bit, 0, VARIANT_COUNT);
    tcase_add_loop_test(cases, vector_paths_agree, 0, VARIANT_COUNT);
    tcase_add_test(cases, sleeping_tiles_change_nothing);
    suite_add_tcase(suite, cases);
    return suite;
}
