/* The background grid and its division into tiles.
 *
 * An axis of n cells carries n + 2 quadratic B-splines, clamped at the walls; each is a node, and
 * cell i touches nodes i to i + 2. A tile is a block of cells with its own copy of their nodes, so
 * neighbouring tiles overlap by two nodes. */
#ifndef GS_MPM_GRID_H
#define GS_MPM_GRID_H

#include "model/grid_lines.h"
#include "points.h"

#define GS_TILE_CELLS(dimensions) ((dimensions) == 2 ? 16 : 8)
#define GS_TILE_SIDE(dimensions)  (GS_TILE_CELLS(dimensions) + 2)
/* Padded to whole vectors. */
#define GS_TILE_NODES(dimensions) ((dimensions) == 2 ? 328 : 1000)

enum { GS_MAX_NEIGHBOURS = 27 };

/* A cell along one axis. Its first and last B-splines are lower_scale (upper - x)^2 and
 * upper_scale (x - lower)^2. */
typedef enum {
    GS_CELL_LOWER,
    GS_CELL_UPPER,
    GS_LOWER_SCALE,
    GS_UPPER_SCALE,
    GS_CELL_COLUMNS
} gs_cell_column;

/* The cells of a tile. */
typedef struct {
    _Alignas(64) double c[3][GS_TILE_CELLS(2) * GS_CELL_COLUMNS];
    /* The same by columns, each of which fits two registers of eight lanes. */
    double columns[3][GS_CELL_COLUMNS][GS_TILE_CELLS(2)];
    /* 1 / the integral of each node's spline along the axis, and around the axis of symmetry */
    double per_node_size[3][GS_TILE_SIDE(2)];
} gs_cell_table;

/* `start` is GS_CELL_COLUMNS times the cell's number. Points keep it so, which spares each look-up
 * a shift. */
static inline const double *gs_cell_row(const gs_cell_table *table, int axis, int start)
{
    return &table->c[axis][start];
}

typedef struct {
    int c[3];
} gs_index;

typedef struct {
    int dimensions;
    bool axisymmetric;
    gs_axis axis[3];        /* the problem's axis behind each of the solver's */
    gs_grid_lines lines[3]; /* one cell beyond `dimensions` */
    gs_wall walls[3][2];
    gs_index tiles; /* along each axis */
    int tile_count;
    double finest; /* cell [m] */
} gs_grid;

gs_status gs_grid_make(const gs_problem *problem, gs_grid *grid, gs_error *error);
void gs_grid_free(gs_grid *grid);

/* Between the problem's axes and the solver's; each is its own inverse, but for what 2D drops. */
gs_vec gs_grid_to_solver(const gs_grid *grid, const gs_vec *vector);
gs_vec gs_grid_from_solver(const gs_grid *grid, const double *components);
gs_sym gs_grid_swap_tensor(const gs_grid *grid, const double *components);

gs_index gs_grid_cell_at(const gs_grid *grid, const double *position);
int gs_grid_tile_of(const gs_grid *grid, const gs_index *cell);
gs_index gs_grid_tile_place(const gs_grid *grid, int tile);

/* Nodes that a tile has along an axis: fewer than GS_TILE_SIDE at the upper wall. */
int gs_grid_tile_nodes(const gs_grid *grid, const gs_index *place, int axis);

typedef struct {
    int tile;
    gs_index offset; /* -1, 0 or 1 */
} gs_neighbour;

/* The tile and those around it, in ascending order. Returns their number. */
int gs_grid_neighbours(const gs_grid *grid, int tile, gs_neighbour neighbours[GS_MAX_NEIGHBOURS]);

/* Where a node must be for the splines to reproduce a linear field (its Greville abscissa). */
double gs_grid_node_position(const gs_grid *grid, int axis, int node);

static inline double gs_wall_position(const gs_grid *grid, int axis, gs_side side)
{
    return grid->lines[axis].at[side == GS_LOWER ? 0 : grid->lines[axis].cells];
}

/* Whether a wall lets a phase through. */
static inline bool gs_wall_is_open(gs_wall wall, gs_phase phase)
{
    return wall == GS_WALL_OPEN || wall == GS_WALL_ABSORBING ||
           (wall == GS_WALL_DRAINED && phase == GS_PHASE_WATER);
}

void gs_grid_describe_cells(const gs_grid *grid, const gs_index *place, gs_cell_table *table);

/* Give a point its cell and its first node, within that cell's tile. */
void gs_grid_attach(const gs_grid *grid, const gs_index *cell, gs_packet *packet, int slot);

#endif
