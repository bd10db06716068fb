/* Charts of what the projectile feels. */
#include "charts.h"

#include "app/measures.h"
#include "app/output/drag.h"

#include <stdlib.h>

enum { CURVE_POINTS = 40 };

static const double STANDARD_GRAVITY = 9.80665; /* [m/s2] */

/* Of one run. */
typedef struct {
    gs_drag *rows;
    size_t count;
    gs_poncelet fit;
    double curve[CURVE_POINTS][2]; /* of that fit: speed and stress */
} drag_record;

static drag_record record_drag(const gs_results *results)
{
    const size_t rows =
        gs_projectile_column(results, "force_z") ? results->logs[GS_BODIES].rows : 0;
    drag_record record = {.rows = calloc(rows + 1, sizeof(gs_drag)),
                          .fit = gs_fit_poncelet(results)};
    for (size_t row = 1; record.rows && row < rows; row++) {
        record.rows[record.count++] = gs_drag_at(results, row);
    }
    const gs_poncelet *fit = &record.fit;
    for (int k = 0; k < CURVE_POINTS; k++) {
        const double speed = fit->slowest + (fit->fastest - fit->slowest) * k / (CURVE_POINTS - 1);
        record.curve[k][0] = speed;
        record.curve[k][1] = fit->coefficient * fit->density * speed * speed + fit->resistance;
    }
    return record;
}

static gs_series series_of(const drag_record *record, const double *x, const double *y,
                           const char *label, size_t run)
{
    return (gs_series){.label = label,
                       .x = x,
                       .y = y,
                       .count = record->count,
                       .stride = sizeof(gs_drag) / sizeof(double),
                       .colour = (int)run + 1};
}

static void draw_against_time(gs_report *report, const gs_labelled_run *runs,
                              const drag_record *records, size_t count)
{
    gs_chart force = {.plot.title = "Contact force"};
    gs_chart slowing = {.plot.title = "Deceleration"};
    double most = 0.0;
    for (size_t i = 0; i < count; i++) {
        const gs_drag *rows = records[i].rows;
        if (records[i].count == 0) {
            continue;
        }
        gs_chart_add(&force, series_of(&records[i], &rows->time, &rows->force, runs[i].label, i));
        gs_chart_add(&slowing,
                     series_of(&records[i], &rows->time, &rows->deceleration, runs[i].label, i));
        for (size_t row = 0; row < records[i].count; row++) {
            most = fmax(most, fabs(rows[row].deceleration) / STANDARD_GRAVITY);
        }
    }
    const bool planar = runs[0].results->deck->problem.geometry == GS_PLANAR;
    gs_chart_draw(report, &force, GS_TIME_AXIS, (gs_chart_axis){"Force", planar ? "N/m" : "N", 0.0},
                  "Its size, as a mean between the rows of the history.");
    if (most > 0.0) {
        const double unit = most >= 1e6 ? 1e6 : most >= 1e3 ? 1e3 : 1.0;
        const char *name = most >= 1e6 ? "million g" : most >= 1e3 ? "thousand g" : "g";
        gs_chart_draw(report, &slowing, GS_TIME_AXIS,
                      (gs_chart_axis){"Deceleration", name, 1.0 / (unit * STANDARD_GRAVITY)},
                      "Of the centre of mass, along its path.");
    }
}

static void draw_drag_stress(gs_report *report, const gs_labelled_run *runs,
                             const drag_record *records, size_t count)
{
    gs_chart c = {.plot.title = "Drag stress against speed"};
    gs_buffer caption = {0};
    gs_buffer_add(&caption, "The force against the motion, over the frontal area.");
    bool explained = false;
    for (size_t i = 0; i < count; i++) {
        const drag_record *record = &records[i];
        const gs_poncelet *fit = &record->fit;
        const gs_problem *problem = &runs[i].results->deck->problem;
        if (record->count == 0 ||
            !(gs_problem_has_kind(problem, GS_BODY_SAND) || gs_problem_has_water(problem))) {
            continue;
        }
        gs_series stress = series_of(record, &record->rows->speed, &record->rows->stress,
                                     count > 1 ? runs[i].label : "this run", i);
        stress.style = count > 1 ? GS_LINE : GS_MARKERS;
        gs_chart_add(&c, stress);
        if (!fit->target) {
            continue;
        }
        gs_chart_add(&c, (gs_series){.label = count > 1 ? NULL : "Poncelet's law",
                                     .x = &record->curve[0][0],
                                     .y = &record->curve[0][1],
                                     .count = CURVE_POINTS,
                                     .stride = 2,
                                     .style = count > 1 ? GS_DASHED : GS_LINE,
                                     .colour = count > 1 ? stress.colour : 2});
        if (!explained) {
            gs_buffer_printf(&caption,
                             " Poncelet's law, C ρ v² + R, is fitted while the whole nose is in "
                             "%s, with ρ = %.0f kg/m³.",
                             fit->target->name, fit->density);
        }
        explained = true;
        gs_buffer_printf(&caption, " %s%sC = %.2f, R = %s.", count > 1 ? runs[i].label : "",
                         count > 1 ? ": " : "", fit->coefficient,
                         gs_stress_text(fit->resistance).text);
    }
    gs_buffer_add(&caption, explained ? ""
                                      : " The speed changes too little with the nose buried for "
                                        "Poncelet's law to be fitted.");
    gs_chart_draw(report, &c, (gs_chart_axis){"Speed", "m/s", 1.0},
                  (gs_chart_axis){"Drag stress", "Pa", 0.0}, gs_buffer_text(&caption));
    gs_buffer_free(&caption);
}

void gs_chart_forces(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    drag_record *records = calloc(count, sizeof *records);
    bool felt = false;
    for (size_t i = 0; records && i < count; i++) {
        records[i] = record_drag(runs[i].results);
        felt = felt || records[i].count > 0;
    }
    if (felt) {
        gs_report_heading(report, "Forces on the projectile");
        gs_report_begin_grid(report);
        draw_against_time(report, runs, records, count);
        draw_drag_stress(report, runs, records, count);
        gs_report_end_grid(report);
    }
    for (size_t i = 0; records && i < count; i++) {
        free(records[i].rows);
    }
    free(records);
}
