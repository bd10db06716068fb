#include "scratch.h"
#include "suite.h"
#include "toolkit/base/lock.h"
#include "toolkit/cli/progress.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

START_TEST(paths_join_as_a_shell_would)
{
    ck_assert(strcmp(gs_filename_join("a", "b").text, "a/b") == 0);
    ck_assert(strcmp(gs_filename_join("a/", "b").text, "a/b") == 0);
    ck_assert(strcmp(gs_filename_join("a", "/b").text, "/b") == 0);
    ck_assert(strcmp(gs_filename_beside("a/deck.yaml", "b").text, "a/b") == 0);
    ck_assert(strcmp(gs_filename_beside("deck.yaml", "b").text, "b") == 0);
    ck_assert(strcmp(gs_filename_stem("a.b/deck.v2.yaml").text, "deck.v2") == 0);
    ck_assert(strcmp(gs_filename_stem("runs/dry/").text, "dry") == 0);
    gs_filename longest = {""};
    memset(longest.text, 'a', sizeof longest.text - 1);
    ck_assert(gs_filename_join(longest.text, "b").text[0] == '\0');
}
END_TEST

START_TEST(a_file_blocks_a_folder)
{
    const gs_filename file = scratch_file("in_the_way", "");
    gs_error error;
    ck_assert_int_eq(gs_make_directories(gs_filename_join(file.text, "a").text, &error), GS_FAILED);
    assert_contains(error.message, "a file is in the way");
    ck_assert_int_eq(gs_write_file(gs_filename_join(file.text, "a").text, "", 0, &error),
                     GS_FAILED);
    assert_contains(error.message, "in_the_way/a: cannot write");
}
END_TEST

START_TEST(a_folder_has_one_writer_at_a_time)
{
    const gs_filename folder = gs_filename_beside(scratch_file("not_a_folder", "").text, "locked");
    ck_assert_int_eq(gs_make_directories(folder.text, NULL), GS_OK);
    gs_lock first = {0};
    gs_lock second = {0};
    gs_error error;
    ck_assert_int_eq(gs_lock_folder(&first, folder.text, &error), GS_OK);
    /* NFS grants the lock only on a file that is open for writing. */
    ck_assert_int_eq(fcntl(first.descriptor, F_GETFL) & O_ACCMODE, O_RDWR);
    ck_assert_int_eq(gs_lock_folder(&second, folder.text, &error), GS_BAD_INPUT);
    assert_contains(error.message, "another run");
    gs_lock_release(&first);
    ck_assert(!gs_file_exists(first.path.text));
    ck_assert_int_eq(gs_lock_folder(&second, folder.text, &error), GS_OK);
    gs_lock_release(&second);
    ck_assert_int_eq(gs_lock_folder(&first, scratch_file("not_a_folder", "").text, &error),
                     GS_FAILED);
}
END_TEST

/* A limit on file size stands in for a full disk. The small write fails only when it is flushed. */
START_TEST(a_failed_write_keeps_the_earlier_file)
{
    static const char bytes[100000] = {0};
    const gs_filename path = scratch_file("kept.txt", "earlier");
    struct rlimit usual;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &usual), 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    gs_error error;
    (void)setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    const gs_status status = gs_write_file(path.text, bytes, _i == 0 ? 200 : sizeof bytes, &error);
    (void)setrlimit(RLIMIT_FSIZE, &usual);

    ck_assert_int_eq(status, GS_FAILED);
    assert_contains(error.message, "kept.txt: cannot write: File too large");
    ck_assert(!gs_file_exists(gs_filename_temporary(path.text).text));
    char *text = file_text(path.text);
    ck_assert_str_eq(text, "earlier");
    free(text);
}
END_TEST

START_TEST(an_abandoned_file_never_appears)
{
    const gs_filename path = scratch_path("abandoned.txt");
    gs_output output;
    ck_assert_int_eq(gs_output_open(&output, path.text, NULL), GS_OK);
    (void)fputs("half", output.stream);
    gs_output_abandon(&output);
    ck_assert(!gs_file_exists(path.text) && !gs_file_exists(output.temporary.text));
}
END_TEST

START_TEST(data_is_found_in_the_source_tree)
{
    gs_filename found;
    gs_error error;
    ck_assert_int_eq(gs_find_data("none", "tests/common/toolkit/data", &found, &error), GS_OK);
    ck_assert_str_eq(found.text, GS_SOURCE_DIR "/tests/common/toolkit/data");
    ck_assert_int_eq(gs_find_data("none", "none", &found, &error), GS_FAILED);
    assert_contains(error.message, "share/grainshock/none");
}
END_TEST

START_TEST(progress_is_plain_lines_or_one_rewritten)
{
    const gs_filename path = scratch_path("progress.txt");
    FILE *stream = fopen(path.text, "w+");
    ck_assert_ptr_nonnull(stream);
    gs_progress_line progress = gs_progress_begin(stream);
    ck_assert(!progress.terminal && gs_progress_due(&progress));
    progress.interval = 1e6;
    gs_progress_show(&progress, 0.25, "t = %d", 1);
    ck_assert(!gs_progress_due(&progress));
    progress.first_at -= 6000.0; /* a quarter in 100 minutes, and half to go */
    gs_progress_show(&progress, 0.5, "t = %d", 2);
    progress.terminal = true;
    gs_progress_show(&progress, -1.0, "fit");
    gs_progress_clear(&progress);
    char text[200] = "";
    rewind(stream);
    ck_assert_uint_gt(fread(text, 1, sizeof text - 1, stream), 0);
    (void)fclose(stream);
    ck_assert_str_eq(text, " 25%  t = 1\n 50%  t = 2  3 h 20 min left\n\rfit\033[K\r\033[K");
    assert_contains(gs_duration_text(59.7).text, "1 min 00 s");
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("files", &tests);
    tcase_add_test(tests, paths_join_as_a_shell_would);
    tcase_add_test(tests, a_file_blocks_a_folder);
    tcase_add_test(tests, a_folder_has_one_writer_at_a_time);
    tcase_add_loop_test(tests, a_failed_write_keeps_the_earlier_file, 0, 2);
    tcase_add_test(tests, an_abandoned_file_never_appears);
    tcase_add_test(tests, data_is_found_in_the_source_tree);
    tcase_add_test(tests, progress_is_plain_lines_or_one_rewritten);
    return suite;
}
