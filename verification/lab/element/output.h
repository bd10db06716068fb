/* The files that an element test leaves. */
#ifndef GS_ELEMENT_OUTPUT_H
#define GS_ELEMENT_OUTPUT_H

#include "driver.h"
#include "input.h"

typedef struct {
    const char *name;
    const gs_element_test *test;
    const gs_element_history *history;
    const gs_buffer *warnings;
    const char *failure; /* why it stopped early, or NULL */
} gs_element_result;

/* result.csv, report.html and a PNG of each plot, into a folder that exists. */
gs_status gs_element_write(const gs_element_result *result, const char *folder, gs_error *error);

/* The state at the end of each stage. */
void gs_element_print_summary(const gs_element_result *result, FILE *stream);

#endif
