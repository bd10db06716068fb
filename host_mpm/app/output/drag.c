#include "drag.h"

#include "app/measures.h"
#include "model/inertia.h"
#include "model/vec.h"

enum { LEAST_ROWS = 4 };
/* Two terms cannot be told apart over a narrower range of speed. */
static const double LEAST_SPEED_RATIO = 1.1;
/* Below this share of the top speed the body is coming to rest, and friction sticks. */
static const double RESTING_SHARE = 0.02;

/* Seen along its axis, and with its mirror images, as the force is. [m2] */
static double frontal_area(const gs_deck *deck)
{
    const gs_geometry geometry = deck->problem.geometry;
    const gs_shape *shape = &gs_deck_projectile(deck)->shape;
    if (shape->type == GS_SHAPE_BOX) {
        return gs_deck_copies(deck) * gs_shape_volume(shape, geometry) /
               gs_box_side(&shape->box, GS_Z);
    }
    const double whole =
        shape->diameter * (geometry == GS_PLANAR ? 1.0 : 0.25 * M_PI * shape->diameter);
    return gs_deck_copies(deck) * gs_modelled_share(&deck->problem, shape) * whole;
}

gs_drag gs_drag_at(const gs_results *results, size_t row)
{
    const gs_log *log = &results->logs[GS_BODIES];
    const double *times = gs_log_column(log, "time");
    const gs_vec twice = gs_vec_add(gs_projectile_vector(results, "velocity", row), 1.0,
                                    gs_projectile_vector(results, "velocity", row - 1));
    const gs_vec backwards = gs_vec_scale(-1.0 / gs_vec_norm(twice), twice);
    const gs_vec force = gs_projectile_vector(results, "force", row);
    return (gs_drag){
        .time = times ? 0.5 * (times[row * log->columns] + times[(row - 1) * log->columns]) : NAN,
        .speed = 0.5 * gs_vec_norm(twice),
        .deceleration = gs_vec_dot(gs_projectile_vector(results, "acceleration", row), backwards),
        .force = gs_vec_norm(force),
        .stress = gs_vec_dot(force, backwards) / frontal_area(results->deck)};
}

/* From the tip back to the greatest diameter, but at least half of that: a flat face too must get
 * past its first shock. */
static double nose_length(const gs_shape *shape)
{
    double nose = shape->nose_length;
    if (shape->outline) {
        double shoulder = -HUGE_VAL;
        for (size_t k = 0; k < shape->outline->edge_count; k++) {
            const gs_vertex *v = &shape->outline->vertices[k];
            shoulder = v->radius > 0.49 * shape->diameter ? fmax(shoulder, v->along) : shoulder;
        }
        nose = 0.5 * shape->length - shoulder;
    }
    return fmax(nose, 0.5 * shape->diameter);
}

/* The sand, or else the water, that lay at time zero this far behind the projectile's tip. */
static const gs_body *target_at(const gs_results *results, size_t row, double behind)
{
    const gs_deck *deck = results->deck;
    const gs_log *history = &results->logs[GS_HISTORY];
    const double *nose_depth = gs_log_column(history, "nose_depth");
    if (!nose_depth || row >= history->rows) {
        return NULL;
    }
    gs_vec place = gs_projectile_vector(results, "position", row);
    place.c[GS_Z] = deck->surface - nose_depth[row * history->columns] +
                    behind * fabs(gs_shape_axis(&gs_deck_projectile(deck)->shape).c[GS_Z]);
    const gs_body *found = NULL;
    for (const gs_body *body = deck->problem.bodies;
         body < deck->problem.bodies + deck->problem.body_count; body++) {
        const bool wins = body->kind == GS_BODY_SAND ||
                          (body->kind == GS_BODY_WATER && (!found || found->kind == GS_BODY_WATER));
        found =
            wins && !isnan(place.c[GS_Z]) && gs_shape_contains(&body->shape, &place) ? body : found;
    }
    return found;
}

gs_poncelet gs_fit_poncelet(const gs_results *results)
{
    const gs_poncelet none = {NULL, NAN, NAN, NAN, NAN, NAN};
    const gs_body *projectile = gs_deck_projectile(results->deck);
    const size_t rows = projectile ? results->logs[GS_BODIES].rows : 0;
    const double nose = projectile ? nose_length(&projectile->shape) : 0.0;
    const double resting = RESTING_SHARE * gs_log_max(&results->logs[GS_HISTORY], "speed");
    gs_poncelet fit = none;
    double count = 0.0, x = 0.0, y = 0.0, xx = 0.0, xy = 0.0; /* sums; x is v^2 and y the stress */
    for (size_t row = rows; row-- > 1;) {
        const gs_body *target = target_at(results, row, 0.0);
        const gs_drag drag = gs_drag_at(results, row);
        if (!target || (fit.target && target != fit.target) ||
            target != target_at(results, row - 1, nose) || !(drag.speed > resting) ||
            isnan(drag.stress)) {
            continue;
        }
        fit.target = target;
        fit.slowest = fmin(fit.slowest, drag.speed);
        fit.fastest = fmax(fit.fastest, drag.speed);
        const double squared = drag.speed * drag.speed;
        count += 1.0;
        x += squared;
        y += drag.stress;
        xx += squared * squared;
        xy += squared * drag.stress;
    }
    if (count < LEAST_ROWS || fit.fastest < LEAST_SPEED_RATIO * fit.slowest) {
        return none;
    }
    const double slope = (count * xy - x * y) / (count * xx - x * x);
    fit.density = gs_body_density(&results->deck->problem, fit.target);
    fit.coefficient = slope / fit.density;
    fit.resistance = (y - slope * x) / count;
    return fit;
}
