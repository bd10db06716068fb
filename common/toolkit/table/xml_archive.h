/* A zip archive of XML parts, as an .xlsx file is, read within limits. Internal to the toolkit. */
#ifndef GS_TABLE_XML_ARCHIVE_H
#define GS_TABLE_XML_ARCHIVE_H

#include "material/error.h"

enum {
    GS_ARCHIVE_MAX_EXPANDED = 64 << 20, /* bytes, of all the parts that are read */
    GS_ARCHIVE_MAX_PARTS = 10000,
    GS_ARCHIVE_MAX_DEPTH = 64
};

/* The first error sticks, and ends the reading of a part. */
typedef struct {
    struct zip *zip;
    const char *name; /* of the file */
    size_t expanded;  /* bytes so far */
    gs_status status;
    gs_error *error;
} gs_xml_archive;

/* Names of elements come without their prefix. `end` and `text` may be NULL. */
typedef struct {
    void (*start)(void *context, const char *element, const char **attributes);
    void (*end)(void *context, const char *element);
    void (*text)(void *context, const char *text, size_t length);
    void *context;
} gs_xml_visitor;

/* `bytes` must outlive the archive. Close it either way. */
gs_xml_archive gs_archive_open(const void *bytes, size_t size, const char *name, gs_error *error);
void gs_archive_close(gs_xml_archive *archive);

bool gs_archive_has(const gs_xml_archive *archive, const char *part);
void gs_archive_visit(gs_xml_archive *archive, const char *part, const gs_xml_visitor *visitor);

/* Record bad input; the message follows the file's name. */
void gs_archive_refuse(gs_xml_archive *archive, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The value of an attribute, whatever its prefix; "" if it is absent. */
const char *gs_xml_attribute(const char **attributes, const char *name);

#endif
