#include "report.h"

#include "app/lines.h"
#include "app/measures.h"
#include "pictures.h"
#include "toolkit/cli/progress.h"

static void add_facts(gs_report *report, const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    const gs_log *crater = &results->logs[GS_CRATER];
    const bool planar = results->deck->problem.geometry == GS_PLANAR;
    gs_report_begin_facts(report);
    if (!isnan(gs_log_last(history, "depth"))) {
        gs_report_fact(report, "depth", "%s", gs_length_text(gs_log_last(history, "depth")).text);
        gs_report_fact(report, "speed", "%s",
                       gs_quantity_text(gs_log_last(history, "speed"), GS_DIM_SPEED).text);
    }
    if (gs_peak_force(results) > 0.0) {
        gs_report_fact(report, "peak force", "%s%s",
                       gs_quantity_text(gs_peak_force(results), GS_DIM_FORCE).text,
                       planar ? "/m" : "");
    }
    if (gs_projectile_yields(results)) {
        gs_report_fact(report, "length", "%s",
                       gs_length_or_dash(gs_projectile_last(results, "length")).text);
        gs_report_fact(report, "width", "%s",
                       gs_length_or_dash(gs_projectile_last(results, "width")).text);
    }
    if (gs_log_column(crater, "crater_radius")) {
        gs_report_fact(report, "crater radius", "%s",
                       gs_length_or_dash(gs_log_last(crater, "crater_radius")).text);
        gs_report_fact(report, "crater depth", "%s",
                       gs_length_or_dash(gs_log_last(crater, "crater_depth")).text);
        gs_report_fact(report, "ejected mass", "%s%s",
                       gs_quantity_text(gs_log_last(crater, "ejected_mass"), GS_DIM_MASS).text,
                       planar ? "/m" : "");
    }
    gs_report_fact(report, "energy error", "%.2f%%", 100.0 * gs_balance_energy(history).error);
    gs_report_end_facts(report);
}

static void add_measured(gs_report *report, const gs_results *results)
{
    const gs_deck *deck = results->deck;
    if (deck->measured_count == 0 || !gs_deck_projectile(deck)) {
        return;
    }
    gs_report_begin_table(report,
                          (const char *const[]){"Time", "Speed of that shot", "Measured depth",
                                                "This run", "Difference", NULL});
    for (const gs_measurement *m = deck->measured; m < deck->measured + deck->measured_count; m++) {
        const double depth = gs_log_at(&results->logs[GS_HISTORY], "depth", m->time);
        const double difference = 100.0 * (depth / m->depth - 1.0);
        gs_report_cell(report, "%s", gs_time_text(m->time).text);
        gs_report_cell(report, "%s",
                       m->speed > 0.0 ? gs_quantity_text(m->speed, GS_DIM_SPEED).text : "–");
        gs_report_cell(report, "%s", gs_length_text(m->depth).text);
        gs_report_cell(report, "%s", gs_length_or_dash(depth).text);
        gs_report_cell(report, "%s",
                       isfinite(difference) ? gs_labelf("%+.1f%%", difference).text : "–");
        gs_report_end_row(report);
    }
    gs_report_end_table(report);
}

static void add_run(gs_report *report, const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    gs_report_heading(report, "Run");
    gs_report_paragraph(
        report,
        "%.0f points and %lld steps took %s (ranks: %d, threads in each: %d). Mass is "
        "conserved to %.1e of itself. The results depend on the cell size: "
        "grainshock-mpm converge gives them an error bar.",
        gs_log_first(history, "points"), results->progress.steps,
        gs_duration_text(results->spent.wall).text, results->ranks, results->threads,
        gs_mass_error(history));
    gs_buffer text = gs_deck_text(results->deck, GS_DECK_ALL);
    gs_report_listing(report, "The deck, with every default filled in", gs_buffer_text(&text));
    gs_buffer_free(&text);
}

gs_status gs_save_run_report(const gs_results *results, gs_error *error)
{
    const gs_deck *deck = results->deck;
    const gs_label subtitle =
        gs_labelf("After %s; %s, with cells of %s", gs_time_text(results->progress.time).text,
                  gs_deck_geometry_name(deck->problem.geometry),
                  gs_length_text(deck->problem.grid.cell_size).text);
    gs_report report;
    gs_report_begin(&report, deck->title, subtitle.text);
    if (results->outcome != GS_COMPLETED) {
        gs_report_notice(&report, GS_TONE_BAD, "The run did not finish: %s",
                         results->cause.message);
    }
    add_facts(&report, results);
    for (gs_line line = {.rest = gs_buffer_text(&results->warnings)}; gs_next_line(&line);) {
        gs_report_notice(&report, GS_TONE_WARNING, "Warning: %.*s.", line.length, line.text);
    }

    const gs_labelled_run run = {.results = results};
    gs_picture_history(&report, results);
    gs_chart_projectile(&report, &run, 1);
    add_measured(&report, results);
    gs_chart_forces(&report, &run, 1);
    gs_chart_crater(&report, &run, 1);
    gs_chart_gauges(&report, &run, 1);
    gs_chart_energy(&report, &run, 1);
    add_run(&report, results);
    return gs_report_save(&report, gs_results_path(results, GS_REPORT_FILE).text, error);
}

void gs_chart_runs(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_chart_projectile(report, runs, count);
    gs_chart_forces(report, runs, count);
    gs_picture_last_states(report, runs, count);
    gs_chart_crater(report, runs, count);
    gs_chart_gauges(report, runs, count);
    gs_chart_energy(report, runs, count);
}
