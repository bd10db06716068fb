/* Runs a harness on each file in the folder that GS_CORPUS names. */
#include "harness.h"
#include "suite.h"
#include "toolkit/base/files.h"

#include <glob.h>

static glob_t corpus;

START_TEST(a_kept_input_breaks_no_promise)
{
    static uint8_t bytes[1 << 16];
    FILE *file = fopen(corpus.gl_pathv[_i], "rb");
    ck_assert_ptr_nonnull(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    ck_assert_uint_lt(size, sizeof bytes);
    ck_assert_int_eq(LLVMFuzzerTestOneInput(bytes, size), 0);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("replay");
    TCase *tests = tcase_create("corpus");
    const char *folder = getenv("GS_CORPUS");
    if (folder != NULL && glob(gs_filename_join(folder, "*").text, 0, NULL, &corpus) == 0) {
        tcase_add_loop_test(tests, a_kept_input_breaks_no_promise, 0, (int)corpus.gl_pathc);
    }
    suite_add_tcase(suite, tests);
    return suite;
}
