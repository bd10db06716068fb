#include "scratch.h"

gs_filename scratch_path(const char *name)
{
    const gs_filename path = gs_filename_join(GS_BINARY_DIR "/tests/scratch/toolkit", name);
    ck_assert_int_eq(gs_make_directories(gs_filename_beside(path.text, "").text, NULL), GS_OK);
    (void)remove(path.text);
    return path;
}

gs_filename scratch_file(const char *name, const char *contents)
{
    const gs_filename path = scratch_path(name);
    ck_assert_int_eq(gs_write_file(path.text, contents, strlen(contents), NULL), GS_OK);
    return path;
}

char *file_text(const char *path)
{
    char *text = NULL;
    gs_error error = {""};
    ck_assert_msg(gs_text_load(path, (size_t)1 << 26, &text, &error) == GS_OK, "%s", error.message);
    return text;
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "\"%.900s\" lacks \"%s\"", text, part);
}

Suite *suite_with_case(const char *name, TCase **tests)
{
    Suite *suite = suite_create(name);
    *tests = tcase_create(name);
    suite_add_tcase(suite, *tests);
    return suite;
}
