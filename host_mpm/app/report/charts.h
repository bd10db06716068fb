/* Charts of logged quantities against time, for one run or several. */
#ifndef GS_MPM_CHARTS_H
#define GS_MPM_CHARTS_H

#include "chart.h"

/* Each of these adds a heading and a grid of charts, or nothing if no run has the quantities. */
void gs_chart_projectile(gs_report *report, const gs_labelled_run *runs, size_t count);
void gs_chart_forces(gs_report *report, const gs_labelled_run *runs, size_t count);
void gs_chart_crater(gs_report *report, const gs_labelled_run *runs, size_t count);
void gs_chart_gauges(gs_report *report, const gs_labelled_run *runs, size_t count);
void gs_chart_energy(gs_report *report, const gs_labelled_run *runs, size_t count);

#endif
