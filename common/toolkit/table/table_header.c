/* The names and units of a table's columns, from the lines above its data. */
#include "table_parts.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

/* Ways to cut a line of words into names, from the surest. */
typedef enum { AT_WIDE_GAPS, AFTER_UNITS, AT_SPACES, BETWEEN_PHRASES, CUT_COUNT } word_cut;

static bool is_listed(const char *word, size_t length, const char *const *list)
{
    for (; *list != NULL; list++) {
        if (strlen(*list) == length && strncasecmp(word, *list, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_unit(const char *text)
{
    gs_unit unit;
    return gs_table_unit(text, &unit, NULL) == GS_OK;
}

/* Whether the gap of `gap` bytes between `word` and the next word ends a name. */
static bool ends_name(const char *word, size_t length, size_t gap, word_cut cut)
{
    static const char *const qualifiers[] = {
        "axial", "radial",   "lateral",    "vertical", "horizontal", "volumetric", "vol.",
        "void",  "deviator", "deviatoric", "mean",     "effective",  "pore",       "cell",
        "shear", "normal",   "confining",  "grain",    "particle",   "sieve",      "percent",
        "wave",  "fraction", "excess",     "=",        NULL};
    const char *next = word + length + gap;
    const bool closes = strchr("])", word[length - 1]) != NULL;
    const bool unit_follows = strchr("[(", *next) != NULL && !closes;
    switch (cut) {
    case AT_WIDE_GAPS:
        return gap > 1 || word[length] == '\t';
    case AFTER_UNITS:
        return closes;
    case AT_SPACES:
        return !unit_follows;
    default:
        return !unit_follows && *next != '=' && !is_listed(word, length, qualifiers) &&
               !is_listed(next, strcspn(next, " \t"),
                          (const char *const[]){"%", "kPa", "MPa", NULL});
    }
}

static void split_words(char *text, word_cut cut, gs_cells *cells)
{
    text = gs_trim(text);
    int open = 0;
    for (char *word = text; *word != '\0';) {
        const size_t length = strcspn(word, " \t");
        const size_t gap = strspn(word + length, " \t");
        for (size_t i = 0; i < length; i++) {
            open += (strchr("[(", word[i]) != NULL) - (strchr("])", word[i]) != NULL);
        }
        if (gap > 0) {
            const bool ends = open <= 0 && ends_name(word, length, gap, cut);
            memset(word + length, ' ', gap);
            word[length] = ends ? '\t' : ' ';
        }
        word += length + gap;
    }
    gs_split_cells(text, '\t', cells);
}

/* Split a line into one cell for each of `width` columns, or for more where the delimiter leaves
 * no doubt. The cells last as long as the table. */
static bool split_heading(gs_table_reader *reader, size_t record, size_t width, gs_cells *cells)
{
    const char *text = reader->records[record].text;
    const size_t length = strlen(text);
    char *copy = gs_arena_copy(&reader->table->memory, text, length);
    const bool spaced = reader->delimiter == ' ';
    if (copy == NULL) {
        return false;
    }
    if (!spaced || strchr(text, '"') != NULL) {
        gs_split_cells(copy, reader->delimiter, cells);
        if (cells->width <= GS_TABLE_MAX_COLUMNS &&
            (spaced ? cells->count == width : cells->count >= width)) {
            return true;
        }
    }
    for (word_cut cut = 0; cut < CUT_COUNT && (spaced || reader->delimiter == '\t'); cut++) {
        memcpy(copy, text, length + 1);
        split_words(copy, cut, cells);
        if (cells->count == width) {
            return true;
        }
    }
    return false;
}

static bool is_bracketed(const char *text)
{
    const size_t length = strlen(text);
    return length >= 2 && ((text[0] == '[' && text[length - 1] == ']') ||
                           (text[0] == '(' && text[length - 1] == ')'));
}

static char *without_brackets(char *text)
{
    if (!is_bracketed(text)) {
        return text;
    }
    text[strlen(text) - 1] = '\0';
    return gs_trim(text + 1);
}

/* Most of its cells are units. Names such as t and s are units too, so a tie needs a clear one. */
static bool is_unit_row(const gs_table_reader *reader, size_t record)
{
    gs_cells cells;
    gs_split_record(reader, record, reader->delimiter, &cells);
    const bool by_words = cells.count == 1 || reader->delimiter == ' ';
    if (by_words) {
        gs_split_record(reader, record, ' ', &cells);
    }
    size_t units = 0;
    bool clear = false;
    for (size_t i = 0; i < cells.count && i < GS_TABLE_MAX_COLUMNS; i++) {
        const char *cell = cells.cell[i];
        /* "t [s]", cut at its space, is a name and its unit. */
        if (by_words && i == 1 && is_bracketed(cell) && isalpha((unsigned char)*cells.cell[0]) &&
            strstr(cells.cell[0], "Pa") == NULL) {
            return false;
        }
        const bool unit = *cell != '\0' && (is_bracketed(cell) || is_unit(cell));
        if (by_words && i == 0 && !unit) {
            return false;
        }
        units += unit;
        clear = clear || (unit && (strlen(cell) > 1 || *cell == '%'));
    }
    return 2 * units > cells.filled || (2 * units == cells.filled && clear && !by_words);
}

/* "q [kPa]", "q (kPa)" and "q (kPa) corrected". Round brackets may also hold part of the name. */
static const char *take_bracketed_unit(gs_table *table, char *name)
{
    char *open = strrchr(name, '[');
    char *close = open != NULL ? strchr(open, ']') : NULL;
    if (close == NULL) {
        close = strrchr(name, ')');
        int depth = 0;
        for (open = close; open != NULL && open >= name; open--) {
            depth += (*open == ')') - (*open == '(');
            if (depth == 0 || open == name) {
                break;
            }
        }
        if (close == NULL || depth != 0) {
            return NULL;
        }
    }
    char *unit = gs_arena_copy(&table->memory, open + 1, (size_t)(close - open) - 1);
    if (unit == NULL || (*open == '(' && !is_unit(unit))) {
        return NULL;
    }
    const char *rest = close + 1 + (open > name && open[-1] == ' ' && close[1] == ' ');
    memmove(open, rest, strlen(rest) + 1);
    return gs_trim(unit);
}

/* "q / kPa", "q, kPa", "q in kPa", "q_kPa", "q kPa". A single letter is more often a subscript. */
static const char *take_trailing_unit(char *name)
{
    static const char *const words[] = {"ratio", "fraction", "decimal", "in", "min", "cc",
                                        "cp",    "rad",      "1",       "-",  "/",   NULL};
    static const char *const measures[] = {"time", "diameter", "size", "depth", "height", NULL};
    for (char *at = name + (*name != '\0'); *at != '\0'; at++) {
        const char *unit = at;
        const bool announced = gs_skip_prefix(&unit, " in ") || gs_skip_prefix(&unit, " / ") ||
                               gs_skip_prefix(&unit, ", ");
        if (!announced && strchr(" _/,", *unit++) == NULL) {
            continue;
        }
        const size_t length = strlen(unit);
        const bool sure = announced || is_listed(name, (size_t)(at - name), measures) ||
                          *unit == '%' || (length > 1 && !is_listed(unit, length, words));
        if (sure && length > 0 && is_unit(unit)) {
            *at = '\0';
            return unit;
        }
    }
    return NULL;
}

static void name_column(gs_table *table, gs_column *column, char *heading)
{
    const char *unit = take_bracketed_unit(table, heading);
    if (unit == NULL) {
        unit = take_trailing_unit(heading);
    }
    if (unit == NULL && (strchr(heading, '%') != NULL || strncasecmp(heading, "percent", 7) == 0)) {
        unit = "%";
    }
    column->name = gs_trim(heading);
    column->unit = unit != NULL ? unit : "";
}

static void apply_unit_row(gs_table *table, gs_cells *units, int line)
{
    for (size_t i = 0; i < table->column_count && i < units->count; i++) {
        gs_column *column = &table->columns[i];
        const char *unit = without_brackets(units->cell[i]);
        if (column->unit[0] == '\0') {
            column->unit = unit;
        } else if (*unit != '\0' && !gs_same_name(unit, column->unit)) {
            gs_column_doubt(table, column, line, "its name says %s, but the row of units says %s",
                            gs_quoted(column->unit).text, gs_quoted(unit).text);
        }
    }
}

/* A line of one cell over several columns, with no sign of units. */
static bool is_title(const gs_table_reader *reader, size_t record, size_t width)
{
    const char *text = reader->records[record].text;
    gs_cells cells;
    gs_split_record(reader, record, reader->delimiter, &cells);
    const bool spaced_names = reader->delimiter == '\t' && cells.count == 1 &&
                              (strstr(text, "  ") != NULL || strpbrk(text, "[%") != NULL);
    return width > 1 && cells.width == 1 && !spaced_names && !is_unit_row(reader, record);
}

/* The nearest record above `below` that may be a heading, or SIZE_MAX. */
static size_t heading_above(const gs_table_reader *reader, size_t below, size_t width,
                            bool comments)
{
    while (below-- > 0) {
        if (reader->records[below].comment == comments && !is_title(reader, below, width)) {
            return below;
        }
    }
    return SIZE_MAX;
}

typedef struct {
    gs_cells names, units; /* with a count of 0 if there are none */
    int names_line, units_line;
    size_t misfit; /* a record that does not fit the columns, or SIZE_MAX */
} header;

static void find_header(gs_table_reader *reader, size_t width, bool comments, header *found)
{
    *found = (header){.misfit = SIZE_MAX};
    size_t names = heading_above(reader, reader->first, width, comments);
    if (names == SIZE_MAX) {
        return;
    }
    const size_t above = heading_above(reader, names, width, comments);
    if (above != SIZE_MAX && is_unit_row(reader, names)) {
        /* Units may stop short of the last columns, where a delimiter shows which they are for. */
        gs_split_record(reader, names, reader->delimiter, &found->units);
        const size_t count = found->units.count;
        const bool short_row = reader->delimiter != ' ' && count > 1 && count < width;
        if (!split_heading(reader, names, short_row ? count : width, &found->units)) {
            found->misfit = names;
            return;
        }
        found->units_line = reader->records[names].line;
        names = above;
    }
    found->names_line = reader->records[names].line;
    if (!split_heading(reader, names, width, &found->names)) {
        found->misfit = names;
    }
}

/* Programs often write their header as a comment. Prose that happens to fit is not one. */
static bool is_commented_header(const header *found, const gs_table_reader *reader, size_t width)
{
    if (found->misfit != SIZE_MAX || found->names.filled != width) {
        return false;
    }
    bool single_words = reader->delimiter != ' ';
    bool units = found->units.count > 0;
    for (size_t i = 0; i < width; i++) {
        single_words = single_words && strchr(found->names.cell[i], ' ') == NULL;
        units = units || strpbrk(found->names.cell[i], "[%_") != NULL ||
                strstr(found->names.cell[i], "Pa") != NULL ||
                strstr(found->names.cell[i], "m)") != NULL;
    }
    return single_words || units;
}

static gs_status refuse_misfit(const gs_table_reader *reader, size_t record, size_t width)
{
    const char *advice = "give every column a heading";
    if (reader->delimiter == ' ' || reader->delimiter == '\t') {
        advice = "put a tab or two spaces between the headings, and [-] for no unit";
    } else if (reader->delimiter == ',') {
        advice = "if the numbers have decimal commas, separate the columns with semicolons";
    }
    return gs_fail(reader->error, GS_BAD_INPUT,
                   "%s:%d: cannot match %s to the %zu columns of the data; %s, or start the line "
                   "with # if it is a title",
                   reader->table->name, reader->records[record].line,
                   gs_quoted(reader->records[record].text).text, width, advice);
}

gs_status gs_table_read_header(gs_table_reader *reader, size_t width)
{
    gs_table *table = reader->table;
    header found;
    find_header(reader, width, false, &found);
    if (found.misfit != SIZE_MAX) {
        return refuse_misfit(reader, found.misfit, width);
    }
    if (found.names_line == 0) {
        find_header(reader, width, true, &found);
        if (!is_commented_header(&found, reader, width)) {
            found = (header){.misfit = SIZE_MAX};
        }
    }
    table->header_line = found.names_line;
    table->column_count = found.names.width > width ? found.names.width : width;
    table->columns = gs_arena_take(&table->memory, table->column_count, sizeof *table->columns);
    if (table->columns == NULL) {
        return gs_table_out_of_memory(reader);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        table->columns[i] = (gs_column){.name = "", .unit = ""};
        if (i < found.names.count) {
            name_column(table, &table->columns[i], found.names.cell[i]);
        }
    }
    apply_unit_row(table, &found.units, found.units_line);
    return GS_OK;
}
