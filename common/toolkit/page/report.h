/* A self-contained HTML report. All text is escaped. Errors stick until gs_report_save. */
#ifndef GS_SUPPORT_REPORT_H
#define GS_SUPPORT_REPORT_H

#include "plot.h"

typedef struct {
    gs_buffer html;
    gs_status status;
    gs_error error;
    bool row_begun; /* in a table */
} gs_report;

typedef enum { GS_TONE_PLAIN, GS_TONE_GOOD, GS_TONE_WARNING, GS_TONE_BAD } gs_tone;

#define GS_REPORT_FORMAT(at) __attribute__((format(printf, at, (at) + 1)))

/* `subtitle` may be NULL. The footer gives the version. */
void gs_report_begin(gs_report *report, const char *title, const char *subtitle);
/* Finish the page, write it atomically, and free the report whatever happens. */
gs_status gs_report_save(gs_report *report, const char *path, gs_error *error);
void gs_report_discard(gs_report *report);

void gs_report_heading(gs_report *report, const char *format, ...) GS_REPORT_FORMAT(2);
void gs_report_subheading(gs_report *report, const char *format, ...) GS_REPORT_FORMAT(2);
void gs_report_paragraph(gs_report *report, const char *format, ...) GS_REPORT_FORMAT(2);
/* A boxed remark: a warning, or a verdict. */
void gs_report_notice(gs_report *report, gs_tone tone, const char *format, ...) GS_REPORT_FORMAT(3);
/* Preformatted text, folded away under `summary` unless that is NULL. */
void gs_report_listing(gs_report *report, const char *summary, const char *text);

/* A row of headline figures, each a large value over a small label. */
void gs_report_begin_facts(gs_report *report);
void gs_report_fact(gs_report *report, const char *label, const char *format, ...)
    GS_REPORT_FORMAT(3);
void gs_report_end_facts(gs_report *report);

/* `headers` end with NULL, or are NULL for none. Cells that start with a number align right. */
void gs_report_begin_table(gs_report *report, const char *const *headers);
void gs_report_cell(gs_report *report, const char *format, ...) GS_REPORT_FORMAT(2);
void gs_report_toned_cell(gs_report *report, gs_tone tone, const char *format, ...)
    GS_REPORT_FORMAT(3);
void gs_report_end_row(gs_report *report);
void gs_report_end_table(gs_report *report);

/* Figures. A caption may be NULL. */
void gs_report_plot(gs_report *report, const gs_plot *plot, const char *caption);
void gs_report_field(gs_report *report, const gs_field_plot *plot, const char *caption);
void gs_report_png(gs_report *report, const void *png, size_t size, const char *caption);

/* Figures between these stand side by side, as many as fit. */
void gs_report_begin_grid(gs_report *report);
void gs_report_end_grid(gs_report *report);

/* A slider, with a button that plays it, that shows one step at a time, the last at first.
 * Each step is a grid of figures. */
void gs_report_begin_slider(gs_report *report);
void gs_report_begin_step(gs_report *report, const char *format, ...) GS_REPORT_FORMAT(2);
void gs_report_end_step(gs_report *report);
void gs_report_end_slider(gs_report *report);

#endif
