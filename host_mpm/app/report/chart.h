/* One chart of logged quantities, with units that suit their size. */
#ifndef GS_MPM_CHART_H
#define GS_MPM_CHART_H

#include "app/output/results.h"
#include "toolkit/page/report.h"

enum { GS_MAX_SERIES = 64 };

typedef struct {
    const char *label; /* NULL for a run that stands alone */
    const gs_results *results;
} gs_labelled_run;

/* Start from {0}, or with the plot's title and size. */
typedef struct {
    gs_plot plot;
    gs_series series[GS_MAX_SERIES];
    gs_label labels[GS_MAX_SERIES];
    gs_label x_label, y_label;
} gs_chart;

typedef struct {
    const char *quantity, *unit;
    double scale; /* 0 chooses a prefix for the unit */
} gs_chart_axis;

#define GS_TIME_AXIS ((gs_chart_axis){"Time", "s", 0.0})

gs_series gs_against_time(const gs_log *log, const char *column, const char *label);

/* Copies the label. A series that lacks its values is left out. */
void gs_chart_add(gs_chart *c, gs_series series);
/* Draws nothing if there is no series. */
void gs_chart_draw(gs_report *report, gs_chart *c, gs_chart_axis x, gs_chart_axis y,
                   const char *caption);

bool gs_any_run_has(const gs_labelled_run *runs, size_t count, gs_log_kind kind,
                    const char *column);
/* Draw one column of every run against time. */
void gs_chart_column(gs_report *report, const gs_labelled_run *runs, size_t count, gs_log_kind kind,
                     const char *column, gs_chart_axis y, const char *caption);

/* A length in a handy unit, or a dash for NaN. */
gs_label gs_length_or_dash(double length);

#endif
