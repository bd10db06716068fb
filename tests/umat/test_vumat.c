/* Whole blocks of Abaqus/Explicit; built in both precisions. */
#include "card/card.h"
#include "fixtures.h"
#include "hosts/entry_points.h"

#include <stdlib.h>

enum { POINTS = 136, STATES = GS_STATE_COUNT + 2, USERS_OWN = STATES - 1 };

typedef gs_host_real column[POINTS];

typedef struct {
    column stretch[6], stress[6], state[STATES], internal, inelastic;
} values;

typedef struct {
    gs_card card;
    gs_host_real props[GS_PROP_COUNT], time, dt[2 * POINTS + 1];
    int info[6], nblock;
    column strain[6];
    values old, next;
} block;

static block *new_block(double saturation)
{
    block *b = calloc(1, sizeof *b);
    ck_assert_ptr_nonnull(b);
    const gs_sand sand = preset_sand("ottawa");
    const gs_pore_filling pores = {{gs_water_preset(), GS_STANDARD_GAS_PRESSURE}, saturation};
    ck_assert_int_eq(gs_card_make(GS_HOST_ABAQUS, &sand.params, 0.37, 0.14, &pores, &b->card, NULL),
                     GS_OK);
    for (int k = 0; k < GS_PROP_COUNT; k++) {
        b->props[k] = (gs_host_real)b->card.constants[k];
    }
    for (int k = 0; k < POINTS; k++) {
        b->next.stretch[0][k] = b->next.stretch[1][k] = b->next.stretch[2][k] = 1;
        b->next.state[USERS_OWN][k] = (gs_host_real)k;
    }
    b->old = b->next;
    b->time = b->dt[0] = 1;
    b->nblock = POINTS;
    return b;
}

/* What the last call returned becomes old, and the outputs start as rubbish. */
static void accept(block *b)
{
    b->old = b->next;
    memset(b->next.state, 0xff, sizeof b->next.state);
    memset(b->next.stress, 0xff, sizeof b->next.stress);
}

static void call(block *b)
{
    static const column spare[9];
    const int sizes[] = {b->nblock, 3, 3, STATES, 0, GS_PROP_COUNT};
    vumat_(sizes, sizes + 1, sizes + 2, sizes + 3, sizes + 4, sizes + 5, b->info, &b->time,
           &b->time, b->dt, "BEACH", *spare, *spare, b->props, *spare, *b->strain, *spare, *spare,
           *b->old.stretch, *spare, *spare, *b->old.stress, *b->old.state, b->old.internal,
           b->old.inelastic, *spare, *b->next.stretch, *spare, *spare, *b->next.stress,
           *b->next.state, b->next.internal, b->next.inelastic);
}

/* Point k ends shortened by 5% times (k + 1) / POINTS. */
static void shorten(block *b)
{
    for (int step = 1; step <= 100; step++) {
        accept(b);
        for (int k = 0; k < POINTS; k++) {
            b->next.stretch[0][k] = (gs_host_real)(1.0 - 5e-4 * step * (k + 1) / POINTS);
        }
        call(b);
    }
}

START_TEST(each_point_of_a_block_follows_its_own_path)
{
    block *b = new_block(_i == 1);
    shorten(b);
    const double expected = _i == 1 ? -7.466e8 : -5.7169e7; /* the reference tables */
    ck_assert_double_eq_tol(b->next.stress[0][POINTS - 1], expected, -0.01 * expected);
    for (int k = 1; k < POINTS; k++) {
        ck_assert_double_lt(b->next.stress[0][k], b->next.stress[0][k - 1]);
        ck_assert_double_gt(b->next.internal[k], b->next.internal[k - 1]);
        ck_assert_double_eq(b->next.state[USERS_OWN][k], k);
    }
    free(b);
}
END_TEST

START_TEST(the_data_check_meets_stiff_elasticity_and_leaves_no_damage)
{
    block *b = new_block(_i == 1);
    block *unchecked = new_block(_i == 1);
    b->time = 0;
    for (int k = 0; k < POINTS; k++) {
        b->strain[0][k] = -0.125F;
        b->next.stretch[0][k] = 0.875F;
        b->next.stretch[2][k] = 0;
    }
    call(b);
    const double speed = sqrt(b->next.stress[0][POINTS - 1] / -0.125 / b->card.density);
    ck_assert(speed > 5400.0 && speed < 7500.0);

    /* Even if the host kept all that came back. */
    memset(b->strain, 0, sizeof b->strain);
    memcpy(b->next.stretch, b->old.stretch, sizeof b->next.stretch);
    b->time = 1;
    shorten(b);
    shorten(unchecked);
    for (int k = 0; k < POINTS; k++) {
        ck_assert_double_eq_tol(b->next.stress[0][k] / unchecked->next.stress[0][k], 1.0, 1e-5);
    }
    free(b);
    free(unchecked);
}
END_TEST

START_TEST(deleted_points_may_receive_anything)
{
    static const gs_host_real wild[] = {NAN, INFINITY, -1, 0, 3e38F};
    block *b = new_block(_i == 1);
    block *whole = new_block(_i == 1);
    b->props[GS_PROP_DELETE_POROSITY] = 0.9F;
    shorten(b);
    shorten(whole);
    accept(b);
    accept(whole);
    for (int k = 0; k < POINTS; k += 3) {
        b->old.state[GS_STATE_ALIVE][k] = 0;
        b->next.stretch[k % 6][k] = b->strain[k % 6][k] = wild[k % 5];
    }
    call(b);
    call(whole);
    for (int k = 0; k < POINTS; k++) {
        const bool deleted = k % 3 == 0;
        ck_assert_double_eq(b->next.stress[0][k], deleted ? 0 : whole->next.stress[0][k]);
        ck_assert_double_eq(b->next.internal[k],
                            deleted ? b->old.internal[k] : whole->next.internal[k]);
        for (int slot = 0; slot < STATES; slot++) {
            ck_assert_double_eq(b->next.state[slot][k],
                                (deleted ? b->old : whole->next).state[slot][k]);
        }
    }
    free(b);
    free(whole);
}
END_TEST

START_TEST(effective_moduli_follow_water_that_stiffens)
{
    block *b = new_block(true);
    b->props[GS_PROP_EFFECTIVE_MODULI] = 1;
    b->props[GS_PROP_STEP_BULK_MODULUS] = 1e10F;
    b->props[GS_PROP_STEP_SHEAR_MODULUS] = 1e9F;
    b->info[4] = 1;
    shorten(b);
    ck_assert_double_eq(b->dt[1], 1e10F);
    ck_assert_double_eq(b->dt[POINTS + 1], 1e9F);
    /* The reference table's secant from 2% to 5%, which the stiffness at 5% must exceed. */
    ck_assert_double_gt(b->dt[POINTS], (7.466e8 - 1.901e8) / log(0.98 / 0.95));
    free(b);
}
END_TEST

START_TEST(annealing_drops_the_stress_and_keeps_the_breakage)
{
    block *b = new_block(false);
    shorten(b);
    accept(b);
    b->info[0] = 1;
    call(b);
    ck_assert_double_eq(b->next.stress[0][POINTS - 1], 0.0);
    ck_assert_double_eq_tol(b->next.state[GS_STATE_BREAKAGE][POINTS - 1], 0.37918, 0.005);
    free(b);
}
END_TEST

/* With nblock = 1 the variables lie side by side, and whatever follows ours is not state. */
START_TEST(an_overstated_number_of_variables_is_not_believed)
{
    block *b = new_block(_i % 2);
    const bool card_tells = _i >= 2;
    b->nblock = 1;
    b->props[GS_PROP_HISTORY_COUNT] = card_tells ? GS_STATE_COUNT : 0;
    memset(&b->old, 0, sizeof b->old);
    memset(&b->next, 0, sizeof b->next);
    for (int k = b->card.state_count; k < STATES; k++) {
        b->old.state[0][k] = 7;
        b->next.state[0][k] = -1;
    }
    b->strain[0][0] = -0.01F;
    call(b);
    ck_assert_double_lt(b->next.stress[0][0], -1e6);
    for (int k = b->card.state_count; k < STATES; k++) {
        ck_assert_double_eq(b->next.state[0][k], card_tells && k < GS_STATE_COUNT ? 7 : -1);
    }
    free(b);
}
END_TEST

/* Layers of two porosities flow through the block, a twentieth of a cell in each step. */
START_TEST(a_layered_bed_keeps_its_pore_pressure_as_it_is_advected)
{
    block *b = new_block(_i == 0 ? 1.0 : 0.999);
    const gs_host_real pore_pressure = 2e5F;
    for (int k = 0; k < POINTS; k++) {
        b->next.state[GS_STATE_POROSITY][k] = k / 17 % 2 == 0 ? 0.33F : 0.42F;
        b->next.state[GS_STATE_PORE_PRESSURE][k] = pore_pressure;
        b->next.stress[0][k] = b->next.stress[1][k] = b->next.stress[2][k] = -pore_pressure;
    }
    for (int step = 0; step <= 340; step++) {
        accept(b);
        for (int slot = 0; slot < b->card.state_count && step > 0; slot++) {
            gs_host_real *row = b->old.state[slot];
            gs_host_real upstream = row[POINTS - 1];
            for (int k = 0; k < POINTS; k++) {
                const gs_host_real own = row[k];
                row[k] += 0.05F * (upstream - own);
                upstream = own;
            }
        }
        call(b);
    }
    for (int k = 0; k < POINTS; k++) {
        ck_assert_double_eq_tol(b->next.stress[0][k], -pore_pressure, 1e-4 * pore_pressure);
    }
    /* The layers have changed places. */
    ck_assert_double_eq_tol(b->next.state[GS_STATE_POROSITY][8], 0.42, 0.005);
    ck_assert_double_eq_tol(b->next.state[GS_STATE_POROSITY][25], 0.33, 0.005);
    free(b);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("vumat");
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, each_point_of_a_block_follows_its_own_path, 0, 2);
    tcase_add_loop_test(tests, the_data_check_meets_stiff_elasticity_and_leaves_no_damage, 0, 2);
    tcase_add_loop_test(tests, deleted_points_may_receive_anything, 0, 2);
    tcase_add_test(tests, effective_moduli_follow_water_that_stiffens);
    tcase_add_test(tests, annealing_drops_the_stress_and_keeps_the_breakage);
    tcase_add_loop_test(tests, an_overstated_number_of_variables_is_not_believed, 0, 4);
    tcase_add_loop_test(tests, a_layered_bed_keeps_its_pore_pressure_as_it_is_advected, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
