/* One shot, modelled in different ways. */
#include "trial.h"

static double depth_at(double time, const char *const *settings)
{
    trial t;
    trial_start(&t, SMALL_SHOT, settings);
    trial_run(&t, time);
    const double depth = -t.bodies[1].centre.c[GS_Z];
    trial_end(&t);
    return depth;
}

static const char *const FLUIDS[] = {"bodies.target.pore_fluid=null",
                                     "bodies.target.pore_fluid=water"};

START_TEST(three_dimensions_agree_with_axisymmetry)
{
    const double flat = depth_at(10e-6, SETTINGS(FLUIDS[_i]));
    const double solid = depth_at(10e-6, SETTINGS(FLUIDS[_i], "geometry=3d", "symmetry=quarter"));
    ck_assert_double_eq_tol(solid / flat, 1.0, 0.05);
}
END_TEST

START_TEST(a_quarter_agrees_with_the_whole)
{
    const char *coarse = "grid.cell_size=0.75mm";
    const double whole = depth_at(5e-6, SETTINGS(FLUIDS[_i], coarse, "geometry=3d"));
    const double quarter =
        depth_at(5e-6, SETTINGS(FLUIDS[_i], coarse, "geometry=3d", "symmetry=quarter"));
    ck_assert_double_eq_tol(quarter / whole, 1.0, 0.01);
}
END_TEST

/* The solver's loose tolerance must not show in the depth. */
START_TEST(a_tight_stress_update_changes_little)
{
    const double loose = depth_at(10e-6, SETTINGS(FLUIDS[_i]));
    const double tight =
        depth_at(10e-6, SETTINGS(FLUIDS[_i], "numerics={tolerance: 1e-4, stress_floor: 10}"));
    ck_assert_double_eq_tol(loose / tight, 1.0, 0.01);
}
END_TEST

/* Steel is far stiffer than sand, so the sphere's give hardly matters. On a coarse grid the two
 * differ in the size that contact lends them. */
START_TEST(a_rigid_sphere_agrees_with_an_elastic_one_on_a_fine_grid)
{
    const char *fine = "grid.cell_size=0.15mm";
    const double elastic = depth_at(10e-6, SETTINGS(FLUIDS[_i], fine));
    const double rigid =
        depth_at(10e-6, SETTINGS(FLUIDS[_i], fine, "bodies.projectile.material.model=rigid"));
    ck_assert_double_eq_tol(rigid / elastic, 1.0, 0.05);
}
END_TEST

START_TEST(a_sphere_of_one_cell_stays_stable_about_the_axis)
{
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS(FLUIDS[0], _i == 0 ? "grid.cell_size=2mm" : "grid.cell_size=3mm"));
    trial_run(&t, 50e-6);
    ck_assert_double_lt(trial_energy_error(&t), 0.0);
    ck_assert_double_lt(t.now.energy.kinetic, 0.5 * t.first.energy.kinetic);
    trial_end(&t);
}
END_TEST

/* At this speed some of the water boils, and must pay for what its steam pushes. */
START_TEST(steam_gains_no_energy)
{
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS("grid.cell_size=0.3mm", "bodies.projectile.speed=3km/s",
                         "bodies.projectile.material.model=rigid"));
    trial_run(&t, 5e-6);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.03);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("shots");
    TCase *cases = tcase_create("shots");
    tcase_add_loop_test(cases, three_dimensions_agree_with_axisymmetry, 0, 2);
    tcase_add_loop_test(cases, a_quarter_agrees_with_the_whole, 0, 2);
    tcase_add_loop_test(cases, a_tight_stress_update_changes_little, 0, 2);
    tcase_add_loop_test(cases, a_rigid_sphere_agrees_with_an_elastic_one_on_a_fine_grid, 0, 2);
    tcase_add_loop_test(cases, a_sphere_of_one_cell_stays_stable_about_the_axis, 0, 2);
    tcase_add_test(cases, steam_gains_no_energy);
    suite_add_tcase(suite, cases);
    return suite;
}
