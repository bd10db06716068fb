/* From cells to numbers. The decimal mark is settled from evidence, and never guessed. */
#include "table_parts.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LONGEST_NUMBER = 90 };

typedef enum { POINT, COMMA, MARK_COUNT } decimal_mark;

/* A cell under each decimal mark; NaN where it is no number. */
typedef struct {
    double value[MARK_COUNT];
    bool percent;
} reading;

/* Bytes in the thousands separator that `text` starts with, if three digits follow it; else 0. */
static size_t group_separator(const char *text, char point)
{
    size_t length = gs_space_length(text);
    if (*text == '\'' || *text == (point == '.' ? ',' : '.')) {
        length = 1;
    } else if (strncmp(text, "’", strlen("’")) == 0) {
        length = strlen("’");
    }
    return length > 0 && strspn(text + length, "0123456789") == 3 ? length : 0;
}

static double read_number(const char *cell, char point)
{
    char plain[LONGEST_NUMBER + 1];
    const size_t sign = strcspn(cell, "0123456789.,");
    const size_t leading = strspn(cell + sign, "0123456789");
    size_t length = sign + leading;
    memcpy(plain, cell, length);
    const char *at = cell + length;
    const bool may_group = leading >= 1 && leading <= 3 && cell[sign] != '0';
    while (may_group && group_separator(at, point) > 0) {
        at += group_separator(at, point);
        memcpy(plain + length, at, 3);
        length += 3;
        at += 3;
    }
    /* "1.234E+05" has no thousands. */
    if (length > sign + leading && strpbrk(at, "eEdD") != NULL) {
        return NAN;
    }
    memcpy(plain + length, at, strlen(at) + 1);
    double value = 0.0;
    const size_t used = gs_scan_number(plain, point, 0, &value);
    return used > 0 && plain[used] == '\0' && isfinite(value) ? value : NAN;
}

static reading read_cell(const char *cell)
{
    reading found = {{NAN, NAN}, false};
    const size_t length = strlen(cell);
    /* A comma at the end is a delimiter, as in "1, 2". */
    if (length == 0 || length > LONGEST_NUMBER || isalpha((unsigned char)*cell) ||
        cell[length - 1] == ',') {
        return found;
    }
    char copy[LONGEST_NUMBER + 1];
    memcpy(copy, cell, length + 1);
    found.percent = copy[length - 1] == '%';
    copy[length - found.percent] = '\0';
    const char *number = gs_trim(copy);
    found.value[POINT] = read_number(number, '.');
    found.value[COMMA] =
        strpbrk(number, ".,") == NULL ? found.value[POINT] : read_number(number, ',');
    return found;
}

static bool is_number(reading cell)
{
    return !isnan(cell.value[POINT]) || !isnan(cell.value[COMMA]);
}

gs_cell_kind gs_cell_kind_of(const char *cell)
{
    static const char *const gaps[] = {"", "-", "--", "–", "—", "n/a", "na", "nan", "#N/A"};
    if (is_number(read_cell(cell))) {
        return GS_CELL_NUMBER;
    }
    for (size_t i = 0; i < GS_COUNT_OF(gaps); i++) {
        if (gs_same_name(cell, gaps[i])) {
            return GS_CELL_GAP;
        }
    }
    return GS_CELL_TEXT;
}

/* The first cell of each kind in a column. */
typedef struct {
    const char *text; /* NULL if there is none */
    int line;
} witness;

typedef struct {
    witness only[MARK_COUNT]; /* reads with this mark alone: 0.5 */
    witness either;           /* reads with both, but differently: 1.234 */
    witness whole;            /* has no mark */
    witness percent, plain;   /* with a sign; without one, and not 0 */
} evidence;

static void note(witness *first, const char *text, int line)
{
    if (first->text == NULL) {
        *first = (witness){text, line};
    }
}

static evidence gather(const gs_table *table, const gs_column *column)
{
    evidence found = {0};
    for (size_t row = 0; row < table->row_count; row++) {
        const char *text = column->cells[row];
        const int line = table->lines[row];
        const reading cell = read_cell(text);
        if (!is_number(cell)) {
            continue;
        }
        if (isnan(cell.value[POINT]) || isnan(cell.value[COMMA])) {
            note(&found.only[isnan(cell.value[POINT]) ? COMMA : POINT], text, line);
        } else if (cell.value[POINT] != cell.value[COMMA]) {
            note(&found.either, text, line);
        } else if (cell.value[POINT] != 0.0) {
            note(&found.whole, text, line);
        }
        if (cell.percent || cell.value[POINT] != 0.0) {
            note(cell.percent ? &found.percent : &found.plain, text, line);
        }
    }
    return found;
}

/* `in_file` says which marks the columns have shown between them. */
static decimal_mark settle_mark(const gs_table_reader *reader, gs_column *column,
                                const evidence *own, const bool in_file[MARK_COUNT])
{
    const witness point = own->only[POINT];
    const witness comma = own->only[COMMA];
    if (point.text != NULL && comma.text != NULL) {
        gs_column_doubt(reader->table, column, point.line > comma.line ? point.line : comma.line,
                        "mixes decimal points (%s on line %d) and decimal commas (%s on line %d)",
                        point.text, point.line, comma.text, comma.line);
    }
    if (point.text != NULL || comma.text != NULL || own->either.text == NULL) {
        return comma.text != NULL ? COMMA : POINT;
    }
    const decimal_mark seen = strchr(own->either.text, ',') != NULL ? COMMA : POINT;
    const decimal_mark other = seen == COMMA ? POINT : COMMA;
    if (!in_file[other] && (in_file[seen] || (seen == POINT && reader->delimiter != ';'))) {
        return seen;
    }
    if (in_file[other] && !in_file[seen] && own->whole.text != NULL) {
        return other;
    }
    gs_column_doubt(reader->table, column, own->either.line,
                    "the %s in %s could mark decimals or thousands; save the numbers without "
                    "thousands separators, or with another number of decimals than three",
                    seen == COMMA ? "comma" : "point", own->either.text);
    return seen;
}

/* A spreadsheet writes the sign into each cell of a column that is formatted as per cent. */
static void settle_percent(gs_table *table, gs_column *column, const evidence *own)
{
    if (own->percent.text == NULL || strcmp(column->unit, "%") == 0) {
        return;
    }
    if (own->plain.text != NULL) {
        gs_column_doubt(table, column, own->plain.line,
                        "%s has no %% sign, but %s on line %d has one", own->plain.text,
                        own->percent.text, own->percent.line);
    } else if (column->unit[0] != '\0' && strcmp(column->unit, "-") != 0) {
        gs_column_doubt(table, column, own->percent.line, "%s is in %%, but the header says %s",
                        own->percent.text, gs_quoted(column->unit).text);
    }
    column->unit = "%";
}

gs_status gs_table_read_numbers(gs_table_reader *reader)
{
    gs_table *table = reader->table;
    evidence *found = gs_arena_take(&table->memory, table->column_count, sizeof *found);
    if (found == NULL) {
        return gs_table_out_of_memory(reader);
    }
    bool in_file[MARK_COUNT] = {false, false};
    for (size_t i = 0; i < table->column_count; i++) {
        found[i] = gather(table, &table->columns[i]);
        in_file[POINT] = in_file[POINT] || found[i].only[POINT].text != NULL;
        in_file[COMMA] = in_file[COMMA] || found[i].only[COMMA].text != NULL;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        gs_column *column = &table->columns[i];
        const decimal_mark mark = settle_mark(reader, column, &found[i], in_file);
        settle_percent(table, column, &found[i]);
        for (size_t row = 0; row < table->row_count; row++) {
            column->values[row] =
                column->doubt == NULL ? read_cell(column->cells[row]).value[mark] : NAN;
        }
    }
    return GS_OK;
}
