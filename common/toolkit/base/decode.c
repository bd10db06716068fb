/* The one place where users' bytes become text. */
#include "buffer.h"
#include "text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DOS_END_OF_FILE = 0x1A, SNIFF_BYTES = 4096 };

typedef struct {
    const char *mark;
    size_t mark_size;
    const char *name; /* as iconv knows it */
} encoding;

/* `bytes` has a terminator after its `size` bytes. */
static bool is_utf8(const char *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        const size_t length = gs_character_length(bytes + at);
        if (length == 0) {
            return false;
        }
        at += length;
    }
    return true;
}

static encoding detect_encoding(const char *bytes, size_t size)
{
    static const encoding marked[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                      {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                                      {"\xFF\xFE", 2, "UTF-16LE"},
                                      {"\xFE\xFF", 2, "UTF-16BE"},
                                      {"\xEF\xBB\xBF", 3, "UTF-8"}};
    for (size_t i = 0; i < GS_COUNT_OF(marked); i++) {
        if (gs_has_mark(bytes, size, marked[i].mark, marked[i].mark_size)) {
            return marked[i];
        }
    }
    /* Our files are mostly ASCII, which in UTF-16 has a zero in every other byte. */
    const size_t sample = size < SNIFF_BYTES ? size : SNIFF_BYTES;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++) {
        zeros[i % 2] += bytes[i] == '\0';
    }
    if (zeros[0] + zeros[1] > sample / 8) {
        return (encoding){"", 0, zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE"};
    }
    return (encoding){"", 0, is_utf8(bytes, size) ? "UTF-8" : "WINDOWS-1252"};
}

static size_t line_at(const char *text, size_t length)
{
    size_t line = 1;
    for (size_t i = 0; i < length; i++) {
        line += text[i] == '\n';
    }
    return line;
}

static gs_status convert(char *bytes, size_t size, const char *name, gs_buffer *out,
                         gs_error *error)
{
    const encoding from = detect_encoding(bytes, size);
    iconv_t converter = iconv_open("UTF-8", from.name);
    if ((intptr_t)converter == -1) {
        return gs_fail(error, GS_BAD_INPUT, "%s: this system cannot read %s; save it as UTF-8",
                       name, from.name);
    }
    bytes += from.mark_size;
    size -= from.mark_size;
    bool valid = true;
    while (size > 0 && valid) {
        char chunk[4096];
        char *end = chunk;
        size_t room = sizeof chunk;
        valid = iconv(converter, &bytes, &size, &end, &room) != (size_t)-1 || errno == E2BIG;
        gs_buffer_add_bytes(out, chunk, sizeof chunk - room);
    }
    (void)iconv_close(converter);
    if (!valid) {
        return gs_fail(error, GS_BAD_INPUT, "%s:%zu: is not valid %s text; save it as UTF-8", name,
                       line_at(out->data, out->length), from.name);
    }
    return GS_OK;
}

/* Make every line end LF and every no-break space plain, in place, and refuse control characters.
 */
static gs_status tidy_lines(char *text, size_t length, const char *name, gs_error *error)
{
    if (length > 0 && text[length - 1] == DOS_END_OF_FILE) {
        text[--length] = '\0';
    }
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        char c = text[i];
        if (strncmp(text + i, "\xEF\xBB\xBF", 3) == 0) { /* left by joining files */
            i += 2;
            continue;
        }
        if (c == '\r') {
            /* CR CR LF is a CRLF that was converted twice. */
            i += text[i + 1] == '\r' && text[i + 2] == '\n';
            i += text[i + 1] == '\n';
            c = '\n';
        } else if (strncmp(text + i, "\u00A0", 2) == 0) { /* pasted from a web page */
            i++;
            c = ' ';
        } else if (c == '\f') {
            c = ' ';
        } else if ((unsigned char)c < ' ' && c != '\n' && c != '\t') {
            return gs_fail(error, GS_BAD_INPUT,
                           "%s:%zu: is not a text file (it holds the control character 0x%02X)",
                           name, line_at(text, kept), (unsigned)c);
        }
        text[kept++] = c;
    }
    text[kept] = '\0';
    return GS_OK;
}

static gs_status decode(gs_buffer *raw, const char *name, char **text, gs_error *error)
{
    gs_buffer out = {0};
    gs_buffer_add(raw, "");
    gs_buffer_add(&out, "");
    gs_status status = GS_OK;
    if (gs_has_mark(raw->data, raw->length, "PK\3\4", 4) ||
        gs_has_mark(raw->data, raw->length, "\xD0\xCF\x11\xE0", 4)) {
        status = gs_fail(error, GS_BAD_INPUT,
                         "%s: is a workbook or an archive, not text; save the sheet as CSV", name);
    } else if (!raw->failed) {
        status = convert(raw->data, raw->length, name, &out, error);
    }
    if (raw->failed || out.failed) {
        status = gs_fail(error, GS_FAILED, "%s: out of memory", name);
    }
    if (status == GS_OK) {
        status = tidy_lines(out.data, out.length, name, error);
    }
    if (status == GS_OK) {
        *text = out.data;
    } else {
        gs_buffer_free(&out);
    }
    return status;
}

gs_status gs_text_decode(const void *bytes, size_t size, const char *name, char **text,
                         gs_error *error)
{
    *text = NULL;
    gs_buffer raw = {0};
    gs_buffer_add_bytes(&raw, bytes, size);
    const gs_status status = decode(&raw, name, text, error);
    gs_buffer_free(&raw);
    return status;
}

gs_status gs_buffer_load(gs_buffer *buffer, const char *path, size_t limit, gs_error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return gs_fail(error, GS_BAD_INPUT, "%s: cannot open: %s", path, strerror(errno));
    }
    /* Read rather than ask for the size, so that pipes work. */
    char chunk[16384];
    size_t got = sizeof chunk;
    while (got == sizeof chunk && buffer->length <= limit && !buffer->failed) {
        got = fread(chunk, 1, sizeof chunk, file);
        gs_buffer_add_bytes(buffer, chunk, got);
    }
    gs_status status = GS_OK;
    if (ferror(file)) {
        status = gs_fail(error, GS_BAD_INPUT, "%s: cannot read: %s", path, strerror(errno));
    } else if (buffer->length > limit) {
        status = gs_fail(error, GS_BAD_INPUT, "%s: is larger than the limit of %g MiB", path,
                         (double)limit / (1 << 20));
    } else if (buffer->failed) {
        status = gs_fail(error, GS_FAILED, "%s: out of memory", path);
    }
    (void)fclose(file);
    return status;
}

gs_status gs_text_load(const char *path, size_t limit, char **text, gs_error *error)
{
    *text = NULL;
    gs_buffer raw = {0};
    gs_status status = gs_buffer_load(&raw, path, limit, error);
    if (status == GS_OK) {
        status = decode(&raw, path, text, error);
    }
    gs_buffer_free(&raw);
    return status;
}
