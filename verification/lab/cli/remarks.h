/* Warnings and notes, gathered once for both the terminal and the report. */
#ifndef GS_CLI_REMARKS_H
#define GS_CLI_REMARKS_H

#include "toolkit/page/report.h"

#include <stdio.h>

/* A line each. Start from {0}. */
typedef struct {
    gs_buffer warnings; /* something may be wrong */
    gs_buffer notes;    /* how the input was understood */
} gs_remarks;

void gs_remark(gs_buffer *lines, const char *format, ...) __attribute__((format(printf, 2, 3)));

void gs_remarks_print(const gs_buffer *lines, const char *prefix, FILE *stream);
void gs_remarks_report(const gs_buffer *lines, gs_tone tone, gs_report *report);
void gs_remarks_free(gs_remarks *remarks);

#endif
