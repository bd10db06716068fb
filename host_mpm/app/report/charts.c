#include "charts.h"

#include "app/measures.h"

enum { GAUGES_PER_CHART = 8 };

static gs_series joined_against_time(const gs_log *log, const char *first, const char *last,
                                     const char *label)
{
    gs_buffer column = {0};
    gs_buffer_printf(&column, "%s%s", first, last);
    const gs_series series = gs_against_time(log, gs_buffer_text(&column), label);
    gs_buffer_free(&column);
    return series;
}

void gs_chart_crater(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    if (!gs_any_run_has(runs, count, GS_CRATER, "crater_radius")) {
        return;
    }
    gs_report_heading(report, "Crater");
    gs_report_begin_grid(report);
    gs_chart_column(report, runs, count, GS_CRATER, "crater_radius",
                    (gs_chart_axis){"Crater radius", "m", 0.0},
                    "Of a circle as large as the mouth, one cell under the original surface.");
    gs_chart_column(report, runs, count, GS_CRATER, "crater_depth",
                    (gs_chart_axis){"Crater depth", "m", 0.0},
                    "Of the cavity, where less than half of the sand is left.");
    const bool planar = runs[0].results->deck->problem.geometry == GS_PLANAR;
    gs_chart_column(report, runs, count, GS_CRATER, "ejected_mass",
                    (gs_chart_axis){"Ejected mass", planar ? "g/m" : "g", 1e3},
                    "Sand more than a cell above the original surface, or gone from the domain.");
    gs_report_end_grid(report);
}

/* Several gauges of one run, or one gauge of several runs. */
static void draw_gauges(gs_report *report, const gs_labelled_run *runs, size_t count,
                        const gs_gauge *gauges, int gauge_count, const char *column,
                        const char *quantity)
{
    const gs_label title = gs_labelf("%s at %s", quantity, count > 1 ? gauges->name : "the gauges");
    gs_chart c = {.plot.title = title.text};
    for (size_t i = 0; i < count; i++) {
        for (int g = 0; g < gauge_count; g++) {
            gs_series series =
                joined_against_time(&runs[i].results->logs[GS_GAUGES], gauges[g].name, column,
                                    count > 1 ? runs[i].label : gauges[g].name);
            series.colour = (int)i + g + 1;
            gs_chart_add(&c, series);
        }
    }
    gs_chart_draw(report, &c, GS_TIME_AXIS, (gs_chart_axis){quantity, "Pa", 0.0}, NULL);
}

void gs_chart_gauges(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    const gs_deck *deck = runs[0].results->deck;
    if (deck->gauge_count == 0) {
        return;
    }
    bool wet = false;
    for (size_t i = 0; i < count; i++) {
        wet = wet || gs_problem_has_water(&runs[i].results->deck->problem);
    }

    gs_report_heading(report, "Gauges");
    gs_report_begin_grid(report);
    const int group = count > 1 ? 1 : GAUGES_PER_CHART;
    for (int first = 0; first < deck->gauge_count; first += group) {
        const gs_gauge *gauges = &deck->gauges[first];
        const int size = deck->gauge_count - first < group ? deck->gauge_count - first : group;
        draw_gauges(report, runs, count, gauges, size, ".pressure", "Effective pressure");
        draw_gauges(report, runs, count, gauges, size, ".shear_stress", "Shear stress q");
        if (wet) {
            draw_gauges(report, runs, count, gauges, size, ".pore_pressure", "Pore pressure");
        }
    }
    gs_report_end_grid(report);
}

static void draw_ledger(gs_report *report, const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    const gs_problem *problem = &results->deck->problem;
    const char *unit = problem->geometry == GS_PLANAR ? "J/m" : "J";
    gs_chart terms = {.plot.title = "Energy ledger"};
    for (const char *const *term = gs_ledger_columns; *term; term++) {
        if (gs_log_max(history, *term) > 0.0 || gs_log_min(history, *term) < 0.0) {
            gs_chart_add(&terms, gs_against_time(history, *term, *term));
        }
    }
    gs_series total = gs_against_time(history, "total", "total");
    total.style = GS_DASHED;
    gs_chart_add(&terms, total);
    gs_chart_draw(report, &terms, GS_TIME_AXIS, (gs_chart_axis){"Energy", unit, 0.0},
                  "Each term is summed on its own. Those that stay zero are left out.");

    gs_chart bodies = {.plot.title = "Internal energy by body"};
    for (int b = 0; b < problem->body_count; b++) {
        const char *name = problem->bodies[b].name;
        gs_chart_add(&bodies, joined_against_time(history, "internal_", name, name));
        gs_chart_add(&bodies, joined_against_time(history, "water_internal_", name,
                                                  gs_labelf("water in %s", name).text));
    }
    gs_chart_draw(report, &bodies, GS_TIME_AXIS, (gs_chart_axis){"Energy", unit, 0.0},
                  "Gained since time zero.");
}

static void draw_energy_error(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_chart c = {.plot.title = "Change in the ledger's total"};
    gs_log errors[GS_MAX_SERIES] = {0};
    for (size_t i = 0; i < count && i < GS_MAX_SERIES; i++) {
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        const gs_series total = gs_against_time(history, "total", NULL);
        const double scale = gs_balance_energy(history).scale;
        for (size_t row = 0; total.x && total.y && scale > 0.0 && row < total.count; row++) {
            gs_log_put(&errors[i], "time", total.x[row * total.stride]);
            gs_log_put(&errors[i], "change", (total.y[row * total.stride] - total.y[0]) / scale);
            gs_log_end_row(&errors[i]);
        }
        gs_chart_add(&c, gs_against_time(&errors[i], "change", runs[i].label));
    }
    gs_chart_draw(
        report, &c, GS_TIME_AXIS, (gs_chart_axis){"Change", "%", 100.0},
        "As a share of the initial kinetic energy, or of the largest term if there is none.");
    for (size_t i = 0; i < GS_MAX_SERIES; i++) {
        gs_log_free(&errors[i]);
    }
}

void gs_chart_energy(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_report_heading(report, "Energy");
    gs_report_begin_grid(report);
    if (count == 1) {
        draw_ledger(report, runs->results);
    }
    draw_energy_error(report, runs, count);
    gs_report_end_grid(report);
}
