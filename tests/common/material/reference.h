/* The tables of expected values in verification/cases. */
#ifndef GS_TESTS_REFERENCE_H
#define GS_TESTS_REFERENCE_H

enum { REFERENCE_ROWS = 64, REFERENCE_COLUMNS = 24, REFERENCE_LINE = 512 };

typedef struct {
    char comment[REFERENCE_LINE]; /* the line before the header, if any */
    char names[REFERENCE_COLUMNS][40];
    double values[REFERENCE_ROWS][REFERENCE_COLUMNS];
    int rows, columns;
} reference_table;

/* Both fail the test if what they are asked for is absent. */
void reference_read(const char *case_name, reference_table *table);
double reference_value(const reference_table *table, int row, const char *column);

#endif
