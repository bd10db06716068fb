#include "charts.h"

#include "app/measures.h"

enum { MAX_SERIES = 64, GAUGES_PER_CHART = 8 };

typedef struct {
    gs_plot plot;
    gs_series series[MAX_SERIES];
    gs_label labels[MAX_SERIES];
    gs_label x_label, y_label;
} chart;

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

static void add_series(chart *c, gs_series series)
{
    const size_t index = c->plot.series_count;
    if (!series.x || !series.y || series.count == 0 || index == MAX_SERIES) {
        return;
    }
    if (series.label) {
        c->labels[index] = gs_labelf("%s", series.label);
        series.label = c->labels[index].text;
    }
    c->series[c->plot.series_count++] = series;
}

static gs_series against_time(const gs_log *log, const char *column, const char *label)
{
    return (gs_series){.label = label,
                       .x = gs_log_column(log, "time"),
                       .y = gs_log_column(log, column),
                       .count = log->rows,
                       .stride = log->columns};
}

static gs_series joined_against_time(const gs_log *log, const char *first, const char *last,
                                     const char *label)
{
    gs_buffer column = {0};
    gs_buffer_printf(&column, "%s%s", first, last);
    const gs_series series = against_time(log, gs_buffer_text(&column), label);
    gs_buffer_free(&column);
    return series;
}

typedef struct {
    const char *quantity, *unit;
    double scale; /* 0 chooses a prefix for the unit */
} axis_spec;

static const axis_spec TIME_AXIS = {"Time", "s", 0.0};

static gs_plot_axis make_axis(gs_label *label, axis_spec spec, double largest)
{
    if (spec.scale == 0.0) {
        return prefixed_axis(label, spec.quantity, spec.unit, largest);
    }
    *label = gs_labelf("%s [%s]", spec.quantity, spec.unit);
    return (gs_plot_axis){.label = label->text, .scale = spec.scale};
}

/* Draws nothing if there is no series. */
static void draw(gs_report *report, chart *c, axis_spec x, axis_spec y, const char *caption)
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

static bool any_has(const gs_labelled_run *runs, size_t count, gs_log_kind kind, const char *column)
{
    for (size_t i = 0; i < count; i++) {
        if (gs_log_column(&runs[i].results->logs[kind], column)) {
            return true;
        }
    }
    return false;
}

/* One column of every run. */
static void draw_column(gs_report *report, const gs_labelled_run *runs, size_t count,
                        gs_log_kind kind, const char *column, axis_spec y, const char *caption)
{
    /* The crater's three charts share a row. */
    chart c = {.plot = {.title = y.quantity,
                        .width = kind == GS_CRATER ? 365 : 0,
                        .height = kind == GS_CRATER ? 300 : 0}};
    for (size_t i = 0; i < count; i++) {
        gs_series series = against_time(&runs[i].results->logs[kind], column, runs[i].label);
        series.colour = (int)i + 1;
        series.style = kind == GS_CRATER ? GS_LINE_MARKERS : GS_LINE;
        add_series(&c, series);
    }
    draw(report, &c, TIME_AXIS, y, caption);
}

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
    chart c = {.plot.title = "Depth"};
    for (size_t i = 0; i < count; i++) {
        const gs_deck *deck = runs[i].results->deck;
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        gs_series centre = against_time(history, "depth", count > 1 ? runs[i].label : "centre");
        gs_series nose = against_time(history, "nose_depth", "nose");
        centre.colour = nose.colour = (int)i + 1;
        nose.style = GS_DASHED;
        add_series(&c, centre);
        if (count == 1) {
            add_series(&c, nose);
        }

        bool shown = deck->measured_count == 0;
        for (size_t earlier = 0; earlier < i; earlier++) {
            shown = shown || same_measurements(deck, runs[earlier].results->deck);
        }
        if (!shown) {
            add_series(&c, (gs_series){.label = "measured",
                                       .x = &deck->measured->time,
                                       .y = &deck->measured->depth,
                                       .count = (size_t)deck->measured_count,
                                       .stride = sizeof(gs_measurement) / sizeof(double),
                                       .style = GS_MARKERS,
                                       .colour = count == 1 ? 2 : centre.colour});
        }
    }
    draw(report, &c, TIME_AXIS, (axis_spec){"Depth", "m", 0.0},
         "Depth of the projectile's centre below the original surface.");
}

/* The height of the projectile, or its y, against its x; nothing if it has not moved that way. */
static void draw_path(gs_report *report, const gs_labelled_run *runs, size_t count, gs_axis axis)
{
    const bool from_above = axis == GS_Y;
    const char *sideways = from_above ? "position_y" : "position_x";
    chart c = {.plot.title = from_above ? "Path, from above" : "Path, from the side"};
    bool moved = false;
    for (size_t i = 0; i < count; i++) {
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        const double travel = gs_log_max(history, sideways) - gs_log_min(history, sideways);
        moved = moved || travel > 0.1 * runs[i].results->deck->problem.grid.cell_size;
        gs_series series =
            against_time(history, from_above ? sideways : "position_z", runs[i].label);
        series.x = gs_log_column(history, "position_x");
        series.colour = (int)i + 1;
        add_series(&c, series);
    }
    if (moved) {
        draw(report, &c, (axis_spec){"x", "m", 0.0}, (axis_spec){from_above ? "y" : "z", "m", 0.0},
             "The projectile's centre. The two axes have their own scales.");
    }
}

void gs_chart_projectile(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    if (!any_has(runs, count, GS_HISTORY, "depth")) {
        return;
    }
    gs_report_heading(report, "Projectile");
    gs_report_begin_grid(report);
    draw_depth(report, runs, count);
    draw_column(report, runs, count, GS_HISTORY, "speed", (axis_spec){"Speed", "m/s", 1.0},
                "Speed of its centre of mass.");
    draw_path(report, runs, count, GS_Z);
    draw_path(report, runs, count, GS_Y);
    gs_report_end_grid(report);
}

void gs_chart_crater(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    if (!any_has(runs, count, GS_CRATER, "crater_radius")) {
        return;
    }
    gs_report_heading(report, "Crater");
    gs_report_begin_grid(report);
    draw_column(report, runs, count, GS_CRATER, "crater_radius",
                (axis_spec){"Crater radius", "m", 0.0},
                "Of a circle as large as the mouth, one cell under the original surface.");
    draw_column(report, runs, count, GS_CRATER, "crater_depth",
                (axis_spec){"Crater depth", "m", 0.0},
                "Of the cavity, where less than half of the sand is left.");
    const bool planar = runs[0].results->deck->problem.geometry == GS_PLANAR;
    draw_column(report, runs, count, GS_CRATER, "ejected_mass",
                (axis_spec){"Ejected mass", planar ? "g/m" : "g", 1e3},
                "Sand more than a cell above the original surface, or gone from the domain.");
    gs_report_end_grid(report);
}

/* Several gauges of one run, or one gauge of several runs. */
static void draw_gauges(gs_report *report, const gs_labelled_run *runs, size_t count,
                        const gs_gauge *gauges, int gauge_count, const char *column,
                        const char *quantity)
{
    const gs_label title = gs_labelf("%s at %s", quantity, count > 1 ? gauges->name : "the gauges");
    chart c = {.plot.title = title.text};
    for (size_t i = 0; i < count; i++) {
        for (int g = 0; g < gauge_count; g++) {
            gs_series series =
                joined_against_time(&runs[i].results->logs[GS_GAUGES], gauges[g].name, column,
                                    count > 1 ? runs[i].label : gauges[g].name);
            series.colour = (int)i + g + 1;
            add_series(&c, series);
        }
    }
    draw(report, &c, TIME_AXIS, (axis_spec){quantity, "Pa", 0.0}, NULL);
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
    chart terms = {.plot.title = "Energy ledger"};
    for (const char *const *term = gs_ledger_columns; *term; term++) {
        if (gs_log_max(history, *term) > 0.0 || gs_log_min(history, *term) < 0.0) {
            add_series(&terms, against_time(history, *term, *term));
        }
    }
    gs_series total = against_time(history, "total", "total");
    total.style = GS_DASHED;
    add_series(&terms, total);
    draw(report, &terms, TIME_AXIS, (axis_spec){"Energy", unit, 0.0},
         "Each term is summed on its own. Those that stay zero are left out.");

    chart bodies = {.plot.title = "Internal energy by body"};
    for (int b = 0; b < problem->body_count; b++) {
        const char *name = problem->bodies[b].name;
        add_series(&bodies, joined_against_time(history, "internal_", name, name));
        add_series(&bodies, joined_against_time(history, "water_internal_", name,
                                                gs_labelf("water in %s", name).text));
    }
    draw(report, &bodies, TIME_AXIS, (axis_spec){"Energy", unit, 0.0}, "Gained since time zero.");
}

static void draw_energy_error(gs_report *report, const gs_labelled_run *runs, size_t count)
{
    chart c = {.plot.title = "Change in the ledger's total"};
    gs_log errors[MAX_SERIES] = {0};
    for (size_t i = 0; i < count && i < MAX_SERIES; i++) {
        const gs_log *history = &runs[i].results->logs[GS_HISTORY];
        const gs_series total = against_time(history, "total", NULL);
        const double scale = gs_balance_energy(history).scale;
        for (size_t row = 0; total.x && total.y && scale > 0.0 && row < total.count; row++) {
            gs_log_put(&errors[i], "time", total.x[row * total.stride]);
            gs_log_put(&errors[i], "change", (total.y[row * total.stride] - total.y[0]) / scale);
            gs_log_end_row(&errors[i]);
        }
        add_series(&c, against_time(&errors[i], "change", runs[i].label));
    }
    draw(report, &c, TIME_AXIS, (axis_spec){"Change", "%", 100.0},
         "As a share of the initial kinetic energy, or of the largest term if there is none.");
    for (size_t i = 0; i < MAX_SERIES; i++) {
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
