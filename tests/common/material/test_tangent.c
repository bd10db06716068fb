/* The tangent with rate terms and gas, against central differences of the update itself. */
#include "specimen.h"
#include "suite.h"

#include <math.h>
#include <stdio.h>

/* The rate of the loading so far, and of the increment; an infinite one takes no time. */
static const double rates[][2] = {{1e4, 1e4}, {1, 1e6}, {3e5, 1}, {1e6, 1e3}, {1e5, INFINITY}};
/* At the strain of the test, 4%, the gas of the third is just closing. */
static const double saturations[] = {0, 0.3, 0.9, 0.999, 1};
enum { RATE_COUNT = 5, SATURATION_COUNT = 5 };

static gs_sym kirchhoff_stress(sealed_specimen point, gs_mat f, int component, double strain)
{
    gs_sym added = {{0}};
    added.c[component] = component < 3 ? strain : strain / 2;
    const gs_mat stretch = mat_sum(mat_identity(), 1, mat_of(added));
    ck_assert_int_eq(sealed_update(&point, mat_product(stretch, f), NULL), GS_OK);
    return sym_of(mat_scaled(mat_of(point.response.mixture.stress), mat_det(stretch)));
}

/* The norm of the error over the norm of the tangent. */
static double error_of(const gs_tangent *tangent, const sealed_specimen *start, gs_mat f)
{
    const double strain = 1e-7;
    double error = 0;
    double size = 0;
    for (int j = 0; j < GS_SYM_COUNT; j++) {
        const gs_sym more = kirchhoff_stress(*start, f, j, strain);
        const gs_sym less = kirchhoff_stress(*start, f, j, -strain);
        for (int i = 0; i < GS_SYM_COUNT; i++) {
            const double slope = (more.c[i] - less.c[i]) / (2 * strain);
            error += pow(tangent->c[i][j] - slope, 2);
            size += slope * slope;
        }
    }
    return sqrt(error / size);
}

START_TEST(it_matches_central_differences)
{
    const double *rate = rates[_i % RATE_COUNT];
    const double saturation = saturations[_i / RATE_COUNT];
    sealed_specimen start = specimen_seal(specimen_make(OTTAWA_DYNAMIC, 0.37, 0.14), saturation, 0);
    const gs_mat loading = {{{-0.04, 0.01}}};
    start.dry.duration = mat_norm(loading) / rate[0];
    ck_assert_int_eq(sealed_update(&start, mat_exp(loading), NULL), GS_OK);

    const gs_mat a = {{{-4e-4, 2e-4, 0}, {0, 1e-4, 1e-4}}};
    const gs_mat f = mat_exp(a);
    start.dry.duration = mat_norm(a) / rate[1];
    sealed_specimen end = start;
    gs_tangent tangent;
    ck_assert_int_eq(sealed_update(&end, f, &tangent), GS_OK);
    const double error = error_of(&tangent, &start, f);
    printf("saturation %g, from %g to %g per second: %.1e\n", saturation, rate[0], rate[1], error);
    (void)fflush(stdout);
    ck_assert_double_lt(error, 0.01);

    if (saturation == 0) {
        specimen dry = start.dry;
        ck_assert_int_eq(gs_sand_update_tangent_timed(&dry.sand, &dry.control, &f, dry.duration, 0,
                                                      &dry.state, &dry.response, &tangent),
                         GS_OK);
        ck_assert_double_lt(error_of(&tangent, &start, f), 0.01);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("tangent");
    TCase *tests = tcase_create("tangent");
    tcase_add_loop_test(tests, it_matches_central_differences, 0, RATE_COUNT * SATURATION_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
