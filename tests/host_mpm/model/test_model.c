/* Shapes against brute-force sampling, and the grid against what its header promises. */
#include "model/distance.h"
#include "model/grid_lines.h"
#include "model/inertia.h"
#include "model/vec.h"
#include "suite.h"

#include <math.h>

enum { SAMPLES = 120 };

/* A cone on a cup that is open at the tail. */
static const gs_vertex CUP[] = {{0.0, 0.0}, {0.5, 0.5}, {2.0, 0.5}, {2.0, 0.25}, {1.0, 0.25}};

static gs_shape tilted(int type)
{
    return (gs_shape){.type = (gs_shape_type)type,
                      .centre = {{0.1, 0.0, -0.2}},
                      .direction = {{0.6, 0.0, -0.8}},
                      .diameter = 1.0,
                      .length = type == GS_SHAPE_SPHERE ? 1.0 : 2.0,
                      .nose_length = 1.5,
                      .outline = type == GS_SHAPE_PROFILE ? gs_outline_make(CUP, 5) : NULL};
}

START_TEST(volume_area_and_bounds_match_sampling)
{
    const gs_shape shape = tilted(_i);
    const double step = 3.0 / SAMPLES;
    double volume = 0.0;
    double area = 0.0;
    const gs_mass_spread spread = gs_mass_spread_of(&(gs_body){.shape = shape}, GS_3D);
    double along = 0.0;
    double axial = 0.0;
    double about_y = 0.0;
    gs_box seen = {shape.centre, shape.centre};
    for (int n = 0; n < SAMPLES * SAMPLES * SAMPLES; n++) {
        const int index[GS_AXES] = {n % SAMPLES, n / SAMPLES % SAMPLES, n / SAMPLES / SAMPLES};
        const gs_vec at = {{(index[0] + 0.37) * step - 1.5, index[1] * step - 1.5,
                            (index[2] + 0.71) * step - 1.5}};
        if (!gs_shape_contains(&shape, &at)) {
            continue;
        }
        volume += step * step * step;
        const gs_vec arm = gs_vec_add(at, -1.0, spread.centre);
        along += gs_vec_dot(arm, shape.direction) * pow(step, 3);
        axial += pow(gs_vec_norm(gs_vec_across(arm, shape.direction)), 2) * pow(step, 3);
        about_y += (arm.c[GS_X] * arm.c[GS_X] + arm.c[GS_Z] * arm.c[GS_Z]) * pow(step, 3);
        area += index[1] == SAMPLES / 2 ? step * step : 0.0;
        for (int a = 0; a < GS_AXES; a++) {
            seen.lower.c[a] = fmin(seen.lower.c[a], at.c[a]);
            seen.upper.c[a] = fmax(seen.upper.c[a], at.c[a]);
        }
    }
    ck_assert_double_eq_tol(volume / gs_shape_volume(&shape, GS_3D), 1.0, 0.005);
    ck_assert_double_eq_tol(area / gs_shape_volume(&shape, GS_PLANAR), 1.0, 0.01);
    ck_assert_double_eq_tol(along / volume, 0.0, 0.2 * step);
    ck_assert_double_eq_tol(axial / volume / spread.axial, 1.0, 0.01);
    ck_assert_double_eq_tol(about_y / volume / spread.transverse, 1.0, 0.01);
    const gs_box bounds = gs_shape_bounds(&shape);
    gs_outline_free(shape.outline);
    for (int a = 0; a < GS_AXES; a++) {
        ck_assert_double_eq_tol(seen.lower.c[a] - bounds.lower.c[a], step, 1.001 * step);
        ck_assert_double_eq_tol(bounds.upper.c[a] - seen.upper.c[a], step, 1.001 * step);
    }
}
END_TEST

/* Traced from either end. A chord lies within R (1 - cos(half its angle)) of its arc. */
START_TEST(a_traced_sphere_has_the_spheres_distances)
{
    enum { CHORDS = 200 };
    gs_vertex points[CHORDS + 1];
    for (int k = 0; k <= CHORDS; k++) {
        const double angle = M_PI * k / CHORDS;
        points[_i ? k : CHORDS - k] =
            (gs_vertex){7.0 - 0.5 * cos(angle), k % CHORDS ? 0.5 * sin(angle) : 0.0};
    }
    const gs_shape sphere = tilted(GS_SHAPE_SPHERE);
    gs_shape traced = sphere;
    traced.type = GS_SHAPE_PROFILE;
    traced.outline = gs_outline_make(points, CHORDS + 1);
    for (int n = 1; n < 2000; n++) {
        const gs_vec at =
            gs_vec_add(sphere.centre, 0.6, (gs_vec){{sin(n), sin(2.3 * n), cos(3.7 * n)}});
        const gs_nearest found = gs_shape_nearest(&traced, &at);
        const gs_nearest exact = gs_shape_nearest(&sphere, &at);
        ck_assert_double_eq_tol(found.distance, exact.distance,
                                0.51 * (1.0 - cos(0.5 * M_PI / CHORDS)));
        ck_assert_double_gt(gs_vec_dot(found.normal, exact.normal), 0.999);
    }
    gs_outline_free(traced.outline);
}
END_TEST

START_TEST(a_box_is_a_ring_in_axisymmetry)
{
    const gs_shape box = {.box = {{{1.0, -1.0, 0.0}}, {{2.0, 1.0, 3.0}}}};
    ck_assert_double_eq_tol(gs_shape_volume(&box, GS_AXISYMMETRIC), 9.0 * M_PI, 1e-12);
    ck_assert_double_eq(gs_shape_volume(&box, GS_PLANAR), 3.0);
    ck_assert_double_eq(gs_shape_volume(&box, GS_3D), 6.0);
}
END_TEST

static gs_problem shot(void)
{
    return (gs_problem){.domain.box = {{{0.0, 0.0, -152.4e-3}}, {{38.1e-3, 0.0, 47.6e-3}}},
                        .grid = {.cell_size = 0.3e-3,
                                 .fine = {{{0.0, 0.0, -52e-3}}, {{4.5e-3, 0.0, 5e-3}}},
                                 .growth = 1.04}};
}

START_TEST(the_shot_has_its_points_and_a_line_at_the_surface)
{
    const gs_problem problem = shot();
    gs_grid_lines r;
    gs_grid_lines z;
    ck_assert_int_eq(gs_grid_lines_make(&problem, GS_X, &r, NULL), GS_OK);
    ck_assert_int_eq(gs_grid_lines_make(&problem, GS_Z, &z, NULL), GS_OK);
    const int surface = gs_grid_lines_find(&z, 0.0);
    ck_assert_double_eq(z.at[surface], 0.0);
    ck_assert_int_ge(4L * r.cells * surface, 51000);
    for (int k = 1; k < z.cells; k++) {
        const double size = z.at[k + 1] - z.at[k];
        ck_assert_double_le(fabs(log(size / (z.at[k] - z.at[k - 1]))), log(1.04) + 1e-9);
        if (z.at[k + 1] > -52e-3 && z.at[k] < 5e-3) {
            ck_assert_double_eq_tol(size, 0.3e-3, 1e-15);
        }
    }
    ck_assert_int_eq(gs_grid_lines_find(&z, -1.0), 0);
    ck_assert_int_eq(gs_grid_lines_find(&z, 1.0), z.cells - 1);
    gs_grid_lines_free(&r);
    gs_grid_lines_free(&z);
}
END_TEST

START_TEST(no_wall_leaves_a_sliver)
{
    for (int n = 0; n < 4000; n++) {
        gs_problem problem = shot();
        const double top = (1.0 + 0.0025 * n) * 1e-3;
        problem.domain.box.upper.c[GS_Z] = top;
        problem.domain.box.lower.c[GS_Z] = -1.7 * top;
        problem.grid.fine.lower.c[GS_Z] = n % 2 ? -2e-3 : 0.4e-3;
        problem.grid.growth = 1.0 + 0.1 * (n % 3);
        gs_grid_lines z;
        ck_assert_int_eq(gs_grid_lines_make(&problem, GS_Z, &z, NULL), GS_OK);
        ck_assert(z.at[0] == -1.7 * top && z.at[z.cells] == top);
        double smallest = INFINITY;
        for (int k = 0; k < z.cells; k++) {
            smallest = fmin(smallest, z.at[k + 1] - z.at[k]);
        }
        ck_assert_double_ge(smallest, 0.499 * problem.grid.cell_size);
        gs_grid_lines_free(&z);
    }
}
END_TEST

START_TEST(too_many_cells_are_refused)
{
    gs_problem problem = shot();
    problem.grid.cell_size = 1e-12;
    gs_grid_lines z;
    ck_assert_int_eq(gs_grid_lines_make(&problem, GS_Z, &z, NULL), GS_BAD_INPUT);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("model");
    TCase *tests = tcase_create("model");
    tcase_add_loop_test(tests, volume_area_and_bounds_match_sampling, GS_SHAPE_SPHERE,
                        GS_SHAPE_PROFILE + 1);
    tcase_add_loop_test(tests, a_traced_sphere_has_the_spheres_distances, 0, 2);
    tcase_add_test(tests, a_box_is_a_ring_in_axisymmetry);
    tcase_add_test(tests, the_shot_has_its_points_and_a_line_at_the_surface);
    tcase_add_test(tests, no_wall_leaves_a_sliver);
    tcase_add_test(tests, too_many_cells_are_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
