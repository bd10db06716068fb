/* The vector exp, log and cos against the C library's in extended precision. Built for each vector
 * path. */
#include "material/maths/lanes.h"
#include "suite.h"

#include <fenv.h>

typedef enum { EXP, LOG, COS } function;

static __attribute__((noinline)) gs_real apply(function f, gs_real x)
{
    if (f == EXP) {
        return gs_exp(x);
    }
    return f == LOG ? gs_log(x) : gs_cos(x);
}

static long double exact(function f, double x)
{
    static long double (*const library[])(long double) = {[EXP] = expl, [LOG] = logl, [COS] = cosl};
    return library[f](x);
}

static const struct {
    function f;
    bool in_logarithms; /* the ends are those of log x */
    double from, to, last_places;
} ranges[] = {
    {EXP, false, -1e-3, 1e-3, 1.5}, {EXP, false, -708, 709, 1.5}, {LOG, false, 0.999, 1.001, 1.5},
    {LOG, false, 0.1, 10, 1.5},     {LOG, true, -744, 709, 1.5},  {COS, false, 0, M_PI, 3},
    {COS, false, -2000, 2000, 3},
};

START_TEST(they_are_accurate_and_raise_no_fault)
{
    enum { SAMPLES = 40000 };
    double worst = 0;
    feclearexcept(FE_ALL_EXCEPT);
    for (int k = 0; k < SAMPLES; k += GS_LANES) {
        gs_real x = gs_zero();
        for (int lane = 0; lane < GS_LANES; lane++) {
            const double share = fmod((k + lane) * M_SQRT2, 1.0);
            const double at = ranges[_i].from + share * (ranges[_i].to - ranges[_i].from);
            x[lane] = ranges[_i].in_logarithms ? exp(at) : at;
        }
        const gs_real found = apply(ranges[_i].f, x);
        for (int lane = 0; lane < GS_LANES; lane++) {
            const long double expected = exact(ranges[_i].f, x[lane]);
            const double size = fabs((double)expected);
            const double error =
                (double)fabsl(found[lane] - expected) / (nextafter(size, DBL_MAX) - size);
            worst = error <= worst ? worst : error;
        }
    }
    ck_assert_int_eq(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    ck_assert_double_le(worst, ranges[_i].last_places);
}
END_TEST

START_TEST(a_rare_argument_is_exact_and_leaves_its_neighbours_alone)
{
    const double rare[] = {0.0, -1e300, 1e300, HUGE_VAL, -HUGE_VAL, NAN, 5e-324};
    const function f = (function)_i;
    const gs_real usual = apply(f, gs_splat(0.7));
    for (size_t k = 0; k < sizeof rare / sizeof *rare; k++) {
        gs_real x = gs_splat(0.7);
        x[1] = rare[k];
        const gs_real found = apply(f, x);
        const double expected = (double)exact(f, rare[k]);
        ck_assert_msg(found[1] == expected || (isnan(found[1]) && isnan(expected)), "at %g: %.17g",
                      rare[k], found[1]);
        ck_assert(found[0] == usual[0] && found[GS_LANES - 1] == usual[0]);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("lane functions");
    TCase *tests = tcase_create("lane functions");
    tcase_add_loop_test(tests, they_are_accurate_and_raise_no_fault, 0,
                        sizeof ranges / sizeof *ranges);
    tcase_add_loop_test(tests, a_rare_argument_is_exact_and_leaves_its_neighbours_alone, EXP,
                        COS + 1);
    suite_add_tcase(suite, tests);
    return suite;
}
