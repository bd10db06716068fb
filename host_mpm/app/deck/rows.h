/* Rows of numbers that a deck gives either as a list of lists or as the name of a table. */
#ifndef GS_MPM_DECK_ROWS_H
#define GS_MPM_DECK_ROWS_H

#include "model/shape.h"
#include "toolkit/yaml/yaml_writer.h"

enum { GS_MAX_COLUMN_NAMES = 8 };

typedef struct {
    const char *names[GS_MAX_COLUMN_NAMES]; /* by which a table may call it; ends with NULL */
    gs_dimension dimension;
} gs_row_column;

typedef struct {
    gs_row_column first, second;
    /* If not NULL the second may be a vector instead, as the columns "<this>_x" to "_z". */
    const char *vector_name;
    int most; /* rows */
} gs_row_form;

typedef struct {
    double first, second;
    gs_vec vector; /* in place of `second`, if has_vector */
    bool has_vector;
    int line; /* in the table */
} gs_deck_row;

typedef struct {
    gs_node *node;
    gs_deck_row *rows; /* for the caller to free */
    size_t count;      /* 0 after an error */
} gs_deck_rows;

gs_deck_rows gs_read_rows(gs_node *node, const gs_row_form *form);

/* Refuse one row, with its own line. */
void gs_reject_row(const gs_deck_rows *rows, size_t index, const char *message);

#endif
