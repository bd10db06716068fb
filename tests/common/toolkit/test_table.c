#include "scratch.h"
#include "suite.h"
#include "toolkit/table/table.h"

#include <math.h>

enum { MOST_ROWS = 8 };

static const char *const strain_names[] = {"axial strain", "strain", "eps1", NULL};
static const char *const stress_names[] = {"deviator stress", "q", NULL};

typedef struct {
    size_t count;
    double strain[MOST_ROWS], stress[MOST_ROWS];
} curve;

static gs_status read_column(const gs_table *table, const char *const *names,
                             gs_dimension dimension, double *values, gs_error *error)
{
    const gs_column *column = NULL;
    const gs_status status = gs_table_require(table, names, &column, error);
    const gs_column_request request = {.dimension = dimension};
    return status == GS_OK ? gs_table_values(table, column, &request, values, error) : status;
}

static gs_status read_curve(const char *text, curve *read, gs_error *error)
{
    gs_table table;
    gs_status status = gs_table_parse(text, "t.csv", &table, error);
    ck_assert_uint_le(table.row_count, MOST_ROWS);
    read->count = table.row_count;
    if (status == GS_OK) {
        status = read_column(&table, strain_names, GS_DIM_NONE, read->strain, error);
    }
    if (status == GS_OK) {
        status = read_column(&table, stress_names, GS_DIM_PRESSURE, read->stress, error);
    }
    gs_table_free(&table);
    return status;
}

/* Each holds strains of 0, 1.5 and 3 per cent, and stresses of 0, 250.5 and 1200 kPa. */
static const char *const forms[] = {
    "strain [%],q [kPa]\n0,0\n1.5,250.5\n3,1200\n",
    "STRAIN (%); Q (KPA)\n0;0\n1,5;250,5\n3;1200",
    "strain [-]\tq [mpa]\n0\t0\n0,015\t0,2505\n0,03\t1,2\n",
    "strain [%] q [kPa]\n0 0\n1,5 250,5\n3 1200\n",
    "strain [%]|q [kPa]\n0|0\n1.5|250.5\n3|1200\n",
    "strain [%], q [kPa]\n0, 0\n1.5, 250.5\n3, 1200\n",
    ("eps1   Void ratio   q    eta = q/p \n[%]    [%]   [kPa]  [-]\n\n"
     "0\t   0.9\t0\t  0\n1.5\t0.8\t250.5\t1\n3\t0.7\t1200\t1.2\n"),
    "Test 12 of 2020\n\naxial strain void ratio q\n% - kPa\n0 0.9 0\n1.5 0.8 250.5\n3 0.7 1200\n",
    ("Triaxial test;;\nCell pressure;100;kPa\n;;\nstrain;q;note\n%;kPa;\n"
     "0;0;start\n;;\n1,5;250,5;\n3;1.200;a, b\n;;\nEnd of test;;\n"),
    "sep=,\n\"strain, %\",\"q\n(kPa)\"\n\"0\",\"0\"\n\"1,5\",\"250,5\"\n\"3\",\"1200\"\n",
    "strain [%],q [kPa]\n0,0\n1.5,250.5\n3,\"1,200.0\"\n",
    "strain [%];q [kPa]\n0;0\n1,5;250,5\n3;1\u00A0200\n",
    "Axial_Strain,q_kPa,\n0%,0,\n1.5%,250.5,\n3 %,1200,\n",
    "# A note, of sorts\n# strain [%], q [kPa]\n0,0\n# unloading\n1.5,250.5\n3,1200\n",
    ("#;date;ε₁ / %;Deviator stress, q in kPa\n1;01.02.2024;0;0\n2;01.02.2024;1,5;250,5\n"
     "3;02.02.2024;3;1200\n"),
    ",,\n,strain [%],q [Pa]\n,0,−0\n,1.5E+00,2.505E+05\n,3.0D0,1.2e6\n",
    "strain [%]\tother\tq [kPa]\n0\t\t0\n1.5\t7\t250.5\n3\t\t1200\n",
    "strain [%]\tq [kPa]\n0\t\t0\n1.5\t250.5\n3\t\t1200\n",
    "A title\nt [s]  strain [%]  q [kPa]\n1 0 0\n2\t1.5 250.5\n3 3\t1200\n",
    "strain;q;voltage\n%;kPa\n0;0;1\n1,500;250,500;0,5\n3,000;1200,000;2\n",
    "a;1\nb;2\nc;3\nd;4\ne;5\nf;6\ng;7\nh;8\ni;9\nstrain [%];q [kPa]\n0;0\n1.5;250.5\n3;1200\n",
    "A title\nVoid ratio [-]  strain [%]  q [kPa]\n1 0 0\n1 1.5 250.5\n1 3 1200\n",
    "One\nTwo\nThree\nstrain [%]  q [kPa]\n0,0 0\n1,5 250,5\n3,0 1200\n",
    "strain [%],q [kPa] # as logged\n0,0 # seated\n1.5,250.5\n3,1200\n",
    "strain [%],q [kPa]\n0,0\n#1,900\n1.5,250.5\n3,1200\n",
};

START_TEST(every_form_gives_the_same_curve)
{
    curve read = {0};
    gs_error error = {""};
    ck_assert_msg(read_curve(forms[_i], &read, &error) == GS_OK, "%s", error.message);
    ck_assert_uint_eq(read.count, 3);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_double_eq_tol(read.strain[i], 0.015 * (double)i, 1e-15);
        ck_assert_double_eq_tol(read.stress[i], ((const double[]){0, 250.5e3, 1200e3})[i], 1e-8);
    }
}
END_TEST

#define HEADER "strain [%];q [kPa]\n"

static const char *const doubts[][2] = {
    {"", "t.csv: is empty"},
    {HEADER, "holds no rows of numbers"},
    {"strain,q [kPa]\n0,1\n", "t.csv:1: column 1 ('strain') has no unit"},
    {"strain [%],q [kN]\n0,1\n", "expected a pressure, but 'kN' is the unit of a force"},
    {"strain [%],q [kPs]\n0,1\n", "unknown unit 'kPs'"},
    {"strain [%],q [mPa]\n0,1\n", "write MPa"},
    {"strain [%],p [kPa]\n0,1\n", "no column is named 'deviator stress' or 'q'; the columns are"},
    {"0,1\n1,2\n", "has no header"},
    {"strain [%],q [kPa],q [MPa]\n0,1,2\n", "both column 2 ('q') and column 3 ('q')"},
    {HEADER "0;1,200\n1;2,400\n", "t.csv:2: column 2 ('q'): the comma in 1,200 could mark"},
    {HEADER "0;1.200\n1;2.400\n", "the point in 1.200 could mark"},
    {HEADER "0,5;1.200\n1,5;2.400\n", "the point in 1.200 could mark"},
    {HEADER "0.5;1\n1,5;2\n", "mixes decimal points (0.5 on line 2) and decimal commas"},
    {HEADER "0;1\n1;\n2;3\n", "t.csv:3: column 2 ('q'): expected a number, but found an empty"},
    {HEADER "0;1O\n1;2\n2;3\n", "t.csv:2: column 2 ('q'): expected a number, but found '1O'"},
    {HEADER "0;1\n1;2\n#DIV/0!;3\n", "t.csv:4: column 1"},
    {HEADER "0;1\n1;2\n2\n", "t.csv:4: column 2"},
    {HEADER "0;1\n1;2\n" HEADER "0;1\n", "t.csv:4: column 1"},
    {HEADER "%;MPa\n0;1\n", "its name says 'kPa', but the row of units says 'MPa'"},
    {"strain;q [kPa]\n1%;1\n0.02;2\n", "0.02 has no % sign"},
    {"strain [%],q [kPa]\n0,5,250,5\n1,5,300,5\n", "separate the columns with semicolons"},
    {"strain [%],q [kPa]\n0,0\n1,5,300\n", "t.csv:3: '1,5,300' has 3 values, but line 2 has 2"},
    {"strain q p\n% kPa kPa\n0 1 2\n1 2\n2 3 4\n", "t.csv:4: '1 2' has 2 values"},
    {"strain e q\n% kPa\n0 1 2\n", "t.csv:2: cannot match '% kPa' to the 3 columns"},
    {"strain odd name q\n0 1 2\n", "two spaces between the headings"},
};

START_TEST(doubt_is_a_message_not_a_guess)
{
    curve read;
    gs_error error;
    ck_assert_int_eq(read_curve(doubts[_i][0], &read, &error), GS_BAD_INPUT);
    assert_contains(error.message, doubts[_i][1]);
}
END_TEST

START_TEST(a_file_without_a_header_keeps_its_first_row)
{
    const gs_filename path =
        scratch_file("sieve.csv", "\xEF\xBB\xBF"
                                  "7.5E-05,0\r\n\r\n0.00015,n/a\r\n0.0003,1\r\n");
    gs_table table;
    ck_assert_int_eq(gs_table_load(path.text, &table, NULL), GS_OK);
    ck_assert(table.header_line == 0 && table.column_count == 2 && table.row_count == 3);
    ck_assert(table.lines[1] == 3 && table.columns[0].values[0] == 7.5e-5);
    double values[3];
    gs_column_request request = {.dimension = GS_DIM_LENGTH, .default_unit = ""};
    ck_assert_int_eq(gs_table_values(&table, &table.columns[0], &request, values, NULL), GS_OK);
    ck_assert(values[2] == 3e-4);
    request = (gs_column_request){.dimension = GS_DIM_NONE, .unit = "%", .allow_gaps = true};
    ck_assert_int_eq(gs_table_values(&table, &table.columns[1], &request, values, NULL), GS_OK);
    ck_assert(isnan(values[1]) && values[2] == 0.01);
    gs_table_free(&table);
}
END_TEST

START_TEST(subscripts_are_not_units)
{
    gs_table table;
    ck_assert_int_eq(gs_table_parse("eps_s,Void ratio,q/p,time_s,Vs m/s,% passing,p',p,test\n"
                                    "1,2,3,4,5,6,7,8,OS-10\n",
                                    "t", &table, NULL),
                     GS_OK);
    gs_buffer found = {0};
    for (size_t i = 0; i < table.column_count; i++) {
        gs_buffer_printf(&found, "%s[%s]", table.columns[i].name, table.columns[i].unit);
    }
    ck_assert_str_eq(gs_buffer_text(&found),
                     "eps_s[]Void ratio[]q/p[]time[s]Vs[m/s]% passing[%]p'[]p[]test[]");
    ck_assert_str_eq(table.columns[8].cells[0], "OS-10");
    const gs_column *column = NULL;
    ck_assert_int_eq(gs_table_find(&table, (const char *const[]){"p", NULL}, &column, NULL), GS_OK);
    ck_assert_ptr_eq(column, &table.columns[7]);
    ck_assert_int_eq(gs_table_find(&table, (const char *const[]){"Vs m/s", NULL}, &column, NULL),
                     GS_OK);
    ck_assert_ptr_eq(column, &table.columns[4]);
    gs_buffer_free(&found);
    gs_table_free(&table);
}
END_TEST

START_TEST(limits_are_stated)
{
    gs_buffer text = {0};
    gs_table table;
    gs_error error;
    for (int i = 0; i < GS_TABLE_MAX_COLUMNS; i++) {
        gs_buffer_add(&text, "1;");
    }
    gs_buffer_add(&text, "1");
    ck_assert_int_eq(gs_table_parse(text.data, "t", &table, &error), GS_BAD_INPUT);
    assert_contains(error.message, "limit of 256 columns");
    for (int i = 0; i < GS_TABLE_MAX_LINES; i++) {
        gs_buffer_add(&text, "\n");
    }
    ck_assert_int_eq(gs_table_parse(text.data, "t", &table, &error), GS_BAD_INPUT);
    assert_contains(error.message, "limit of 2000000 lines");
    gs_buffer_free(&text);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("table", &tests);
    tcase_add_loop_test(tests, every_form_gives_the_same_curve, 0, GS_COUNT_OF(forms));
    tcase_add_loop_test(tests, doubt_is_a_message_not_a_guess, 0, GS_COUNT_OF(doubts));
    tcase_add_test(tests, a_file_without_a_header_keeps_its_first_row);
    tcase_add_test(tests, subscripts_are_not_units);
    tcase_add_test(tests, limits_are_stated);
    return suite;
}
