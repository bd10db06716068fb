/* summary.json */
#include "drag.h"

#include "app/lines.h"

#include <sys/resource.h>

typedef struct {
    gs_buffer out;
    int depth;
    bool first; /* nothing is in the innermost object or list yet */
} json;

/* In a list the key is NULL. */
static void begin_value(json *j, const char *key)
{
    gs_buffer_printf(&j->out, "%s\n%*s", j->first ? "" : ",", 2 * j->depth, "");
    if (key) {
        gs_buffer_printf(&j->out, "\"%s\": ", key);
    }
    j->first = false;
}

static void open_group(json *j, const char *key, const char *bracket)
{
    begin_value(j, key);
    gs_buffer_add(&j->out, bracket);
    j->depth++;
    j->first = true;
}

static void close_group(json *j, const char *bracket)
{
    j->depth--;
    gs_buffer_printf(&j->out, "\n%*s%s", 2 * j->depth, "", bracket);
    j->first = false;
}

static void put_text(json *j, const char *key, const char *text)
{
    begin_value(j, key);
    gs_buffer_add_escaped(&j->out, GS_ESCAPE_JSON, text);
}

static void put_number(json *j, const char *key, double value)
{
    begin_value(j, key);
    gs_buffer_add(&j->out, isfinite(value) ? gs_exact(value).text : "null");
}

static void put_count(json *j, const char *key, long long value)
{
    begin_value(j, key);
    gs_buffer_printf(&j->out, "%lld", value);
}

static void put_findings(json *j, const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    const gs_energy_balance balance = gs_balance_energy(history);
    put_number(j, "energy_error", balance.error);
    put_number(j, "energy_gain", balance.gain);
    put_number(j, "transfer_loss", balance.transfer);
    put_number(j, "mass_error", gs_mass_error(history));
    const char *const of_projectile[] = {"depth", "nose_depth", "speed"};
    for (size_t i = 0; i < GS_COUNT_OF(of_projectile); i++) {
        put_number(j, of_projectile[i], gs_log_last(history, of_projectile[i]));
    }
    const char *const of_crater[] = {"crater_radius", "crater_depth", "ejected_mass"};
    for (size_t i = 0; i < GS_COUNT_OF(of_crater); i++) {
        put_number(j, of_crater[i], gs_log_last(&results->logs[GS_CRATER], of_crater[i]));
    }
    const gs_poncelet fit = gs_fit_poncelet(results);
    put_number(j, "peak_force", gs_peak_force(results));
    put_number(j, "poncelet_c", fit.coefficient);
    put_number(j, "poncelet_r", fit.resistance);
}

static void put_effort(json *j, const gs_results *results)
{
    put_count(j, "points", (long long)gs_log_first(&results->logs[GS_HISTORY], "points"));
    put_count(j, "points_remaining", results->progress.points);
    put_count(j, "steps", results->progress.steps);
    put_count(j, "point_steps", results->progress.point_steps);
    put_number(j, "cpu_seconds", results->spent.cpu);
    put_number(j, "wall_seconds", results->spent.wall);
    put_count(j, "ranks", results->ranks);
    put_count(j, "threads", results->threads);
    put_text(j, "vector_path",
             gs_path_name(gs_path_resolve(results->deck->problem.numerics.control.path)));
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    put_count(j, "peak_memory_bytes", 1024LL * usage.ru_maxrss);

    const gs_counters *counters = &results->totals.counters;
    open_group(j, "counters", "{");
    put_count(j, "substeps", counters->substeps);
    put_count(j, "rejected", counters->rejected);
    put_count(j, "failed_returns", counters->failed_returns);
    put_count(j, "plastic", counters->plastic);
    close_group(j, "}");

    open_group(j, "stage_seconds", "{");
    for (int stage = 0; stage < GS_STAGE_COUNT; stage++) {
        put_number(j, gs_stage_key((gs_stage)stage), results->totals.stage_seconds[stage]);
    }
    close_group(j, "}");
}

static void put_warnings(json *j, const gs_buffer *warnings)
{
    open_group(j, "warnings", "[");
    for (gs_line line = {.rest = gs_buffer_text(warnings)}; gs_next_line(&line);) {
        gs_buffer text = {0};
        gs_buffer_add_bytes(&text, line.text, (size_t)line.length);
        put_text(j, NULL, gs_buffer_text(&text));
        gs_buffer_free(&text);
    }
    close_group(j, "]");
}

gs_status gs_results_save_summary(const gs_results *results, gs_error *error)
{
    static const char *const outcomes[] = {"completed", "interrupted", "unstable"};
    const gs_deck *deck = results->deck;
    json j = {.depth = 1, .first = true};
    gs_buffer_add(&j.out, "{");
    put_text(&j, "version", gs_version());
    put_text(&j, "title", deck->title);
    put_text(&j, "geometry", gs_deck_geometry_name(deck->problem.geometry));
    put_text(&j, "status", outcomes[results->outcome]);
    put_text(&j, "message", results->outcome == GS_COMPLETED ? "" : results->cause.message);
    put_number(&j, "time", results->progress.time);
    put_number(&j, "end_time", deck->end_time);
    put_findings(&j, results);
    put_effort(&j, results);
    put_warnings(&j, &results->warnings);
    gs_buffer resolved = gs_deck_text(deck, GS_DECK_ALL);
    put_text(&j, "deck", gs_buffer_text(&resolved));
    gs_buffer_free(&resolved);
    close_group(&j, "}\n");

    const gs_status status =
        gs_buffer_save(&j.out, gs_results_path(results, GS_SUMMARY_FILE).text, error);
    gs_buffer_free(&j.out);
    return status;
}
