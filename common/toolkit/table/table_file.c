/* From a file to a table, by whichever reader its content calls for. */
#include "table_parts.h"
#include "toolkit/base/buffer.h"

#include <stdlib.h>
#include <string.h>

static gs_status from_text(const char *text, const char *name, const gs_table_choice *choice,
                           gs_table *table, gs_error *error)
{
    if (choice->sheet != NULL) {
        return gs_fail(error, GS_BAD_INPUT, "%s: is no workbook, so it has no sheet %s", name,
                       gs_quoted(choice->sheet).text);
    }
    if (gs_is_ags(text)) {
        return gs_table_from_ags(text, name, choice, table, error);
    }
    if (gs_has_mark(text, strlen(text), "\"**", 3)) {
        return gs_fail(error, GS_BAD_INPUT, "%s: is AGS 3; export it as AGS4, or one group as CSV",
                       name);
    }
    if (choice->group != NULL) {
        return gs_fail(error, GS_BAD_INPUT, "%s: is no AGS4 file, so it has no group %s", name,
                       gs_quoted(choice->group).text);
    }
    return gs_table_parse(text, name, table, error);
}

gs_status gs_table_decode(const void *bytes, size_t size, const char *name,
                          const gs_table_choice *choice, gs_table *table, gs_error *error)
{
    *table = (gs_table){0};
    if (gs_has_mark(bytes, size, "\xD0\xCF\x11\xE0", 4)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s: is an old .xls workbook, or has a password; save it as plain .xlsx or "
                       "as CSV",
                       name);
    }
    if (gs_has_mark(bytes, size, "PK\3\4", 4)) {
        return choice->group != NULL
                   ? gs_fail(error, GS_BAD_INPUT, "%s: is a workbook, which has sheets, not groups",
                             name)
                   : gs_table_from_workbook(bytes, size, name, choice->sheet, table, error);
    }
    char *text = NULL;
    gs_status status = gs_text_decode(bytes, size, name, &text, error);
    if (status == GS_OK) {
        status = from_text(text, name, choice, table, error);
    }
    free(text);
    return status;
}

gs_status gs_table_open(const char *path, const gs_table_choice *choice, gs_table *table,
                        gs_error *error)
{
    *table = (gs_table){0};
    gs_buffer bytes = {0};
    gs_status status = gs_buffer_load(&bytes, path, GS_TABLE_MAX_BYTES, error);
    if (status == GS_OK) {
        status = gs_table_decode(gs_buffer_text(&bytes), bytes.length, path, choice, table, error);
    }
    gs_buffer_free(&bytes);
    return status;
}

gs_status gs_table_load(const char *path, gs_table *table, gs_error *error)
{
    return gs_table_open(path, &(gs_table_choice){0}, table, error);
}
