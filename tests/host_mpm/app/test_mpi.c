/* The program under mpirun, kept to shared memory and the loopback interface. */
#include "program.h"

#include "app/output/h5.h"

#include <signal.h>
#include <stdlib.h>

#define MPIRUN                                                                                     \
    "env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 '" GS_MPIRUN                    \
    "' --oversubscribe "                                                                           \
    "--bind-to none --mca pml ob1 --mca btl self,vader --mca btl_vader_single_copy_mechanism "     \
    "none "                                                                                        \
    "--mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 --mca odls_base_sigkill_timeout 0 "

/* Each rank leaves its process id in a file. */
#define NOTING_ID "sh -c 'echo $$ > rank$OMPI_COMM_WORLD_RANK; exec \"$@\"' sh "

static const char *const problems[] = {
    "--set geometry=axisymmetric", "--set geometry=planar --set bodies.projectile.angle=30deg",
    ("--set geometry=3d --set symmetry=half --set bodies.projectile.angle=30deg "
     "--set grid.cell_size=1.5mm --set grid.growth=1.6")};

static size_t row_bytes; // NOLINT(*-non-const-global-variables): qsort passes no context

static int compare_rows(const void *a, const void *b)
{
    return memcmp(a, b, row_bytes);
}

/* The whole state of every point, from the checkpoint, in an order that no rank affects. */
static double *sorted_points(const char *folder, size_t *bytes)
{
    gs_h5 file;
    gs_h5_open(&file, gs_filename_join(folder, "checkpoint.h5").text);
    gs_h5_array *table = gs_h5_find(&file, "/solver/points", GS_H5_DOUBLE);
    ck_assert_ptr_nonnull(table);
    ck_assert_int_gt(table->rows, 0);
    row_bytes = table->columns * sizeof(double);
    *bytes = table->rows * row_bytes;
    double *rows = malloc(*bytes);
    gs_h5_take(&file, table, rows, table->rows);
    ck_assert(!file.failed);
    qsort(rows, table->rows, row_bytes, compare_rows);
    gs_h5_close(&file);
    return rows;
}

/* As docs/parallel.md promises: the same points, and sums that differ in their last digits. */
static void expect_agreement(const char *folder, int ranks)
{
    ck_assert_double_eq(summary_number(folder, "ranks"), ranks);
    size_t bytes = 0;
    size_t expected_bytes = 0;
    double *points = sorted_points(folder, &bytes);
    double *expected = sorted_points("one", &expected_bytes);
    ck_assert_int_eq(bytes, expected_bytes);
    ck_assert_msg(memcmp(points, expected, bytes) == 0, "the points differ on %d ranks", ranks);
    free(points);
    free(expected);

    const char *const sums[] = {"depth", "speed", "ejected_mass"};
    for (size_t i = 0; i < GS_COUNT_OF(sums); i++) {
        const double alone = summary_number("one", sums[i]);
        ck_assert_double_le(fabs(summary_number(folder, sums[i]) - alone), 1e-12 * fabs(alone));
    }
    ck_assert_double_eq_tol(summary_number(folder, "energy_error"),
                            summary_number("one", "energy_error"), 1e-12);
    ck_assert_double_lt(summary_number(folder, "mass_error"), 1e-12);
}

START_TEST(one_two_and_four_ranks_agree)
{
    expect(0, "1 rank", MPM " run" SMALL "--out one %s", problems[_i]);
    expect(0, "2 ranks of 2 threads", MPIRUN "-n 2 " MPM " run" SMALL "--out two --threads 2 %s",
           problems[_i]);
    expect(0, "4 ranks", MPIRUN "-n 4 " MPM " run" SMALL "--out four %s", problems[_i]);
    ck_assert_int_eq(count_of(output(), "reached"), 1);
    ck_assert_int_eq(count_of(output(), "\033"), 0);
    expect_agreement("two", 2);
    expect_agreement("four", 4);
}
END_TEST

/* One rank alone gets the signal. */
START_TEST(a_run_stopped_on_two_ranks_resumes_on_three)
{
    const char *options = "--set output.history_every=1us --set output.checkpoint_every=3us";
    const pid_t launcher = start("exec " MPIRUN "-n 2 " NOTING_ID MPM " run" SMALL
                                 "--out three --set time.end=50ms %s",
                                 options);
    ck_assert_msg(await_new_file(launcher, "three/checkpoint.h5"), "%s", output());
    char *id = NULL;
    ck_assert_int_eq(gs_text_load("rank1", 100, &id, NULL), GS_OK);
    const pid_t rank = (pid_t)strtol(id, NULL, 10);
    free(id);
    ck_assert_int_gt(rank, 1);
    kill(rank, _i ? SIGTERM : SIGKILL);
    ck_assert_int_ne(finish(launcher), 0);
    ck_assert_int_eq(count_of(output(), "stopped by a signal"), _i);

    double clocks[3] = {0};
    gs_h5 file;
    gs_h5_open(&file, "three/checkpoint.h5");
    gs_h5_read(&file, "/grainshock/clocks", GS_H5_DOUBLE, clocks, 3);
    gs_h5_close(&file);
    const double end = fmax(20e-6, 1e-6 * ceil(1e6 * clocks[0] + 2.0));
    expect(0, "resuming",
           MPIRUN "-n 3 " MPM " run" SMALL "--out three --resume --set time.end=%.6g %s", end,
           options);
    expect(0, NULL, MPM " run" SMALL "--out one --set time.end=%.6g %s", end, options);
    expect_agreement("three", 3);
}
END_TEST

static const struct {
    const char *command;
    int status;
    const char *message;
} failures[] = {
    {"-n 3 " MPM " run" SMALL "--set grid.growth=0", 2, "grid.growth"},
    {"-n 1 " MPM " run" SMALL ": -n 2 " MPM " run missing.yaml", 2, "missing.yaml"},
    {"-n 3 " MPM " run" SMALL "--set numerics.courant=5", 1, "unstable"},
    {"-n 3 sh -c 'mkdir -p a/frames/frame_0001.hdf/x; exec \"$@\"' sh " MPM " run" SMALL "--out a",
     1, "frame_0001.hdf"},
};

START_TEST(an_error_on_any_rank_stops_all_with_one_message)
{
    expect(failures[_i].status, failures[_i].message, MPIRUN "%s", failures[_i].command);
    ck_assert_msg(count_of(output(), "grainshock-mpm: ") == 1, "%s", output());
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("mpi");
    TCase *tests = add_program_case(suite, "mpi");
    tcase_add_loop_test(tests, one_two_and_four_ranks_agree, 0, GS_COUNT_OF(problems));
    tcase_add_loop_test(tests, a_run_stopped_on_two_ranks_resumes_on_three, 0, 2);
    tcase_add_loop_test(tests, an_error_on_any_rank_stops_all_with_one_message, 0,
                        GS_COUNT_OF(failures));
    return suite;
}
