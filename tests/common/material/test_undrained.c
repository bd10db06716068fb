/* The reference table of the mixture is matched through every host, in test_hosts.c. */
#include "fixtures.h"

typedef struct {
    gs_sand sand;
    gs_water water;
    gs_undrained_state state;
    gs_undrained_response response;
} sample;

static sample saturated_ottawa(double pore_pressure)
{
    sample s = {.sand = preset_sand("ottawa"), .water = gs_water_preset()};
    gs_sand_state dry;
    ck_assert_int_eq(gs_sand_initial_state(&s.sand, 0.37, 0.14, &dry, NULL), GS_OK);
    ck_assert_int_eq(gs_undrained_saturate(&s.sand, &s.water, &dry, pore_pressure, &s.state, NULL),
                     GS_OK);
    ck_assert_int_eq(gs_undrained_respond(&s.sand, &s.water, &s.state, &s.response), GS_OK);
    return s;
}

static gs_status advance(sample *s, gs_mat increment, double duration)
{
    const gs_control control = gs_control_accurate();
    return gs_undrained_update(&s->sand, &s->water, &control, &increment, duration, &s->state,
                               &s->response, NULL);
}

START_TEST(at_rest_it_has_the_density_and_wave_speed_of_a_suspension)
{
    const sample s = saturated_ottawa(0.0);
    const double density = 0.63 * 2650 + 0.37 * 998;
    ck_assert_double_eq_tol(s.response.density, density, 1e-9);
    ck_assert_double_eq_tol(s.response.wave_speed, sqrt(2.18e9 / 0.37 / density), 1e-6);
    ck_assert_double_eq_tol(saturated_ottawa(5e5).response.stress.c[GS_YY], -5e5, 1e-3);
}
END_TEST

START_TEST(one_large_increment_matches_many_small_ones_and_books_their_work)
{
    const gs_sym strain = {{-0.16, 0.0, 0.01, 0.02}};
    sample whole = saturated_ottawa(0.0);
    sample stepped = whole;
    const double mass = whole.state.sand.density;
    const double start = whole.state.sand.energy;
    ck_assert_int_eq(advance(&whole, stretch_of(strain), 0.0), GS_OK);

    enum { STEPS = 2000 };
    const gs_mat identity = gs_mat_identity();
    const gs_syms direction = gs_sym_lane(&strain);
    double work = 0.0;
    double power = 0.0;
    for (int step = 0; step < STEPS; step++) {
        ck_assert_int_eq(advance(&stepped, gs_mat_stretch(&strain, 1.0 / STEPS, &identity), 0.0),
                         GS_OK);
        const gs_syms stress = gs_sym_lane(&stepped.response.stress);
        work += 0.5 * power / STEPS;
        power = gs_syms_dot(&stress, &direction) * mass / stepped.state.sand.density;
        work += 0.5 * power / STEPS;
    }
    ck_assert_double_lt(misfit(&whole.response.stress, &stepped.response.stress), 1e-3);
    ck_assert_double_lt(misfit(&whole.response.sand.stress, &stepped.response.sand.stress), 5e-3);
    ck_assert_double_eq_tol(whole.response.sand.temperature, stepped.response.sand.temperature,
                            0.1);
    const double gained =
        whole.state.sand.energy - start + whole.state.water_content * whole.state.water.energy;
    ck_assert_double_eq_tol(mass * gained / work, 1.0, 1e-3);
}
END_TEST

START_TEST(a_sheared_suspension_has_einsteins_viscosity)
{
    sample s = saturated_ottawa(0.0);
    s.state.sand.density *= 0.5; /* far too loose for the grains to touch */
    s.state.water_content = (1 - 0.315) * 998 / s.state.sand.density;
    const double rate = 1e5;
    const double shear = 1e-4;
    ck_assert_int_eq(advance(&s, (gs_mat){{{1, shear, 0}, {0, 1, 0}, {0, 0, 1}}}, shear / rate),
                     GS_OK);
    const double stress = 8.9e-4 * (1 + 2.5 * 0.315) * rate;
    ck_assert_double_eq_tol(s.response.stress.c[GS_XY], stress, 1e-6 * stress);
    ck_assert_double_eq_tol(s.state.water.energy * 0.685 * 998, stress * shear, 1e-6);
}
END_TEST

START_TEST(stretched_water_cavitates_and_then_holds_no_tension)
{
    sample s = saturated_ottawa(0.0);
    ck_assert_int_eq(advance(&s, stretch_of((gs_sym){{1e-3}}), 0.0), GS_OK);
    ck_assert_double_eq_tol(s.response.pore_pressure, -2.18e9 * 1e-3 / 0.37, 2e5);
    ck_assert_int_eq(advance(&s, stretch_of((gs_sym){{0.5}}), 0.0), GS_OK);
    ck_assert_double_eq(s.state.water.cavitated, 1.0);
    ck_assert_double_eq(s.response.pore_pressure, 0.0);
}
END_TEST

START_TEST(a_failed_update_leaves_the_state)
{
    sample s = saturated_ottawa(0.0);
    s.sand.params.grains = GS_INCOMPRESSIBLE;
    const double density = s.state.water.density;
    ck_assert_int_eq(advance(&s, stretch_of((gs_sym){{-0.7}}), 0.0), GS_RETRY_SMALLER);
    ck_assert_int_eq(advance(&s, (gs_mat){{{-1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, 0.0), GS_BAD_INPUT);
    ck_assert_int_eq(advance(&s, stretch_of((gs_sym){{NAN}}), 0.0), GS_BAD_INPUT);
    ck_assert_double_eq(s.state.water.density, density);
    ck_assert_double_eq(s.state.sand.breakage, 0.14);
    s.state.water_content = 0.0;
    ck_assert_int_eq(advance(&s, gs_mat_identity(), 0.0), GS_BAD_INPUT);
}
END_TEST

enum { POINTS = 70, INVERTED = 66 };

static gs_mat increment_of(int point)
{
    const double size = 1e-6 * pow(1.15, point);
    const gs_sym strain = {{-size, 0.2 * size, 0.0, 0.5 * size}};
    const gs_mat turn = rotation_by(0.01 * point);
    return point == INVERTED ? (gs_mat){{{0}}} : gs_mat_stretch(&strain, 1.0, &turn);
}

START_TEST(the_batch_agrees_with_single_points)
{
    const sample start = saturated_ottawa(1e5);
    static double pool[34][POINTS];
    double(*next)[POINTS] = pool;
    gs_status status[POINTS];
    gs_undrained_batch batch = {.sand = {.count = POINTS, .status = status}, .duration = 1e-6};
    for (int k = 0; k < 9; k++, next++) {
        batch.sand.increment[k / 3][k % 3] = *next;
        for (int point = 0; point < POINTS; point++) {
            (*next)[point] = increment_of(point).c[k / 3][k % 3];
        }
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        batch.sand.elastic[k] = *next++;
        batch.sand.stress[k] = *next++;
        batch.stress[k] = *next++;
    }
    batch.sand.breakage = *next++;
    batch.sand.density = *next++;
    batch.sand.energy = *next++;
    batch.water_density = *next++;
    batch.water_energy = *next++;
    batch.cavitated = *next++;
    batch.pore_pressure = *next;
    double content[POINTS];
    batch.water_content = content;
    for (int point = 0; point < POINTS; point++) {
        batch.sand.breakage[point] = start.state.sand.breakage;
        batch.sand.density[point] = start.state.sand.density;
        batch.sand.energy[point] = start.state.sand.energy;
        batch.water_density[point] = start.state.water.density;
        batch.water_energy[point] = start.state.water.energy;
        content[point] = start.state.water_content;
    }
    const gs_control control = gs_control_accurate();
    ck_assert_int_eq(gs_undrained_update_batch(&start.sand, &start.water, &control, &batch, NULL),
                     GS_BAD_INPUT);
    for (int point = 0; point < POINTS; point++) {
        sample s = start;
        ck_assert_int_eq(advance(&s, increment_of(point), batch.duration), status[point]);
        ck_assert_int_eq(status[point], point == INVERTED ? GS_BAD_INPUT : GS_OK);
        ck_assert_double_eq_tol(batch.water_density[point], s.state.water.density, 1e-6);
        for (int k = 0; k < GS_SYM_COUNT && point != INVERTED; k++) {
            ck_assert_double_eq_tol(batch.stress[k][point], s.response.stress.c[k],
                                    1e-7 * norm_of(&s.response.stress));
        }
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("undrained");
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, at_rest_it_has_the_density_and_wave_speed_of_a_suspension);
    tcase_add_test(tests, one_large_increment_matches_many_small_ones_and_books_their_work);
    tcase_add_test(tests, a_sheared_suspension_has_einsteins_viscosity);
    tcase_add_test(tests, stretched_water_cavitates_and_then_holds_no_tension);
    tcase_add_test(tests, a_failed_update_leaves_the_state);
    tcase_add_test(tests, the_batch_agrees_with_single_points);
    suite_add_tcase(suite, tests);
    return suite;
}
