/* Eulerian and ALE solvers average each state variable by itself, with weights of their own. */
#include "host.h"

static host_point mixed(const host_point *a, const host_point *b, double share_of_b)
{
    host_point mix = *a;
    for (int k = 0; k < STATE_ROOM; k++) {
        mix.state[k] += share_of_b * (b->state[k] - a->state[k]);
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        mix.stress.c[k] += share_of_b * (b->stress.c[k] - a->stress.c[k]);
    }
    return mix;
}

/* Sand at rest under these two pressures. Moist sand gets a saturation of its own as well. */
static host_point layer(int index, bool loose, double pore_pressure, double effective_pressure)
{
    host_point point = new_case(index);
    set_constant(&point, GS_PROP_IGNORE_GRADIENT, 1);
    const double total = -(pore_pressure + effective_pressure);
    point.stress = (gs_sym){{total, total, total}};
    point.state[GS_STATE_POROSITY] = loose ? 0.42 : 0.33;
    point.state[GS_STATE_PORE_PRESSURE] = pore_pressure;
    if (index / HOST_COUNT == MOIST) {
        point.state[GS_STATE_SATURATION] = loose ? 0.2 : 1.0;
    }
    deform(&point, gs_mat_identity());
    return point;
}

START_TEST(points_at_one_pore_pressure_average_to_that_pressure)
{
    static const double pressures[][2] = {{0.0, 0.0}, {-5e4, 5e4}, {2e6, 1e6}, {5e7, 1e7}};
    for (int k = 0; k < COUNT_OF(pressures); k++) {
        const host_point dense = layer(_i, false, pressures[k][0], pressures[k][1]);
        const host_point loose = layer(_i, true, pressures[k][0], pressures[k][1]);
        const host_point dry_dense = layer(_i % HOST_COUNT, false, 0.0, pressures[k][1]);
        const host_point dry_loose = layer(_i % HOST_COUNT, true, 0.0, pressures[k][1]);
        static const double shares[] = {1e-6, 0.1, 0.5, 0.97};
        for (int j = 0; j < COUNT_OF(shares); j++) {
            host_point mix = mixed(&dense, &loose, shares[j]);
            deform(&mix, gs_mat_identity());
            ck_assert_double_eq_tol(mix.state[GS_STATE_PORE_PRESSURE], pressures[k][0], 1.0);
            /* The grains carry what they would if dry. */
            host_point dry = mixed(&dry_dense, &dry_loose, shares[j]);
            deform(&dry, gs_mat_identity());
            ck_assert_double_eq_tol(mix.stress.c[GS_XX] + pressures[k][0], dry.stress.c[GS_XX],
                                    1.0);
        }
    }
}
END_TEST

START_TEST(zeros_in_an_average_are_the_cards_sand_at_rest)
{
    const host_point loose = layer(_i, true, 0.0, 0.0);
    host_point mix = mixed(&loose, &(host_point){0}, 0.25);
    deform(&mix, gs_mat_identity());
    ck_assert_double_lt(norm_of(&mix.stress), 1.0);
    ck_assert_double_eq_tol(mix.state[GS_STATE_POROSITY], 0.75 * 0.42 + 0.25 * 0.37, 1e-12);
    if (_i / HOST_COUNT == MOIST) {
        ck_assert_double_eq_tol(mix.state[GS_STATE_SATURATION], 0.75 * 0.2 + 0.25 * 0.9, 1e-9);
    }
}
END_TEST

START_TEST(a_share_of_cavitated_water_brings_no_tension_and_does_not_grow)
{
    const host_point whole = layer(HOST_COUNT * SATURATED + _i, false, 0.0, 0.0);
    host_point torn = whole;
    strain_in_steps(&torn, (gs_sym){{0.1}}, 20);
    ck_assert_double_eq(torn.state[GS_STATE_CAVITATED], 1.0);
    static const double shares[] = {1e-12, 1e-6, 0.01, 0.4};
    for (int k = 0; k < COUNT_OF(shares); k++) {
        host_point mix = mixed(&whole, &torn, shares[k]);
        for (int call = 0; call < 2; call++) {
            deform(&mix, gs_mat_identity());
            ck_assert_double_eq_tol(mix.state[GS_STATE_PORE_PRESSURE], 0.0, 1.0);
            ck_assert_double_le(mix.state[GS_STATE_CAVITATED], 1.001 * shares[k]);
        }
    }
}
END_TEST

/* Gas that is left in the average gives way, as it would in a cell that holds both. */
START_TEST(shocked_and_moist_sand_average_to_the_pressure_of_their_gas)
{
    host_point ahead = new_point(_i, 0.8);
    deform(&ahead, gs_mat_identity());
    host_point behind = ahead;
    strain_in_steps(&behind, (gs_sym){{log(0.9)}}, 50);
    ck_assert_double_gt(behind.state[GS_STATE_PORE_PRESSURE], 3e8);
    host_point mix = mixed(&ahead, &behind, 0.3);
    set_constant(&mix, GS_PROP_IGNORE_GRADIENT, 1);
    deform(&mix, gs_mat_identity());
    ck_assert_double_gt(mix.state[GS_STATE_PORE_PRESSURE], 0.0);
    ck_assert_double_lt(mix.state[GS_STATE_PORE_PRESSURE], 1e6);
    const double water_content = ahead.state[GS_STATE_WATER_CONTENT];
    ck_assert_double_eq_tol(mix.state[GS_STATE_WATER_CONTENT], water_content, 0.02 * water_content);
}
END_TEST

/* One step of first-order upwinding in a closed row of cells. */
static void advect(host_point *cells, int count, double courant_number)
{
    host_point upstream = cells[count - 1];
    for (int k = 0; k < count; k++) {
        const host_point own = cells[k];
        cells[k] = mixed(&own, &upstream, courant_number);
        deform(&cells[k], gs_mat_identity());
        upstream = own;
    }
}

/* A seabed goes once round the row, beside a dry bed with the same effective stress. */
START_TEST(a_layered_bed_is_advected_through_a_row_of_cells)
{
    enum { CELLS = 12, STEPS = 4 * CELLS };
    const double pore_pressure = 1e6;
    const double effective_pressure = 2e5;
    host_point wet[CELLS];
    host_point dry[CELLS];
    for (int k = 0; k < CELLS; k++) {
        wet[k] = layer(_i, 2 * k >= CELLS, pore_pressure, effective_pressure);
        dry[k] = layer(_i % HOST_COUNT, 2 * k >= CELLS, 0.0, effective_pressure);
    }
    for (int step = 0; step < STEPS; step++) {
        advect(wet, CELLS, (double)CELLS / STEPS);
        advect(dry, CELLS, (double)CELLS / STEPS);
        for (int k = 0; k < CELLS; k++) {
            ck_assert_double_eq_tol(wet[k].state[GS_STATE_PORE_PRESSURE], pore_pressure, 1.0);
            ck_assert_double_eq_tol(wet[k].stress.c[GS_XX] + pore_pressure, dry[k].stress.c[GS_XX],
                                    1.0);
        }
    }
    ck_assert_double_gt(wet[9].state[GS_STATE_POROSITY], wet[3].state[GS_STATE_POROSITY] + 0.02);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("averages");
    TCase *tests = tcase_create("all");
    const int wet = HOST_COUNT * SATURATED;
    tcase_add_loop_test(tests, points_at_one_pore_pressure_average_to_that_pressure, wet,
                        CASE_COUNT);
    tcase_add_loop_test(tests, zeros_in_an_average_are_the_cards_sand_at_rest, wet, CASE_COUNT);
    tcase_add_loop_test(tests, a_share_of_cavitated_water_brings_no_tension_and_does_not_grow, 0,
                        HOST_COUNT);
    tcase_add_loop_test(tests, shocked_and_moist_sand_average_to_the_pressure_of_their_gas, 0,
                        HOST_COUNT);
    tcase_add_loop_test(tests, a_layered_bed_is_advected_through_a_row_of_cells, wet, CASE_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
