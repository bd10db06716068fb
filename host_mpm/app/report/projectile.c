/* Charts of the projectile's motion, and of its shape. */
#include "charts.h"

#include "app/measures.h"
#include "model/vec.h"

static bool same_measurements(const gs_deck *a, const gs_deck *b)
{
    bool same = a->measured_count == b->measured_count;
    for (int m = 0; same && m < a->measured_count; m++) {
        same = a->measured[m].time == b->measured[m].time &&
               a->measured[m].depth == b->measured[m].depth;
    }
    return same;
}

static void draw_depth(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_chart c = {.plot.title = "Depth"};
    for (size_t i = 0; i < count; i++) {
        const gs_deck *deck = runs[i].results->deck;
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        gs_series centre = gs_against_time(history, "depth", count > 1 ? runs[i].label : "centre");
        gs_series nose = gs_against_time(history, "nose_depth", "nose");
        centre.colour = nose.colour = (int)i + 1;
        nose.style = GS_DASHED;
        gs_chart_add(&c, centre);
        if (count == 1) {
            gs_chart_add(&c, nose);
        }

        bool shown = deck->measured_count == 0;
        for (size_t earlier = 0; earlier < i; earlier++) {
            shown = shown || same_measurements(deck, runs[earlier].results->deck);
        }
        if (!shown) {
            gs_chart_add(&c, (gs_series){.label = "measured",
                                         .x = &deck->measured->time,
                                         .y = &deck->measured->depth,
                                         .count = (size_t)deck->measured_count,
                                         .stride = sizeof(gs_measurement) / sizeof(double),
                                         .style = GS_MARKERS,
                                         .colour = count == 1 ? 2 : centre.colour});
        }
    }
    gs_chart_draw(report, &c, GS_TIME_AXIS, (gs_chart_axis){"Depth", "m", 0.0},
                  "Depth of the projectile's centre below the original surface.");
}

/* The height of the projectile, or its y, against its x; nothing if it has not moved that way. */
static void draw_path(gs_report *report, const gs_labelled_run *runs, size_t count, gs_axis axis)
{
    const bool from_above = axis == GS_Y;
    const char *sideways = from_above ? "position_y" : "position_x";
    gs_chart c = {.plot.title = from_above ? "Path, from above" : "Path, from the side"};
    bool moved = false;
    for (size_t i = 0; i < count; i++) {
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        const double travel = gs_log_max(history, sideways) - gs_log_min(history, sideways);
        moved = moved || travel > 0.1 * runs[i].results->deck->problem.grid.cell_size;
        gs_series series =
            gs_against_time(history, from_above ? sideways : "position_z", runs[i].label);
        series.x = gs_log_column(history, "position_x");
        series.colour = (int)i + 1;
        gs_chart_add(&c, series);
    }
    if (moved) {
        gs_chart_draw(report, &c, (gs_chart_axis){"x", "m", 0.0},
                      (gs_chart_axis){from_above ? "y" : "z", "m", 0.0},
                      "The projectile's centre. The two axes have their own scales.");
    }
}

/* From straight down towards +x, and within half a turn of `near`. [rad] */
static double pitch_of(gs_vec direction, double near)
{
    const double pitch = atan2(direction.c[GS_X], -direction.c[GS_Z]);
    return isnan(near) ? pitch : near + remainder(pitch - near, 2.0 * M_PI);
}

static gs_log log_pitch(const gs_results *results)
{
    gs_log log = {0};
    double distance = 0.0;
    double axis = NAN;
    for (size_t row = 0; row < results->logs[GS_BODIES].rows; row++) {
        const gs_vec step =
            gs_vec_add(gs_projectile_vector(results, "position", row), -1.0,
                       gs_projectile_vector(results, "position", row ? row - 1 : 0));
        const gs_vec velocity = gs_projectile_vector(results, "velocity", row);
        distance += gs_vec_norm(step);
        axis = pitch_of(gs_projectile_vector(results, "direction", row), axis);
        gs_log_put(&log, "distance", distance);
        gs_log_put(&log, "axis", axis);
        gs_log_put(&log, "path", gs_vec_norm(velocity) > 0.0 ? pitch_of(velocity, NAN) : NAN);
        gs_log_end_row(&log);
    }
    return log;
}

/* Nothing for a projectile that stays upright throughout. */
static void draw_pitch(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    gs_chart c = {.plot.title = "Pitch along the path"};
    gs_log logs[GS_MAX_SERIES] = {0};
    for (size_t i = 0; i < count && i < GS_MAX_SERIES; i++) {
        logs[i] = log_pitch(runs[i].results);
        gs_series axis = gs_against_time(&logs[i], "axis", count > 1 ? runs[i].label : "axis");
        gs_series path = gs_against_time(&logs[i], "path", count > 1 ? NULL : "path");
        axis.x = path.x = gs_log_column(&logs[i], "distance");
        axis.colour = path.colour = (int)i + 1;
        path.style = GS_DASHED;
        if (fmax(fabs(sin(gs_log_max(&logs[i], "axis"))), fabs(sin(gs_log_min(&logs[i], "axis")))) >
            1e-3) {
            gs_chart_add(&c, axis);
            gs_chart_add(&c, path);
        }
    }
    gs_chart_draw(report, &c, (gs_chart_axis){"Distance travelled", "m", 0.0},
                  (gs_chart_axis){"From the vertical", "deg", 180.0 / M_PI},
                  "Of the projectile's axis and, dashed, of its path, towards +x. They differ by "
                  "the angle of attack.");
    for (size_t i = 0; i < GS_MAX_SERIES; i++) {
        gs_log_free(&logs[i]);
    }
}

static void draw_extent(gs_report *report, const gs_labelled_run *runs, size_t count,
                        const char *column, const char *title, const char *caption)
{
    gs_chart c = {.plot.title = title};
    for (size_t i = 0; i < count; i++) {
        gs_series series =
            gs_against_time(&runs[i].results->logs[GS_BODIES], column, runs[i].label);
        series.y = gs_projectile_yields(runs[i].results)
                       ? gs_projectile_column(runs[i].results, column)
                       : NULL;
        series.colour = (int)i + 1;
        gs_chart_add(&c, series);
    }
    gs_chart_draw(report, &c, GS_TIME_AXIS, (gs_chart_axis){title, "m", 0.0}, caption);
}

void gs_chart_projectile(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    if (!gs_any_run_has(runs, count, GS_HISTORY, "depth")) {
        return;
    }
    gs_report_heading(report, "Projectile");
    gs_report_begin_grid(report);
    draw_depth(report, runs, count);
    gs_chart_column(report, runs, count, GS_HISTORY, "speed", (gs_chart_axis){"Speed", "m/s", 1.0},
                    "Speed of its centre of mass.");
    draw_path(report, runs, count, GS_Z);
    draw_path(report, runs, count, GS_Y);
    draw_pitch(report, runs, count);
    draw_extent(report, runs, count, "length", "Length", "Along its axis.");
    draw_extent(report, runs, count, "width", "Width", "The greatest, across its axis.");
    gs_report_end_grid(report);
}
