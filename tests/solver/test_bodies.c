/* Rigid bodies and metal, against closed forms. */
#include "trial.h"

#include "solver/rigid.h"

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
        gs_rigid_advance(&top, &(gs_vec){{0.0}}, &(gs_impulse){0}, half_turn / 20000);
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

/* A round body set sliding on a rough table ends up rolling, at 2/3 of its speed if it is a disc
 * and 5/7 if it is a ball. */
START_TEST(a_sliding_ball_starts_to_roll)
{
    trial t;
    trial_start(
        &t,
        "geometry: planar\n"
        "domain: {x: [-8 mm, 24 mm], y: [-7 mm, 7 mm], bottom: -2 mm, top: 14 mm}\n"
        "grid: {cell_size: 0.5 mm, fine: {}, points_per_cell: 1}\n"
        "gravity: 1e4\ngeostatic: false\ntime: {end: 1}\n"
        "bodies:\n"
        "  table: {shape: {type: layer, top: 0}, material: {model: driven, density: 8000}}\n"
        "  ball: {shape: {type: sphere, diameter: 10 mm, position: [0, 0, 5 mm]},\n"
        "         material: {model: rigid, density: 8000}, friction: 0.5,\n"
        "         velocity: [3, 0, 0]}\n",
        SETTINGS(_i == 0 ? "geometry=planar" : "geometry=3d"));
    trial_run(&t, 3e-4);
    ck_assert_double_eq_tol(t.bodies[1].velocity.c[GS_X] / 3.0, _i == 0 ? 2.0 / 3 : 5.0 / 7, 0.02);
    trial_end(&t);
}
END_TEST

static gs_status find_largest_shear(const gs_point *points, size_t count, void *context,
                                    gs_error *error)
{
    (void)error;
    for (const gs_point *point = points; point < points + count; point++) {
        *(double *)context =
            fmax(*(double *)context, fabs(point->stress.c[GS_XX] - point->stress.c[GS_ZZ]));
    }
    return GS_OK;
}

/* In uniaxial strain, the axial and lateral stresses of perfectly plastic metal part by the yield
 * stress and no more. Elastic metal would reach four times that here. */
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

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("bodies");
    TCase *cases = tcase_create("bodies");
    tcase_add_test(cases, a_free_top_precesses);
    tcase_add_loop_test(cases, a_sliding_ball_starts_to_roll, 0, 2);
    tcase_add_test(cases, metal_flows_at_its_yield_stress);
    suite_add_tcase(suite, cases);
    return suite;
}
