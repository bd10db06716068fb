/* Two of the X-rayed shots, at the shipped settings. */
#include "trial.h"

typedef struct {
    const char *deck, *speed;
    double time[2];
    double measured[2], allowed; /* by Baumgarten et al.; the share by which the model may miss */
    double baseline[2];          /* a regression baseline: our own depths, within 3% */
} shot;

#define EXAMPLE(name) GS_SOURCE_DIR "/host_mpm/examples/" name ".yaml"

static const shot SHOTS[] = {{EXAMPLE("ottawa_dry"),
                              "bodies.projectile.speed=1290",
                              {29e-6, 154e-6},
                              {17.0e-3, 29.0e-3},
                              0.15,
                              {16.0e-3, 31.4e-3}},
                             {EXAMPLE("ottawa_saturated"),
                              "bodies.projectile.speed=1260",
                              {54e-6, 154e-6},
                              {30.5e-3, 45.0e-3},
                              0.1,
                              {27.9e-3, 43.9e-3}}};

START_TEST(a_shipped_shot_stays_in_its_band)
{
    const shot *s = &SHOTS[_i];
    trial t;
    trial_open(&t, s->deck, SETTINGS(s->speed));
    for (int k = 0; k < 2; k++) {
        trial_run(&t, s->time[k]);
        const double depth = -t.bodies[1].centre.c[GS_Z];
        ck_assert_double_eq_tol(depth / s->measured[k], 1.0, s->allowed);
        ck_assert_double_eq_tol(depth / s->baseline[k], 1.0, 0.03);
    }
    ck_assert_double_eq_tol(trial_energy_error(&t), 0.0, 0.03);
    trial_end(&t);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("shipped");
    TCase *cases = tcase_create("shipped");
    tcase_add_loop_test(cases, a_shipped_shot_stays_in_its_band, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}
