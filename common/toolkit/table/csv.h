/* Writing CSV. Rows gather in a buffer; save it with gs_buffer_save, or append it to a stream. */
#ifndef GS_SUPPORT_CSV_H
#define GS_SUPPORT_CSV_H

#include "toolkit/base/buffer.h"

/* Start from {0}, and free `out` at the end. */
typedef struct {
    gs_buffer out;
    bool row_begun;
} gs_csv;

void gs_csv_text(gs_csv *csv, const char *text);
/* Reads back as the same double. NaN leaves the cell empty. */
void gs_csv_number(gs_csv *csv, double value);
void gs_csv_end_row(gs_csv *csv);

/* Whole rows. */
void gs_csv_header(gs_csv *csv, const char *const *names, size_t count);
void gs_csv_row(gs_csv *csv, const double *values, size_t count);

#endif
