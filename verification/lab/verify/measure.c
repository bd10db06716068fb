#include "measure.h"

#include "standing_wave.h"

#include <stdlib.h>

/* In the order of gs_field_value. */
static const char *const field_names[] = {"x",
                                          "y",
                                          "z",
                                          "depth",
                                          "velocity_x",
                                          "velocity_y",
                                          "velocity_z",
                                          "speed",
                                          "stress_xx",
                                          "stress_yy",
                                          "stress_zz",
                                          "stress_xy",
                                          "stress_xz",
                                          "stress_yz",
                                          "pressure",
                                          "pore_pressure",
                                          "total_stress_zz",
                                          "density",
                                          "porosity",
                                          "breakage",
                                          "temperature",
                                          NULL};

enum { FIELD_VELOCITY_Z = 6 };

const char *const *gs_field_names(void)
{
    return field_names;
}

double gs_field_value(const gs_point *point, int field)
{
    const double *x = point->position.c;
    const double *v = point->velocity.c;
    const double *s = point->stress.c;
    const double pore_share = point->phase == GS_PHASE_SAND ? point->pore_pressure : 0.0;
    const double values[GS_COUNT_OF(field_names) - 1] = {
        x[GS_X],
        x[GS_Y],
        x[GS_Z],
        -x[GS_Z],
        v[GS_X],
        v[GS_Y],
        v[GS_Z],
        sqrt(v[GS_X] * v[GS_X] + v[GS_Y] * v[GS_Y] + v[GS_Z] * v[GS_Z]),
        s[GS_XX],
        s[GS_YY],
        s[GS_ZZ],
        s[GS_XY],
        s[GS_XZ],
        s[GS_YZ],
        -(s[GS_XX] + s[GS_YY] + s[GS_ZZ]) / 3.0,
        point->pore_pressure,
        s[GS_ZZ] - pore_share,
        point->density,
        point->porosity,
        point->breakage,
        point->temperature};
    return values[field];
}

static int read_body(gs_node *node, const gs_problem *problem)
{
    const char *name = gs_get_string_or(node, "body", NULL);
    for (int k = 0; name && k < problem->body_count; k++) {
        if (gs_same_name(name, problem->bodies[k].name)) {
            return k;
        }
    }
    if (name) {
        gs_reject(node, "body", "the deck has no body '%s'", name);
    }
    return -1;
}

gs_measure gs_read_measure(gs_node *node, const gs_problem *problem)
{
    static const char *const types[] = {"mean", "largest",  "front", "plateau",
                                        "mode", "off_mode", NULL};
    static const char *const phases[] = {"sand", "water", "solid", NULL};
    static const char *const takes[] = {"value", "change", "average", "rate", NULL};
    gs_measure measure = {.name = gs_node_key(node), .heights = {-HUGE_VAL, HUGE_VAL}};
    node = gs_get_map(node, NULL);
    measure.type = (gs_measure_type)gs_get_choice(node, "type", types);
    measure.field = measure.type == GS_MEASURE_FRONT ? FIELD_VELOCITY_Z
                                                     : gs_get_choice(node, "field", field_names);
    measure.body = read_body(node, problem);
    measure.phase = gs_get_choice_or(node, "phase", phases, -1);
    (void)gs_find_vector(node, "heights", GS_DIM_LENGTH, GS_ANY, 2, measure.heights);
    measure.take = (gs_measure_take)gs_get_choice_or(node, "take", takes, GS_TAKE_VALUE);
    return measure;
}

static gs_status keep_points(const gs_point *points, size_t count, void *context, gs_error *error)
{
    gs_snapshot *snapshot = context;
    if (snapshot->count + count > snapshot->capacity) {
        const size_t capacity = 2 * (snapshot->count + count);
        gs_point *larger = realloc(snapshot->points, capacity * sizeof *larger);
        if (!larger) {
            return gs_fail(error, GS_FAILED, "out of memory");
        }
        snapshot->points = larger;
        snapshot->capacity = capacity;
    }
    for (size_t k = 0; k < count; k++) {
        if (snapshot->problem->bodies[points[k].body].kind != GS_BODY_DRIVEN) {
            snapshot->points[snapshot->count++] = points[k];
        }
    }
    return GS_OK;
}

gs_status gs_snapshot_of_solver(gs_snapshot *snapshot, const gs_solver *solver, gs_error *error)
{
    snapshot->count = 0;
    return gs_solver_visit(solver, keep_points, snapshot, error);
}

static bool counts(const gs_measure *measure, const gs_point *point)
{
    const double z = point->position.c[GS_Z];
    return (measure->body < 0 || measure->body == point->body) &&
           (measure->phase < 0 || measure->phase == (int)point->phase) &&
           z >= measure->heights[0] && z <= measure->heights[1];
}

/* Sums over the points that count, of the field f and the mass m. */
typedef struct {
    double m, m_f, m_size, m_f2; /* m_size sums m |f| */
    double largest, top;
} moments;

static moments moments_of(const gs_measure *measure, const gs_snapshot *snapshot)
{
    moments sum = {.largest = NAN, .top = NAN};
    for (size_t k = 0; k < snapshot->count; k++) {
        const gs_point *point = &snapshot->points[k];
        if (counts(measure, point)) {
            const double f = gs_field_value(point, measure->field);
            sum.m += point->mass;
            sum.m_f += point->mass * f;
            sum.m_size += point->mass * fabs(f);
            sum.m_f2 += point->mass * f * f;
            sum.largest = fmax(sum.largest, fabs(f));
            sum.top = fmax(sum.top, point->position.c[GS_Z]);
        }
    }
    return sum;
}

/* From the lowest point that moves at half the speed behind the front, to the top point. Weighting
 * each speed by itself gives that speed without knowing where the front is. */
static void find_wave(gs_measure measure, const gs_snapshot *snapshot, double *front, double *top)
{
    measure.field = FIELD_VELOCITY_Z;
    const moments sum = moments_of(&measure, snapshot);
    const double half_speed = 0.5 * sum.m_f2 / sum.m_size;
    *top = sum.top;
    *front = NAN;
    for (size_t k = 0; k < snapshot->count; k++) {
        const gs_point *point = &snapshot->points[k];
        if (counts(&measure, point) && fabs(point->velocity.c[GS_Z]) >= half_speed) {
            *front = fmin(*front, point->position.c[GS_Z]);
        }
    }
}

static double mode_share(const gs_measure *measure, const gs_snapshot *snapshot)
{
    const gs_standing_wave wave = gs_standing_wave_in(snapshot->problem, 0.0);
    double overlap = 0.0;
    double norm = 0.0;
    for (size_t k = 0; k < snapshot->count; k++) {
        const gs_point *point = &snapshot->points[k];
        if (counts(measure, point)) {
            const double shape = gs_standing_wave_shape(&wave, &point->position);
            overlap += point->mass * shape * gs_field_value(point, measure->field);
            norm += point->mass * shape * shape;
        }
    }
    const double amplitude = overlap / norm;
    if (measure->type == GS_MEASURE_MODE) {
        return amplitude;
    }
    return sqrt(fabs(moments_of(measure, snapshot).m_f2 / norm - amplitude * amplitude));
}

double gs_measure_now(const gs_measure *measure, const gs_snapshot *snapshot)
{
    if (measure->type == GS_MEASURE_MODE || measure->type == GS_MEASURE_OFF_MODE) {
        return mode_share(measure, snapshot);
    }
    gs_measure within = *measure;
    if (measure->type == GS_MEASURE_FRONT || measure->type == GS_MEASURE_PLATEAU) {
        double front = NAN;
        double top = NAN;
        find_wave(*measure, snapshot, &front, &top);
        if (measure->type == GS_MEASURE_FRONT) {
            return -front;
        }
        within.heights[0] = 0.75 * front + 0.25 * top;
        within.heights[1] = 0.25 * front + 0.75 * top;
    }
    const moments sum = moments_of(&within, snapshot);
    /* fmax passes over NaN, which the sum keeps. */
    return measure->type == GS_MEASURE_LARGEST && !isnan(sum.m_f) ? sum.largest : sum.m_f / sum.m;
}

static double fit_second_half(const gs_trace *trace, int quantity, size_t last,
                              gs_measure_take take)
{
    const double end = trace->samples[last].values[0];
    double n = 0.0;
    double sum_t = 0.0;
    double sum_f = 0.0;
    double sum_tt = 0.0;
    double sum_tf = 0.0;
    for (size_t k = 0; k <= last; k++) {
        const double t = trace->samples[k].values[0];
        const double f = trace->samples[k].values[quantity];
        if (t >= 0.5 * end) {
            n += 1.0;
            sum_t += t;
            sum_f += f;
            sum_tt += t * t;
            sum_tf += t * f;
        }
    }
    if (take == GS_TAKE_AVERAGE) {
        return sum_f / n;
    }
    return n < 3.0 ? NAN : (n * sum_tf - sum_t * sum_f) / (n * sum_tt - sum_t * sum_t);
}

void gs_measure_over_time(const gs_measure *measure, gs_trace *trace, int quantity)
{
    /* Backwards, since each sample needs the earlier ones as they were. */
    for (size_t k = trace->count; measure->take != GS_TAKE_VALUE && k-- > 0;) {
        double *value = &trace->samples[k].values[quantity];
        *value = measure->take == GS_TAKE_CHANGE
                     ? *value - trace->samples[0].values[quantity]
                     : fit_second_half(trace, quantity, k, measure->take);
    }
}
