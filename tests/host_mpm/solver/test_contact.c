/* Surface contact, against closed forms. */
#include "trial.h"

#include "model/distance.h"

#define DECK(name) GS_SOURCE_DIR "/tests/host_mpm/data/contact/" name ".yaml"

static const double GAIN_ALLOWED = 0.005;
static const char RIGID[] = "bodies.projectile.material={preset: steel_440c, model: rigid}";

/* Run to `end` in stages, and return the lowest that the body's surface came. */
static double run_watching(trial *t, int body, double end)
{
    const double start = gs_solver_progress(t->solver).time;
    double lowest = HUGE_VAL;
    for (int stage = 1; stage <= 200; stage++) {
        trial_run(t, start + (end - start) * stage / 200);
        lowest = fmin(lowest, t->bodies[body].lowest);
    }
    return lowest;
}

static void finish(trial *t)
{
    ck_assert_double_lt(trial_energy_gain(t), GAIN_ALLOWED);
    trial_end(t);
}

START_TEST(a_light_sphere_rises)
{
    trial t;
    trial_open(
        &t, DECK("rigid_buoyancy"),
        SETTINGS("grid={cell_size: 1, fine: {radius: 8, bottom: -28, top: -10}, growth: 1.3}"));
    run_watching(&t, 1, 2.0);
    const double acceleration = 9.81 * (998.0 - 900.0) / (900.0 + 0.5 * 998.0);
    ck_assert_double_eq_tol((t.bodies[1].centre.c[GS_Z] + 20.0) / (2.0 * acceleration), 1.0, 0.1);
    finish(&t);
}
END_TEST

/* It settles by the elastic strain of the sand, which is far below a hundredth of a cell. */
START_TEST(a_plate_rests_on_sand)
{
    trial t;
    trial_open(&t, DECK("rigid_plate_sinks"),
               SETTINGS(_i == 0 ? NULL : "bodies.bed.material.preset=ottawa_dynamic"));
    ck_assert_double_gt(run_watching(&t, 1, 0.4), -5e-4);
    ck_assert_double_lt(t.bodies[1].lowest, 0.0);
    const double weight = t.bodies[1].mass * 9.81;
    ck_assert_double_eq_tol(t.bodies[1].impulse.c[GS_Z] / (weight * 0.4), 1.0, 0.01);
    finish(&t);
}
END_TEST

static const char *const DISCS[][3] = {{NULL},
                                       {"bodies.projectile.material={model: rigid, density: 3000}"},
                                       {"bodies.slope.material={model: elastic, density: 3000, "
                                        "youngs_modulus: 1e8, poissons_ratio: 0.3}",
                                        "domain.walls={all: slip, bottom: fixed}"}};

START_TEST(a_disc_rolls)
{
    trial t;
    trial_open(&t, DECK("rolling_disc"), DISCS[_i]);
    run_watching(&t, 1, 0.6);
    ck_assert_double_eq_tol(t.bodies[1].centre.c[GS_X] / (4.905 * 0.36 / 3.0), 1.0, 0.05);
    ck_assert_double_eq_tol(t.bodies[1].centre.c[GS_Z], 0.5, 0.01);
    finish(&t);
}
END_TEST

START_TEST(an_ogive_stops_at_a_fixed_plate)
{
    trial t;
    trial_open(
        &t, DECK("rigid_through_plate"),
        SETTINGS(_i == 0 ? "geometry=axisymmetric" : (_i == 1 ? "geometry=planar" : "geometry=3d"),
                 "bodies.projectile.shape.gap=0.7mm"));
    run_watching(&t, 1, 5e-5);
    ck_assert_double_eq_tol(t.bodies[1].lowest, 0.0, 0.5e-3);
    ck_assert_double_eq_tol(t.bodies[1].velocity.c[GS_Z], 0.0, 0.1);
    ck_assert_double_eq_tol(t.now.energy.contact / t.first.energy.kinetic, 1.0, 1e-3);
    finish(&t);
}
END_TEST

/* By Hertz the ball flattens by 0.06 mm, and loses next to nothing. */
START_TEST(a_ball_turns_at_the_anvil)
{
    trial t;
    trial_open(&t, DECK("bounce_gap"), NULL);
    ck_assert_double_eq_tol(run_watching(&t, 1, 3e-4), 0.0, 0.2e-3);
    ck_assert_double_eq_tol(t.bodies[1].velocity.c[GS_Z] / 10.0, 1.0, 0.03);
    finish(&t);
}
END_TEST

START_TEST(crossed_bars_meet_edge_to_edge)
{
    trial t;
    trial_start(
        &t,
        "geometry: 3d\ndomain: {half_width: 60 mm, bottom: -10 mm, top: 10 mm}\n"
        "grid: {cell_size: 2 mm}\ntime: {end: 1}\nbodies:\n"
        "  rail: {shape: {type: box, x: [-50 mm, 50 mm], y: [3 mm, 9 mm], bottom: -4 mm, top: 0},\n"
        "         material: {model: driven, density: 7800}}\n"
        "  bar: {shape: {type: box, y: [-50 mm, 50 mm], x: [3 mm, 9 mm], bottom: 1 mm, top: 5 "
        "mm},\n"
        "        material: {model: rigid, density: 7800}, speed: 10}\n",
        NULL);
    trial_run(&t, 3e-4);
    /* It pivots on the rail's edge, 3 mm from its centre, and keeps m d^2 / (I + m d^2) of its
     * speed. */
    ck_assert_double_eq_tol(t.bodies[1].velocity.c[GS_Z], -10.0 * 9.0 / (10016.0 / 12.0 + 9.0),
                            0.03);
    finish(&t);
}
END_TEST

/* A shallow-water front would be at 2 sqrt(g H); this asks only that the water has set off. */
START_TEST(a_gate_as_tall_as_the_domain_opens)
{
    trial t;
    trial_start(
        &t,
        "geometry: planar\ndomain: {x: [0, 0.2], bottom: 0, top: 0.12}\ngrid: {cell_size: 0.02}\n"
        "gravity: 9.81\ntime: {end: 1}\nbodies:\n"
        "  pool: {shape: {type: box, x: [0, 0.06], top: 0.1}, material: water}\n"
        "  gate: {shape: {type: box, x: [0.06, 0.1], bottom: 0, top: 0.12},\n"
        "         material: {model: driven, density: 7800}, velocity: [0, 5]}\n",
        NULL);
    trial_run(&t, 0.05);
    ck_assert_double_gt(t.bodies[0].velocity.c[GS_X], 0.1);
    trial_end(&t);
}
END_TEST

/* The step falls to a sixth as the plate lands, while the springs are loaded. */
START_TEST(a_plate_that_lands_gains_no_energy)
{
    trial t;
    trial_start(
        &t,
        "geometry: planar\ndomain: {x: [0, 2 mm], bottom: -10 mm, top: 20 mm}\n"
        "grid: {cell_size: 0.5 mm, fine: {}}\ntime: {end: 1}\nbodies:\n"
        "  bed: {shape: {type: layer, top: 0}, material: {preset: ottawa, porosity: 0.37}}\n"
        "  plate: {shape: {type: layer, bottom: 5 mm, top: 15 mm},\n"
        "          material: {model: rigid, density: 8000}, speed: 100}\n",
        NULL);
    trial_run(&t, 49e-6);
    run_watching(&t, 1, 70e-6);
    ck_assert_double_lt(t.now.energy.kinetic, 0.8 * t.first.energy.kinetic);
    finish(&t);
}
END_TEST

START_TEST(a_block_leaves_a_slip_floor)
{
    static const char *const materials[] = {"bodies.block.material=steel_440c",
                                            "bodies.block.material=water"};
    trial t;
    trial_start(&t,
                "geometry: planar\ndomain: {x: [-8 mm, 8 mm], bottom: 0, top: 16 mm}\n"
                "grid: {cell_size: 1 mm, fine: {}}\ntime: {end: 1}\n"
                "bodies: {block: {shape: {type: box, x: [-3 mm, 3 mm], bottom: 0, top: 4 mm},\n"
                "                 material: water, velocity: [0, 10]}}\n",
                SETTINGS(materials[_i]));
    trial_run(&t, 2e-4);
    ck_assert_double_eq_tol(t.bodies[0].velocity.c[GS_Z], 10.0, 1e-6);
    finish(&t);
}
END_TEST

typedef struct {
    gs_shape shape;
    double deepest;
} intrusion;

static gs_status find_intruders(const gs_point *points, size_t count, void *context,
                                gs_error *error)
{
    intrusion *found = context;
    (void)error;
    for (const gs_point *point = points; point < points + count; point++) {
        if (point->phase != GS_PHASE_SOLID) {
            found->deepest =
                fmax(found->deepest, -gs_shape_nearest(&found->shape, &point->position).distance);
        }
    }
    return GS_OK;
}

/* How deep any sand or water gets inside body 1, which must keep its shape, in cells. */
static double deepest_intruder(trial *t, double end)
{
    const gs_shape *shape = &t->deck.problem.bodies[1].shape;
    const double offset = shape->centre.c[GS_Z] - t->bodies[1].centre.c[GS_Z];
    intrusion found = {*shape, -HUGE_VAL};
    for (int stage = 1; stage <= 20; stage++) {
        trial_run(t, end * stage / 20);
        found.shape.centre.c[GS_Z] = t->bodies[1].centre.c[GS_Z] + offset;
        ck_assert_int_eq(gs_solver_visit(t->solver, find_intruders, &found, NULL), GS_OK);
    }
    return found.deepest / t->deck.problem.grid.cell_size;
}

START_TEST(no_point_gets_inside_a_body)
{
    trial t;
    if (_i == 0) {
        trial_open(&t, DECK("sand_inside_ogive"), NULL);
    } else {
        trial_start(&t, SMALL_SHOT, SETTINGS("grid.cell_size=0.3mm", _i == 1 ? RIGID : NULL));
    }
    const double deepest = deepest_intruder(&t, _i == 0 ? 2e-3 : 8e-6);
    ck_assert_double_gt(deepest, 0.0);
    ck_assert_double_lt(deepest, 0.2);
    finish(&t);
}
END_TEST

/* With an open cavity, a sphere's drag coefficient is about 0.3. The cell is a twentieth of it. */
START_TEST(a_sphere_in_water_has_its_drag)
{
    trial t;
    trial_open(&t, DECK("sphere_water_drag"),
               SETTINGS("grid={cell_size: 0.5 mm, fine: {radius: 7 mm, bottom: -44 mm, top: 11 "
                        "mm}, growth: 1.25}",
                        _i == 0 ? RIGID : NULL));
    trial_run(&t, 60e-6);
    const gs_body_totals before = t.bodies[1];
    trial_run(&t, 140e-6);
    const double slowing = log(before.velocity.c[GS_Z] / t.bodies[1].velocity.c[GS_Z]) /
                           (before.centre.c[GS_Z] - t.bodies[1].centre.c[GS_Z]);
    const double coefficient = 2.0 * before.mass * slowing / (998.0 * M_PI * 25e-6);
    ck_assert_double_gt(coefficient, 0.28);
    ck_assert_double_lt(coefficient, 0.35);
    finish(&t);
}
END_TEST

START_TEST(thin_films_and_last_points_gain_no_energy)
{
    trial t;
    if (_i == 0) {
        trial_open(&t, DECK("dam_break"), SETTINGS("grid.cell_size=11.43mm"));
    } else {
        trial_open(&t, DECK("disc_leaves"), NULL);
    }
    run_watching(&t, 0, _i == 0 ? 0.2 : 2.5e-3);
    ck_assert(_i == 0 ? t.now.energy.potential < -2.0 : t.bodies[1].mass == 0.0);
    finish(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("contact");
    TCase *cases = tcase_create("contact");
    tcase_add_test(cases, a_light_sphere_rises);
    tcase_add_loop_test(cases, a_plate_rests_on_sand, 0, 2);
    tcase_add_loop_test(cases, a_disc_rolls, 0, 3);
    tcase_add_loop_test(cases, an_ogive_stops_at_a_fixed_plate, 0, 3);
    tcase_add_test(cases, a_ball_turns_at_the_anvil);
    tcase_add_test(cases, crossed_bars_meet_edge_to_edge);
    tcase_add_test(cases, a_gate_as_tall_as_the_domain_opens);
    tcase_add_test(cases, a_plate_that_lands_gains_no_energy);
    tcase_add_loop_test(cases, a_block_leaves_a_slip_floor, 0, 2);
    tcase_add_loop_test(cases, no_point_gets_inside_a_body, 0, 3);
    tcase_add_loop_test(cases, a_sphere_in_water_has_its_drag, 0, 2);
    tcase_add_loop_test(cases, thin_films_and_last_points_gain_no_energy, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}
