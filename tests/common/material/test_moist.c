/* Sand with water and gas in its pores. */
#include "columns.h"
#include "material/laws.h"
#include "reference.h"
#include "specimen.h"
#include "suite.h"
#include "walk.h"

#include <stdio.h>
#include <string.h>

static const double atmosphere = GS_STANDARD_GAS_PRESSURE;

static sealed_specimen moist_ottawa(double saturation, double pore_pressure)
{
    return specimen_seal(specimen_make(OTTAWA, 0.37, 0.14), saturation, pore_pressure);
}

static void strain(sealed_specimen *point, gs_mat a, int increments)
{
    const gs_mat f = mat_exp(mat_scaled(a, 1.0 / increments));
    for (int k = 0; k < increments; k++) {
        if (sealed_update(point, f, NULL) != GS_OK) {
            ck_abort_msg("increment %d of %d failed", k + 1, increments);
        }
    }
}

static double miss(double got, const reference_table *table, int row, const char *column)
{
    return fabs(got / reference_value(table, row, column) - 1);
}

/* In 1, 20 and 1,000 increments a row. */
START_TEST(the_oedometer_matches_its_table)
{
    const int increments = (int[]){1, 20, 1000}[_i];
    reference_table table;
    reference_read("moist_oedometer", &table);
    sealed_specimen point;
    double length = 0;
    double worst = 0;
    for (int row = 0; row < table.rows; row++) {
        const double next = 1 - reference_value(&table, row, "engineering_strain");
        if (next > length) {
            point = moist_ottawa(reference_value(&table, row, "initial_saturation"), 0);
            length = 1;
        }
        strain(&point, mat_diagonal(log(next / length), 0, 0), increments);
        length = next;
        const gs_undrained_response *got = &point.response.mixture;
        worst = fmax(worst, miss(got->stress.c[GS_XX], &table, row, "total_axial_stress"));
        worst = fmax(worst, miss(got->stress.c[GS_YY], &table, row, "total_radial_stress"));
        worst = fmax(worst, miss(got->pore_pressure, &table, row, "pore_pressure"));
        ck_assert_double_lt(miss(point.response.saturation, &table, row, "saturation"), 1e-3);
    }
    printf("moist oedometer, %d a row: %.3f%%\n", increments, 100 * worst);
    (void)fflush(stdout);
    ck_assert_double_lt(worst, 0.01);
}
END_TEST

START_TEST(no_water_is_dry_sand_and_no_gas_is_saturated_sand)
{
    const gs_mat f = mat_exp((gs_mat){{{-0.05, 0.02}}});
    sealed_specimen empty = moist_ottawa(0, 0);
    specimen dry = empty.dry;
    ck_assert_int_eq(sealed_update(&empty, f, NULL), GS_OK);
    ck_assert_int_eq(specimen_update(&dry, f), GS_OK);
    ck_assert_double_eq(sym_error(empty.response.mixture.stress, dry.response.stress, 1), 0);
    ck_assert_double_eq(empty.response.saturation, 0);
    ck_assert_double_eq(empty.response.full_wave_speed, dry.response.wave_speed);

    sealed_specimen full = moist_ottawa(1, 1e5);
    gs_undrained_state state = full.state.mixture;
    gs_undrained_response response;
    ck_assert_int_eq(sealed_update(&full, f, NULL), GS_OK);
    ck_assert_int_eq(gs_undrained_update(&dry.sand, &full.fluid.water, &dry.control, &f, INFINITY,
                                         &state, &response, NULL),
                     GS_OK);
    ck_assert_double_eq(sym_error(full.response.mixture.stress, response.stress, 1), 0);
    ck_assert_double_eq(full.response.saturation, 1);
}
END_TEST

START_TEST(small_strains_meet_woods_modulus)
{
    const double saturation = (double[]){0.5, 0.99, 0.999, 0.999999}[_i % 4];
    const double pressure = _i < 4 ? 0 : 3e5;
    sealed_specimen point = moist_ottawa(saturation, pressure);
    ck_assert_double_eq_tol(point.response.saturation, saturation, 1e-12);
    ck_assert_double_eq_tol(point.response.mixture.pore_pressure, pressure, 1e-4);
    const double wood =
        1 / (saturation / 2.18e9 + (1 - saturation) / (1.4 * (atmosphere + pressure)));
    const double density = point.response.mixture.density;
    ck_assert_double_eq_tol(point.response.mixture.wave_speed / sqrt(wood / 0.37 / density), 1,
                            2e-3);
    ck_assert_double_eq_tol(point.response.full_wave_speed / sqrt(2.18e9 / 0.37 / density), 1,
                            2e-3);
    strain(&point, mat_diagonal(1e-9, 0, 0), 1);
    ck_assert_double_eq_tol((pressure - point.response.mixture.pore_pressure) * 0.37 / 1e-9 / wood,
                            1, 3e-3);
}
END_TEST

/* Through the closing of the gas and back, in sand too loose to carry anything. */
START_TEST(the_work_goes_to_the_water_and_the_gas_and_comes_back)
{
    enum { STEPS = 4000 };
    sealed_specimen point = specimen_seal(specimen_make(OTTAWA, 0.8, 0.14), 0.9, 0);
    const double size = (double[]){-0.05, -0.09, 0.3}[_i];
    double work = 0;
    for (int step = 0; step < STEPS; step++) {
        const sealed_specimen before = point;
        strain(&point, mat_diagonal(size / STEPS, 0, 0), 1);
        work -= 0.5 *
                (before.response.mixture.pore_pressure + point.response.mixture.pore_pressure) *
                (1 / point.dry.state.density - 1 / before.dry.state.density);
    }
    const gs_undrained_state *mixture = &point.state.mixture;
    const double gas_volume =
        (1 - point.response.saturation) * point.dry.response.porosity / point.dry.state.density;
    const double held = mixture->water_content * mixture->water.energy +
                        gs_gas_energy(atmosphere, point.state.gas_content, gas_volume,
                                      point.response.mixture.pore_pressure);
    ck_assert_double_eq_tol(held / work, 1, 1e-3);
    strain(&point, mat_diagonal(-size, 0, 0), 1);
    ck_assert_double_eq_tol(point.response.mixture.pore_pressure, 0, 1);
}
END_TEST

/* Gas and water have one pressure, but where the water's law jumps past it, at rho_IV. */
static void check_fluid(const gs_fluid_points *fluid, const walk_log *log)
{
    const gs_water water = gs_water_preset();
    const gs_water_points *liquid = &fluid->water;
    const double absolute = atmosphere * pow(fluid->gas / fluid->gas_volume, 1.4);
    require_small((atmosphere + liquid->pressure - absolute) / (atmosphere + absolute), 1e-6, log,
                  "the gas has left its adiabat");
    require_small(fluid->density * (1 / liquid->density + fluid->gas_volume) - 1, 1e-9, log,
                  "the volumes do not add up");
    if (fabs(liquid->density / water.boiling_density - 1) > 1e-9) {
        const double own = gs_tillotson_of(&water, liquid->density, liquid->energy).value;
        require_small((own - liquid->pressure) / (atmosphere + absolute), 1e-6, log,
                      "water and gas disagree");
    }
    require(fluid->bulk_modulus > 0 && isfinite(fluid->bulk_modulus), log, "modulus", 0);
}

/* From cold water to vapour, from 10 GPa to a thousandfold expansion, and from any first guess. */
START_TEST(the_fluid_is_found_in_any_state)
{
    const gs_water water = gs_water_preset();
    random_stream stream = {77};
    walk_log log = {0};
    for (log.seed = 1; log.seed <= 500 * seed_count(); log.seed++) {
        const bool squeezed = random_between(&stream, 0, 1) < 0.5;
        gs_fluid_points fluid = {
            .gas = random_log_between(&stream, 1e-12, 1e4) / 998,
            .density =
                998 * random_log_between(&stream, squeezed ? 0.95 : 1e-3, squeezed ? 1.6 : 1),
            .water.energy = random_log_between(&stream, 1, 1e7),
            .water.pressure = random_log_between(&stream, 1e-3, 1e10) - atmosphere};
        log.step = 0;
        gs_fluid_evaluate(&water, atmosphere, &fluid);
        check_fluid(&fluid, &log);
        log.step = 1;
        gs_fluid_compress(&water, atmosphere, fluid.density * random_between(&stream, 0.97, 1.03),
                          &fluid);
        check_fluid(&fluid, &log);
    }
}
END_TEST

static void check_increment(const sealed_specimen *before, const sealed_specimen *after,
                            const walk_log *log)
{
    const gs_undrained_state *mixture = &after->state.mixture;
    const gs_moist_response *got = &after->response;
    const double pressure = got->mixture.pore_pressure;
    require(mixture->water_content == before->state.mixture.water_content &&
                after->state.gas_content == before->state.gas_content,
            log, "water or gas has left", 0);
    require(mixture->sand.breakage >= before->dry.state.breakage, log, "breakage", 0);
    require(got->mixture.sand.dissipation >= 0, log, "dissipation", got->mixture.sand.dissipation);
    require(got->mixture.sand.yield <= after->dry.control.yield_tolerance, log, "y", 0);
    require(got->saturation >= -1e-12 && got->saturation <= 1, log, "saturation", got->saturation);
    require(got->full_wave_speed >= (1 - 1e-9) * got->mixture.wave_speed, log, "wave speed", 0);
    gs_moist_response again;
    require(gs_moist_respond(&after->dry.sand, &after->fluid, &after->state, &again) == GS_OK, log,
            "the state is not valid", 0);
    require_small((again.mixture.pore_pressure - pressure) / (2 * atmosphere + fabs(pressure)),
                  1e-6, log, "the pressure is not the state's");
    if (after->state.gas_content > 0) {
        const double gas =
            (1 - got->saturation) * got->mixture.sand.porosity / mixture->sand.density;
        const double absolute = atmosphere * pow(after->state.gas_content / gas, 1.4);
        require(pressure >= -atmosphere, log, "less than a vacuum", pressure);
        require_small((atmosphere + pressure - absolute) / (atmosphere + absolute),
                      1e-6 + 1e-15 / (1 - got->saturation), log, "the gas does not fill the rest");
    }
}

START_TEST(random_paths_stay_admissible)
{
    walk_log log = {0};
    for (log.seed = first_seed(); log.seed < first_seed() + seed_count(); log.seed++) {
        random_stream stream = {2000003ULL * log.seed + _i};
        const specimen dry = specimen_random(OTTAWA_DYNAMIC, &stream);
        sealed_specimen point = specimen_seal(dry, random_saturation(&stream), 0);
        point.dry.control = _i ? gs_control_explicit() : gs_control_accurate();
        for (log.step = 0; log.step < 40; log.step++, log.increments++) {
            gs_mat a = specimen_random_strain(&point.dry, &stream);
            /* Turn back where the pores would be at tens of GPa. */
            const gs_undrained_state *mixture = &point.state.mixture;
            const double packed =
                mixture->sand.density * (1 / 2650.0 + mixture->water_content / 1800);
            a = packed * exp(-mat_trace(a)) > 1 && mat_trace(a) < 0 ? mat_scaled(a, -1) : a;
            point.dry.duration = random_duration(a, &stream);
            const sealed_specimen before = point;
            require(sealed_update(&point, mat_exp(a), NULL) == GS_OK, &log, "refused", 0);
            check_increment(&before, &point, &log);
            log.stressed += point.response.mixture.pore_pressure > 1e6;
        }
    }
    ck_assert_int_gt(log.stressed, log.increments / 20);
}
END_TEST

/* Each vector holds dry, moist and full points. */
START_TEST(a_point_does_not_depend_on_its_neighbours)
{
    random_stream stream = {41};
    sealed_specimen point;
    columns together = {0};
    gs_sym expected[POINTS];
    for (int i = 0; i < POINTS; i++) {
        point = moist_ottawa(random_saturation(&stream), 0);
        const gs_mat f = mat_exp(mat_scaled(random_direction(&stream), 0.01));
        columns_put_moist(&together, i, &point.state, f);
        point.dry.duration = 1e-6;
        ck_assert_int_eq(sealed_update(&point, f, NULL), GS_OK);
        expected[i] = point.response.mixture.stress;
    }
    columns alone = together;
    gs_control control = gs_control_accurate();
    control.path = GS_PATH_BASELINE + _i;
    const gs_moist_batch all = columns_view_moist(&together, 0, POINTS, 1e-6);
    ck_assert_int_eq(gs_moist_update_batch(&point.dry.sand, &point.fluid, &control, &all, NULL),
                     GS_OK);
    for (int i = 0; i < POINTS; i++) {
        const gs_moist_batch one = columns_view_moist(&alone, i, 1, 1e-6);
        ck_assert_int_eq(gs_moist_update_batch(&point.dry.sand, &point.fluid, &control, &one, NULL),
                         GS_OK);
        gs_sym got;
        for (int k = 0; k < GS_SYM_COUNT; k++) {
            got.c[k] = together.total_stress[k][i];
            ck_assert_double_eq(got.c[k], alone.total_stress[k][i]);
        }
        ck_assert_double_lt(sym_error(got, expected[i], 1e3), 1e-5);
    }
}
END_TEST

START_TEST(isothermal_water_stays_on_its_cold_curve)
{
    sealed_specimen warm = moist_ottawa(0.9, 0);
    sealed_specimen cold = warm;
    cold.fluid.water.thermal = GS_ISOTHERMAL;
    strain(&warm, mat_diagonal(-0.1, 0, 0), 50);
    strain(&cold, mat_diagonal(-0.1, 0, 0), 50);
    ck_assert_double_gt(cold.response.mixture.pore_pressure, 5e8);
    ck_assert_double_eq_tol(
        cold.response.mixture.pore_pressure / warm.response.mixture.pore_pressure, 1, 1e-4);
}
END_TEST

static void to_millimetres_and_tonnes(void *values, const gs_parameter *parameters, int count)
{
    for (const gs_parameter *p = parameters; p < parameters + count; p++) {
        *(double *)((char *)values + p->offset) *=
            pow(1e3, p->dimension.length - p->dimension.mass);
    }
}

/* Fast, and through the closing of the gas. */
START_TEST(any_consistent_units_will_do)
{
    sealed_specimen si = specimen_seal(specimen_make(OTTAWA_DYNAMIC, 0.37, 0.14), 0.8, 0);
    si.dry.duration = 1e-7;
    sealed_specimen mm = si;
    to_millimetres_and_tonnes(&mm.dry.sand.params, gs_sand_parameters(),
                              GS_SAND_ALL_PARAMETER_COUNT);
    to_millimetres_and_tonnes(&mm.fluid.water, gs_water_parameters(), GS_WATER_PARAMETER_COUNT);
    mm.fluid.gas_pressure *= 1e-6;
    ck_assert_int_eq(gs_sand_prepare(&mm.dry.sand.params, &mm.dry.sand, NULL), GS_OK);
    ck_assert_int_eq(gs_sand_initial_state(&mm.dry.sand, 0.37, 0.14, &mm.dry.state, NULL), GS_OK);
    ck_assert_int_eq(gs_moist_fill(&mm.dry.sand, &mm.fluid, &mm.dry.state, 0.8, 0, &mm.state, NULL),
                     GS_OK);
    strain(&si, (gs_mat){{{-0.09, 0.05}}}, 10);
    strain(&mm, (gs_mat){{{-0.09, 0.05}}}, 10);
    const gs_sym stress = sym_of(mat_scaled(mat_of(mm.response.mixture.stress), 1e6));
    ck_assert_double_lt(sym_error(stress, si.response.mixture.stress, 1), 1e-6);
}
END_TEST

static const struct {
    double saturation, gas_pressure, pore_pressure;
    const char *key;
} mistakes[] = {{1.1, 1e5, 0, "saturation"},        {-0.1, 1e5, 0, "saturation"},
                {NAN, 1e5, 0, "saturation"},        {0.5, 0, 0, "gas_pressure"},
                {0.5, INFINITY, 0, "gas_pressure"}, {0.5, 1e5, -1e5, "pore_pressure"},
                {0, 1e5, 1e3, "pore_pressure"}};

START_TEST(mistakes_are_named)
{
    sealed_specimen point = moist_ottawa(0.5, 0);
    point.fluid.gas_pressure = mistakes[_i].gas_pressure;
    gs_error error = {""};
    ck_assert_int_eq(gs_moist_fill(&point.dry.sand, &point.fluid, &point.dry.state,
                                   mistakes[_i].saturation, mistakes[_i].pore_pressure,
                                   &point.state, &error),
                     GS_BAD_INPUT);
    ck_assert_ptr_eq(strstr(error.message, mistakes[_i].key), error.message);
    ck_assert_int_eq(sealed_update(&point, mat_diagonal(0.9, 1, 1), NULL),
                     mistakes[_i].key[0] == 'g' ? GS_BAD_INPUT : GS_OK);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("moist");
    TCase *tests = tcase_create("moist");
    tcase_add_loop_test(tests, the_oedometer_matches_its_table, 0, 3);
    tcase_add_test(tests, no_water_is_dry_sand_and_no_gas_is_saturated_sand);
    tcase_add_loop_test(tests, small_strains_meet_woods_modulus, 0, 8);
    tcase_add_loop_test(tests, the_work_goes_to_the_water_and_the_gas_and_comes_back, 0, 3);
    tcase_add_test(tests, the_fluid_is_found_in_any_state);
    tcase_add_loop_test(tests, random_paths_stay_admissible, 0, 2);
    tcase_add_loop_test(tests, a_point_does_not_depend_on_its_neighbours, 0, 3);
    tcase_add_test(tests, isothermal_water_stays_on_its_cold_curve);
    tcase_add_test(tests, any_consistent_units_will_do);
    tcase_add_loop_test(tests, mistakes_are_named, 0, sizeof mistakes / sizeof mistakes[0]);
    suite_add_tcase(suite, tests);
    return suite;
}
