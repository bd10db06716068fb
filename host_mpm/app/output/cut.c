#include "cut.h"

#include "app/measures.h"
#include "h5.h"
#include "results.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_BINS = 1000 /* along an axis */ };

/* A point is spread over this many bins each way, or more if it is larger than they are. */
static const double LEAST_SPREAD = 1.5;
static const double MOST_SPREAD = 5.0;

const gs_axis *gs_cut_axes(gs_cut_kind kind)
{
    static const gs_axis along[] = {GS_X, GS_Z, GS_Y};
    static const gs_axis across[] = {GS_Y, GS_Z, GS_X};
    static const gs_axis plan[] = {GS_X, GS_Y, GS_Z};
    return kind == GS_CUT_ALONG ? along : kind == GS_CUT_ACROSS ? across : plan;
}

gs_bin_value gs_bin_carrier(gs_bin_value value)
{
    switch (value) {
    case GS_BIN_PRESSURE:
    case GS_BIN_POROSITY:
    case GS_BIN_BREAKAGE:
        return GS_BIN_SAND;
    case GS_BIN_PORE_PRESSURE:
        return GS_BIN_WATER;
    case GS_BIN_SOLID_PRESSURE:
    case GS_BIN_SOLID_SHEAR:
        return GS_BIN_DEFORMABLE;
    case GS_BIN_PLASTIC_STRAIN:
    case GS_BIN_METAL_TEMPERATURE:
        return GS_BIN_METAL;
    default:
        return value;
    }
}

/* A bin for each point of the grid's cells, or for every few where that would be too many. */
static gs_status make_lines(const gs_problem *problem, gs_axis axis, gs_grid_lines *lines,
                            gs_error *error)
{
    gs_grid_lines grid;
    const gs_status status = gs_grid_lines_make(problem, axis, &grid, error);
    if (status != GS_OK) {
        return status;
    }
    const int split = problem->grid.points_per_cell;
    const int stride = (grid.cells * split + MAX_BINS - 1) / MAX_BINS;
    lines->cells = grid.cells * split / stride;
    lines->at = calloc((size_t)lines->cells + 1, sizeof *lines->at);
    if (lines->at) {
        for (int k = 0; k < lines->cells; k++) {
            const int cell = k * stride / split;
            lines->at[k] =
                grid.at[cell] + gs_lines_width(&grid, cell) * (k * stride % split) / split;
        }
        lines->at[lines->cells] = grid.at[grid.cells];
    }
    gs_grid_lines_free(&grid);
    return lines->at ? GS_OK : gs_fail(error, GS_FAILED, "out of memory for the pictures");
}

static size_t bin_count(const gs_cut *cut)
{
    return (size_t)cut->lines[0].cells * (size_t)cut->lines[1].cells;
}

static int cut_count(const gs_problem *problem)
{
    return problem->geometry == GS_3D ? GS_CUT_KINDS : 1;
}

static gs_status begin_cut(gs_cuts *cuts, gs_cut_kind kind, const gs_vec *through, gs_error *error)
{
    gs_cut *cut = &cuts->cuts[kind];
    const gs_axis *axes = gs_cut_axes(kind);
    gs_status status = GS_OK;
    for (int k = 0; k < 2 && status == GS_OK; k++) {
        status = make_lines(cuts->problem, axes[k], &cut->lines[k], error);
    }
    if (status != GS_OK) {
        return status;
    }

    cut->slab[0] = -0.5;
    cut->slab[1] = 0.5;
    if (cuts->problem->geometry == GS_3D) {
        const gs_grid_lines *across = &cuts->lines[axes[2]];
        const double first = across->at[0];
        const double last = across->at[across->cells];
        const double at = fmin(fmax(through->c[axes[2]], first), last);
        const double half = gs_lines_width(across, gs_grid_lines_find(across, at));
        cut->slab[0] = fmax(at - half, first);
        cut->slab[1] = fmin(at + half, last);
    }
    cut->bins = calloc(bin_count(cut) + 1, sizeof *cut->bins);
    return cut->bins ? GS_OK : gs_fail(error, GS_FAILED, "out of memory for the pictures");
}

gs_status gs_cuts_begin(gs_cuts *cuts, const gs_problem *problem, const gs_vec *through,
                        gs_error *error)
{
    *cuts = (gs_cuts){.problem = problem, .count = cut_count(problem)};
    gs_status status = GS_OK;
    for (gs_axis axis = GS_X; axis < GS_AXES && status == GS_OK; axis++) {
        if (gs_axis_is_used(problem->geometry, (int)axis)) {
            status = make_lines(problem, axis, &cuts->lines[axis], error);
        }
    }
    for (int kind = 0; kind < cuts->count && status == GS_OK; kind++) {
        status = begin_cut(cuts, (gs_cut_kind)kind, through, error);
    }
    return status;
}

/* The box over which a point's volume is spread evenly, and the bins in which it starts. */
typedef struct {
    gs_box box;
    int first[GS_AXES];
    double volume;
} splat;

/* The volume at the initial density: loose ejecta and cavitated water should look thin. */
static double initial_volume(const gs_problem *problem, const gs_point *point)
{
    const gs_body *body = &problem->bodies[point->body];
    if (point->phase == GS_PHASE_WATER) {
        return point->volume * point->density / problem->water.density;
    }
    if (point->phase == GS_PHASE_SAND) {
        return point->mass / ((1.0 - body->porosity) * body->sand.params.grain_density);
    }
    return point->mass / body->solid.density;
}

/* Points arrive near one another, so a walk from the last one's bin beats a search. */
static int walk_to(const gs_grid_lines *lines, int cell, double x)
{
    while (cell > 0 && x < lines->at[cell]) {
        cell--;
    }
    while (cell < lines->cells - 1 && x >= lines->at[cell + 1]) {
        cell++;
    }
    return cell;
}

static splat make_splat(const gs_cuts *cuts, const gs_point *point, const splat *last)
{
    const gs_geometry geometry = cuts->problem->geometry;
    splat s = {.box = {{{0, -0.5, 0}}, {{0, 0.5, 0}}},
               .volume = initial_volume(cuts->problem, point)};
    double widths[GS_AXES] = {1.0, 1.0, 1.0};
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (gs_axis_is_used(geometry, axis)) {
            s.first[axis] = walk_to(&cuts->lines[axis], last->first[axis], point->position.c[axis]);
            widths[axis] = gs_lines_width(&cuts->lines[axis], s.first[axis]);
        }
    }
    if (geometry == GS_AXISYMMETRIC) {
        widths[GS_Y] = 2.0 * M_PI * gs_lines_middle(&cuts->lines[GS_X], s.first[GS_X]);
    }
    const double ratio = s.volume / (widths[GS_X] * widths[GS_Y] * widths[GS_Z]);
    const double size = ratio <= 1.001 ? 1.0 : geometry == GS_3D ? cbrt(ratio) : sqrt(ratio);
    const double half =
        0.5 * (LEAST_SPREAD * size < MOST_SPREAD ? LEAST_SPREAD * size : MOST_SPREAD);

    for (int axis = 0; axis < GS_AXES; axis++) {
        const gs_grid_lines *lines = &cuts->lines[axis];
        if (!gs_axis_is_used(geometry, axis)) {
            continue;
        }
        const double lower = point->position.c[axis] - half * widths[axis];
        const double upper = point->position.c[axis] + half * widths[axis];
        s.box.lower.c[axis] = lower > lines->at[0] ? lower : lines->at[0];
        s.box.upper.c[axis] = upper < lines->at[lines->cells] ? upper : lines->at[lines->cells];
        s.first[axis] = walk_to(lines, s.first[axis], lower);
    }
    return s;
}

/* The length of the splat that lies between limits[0] and limits[1]; not positive if none does. */
static double overlap(const splat *s, gs_axis axis, const double *limits)
{
    const double lower = s->box.lower.c[axis];
    const double upper = s->box.upper.c[axis];
    return (upper < limits[1] ? upper : limits[1]) - (lower > limits[0] ? lower : limits[0]);
}

static void deposit(gs_cut *cut, const gs_axis *axes, const splat *s, const gs_bin *values)
{
    const double depth = overlap(s, axes[2], cut->slab);
    if (!(depth > 0.0)) {
        return;
    }
    double density = s->volume * depth;
    for (int axis = 0; axis < GS_AXES; axis++) {
        density /= s->box.upper.c[axis] - s->box.lower.c[axis];
    }

    for (int row = s->first[axes[1]]; row < cut->lines[1].cells; row++) {
        const double height = overlap(s, axes[1], &cut->lines[1].at[row]);
        if (!(height > 0.0)) {
            break;
        }
        for (int column = s->first[axes[0]]; column < cut->lines[0].cells; column++) {
            const double width = overlap(s, axes[0], &cut->lines[0].at[column]);
            if (!(width > 0.0)) {
                break;
            }
            const float weight = (float)(density * height * width);
            gs_bin *bin = gs_cut_bin(cut, column, row);
            for (int v = 0; v < GS_BIN_VALUES; v++) {
                bin->c[v] += weight * values->c[v];
            }
        }
    }
}

static gs_bin values_of(const gs_point *point, gs_body_kind kind)
{
    gs_bin values = {0};
    values.c[point->phase] = 1.0F;
    if (point->phase == GS_PHASE_SAND) {
        values.c[GS_BIN_PRESSURE] = (float)gs_stress_pressure(&point->stress);
        values.c[GS_BIN_POROSITY] = (float)point->porosity;
        values.c[GS_BIN_BREAKAGE] = (float)point->breakage;
    } else if (point->phase == GS_PHASE_WATER) {
        values.c[GS_BIN_PORE_PRESSURE] = (float)point->pore_pressure;
    } else if (gs_kind_is_deformable_solid(kind)) {
        values.c[GS_BIN_DEFORMABLE] = 1.0F;
        values.c[GS_BIN_SOLID_PRESSURE] = (float)gs_stress_pressure(&point->stress);
        values.c[GS_BIN_SOLID_SHEAR] = (float)gs_stress_shear(&point->stress);
    }
    if (kind == GS_BODY_JOHNSON_COOK) {
        values.c[GS_BIN_METAL] = 1.0F;
        values.c[GS_BIN_PLASTIC_STRAIN] = (float)point->plastic_strain;
        values.c[GS_BIN_METAL_TEMPERATURE] = (float)point->temperature;
    }
    return values;
}

void gs_cuts_add(gs_cuts *cuts, const gs_point *points, size_t count)
{
    splat s = {0};
    for (const gs_point *point = points; point < points + count; point++) {
        const double *at = point->position.c;
        /* The last state of an unstable run may hold anything. */
        if (!isfinite(at[GS_X] + at[GS_Y] + at[GS_Z] + point->volume + point->density)) {
            continue;
        }
        const gs_bin values = values_of(point, cuts->problem->bodies[point->body].kind);
        s = make_splat(cuts, point, &s);
        for (int kind = 0; kind < cuts->count; kind++) {
            deposit(&cuts->cuts[kind], gs_cut_axes((gs_cut_kind)kind), &s, &values);
        }
    }
}

double gs_cut_footprint(const gs_cut *cut, gs_geometry geometry, int column)
{
    const double across = geometry == GS_AXISYMMETRIC
                              ? 2.0 * M_PI * gs_lines_middle(&cut->lines[0], column)
                              : cut->slab[1] - cut->slab[0];
    return across * gs_lines_width(&cut->lines[0], column);
}

static void end_bin(gs_bin *bin, double volume)
{
    const gs_bin sums = *bin;
    for (gs_bin_value v = 0; v < GS_BIN_VALUES; v++) {
        const gs_bin_value carrier = gs_bin_carrier(v);
        const float weight = carrier == v ? (float)volume : sums.c[carrier];
        bin->c[v] = weight > 0.0F ? sums.c[v] / weight : 0.0F;
    }
}

void gs_cuts_end(gs_cuts *cuts)
{
    for (gs_cut *cut = cuts->cuts; cut < cuts->cuts + cuts->count; cut++) {
        for (int row = 0; row < cut->lines[1].cells; row++) {
            for (int column = 0; column < cut->lines[0].cells; column++) {
                end_bin(gs_cut_bin(cut, column, row),
                        gs_cut_footprint(cut, cuts->problem->geometry, column) *
                            gs_lines_width(&cut->lines[1], row));
            }
        }
    }
}

void gs_cuts_free(gs_cuts *cuts)
{
    for (int axis = 0; axis < GS_AXES; axis++) {
        gs_grid_lines_free(&cuts->lines[axis]);
    }
    for (gs_cut *cut = cuts->cuts; cut < cuts->cuts + GS_CUT_KINDS; cut++) {
        gs_grid_lines_free(&cut->lines[0]);
        gs_grid_lines_free(&cut->lines[1]);
        free(cut->bins);
    }
    *cuts = (gs_cuts){0};
}

static gs_label dataset(int kind, const char *name)
{
    static const char *const kinds[GS_CUT_KINDS] = {"along", "across", "plan"};
    return gs_labelf("/%s/%s", kinds[kind], name);
}

static const char *const line_names[2] = {"horizontal", "vertical"};

gs_status gs_cuts_save(const gs_cuts *cuts, const char *path, gs_error *error)
{
    gs_h5 file;
    gs_h5_create(&file, path, GS_H5_CHECKED);
    file.unsynced = true;
    for (int kind = 0; kind < cuts->count; kind++) {
        const gs_cut *cut = &cuts->cuts[kind];
        for (int k = 0; k < 2; k++) {
            gs_h5_write(&file, dataset(kind, line_names[k]).text, GS_H5_DOUBLE, cut->lines[k].at,
                        (size_t)cut->lines[k].cells + 1, 1);
        }
        gs_h5_write(&file, dataset(kind, "slab").text, GS_H5_DOUBLE, cut->slab, 2, 1);
        gs_h5_write(&file, dataset(kind, "bins").text, GS_H5_FLOAT, cut->bins, bin_count(cut),
                    GS_BIN_VALUES);
    }
    return gs_h5_commit(&file, GS_OK, error);
}

/* The values that an earlier version did not store stay zero. */
static void read_bins(gs_h5 *file, int kind, gs_cut *cut)
{
    size_t count = 0;
    float *stored = gs_h5_read_new(file, dataset(kind, "bins").text, GS_H5_FLOAT, &count);
    const size_t bins = bin_count(cut);
    const size_t width = bins > 0 ? count / bins : 0;
    cut->bins = calloc(bins + 1, sizeof *cut->bins);
    file->failed |= !stored || !cut->bins || count != bins * width || width > GS_BIN_VALUES;
    for (size_t i = 0; !file->failed && i < bins; i++) {
        memcpy(cut->bins[i].c, stored + i * width, width * sizeof *stored);
    }
    free(stored);
}

bool gs_cuts_load(gs_cuts *cuts, const gs_problem *problem, const char *path)
{
    *cuts = (gs_cuts){.problem = problem, .count = cut_count(problem)};
    gs_h5 file;
    gs_h5_open(&file, path);
    for (int kind = 0; kind < cuts->count; kind++) {
        gs_cut *cut = &cuts->cuts[kind];
        size_t count = 0;
        for (int k = 0; k < 2; k++) {
            cut->lines[k].at =
                gs_h5_read_new(&file, dataset(kind, line_names[k]).text, GS_H5_DOUBLE, &count);
            file.failed |= count < 2 || count > MAX_BINS + 1;
            cut->lines[k].cells = file.failed ? 0 : (int)count - 1;
        }
        gs_h5_read(&file, dataset(kind, "slab").text, GS_H5_DOUBLE, cut->slab, 2);
        read_bins(&file, kind, cut);
    }
    gs_h5_close(&file);
    if (file.failed) {
        gs_cuts_free(cuts);
    }
    return !file.failed;
}
