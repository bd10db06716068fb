/* What must hold on any path, tried on seeded random ones. GS_TEST_SEEDS sets how many. */
#include "oracle.h"
#include "specimen.h"
#include "suite.h"
#include "walk.h"

#include <math.h>
#include <stdio.h>

enum { STEPS = 60, MAX_HALVINGS = 12 };

/* D, which is as good as infinite in no time. */
static gs_mat rate_of(gs_mat f, double duration)
{
    gs_sym log_stretch = {{1, -1}};
    gs_mat rotation;
    if (duration > 0) {
        (void)gs_polar_decompose(&f, &log_stretch, &rotation);
    }
    return mat_scaled(mat_of(log_stretch), duration > 0 ? 1 / duration : 1e30);
}

static void check_against_oracle(const specimen *point, gs_mat f, const walk_log *log)
{
    const gs_sand_response *got = &point->response;
    const gs_sand_response want =
        oracle_sand(&point->sand.params, &point->state, rate_of(f, point->duration));
    require_small(sym_error(got->stress, want.stress, 1), 1e-5, log, "stress is not the state's");
    require_small(got->porosity - want.porosity, 1e-7, log, "porosity");
    require_small(got->inelastic_porosity - want.inelastic_porosity, 1e-9, log, "phi_p");
    require_small(got->temperature / want.temperature - 1, 1e-5, log, "temperature");
    require_small(got->stored_energy - want.stored_energy, 1e-5 * (1 + fabs(want.stored_energy)),
                  log, "stored energy");
    require_small(got->wave_speed - want.wave_speed, 1e-4 * (1 + want.wave_speed), log, "waves");
    require(want.yield <= point->control.yield_tolerance + 1e-6, log, "outside the yield surface",
            want.yield);
    require(got->yield <= point->control.yield_tolerance, log, "y", got->yield);
}

/* With rigid grains, heat is the work that was not stored. It cannot be negative, and it is at
 * least the dissipation, since separation makes heat too. Both hold to the accuracy of the work. */
static void check_heat(const specimen *before, const specimen *after, const walk_log *log)
{
    const double stored_before = before->response.stored_energy;
    const double stored_after = after->response.stored_energy;
    const double heat = after->state.energy - before->state.energy - stored_after + stored_before;
    const double slack =
        sqrt(after->control.tolerance) * (2 * fabs(heat) + stored_before + stored_after + 1);
    require(heat >= -slack, log, "negative heat", heat);
    require(after->response.dissipation <= heat + slack, log, "more dissipation than heat",
            after->response.dissipation);
}

static void check_increment(const specimen *before, const specimen *after, gs_mat f,
                            const walk_log *log)
{
    const double breakage = after->state.breakage;
    require(isfinite(after->state.energy), log, "energy", after->state.energy);
    require(breakage >= before->state.breakage && breakage < 1, log, "breakage", breakage);
    require(after->response.dissipation >= 0 && isfinite(after->response.dissipation), log,
            "dissipation", after->response.dissipation);
    require_small(after->state.density * mat_det(f) / before->state.density - 1, 1e-10, log,
                  "mass");
    check_against_oracle(after, f, log);
    if (after->sand.params.grains == GS_INCOMPRESSIBLE) {
        check_heat(before, after, log);
    }
}

/* As a host would: an increment that is refused is tried again in more and more pieces. */
static void advance(specimen *point, gs_mat a, walk_log *log)
{
    double left = 1;
    int halvings = 0;
    const double duration = point->duration;
    while (left > 0) {
        const specimen before = *point;
        const double share = ldexp(1, -halvings);
        const gs_mat f = mat_exp(mat_scaled(a, share));
        point->duration = share * duration;
        const gs_status status = specimen_update(point, f);
        if (status == GS_OK) {
            check_increment(&before, point, f, log);
            left -= share;
            continue;
        }
        require(status == GS_RETRY_SMALLER && halvings < MAX_HALVINGS, log, "refused", status);
        require(same_state(&before.state, &point->state), log, "a refusal changed the state", 0);
        log->retries += halvings == 0;
        halvings++;
    }
}

static void walk(sand_variant variant, gs_control control, walk_log *log)
{
    random_stream stream = {1000003ULL * log->seed + variant};
    specimen point = specimen_random(variant, &stream);
    point.control = control;
    for (log->step = 0; log->step < STEPS; log->step++) {
        const gs_mat a = specimen_random_strain(&point, &stream);
        point.duration = variant >= OTTAWA_DYNAMIC ? random_duration(a, &stream) : INFINITY;
        advance(&point, a, log);
        log->increments++;
        log->stressed += specimen_pressure(&point) > 0;
        log->flowed += point.response.dissipation > 0;
        log->top_pressure = fmax(log->top_pressure, specimen_pressure(&point));
    }
}

START_TEST(random_paths_stay_admissible)
{
    const bool accurate = _i < VARIANT_COUNT;
    walk_log log = {0};
    for (log.seed = first_seed(); log.seed < first_seed() + seed_count(); log.seed++) {
        walk(_i % VARIANT_COUNT, accurate ? gs_control_accurate() : gs_control_explicit(), &log);
    }
    printf("variant %d, %s: %ld increments, %ld stressed, %ld flowed, %ld refused, up to %.2g Pa\n",
           _i % VARIANT_COUNT, accurate ? "accurate" : "explicit", log.increments, log.stressed,
           log.flowed, log.retries, log.top_pressure);
    (void)fflush(stdout);
    ck_assert_int_gt(log.stressed, log.increments / 4);
    ck_assert_int_gt(log.flowed, log.increments / 10);
    ck_assert_int_le(log.retries, log.increments / 100);
}
END_TEST

/* At a hundredth of a pascal, the last bit of the energy moves y by more than its tolerance. */
START_TEST(the_faintest_stresses_stay_admissible)
{
    walk_log log = {0};
    for (log.seed = 1; log.seed <= 2000; log.seed++) {
        random_stream stream = {3000017ULL * log.seed};
        specimen point = specimen_random(OTTAWA, &stream);
        for (log.step = 0; log.step < 3; log.step++) {
            const double size = random_log_between(&stream, 1e-8, 1e-4);
            const gs_mat shear = mat_deviator(random_direction(&stream));
            const double squeeze = random_log_between(&stream, 1e-10, 1e-7);
            advance(&point, mat_sum(mat_scaled(shear, size), -squeeze, mat_identity()), &log);
        }
    }
}
END_TEST

/* Steps so large that each trial overshoots the surface far, though the flow is steady. */
START_TEST(steady_compaction_in_large_steps_dissipates_its_heat)
{
    specimen point = specimen_make(DOGS_BAY, 0.88, 0.08);
    point.control = gs_control_explicit();
    const double start = point.state.energy;
    specimen_strain(&point, mat_diagonal(-0.06, -0.05, -0.04), 1);
    const double heat = point.state.energy - start - point.response.stored_energy;
    ck_assert_double_eq_tol(point.response.dissipation / heat, 1, 0.02);
}
END_TEST

/* The work per mass of F <- exp(a) F, by the trapezoidal rule on the returned stresses. */
static double work_along(specimen *point, gs_mat a, int increments)
{
    double work = 0;
    for (int k = 0; k < increments; k++) {
        work += mat_dot(mat_of(point->response.stress), a) / point->state.density;
        specimen_strain(point, mat_scaled(a, 1.0 / increments), 1);
        work += mat_dot(mat_of(point->response.stress), a) / point->state.density;
    }
    return work / (2 * increments);
}

/* Three stretches on different axes, then whatever undoes them, so that no leg is retraced. The
 * sand is first crushed and partly unloaded, so that its grains carry a share of the stress. */
START_TEST(a_closed_elastic_cycle_does_no_work)
{
    const sand_variant variant = _i % VARIANT_COUNT;
    random_stream stream = {77ULL + _i};
    specimen point = specimen_make(variant, variant == DOGS_BAY ? 0.63 : 0.37, 0.14);
    specimen_strain(&point, mat_diagonal(-0.08, -0.08, -0.08), 50);
    const double size = -point.state.elastic.c[GS_XX] / 2;
    specimen_strain(&point, mat_scaled(mat_identity(), 0.4 * size), 10);
    if (_i >= VARIANT_COUNT) {
        point.control = gs_control_explicit();
    }
    const specimen start = point;

    gs_mat inverse = mat_identity();
    double work = 0;
    double exchanged = 0;
    for (int leg = 0; leg < 3; leg++) {
        const gs_mat a = mat_scaled(mat_of(sym_of(random_direction(&stream))), 0.1 * size);
        const double leg_work = work_along(&point, a, 100);
        work += leg_work;
        exchanged += fabs(leg_work);
        inverse = mat_product(inverse, mat_exp(mat_scaled(a, -1)));
    }
    gs_sym log_stretch;
    gs_mat rotation;
    ck_assert_int_eq(gs_polar_decompose(&inverse, &log_stretch, &rotation), GS_OK);
    ck_assert_int_eq(specimen_update(&point, rotation), GS_OK);
    work += work_along(&point, mat_of(log_stretch), 100);

    ck_assert_int_eq(point.counters.plastic, start.counters.plastic);
    ck_assert_double_lt(fabs(work), 1e-5 * exchanged);
    ck_assert_double_lt(fabs(point.state.energy - start.state.energy), 1e-5 * exchanged);
    ck_assert_double_lt(sym_error(point.response.stress, start.response.stress, 1), 1e-7);
}
END_TEST

/* Rigid grains have no thermal pressure, so work is either stored or dissipated. */
START_TEST(work_is_stored_or_dissipated)
{
    random_stream stream = {500ULL + _i};
    specimen point = specimen_make(OTTAWA_RIGID, 0.37, 0.14);
    const double first_energy = point.state.energy;
    double work = 0;
    double dissipated = 0;
    for (int leg = 0; leg < 4; leg++) {
        const gs_mat a =
            mat_sum(mat_diagonal(-1e-4, -1e-4, -1e-4), 3e-4, random_direction(&stream));
        for (int k = 0; k < 200; k++) {
            work += work_along(&point, a, 1);
            dissipated += point.response.dissipation;
        }
    }
    ck_assert_double_gt(dissipated, work / 4);
    ck_assert_double_eq_tol((point.state.energy - first_energy) / work, 1, 1e-3);
    ck_assert_double_eq_tol((point.response.stored_energy + dissipated) / work, 1, 5e-3);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("properties");
    TCase *tests = tcase_create("properties");
    tcase_add_loop_test(tests, random_paths_stay_admissible, 0, VARIANT_COUNT);
    tcase_add_test(tests, the_faintest_stresses_stay_admissible);
    tcase_add_test(tests, steady_compaction_in_large_steps_dissipates_its_heat);
    TCase *quick = tcase_create("explicit");
    tcase_add_loop_test(quick, random_paths_stay_admissible, VARIANT_COUNT, 2 * VARIANT_COUNT);
    suite_add_tcase(suite, quick);
    tcase_add_loop_test(tests, a_closed_elastic_cycle_does_no_work, 0, 2 * VARIANT_COUNT);
    tcase_add_loop_test(tests, work_is_stored_or_dissipated, 0, 4);
    suite_add_tcase(suite, tests);
    return suite;
}
