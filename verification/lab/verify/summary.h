/* Outcomes as text: the lines of the table of errors, JUnit XML, and CSV. */
#ifndef GS_VERIFY_SUMMARY_H
#define GS_VERIFY_SUMMARY_H

#include "outcome.h"

typedef struct {
    gs_label check, figure, limit;
    gs_verdict verdict;
} gs_summary_line;

/* A line for each check and one for the warning; a single line if nothing could be judged. */
size_t gs_summary_line_count(const gs_outcome *outcome);
gs_summary_line gs_summary_line_at(const gs_outcome *outcome, size_t index);

bool gs_was_judged(const gs_outcome *outcome);
const char *gs_verdict_word(gs_verdict verdict);
const char *gs_purpose_name(gs_case_purpose purpose);
const char *gs_purpose_heading(gs_case_purpose purpose);

/* An error of this check, as a percentage if it is relative. */
gs_label gs_error_text(const gs_check *check, double error);

/* "31 passed, 1 missed" */
gs_label gs_tally_text(const gs_outcome *outcomes, size_t count);

/* Something was judged, and nothing missed or broke off. */
bool gs_all_held(const gs_outcome *outcomes, size_t count);

void gs_summary_print_heading(FILE *stream, gs_case_purpose purpose);
void gs_summary_print(FILE *stream, const gs_outcome *outcome);

gs_status gs_save_junit(const gs_outcome *outcomes, size_t count, const char *path,
                        gs_error *error);

/* Every expected value beside the computed one. */
gs_status gs_save_comparison(const gs_outcome *outcomes, size_t count, const char *path,
                             gs_error *error);

#endif
