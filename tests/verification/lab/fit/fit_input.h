/* Reading one test of a fit, without fitting it. */
#ifndef GS_TESTS_FIT_INPUT_H
#define GS_TESTS_FIT_INPUT_H

#include "command_run.h"

#include "lab/fit/problem.h"

typedef struct {
    gs_fit_problem problem;
    gs_remarks remarks;
    gs_status status;
    gs_error error;
} reading;

/* A fit of one test, of these keys, whose file holds `table`. */
reading read_test(const char *keys, const char *table);
const gs_experiment *accepted(const reading *result);
void release(reading *result);

#endif
