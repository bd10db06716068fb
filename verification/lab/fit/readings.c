#include "readings.h"

#include <stdlib.h>

double *gs_readings_add(gs_node *test, gs_readings *readings, gs_channel channel)
{
    free(readings->values[channel]);
    readings->values[channel] = calloc(readings->count + 1, sizeof(double));
    if (!readings->values[channel]) {
        gs_reject(test, NULL, "out of memory");
    }
    return readings->values[channel];
}

void gs_readings_move_row(gs_readings *readings, size_t from, size_t to)
{
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        if (readings->values[channel]) {
            readings->values[channel][to] = readings->values[channel][from];
        }
    }
}

void gs_readings_start_at(gs_readings *readings, size_t first)
{
    for (size_t row = first; row < readings->count; row++) {
        gs_readings_move_row(readings, row, row - first);
    }
    readings->count -= first;
}

void gs_readings_forget(gs_readings *readings, gs_channel channel)
{
    free(readings->values[channel]);
    readings->values[channel] = NULL;
}

size_t gs_readings_row_number(const gs_readings *readings, size_t row)
{
    const double *numbers = readings->values[GS_CHANNEL_ROW];
    return numbers ? (size_t)numbers[row] : row + 1;
}

size_t gs_readings_drop_gaps(gs_readings *readings, gs_channel channel)
{
    const size_t before = readings->count;
    readings->count = 0;
    for (size_t row = 0; row < before; row++) {
        if (!readings->values[channel] || !isnan(readings->values[channel][row])) {
            gs_readings_move_row(readings, row, readings->count++);
        }
    }
    return before - readings->count;
}

double gs_extreme_of(const double *values, size_t count)
{
    double extreme = 0.0;
    for (size_t row = 0; row < count; row++) {
        extreme = fabs(values[row]) > fabs(extreme) ? values[row] : extreme;
    }
    return extreme;
}

double gs_readings_extreme(const gs_readings *readings, gs_channel channel)
{
    return readings->values[channel] ? gs_extreme_of(readings->values[channel], readings->count)
                                     : 0.0;
}

void gs_readings_free(gs_readings *readings)
{
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        free(readings->values[channel]);
    }
    gs_buffer_free(&readings->columns);
    *readings = (gs_readings){0};
}

bool gs_readings_require(gs_node *test, const gs_readings *readings, gs_channel channel)
{
    const char *key = gs_channel_key(channel);
    if (readings->values[channel] || !gs_node_ok(test)) {
        return gs_node_ok(test);
    }
    if (!gs_has(test, "file")) {
        gs_reject(test, "data", "%s is missing", key);
        return false;
    }
    gs_reject(test, "file",
              "found no column for %s; name it, or number it from 1, as in columns: {%s: NAME}; %s",
              key, key, gs_buffer_text(&readings->columns));
    return false;
}
