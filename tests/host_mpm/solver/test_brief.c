/* Every kernel for a few steps, briefly enough for the sanitizers; and the ways a step can fail. */
#include "trial.h"

#include <string.h>

START_TEST(every_kernel_steps)
{
    static const char *const paths[] = {"numerics.vector_path=baseline",
                                        "numerics.vector_path=avx2", "numerics.vector_path=avx512"};
    static const char *const materials[] = {
        "bodies.projectile.material={preset: copper_ofhc}",
        "bodies.projectile.material={model: rigid, density: 8000}"};
    const bool flat = _i < 6;
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS(paths[_i % 3], materials[_i / 3 % 2], "grid.cell_size=0.75mm",
                         "domain={radius: 5 mm, bottom: -10 mm, top: 4 mm, walls: absorbing}",
                         flat ? NULL : "geometry=3d", "symmetry=quarter"));
    trial_run(&t, 0.5e-6);
    trial_restart(&t);
    trial_run(&t, flat ? 6e-6 : 1e-6);
    ck_assert_double_eq_tol((t.now.mass + t.now.mass_left) / t.first.mass, 1.0, 1e-13);
    ck_assert_double_lt(-t.bodies[1].velocity.c[GS_Z], 1250.0);
    ck_assert_double_lt(trial_energy_error(&t), 0.01);
    trial_end(&t);
}
END_TEST

static gs_status count_points(const gs_point *points, size_t count, void *context, gs_error *error)
{
    (void)points;
    (void)error;
    *(long long *)context += (long long)count;
    return GS_OK;
}

START_TEST(an_unstable_run_says_where_and_keeps_its_points)
{
    trial t;
    trial_start(&t, SMALL_SHOT, NULL);
    t.deck.problem.numerics.courant = 20.0;
    gs_error error;
    gs_status status = GS_OK;
    for (int step = 0; step < 2000 && status == GS_OK; step++) {
        status = gs_solver_step(t.solver, 1.0, &error);
    }
    ck_assert_int_eq(status, GS_FAILED);
    ck_assert_ptr_nonnull(strstr(error.message, "unstable at t = "));
    ck_assert_ptr_nonnull(strstr(error.message, "near x = "));
    long long visited = 0;
    ck_assert_int_eq(gs_solver_visit(t.solver, count_points, &visited, &error), GS_OK);
    ck_assert_int_eq(visited, gs_solver_progress(t.solver).points);
    ck_assert_int_eq(gs_solver_step(t.solver, 1.0, &error), GS_FAILED);
    trial_end(&t);
}
END_TEST

START_TEST(the_estimate_is_near_the_truth)
{
    trial t;
    gs_estimate estimate;
    trial_start(&t, SMALL_SHOT, NULL);
    ck_assert_int_eq(gs_solver_estimate(&t.deck.problem, &estimate, NULL), GS_OK);
    ck_assert_double_eq_tol((double)estimate.points / gs_solver_progress(t.solver).points, 1.0,
                            0.05);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("brief");
    TCase *cases = tcase_create("brief");
    tcase_add_loop_test(cases, every_kernel_steps, 0, 12);
    tcase_add_test(cases, an_unstable_run_says_where_and_keeps_its_points);
    tcase_add_test(cases, the_estimate_is_near_the_truth);
    suite_add_tcase(suite, cases);
    return suite;
}
