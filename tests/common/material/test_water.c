/* Water against its tables, and against closed forms where no table reaches. */
#include "oracle.h"
#include "random.h"
#include "reference.h"
#include "suite.h"

#include <math.h>

static const double rest_density = 998;
static const double boiling_density = 958;
static const double boiling_energy = 4.2e5;
static const double vapour_energy = 2.5e6;
static const double cavitation_pressure = -2.5e7;

/* With a cavitation pressure too low to matter. */
static double pressure(double density, double energy)
{
    gs_water water = gs_water_preset();
    water.cavitation_pressure = -1e12;
    return gs_water_respond(&water, &(gs_water_state){density, energy, 0}).pressure;
}

static void expect_close(double got, double want, double tolerance)
{
    ck_assert_msg(fabs(got - want) <= tolerance * fabs(want), "%.10g, not %.10g", got, want);
}

static void expect_five_digits(double got, double printed)
{
    const double last_place = printed == 0 ? 0 : pow(10, floor(log10(fabs(printed))) - 4);
    ck_assert_msg(fabs(got - printed) <= last_place / 2, "%.8g, not %.5g", got, printed);
}

/* The slowest speed at which the law gives no more than the jump conditions' pressure. */
static double shock_speed(double particle_speed)
{
    double slow = 1.5 * particle_speed;
    double fast = 2e4;
    for (int k = 0; k < 60; k++) {
        const double speed = (slow + fast) / 2;
        const double density = rest_density * speed / (speed - particle_speed);
        if (pressure(density, pow(particle_speed, 2) / 2) > rest_density * speed * particle_speed) {
            slow = speed;
        } else {
            fast = speed;
        }
    }
    return fast;
}

START_TEST(the_tables_to_their_printed_digits)
{
    const gs_water water = gs_water_preset();
    reference_table table;
    reference_read("water_pressure", &table);
    for (int row = 0; row < table.rows; row++) {
        const gs_water_state state = {reference_value(&table, row, "density"),
                                      reference_value(&table, row, "energy"), 0};
        expect_five_digits(gs_water_respond(&water, &state).pressure,
                           reference_value(&table, row, "pressure"));
    }
    reference_read("water_hugoniot", &table);
    for (int row = 0; row < table.rows; row++) {
        expect_five_digits(shock_speed(reference_value(&table, row, "particle_speed")),
                           reference_value(&table, row, "shock_speed"));
    }
}
END_TEST

START_TEST(the_law_is_continuous_at_the_rest_density)
{
    const double energies[] = {1e3, 1e6, 3e6};
    const double p1 = oracle_tillotson(rest_density, energies[_i]).p1;
    expect_close(pressure(rest_density, energies[_i]), p1, 1e-12);
    expect_close(pressure(rest_density * (1 - 1e-13), energies[_i]), p1, 1e-9);
}
END_TEST

START_TEST(the_blend_joins_liquid_and_vapour)
{
    const double density = 970;
    for (int side = -1; side <= 1; side++) {
        expect_close(pressure(density, boiling_energy + side * 1e-4),
                     oracle_tillotson(density, boiling_energy).p1, 1e-8);
        expect_close(pressure(density, vapour_energy + side * 1e-4),
                     oracle_tillotson(density, vapour_energy).p2, 1e-8);
    }
    const double energy = 0.75 * boiling_energy + 0.25 * vapour_energy;
    const oracle_branches at = oracle_tillotson(density, energy);
    expect_close(pressure(density, energy), 0.75 * at.p1 + 0.25 * at.p2, 1e-12);
}
END_TEST

START_TEST(the_law_jumps_where_the_model_does)
{
    const double below = boiling_density - 1e-9;
    const oracle_branches cool = oracle_tillotson(boiling_density, 2e5);
    expect_close(pressure(boiling_density, 2e5), cool.p1, 1e-10);
    expect_close(pressure(below, 2e5), cool.p3, 1e-9);
    expect_close(pressure(below, 1e6), oracle_tillotson(below, 1e6).p3, 1e-12);
    expect_close(pressure(below, 3e6), pressure(boiling_density, 3e6), 1e-9);
    const oracle_branches thin = oracle_tillotson(700, vapour_energy);
    expect_close(pressure(700, vapour_energy - 1e-4), thin.p3, 1e-8);
    expect_close(pressure(700, vapour_energy), thin.p2, 1e-12);
}
END_TEST

/* K_f = rho dp/drho + (p / rho) dp/de, by central differences, in every region. */
START_TEST(the_bulk_modulus_is_the_slope_of_the_isentrope)
{
    static const gs_water_state states[] = {{1100, 2e4, 0}, {1600, 3e6, 0}, {995, 1e3, 0},
                                            {980, 1e6, 0},  {800, 3e6, 0},  {900, 1e6, 0}};
    const gs_water water = gs_water_preset();
    const double rho = states[_i].density;
    const double e = states[_i].energy;
    const double by_density = (pressure(rho + 1e-3, e) - pressure(rho - 1e-3, e)) / 2e-3;
    const double by_energy = (pressure(rho, e + 1) - pressure(rho, e - 1)) / 2;
    expect_close(gs_water_respond(&water, &states[_i]).bulk_modulus,
                 rho * by_density + pressure(rho, e) / rho * by_energy, 1e-6);
}
END_TEST

static double ramp(const gs_water *water, double density, gs_water_state *state)
{
    enum { STEPS = 2000 };
    const double first = state->density;
    double last_pressure = 0;
    for (int k = 1; k <= STEPS; k++) {
        last_pressure =
            gs_water_update(water, first + (density - first) * k / STEPS, state).pressure;
    }
    return last_pressure;
}

START_TEST(cavitation)
{
    gs_water water = gs_water_preset();
    ck_assert_int_eq(water.cavitation, GS_CAVITATION_RELEASE);
    const bool holds = _i == 1;
    water.cavitation = holds ? GS_CAVITATION_HOLD : GS_CAVITATION_RELEASE;
    gs_water_state state = {rest_density, 0, 0};
    expect_close(ramp(&water, 990, &state), oracle_tillotson(990, 0).p1, 0.01);
    ck_assert_double_eq(ramp(&water, 970, &state), holds ? cavitation_pressure : 0);
    const double energy = state.energy;
    ck_assert_double_eq(ramp(&water, 900, &state), holds ? cavitation_pressure : 0);
    ck_assert_double_eq_tol(state.energy - energy,
                            holds ? cavitation_pressure * (1 / 970.0 - 1 / 900.0) : 0, 1e-6);
    const double squeezed = ramp(&water, 1050, &state);
    expect_close(squeezed, oracle_tillotson(1050, state.energy).p1, 1e-10);
    const double stretched_again = ramp(&water, 994, &state);
    ck_assert(holds ? stretched_again < -5e6 : stretched_again == 0);
}
END_TEST

/* de/drho = p / rho^2 by the midpoint rule */
static double cold_energy(double density)
{
    enum { STEPS = 20000 };
    const double step = (density - rest_density) / STEPS;
    double energy = 0;
    for (int k = 0; k < STEPS; k++) {
        const double rho = rest_density + k * step;
        const double half = energy + step / 2 * oracle_tillotson(rho, energy).p1 / (rho * rho);
        energy += step * oracle_tillotson(rho + step / 2, half).p1 / pow(rho + step / 2, 2);
    }
    return energy;
}

START_TEST(only_heat_warms_the_water)
{
    const double densities[] = {992, 998.5, 1100, 1700};
    const double density = densities[_i];
    gs_water water = gs_water_preset();
    expect_close(gs_water_cold_energy(&water, density), cold_energy(density), 1e-5);
    gs_water_state state = {rest_density, 0, 0};
    const double reached = ramp(&water, density, &state);
    ck_assert_double_eq_tol(gs_water_temperature(&water, &state), 298, 0.01);
    state.energy += 50 * 3690;
    ck_assert_double_eq_tol(gs_water_temperature(&water, &state), 348, 0.01);

    gs_water_state found;
    ck_assert_int_eq(gs_water_state_at_pressure(&water, reached, &found), GS_OK);
    expect_close(found.density, density, 1e-6);

    water.thermal = GS_ISOTHERMAL;
    expect_close(gs_water_update(&water, density, &state).pressure, reached, 1e-5);
    ck_assert_double_eq_tol(gs_water_temperature(&water, &state), 298, 0.01);
    ck_assert_int_eq(gs_water_state_at_pressure(&water, -3e7, &found), GS_BAD_INPUT);
}
END_TEST

START_TEST(viscous_stress_and_drag)
{
    const gs_water water = gs_water_preset();
    const gs_sym rate = {{5, 2, -1, 7, -3, 0.5}};
    const double twice = 2 * 8.9e-4 * 2.5;
    const gs_sym expected = {{3 * twice, 0, -3 * twice, 7 * twice, -3 * twice, 0.5 * twice}};
    ck_assert_double_lt(sym_error(gs_water_viscous_stress(&water, 0.6, &rate), expected, 0), 1e-14);

    /* Darcy's law with Kozeny and Carman's permeability k: the drag is eta n^2 / k. */
    const double n = 0.37;
    const double permeability = pow(3e-4, 2) * pow(n, 3) / (180 * pow(1 - n, 2));
    expect_close(gs_water_drag(&water, 1 - n, 3e-4), 8.9e-4 * n * n / permeability, 1e-13);
    ck_assert_double_eq(gs_water_drag(&water, 0, 3e-4), 0);
}
END_TEST

START_TEST(the_batch_agrees_with_single_points)
{
    enum { COUNT = 203 };
    gs_water water = gs_water_preset();
    water.cavitation = _i % 2 ? GS_CAVITATION_HOLD : GS_CAVITATION_RELEASE;
    water.thermal = _i / 2 % 2 ? GS_ISOTHERMAL : GS_ADIABATIC;
    random_stream stream = {7};
    gs_water_state states[COUNT];
    struct {
        double target[COUNT], density[COUNT], energy[COUNT], cavitated[COUNT];
        double pressure[COUNT], modulus[COUNT];
    } c;
    for (int i = 0; i < COUNT; i++) {
        c.density[i] =
            i % 2 ? random_between(&stream, 940, 1010) : random_between(&stream, 300, 1800);
        c.energy[i] = random_log_between(&stream, 1, 1e7);
        c.cavitated[i] = i % 3 == 0;
        c.target[i] = c.density[i] * random_between(&stream, 0.99, 1.01);
        states[i] = (gs_water_state){c.density[i], c.energy[i], c.cavitated[i]};
    }
    const gs_water_batch batch = {COUNT,       c.target,   c.density, c.energy,
                                  c.cavitated, c.pressure, c.modulus};
    gs_water_update_batch(&water, GS_PATH_BASELINE + _i / 4, &batch);
    for (int i = 0; i < COUNT; i++) {
        const gs_water_response want = gs_water_update(&water, c.target[i], &states[i]);
        expect_close(c.pressure[i], want.pressure, 1e-9);
        expect_close(c.modulus[i], want.bulk_modulus, 1e-9);
        expect_close(c.energy[i], states[i].energy, 1e-9);
        ck_assert(c.density[i] == c.target[i] && c.cavitated[i] == states[i].cavitated);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("water");
    TCase *tests = tcase_create("water");
    tcase_add_test(tests, the_tables_to_their_printed_digits);
    tcase_add_loop_test(tests, the_law_is_continuous_at_the_rest_density, 0, 3);
    tcase_add_test(tests, the_blend_joins_liquid_and_vapour);
    tcase_add_test(tests, the_law_jumps_where_the_model_does);
    tcase_add_loop_test(tests, the_bulk_modulus_is_the_slope_of_the_isentrope, 0, 6);
    tcase_add_loop_test(tests, cavitation, 0, 2);
    tcase_add_loop_test(tests, only_heat_warms_the_water, 0, 4);
    tcase_add_test(tests, viscous_stress_and_drag);
    tcase_add_loop_test(tests, the_batch_agrees_with_single_points, 0, 12);
    suite_add_tcase(suite, tests);
    return suite;
}
