#include "pose.h"

#include "each_point.h"
#include "surface.h"

/* Sums over the points, each weighted by its mass. r is a point's place from the centre of mass, R
 * its place at time zero from where that centre is now, and u its velocity. All is in x, y, z. */
typedef struct {
    gs_vec origin;                /* R */
    gs_mat mapping, moving, size; /* r R^T, r u^T, r r^T */
} moments;

/* The greatest distances ahead of the centre, behind it and from the axis. */
typedef struct {
    double ahead, behind, aside;
} reach;

typedef struct {
    int body;
    bool mirrored[GS_AXES];
    gs_vec centre[2], axis[2]; /* by NOW and AT_START */
    moments sums;
    reach reaches[2];
} pose;

enum { NOW, AT_START };

static gs_vec vector_at(const gs_solver *solver, const gs_packet *packet, int slot, int column)
{
    gs_vec vector = {{0.0}};
    for (int a = 0; a < solver->grid.dimensions; a++) {
        vector.c[solver->grid.axis[a]] = GS_COLUMN_OF(packet, column + a)[slot];
    }
    return vector;
}

static void add_moments(const gs_solver *solver, const gs_packet *packet, int slot, pose *state)
{
    const double mass = GS_COLUMN_OF(packet, GS_MASS)[slot];
    const gs_vec r =
        gs_vec_add(vector_at(solver, packet, slot, GS_POSITION), -1.0, state->centre[NOW]);
    const gs_vec origin =
        gs_vec_add(vector_at(solver, packet, slot, GS_ORIGIN), -1.0, state->centre[NOW]);
    const gs_vec u = vector_at(solver, packet, slot, GS_VELOCITY);
    moments *sums = &state->sums;
    sums->origin = gs_vec_add(sums->origin, mass, origin);
    for (int i = 0; i < GS_AXES; i++) {
        for (int j = 0; j < GS_AXES; j++) {
            /* A mirror image cancels the products across its plane. */
            const double weight =
                i != j && (state->mirrored[i] || state->mirrored[j]) ? 0.0 : mass * r.c[i];
            sums->mapping.c[i][j] += weight * origin.c[j];
            sums->moving.c[i][j] += weight * u.c[j];
            sums->size.c[i][j] += weight * r.c[j];
        }
    }
}

static void add_group_moments(gs_solver *solver, const gs_group *group, void *context)
{
    if (group->body == ((const pose *)context)->body) {
        GS_EACH_POINT(group, add_moments(solver, packet, slot, context))
    }
}

static void widen_reach(pose *state, int when, gs_vec place)
{
    const gs_vec arm = gs_vec_add(place, -1.0, state->centre[when]);
    const double along = gs_vec_dot(arm, state->axis[when]);
    reach *r = &state->reaches[when];
    *r = (reach){fmax(r->ahead, along), fmax(r->behind, -along),
                 fmax(r->aside, gs_vec_norm(gs_vec_across(arm, state->axis[when])))};
}

static void add_group_reach(gs_solver *solver, const gs_group *group, void *context)
{
    if (group->body == ((const pose *)context)->body) {
        GS_EACH_POINT(group,
                      widen_reach(context, NOW, vector_at(solver, packet, slot, GS_POSITION));
                      widen_reach(context, AT_START, vector_at(solver, packet, slot, GS_ORIGIN)))
    }
}

/* The spin w with I w = L, where I = tr(S) 1 - S; the rows of I^-1 are cross products of I's. */
static gs_vec spin_from(const gs_mat *size, gs_vec momentum)
{
    gs_vec rows[GS_AXES];
    for (int i = 0; i < GS_AXES; i++) {
        rows[i] = (gs_vec){{-size->c[i][0], -size->c[i][1], -size->c[i][2]}};
        rows[i].c[i] += size->c[0][0] + size->c[1][1] + size->c[2][2];
    }
    const double determinant = gs_vec_dot(rows[0], gs_vec_cross(rows[1], rows[2]));
    gs_vec spin;
    for (int i = 0; i < GS_AXES; i++) {
        spin.c[i] =
            gs_vec_dot(gs_vec_cross(rows[(i + 1) % GS_AXES], rows[(i + 2) % GS_AXES]), momentum) /
            determinant;
    }
    return spin;
}

/* The rotation that fits the points best is the polar part of the sum of m r R^T. */
static void find_rotation(const gs_solver *solver, const pose *state, gs_body_totals *totals)
{
    moments sums = state->sums;
    /* A trace of thickness, for a body that is one layer of points, as every body is in 2D. */
    const double least = 1e-9 * totals->mass * solver->grid.finest * solver->grid.finest;
    for (int i = 0; i < GS_AXES; i++) {
        const int j = (i + 1) % GS_AXES;
        const int k = (i + 2) % GS_AXES;
        totals->angular_impulse.c[i] = sums.moving.c[j][k] - sums.moving.c[k][j];
        sums.size.c[i][i] += least;
        sums.mapping.c[i][i] += least;
    }
    totals->spin = spin_from(&sums.size, totals->angular_impulse);
    if (solver->grid.dimensions == 2) {
        sums.mapping.c[GS_Y][GS_Y] = sums.size.c[GS_X][GS_X];
    }
    /* The decomposition is made for stretches near 1. */
    const double scale = sums.size.c[0][0] + sums.size.c[1][1] + sums.size.c[2][2];
    for (int k = 0; k < 9; k++) {
        sums.mapping.c[k / 3][k % 3] /= scale;
    }
    gs_sym stretch;
    gs_mat rotation;
    const bool found = gs_polar_decompose(&sums.mapping, &stretch, &rotation) == GS_OK;
    for (int k = 0; k < 9; k++) {
        totals->turned.c[k / 3][k % 3] = found ? rotation.c[k / 3][k % 3] - (k % 4 == 0) : NAN;
    }
}

static double span_of(const pose *state, int when)
{
    const reach *r = &state->reaches[when];
    bool across_plane = false;
    for (int a = 0; a < GS_AXES; a++) {
        across_plane = across_plane || (state->mirrored[a] && fabs(state->axis[when].c[a]) > 0.5);
    }
    return across_plane ? 2.0 * fmax(r->ahead, r->behind) : r->ahead + r->behind;
}

/* The shape's own size, plus what the points have gained since time zero. */
static void find_size(const gs_solver *solver, const pose *state, gs_body_totals *totals)
{
    const gs_shape *shape = &solver->problem->bodies[state->body].shape;
    totals->length = shape->length;
    totals->width = shape->diameter;
    if (shape->type == GS_SHAPE_BOX) {
        gs_vec sides = gs_vec_add(shape->box.upper, -1.0, shape->box.lower);
        for (int a = 0; a < GS_AXES; a++) {
            sides.c[a] *= state->mirrored[a] ? 2.0 : 1.0;
        }
        totals->length = sides.c[GS_Z];
        totals->width = hypot(sides.c[GS_X], solver->grid.dimensions == 3 ? sides.c[GS_Y] : 0.0);
    }
    totals->length += span_of(state, NOW) - span_of(state, AT_START);
    totals->width += 2.0 * (state->reaches[NOW].aside - state->reaches[AT_START].aside);
}

void gs_measure_pose(gs_solver *solver, int body, gs_body_totals *totals)
{
    const gs_grid *grid = &solver->grid;
    pose state = {.body = body, .centre = {totals->centre, totals->centre}};
    for (int a = 0; a < grid->dimensions; a++) {
        state.mirrored[grid->axis[a]] = gs_is_held_by_symmetry(solver, body, a);
    }
    gs_visit_groups(solver, add_group_moments, &state);
    gs_ranks_reduce(GS_RANKS_SUM, (double *)&state.sums, sizeof state.sums / sizeof(double));
    find_rotation(solver, &state, totals);

    for (int a = 0; a < GS_AXES; a++) {
        state.centre[AT_START].c[a] +=
            state.mirrored[a] ? 0.0 : state.sums.origin.c[a] / totals->mass;
    }
    const gs_vec axis = gs_shape_axis(&solver->problem->bodies[body].shape);
    state.axis[AT_START] = axis;
    state.axis[NOW] = gs_vec_add(axis, 1.0, gs_mat_times(&totals->turned, axis));
    gs_visit_groups(solver, add_group_reach, &state);
    gs_ranks_reduce(GS_RANKS_MAX, (double *)state.reaches, 2 * (sizeof(reach) / sizeof(double)));
    find_size(solver, &state, totals);

    const double known = span_of(&state, AT_START) + state.reaches[AT_START].aside;
    if (known < 1e-6 * grid->finest || isnan(totals->turned.c[0][0])) {
        totals->length = totals->width = NAN;
        totals->turned = (gs_mat){{{NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}}};
    }
}
