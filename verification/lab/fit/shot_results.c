#include "shot_results.h"

#include "channels.h"
#include "toolkit/table/csv.h"

#include <stdlib.h>

enum { CELLS = 7, MOST_PRINTED = 30, MOST_NAMED_SPEEDS = 8 };

static const char *const headers[CELLS + 1] = {"shot",     "use",   "impact speed", "time",
                                               "measured", "model", "error",        NULL};

/* One measured depth or speed. */
typedef struct {
    const gs_experiment *test;
    gs_channel channel;
    double impact_speed, time, measured, model;
} comparison;

/* False past the last. */
static bool comparison_at(const gs_objective *objective, size_t index, comparison *found)
{
    for (size_t i = 0; i < objective->problem->experiment_count; i++) {
        const gs_experiment *test = &objective->problem->experiments[i];
        const size_t rows = test->readings.count;
        const size_t count = test->shot ? rows * (size_t)(test->axis_count - 1) : 0;
        if (index < count) {
            const size_t row = index % rows;
            const int axis = 1 + (int)(index / rows);
            *found = (comparison){test,
                                  test->axes[axis].channel,
                                  test->readings.values[GS_CHANNEL_IMPACT_SPEED][row],
                                  gs_axis_values(test, 0)[row],
                                  gs_axis_values(test, axis)[row],
                                  objective->predictions[i].points[row].value[axis]};
            return true;
        }
        index -= count;
    }
    return false;
}

static gs_label cell_of(const gs_objective *objective, const comparison *one, int cell)
{
    switch (cell) {
    case 0:
        return one->test->name;
    case 1:
        return gs_labelf("%s", gs_use_of_test(objective->problem, one->test));
    case 2:
        return gs_labelf("%.5g m/s", one->impact_speed);
    case 3:
        return gs_labelf("%.4g us", 1e6 * one->time);
    case 4:
        return gs_quantity_text(one->measured, gs_channel_dimension(one->channel));
    case 5:
        return gs_quantity_text(one->model, gs_channel_dimension(one->channel));
    default:
        return one->measured > 0.0
                   ? gs_labelf("%+.1f %%", 100.0 * (one->model / one->measured - 1.0))
                   : gs_labelf("-");
    }
}

void gs_print_shots(const gs_objective *objective, FILE *stream)
{
    static const int widths[CELLS] = {-21, -9, 12, 9, 10, 10, 8};
    comparison one;
    if (!comparison_at(objective, 0, &one)) {
        return;
    }
    for (size_t line = 0; line == 0 || comparison_at(objective, line - 1, &one); line++) {
        if (line > MOST_PRINTED) {
            (void)fputs("\nThe rest are in shots.csv.", stream);
            break;
        }
        for (int cell = 0; cell < CELLS; cell++) {
            (void)fprintf(stream, "%s%*s", cell > 0 ? "  " : "\n", widths[cell],
                          line == 0 ? headers[cell] : cell_of(objective, &one, cell).text);
        }
    }
    (void)fprintf(stream, "\n\nRuns of the solver: %d\n", objective->runner.runs);
}

void gs_report_shots(const gs_objective *objective, gs_report *report)
{
    comparison one;
    if (!comparison_at(objective, 0, &one)) {
        return;
    }
    gs_report_heading(report, "Shots");
    gs_report_paragraph(report, "Only a predicted shot tests the material: the parameters were "
                                "chosen to match the fitted ones, on this grid.");
    gs_report_begin_table(report, headers);
    for (size_t i = 0; comparison_at(objective, i, &one); i++) {
        for (int cell = 0; cell < CELLS; cell++) {
            gs_report_cell(report, "%s", cell_of(objective, &one, cell).text);
        }
        gs_report_end_row(report);
    }
    gs_report_end_table(report);
}

gs_status gs_write_shots(const gs_objective *objective, const char *folder, gs_error *error)
{
    static const char *const names[] = {"test", "quantity", "fitted", "impact_speed",
                                        "time", "measured", "model"};
    comparison one;
    if (!comparison_at(objective, 0, &one)) {
        return GS_OK;
    }
    gs_csv csv = {0};
    gs_csv_header(&csv, names, GS_COUNT_OF(names));
    for (size_t i = 0; comparison_at(objective, i, &one); i++) {
        const double numbers[] = {gs_is_fitted(objective->problem, one.test), one.impact_speed,
                                  one.time, one.measured, one.model};
        gs_csv_text(&csv, one.test->name.text);
        gs_csv_text(&csv, gs_channel_key(one.channel));
        gs_csv_row(&csv, numbers, GS_COUNT_OF(numbers));
    }
    const gs_status status =
        gs_buffer_save(&csv.out, gs_filename_join(folder, "shots.csv").text, error);
    gs_buffer_free(&csv.out);
    return status;
}

/* A line for each impact speed, with its readings in the same colour. `own` has room for them all.
 */
static void draw(const gs_objective *objective, size_t index, int axis, double *own,
                 gs_report *report)
{
    const gs_experiment *test = &objective->problem->experiments[index];
    const gs_channel channel = test->axes[axis].channel;
    const size_t rows = test->readings.count;
    gs_series series[2 * GS_MAX_IMPACT_SPEEDS];
    gs_label names[GS_MAX_IMPACT_SPEEDS];
    for (size_t k = 0; k < test->shot->speed_count; k++) {
        const gs_flight *flight = &objective->predictions[index].flights.items[k];
        const double speed = test->shot->impact_speeds[k];
        for (size_t row = 0; row < rows; row++) {
            own[k * rows + row] = test->readings.values[GS_CHANNEL_IMPACT_SPEED][row] == speed
                                      ? gs_axis_values(test, axis)[row]
                                      : (double)NAN;
        }
        names[k] = gs_labelf("%g m/s", speed);
        series[2 * k] = (gs_series){.label = k < MOST_NAMED_SPEEDS ? names[k].text : NULL,
                                    .x = &flight->samples->time,
                                    .y = channel == GS_CHANNEL_DEPTH ? &flight->samples->depth
                                                                     : &flight->samples->speed,
                                    .count = flight->count,
                                    .stride = sizeof(gs_flight_sample) / sizeof(double),
                                    .colour = (int)k + 1};
        series[2 * k + 1] = (gs_series){.x = gs_axis_values(test, 0),
                                        .y = own + k * rows,
                                        .count = rows,
                                        .style = GS_MARKERS,
                                        .colour = (int)k + 1};
    }
    gs_label labels[2];
    const gs_label title =
        gs_labelf("%.60s: %s", test->name.text, gs_use_of_test(objective->problem, test));
    const gs_plot plot = {
        .title = title.text,
        .x = gs_lab_axis("Time", GS_SHOW_TIME, 0.0, &labels[0]),
        .y = gs_lab_axis(gs_channel_title(channel), gs_channel_display(channel), 0.0, &labels[1]),
        .series = series,
        .series_count = 2 * test->shot->speed_count};
    gs_report_plot(report, &plot,
                   "Markers are measured; lines are the model, at each impact speed.");
}

void gs_draw_shots(const gs_objective *objective, size_t index, gs_report *report)
{
    const gs_experiment *test = &objective->problem->experiments[index];
    double *own = calloc(test->shot->speed_count * test->readings.count, sizeof *own);
    for (int axis = 1; own && axis < test->axis_count; axis++) {
        draw(objective, index, axis, own, report);
    }
    free(own);
}
