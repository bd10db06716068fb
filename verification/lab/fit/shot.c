#include "shot.h"

#include "app/advice.h"
#include "app/measures.h"
#include "source.h"

#include <stdlib.h>

enum { MOST_ROWS = 2000, MOST_CHANGES = 64 };

static const gs_channel_wish wishes[] = {{GS_CHANNEL_TIME, GS_NO_CHANNEL},
                                         {GS_CHANNEL_DEPTH, GS_NO_CHANNEL},
                                         {GS_CHANNEL_IMPACT_SPEED, GS_NO_CHANNEL},
                                         {GS_CHANNEL_SPEED, GS_NO_CHANNEL},
                                         {GS_NO_CHANNEL, GS_NO_CHANNEL}};

void gs_shot_free(gs_shot *shot)
{
    if (shot) {
        gs_deck_free(&shot->deck);
    }
    free(shot);
}

/* Beside depths, a lone `speed` is that of impact, as under a deck's `measured`. One that falls
 * with every later time may well be the speed at that time. */
static void interpret_speed(const gs_test_reader *in)
{
    const double *time = in->values[GS_CHANNEL_TIME];
    double *speed = in->values[GS_CHANNEL_SPEED];
    const size_t count = in->experiment->readings.count;
    if (!speed || !in->values[GS_CHANNEL_DEPTH] || in->values[GS_CHANNEL_IMPACT_SPEED] ||
        gs_has(in->test, "impact_speed") || gs_has(gs_find_map(in->test, "columns"), "speed")) {
        return;
    }
    size_t slowing = 0;
    for (size_t row = 1; row < count; row++) {
        slowing += time[row] > time[row - 1] && speed[row] < speed[row - 1];
    }
    if (2 * slowing >= count) {
        gs_reject(in->test, "columns",
                  "the speed falls with time, so it could be measured in flight or be that of each "
                  "impact; name its column as {speed: NAME} or as {impact_speed: NAME}");
    }
    in->values[GS_CHANNEL_IMPACT_SPEED] = speed;
    in->values[GS_CHANNEL_SPEED] = NULL;
    gs_remark(&in->remarks->notes, "%s: the speed is taken as that of each impact", in->name);
}

static void read_measurements(const gs_test_reader *in)
{
    gs_experiment *test = in->experiment;
    gs_read_readings(in, &(gs_file_form){.wishes = wishes, .si_by_default = true});
    if (!gs_add_axis(in, GS_CHANNEL_TIME)) {
        return;
    }
    interpret_speed(in);
    if (in->values[GS_CHANNEL_DEPTH] || !in->values[GS_CHANNEL_SPEED]) {
        (void)gs_add_axis(in, GS_CHANNEL_DEPTH);
    }
    if (in->values[GS_CHANNEL_SPEED]) {
        (void)gs_add_axis(in, GS_CHANNEL_SPEED);
    }
    if (test->readings.count > MOST_ROWS) {
        gs_reject(in->test, "file", "has more than %d rows; keep fewer of them", MOST_ROWS);
    }
    for (int axis = 0; axis < test->axis_count; axis++) {
        const gs_channel channel = test->axes[axis].channel;
        /* A picture or a radar is no more exact for a small value than for a large one. */
        test->axes[axis].floor = 0.5 * gs_readings_extreme(&test->readings, channel);
        if (!(test->axes[axis].floor > 0.0)) {
            gs_reject(in->test, NULL, "%s must be positive; to turn its sign, say negate: [%s]",
                      gs_channel_key(channel), gs_channel_key(channel));
        }
    }
}

/* The deck runs to the last reading, at the highest speed: a fine box of its choosing follows both.
 */
static void load_deck(const gs_test_reader *in, gs_deck *deck)
{
    const gs_readings *readings = &in->experiment->readings;
    const gs_filename path = gs_get_path(in->test, "deck");
    gs_node *list = gs_find_list(in->test, "set");
    const size_t count = gs_node_count(list);
    const char *changes[MOST_CHANGES + 3] = {NULL};
    if (count > MOST_CHANGES) {
        gs_reject(list, NULL, "expected at most %d changes", MOST_CHANGES);
    }
    for (size_t i = 0; i < count && gs_node_ok(list); i++) {
        changes[i] = gs_get_string(gs_node_item(list, i), NULL);
    }
    if (!gs_node_ok(in->test)) {
        return;
    }
    gs_error error;
    gs_status status = gs_deck_load(path.text, changes, deck, &error);
    const double last = gs_readings_extreme(readings, GS_CHANNEL_TIME);
    const gs_body *projectile = status == GS_OK ? gs_deck_projectile(deck) : NULL;
    if (status == GS_OK && (!projectile || gs_vec_length(&projectile->velocity) == 0.0)) {
        status = gs_fail(&error, GS_BAD_INPUT, "%s has no projectile that moves", path.text);
    } else if (status == GS_OK && last > 1e3 * deck->end_time) {
        status =
            gs_fail(&error, GS_BAD_INPUT, "it ends at %s, but the readings at %s; check their unit",
                    gs_time_text(deck->end_time).text, gs_time_text(last).text);
    }
    if (status == GS_OK && projectile) {
        const double fastest = gs_readings_extreme(readings, GS_CHANNEL_IMPACT_SPEED);
        gs_node *body =
            gs_find(gs_find(gs_document_root(deck->document), "bodies"), projectile->name);
        const gs_label end = gs_labelf("time.end=%.17g", fmax(last, deck->end_time));
        const gs_label speed = gs_labelf("bodies.%s.speed=%.17g", projectile->name, fastest);
        changes[count] = end.text;
        changes[count + 1] = fastest > gs_vec_length(&projectile->velocity) && gs_has(body, "speed")
                                 ? speed.text
                                 : NULL;
        gs_deck_free(deck);
        status = gs_deck_load(path.text, changes, deck, &error);
    }
    gs_estimate size;
    status = status == GS_OK ? gs_estimate_deck(deck, &size, &error) : status;
    status = status == GS_OK ? gs_check_memory(deck, &size, &error) : status;
    if (status != GS_OK) {
        gs_reject(in->test, "deck", "%s", error.message);
    }
}

static int find_target(gs_node *test, const gs_problem *problem)
{
    const char *names[GS_DECK_MAX_BODIES + 1] = {NULL};
    int bodies[GS_DECK_MAX_BODIES] = {0};
    int count = 0;
    for (int b = 0; b < problem->body_count; b++) {
        if (problem->bodies[b].kind == GS_BODY_SAND) {
            bodies[count] = b;
            names[count++] = problem->bodies[b].name;
        }
    }
    if (count == 0) {
        gs_reject(test, "deck", "has no body of sand to fit");
    }
    return bodies[count > 1 || gs_has(test, "body") ? gs_get_choice(test, "body", names) : 0];
}

static void fill_impact_speeds(const gs_test_reader *in, double speed)
{
    double *speeds = gs_to_derive(in, GS_CHANNEL_IMPACT_SPEED, true);
    for (size_t row = 0; speeds && row < in->experiment->readings.count; row++) {
        speeds[row] = speed;
    }
}

static void gather_impact_speeds(const gs_test_reader *in, gs_shot *shot)
{
    const gs_readings *readings = &in->experiment->readings;
    const double *depth = in->values[GS_CHANNEL_DEPTH];
    const double latest = gs_readings_extreme(readings, GS_CHANNEL_TIME);
    const double size = gs_body_thickness(&shot->deck.problem, gs_deck_projectile(&shot->deck));
    for (size_t row = 0; row < readings->count && gs_node_ok(in->test); row++) {
        const double speed = in->values[GS_CHANNEL_IMPACT_SPEED][row];
        const size_t number = gs_readings_row_number(readings, row);
        size_t k = 0;
        while (k < shot->speed_count && shot->impact_speeds[k] != speed) {
            k++;
        }
        if (!(speed > 0.0 && speed <= 2e4) || in->values[GS_CHANNEL_TIME][row] < 0.0) {
            gs_reject(in->test, NULL,
                      "row %zu needs an impact speed of up to 20 km/s, and a time after impact",
                      number);
        } else if (depth && depth[row] > 2.0 * speed * latest + size) {
            gs_reject(in->test, NULL,
                      "row %zu has a depth of %s, which %g m/s cannot reach in %s; "
                      "check the units",
                      number, gs_length_text(depth[row]).text, speed, gs_time_text(latest).text);
        } else if (k == GS_MAX_IMPACT_SPEEDS) {
            gs_reject(in->test, NULL, "has more than %d impact speeds", GS_MAX_IMPACT_SPEEDS);
        } else if (k == shot->speed_count) {
            shot->impact_speeds[shot->speed_count++] = speed;
        }
    }
}

void gs_read_shot(const gs_test_reader *in, const gs_experiment_defaults *defaults)
{
    gs_shot *shot = in->experiment->shot = calloc(1, sizeof *shot);
    if (!shot) {
        gs_reject(in->test, NULL, "out of memory");
        return;
    }
    read_measurements(in);
    const double stated =
        gs_get_quantity_or(in->test, "impact_speed", GS_DIM_SPEED, GS_POSITIVE, 0.0);
    if (stated > 0.0 && in->values[GS_CHANNEL_IMPACT_SPEED]) {
        gs_reject(in->test, "impact_speed", "the readings give it already");
    } else if (stated > 0.0) {
        fill_impact_speeds(in, stated);
    }
    load_deck(in, &shot->deck);
    if (!gs_node_ok(in->test)) {
        return;
    }
    fill_impact_speeds(in, gs_vec_length(&gs_deck_projectile(&shot->deck)->velocity));
    gather_impact_speeds(in, shot);
    shot->target = find_target(in->test, &shot->deck.problem);
    const gs_body *target = &shot->deck.problem.bodies[shot->target];
    gs_experiment_defaults bed = *defaults;
    bed.material.has_porosity = true;
    bed.material.porosity = target->porosity;
    bed.material.breakage = target->breakage;
    gs_read_specimen(in->test, &bed, GS_POROSITY_REQUIRED, in->experiment);
    if (target->wet && bed.material.sand.params.grain_size <= 0.0) {
        gs_reject(in->test, "deck", "its pore water needs a grain_size in the material");
    }
    gs_remark(&in->remarks->notes,
              "%s: %zu impact speed%s, on cells of %s; '%s' takes every parameter from this fit's "
              "material, at porosity %.3g and breakage %.3g",
              in->name, shot->speed_count, shot->speed_count > 1 ? "s" : "",
              gs_length_text(shot->deck.problem.grid.cell_size).text, target->name,
              in->experiment->porosity, in->experiment->breakage);
}
