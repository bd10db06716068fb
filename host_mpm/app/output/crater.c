#include "crater.h"

#include "app/measures.h"

#include <stdlib.h>

double gs_crater_mouth(const gs_problem *problem)
{
    return gs_sand_surface(problem) - problem->grid.cell_size;
}

static bool was_sand(const gs_cuts *cuts, gs_cut_kind kind, int column, int row)
{
    const gs_cut *cut = &cuts->cuts[kind];
    if (column < 0 || column >= cut->lines[0].cells || row < 0) {
        return false;
    }

    const gs_axis *axes = gs_cut_axes(kind);
    gs_vec place;
    place.c[axes[0]] = gs_lines_middle(&cut->lines[0], column);
    place.c[axes[1]] = gs_lines_middle(&cut->lines[1], row);
    place.c[axes[2]] = 0.5 * (cut->slab[0] + cut->slab[1]);

    const gs_problem *problem = cuts->problem;
    bool found = false;
    for (const gs_body *body = problem->bodies; body < problem->bodies + problem->body_count;
         body++) {
        if (body->kind == GS_BODY_WATER || !gs_shape_contains(&body->shape, &place)) {
            continue;
        }
        if (gs_body_is_solid(body)) {
            return false;
        }
        found = true;
    }
    return found;
}

/* By how much a bin's sand falls short of half of what it was. */
static double shortfall(const gs_cuts *cuts, gs_cut_kind kind, int column, int row)
{
    return 0.5 - (double)gs_cut_bin(&cuts->cuts[kind], column, row)->c[GS_BIN_SAND];
}

static bool is_emptied(const gs_cuts *cuts, gs_cut_kind kind, int column, int row)
{
    return shortfall(cuts, kind, column, row) > 0.0 && was_sand(cuts, kind, column, row);
}

/* How far the crater reaches past an emptied bin's side towards the next, in bins: from -1/2 to
 * 1/2, where the sand's share, interpolated between their middles, is a half. 0 if it does not end
 * there against sand. */
static double overhang(const gs_cuts *cuts, gs_cut_kind kind, int column, int row, int next_column,
                       int next_row)
{
    if (!was_sand(cuts, kind, next_column, next_row) ||
        shortfall(cuts, kind, next_column, next_row) > 0.0) {
        return 0.0;
    }
    const double own = shortfall(cuts, kind, column, row);
    return own / (own - shortfall(cuts, kind, next_column, next_row)) - 0.5;
}

/* Of the crater within a row, in bins. */
static double emptied_width(const gs_cuts *cuts, gs_cut_kind kind, int column, int row)
{
    if (!is_emptied(cuts, kind, column, row)) {
        return 0.0;
    }
    return 1.0 + overhang(cuts, kind, column, row, column - 1, row) +
           overhang(cuts, kind, column, row, column + 1, row);
}

static double plan_area(const gs_cuts *cuts)
{
    const gs_grid_lines *lines = cuts->cuts[GS_CUT_PLAN].lines;
    double area = 0.0;
    for (int row = 0; row < lines[1].cells; row++) {
        for (int column = 0; column < lines[0].cells; column++) {
            area += emptied_width(cuts, GS_CUT_PLAN, column, row) *
                    gs_lines_width(&lines[0], column) * gs_lines_width(&lines[1], row);
        }
    }
    return area;
}

/* The crater's wall is lumpy, so this is a mean over the rows within half a cell of the mouth. */
static double section_area(const gs_cuts *cuts, int mouth_row)
{
    const gs_problem *problem = cuts->problem;
    const gs_cut *cut = &cuts->cuts[GS_CUT_ALONG];
    const double mouth = gs_crater_mouth(problem);
    double volume = 0.0;
    double height = 0.0;
    for (int row = 0; row < cut->lines[1].cells; row++) {
        if (row != mouth_row &&
            fabs(gs_lines_middle(&cut->lines[1], row) - mouth) > 0.51 * problem->grid.cell_size) {
            continue;
        }
        height += gs_lines_width(&cut->lines[1], row);
        for (int column = 0; column < cut->lines[0].cells; column++) {
            volume += emptied_width(cuts, GS_CUT_ALONG, column, row) *
                      gs_cut_footprint(cut, problem->geometry, column) *
                      gs_lines_width(&cut->lines[1], row);
        }
    }
    return volume / height;
}

static double measure_radius(const gs_deck *deck, const gs_cuts *cuts, int mouth_row)
{
    const gs_geometry geometry = deck->problem.geometry;
    const double area = gs_deck_copies(deck) *
                        (geometry == GS_3D ? plan_area(cuts) : section_area(cuts, mouth_row));
    return geometry == GS_PLANAR ? 0.5 * area : sqrt(area / M_PI);
}

/* A flood fill of the emptied bins at and below the mouth. */
typedef struct {
    const gs_cuts *cuts;
    int columns, mouth_row;
    double floor; /* the lowest z that it has reached */
    bool *seen;
    int *pending;
    size_t pending_count;
} flood;

static void reach(flood *f, int column, int row)
{
    if (column < 0 || column >= f->columns || row < 0 || row > f->mouth_row) {
        return;
    }
    const int bin = row * f->columns + column;
    if (f->seen[bin]) {
        return;
    }
    f->seen[bin] = true;
    if (is_emptied(f->cuts, GS_CUT_ALONG, column, row)) {
        f->pending[f->pending_count++] = bin;
        const gs_grid_lines *rows = &f->cuts->cuts[GS_CUT_ALONG].lines[1];
        const double beyond = overhang(f->cuts, GS_CUT_ALONG, column, row, column, row - 1);
        f->floor = fmin(f->floor, rows->at[row] - beyond * gs_lines_width(rows, row));
    }
}

static double measure_depth(const gs_cuts *cuts, int mouth_row, const gs_vec *projectile)
{
    const gs_grid_lines *lines = cuts->cuts[GS_CUT_ALONG].lines;
    const size_t bins = (size_t)lines[0].cells * (size_t)(mouth_row + 1);
    flood f = {.cuts = cuts,
               .columns = lines[0].cells,
               .mouth_row = mouth_row,
               .floor = gs_sand_surface(cuts->problem),
               .seen = calloc(bins, sizeof(bool)),
               .pending = calloc(bins, sizeof(int))};
    double depth = NAN;
    if (f.seen && f.pending) {
        for (int column = 0; column < f.columns; column++) {
            reach(&f, column, mouth_row);
        }
        if (!isnan(projectile->c[GS_Z])) {
            reach(&f, gs_grid_lines_find(&lines[0], projectile->c[GS_X]),
                  gs_grid_lines_find(&lines[1], projectile->c[GS_Z]));
        }
        while (f.pending_count > 0) {
            const div_t bin = div(f.pending[--f.pending_count], f.columns);
            reach(&f, bin.rem - 1, bin.quot);
            reach(&f, bin.rem + 1, bin.quot);
            reach(&f, bin.rem, bin.quot - 1);
            reach(&f, bin.rem, bin.quot + 1);
        }
        depth = gs_sand_surface(cuts->problem) - f.floor;
    }
    free(f.seen);
    free(f.pending);
    return depth;
}

gs_crater gs_crater_measure(const gs_deck *deck, const gs_cuts *cuts, const gs_vec *projectile)
{
    const double mouth = gs_crater_mouth(&deck->problem) + gs_position_tolerance(&deck->problem);
    const int mouth_row = gs_grid_lines_find(&cuts->cuts[GS_CUT_ALONG].lines[1], mouth);
    return (gs_crater){.radius = measure_radius(deck, cuts, mouth_row),
                       .depth = measure_depth(cuts, mouth_row, projectile)};
}
