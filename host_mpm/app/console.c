#include "console.h"

#include "lines.h"

#include <stdarg.h>
#include <stdio.h>

void gs_say(const char *format, ...)
{
    if (!gs_is_root()) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vprintf(format, arguments);
    va_end(arguments);
    (void)putchar('\n');
    (void)fflush(stdout);
}

static void say_lines(FILE *stream, const char *prefix, const gs_buffer *lines)
{
    for (gs_line line = {.rest = gs_buffer_text(lines)}; gs_is_root() && gs_next_line(&line);) {
        (void)fprintf(stream, "%s: %.*s\n", prefix, line.length, line.text);
    }
    (void)fflush(stream);
}

void gs_say_notes(const gs_buffer *lines)
{
    say_lines(stdout, "note", lines);
}

void gs_say_warnings(const gs_buffer *lines)
{
    say_lines(stderr, "warning", lines);
}
