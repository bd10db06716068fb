/* Pictures of the fields, drawn from the cuts that a run left in its folder. */
#ifndef GS_MPM_PICTURES_H
#define GS_MPM_PICTURES_H

#include "charts.h"

/* A slider over the frame times, with the same window at each. */
void gs_picture_history(gs_report *report, const gs_results *results);

/* The last state of each run, side by side, in one window. */
void gs_picture_last_states(gs_report *report, const gs_labelled_run *runs, size_t count);

#endif
