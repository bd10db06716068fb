#include "crater.h"

#include "app/measures.h"

#include <stdlib.h>

double gs_crater_mouth(const gs_problem *problem)
{
    return gs_sand_surface(problem) - problem->grid.cell_size;
}

static bool is_emptied(const gs_cuts *cuts, gs_cut_kind kind, int column, int row)
{
    const gs_cut *cut = &cuts->cuts[kind];
    if (gs_cut_bin(cut, column, row)->c[GS_BIN_SAND] >= 0.5F) {
        return false;
    }
    const gs_axis *axes = gs_cut_axes(kind);
    gs_vec place;
    place.c[axes[0]] = gs_lines_middle(&cut->lines[0], column);
    place.c[axes[1]] = gs_lines_middle(&cut->lines[1], row);
    place.c[axes[2]] = 0.5 * (cut->slab[0] + cut->slab[1]);

    const gs_problem *problem = cuts->problem;
    bool was_sand = false;
    for (const gs_body *body = problem->bodies; body < problem->bodies + problem->body_count;
         body++) {
        if (body->kind == GS_BODY_WATER || !gs_shape_contains(&body->shape, &place)) {
            continue;
        }
        if (gs_body_is_solid(body)) {
            return false;
        }
        was_sand = true;
    }
    return was_sand;
}

static double measure_radius(const gs_deck *deck, const gs_cuts *cuts, int mouth_row)
{
    const gs_geometry geometry = deck->problem.geometry;
    const gs_cut_kind kind = geometry == GS_3D ? GS_CUT_PLAN : GS_CUT_ALONG;
    const gs_cut *cut = &cuts->cuts[kind];
    double area = 0.0;
    for (int column = 0; column < cut->lines[0].cells; column++) {
        if (geometry != GS_3D && is_emptied(cuts, kind, column, mouth_row)) {
            area += gs_cut_footprint(cut, geometry, column);
        }
        for (int row = 0; geometry == GS_3D && row < cut->lines[1].cells; row++) {
            if (is_emptied(cuts, kind, column, row)) {
                area +=
                    gs_lines_width(&cut->lines[0], column) * gs_lines_width(&cut->lines[1], row);
            }
        }
    }
    area *= gs_deck_copies(deck);
    return geometry == GS_PLANAR ? 0.5 * area : sqrt(area / M_PI);
}

/* A flood fill of the emptied bins at and below the mouth. */
typedef struct {
    const gs_cuts *cuts;
    int columns, mouth_row, lowest_row;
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
        f->lowest_row = row < f->lowest_row ? row : f->lowest_row;
    }
}

static double measure_depth(const gs_cuts *cuts, int mouth_row, const gs_vec *projectile)
{
    const gs_grid_lines *lines = cuts->cuts[GS_CUT_ALONG].lines;
    const size_t bins = (size_t)lines[0].cells * (size_t)(mouth_row + 1);
    flood f = {.cuts = cuts,
               .columns = lines[0].cells,
               .mouth_row = mouth_row,
               .lowest_row = mouth_row + 1,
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
        const bool found = f.lowest_row <= mouth_row;
        depth = found ? gs_sand_surface(cuts->problem) - lines[1].at[f.lowest_row] : 0.0;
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
