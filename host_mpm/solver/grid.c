#include "grid.h"

#include "material/error.h"

#include <math.h>

/* The directory of tiles is kept whole on every rank. */
static const double MAX_TILES = 2e7;

gs_status gs_grid_make(const gs_problem *problem, gs_grid *grid, gs_error *error)
{
    const bool flat = problem->geometry != GS_3D;
    *grid = (gs_grid){.dimensions = flat ? 2 : 3,
                      .axisymmetric = problem->geometry == GS_AXISYMMETRIC,
                      .axis = {GS_X, flat ? GS_Z : GS_Y, flat ? GS_Y : GS_Z},
                      .lines[2].cells = 1,
                      .tiles = {{1, 1, 1}},
                      .finest = HUGE_VAL};
    const int per_tile = GS_TILE_CELLS(grid->dimensions);
    double tiles = 1.0;
    for (int a = 0; a < grid->dimensions; a++) {
        gs_grid_lines *lines = &grid->lines[a];
        const gs_status status = gs_grid_lines_make(problem, grid->axis[a], lines, error);
        if (status != GS_OK) {
            gs_grid_free(grid);
            return status;
        }
        grid->walls[a][GS_LOWER] = problem->domain.walls[grid->axis[a]][GS_LOWER];
        grid->walls[a][GS_UPPER] = problem->domain.walls[grid->axis[a]][GS_UPPER];
        grid->tiles.c[a] = (lines->cells + per_tile - 1) / per_tile;
        tiles *= grid->tiles.c[a];
        for (int i = 0; i < lines->cells; i++) {
            grid->finest = fmin(grid->finest, gs_lines_width(lines, i));
        }
    }
    if (grid->axisymmetric) {
        grid->walls[0][GS_LOWER] = GS_WALL_SYMMETRY;
    }
    if (tiles > MAX_TILES) {
        gs_grid_free(grid);
        return gs_fail(error, GS_BAD_INPUT,
                       "the grid would have about %.2g cells, which is too many: take a larger "
                       "cell_size or a smaller fine box",
                       tiles * pow(per_tile, flat ? 2 : 3));
    }
    grid->tile_count = (int)tiles;
    return GS_OK;
}

void gs_grid_free(gs_grid *grid)
{
    for (int a = 0; a < 3; a++) {
        gs_grid_lines_free(&grid->lines[a]);
    }
}

gs_vec gs_grid_to_solver(const gs_grid *grid, const gs_vec *vector)
{
    gs_vec result = {{0.0}};
    for (int a = 0; a < grid->dimensions; a++) {
        result.c[a] = vector->c[grid->axis[a]];
    }
    return result;
}

gs_vec gs_grid_from_solver(const gs_grid *grid, const double *components)
{
    gs_vec result = {{0.0}};
    for (int a = 0; a < grid->dimensions; a++) {
        result.c[grid->axis[a]] = components[a];
    }
    return result;
}

gs_sym gs_grid_swap_tensor(const gs_grid *grid, const double *components)
{
    static const gs_component swapped[] = {GS_XX, GS_ZZ, GS_YY, GS_XZ, GS_XY, GS_YZ};
    gs_sym result;
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        result.c[k] = components[grid->dimensions == 2 ? (int)swapped[k] : k];
    }
    return result;
}

gs_index gs_grid_cell_at(const gs_grid *grid, const double *position)
{
    gs_index cell = {{0}};
    for (int a = 0; a < grid->dimensions; a++) {
        cell.c[a] = gs_grid_lines_find(&grid->lines[a], position[a]);
    }
    return cell;
}

int gs_grid_tile_of(const gs_grid *grid, const gs_index *cell)
{
    const int size = GS_TILE_CELLS(grid->dimensions);
    return cell->c[0] / size +
           grid->tiles.c[0] * (cell->c[1] / size + grid->tiles.c[1] * (cell->c[2] / size));
}

gs_index gs_grid_tile_place(const gs_grid *grid, int tile)
{
    const int row = tile / grid->tiles.c[0];
    return (gs_index){{tile % grid->tiles.c[0], row % grid->tiles.c[1], row / grid->tiles.c[1]}};
}

int gs_grid_tile_nodes(const gs_grid *grid, const gs_index *place, int axis)
{
    if (axis >= grid->dimensions) {
        return 1;
    }
    const int size = GS_TILE_CELLS(grid->dimensions);
    const int cells = grid->lines[axis].cells - place->c[axis] * size;
    return (cells < size ? cells : size) + 2;
}

int gs_grid_neighbours(const gs_grid *grid, int tile, gs_neighbour neighbours[GS_MAX_NEIGHBOURS])
{
    const gs_index place = gs_grid_tile_place(grid, tile);
    int first[3];
    int last[3];
    for (int a = 0; a < 3; a++) {
        first[a] = place.c[a] > 0 ? -1 : 0;
        last[a] = place.c[a] < grid->tiles.c[a] - 1;
    }
    int count = 0;
    for (int k = first[2]; k <= last[2]; k++) {
        for (int j = first[1]; j <= last[1]; j++) {
            for (int i = first[0]; i <= last[0]; i++) {
                neighbours[count++] = (gs_neighbour){
                    tile + i + grid->tiles.c[0] * (j + grid->tiles.c[1] * k), {{i, j, k}}};
            }
        }
    }
    return count;
}

/* Lines beyond a wall repeat it, which clamps the splines there. */
static double knot(const gs_grid_lines *lines, int i)
{
    const int at_least_first = i < 0 ? 0 : i;
    return lines->at[at_least_first > lines->cells ? lines->cells : at_least_first];
}

double gs_grid_node_position(const gs_grid *grid, int axis, int node)
{
    return 0.5 * (knot(&grid->lines[axis], node - 1) + knot(&grid->lines[axis], node));
}

static double node_size(const gs_grid *grid, int axis, int node)
{
    const gs_grid_lines *lines = &grid->lines[axis];
    const double first = knot(lines, node - 2);
    const double last = knot(lines, node + 1);
    const double centroid = 0.25 * (first + knot(lines, node - 1) + knot(lines, node) + last);
    return (last - first) / 3.0 * (axis == 0 && grid->axisymmetric ? 2.0 * M_PI * centroid : 1.0);
}

void gs_grid_describe_cells(const gs_grid *grid, const gs_index *place, gs_cell_table *table)
{
    for (int a = 0; a < grid->dimensions; a++) {
        const gs_grid_lines *lines = &grid->lines[a];
        for (int k = 0; k < gs_grid_tile_nodes(grid, place, a); k++) {
            table->per_node_size[a][k] =
                1.0 / node_size(grid, a, place->c[a] * GS_TILE_CELLS(grid->dimensions) + k);
        }
        for (int k = 0; k < gs_grid_tile_nodes(grid, place, a) - 2; k++) {
            const int i = place->c[a] * GS_TILE_CELLS(grid->dimensions) + k;
            const double lower = lines->at[i];
            const double upper = lines->at[i + 1];
            double *row = &table->c[a][(ptrdiff_t)k * GS_CELL_COLUMNS];
            row[GS_CELL_LOWER] = lower;
            row[GS_CELL_UPPER] = upper;
            row[GS_LOWER_SCALE] = 1.0 / ((upper - knot(lines, i - 1)) * (upper - lower));
            row[GS_UPPER_SCALE] = 1.0 / ((knot(lines, i + 2) - lower) * (upper - lower));
            for (int column = 0; column < GS_CELL_COLUMNS; column++) {
                table->columns[a][column][k] = row[column];
            }
        }
    }
}

void gs_grid_attach(const gs_grid *grid, const gs_index *cell, gs_packet *packet, int slot)
{
    int node = 0;
    for (int a = grid->dimensions - 1; a >= 0; a--) {
        const int within = cell->c[a] % GS_TILE_CELLS(grid->dimensions);
        packet->cell[a][slot] = (uint8_t)(within * GS_CELL_COLUMNS);
        node = node * GS_TILE_SIDE(grid->dimensions) + within;
    }
    packet->node[slot] = node;
}
