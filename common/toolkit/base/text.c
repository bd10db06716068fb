#include "text.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 63, LONGEST_QUOTE = 60 };

bool gs_same_name(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t d[LONGEST_WORD + 1][LONGEST_WORD + 1];
    size_t best = 0;
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            best = i + j;
            if (i > 0 && j > 0) {
                best = least(least(d[i - 1][j], d[i][j - 1]) + 1,
                             d[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
                best = least(best, d[i - 2][j - 2] + 1);
            }
            d[i][j] = best;
        }
    }
    return best;
}

const char *gs_nearest_word(const char *wrong, const char *const *words, size_t count)
{
    const size_t length = strlen(wrong);
    const char *nearest = NULL;
    size_t nearest_distance = SIZE_MAX;
    for (size_t i = 0; i < count && length <= LONGEST_WORD; i++) {
        const size_t other = strlen(words[i]);
        if (other > LONGEST_WORD) {
            continue;
        }
        const size_t distance = edit_distance(wrong, length, words[i], other);
        const size_t shorter = least(length, other);
        const bool slip = distance < shorter && distance <= least(3, 1 + shorter / 5);
        const bool part =
            shorter >= 3 && (strstr(wrong, words[i]) != NULL || strstr(words[i], wrong) != NULL);
        if ((slip || part) && distance < nearest_distance) {
            nearest = words[i];
            nearest_distance = distance;
        }
    }
    return nearest;
}

bool gs_has_mark(const void *bytes, size_t size, const char *mark, size_t mark_size)
{
    return size >= mark_size && memcmp(bytes, mark, mark_size) == 0;
}

bool gs_skip_prefix(const char **text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (strncmp(*text, prefix, length) != 0) {
        return false;
    }
    *text += length;
    return true;
}

size_t gs_space_length(const char *text)
{
    if ((unsigned char)*text < 0x80) {
        return *text == ' ' || *text == '\t';
    }
    /* No-break, thin, narrow no-break and zero-width spaces. */
    static const char *const spaces[] = {"\u00A0", "\u2009", "\u202F", "\u200B"};
    for (size_t i = 0; i < GS_COUNT_OF(spaces); i++) {
        if (strncmp(text, spaces[i], strlen(spaces[i])) == 0) {
            return strlen(spaces[i]);
        }
    }
    return 0;
}

size_t gs_character_length(const char *text)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        return 1;
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 0;
    }
    const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < lowest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

char *gs_trim(char *text)
{
    while (gs_space_length(text) > 0) {
        text += gs_space_length(text);
    }
    char *end = text;
    for (char *at = text; *at != '\0';) {
        const size_t space = gs_space_length(at);
        if (space > 0) {
            at += space;
        } else {
            end = ++at;
        }
    }
    *end = '\0';
    return text;
}

gs_label gs_exact(double value)
{
    gs_label label = {""};
    /* %g drops trailing zeros, so 15 digits also finds every shorter form. */
    for (int digits = 15; digits <= 17; digits++) {
        label = gs_labelf("%.*g", digits, value);
        if (!isfinite(value) || strtod(label.text, NULL) == value) {
            break;
        }
    }
    return label;
}

gs_label gs_labelf(const char *format, ...)
{
    gs_label label = {""};
    va_list arguments;
    va_start(arguments, format);
    const int wanted = vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    if (wanted >= (int)sizeof label.text) {
        char *at = label.text;
        while (*at != '\0' && gs_character_length(at) > 0) {
            at += gs_character_length(at);
        }
        *at = '\0';
    }
    return label;
}

gs_label gs_quoted(const char *text)
{
    char shown[LONGEST_QUOTE + 5] = "";
    size_t length = 0;
    while (*text != '\0' && length < LONGEST_QUOTE) {
        const size_t size = gs_character_length(text);
        if (size == 0 || (unsigned char)*text < ' ') {
            shown[length++] = size == 0 ? '?' : ' ';
            text++;
        } else {
            memcpy(shown + length, text, size);
            length += size;
            text += size;
        }
    }
    return gs_labelf("'%s%s'", shown, *text != '\0' ? "..." : "");
}
