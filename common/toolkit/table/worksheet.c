#include "worksheet.h"

#include "table.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_CELL = 400, MOST_FORMATS = 4096 };

/* A cell holds 0.015 where it shows 1.5%, and a count of days where it shows a date. */
typedef enum { AS_STORED, AS_PERCENT, AS_DATE } number_look;

/* -1 unless the text is a whole number from 0 to a billion. */
static long index_in(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    return digits > 0 && digits <= 9 && text[digits] == '\0' ? strtol(text, NULL, 10) : -1;
}

/* ---- Text, which comes in runs of <t>, among guides to its pronunciation */

typedef struct {
    gs_buffer text;
    bool open, phonetic;
} text_gatherer;

static void note_element(text_gatherer *gatherer, const char *element, bool starts)
{
    if (strcmp(element, "rPh") == 0) {
        gatherer->phonetic = starts;
    } else if (strcmp(element, "t") == 0 || strcmp(element, "v") == 0) {
        gatherer->open = starts && !gatherer->phonetic;
    }
}

/* `context` starts with a gatherer. What lies beyond LONGEST_CELL is no name and no number. */
static void gather_text(void *context, const char *text, size_t length)
{
    text_gatherer *gatherer = context;
    for (size_t i = 0; gatherer->open && i < length; i++) {
        const bool continues = ((unsigned char)text[i] & 0xC0U) == 0x80U;
        if (gatherer->text.length >= LONGEST_CELL && !continues) {
            return;
        }
        gs_buffer_add_bytes(&gatherer->text, (unsigned char)text[i] < ' ' ? " " : text + i, 1);
    }
}

static void clear(gs_buffer *buffer)
{
    buffer->length = 0;
    gs_buffer_add(buffer, "");
}

/* ---- Shared strings */

typedef struct {
    text_gatherer gatherer;
    gs_shared_cells *shared;
} strings_reader;

static void start_in_strings(void *context, const char *element, const char **attributes)
{
    (void)attributes;
    note_element(context, element, true);
}

static void end_in_strings(void *context, const char *element)
{
    strings_reader *reader = context;
    gs_buffer *text = &reader->gatherer.text;
    gs_buffer *strings = &reader->shared->strings;
    note_element(&reader->gatherer, element, false);
    if (strcmp(element, "si") == 0) {
        gs_buffer_add_bytes(strings, gs_buffer_text(text), text->length + 1);
        gs_buffer_add_bytes(&reader->shared->string_ends, &strings->length, sizeof(size_t));
        clear(text);
    }
}

void gs_read_shared_strings(gs_xml_archive *archive, const char *part, gs_shared_cells *shared)
{
    strings_reader reader = {.shared = shared};
    gs_archive_visit(archive, part,
                     &(gs_xml_visitor){start_in_strings, end_in_strings, gather_text, &reader});
    gs_buffer_free(&reader.gatherer.text);
}

/* NULL if there is no such string. */
static const char *shared_string(const gs_shared_cells *shared, long index)
{
    size_t start = 0;
    if (index < 0 || (size_t)index >= shared->string_ends.length / sizeof start ||
        shared->strings.failed) {
        return NULL;
    }
    if (index > 0) {
        memcpy(&start, shared->string_ends.data + (size_t)(index - 1) * sizeof start, sizeof start);
    }
    return shared->strings.data + start;
}

/* ---- Styles */

typedef struct {
    unsigned char looks[MOST_FORMATS]; /* a number_look for each number format */
    bool in_formats, in_cell_styles;
    gs_shared_cells *shared;
} styles_reader;

/* Of a code such as 0.0% or yyyy-mm-dd. What is quoted, escaped or bracketed is only shown. */
static number_look look_of_format(const char *code)
{
    for (const char *at = code; *at != '\0'; at++) {
        if (*at == '"' || *at == '[') {
            at = strchr(at + 1, *at == '"' ? '"' : ']');
            if (at == NULL) {
                break;
            }
        } else if (strchr("\\_*", *at) != NULL) {
            at += at[1] != '\0';
        } else if (*at == '%') {
            return AS_PERCENT;
        } else if (strchr("ymdhs", tolower((unsigned char)*at)) != NULL) {
            return AS_DATE;
        }
    }
    return AS_STORED;
}

static void mark_section(styles_reader *reader, const char *element, bool starts)
{
    reader->in_formats = strcmp(element, "numFmts") == 0 ? starts : reader->in_formats;
    reader->in_cell_styles = strcmp(element, "cellXfs") == 0 ? starts : reader->in_cell_styles;
}

static void start_in_styles(void *context, const char *element, const char **attributes)
{
    styles_reader *reader = context;
    const long format = index_in(gs_xml_attribute(attributes, "numFmtId"));
    const bool known = format >= 0 && format < MOST_FORMATS;
    mark_section(reader, element, true);
    if (reader->in_formats && known && strcmp(element, "numFmt") == 0) {
        reader->looks[format] =
            (unsigned char)look_of_format(gs_xml_attribute(attributes, "formatCode"));
    } else if (reader->in_cell_styles && strcmp(element, "xf") == 0) {
        gs_buffer_add_bytes(&reader->shared->style_looks, &reader->looks[known ? format : 0], 1);
    }
}

static void end_in_styles(void *context, const char *element)
{
    mark_section(context, element, false);
}

void gs_read_styles(gs_xml_archive *archive, const char *part, gs_shared_cells *shared)
{
    /* The formats that every workbook has without listing them. */
    styles_reader reader = {.looks = {[9] = AS_PERCENT, [10] = AS_PERCENT}, .shared = shared};
    memset(reader.looks + 14, AS_DATE, 9);
    memset(reader.looks + 45, AS_DATE, 3);
    gs_archive_visit(archive, part,
                     &(gs_xml_visitor){start_in_styles, end_in_styles, NULL, &reader});
}

void gs_shared_cells_free(gs_shared_cells *shared)
{
    gs_buffer_free(&shared->strings);
    gs_buffer_free(&shared->string_ends);
    gs_buffer_free(&shared->style_looks);
}

/* ---- Cells */

typedef struct {
    text_gatherer gatherer;
    gs_xml_archive *archive;
    const gs_shared_cells *shared;
    gs_buffer lines;     /* each as wide as its last cell */
    gs_buffer widths;    /* a long for each of them */
    long row, column;    /* being read, from 1 */
    long written, width; /* columns of this line so far; the most of any line */
    long filled_rows;
    enum { NUMBER, SHARED_STRING, TRUTH, OWN_STRING } type; /* of this cell */
    number_look look;
    bool in_data, formula;
} sheet_reader;

static void refuse_order(const sheet_reader *reader)
{
    gs_archive_refuse(reader->archive, "is a damaged workbook (cells out of order, near row %ld)",
                      reader->row);
}

static void end_line(sheet_reader *reader)
{
    gs_buffer_add(&reader->lines, "\n");
    gs_buffer_add_bytes(&reader->widths, &reader->written, sizeof reader->written);
    reader->filled_rows += reader->written > 0;
    reader->written = 0;
}

static void start_row(sheet_reader *reader, const char *number)
{
    const long row = *number != '\0' ? index_in(number) : reader->row + 1;
    if (row <= reader->row || row >= GS_TABLE_MAX_LINES) {
        refuse_order(reader);
        return;
    }
    for (; reader->row < row; reader->row++) {
        if (reader->row > 0) {
            end_line(reader);
        }
    }
    reader->column = 0;
}

static void start_cell(sheet_reader *reader, const char **attributes)
{
    const char *place = gs_xml_attribute(attributes, "r");
    long column = *place == '\0' ? reader->column + 1 : 0;
    for (int i = 0; i < 4 && isalpha((unsigned char)place[i]); i++) {
        column = 26 * column + toupper((unsigned char)place[i]) - 'A' + 1;
    }
    if (column <= reader->column || reader->row == 0) {
        refuse_order(reader);
    }
    reader->column = column;
    const char *type = gs_xml_attribute(attributes, "t");
    reader->type = *type == '\0' || strcmp(type, "n") == 0 ? NUMBER
                   : strcmp(type, "s") == 0                ? SHARED_STRING
                   : strcmp(type, "b") == 0                ? TRUTH
                                                           : OWN_STRING;
    const char *style_text = gs_xml_attribute(attributes, "s");
    const long style = *style_text != '\0' ? index_in(style_text) : 0;
    const gs_buffer *looks = &reader->shared->style_looks;
    reader->look =
        style >= 0 && (size_t)style < looks->length ? (number_look)looks->data[style] : AS_STORED;
    reader->formula = false;
    clear(&reader->gatherer.text);
}

/* As the sheet shows it, but to every digit, and never as 1.234, which could hold thousands. */
static gs_label number_text(const char *stored, number_look look)
{
    double value = 0.0;
    const size_t used = gs_scan_number(stored, '.', look == AS_PERCENT ? 2 : 0, &value);
    if (used == 0 || stored[used] != '\0' || !isfinite(value) || look == AS_DATE) {
        return gs_labelf("%s", look == AS_DATE ? "a date" : "a damaged number");
    }
    const gs_label digits =
        look == AS_PERCENT || used > 40 ? gs_labelf("%.15g", value) : gs_labelf("%s", stored);
    const char *point = strchr(digits.text, '.');
    const bool three = point != NULL && strlen(point + 1) == 3 && strpbrk(point, "eE") == NULL;
    return gs_labelf("%s%s%s", digits.text, three ? "0" : "", look == AS_PERCENT ? "%" : "");
}

static void write_cell(sheet_reader *reader, const char *text)
{
    gs_buffer *out = &reader->lines;
    for (; reader->written < reader->column; reader->written++) {
        gs_buffer_add_bytes(out, &(char){GS_SHEET_DELIMITER}, reader->written > 0);
    }
    /* A # at the start of a row keeps its meaning, so is not quoted. */
    const bool quoted = strpbrk(text, "|\"#") != NULL && !(reader->column == 1 && *text == '#');
    gs_buffer_add(out, quoted ? "\"" : "");
    for (; *text != '\0'; text++) {
        gs_buffer_add_bytes(out, *text == GS_SHEET_DELIMITER && !quoted ? " " : text, 1);
        gs_buffer_add_bytes(out, text, quoted && *text == '"');
    }
    gs_buffer_add(out, quoted ? "\"" : "");
    reader->width = reader->column > reader->width ? reader->column : reader->width;
}

static void end_cell(sheet_reader *reader)
{
    const char *text = gs_buffer_text(&reader->gatherer.text);
    gs_label number;
    if (*text == '\0') {
        text =
            reader->formula && reader->type == NUMBER ? "a formula, saved without its value" : "";
    } else if (reader->type == NUMBER) {
        number = number_text(text, reader->look);
        text = number.text;
    } else if (reader->type == TRUTH) {
        text = *text == '0' ? "FALSE" : "TRUE";
    } else if (reader->type == SHARED_STRING) {
        text = shared_string(reader->shared, index_in(text));
    }
    if (text == NULL) {
        gs_archive_refuse(reader->archive, "is a damaged workbook (row %ld names no known text)",
                          reader->row);
    } else if (*text != '\0' && reader->column > GS_TABLE_MAX_COLUMNS) {
        gs_archive_refuse(reader->archive, "row %ld has more than the limit of %d columns",
                          reader->row, GS_TABLE_MAX_COLUMNS);
    } else if (*text != '\0' && reader->column == reader->written) {
        refuse_order(reader);
    } else if (*text != '\0') {
        write_cell(reader, text);
    }
    if (reader->lines.length > GS_TABLE_MAX_BYTES || reader->lines.failed ||
        reader->filled_rows * reader->width > GS_SHEET_MAX_CELLS) {
        gs_archive_refuse(reader->archive, "a sheet passes the limit of %d cells or %d MiB of text",
                          GS_SHEET_MAX_CELLS, GS_TABLE_MAX_BYTES >> 20);
    }
}

static void start_in_sheet(void *context, const char *element, const char **attributes)
{
    sheet_reader *reader = context;
    reader->in_data = reader->in_data || strcmp(element, "sheetData") == 0;
    if (!reader->in_data) {
        return;
    }
    if (strcmp(element, "c") == 0) {
        start_cell(reader, attributes);
    } else if (strcmp(element, "row") == 0) {
        start_row(reader, gs_xml_attribute(attributes, "r"));
    } else {
        reader->formula = reader->formula || strcmp(element, "f") == 0;
        note_element(&reader->gatherer, element, true);
    }
}

static void end_in_sheet(void *context, const char *element)
{
    sheet_reader *reader = context;
    reader->in_data = reader->in_data && strcmp(element, "sheetData") != 0;
    note_element(&reader->gatherer, element, false);
    if (reader->in_data && strcmp(element, "c") == 0) {
        end_cell(reader);
    }
}

/* Every line that is not blank gets as many cells as the widest. */
static gs_buffer padded(const sheet_reader *reader)
{
    gs_buffer text = {.failed = reader->lines.failed || reader->widths.failed};
    const char *line = gs_buffer_text(&reader->lines);
    for (size_t at = 0; at < reader->widths.length && !text.failed; at += sizeof(long)) {
        long cells = 0;
        memcpy(&cells, reader->widths.data + at, sizeof cells);
        const size_t length = strcspn(line, "\n");
        gs_buffer_add_bytes(&text, line, length);
        for (; cells > 0 && cells < reader->width; cells++) {
            gs_buffer_add_bytes(&text, &(char){GS_SHEET_DELIMITER}, 1);
        }
        gs_buffer_add(&text, "\n");
        line += length + 1;
    }
    return text;
}

gs_buffer gs_worksheet_text(gs_xml_archive *archive, const char *part,
                            const gs_shared_cells *shared)
{
    sheet_reader reader = {.archive = archive, .shared = shared};
    gs_archive_visit(archive, part,
                     &(gs_xml_visitor){start_in_sheet, end_in_sheet, gather_text, &reader});
    end_line(&reader);
    const gs_buffer text = archive->status == GS_OK ? padded(&reader) : (gs_buffer){0};
    /* Blank rows and shared strings cost nothing in the archive, so they are charged here. */
    archive->expanded += text.length;
    gs_buffer_free(&reader.gatherer.text);
    gs_buffer_free(&reader.lines);
    gs_buffer_free(&reader.widths);
    return text;
}
