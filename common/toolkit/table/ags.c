/* One group of an AGS4 file, the exchange format of ground investigations, as a table. Each line
 * starts with a word that says what it holds:
 *
 *     "GROUP","GRAT"
 *     "HEADING","LOCA_ID","GRAT_SIZE","GRAT_PERP"
 *     "UNIT","","mm","%"
 *     "TYPE","ID","3SF","0DP"
 *     "DATA","BH1","0.5","84"
 */
#include "table_parts.h"
#include "toolkit/base/buffer.h"

#include <string.h>
#include <strings.h>

enum { MOST_TITLE_LINES = 20, MOST_LISTED_BYTES = 200 };

typedef enum { GROUP, HEADING, UNIT, TYPE, DATA, NO_DESCRIPTOR } descriptor;

/* What a line holds. *fields, unless NULL, is left at the delimiter after its first word. */
static descriptor descriptor_of(const char *line, const char **fields)
{
    static const char *const words[] = {"GROUP", "HEADING", "UNIT", "TYPE", "DATA"};
    line += strspn(line, " \"");
    for (descriptor kind = GROUP; kind < NO_DESCRIPTOR; kind++) {
        if (strncasecmp(line, words[kind], strlen(words[kind])) != 0) {
            continue;
        }
        const char *rest = line + strlen(words[kind]);
        rest += strspn(rest, " \"");
        if (*rest != '\0' && strchr(",;\t|", *rest) != NULL) {
            if (fields != NULL) {
                *fields = rest;
            }
            return kind;
        }
    }
    return NO_DESCRIPTOR;
}

/* A table may well have a first column named Group, but no heading then follows it. */
bool gs_is_ags(const char *text)
{
    bool after_group = false;
    for (int line = 0; *text != '\0' && line < MOST_TITLE_LINES; line++) {
        const descriptor kind = descriptor_of(text, NULL);
        if (after_group && kind != NO_DESCRIPTOR) {
            return true;
        }
        after_group = after_group || kind == GROUP;
        text += strcspn(text, "\n");
        text += strspn(text, "\n");
    }
    return false;
}

/* The name of the group that a record opens, or NULL. It lasts until the next record is split. */
static const char *group_name(gs_table_reader *reader, size_t record)
{
    const char *fields = NULL;
    if (reader->records[record].comment ||
        descriptor_of(reader->records[record].text, &fields) != GROUP) {
        return NULL;
    }
    reader->delimiter = *fields;
    gs_cells cells;
    gs_split_record(reader, record, reader->delimiter, &cells);
    return cells.count > 1 ? cells.cell[1] : "";
}

/* Leave reader->first at the line that opens the group, and reader->end after its last. */
static gs_status find_group(gs_table_reader *reader, const gs_table_choice *choice)
{
    const char *wanted = choice->group != NULL ? choice->group : choice->usual_group;
    gs_buffer list = {0};
    size_t groups = 0;
    size_t matches = 0;
    size_t last_match = 0;
    reader->end = reader->record_count;
    for (size_t i = 0; i < reader->record_count; i++) {
        const char *name = group_name(reader, i);
        if (name == NULL) {
            continue;
        }
        if (list.length < MOST_LISTED_BYTES) {
            gs_buffer_printf(&list, "%s%s", groups > 0 ? ", " : "", gs_quoted(name).text);
        }
        groups++;
        reader->end = matches > 0 && i < reader->end ? i : reader->end;
        if (wanted == NULL || gs_same_name(name, wanted)) {
            reader->first = matches++ == 0 ? i : reader->first;
            last_match = i;
        }
    }
    gs_status status = GS_OK;
    if (matches > 1 && wanted != NULL) {
        status = gs_fail(reader->error, GS_BAD_INPUT, "%s:%d: the AGS group %s comes a second time",
                         reader->table->name, reader->records[last_match].line, wanted);
    } else if (matches != 1) {
        const gs_label lack = wanted != NULL
                                  ? gs_labelf(" with no group %s", gs_quoted(wanted).text)
                                  : gs_labelf("%s", "");
        status = gs_fail(reader->error, GS_BAD_INPUT,
                         "%s: is an AGS4 file%s; choose a group, as in group: NAME, from %s",
                         reader->table->name, lack.text, gs_buffer_text(&list));
    } else {
        (void)group_name(reader, reader->first);
    }
    gs_buffer_free(&list);
    return status;
}

static gs_status refuse(const gs_table_reader *reader, const gs_record *record, const char *why)
{
    return gs_fail(reader->error, GS_BAD_INPUT, "%s:%d: is not valid AGS4: %s", reader->table->name,
                   record->line, why);
}

static gs_status read_heading(gs_table_reader *reader, const gs_record *record)
{
    gs_table *table = reader->table;
    gs_cells cells;
    gs_split_cells(record->text, reader->delimiter, &cells);
    if (table->header_line > 0 || cells.width == 0) {
        return refuse(reader, record, "a group has one HEADING line, which names its fields");
    }
    if (cells.width > GS_TABLE_MAX_COLUMNS) {
        return gs_fail(reader->error, GS_BAD_INPUT, "%s:%d: has more than the limit of %d columns",
                       table->name, record->line, GS_TABLE_MAX_COLUMNS);
    }
    table->header_line = record->line;
    table->column_count = cells.width;
    table->columns = gs_arena_take(&table->memory, cells.width, sizeof *table->columns);
    for (size_t i = 0; table->columns != NULL && i < cells.width; i++) {
        table->columns[i] = (gs_column){.name = cells.cell[i], .unit = ""};
    }
    return table->columns != NULL ? GS_OK : gs_table_out_of_memory(reader);
}

/* Any line of the group after its first. All but those of data then pass for comments. */
static gs_status read_line(gs_table_reader *reader, size_t index, bool *has_units)
{
    gs_table *table = reader->table;
    gs_record *record = &reader->records[index];
    const char *fields = record->text;
    const descriptor kind = descriptor_of(record->text, &fields);
    if (kind == NO_DESCRIPTOR) {
        return refuse(reader, record, "a line starts with GROUP, HEADING, UNIT, TYPE or DATA");
    }
    record->text += fields + 1 - record->text;
    record->comment = kind != DATA;
    if (kind == HEADING) {
        return read_heading(reader, record);
    }
    if (table->header_line == 0) {
        return refuse(reader, record, "the HEADING line must come first in its group");
    }
    gs_cells cells;
    gs_split_record(reader, index, reader->delimiter, &cells);
    if (cells.count < table->column_count || cells.width > table->column_count) {
        return refuse(reader, record,
                      gs_labelf("the line has %zu fields, but its HEADING has %zu", cells.count,
                                table->column_count)
                          .text);
    }
    if (kind == UNIT) {
        if (*has_units) {
            return refuse(reader, record, "a group has one UNIT line");
        }
        *has_units = true;
        gs_split_cells(record->text, reader->delimiter, &cells);
        for (size_t i = 0; i < table->column_count; i++) {
            table->columns[i].unit = cells.cell[i];
        }
    }
    table->row_count += kind == DATA;
    return GS_OK;
}

static gs_status read_group(gs_table_reader *reader)
{
    const gs_record *opening = &reader->records[reader->first++];
    bool has_units = false;
    gs_status status = GS_OK;
    for (size_t i = reader->first; i < reader->end && status == GS_OK; i++) {
        status = reader->records[i].comment ? GS_OK : read_line(reader, i, &has_units);
    }
    if (status == GS_OK && reader->table->row_count == 0) {
        return refuse(reader, opening, "this group has no DATA line");
    }
    return status;
}

gs_status gs_table_from_ags(const char *text, const char *name, const gs_table_choice *choice,
                            gs_table *table, gs_error *error)
{
    gs_table_reader reader = {.table = table, .error = error};
    gs_status status = gs_table_begin(table, name, error);
    table->format = GS_TABLE_AGS;
    status = status == GS_OK ? gs_table_find_records(&reader, text) : status;
    status = status == GS_OK ? find_group(&reader, choice) : status;
    status = status == GS_OK ? read_group(&reader) : status;
    status = status == GS_OK ? gs_table_read_rows(&reader) : status;
    status = status == GS_OK ? gs_table_read_numbers(&reader) : status;
    if (status != GS_OK) {
        gs_table_free(table);
    }
    return status;
}
