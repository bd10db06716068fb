/* Shots against the model, reading by reading, each marked as fitted or predicted. All of these
 * leave nothing if the fit has no shots. */
#ifndef GS_FIT_SHOT_RESULTS_H
#define GS_FIT_SHOT_RESULTS_H

#include "objective.h"

void gs_print_shots(const gs_objective *objective, FILE *stream);
void gs_report_shots(const gs_objective *objective, gs_report *report);
/* shots.csv, into a folder that exists. */
gs_status gs_write_shots(const gs_objective *objective, const char *folder, gs_error *error);

/* The plots of one test. */
void gs_draw_shots(const gs_objective *objective, size_t index, gs_report *report);

#endif
