/* How a body moves: its velocity and spin at time zero, and a history of velocity or of force. */
#include "rows.h"
#include "sections.h"

#include "model/vec.h"

#include <stdlib.h>

static const double MAX_SPEED = 2e4;  /* [m/s] */
static const double MAX_SPIN = 1e9;   /* [rad/s] */
static const double MAX_FORCE = 1e18; /* [N] */

static void read_initial_velocity(gs_node *map, gs_geometry geometry, gs_body *body)
{
    gs_reject_both(map, "velocity", "speed");
    gs_reject_both(map, "angle", "velocity");
    if (gs_read_vec(map, "velocity", geometry, GS_DIM_SPEED, &body->velocity)) {
        if (gs_vec_length(&body->velocity) > MAX_SPEED * (1.0 + 1e-12)) {
            gs_reject(map, "velocity", "expected at most %g km/s", 1e-3 * MAX_SPEED);
        }
        return;
    }
    const double speed =
        gs_get_quantity_or(map, "speed", GS_DIM_SPEED, GS_BETWEEN(0, MAX_SPEED), 0);
    const double angle = gs_get_angle_or(map, "angle", GS_BETWEEN(-M_PI_2, M_PI_2), 0.0);
    if (gs_has(map, "angle")) {
        gs_get(map, "speed");
    }
    if (speed > 0.0) {
        body->velocity = (gs_vec){{speed * sin(angle), 0.0, -speed * cos(angle)}};
    }
}

/* Not an ordinary rate, since a hertz is a whole turn a second. [rad/s] */
static double read_spin_rate(gs_node *node)
{
    static const struct {
        const char *unit;
        double factor;
    } units[] = {{"", 1.0},
                 {"rad/s", 1.0},
                 {"deg/s", M_PI / 180.0},
                 {"°/s", M_PI / 180.0},
                 {"rpm", M_PI / 30.0},
                 {"rev/s", 2.0 * M_PI},
                 {"Hz", 2.0 * M_PI},
                 {"kHz", 2e3 * M_PI}};
    const char *text = gs_get_string(node, NULL);
    double number = 0.0;
    const size_t length = gs_scan_number(text, '.', 0, &number);
    gs_label unit = gs_labelf("%s", text + length);
    for (size_t i = 0; length > 0 && i < GS_COUNT_OF(units); i++) {
        if (gs_same_name(gs_trim(unit.text), units[i].unit) &&
            fabs(number * units[i].factor) <= MAX_SPIN) {
            return number * units[i].factor;
        }
    }
    gs_reject(node, NULL, "expected up to %g rad/s, in rad/s, deg/s, rpm or Hz, but found %s",
              MAX_SPIN, gs_quoted(text).text);
    return 0.0;
}

static void read_spin(gs_node *node, gs_geometry geometry, gs_body *body)
{
    if (gs_node_kind_of(node) == GS_NODE_LIST && gs_node_count(node) == GS_AXES) {
        for (size_t axis = 0; axis < GS_AXES; axis++) {
            body->spin.c[axis] = read_spin_rate(gs_node_item(node, axis));
        }
    } else if (gs_node_kind_of(node) == GS_NODE_SCALAR &&
               (geometry != GS_3D || body->shape.type != GS_SHAPE_BOX)) {
        const gs_vec about =
            geometry == GS_PLANAR ? (gs_vec){{0.0, 1.0, 0.0}} : body->shape.direction;
        body->spin = gs_vec_scale(read_spin_rate(node), about);
    } else {
        gs_reject(node, NULL, "expected [x, y, z], or one rate about the axis of a round body");
    }
    if (geometry == GS_AXISYMMETRIC &&
        (gs_vec_length(&body->spin) > 0.0 || body->shape.type == GS_SHAPE_BOX)) {
        gs_reject(node, NULL, "expected none in axisymmetry; a spinning body needs geometry: 3d");
    }
    if (geometry == GS_PLANAR && (body->spin.c[GS_X] != 0.0 || body->spin.c[GS_Z] != 0.0)) {
        gs_reject(node, NULL, "expected a spin about y alone, since the geometry is planar");
    }
}

const char *gs_history_key(const gs_body *body)
{
    return body->kind == GS_BODY_DRIVEN ? "velocity_history" : "force_history";
}

static gs_row_form history_form(const gs_body *body)
{
    const gs_row_column time = {{"time", "t"}, GS_DIM_TIME};
    if (body->kind == GS_BODY_DRIVEN) {
        return (gs_row_form){time, {{"speed"}, GS_DIM_SPEED}, "velocity", GS_DECK_MAX_SAMPLES};
    }
    return (gs_row_form){time, {{"force", "load"}, GS_DIM_FORCE}, "force", GS_DECK_MAX_SAMPLES};
}

static void read_history(gs_node *node, gs_geometry geometry, gs_body *body)
{
    const gs_row_form form = history_form(body);
    const double most = body->kind == GS_BODY_DRIVEN ? MAX_SPEED : MAX_FORCE;
    const gs_deck_rows rows = gs_read_rows(node, &form);
    gs_timeline_sample *samples = calloc(rows.count + 1, sizeof *samples);
    if (!samples) {
        gs_reject(node, NULL, "out of memory");
    }
    body->history = (gs_timeline){samples, samples ? rows.count : 0};
    for (size_t i = 0; i < body->history.count; i++) {
        const gs_deck_row *row = &rows.rows[i];
        samples[i] = (gs_timeline_sample){
            row->first, row->has_vector ? row->vector : (gs_vec){{0.0, 0.0, 0.0 - row->second}}};
        if (i > 0 && row->first <= row[-1].first) {
            gs_reject_row(&rows, i,
                          gs_labelf("expected a time later than that of the row before, %s",
                                    gs_time_text(row[-1].first).text)
                              .text);
        } else if (geometry != GS_3D && samples[i].value.c[GS_Y] != 0.0) {
            gs_reject_row(&rows, i, "expected y to be 0, since the geometry is not 3d");
        } else if (gs_vec_length(&samples[i].value) > most) {
            gs_reject_row(
                &rows, i,
                gs_labelf("expected at most %s", gs_quantity_text(most, form.second.dimension).text)
                    .text);
        }
    }
    free(rows.rows);
}

void gs_read_velocity(gs_node *map, gs_geometry geometry, gs_body *body)
{
    read_initial_velocity(map, geometry, body);
    if (gs_has(map, "force_history") && body->kind != GS_BODY_RIGID) {
        gs_reject(map, "force_history", "needs a material with model: rigid");
    } else if (gs_has(map, "velocity_history") && body->kind != GS_BODY_DRIVEN) {
        gs_reject(map, "velocity_history", "needs a material with model: driven");
    } else if (gs_has(map, gs_history_key(body))) {
        read_history(gs_find(map, gs_history_key(body)), geometry, body);
    }
    if (body->kind == GS_BODY_DRIVEN && body->history.count > 0) {
        gs_reject_both(map, "speed", "velocity_history");
        gs_reject_both(map, "velocity", "velocity_history");
        body->velocity = gs_timeline_at(&body->history, 0.0);
    }
}

void gs_read_spin(gs_node *map, gs_geometry geometry, gs_body *body)
{
    if (gs_has(map, "spin") && !gs_body_is_solid(body)) {
        gs_reject(map, "spin", "needs a solid material");
    } else if (gs_has(map, "spin")) {
        read_spin(gs_find(map, "spin"), geometry, body);
    }
}

void gs_write_motion(gs_yaml *yaml, const gs_body *body)
{
    if (body->kind != GS_BODY_DRIVEN || body->history.count == 0) {
        gs_yaml_vector(yaml, "velocity", body->velocity.c, GS_AXES, GS_DIM_SPEED);
    }
    if (gs_vec_length(&body->spin) > 0.0) {
        gs_yaml_vector(yaml, "spin", body->spin.c, GS_AXES, GS_DIM_NONE);
    }
    if (body->history.count == 0) {
        return;
    }
    /* In SI without units, since a row mixes them. */
    gs_yaml_begin_list(yaml, gs_history_key(body));
    for (size_t i = 0; i < body->history.count; i++) {
        const gs_timeline_sample *sample = &body->history.samples[i];
        const double *v = sample->value.c;
        gs_yaml_vector(yaml, NULL, (const double[]){sample->time, v[GS_X], v[GS_Y], v[GS_Z]},
                       1 + GS_AXES, GS_DIM_NONE);
    }
    gs_yaml_end(yaml);
}
