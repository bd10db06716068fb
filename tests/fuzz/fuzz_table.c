/* Delimited text. */
#include "table_promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = decoded(data, size);
    gs_table table = {0};
    gs_error error = {""};
    if (text != NULL && accepted(gs_table_parse(text, "input", &table, &error), &error)) {
        try_table(&table);
    }
    gs_table_free(&table);
    free(text);
    return 0;
}
