/* What a body feels, and bodies of the user's own, through bodies.csv. */
#include "program.h"

#include "app/output/drag.h"
#include "model/vec.h"

#define QUIET "--set output.frames=false --set output.report=false "

/* Run a deck in a folder, and load its bodies.csv. */
static gs_log run_deck(const char *folder, const char *deck, const char *options)
{
    ck_assert_int_eq(gs_write_file("deck.yaml", deck, strlen(deck), NULL), GS_OK);
    expect(0, NULL, MPM " run deck.yaml --out %s " QUIET "%s", folder, options);
    return load_log(gs_filename_join(folder, "bodies.csv").text);
}

static double cell(const gs_log *log, const char *name, size_t row)
{
    const double *column = gs_log_column(log, name);
    ck_assert_msg(column != NULL, "no column %s", name);
    return column[row * log->columns];
}

static gs_vec vector(const gs_log *log, const char *name, size_t row)
{
    gs_vec v;
    for (int a = 0; a < GS_AXES; a++) {
        v.c[a] = cell(log, gs_labelf("projectile.%s_%c", name, "xyz"[a]).text, row);
    }
    return v;
}

static gs_vec change(const gs_log *log, const char *name)
{
    return gs_vec_add(vector(log, name, log->rows - 1), -1.0, vector(log, name, 0));
}

static gs_vec integral(const gs_log *log, const char *name)
{
    gs_vec sum = {{0.0}};
    for (size_t row = 1; row < log->rows; row++) {
        sum = gs_vec_add(sum, cell(log, "time", row) - cell(log, "time", row - 1),
                         vector(log, name, row));
    }
    return sum;
}

static void expect_near(const char *what, gs_vec found, gs_vec expected, double tolerance)
{
    const double error = gs_vec_norm(gs_vec_add(found, -1.0, expected)) / gs_vec_norm(expected);
    printf("%s: off by %.1e\n", what, error);
    ck_assert_msg(error < tolerance, "%s is off by %g", what, error);
}

static const char SHOT[] =
    "geometry: axisymmetric\n"
    "domain: {radius: 12 mm, bottom: -24 mm, top: 14 mm}\n"
    "grid: {cell_size: 0.75 mm, fine: {radius: 6 mm, bottom: -12 mm}, growth: 1.3}\n"
    "bodies:\n"
    "  bed: {shape: {type: layer, top: 0}, material: {preset: ottawa, porosity: 0.37, breakage: "
    "0.14}}\n"
    "  projectile:\n"
    "    shape: {type: ogive, diameter: 6 mm, length: 10 mm, nose_length: 6 mm}\n"
    "    material: {preset: steel_440c, model: rigid}\n"
    "    speed: 600 m/s\n"
    "time: {end: 12 us}\n";

#define OBLIQUE "--set bodies.projectile.angle=30deg "
#define ELASTIC "--set bodies.projectile.material=steel_440c "

START_TEST(the_force_integrates_to_the_change_of_momentum)
{
    static const char *const variants[] = {
        "",
        ELASTIC "--set bodies.bed.pore_fluid=water",
        OBLIQUE ELASTIC "--set geometry=planar",
        OBLIQUE "--set geometry=3d --set symmetry=half --set grid.cell_size=1.5mm",
        "--set numerics.contact=nodal",
        ELASTIC "--set numerics.contact=nodal"};
    gs_log log = run_deck("a", SHOT, variants[_i]);
    const gs_vec gained = change(&log, "velocity");
    expect_near("impulse", integral(&log, "force"),
                gs_vec_scale(cell(&log, "projectile.mass", 0), gained), 1e-3);
    expect_near("acceleration", integral(&log, "acceleration"), gained, 1e-9);
    gs_log_free(&log);
}
END_TEST

START_TEST(a_hollow_body_has_the_mass_centre_and_inertia_that_it_is_given)
{
    const char *hollow =
        OBLIQUE "--set grid.cell_size=1.5mm --set bodies.projectile.mass=2g "
                "--set bodies.projectile.centre_of_mass=8mm "
                "--set 'bodies.projectile.inertia={axial: 9 g mm2, transverse: 20 g mm2}' ";
    gs_buffer options = {0};
    gs_buffer_printf(&options, "%s --set geometry=%s", hollow,
                     _i ? "3d" : "3d --set symmetry=half");
    gs_log log = run_deck("a", SHOT, gs_buffer_text(&options));
    ck_assert_double_eq_tol(cell(&log, "projectile.mass", 0), 2e-3, 1e-15);
    ck_assert_double_eq_tol(vector(&log, "position", 0).c[GS_X], -8e-3 * sin(M_PI / 6), 1e-12);
    const double spin = change(&log, "spin").c[GS_Y];
    ck_assert_double_gt(fabs(spin), 100.0);
    ck_assert_double_eq_tol(integral(&log, "moment").c[GS_Y] / (20e-9 * spin), 1.0, 1e-3);
    gs_buffer_free(&options);
    gs_log_free(&log);
}
END_TEST

/* At the default numerics. The stresses rho U u are those of the cases shock_water and
 * shock_dry_sand, and the force counts once the shock has formed. */
START_TEST(a_piston_feels_the_stress_behind_its_shock)
{
    static const char deck[] = "geometry: planar\n"
                               "domain: {half_width: 2 mm, bottom: -40 mm, top: 3 mm}\n"
                               "grid: {cell_size: 0.25 mm}\n"
                               "bodies:\n"
                               "  column: {shape: {type: layer, top: 0}, material: water}\n"
                               "  projectile: {shape: {type: layer, bottom: 0, top: 2 mm}, "
                               "material: {model: driven, density: 8000}, speed: 1000}\n"
                               "time: {end: 10 us}\n";
    static const struct {
        const char *options;
        double stress, area;
    } pistons[] = {
        {"--set symmetry=half", 998.0 * 3529.0 * 1000.0, 4e-3},
        {"--set geometry=axisymmetric", 998.0 * 3529.0 * 1000.0, M_PI * 4e-6},
        {"--set symmetry=half --set domain.half_width=0.5mm --set bodies.projectile.speed=100 "
         "--set time.end=20us",
         998.0 * 1795.4 * 100.0, 1e-3},
        {"--set symmetry=half --set bodies.projectile.speed=500 --set time.end=20us "
         "--set 'bodies.column.material={preset: ottawa, porosity: 0.37, breakage: 0.14}'",
         1669.5 * 1622.4 * 500.0, 4e-3}};
    gs_log log = run_deck("a", deck, pistons[_i].options);
    const gs_vec expected = {{0.0, 0.0, pistons[_i].stress * pistons[_i].area}};
    gs_vec mean = {{0.0}};
    const size_t first = log.rows / 2;
    for (size_t row = first; row < log.rows; row++) {
        mean = gs_vec_add(mean, 1.0 / (double)(log.rows - first), vector(&log, "force", row));
    }
    expect_near("piston", mean, expected, 0.02);
    gs_log_free(&log);
}
END_TEST

START_TEST(a_profile_that_traces_the_ogive_goes_as_deep)
{
    gs_buffer table = {0};
    gs_buffer_add(&table, "length [mm],radius [mm]\n0,0\n");
    for (int k = 1; k <= 60; k++) {
        /* The arc has a radius of (3^2 + 6^2) / 6 mm. */
        gs_buffer_printf(&table, "%g,%.6f\n", 0.1 * k,
                         sqrt(7.5 * 7.5 - pow(6.0 - 0.1 * k, 2)) - 4.5);
    }
    gs_buffer_add(&table, "10,3\n");
    ck_assert_int_eq(gs_buffer_save(&table, "ogive.csv", NULL), GS_OK);
    gs_buffer_free(&table);
    static const char *const variants[] = {"--set time.end=30us", ELASTIC,
                                           OBLIQUE "--set geometry=planar"};
    gs_log log = run_deck("built_in", SHOT, variants[_i]);
    expect(0, NULL,
           MPM " run deck.yaml --out traced " QUIET
               "%s --set 'bodies.projectile.shape={type: profile, outline: ogive.csv}'",
           variants[_i]);
    gs_log traced = load_log("traced/bodies.csv");
    expect_near("traced travel", change(&traced, "position"), change(&log, "position"), 0.005);
    expect_near("traced slowing", change(&traced, "velocity"), change(&log, "velocity"), 0.02);
    ck_assert_double_eq_tol(summary_number("traced", "depth") / summary_number("built_in", "depth"),
                            1.0, 0.005);
    gs_log_free(&traced);
    gs_log_free(&log);
}
END_TEST

static const char ALONE[] = "geometry: 3d\n"
                            "domain: {half_width: 12 mm, bottom: -12 mm, top: 12 mm}\n"
                            "grid: {cell_size: 2 mm, fine: {}}\n"
                            "bodies:\n"
                            "  projectile:\n"
                            "    shape: {type: cylinder, diameter: 6 mm, length: 12 mm, position: "
                            "[0, 0, 0], direction: [0.6, 0, -0.8]}\n"
                            "    material: {preset: steel_440c, model: rigid}\n"
                            "time: {end: 1 ms}\n";

/* Euler: the axis circles the angular momentum L at the rate |L| / transverse. Over the mass, a
 * uniform cylinder has R^2/2 and R^2/4 + l^2/12. */
START_TEST(a_free_body_keeps_its_angular_momentum_and_precesses)
{
    const double axial = _i ? 8e-6 : 4.5e-6;
    const double transverse = _i ? 5e-6 : 14.25e-6;
    gs_log log = run_deck(
        "a", ALONE,
        _i ? "--set 'bodies.projectile.spin=[20000, 9000, -30000]' --set bodies.projectile.mass=1g "
             "--set 'bodies.projectile.inertia={axial: 8 g mm2, transverse: 5 g mm2}'"
           : "--set 'bodies.projectile.spin=[20000, 9000, -30000]'");
    gs_vec first = {{0.0}};
    gs_vec before = {{0.0}};
    double angle = 0.0;
    double drift = 0.0;
    for (size_t row = 0; row < log.rows; row++) {
        const gs_vec axis = vector(&log, "direction", row);
        const gs_vec spin = vector(&log, "spin", row);
        const gs_vec momentum = gs_vec_add(gs_vec_scale(transverse, spin),
                                           (axial - transverse) * gs_vec_dot(axis, spin), axis);
        first = row == 0 ? momentum : first;
        drift = fmax(drift, gs_vec_norm(gs_vec_add(momentum, -1.0, first)) / gs_vec_norm(first));
        const gs_vec pole = gs_vec_scale(1.0 / gs_vec_norm(first), first);
        const gs_vec across = gs_vec_across(axis, pole);
        angle += atan2(gs_vec_dot(gs_vec_cross(before, across), pole),
                       row ? gs_vec_dot(before, across) : 1.0);
        before = across;
    }
    const double miss = angle / (1e-3 * gs_vec_norm(first) / transverse) - 1.0;
    printf("angular momentum drifts by %.1e; precession of %.1f rad is off by %.1e\n", drift, angle,
           miss);
    ck_assert_double_lt(drift, 1e-11);
    ck_assert_double_lt(fabs(miss), 0.01);
    ck_assert_double_lt(summary_number("a", "energy_error"), 1e-3);
    gs_log_free(&log);
}
END_TEST

/* A turn of 0.5 rad about +y, whatever the body is made of, and in the plane too. An elastic body
 * lags by an error of second order in the cell: about 1% of the angle on these cells. */
START_TEST(a_spinning_body_turns_the_right_way_and_keeps_its_size)
{
    static const char *const models[] = {"rigid", "driven", "elastic"};
    gs_buffer options = {0};
    gs_buffer_printf(&options,
                     "--set 'bodies.projectile.spin=[0, 10000 rad/s, 0]' --set time.end=50us --set "
                     "grid.cell_size=0.5mm "
                     "--set bodies.projectile.material.model=%s --set geometry=%s",
                     models[_i % 3], _i < 3 ? "planar" : "3d --set symmetry=half");
    gs_log log = run_deck("a", ALONE, gs_buffer_text(&options));
    const size_t last = log.rows - 1;
    const gs_vec turned = {
        {0.6 * cos(0.5) - 0.8 * sin(0.5), 0.0, -0.6 * sin(0.5) - 0.8 * cos(0.5)}};
    expect_near("direction", vector(&log, "direction", last), turned, 0.01);
    expect_near("spin", vector(&log, "spin", last), (gs_vec){{0.0, 1e4, 0.0}}, 0.02);
    expect_near("quaternion", vector(&log, "orientation", last), (gs_vec){{0.0, sin(0.25), 0.0}},
                0.02);
    if (_i % 3 == 2) {
        ck_assert_double_eq_tol(cell(&log, "projectile.length", last), 12e-3, 2e-5);
        ck_assert_double_eq_tol(cell(&log, "projectile.width", last), 6e-3, 2e-5);
    }
    gs_buffer_free(&options);
    gs_log_free(&log);
}
END_TEST

/* Until the wave from the anvil reaches it, the free end keeps its speed. */
START_TEST(a_bar_shortens_as_its_free_end_travels)
{
    static const char deck[] =
        "geometry: axisymmetric\n"
        "domain: {radius: 3 mm, bottom: -2 mm, top: 22 mm}\n"
        "grid: {cell_size: 0.25 mm, fine: {}}\n"
        "bodies:\n"
        "  anvil: {shape: {type: layer, top: 0}, material: {model: driven, density: 8000}}\n"
        "  projectile: {shape: {type: cylinder, diameter: 2 mm, length: 20 mm}, speed: 100,\n"
        "               material: {density: 8000, youngs_modulus: 200 GPa, poissons_ratio: 0}}\n"
        "time: {end: 3 us}\n";
    gs_log log = run_deck("a", deck, "");
    ck_assert_double_eq_tol(cell(&log, "projectile.length", 0), 20e-3, 1e-12);
    ck_assert_double_eq_tol(gs_log_last(&log, "projectile.length"), 20e-3 - 100.0 * 3e-6, 3e-5);
    ck_assert_double_eq_tol(gs_log_last(&log, "projectile.width"), 2e-3, 1e-5);
    gs_log_free(&log);
}
END_TEST

/* A triangular pulse of 100 N and 0.2 ms gives 0.01 N s, at a mean time of 0.1 ms. */
START_TEST(a_force_history_gives_its_impulse_and_books_its_work)
{
    static const char *const variants[] = {"geometry=3d", "symmetry=quarter",
                                           "geometry=axisymmetric", "geometry=planar",
                                           "numerics.contact=nodal"};
    gs_buffer options = {0};
    gs_buffer_printf(
        &options,
        "--set 'bodies.projectile.shape={type: box, half_width: 4 mm, bottom: 0, top: 4 mm}' --set "
        "bodies.projectile.mass=2g --set time.end=0.4ms "
        "--set 'bodies.projectile.force_history=[[0, 0], [0.1 ms, 100 N], [0.2 ms, 0]]' --set %s",
        variants[_i]);
    gs_log log = run_deck("a", ALONE, gs_buffer_text(&options));
    expect_near("velocity", change(&log, "velocity"), (gs_vec){{0.0, 0.0, -5.0}}, 1e-9);
    expect_near("travel", change(&log, "position"), (gs_vec){{0.0, 0.0, -5.0 * 0.3e-3}}, 0.005);
    gs_log history = load_log("a/history.csv");
    ck_assert_double_eq_tol(gs_log_last(&history, "driven") / (0.5 * 2e-3 * 25.0), 1.0, 0.02);
    gs_log_free(&history);
    gs_buffer_free(&options);
    gs_log_free(&log);
}
END_TEST

/* From rest, into the sand and back out, with a resume on the way. */
START_TEST(a_driven_body_follows_its_velocity_history)
{
    const char *driven =
        "--set bodies.projectile.speed=null --set bodies.projectile.material.model=driven "
        "--set 'bodies.projectile.velocity_history=[[1 us, 0], [2.5 us, 400], [8.5 us, 400], [9.5 "
        "us, -100]]' ";
    gs_log log = run_deck("a", SHOT, driven);
    expect_near("travel", change(&log, "position"),
                (gs_vec){{0.0, 0.0, -(300.0 + 2400.0 + 150.0 - 250.0) * 1e-6}}, 1e-9);
    ck_assert_double_eq_tol(gs_log_at(&log, "projectile.velocity_z", 9e-6), -150.0, 1e-6);
    ck_assert_double_gt(gs_log_at(&log, "projectile.force_z", 8e-6), 0.0);
    ck_assert_double_lt(summary_number("a", "energy_error"), 0.05);
    expect(0, NULL,
           MPM
           " run deck.yaml --out b " QUIET
           "%s --set output.history_every=0.5us --set output.frame_every=2us --set time.end=6us",
           driven);
    expect(0, NULL, MPM " run a/resolved.yaml --out b --resume && cmp a/bodies.csv b/bodies.csv");
    gs_log_free(&log);
}
END_TEST

/* Tables that obey Poncelet's law, but for the rows before the nose is buried. */
START_TEST(the_fit_recovers_poncelets_constants)
{
    gs_deck deck;
    ck_assert_int_eq(gs_deck_parse(SHOT, "shot", NULL, &deck, NULL), GS_OK);
    gs_results results = {.deck = &deck};
    const double density = 0.63 * 2650.0;
    for (int row = 0; row <= 20; row++) {
        const double speed = 600.0 - 20.0 * row;
        const double stress = row < 8 ? 0.0 : 0.4 * density * pow(speed + 10.0, 2) + 5e6;
        gs_log_put(&results.logs[GS_HISTORY], "nose_depth", 1e-3 * row - 0.5e-3);
        gs_log_put(&results.logs[GS_HISTORY], "speed", speed);
        gs_log_end_row(&results.logs[GS_HISTORY]);
        const char *const names[] = {"position", "velocity", "force"};
        const double values[] = {0.0, -speed, stress * M_PI * 9e-6};
        for (int k = 0; k < 9; k++) {
            gs_log_put(&results.logs[GS_BODIES],
                       gs_labelf("projectile.%s_%c", names[k / 3], "xyz"[k % 3]).text,
                       k % 3 == GS_Z ? values[k / 3] : 0.0);
        }
        gs_log_end_row(&results.logs[GS_BODIES]);
    }
    const gs_poncelet fit = gs_fit_poncelet(&results);
    ck_assert_double_eq_tol(fit.coefficient, 0.4, 1e-9);
    ck_assert_double_eq_tol(fit.resistance, 5e6, 1.0);
    gs_results_free(&results);
    gs_deck_free(&deck);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("projectile");
    TCase *tests = add_program_case(suite, "projectile");
    tcase_add_loop_test(tests, the_force_integrates_to_the_change_of_momentum, 0, 6);
    tcase_add_loop_test(tests, a_hollow_body_has_the_mass_centre_and_inertia_that_it_is_given, 0,
                        2);
    tcase_add_loop_test(tests, a_piston_feels_the_stress_behind_its_shock, 0, 4);
    tcase_add_loop_test(tests, a_profile_that_traces_the_ogive_goes_as_deep, 0, 3);
    tcase_add_loop_test(tests, a_free_body_keeps_its_angular_momentum_and_precesses, 0, 2);
    tcase_add_loop_test(tests, a_spinning_body_turns_the_right_way_and_keeps_its_size, 0, 6);
    tcase_add_test(tests, a_bar_shortens_as_its_free_end_travels);
    tcase_add_loop_test(tests, a_force_history_gives_its_impulse_and_books_its_work, 0, 5);
    tcase_add_test(tests, a_driven_body_follows_its_velocity_history);
    tcase_add_test(tests, the_fit_recovers_poncelets_constants);
    return suite;
}
