/* The program and its results as other tools see them. CTest runs each tool's case apart, and shows
 * it as skipped if CMake did not find the tool. */
#include "program.h"

#include <unistd.h>

START_TEST(vtk_reads_the_frames)
{
    expect(0, NULL, MPM " run" SMALL "--out a %s",
           _i ? "--set geometry=3d --set grid.cell_size=1.5mm --set time.end=2us" : "");
    expect(0, "frames agree", "'" GS_VTK_PYTHON "' '" DATA "/../app/read_frames.py' a");
}
END_TEST

START_TEST(the_slider_works_in_a_browser)
{
    expect(0, NULL, MPM " run" SMALL "--out a --set output.report=true");
    expect(1, NULL, "grep -E '(src|href)=\"[^d#]' a/report.html");
    expect(0, "RESULT: 3 steps, 3 different, 6 pictures each, times 0 s|10 µs|20 µs, played 012",
           "{ cat a/report.html; echo '<script>'; cat '" DATA
           "/../app/move_slider.js'; echo '</script>'; } > page.html && "
           "'" GS_CHROMIUM "' --headless --disable-gpu --disable-quic --no-first-run "
           "--disable-background-networking --disable-component-update --disable-sync "
           "--host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile %s "
           "--dump-dom page.html 2> browser.txt | grep -o '<title>[^<]*'",
           geteuid() == 0 ? "--no-sandbox" : "");
}
END_TEST

START_TEST(a_plain_run_opens_no_socket)
{
    /* LeakSanitizer cannot work under a tracer. */
    expect(0, "reached",
           "ASAN_OPTIONS=detect_leaks=0 '" GS_STRACE
           "' -f -o calls.txt -e trace=%%network,/^rename " MPM " run" SMALL
           "--threads 2 --set time.end=1us --set output.report=true");
    expect(0, NULL, "grep -q 'rename.*history.csv' calls.txt");
    expect(1, NULL, "grep -E '(socket|socketpair|connect|bind)\\(' calls.txt");
}
END_TEST

START_TEST(the_program_gives_its_version)
{
    expect(0, gs_version(), MPM " --version");
    expect(0, "--resume", MPM " run --help");
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("other tools");
    tcase_add_test(add_program_case(suite, "shell"), the_program_gives_its_version);
    tcase_add_loop_test(add_program_case(suite, "vtk"), vtk_reads_the_frames, 0, 2);
    tcase_add_test(add_program_case(suite, "chromium"), the_slider_works_in_a_browser);
    tcase_add_test(add_program_case(suite, "strace"), a_plain_run_opens_no_socket);
    return suite;
}
