/* AGS4, with and without a choice of group. */
#include "table_promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_file(data, size, (gs_table_choice){.group = "GRAT"});
    try_file(data, size, (gs_table_choice){0});
    return 0;
}
