#include "scratch.h"
#include "suite.h"
#include "toolkit/table/csv.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct {
    const char *bytes;
    size_t size;
    const char *expected;
} sample;

static const sample encodings[] = {
    {BYTES("1 \xC2\xB5s\nb"), "1 µs\nb"},
    {BYTES("\xEF\xBB\xBF\x31 \xC2\xB5s\r\nb"), "1 µs\nb"},
    {BYTES("1 \xB5s\rb \x80"), "1 µs\nb €"},
    {BYTES("\xFF\xFE\x31\0 \0\xB5\0s\0\r\0\n\0b\0"), "1 µs\nb"},
    {BYTES("\xFE\xFF\0\x31\0 \0\xB5\0s\0\n\0b"), "1 µs\nb"},
    {BYTES("1\0 \0\xB5\0s\0\n\0b\0"), "1 µs\nb"},
    {BYTES("\0\x31\0 \0\xB5\0s\0\n\0b"), "1 µs\nb"},
    {BYTES("\xFF\xFE\0\0a\0\0\0"), "a"},
    {BYTES("a\r\r\nb\x1A"), "a\nb"},
    {BYTES("key:\xA0value"), "key: value"},
    {BYTES(""), ""},
};

START_TEST(every_encoding_becomes_utf8)
{
    char *text = NULL;
    ck_assert_int_eq(gs_text_decode(encodings[_i].bytes, encodings[_i].size, "f", &text, NULL),
                     GS_OK);
    ck_assert_str_eq(text, encodings[_i].expected);
    free(text);
}
END_TEST

static const sample not_text[] = {
    {BYTES("PK\3\4 and more"), "save the sheet as CSV"},
    {BYTES("a long first line\nb\0c"), "f:2: is not a text file"},
    {BYTES("\xEF\xBB\xBFone\ntwo \xB5s"), "f:2: is not valid UTF-8"},
    {BYTES("\xFF\xFEx\0y"), "not valid UTF-16LE"},
};

START_TEST(other_bytes_are_refused)
{
    char *text = NULL;
    gs_error error;
    ck_assert_int_eq(gs_text_decode(not_text[_i].bytes, not_text[_i].size, "f", &text, &error),
                     GS_BAD_INPUT);
    ck_assert_ptr_null(text);
    assert_contains(error.message, not_text[_i].expected);
}
END_TEST

START_TEST(loading_keeps_to_its_limit)
{
    const gs_filename path = scratch_file("ten.txt", "0123456789");
    char *text = NULL;
    gs_error error;
    ck_assert_int_eq(gs_text_load(path.text, 9, &text, &error), GS_BAD_INPUT);
    assert_contains(error.message, "larger than the limit");
    ck_assert_int_eq(gs_text_load(scratch_path("absent").text, 9, &text, &error), GS_BAD_INPUT);
    assert_contains(error.message, "absent: cannot open");
    ck_assert_int_eq(gs_text_load(GS_SOURCE_DIR, 9, &text, &error), GS_BAD_INPUT);
    assert_contains(error.message, "directory");
    ck_assert_int_eq(gs_text_load(path.text, 10, &text, &error), GS_OK);
    free(text);
}
END_TEST

START_TEST(slips_find_their_word)
{
    static const char *const words[] = {"cell_size", "growth", "top", "porosity", "x"};
    ck_assert_str_eq(gs_nearest_word("cellsize", words, 5), "cell_size");
    ck_assert_str_eq(gs_nearest_word("GROWHT", words, 5), "growth");
    ck_assert_str_eq(gs_nearest_word("initial_porosity", words, 5), "porosity");
    ck_assert_ptr_null(gs_nearest_word("colour", words, 5));
    ck_assert_ptr_null(gs_nearest_word("y", words, 5));
}
END_TEST

static const struct {
    gs_escape escape;
    const char *text, *expected;
} escapes[] = {
    {GS_ESCAPE_HTML, "<b a='1'>&\"µ", "&lt;b a=&#39;1&#39;&gt;&amp;&quot;µ"},
    {GS_ESCAPE_XML, "a\1\xFF", "a\uFFFD\uFFFD"},
    {GS_ESCAPE_CSV, "depth", "depth"},
    {GS_ESCAPE_CSV, "a,\"b\"", "\"a,\"\"b\"\"\""},
    {GS_ESCAPE_CSV, "=1+2", "\"'=1+2\""},
    {GS_ESCAPE_CSV, " @SUM(A1)", "\"' @SUM(A1)\""},
    {GS_ESCAPE_CSV, "-1.5", "-1.5"},
    {GS_ESCAPE_JSON, "a\"\\\n\t", "\"a\\\"\\\\\\n\\u0009\""},
    {GS_ESCAPE_YAML, "-3 µs", "-3 µs"},
    {GS_ESCAPE_YAML, "a: b #c", "\"a: b #c\""},
    {GS_ESCAPE_YAML, "Null", "\"Null\""},
};

START_TEST(names_stay_plain_text)
{
    gs_buffer buffer = {0};
    gs_buffer_add_escaped(&buffer, escapes[_i].escape, escapes[_i].text);
    ck_assert_str_eq(gs_buffer_text(&buffer), escapes[_i].expected);
    gs_buffer_free(&buffer);
}
END_TEST

START_TEST(base64_matches_rfc_4648)
{
    gs_buffer buffer = {0};
    for (size_t size = 4; size <= 6; size++) {
        gs_buffer_add_base64(&buffer, "foobar", size);
        gs_buffer_printf(&buffer, " %zu ", size);
    }
    ck_assert_str_eq(gs_buffer_text(&buffer), "Zm9vYg== 4 Zm9vYmE= 5 Zm9vYmFy 6 ");
    gs_buffer_free(&buffer);
}
END_TEST

START_TEST(numbers_are_short_and_exact)
{
    const double values[] = {0.1, 0.1 + 0.2, 1.0 / 3.0, DBL_MAX, DBL_MIN, -154e-6};
    for (size_t i = 0; i < GS_COUNT_OF(values); i++) {
        ck_assert(strtod(gs_exact(values[i]).text, NULL) == values[i]);
    }
    gs_csv csv = {0};
    gs_csv_header(&csv, (const char *const[]){"time", "a,b", "c"}, 3);
    gs_csv_row(&csv, (const double[]){0.1, NAN, -2e-9}, 3);
    ck_assert_str_eq(gs_buffer_text(&csv.out), "time,\"a,b\",c\n0.1,,-2e-09\n");
    gs_buffer_free(&csv.out);
}
END_TEST

START_TEST(labels_are_cut_between_characters)
{
    const gs_label label = gs_labelf("%94sµ", "");
    ck_assert_uint_eq(strlen(label.text), 94);
    assert_contains(gs_quoted(label.text).text, " ...'");
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("text", &tests);
    tcase_add_loop_test(tests, every_encoding_becomes_utf8, 0, GS_COUNT_OF(encodings));
    tcase_add_loop_test(tests, other_bytes_are_refused, 0, GS_COUNT_OF(not_text));
    tcase_add_test(tests, loading_keeps_to_its_limit);
    tcase_add_test(tests, slips_find_their_word);
    tcase_add_loop_test(tests, names_stay_plain_text, 0, GS_COUNT_OF(escapes));
    tcase_add_test(tests, base64_matches_rfc_4648);
    tcase_add_test(tests, numbers_are_short_and_exact);
    tcase_add_test(tests, labels_are_cut_between_characters);
    return suite;
}
