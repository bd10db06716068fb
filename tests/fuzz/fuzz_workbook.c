/* A changed byte in an archive only fails its checksum. So an input that is no archive holds the
 * XML of a workbook, with a form feed between the parts, and is zipped here. */
#include "table_promises.h"
#include "workbook.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 2 && memcmp(data, "PK", 2) == 0) {
        try_file(data, size, (gs_table_choice){0});
        return 0;
    }
    gs_buffer text = {0};
    gs_buffer_add_bytes(&text, data, size);
    workbook_parts parts = {0};
    const char **slots[] = {&parts.sheets[0], &parts.strings, &parts.styles,
                            &parts.sheets[1], &parts.book,    &parts.links};
    char *at = text.data;
    for (size_t i = 0; i < GS_COUNT_OF(slots) && at != NULL; i++) {
        *slots[i] = at;
        at = strchr(at, '\f');
        if (at != NULL) {
            *at++ = '\0';
        }
    }
    gs_buffer zipped = zip_workbook(&parts);
    try_file(zipped.data, zipped.length, (gs_table_choice){0});
    try_file(zipped.data, zipped.length, (gs_table_choice){.sheet = "1"});
    gs_buffer_free(&zipped);
    gs_buffer_free(&text);
    return 0;
}
