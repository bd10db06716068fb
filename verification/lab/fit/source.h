/* Taking the readings of a test from its `file` or its `data`. Errors go to the document. */
#ifndef GS_FIT_SOURCE_H
#define GS_FIT_SOURCE_H

#include "experiment.h"
#include "selection.h"

/* A channel to look for, unless the test already has one that makes it needless. */
typedef struct {
    gs_channel channel, unless;
} gs_channel_wish;

/* What a type of test expects of a file. Both lists end with GS_NO_CHANNEL. */
typedef struct {
    const gs_channel_wish *wishes;
    const gs_channel_wish *extras; /* a column that cannot be read is passed over; may be NULL */
    const char *ags_group;         /* that holds such tests, or NULL */
    gs_row_meaning rows;
    bool si_by_default; /* as in a deck, a column without a unit is in SI */
} gs_file_form;

/* Read `file` with the keys that go with it, or else `data`. */
void gs_read_readings(const gs_test_reader *in, const gs_file_form *form);

/* The same in steps, for a reader that must see the table first. Free the table either way. */
bool gs_open_test_table(const gs_test_reader *in, const gs_file_form *form, gs_table *table);
void gs_take_columns(const gs_test_reader *in, const gs_file_form *form, const gs_table *table);

#endif
