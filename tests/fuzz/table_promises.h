/* A table that loads has rows in the file's order, and columns that convert or say why not. */
#ifndef GS_FUZZ_TABLE_PROMISES_H
#define GS_FUZZ_TABLE_PROMISES_H

#include "harness.h"
#include "toolkit/table/table.h"

#include <math.h>

static inline void try_column(const gs_table *table, const gs_column *column, double *values)
{
    gs_error error = {""};
    const gs_column *found = NULL;
    (void)accepted(
        gs_table_require(table, (const char *const[]){column->name, "q", NULL}, &found, &error),
        &error);
    gs_unit unit;
    (void)gs_unit_parse(column->unit, &unit, NULL);
    const gs_column_request request = {.dimension = unit.dimension, .default_unit = ""};
    if (accepted(gs_table_values(table, column, &request, values, &error), &error)) {
        for (size_t row = 0; row < table->row_count; row++) {
            require(isfinite(values[row]), "a column without gaps is finite");
        }
    }
}

static inline void try_table(const gs_table *table)
{
    require(table->row_count > 0 && table->column_count > 0, "a table is not empty");
    for (size_t row = 0; row < table->row_count; row++) {
        require(table->lines[row] > (row > 0 ? table->lines[row - 1] : table->header_line),
                "rows follow the header in order");
    }
    double *values = calloc(table->row_count, sizeof *values);
    for (size_t i = 0; values != NULL && i < table->column_count; i++) {
        try_column(table, &table->columns[i], values);
    }
    free(values);
}

static inline void try_file(const void *bytes, size_t size, gs_table_choice choice)
{
    gs_table table;
    gs_error error = {""};
    if (accepted(gs_table_decode(bytes, size, "input", &choice, &table, &error), &error)) {
        try_table(&table);
    }
    gs_table_free(&table);
}

#endif
