/* The rows of a file that are the test: the keys `rows`, `where`, `sample`, `test` and `stage`. */
#ifndef GS_FIT_SELECTION_H
#define GS_FIT_SELECTION_H

#include "readings.h"

#include "toolkit/table/table.h"

typedef enum {
    GS_ROWS_STAND_ALONE,     /* so they may come from several tests */
    GS_ROWS_OF_ONE_TEST,     /* a file of several needs a choice */
    GS_ROWS_OF_ONE_SHEARING, /* the same, and the row before a chosen stage may be its start */
    GS_ROWS_ARE_SAMPLES      /* just one must be left */
} gs_row_meaning;

/* Drop the other rows from the table, and start the readings with their count, row and stage.
 * False after an error, which is in the document. */
bool gs_select_rows(gs_node *test, gs_row_meaning meaning, gs_table *table, gs_readings *readings);

/* Whether a column tells samples, tests or stages apart, or `where` names it. */
bool gs_column_selects(gs_node *test, const gs_table *table, const gs_column *column);

#endif
