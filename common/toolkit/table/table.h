/* Tables as laboratories and spreadsheets save them. The forms are in docs/input-files.md. */
#ifndef GS_SUPPORT_TABLE_H
#define GS_SUPPORT_TABLE_H

#include "toolkit/units/units.h"

enum {
    GS_TABLE_MAX_BYTES = 64 << 20,
    GS_TABLE_MAX_COLUMNS = 256,
    GS_TABLE_MAX_LINES = 2000000,
    GS_TABLE_MAX_CELLS = 16000000
};

typedef struct {
    const char *name;   /* without its unit; "" if the file has no header */
    const char *unit;   /* as written, without brackets; "" if none, "-" for a pure number */
    const char **cells; /* [row_count] as written, trimmed */
    double *values;     /* [row_count] in the file's unit; NaN where a cell is empty or text */
    const char *doubt;  /* if not NULL, why the column cannot be read safely; `values` are NaN */
} gs_column;

typedef enum { GS_TABLE_TEXT, GS_TABLE_WORKBOOK, GS_TABLE_AGS } gs_table_format;

typedef struct {
    const char *name; /* of the file; "book.xlsx[Sheet 1]" for a sheet, whose rows are its lines */
    gs_table_format format;
    size_t row_count, column_count;
    gs_column *columns;
    int *lines;      /* [row_count] in the file, from 1 */
    int header_line; /* 0 if there is none */
    struct gs_arena *memory;
} gs_table;

/* Which table of a file to read. A file of one table needs no choice; else the error lists them. */
typedef struct {
    const char *sheet;       /* of a workbook: a name, or a number from 1; or NULL */
    const char *group;       /* of an AGS4 file, or NULL */
    const char *usual_group; /* taken if `group` is NULL and the file has it; or NULL */
} gs_table_choice;

/* Text, an .xlsx workbook or AGS4, told apart by their content. On failure the table is empty;
 * freeing it does no harm. */
gs_status gs_table_open(const char *path, const gs_table_choice *choice, gs_table *table,
                        gs_error *error);
/* The same with no choice. */
gs_status gs_table_load(const char *path, gs_table *table, gs_error *error);
/* The same from a file's bytes; `name` is for messages. */
gs_status gs_table_decode(const void *bytes, size_t size, const char *name,
                          const gs_table_choice *choice, gs_table *table, gs_error *error);
/* From delimited UTF-8 text in memory. */
gs_status gs_table_parse(const char *text, const char *name, gs_table *table, gs_error *error);
void gs_table_free(gs_table *table);

/* Drop each row whose entry in keep[row_count] is false. */
void gs_table_keep_rows(gs_table *table, const bool *keep);

/* The column with one of `names`, which end with NULL. Case, spaces and punctuation are ignored,
 * and Greek letters are spelled out: "Axial_Strain" is "axial strain", "σ1" is "sigma1", "ε" "eps".
 * Earlier names win. *column is NULL if there is none; two columns of that name are an error. */
gs_status gs_table_find(const gs_table *table, const char *const *names, const gs_column **column,
                        gs_error *error);
/* The same, but none is an error that lists the columns there are. */
gs_status gs_table_require(const gs_table *table, const char *const *names,
                           const gs_column **column, gs_error *error);

typedef struct {
    gs_dimension dimension;
    const char *unit;         /* if not NULL, this holds whatever the file says */
    const char *default_unit; /* for a column without one ("" is SI); NULL refuses such a column */
    bool allow_gaps;          /* empty cells, "-", "n/a" and "nan" give NaN instead of an error */
} gs_column_request;

/* Fill values[row_count] with a column in SI. Text in it is an error that gives the line. */
gs_status gs_table_values(const gs_table *table, const gs_column *column,
                          const gs_column_request *request, double *values, gs_error *error);

#endif
