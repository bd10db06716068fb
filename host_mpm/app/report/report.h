/* report.html */
#ifndef GS_MPM_REPORT_H
#define GS_MPM_REPORT_H

#include "chart.h"

gs_status gs_save_run_report(const gs_results *results, gs_error *error);

/* The curves of several runs overlaid, and their last states side by side. */
void gs_chart_runs(gs_report *report, const gs_labelled_run *runs, size_t count);

#endif
