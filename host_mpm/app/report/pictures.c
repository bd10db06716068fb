#include "pictures.h"

#include "app/measures.h"
#include "field.h"

#include <stdlib.h>

enum { MAX_STEPS = 21, MAX_VIEWS = 10 };

typedef struct {
    gs_cut_kind cut;
    gs_bin_value value;
} view;

/* What all the pictures of a report share. */
typedef struct {
    gs_box window;
    gs_value_ranges ranges;
} scales;

typedef struct {
    const gs_deck *deck;
    const char *label;
    double time;
    gs_cuts cuts;
    gs_buffer pngs[MAX_VIEWS];
} state;

/* The crater and the projectile's whole path, with a margin; or else the domain. */
static gs_box choose_window(const gs_results *results)
{
    const gs_deck *deck = results->deck;
    gs_box domain = deck->problem.domain.box;
    for (gs_axis axis = GS_X; axis < GS_Z; axis++) {
        if (gs_picture_mirrors(deck, axis)) {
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
    return (scales){.window = choose_window(results), .ranges = gs_value_ranges_empty()};
}

static void draw_all(gs_report *report, state *states, size_t count, const view *views,
                     size_t view_count, const scales *s)
{
#pragma omp parallel for schedule(dynamic)
    for (size_t job = 0; job < count * view_count; job++) {
        state *st = &states[job / view_count];
        gs_error error;
        const view v = views[job % view_count];
        const gs_picture picture = {st->deck, &st->cuts, v.cut, v.value, s->window, &s->ranges};
        const gs_status status = gs_picture_png(&picture, &st->pngs[job % view_count], &error);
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
    gs_value_ranges_widen(&s->ranges, &st->cuts.cuts[GS_CUT_ALONG]);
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

/* The fields of the materials that are there. */
static size_t choose_views(const gs_problem *problem, view *views)
{
    const bool sand = gs_problem_has_kind(problem, GS_BODY_SAND);
    const bool water = gs_problem_has_water(problem);
    const bool metal = gs_problem_has_kind(problem, GS_BODY_JOHNSON_COOK);
    const bool deformable = gs_problem_has_deformable_solid(problem);
    const struct {
        gs_bin_value value;
        bool shown;
    } fields[] = {{GS_BIN_PRESSURE, sand},
                  {GS_BIN_PORE_PRESSURE, water},
                  {GS_BIN_POROSITY, sand},
                  {GS_BIN_BREAKAGE, sand},
                  {GS_BIN_PLASTIC_STRAIN, metal},
                  {GS_BIN_METAL_TEMPERATURE, metal},
                  {GS_BIN_SOLID_PRESSURE, deformable},
                  {GS_BIN_SOLID_SHEAR, deformable},
                  {GS_BIN_SOLID, !sand && !water && !deformable}};
    size_t count = 0;
    for (size_t i = 0; i < GS_COUNT_OF(fields); i++) {
        if (fields[i].shown) {
            views[count++] = (view){GS_CUT_ALONG, fields[i].value};
        }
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
    view views[MAX_VIEWS] = {0};
    const size_t view_count = choose_views(problem, views);
    draw_all(report, states, count, views, view_count, &s);

    if (count > 0) {
        gs_report_heading(report, "Pictures");
        gs_report_paragraph(
            report,
            "Each picture colours one material. The others are plain: solids dark grey, water "
            "pale blue and sand light grey. The pressures of water and solids, and the shear "
            "stress, "
            "are scaled anew at each time; the other scales stay fixed.");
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
    const gs_problem *problem = &runs[0].results->deck->problem;
    view views[MAX_VIEWS] = {0};
    (void)choose_views(problem, views);
    size_t view_count = 1;
    if (gs_problem_has_kind(problem, GS_BODY_SAND)) {
        views[view_count++] = (view){GS_CUT_ALONG, GS_BIN_POROSITY};
    }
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
    draw_all(report, states, count, views, view_count, &s);

    if (count > 0) {
        gs_report_heading(report, "Last states");
    }
    for (size_t v = 0; count > 0 && v < view_count; v++) {
        gs_report_begin_grid(report);
        for (const state *st = states; st < states + count; st++) {
            gs_report_png(report, st->pngs[v].data, st->pngs[v].length,
                          gs_labelf("%.70s, at %s", st->label, gs_time_text(st->time).text).text);
        }
        gs_report_end_grid(report);
    }
    free_states(states, count);
}
