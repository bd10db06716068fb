/* A progress line: rewritten in place on a terminal, and a plain line now and then elsewhere. */
#ifndef GS_SUPPORT_PROGRESS_H
#define GS_SUPPORT_PROGRESS_H

#include "toolkit/base/text.h"

#include <stdio.h>

typedef struct {
    FILE *stream; /* NULL is silent */
    bool terminal;
    bool line_open;
    double interval;                 /* between lines [s]: 0.2 on a terminal, else 5 */
    double shown_at;                 /* [s] */
    double first_at, first_fraction; /* where the estimate of the time left starts */
} gs_progress_line;

gs_progress_line gs_progress_begin(FILE *stream);

/* Whether a line is due; cheap enough for every step. The first always is. */
bool gs_progress_due(const gs_progress_line *progress);

/* Show " 42%  <text>  1 min 20 s left" now. A negative fraction shows the text alone. */
void gs_progress_show(gs_progress_line *progress, double fraction, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Wipe the line from a terminal. Call it before printing anything else, and at the end. */
void gs_progress_clear(gs_progress_line *progress);

double gs_wall_seconds(void); /* from an arbitrary start */
double gs_cpu_seconds(void);  /* of this process, all threads */
/* "0.4 s", "45 s", "3 min 20 s", "2 h 05 min" */
gs_label gs_duration_text(double seconds);

#endif
