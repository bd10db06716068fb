/* What a user should know before trusting the result of an element test. */
#ifndef GS_ELEMENT_CAUTIONS_H
#define GS_ELEMENT_CAUTIONS_H

#include "driver.h"
#include "input.h"

/* Both add a line to `warnings` for each. */
void gs_element_cautions(const gs_element_test *test, const gs_element_history *history,
                         gs_buffer *warnings);

/* The range of incompressible grains alone. Each line starts with `prefix`. */
void gs_caution_on_range(const gs_sand *sand, const gs_element_history *history, const char *prefix,
                         gs_buffer *warnings);

#endif
