/* Surface contact on a tile: find the points that are near a solid, and scatter their forces. */
#include "motion.h"
#include "solver/bodies/touch.h"
#include "stages.h"

/* A marker reaches no further from its point than this many cells. */
static const double FURTHEST_REACH = 1.0;

enum { FORCES = GS_AXES_FROM(GS_FORCE_OF_PUSH) | GS_AXES_FROM(GS_FORCE_OF_FRICTION) };

/* A solid, against the points of one tile. */
typedef struct {
    const gs_solver *solver;
    gs_tile *tile;
    int field, body;
    const gs_box *bounds;           /* of a rigid or driven one; else NULL, and: */
    const gs_grid_node *sums, *map; /* with the volume turned into a fraction */
    gs_grid_node *reaction;         /* per mass */
    bool touched;
} meeting;

/* The field's buffer of contact forces, cleared when a step first asks for it. */
static gs_grid_node *forces_on(const meeting *m, int field)
{
    const int slot = gs_buffer_slot(m->solver, GS_CONTACT_FORCE, field);
    double *buffer = gs_tile_obtain_buffer(m->solver, m->tile, slot);
    if (buffer == NULL) {
        m->tile->fault.kind = GS_FAULT_NO_MEMORY;
    }
    m->tile->touched = true;
    return (gs_grid_node *)buffer;
}

GS_INLINE unsigned lanes_nearby(const meeting *m, gs_span span, double standoff)
{
    if (m->bounds == NULL) {
        const int middle = 1 + GS_SIDE + (GS_DIM == 3 ? GS_SIDE * GS_SIDE : 0);
        unsigned lanes = 0;
        for (int lane = 0; lane < span.count; lane++) {
            const gs_grid_node *node = &m->sums[span.packet->node[span.first + lane] + middle];
            lanes |= (unsigned)(((const double *)node)[GS_SUM_MASS] > 0.0) << lane;
        }
        return lanes;
    }
    gs_mask near = gs_first_lanes(span.count);
    GS_EACH (a, GS_DIM) {
        const gs_real x = gs_get(span, GS_POSITION + a);
        const gs_cells cells = gs_get_cells(span, a);
        const gs_real reach =
            standoff + FURTHEST_REACH * (cells.c[GS_CELL_UPPER] - cells.c[GS_CELL_LOWER]);
        near &=
            gs_above(x + reach, m->bounds->lower.c[a]) & gs_below(x - reach, m->bounds->upper.c[a]);
    }
    return gs_bits(near);
}

GS_INLINE gs_solid_sample sample_of(const gs_channels *sums, const gs_channels *map, gs_span span,
                                    int lane)
{
    const double per_mass = 1.0 / gs_lane(&sums->value[GS_SUM_MASS], lane);
    gs_solid_sample sample = {.fraction = gs_lane(&sums->value[GS_SUM_TRUE_VOLUME], lane)};
    GS_EACH (i, GS_DIM) {
        sample.origin.c[i] = GS_COLUMN_OF(span.packet, GS_POSITION + i)[span.first + lane] +
                             per_mass * gs_lane(&map->value[GS_MAP_SHIFT + i], lane);
        GS_EACH (j, GS_DIM) {
            sample.undoing.c[i][j] =
                per_mass * gs_lane(&map->value[GS_MAP_UNDOING + GS_DIM * i + j], lane);
            sample.origin.c[i] += sample.undoing.c[i][j] *
                                  GS_COLUMN_OF(span.packet, GS_POSITION + j)[span.first + lane];
        }
        sample.velocity.c[i] = per_mass * gs_lane(&sums->value[GS_SUM_MOMENTUM + i], lane);
        sample.fraction_gradient.c[i] = gs_lane(&sums->along[i][GS_SUM_TRUE_VOLUME], lane);
    }
    return sample;
}

/* Forces act at the markers, to first order: on (N + marker . grad N). */
GS_STAGE void scatter_forces(meeting *m, const gs_group *group, gs_span span,
                             const gs_shapes *shapes, gs_channels *forces, gs_real mass)
{
    gs_grid_node *to = forces_on(m, group->field);
    if (to == NULL) {
        return;
    }
    GS_EACH (a, GS_DIM) {
        const gs_real marker = gs_get(span, GS_MARKER + a);
        GS_EACH (k, 2 * GS_DIM) {
            forces->along[a][k] = marker * forces->value[k];
        }
    }
    gs_scatter(span, shapes, forces, (gs_terms){FORCES, FORCES}, to);
    if (m->bounds != NULL) {
        return;
    }
    if (!m->touched) {
        memset(m->reaction, 0, sizeof(gs_grid_node) * GS_NODES);
        m->touched = true;
    }
    const gs_real per_mass = gs_inverse_or_zero(mass);
    GS_EACH (k, 2 * GS_DIM) {
        forces->value[k] *= -per_mass;
    }
    gs_scatter(span, shapes, forces, (gs_terms){.values = FORCES}, m->reaction);
}

GS_STAGE void touch_span(meeting *m, const gs_group *group, gs_span span, unsigned lanes)
{
    const gs_solver *solver = m->solver;
    gs_shapes shapes;
    gs_channels sums;
    gs_channels map;
    gs_channels forces;
    if (!gs_packet_obtain_contact(span.packet)) {
        m->tile->fault.kind = GS_FAULT_NO_MEMORY;
        return;
    }
    gs_evaluate_shapes(solver, span, GS_WHOLE_SHAPES, &shapes);
    sums.value[GS_SUM_MASS] = gs_zero();
    if (m->bounds == NULL) {
        gs_gather(span, &shapes, m->sums,
                  (gs_terms){GS_CHANNEL(GS_SUM_MASS) | GS_AXES_FROM(GS_SUM_MOMENTUM),
                             GS_CHANNEL(GS_SUM_TRUE_VOLUME)},
                  &sums);
        gs_gather(span, &shapes, m->map, (gs_terms){.values = GS_RANGE(0, GS_MAP_CHANNELS)}, &map);
    }
    bool any = false;
    for (; lanes != 0; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const gs_toucher point = {group, span.packet, span.first + lane,
                                  gs_lane(&shapes.size, lane)};
        gs_obstacle obstacle;
        if (m->bounds != NULL) {
            obstacle = gs_rigid_obstacle(solver, m->body, &point);
        } else {
            const gs_solid_sample sample = sample_of(&sums, &map, span, lane);
            obstacle = gs_deformable_obstacle(solver, m->body, &point, &sample);
        }
        gs_touch_force force;
        if (!gs_touch(solver, &point, &obstacle, &force, m->tile->pushes)) {
            continue;
        }
        if (!any) {
            memset(forces.value, 0, sizeof forces.value);
            any = true;
        }
        GS_EACH (a, GS_DIM) {
            gs_set_lane(&forces.value[GS_FORCE_OF_PUSH + a], lane, force.pushed.c[a]);
            gs_set_lane(&forces.value[GS_FORCE_OF_FRICTION + a], lane, force.rubbed.c[a]);
        }
    }
    if (any) {
        scatter_forces(m, group, span, &shapes, &forces, sums.value[GS_SUM_MASS]);
    }
}

static void touch_points(meeting *m)
{
    const gs_tile *tile = m->tile;
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        const gs_body *body = &m->solver->problem->bodies[group->body];
        if (group->body == m->body || gs_is_rigid(body)) {
            continue;
        }
        GS_EACH_PACKET (p, group) {
            GS_EACH_SPAN (span, tile, group, p) {
                const unsigned lanes = lanes_nearby(m, span, gs_standoff(body));
                if (lanes != 0) {
                    touch_span(m, group, span, lanes);
                }
            }
        }
    }
}

static bool is_near(const gs_solver *solver, const gs_tile *tile, const gs_box *bounds)
{
    bool near = true;
    GS_EACH (a, GS_DIM) {
        const double *first = gs_cell_row(&tile->cells, a, 0);
        const double *last =
            gs_cell_row(&tile->cells, a,
                        GS_CELL_COLUMNS * (gs_grid_tile_nodes(&solver->grid, &tile->place, a) - 3));
        const double below =
            solver->standoff + FURTHEST_REACH * (first[GS_CELL_UPPER] - first[GS_CELL_LOWER]);
        const double above =
            solver->standoff + FURTHEST_REACH * (last[GS_CELL_UPPER] - last[GS_CELL_LOWER]);
        near = near && first[GS_CELL_LOWER] - below < bounds->upper.c[a] &&
               last[GS_CELL_UPPER] + above > bounds->lower.c[a];
    }
    return near;
}

/* The solid's nodes share each reaction in proportion to N m, so none is too light for its part. */
static void touch_deformable(meeting *m, const gs_workspace *work)
{
    const gs_solver *solver = m->solver;
    gs_grid_node *sums = gs_field_planes(work->sums, m->field);
    gs_grid_node *map = gs_field_planes(work->results, m->field);
    gs_overlaps overlaps;
    gs_find_overlaps(solver, m->tile, &overlaps);
    if (!gs_sum_overlaps(solver, &overlaps, m->field, 0, (double *)sums)) {
        return;
    }
    GS_EACH (plane, GS_MAP_PLANES(GS_DIM)) {
        gs_sum_overlaps(solver, &overlaps, m->field, solver->fields[m->field].planes + plane,
                        (double *)(map + (ptrdiff_t)plane * GS_NODES));
    }
    const double *per_volume = gs_invert_node_volumes(m->tile, work);
    for (int node = 0; node < GS_NODES; node++) {
        ((double *)&sums[node])[GS_SUM_TRUE_VOLUME] *= per_volume[node];
    }
    m->sums = sums;
    m->map = map;
    m->reaction = (gs_grid_node *)work->force;
    touch_points(m);
    gs_grid_node *to = m->touched ? forces_on(m, m->field) : NULL;
    for (int node = 0; to != NULL && node < GS_NODES; node++) {
        to[node] = gs_node_add_scaled(((const double *)&sums[node])[GS_SUM_MASS], m->reaction[node],
                                      to[node]);
    }
}

void gs_touch_solids(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    for (int field = GS_FIRST_SOLID_FIELD; field < solver->field_count; field++) {
        meeting m = {solver, tile, field, solver->fields[field].body, .touched = false};
        if (!gs_is_rigid(&solver->problem->bodies[m.body])) {
            touch_deformable(&m, work);
        } else if (is_near(solver, tile, &solver->surfaces[m.body].bounds)) {
            m.bounds = &solver->surfaces[m.body].bounds;
            touch_points(&m);
        }
    }
}
