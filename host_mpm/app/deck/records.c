/* What a run records, and for how long: `time`, `output`, `gauges` and `measured`. */
#include "rows.h"
#include "sections.h"

#include <stdlib.h>

static const double USUAL_HISTORY_INTERVAL = 1e-6; /* [s] */
static const double DEFAULT_CHECKPOINT_WALL_TIME = 300.0;

/* The largest of 1, 2 and 5 times a power of ten that is no more than `value`. */
static double round_down(double value)
{
    const double nudged = value * (1.0 + 1e-9);
    const int decade = (int)floor(log10(nudged));
    const double leading = nudged / pow(10.0, decade);
    const int digit = leading >= 5.0 ? 5 : leading >= 2.0 ? 2 : 1;
    return strtod(gs_labelf("%de%d", digit, decade).text, NULL);
}

static double read_interval(gs_node *map, const char *key, double end, int most, double fallback)
{
    const double interval = gs_get_quantity_or(map, key, GS_DIM_TIME, GS_POSITIVE, fallback);
    if (gs_has(map, key) && end > interval * most) {
        gs_reject(map, key, "expected at least %s, since a run may write %d of them",
                  gs_time_text(end / most).text, most);
    }
    return interval;
}

static void read_output(gs_node *map, gs_deck *deck)
{
    const double end = deck->end_time;
    gs_schedule *output = &deck->output;
    /* One interval serves the usual end times, so that a short run is the start of a long one. */
    const double history =
        fmax(fmin(USUAL_HISTORY_INTERVAL, round_down(end / 20)), round_down(end / 500));
    output->history_every = read_interval(map, "history_every", end, GS_DECK_MAX_ROWS, history);
    output->frame_every =
        read_interval(map, "frame_every", end, GS_DECK_MAX_FRAMES - 1, round_down(end / 5));
    output->checkpoint_every = read_interval(map, "checkpoint_every", end, GS_DECK_MAX_ROWS, 0.0);
    output->checkpoint_wall_time = gs_get_quantity_or(map, "checkpoint_wall_time", GS_DIM_TIME,
                                                      GS_POSITIVE, DEFAULT_CHECKPOINT_WALL_TIME);
    output->frames = gs_get_bool_or(map, "frames", true);
    output->report = gs_get_bool_or(map, "report", true);
    deck->surface = gs_get_quantity_or(map, "depth_from", GS_DIM_LENGTH, GS_COORDINATE, NAN);
}

static void read_gauges(gs_node *map, gs_deck *deck)
{
    const gs_shape domain = {.type = GS_SHAPE_BOX, .box = deck->problem.domain.box};
    deck->gauges =
        gs_allocate_entries(map, sizeof(gs_gauge), GS_DECK_MAX_GAUGES, &deck->gauge_count);
    for (int g = 0; g < deck->gauge_count; g++) {
        gs_gauge *gauge = &deck->gauges[g];
        gs_node *entry = gs_node_item(map, (size_t)g);
        gs_read_name(entry, gauge->name);
        gs_read_vec(entry, NULL, deck->problem.geometry, GS_DIM_LENGTH, &gauge->position);
        if (!gs_shape_contains(&domain, &gauge->position)) {
            gs_reject(entry, NULL, "expected a place inside the modelled part of the domain");
        }
    }
}

static void read_measured_table(gs_node *node, gs_deck *deck)
{
    const gs_row_form form = {
        {{"time"}, GS_DIM_TIME}, {{"depth"}, GS_DIM_LENGTH}, NULL, GS_DECK_MAX_MEASURED};
    const gs_deck_rows rows = gs_read_rows(node, &form);
    deck->measured = calloc(rows.count + 1, sizeof *deck->measured);
    if (!deck->measured) {
        gs_reject(node, NULL, "out of memory");
    }
    for (size_t i = 0; deck->measured && i < rows.count; i++) {
        deck->measured[deck->measured_count++] =
            (gs_measurement){.time = rows.rows[i].first, .depth = rows.rows[i].second};
    }
    free(rows.rows);
}

static void read_measured(gs_node *root, gs_deck *deck)
{
    if (gs_node_kind_of(gs_find(root, "measured")) == GS_NODE_SCALAR) {
        read_measured_table(gs_find(root, "measured"), deck);
        return;
    }
    gs_node *list = gs_find_list(root, "measured");
    deck->measured = gs_allocate_entries(list, sizeof(gs_measurement), GS_DECK_MAX_MEASURED,
                                         &deck->measured_count);
    for (int m = 0; m < deck->measured_count; m++) {
        gs_node *map = gs_get_map(gs_node_item(list, (size_t)m), NULL);
        gs_measurement *point = &deck->measured[m];
        point->time = gs_get_quantity(map, "time", GS_DIM_TIME, GS_ANY);
        point->depth = gs_get_quantity(map, "depth", GS_DIM_LENGTH, GS_ANY);
        point->speed = gs_get_quantity_or(map, "speed", GS_DIM_SPEED, GS_POSITIVE, 0.0);
    }
}

void gs_read_records(gs_node *root, gs_deck *deck)
{
    gs_node *time = gs_get_map(root, "time");
    deck->end_time = gs_get_quantity(time, "end", GS_DIM_TIME, GS_BETWEEN(1e-12, 1e6));
    deck->stop_speed = gs_get_quantity_or(time, "stop_speed", GS_DIM_SPEED, GS_POSITIVE, 0.0);
    if (deck->stop_speed > 0.0 && !gs_deck_projectile(deck)) {
        gs_reject(time, "stop_speed", "needs a projectile, whose speed it is");
    }
    if (deck->end_time > 0.0) {
        read_output(gs_find_map(root, "output"), deck);
    }
    read_gauges(gs_find_map(root, "gauges"), deck);
    read_measured(root, deck);
}
