/* The parts of the sand's law that have an answer in closed form, and its hard corners. */
#include "specimen.h"
#include "suite.h"

#include <math.h>

static const gs_sym no_stress = {{0}};

/* p = c K^2 eps^2 / 4 at small strain */
START_TEST(pressure_grows_with_the_square_of_strain)
{
    const double strain = pow(10, -8 + _i);
    specimen point = specimen_make(OTTAWA_RIGID_ISOTHERMAL, 0.37, 0.14);
    specimen_strain(&point, mat_scaled(mat_identity(), -strain / 3), 1);
    const double c = 0.63 * (1 - 0.83 * 0.14) * 1e3;
    ck_assert_double_eq_tol(specimen_pressure(&point) / (c * pow(15340 * strain / 2, 2)), 1, 1e-4);
}
END_TEST

START_TEST(tension_separates_and_turns_stored_energy_into_heat)
{
    specimen point = specimen_make(OTTAWA, 0.37, 0.14);
    specimen_strain(&point, mat_diagonal(-0.1, -0.1, -0.1), 20);
    specimen_strain(&point, mat_diagonal(0.12, 0.12, 0.12), 20);
    const specimen separated = point;
    ck_assert_double_eq(sym_error(point.response.stress, no_stress, 1), 0);
    ck_assert_double_eq(sym_error(point.state.elastic, no_stress, 1), 0);
    ck_assert_double_eq(point.response.wave_speed, 0);
    ck_assert_double_gt(point.response.temperature, 300);
    ck_assert_double_eq_tol(point.response.temperature, point.state.energy / 736, 1e-9);

    specimen_strain(&point, (gs_mat){{{0.01, 0.3, 0}}}, 3);
    ck_assert_double_eq(point.state.energy, separated.state.energy);
    ck_assert_double_eq(point.state.breakage, separated.state.breakage);
}
END_TEST

START_TEST(loose_sand_carries_nothing_until_its_grains_touch)
{
    const double loosest = 0.45 * pow(1 - 0.14, 0.17);
    const double gap = log((1 - loosest) / (1 - 0.5));
    specimen point = specimen_make(OTTAWA_RIGID_ISOTHERMAL, 0.5, 0.14);
    ck_assert_double_eq_tol(gs_sand_loosest_porosity(&point.sand, 0.14), loosest, 1e-14);
    ck_assert_double_eq_tol(gs_sand_densest_porosity(&point.sand, 0.14), 0.31 * pow(0.86, 0.22),
                            1e-14);
    specimen_strain(&point, mat_scaled(mat_identity(), -0.99 * gap / 3), 1);
    ck_assert_double_eq(specimen_pressure(&point), 0);
    /* One increment that closes the gap and goes 0.3% beyond it. */
    specimen_strain(&point, mat_scaled(mat_identity(), -(0.01 * gap + 0.003) / 3), 1);
    const double c = (1 - loosest) * (1 - 0.83 * 0.14) * 1e3;
    ck_assert_double_eq_tol(specimen_pressure(&point) / (c * pow(15340 * 0.003 / 2, 2)), 1, 0.01);
}
END_TEST

/* J < 1 with tr Be > 3: the shear goes and the volume stays. */
START_TEST(unloaded_contacts_keep_their_volume)
{
    specimen point = specimen_make(OTTAWA_ISOTHERMAL, 0.05, 0.9999);
    point.state.elastic = (gs_sym){{0.3, -0.25, -0.01}};
    const double volume_squared = 1.3 * 0.75 * 0.99;
    const gs_sand_state before = point.state;
    specimen_strain(&point, mat_diagonal(1e-9, -1e-9, 0), 1);
    const double e = cbrt(volume_squared) - 1;
    ck_assert_double_lt(sym_error(point.state.elastic, (gs_sym){{e, e, e}}, 0), 1e-6);
    ck_assert_double_eq(point.state.breakage, before.breakage);
    ck_assert_double_eq_tol(point.state.energy, before.energy, 0.01);
}
END_TEST

START_TEST(compaction_ends_when_the_pores_are_gone)
{
    specimen point = specimen_make(_i ? OTTAWA_RIGID_ISOTHERMAL : DOGS_BAY, 0.35, 0.5);
    specimen_strain(&point, mat_diagonal(-0.3, -0.3, -0.3), 30);
    ck_assert_double_lt(point.response.porosity, 0);
    ck_assert_double_ge(point.response.inelastic_porosity, -1e-4);
}
END_TEST

/* Near the loosest packing almost nothing breaks per unit of flow, so a return that lets lambda run
 * away finds a false root at a much greater breakage. */
START_TEST(shear_of_the_loosest_sand_needs_no_small_increments)
{
    specimen whole = specimen_make(DOGS_BAY, 0.719, 0.64);
    specimen split = whole;
    whole.control = _i ? gs_control_explicit() : gs_control_accurate();
    specimen_strain(&whole, mat_diagonal(0.1, -0.11, 0), 1);
    specimen_strain(&split, mat_diagonal(0.1, -0.11, 0), 1000);
    ck_assert_double_eq_tol(whole.state.breakage, split.state.breakage, 0.002);
    ck_assert_double_eq_tol(specimen_pressure(&whole) / specimen_pressure(&split), 1, 0.05);
    ck_assert_double_lt(whole.response.dissipation, 2 * split.state.energy);
}
END_TEST

/* Here M exceeds sqrt(3 G / K), the q/p of pure elastic shear. The sand then meets the yield
 * surface where shedding shear raises q/p, and has to jump to the surface's other side. */
START_TEST(dense_sand_sheared_from_rest_snaps_through)
{
    specimen point = specimen_make(DOGS_BAY, 0.75, 0.1);
    point.control = _i ? gs_control_explicit() : gs_control_accurate();
    double dissipated = 0;
    for (int k = 0; k < 10; k++) {
        specimen_strain(&point, mat_diagonal(1e-4, -1.01e-4, 0), 1);
        dissipated += point.response.dissipation;
    }
    /* dB/dt is at most lambda / E_c, and here the dissipation is at least 3/4 lambda. */
    const double work = point.state.energy;
    ck_assert_double_lt(dissipated, 1.2 * work);
    ck_assert_double_lt(point.state.breakage - 0.1, work * point.state.density / (0.75 * 280));
    specimen_strain(&point, mat_diagonal(0.01, -0.0101, 0), 100);
    ck_assert_double_gt(specimen_pressure(&point), 0);
    ck_assert_double_le(point.response.yield, point.control.yield_tolerance);
}
END_TEST

/* The work of the pore pressure on the grains is p_f d(-1/rho_s). */
START_TEST(pore_pressure_does_work_on_the_grains_alone)
{
    specimen dry = specimen_make(OTTAWA_ISOTHERMAL, 0.37, 0.14);
    specimen wet = dry;
    const double pore_pressure = 2e8;
    const gs_mat f = mat_exp(mat_diagonal(-0.01, 0, 0));
    for (int k = 0; k < 30; k++) {
        ck_assert_int_eq(specimen_update(&dry, f), GS_OK);
        ck_assert_int_eq(gs_sand_update(&wet.sand, &wet.control, &f, pore_pressure, &wet.state,
                                        &wet.response, NULL),
                         GS_OK);
    }
    const double grain_volume = (1 - dry.response.porosity) / dry.state.density;
    const double work = pore_pressure * (1 / 2650.0 - grain_volume);
    ck_assert_double_eq_tol((wet.state.energy - dry.state.energy) / work, 1, 1e-3);
    ck_assert_double_lt(sym_error(wet.response.stress, dry.response.stress, 1), 1e-6);
}
END_TEST

/* Whole exponents take a short cut, which must lead to the same place. */
START_TEST(a_fractional_grain_exponent_is_continuous)
{
    specimen whole = specimen_make(OTTAWA, 0.37, 0.14);
    specimen fractional = whole;
    gs_sand_params params = whole.sand.params;
    params.grain_exponent += 1e-7;
    ck_assert_int_eq(gs_sand_prepare(&params, &fractional.sand, NULL), GS_OK);
    specimen_strain(&whole, mat_diagonal(-0.5, 0, 0), 500);
    specimen_strain(&fractional, mat_diagonal(-0.5, 0, 0), 500);
    ck_assert_double_lt(sym_error(fractional.response.stress, whole.response.stress, 1), 1e-5);
}
END_TEST

/* The same sand in mm, tonnes and seconds. */
START_TEST(any_consistent_units_will_do)
{
    specimen si = specimen_make(OTTAWA, 0.37, 0.14);
    specimen scaled = si;
    gs_sand_params params = si.sand.params;
    for (int k = 0; k < GS_SAND_PARAMETER_COUNT; k++) {
        const gs_parameter *parameter = &gs_sand_parameters()[k];
        *(double *)((char *)&params + parameter->offset) *=
            pow(1e3, parameter->dimension.length - parameter->dimension.mass);
    }
    ck_assert_int_eq(gs_sand_prepare(&params, &scaled.sand, NULL), GS_OK);
    ck_assert_int_eq(gs_sand_initial_state(&scaled.sand, 0.37, 0.14, &scaled.state, NULL), GS_OK);
    const gs_mat a = {{{-0.3, 0.2, 0}}};
    specimen_strain(&si, a, 20);
    specimen_strain(&scaled, a, 20);
    ck_assert_double_eq_tol(1e6 * specimen_pressure(&scaled) / specimen_pressure(&si), 1, 1e-6);
    ck_assert_double_eq_tol(scaled.response.temperature, si.response.temperature, 1e-4);
}
END_TEST

/* Here the grains carry most of the pressure, so eps_v is tiny beside the elastic shear, and a
 * trial that only overshoots in shear looks like unloaded contacts. The flow is steady, at 200 kPa.
 */
START_TEST(an_overshoot_in_shear_does_not_unload_the_contacts)
{
    specimen whole = specimen_make(OTTAWA_ISOTHERMAL, 0.31, 0.05);
    gs_sand_params params = whole.sand.params;
    params.bulk_number = 5285.55;
    params.shear_number = 2869.84;
    params.breakage_energy = 165016;
    params.friction = 0.964475;
    params.dilation = 0.125157;
    params.grain_exponent = 4.30743;
    ck_assert_int_eq(gs_sand_prepare(&params, &whole.sand, NULL), GS_OK);
    whole.state = (gs_sand_state){{{-0.012168901148, 0.006072930535, 0.006072930535}},
                                  0.21600159359,
                                  1820.92543424,
                                  219348.21};
    specimen split = whole;
    const gs_mat strain = mat_scaled(mat_diagonal(-1, 0.51565, 0.51565), _i == 0 ? 2.4e-4 : 2e-3);
    specimen_strain(&whole, strain, 1);
    specimen_strain(&split, strain, 1000);
    ck_assert_double_gt(specimen_pressure(&split), 2.9e5);
    ck_assert_double_lt(sym_error(whole.response.stress, split.response.stress, 1), 2e-3);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("rules");
    TCase *tests = tcase_create("rules");
    tcase_add_loop_test(tests, pressure_grows_with_the_square_of_strain, 0, 4);
    tcase_add_test(tests, tension_separates_and_turns_stored_energy_into_heat);
    tcase_add_test(tests, loose_sand_carries_nothing_until_its_grains_touch);
    tcase_add_test(tests, unloaded_contacts_keep_their_volume);
    tcase_add_loop_test(tests, an_overshoot_in_shear_does_not_unload_the_contacts, 0, 2);
    tcase_add_loop_test(tests, compaction_ends_when_the_pores_are_gone, 0, 2);
    tcase_add_loop_test(tests, shear_of_the_loosest_sand_needs_no_small_increments, 0, 2);
    tcase_add_loop_test(tests, dense_sand_sheared_from_rest_snaps_through, 0, 2);
    tcase_add_test(tests, pore_pressure_does_work_on_the_grains_alone);
    tcase_add_test(tests, a_fractional_grain_exponent_is_continuous);
    tcase_add_test(tests, any_consistent_units_will_do);
    suite_add_tcase(suite, tests);
    return suite;
}
