#include "snapshot.h"

#include "app/console.h"
#include "app/measures.h"
#include "crater.h"
#include "frame.h"

typedef struct {
    gs_frame *frame; /* NULL if the deck wants none */
    gs_cuts cuts;
    gs_vec projectile;    /* NaN if there is none */
    double ejecta_height; /* NaN without sand [m] */
    double sand, ejecta;  /* on the grid [kg] */
} snapshot;

static gs_status begin(snapshot *s, const gs_results *results, gs_error *error)
{
    const gs_problem *problem = &results->deck->problem;
    const gs_log *history = &results->logs[GS_HISTORY];
    s->projectile =
        (gs_vec){{gs_log_last(history, "position_x"), gs_log_last(history, "position_y"),
                  gs_log_last(history, "position_z")}};
    s->ejecta_height = gs_sand_surface(problem) + problem->grid.cell_size;

    gs_vec through = s->projectile;
    if (!isnan(s->ejecta_height)) {
        through.c[GS_Z] = gs_crater_mouth(problem);
    }
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (isnan(through.c[axis])) {
            through.c[axis] = 0.0;
        }
    }
    const gs_status status = gs_cuts_begin(&s->cuts, problem, &through, error);
    if (status != GS_OK || !results->deck->output.frames) {
        return status;
    }
    s->frame = gs_frame_begin(results, results->logs[GS_CRATER].rows);
    return s->frame ? GS_OK : gs_fail(error, GS_FAILED, "out of memory for a frame");
}

static gs_status visit(const gs_point *points, size_t count, void *context, gs_error *error)
{
    snapshot *s = context;
    for (size_t i = 0; i < count; i++) {
        if (points[i].phase == GS_PHASE_SAND) {
            s->sand += points[i].mass;
            s->ejecta += points[i].position.c[GS_Z] > s->ejecta_height ? points[i].mass : 0.0;
        }
    }
    gs_cuts_add(&s->cuts, points, count);
    return s->frame ? gs_frame_add(s->frame, points, count, error) : GS_OK;
}

static void put_row(gs_results *results, const snapshot *s)
{
    gs_log *log = &results->logs[GS_CRATER];
    const double copies = gs_deck_copies(results->deck);
    /* The order of the sum changes as the points move, hence the threshold. */
    const double missing = gs_log_first(log, "sand_mass") - copies * s->sand;
    const double left = missing > 1e-10 * copies * s->sand ? missing : 0.0;
    const size_t frame = log->rows;
    gs_log_put(log, "time", results->progress.time);
    gs_log_put(log, "frame", (double)frame);
    gs_log_put(log, "points", (double)results->progress.points);
    if (!isnan(s->ejecta_height) && gs_deck_projectile(results->deck)) {
        const gs_crater crater = gs_crater_measure(results->deck, &s->cuts, &s->projectile);
        gs_log_put(log, "crater_radius", crater.radius);
        gs_log_put(log, "crater_depth", crater.depth);
        gs_log_put(log, "ejected_mass", copies * s->ejecta + left);
        gs_log_put(log, "sand_mass", copies * s->sand);
    }
    gs_log_end_row(log);
}

static gs_status end(snapshot *s, gs_results *results, gs_status status, gs_error *error)
{
    if (s->frame) {
        status = gs_frame_end(s->frame, status, error);
    }
    if (status == GS_OK) {
        const size_t number = results->logs[GS_CRATER].rows;
        gs_cuts_end(&s->cuts);
        status = gs_cuts_save(
            &s->cuts, gs_numbered_path(results->folder.text, GS_CUT_FILE, number).text, error);
    }
    if (status == GS_OK) {
        put_row(results, s);
    }
    gs_cuts_free(&s->cuts);
    return status;
}

gs_status gs_snapshot_take(gs_results *results, const gs_solver *solver, gs_error *error)
{
    results->progress = gs_solver_progress(solver);
    snapshot s = {0};
    gs_status status = gs_ranks_agree(gs_is_root() ? begin(&s, results, error) : GS_OK, error);
    if (status == GS_OK) {
        status = gs_solver_visit(solver, visit, &s, error);
    }
    return gs_ranks_agree(gs_is_root() ? end(&s, results, status, error) : status, error);
}
