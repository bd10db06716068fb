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
    const char *growth = "grid.growth=1.4";
    const double flat = depth_at(10e-6, SETTINGS(FLUIDS[_i], growth));
    const double solid =
        depth_at(10e-6, SETTINGS(FLUIDS[_i], growth, "geometry=3d", "symmetry=quarter"));
    ck_assert_double_eq_tol(solid / flat, 1.0, 0.03);
}
END_TEST

START_TEST(a_quarter_agrees_with_the_whole)
{
    const char *small =
        "domain={radius: 6 mm, bottom: -10 mm, top: 4 mm, walls: {all: slip, top: open}}";
    const char *grid =
        "grid={cell_size: 0.5 mm, fine: {radius: 2 mm, bottom: -6 mm, top: 3 mm}, growth: 1.4}";
    const double whole = depth_at(5e-6, SETTINGS(FLUIDS[_i], small, grid, "geometry=3d"));
    const double quarter =
        depth_at(5e-6, SETTINGS(FLUIDS[_i], small, grid, "geometry=3d", "symmetry=quarter"));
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

static const char RIGID[] = "bodies.projectile.material.model=rigid";

/* Steel is far stiffer than sand, so the sphere's give hardly matters. */
START_TEST(a_rigid_sphere_agrees_with_an_elastic_one)
{
    const char *cell = "grid.cell_size=0.3mm";
    const double elastic = depth_at(10e-6, SETTINGS(FLUIDS[_i], cell));
    ck_assert_double_eq_tol(depth_at(10e-6, SETTINGS(FLUIDS[_i], cell, RIGID)) / elastic, 1.0,
                            0.03);
}
END_TEST

/* The start of the shot; docs/validation.md has the whole. */
START_TEST(halving_the_cell_changes_little)
{
    const double coarse = depth_at(10e-6, SETTINGS(FLUIDS[_i], "grid.cell_size=0.3mm", RIGID));
    const double fine = depth_at(10e-6, SETTINGS(FLUIDS[_i], "grid.cell_size=0.15mm", RIGID));
    ck_assert_double_eq_tol(coarse / fine, 1.0, _i == 0 ? 0.025 : 0.03);
}
END_TEST

/* A regression baseline: the first release, on the same deck. */
START_TEST(nodal_contact_is_the_released_scheme)
{
    const double released[] = {0.00724513, 0.00745220};
    const double depth = depth_at(10e-6, SETTINGS(FLUIDS[_i], "numerics.contact=nodal"));
    ck_assert_double_eq_tol(depth / released[_i], 1.0, 1e-3);
}
END_TEST

START_TEST(any_saturation_keeps_the_ledger)
{
    static const char *const saturations[] = {"0.01", "0.5", "0.9", "0.99", "0.99999"};
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS(gs_labelf("bodies.target.saturation=%s", saturations[_i]).text,
                         "bodies.target.material.preset=ottawa_dynamic",
                         "bodies.projectile.speed=2.5km/s"));
    trial_run(&t, 5e-6);
    ck_assert_double_lt(t.now.energy.kinetic, 0.8 * t.first.energy.kinetic);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.03);
    trial_end(&t);
}
END_TEST

START_TEST(a_sphere_of_one_cell_stays_stable_about_the_axis)
{
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS(FLUIDS[0], _i == 0 ? "grid.cell_size=2mm" : "grid.cell_size=3mm"));
    trial_run(&t, 50e-6);
    ck_assert_double_lt(trial_energy_error(&t), 0.005);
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
    tcase_add_loop_test(cases, a_rigid_sphere_agrees_with_an_elastic_one, 0, 2);
    tcase_add_loop_test(cases, halving_the_cell_changes_little, 0, 2);
    tcase_add_loop_test(cases, nodal_contact_is_the_released_scheme, 0, 2);
    tcase_add_loop_test(cases, any_saturation_keeps_the_ledger, 0, 5);
    tcase_add_loop_test(cases, a_sphere_of_one_cell_stays_stable_about_the_axis, 0, 2);
    tcase_add_test(cases, steam_gains_no_energy);
    suite_add_tcase(suite, cases);
    return suite;
}
