/* One run of a case's input, for each kind of case. */
#ifndef GS_VERIFY_RUN_H
#define GS_VERIFY_RUN_H

#include "case.h"
#include "plugin.h"
#include "scaling.h"
#include "trace.h"

#include "toolkit/cli/progress.h"

/* What the command line changes in every run. */
typedef struct {
    const char *const *assignments; /* to each input */
    size_t assignment_count;
    gs_scaling scaling;
    const gs_plugin *plugin; /* runs the element tests in place of the built-in routines, or NULL */
} gs_run_settings;

typedef struct {
    const gs_case *of;
    size_t first_row, end_row;
    const char *const *assignments; /* to the case's input; they end with NULL */
    const gs_run_settings *settings;
    bool rehearsal; /* read the input and name the quantities, but compute nothing */
    gs_progress_line *progress;
    const char *label; /* for the progress line */
} gs_run_request;

/* Start from {0}. */
typedef struct {
    gs_trace trace;
    gs_trace points; /* of the solver, at the end */
    gs_buffer warnings;
    const char *skipped; /* why the run was not made, or NULL */
} gs_run;

void gs_run_free(gs_run *run);

/* GS_BAD_INPUT for a fault of the case or its input, GS_FAILED if the run broke off. */
typedef gs_status gs_runner(const gs_run_request *request, gs_run *run, gs_error *error);

/* The input with every assignment made. Free it whatever the status. */
gs_status gs_run_load_input(const gs_run_request *request, gs_document **input, gs_error *error);

gs_runner gs_run_element, gs_run_water, gs_run_solver;

#endif
