#include "csv.h"

#include "toolkit/base/text.h"

#include <math.h>

static void begin_cell(gs_csv *csv)
{
    if (csv->row_begun) {
        gs_buffer_add(&csv->out, ",");
    }
    csv->row_begun = true;
}

void gs_csv_text(gs_csv *csv, const char *text)
{
    begin_cell(csv);
    gs_buffer_add_escaped(&csv->out, GS_ESCAPE_CSV, text);
}

void gs_csv_number(gs_csv *csv, double value)
{
    begin_cell(csv);
    if (!isnan(value)) {
        gs_buffer_add(&csv->out, gs_exact(value).text);
    }
}

void gs_csv_end_row(gs_csv *csv)
{
    gs_buffer_add(&csv->out, "\n");
    csv->row_begun = false;
}

void gs_csv_header(gs_csv *csv, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gs_csv_text(csv, names[i]);
    }
    gs_csv_end_row(csv);
}

void gs_csv_row(gs_csv *csv, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gs_csv_number(csv, values[i]);
    }
    gs_csv_end_row(csv);
}
