/* Hosts may trap floating-point faults, so valid input must raise none, on any vector path. */
#include "columns.h"
#include "material/laws.h"
#include "specimen.h"
#include "suite.h"

#include <fenv.h>

enum { FAULTS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW, STEPS = 25, PATH_COUNT = 3 };

/* The call may ask for a smaller increment, but must not call its input bad. */
#define QUIETLY(call)                                                                              \
    do {                                                                                           \
        (void)feclearexcept(FAULTS);                                                               \
        require_quiet(call, #call);                                                                \
    } while (0)

static void require_quiet(gs_status status, const char *call)
{
    const int raised = fetestexcept(FAULTS);
    if (raised != 0 || status == GS_BAD_INPUT) {
        ck_abort_msg("flags %#x and status %d from %s", (unsigned)raised, status, call);
    }
}

static gs_control control_of(int index)
{
    gs_control control = index % 2 ? gs_control_explicit() : gs_control_accurate();
    control.path = GS_PATH_BASELINE + index / 2 % PATH_COUNT;
    return control;
}

/* Among the usual ones: none at all, a rigid turn, and a huge shear or expansion. */
static gs_mat any_increment(const specimen *point, random_stream *stream)
{
    switch ((int)random_between(stream, 0, 30)) {
    case 0:
    case 1:
        return mat_identity();
    case 2:
        return random_rotation(stream);
    case 3:
        return specimen_pressure(point) == 0 ? mat_diagonal(30, 0.2, 0.2) : mat_identity();
    default:
        return mat_exp(specimen_random_strain(point, stream));
    }
}

START_TEST(dry_sand)
{
    const gs_control control = control_of(_i);
    random_stream stream = {4000ULL + _i};
    specimen points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = specimen_random(_i / (2 * PATH_COUNT), &stream);
    }
    const gs_sand *sand = &points[0].sand;
    for (int step = 0; step < STEPS; step++) {
        columns c = {0};
        const int count = POINTS - step % 8;
        const double duration = random_duration(mat_diagonal(1e-3, 0, 0), &stream);
        for (int i = 0; i < count; i++) {
            columns_put(&c, i, &points[i].state, any_increment(&points[i], &stream));
        }
        const gs_sand_batch batch = columns_view(&c, 0, count);
        QUIETLY(gs_sand_update_batch_timed(sand, &control, &batch, duration, NULL));
        for (int i = 0; i < count; i++) {
            points[i].state = columns_state(&c, i);
            QUIETLY(gs_sand_respond(sand, &points[i].state, &points[i].response));
        }
        specimen one = points[step % POINTS];
        const gs_mat f = any_increment(&one, &stream);
        gs_tangent tangent;
        QUIETLY(gs_sand_update_tangent_timed(sand, &control, &f, duration, 0, &one.state,
                                             &one.response, &tangent));
    }
}
END_TEST

START_TEST(sand_with_water_and_gas)
{
    const gs_control control = control_of(_i);
    const bool isothermal = _i >= 2 * PATH_COUNT;
    gs_pore_fluid fluid = {gs_water_preset(), GS_STANDARD_GAS_PRESSURE};
    fluid.water.thermal = isothermal ? GS_ISOTHERMAL : GS_ADIABATIC;
    random_stream stream = {5000ULL + _i};
    specimen points[POINTS];
    gs_moist_state states[POINTS];
    const gs_sand *sand = &points[0].sand;
    for (int i = 0; i < POINTS; i++) {
        points[i] = specimen_random(isothermal ? OTTAWA_RIGID_ISOTHERMAL : OTTAWA_DYNAMIC, &stream);
        const double saturation = random_saturation(&stream);
        QUIETLY(gs_moist_fill(sand, &fluid, &points[i].state, saturation, 0, &states[i], NULL));
    }
    for (int step = 0; step < (isothermal ? 4 : STEPS); step++) {
        columns c = {0};
        const double duration = random_duration(mat_diagonal(1e-3, 0, 0), &stream);
        for (int i = 0; i < POINTS; i++) {
            columns_put_moist(&c, i, &states[i], any_increment(&points[i], &stream));
        }
        const gs_moist_batch batch = columns_view_moist(&c, 0, POINTS, duration);
        QUIETLY(gs_moist_update_batch(sand, &fluid, &control, &batch, NULL));
        gs_moist_response response;
        for (int i = 0; i < POINTS; i++) {
            states[i] = columns_moist_state(&c, i);
            QUIETLY(gs_moist_respond(sand, &fluid, &states[i], &response));
            points[i].state = states[i].mixture.sand;
            points[i].response = response.mixture.sand;
        }
        gs_moist_state one = states[step % POINTS];
        const gs_mat f = any_increment(&points[step % POINTS], &stream);
        gs_tangent tangent;
        QUIETLY(gs_moist_update_tangent(sand, &fluid, &control, &f, duration, &one, &response,
                                        &tangent));
    }
}
END_TEST

START_TEST(initial_stresses)
{
    specimen point = specimen_make(_i, _i == DOGS_BAY ? 0.63 : 0.37, 0.14);
    const double porosity = point.response.porosity;
    QUIETLY(gs_sand_prepare(&point.sand.params, &point.sand, NULL));
    for (int power = -12; power <= 4; power++) {
        const double p = power == -12 ? 0 : pow(10, power);
        const gs_sym stress = {{-p, -0.6 * p, -0.6 * p, power % 2 * 0.1 * p}};
        QUIETLY(
            gs_sand_state_from_stress(&point.sand, porosity, 0.14, &stress, &point.state, NULL));
    }
}
END_TEST

START_TEST(metal_at_rest)
{
    const gs_solid copper = {8960, 124e9, 0.34, 90e6, 292e6, 0.31, 0.025, 1,
                             1.09, 298,   1356, 383,  3940,  1.49, 2};
    gs_solid_points point = {.density = 8960, .temperature = 298};
    volatile double zero = 0;
    const gs_mats gradient = {{{zero}}};
    (void)feclearexcept(FAULTS);
    gs_solid_update(&copper, GS_SOLID_JOHNSON_COOK, &gradient, 1e-8, &point);
    zero = point.stress.c[GS_XY];
    require_quiet(GS_OK, "gs_solid_update");
    ck_assert_double_eq(zero, 0);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("flags");
    TCase *tests = tcase_create("flags");
    tcase_add_loop_test(tests, dry_sand, 0, 2 * PATH_COUNT * VARIANT_COUNT);
    tcase_add_loop_test(tests, sand_with_water_and_gas, 0, 4 * PATH_COUNT);
    tcase_add_loop_test(tests, initial_stresses, 0, VARIANT_COUNT);
    tcase_add_test(tests, metal_at_rest);
    suite_add_tcase(suite, tests);
    return suite;
}
