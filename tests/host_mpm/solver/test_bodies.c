/* Rigid bodies and metal, against closed forms. */
#include "trial.h"

#include "solver/bodies/rigid.h"

static gs_vec angular_momentum(const gs_rigid *body)
{
    gs_vec momentum = {{0.0}};
    for (int k = 0; k < 9; k++) {
        momentum.c[k / 3] += body->inertia.c[k / 3][k % 3] * body->spin.c[k % 3];
    }
    return momentum;
}

/* A free symmetric top keeps its angular momentum, and its axis circles that at |L| / I1. */
START_TEST(a_free_top_precesses)
{
    gs_rigid top = {.mass = 1.0,
                    .spin = {{0.5, 0.0, 1.0}},
                    .inertia = {{{2.0, 0.0, 0.0}, {0.0, 2.0, 0.0}, {0.0, 0.0, 1.0}}},
                    .can_move = {{1.0, 1.0, 1.0}},
                    .can_turn = {{1.0, 1.0, 1.0}}};
    const double energy = gs_rigid_kinetic_energy(&top);
    const double half_turn = M_PI * 2.0 / sqrt(2.0);
    for (int step = 0; step < 20000; step++) {
        gs_rigid_advance(&top, &(gs_impulse){0}, half_turn / 20000);
    }
    const gs_vec momentum = angular_momentum(&top);
    ck_assert_double_eq_tol(momentum.c[0], 1.0, 1e-10);
    ck_assert_double_eq_tol(momentum.c[2], 1.0, 1e-10);
    ck_assert_double_eq_tol(gs_rigid_kinetic_energy(&top) / energy, 1.0, 1e-3);
    /* L is at 45 degrees, so half a circle takes the axis from z to x. */
    ck_assert_double_eq_tol(top.inertia.c[0][0], 1.0, 1e-3);
    ck_assert_double_eq_tol(top.inertia.c[2][2], 2.0, 1e-3);
}
END_TEST

/* A free bar that is pushed at a distance d from its centre turns as well, so its centre gets only
 * 1 / (1 + m d^2 / I) of the hammer's speed. It gets there a node's mass at a time, so the
 * steps are kept short. */
START_TEST(a_bar_struck_off_centre_turns)
{
    trial t;
    trial_start(
        &t,
        "geometry: planar\n"
        "domain: {x: [-44 mm, 44 mm], y: [-4 mm, 4 mm], bottom: -6 mm, top: 4 mm}\n"
        "grid: {cell_size: 0.5 mm, fine: {}, points_per_cell: 1}\ntime: {end: 1}\n"
        "bodies:\n"
        "  bar: {shape: {type: box, x: [-40 mm, 40 mm], y: [-1 mm, 1 mm], bottom: -2 mm,\n"
        "                top: 0}, material: {model: rigid, density: 8000}}\n"
        "  hammer: {shape: {type: box, x: [29.5 mm, 30.5 mm], y: [-1 mm, 1 mm], bottom: 0,\n"
        "                   top: 2 mm},\n"
        "           material: {model: driven, density: 8000}, velocity: [0, 0, -1]}\n",
        SETTINGS(_i == 0 ? "geometry=planar" : "geometry=3d", "numerics.courant=0.001"));
    trial_run(&t, 2e-4);
    const double gain = 1.0 + 12.0 * 30.0 * 30.0 / (80.0 * 80.0 + 2.0 * 2.0);
    const double speed = -t.bodies[0].velocity.c[GS_Z];
    ck_assert_double_eq_tol(speed * gain, 1.0, 0.04);
    ck_assert_double_eq_tol(t.now.energy.kinetic / (0.5 * t.bodies[0].mass * speed * speed) / gain,
                            1.0, 0.04);
    trial_end(&t);
}
END_TEST

static const char BLOCK[] =
    "geometry: planar\n"
    "domain: {x: [-20 mm, 60 mm], y: [-12 mm, 12 mm], bottom: 0, top: 40 mm}\n"
    "grid: {cell_size: 4 mm, fine: {}}\ntime: {end: 1}\ngravity: 9.81\n"
    "bodies:\n"
    "  block: {shape: {type: box, x: [-8 mm, 8 mm], y: [-8 mm, 8 mm], bottom: 0, top: 16 mm},\n"
    "          material: {model: rigid, density: 8000}, velocity: [0.1, 0, 0]}\n";

START_TEST(a_rigid_block_slides_on_a_slip_floor_and_sticks_to_a_fixed_one)
{
    trial t;
    trial_start(&t, BLOCK, SETTINGS(_i == 0 ? "domain.walls=slip" : "domain.walls=fixed"));
    trial_run(&t, 0.2);
    ck_assert_double_eq_tol(t.bodies[0].centre.c[GS_Z], 8e-3, 1e-6);
    ck_assert_double_eq_tol(t.bodies[0].centre.c[GS_X], _i == 0 ? 0.02 : 0.0, 1e-6);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 1e-6);
    trial_end(&t);
}
END_TEST

START_TEST(a_wall_stops_a_rigid_block_whole)
{
    trial t;
    trial_start(&t, BLOCK,
                SETTINGS(_i == 0 ? "geometry=planar" : "geometry=3d", "gravity=null",
                         "bodies.block.velocity=[300, 0, 0]"));
    trial_run(&t, 3e-4);
    ck_assert_double_eq_tol(t.bodies[0].centre.c[GS_X], 52e-3, 1e-3);
    ck_assert_double_eq_tol(t.now.energy.contact / t.first.energy.kinetic, 1.0, 1e-9);
    trial_end(&t);
}
END_TEST

static gs_status find_largest_shear(const gs_point *points, size_t count, void *context,
                                    gs_error *error)
{
    (void)error;
    for (const gs_point *point = points; point < points + count; point++) {
        const double *s = point->stress.c;
        const double squares = pow(s[GS_XX] - s[GS_YY], 2) + pow(s[GS_YY] - s[GS_ZZ], 2) +
                               pow(s[GS_ZZ] - s[GS_XX], 2) + 6.0 * s[GS_XZ] * s[GS_XZ];
        *(double *)context = fmax(*(double *)context, sqrt(0.5 * squares));
    }
    return GS_OK;
}

/* In a shock, the von Mises stress of perfectly plastic metal rises to the yield stress and no
 * further. Elastic metal would reach four times that here. */
START_TEST(metal_flows_at_its_yield_stress)
{
    trial t;
    trial_start(&t,
                "geometry: planar\n"
                "domain: {x: [0, 0.5 mm], bottom: -30 mm, top: 3 mm}\n"
                "grid: {cell_size: 0.25 mm, fine: {}}\ntime: {end: 1 ms}\n"
                "numerics: {linear_viscosity: 1}\n"
                "bodies:\n"
                "  bar:\n"
                "    shape: {type: layer, top: 0}\n"
                "    material: {preset: copper_ofhc, yield_stress: 300 MPa, hardening_modulus: 0,\n"
                "               rate_sensitivity: 0, melting_temperature: 1e9}\n"
                "  piston: {shape: {type: layer, bottom: 0, top: 2 mm}, velocity: [0, 0, -100],\n"
                "           material: {model: driven, density: 8000}}\n",
                NULL);
    trial_run(&t, 4e-6);
    double shear = 0.0;
    ck_assert_int_eq(gs_solver_visit(t.solver, find_largest_shear, &shear, NULL), GS_OK);
    ck_assert_double_eq_tol(shear / 300e6, 1.0, 1e-6);
    ck_assert_double_eq_tol((t.now.energy.kinetic + t.now.energy.internal + t.now.energy.contact) /
                                t.now.energy.driven,
                            1.0, 0.01);
    trial_end(&t);
}
END_TEST

/* Steel's waves are over three times as fast as water's, yet the water must set the step.
 * The plate, of impedance Z, meets water of impedance z at the speed v. A front of the stress
 * v z Z / (Z + z) runs up it, and each round trip leaves it (Z - z) / (Z + z) of its speed. */
START_TEST(a_subcycled_plate_rings_as_acoustics_says)
{
    static const char deck[] =
        "geometry: planar\n"
        "domain: {radius: 1 mm, bottom: -50 mm, top: 45 mm, walls: symmetry}\n"
        "grid: {cell_size: 0.5 mm, fine: {}}\n"
        "bodies:\n"
        "  pool: {shape: {type: layer, top: 0}, material: water}\n"
        "  plate: {shape: {type: layer, bottom: 0, top: 40 mm}, speed: 1 m/s,\n"
        "    material: {model: elastic, density: 8000, youngs_modulus: 200 GPa, poissons_ratio: "
        "0}}\n"
        "time: {end: 1 ms}\n";
    const double steel_speed = sqrt(200e9 / 8000.0);
    const double water_speed = sqrt(2.18e9 / 998.0);
    const double of_steel = 8000.0 * steel_speed;
    const double of_water = 998.0 * water_speed;
    const double stress = of_water * of_steel / (of_steel + of_water);
    const double crossing = 40e-3 / steel_speed;
    const gs_vec middle = {{0.0, 0.0, 20e-3}};
    trial t;
    trial_start(&t, deck, NULL);
    trial_run(&t, 0.35 * crossing);
    ck_assert_double_eq_tol(gs_solver_gauge(t.solver, &middle).stress.c[GS_ZZ] / stress, 0.0, 0.02);
    trial_run(&t, crossing);
    ck_assert_double_eq_tol(gs_solver_gauge(t.solver, &middle).stress.c[GS_ZZ] / stress, -1.0,
                            0.03);
    trial_run(&t, 4.0 * crossing);
    const double kept = pow((of_steel - of_water) / (of_steel + of_water), 2);
    ck_assert_double_eq_tol((1.0 + t.bodies[1].velocity.c[GS_Z]) / (1.0 - kept), 1.0, 0.02);
    ck_assert_double_gt(gs_solver_progress(t.solver).step_size, 2.0 * 0.6 * 0.5e-3 / steel_speed);
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.002);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("bodies");
    TCase *cases = tcase_create("bodies");
    tcase_add_test(cases, a_free_top_precesses);
    tcase_add_loop_test(cases, a_bar_struck_off_centre_turns, 0, 2);
    tcase_add_test(cases, metal_flows_at_its_yield_stress);
    tcase_add_loop_test(cases, a_rigid_block_slides_on_a_slip_floor_and_sticks_to_a_fixed_one, 0,
                        2);
    tcase_add_loop_test(cases, a_wall_stops_a_rigid_block_whole, 0, 2);
    tcase_add_test(cases, a_subcycled_plate_rings_as_acoustics_says);
    suite_add_tcase(suite, cases);
    return suite;
}
