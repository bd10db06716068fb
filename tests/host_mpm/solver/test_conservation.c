/* Mass, momentum and energy. */
#include "trial.h"

START_TEST(points_start_with_the_exact_masses)
{
    trial t;
    trial_start(&t, SMALL_SHOT, SETTINGS("bodies.target.shape.top=-0.13mm"));
    const double bed = M_PI * 0.012 * 0.012 * 0.02387;
    const double sphere = 8000.0 * M_PI * pow(0.003, 3) / 6.0;
    ck_assert_double_eq_tol(t.bodies[0].mass / (0.63 * 2650.0 * bed), 1.0, 1e-12);
    ck_assert_double_eq_tol(t.bodies[1].mass / sphere, 1.0, 1e-12);
    ck_assert_double_eq_tol(t.first.mass / ((0.63 * 2650.0 + 0.37 * 998.0) * bed + sphere), 1.0,
                            1e-12);
    ck_assert_double_eq_tol(t.bodies[1].lowest, -0.13e-3, 1e-12);
    trial_end(&t);
}
END_TEST

static const char *const SHOTS[][3] = {{"bodies.target.pore_fluid=null"},
                                       {"bodies.target.pore_fluid=water"},
                                       {"bodies.projectile.material={model: rigid, density: 8000}"},
                                       {"domain.walls={all: absorbing, top: open}"},
                                       {"bodies.target.pore_fluid={thermal: isothermal}",
                                        "bodies.target.material.thermal=isothermal"}};

START_TEST(the_ledger_closes_and_no_mass_is_lost)
{
    trial t;
    trial_start(&t, SMALL_SHOT,
                SETTINGS("grid.cell_size=0.3mm", "domain.top=4mm", SHOTS[_i][0], SHOTS[_i][1]));
    trial_run(&t, 15e-6);
    ck_assert(_i == 0 || t.now.mass_left > 0.0); /* wet sand throws spray off the grid */
    ck_assert_double_eq_tol((t.now.mass + t.now.mass_left) / t.first.mass, 1.0, 1e-13);
    ck_assert_double_lt(t.now.energy.kinetic, 0.75 * t.first.energy.kinetic);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.03);
    trial_end(&t);
}
END_TEST

/* A block of wet sand floats free, and is struck obliquely. */
START_TEST(momentum_is_conserved_away_from_walls)
{
    trial t;
    const char *block = "bodies.target.shape={type: box, half_width: 3 mm, bottom: -4 mm, top: 0}";
    trial_start(&t, SMALL_SHOT,
                SETTINGS(_i % 2 == 0 ? "geometry=planar" : "geometry=3d", block,
                         "bodies.projectile.angle=30deg",
                         _i < 2 ? NULL : "bodies.projectile.material.model=rigid"));
    trial_run(&t, 1e-6);
    const double size = fabs(t.first.momentum.c[GS_Z]);
    ck_assert_double_lt(fabs(t.bodies[1].velocity.c[GS_Z]) * t.bodies[1].mass, 0.95 * size);
    for (int a = 0; a < GS_AXES; a++) {
        ck_assert_double_eq_tol(t.now.momentum.c[a], t.first.momentum.c[a], 1e-11 * size);
    }
    trial_end(&t);
}
END_TEST

/* A plate at speed v sends a pulse down a column of the same steel. A dashpot of the right
 * impedance takes all of it, and with it all the energy. */
START_TEST(an_absorbing_wall_swallows_a_plane_wave)
{
    trial t;
    trial_start(&t,
                "geometry: planar\n"
                "domain: {x: [0, 1 mm], bottom: -40 mm, top: 25 mm, walls: {bottom: absorbing}}\n"
                "grid: {cell_size: 0.25 mm, fine: {}}\ntime: {end: 1 ms}\n"
                "bodies:\n"
                "  column: {shape: {type: layer, top: 0}, material: {preset: steel_440c}}\n"
                "  plate: {shape: {type: layer, bottom: 0, top: 20 mm},\n"
                "          material: {preset: steel_440c}, velocity: [0, 0, -5]}\n",
                NULL);
    trial_run(&t, 20e-6);
    ck_assert_double_gt(t.now.energy.absorbed, 0.95 * t.first.energy.kinetic);
    ck_assert_double_lt(t.now.energy.kinetic, 0.005 * t.first.energy.kinetic);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.01);
    trial_end(&t);
}
END_TEST

/* Without the stress at rest, the bed would sink through the wall at g H / c, some 5 mm/s. */
START_TEST(absorbing_walls_hold_a_bed_at_rest)
{
    trial t;
    trial_start(&t,
                "geometry: planar\n"
                "domain: {x: [0, 0.4], bottom: -1, top: 0.2, walls: absorbing}\n"
                "grid: {cell_size: 0.05, fine: {}}\ngravity: 9.81\ngeostatic: true\n"
                "time: {end: 1}\n"
                "bodies: {bed: {shape: {type: layer, top: 0}, pore_fluid: water,\n"
                "               material: {preset: ottawa, porosity: 0.37, breakage: 0.14}}}\n",
                NULL);
    trial_run(&t, 5e-3);
    ck_assert_double_lt(sqrt(2.0 * t.now.energy.kinetic / t.now.mass), 1e-4);
    trial_end(&t);
}
END_TEST

START_TEST(an_absorbing_tube_holds_its_pore_pressure)
{
    trial t;
    trial_start(
        &t,
        "geometry: axisymmetric\n"
        "domain: {radius: 10 mm, bottom: -10 mm, top: 0, walls: absorbing}\n"
        "grid: {cell_size: 2 mm, fine: {}}\ntime: {end: 1}\n"
        "bodies: {pool: {shape: {type: layer, top: 0}, material: water, pore_pressure: 1e7}}\n",
        NULL);
    trial_run(&t, 1e-4);
    const double pressure = gs_solver_gauge(t.solver, &(gs_vec){{5e-3, 0.0, -5e-3}}).pore_pressure;
    ck_assert_double_eq_tol(pressure / 1e7, 1.0, 0.002);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("conservation");
    TCase *cases = tcase_create("conservation");
    tcase_add_test(cases, points_start_with_the_exact_masses);
    tcase_add_loop_test(cases, the_ledger_closes_and_no_mass_is_lost, 0, 5);
    tcase_add_loop_test(cases, momentum_is_conserved_away_from_walls, 0, 4);
    tcase_add_test(cases, an_absorbing_wall_swallows_a_plane_wave);
    tcase_add_test(cases, absorbing_walls_hold_a_bed_at_rest);
    tcase_add_test(cases, an_absorbing_tube_holds_its_pore_pressure);
    suite_add_tcase(suite, cases);
    return suite;
}
