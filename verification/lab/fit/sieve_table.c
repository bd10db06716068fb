#include "sieve_table.h"

#include "channels.h"
#include "source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FEWEST_SIEVES = 3 };

static const gs_channel_wish wishes[] = {{GS_CHANNEL_SIZE, GS_NO_CHANNEL},
                                         {GS_CHANNEL_PASSING, GS_NO_CHANNEL},
                                         {GS_NO_CHANNEL, GS_NO_CHANNEL}};
static const gs_file_form form = {
    .wishes = wishes, .ags_group = "GRAT", .rows = GS_ROWS_OF_ONE_TEST};

/* ---- The names of sieves. Each function gives the opening in mm, or NaN. */

/* ASTM E11 */
static double opening_of_number(double number)
{
    static const double sieves[][2] = {
        {3.5, 5.6},   {4, 4.75},    {5, 4.0},     {6, 3.35},    {7, 2.8},     {8, 2.36},
        {10, 2.0},    {12, 1.7},    {14, 1.4},    {16, 1.18},   {18, 1.0},    {20, 0.85},
        {25, 0.71},   {30, 0.6},    {35, 0.5},    {40, 0.425},  {45, 0.355},  {50, 0.3},
        {60, 0.25},   {70, 0.212},  {80, 0.18},   {100, 0.15},  {120, 0.125}, {140, 0.106},
        {170, 0.09},  {200, 0.075}, {230, 0.063}, {270, 0.053}, {325, 0.045}, {400, 0.038},
        {450, 0.032}, {500, 0.025}, {635, 0.02}};
    for (size_t i = 0; i < GS_COUNT_OF(sieves); i++) {
        if (sieves[i][0] == number) {
            return sieves[i][1];
        }
    }
    return NAN;
}

/* Step over any of the words, in either case, and the spaces and dots around them. */
static bool skip_words(const char **text, const char *const *words)
{
    bool any = false;
    for (const char *const *word = words; *word != NULL;) {
        *text += strspn(*text, " _");
        if (strncasecmp(*text, *word, strlen(*word)) == 0) {
            *text += strlen(*word);
            any = true;
            word = words;
        } else {
            word++;
        }
    }
    return any;
}

static double take_number(const char **text)
{
    double number = NAN;
    const char point = strchr(*text, ',') != NULL ? ',' : '.';
    *text += isdigit((unsigned char)**text) || **text == point
                 ? gs_scan_number(*text, point, 0, &number)
                 : 0;
    return number;
}

/* "#40", "No. 40", "40 mesh", "P40", "3/8 in", "1 1/2"", "0.425 mm" or "pan". */
static double opening_of_name(const char *text)
{
    if (gs_same_name(text, "pan")) {
        return 0.0;
    }
    bool numbered = skip_words(&text, (const char *const[]){"#", "no.", "no", "p", "mesh", NULL});
    double number = take_number(&text);
    const char *fraction = text + strspn(text, " -");
    const double numerator = *text == '/' ? number : take_number(&fraction);
    if (*fraction == '/' && isfinite(numerator)) {
        number = *text == '/' ? 0.0 : number;
        text = fraction + 1;
        number += numerator / take_number(&text);
    }
    numbered = skip_words(&text, (const char *const[]){"mesh", NULL}) || numbered;
    if (numbered && (*text == '\0' || *text == '(')) {
        return opening_of_number(number);
    }
    gs_unit unit;
    const bool inches =
        strcmp(text, "\"") == 0 || strcmp(text, "″") == 0 || strcmp(text, "in.") == 0;
    return gs_unit_parse(inches ? "in" : text, &unit, NULL) == GS_OK &&
                   gs_same_dimension(unit.dimension, GS_DIM_LENGTH)
               ? 1e3 * gs_unit_to_si(&unit, number)
               : (double)NAN;
}

/* ---- A sieve to a row */

static bool numbers_sieves(const gs_table *table, const gs_column *column)
{
    static const char *const names[] = {
        "sieve",      "sieve no", "sieve number", "us sieve", "us sieve no", "us standard sieve",
        "astm sieve", "mesh",     "mesh no",      NULL};
    const gs_column *found = NULL;
    return column->unit[0] == '\0' && gs_table_find(table, names, &found, NULL) == GS_OK &&
           found == column;
}

/* Turn a column of sieves' names into one of openings. What is no sieve stays text, and is refused
 * with its line if the column is used. */
static void translate(const gs_table *table, gs_column *column)
{
    size_t named = 0;
    size_t plain = 0;
    size_t standard = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        named += opening_of_name(column->cells[row]) > 0.0;
        plain += !isnan(column->values[row]) ? 1U : 0U;
        standard += opening_of_number(column->values[row]) > 0.0;
    }
    const bool numbered = plain > 0 && standard == plain && numbers_sieves(table, column);
    const bool translated = numbered || (named > 0 && plain == 0);
    for (size_t row = 0; row < table->row_count; row++) {
        const double opening = opening_of_name(column->cells[row]);
        if (translated || opening == 0.0) {
            column->values[row] =
                isfinite(opening) ? opening : opening_of_number(column->values[row]);
        }
    }
    column->unit = translated ? "mm" : column->unit;
}

/* ---- A sample to a row */

/* What a column says: what passes one size, or the size that one share passes, as D50 does. */
typedef struct {
    double size, passing; /* [m] and a fraction; NaN for the one that the cells give */
} grading_point;

static bool is_sieve(grading_point point)
{
    return point.size > 0.0 || point.passing > 0.0;
}

static bool is_length(const char *text)
{
    gs_unit unit;
    return gs_unit_parse(text, &unit, NULL) == GS_OK &&
           gs_same_dimension(unit.dimension, GS_DIM_LENGTH);
}

static grading_point point_of(const gs_column *column)
{
    static const char *const words[] = {"%",    "percent", "passing", "finer",
                                        "than", "sieve",   "<",       NULL};
    const char *text = column->name;
    if (tolower((unsigned char)*text) == 'd' && isdigit((unsigned char)text[1])) {
        text++;
        const double percent = take_number(&text);
        return (grading_point){NAN,
                               *text == '\0' && percent <= 100.0 ? 0.01 * percent : (double)NAN};
    }
    (void)skip_words(&text, words);
    const gs_label name = gs_labelf("%s %s", text, is_length(column->unit) ? column->unit : "");
    gs_label trimmed = name;
    return (grading_point){1e-3 * opening_of_name(gs_trim(trimmed.text)), NAN};
}

/* A header of bare sizes looks like a first row of data. Its unit comes from `units`, or else from
 * the corner cell, as in "Size (mm)". */
static bool promote_first_row(gs_node *test, gs_table *table, gs_label *names)
{
    size_t numbers = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        numbers += table->columns[i].values[0] > 0.0;
    }
    if (table->header_line > 0 || table->row_count < 2 || numbers <= FEWEST_SIEVES) {
        return false;
    }
    const char *corner = table->columns[0].cells[0];
    corner += strcspn(corner, "([");
    corner += *corner != '\0';
    const gs_label written = gs_labelf("%.*s", (int)strcspn(corner, ")]"), corner);
    const char *unit = gs_get_string_or(gs_find_map(test, "units"), "size", written.text);
    bool *keep = malloc(table->row_count * sizeof *keep);
    if (!keep || !is_length(unit)) {
        gs_reject(test, "file",
                  "the first row seems to list sizes, with a sample in each later row; give their "
                  "unit, as in units: {size: mm}, or else choose columns: {size: 1, passing: 2}");
        free(keep);
        return false;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        gs_column *column = &table->columns[i];
        names[i] = column->values[0] > 0.0 ? gs_labelf("%.12g %s", column->values[0], unit)
                                           : gs_labelf("%s", column->cells[0]);
        column->name = names[i].text;
    }
    for (size_t row = 0; row < table->row_count; row++) {
        keep[row] = row > 0;
    }
    table->header_line = table->lines[0];
    gs_table_keep_rows(table, keep);
    free(keep);
    return true;
}

static void insert_by_size(gs_readings *readings, grading_point point)
{
    double *size = readings->values[GS_CHANNEL_SIZE];
    size_t row = readings->count++;
    for (; row > 0 && size[row - 1] > point.size; row--) {
        gs_readings_move_row(readings, row - 1, row);
    }
    size[row] = point.size;
    readings->values[GS_CHANNEL_PASSING][row] = point.passing;
}

/* Of a table that has one row left. */
static void read_across(const gs_test_reader *in, const gs_table *table)
{
    gs_readings *readings = &in->experiment->readings;
    const char *size_unit = gs_get_string_or(gs_find_map(in->test, "units"), "size", NULL);
    gs_readings_free(readings);
    readings->count = table->column_count;
    if (!gs_readings_add(in->test, readings, GS_CHANNEL_SIZE) ||
        !gs_readings_add(in->test, readings, GS_CHANNEL_PASSING)) {
        return;
    }
    readings->count = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        grading_point point = point_of(&table->columns[i]);
        const bool gives_size = isnan(point.size);
        const gs_column_request request = {.dimension = gives_size ? GS_DIM_LENGTH : GS_DIM_NONE,
                                           .unit = gives_size ? size_unit : "-",
                                           .allow_gaps = true};
        double *value = gives_size ? &point.size : &point.passing;
        gs_error error;
        if (!is_sieve(point)) {
            if (!gs_column_selects(in->test, table, &table->columns[i]) && i > 0) {
                gs_remark(&in->remarks->notes, "%s: unused: '%s'", in->name,
                          table->columns[i].name);
            }
        } else if (gs_table_values(table, &table->columns[i], &request, value, &error) != GS_OK) {
            gs_reject(in->test, "file", "%s", error.message);
        } else if (isfinite(*value)) {
            insert_by_size(readings, point);
        }
    }
    /* Only per cent can exceed 1.5. Those of the percentiles are fractions already. */
    double *passing = in->values[GS_CHANNEL_PASSING];
    const bool percent = gs_readings_extreme(readings, GS_CHANNEL_PASSING) > 1.5;
    for (size_t row = 0; percent && row < readings->count; row++) {
        passing[row] /= 100.0;
    }
    gs_remark(&in->remarks->notes, "%s: %zu sieves, from the sample in line %d", in->name,
              readings->count, table->lines[0]);
}

/* Where a row has both sieves and percentiles, the sieves are what was measured. */
static bool has_sample_rows(gs_table *table)
{
    size_t sieves = 0;
    size_t percentiles = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        sieves += point_of(&table->columns[i]).size > 0.0;
        percentiles += point_of(&table->columns[i]).passing > 0.0;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        const grading_point point = point_of(&table->columns[i]);
        if (sieves >= FEWEST_SIEVES ? point.passing > 0.0
                                    : percentiles >= FEWEST_SIEVES && point.size > 0.0) {
            table->columns[i].name = "";
        }
    }
    return sieves >= FEWEST_SIEVES || percentiles >= FEWEST_SIEVES;
}

void gs_read_sieve_readings(const gs_test_reader *in)
{
    gs_readings *readings = &in->experiment->readings;
    if (gs_has(in->test, "data") || !gs_has(in->test, "file")) {
        gs_read_readings(in, &form);
        return;
    }
    gs_table table;
    gs_label names[GS_TABLE_MAX_COLUMNS];
    if (!gs_open_test_table(in, &form, &table)) {
        gs_table_free(&table);
        return;
    }
    const gs_column *passing = NULL;
    (void)gs_table_find(&table, gs_traits_of(GS_CHANNEL_PASSING)->names, &passing, NULL);
    if (!gs_has(in->test, "columns") && !passing &&
        (promote_first_row(in->test, &table, names) || has_sample_rows(&table))) {
        if (gs_select_rows(in->test, GS_ROWS_ARE_SAMPLES, &table, readings)) {
            if (table.row_count > 1) {
                gs_reject(in->test, "rows",
                          "the file has a sample in each row; choose one, as in rows: [1, 1]");
            } else {
                read_across(in, &table);
            }
        }
    } else if (gs_select_rows(in->test, form.rows, &table, readings)) {
        for (size_t i = 0; i < table.column_count; i++) {
            translate(&table, &table.columns[i]);
        }
        gs_take_columns(in, &form, &table);
    }
    gs_table_free(&table);
}
