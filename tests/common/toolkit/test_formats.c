/* Tables in workbooks and in AGS4 files. */
#include "scratch.h"
#include "suite.h"
#include "toolkit/table/table.h"
#include "workbook.h"

#define SHEET(rows)  "<worksheet><sheetData>" rows "</sheetData></worksheet>"
#define TEXT(text)   "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(text) "<c><v>" text "</v></c>"
#define HEADER       "<row>" TEXT("strain [%]") TEXT("q [kPa]") "</row>"
#define CURVE        SHEET(HEADER "<row>" NUMBER("1.5") NUMBER("1.234") "</row>")

static const char styles[] =
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0\"%\"'/>"
    "<numFmt numFmtId='165' formatCode='[Red]0.000%'/></numFmts>"
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='10'/>"
    "<xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='16'/></cellXfs></styleSheet>";
static const char strings[] = "<sst><si><t>q [kPa]</t></si><si><r><t>str</t></r><r><t>ain</t></r>"
                              "<rPh><t>guide</t></rPh></si></sst>";

/* The last row, as a strain and a stress in SI. */
static gs_status read_last(const void *bytes, size_t size, gs_table_choice choice, double last[2],
                           gs_error *error)
{
    const char *const names[2][2] = {{"strain", NULL}, {"q", NULL}};
    const gs_column_request requests[2] = {{.dimension = GS_DIM_NONE},
                                           {.dimension = GS_DIM_PRESSURE}};
    gs_table table;
    gs_status status = gs_table_decode(bytes, size, "t", &choice, &table, error);
    ck_assert_uint_le(table.row_count, 4);
    for (size_t k = 0; k < 2 && status == GS_OK; k++) {
        const gs_column *column = NULL;
        double values[4] = {0};
        status = gs_table_require(&table, names[k], &column, error);
        if (status == GS_OK) {
            status = gs_table_values(&table, column, &requests[k], values, error);
            last[k] = values[table.row_count - 1];
        }
    }
    gs_table_free(&table);
    return status;
}

static gs_status read_workbook(workbook_parts parts, const char *sheet, double last[2],
                               gs_error *error)
{
    parts.styles = styles;
    parts.strings = strings;
    gs_buffer bytes = zip_workbook(&parts);
    const gs_status status =
        read_last(bytes.data, bytes.length, (gs_table_choice){.sheet = sheet}, last, error);
    gs_buffer_free(&bytes);
    return status;
}

typedef struct {
    const char *first, *second, *sheet;
    const char *message; /* of a refusal */
} workbook_case;

/* clang-format off */
/* Each ends with a strain of 1.5 % and a stress of 1.234 kPa. */
static const workbook_case workbooks[] = {
    {.first = CURVE},
    {.first = SHEET("<row>" TEXT("Notes") "</row>"), .second = CURVE},
    {.first = SHEET("<row>" NUMBER("7") "</row>"), .second = CURVE, .sheet = "second"},
    {.first = SHEET("<row>" NUMBER("7") "</row>"), .second = CURVE, .sheet = "2"},
    {.first = SHEET(HEADER "<row><c s='1'><v>1.4999999999999999E-2</v></c>" NUMBER("1.234") "</row>")},
    {.first = SHEET(HEADER "<row><c s='2'><v>1.5</v></c><c><f>A2-0.266</f><v>1.234</v></c></row>")},
    {.first = SHEET("<row r='2'>" TEXT("A \"title\" | # 1") "</row>"
                    "<row r='5'><c r='C5' t='s'><v>1</v></c><c r='E5' t='s'><v>0</v></c></row>"
                    "<row r='9'><c r='C9' s='3'><v>0.015</v></c><c r='E9'><v>1.234</v></c>"
                    "<c r='G9' t='b'><v>1</v></c><c r='XFD9' s='1'/></row>")},
    {.first = SHEET(HEADER "<row>" TEXT("1,5") NUMBER("1.234") "</row>")},
    {.first = "<x:worksheet><x:sheetData>" HEADER "<x:row><x:c><x:v>1.5</x:v></x:c>" NUMBER("1.234")
              "</x:row></x:sheetData></x:worksheet>"},
};

static const workbook_case doubtful_workbooks[] = {
    {CURVE, CURVE, NULL, "several sheets of numbers; choose one, as in sheet: NAME, from 'First', 'Second'"},
    {CURVE, NULL, "Third", "has no sheet 'Third'"},
    {NULL, NULL, NULL, "no sheet of numbers"},
    {SHEET(HEADER "<row r='7'><c s='4'><v>45413</v></c>" NUMBER("1") "</row>"), NULL, NULL,
     "t[First]:7: column 1 ('strain'): expected a number, but found 'a date'"},
    {SHEET(HEADER "<row>" NUMBER("1") "<c><f>A2</f></c></row>"), NULL, NULL, "a formula"},
    {SHEET(HEADER "<row>" NUMBER("1") "<c t='e'><v>#DIV/0!</v></c></row>"), NULL, NULL, "#DIV/0!"},
    {SHEET(HEADER "<row><c t='s'><v>2</v></c></row>"), NULL, NULL, "no known text"},
    {SHEET("<row r='3'/><row r='2'/>"), NULL, NULL, "out of order"},
    {SHEET("<row r='999999999'/>"), NULL, NULL, "damaged"},
    {SHEET("<row><c r='XFD1'><v>1</v></c></row>"), NULL, NULL, "limit of 256 columns"},
    {"<worksheet><sheetData>" HEADER, NULL, NULL, "damaged"},
    {"<!DOCTYPE a [<!ENTITY b 'c'>]>" CURVE, NULL, NULL, "document type"},
};
/* clang-format on */

START_TEST(workbooks_give_the_numbers_that_they_show)
{
    const workbook_case *book = &workbooks[_i];
    double last[2] = {0};
    gs_error error = {""};
    ck_assert_msg(read_workbook((workbook_parts){.sheets = {book->first, book->second}},
                                book->sheet, last, &error) == GS_OK,
                  "%s", error.message);
    ck_assert_double_eq_tol(last[0], 0.015, 1e-15);
    ck_assert_double_eq_tol(last[1], 1234.0, 1e-9);
}
END_TEST

START_TEST(doubtful_workbooks_are_refused)
{
    const workbook_case *book = &doubtful_workbooks[_i];
    double last[2];
    gs_error error = {""};
    ck_assert_int_eq(read_workbook((workbook_parts){.sheets = {book->first, book->second}},
                                   book->sheet, last, &error),
                     GS_BAD_INPUT);
    assert_contains(error.message, book->message);
}
END_TEST

static const struct {
    const char *repeated;
    int times;
    const char *message;
} floods[] = {{"<a/>                                                            ", 1100000,
               "expands to more"},
              {"<a>", 100, "nested too deeply"},
              {"text", 300000, "longer than 1 MiB"},
              {"<row><c r='IV1'><v>1</v></c></row>", 16000, "limit of 2000000 cells"}};

START_TEST(workbooks_have_limits)
{
    gs_buffer xml = {0};
    gs_buffer_add(&xml, "<worksheet><sheetData>");
    for (int i = 0; i < floods[_i].times; i++) {
        gs_buffer_add(&xml, floods[_i].repeated);
    }
    double last[2];
    gs_error error = {""};
    ck_assert_int_eq(read_workbook((workbook_parts){.sheets = {xml.data}}, "1", last, &error),
                     GS_BAD_INPUT);
    assert_contains(error.message, floods[_i].message);
    gs_buffer_free(&xml);
}
END_TEST

START_TEST(a_workbook_that_is_cut_short_or_changed_is_refused)
{
    gs_buffer bytes = zip_workbook(&(workbook_parts){.sheets = {CURVE}});
    double last[2];
    gs_error error = {""};
    for (size_t size = 4; size < bytes.length; size += 37) {
        ck_assert_int_eq(read_last(bytes.data, size, (gs_table_choice){0}, last, &error),
                         GS_BAD_INPUT);
    }
    for (size_t at = 0; at + 5 < bytes.length; at++) {
        if (memcmp(bytes.data + at, "1.234", 5) == 0) {
            bytes.data[at] = '2';
        }
    }
    ck_assert_int_eq(read_last(bytes.data, bytes.length, (gs_table_choice){0}, last, &error),
                     GS_BAD_INPUT);
    assert_contains(error.message, "damaged");
    gs_buffer_free(&bytes);
}
END_TEST

#define PROJECT "\"GROUP\",\"PROJ\"\r\n\"HEADING\",\"PROJ_ID\"\r\n\"DATA\",\"P, \"\"1\"\"\"\r\n\r\n"
#define OPENING "\"GROUP\",\"TEST\"\n\"HEADING\",\"STRAIN\",\"Q\"\n\"UNIT\",\"%\",\"kPa\"\n"
#define GROUP   OPENING "\"TYPE\",\"1DP\",\"3DP\"\n\"DATA\",\"1.5\",\"1.234\"\n"

/* The text, the group to choose, and the message or NULL. */
static const char *const ags_files[][3] = {
    {GROUP, NULL, NULL},
    {PROJECT GROUP, "test", NULL},
    {GROUP PROJECT, "TEST", NULL},
    {"GROUP;TEST;;\nHEADING;STRAIN;Q;\nUNIT;%;kPa;\n;;;\nDATA;1,5;1,2340;\n", NULL, NULL},
    {"Group,strain [%],q [kPa]\n1,1.5,1.234\n", NULL, NULL},
    {PROJECT GROUP, NULL, "choose a group, as in group: NAME, from 'PROJ', 'TEST'"},
    {PROJECT GROUP, "GRAT", "no group 'GRAT'"},
    {GROUP GROUP, "TEST", "t:6: the AGS group TEST comes a second time"},
    {OPENING, NULL, "no DATA line"},
    {GROUP "\"DATA\",\"2\"\n", NULL, "t:6: is not valid AGS4: the line has 1 fields"},
    {GROUP "\"DATA\",\"2\",\"3\",\"4\"\n", NULL, "has 3 fields"},
    {GROUP "\"DATA\",\"2\",\"3", NULL, "t:6: column 2"},
    {GROUP "\"DAT\",\"2\",\"3\"\n", NULL, "a line starts with"},
    {GROUP "\"UNIT\",\"%\",\"MPa\"\n", NULL, "one UNIT line"},
    {"\"GROUP\",\"TEST\"\n\"DATA\",\"1\"\n", NULL, "HEADING line must come first"},
    {"\"**PROJ\"\n\"*PROJ_ID\"\n\"1\"\n", NULL, "AGS 3"},
    {"strain [%],q [kPa]\n1,2\n", "TEST", "is no AGS4 file"}};

START_TEST(an_ags_file_gives_its_group_or_a_reason)
{
    const char *const *file = ags_files[_i];
    double last[2] = {0};
    gs_error error = {""};
    const gs_status status =
        read_last(file[0], strlen(file[0]), (gs_table_choice){.group = file[1]}, last, &error);
    ck_assert_msg(status == (file[2] ? GS_BAD_INPUT : GS_OK), "%s", error.message);
    if (file[2]) {
        assert_contains(error.message, file[2]);
    } else {
        ck_assert_double_eq_tol(last[0], 0.015, 1e-15);
        ck_assert_double_eq_tol(last[1], 1234.0, 1e-9);
    }
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("formats", &tests);
    tcase_add_loop_test(tests, workbooks_give_the_numbers_that_they_show, 0,
                        GS_COUNT_OF(workbooks));
    tcase_add_loop_test(tests, doubtful_workbooks_are_refused, 0, GS_COUNT_OF(doubtful_workbooks));
    tcase_add_loop_test(tests, workbooks_have_limits, 0, GS_COUNT_OF(floods));
    tcase_add_test(tests, a_workbook_that_is_cut_short_or_changed_is_refused);
    tcase_add_loop_test(tests, an_ags_file_gives_its_group_or_a_reason, 0, GS_COUNT_OF(ags_files));
    return suite;
}
