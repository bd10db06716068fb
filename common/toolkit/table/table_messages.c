/* What every step of reading a table says when it goes wrong. */
#include "table_parts.h"
#include "toolkit/base/buffer.h"

gs_status gs_table_out_of_memory(const gs_table_reader *reader)
{
    return gs_fail(reader->error, GS_FAILED, "%s: out of memory", reader->table->name);
}

gs_label gs_column_title(const gs_table *table, const gs_column *column)
{
    const size_t number = (size_t)(column - table->columns) + 1;
    return column->name[0] == '\0'
               ? gs_labelf("column %zu", number)
               : gs_labelf("column %zu (%s)", number, gs_quoted(column->name).text);
}

void gs_column_doubt(gs_table *table, gs_column *column, int line, const char *format, ...)
{
    if (column->doubt != NULL) {
        return;
    }
    gs_buffer text = {0};
    gs_buffer_printf(&text, "%s:%d: %s: ", table->name, line, gs_column_title(table, column).text);
    va_list arguments;
    va_start(arguments, format);
    gs_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    const char *copy = gs_arena_copy(&table->memory, gs_buffer_text(&text), text.length);
    column->doubt = copy != NULL ? copy : "out of memory";
    gs_buffer_free(&text);
}
