#include "progress.h"

#include "toolkit/base/buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static double seconds_on(clockid_t which)
{
    struct timespec now = {0, 0};
    (void)clock_gettime(which, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double gs_wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double gs_cpu_seconds(void)
{
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

gs_label gs_duration_text(double seconds)
{
    const double whole = round(seconds);
    const double minutes = round(seconds / 60.0);
    if (seconds < 9.95) {
        return gs_labelf("%.1f s", seconds);
    }
    if (whole < 60.0) {
        return gs_labelf("%.0f s", whole);
    }
    if (whole < 3600.0) {
        return gs_labelf("%.0f min %02.0f s", floor(whole / 60.0), fmod(whole, 60.0));
    }
    return gs_labelf("%.0f h %02.0f min", floor(minutes / 60.0), fmod(minutes, 60.0));
}

gs_progress_line gs_progress_begin(FILE *stream)
{
    const char *kind = getenv("TERM");
    const bool terminal =
        stream != NULL && isatty(fileno(stream)) && (kind == NULL || strcmp(kind, "dumb") != 0);
    return (gs_progress_line){.stream = stream,
                              .terminal = terminal,
                              .interval = terminal ? 0.2 : 5.0,
                              .shown_at = -HUGE_VAL,
                              .first_fraction = -1.0};
}

bool gs_progress_due(const gs_progress_line *progress)
{
    return progress->stream != NULL && gs_wall_seconds() - progress->shown_at >= progress->interval;
}

/* The bytes of `line` that fit the terminal; one that wraps could not be rewritten. */
static int fitting_length(FILE *terminal, const char *line)
{
    struct winsize size = {0};
    const bool known = ioctl(fileno(terminal), TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    const char *end = line;
    for (int left = known ? size.ws_col - 1 : 79; left > 0 && *end != '\0'; left--) {
        const size_t length = gs_character_length(end);
        end += length > 0 ? length : 1;
    }
    return (int)(end - line);
}

void gs_progress_show(gs_progress_line *progress, double fraction, const char *format, ...)
{
    if (progress->stream == NULL) {
        return;
    }
    progress->shown_at = gs_wall_seconds();
    if (progress->first_fraction < 0.0) {
        progress->first_fraction = fraction;
        progress->first_at = progress->shown_at;
    }
    gs_buffer line = {0};
    if (fraction >= 0.0) {
        gs_buffer_printf(&line, "%3.0f%%  ", floor(100.0 * fmin(fraction, 1.0) + 1e-9));
    }
    va_list arguments;
    va_start(arguments, format);
    gs_buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    if (fraction > progress->first_fraction && fraction < 1.0) {
        const double pace =
            (progress->shown_at - progress->first_at) / (fraction - progress->first_fraction);
        gs_buffer_printf(&line, "  %s left", gs_duration_text(pace * (1.0 - fraction)).text);
    }
    const char *text = gs_buffer_text(&line);
    if (progress->terminal) {
        (void)fprintf(progress->stream, "\r%.*s\033[K", fitting_length(progress->stream, text),
                      text);
        progress->line_open = true;
    } else {
        (void)fprintf(progress->stream, "%s\n", text);
    }
    (void)fflush(progress->stream);
    gs_buffer_free(&line);
}

void gs_progress_clear(gs_progress_line *progress)
{
    if (progress->line_open) {
        (void)fputs("\r\033[K", progress->stream);
        (void)fflush(progress->stream);
        progress->line_open = false;
    }
}
