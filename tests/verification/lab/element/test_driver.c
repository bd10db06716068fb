/* The element-test driver, against Hooke's law and the sand's closed forms. */
#include "command_run.h"

#include "lab/element/columns.h"
#include "lab/element/matrix.h"

#include <math.h>

static const double young = 1e8;
static const double poisson = 0.3;

static gs_status start_at_rest(const void *context, gs_model_state *state,
                               gs_model_reading *reading, gs_error *error)
{
    (void)context, (void)state, (void)reading, (void)error;
    return GS_OK;
}

/* Hooke's law in logarithmic strain, without rotation. It refuses to pass the axial stress that
 * the context points to. */
static gs_status advance_elastic(const void *context, const gs_model_step *step,
                                 gs_model_state *state, gs_model_reading *reading)
{
    (void)state;
    const gs_mat one = gs_mat_identity();
    gs_mat rate;
    ck_assert(gs_matrix_rate_between(&one, &step->increment, &rate));
    const double shear = young / (2.0 * (1.0 + poisson));
    const double lame = 2.0 * shear * poisson / (1.0 - 2.0 * poisson);
    for (int i = 0; i < 3; i++) {
        reading->stress.c[i] +=
            lame * (rate.c[0][0] + rate.c[1][1] + rate.c[2][2]) + 2.0 * shear * rate.c[i][i];
    }
    reading->stress.c[GS_XY] += shear * (rate.c[0][1] + rate.c[1][0]);
    return -reading->stress.c[GS_XX] > *(const double *)context ? GS_RETRY_SMALLER : GS_OK;
}

typedef struct {
    gs_status status;
    gs_error error;
    gs_element_row last;
    double peak_q;
    size_t leg_ends;
} outcome;

static outcome run_stages(const gs_model *model, const gs_leg *legs, size_t count)
{
    gs_programme programme = {0};
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(gs_programme_add_stage(&programme, legs[i], NULL), GS_OK);
    }
    const gs_element_resolution resolution = gs_element_default_resolution();
    gs_element_history history = {0};
    outcome result = {0};
    result.status = gs_element_run(model, &programme, &resolution, &history, &result.error);
    result.last = history.rows[history.count - 1];
    for (size_t i = 0; i < history.count; i++) {
        result.leg_ends += history.rows[i].ends_leg;
        result.peak_q =
            fmax(result.peak_q, gs_element_value(&history.rows[i], GS_COLUMN_Q, GS_LOGARITHMIC));
    }
    gs_element_history_free(&history);
    gs_programme_free(&programme);
    return result;
}

static outcome run_elastic(const gs_leg *legs, size_t count, double limit)
{
    return run_stages(&(gs_model){&limit, start_at_rest, advance_elastic}, legs, count);
}

static gs_specimen ottawa(double porosity, gs_grains grains, gs_thermal thermal)
{
    gs_sand_params params;
    gs_sand sand;
    ck_assert_int_eq(gs_sand_preset("ottawa", &params), GS_OK);
    params.grains = grains;
    params.thermal = thermal;
    ck_assert_int_eq(gs_sand_prepare(&params, &sand, NULL), GS_OK);
    return gs_specimen_of(&sand, porosity, 0.0);
}

static outcome run_sand(const gs_specimen *specimen, const gs_leg *legs, size_t count)
{
    const gs_model model = gs_specimen_model(specimen);
    return run_stages(&model, legs, count);
}

static double at_end(const outcome *result, gs_element_column column)
{
    return gs_element_value(&result->last, column, GS_LOGARITHMIC);
}

static gs_leg confine(double pressure)
{
    return gs_leg_isotropic(gs_stress_to(GS_MEAN, pressure));
}

START_TEST(triaxial_control_gives_youngs_modulus)
{
    const gs_condition drives[] = {gs_strain_to(GS_AXIAL, 0.01), gs_stress_to(GS_DEVIATOR, 1e6),
                                   gs_stress_to(GS_AXIAL, 3e6)};
    const gs_leg legs[] = {confine(2e6), gs_leg_triaxial(drives[_i], gs_stress_held(GS_RADIAL))};
    const outcome result = run_elastic(legs, 2, HUGE_VAL);
    ck_assert_int_eq(result.status, GS_OK);
    ck_assert_uint_eq(result.leg_ends, 2);
    assert_within(at_end(&result, GS_COLUMN_Q), 0.01 * young, 1e-4);
    assert_within(at_end(&result, GS_COLUMN_RADIAL_STRESS), 2e6, 1e-5);
    assert_within(at_end(&result, GS_COLUMN_STAGE_VOLUMETRIC_STRAIN), 0.01 * (1.0 - 2.0 * poisson),
                  1e-4);
}
END_TEST

START_TEST(plane_strain_and_shear_follow_hookes_law)
{
    const gs_leg leg = {.conditions = {gs_stress_to(GS_AXIAL, 3e6), gs_stress_to(GS_LATERAL_Y, 1e6),
                                       gs_strain_to(GS_LATERAL_Z, 0.0),
                                       gs_stress_to(GS_SHEAR, -5e5)}};
    const outcome result = run_elastic(&leg, 1, HUGE_VAL);
    ck_assert_int_eq(result.status, GS_OK);
    assert_within(at_end(&result, GS_COLUMN_STRESS_Y), 1e6, 1e-4);
    assert_within(at_end(&result, GS_COLUMN_STRESS_Z), poisson * 4e6, 1e-4);
    assert_within(at_end(&result, GS_COLUMN_SHEAR_STRAIN), -5e5 * 2.0 * (1.0 + poisson) / young,
                  1e-4);
}
END_TEST

START_TEST(a_model_that_refuses_stops_the_test)
{
    const gs_leg leg = gs_leg_oedometer(gs_strain_to(GS_AXIAL, 0.1));
    const outcome result = run_elastic(&leg, 1, 1e6);
    ck_assert_int_eq(result.status, GS_FAILED);
    assert_contains(result.error.message, "stage 1");
    assert_within(at_end(&result, GS_COLUMN_AXIAL_STRESS), 1e6, 1e-4);
}
END_TEST

START_TEST(dependent_conditions_are_refused)
{
    const gs_leg leg = gs_leg_triaxial(gs_strain_to(GS_MEAN, 0.01), gs_stress_held(GS_MEAN));
    ck_assert_int_eq(run_elastic(&leg, 1, HUGE_VAL).status, GS_BAD_INPUT);
}
END_TEST

/* p = c K^2 eps^2 / 4, after the gap of a specimen that is looser than phi_u = 0.45 has closed. */
START_TEST(stress_control_starts_from_zero_stiffness)
{
    const double porosity = _i == 0 ? 0.35 : 0.55;
    const double solid = 1.0 - fmin(porosity, 0.45);
    const gs_specimen specimen = ottawa(porosity, GS_INCOMPRESSIBLE, GS_ISOTHERMAL);
    const gs_leg leg = confine(1e5);
    const outcome result = run_sand(&specimen, &leg, 1);
    ck_assert_int_eq(result.status, GS_OK);
    assert_within(at_end(&result, GS_COLUMN_P), 1e5, 1e-5);
    assert_within(at_end(&result, GS_COLUMN_VOLUMETRIC_STRAIN) - log(solid / (1.0 - porosity)),
                  2.0 * sqrt(1e5 / (solid * 1000.0)) / 15340.0, 0.005);
}
END_TEST

/* Dense sand peaks at M = M0 + gamma tau (M_p - M0), then softens. */
START_TEST(strain_control_passes_the_peak_and_stress_control_names_it)
{
    const gs_specimen specimen = ottawa(0.31, GS_INCOMPRESSIBLE, GS_ISOTHERMAL);
    const double ratio = 1.02 + 0.15 * (specimen.sand.peak_friction - 1.02);
    const double peak = 1e4 * ratio / (1.0 - ratio / 3.0);
    gs_leg legs[] = {confine(1e4),
                     gs_leg_triaxial(gs_strain_to(GS_AXIAL, 0.3), gs_stress_held(GS_RADIAL))};
    outcome result = run_sand(&specimen, legs, 2);
    ck_assert_int_eq(result.status, GS_OK);
    assert_within(result.peak_q, peak, 0.01);
    ck_assert_double_lt(at_end(&result, GS_COLUMN_Q), 0.995 * result.peak_q);

    legs[1].conditions[0] = gs_stress_to(GS_DEVIATOR, 3e4);
    result = run_sand(&specimen, legs, 2);
    ck_assert_int_eq(result.status, GS_FAILED);
    assert_contains(result.error.message,
                    "stage 2: q cannot reach 30 kPa: it comes no nearer than 17.");
}
END_TEST

START_TEST(unloading_to_zero_stops_at_separation)
{
    const gs_specimen specimen = ottawa(0.35, GS_COMPRESSIBLE, GS_ISOTHERMAL);
    const gs_leg legs[] = {confine(1e6), confine(0.0), confine(-1e3)};
    outcome result = run_sand(&specimen, legs, 2);
    ck_assert_int_eq(result.status, GS_OK);
    ck_assert_double_eq_tol(at_end(&result, GS_COLUMN_P), 0.0, 1e-6);
    ck_assert_double_eq_tol(at_end(&result, GS_COLUMN_VOLUMETRIC_STRAIN), 0.0, 3e-5);
    result = run_sand(&specimen, legs, 3);
    assert_contains(result.error.message, "no tension");
}
END_TEST

START_TEST(a_stress_within_the_jump_of_hot_sand_gets_a_message)
{
    const gs_specimen specimen = ottawa(0.37, GS_COMPRESSIBLE, GS_ADIABATIC);
    const gs_leg legs[] = {gs_leg_oedometer(gs_stress_to(GS_AXIAL, 4e8)),
                           gs_leg_oedometer(gs_stress_to(GS_AXIAL, 1e3))};
    const outcome result = run_sand(&specimen, legs, 2);
    ck_assert_int_eq(result.status, GS_FAILED);
    assert_contains(result.error.message, "thermal: isothermal");
}
END_TEST

/* Skempton's B = 1 / (1 + n K_sand / K_water), with K_sand = K sqrt(c p). Then the water drains. */
START_TEST(undrained_loading_shares_the_stress_and_drains_afterwards)
{
    const gs_specimen specimen = ottawa(0.35, GS_INCOMPRESSIBLE, GS_ISOTHERMAL);
    gs_leg legs[] = {confine(1e6), confine(1.1e6), confine(1.1e6)};
    legs[1].drainage = GS_UNDRAINED;
    outcome result = run_sand(&specimen, legs, 2);
    const double stiffness = 15340.0 * sqrt(650.0 * 1e6);
    assert_within(at_end(&result, GS_COLUMN_PORE_PRESSURE), 1e5 / (1.0 + 0.35 * stiffness / 2.18e9),
                  0.005);
    result = run_sand(&specimen, legs, 3);
    ck_assert_int_eq(result.status, GS_OK);
    ck_assert_double_eq(at_end(&result, GS_COLUMN_PORE_PRESSURE), 0.0);
    assert_within(at_end(&result, GS_COLUMN_P), 1.1e6, 1e-5);
}
END_TEST

START_TEST(exponential_and_logarithm_of_a_turn)
{
    const gs_mat one = gs_mat_identity();
    const gs_mat spin = {{{0, -2, 0}, {2, 0, 0}, {0, 0, 0.5}}};
    const gs_mat turn = gs_matrix_exp(&spin);
    assert_within(turn.c[1][0], sin(2.0), 1e-12);
    assert_within(turn.c[2][2], exp(0.5), 1e-12);
    gs_mat rate;
    ck_assert(gs_matrix_rate_between(&one, &turn, &rate));
    assert_within(rate.c[1][0], 2.0, 1e-10);
    ck_assert(!gs_matrix_rate_between(&one, &(gs_mat){{{-2, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, &rate));
    ck_assert(!gs_matrix_rate_between(&one, &(gs_mat){{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, &rate));
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("element driver", &tests);
    tcase_add_loop_test(tests, triaxial_control_gives_youngs_modulus, 0, 3);
    tcase_add_test(tests, plane_strain_and_shear_follow_hookes_law);
    tcase_add_test(tests, a_model_that_refuses_stops_the_test);
    tcase_add_test(tests, dependent_conditions_are_refused);
    tcase_add_loop_test(tests, stress_control_starts_from_zero_stiffness, 0, 2);
    tcase_add_test(tests, strain_control_passes_the_peak_and_stress_control_names_it);
    tcase_add_test(tests, unloading_to_zero_stops_at_separation);
    tcase_add_test(tests, a_stress_within_the_jump_of_hot_sand_gets_a_message);
    tcase_add_test(tests, undrained_loading_shares_the_stress_and_drains_afterwards);
    tcase_add_test(tests, exponential_and_logarithm_of_a_turn);
    return suite;
}
