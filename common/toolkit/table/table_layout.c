/* Finding a table's lines, its delimiter, and where its data begin and end. */
#include "table_parts.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { SAMPLE_RECORDS = 500, LONGEST_QUOTED_CELL = 1000, MASK_COLUMNS = 64 };

/* The quote that closes the cell which `open` starts, or NULL if it is just a character. */
static char *closing_quote(char *open)
{
    for (char *at = open + 1; *at != '\0' && at - open < LONGEST_QUOTED_CELL; at++) {
        if (*at == '"' && at[1] == '"') {
            at++;
        } else if (*at == '"') {
            return strchr(",;|\t \n", at[1]) != NULL ? at : NULL;
        }
    }
    return NULL;
}

static void unquote(char *open, const char *close)
{
    char *out = open;
    for (const char *at = open + 1; at < close; at++) {
        at += *at == '"';
        *out++ = *at;
    }
    while (out <= close) {
        *out++ = ' ';
    }
}

void gs_split_cells(char *text, char delimiter, gs_cells *cells)
{
    const char ends[] = {delimiter, delimiter == ' ' ? '\t' : '\0', '\0'};
    cells->count = cells->filled = cells->width = 0;
    for (bool more = true; more;) {
        text += strspn(text, delimiter == '\t' ? " " : " \t");
        if (delimiter == ' ' && *text == '\0') {
            break;
        }
        char *close = *text == '"' ? closing_quote(text) : NULL;
        char *end = close != NULL ? close + 1 : text;
        if (close != NULL) {
            unquote(text, close);
        }
        end += strcspn(end, ends);
        more = *end != '\0';
        *end = '\0';
        char *cell = gs_trim(text);
        if (cells->count < GS_TABLE_MAX_COLUMNS) {
            cells->cell[cells->count] = cell;
        }
        cells->count++;
        if (*cell != '\0') {
            cells->filled++;
            cells->width = cells->count;
        }
        text = end + more;
    }
}

void gs_split_record(const gs_table_reader *reader, size_t record, char delimiter, gs_cells *cells)
{
    const char *text = reader->records[record].text;
    memcpy(reader->scratch, text, strlen(text) + 1);
    gs_split_cells(reader->scratch, delimiter, cells);
}

/* A spreadsheet's errors start with #, and so does a column of row numbers. */
static bool is_comment(const char *text)
{
    static const char *const cells[] = {"#N/A",  "#NV",   "#DIV/0!", "#VALUE!", "#WERT!",
                                        "#REF!", "#NUM!", "#NAME?",  "#,",      "#;"};
    for (size_t i = 0; i < GS_COUNT_OF(cells); i++) {
        if (gs_skip_prefix(&text, cells[i])) {
            return false;
        }
    }
    return *text == '#';
}

static char *cut_line(char *text)
{
    char *end = text + strcspn(text, "\n");
    const bool more = *end == '\n';
    *end = '\0';
    return end + more;
}

/* A # that starts a closing remark, and is not part of a cell such as "Test # 2;0,5". */
static bool starts_remark(const char *text, const char *at)
{
    const char *end = at + strcspn(at, ",;|\t\n");
    return at > text && strchr(" \t", at[-1]) != NULL && at[1] == ' ' &&
           (*end == '\0' || *end == '\n');
}

/* Terminate the record that starts at `text`, and return the next. A quoted cell may span lines. */
static char *cut_record(char *text, int *line)
{
    char *at = text;
    for (; *at != '\0' && *at != '\n' && !(*at == '#' && starts_remark(text, at)); at++) {
        const bool cell_starts = at == text || strchr(",;|\t ", at[-1]) != NULL;
        const char *close = *at == '"' && cell_starts ? closing_quote(at) : NULL;
        for (; close != NULL && at < close; at++) {
            if (*at == '\n') {
                *at = ' ';
                ++*line;
            }
        }
    }
    char *next = cut_line(at);
    *at = '\0';
    return next;
}

static bool is_blank(const char *text)
{
    while (*text != '\0' && (gs_space_length(text) > 0 || strchr(",;|\"", *text) != NULL)) {
        text += gs_space_length(text) > 0 ? gs_space_length(text) : 1;
    }
    return *text == '\0';
}

/* Whether a cell starts here that is a US sieve, as in "#40,0.425,55" or "# 40  55". */
static bool starts_with_sieve(const char *text)
{
    text += strspn(text, " \t");
    if (*text++ != '#') {
        return false;
    }
    text += *text == ' ';
    const size_t digits = strspn(text, "0123456789");
    const char *next = text + digits + strspn(text + digits, " ");
    return digits >= 1 && digits <= 3 && !isalpha((unsigned char)*next) &&
           (next > text + digits || strchr(",;|\t(\n", *next) != NULL);
}

/* A header such as "#4,#10,#20". */
static bool lists_sieves(const char *line)
{
    return starts_with_sieve(line) && starts_with_sieve(line + 1 + strcspn(line + 1, "#\n"));
}

/* Among rows that start with a plain number, "#40,250" is one that was commented out. */
static bool has_sieve_rows(const char *text)
{
    size_t sieves = 0;
    size_t numbers = 0;
    for (const char *line = text; *line != '\0';) {
        const char *start = line + strspn(line, " \t\"");
        const size_t length = strspn(start, "0123456789.+-Ee");
        const char *after = start + length + strspn(start + length, " ");
        const char *cell = line + strcspn(line, ",;|\t\n"); /* "# 12, March" has no number next */
        cell += *cell != '\0' && *cell != '\n' ? strspn(cell, ",;|\t \"") : 0;
        sieves += starts_with_sieve(line) && !isalpha((unsigned char)*cell);
        numbers += length > 0 && *after != '/' && !isalpha((unsigned char)*after);
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    return sieves > numbers;
}

gs_status gs_table_find_records(gs_table_reader *reader, const char *text)
{
    gs_table *table = reader->table;
    const size_t length = strlen(text);
    size_t lines = 1;
    for (size_t i = 0; i < length; i++) {
        lines += text[i] == '\n';
    }
    if (lines > GS_TABLE_MAX_LINES) {
        return gs_fail(reader->error, GS_BAD_INPUT, "%s: has more than the limit of %d lines",
                       table->name, GS_TABLE_MAX_LINES);
    }
    char *at = gs_arena_copy(&table->memory, text, length);
    reader->records = gs_arena_take(&table->memory, lines, sizeof *reader->records);
    if (at == NULL || reader->records == NULL) {
        return gs_table_out_of_memory(reader);
    }
    const bool sieves = has_sieve_rows(text);
    size_t longest = 0;
    for (int line = 1; *at != '\0'; line++) {
        char *start = at + strspn(at, " \t");
        gs_record record = {.text = at,
                            .line = line,
                            .comment = is_comment(start) && !(sieves && starts_with_sieve(start)) &&
                                       !lists_sieves(start)};
        if (record.comment) {
            record.text = start + strspn(start, "#");
        }
        at = record.comment ? cut_line(at) : cut_record(at, &line);
        if (!is_blank(record.text)) {
            reader->records[reader->record_count++] = record;
            longest = strlen(record.text) > longest ? strlen(record.text) : longest;
        }
    }
    reader->scratch = gs_arena_take(&table->memory, longest + 1, 1);
    return reader->scratch != NULL ? GS_OK : gs_table_out_of_memory(reader);
}

/* What a record looks like when split one way. */
typedef struct {
    size_t count, filled, numbers;
    size_t digits;                   /* in the numbers */
    uint64_t number_mask, text_mask; /* a bit for each of the first columns */
} shape;

static shape shape_of(const gs_table_reader *reader, size_t record, char delimiter)
{
    if (reader->records[record].comment) {
        return (shape){0};
    }
    gs_cells cells;
    gs_split_record(reader, record, delimiter, &cells);
    shape found = {.count = cells.count, .filled = cells.filled};
    for (size_t i = 0; i < cells.count && i < GS_TABLE_MAX_COLUMNS; i++) {
        const uint64_t bit = i < MASK_COLUMNS ? UINT64_C(1) << i : 0;
        /* "No. 200,1" holds a sieve and a 1, not a word and 200,1. */
        const bool sieve =
            delimiter == ' ' && i > 0 &&
            (gs_same_name(cells.cell[i - 1], "No.") || gs_same_name(cells.cell[i - 1], "No") ||
             strcmp(cells.cell[i - 1], "#") == 0);
        const gs_cell_kind kind = sieve ? GS_CELL_TEXT : gs_cell_kind_of(cells.cell[i]);
        if (kind == GS_CELL_TEXT) {
            found.text_mask |= bit;
        } else if (kind == GS_CELL_NUMBER) {
            found.number_mask |= bit;
            found.numbers++;
            for (const char *at = cells.cell[i]; *at != '\0'; at++) {
                found.digits += isdigit((unsigned char)*at) != 0;
            }
        }
    }
    return found;
}

/* Gathers the first records that are no comments. */
static size_t take_sample(const gs_table_reader *reader, size_t sample[SAMPLE_RECORDS])
{
    size_t count = 0;
    for (size_t i = 0; i < reader->record_count && count < SAMPLE_RECORDS; i++) {
        if (!reader->records[i].comment) {
            sample[count++] = i;
        }
    }
    return count;
}

/* The digits that end up in numbers, or 0 if white space explains the rows better: "1,5 2,5" is
 * two numbers, and so is "1<tab><tab>2" where tabs only align the columns. */
static size_t merit(const gs_table_reader *reader, const size_t *sample, size_t count,
                    char delimiter)
{
    size_t digits = 0;
    size_t split_rows = 0;  /* with this delimiter and a number */
    size_t spaced_rows = 0; /* of nothing but numbers, between white space */
    size_t split_otherwise = 0;
    shape first = {0};
    bool same_count = true;
    bool same_filled = true;
    for (size_t i = 0; i < count; i++) {
        const shape row = shape_of(reader, sample[i], delimiter);
        digits += row.count > 1 || delimiter == ' ' ? row.digits : 0;
        split_rows += row.count > 1 && row.numbers > 0;
        const shape spaced = shape_of(reader, sample[i], ' ');
        if (spaced.count > 1 && spaced.numbers == spaced.count) {
            first = spaced_rows++ == 0 ? row : first;
            split_otherwise += row.numbers != spaced.numbers || row.filled != spaced.count;
            same_count = same_count && row.count == first.count;
            same_filled = same_filled && row.filled == first.filled;
        }
    }
    if (delimiter == '\t') {
        return split_otherwise > 0 || (same_filled && !same_count) ? 0 : digits;
    }
    return delimiter == ',' && 2 * spaced_rows > split_rows ? 0 : digits;
}

static char choose_delimiter(const gs_table_reader *reader, const size_t *sample, size_t count)
{
    /* In order of preference: commas and spaces also occur within cells. */
    static const char candidates[] = {';', '\t', '|', ',', ' '};
    size_t merits[sizeof candidates];
    size_t best = 0;
    for (size_t i = 0; i < sizeof candidates; i++) {
        merits[i] = merit(reader, sample, count, candidates[i]);
        best = merits[i] > best ? merits[i] : best;
    }
    for (size_t i = 0; i < sizeof candidates; i++) {
        if (2 * merits[i] > best) {
            return candidates[i];
        }
    }
    return ' ';
}

/* The record that first shows the commonest pattern of numbers. Wide patterns count for much more,
 * or a long preamble of "name; value" would outvote a short table. SIZE_MAX if there is none. */
static size_t find_typical_row(const gs_table_reader *reader, const size_t *sample, size_t count)
{
    shape shapes[SAMPLE_RECORDS];
    for (size_t i = 0; i < count; i++) {
        shapes[i] = shape_of(reader, sample[i], reader->delimiter);
    }
    size_t typical = SIZE_MAX;
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        size_t votes = 0;
        for (size_t j = i; j < count; j++) {
            const size_t numbers = shapes[j].numbers;
            votes +=
                shapes[j].number_mask == shapes[i].number_mask ? numbers * numbers * numbers : 0;
        }
        if (votes > most && shapes[i].numbers > 0) {
            most = votes;
            typical = sample[i];
        }
    }
    return typical;
}

/* Rows with a gap or a slip are still data, to be refused by line rather than taken for a title. */
static bool resembles(shape row, shape typical, char delimiter)
{
    const int numbers = __builtin_popcountll(row.number_mask & typical.number_mask);
    const int texts = __builtin_popcountll(row.text_mask & typical.number_mask);
    return numbers > 0 &&
           (texts == 0 || (texts <= numbers && (delimiter != ' ' || row.count == typical.count)));
}

gs_status gs_table_find_layout(gs_table_reader *reader)
{
    size_t sample[SAMPLE_RECORDS] = {0};
    const size_t count = take_sample(reader, sample);
    if (reader->delimiter == '\0') {
        reader->delimiter = choose_delimiter(reader, sample, count);
    }
    reader->first = find_typical_row(reader, sample, count);
    if (reader->first == SIZE_MAX) {
        return gs_fail(reader->error, GS_BAD_INPUT, "%s: %s", reader->table->name,
                       reader->record_count == 0 ? "is empty" : "holds no rows of numbers");
    }
    const shape typical = shape_of(reader, reader->first, reader->delimiter);
    for (size_t i = reader->first; i-- > 0;) {
        const gs_record *above = &reader->records[i];
        if (resembles(shape_of(reader, i, reader->delimiter), typical, reader->delimiter) ||
            (!above->comment && starts_with_sieve(above->text) && !lists_sieves(above->text))) {
            reader->first = i;
        } else if (!reader->records[i].comment) {
            break;
        }
    }
    /* Closing remarks hold no numbers, and do not have the shape of a row. */
    for (reader->end = reader->record_count; reader->end > reader->first + 1; reader->end--) {
        const shape row = shape_of(reader, reader->end - 1, reader->delimiter);
        if (row.numbers > 0 || row.filled == typical.filled) {
            break;
        }
    }
    return GS_OK;
}
