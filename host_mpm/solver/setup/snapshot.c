/* Handing points out and taking them back: visits, gauges, and the state of a checkpoint. */
#include "material/error.h"
#include "setup.h"
#include "solver/parallel/exchange.h"
#include "solver/tiles.h"
#include "stored.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK_ROWS = 4096 };

/* Where a rank has got to in its points. */
typedef struct {
    int tile, group, point;
} cursor;

/* Returns whether any points are left. */
static bool post_chunk(const gs_solver *solver, cursor *at, gs_mail *mail)
{
    int room = CHUNK_ROWS / gs_rank_count() + 64;
    for (; at->tile < solver->own_tiles; at->tile++, at->group = 0) {
        const gs_tile *tile = solver->tiles[at->tile];
        for (; at->group < tile->group_count; at->group++, at->point = 0) {
            for (; at->point < tile->groups[at->group].count; at->point++) {
                gs_point_record *row = room-- > 0 ? gs_mail_extend(mail, sizeof *row) : NULL;
                if (row == NULL) {
                    return true;
                }
                *row = gs_points_row(tile, &tile->groups[at->group], at->point);
            }
        }
    }
    return false;
}

/* The points of each tile arrive in their order, which is all that a restart needs. */
static gs_status stream_rows(const gs_solver *solver, gs_row_writer *writer, void *context,
                             gs_error *error)
{
    gs_mail inbox = {0};
    cursor at = {0};
    gs_status status = GS_OK;
    for (bool done = false; !done && status == GS_OK;) {
        done = gs_all_ranks(!post_chunk(solver, &at, &solver->outbox[0]));
        if (!gs_ranks_exchange(solver->outbox, &inbox)) {
            status = gs_out_of_memory(error);
        } else if (inbox.size > 0) {
            status = writer((const double *)inbox.data, inbox.size / sizeof(gs_point_record),
                            context, error);
        }
        status = gs_ranks_agree(status, error);
    }
    gs_mail_free(&inbox);
    return status;
}

/* By a table of the cold curve, which is good to 0.01 K and far cheaper than integrating it. */
static double water_temperature(const gs_solver *solver, const gs_water_state *state)
{
    const gs_water *water = &solver->problem->water;
    const double at = state->density / water->density * GS_COLD_STEPS;
    if (water->thermal == GS_ISOTHERMAL || !(at >= 1.0 && at < GS_COLD_TABLE - 1)) {
        return gs_water_temperature(water, state);
    }
    const double *cold = &solver->cold_water[(int)at];
    const double energy = state->energy - cold[0] - (at - floor(at)) * (cold[1] - cold[0]);
    return water->reference_temperature + energy / water->heat_capacity;
}

static gs_point view_of(const gs_solver *solver, const gs_point_record *row)
{
    const double *c = row->c;
    gs_point point = {.id = (long long)c[GS_ID],
                      .body = (int)c[GS_ROW_BODY],
                      .phase = (gs_phase)c[GS_ROW_PHASE],
                      .position = gs_grid_from_solver(&solver->grid, c + GS_POSITION),
                      .velocity = gs_grid_from_solver(&solver->grid, c + GS_VELOCITY),
                      .mass = c[GS_MASS],
                      .volume = c[GS_MASS] / c[GS_DENSITY],
                      .density = c[GS_DENSITY],
                      .stress = gs_grid_swap_tensor(&solver->grid, c + GS_STRESS)};
    if (point.phase == GS_PHASE_SOLID) {
        point.temperature = c[GS_SOLID_TEMPERATURE];
        point.plastic_strain = c[GS_PLASTIC_STRAIN];
        return point;
    }
    point.pore_pressure = c[GS_PORE_PRESSURE];
    point.porosity = c[GS_POROSITY];
    if (point.phase == GS_PHASE_SAND) {
        point.temperature = c[GS_SAND_TEMPERATURE];
        point.breakage = c[GS_BREAKAGE];
    } else {
        const double p = point.pore_pressure;
        point.stress = (gs_sym){{-p, -p, -p}};
        point.volume /= point.porosity;
        point.temperature = water_temperature(
            solver, &(gs_water_state){c[c[GS_GAS] > 0.0 ? (int)GS_OWN_DENSITY : (int)GS_DENSITY],
                                      c[GS_ENERGY], c[GS_CAVITATED]});
    }
    return point;
}

typedef struct {
    const gs_solver *solver;
    gs_point_visitor *visitor;
    void *context;
} visit;

static gs_status show_rows(const double *rows, size_t count, void *context, gs_error *error)
{
    const visit *v = context;
    gs_point *views = malloc(count * sizeof *views);
    if (views == NULL) {
        return gs_out_of_memory(error);
    }
    for (size_t k = 0; k < count; k++) {
        views[k] = view_of(v->solver, (const gs_point_record *)rows + k);
    }
    const gs_status status = v->visitor(views, count, v->context, error);
    free(views);
    return status;
}

gs_status gs_solver_visit(const gs_solver *solver, gs_point_visitor *visitor, void *context,
                          gs_error *error)
{
    visit v = {solver, visitor, context};
    return stream_rows(solver, show_rows, &v, error);
}

/* Weighted sums for a gauge. */
typedef struct {
    double weight, velocity[3], stress[GS_SYM_COUNT];
    double water_weight, water_velocity[3], pore_pressure;
} gauge_sums;

/* Points count by their volume, and less with distance, down to nothing a cell away. */
static void read_group(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                       const gs_vec *at, const gs_vec *reach, gauge_sums *sums)
{
    for (int k = 0; k < group->count; k++) {
        const gs_packet *packet = group->packets[k / GS_PACKET_POINTS];
        double weight = 1.0;
        for (int a = 0; a < solver->grid.dimensions && weight > 0.0; a++) {
            const double distance =
                GS_COLUMN_OF(packet, GS_POSITION + a)[k % GS_PACKET_POINTS] - at->c[a];
            weight *= 1.0 - fabs(distance) / reach->c[a];
        }
        if (!(weight > 0.0)) {
            continue;
        }
        const gs_point_record row = gs_points_row(tile, group, k);
        const gs_point point = view_of(solver, &row);
        const bool water = point.phase == GS_PHASE_WATER;
        weight *= point.volume;
        *(water ? &sums->water_weight : &sums->weight) += weight;
        sums->pore_pressure += water ? weight * point.pore_pressure : 0.0;
        for (int a = 0; a < 3; a++) {
            (water ? sums->water_velocity : sums->velocity)[a] += weight * point.velocity.c[a];
        }
        for (int c = 0; c < GS_SYM_COUNT && !water; c++) {
            sums->stress[c] += weight * point.stress.c[c];
        }
    }
}

gs_gauge_reading gs_solver_gauge(const gs_solver *solver, const gs_vec *position)
{
    const gs_grid *grid = &solver->grid;
    const gs_vec at = gs_grid_to_solver(grid, position);
    const gs_index cell = gs_grid_cell_at(grid, at.c);
    gs_vec reach = {{0.0}};
    for (int a = 0; a < grid->dimensions; a++) {
        reach.c[a] = gs_lines_width(&grid->lines[a], cell.c[a]);
    }
    gs_neighbour neighbours[GS_MAX_NEIGHBOURS];
    const int count = gs_grid_neighbours(grid, gs_grid_tile_of(grid, &cell), neighbours);
    gauge_sums sums = {0};
    for (int k = 0; k < count; k++) {
        const gs_tile *tile = solver->directory[neighbours[k].tile];
        for (int g = 0; tile != NULL && g < tile->group_count; g++) {
            read_group(solver, tile, &tile->groups[g], &at, &reach, &sums);
        }
    }
    gs_ranks_reduce(GS_RANKS_SUM, (double *)&sums, sizeof sums / sizeof(double));

    const double per_weight = sums.weight > 0.0 ? 1.0 / sums.weight : 0.0;
    const double per_water = sums.water_weight > 0.0 ? 1.0 / sums.water_weight : 0.0;
    gs_gauge_reading reading = {.pore_pressure = sums.pore_pressure * per_water};
    for (int c = 0; c < GS_SYM_COUNT; c++) {
        reading.stress.c[c] = sums.stress[c] * per_weight;
    }
    for (int a = 0; a < 3; a++) {
        reading.velocity.c[a] = sums.velocity[a] * per_weight;
        reading.water_velocity.c[a] = sums.water_velocity[a] * per_water;
    }
    return reading;
}

/* The scalars are a gs_history, then a gs_body_state for each body. */
gs_status gs_solver_save(const gs_solver *solver, double *scalars, gs_row_writer *writer,
                         void *context, gs_error *error)
{
    if (scalars != NULL) {
        memcpy(scalars, &solver->history, sizeof solver->history);
        memcpy((char *)scalars + sizeof solver->history, solver->bodies,
               (size_t)solver->problem->body_count * sizeof *solver->bodies);
    }
    return stream_rows(solver, writer, context, error);
}

static bool is_sound(const gs_solver *solver, const gs_point_record *row)
{
    const double body = row->c[GS_ROW_BODY];
    if (!(body >= 0.0 && body < solver->problem->body_count) ||
        !gs_position_is_on_grid(&solver->grid, row->c + GS_POSITION)) {
        return false;
    }
    const gs_phase own = solver->fields[solver->field_of_body[(int)body]].phase;
    return row->c[GS_ROW_PHASE] == (double)own ||
           (row->c[GS_ROW_PHASE] == (double)GS_PHASE_WATER && own == GS_PHASE_SAND && solver->wet);
}

/* A stored state, on the root. */
typedef struct {
    gs_translation translation;
    gs_row_reader *reader;
    void *context;
} source;

static gs_status post_stored_rows(gs_solver *solver, const source *from, size_t count,
                                  gs_error *error)
{
    const size_t width = (size_t)from->translation.width[0];
    double *rows = malloc(count * width * sizeof *rows);
    if (rows == NULL) {
        return gs_out_of_memory(error);
    }
    gs_status status = from->reader(rows, count, from->context, error);
    for (const double *row = rows; row < rows + count * width && status == GS_OK; row += width) {
        const double phase = row[from->translation.phase_column];
        gs_point_record record = {.c[GS_ROW_BODY] = -1.0};
        if (phase >= 0.0 && phase <= (double)GS_PHASE_SOLID) {
            gs_translate(&from->translation, (int)phase, row, record.c);
        }
        if (is_sound(solver, &record)) {
            gs_post_row(solver, &record);
        } else {
            status = gs_fail(error, GS_BAD_INPUT, "a stored point does not belong to this problem");
        }
    }
    free(rows);
    return status;
}

static gs_status read_scalars(gs_solver *solver, const char *layout, const double *scalars,
                              gs_translation *translation, gs_error *error)
{
    if (!gs_read_layout(layout, translation)) {
        return gs_fail(error, GS_BAD_INPUT, "the stored state has a layout that is not known");
    }
    gs_translate(translation, GS_STORED_RUN, scalars, (double *)&solver->history);
    scalars += translation->width[GS_STORED_RUN];
    for (int b = 0; b < solver->problem->body_count; b++) {
        gs_translate(translation, GS_STORED_BODY, scalars, (double *)&solver->bodies[b]);
        scalars += translation->width[GS_STORED_BODY];
    }
    return GS_OK;
}

static gs_status load(gs_solver *solver, const source *from, gs_error *error)
{
    const size_t body_bytes = (size_t)solver->problem->body_count * sizeof *solver->bodies;
    gs_ranks_broadcast(&solver->history, sizeof solver->history);
    gs_ranks_broadcast(solver->bodies, body_bytes);
    if (!(solver->history.points >= 0.0 && solver->history.points < 1e15)) {
        return gs_fail(error, GS_BAD_INPUT, "the stored number of points is not valid");
    }
    gs_status status = GS_OK;
    for (size_t left = (size_t)solver->history.points; left > 0 && status == GS_OK;) {
        const size_t count = left < CHUNK_ROWS ? left : CHUNK_ROWS;
        left -= count;
        status = gs_ranks_agree(
            gs_rank() == 0 ? post_stored_rows(solver, from, count, error) : GS_OK, error);
        if (status == GS_OK && !gs_deliver_rows(solver, GS_AS_POSTED)) {
            status = gs_out_of_memory(error);
        }
    }
    return status;
}

gs_status gs_solver_restore(const gs_problem *problem, const char *layout, const double *scalars,
                            gs_row_reader *reader, void *context, gs_solver **solver,
                            gs_error *error)
{
    gs_status status = gs_solver_make_empty(problem, solver, error);
    source from = {.reader = reader, .context = context};
    if (status == GS_OK) {
        status = gs_ranks_agree(
            gs_rank() == 0 ? read_scalars(*solver, layout, scalars, &from.translation, error)
                           : GS_OK,
            error);
    }
    if (status == GS_OK) {
        status = load(*solver, &from, error);
    }
    if (status != GS_OK) {
        gs_solver_destroy(*solver);
        *solver = NULL;
    }
    return status;
}
