/* The deck reader: what it resolves, what it refuses, and that its output reads back. */
#include "app/deck/deck.h"
#include "suite.h"

#include <glob.h>
#include <string.h>

#define SHOT     GS_SOURCE_DIR "/host_mpm/examples/paper_saturated.yaml"
#define SET(...) ((const char *const[]){__VA_ARGS__, NULL})

static gs_deck load(const char *path, const char *const *overrides)
{
    gs_deck deck;
    gs_error error = {""};
    const gs_status status = gs_deck_load(path, overrides, &deck, &error);
    ck_assert_msg(status == GS_OK, "%s", error.message);
    return deck;
}

START_TEST(the_shot_is_as_published)
{
    gs_deck deck = load(SHOT, NULL);
    const gs_problem *problem = &deck.problem;
    const gs_body *sphere = gs_deck_projectile(&deck);
    ck_assert_int_eq(problem->domain.walls[GS_X][GS_LOWER], GS_WALL_SYMMETRY);
    ck_assert_double_eq(problem->domain.box.upper.c[GS_X], 38.1e-3);
    ck_assert(problem->bodies[0].wet && isinf(problem->bodies[0].water_table));
    ck_assert_int_eq(sphere->kind, GS_BODY_ELASTIC);
    ck_assert_double_eq(sphere->solid.density, 8000.0);
    ck_assert_double_eq(sphere->solid.youngs_modulus, 195e9);
    ck_assert_double_eq(sphere->velocity.c[GS_Z], -1300.0);
    ck_assert_double_eq(sphere->shape.centre.c[GS_Z], 1.5e-3);
    ck_assert_double_lt(sphere->friction, 0.0);
    ck_assert_double_eq(deck.surface, 0.0);
    ck_assert_double_le(deck.output.history_every, 1e-6);
    ck_assert_int_eq(deck.measured_count, 5);
    ck_assert_str_eq(gs_buffer_text(&deck.notes), "");
    gs_deck_free(&deck);
}
END_TEST

START_TEST(one_key_changes_the_geometry_or_the_symmetry)
{
    const struct {
        const char *geometry, *symmetry;
        double x, y, copies;
    } cases[] = {{"geometry=planar", "symmetry=none", -38.1e-3, -0.5, 1},
                 {"geometry=planar", "symmetry=half", 0.0, -0.5, 2},
                 {"geometry=3D", "symmetry=none", -38.1e-3, -38.1e-3, 1},
                 {"geometry=3d", "symmetry=half", -38.1e-3, 0.0, 2},
                 {"geometry=3d", "symmetry=quarter", 0.0, 0.0, 4}};
    gs_deck deck = load(SHOT, SET(cases[_i].geometry, cases[_i].symmetry));
    const gs_domain *domain = &deck.problem.domain;
    ck_assert_double_eq(domain->box.lower.c[GS_X], cases[_i].x);
    ck_assert_double_eq(domain->box.lower.c[GS_Y], cases[_i].y);
    ck_assert_double_eq(deck.problem.bodies[0].shape.box.lower.c[GS_Y], cases[_i].y);
    ck_assert_double_eq(deck.problem.grid.fine.lower.c[GS_X], cases[_i].x < 0 ? -4.5e-3 : 0.0);
    ck_assert_int_eq(domain->walls[GS_Y][GS_LOWER] == GS_WALL_SYMMETRY, cases[_i].y == 0.0);
    ck_assert_double_eq(gs_deck_copies(&deck), cases[_i].copies);
    gs_deck_free(&deck);
}
END_TEST

START_TEST(an_oblique_cone_starts_with_its_tip_at_the_origin)
{
    gs_deck deck = load(SHOT, SET("geometry=3d", "bodies.projectile.angle=30 deg",
                                  "bodies.projectile.shape={type: cone, diameter: 2 mm, "
                                  "apex_angle: 60 deg, length: 8 mm}"));
    const gs_body *cone = gs_deck_projectile(&deck);
    ck_assert_double_eq_tol(cone->velocity.c[GS_X], 650.0, 1e-9);
    ck_assert_double_eq_tol(cone->shape.nose_length, sqrt(3.0) * 1e-3, 1e-15);
    for (int axis = 0; axis < GS_AXES; axis++) {
        ck_assert_double_eq_tol(cone->shape.direction.c[axis], cone->velocity.c[axis] / 1300,
                                1e-15);
        ck_assert_double_eq_tol(cone->shape.centre.c[axis], -4e-3 * cone->shape.direction.c[axis],
                                1e-15);
    }
    gs_deck_free(&deck);
}
END_TEST

START_TEST(a_projectile_rests_on_free_water)
{
    gs_deck deck =
        load(SHOT, SET("bodies.sea={shape: {type: layer, bottom: 0, top: 1 cm}, material: Water}",
                       "bodies.projectile.shape.gap=1 mm"));
    ck_assert_int_eq(deck.problem.bodies[2].kind, GS_BODY_WATER);
    ck_assert_double_eq_tol(gs_deck_projectile(&deck)->shape.centre.c[GS_Z], 12.5e-3, 1e-15);
    ck_assert_double_eq(deck.surface, 0.01);
    gs_deck_free(&deck);
}
END_TEST

START_TEST(each_wall_has_its_own_kind)
{
    gs_deck deck =
        load(SHOT, SET("geometry=3d",
                       "domain.walls={all: fixed, sides: absorbing, top: open, y_max: drained}"));
    const gs_wall expected[GS_AXES][2] = {{GS_WALL_ABSORBING, GS_WALL_ABSORBING},
                                          {GS_WALL_ABSORBING, GS_WALL_DRAINED},
                                          {GS_WALL_FIXED, GS_WALL_OPEN}};
    ck_assert_mem_eq(deck.problem.domain.walls, expected, sizeof expected);
    gs_deck_free(&deck);
}
END_TEST

START_TEST(the_top_is_open_unless_it_is_named_or_reached)
{
    const char *const changes[] = {"domain.walls=fixed", "domain.walls={top: slip}",
                                   "domain.top=3 mm"};
    gs_deck deck = load(SHOT, SET(changes[_i]));
    ck_assert_int_eq(deck.problem.domain.walls[GS_Z][GS_UPPER], _i ? GS_WALL_SLIP : GS_WALL_OPEN);
    gs_deck_free(&deck);
}
END_TEST

START_TEST(a_grid_that_is_left_out_covers_the_measured_path)
{
    gs_deck deck = load(SHOT, SET("grid=null"));
    ck_assert_double_eq_tol(deck.problem.grid.cell_size, 0.3e-3, 1e-15);
    ck_assert_double_lt(deck.problem.grid.fine.lower.c[GS_Z], -45e-3 - 1.5e-3);
    ck_assert_double_gt(deck.problem.grid.fine.lower.c[GS_Z], -70e-3);
    ck_assert_ptr_nonnull(
        strstr(gs_buffer_text(&deck.notes), "grid.cell_size was left out; chose"));
    ck_assert_ptr_nonnull(strstr(gs_buffer_text(&deck.notes), "grid.fine was left out; chose"));
    gs_deck_free(&deck);
}
END_TEST

START_TEST(a_bed_is_cut_off_at_the_walls_with_a_note)
{
    gs_deck deck = load(SHOT, SET("domain.bottom=-40 mm", "bodies.projectile=null"));
    ck_assert_double_eq(deck.problem.bodies[0].shape.box.lower.c[GS_Z], -0.04);
    ck_assert_ptr_nonnull(strstr(gs_buffer_text(&deck.notes), "target reaches 112.4 mm beyond"));
    ck_assert_ptr_null(gs_deck_projectile(&deck));
    gs_deck_free(&deck);
}
END_TEST

START_TEST(measured_points_come_from_a_table)
{
    gs_deck deck = load(SHOT, SET("measured=" GS_SOURCE_DIR "/tests/host_mpm/data/xray.csv"));
    ck_assert_int_eq(deck.measured_count, 2);
    ck_assert_double_eq_tol(deck.measured[1].time, 54e-6, 1e-18);
    ck_assert_double_eq_tol(deck.measured[1].depth, 30.5e-3, 1e-15);
    gs_deck_free(&deck);
}
END_TEST

START_TEST(every_example_reads_back_from_its_resolved_form)
{
    glob_t found;
    ck_assert_int_eq(glob(GS_SOURCE_DIR "/host_mpm/examples/*.yaml", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        gs_deck deck = load(found.gl_pathv[i], NULL);
        gs_buffer text = gs_deck_text(&deck, GS_DECK_ALL);
        gs_deck again;
        gs_error error = {""};
        const gs_status status =
            gs_deck_parse(gs_buffer_text(&text), "again", NULL, &again, &error);
        ck_assert_msg(status == GS_OK, "%s: %s", found.gl_pathv[i], error.message);
        gs_buffer second = gs_deck_text(&again, GS_DECK_ALL);
        ck_assert_msg(strcmp(text.data, second.data) == 0, "%s changed", found.gl_pathv[i]);
        for (int b = 0; b < deck.problem.body_count; b++) {
            const gs_body *body = &again.problem.bodies[b];
            ck_assert_mem_eq(&body->solid, &deck.problem.bodies[b].solid, sizeof body->solid);
            ck_assert(body->friction == deck.problem.bodies[b].friction);
            ck_assert(body->water_table == deck.problem.bodies[b].water_table);
        }
        gs_buffer_free(&text);
        gs_buffer_free(&second);
        gs_deck_free(&deck);
        gs_deck_free(&again);
    }
    globfree(&found);
}
END_TEST

START_TEST(a_later_end_continues_and_another_speed_does_not)
{
    gs_deck first = load(SHOT, SET("grid=null", "time.end=10 us"));
    gs_deck longer = load(SHOT, SET("grid=null", "numerics.courant=0.4"));
    gs_deck faster = load(SHOT, SET("grid=null", "bodies.projectile.speed=2 km/s"));
    gs_error error;
    ck_assert_int_eq(gs_deck_continue(&longer, &first, "old", &error), GS_OK);
    ck_assert(longer.problem.grid.fine.lower.c[GS_Z] == first.problem.grid.fine.lower.c[GS_Z]);
    ck_assert_int_eq(gs_deck_continue(&faster, &first, "old", &error), GS_BAD_INPUT);
    ck_assert_msg(strstr(error.message, "bodies.projectile.velocity"), "%s", error.message);
    gs_deck_free(&first);
    gs_deck_free(&longer);
    gs_deck_free(&faster);
}
END_TEST

static const char small_deck[] = "geometry: axisymmetric\n"
                                 "domain: {radius: 20 mm, bottom: -30 mm, top: 10 mm}\n"
                                 "grid: {cell_size: 1 mm}\n"
                                 "bodies:\n"
                                 "  bed:\n"
                                 "    shape: {type: layer, top: 0}\n"
                                 "    material: {preset: ottawa, porosity: 0.37}\n"
                                 "  ball:\n"
                                 "    shape: {type: sphere, diameter: 3 mm}\n"
                                 "    material: steel_440c\n"
                                 "    speed: 1 km/s\n"
                                 "time: {end: 10 us}\n";

#define RIGID "{model: rigid}\n    mass: 1 g\n    "

/* One piece of that deck replaced, and how the message must start and go on. */
static const struct {
    const char *old, *new, *start, *detail;
} mistakes[] = {
    {"axisymmetric", "axisymetric", "1: geometry", "axisymmetric"},
    {"radius: 20 mm, ", "", "2: domain.radius", ""},
    {"radius: 20 mm", "x: [5 mm, 20 mm]", "2: domain.x", "axis"},
    {"top: 10 mm", "top: -40 mm", "2: domain.top", "above the bottom"},
    {"top: 10 mm", "top: 10 mm, walls: {botom: open}", "2: domain.walls.botom", "bottom"},
    {"cell_size", "cellsize", "3: grid.cellsize", "cell_size"},
    {"cell_size: 1 mm", "cell_size: 1 ms", "3: grid.cell_size", "length"},
    {"cell_size: 1 mm", "cell_size: 2e-9", "3: grid.cell_size", "limit"},
    {"1 mm}", "1 mm, fine: {bottom: 1, top: 2}}", "3: grid.fine", "within the domain"},
    {"layer, top: 0", "layer, bottom: -2, top: -1", "6: bodies.bed.shape", "beyond the bottom"},
    {"0.37", "1.2", "7: bodies.bed.material.porosity", ""},
    {"0.37}", "0.37}\n    water_table: -1 mm", "8: bodies.bed.water_table", "pore_fluid"},
    {"  ball:", "  bed:", "8: ", "bed"},
    {"diameter", "diamter", "9: bodies.ball.shape.diam", "diameter"},
    {"3 mm", "30 mm", "9: bodies.ball.shape", "20 mm beyond the top"},
    {"3 mm", "3 mm, position: [5 mm, 2 mm]", "9: bodies.ball.shape.position", "3d"},
    {"3 mm", "3 mm, position: [0, 1 mm, 2 mm]", "9: bodies.ball.shape.position", "y to be 0"},
    {"sphere,", "ogive, length: 1 mm,", "9: bodies.ball.shape.length", "half the diameter"},
    {"sphere,", "cone, length: 2 mm, nose_length: 3 mm,", "9: bodies.ball.shape.length", "nose"},
    {"steel_440c", "steel440c", "10: bodies.ball.material", "steel_440c"},
    {"steel_440c", "{model: elastic, density: 8000}", "10: bodies.ball.material.youngs_modulus",
     ""},
    {"steel_440c", "{preset: steel_440c, model: johnson_cook}",
     "10: bodies.ball.material.yield_stress", ""},
    {"1 km/s", "-1 km/s", "11: bodies.ball.speed", ""},
    {"1 km/s", "1 km/s\n    angle: 10 deg", "12: bodies.ball.angle", "3d"},
    {"1 km/s", "1 km/s\n    velocity: [0, -1]", "12: bodies.ball.velocity", "not both"},
    {"time:", "  twin: {shape: {type: sphere, diameter: 2 mm}, material: copper_ofhc}\ntime:",
     "12: bodies.twin.shape", "overlaps the solid ball"},
    {"time:", "gauges: {far: [1 m, 0]}\ntime:", "12: gauges.far", "inside"},
    {"time:", "projectile: bal\ntime:", "12: projectile", "ball"},
    {"time:", "geostatic: true\ntime:", "12: geostatic", "gravity"},
    {"time:", "output: {frame_every: 1e-12}\ntime:", "12: output.frame_every", "at least"},
    {"sphere, diameter: 3 mm",
     "profile, outline: [[0, 0], [4 mm, 2 mm], [4 mm, 1 mm],\n [0, 2 mm], [5 mm, 3 mm]]",
     "9: bodies.ball.shape.outline[", "crosses"},
    {"sphere, diameter: 3 mm", "profile, outline: [[0, 0],\n [4 mm, -2 mm]]",
     "10: bodies.ball.shape.outline[1]", "radius of 0 or more"},
    {"sphere, diameter: 3 mm", "profile, outline: [[0, 0], [4 mm, 0]]",
     "9: bodies.ball.shape.outline", "encloses"},
    {"sphere, diameter: 3 mm", "profile, outline: [[0, 0], [1 mm]]",
     "9: bodies.ball.shape.outline[1]", "[length, radius]"},
    {"sphere, diameter: 3 mm", "profile, outline: none.csv", "9: bodies.ball.shape.outline",
     "none.csv"},
    {"steel_440c", "steel_440c\n    mass: 1 g", "11: bodies.ball.mass", "model: rigid"},
    {"steel_440c", RIGID "centre_of_mass: 4 mm", "12: bodies.ball.centre_of_mass", "below 3 mm"},
    {"steel_440c", RIGID "inertia: {axial: 3 g mm2, transverse: 2 g mm2}",
     "12: bodies.ball.inertia.axial", "largest radius"},
    {"steel_440c", RIGID "inertia: {axial: 2 g mm2, transverse: 0.9 g mm2}",
     "12: bodies.ball.inertia.axial", "twice"},
    {"steel_440c", RIGID "inertia: {axial: 1 g mm2, transverse: 3 g mm2}",
     "12: bodies.ball.inertia.transverse", "two ends"},
    {"steel_440c", RIGID "force_history: [[2 us, 1 N],\n [1 us, 0]]",
     "13: bodies.ball.force_history[1]", "later"},
    {"steel_440c", RIGID "force_history: [[0, 1 N, 0]]", "12: bodies.ball.force_history",
     "along the axis"},
    {"steel_440c", RIGID "velocity_history: [[0, 1]]", "12: bodies.ball.velocity_history",
     "model: driven"},
    {"steel_440c", "{preset: steel_440c, model: driven}\n    velocity_history: [[0, 1]]",
     "12: bodies.ball.speed", "not both"},
    {"steel_440c", RIGID "spin: 100 rpm", "12: bodies.ball.spin", "geometry: 3d"},
    {"steel_440c", RIGID "spin: 3 m/s", "12: bodies.ball.spin", "rad/s"},
    {"end: 10 us", "end: 0", "12: time.end", ""},
};

START_TEST(a_mistake_is_named_with_its_line_and_key)
{
    const char *at = strstr(small_deck, mistakes[_i].old);
    gs_buffer text = {0};
    gs_buffer_printf(&text, "%.*s%s%s", (int)(at - small_deck), small_deck, mistakes[_i].new,
                     at + strlen(mistakes[_i].old));
    gs_deck deck;
    gs_error error = {""};
    ck_assert_int_eq(gs_deck_parse(text.data, "deck.yaml", NULL, &deck, &error), GS_BAD_INPUT);
    const gs_label start = gs_labelf("deck.yaml:%s", mistakes[_i].start);
    ck_assert_msg(strncmp(error.message, start.text, strlen(start.text)) == 0 &&
                      strstr(error.message, mistakes[_i].detail),
                  "%s", error.message);
    gs_buffer_free(&text);
}
END_TEST

START_TEST(a_symmetry_plane_refuses_what_is_not_symmetric)
{
    const char *const changes[][2] = {
        {"bodies.ball.angle=20 deg", "no motion across"},
        {"bodies.ball.shape.position=[1 mm, 0, 2 mm]", "symmetric about x"},
        {"bodies.ball.spin=10 Hz", "spin about x alone"},
        {"gravity=[1, 0, -9]", "symmetry plane"}};
    gs_deck deck;
    gs_error error = {""};
    ck_assert_int_eq(gs_deck_parse(small_deck, "deck.yaml",
                                   SET("geometry=3d", "symmetry=quarter", changes[_i][0]), &deck,
                                   &error),
                     GS_BAD_INPUT);
    ck_assert_msg(strstr(error.message, changes[_i][1]), "%s", error.message);
}
END_TEST

START_TEST(two_kinds_of_water_are_refused)
{
    gs_deck deck;
    gs_error error = {""};
    const char *sea = "bodies.sea={shape: {type: layer, bottom: 0, top: 1 mm}, "
                      "material: {preset: water, density: 1025}}";
    ck_assert_int_eq(gs_deck_load(SHOT, SET(sea), &deck, &error), GS_BAD_INPUT);
    ck_assert_msg(strstr(error.message, "same water"), "%s", error.message);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("deck");
    TCase *tests = tcase_create("deck");
    tcase_add_test(tests, the_shot_is_as_published);
    tcase_add_loop_test(tests, one_key_changes_the_geometry_or_the_symmetry, 0, 5);
    tcase_add_test(tests, an_oblique_cone_starts_with_its_tip_at_the_origin);
    tcase_add_test(tests, a_projectile_rests_on_free_water);
    tcase_add_test(tests, each_wall_has_its_own_kind);
    tcase_add_loop_test(tests, the_top_is_open_unless_it_is_named_or_reached, 0, 3);
    tcase_add_test(tests, a_grid_that_is_left_out_covers_the_measured_path);
    tcase_add_test(tests, a_bed_is_cut_off_at_the_walls_with_a_note);
    tcase_add_test(tests, measured_points_come_from_a_table);
    tcase_add_test(tests, every_example_reads_back_from_its_resolved_form);
    tcase_add_test(tests, a_later_end_continues_and_another_speed_does_not);
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_line_and_key, 0, GS_COUNT_OF(mistakes));
    tcase_add_loop_test(tests, a_symmetry_plane_refuses_what_is_not_symmetric, 0, 4);
    tcase_add_test(tests, two_kinds_of_water_are_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
