#include "figures.h"

#include <stdlib.h>

enum { MAX_CURVES = 12, SAMPLE_STRIDE = sizeof(gs_sample) / sizeof(double) };

/* Series, with room for the values that they cannot borrow. */
typedef struct {
    gs_series series[2 * MAX_CURVES];
    gs_label labels[MAX_CURVES];
    size_t count;
    double *x, *y; /* [rows of the table] */
} figure;

/* Stress starts from zero, so a logarithmic axis shows only its top four decades. */
static gs_plot_axis axis_of(const gs_case_axis *axis, const figure *fig, bool upright)
{
    gs_plot_axis shown = {.label = axis->label.text, .scale = axis->scale, .log = axis->log};
    double least = HUGE_VAL;
    double most = 0.0;
    for (const gs_series *series = fig->series; series < fig->series + fig->count; series++) {
        const double *values = upright ? series->y : series->x;
        for (size_t k = 0; k < series->count; k++) {
            const double value = values[series->stride > 0 ? k * series->stride : k];
            least = fmin(least, value);
            most = isfinite(value) ? fmax(most, value) : most;
        }
    }
    if (axis->log && least < 1e-4 * most) {
        shown.min = 1e-4 * most;
        shown.max = 1.5 * most;
    }
    return shown;
}

static const double *expected_of(const gs_case *of, const char *quantity)
{
    for (size_t k = 0; k < of->check_count; k++) {
        for (int i = 0; i < of->checks[k].term_count; i++) {
            if (gs_same_name(of->checks[k].terms[i].quantity, quantity)) {
                return of->checks[k].terms[i].expected;
            }
        }
    }
    return NULL;
}

static const char *expected_word(const gs_case *of)
{
    return of->purpose == GS_VERIFICATION ? "expected" : "measured";
}

/* After the table's first column, which usually names a test. */
static gs_label run_label(const gs_outcome *outcome, size_t row)
{
    const gs_column *column = &outcome->of->table.columns[0];
    if (outcome->run_count == 1) {
        return gs_labelf("computed");
    }
    return isnan(column->values[row])
               ? gs_labelf("%s", column->cells[row])
               : gs_labelf("%s %s %s", column->name, column->cells[row], column->unit);
}

/* A curve for each run, and the table's rows as markers of the same colour. */
static void add_runs(figure *fig, const gs_outcome *outcome, const gs_case_plot *plot)
{
    const gs_case *of = outcome->of;
    const double *expected = plot->of_points ? NULL : expected_of(of, plot->y.name.text);
    size_t first = 0;
    for (size_t k = 0; k < outcome->run_count && k < MAX_CURVES; k++) {
        const gs_trace *trace =
            plot->of_points ? &outcome->runs[k].points : &outcome->runs[k].trace;
        const int x = gs_trace_find(trace, plot->x.name.text);
        const int y = gs_trace_find(trace, plot->y.name.text);
        const size_t end = gs_case_run_end(of, first);
        fig->labels[k] = run_label(outcome, first);
        if (trace->count > 0) {
            fig->series[fig->count++] = (gs_series){.label = fig->labels[k].text,
                                                    .x = &trace->samples->values[x],
                                                    .y = &trace->samples->values[y],
                                                    .count = trace->count,
                                                    .stride = SAMPLE_STRIDE,
                                                    .colour = (int)k + 1};
        }
        if (expected) {
            for (size_t row = first; row < end; row++) {
                fig->x[row] = outcome->rows[row].values[x];
            }
            fig->series[fig->count++] =
                (gs_series){.label = k + 1 == outcome->run_count ? expected_word(of) : NULL,
                            .x = fig->x + first,
                            .y = expected + first,
                            .count = end - first,
                            .style = GS_MARKERS,
                            .colour = (int)k + 1};
        }
        first = end;
    }
}

/* One value for each row, against a column of the table, or against its line if there is none. */
static void add_rows(figure *fig, const gs_outcome *outcome, const gs_case_plot *plot)
{
    const gs_case *of = outcome->of;
    const size_t rows = of->table.row_count;
    const int y = gs_outcome_quantity(outcome, plot->y.name.text);
    double *column = plot->node ? gs_case_values(of, plot->node, plot->x.name.text) : NULL;
    bool ascending = true;
    for (size_t row = 0; row < rows; row++) {
        fig->x[row] = column ? column[row] : of->table.lines[row];
        fig->y[row] = outcome->rows[row].values[y];
        ascending = ascending && (row == 0 || fig->x[row] >= fig->x[row - 1]);
    }
    free(column);
    const double *expected = expected_of(of, plot->y.name.text);
    fig->series[fig->count++] = (gs_series){.label = "computed",
                                            .x = fig->x,
                                            .y = fig->y,
                                            .count = rows,
                                            .style = ascending && rows > 1 ? GS_LINE : GS_MARKERS};
    if (expected) {
        fig->series[fig->count++] = (gs_series){.label = expected_word(of),
                                                .x = fig->x,
                                                .y = expected,
                                                .count = rows,
                                                .style = GS_MARKERS};
    }
}

static void draw_plot(gs_report *report, figure *fig, const gs_outcome *outcome,
                      const gs_case_plot *plot)
{
    fig->count = 0;
    if (plot->of_points || gs_outcome_quantity(outcome, plot->x.name.text) >= 0) {
        add_runs(fig, outcome, plot);
    } else {
        add_rows(fig, outcome, plot);
    }
    const gs_plot chart = {.x = axis_of(&plot->x, fig, false),
                           .y = axis_of(&plot->y, fig, true),
                           .series = fig->series,
                           .series_count = fig->count};
    gs_report_plot(report, &chart, plot->caption);
}

static void draw_convergence(gs_report *report, figure *fig, const gs_outcome *outcome,
                             const gs_check *check)
{
    const size_t rows = outcome->of->table.row_count;
    for (size_t row = 0; row < rows; row++) {
        fig->x[row] = gs_outcome_error(outcome, check, row);
    }
    for (size_t row = 0; row < rows; row++) {
        fig->y[row] =
            fig->x[rows - 1] * pow(check->sizes[row] / check->sizes[rows - 1], check->least_order);
    }
    const gs_label slope = gs_labelf("order %g", check->least_order);
    const gs_series series[] = {
        {.label = "error", .x = check->sizes, .y = fig->x, .count = rows, .style = GS_LINE_MARKERS},
        {.label = slope.text, .x = check->sizes, .y = fig->y, .count = rows, .style = GS_DASHED}};
    const gs_plot chart = {.x = {.label = "size [m]", .log = true},
                           .y = {.label = "error [%]", .scale = 100.0, .log = true},
                           .series = series,
                           .series_count = GS_COUNT_OF(series)};
    gs_report_plot(report, &chart, NULL);
}

static void draw_all(gs_report *report, figure *fig, const gs_outcome *outcome)
{
    const gs_case *of = outcome->of;
    if (of->plot_count == 0) {
        const gs_label quantity = gs_labelf("%s", of->checks[0].terms[0].quantity);
        const gs_case_plot plot = {.x = {.label = {"line of the table"}},
                                   .y = {.name = quantity, .label = quantity}};
        draw_plot(report, fig, outcome, &plot);
    }
    for (size_t k = 0; k < of->plot_count; k++) {
        draw_plot(report, fig, outcome, &of->plots[k]);
    }
    for (size_t k = 0; k < of->check_count; k++) {
        if (of->checks[k].sizes) {
            draw_convergence(report, fig, outcome, &of->checks[k]);
        }
    }
}

void gs_report_figures(gs_report *report, const gs_outcome *outcome)
{
    const size_t rows = outcome->of->table.row_count;
    double *room = calloc(2 * rows, sizeof *room);
    if (!room) {
        report->status = gs_fail(&report->error, GS_FAILED, "out of memory");
        return;
    }
    figure fig = {.x = room, .y = room + rows};
    gs_report_begin_grid(report);
    draw_all(report, &fig, outcome);
    gs_report_end_grid(report);
    free(room);
}
