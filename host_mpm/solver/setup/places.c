#include "places.h"

#include "rest.h"

#include <math.h>

enum {
    MAX_CUTS = 6,
    MAX_SLICES = (MAX_CUTS + 1) * GS_MAX_POINTS_PER_CELL,
    SAMPLES = 4, /* along each axis, of a point's volume that a curved face may cross */
    MAX_SHARES = 8
};

/* In cells. A face this near a grid line lies on it; a thinner piece gets a single layer. */
static const double ON_LINE = 1e-6;
static const double THIN = 0.3;
/* A body that fills less of a point's volume gets no point there. */
static const double LEAST_SHARE = 0.1;

/* Gauss-Legendre on [0, 1]. */
static const double GAUSS_POINT[GS_MAX_POINTS_PER_CELL][GS_MAX_POINTS_PER_CELL] = {
    {0.5},
    {0.21132486540518713, 0.78867513459481287},
    {0.11270166537925831, 0.5, 0.88729833462074169},
    {0.06943184420297371, 0.33000947820757187, 0.66999052179242813, 0.93056815579702629}};
static const double GAUSS_WEIGHT[GS_MAX_POINTS_PER_CELL][GS_MAX_POINTS_PER_CELL] = {
    {1.0},
    {0.5, 0.5},
    {5.0 / 18, 8.0 / 18, 5.0 / 18},
    {0.17392742256872693, 0.32607257743127307, 0.32607257743127307, 0.17392742256872693}};

/* One point's share of a cell along one axis. */
typedef struct {
    double lower, width, point;
} slice;

typedef struct {
    const gs_problem *problem;
    const gs_grid *grid;
    gs_place_visitor *visitor;
    void *context;
    double lower[3], upper[3];
    bool curved; /* a curved face may cross the cell */
    int cut_count[3];
    double cuts[3][MAX_CUTS];
} cell_plan;

static void add_cut(cell_plan *plan, int axis, double at)
{
    const double near = ON_LINE * (plan->upper[axis] - plan->lower[axis]);
    int *count = &plan->cut_count[axis];
    double *cuts = plan->cuts[axis];
    if (!(at > plan->lower[axis] + near && at < plan->upper[axis] - near) || *count == MAX_CUTS) {
        return;
    }
    for (int k = 0; k < *count; k++) {
        if (fabs(cuts[k] - at) <= near) {
            return;
        }
    }
    int k = (*count)++;
    for (; k > 0 && cuts[k - 1] > at; k--) {
        cuts[k] = cuts[k - 1];
    }
    cuts[k] = at;
}

/* Whether any body reaches the cell. */
static bool find_faces(cell_plan *plan, const gs_box *bounds)
{
    const gs_grid *grid = plan->grid;
    bool reached = false;
    for (int b = 0; b < plan->problem->body_count; b++) {
        const gs_body *body = &plan->problem->bodies[b];
        bool reaches = true;
        for (int a = 0; a < grid->dimensions; a++) {
            reaches = reaches && bounds[b].lower.c[grid->axis[a]] < plan->upper[a] &&
                      bounds[b].upper.c[grid->axis[a]] > plan->lower[a];
        }
        if (!reaches) {
            continue;
        }
        reached = true;
        plan->curved = plan->curved || body->shape.type != GS_SHAPE_BOX;
        for (int a = 0; a < grid->dimensions && body->shape.type == GS_SHAPE_BOX; a++) {
            add_cut(plan, a, bounds[b].lower.c[grid->axis[a]]);
            add_cut(plan, a, bounds[b].upper.c[grid->axis[a]]);
        }
        if (body->kind == GS_BODY_SAND && body->wet) {
            add_cut(plan, grid->dimensions - 1, body->water_table);
        }
    }
    return reached;
}

static int slice_axis(const cell_plan *plan, int axis, slice *slices)
{
    if (axis >= plan->grid->dimensions) {
        slices[0] = (slice){-0.5, 1.0, 0.0};
        return 1;
    }
    int count = 0;
    double from = plan->lower[axis];
    for (int piece = 0; piece <= plan->cut_count[axis]; piece++) {
        const double to =
            piece < plan->cut_count[axis] ? plan->cuts[axis][piece] : plan->upper[axis];
        const bool thin = to - from < THIN * (plan->upper[axis] - plan->lower[axis]);
        const int points = thin ? 1 : plan->problem->grid.points_per_cell;
        double lower = from;
        for (int k = 0; k < points; k++) {
            const double width = (to - from) * GAUSS_WEIGHT[points - 1][k];
            slices[count++] =
                (slice){lower, width, from + (to - from) * GAUSS_POINT[points - 1][k]};
            lower += width;
        }
        from = to;
    }
    return count;
}

static double volume_at(const gs_grid *grid, const gs_vec *position, double box)
{
    return grid->axisymmetric ? 2.0 * M_PI * position->c[0] * box : box;
}

static gs_occupants occupants_at(const gs_problem *problem, const gs_grid *grid,
                                 const gs_vec *position)
{
    const gs_vec outside = gs_grid_from_solver(grid, position->c);
    return gs_occupants_at(problem, &outside);
}

/* While they are gathered, positions hold the first moment of the volume. */
typedef struct {
    int count;
    gs_place place[MAX_SHARES];
    int samples[MAX_SHARES];
} shares;

static void add_sample(shares *found, int body, bool is_water, const gs_vec *at, double volume)
{
    int k = 0;
    while (k < found->count &&
           (found->place[k].body != body || found->place[k].is_water != is_water)) {
        k++;
    }
    if (body == GS_NO_BODY || k == MAX_SHARES) {
        return;
    }
    if (k == found->count) {
        found->place[found->count++] = (gs_place){.body = body, .is_water = is_water};
    }
    found->samples[k]++;
    found->place[k].volume += volume;
    for (int a = 0; a < 3; a++) {
        found->place[k].position.c[a] += volume * at->c[a];
    }
}

static gs_status visit_point(const cell_plan *plan, const slice *const box[3])
{
    const gs_grid *grid = plan->grid;
    const gs_vec point = {{box[0]->point, box[1]->point, box[2]->point}};
    const double size = box[0]->width * box[1]->width * box[2]->width;
    const int side = plan->curved ? SAMPLES : 1;
    const int samples = side * side * (grid->dimensions == 3 ? side : 1);
    shares found = {0};
    for (int k = 0; k < samples; k++) {
        gs_vec at = point;
        for (int a = 0, rest = k; plan->curved && a < grid->dimensions; a++, rest /= side) {
            at.c[a] = box[a]->lower + box[a]->width * (rest % side + 0.5) / side;
        }
        const gs_occupants in = occupants_at(plan->problem, grid, &at);
        const double volume = volume_at(grid, &at, size / samples);
        add_sample(&found, in.ground, false, &at, volume);
        add_sample(&found, in.water, true, &at, volume);
    }
    gs_status status = GS_OK;
    for (int k = 0; k < found.count && status == GS_OK; k++) {
        gs_place *place = &found.place[k];
        for (int a = 0; a < 3; a++) {
            place->position.c[a] /= place->volume;
        }
        if (found.samples[k] == samples) {
            place->position = point;
            place->volume = volume_at(grid, &point, size);
        }
        if (found.samples[k] >= LEAST_SHARE * samples) {
            status = plan->visitor(place, plan->context);
        }
    }
    return status;
}

gs_status gs_visit_places(const gs_problem *problem, const gs_grid *grid, const gs_box *bounds,
                          const gs_index *cell, gs_place_visitor *visitor, void *context)
{
    cell_plan plan = {.problem = problem, .grid = grid, .visitor = visitor, .context = context};
    for (int a = 0; a < grid->dimensions; a++) {
        plan.lower[a] = grid->lines[a].at[cell->c[a]];
        plan.upper[a] = grid->lines[a].at[cell->c[a] + 1];
    }
    if (!find_faces(&plan, bounds)) {
        return GS_OK;
    }
    slice slices[3][MAX_SLICES];
    int count[3];
    for (int a = 0; a < 3; a++) {
        count[a] = slice_axis(&plan, a, slices[a]);
    }
    gs_status status = GS_OK;
    for (int k = 0; k < count[0] * count[1] * count[2] && status == GS_OK; k++) {
        const slice *const box[3] = {&slices[0][k % count[0]], &slices[1][k / count[0] % count[1]],
                                     &slices[2][k / (count[0] * count[1])]};
        status = visit_point(&plan, box);
    }
    return status;
}

double gs_estimate_tile_points(const gs_problem *problem, const gs_grid *grid, int tile)
{
    const gs_index place = gs_grid_tile_place(grid, tile);
    /* Every cell upwards, where the layers are; fewer across, and fewer still on a large grid. */
    const int across = grid->tile_count > 2000 ? 1 : 4;
    int cells[3] = {1, 1, 1};
    int samples[3] = {1, 1, 1};
    double points_per_sample = 1.0;
    for (int a = 0; a < grid->dimensions; a++) {
        cells[a] = gs_grid_tile_nodes(grid, &place, a) - 2;
        samples[a] = a == grid->dimensions - 1 && grid->tile_count < 200000 ? cells[a] : across;
        points_per_sample *= (double)cells[a] * problem->grid.points_per_cell / samples[a];
    }
    int found = 0;
    for (int k = 0; k < samples[0] * samples[1] * samples[2]; k++) {
        gs_vec at = {{0.0}};
        for (int a = 0, rest = k; a < grid->dimensions; rest /= samples[a++]) {
            const int cell = place.c[a] * GS_TILE_CELLS(grid->dimensions) +
                             (2 * (rest % samples[a]) + 1) * cells[a] / (2 * samples[a]);
            at.c[a] = 0.5 * (grid->lines[a].at[cell] + grid->lines[a].at[cell + 1]);
        }
        const gs_occupants in = occupants_at(problem, grid, &at);
        found += (in.ground != GS_NO_BODY) + (in.water != GS_NO_BODY);
    }
    return found * points_per_sample;
}
