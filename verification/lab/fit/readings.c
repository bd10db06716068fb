#include "channels.h"

#include "toolkit/table/table.h"

#include <stdlib.h>
#include <string.h>

/* No sand has a void ratio above this, or one as low as this many per cent. */
static const double largest_void_ratio = 10.0;
/* Below this, sizes without a unit can only be in metres: in mm they would be silt. */
static const double largest_size_in_metres = 0.02;

typedef struct {
    gs_node *test, *columns, *units;
    gs_table table;
    const char *name;
    gs_readings *readings;
    gs_remarks *remarks;
} file_reader;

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

static double extreme_of(const double *values, size_t count)
{
    double extreme = 0.0;
    for (size_t row = 0; row < count; row++) {
        extreme = fabs(values[row]) > fabs(extreme) ? values[row] : extreme;
    }
    return extreme;
}

double gs_readings_extreme(const gs_readings *readings, gs_channel channel)
{
    return readings->values[channel] ? extreme_of(readings->values[channel], readings->count) : 0.0;
}

void gs_readings_free(gs_readings *readings)
{
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        free(readings->values[channel]);
    }
    *readings = (gs_readings){0};
}

static void list_columns(gs_node *test, gs_buffer *list)
{
    gs_table table;
    if (gs_table_load(gs_get_path(test, "file").text, &table, NULL) == GS_OK) {
        gs_buffer_add(list,
                      table.header_line > 0 ? "the file's columns are" : "the file has no header");
        for (size_t i = 0; i < table.column_count && table.header_line > 0; i++) {
            gs_buffer_printf(list, "%s '%s'", i > 0 ? "," : "", table.columns[i].name);
        }
    }
    gs_table_free(&table);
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
    gs_buffer list = {0};
    list_columns(test, &list);
    gs_reject(test, "file",
              "found no column for %s; name it, or number it from 1, as in columns: {%s: NAME}; %s",
              key, key, gs_buffer_text(&list));
    gs_buffer_free(&list);
    return false;
}

static const gs_column *named_by_user(const file_reader *file, const char *key)
{
    const char *name = gs_get_string(file->columns, key);
    if (name[0] != '\0' && name[strspn(name, "0123456789")] == '\0') {
        const int number = gs_get_integer(file->columns, key, 1, (int)file->table.column_count);
        return number > 0 ? &file->table.columns[number - 1] : NULL;
    }
    const gs_column *column = NULL;
    gs_error error;
    if (!gs_same_name(name, "none") &&
        gs_table_require(&file->table, (const char *const[]){name, NULL}, &column, &error) !=
            GS_OK) {
        gs_reject(file->columns, key, "%s", error.message);
    }
    return column;
}

static const gs_column *find_column(const file_reader *file, gs_channel channel)
{
    const gs_table *table = &file->table;
    if (gs_has(file->columns, gs_channel_key(channel))) {
        return named_by_user(file, gs_channel_key(channel));
    }
    if (table->header_line == 0 && table->column_count == 2 &&
        (channel == GS_CHANNEL_SIZE || channel == GS_CHANNEL_PASSING)) {
        return &table->columns[channel == GS_CHANNEL_SIZE ? 0 : 1];
    }
    const gs_column *column = NULL;
    gs_error error;
    if (gs_table_find(table, gs_traits_of(channel)->names, &column, &error) != GS_OK) {
        gs_reject(file->test, "file", "%s; choose one by its number, as in columns: {%s: 1}",
                  error.message, gs_channel_key(channel));
    }
    return column;
}

/* The unit that a column must have whatever it says, or NULL if its numbers leave a doubt. */
static const char *evident_unit(const file_reader *file, gs_channel channel,
                                const gs_column *column)
{
    const double largest = fabs(extreme_of(column->values, file->table.row_count));
    const bool unlabelled = column->unit[0] == '\0';
    const gs_channel_kind kind = gs_traits_of(channel)->kind;
    if (kind == GS_KIND_VOID_RATIO && strcmp(column->unit, "%") == 0 &&
        largest < largest_void_ratio) {
        gs_remark(
            &file->remarks->notes,
            "%s: '%s' is labelled [%%], but %.3g can only be a plain void ratio, and is read so",
            file->name, column->name, largest);
        return "-";
    }
    if (unlabelled && kind == GS_KIND_SIZE && largest < largest_size_in_metres) {
        gs_remark(&file->remarks->notes,
                  "%s: the sizes have no unit, and are read as metres, since the largest is %.3g",
                  file->name, largest);
        return "m";
    }
    if (unlabelled && kind == GS_KIND_SHARE) {
        return largest > 1.5 ? "%" : "-";
    }
    return unlabelled && (kind == GS_KIND_VOID_RATIO || kind == GS_KIND_BREAKAGE) ? "-" : NULL;
}

static const char *example_unit(gs_channel channel)
{
    switch (gs_traits_of(channel)->kind) {
    case GS_KIND_STRESS:
        return "kPa";
    case GS_KIND_SPEED:
        return "m/s";
    case GS_KIND_DENSITY:
        return "kg/m3";
    case GS_KIND_SIZE:
        return "mm";
    default:
        return "\"%\"";
    }
}

static void read_column(const file_reader *file, gs_channel channel, const gs_column *column)
{
    const char *key = gs_channel_key(channel);
    const char *unit = gs_get_string_or(file->units, key, NULL);
    if (unit && column->unit[0] != '\0' && strcmp(unit, column->unit) != 0) {
        gs_remark(&file->remarks->notes,
                  "%s: %s is read in [%s] as asked, though the file says [%s]", file->name, key,
                  unit, column->unit);
    }
    const gs_column_request request = {.dimension = gs_channel_dimension(channel),
                                       .unit = unit ? unit : evident_unit(file, channel, column),
                                       .allow_gaps = true};
    if (!request.unit && column->unit[0] == '\0') {
        gs_reject(file->test, "file",
                  "column %zu of %s, the %s, has no unit; give one in the header, or as in units: "
                  "{%s: %s}%s",
                  (size_t)(column - file->table.columns) + 1, file->table.name, key, key,
                  example_unit(channel),
                  gs_traits_of(channel)->kind == GS_KIND_STRAIN ? ", with \"-\" for fractions"
                                                                : "");
        return;
    }
    double *values = gs_readings_add(file->test, file->readings, channel);
    gs_error error;
    if (values && gs_table_values(&file->table, column, &request, values, &error) != GS_OK) {
        gs_reject(file->test, "file", "%s", error.message);
    }
}

static bool is_record(const gs_table *table)
{
    static const char *const names[] = {"time",         "t",
                                        "displacement", "shear displacement",
                                        "slip",         "shear strain",
                                        "rotation",     "gamma",
                                        "angle",        NULL};
    const gs_column *column = NULL;
    return gs_table_find(table, names, &column, NULL) != GS_OK || column != NULL;
}

static bool is_blank(const gs_table *table, const gs_column *column)
{
    size_t row = 0;
    while (row < table->row_count && column->cells[row][0] == '\0') {
        row++;
    }
    return row == table->row_count;
}

static void read_file(file_reader *file, const gs_channel_wish *wishes)
{
    gs_error error;
    if (gs_table_load(gs_get_path(file->test, "file").text, &file->table, &error) != GS_OK) {
        gs_reject(file->test, "file", "%s", error.message);
        return;
    }
    file->readings->count = file->table.row_count;
    file->readings->is_record = is_record(&file->table);
    bool taken[GS_TABLE_MAX_COLUMNS] = {false};
    gs_buffer found = {0};
    for (const gs_channel_wish *wish = wishes; wish->channel != GS_NO_CHANNEL; wish++) {
        const char *key = gs_channel_key(wish->channel);
        (void)gs_has(file->units, key); /* a unit for a column that goes unused is no slip */
        const bool needless = wish->unless != GS_NO_CHANNEL && file->readings->values[wish->unless];
        const gs_column *column =
            needless && !gs_has(file->columns, key) ? NULL : find_column(file, wish->channel);
        if (!column || is_blank(&file->table, column) || !gs_node_ok(file->test)) {
            continue;
        }
        const size_t index = (size_t)(column - file->table.columns);
        if (taken[index] && gs_has(file->columns, key)) {
            gs_reject(file->columns, key, "that column already serves for something else");
        } else if (!taken[index]) {
            taken[index] = true;
            read_column(file, wish->channel, column);
            gs_buffer_printf(&found, "%s%s from column %zu", found.length > 0 ? ", " : "", key,
                             index + 1);
            if (column->name[0] != '\0') {
                gs_buffer_printf(&found, " '%s'", column->name);
            }
        }
    }
    gs_remark(&file->remarks->notes, "%s: %zu rows; %s", file->name, file->table.row_count,
              gs_buffer_text(&found));
    gs_buffer_free(&found);
    gs_table_free(&file->table);
}

static void read_inline(gs_node *test, gs_node *data, const gs_channel_wish *wishes,
                        gs_readings *readings)
{
    for (const gs_channel_wish *wish = wishes; wish->channel != GS_NO_CHANNEL; wish++) {
        gs_node *node = gs_find(data, gs_channel_key(wish->channel));
        const bool list = gs_node_kind_of(node) == GS_NODE_LIST;
        const size_t count = list ? gs_node_count(node) : 1;
        if (!node) {
            continue;
        }
        if (count == 0 || (readings->count > 0 && count != readings->count)) {
            gs_reject(node, NULL, "the lists under data must be equally long, and not empty");
            return;
        }
        readings->count = count;
        double *values = gs_readings_add(test, readings, wish->channel);
        for (size_t row = 0; values && row < count; row++) {
            values[row] = gs_get_quantity(list ? gs_node_item(node, row) : node, NULL,
                                          gs_channel_dimension(wish->channel), GS_ANY);
        }
    }
}

static void negate_as_asked(gs_node *test, gs_readings *readings)
{
    const char *keys[GS_CHANNEL_COUNT + 1] = {NULL};
    gs_channel channels[GS_CHANNEL_COUNT] = {0};
    int count = 0;
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        if (readings->values[channel]) {
            channels[count] = (gs_channel)channel;
            keys[count++] = gs_channel_key((gs_channel)channel);
        }
    }
    gs_node *list = gs_find_list(test, "negate");
    for (size_t i = 0; i < gs_node_count(list) && count > 0; i++) {
        double *values =
            readings->values[channels[gs_get_choice(gs_node_item(list, i), NULL, keys)]];
        for (size_t row = 0; row < readings->count && gs_node_ok(test); row++) {
            values[row] = -values[row];
        }
    }
}

static void check_range(gs_node *test, const gs_readings *readings, gs_channel channel)
{
    const gs_channel_kind kind = gs_traits_of(channel)->kind;
    const double extreme = gs_readings_extreme(readings, channel);
    const char *key = gs_channel_key(channel);
    if ((kind == GS_KIND_STRAIN || kind == GS_KIND_BREAKAGE) && fabs(extreme) >= 1.0) {
        gs_reject(test, NULL,
                  "%s reaches %g %%; if its numbers are per cent, say units: {%s: \"%%\"}", key,
                  100.0 * extreme, key);
    } else if (kind == GS_KIND_VOID_RATIO && extreme > largest_void_ratio) {
        gs_reject(test, NULL, "%s reaches %g, which no sand has", key, extreme);
    } else if (kind == GS_KIND_STRESS && fabs(extreme) > 1e11) {
        gs_reject(test, NULL, "%s reaches %g GPa; check its unit", key, 1e-9 * extreme);
    }
}

void gs_read_readings(gs_node *test, const gs_channel_wish *wishes, const char *name,
                      gs_readings *readings, gs_remarks *remarks)
{
    gs_node *data = gs_find_map(test, "data");
    if ((data != NULL) == gs_has(test, "file")) {
        gs_reject(test, NULL, "give either a file or data");
    } else if (data) {
        read_inline(test, data, wishes, readings);
    } else {
        file_reader file = {.test = test,
                            .columns = gs_find_map(test, "columns"),
                            .units = gs_find_map(test, "units"),
                            .name = name,
                            .readings = readings,
                            .remarks = remarks};
        read_file(&file, wishes);
    }
    negate_as_asked(test, readings);
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        check_range(test, readings, (gs_channel)channel);
    }
}
