/* Every example, briefly and coarsely, and thirty seeded random decks. */
#include "program.h"

#include "app/deck/deck.h"
#include "app/output/results.h"

#include <glob.h>

enum { RANDOM_DECKS = 30 };

/* Velocities are half a step ahead of stresses, so the ledger wavers a little either way. */
static const double ENERGY_GAIN_ALLOWED = 0.005;

static void expect_finite_ledger(const char *path)
{
    gs_log history = load_log(path);
    ck_assert_int_ge(history.rows, 2);
    for (size_t row = 0; row < history.rows; row++) {
        for (const char *const *term = gs_ledger_columns; *term; term++) {
            ck_assert(isfinite(gs_log_column(&history, *term)[row * history.columns]));
        }
    }
    gs_log_free(&history);
}

static glob_t find_examples(void)
{
    glob_t found = {0};
    glob(EXAMPLES "/*.yaml", 0, NULL, &found);
    return found;
}

START_TEST(an_example_runs)
{
    glob_t found = find_examples();
    const char *path = found.gl_pathv[_i];
    gs_deck deck;
    ck_assert_int_eq(gs_deck_load(path, NULL, &deck, NULL), GS_OK);
    expect(0, "is a valid deck", MPM " check '%s'", path);
    ck_assert_msg(!strstr(output(), "warning"), "%s", output());
    const bool in_3d = deck.problem.geometry == GS_3D;
    expect(0, NULL,
           MPM " run '%s' --out a --set grid.cell_size=%g --set grid.growth=1.5 --set time.end=%g "
               "--set output.frame_every=1 --set output.report=%s",
           path, (in_3d ? 3.0 : 2.5) * deck.problem.grid.cell_size, deck.end_time / 10,
           deck.gauge_count > 0 ? "true" : "false");
    expect_finite_ledger("a/history.csv");
    ck_assert_double_lt(summary_number("a", "mass_error"), 1e-12);
    gs_deck_free(&deck);
    globfree(&found);
}
END_TEST

static const char *pick(unsigned long long *seed, const char *const *choices, size_t count)
{
    return choices[(size_t)draw(seed, 0.0, (double)count)];
}

static void add_bed(gs_buffer *deck, unsigned long long *seed, int wetness)
{
    const double interface = draw(seed, -15.0, -3.0);
    for (int layer = 0; layer < 2; layer++) {
        gs_buffer_printf(deck,
                         "  layer%d:\n    shape: {type: layer, bottom: %.2f mm, top: %.2f mm}\n",
                         layer, layer ? -30.0 : interface, layer ? interface : 0.0);
        /* At this breakage the packings range from a porosity of 0.30 to one of 0.438. */
        gs_buffer_printf(deck, "    material: {preset: ottawa, porosity: %.3f, breakage: 0.14}\n",
                         draw(seed, 0.305, 0.435));
        if (wetness > 0) {
            gs_buffer_add(deck, "    pore_fluid: water\n");
        }
        if (wetness == 1) {
            gs_buffer_printf(deck, "    water_table: %.2f mm\n", -1.0 + 0.7 * interface);
        }
    }
    if (wetness == 3) {
        gs_buffer_printf(
            deck, "  sea: {shape: {type: layer, bottom: 0, top: %.2f mm}, material: water}\n",
            draw(seed, 2.0, 5.0));
    }
}

/* The index cycles through shapes, wetness and geometries; the seed chooses the rest. */
static gs_buffer random_deck(int index)
{
    static const char *const shapes[] = {
        "sphere", "cylinder, length: 7 mm", "cone, length: 8 mm, nose_length: 5 mm",
        "ogive, length: 10 mm, crh: 1.5", "plate, thickness: 2 mm"};
    static const char *const materials[] = {"steel_440c",     "{preset: steel_440c, model: rigid}",
                                            "steel_4340",     "copper_ofhc",
                                            "aluminium_2024", "tungsten_alloy"};
    static const char *const walls[] = {"slip", "fixed", "absorbing"};
    unsigned long long seed = 1000003ULL * (unsigned long long)(index + 1);
    const bool in_3d = index % 7 == 6;
    const bool planar = !in_3d && index % 3 == 2;
    const double speed = index < 2 ? 100.0 + 2900.0 * index : draw(&seed, 100.0, 3000.0);

    gs_buffer deck = {0};
    gs_buffer_printf(&deck, "geometry: %s\n",
                     in_3d    ? "3d\nsymmetry: half"
                     : planar ? "planar"
                              : "axisymmetric");
    gs_buffer_printf(
        &deck, "domain: {radius: 18 mm, bottom: -30 mm, top: 22 mm, walls: {all: %s, top: open}}\n",
        pick(&seed, walls, GS_COUNT_OF(walls)));
    gs_buffer_printf(&deck, "grid: {cell_size: %.2f mm, growth: %g}\ngravity: %g\nbodies:\n",
                     in_3d ? 1.8 : draw(&seed, 0.7, 1.3), in_3d ? 1.6 : 1.15, index % 2 * 9.81);
    add_bed(&deck, &seed, index % 4);
    gs_buffer_printf(&deck, "  projectile:\n    shape: {type: %s, diameter: %.2f mm}\n",
                     shapes[index % 5], draw(&seed, 4.0, 7.0));
    gs_buffer_printf(&deck, "    material: %s\n    speed: %.0f\n",
                     pick(&seed, materials, GS_COUNT_OF(materials)), speed);
    if (in_3d || planar) {
        gs_buffer_printf(&deck, "    angle: %.0f deg\n", draw(&seed, 0.0, 50.0));
    }
    gs_buffer_printf(&deck,
                     "time: {end: %.3g}\noutput: {frame_every: 1, frames: false, report: false}\n",
                     fmin((in_3d ? 0.012 : 0.03) / speed, in_3d ? 15e-6 : 60e-6));
    return deck;
}

START_TEST(a_random_deck_finishes_and_gains_no_energy)
{
    gs_buffer deck = random_deck(_i);
    ck_assert_int_eq(gs_buffer_save(&deck, "deck.yaml", NULL), GS_OK);
    expect(0, NULL, MPM " run deck.yaml --out a");
    expect_finite_ledger("a/history.csv");
    const double gain = summary_number("a", "energy_gain");
    printf("deck %2d: energy gain %.4f, error %.4f\n", _i, gain,
           summary_number("a", "energy_error"));
    ck_assert_msg(gain < ENERGY_GAIN_ALLOWED, "gained %g in\n%s", gain, deck.data);
    /* Nor may a gain hide in a term that can only be a loss. */
    gs_log history;
    ck_assert_int_eq(gs_log_load(&history, "a/history.csv", NULL), GS_OK);
    const double hidden =
        -fmin(gs_log_last(&history, "contact") + gs_log_last(&history, "friction"),
              gs_log_min(&history, "transfer")) /
        gs_log_first(&history, "kinetic");
    ck_assert_msg(hidden < ENERGY_GAIN_ALLOWED, "gained %g in\n%s", hidden, deck.data);
    gs_log_free(&history);
    ck_assert_double_lt(summary_number("a", "mass_error"), 1e-12);
    gs_buffer_free(&deck);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("decks");
    glob_t found = find_examples();
    tcase_add_loop_test(add_program_case(suite, "examples"), an_example_runs, 0,
                        (int)found.gl_pathc);
    globfree(&found);
    tcase_add_loop_test(add_program_case(suite, "random"),
                        a_random_deck_finishes_and_gains_no_energy, 0, RANDOM_DECKS);
    return suite;
}
