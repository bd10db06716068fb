/* A table of numbers that grows a row at a time, and is saved as CSV. */
#ifndef GS_MPM_LOG_H
#define GS_MPM_LOG_H

#include "toolkit/base/buffer.h"

/* Start from {0}. */
typedef struct {
    gs_buffer names;  /* of the columns, a line each */
    gs_buffer values; /* doubles, row after row */
    size_t columns, rows;
    bool filled;                             /* by gs_log_fill, and not added to since */
    gs_buffer earlier_names, earlier_values; /* what it was filled with, during the next row */
} gs_log;

/* Add a cell. The first row names the columns, and the others must follow it. */
void gs_log_put(gs_log *log, const char *name, double value);
/* The same, for the column whose name is the three strings joined. */
void gs_log_put_joined(gs_log *log, const char *first, const char *joint, const char *last,
                       double value);
void gs_log_end_row(gs_log *log);

/* False after memory ran out, or if a row had too few or too many cells. */
bool gs_log_is_whole(const gs_log *log);

/* The top of a column, whose values lie `columns` apart; NULL if it or all rows are missing. */
const double *gs_log_column(const gs_log *log, const char *name);
/* These give NaN for a missing column, and the last two pass over empty cells. */
double gs_log_first(const gs_log *log, const char *name);
double gs_log_last(const gs_log *log, const char *name);
double gs_log_min(const gs_log *log, const char *name);
double gs_log_max(const gs_log *log, const char *name);
/* Interpolated in the column "time"; NaN outside it. */
double gs_log_at(const gs_log *log, const char *name, double time);

/* Fill an empty log with `count` values under the lines of `names`. False if they do not fit. The
 * next row may have more columns, which stay empty in these rows. */
bool gs_log_fill(gs_log *log, const char *names, const double *values, size_t count);

gs_status gs_log_save(const gs_log *log, const char *path, gs_error *error);
gs_status gs_log_load(gs_log *log, const char *path, gs_error *error);
void gs_log_free(gs_log *log);

#endif
