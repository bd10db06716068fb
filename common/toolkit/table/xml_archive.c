#include "xml_archive.h"

#include "toolkit/base/buffer.h"

#include <expat.h>
#include <stdio.h>
#include <string.h>
#include <zip.h>

/* Of a tag with the text after it. The parser needs many times that to hold its attributes. */
enum { LONGEST_TAG = 1 << 20 };

/* The parser also keeps every name that it meets. A workbook has some dozens; they are counted here
 * by their hashes. */
enum { MOST_NAMES = 2000, NAME_HASHES = 8192 };

typedef struct {
    gs_xml_archive *archive;
    const gs_xml_visitor *visitor;
    XML_Parser parser;
    int depth, names;
    bool met[NAME_HASHES];
} visit;

void gs_archive_refuse(gs_xml_archive *archive, const char *format, ...)
{
    if (archive->status == GS_OK) {
        gs_error cause;
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
        va_end(arguments);
        archive->status =
            gs_fail(archive->error, GS_BAD_INPUT, "%s: %s", archive->name, cause.message);
    }
}

static void refuse_damage(gs_xml_archive *archive, const char *cause)
{
    gs_archive_refuse(archive, "is a damaged workbook (%s); save it again, or as CSV", cause);
}

gs_xml_archive gs_archive_open(const void *bytes, size_t size, const char *name, gs_error *error)
{
    gs_xml_archive archive = {.name = name, .error = error};
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_buffer_create(bytes, size, 0, &cause);
    archive.zip = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (archive.zip == NULL) {
        zip_source_free(source);
        refuse_damage(&archive, zip_error_strerror(&cause));
    } else if (zip_get_num_entries(archive.zip, 0) > GS_ARCHIVE_MAX_PARTS) {
        gs_archive_refuse(&archive, "has more than the limit of %d parts", GS_ARCHIVE_MAX_PARTS);
    }
    zip_error_fini(&cause);
    return archive;
}

void gs_archive_close(gs_xml_archive *archive)
{
    if (archive->zip != NULL) {
        zip_discard(archive->zip);
    }
    archive->zip = NULL;
}

bool gs_archive_has(const gs_xml_archive *archive, const char *part)
{
    return archive->status == GS_OK && zip_name_locate(archive->zip, part, ZIP_FL_NOCASE) >= 0;
}

/* The bytes are counted as they come, since the size that an archive states may be false. */
static void expand(gs_xml_archive *archive, const char *part, gs_buffer *xml)
{
    zip_file_t *file = zip_fopen(archive->zip, part, ZIP_FL_NOCASE);
    if (file == NULL) {
        refuse_damage(archive, zip_strerror(archive->zip));
        return;
    }
    char chunk[16384];
    zip_int64_t got = 0;
    while (archive->status == GS_OK && (got = zip_fread(file, chunk, sizeof chunk)) > 0) {
        gs_buffer_add_bytes(xml, chunk, (size_t)got);
        archive->expanded += (size_t)got;
        if (archive->expanded > GS_ARCHIVE_MAX_EXPANDED || xml->failed) {
            gs_archive_refuse(archive,
                              "expands to more than the limit of %d MiB; save the sheet as CSV",
                              GS_ARCHIVE_MAX_EXPANDED >> 20);
        }
    }
    if (got < 0) {
        refuse_damage(archive, zip_file_strerror(file));
    }
    (void)zip_fclose(file);
}

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

const char *gs_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes != NULL; attributes += 2) {
        if (strcmp(without_prefix(attributes[0]), name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

static bool goes_on(const visit *state)
{
    if (state->archive->status != GS_OK) {
        (void)XML_StopParser(state->parser, XML_FALSE);
    }
    return state->archive->status == GS_OK;
}

static void count_name(visit *state, const char *name)
{
    size_t hash = 0;
    for (; *name != '\0'; name++) {
        hash = (131 * hash + (unsigned char)*name) % NAME_HASHES;
    }
    state->names += !state->met[hash];
    state->met[hash] = true;
    if (state->names > MOST_NAMES) {
        refuse_damage(state->archive, "its XML has too many kinds of tag");
    }
}

static void on_start(void *data, const char *element, const char **attributes)
{
    visit *state = data;
    count_name(state, element);
    for (const char **attribute = attributes; *attribute != NULL; attribute += 2) {
        count_name(state, *attribute);
    }
    if (++state->depth > GS_ARCHIVE_MAX_DEPTH) {
        refuse_damage(state->archive, "its XML is nested too deeply");
    }
    if (goes_on(state)) {
        state->visitor->start(state->visitor->context, without_prefix(element), attributes);
    }
}

static void on_end(void *data, const char *element)
{
    visit *state = data;
    state->depth--;
    if (goes_on(state) && state->visitor->end != NULL) {
        state->visitor->end(state->visitor->context, without_prefix(element));
    }
}

static void on_text(void *data, const char *text, int length)
{
    const visit *state = data;
    if (goes_on(state) && state->visitor->text != NULL) {
        state->visitor->text(state->visitor->context, text, (size_t)length);
    }
}

/* No workbook has one, and without it there are no entities to expand. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    const visit *state = data;
    refuse_damage(state->archive, "its XML declares a document type");
    (void)goes_on(state);
}

static bool has_endless_tag(const gs_buffer *xml)
{
    const char *end = gs_buffer_text(xml) + xml->length;
    for (const char *at = gs_buffer_text(xml); end - at > LONGEST_TAG;) {
        at = memchr(at + 1, '<', LONGEST_TAG);
        if (at == NULL) {
            return true;
        }
    }
    return false;
}

void gs_archive_visit(gs_xml_archive *archive, const char *part, const gs_xml_visitor *visitor)
{
    gs_buffer xml = {0};
    if (archive->status == GS_OK) {
        expand(archive, part, &xml);
    }
    if (archive->status == GS_OK && has_endless_tag(&xml)) {
        refuse_damage(archive, "a tag or a cell is longer than 1 MiB");
    }
    visit state = {.archive = archive, .visitor = visitor, .parser = XML_ParserCreate(NULL)};
    if (state.parser == NULL) {
        archive->status = gs_fail(archive->error, GS_FAILED, "%s: out of memory", archive->name);
    } else if (archive->status == GS_OK) {
        XML_SetUserData(state.parser, &state);
        XML_SetElementHandler(state.parser, on_start, on_end);
        XML_SetCharacterDataHandler(state.parser, on_text);
        XML_SetStartDoctypeDeclHandler(state.parser, on_doctype);
        if (XML_Parse(state.parser, gs_buffer_text(&xml), (int)xml.length, XML_TRUE) !=
            XML_STATUS_OK) {
            refuse_damage(archive, XML_ErrorString(XML_GetErrorCode(state.parser)));
        }
    }
    XML_ParserFree(state.parser);
    gs_buffer_free(&xml);
}
