#include "tiles.h"

#include "material/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

void *gs_allocate_aligned(size_t bytes)
{
    const size_t padded = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    void *memory = aligned_alloc(ALIGNMENT, padded);
    return memory != NULL ? memset(memory, 0, padded) : NULL;
}

gs_status gs_out_of_memory(gs_error *error)
{
    return gs_fail(error, GS_FAILED, "out of memory: use fewer points, or more ranks");
}

gs_tile *gs_tile_obtain(gs_solver *solver, int index)
{
    if (solver->directory[index] != NULL) {
        return solver->directory[index];
    }
    gs_tile *tile = gs_allocate_aligned(sizeof *tile);
    if (tile == NULL) {
        return NULL;
    }
    *tile = (gs_tile){.index = index,
                      .place = gs_grid_tile_place(&solver->grid, index),
                      .asleep = true,
                      .buffers = calloc((size_t)gs_buffer_slots(solver), sizeof(double *))};
    gs_grid_describe_cells(&solver->grid, &tile->place, &tile->cells);
    if (solver->has_solid) {
        tile->pushes = calloc((size_t)solver->problem->body_count, sizeof *tile->pushes);
    }
    int64_t *listed = gs_mail_extend(&solver->held, sizeof *listed);
    if (listed != NULL) {
        *listed = index;
        solver->held_in_order = false;
    }
    solver->directory[index] = tile;
    if (listed == NULL || tile->buffers == NULL || (solver->has_solid && tile->pushes == NULL)) {
        gs_tile_discard(solver, index);
    }
    return solver->directory[index];
}

static void free_packet(gs_packet *packet)
{
    free(packet->contact);
    free(packet);
}

void gs_tile_discard(gs_solver *solver, int index)
{
    gs_tile *tile = solver->directory[index];
    if (tile == NULL) {
        return;
    }
    for (int g = 0; g < tile->group_count; g++) {
        for (int p = 0; p < gs_packet_count(&tile->groups[g]); p++) {
            free_packet(tile->groups[g].packets[p]);
        }
        free((void *)tile->groups[g].packets);
    }
    for (int slot = 0; tile->buffers != NULL && slot < gs_buffer_slots(solver); slot++) {
        free(tile->buffers[slot]);
    }
    free((void *)tile->buffers);
    free(tile->groups);
    free(tile->pushes);
    free(tile);
    solver->directory[index] = NULL;
}

double *gs_tile_obtain_buffer(const gs_solver *solver, gs_tile *tile, int slot)
{
    if (tile->buffers[slot] == NULL) {
        const int doubles = gs_buffer_planes(solver, slot) * gs_buffer_width(solver, slot) *
                            GS_TILE_NODES(solver->grid.dimensions);
        tile->buffers[slot] = gs_allocate_aligned((size_t)doubles * sizeof(double));
    }
    return tile->buffers[slot];
}

void gs_tile_drop_buffer(gs_tile *tile, int slot)
{
    free(tile->buffers[slot]);
    tile->buffers[slot] = NULL;
}

void gs_tile_drop_idle_buffers(const gs_solver *solver, gs_tile *tile)
{
    for (int field = 0; field < GS_FIRST_SOLID_FIELD; field++) {
        if (tile->buffers[field] == NULL) {
            gs_tile_drop_buffer(tile, gs_buffer_slot(solver, GS_ECHO, field));
        }
    }
    if (tile->buffers[GS_WATER_FIELD] == NULL) {
        gs_tile_drop_buffer(tile, gs_buffer_slot(solver, GS_PORE_FORCE, 0));
        if (tile->buffers[GS_SAND_FIELD] == NULL) {
            gs_tile_drop_buffer(tile, gs_buffer_slot(solver, GS_PORE_STRAIN, 0));
        }
    }
}

void gs_tile_clear_echoes(const gs_solver *solver, gs_tile *tile)
{
    for (int field = 0; tile->echoed && field < GS_FIRST_SOLID_FIELD; field++) {
        double *echo = tile->buffers[gs_buffer_slot(solver, GS_ECHO, field)];
        if (echo != NULL) {
            memset(echo, 0, sizeof *echo * GS_CHANNELS * GS_TILE_NODES(solver->grid.dimensions));
        }
    }
    tile->echoed = false;
}

bool gs_tile_has_sums(const gs_solver *solver, const gs_tile *tile)
{
    bool any = false;
    for (int field = 0; field < solver->field_count && !any; field++) {
        any = tile->buffers[field] != NULL;
    }
    return any;
}

int gs_tile_points(const gs_tile *tile)
{
    int points = 0;
    for (int g = 0; g < tile->group_count; g++) {
        points += tile->groups[g].count;
    }
    return points;
}

static bool has_field(const gs_tile *tile, int field)
{
    for (int g = 0; g < tile->group_count; g++) {
        if (tile->groups[g].field == field) {
            return true;
        }
    }
    return false;
}

static void drop_empty_groups(const gs_solver *solver, gs_tile *tile)
{
    const int before = tile->group_count;
    tile->group_count = 0;
    for (int g = 0; g < before; g++) {
        if (tile->groups[g].count > 0) {
            tile->groups[tile->group_count++] = tile->groups[g];
        } else {
            free((void *)tile->groups[g].packets);
        }
    }
    for (int field = 0; tile->group_count < before && field < solver->field_count; field++) {
        if (!has_field(tile, field)) {
            gs_tile_drop_buffer(tile, field);
        }
    }
    gs_tile_drop_idle_buffers(solver, tile);
}

static int ascending(const void *a, const void *b)
{
    const int64_t first = *(const int64_t *)a;
    const int64_t second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

gs_tile *gs_held_tile(const gs_solver *solver, size_t k)
{
    return solver->directory[((const int64_t *)solver->held.data)[k]];
}

bool gs_tiles_relist(gs_solver *solver)
{
    int64_t *held = (int64_t *)solver->held.data;
    const size_t count = gs_held_count(solver);
    if (!solver->held_in_order && count > 1) {
        qsort(held, count, sizeof *held, ascending);
    }
    solver->held_in_order = true;
    solver->own_tiles = 0;
    gs_tile **tiles = realloc((void *)solver->tiles, (count + 1) * sizeof(gs_tile *));
    if (tiles == NULL) {
        return false;
    }
    solver->tiles = tiles;
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        gs_tile *tile = gs_held_tile(solver, k);
        if (tile == NULL || (kept > 0 && held[kept - 1] == held[k])) {
            continue;
        }
        if (!tile->ghost) {
            drop_empty_groups(solver, tile);
            if (tile->group_count == 0) {
                gs_tile_discard(solver, tile->index);
                continue;
            }
            tiles[solver->own_tiles++] = tile;
        }
        held[kept++] = held[k];
    }
    solver->held.size = kept * sizeof *held;
    return true;
}

void gs_tile_drop_contact(const gs_solver *solver, gs_tile *tile)
{
    for (int field = 0; tile->touched && field < solver->field_count; field++) {
        gs_tile_drop_buffer(tile, gs_buffer_slot(solver, GS_CONTACT_FORCE, field));
    }
    tile->touched = false;
}

static bool obtain_buffers_for(const gs_solver *solver, gs_tile *tile, int field)
{
    const int force = gs_buffer_slot(solver, GS_PORE_FORCE, 0);
    const int strain = gs_buffer_slot(solver, GS_PORE_STRAIN, 0);
    if (solver->fields[field].planes == 0) {
        return true;
    }
    return gs_tile_obtain_buffer(solver, tile, field) != NULL &&
           (!solver->sharpens || field >= GS_FIRST_SOLID_FIELD ||
            gs_tile_obtain_buffer(solver, tile, gs_buffer_slot(solver, GS_ECHO, field)) != NULL) &&
           (field != GS_WATER_FIELD || gs_tile_obtain_buffer(solver, tile, force) != NULL) &&
           (!solver->wet || field >= GS_FIRST_SOLID_FIELD ||
            gs_tile_obtain_buffer(solver, tile, strain) != NULL);
}

static gs_group *obtain_group(const gs_solver *solver, gs_tile *tile, int body, gs_phase phase)
{
    int at = 0;
    for (; at < tile->group_count; at++) {
        gs_group *group = &tile->groups[at];
        if (group->body == body && group->phase == phase) {
            return group;
        }
        if (group->body > body || (group->body == body && group->phase > phase)) {
            break;
        }
    }
    const int field = phase == GS_PHASE_WATER ? GS_WATER_FIELD : solver->field_of_body[body];
    if (!obtain_buffers_for(solver, tile, field)) {
        return NULL;
    }
    gs_group *groups = realloc(tile->groups, ((size_t)tile->group_count + 1) * sizeof *groups);
    if (groups == NULL) {
        return NULL;
    }
    memmove(groups + at + 1, groups + at, (size_t)(tile->group_count - at) * sizeof *groups);
    groups[at] = (gs_group){
        .body = body,
        .phase = phase,
        .field = field,
        .columns = gs_columns_of(solver->grid.dimensions, &solver->problem->bodies[body], phase)};
    tile->groups = groups;
    tile->group_count++;
    return &groups[at];
}

static bool make_room(int dimensions, gs_group *group)
{
    if (group->count % GS_PACKET_POINTS != 0) {
        return true;
    }
    const int used = gs_packet_count(group);
    if (used == group->packet_capacity) {
        const int capacity = 2 * used + 4;
        gs_packet **packets =
            realloc((void *)group->packets, (size_t)capacity * sizeof(gs_packet *));
        if (packets == NULL) {
            return false;
        }
        group->packets = packets;
        group->packet_capacity = capacity;
    }
    group->packets[used] = gs_allocate_aligned(gs_packet_bytes(dimensions, group->columns));
    if (group->packets[used] == NULL) {
        return false;
    }
    group->packets[used]->dimensions = dimensions;
    return true;
}

bool gs_packet_obtain_contact(gs_packet *packet)
{
    if (packet->contact == NULL) {
        packet->contact = gs_allocate_aligned(GS_CONTACT_COLUMNS * sizeof *packet->contact);
    }
    return packet->contact != NULL;
}

static inline __attribute__((always_inline)) double read_column(const gs_packet *packet, int column,
                                                                int slot)
{
    if (!gs_is_of_contact(column)) {
        return GS_COLUMN_OF(packet, column)[slot];
    }
    return packet->contact != NULL ? GS_CONTACT_OF(packet, column)[slot] : 0.0;
}

/* False if memory ran out. */
static inline __attribute__((always_inline)) bool write_column(gs_packet *packet, int column,
                                                               int slot, double value)
{
    if (!gs_is_of_contact(column)) {
        GS_COLUMN_OF(packet, column)[slot] = value;
    } else if (packet->contact != NULL || value != 0.0) {
        if (!gs_packet_obtain_contact(packet)) {
            return false;
        }
        GS_CONTACT_OF(packet, column)[slot] = value;
    }
    return true;
}

bool gs_points_add(gs_solver *solver, const gs_point_record *row)
{
    const gs_index cell = gs_grid_cell_at(&solver->grid, row->c + GS_POSITION);
    gs_tile *tile = gs_tile_obtain(solver, gs_grid_tile_of(&solver->grid, &cell));
    gs_group *group = tile == NULL ? NULL
                                   : obtain_group(solver, tile, (int)row->c[GS_ROW_BODY],
                                                  (gs_phase)row->c[GS_ROW_PHASE]);
    if (group == NULL || !make_room(solver->grid.dimensions, group)) {
        return false;
    }
    gs_packet *packet = group->packets[group->count / GS_PACKET_POINTS];
    const int slot = group->count++ % GS_PACKET_POINTS;
    bool whole = true;
    GS_EACH_BELOW (column, group->columns, GS_MOST_COLUMNS) {
        whole = write_column(packet, column, slot, row->c[column]) && whole;
    }
    gs_grid_attach(&solver->grid, &cell, packet, slot);
    /* Within one step, the waves of a sub-cycled solid could outrun the waking of its tiles. */
    const bool cycled = solver->subcycles && group->phase == GS_PHASE_SOLID;
    tile->asleep = tile->asleep && row->c[GS_ROW_ASLEEP] != 0.0 && !cycled;
    tile->scattered = false;
    double *rate = cycled ? &tile->rates.cycle : &tile->rates.step;
    *rate = fmax(*rate, row->c[GS_CROSSING_RATE]);
    return whole;
}

gs_point_record gs_points_row(const gs_tile *tile, const gs_group *group, int point)
{
    const gs_packet *packet = group->packets[point / GS_PACKET_POINTS];
    gs_point_record row = {{0.0}};
    GS_EACH_BELOW (column, group->columns, GS_MOST_COLUMNS) {
        const bool passing =
            group->phase == GS_PHASE_WATER &&
            (column == GS_NEXT_POROSITY || column == GS_EVENING || column == GS_THICKENING);
        row.c[column] = passing ? 0.0 : read_column(packet, column, point % GS_PACKET_POINTS);
    }
    row.c[GS_ROW_BODY] = group->body;
    row.c[GS_ROW_PHASE] = group->phase;
    row.c[GS_ROW_ASLEEP] = tile->asleep;
    return row;
}

bool gs_points_remove(gs_group *group, int point)
{
    const int last = --group->count;
    gs_packet *to = group->packets[point / GS_PACKET_POINTS];
    gs_packet *from = group->packets[last / GS_PACKET_POINTS];
    const int to_slot = point % GS_PACKET_POINTS;
    const int from_slot = last % GS_PACKET_POINTS;
    bool whole = true;
    GS_EACH_BELOW (column, group->columns, GS_MOST_COLUMNS) {
        whole = write_column(to, column, to_slot, read_column(from, column, from_slot)) && whole;
    }
    for (int a = 0; a < 3; a++) {
        to->cell[a][to_slot] = from->cell[a][from_slot];
    }
    to->node[to_slot] = from->node[from_slot];
    from->node[from_slot] = 0;
    if (from_slot == 0) {
        free_packet(from);
    }
    return whole;
}

bool gs_position_is_on_grid(const gs_grid *grid, const double *position)
{
    bool inside = true;
    for (int a = 0; a < grid->dimensions; a++) {
        const gs_grid_lines *lines = &grid->lines[a];
        inside = inside && position[a] > lines->at[0] && position[a] < lines->at[lines->cells];
    }
    return inside;
}

void gs_tile_note_fault(gs_tile *tile, gs_fault_kind kind, const gs_group *group,
                        const gs_packet *packet, int slot)
{
    if (tile->fault.kind != GS_NO_FAULT) {
        return;
    }
    tile->fault = (gs_solver_fault){.kind = kind, .body = group->body};
    for (int a = 0; a < 3; a++) {
        /* The position itself may be what went wrong. */
        const double *cell = gs_cell_row(&tile->cells, a, packet->cell[a][slot]);
        tile->fault.position.c[a] = 0.5 * (cell[GS_CELL_LOWER] + cell[GS_CELL_UPPER]);
    }
}

void gs_points_relocate(const gs_solver *solver, gs_tile *tile, const gs_group *group,
                        gs_packet *packet, int slot)
{
    const gs_grid *grid = &solver->grid;
    const bool driven = solver->problem->bodies[group->body].kind == GS_BODY_DRIVEN;
    const double margin = 1e-6 * grid->finest;
    double position[3] = {0.0};
    for (int a = 0; a < grid->dimensions; a++) {
        double x = GS_COLUMN_OF(packet, GS_POSITION + a)[slot];
        if (!isfinite(x)) {
            gs_tile_note_fault(tile, GS_FAULT_NOT_FINITE, group, packet, slot);
            return;
        }
        if (!driven && !gs_wall_is_open(grid->walls[a][GS_LOWER], group->phase)) {
            x = fmax(x, grid->lines[a].at[0] + margin);
        }
        if (!driven && !gs_wall_is_open(grid->walls[a][GS_UPPER], group->phase)) {
            x = fmin(x, grid->lines[a].at[grid->lines[a].cells] - margin);
        }
        GS_COLUMN_OF(packet, GS_POSITION + a)[slot] = position[a] = x;
    }
    const gs_index cell = gs_grid_cell_at(grid, position);
    if (gs_position_is_on_grid(grid, position) && gs_grid_tile_of(grid, &cell) == tile->index) {
        gs_grid_attach(grid, &cell, packet, slot);
    } else {
        packet->node[slot] = GS_LEAVING;
        tile->leaving++;
    }
}
