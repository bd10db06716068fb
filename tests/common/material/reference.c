#include "reference.h"

#include <check.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_line(const char *line, reference_table *table)
{
    const int is_header = table->columns == 0;
    int column = 0;
    for (const char *cell = line; *cell != '\0'; column++) {
        const int length = (int)strcspn(cell, ",\n");
        ck_assert(column < REFERENCE_COLUMNS && table->rows < REFERENCE_ROWS);
        if (is_header) {
            (void)snprintf(table->names[table->columns++], sizeof table->names[0], "%.*s", length,
                           cell);
        } else {
            table->values[table->rows][column] = length > 0 ? strtod(cell, NULL) : NAN;
        }
        cell += length + (cell[length] != '\0');
    }
    ck_assert_int_eq(column, table->columns);
    table->rows += !is_header;
}

void reference_read(const char *case_name, reference_table *table)
{
    char path[4096];
    (void)snprintf(path, sizeof path, GS_SOURCE_DIR "/verification/cases/%s/expected.csv",
                   case_name);
    FILE *file = fopen(path, "r");
    ck_assert_msg(file != NULL, "cannot read %s", path);
    memset(table, 0, sizeof *table);
    char line[REFERENCE_LINE];
    while (fgets(line, sizeof line, file)) {
        if (line[0] == '#') {
            memcpy(table->comment, line, sizeof line);
        } else {
            add_line(line, table);
        }
    }
    (void)fclose(file);
    ck_assert_int_gt(table->rows, 0);
}

double reference_value(const reference_table *table, int row, const char *column)
{
    for (int k = 0; k < table->columns; k++) {
        if (strcmp(table->names[k], column) == 0) {
            return table->values[row][k];
        }
    }
    ck_abort_msg("no column %s", column);
    return NAN;
}
