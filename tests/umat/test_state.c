/* What a point carries from call to call, in every host. */
#include "host.h"

static const gs_sym crush = {{-0.08, -0.02, -0.01, 0.01, 0.02, -0.03}};

static host_point crushed_point(int index)
{
    host_point point = new_case(index);
    strain_in_steps(&point, crush, 40);
    return point;
}

START_TEST(a_rigid_rotation_turns_the_state_with_the_stress)
{
    host_point still = crushed_point(_i);
    host_point turned = still;
    const gs_mat rotation = rotation_by(2.0);
    deform(&turned, rotation);
    ck_assert_double_eq_tol(turned.state[GS_STATE_BREAKAGE], still.state[GS_STATE_BREAKAGE], 1e-9);

    /* The stress comes from the state, and so does all that follows. */
    const gs_sym more = {{2e-3, -1e-3, 0, -3e-3, 1e-3, 2e-3}};
    strain_in_steps(&still, more, 2);
    strain_in_steps(&turned, gs_sym_push(&rotation, &more), 2);
    const gs_sym expected =
        turns_its_axes(&still) ? still.stress : gs_sym_push(&rotation, &still.stress);
    ck_assert_double_lt(misfit(&turned.stress, &expected), 1e-7);
}
END_TEST

START_TEST(a_point_starts_from_the_hosts_stress_and_its_own_variables)
{
    host_point point = new_case(_i);
    const double pore_pressure = _i >= HOST_COUNT ? 3e5 : 0.0;
    const gs_sym total = {
        {-1e5 - pore_pressure, -2e5 - pore_pressure, -1.2e5 - pore_pressure, 1e4, -2e4, 3e4}};
    point.stress = total;
    point.state[GS_STATE_BREAKAGE] = 0.3;
    point.state[GS_STATE_POROSITY] = 0.33;
    point.state[GS_STATE_PORE_PRESSURE] = pore_pressure;

    /* The same stress, for a host that loses it: in variables 8 to 13. */
    host_point other = point;
    other.stress = (gs_sym){{0.0}};
    memcpy(&other.state[GS_STATE_ELASTIC], total.c, sizeof total.c);
    for (int call = 0; call < 2; call++) {
        deform(&point, gs_mat_identity());
        deform(&other, gs_mat_identity());
        ck_assert(same_state(&point, &other));
        ck_assert_double_lt(misfit(&point.stress, &total), 1e-8);
        ck_assert_double_eq_tol(point.state[GS_STATE_BREAKAGE], 0.3, 1e-12);
        ck_assert_double_eq_tol(point.state[GS_STATE_POROSITY], 0.33, 1e-9);
        ck_assert_double_eq_tol(point.state[GS_STATE_TEMPERATURE], 298.0, 1e-9);
        ck_assert_double_eq_tol(point.state[GS_STATE_PORE_PRESSURE], pore_pressure, 1e-2);
    }
}
END_TEST

START_TEST(an_initial_stress_is_turned_once)
{
    host_point point = new_point(UMAT, false);
    point.stress = (gs_sym){{-1e5, -2e5, -1.2e5, 1e4, -2e4, 3e4}};
    set_constant(&point, GS_PROP_IGNORE_GRADIENT, _i);
    const gs_mat rotation = rotation_by(0.7);
    const gs_sym expected = gs_sym_push(&rotation, &point.stress);
    deform(&point, rotation);
    ck_assert_double_lt(misfit(&point.stress, &expected), 1e-8);
}
END_TEST

START_TEST(initial_variables_act_as_another_card_would)
{
    host_point by_card = new_case(_i);
    host_point by_state = by_card;
    set_constant(&by_card, GS_PROP_POROSITY, by_state.state[GS_STATE_POROSITY] = 0.32);
    set_constant(&by_card, GS_PROP_BREAKAGE, by_state.state[GS_STATE_BREAKAGE] = 0.05);
    strain_in_steps(&by_card, crush, 40);
    strain_in_steps(&by_state, crush, 40);
    ck_assert_double_lt(misfit(&by_state.stress, &by_card.stress), 1e-7);
}
END_TEST

START_TEST(a_later_steps_start_and_a_zero_time_step_change_nothing)
{
    const host_point before = crushed_point(_i);
    host_point point = before;
    point.increment = 0;
    point.duration = 0.0;
    point.time = point.host == VUMAT ? 1.0 : 0.0;
    point.stress = (gs_sym){{0.0}};
    deform(&point, gs_mat_identity());
    ck_assert_double_lt(misfit(&point.stress, &before.stress), 1e-8);
    ck_assert_double_eq_tol(point.state[GS_STATE_BREAKAGE], before.state[GS_STATE_BREAKAGE], 1e-9);
    ck_assert(isfinite(point.heat_rate));
}
END_TEST

START_TEST(calculix_gets_a_stiff_start_and_no_viscous_kick)
{
    host_point point = new_point(UMAT, true);
    point.name = "@ABAQUSNL_GRAINSHOCK";
    point.increment = 0;
    point.time = -1.0;
    deform(&point, gs_mat_identity());
    ck_assert_double_gt(sqrt(point.tangent.c[0][0] / point.card.density), 6000.0);
    ck_assert_double_eq(point.state[GS_STATE_BREAKAGE], 0.14);
    point.time = 0.0;
    point.duration = 1.2e-20;
    deform(&point, stretch_of((gs_sym){{0, 0, 0, 1e-4}}));
    ck_assert_double_lt(norm_of(&point.stress), 1e3);
}
END_TEST

START_TEST(the_step_moduli_exceed_the_stiffness_at_gigapascals)
{
    static const double saturations[] = {0.0, 1.0, 0.9, 0.5, 0.25, 0.1, 0.01};
    host_point point = new_point(UMAT, saturations[_i]);
    gs_card_material material;
    ck_assert_int_eq(gs_material_read(point.card.constants, GS_PROP_COUNT, &material, NULL), GS_OK);
    const gs_moduli moduli = gs_material_step_moduli(&material);
    while (point.stress.c[GS_XX] > (_i > 0 ? -3e9 : -5e9)) {
        strain_in_steps(&point, (gs_sym){{-0.005}}, 1);
        deform(&point, gs_mat_identity());
        ck_assert_double_lt(point.tangent.c[0][0], moduli.bulk + 4.0 / 3 * moduli.shear);
    }
}
END_TEST

/* An Eulerian host mixes the variables of crushed, separated and untouched cells. */
START_TEST(any_average_of_states_is_a_state)
{
    const host_point crushed = crushed_point(_i == 0 ? VUMAT : VUMAT + HOST_COUNT);
    host_point apart = new_point(VUMAT, _i == 1);
    strain_in_steps(&apart, (gs_sym){{0.3, 0.1, 0, 0.2}}, 40);
    for (int k = 0; k < 25; k++) {
        const int quarters = k / 5;
        const double of_crushed = 0.25 * quarters;
        const double of_apart = 0.25 * (k % 5) * (1 - of_crushed);
        host_point point = crushed;
        point.stress = (gs_sym){{0.0}};
        for (int slot = 0; slot < STATE_ROOM; slot++) {
            point.state[slot] = of_crushed * crushed.state[slot] + of_apart * apart.state[slot];
        }
        const double breakage =
            of_crushed * crushed.state[GS_STATE_BREAKAGE] + (1 - of_crushed) * 0.14;
        strain_in_steps(&point, (gs_sym){{-1e-5}}, 1);
        ck_assert_int_eq(stops_so_far(), 0);
        ck_assert_double_le(norm_of(&point.stress), 1.01 * norm_of(&crushed.stress));
        ck_assert_double_ge(point.state[GS_STATE_BREAKAGE], breakage - 1e-3);
        ck_assert_double_eq(point.state[GS_STATE_VERSION], 1.0);
    }
}
END_TEST

START_TEST(the_energies_account_for_the_work)
{
    host_point implicit = new_case(UMAT + _i * HOST_COUNT);
    host_point explicit = new_case(VUMAT + _i * HOST_COUNT);
    set_constant(&implicit, GS_PROP_ADIABATIC, 0);
    set_constant(&explicit, GS_PROP_ADIABATIC, 0);
    enum { STEPS = 400 };
    const double strain = -0.08 / STEPS;
    double work = 0.0; /* these per initial volume */
    double dissipated = 0.0;
    double heat = 0.0;
    double on_grains = 0.0; /* by the pore pressure, which the model books as heat */
    double grains = 0.63;
    for (int step = 1; step <= STEPS; step++) {
        const double before = implicit.dissipated;
        work += 0.5 * implicit.stress.c[GS_XX] * exp(strain * (step - 1)) * strain;
        strain_in_steps(&implicit, (gs_sym){{strain}}, 1);
        strain_in_steps(&explicit, (gs_sym){{strain}}, 1);
        work += 0.5 * implicit.stress.c[GS_XX] * exp(strain * step) * strain;
        dissipated += (implicit.dissipated - before) * exp(strain * step);
        const double shrunk = (1 - implicit.state[GS_STATE_POROSITY]) * exp(strain * step);
        on_grains += implicit.state[GS_STATE_PORE_PRESSURE] * (grains - shrunk);
        grains = shrunk;
        heat += implicit.heat_rate * implicit.duration * exp(strain * step);
    }
    ck_assert_double_eq_tol(explicit.stored * explicit.card.density, work, 2e-3 * work);
    ck_assert_double_eq_tol(implicit.stored * exp(-0.08) + dissipated + on_grains, work,
                            0.01 * work);
    ck_assert_double_eq_tol(explicit.dissipated * explicit.card.density, dissipated,
                            0.01 * dissipated);
    ck_assert_double_eq_tol(heat, dissipated, 1e-9 * dissipated);
}
END_TEST

START_TEST(loose_sand_is_deleted_for_good_if_asked)
{
    host_point kept = new_point(_i, false);
    host_point point = kept;
    set_constant(&point, GS_PROP_DELETE_POROSITY, 0.6);
    strain_in_steps(&point, (gs_sym){{0.4}}, 4);
    ck_assert(point.state[GS_STATE_ALIVE] == 1.0 && !point.deleted);
    strain_in_steps(&point, (gs_sym){{0.1}}, 1);
    strain_in_steps(&point, (gs_sym){{-0.6}}, 6);
    ck_assert_double_eq(point.state[GS_STATE_ALIVE], 0.0);
    ck_assert_double_eq(norm_of(&point.stress), 0.0);
    ck_assert_int_eq(point.deleted, point.host == LSDYNA || point.host == LSDYNA_IMPLICIT ||
                                        point.host == RADIOSS);

    strain_in_steps(&kept, (gs_sym){{0.5}}, 5);
    strain_in_steps(&kept, (gs_sym){{-0.6}}, 6);
    ck_assert_double_gt(norm_of(&kept.stress), 1e7);
}
END_TEST

START_TEST(millimetres_and_tonnes_give_the_same_answer)
{
    host_point si = _i / HOST_COUNT == MOIST ? new_point_of("ottawa_dynamic", _i % HOST_COUNT, 0.99)
                                             : new_case(_i);
    si.duration = 1e-6;
    host_point mm = si;
    for (int k = 0; k < GS_PROP_COUNT; k++) {
        const gs_dimension dimension = gs_prop_slot(k).dimension;
        mm.card.constants[k] *= pow(1e-3, dimension.mass) * pow(1e3, dimension.length);
    }
    for (double size = 1e-7; size < 2.0;) {
        const gs_sym strain = {{-0.05 * size, 0, 0, 0.03 * size}};
        strain_in_steps(&si, strain, 1);
        strain_in_steps(&mm, strain, 1);
        const gs_syms lane = gs_sym_lane(&mm.stress);
        const gs_syms scaled = gs_syms_scale(1e6, &lane);
        const gs_sym pascals = gs_lane_sym(&scaled);
        ck_assert_double_lt(misfit(&pascals, &si.stress), 1e-5);
        size *= 10;
    }
}
END_TEST

static const struct {
    gs_prop constant;
    double value;
} bounds[] = {{GS_PROP_BREAKAGE, 0.0}, {GS_PROP_BREAKAGE, 0.6}, {13, 0.0}, {13, 1.0}, {12, 0.501},
              {GS_PROP_POROSITY, 0.01}};

START_TEST(symmetric_states_tiny_pressures_and_bounds_stay_finite)
{
    static const gs_sym directions[] = {{{-1, -1, -1}}, {{-1, 0.2, 0.2}}, {{0.4, -1, -1}}};
    for (int k = 0; k < COUNT_OF(directions); k++) {
        host_point point = new_point(_i % HOST_COUNT, false);
        set_constant(&point, bounds[_i / HOST_COUNT].constant, bounds[_i / HOST_COUNT].value);
        const gs_mat identity = gs_mat_identity();
        for (int power = -16; power <= -2; power++) {
            deform(&point, gs_mat_stretch(&directions[k], pow(10, power), &identity));
            ck_assert(!point.cut_back && isfinite(norm_of(&point.stress)));
            for (int entry = 0; entry < GS_SYM_COUNT * GS_SYM_COUNT; entry++) {
                ck_assert(isfinite(point.tangent.c[entry / 6][entry % 6]));
            }
        }
        ck_assert_double_lt(point.stress.c[GS_YY], 0.0);
    }
}
END_TEST

/* Hot sand that has just come apart meets a jump in stress if round-off closes it. The scalar path
 * has no fused multiply-add, and the vector paths have. */
START_TEST(round_off_chooses_no_branch)
{
    const gs_sand sand = preset_sand("ottawa");
    gs_control control = gs_control_accurate();
    control.path = _i == 0 ? GS_PATH_BASELINE : GS_PATH_BEST;
    gs_sand_state state;
    ck_assert_int_eq(gs_sand_initial_state(&sand, 0.37, 0.14, &state, NULL), GS_OK);
    state.energy *= 2.0;
    host_point point = new_point(UMAT, false);
    deform(&point, gs_mat_identity());
    point.state[GS_STATE_WORK] = 736.0 * 298.0;
    for (int k = 1; k <= 200; k++) {
        const gs_mat rotation = rotation_by(0.1 * k);
        gs_sand_response response;
        gs_tangent tangent;
        ck_assert_int_eq(
            gs_sand_update_tangent(&sand, &control, &rotation, 0.0, &state, &response, &tangent),
            GS_OK);
        deform(&point, rotation);
        ck_assert_double_eq(norm_of(&response.stress) + norm_of(&point.stress), 0.0);
        ck_assert_double_eq(tangent.c[0][0] + tangent.c[0][3], 0.0);
    }
}
END_TEST

/* Written by release 1.0.0 after an undrained oedometer to 5%. Never regenerate it: restart files
 * hold such states. The stress is the reference table's at 10%. */
START_TEST(a_stored_version_1_state_carries_on)
{
    static const double stored[GS_STATE_SATURATED_COUNT] = {
        0.378995938,   0.337303526,   0.363951892,   298.845144, 689452380, 1, 1,
        -0.0363922512, -0.0229362993, -0.0229362993, 0,          0,         0, 0.0526315789,
        899.680348,    0.221179994,   0.154668285,   36068.5544, 0};
    host_point point = new_point(_i, true);
    memcpy(point.state, stored, sizeof stored);
    strain_in_steps(&point, (gs_sym){{log(0.9 / 0.95)}}, 100);
    ck_assert_double_lt(misfit(&point.stress, &(gs_sym){{-2.9311e9, -2.9118e9, -2.9118e9}}), 1e-3);
    ck_assert_double_eq_tol(point.state[GS_STATE_BREAKAGE], 0.62195, 0.005);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("state");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, a_rigid_rotation_turns_the_state_with_the_stress, 0, CASE_COUNT);
    tcase_add_loop_test(tests, a_point_starts_from_the_hosts_stress_and_its_own_variables, 0,
                        CASE_COUNT);
    tcase_add_loop_test(tests, an_initial_stress_is_turned_once, 0, 2);
    tcase_add_loop_test(tests, initial_variables_act_as_another_card_would, 0, CASE_COUNT);
    tcase_add_loop_test(tests, a_later_steps_start_and_a_zero_time_step_change_nothing, 0,
                        CASE_COUNT);
    tcase_add_test(tests, calculix_gets_a_stiff_start_and_no_viscous_kick);
    tcase_add_loop_test(tests, the_step_moduli_exceed_the_stiffness_at_gigapascals, 0, 7);
    tcase_add_loop_test(tests, any_average_of_states_is_a_state, 0, 2);
    tcase_add_loop_test(tests, the_energies_account_for_the_work, 0, 3);
    tcase_add_loop_test(tests, loose_sand_is_deleted_for_good_if_asked, 0, HOST_COUNT);
    tcase_add_loop_test(tests, millimetres_and_tonnes_give_the_same_answer, 0, CASE_COUNT);
    tcase_add_loop_test(tests, symmetric_states_tiny_pressures_and_bounds_stay_finite, 0,
                        COUNT_OF(bounds) * HOST_COUNT);
    tcase_add_loop_test(tests, round_off_chooses_no_branch, 0, 2);
    tcase_add_loop_test(tests, a_stored_version_1_state_carries_on, 0, HOST_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
