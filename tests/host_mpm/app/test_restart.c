/* Nothing is lost: kills, signals, full disks, damaged checkpoints and unstable runs. */
#include "program.h"

#include "app/output/checkpoint.h"
#include "app/output/h5.h"

#include <signal.h>

#define RUN_A MPM " run" SMALL "--out a "
#define RUN_B MPM " run" SMALL "--out b "

static void expect_same_results(void)
{
    expect(0, NULL,
           "for file in history.csv bodies.csv gauges.csv crater.csv run.xdmf; do "
           "cmp a/$file b/$file || exit; done; ls -A a a/* | cut -c 2- > listed; "
           "ls -A b b/* | cut -c 2- | diff - listed");
    ck_assert_double_eq(summary_number("a", "point_steps"), summary_number("b", "point_steps"));
}

START_TEST(a_run_killed_at_arbitrary_moments_resumes_to_the_same_history)
{
    const char *options = "--set time.end=60us --set output.frame_every=5us";
    expect(0, NULL, RUN_A "%s", options);
    unsigned long long seed = 5 + _i;
    int kills = 0;
    int resumes = 0;
    for (int status = -1; status != 0;) {
        const pid_t process =
            start("exec " RUN_B "%s --resume --set output.checkpoint_every=1.7us", options);
        /* Two kills in three come after a new checkpoint, so that the run gets on. */
        await_new_file(process, kills % 3 == 0 ? "b/resolved.yaml" : "b/checkpoint.h5");
        sleep_seconds(draw(&seed, 0.0, 0.02));
        kill(process, SIGKILL);
        status = finish(process);
        ck_assert_msg(status == 0 || status == 128 + SIGKILL, "%s", output());
        resumes += count_of(output(), "resuming");
        if (++kills == 25) {
            expect(0, NULL, RUN_B "%s --resume", options);
            break;
        }
    }
    ck_assert_int_ge(resumes, 1);
    expect_same_results();
}
END_TEST

START_TEST(a_signal_checkpoints_and_stops)
{
    const int signals[] = {SIGINT, SIGTERM, SIGUSR1};
    const pid_t process = start("exec " RUN_B "--set time.end=50ms --set output.history_every=1us");
    ck_assert(await_new_file(process, "b/history.csv"));
    expect(2, "another run", RUN_B "--resume");
    kill(process, signals[_i]);
    ck_assert_int_eq(finish(process), 1);
    expect(0, "interrupted", "grep status b/summary.json");

    const double end = 1e-6 * ceil(1e6 * summary_number("b", "time") + 2.0);
    const char *options = "--set output.history_every=1us --set time.end=";
    expect(0, "resuming", RUN_B "--resume %s%.6g", options, end);
    expect(0, NULL, RUN_A "%s%.6g", options, end);
    expect_same_results();
}
END_TEST

START_TEST(the_wall_clock_also_brings_a_checkpoint)
{
    const pid_t process =
        start("exec " RUN_A "--set time.end=50ms --set output.checkpoint_wall_time=10ms");
    ck_assert(await_new_file(process, "a/checkpoint.h5"));
    kill(process, SIGKILL);
    ck_assert_int_eq(finish(process), 128 + SIGKILL);
    expect(2, "beyond time.end", RUN_A "--resume --set time.end=1e-12");
}
END_TEST

START_TEST(a_finished_run_goes_on_to_a_later_end)
{
    expect(0, NULL, RUN_A "--set time.end=30us");
    expect(0, "starting from time zero", RUN_B "--resume");
    expect(0, "resuming from the checkpoint at 20 µs", RUN_B "--resume --set time.end=30us");
    expect_same_results();
    expect(0, "resuming", RUN_B "--resume --set time.end=30us");
    expect_same_results();
    expect(2, "beyond time.end", RUN_B "--resume");
}
END_TEST

START_TEST(results_are_replaced_only_when_asked)
{
    expect(0, NULL, RUN_A "&& echo mine > a/frames/notes.txt && cp -r a before");
    expect(2, "--overwrite", RUN_A);
    expect(2, "bodies.target.material.porosity: 0.37",
           RUN_A "--resume --set bodies.target.material.porosity=0.4");
    expect(0, NULL, "diff -r a before && rm a/checkpoint.h5 before/checkpoint.h5");
    expect(2, "another deck", RUN_A "--resume --set grid.growth=1.1");
    expect(2, "would not replace", RUN_A "--resume --set time.end=2us");
    expect(0, NULL, "diff -r a before");

    expect(0, NULL, RUN_A "--overwrite --set time.end=2us --set gauges=null");
    ck_assert(!gs_file_exists("a/frames/frame_0002.hdf") && !gs_file_exists("a/gauges.csv"));
    ck_assert(gs_file_exists("a/frames/notes.txt"));
}
END_TEST

START_TEST(a_damaged_checkpoint_is_refused_and_nothing_changes)
{
    const char *const damage[] = {
        "truncate -s 100000 a/checkpoint.h5", ": > a/checkpoint.h5",
        "cp a/frames/frame_0000.hdf a/checkpoint.h5",
        "printf 12345678 | dd of=a/checkpoint.h5 bs=1 seek=200000 conv=notrunc",
        "printf 12345678 | dd of=a/checkpoint.h5 bs=1 seek=100 conv=notrunc"};
    expect(0, NULL, RUN_A "--set time.end=2us && %s && cp -r a before", damage[_i]);
    expect(2, "a/checkpoint.h5 is damaged", RUN_A "--resume");
    ck_assert_int_eq(count_of(output(), "\n"), 1);
    expect(0, NULL, "diff -r a before");
}
END_TEST

/* The restored state must give the row that was written just before it was stored. */
START_TEST(a_version_1_checkpoint_opens_whole)
{
    const char *geometry = _i ? "3d" : "axisymmetric";
    const gs_label setting = gs_labelf("geometry=%s", geometry);
    expect(0, NULL, "mkdir a && cp '" DATA "/version1/%s.h5' a/checkpoint.h5", geometry);
    gs_deck deck;
    gs_results results = {.deck = &deck, .folder = {"a"}};
    gs_solver *solver = NULL;
    gs_error error = {""};
    const bool opened =
        gs_deck_load(DATA "/version1/deck.yaml", (const char *[]){setting.text, NULL}, &deck,
                     &error) == GS_OK &&
        gs_checkpoint_load(&results, &deck, &solver, &error) == GS_OK &&
        gs_results_record(&results, solver, &error) == GS_OK;
    ck_assert_msg(opened, "%s", error.message);
    for (gs_log_kind kind = GS_HISTORY; kind <= GS_GAUGES; kind++) {
        const gs_log *log = &results.logs[kind];
        ck_assert_int_eq(log->rows, 6);
        ck_assert_double_eq(gs_log_first(log, "time"), 0.0);
        const double *stored = gs_log_column(log, "time") + 4 * log->columns;
        /* The strain rate belongs to a step and not to a state, and newer columns were not stored.
         */
        const double *rate = gs_log_column(log, "max_strain_rate");
        const size_t columns[] = {[GS_HISTORY] =
                                      rate ? (size_t)(rate - gs_log_column(log, "time")) : 0,
                                  [GS_BODIES] = 1 + 7 * (size_t)deck.problem.body_count,
                                  [GS_GAUGES] = log->columns};
        for (size_t c = 0; c < columns[kind]; c++) {
            const double restored = stored[c + log->columns];
            ck_assert_msg(fabs(restored - stored[c]) <= 1e-9 * fabs(stored[c]) + 1e-15,
                          "%s, column %zu: %g became %g", gs_log_name(kind), c, stored[c],
                          restored);
        }
    }
    ck_assert_int_eq(deck.problem.numerics.contact, GS_CONTACT_NODAL);
    gs_solver_destroy(solver);
    gs_results_free(&results);
    gs_deck_free(&deck);
    expect(2, "numerics.contact: nodal",
           MPM " run '" DATA
               "/version1/deck.yaml' --out a --resume --set numerics.contact=surface --set %s",
           setting.text);
    expect(0, "resuming from the checkpoint at 4 µs",
           MPM " run '" DATA "/version1/deck.yaml' --out a --resume --set time.end=6us --set %s",
           setting.text);
}
END_TEST

START_TEST(a_newer_checkpoint_is_refused)
{
    ck_assert_int_eq(gs_make_directories("a", NULL), GS_OK);
    gs_h5 file;
    gs_h5_create(&file, "a/checkpoint.h5", GS_H5_CHECKED);
    gs_h5_write(&file, "/grainshock/checkpoint_version", GS_H5_INT32, (int32_t[]){999, 1}, 2, 1);
    ck_assert_int_eq(gs_h5_commit(&file, GS_OK, NULL), GS_OK);
    expect(2, "from a newer Grainshock", RUN_A "--resume");
}
END_TEST

/* A limit on file size fails a write just as a full disk does. The smaller stops a frame, and the
 * larger only the checkpoint. */
START_TEST(a_full_disk_leaves_earlier_files_whole)
{
    expect(0, NULL, RUN_A "--set time.end=30us && " RUN_B "&& cp b/checkpoint.h5 before.h5");
    expect(1,
           _i ? "b/checkpoint.h5: cannot write: File too large"
              : "b/frames/frame_0003.hdf: cannot write: File too large",
           "ulimit -f %d; " RUN_B "--resume --set time.end=30us", _i ? 900 : 100);
    expect(0, NULL, "cmp b/checkpoint.h5 before.h5");
    expect(0, "resuming", RUN_B "--resume --set time.end=30us");
    expect_same_results();
}
END_TEST

START_TEST(an_unstable_run_says_where_and_keeps_its_checkpoint)
{
    expect(0, NULL, RUN_A "--set time.end=2us && cp a/checkpoint.h5 before.h5");
    expect(1, "unstable", RUN_A "--resume --set numerics.courant=5 --set output.report=true");
    expect(0, "unstable", "grep status a/summary.json");
    ck_assert_double_lt(summary_number("a", "time"), 20e-6);
    gs_log frames = load_log("a/crater.csv");
    ck_assert_double_eq(gs_log_last(&frames, "time"), summary_number("a", "time"));
    ck_assert(gs_file_exists(gs_labelf("a/frames/frame_%04zu.hdf", frames.rows - 1).text));
    gs_log_free(&frames);
    expect(0, NULL, "grep -q 'did not finish' a/report.html && cmp a/checkpoint.h5 before.h5");
    expect(0, "resuming from the checkpoint at 2 µs", RUN_A "--resume");
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("restart");
    TCase *tests = add_program_case(suite, "restart");
    tcase_add_loop_test(tests, a_run_killed_at_arbitrary_moments_resumes_to_the_same_history, 0, 2);
    tcase_add_loop_test(tests, a_signal_checkpoints_and_stops, 0, 3);
    tcase_add_test(tests, the_wall_clock_also_brings_a_checkpoint);
    tcase_add_test(tests, a_finished_run_goes_on_to_a_later_end);
    tcase_add_test(tests, results_are_replaced_only_when_asked);
    tcase_add_loop_test(tests, a_damaged_checkpoint_is_refused_and_nothing_changes, 0, 5);
    tcase_add_loop_test(tests, a_version_1_checkpoint_opens_whole, 0, 2);
    tcase_add_test(tests, a_newer_checkpoint_is_refused);
    tcase_add_loop_test(tests, a_full_disk_leaves_earlier_files_whole, 0, 2);
    tcase_add_test(tests, an_unstable_run_says_where_and_keeps_its_checkpoint);
    return suite;
}
