/* One form of a case: its runs, and how they compare with the table. */
#ifndef GS_VERIFY_OUTCOME_H
#define GS_VERIFY_OUTCOME_H

#include "run.h"

/* Ordered so that a case has the last verdict that any of its checks has. */
typedef enum {
    GS_VERDICT_SKIPPED,
    GS_VERDICT_SHOWN, /* a comparison that has no limit */
    GS_VERDICT_PASS,
    GS_VERDICT_MISS,
    GS_VERDICT_BROKE, /* a run did not finish */
    GS_VERDICT_COUNT
} gs_verdict;

typedef struct {
    double figure; /* the error, or its order of convergence */
    gs_verdict verdict;
} gs_finding;

typedef struct {
    const gs_case *of;
    gs_node *form; /* its assignments, or NULL */
    gs_label name; /* "case" or "case.form" */
    gs_run *runs;
    size_t run_count;
    gs_sample *rows; /* computed for each row of the table */
    gs_finding findings[GS_CASE_MAX_CHECKS];
    bool warned; /* every run gave the warning that the case asks for */
    gs_verdict verdict;
    gs_error remark; /* why it broke or was skipped */
    double seconds;
} gs_outcome;

/* Read every input that the form will run, and check the names that the case uses, but compute
 * nothing. Free the outcome whatever the status. */
gs_status gs_outcome_prepare(const gs_case *of, gs_node *form, const gs_run_settings *settings,
                             gs_outcome *outcome, gs_error *error);

/* Make the runs and judge them. */
void gs_outcome_compute(gs_outcome *outcome, const gs_run_settings *settings,
                        gs_progress_line *progress);

void gs_outcome_free(gs_outcome *outcome);

/* The index of a quantity in the rows and in every run's trace, or -1. */
int gs_outcome_quantity(const gs_outcome *outcome, const char *name);

/* A check's error at one row; NaN if the check leaves the row out, infinite if nothing finite was
 * computed. */
double gs_outcome_error(const gs_outcome *outcome, const gs_check *check, size_t row);

#endif
