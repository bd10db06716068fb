/* Pore water under a lid, and gas in the pores. */
#include "trial.h"

static const char LIDDED[] = GS_SOURCE_DIR "/tests/host_mpm/data/contact/consolidation_gauge.yaml";

static double pore_pressure_at(const trial *t, double x, double z)
{
    return gs_solver_gauge(t->solver, &(gs_vec){{x, 0.0, z}}).pore_pressure;
}

/* The sand's tangent modulus in an oedometer, on loading through that stress. */
static double oedometer_modulus(const gs_body *body, double stress)
{
    const gs_control control = gs_control_accurate();
    const gs_mat increment = {{{1.0, 0.0, 0.0}, {0.0, 1.0, 0.0}, {0.0, 0.0, 1.0 - 1e-6}}};
    gs_sand_state state;
    gs_sand_response response = {0};
    ck_assert_int_eq(
        gs_sand_initial_state(&body->sand, body->porosity, body->breakage, &state, NULL), GS_OK);
    double before = 0.0;
    while (-response.stress.c[GS_ZZ] < stress) {
        before = response.stress.c[GS_ZZ];
        ck_assert_int_eq(
            gs_sand_update(&body->sand, &control, &increment, 0.0, &state, &response, NULL), GS_OK);
    }
    return (before - response.stress.c[GS_ZZ]) / 1e-6;
}

/* The share of the first excess pressure that is left, at a share of the way up from the drain. */
static double terzaghi(double height, double time_factor)
{
    double sum = 0.0;
    for (int k = 0; k < 50; k++) {
        const double root = M_PI * (k + 0.5);
        sum += 2.0 / root * sin(root * height) * exp(-root * root * time_factor);
    }
    return sum;
}

/* Sand has no stiffness without stress. So it first settles under 100 kPa, and then gets 5% more
 * within a hundredth of its time to drain. */
START_TEST(a_layer_consolidates_as_terzaghi_says)
{
    trial t;
    trial_open(
        &t, LIDDED,
        SETTINGS(
            "gravity=null", "bodies.bed.material.grain_size=50um",
            "bodies.piston.material.density=2000",
            "bodies.piston.force_history=[[0, 0], [4 ms, 400], [24 ms, 400], [24.1 ms, 420]]"));
    const double modulus = oedometer_modulus(&t.deck.problem.bodies[0], 1.025e5);
    const double n = 0.37;
    const double permeability = 25e-10 * pow(n, 3) / (180.0 * pow(1.0 - n, 2));
    const double diffusivity = permeability / 8.9e-4 / (1.0 / modulus + n / 2.18e9);
    const double first = 5e3 / (1.0 + n * modulus / 2.18e9);
    for (int k = 1; k <= 3; k++) {
        const double time_factor = 0.15 * k;
        trial_run(&t, 24.05e-3 + time_factor * 0.04 * 0.04 / diffusivity);
        for (int gauge = 0; gauge < 4; gauge++) {
            const double z = -0.004 - 0.032 * gauge / 3;
            const double expected = first * terzaghi(1.0 + z / 0.04, time_factor);
            /* Two cells from the drain, little is left; there it is within 1% of the load. */
            ck_assert_double_eq_tol(pore_pressure_at(&t, 0.002, z), expected,
                                    gauge < 3 ? 0.05 * expected : 0.01 * first);
        }
    }
    trial_end(&t);
}
END_TEST

/* Long before the drain is felt at the top, the water there carries the lid's 100 kPa. */
START_TEST(the_gauge_under_a_sealed_lid_reads_the_most)
{
    trial t;
    trial_open(&t, LIDDED, NULL);
    trial_run(&t, 0.015);
    const double top = pore_pressure_at(&t, 0.002, -0.004);
    ck_assert_double_eq_tol(top / 1e5, 1.0, 0.05);
    ck_assert_double_gt(top, pore_pressure_at(&t, 0.002, -0.020));
    trial_end(&t);
}
END_TEST

/* Moist sand lies under a sea, or under dry sand above its water table. Its fluid weighs S rho_f.
 */
START_TEST(a_moist_bed_rests_under_gravity)
{
    trial t;
    trial_start(
        &t,
        "geometry: planar\ndomain: {x: [0, 0.1], bottom: -1, top: 0.6}\n"
        "grid: {cell_size: 0.05, fine: {}}\ngravity: 9.81\ntime: {end: 1}\n"
        "bodies: {bed: {shape: {type: layer, top: 0}, pore_fluid: water, saturation: 0.6,\n"
        "               material: {preset: ottawa, porosity: 0.37, breakage: 0.14}}}\n",
        SETTINGS(_i == 0 ? "bodies.sea={shape: {type: layer, bottom: 0, top: 0.4}, material: water}"
                         : "bodies.bed.water_table=-0.25"));
    trial_run(&t, 0.03);
    const double head = _i == 0 ? 0.4 + 0.6 * 0.75 : 0.6 * 0.5;
    ck_assert_double_eq_tol(pore_pressure_at(&t, 0.05, -0.75) / (998.0 * 9.81 * head), 1.0, 0.02);
    /* A cell's weight out of balance would give g h / c, or 2 cm/s at the speed of sound with gas.
     */
    ck_assert_double_lt(sqrt(2.0 * t.now.energy.kinetic / t.now.mass), 0.01);
    trial_end(&t);
}
END_TEST

START_TEST(saturations_of_0_and_1_are_dry_and_saturated_sand)
{
    trial runs[2];
    trial_start(&runs[0], SMALL_SHOT,
                SETTINGS(_i == 0 ? "bodies.target.saturation=0" : "bodies.target.saturation=1"));
    trial_start(&runs[1], SMALL_SHOT, SETTINGS(_i == 0 ? "bodies.target.pore_fluid=null" : NULL));
    trial_run(&runs[0], 2e-6);
    trial_run(&runs[1], 2e-6);
    ck_assert_double_eq(runs[0].now.energy.internal, runs[1].now.energy.internal);
    trial_end(&runs[0]);
    trial_end(&runs[1]);
}
END_TEST

/* Neither a jump of porosity nor points that sample their cells badly may count as crowding. */
START_TEST(sealed_water_over_sand_gains_no_pressure)
{
    static const char deck[] =
        "geometry: planar\n"
        "domain: {radius: 4 mm, bottom: -8 mm, top: 8 mm, walls: {all: symmetry}}\n"
        "grid: {cell_size: 1 mm, fine: {}}\n"
        "bodies:\n"
        "  sea: {shape: {type: layer, bottom: 0, top: 8 mm}, material: water, pore_pressure: 10 "
        "MPa}\n"
        "  bed: {shape: {type: layer, top: 0}, pore_fluid: water, pore_pressure: 10 MPa,\n"
        "    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}}\n"
        "time: {end: 1 ms}\n";
    trial t;
    trial_start(&t, deck, SETTINGS(_i == 0 ? NULL : "grid.points_per_cell=1"));
    trial_run(&t, 300e-6);
    const double pressure = gs_solver_gauge(t.solver, &(gs_vec){{0.0, 0.0, 4e-3}}).pore_pressure;
    ck_assert(pressure > 0.0 && pressure < 10e6);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("pores");
    TCase *cases = tcase_create("pores");
    tcase_add_test(cases, a_layer_consolidates_as_terzaghi_says);
    tcase_add_test(cases, the_gauge_under_a_sealed_lid_reads_the_most);
    tcase_add_loop_test(cases, a_moist_bed_rests_under_gravity, 0, 2);
    tcase_add_loop_test(cases, saturations_of_0_and_1_are_dry_and_saturated_sand, 0, 2);
    tcase_add_loop_test(cases, sealed_water_over_sand_gains_no_pressure, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}
