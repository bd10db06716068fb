#include "remarks.h"

#include <stdarg.h>
#include <string.h>

void gs_remark(gs_buffer *lines, const char *format, ...)
{
    char text[sizeof(gs_error)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    gs_buffer_printf(lines, "%s\n", text);
}

static const char *next_line(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

void gs_remarks_print(const gs_buffer *lines, const char *prefix, FILE *stream)
{
    (void)fflush(stdout);
    for (const char *line = gs_buffer_text(lines); *line; line = next_line(line)) {
        (void)fprintf(stream, "%s: %.*s\n", prefix, (int)strcspn(line, "\n"), line);
    }
}

void gs_remarks_report(const gs_buffer *lines, gs_tone tone, gs_report *report)
{
    for (const char *line = gs_buffer_text(lines); *line; line = next_line(line)) {
        gs_report_notice(report, tone, "%.*s", (int)strcspn(line, "\n"), line);
    }
}

void gs_remarks_free(gs_remarks *remarks)
{
    gs_buffer_free(&remarks->warnings);
    gs_buffer_free(&remarks->notes);
}
