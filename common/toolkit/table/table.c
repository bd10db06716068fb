/* Reading a table: records, layout, header, rows, numbers. */
#include "table_parts.h"

#include <string.h>

/* Count the rows, and find how many cells the data fill. */
static gs_status measure(gs_table_reader *reader, size_t *width)
{
    gs_table *table = reader->table;
    size_t first_count = 0;
    for (size_t i = reader->first; i < reader->end; i++) {
        if (reader->records[i].comment) {
            continue;
        }
        gs_cells cells;
        gs_split_record(reader, i, reader->delimiter, &cells);
        first_count = table->row_count++ == 0 ? cells.count : first_count;
        if (cells.width > GS_TABLE_MAX_COLUMNS) {
            return gs_fail(reader->error, GS_BAD_INPUT,
                           "%s:%d: has more than the limit of %d columns", table->name,
                           reader->records[i].line, GS_TABLE_MAX_COLUMNS);
        }
        /* A short row shows which cells it lacks only if it has delimiters; and among commas a
         * row of another length may hide a decimal one. */
        const bool strict = reader->delimiter == ' ' || reader->delimiter == ',';
        if ((reader->delimiter == ' ' && cells.count != first_count) ||
            (strict && cells.width > first_count)) {
            return gs_fail(reader->error, GS_BAD_INPUT,
                           "%s:%d: %s has %zu values, but line %d has %zu", table->name,
                           reader->records[i].line, gs_quoted(reader->records[i].text).text,
                           cells.count, reader->records[reader->first].line, first_count);
        }
        *width = cells.width > *width ? cells.width : *width;
    }
    return GS_OK;
}

gs_status gs_table_read_rows(gs_table_reader *reader)
{
    gs_table *table = reader->table;
    if (table->row_count * table->column_count > GS_TABLE_MAX_CELLS) {
        return gs_fail(reader->error, GS_BAD_INPUT, "%s: has more than the limit of %d cells",
                       table->name, GS_TABLE_MAX_CELLS);
    }
    table->lines = gs_arena_take(&table->memory, table->row_count, sizeof *table->lines);
    for (size_t i = 0; i < table->column_count; i++) {
        gs_column *column = &table->columns[i];
        column->cells = gs_arena_take(&table->memory, table->row_count, sizeof *column->cells);
        column->values = gs_arena_take(&table->memory, table->row_count, sizeof *column->values);
        if (column->cells == NULL || column->values == NULL) {
            return gs_table_out_of_memory(reader);
        }
    }
    if (table->lines == NULL) {
        return gs_table_out_of_memory(reader);
    }
    size_t row = 0;
    for (size_t record = reader->first; record < reader->end; record++) {
        if (reader->records[record].comment) {
            continue;
        }
        gs_cells cells;
        gs_split_cells(reader->records[record].text, reader->delimiter, &cells);
        for (size_t i = 0; i < table->column_count; i++) {
            table->columns[i].cells[row] = i < cells.count ? cells.cell[i] : "";
        }
        table->lines[row++] = reader->records[record].line;
    }
    return GS_OK;
}

gs_status gs_table_begin(gs_table *table, const char *name, gs_error *error)
{
    *table = (gs_table){0};
    table->name = gs_arena_copy(&table->memory, name, strlen(name));
    return table->name != NULL ? GS_OK : gs_fail(error, GS_FAILED, "%s: out of memory", name);
}

gs_status gs_table_parse_delimited(const char *text, const char *name, char delimiter,
                                   gs_table *table, gs_error *error)
{
    gs_table_reader reader = {.table = table, .delimiter = delimiter, .error = error};
    size_t width = 0;
    gs_status status = gs_table_begin(table, name, error);
    status = status == GS_OK ? gs_table_find_records(&reader, text) : status;
    status = status == GS_OK ? gs_table_find_layout(&reader) : status;
    status = status == GS_OK ? measure(&reader, &width) : status;
    status = status == GS_OK ? gs_table_read_header(&reader, width) : status;
    status = status == GS_OK ? gs_table_read_rows(&reader) : status;
    status = status == GS_OK ? gs_table_read_numbers(&reader) : status;
    if (status != GS_OK) {
        gs_table_free(table);
    }
    return status;
}

gs_status gs_table_parse(const char *text, const char *name, gs_table *table, gs_error *error)
{
    return gs_table_parse_delimited(text, name, '\0', table, error);
}

void gs_table_keep_rows(gs_table *table, const bool *keep)
{
    size_t kept = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t i = 0; keep[row] && i < table->column_count; i++) {
            table->columns[i].cells[kept] = table->columns[i].cells[row];
            table->columns[i].values[kept] = table->columns[i].values[row];
        }
        table->lines[kept] = table->lines[row];
        kept += keep[row];
    }
    table->row_count = kept;
}

void gs_table_free(gs_table *table)
{
    gs_arena_free(table->memory);
    *table = (gs_table){0};
}
