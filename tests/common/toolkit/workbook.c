#include "workbook.h"

#include "toolkit/base/text.h"

#include <string.h>
#include <zip.h>

static const char plain_book[] = "<workbook><sheets><sheet name='First' r:id='a'/>"
                                 "<sheet name='Second' r:id='b'/></sheets></workbook>";
static const char plain_links[] =
    "<Relationships><Relationship Id='b' Type='x/worksheet' Target='/xl/b.xml'/>"
    "<Relationship Id='a' Type='x/worksheet' Target='a.xml'/>"
    "<Relationship Id='c' Type='x/sharedStrings' Target='strings.xml'/>"
    "<Relationship Id='d' Type='x/styles' Target='styles.xml'/></Relationships>";

gs_buffer zip_workbook(const workbook_parts *parts)
{
    const char *const entries[][3] = {{"xl/workbook.xml", parts->book, plain_book},
                                      {"xl/_rels/workbook.xml.rels", parts->links, plain_links},
                                      {"xl/a.xml", parts->sheets[0], "<worksheet/>"},
                                      {"xl/b.xml", parts->sheets[1], "<worksheet/>"},
                                      {"xl/strings.xml", parts->strings, "<sst/>"},
                                      {"xl/styles.xml", parts->styles, "<styleSheet/>"}};
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    for (size_t i = 0; i < GS_COUNT_OF(entries); i++) {
        const char *xml = entries[i][entries[i][1] != NULL ? 1 : 2];
        const size_t size = strlen(xml);
        (void)zip_file_add(zip, entries[i][0], zip_source_buffer(zip, xml, size, 0), 0);
        (void)zip_set_file_compression(zip, i, size > 4096 ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 1);
    }
    gs_buffer bytes = {0};
    if (zip_close(zip) == 0 && zip_source_open(memory) == 0) {
        char chunk[4096];
        for (zip_int64_t got = 0; (got = zip_source_read(memory, chunk, sizeof chunk)) > 0;) {
            gs_buffer_add_bytes(&bytes, chunk, (size_t)got);
        }
        (void)zip_source_close(memory);
    }
    zip_source_free(memory);
    return bytes;
}
