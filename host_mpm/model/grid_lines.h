/* The lines of the graded grid along one axis. */
#ifndef GS_MPM_GRID_LINES_H
#define GS_MPM_GRID_LINES_H

#include "problem.h"

typedef struct {
    int cells;
    double *at; /* [cells + 1], ascending, from wall to wall [m] */
} gs_grid_lines;

/* Cells are exactly cell_size within the fine box, which is widened to whole cells counted from
 * 0 (from its lower face, if it does not hold 0), and grow outside it. No sliver is left at a wall.
 * GS_BAD_INPUT if the axis would need too many cells. */
gs_status gs_grid_lines_make(const gs_problem *problem, gs_axis axis, gs_grid_lines *lines,
                             gs_error *error);
void gs_grid_lines_free(gs_grid_lines *lines);

/* The cell that holds x, or the nearest one. */
int gs_grid_lines_find(const gs_grid_lines *lines, double x);

static inline double gs_lines_width(const gs_grid_lines *lines, int cell)
{
    return lines->at[cell + 1] - lines->at[cell];
}

static inline double gs_lines_middle(const gs_grid_lines *lines, int cell)
{
    return 0.5 * (lines->at[cell] + lines->at[cell + 1]);
}

#endif
