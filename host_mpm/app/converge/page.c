/* The page of a convergence study. */
#include "study.h"

#include "app/console.h"
#include "app/lines.h"
#include "app/measures.h"
#include "app/report/report.h"

static gs_label amount(const gs_finding *f, double value)
{
    return isnan(value) ? gs_labelf("–") : gs_quantity_text(value, f->dimension);
}

static double cell_of(const gs_study *study, int level)
{
    return study->runs[level].deck.problem.grid.cell_size;
}

/* An error bar is good to two figures at most. */
static gs_label rough(double value, gs_dimension dimension)
{
    const double unit = value > 0.0 ? pow(10.0, floor(log10(value)) - 1.0) : 1.0;
    return gs_quantity_text(unit * round(value / unit), dimension);
}

static gs_label bar_text(const gs_finding *f)
{
    const double share = 100.0 * f->convergence.error / fabs(f->values[GS_FINE]);
    return gs_labelf("± %s%s", rough(f->convergence.error, f->dimension).text,
                     share < 1e3 ? gs_labelf(" (%.1f%%)", share).text : "");
}

static gs_label trend_text(const gs_finding *f)
{
    const gs_convergence *c = &f->convergence;
    if (c->trend == GS_CONVERGING) {
        return gs_labelf("order %.1f, towards %s", c->order, amount(f, c->extrapolated).text);
    }
    static const char *const words[] = {[GS_UNCHANGING] = "no change to measure",
                                        [GS_SCATTERING] = "close, but does not converge steadily",
                                        [GS_WAVERING] =
                                            "does not converge steadily, but swings less",
                                        [GS_NOT_CONVERGING] = "does not converge"};
    return gs_labelf("%s; spread %s", words[c->trend], rough(c->spread, f->dimension).text);
}

static gs_label needed_cell(const gs_study *study, const gs_finding *f)
{
    const double allowed = study->tolerance * fabs(f->values[GS_FINE]);
    if (f->convergence.error <= allowed) {
        return gs_labelf("met");
    }
    if (f->convergence.trend != GS_CONVERGING || allowed == 0.0) {
        return gs_labelf("unknown");
    }
    return rough(cell_of(study, GS_FINE) * gs_cell_share_for(&f->convergence, allowed),
                 GS_DIM_LENGTH);
}

static void add_table(gs_report *report, const gs_study *study, const gs_labelled_run *runs)
{
    const gs_label needed = gs_labelf("Cell for ± %g%%", 100.0 * study->tolerance);
    gs_report_begin_table(report, (const char *const[]){"Quantity", runs[GS_COARSE].label,
                                                        runs[GS_MEDIUM].label, runs[GS_FINE].label,
                                                        "Error bar", "Trend", needed.text, NULL});
    for (const gs_finding *f = study->findings; f < study->findings + study->finding_count; f++) {
        gs_report_cell(report, "%s", f->quantity);
        for (int level = 0; level < GS_GRID_COUNT; level++) {
            gs_report_cell(report, "%s", amount(f, f->values[level]).text);
        }
        gs_report_cell(report, "%s", bar_text(f).text);
        gs_report_toned_cell(
            report, f->convergence.trend == GS_NOT_CONVERGING ? GS_TONE_WARNING : GS_TONE_PLAIN,
            "%s", trend_text(f).text);
        gs_report_cell(report, "%s", needed_cell(study, f).text);
        gs_report_end_row(report);
        gs_say("  %-14s %s %s; %s; cell for %g%%: %s", f->quantity,
               amount(f, f->values[GS_FINE]).text, bar_text(f).text, trend_text(f).text,
               100.0 * study->tolerance, needed_cell(study, f).text);
    }
    gs_report_end_table(report);
    gs_report_paragraph(
        report,
        "Each error bar lies about the finest run's value, and covers the grid alone: not the "
        "model, its parameters or the size of the domain. Where the runs do not converge, the bar "
        "comes from their spread and is only a guide.");
}

static void draw_finding(gs_report *report, const gs_study *study, const gs_finding *f)
{
    double cells[GS_GRID_COUNT];
    for (int level = 0; level < GS_GRID_COUNT; level++) {
        cells[level] = cell_of(study, level);
    }
    const double fine = f->values[GS_FINE];
    const double bar[] = {fine - f->convergence.error, fine + f->convergence.error};
    const double bar_cells[] = {cells[GS_FINE], cells[GS_FINE]};
    const double zero = 0.0;
    gs_chart chart = {.plot = {.title = f->quantity, .width = 365, .height = 280}};
    gs_chart_add(&chart, (gs_series){.label = "runs",
                                     .x = cells,
                                     .y = f->values,
                                     .count = GS_GRID_COUNT,
                                     .stride = 1,
                                     .style = GS_LINE_MARKERS});
    gs_chart_add(
        &chart,
        (gs_series){.label = "error bar", .x = bar_cells, .y = bar, .count = 2, .stride = 1});
    gs_chart_add(&chart, (gs_series){.label = "extrapolated",
                                     .x = &zero,
                                     .y = &f->convergence.extrapolated,
                                     .count = f->convergence.trend == GS_CONVERGING,
                                     .stride = 1,
                                     .style = GS_MARKERS});
    const gs_label unit = gs_dimension_unit(f->dimension);
    gs_chart_draw(report, &chart, (gs_chart_axis){"Cell", "m", 0.0},
                  (gs_chart_axis){"Value", unit.text, 0.0}, NULL);
}

gs_status gs_study_save_page(const gs_study *study, const char *path, gs_error *error)
{
    gs_label labels[GS_GRID_COUNT];
    gs_labelled_run runs[GS_GRID_COUNT];
    for (int level = 0; level < GS_GRID_COUNT; level++) {
        labels[level] = gs_length_text(cell_of(study, level));
        runs[level] = (gs_labelled_run){labels[level].text, &study->runs[level].results};
    }
    const gs_results *finest = runs[GS_FINE].results;
    const gs_label subtitle = gs_labelf(
        "Convergence on cells of %s, %s and %s, after %s", labels[GS_COARSE].text,
        labels[GS_MEDIUM].text, labels[GS_FINE].text, gs_time_text(finest->progress.time).text);
    gs_say("\n%s", subtitle.text);
    gs_report report;
    gs_report_begin(&report, finest->deck->title, subtitle.text);
    add_table(&report, study, runs);
    for (gs_line line = {.rest = gs_buffer_text(&finest->warnings)}; gs_next_line(&line);) {
        gs_report_notice(&report, GS_TONE_WARNING, "Warning of the finest run: %.*s.", line.length,
                         line.text);
    }
    gs_report_heading(&report, "Against the cell size");
    gs_report_begin_grid(&report);
    for (size_t i = 0; i < study->finding_count; i++) {
        draw_finding(&report, study, &study->findings[i]);
    }
    gs_report_end_grid(&report);
    gs_chart_runs(&report, runs, GS_GRID_COUNT);
    return gs_report_save(&report, path, error);
}
