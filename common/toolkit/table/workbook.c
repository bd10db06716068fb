/* The sheets of an .xlsx workbook, and the choice of one. */
#include "table_parts.h"
#include "worksheet.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHEETS = 1000, MOST_LISTED_BYTES = 240 };

typedef struct {
    gs_label name, link;
    gs_label part; /* "" for a sheet that is a chart */
    bool hidden;
} sheet;

typedef struct {
    gs_xml_archive archive;
    gs_label folder; /* that of the part whose links are being read, with its slash */
    gs_label book_part, strings_part, styles_part;
    sheet *sheets; /* [MOST_SHEETS] */
    int sheet_count;
    size_t link_count;
    gs_shared_cells shared;
} workbook;

static void start_in_book(void *context, const char *element, const char **attributes)
{
    workbook *book = context;
    if (strcmp(element, "sheet") != 0) {
        return;
    }
    if (book->sheet_count == MOST_SHEETS) {
        gs_archive_refuse(&book->archive, "has more than the limit of %d sheets", MOST_SHEETS);
        return;
    }
    const char *state = gs_xml_attribute(attributes, "state");
    book->sheets[book->sheet_count++] =
        (sheet){.name = gs_labelf("%s", gs_xml_attribute(attributes, "name")),
                .link = gs_labelf("%s", gs_xml_attribute(attributes, "id")),
                .hidden = *state != '\0' && strcmp(state, "visible") != 0};
}

/* Parts find each other through links, whose type ends in what they lead to. */
static void start_in_links(void *context, const char *element, const char **attributes)
{
    workbook *book = context;
    const char *type = strrchr(gs_xml_attribute(attributes, "Type"), '/');
    if (strcmp(element, "Relationship") != 0 || type == NULL) {
        return;
    }
    if (++book->link_count > GS_ARCHIVE_MAX_PARTS) {
        gs_archive_refuse(&book->archive, "has more than the limit of %d parts",
                          GS_ARCHIVE_MAX_PARTS);
    }
    const char *target = gs_xml_attribute(attributes, "Target");
    const gs_label part =
        *target == '/' ? gs_labelf("%s", target + 1) : gs_labelf("%s%s", book->folder.text, target);
    if (strcmp(type, "/officeDocument") == 0) {
        book->book_part = part;
    } else if (strcmp(type, "/sharedStrings") == 0) {
        book->strings_part = part;
    } else if (strcmp(type, "/styles") == 0) {
        book->styles_part = part;
    }
    const char *link = gs_xml_attribute(attributes, "Id");
    for (int i = 0; strcmp(type, "/worksheet") == 0 && i < book->sheet_count; i++) {
        if (strcmp(book->sheets[i].link.text, link) == 0) {
            book->sheets[i].part = part;
        }
    }
}

static void read_contents(workbook *book)
{
    gs_xml_archive *archive = &book->archive;
    const gs_xml_visitor links = {.start = start_in_links, .context = book};
    book->book_part = gs_labelf("xl/workbook.xml");
    if (gs_archive_has(archive, "_rels/.rels")) {
        gs_archive_visit(archive, "_rels/.rels", &links);
    }
    const gs_label part = book->book_part;
    if (!gs_archive_has(archive, part.text) || strstr(part.text, ".xml") == NULL) {
        gs_archive_refuse(archive, "is an archive, but no .xlsx workbook; save it as .xlsx or CSV");
    }
    gs_archive_visit(archive, part.text,
                     &(gs_xml_visitor){.start = start_in_book, .context = book});
    const char *slash = strrchr(part.text, '/');
    const char *file = slash != NULL ? slash + 1 : part.text;
    book->folder = gs_labelf("%.*s", (int)(file - part.text), part.text);
    gs_archive_visit(archive, gs_labelf("%s_rels/%s.rels", book->folder.text, file).text, &links);
    if (gs_archive_has(archive, book->strings_part.text)) {
        gs_read_shared_strings(archive, book->strings_part.text, &book->shared);
    }
    if (book->styles_part.text[0] != '\0') {
        gs_read_styles(archive, book->styles_part.text, &book->shared);
    }
}

static gs_status read_sheet(workbook *book, const sheet *chosen, gs_table *table, gs_error *cause)
{
    gs_buffer cells = gs_worksheet_text(&book->archive, chosen->part.text, &book->shared);
    gs_buffer name = {0};
    gs_buffer_printf(&name, "%s[%s]", book->archive.name, chosen->name.text);
    char *text = NULL;
    gs_status status = book->archive.status;
    if (status == GS_OK) {
        status = cells.failed ? gs_fail(cause, GS_FAILED, "%s: out of memory", book->archive.name)
                              : gs_text_decode(gs_buffer_text(&cells), cells.length,
                                               gs_buffer_text(&name), &text, cause);
    }
    gs_buffer_free(&cells);
    if (status == GS_OK) {
        status =
            gs_table_parse_delimited(text, gs_buffer_text(&name), GS_SHEET_DELIMITER, table, cause);
    }
    free(text);
    gs_buffer_free(&name);
    return status;
}

static void ask_for_sheet(workbook *book, const char *trouble)
{
    gs_buffer list = {0};
    for (int i = 0; i < book->sheet_count && list.length < MOST_LISTED_BYTES; i++) {
        if (book->sheets[i].part.text[0] != '\0') {
            gs_buffer_printf(&list, "%s%s%s", list.length > 0 ? ", " : "",
                             gs_quoted(book->sheets[i].name.text).text,
                             book->sheets[i].hidden ? " (hidden)" : "");
        }
    }
    gs_archive_refuse(&book->archive, "%s; choose one, as in sheet: NAME, from %s", trouble,
                      list.length > 0 ? gs_buffer_text(&list) : "none");
    gs_buffer_free(&list);
}

static const sheet *named_sheet(workbook *book, const char *name)
{
    const sheet *found = NULL;
    for (int i = 0; i < book->sheet_count; i++) {
        gs_label own = book->sheets[i].name;
        if (gs_same_name(gs_trim(own.text), name) ||
            (found == NULL && strcmp(gs_labelf("%d", i + 1).text, name) == 0)) {
            found = &book->sheets[i];
        }
    }
    if (found == NULL || found->part.text[0] == '\0') {
        ask_for_sheet(book, gs_labelf("has no sheet %s", gs_quoted(name).text).text);
        return NULL;
    }
    return found;
}

static bool has_number(const char *text)
{
    for (const char *cell = text; *cell != '\0'; cell += *cell != '\0') {
        const size_t length = strcspn(cell, (const char[]){GS_SHEET_DELIMITER, '\n', '\0'});
        if (length > 0 &&
            gs_cell_kind_of(gs_labelf("%.*s", (int)length, cell).text) == GS_CELL_NUMBER) {
            return true;
        }
        cell += length;
    }
    return false;
}

/* The one visible sheet that has numbers in it. */
static const sheet *evident_sheet(workbook *book)
{
    int visible = 0;
    const sheet *found = NULL;
    for (const sheet *one = book->sheets; one < book->sheets + book->sheet_count; one++) {
        if (!one->hidden && one->part.text[0] != '\0') {
            visible++;
            found = one;
        }
    }
    int with_numbers = visible == 1;
    for (const sheet *one = book->sheets;
         visible > 1 && with_numbers < 2 && one < book->sheets + book->sheet_count; one++) {
        if (!one->hidden && one->part.text[0] != '\0') {
            gs_buffer text = gs_worksheet_text(&book->archive, one->part.text, &book->shared);
            if (has_number(gs_buffer_text(&text))) {
                with_numbers++;
                found = one;
            }
            gs_buffer_free(&text);
        }
    }
    if (with_numbers != 1) {
        ask_for_sheet(book, with_numbers > 1 ? "has several sheets of numbers"
                                             : "shows no sheet of numbers");
        return NULL;
    }
    return found;
}

gs_status gs_table_from_workbook(const void *bytes, size_t size, const char *name,
                                 const char *sheet_name, gs_table *table, gs_error *error)
{
    workbook book = {.sheets = calloc(MOST_SHEETS, sizeof *book.sheets)};
    if (book.sheets == NULL) {
        return gs_fail(error, GS_FAILED, "%s: out of memory", name);
    }
    book.archive = gs_archive_open(bytes, size, name, error);
    read_contents(&book);
    const sheet *chosen =
        sheet_name != NULL ? named_sheet(&book, sheet_name) : evident_sheet(&book);
    const gs_status status =
        chosen != NULL ? read_sheet(&book, chosen, table, error) : book.archive.status;
    if (status == GS_OK) {
        table->format = GS_TABLE_WORKBOOK;
    }
    gs_shared_cells_free(&book.shared);
    gs_archive_close(&book.archive);
    free(book.sheets);
    return status;
}
