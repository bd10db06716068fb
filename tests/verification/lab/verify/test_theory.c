/* The expected values of the solver's cases, derived again from theory. No solver is linked. */
#include "oracle.h"
#include "reference.h"
#include "shock.h"
#include "suite.h"

#include <math.h>

static const double steel_density = 8000;
static const double steel_bulk = 195e9 / (3 * (1 - 2 * 0.3));
static const double steel_shear = 195e9 / (2 * (1 + 0.3));
static const double porosity = 0.37;
static const double grain_density = 2650;
static const double water_density = 998;
static const double water_modulus = 2.18e9;

static reference_table table;

static double given(int row, const char *column)
{
    return reference_value(&table, row, column);
}

/* The tables have five digits. */
static void expect(int row, const char *column, double derived)
{
    ck_assert_msg(fabs(given(row, column) - derived) <= 6e-5 * fabs(derived),
                  "row %d: %s should be %.6g", row + 1, column, derived);
}

static double steel_wave_speed(void)
{
    return sqrt((steel_bulk + 4 * steel_shear / 3) / steel_density);
}

static double mixture_density(void)
{
    return (1 - porosity) * grain_density + porosity * water_density;
}

START_TEST(elastic_bar)
{
    reference_read("elastic_bar", &table);
    const double c = steel_wave_speed();
    expect(0, "wave_speed", c);
    expect(0, "stress", -steel_density * c * 10 / 2);
    for (int row = 0; row < table.rows; row++) {
        expect(row, "target_velocity", -10 * fmin(given(row, "time") * c / (2 * 0.05), 1));
    }
}
END_TEST

START_TEST(standing_waves)
{
    double root = 4;
    for (int k = 0; k < 10; k++) {
        root -= j1(root) / (j0(root) - j1(root) / root);
    }
    reference_read(_i ? "standing_wave_3d" : "standing_wave", &table);
    const double wavenumber = (_i ? sqrt(3) * M_PI : hypot(root, M_PI)) / 0.012;
    const double c = steel_wave_speed();
    for (int row = 0; row < table.rows; row++) {
        expect(row, "amplitude", steel_bulk * 0.1 / c * sin(c * wavenumber * given(row, "time")));
        expect(row, "remainder", 0);
    }
}
END_TEST

START_TEST(friction)
{
    reference_read("friction", &table);
    for (int row = 0; row < table.rows; row++) {
        const double acceleration = given(row, "pull") - 0.4 * 1e6;
        const double thrown = given(row, "throw");
        const double stops_at = acceleration < 0 ? -thrown / acceleration : INFINITY;
        const double t = fmin(given(row, "time"), stops_at);
        expect(row, "travel", thrown * t + acceleration * t * t / 2);
        expect(row, "velocity", t < stops_at ? thrown + acceleration * t : 0);
    }
}
END_TEST

/* `density` is that of the phase whose density the table gives. */
static void expect_jump(int row, double total_density, double density, double shock_speed)
{
    const double u = given(row, "particle_speed");
    expect(row, "shock_speed", shock_speed);
    expect(row, "stress", -total_density * shock_speed * u);
    expect(row, "density", density * shock_speed / (shock_speed - u));
}

START_TEST(shock_in_water)
{
    reference_read("shock_water", &table);
    for (int row = 0; row < table.rows; row++) {
        const double u = given(row, "particle_speed");
        double speed = 1500 + 2 * u;
        for (int k = 0; k < 200; k++) {
            const double pressure =
                oracle_tillotson(water_density * speed / (speed - u), u * u / 2).p1;
            speed *= pow(pressure / (water_density * speed * u), 0.1);
        }
        expect_jump(row, water_density, water_density, speed);
    }
}
END_TEST

START_TEST(shock_in_copper)
{
    reference_read("shock_metal", &table);
    for (int row = 0; row < table.rows; row++) {
        expect_jump(row, 8960, 8960, 3940 + 1.489 * given(row, "particle_speed"));
    }
}
END_TEST

START_TEST(shock_in_dry_sand)
{
    reference_read("shock_dry_sand", &table);
    const double density = (1 - porosity) * grain_density;
    const shocked_sand sand = {.porosity = porosity};
    for (int row = 0; row < table.rows; row++) {
        expect_jump(row, density, density, sand_shock_speed(&sand, given(row, "particle_speed")));
    }
}
END_TEST

START_TEST(shock_in_saturated_sand)
{
    reference_read("shock_saturated_sand", &table);
    const double density = (1 - porosity) * grain_density;
    const double ratio = porosity * water_density / density;
    for (int row = 0; row < table.rows; row++) {
        const double u = given(row, "particle_speed");
        const double speed =
            sand_shock_speed(&(shocked_sand){porosity, ratio, ratio / (1 + ratio), 0}, u);
        expect_jump(row, mixture_density(), density, speed);
        for (int share = 0; share <= 1; share++) {
            ck_assert_double_eq_tol(
                sand_shock_speed(&(shocked_sand){porosity, ratio, share, 0}, u) / speed, 1, 0.011);
        }
    }
}
END_TEST

START_TEST(shock_in_moist_sand)
{
    reference_read("shock_moist_sand", &table);
    const double density = (1 - porosity) * grain_density;
    const shocked_sand sand = {porosity, 0.5 * porosity * water_density / density,
                               .gas_share = 0.5};

    for (int row = 0; row < table.rows; row++) {
        expect_jump(row, density * (1 + sand.water_per_sand), density,
                    sand_shock_speed(&sand, given(row, "particle_speed")));
    }
}
END_TEST

START_TEST(sound_with_gas)
{
    reference_read("moist_wave", &table);
    for (int row = 0; row < table.rows; row++) {
        const double saturation = given(row, "saturation");
        const double modulus = 1 / (saturation / water_modulus + (1 - saturation) / (1.4 * 101325));
        const double density = mixture_density() - porosity * (1 - saturation) * water_density;
        const double speed = sqrt(modulus / (porosity * density));
        expect(row, "wave_speed", speed);
        const double of_grains = pow(1 - porosity, 21) * grain_density * 3630 * 3630;
        expect(row, "pore_pressure",
               modulus * 2e-4 / (porosity * sqrt(speed * speed + of_grains / density)));
    }
}
END_TEST

/* Ergun's law as he wrote it, for the flux q = n w under a gradient of rho_f g. */
START_TEST(fast_seepage)
{
    reference_read("seepage_fast", &table);
    for (int row = 0; row < table.rows; row++) {
        const double size = given(row, "grain_size");
        const double viscous = 180 * 8.9e-4 * pow((1 - porosity) / size, 2) / pow(porosity, 3);
        const double inertial = 1.75 * water_density * (1 - porosity) / (size * pow(porosity, 3));
        const double flux =
            (sqrt(viscous * viscous + 4 * inertial * water_density * 1000) - viscous) /
            (2 * inertial);
        expect(row, "water_velocity", -flux / porosity);
        ck_assert_double_eq_tol(water_density * flux * size / 8.9e-4 / given(row, "reynolds"), 1,
                                0.05);
    }
}
END_TEST

START_TEST(sound_in_saturated_sand)
{
    reference_read("undrained_wave", &table);
    const double inverse_densities[] = {1 / mixture_density(),
                                        porosity / water_density + (1 - porosity) / grain_density};
    ck_assert_int_eq(table.rows, 2);
    for (int row = 0; row < 2; row++) {
        const double speed = sqrt(water_modulus / porosity * inverse_densities[row]);
        expect(row, "wave_speed", speed);
        expect(row, "pore_pressure", water_modulus * 0.5 / (porosity * speed));
    }
}
END_TEST

START_TEST(seepage)
{
    reference_read("seepage", &table);
    for (int row = 0; row < table.rows; row++) {
        const double permeability =
            pow(given(row, "grain_size"), 2) * pow(porosity, 3) / (180 * pow(1 - porosity, 2));
        expect(row, "water_velocity", -permeability * water_density * 1000 / 8.9e-4 / porosity);
    }
}
END_TEST

START_TEST(bed_at_rest)
{
    reference_read("bed_at_rest", &table);
    for (int row = 0; row < table.rows; row++) {
        expect(row, "pore_pressure", water_density * 9.81 * 0.75);
        expect(row, "effective_stress", -(mixture_density() - water_density) * 9.81 * 0.75);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("theory");
    TCase *tests = tcase_create("theory");
    tcase_add_test(tests, elastic_bar);
    tcase_add_loop_test(tests, standing_waves, 0, 2);
    tcase_add_test(tests, friction);
    tcase_add_test(tests, shock_in_water);
    tcase_add_test(tests, shock_in_copper);
    tcase_add_test(tests, shock_in_dry_sand);
    tcase_add_test(tests, shock_in_saturated_sand);
    tcase_add_test(tests, sound_in_saturated_sand);
    tcase_add_test(tests, shock_in_moist_sand);
    tcase_add_test(tests, sound_with_gas);
    tcase_add_test(tests, fast_seepage);
    tcase_add_test(tests, seepage);
    tcase_add_test(tests, bed_at_rest);
    suite_add_tcase(suite, tests);
    return suite;
}
