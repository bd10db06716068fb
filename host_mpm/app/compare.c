/* grainshock-mpm compare */
#include "app/report/report.h"
#include "commands.h"
#include "console.h"
#include "measures.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RUNS = 16 };

typedef struct {
    gs_deck deck;
    gs_results results;
    gs_label name;
} stored_run;

static gs_label short_name(const char *path)
{
    size_t end = strlen(path);
    while (end > 1 && path[end - 1] == '/') {
        end--;
    }
    size_t start = end;
    while (start > 0 && path[start - 1] != '/') {
        start--;
    }
    return gs_labelf("%.*s", (int)(end - start), path + start);
}

/* The last part of its path, unless another run shares that. */
static gs_label name_run(const gs_options *options, size_t index)
{
    const gs_label name = short_name(options->paths[index]);
    for (size_t other = 0; other < options->path_count; other++) {
        if (other != index && strcmp(short_name(options->paths[other]).text, name.text) == 0) {
            return gs_labelf("%s", options->paths[index]);
        }
    }
    return name;
}

static gs_status load_run(stored_run *run, const char *folder, gs_error *error)
{
    gs_results *results = &run->results;
    *results = (gs_results){.deck = &run->deck, .folder = gs_filename_join("", folder)};
    const gs_filename deck = gs_results_path(results, GS_RESOLVED_FILE);
    if (!gs_file_exists(deck.text)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s holds no run: expected a folder with %s and history.csv", folder,
                       GS_RESOLVED_FILE);
    }
    gs_status status = gs_deck_load(deck.text, NULL, &run->deck, error);
    for (gs_log_kind kind = 0; kind < GS_LOG_COUNT && status == GS_OK; kind++) {
        const gs_filename path = gs_log_path(folder, kind);
        if (kind == GS_HISTORY || gs_file_exists(path.text)) {
            status = gs_log_load(&results->logs[kind], path.text, error);
        }
        /* Many bodies make more columns than a table may have, which costs only the forces' charts.
         */
        status = kind == GS_BODIES ? GS_OK : status;
    }
    if (status == GS_OK && isnan(gs_log_last(&results->logs[GS_HISTORY], "time"))) {
        return gs_fail(error, GS_BAD_INPUT, "%s: expected a column of times",
                       gs_log_path(folder, GS_HISTORY).text);
    }
    return status;
}

static void add_table(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    double shared_time = HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        shared_time = fmin(shared_time, gs_log_last(&runs[i].results->logs[GS_HISTORY], "time"));
    }
    const gs_label depth_title = gs_labelf("Depth at %s", gs_time_text(shared_time).text);
    gs_say("%-24s %s", "Run", depth_title.text);
    gs_report_begin_table(report,
                          (const char *const[]){"Run", "Title", "Geometry", "Cell", "Points",
                                                "Reached", depth_title.text, "Energy error", NULL});
    for (const gs_labelled_run *run = runs; run < runs + count; run++) {
        const gs_deck *deck = run->results->deck;
        const gs_log *history = &run->results->logs[GS_HISTORY];
        const gs_label depth = gs_length_or_dash(gs_log_at(history, "depth", shared_time));
        gs_say("%-24s %s", run->label, depth.text);
        gs_report_cell(report, "%s", run->label);
        gs_report_cell(report, "%s", deck->title);
        gs_report_cell(report, "%s", gs_deck_geometry_name(deck->problem.geometry));
        gs_report_cell(report, "%s", gs_length_text(deck->problem.grid.cell_size).text);
        gs_report_cell(report, "%.0f", gs_log_first(history, "points"));
        gs_report_cell(report, "%s", gs_time_text(gs_log_last(history, "time")).text);
        gs_report_cell(report, "%s", depth.text);
        gs_report_cell(report, "%.2f%%", 100.0 * gs_balance_energy(history).error);
        gs_report_end_row(report);
    }
    gs_report_end_table(report);
}

static void add_decks(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_report_heading(report, "Decks");
    gs_buffer text = gs_deck_text(runs[0].results->deck, GS_DECK_ALL);
    gs_report_listing(report, runs[0].label, gs_buffer_text(&text));
    gs_buffer_free(&text);
    for (const gs_labelled_run *run = runs + 1; run < runs + count; run++) {
        gs_buffer_printf(&text, "# In %s\n", run->label);
        gs_deck_differences(run->results->deck, runs[0].results->deck, GS_DECK_ALL, &text);
        gs_buffer_printf(&text, "\n# In %s\n", runs[0].label);
        gs_deck_differences(runs[0].results->deck, run->results->deck, GS_DECK_ALL, &text);
        gs_report_listing(report, gs_labelf("How %.80s differs", run->label).text,
                          gs_buffer_text(&text));
        gs_buffer_free(&text);
    }
}

static gs_status save_comparison(const gs_labelled_run *runs, size_t count, const char *path,
                                 gs_error *error)
{
    gs_report report;
    gs_report_begin(&report, gs_labelf("Comparison of %zu runs", count).text, NULL);
    add_table(&report, runs, count);
    gs_chart_runs(&report, runs, count);
    add_decks(&report, runs, count);
    return gs_report_save(&report, path, error);
}

static gs_status compare(const gs_options *options, gs_error *error)
{
    const size_t count = options->path_count;
    const char *folder = options->out ? options->out : "results";
    const gs_filename path = gs_filename_join(folder, "comparison.html");
    if (count < 2 || count > MAX_RUNS) {
        return gs_fail(error, GS_BAD_INPUT, "compare needs the folders of 2 to %d runs", MAX_RUNS);
    }
    if (gs_file_exists(path.text) && options->start != GS_START_OVERWRITE) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s exists already. Replace it with --overwrite, or choose another --out",
                       path.text);
    }
    stored_run *stored = calloc(MAX_RUNS, sizeof *stored);
    if (!stored) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }

    gs_labelled_run runs[MAX_RUNS] = {0};
    gs_status status = GS_OK;
    for (size_t i = 0; i < count && status == GS_OK; i++) {
        stored[i].name = name_run(options, i);
        runs[i] = (gs_labelled_run){stored[i].name.text, &stored[i].results};
        status = load_run(&stored[i], options->paths[i], error);
    }
    if (status == GS_OK) {
        status = gs_make_directories(folder, error);
    }
    if (status == GS_OK) {
        status = save_comparison(runs, count, path.text, error);
    }
    if (status == GS_OK) {
        gs_say("report: %s", path.text);
    }
    for (size_t i = 0; i < count; i++) {
        gs_results_free(&stored[i].results);
        gs_deck_free(&stored[i].deck);
    }
    free(stored);
    return status;
}

gs_status gs_command_compare(const gs_options *options, gs_error *error)
{
    return gs_ranks_agree(gs_is_root() ? compare(options, error) : GS_OK, error);
}
