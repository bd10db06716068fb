#include "chart.h"

#include "app/measures.h"

gs_label gs_length_or_dash(double length)
{
    return isnan(length) ? gs_labelf("–") : gs_length_text(length);
}

/* `plain` is the unit that makes the largest value readable, after a prefix. */
static gs_plot_axis prefixed_axis(gs_label *label, const char *quantity, const char *plain,
                                  double largest)
{
    static const char *const prefixes[] = {"n", "µ", "m", "", "k", "M", "G"};
    const int step = largest > 0.0 ? (int)fmin(fmax(floor(log10(largest) / 3.0), -3.0), 3.0) : 0;
    *label = gs_labelf("%s [%s%s]", quantity, prefixes[step + 3], plain);
    return (gs_plot_axis){.label = label->text, .scale = pow(1e3, -step)};
}

void gs_chart_add(gs_chart *c, gs_series series)
{
    const size_t index = c->plot.series_count;
    if (!series.x || !series.y || series.count == 0 || index == GS_MAX_SERIES) {
        return;
    }
    if (series.label) {
        c->labels[index] = gs_labelf("%s", series.label);
        series.label = c->labels[index].text;
    }
    c->series[c->plot.series_count++] = series;
}

gs_series gs_against_time(const gs_log *log, const char *column, const char *label)
{
    return (gs_series){.label = label,
                       .x = gs_log_column(log, "time"),
                       .y = gs_log_column(log, column),
                       .count = log->rows,
                       .stride = log->columns};
}

static gs_plot_axis make_axis(gs_label *label, gs_chart_axis spec, double largest)
{
    if (spec.scale == 0.0) {
        return prefixed_axis(label, spec.quantity, spec.unit, largest);
    }
    *label = gs_labelf("%s [%s]", spec.quantity, spec.unit);
    return (gs_plot_axis){.label = label->text, .scale = spec.scale};
}

void gs_chart_draw(gs_report *report, gs_chart *c, gs_chart_axis x, gs_chart_axis y,
                   const char *caption)
{
    double largest[2] = {0.0, 0.0};
    for (const gs_series *s = c->series; s < c->series + c->plot.series_count; s++) {
        for (size_t i = 0; i < s->count; i++) {
            largest[0] = fmax(largest[0], fabs(s->x[i * s->stride]));
            largest[1] = fmax(largest[1], fabs(s->y[i * s->stride]));
        }
    }
    c->plot.series = c->series;
    c->plot.x = make_axis(&c->x_label, x, largest[0]);
    c->plot.y = make_axis(&c->y_label, y, largest[1]);
    if (c->plot.series_count > 0) {
        gs_report_plot(report, &c->plot, caption);
    }
}

bool gs_any_run_has(const gs_labelled_run *runs, size_t count, gs_log_kind kind, const char *column)
{
    for (size_t i = 0; i < count; i++) {
        if (gs_log_column(&runs[i].results->logs[kind], column)) {
            return true;
        }
    }
    return false;
}

void gs_chart_column(gs_report *report, const gs_labelled_run *runs, size_t count, gs_log_kind kind,
                     const char *column, gs_chart_axis y, const char *caption)
{
    /* The crater's three charts share a row. */
    gs_chart c = {.plot = {.title = y.quantity,
                           .width = kind == GS_CRATER ? 365 : 0,
                           .height = kind == GS_CRATER ? 300 : 0}};
    for (size_t i = 0; i < count; i++) {
        gs_series series = gs_against_time(&runs[i].results->logs[kind], column, runs[i].label);
        series.colour = (int)i + 1;
        series.style = kind == GS_CRATER ? GS_LINE_MARKERS : GS_LINE;
        gs_chart_add(&c, series);
    }
    gs_chart_draw(report, &c, GS_TIME_AXIS, y, caption);
}
