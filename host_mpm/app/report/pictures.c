#include "pictures.h"

#include "app/measures.h"
#include "app/output/cut.h"

#include <stdlib.h>

enum { MAX_STEPS = 21, MAX_VIEWS = 6, WIDTH = 480, HEIGHT = 440 };

/* A bin is drawn whole from this share up, smaller below it, and not at all below the least. */
static const double FULL_SHARE = 0.35;
static const double LEAST_SHARE = 0.02;
static const double PRESSURE_DECADES = 4.0;

typedef struct {
    gs_cut_kind cut;
    gs_bin_value value;
} view;

/* What all the pictures of a report share. */
typedef struct {
    gs_box window;
    double lowest[GS_BIN_VALUES], highest[GS_BIN_VALUES];
} scales;

typedef struct {
    const gs_deck *deck;
    const char *label;
    double time;
    gs_cuts cuts;
    gs_buffer pngs[MAX_VIEWS];
} state;

static bool is_mirrored(const gs_deck *deck, gs_axis axis)
{
    return gs_deck_mirrors(deck, axis) ||
           (deck->problem.geometry == GS_AXISYMMETRIC && axis == GS_X);
}

/* The crater and the projectile's whole path, with a margin; or else the domain. */
static gs_box choose_window(const gs_results *results)
{
    const gs_deck *deck = results->deck;
    gs_box domain = deck->problem.domain.box;
    for (gs_axis axis = GS_X; axis < GS_Z; axis++) {
        if (is_mirrored(deck, axis)) {
            domain.lower.c[axis] = -domain.upper.c[axis];
        }
    }
    const gs_body *projectile = gs_deck_projectile(deck);
    if (!projectile || projectile->shape.type == GS_SHAPE_BOX) {
        return domain;
    }

    gs_box window;
    for (int axis = 0; axis < GS_AXES; axis++) {
        const gs_label column = gs_labelf("position_%c", "xyz"[axis]);
        window.lower.c[axis] = gs_log_min(&results->logs[GS_HISTORY], column.text);
        window.upper.c[axis] = gs_log_max(&results->logs[GS_HISTORY], column.text);
    }
    const double size = fmax(projectile->shape.diameter, 0.5 * projectile->shape.length);
    const double travel = gs_box_side(&window, GS_Z);
    const double radius = gs_log_max(&results->logs[GS_CRATER], "crater_radius");
    const double beside = fmax(2.0 * size + 0.4 * travel, 1.8 * radius);
    const double margins[GS_AXES] = {beside, beside, 2.0 * size + 0.25 * travel};
    for (int axis = 0; axis < GS_AXES; axis++) {
        window.lower.c[axis] -= margins[axis];
        window.upper.c[axis] += margins[axis];
    }
    return gs_box_intersection(&window, &domain);
}

static scales begin_scales(const gs_results *results)
{
    scales s = {.window = choose_window(results)};
    for (int v = 0; v < GS_BIN_VALUES; v++) {
        s.lowest[v] = s.highest[v] = NAN;
    }
    return s;
}

static gs_bin_value carrier(gs_bin_value value)
{
    return value == GS_BIN_PORE_PRESSURE ? GS_BIN_WATER : GS_BIN_SAND;
}

static void widen_scales(scales *s, const gs_cut *cut)
{
    const gs_bin *end = gs_cut_bin(cut, 0, cut->lines[1].cells);
    for (gs_bin_value v = GS_BIN_PRESSURE; v < GS_BIN_VALUES; v++) {
        float lowest = HUGE_VALF;
        float highest = -HUGE_VALF;
        for (const gs_bin *bin = cut->bins; bin < end; bin++) {
            if (bin->c[carrier(v)] > LEAST_SHARE && isfinite(bin->c[v])) {
                lowest = bin->c[v] < lowest ? bin->c[v] : lowest;
                highest = bin->c[v] > highest ? bin->c[v] : highest;
            }
        }
        if (lowest <= highest) {
            s->lowest[v] = fmin(s->lowest[v], lowest);
            s->highest[v] = fmax(s->highest[v], highest);
        }
    }
}

static void choose_colours(gs_field_plot *plot, gs_bin_value value, const scales *s)
{
    if (value == GS_BIN_POROSITY) {
        plot->title = "Porosity";
        plot->colour =
            (gs_plot_axis){.min = fmin(0.1 * floor(10.0 * s->lowest[value]), 0.9),
                           .max = fmin(0.1 * ceil(10.0 * s->highest[value] + 1e-3), 1.0)};
    } else if (value == GS_BIN_BREAKAGE) {
        plot->title = "Breakage";
        plot->colour = (gs_plot_axis){.min = 0.0, .max = 1.0};
    } else {
        /* One scale for both pressures shows which phase carries the load. */
        const double most = fmax(s->highest[GS_BIN_PRESSURE], s->highest[GS_BIN_PORE_PRESSURE]);
        const double top = pow(10.0, round(log10(fmax(most, 1e3))));
        const bool small = top < 1e7;
        plot->title = value == GS_BIN_PRESSURE ? "Sand pressure" : "Pore pressure";
        plot->colour_map = GS_COLOURS_INFERNO;
        plot->colour = (gs_plot_axis){.label = small ? "[kPa]" : "[MPa]",
                                      .scale = small ? 1e-3 : 1e-6,
                                      .min = top * pow(10.0, -PRESSURE_DECADES),
                                      .max = top,
                                      .log = true};
    }
}

/* The rectangles of one phase. */
typedef struct {
    gs_buffer x, y, width, height, value; /* doubles */
} tiles;

static void add_tile(tiles *t, const double centre[2], const double size[2], double value)
{
    gs_buffer_add_bytes(&t->x, &centre[0], sizeof(double));
    gs_buffer_add_bytes(&t->y, &centre[1], sizeof(double));
    gs_buffer_add_bytes(&t->width, &size[0], sizeof(double));
    gs_buffer_add_bytes(&t->height, &size[1], sizeof(double));
    gs_buffer_add_bytes(&t->value, &value, sizeof(double));
}

/* The share of its bin's side that a phase's rectangle takes; 0 for none. */
static double tile_scale(const gs_bin *bin, gs_bin_value phase)
{
    const double share = bin->c[phase];
    if (phase == GS_BIN_SOLID) {
        return share >= 0.5 || (share > 0.2 && bin->c[GS_BIN_SAND] + bin->c[GS_BIN_WATER] > 0.1F);
    }
    /* Pore water fills only the pores. */
    const double full = FULL_SHARE * (phase == GS_BIN_WATER ? 0.3 : 1.0);
    return share >= full ? 1.0 : share > LEAST_SHARE ? sqrt(share / full) : 0.0;
}

static tiles make_tiles(const state *st, view v, gs_bin_value phase, const gs_box *window)
{
    const gs_cut *cut = &st->cuts.cuts[v.cut];
    const gs_axis *axes = gs_cut_axes(v.cut);
    int first[2];
    int last[2];
    for (int k = 0; k < 2; k++) {
        first[k] = gs_grid_lines_find(&cut->lines[k], window->lower.c[axes[k]]);
        last[k] = gs_grid_lines_find(&cut->lines[k], window->upper.c[axes[k]]);
    }
    /* The plot itself mirrors the horizontal axis. */
    const int copies = is_mirrored(st->deck, axes[1]) ? 2 : 1;
    tiles t = {0};
    for (int row = first[1]; row <= last[1]; row++) {
        for (int column = first[0]; column <= last[0]; column++) {
            const gs_bin *bin = gs_cut_bin(cut, column, row);
            const double scale = tile_scale(bin, phase);
            const double size[2] = {scale * gs_lines_width(&cut->lines[0], column),
                                    scale * gs_lines_width(&cut->lines[1], row)};
            const double x = gs_lines_middle(&cut->lines[0], column);
            const double y = gs_lines_middle(&cut->lines[1], row);
            for (int copy = 0; copy < copies && scale > 0.0; copy++) {
                add_tile(&t, (const double[]){x, copy ? -y : y}, size, bin->c[v.value]);
            }
        }
    }
    return t;
}

static const double *doubles(const gs_buffer *buffer)
{
    return (const double *)(const void *)buffer->data;
}

static gs_field_layer layer_of(const tiles *t, gs_bin_value phase, bool coloured)
{
    const bool failed =
        t->x.failed || t->y.failed || t->width.failed || t->height.failed || t->value.failed;
    return (gs_field_layer){.count = failed ? 0 : t->x.length / sizeof(double),
                            .x = doubles(&t->x),
                            .y = doubles(&t->y),
                            .width = doubles(&t->width),
                            .height = doubles(&t->height),
                            .value = coloured ? doubles(&t->value) : NULL,
                            .paint = phase == GS_BIN_SOLID   ? GS_PAINT_DARK_GREY
                                     : phase == GS_BIN_WATER ? GS_PAINT_WATER
                                                             : GS_PAINT_LIGHT_GREY};
}

static void free_tiles(tiles *t)
{
    gs_buffer *const buffers[] = {&t->x, &t->y, &t->width, &t->height, &t->value};
    for (size_t i = 0; i < GS_COUNT_OF(buffers); i++) {
        gs_buffer_free(buffers[i]);
    }
}

static gs_plot_axis length_axis(gs_label *label, const gs_box *window, gs_axis axis)
{
    const bool in_metres = gs_box_side(window, GS_Z) >= 2.0;
    *label = gs_labelf("%c [%s]", "xyz"[axis], in_metres ? "m" : "mm");
    return (gs_plot_axis){.label = label->text,
                          .scale = in_metres ? 1.0 : 1e3,
                          .min = window->lower.c[axis],
                          .max = window->upper.c[axis]};
}

static gs_status draw(const state *st, view v, const scales *s, gs_buffer *png, gs_error *error)
{
    const gs_bin_value coloured = carrier(v.value);
    const gs_bin_value phases[] = {coloured == GS_BIN_SAND ? GS_BIN_WATER : GS_BIN_SAND, coloured,
                                   GS_BIN_SOLID};
    tiles sets[GS_COUNT_OF(phases)];
    gs_field_layer layers[GS_COUNT_OF(phases)];
    for (size_t i = 0; i < GS_COUNT_OF(phases); i++) {
        sets[i] = make_tiles(st, v, phases[i], &s->window);
        layers[i] = layer_of(&sets[i], phases[i], phases[i] == coloured);
    }

    const gs_axis *axes = gs_cut_axes(v.cut);
    gs_label labels[2];
    gs_field_plot plot = {.x = length_axis(&labels[0], &s->window, axes[0]),
                          .y = length_axis(&labels[1], &s->window, axes[1]),
                          .layers = layers,
                          .layer_count = GS_COUNT_OF(layers),
                          .mirror = is_mirrored(st->deck, axes[0]),
                          .width = WIDTH,
                          .height = HEIGHT};
    choose_colours(&plot, v.value, s);
    const gs_status status = gs_field_png(&plot, png, error);
    for (size_t i = 0; i < GS_COUNT_OF(sets); i++) {
        free_tiles(&sets[i]);
    }
    return status;
}

static void draw_all(gs_report *report, state *states, size_t count, const view *views,
                     size_t view_count, const scales *s)
{
#pragma omp parallel for schedule(dynamic)
    for (size_t job = 0; job < count * view_count; job++) {
        state *st = &states[job / view_count];
        gs_error error;
        const gs_status status =
            draw(st, views[job % view_count], s, &st->pngs[job % view_count], &error);
#pragma omp critical
        if (status != GS_OK && report->status == GS_OK) {
            report->status = status;
            report->error = error;
        }
    }
}

/* False if that frame's cuts are gone. */
static bool load_state(state *st, const gs_results *results, size_t frame, scales *s)
{
    const gs_log *log = &results->logs[GS_CRATER];
    const double *times = gs_log_column(log, "time");
    *st = (state){.deck = results->deck};
    const gs_filename path = gs_numbered_path(results->folder.text, GS_CUT_FILE, frame);
    if (!times || !gs_cuts_load(&st->cuts, &results->deck->problem, path.text)) {
        return false;
    }
    st->time = times[frame * log->columns];
    widen_scales(s, &st->cuts.cuts[GS_CUT_ALONG]);
    return true;
}

static void free_states(state *states, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        gs_cuts_free(&states[i].cuts);
        for (int v = 0; v < MAX_VIEWS; v++) {
            gs_buffer_free(&states[i].pngs[v]);
        }
    }
    free(states);
}

static size_t choose_views(const gs_problem *problem, view *views)
{
    const bool sand = !isnan(gs_sand_surface(problem));
    const bool water = gs_problem_has_water(problem);
    size_t count = 0;
    if (sand || !water) {
        views[count++] = (view){GS_CUT_ALONG, GS_BIN_PRESSURE};
    }
    if (water) {
        views[count++] = (view){GS_CUT_ALONG, GS_BIN_PORE_PRESSURE};
    }
    if (sand) {
        views[count++] = (view){GS_CUT_ALONG, GS_BIN_POROSITY};
        views[count++] = (view){GS_CUT_ALONG, GS_BIN_BREAKAGE};
    }
    if (problem->geometry == GS_3D) {
        views[count++] = (view){GS_CUT_ACROSS, views[0].value};
        views[count++] = (view){GS_CUT_PLAN, sand ? GS_BIN_POROSITY : views[0].value};
    }
    return count;
}

static gs_label caption(const state *st, gs_cut_kind kind)
{
    static const char *const names[GS_CUT_KINDS] = {"Along the path", "Across it", "From above"};
    const double *slab = st->cuts.cuts[kind].slab;
    return gs_labelf("%s, at %c from %.3g to %.3g mm", names[kind], "xyz"[gs_cut_axes(kind)[2]],
                     1e3 * slab[0], 1e3 * slab[1]);
}

void gs_picture_history(gs_report *report, const gs_results *results)
{
    const gs_problem *problem = &results->deck->problem;
    const size_t frames = results->logs[GS_CRATER].rows;
    const size_t steps = frames < MAX_STEPS ? frames : MAX_STEPS;
    state *states = calloc(MAX_STEPS, sizeof *states);
    scales s = begin_scales(results);
    size_t count = 0;
    for (size_t step = 0; states && step < steps; step++) {
        count +=
            load_state(&states[count], results, step ? step * (frames - 1) / (steps - 1) : 0, &s);
    }
    view views[MAX_VIEWS];
    const size_t view_count = choose_views(problem, views);
    draw_all(report, states, count, views, view_count, &s);

    if (count > 0) {
        gs_report_heading(report, "Pictures");
        gs_report_paragraph(report,
                            "Solids are dark grey, bare water blue and dry sand light grey.");
        gs_report_begin_slider(report);
        for (const state *st = states; st < states + count; st++) {
            gs_report_begin_step(report, "%s", gs_time_text(st->time).text);
            for (size_t v = 0; v < view_count; v++) {
                gs_report_png(report, st->pngs[v].data, st->pngs[v].length,
                              problem->geometry == GS_3D ? caption(st, views[v].cut).text : NULL);
            }
            gs_report_end_step(report);
        }
        gs_report_end_slider(report);
    }
    free_states(states, count);
}

void gs_picture_last_states(gs_report *report, const gs_labelled_run *runs, size_t run_count)
{
    static const view views[] = {{GS_CUT_ALONG, GS_BIN_POROSITY}, {GS_CUT_ALONG, GS_BIN_PRESSURE}};
    state *states = calloc(run_count, sizeof *states);
    scales s = begin_scales(runs[0].results);
    size_t count = 0;
    for (const gs_labelled_run *run = runs; states && run < runs + run_count; run++) {
        const gs_box window = choose_window(run->results);
        for (int axis = 0; axis < GS_AXES; axis++) {
            s.window.lower.c[axis] = fmin(s.window.lower.c[axis], window.lower.c[axis]);
            s.window.upper.c[axis] = fmax(s.window.upper.c[axis], window.upper.c[axis]);
        }
        if (load_state(&states[count], run->results, run->results->logs[GS_CRATER].rows - 1, &s)) {
            states[count++].label = run->label;
        }
    }
    draw_all(report, states, count, views, GS_COUNT_OF(views), &s);

    if (count > 0) {
        gs_report_heading(report, "Last states");
    }
    for (size_t v = 0; count > 0 && v < GS_COUNT_OF(views); v++) {
        gs_report_begin_grid(report);
        for (const state *st = states; st < states + count; st++) {
            gs_report_png(report, st->pngs[v].data, st->pngs[v].length,
                          gs_labelf("%.70s, at %s", st->label, gs_time_text(st->time).text).text);
        }
        gs_report_end_grid(report);
    }
    free_states(states, count);
}
