#include "log.h"

#include "app/lines.h"
#include "toolkit/table/csv.h"
#include "toolkit/table/table.h"

#include <math.h>
#include <string.h>

static const double *cells(const gs_log *log)
{
    return (const double *)(const void *)log->values.data;
}

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (gs_line line = {.rest = text}; gs_next_line(&line);) {
        count++;
    }
    return count;
}

void gs_log_put_joined(gs_log *log, const char *first, const char *joint, const char *last,
                       double value)
{
    if (log->filled) {
        /* The next row names the columns afresh. */
        *log = (gs_log){.earlier_names = log->names, .earlier_values = log->values};
    }
    if (log->rows == 0) {
        gs_buffer_printf(&log->names, "%s%s%s\n", first, joint, last);
        log->columns++;
    }
    /* Adding zero turns -0 into 0. */
    const double cell = isfinite(value) ? value + 0.0 : NAN;
    gs_buffer_add_bytes(&log->values, &cell, sizeof cell);
}

void gs_log_put(gs_log *log, const char *name, double value)
{
    gs_log_put_joined(log, name, "", "", value);
}

/* Put the earlier rows before the one new row, column by column under their names. */
static void take_earlier_rows(gs_log *log)
{
    const char *names = gs_buffer_text(&log->earlier_names);
    const double *earlier = (const double *)(const void *)log->earlier_values.data;
    const size_t width = count_lines(names);
    const size_t rows = width == 0 ? 0 : log->earlier_values.length / sizeof(double) / width;
    gs_buffer all = {0};
    for (size_t k = 0; k < rows * log->columns; k++) {
        gs_buffer_add_bytes(&all, &(double){NAN}, sizeof(double));
    }
    gs_buffer_add_bytes(&all, log->values.data, log->values.length);
    size_t column = 0;
    for (gs_line line = {.rest = gs_buffer_text(&log->names)}; !all.failed && gs_next_line(&line);
         column++) {
        const int from = gs_find_line(names, line.text, (size_t)line.length);
        for (size_t row = 0; from >= 0 && row < rows; row++) {
            ((double *)(void *)all.data)[row * log->columns + column] =
                earlier[row * width + (size_t)from];
        }
    }
    gs_buffer_free(&log->values);
    gs_buffer_free(&log->earlier_names);
    gs_buffer_free(&log->earlier_values);
    *log = (gs_log){.names = log->names, .values = all, .columns = log->columns, .rows = rows + 1};
}

void gs_log_end_row(gs_log *log)
{
    log->rows++;
    if (log->earlier_names.length > 0 && gs_log_is_whole(log)) {
        take_earlier_rows(log);
    }
}

bool gs_log_is_whole(const gs_log *log)
{
    return !log->names.failed && !log->values.failed &&
           log->values.length == log->rows * log->columns * sizeof(double);
}

const double *gs_log_column(const gs_log *log, const char *name)
{
    if (log->rows == 0 || !gs_log_is_whole(log)) {
        return NULL;
    }
    const int column = gs_find_line(gs_buffer_text(&log->names), name, strlen(name));
    return column < 0 ? NULL : cells(log) + column;
}

double gs_log_first(const gs_log *log, const char *name)
{
    const double *column = gs_log_column(log, name);
    return column ? column[0] : NAN;
}

double gs_log_last(const gs_log *log, const char *name)
{
    const double *column = gs_log_column(log, name);
    return column ? column[(log->rows - 1) * log->columns] : NAN;
}

static double fold(const gs_log *log, const char *name, double (*choose)(double, double))
{
    const double *column = gs_log_column(log, name);
    double chosen = NAN;
    for (size_t row = 0; column && row < log->rows; row++) {
        chosen = choose(chosen, column[row * log->columns]);
    }
    return chosen;
}

double gs_log_min(const gs_log *log, const char *name)
{
    return fold(log, name, fmin);
}

double gs_log_max(const gs_log *log, const char *name)
{
    return fold(log, name, fmax);
}

double gs_log_at(const gs_log *log, const char *name, double time)
{
    const double *times = gs_log_column(log, "time");
    const double *column = gs_log_column(log, name);
    for (size_t row = 1; times && column && row < log->rows; row++) {
        const size_t after = row * log->columns;
        const size_t before = after - log->columns;
        const double share = (time - times[before]) / (times[after] - times[before]);
        if (share >= 0.0 && share <= 1.0 + 1e-9) {
            return column[before] + share * (column[after] - column[before]);
        }
    }
    return NAN;
}

bool gs_log_fill(gs_log *log, const char *names, const double *values, size_t count)
{
    gs_buffer_add(&log->names, names);
    gs_buffer_add_bytes(&log->values, values, count * sizeof *values);
    log->columns = count_lines(names);
    log->filled = log->columns > 0;
    log->rows = log->columns ? count / log->columns : 0;
    return gs_log_is_whole(log);
}

gs_status gs_log_save(const gs_log *log, const char *path, gs_error *error)
{
    if (!gs_log_is_whole(log)) {
        return gs_fail(error, GS_FAILED, "%s: cannot write: its rows are incomplete", path);
    }
    gs_csv csv = {0};
    for (gs_line line = {.rest = gs_buffer_text(&log->names)}; gs_next_line(&line);) {
        gs_buffer name = {0};
        gs_buffer_add_bytes(&name, line.text, (size_t)line.length);
        gs_csv_text(&csv, gs_buffer_text(&name));
        gs_buffer_free(&name);
    }
    gs_csv_end_row(&csv);
    for (size_t row = 0; row < log->rows; row++) {
        gs_csv_row(&csv, cells(log) + row * log->columns, log->columns);
    }
    const gs_status status = gs_buffer_save(&csv.out, path, error);
    gs_buffer_free(&csv.out);
    return status;
}

gs_status gs_log_load(gs_log *log, const char *path, gs_error *error)
{
    *log = (gs_log){0};
    gs_table table;
    const gs_status status = gs_table_load(path, &table, error);
    for (size_t row = 0; row < table.row_count; row++) {
        for (size_t c = 0; c < table.column_count; c++) {
            gs_log_put(log, table.columns[c].name, table.columns[c].values[row]);
        }
        gs_log_end_row(log);
    }
    gs_table_free(&table);
    return status;
}

void gs_log_free(gs_log *log)
{
    gs_buffer_free(&log->names);
    gs_buffer_free(&log->values);
    gs_buffer_free(&log->earlier_names);
    gs_buffer_free(&log->earlier_values);
    *log = (gs_log){0};
}
