#include "grid_lines.h"

#include "material/error.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_CELLS = 100000, BISECTIONS = 60 };

/* In cells: a length this close to a whole number of them is that number. */
static const double ROUND_OFF = 1e-6;

/* The cells between the fine box and a wall: `cells` of them, each `ratio` times the last. */
typedef struct {
    double cells, ratio;
} margin;

/* ratio + ratio^2 + ... + ratio^cells */
static double graded_length(double ratio, double cells)
{
    if (ratio <= 1.0) {
        return cells;
    }
    return ratio * expm1(cells * log(ratio)) / (ratio - 1.0);
}

/* The fewest cells that span `gap` fine cells without growing faster than `growth`. A gap below
 * half a cell gets none, and joins its neighbour. */
static margin plan_margin(double gap, double growth)
{
    if (gap < 0.5) {
        return (margin){0.0, 1.0};
    }
    const double needed = growth > 1.0 ? log1p(gap * (growth - 1.0) / growth) / log(growth) : gap;
    const double cells = ceil(needed - ROUND_OFF);
    if (cells >= gap || growth <= 1.0) {
        return (margin){round(gap), 1.0};
    }

    double low = 1.0;
    double high = growth;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = 0.5 * (low + high);
        *(graded_length(middle, cells) < gap ? &low : &high) = middle;
    }
    return (margin){fmax(cells, 1.0), high};
}

/* From the line `edge` of the fine box to the wall, stepping through the array by `stride`. */
static void fill_margin(const margin *plan, double wall, int stride, double *edge)
{
    const ptrdiff_t cells = (ptrdiff_t)plan->cells;
    const double total = graded_length(plan->ratio, plan->cells);
    for (ptrdiff_t k = 1; k < cells; k++) {
        edge[k * stride] = *edge + (wall - *edge) * graded_length(plan->ratio, (double)k) / total;
    }
    edge[cells * stride] = wall;
}

gs_status gs_grid_lines_make(const gs_problem *problem, gs_axis axis, gs_grid_lines *lines,
                             gs_error *error)
{
    *lines = (gs_grid_lines){0};
    const char name = "xyz"[axis];
    const double size = problem->grid.cell_size;
    const double lower = problem->domain.box.lower.c[axis];
    const double upper = problem->domain.box.upper.c[axis];
    if (!(size > 0.0 && upper > lower)) {
        return gs_fail(error, GS_BAD_INPUT, "the grid has no extent along %c", name);
    }

    const double fine_lower = fmin(fmax(problem->grid.fine.lower.c[axis], lower), upper);
    const double fine_upper = fmin(fmax(problem->grid.fine.upper.c[axis], fine_lower), upper);
    const double origin = fine_lower <= 0.0 && fine_upper >= 0.0 ? 0.0 : fine_lower;

    /* In cells from the origin. A line that a wall would cut to a sliver is dropped. */
    const double lower_wall = (lower - origin) / size;
    const double upper_wall = (upper - origin) / size;
    double first = fmax(floor((fine_lower - origin) / size + ROUND_OFF), round(lower_wall));
    double last = fmin(ceil((fine_upper - origin) / size - ROUND_OFF), round(upper_wall));
    margin below = plan_margin(first - lower_wall, problem->grid.growth);
    margin above = plan_margin(upper_wall - last, problem->grid.growth);
    if (below.cells + last - first + above.cells < 1.0) {
        below = above = (margin){0.0, 1.0};
        first = 0.0;
        last = 1.0;
    }

    const double cells = below.cells + last - first + above.cells;
    if (!(cells <= MAX_CELLS)) {
        return gs_fail(error, GS_BAD_INPUT, "the grid needs %.3g cells along %c; the limit is %d",
                       cells, name, MAX_CELLS);
    }
    lines->at = calloc((size_t)cells + 1, sizeof *lines->at);
    if (!lines->at) {
        return gs_fail(error, GS_FAILED, "out of memory for the grid");
    }
    lines->cells = (int)cells;

    double *fine = lines->at + (int)below.cells;
    const int fine_cells = (int)(last - first);
    for (int k = 0; k <= fine_cells; k++) {
        fine[k] = origin + (first + k) * size;
    }
    fill_margin(&below, lower, -1, fine);
    fill_margin(&above, upper, 1, fine + fine_cells);
    return GS_OK;
}

void gs_grid_lines_free(gs_grid_lines *lines)
{
    free(lines->at);
    *lines = (gs_grid_lines){0};
}

int gs_grid_lines_find(const gs_grid_lines *lines, double x)
{
    int low = 0;
    int high = lines->cells;
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        *(x < lines->at[middle] ? &high : &low) = middle;
    }
    return low;
}
