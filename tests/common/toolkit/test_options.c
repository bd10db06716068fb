/* The one parser of command lines. */
#include "suite.h"
#include "toolkit/base/buffer.h"
#include "toolkit/cli/options.h"

#include <string.h>

static const gs_option options[] = {
    {"--out", GS_OPTION_VALUE}, {"--set", GS_OPTION_VALUE}, {"--quiet", GS_OPTION_FLAG}};

/* A command line, and what is made of it: options, then words; or else the message. */
static const char *const lines[][2] = {
    {"test", ""},
    {"test a --out x b", "--out<x> a b "},
    {"test --out=x --quiet a", "--out<x> --quiet<> a "},
    {"test --set a=1 --set=b=-2 --out -x", "--set<a=1> --set<b=-2> --out<-x> "},
    {"test --quiet -- --out -h", "--quiet<> --out -h "},
    {"test --wrong -h", "help"},
    {"test --out --help", "help"},
    {"test --out", "--out needs a value"},
    {"test --out=", "--out needs a value"},
    {"test --out --quiet", "--out needs a value"},
    {"test --quiet=1", "--quiet takes no value"},
    {"test --quie", "unknown option '--quie'; did you mean --quiet?"},
    {"test a -xyz", "unknown option '-xyz'; see --help"},
};

START_TEST(a_line_is_read_or_refused)
{
    gs_label text = gs_labelf("%s", lines[_i][0]);
    char *argv[16] = {NULL};
    int argc = 0;
    for (char *word = strtok(text.text, " "); word; word = strtok(NULL, " ")) {
        argv[argc++] = word;
    }
    gs_command_line line;
    gs_error error;
    gs_buffer found = {0};
    if (gs_command_line_parse(argc, argv, options, GS_COUNT_OF(options), &line, &error) != GS_OK) {
        gs_buffer_add(&found, error.message);
    } else if (line.help) {
        gs_buffer_add(&found, "help");
    } else {
        for (size_t i = 0; i < line.given_count; i++) {
            const gs_given_option *given = &line.given[i];
            gs_buffer_printf(&found, "%s<%s> ", options[given->option].name,
                             given->value ? given->value : "");
        }
        for (const char **word = line.words; *word; word++) {
            gs_buffer_printf(&found, "%s ", *word);
        }
    }
    ck_assert_str_eq(gs_buffer_text(&found), lines[_i][1]);
    gs_buffer_free(&found);
    gs_command_line_free(&line);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("options");
    TCase *tests = tcase_create("options");
    tcase_add_loop_test(tests, a_line_is_read_or_refused, 0, GS_COUNT_OF(lines));
    suite_add_tcase(suite, tests);
    return suite;
}
