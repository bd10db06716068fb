#include "buffer.h"

#include "files.h"
#include "text.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Make room for `more` bytes and a terminator. */
static bool reserve(gs_buffer *buffer, size_t more)
{
    if (buffer->failed || more > SIZE_MAX / 4 - buffer->length) {
        buffer->failed = true;
        return false;
    }
    const size_t needed = buffer->length + more + 1;
    if (buffer->data == NULL || needed > buffer->capacity) {
        const size_t capacity = 2 * needed + 64;
        char *data = realloc(buffer->data, capacity);
        if (data == NULL) {
            buffer->failed = true;
            return false;
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    return true;
}

void gs_buffer_add_bytes(gs_buffer *buffer, const void *bytes, size_t size)
{
    if (reserve(buffer, size)) {
        if (size > 0) {
            memcpy(buffer->data + buffer->length, bytes, size);
        }
        buffer->length += size;
        buffer->data[buffer->length] = '\0';
    }
}

void gs_buffer_add(gs_buffer *buffer, const char *text)
{
    gs_buffer_add_bytes(buffer, text, strlen(text));
}

void gs_buffer_vprintf(gs_buffer *buffer, const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    const int size = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (size < 0) {
        buffer->failed = true;
    } else if (reserve(buffer, (size_t)size)) {
        (void)vsnprintf(buffer->data + buffer->length, (size_t)size + 1, format, arguments);
        buffer->length += (size_t)size;
    }
}

void gs_buffer_printf(gs_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gs_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

/* Each adds a replacement for the character at `at`, or returns false to let it stand. */
typedef bool replacer(gs_buffer *buffer, const char *at);

static bool replace_markup(gs_buffer *buffer, const char *at)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    const char *found = strchr(special, *at);
    if (found != NULL) {
        gs_buffer_add(buffer, entities[found - special]);
        return true;
    }
    /* XML has no way to write these. */
    if (((unsigned char)*at < ' ' && *at != '\n' && *at != '\t') ||
        strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0) {
        gs_buffer_add(buffer, "\uFFFD");
        return true;
    }
    return false;
}

static bool replace_csv(gs_buffer *buffer, const char *at)
{
    if (*at == '"') {
        gs_buffer_add(buffer, "\"\"");
    }
    return *at == '"';
}

/* JSON's strings are also YAML's, once YAML's further controls and line breaks are escaped. */
static bool replace_json(gs_buffer *buffer, const char *at)
{
    const size_t length = gs_character_length(at);
    unsigned code = (unsigned char)at[0] & (length == 1 ? 0x7FU : 0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        code = code << 6U | ((unsigned char)at[i] & 0x3FU);
    }
    if (code == '"' || code == '\\') {
        gs_buffer_printf(buffer, "\\%c", *at);
    } else if (code == '\n') {
        gs_buffer_add(buffer, "\\n");
    } else if (code < ' ' || (code >= 0x7F && code <= 0x9F) || code == 0x2028 || code == 0x2029 ||
               code == 0xFEFF || code == 0xFFFE || code == 0xFFFF) {
        gs_buffer_printf(buffer, "\\u%04x", code);
    } else {
        return false;
    }
    return true;
}

static void add_replaced(gs_buffer *buffer, const char *before, const char *text, const char *after,
                         replacer *replace)
{
    gs_buffer_add(buffer, before);
    while (*text != '\0') {
        const size_t length = gs_character_length(text);
        if (length == 0) {
            gs_buffer_add(buffer, "\uFFFD");
        } else if (!replace(buffer, text)) {
            gs_buffer_add_bytes(buffer, text, length);
        }
        text += length > 0 ? length : 1;
    }
    gs_buffer_add(buffer, after);
}

static void add_csv_cell(gs_buffer *buffer, const char *text)
{
    const char first = text[strspn(text, " ")];
    char *end = NULL;
    (void)strtod(text, &end);
    const bool formula = first != '\0' && strchr("=+-@\t\r", first) != NULL && *end != '\0';
    if (formula) {
        add_replaced(buffer, "\"'", text, "\"", replace_csv);
    } else {
        const char *quote = strpbrk(text, ",;\"\n\r\t") != NULL || *text == '#' ? "\"" : "";
        add_replaced(buffer, quote, text, quote, replace_csv);
    }
}

static bool is_plain_yaml(const char *text)
{
    const size_t length = strlen(text);
    if (length == 0 || text[length - 1] == ' ' || gs_same_name(text, "null")) {
        return false;
    }
    const bool signed_number = (*text == '-' || *text == '+') && isdigit((unsigned char)text[1]);
    if (!isalnum((unsigned char)*text) && *text != '/' && !signed_number) {
        return false;
    }
    while (*text != '\0') {
        if (isalnum((unsigned char)*text) || strchr(" _-+./()%^", *text) != NULL) {
            text++;
        } else if (!gs_skip_prefix(&text, "µ")) {
            return false;
        }
    }
    return true;
}

void gs_buffer_add_escaped(gs_buffer *buffer, gs_escape escape, const char *text)
{
    if (escape == GS_ESCAPE_HTML || escape == GS_ESCAPE_XML) {
        add_replaced(buffer, "", text, "", replace_markup);
    } else if (escape == GS_ESCAPE_CSV) {
        add_csv_cell(buffer, text);
    } else if (escape == GS_ESCAPE_YAML && is_plain_yaml(text)) {
        gs_buffer_add(buffer, text);
    } else {
        add_replaced(buffer, "\"", text, "\"", replace_json);
    }
}

void gs_buffer_add_base64(gs_buffer *buffer, const void *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned char *data = bytes;
    for (size_t at = 0; at < size; at += 3) {
        const size_t count = size - at < 3 ? size - at : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)data[at + i] << (16 - 8 * i);
        }
        char group[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++) {
            group[i] = digits[bits >> (18 - 6 * i) & 0x3FU];
        }
        gs_buffer_add_bytes(buffer, group, sizeof group);
    }
}

const char *gs_buffer_text(const gs_buffer *buffer)
{
    return buffer->data != NULL ? buffer->data : "";
}

gs_status gs_buffer_save(const gs_buffer *buffer, const char *path, gs_error *error)
{
    if (buffer->failed) {
        return gs_fail(error, GS_FAILED, "%s: cannot write: out of memory", path);
    }
    return gs_write_file(path, gs_buffer_text(buffer), buffer->length, error);
}

void gs_buffer_free(gs_buffer *buffer)
{
    free(buffer->data);
    *buffer = (gs_buffer){0};
}
