#include "selection.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { MOST_LABEL_COLUMNS = 7, MOST_LISTED = 12, FEWEST_ROWS_OF_A_TEST = 3 };

typedef enum { SAMPLE, TEST, STAGE, DIVISION_COUNT } division;

/* The key that chooses, then the usual names of its column. */
static const char *const *const division_names[DIVISION_COUNT] = {
    [SAMPLE] = NAMES("sample", "sample id", "sample name", "sample no", "sample number", "specimen",
                     "specimen id", "specimen name", "specimen no", "specimen number"),
    [TEST] = NAMES("test", "test id", "test name", "test no", "test number", "run", "shot"),
    [STAGE] = NAMES("stage", "stage number", "stage no", "stage name", "test stage", "phase")};

/* Together these identify a specimen in AGS4. */
static const char *const ags_keys[MOST_LABEL_COLUMNS] = {
    "LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH"};

/* The columns whose cells, with spaces between them, label a row. */
typedef struct {
    const gs_column *columns[MOST_LABEL_COLUMNS];
    int count;
} labels;

typedef struct {
    gs_node *test;
    gs_table *table;
    bool *keep; /* [row_count] */
} selector;

static void include(const gs_table *table, const char *const *names, labels *found)
{
    const gs_column *column = NULL;
    if (gs_table_find(table, names, &column, NULL) == GS_OK && column) {
        found->columns[found->count++] = column;
    }
}

static labels labels_of(const gs_table *table, division by)
{
    labels found = {0};
    if (table->format != GS_TABLE_AGS) {
        include(table, division_names[by], &found);
    }
    for (int i = 0; table->format == GS_TABLE_AGS && by == SAMPLE && i < MOST_LABEL_COLUMNS; i++) {
        include(table, NAMES(ags_keys[i]), &found);
    }
    return found;
}

/* People write a label once, beside the first of its rows. */
static void fill_down(const gs_table *table, const labels *by)
{
    for (size_t row = 1; table->format != GS_TABLE_AGS && by->count == 1 && row < table->row_count;
         row++) {
        const gs_column *column = by->columns[0];
        if (column->cells[row][0] == '\0') {
            column->cells[row] = column->cells[row - 1];
            column->values[row] = column->values[row - 1];
        }
    }
}

static gs_label label_at(const labels *by, size_t row)
{
    gs_label label = {""};
    for (int i = 0; i < by->count; i++) {
        const char *cell = by->columns[i]->cells[row];
        label = gs_labelf("%s%s%s", label.text, *label.text && *cell ? " " : "", cell);
    }
    return label;
}

static bool same_label(const labels *by, size_t row, size_t other)
{
    bool same = true;
    for (int i = 0; i < by->count && same; i++) {
        same = gs_same_name(by->columns[i]->cells[row], by->columns[i]->cells[other]);
    }
    return same;
}

/* Whether a cell of the label says this, or the same number. */
static bool has_cell(const labels *by, size_t row, const char *text)
{
    double number = NAN;
    const bool numeric = *text != '\0' && text[gs_scan_number(text, '.', 0, &number)] == '\0';
    bool found = false;
    for (int i = 0; i < by->count && !found; i++) {
        found = gs_same_name(by->columns[i]->cells[row], text) ||
                (numeric && by->columns[i]->values[row] == number);
    }
    return found;
}

/* "BH1 2" and "2" both fit the label "BH1 2.00 B". */
static bool fits_in_part(const labels *by, size_t row, const char *wanted)
{
    bool all = true;
    for (const char *word = wanted; *word != '\0' && all; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        all = has_cell(by, row, gs_labelf("%.*s", (int)length, word).text);
        word += length;
    }
    return all || has_cell(by, row, wanted);
}

/* Say where each label among the kept rows starts, and return how often the label changes. */
static size_t list_labels(const selector *in, const labels *by, gs_buffer *list)
{
    size_t changes = 0;
    size_t last = SIZE_MAX;
    for (size_t row = 0; row < in->table->row_count; row++) {
        if (!in->keep[row] || (last != SIZE_MAX && same_label(by, row, last))) {
            continue;
        }
        changes += last != SIZE_MAX;
        last = row;
        if (changes < MOST_LISTED) {
            gs_buffer_printf(list, "%s%s from row %zu", changes > 0 ? ", " : "",
                             gs_quoted(label_at(by, row).text).text, row + 1);
        }
    }
    if (changes >= MOST_LISTED) {
        gs_buffer_printf(list, ", and %zu more", changes + 1 - MOST_LISTED);
    }
    return changes;
}

/* Mark the kept rows that have this label, or failing that, a label that it is part of. */
static bool mark_label(const selector *in, const labels *by, const char *wanted, bool *marked)
{
    bool any = false;
    for (int pass = 0; pass < 2 && !any; pass++) {
        for (size_t row = 0; row < in->table->row_count; row++) {
            if (in->keep[row] && (pass == 0 ? gs_same_name(label_at(by, row).text, wanted)
                                            : fits_in_part(by, row, wanted))) {
                marked[row] = any = true;
            }
        }
    }
    return any;
}

/* `node` is a label or a list of them. */
static void keep_labelled(const selector *in, const labels *by, gs_node *node)
{
    const bool several = gs_node_kind_of(node) == GS_NODE_LIST;
    bool *marked = calloc(in->table->row_count, sizeof *marked);
    if (!marked) {
        gs_reject(node, NULL, "out of memory");
        return;
    }
    for (size_t i = 0; i < (several ? gs_node_count(node) : 1) && gs_node_ok(node); i++) {
        const char *wanted = gs_get_string(several ? gs_node_item(node, i) : node, NULL);
        if (!mark_label(in, by, wanted, marked)) {
            gs_buffer list = {0};
            (void)list_labels(in, by, &list);
            gs_reject(node, NULL, "the file has no %s; it has %s", gs_quoted(wanted).text,
                      gs_buffer_text(&list));
            gs_buffer_free(&list);
        }
    }
    memcpy(in->keep, marked, in->table->row_count * sizeof *marked);
    free(marked);
}

static void keep_range(const selector *in)
{
    gs_node *range = gs_find_list(in->test, "rows");
    const int count = (int)in->table->row_count;
    int first = 1;
    int last = count;
    if (range && gs_node_count(range) != 1 && gs_node_count(range) != 2) {
        gs_reject(range, NULL, "expected [first, last] or [first], counting rows of data from 1");
    } else if (range) {
        first = gs_get_integer(gs_node_item(range, 0), NULL, 1, count);
        last = gs_node_count(range) == 2
                   ? gs_get_integer(gs_node_item(range, 1), NULL, first, count)
                   : count;
    }
    for (int row = 0; row < count; row++) {
        in->keep[row] = row + 1 >= first && row + 1 <= last;
    }
}

static void keep_where(const selector *in)
{
    gs_node *where = gs_find_map(in->test, "where");
    for (size_t i = 0; i < gs_node_count(where) && gs_node_ok(where); i++) {
        gs_node *entry = gs_node_item(where, i);
        labels by = {.count = 1};
        gs_error error;
        if (gs_table_require(in->table, NAMES(gs_node_key(entry)), &by.columns[0], &error) !=
            GS_OK) {
            gs_reject(entry, NULL, "%s", error.message);
        } else {
            fill_down(in->table, &by);
            keep_labelled(in, &by, entry);
        }
    }
}

static void keep_division(const selector *in, const labels *by, const char *key)
{
    gs_node *node = gs_find(in->test, key);
    fill_down(in->table, by);
    if (node && by->count == 0) {
        gs_reject(node, NULL,
                  "the file has no column named '%s'; name yours, as in where: {COLUMN: VALUE}, or "
                  "choose rows: [FIRST, LAST]",
                  key);
    } else if (node) {
        keep_labelled(in, by, node);
    }
}

/* Loggers also number their readings under "Sample", so one label to a row divides nothing. */
static void refuse_several(const selector *in, const labels *by, const char *key, bool always)
{
    size_t kept = 0;
    size_t first = 0;
    size_t like_first = 0;
    for (size_t row = 0; row < in->table->row_count; row++) {
        first = kept == 0 ? row : first;
        kept += in->keep[row];
        like_first += in->keep[row] && same_label(by, row, first);
    }
    if (like_first < kept && (always || like_first >= FEWEST_ROWS_OF_A_TEST)) {
        gs_buffer list = {0};
        (void)list_labels(in, by, &list);
        gs_reject(in->test, key,
                  "the file holds several %ss, and the record restarts with each: %s; choose one, "
                  "as in %s: %s",
                  key, gs_buffer_text(&list), key, gs_quoted(label_at(by, first).text).text);
        gs_buffer_free(&list);
    }
}

/* The stage is chosen last, so that the row before it is one of the same test. */
static void keep_stage(const selector *in, const labels *by, gs_row_meaning meaning,
                       gs_readings *readings)
{
    size_t opening = 0;
    while (opening < in->table->row_count && !in->keep[opening]) {
        opening++;
    }
    keep_division(in, by, "stage");
    size_t first = opening;
    while (first < in->table->row_count && !in->keep[first]) {
        first++;
    }
    if (meaning == GS_ROWS_OF_ONE_SHEARING && first > opening && first < in->table->row_count) {
        readings->has_prior_row = in->keep[first - 1] = true;
    }
}

static void number_rows(const selector *in, const labels *stages, gs_readings *readings)
{
    readings->count = in->table->row_count;
    double *numbers = gs_readings_add(in->test, readings, GS_CHANNEL_ROW);
    double *stage =
        stages->count > 0 ? gs_readings_add(in->test, readings, GS_CHANNEL_STAGE) : NULL;
    for (size_t row = 0; numbers && row < readings->count; row++) {
        numbers[row] = in->keep[row] ? (double)(row + 1) : (double)NAN;
        if (stage && row > 0) {
            stage[row] = stage[row - 1] + !same_label(stages, row, row - 1);
        }
    }
    (void)gs_readings_drop_gaps(readings, GS_CHANNEL_ROW);
}

bool gs_select_rows(gs_node *test, gs_row_meaning meaning, gs_table *table, gs_readings *readings)
{
    const selector in = {test, table, calloc(table->row_count + 1, sizeof(bool))};
    if (!in.keep) {
        gs_reject(test, NULL, "out of memory");
        return false;
    }
    labels by[DIVISION_COUNT] = {labels_of(table, SAMPLE), labels_of(table, TEST),
                                 labels_of(table, STAGE)};
    if (meaning == GS_ROWS_ARE_SAMPLES && by[SAMPLE].count == 0) {
        by[SAMPLE] = (labels){.columns = {table->columns}, .count = 1};
    }
    keep_range(&in);
    keep_where(&in);
    for (division k = SAMPLE; k < STAGE; k++) {
        keep_division(&in, &by[k], division_names[k][0]);
    }
    const bool ags = table->format == GS_TABLE_AGS;
    for (division k = SAMPLE; k < STAGE; k++) {
        if (meaning != GS_ROWS_STAND_ALONE || (ags && !gs_has(test, "sample"))) {
            refuse_several(&in, &by[k], division_names[k][0],
                           ags || meaning == GS_ROWS_ARE_SAMPLES);
        }
    }
    keep_stage(&in, &by[STAGE], meaning, readings);
    number_rows(&in, &by[STAGE], readings);
    readings->is_part = gs_has(test, "stage") || gs_has(test, "rows");
    gs_table_keep_rows(table, in.keep);
    free(in.keep);
    if (table->row_count == 0) {
        gs_reject(test, NULL, "no row of the file is chosen");
    }
    return gs_node_ok(test);
}

bool gs_column_selects(gs_node *test, const gs_table *table, const gs_column *column)
{
    bool selects = false;
    gs_node *where = gs_find_map(test, "where");
    for (size_t i = 0; i < DIVISION_COUNT + gs_node_count(where); i++) {
        labels by = {0};
        if (i < DIVISION_COUNT) {
            by = labels_of(table, (division)i);
        } else {
            include(table, NAMES(gs_node_key(gs_node_item(where, i - DIVISION_COUNT))), &by);
        }
        for (int k = 0; k < by.count; k++) {
            selects = selects || by.columns[k] == column;
        }
    }
    return selects;
}
