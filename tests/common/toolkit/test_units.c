#include "scratch.h"
#include "suite.h"
#include "toolkit/units/units.h"

#include <math.h>

static void assert_exactly(const char *text, gs_dimension dimension, double expected)
{
    double value = NAN;
    gs_error error = {""};
    const gs_status status = gs_quantity_parse(text, dimension, &value, &error);
    ck_assert_msg(status == GS_OK && value == expected, "%s: %.17g %s", text, value, error.message);
}

static void assert_near(const char *text, gs_dimension dimension, double expected)
{
    double value = NAN;
    ck_assert_int_eq(gs_quantity_parse(text, dimension, &value, NULL), GS_OK);
    ck_assert_double_eq_tol(value / expected, 1.0, 1e-6);
}

static void assert_refused(const char *text, gs_dimension dimension, const char *reason)
{
    double value = 0.0;
    gs_error error;
    ck_assert_msg(gs_quantity_parse(text, dimension, &value, &error) == GS_BAD_INPUT, "%s", text);
    assert_contains(error.message, reason);
}

START_TEST(metric_quantities_equal_their_literals)
{
    assert_exactly("3mm", GS_DIM_LENGTH, 0.003);
    assert_exactly(" 38.1\u00A0MM ", GS_DIM_LENGTH, 0.0381);
    assert_exactly("−152.4 mm", GS_DIM_LENGTH, -0.1524);
    assert_exactly("154 \u00B5s", GS_DIM_TIME, 154e-6);
    assert_exactly("154\u03BCs", GS_DIM_TIME, 154e-6);
    assert_exactly("154 us", GS_DIM_TIME, 154e-6);
    assert_exactly("1.3e3", GS_DIM_SPEED, 1300.0);
    assert_exactly("+1.3 km/s", GS_DIM_SPEED, 1300.0);
    assert_exactly("1.3 mm/us", GS_DIM_SPEED, 1300.0);
    assert_exactly("1.3D3 m·s⁻¹", GS_DIM_SPEED, 1300.0);
    assert_exactly("15 %", GS_DIM_NONE, 0.15);
    assert_exactly(".5", GS_DIM_NONE, 0.5);
    assert_exactly("2650 kg/m3", GS_DIM_DENSITY, 2650.0);
    assert_exactly("2650 kg/m^3", GS_DIM_DENSITY, 2650.0);
    assert_exactly("2.65 g/cm³", GS_DIM_DENSITY, 2650.0);
    assert_exactly("2.65 Mg m-3", GS_DIM_DENSITY, 2650.0);
    assert_exactly("736 J/(kg K)", GS_DIM_HEAT_CAPACITY, 736.0);
    assert_exactly("0.736 kJ/kg/K", GS_DIM_HEAT_CAPACITY, 736.0);
    assert_exactly("736 J/(kg °C)", GS_DIM_HEAT_CAPACITY, 736.0);
    assert_exactly("8.9e-4 Pa s", GS_DIM_VISCOSITY, 8.9e-4);
    assert_exactly("0.89 mPa.s", GS_DIM_VISCOSITY, 8.9e-4);
    assert_exactly("0.5 MJ/m3", GS_DIM_PRESSURE, 5e5);
    assert_exactly("10 N/mm2", GS_DIM_PRESSURE, 1e7);
    assert_exactly("10 Mpa", GS_DIM_PRESSURE, 1e7);
    assert_exactly("10 KPA", GS_DIM_PRESSURE, 1e4);
    assert_exactly("2 bar", GS_DIM_PRESSURE, 2e5);
    assert_exactly("10 1/s", GS_DIM_RATE, 10.0);
    assert_exactly("10/ms", GS_DIM_RATE, 1e4);
}
END_TEST

/* Factors from NIST Special Publication 811. */
START_TEST(other_units_match_their_definitions)
{
    assert_near("1 psi", GS_DIM_PRESSURE, 6894.757);
    assert_near("1 psf", GS_DIM_PRESSURE, 47.88026);
    assert_near("1 kgf/cm2", GS_DIM_PRESSURE, 98066.5);
    assert_near("1 lb/ft3", GS_DIM_DENSITY, 16.01846);
    assert_near("1 in/min", GS_DIM_SPEED, 4.233333e-4);
    assert_near("25 °C", GS_DIM_TEMPERATURE, 298.15);
    assert_near("30°", GS_DIM_NONE, M_PI / 6.0);
}
END_TEST

START_TEST(doubt_is_refused_with_its_cause)
{
    assert_refused("3 kg", GS_DIM_LENGTH, "expected a length, but '3 kg' is a mass");
    assert_refused("3 %", GS_DIM_LENGTH, "is a pure number");
    assert_refused("10 mPa", GS_DIM_PRESSURE, "write MPa");
    assert_refused("10 mpa", GS_DIM_PRESSURE, "could be MPa or mPa");
    assert_refused("3 Mm", GS_DIM_LENGTH, "did you mean 'mm'");
    assert_refused("1,300 m/s", GS_DIM_SPEED, "decimals or thousands");
    assert_refused("0,3", GS_DIM_NONE, "write a decimal point");
    assert_refused("1 300", GS_DIM_SPEED, "not one number");
    assert_refused("1.2.3", GS_DIM_NONE, "not one number");
    assert_refused("3 furlongs", GS_DIM_LENGTH, "unknown unit 'furlongs'");
    assert_refused("1e999", GS_DIM_NONE, "too large");
    assert_refused("1e308 km", GS_DIM_LENGTH, "too large");
    static const char *const malformed[] = {"",     "nan",   "inf",  "mm",   "0x10",
                                            "1e",   "1/3",   "3 m/", "3 (m", "3 m^0",
                                            "3 m^", "3 m12", "3-",   "1_000"};
    for (size_t i = 0; i < GS_COUNT_OF(malformed); i++) {
        assert_refused(malformed[i], GS_DIM_LENGTH, "expected a length");
    }
}
END_TEST

START_TEST(every_dimension_reads_back_from_its_unit)
{
    for (int i = 0; i < 7 * 7 * 7 * 7; i++) {
        const gs_dimension dimension = {i % 7 - 3, i / 7 % 7 - 3, i / 49 % 7 - 3, i / 343 - 3};
        gs_unit unit;
        ck_assert_int_eq(gs_unit_parse(gs_dimension_unit(dimension).text, &unit, NULL), GS_OK);
        ck_assert(gs_same_dimension(unit.dimension, dimension) && gs_unit_to_si(&unit, 2.0) == 2.0);
    }
}
END_TEST

START_TEST(quantities_show_in_handy_units)
{
    const gs_label shown = gs_labelf(
        "%s|%s|%s|%s|%s", gs_quantity_text(154e-6, GS_DIM_TIME).text,
        gs_quantity_text(3e-4, GS_DIM_LENGTH).text, gs_quantity_text(-1e7, GS_DIM_PRESSURE).text,
        gs_quantity_text(15340, GS_DIM_NONE).text, gs_quantity_text(0, GS_DIM_SPEED).text);
    ck_assert_str_eq(shown.text, "154 µs|0.3 mm|-10 MPa|15340|0 m/s");
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("units", &tests);
    tcase_add_test(tests, metric_quantities_equal_their_literals);
    tcase_add_test(tests, other_units_match_their_definitions);
    tcase_add_test(tests, doubt_is_refused_with_its_cause);
    tcase_add_test(tests, every_dimension_reads_back_from_its_unit);
    tcase_add_test(tests, quantities_show_in_handy_units);
    return suite;
}
