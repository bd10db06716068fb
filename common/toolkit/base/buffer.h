/* A growing string, and escaping for each format that the programs write. */
#ifndef GS_SUPPORT_BUFFER_H
#define GS_SUPPORT_BUFFER_H

#include "material/error.h"

#include <stdarg.h>

/* Start from {0}. Running out of memory sets `failed`, which gs_buffer_save reports. */
typedef struct {
    char *data;
    size_t length, capacity;
    bool failed;
} gs_buffer;

typedef enum {
    GS_ESCAPE_HTML, /* text or attribute value; adds no quotes */
    GS_ESCAPE_XML,  /* the same */
    GS_ESCAPE_CSV,  /* a whole cell: quoted if need be, and never a spreadsheet formula */
    GS_ESCAPE_JSON, /* a whole string, with its quotes */
    GS_ESCAPE_YAML  /* a whole scalar, quoted if need be */
} gs_escape;

void gs_buffer_add(gs_buffer *buffer, const char *text);
void gs_buffer_add_bytes(gs_buffer *buffer, const void *bytes, size_t size);
void gs_buffer_printf(gs_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void gs_buffer_vprintf(gs_buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void gs_buffer_add_escaped(gs_buffer *buffer, gs_escape escape, const char *text);
void gs_buffer_add_base64(gs_buffer *buffer, const void *bytes, size_t size);

/* Never NULL; valid until the next change. */
const char *gs_buffer_text(const gs_buffer *buffer);

/* Fill an empty buffer with a file of at most `limit` bytes. Free it either way. */
gs_status gs_buffer_load(gs_buffer *buffer, const char *path, size_t limit, gs_error *error);

/* Write the contents to a file, atomically. */
gs_status gs_buffer_save(const gs_buffer *buffer, const char *path, gs_error *error);

/* Leaves an empty buffer that may be used again. */
void gs_buffer_free(gs_buffer *buffer);

#endif
