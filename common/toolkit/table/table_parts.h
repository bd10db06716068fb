/* The steps of reading a table. Internal to the toolkit. */
#ifndef GS_SUPPORT_TABLE_PARTS_H
#define GS_SUPPORT_TABLE_PARTS_H

#include "table.h"
#include "toolkit/base/arena.h"

/* A line that is not blank. */
typedef struct {
    char *text;
    int line;
    bool comment; /* `text` then follows the # */
} gs_record;

typedef struct {
    char *cell[GS_TABLE_MAX_COLUMNS];
    size_t count;  /* may exceed the limit; the cells beyond it are not kept */
    size_t filled; /* cells that are not empty */
    size_t width;  /* up to the last of those */
} gs_cells;

typedef struct {
    gs_table *table;
    gs_record *records;
    size_t record_count;
    char *scratch;  /* room for the longest record */
    char delimiter; /* a space stands for any run of spaces and tabs */
    size_t first;   /* the records of the data */
    size_t end;
    gs_error *error;
} gs_table_reader;

typedef enum { GS_CELL_GAP, GS_CELL_NUMBER, GS_CELL_TEXT } gs_cell_kind;

/* Split in place, trim, and remove quotes. */
void gs_split_cells(char *text, char delimiter, gs_cells *cells);
/* The same on a copy, which lasts until the next. */
void gs_split_record(const gs_table_reader *reader, size_t record, char delimiter, gs_cells *cells);

/* A number is one with either decimal mark. */
gs_cell_kind gs_cell_kind_of(const char *cell);

/* Name an empty table. */
gs_status gs_table_begin(gs_table *table, const char *name, gs_error *error);

/* Fill the records; then the delimiter, unless it is set, and the extent of the data. */
gs_status gs_table_find_records(gs_table_reader *reader, const char *text);
gs_status gs_table_find_layout(gs_table_reader *reader);

/* Make the columns, with their names and units, for data that is `width` cells wide. */
gs_status gs_table_read_header(gs_table_reader *reader, size_t width);

/* Fill the cells of table->row_count rows, from the records of the data. */
gs_status gs_table_read_rows(gs_table_reader *reader);

/* Settle the decimal mark, and turn the cells into values. */
gs_status gs_table_read_numbers(gs_table_reader *reader);

/* All those steps. A delimiter of 0 is found from the text. */
gs_status gs_table_parse_delimited(const char *text, const char *name, char delimiter,
                                   gs_table *table, gs_error *error);

/* The other formats. */
bool gs_is_ags(const char *text);
gs_status gs_table_from_ags(const char *text, const char *name, const gs_table_choice *choice,
                            gs_table *table, gs_error *error);
gs_status gs_table_from_workbook(const void *bytes, size_t size, const char *name,
                                 const char *sheet_name, gs_table *table, gs_error *error);

/* gs_unit_parse, but in any letter case: no laboratory records stress in millipascals. */
gs_status gs_table_unit(const char *text, gs_unit *unit, gs_error *error);

/* "column 2 ('q')" */
gs_label gs_column_title(const gs_table *table, const gs_column *column);
/* Record the first reason not to trust a column. */
void gs_column_doubt(gs_table *table, gs_column *column, int line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

gs_status gs_table_out_of_memory(const gs_table_reader *reader);

#endif
