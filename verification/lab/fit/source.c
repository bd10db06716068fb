#include "source.h"

#include "channels.h"
#include "headings.h"

#include <string.h>

/* No sand has a void ratio above this, or one as low as this many per cent. */
static const double largest_void_ratio = 10.0;
/* Below this, sizes without a unit can only be in metres: in mm they would be silt. */
static const double largest_size_in_metres = 0.02;

enum { MOST_LISTED_BYTES = 500 };

typedef struct {
    gs_node *test, *columns, *units;
    const gs_table *table;
    const gs_file_form *form;
    const char *name;
    gs_readings *readings;
    gs_remarks *remarks;
    bool taken[GS_TABLE_MAX_COLUMNS];
    gs_buffer found; /* which column serves for what */
} file_reader;

static const gs_column *named_by_user(const file_reader *file, const char *key)
{
    const char *name = gs_get_string(file->columns, key);
    if (name[0] != '\0' && name[strspn(name, "0123456789")] == '\0') {
        const int number = gs_get_integer(file->columns, key, 1, (int)file->table->column_count);
        return number > 0 ? &file->table->columns[number - 1] : NULL;
    }
    const gs_column *column = NULL;
    gs_error error;
    if (!gs_same_name(name, "none") &&
        gs_table_require(file->table, (const char *const[]){name, NULL}, &column, &error) !=
            GS_OK) {
        gs_reject(file->columns, key, "%s", error.message);
    }
    return column;
}

static const gs_column *find_column(const file_reader *file, gs_channel channel)
{
    const gs_table *table = file->table;
    if (gs_has(file->columns, gs_channel_key(channel))) {
        return named_by_user(file, gs_channel_key(channel));
    }
    if (table->header_line == 0 && table->column_count == 2 &&
        (channel == GS_CHANNEL_SIZE || channel == GS_CHANNEL_PASSING)) {
        return &table->columns[channel == GS_CHANNEL_SIZE ? 0 : 1];
    }
    const gs_column *column = NULL;
    gs_error error;
    if (gs_find_heading(table, gs_traits_of(channel)->names, &column, &error) != GS_OK) {
        gs_reject(file->test, "file", "%s; choose one by its number, as in columns: {%s: 1}",
                  error.message, gs_channel_key(channel));
    }
    return column;
}

/* The unit that a column must have whatever it says, or NULL if its numbers leave a doubt. */
static const char *evident_unit(const file_reader *file, gs_channel channel,
                                const gs_column *column)
{
    const double largest = fabs(gs_extreme_of(column->values, file->table->row_count));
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
    if (unlabelled && file->form->si_by_default) {
        gs_remark(&file->remarks->notes, "%s: %s has no unit, and is read in %s", file->name,
                  gs_channel_key(channel), gs_dimension_unit(gs_channel_dimension(channel)).text);
        return "";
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
    case GS_KIND_LENGTH:
        return "mm";
    case GS_KIND_VOLUME:
        return "cm3";
    default:
        return "\"%\"";
    }
}

static gs_status read_column(const file_reader *file, gs_channel channel, const gs_column *column,
                             gs_error *error)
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
        return gs_fail(
            error, GS_BAD_INPUT,
            "column %zu of %s, the %s, has no unit; give one in the header, or as in units: "
            "{%s: %s}%s",
            (size_t)(column - file->table->columns) + 1, file->table->name, key, key,
            example_unit(channel),
            gs_traits_of(channel)->kind == GS_KIND_STRAIN ? ", with \"-\" for fractions" : "");
    }
    double *values = gs_readings_add(file->test, file->readings, channel);
    return values ? gs_table_values(file->table, column, &request, values, error) : GS_OK;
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

/* The stress of a column that the user named is trusted to be the one that is meant. */
static void note_source(file_reader *file, gs_channel channel, const gs_column *column)
{
    const char *key = gs_channel_key(channel);
    const gs_stress_basis basis = gs_basis_of_heading(column->name);
    const size_t index = (size_t)(column - file->table->columns);
    file->taken[index] = true;
    file->readings->headings[channel] = gs_labelf("%s", column->name);
    file->readings->bases[channel] =
        basis == GS_BASIS_TOTAL && gs_has(file->columns, key) ? GS_BASIS_GAUGE : basis;
    gs_buffer_printf(&file->found, "%s%s from column %zu", file->found.length > 0 ? ", " : "", key,
                     index + 1);
    if (column->name[0] != '\0') {
        gs_buffer_printf(&file->found, " '%s'", column->name);
    }
}

/* A second table under the first shows as a heading among the numbers. */
static gs_label advice_on_repeat(const gs_table *table, const gs_column *column)
{
    for (size_t row = 1; row < table->row_count && column->name[0] != '\0'; row++) {
        if (strncmp(column->cells[row], column->name, strlen(column->name)) == 0) {
            return gs_labelf("; a second table starts there, so choose one, as in rows: [1, %zu]",
                             row);
        }
    }
    return (gs_label){""};
}

static void take_wish(file_reader *file, const gs_channel_wish *wish, bool extra)
{
    const char *key = gs_channel_key(wish->channel);
    (void)gs_has(file->units, key); /* a unit for a column that goes unused is no slip */
    const bool named = gs_has(file->columns, key);
    const bool needless = wish->unless != GS_NO_CHANNEL && file->readings->values[wish->unless];
    if (file->readings->values[wish->channel] || (needless && !named)) {
        return;
    }
    const gs_column *column = find_column(file, wish->channel);
    if (!column || is_blank(file->table, column) || !gs_node_ok(file->test)) {
        return;
    }
    gs_error error;
    if (file->taken[column - file->table->columns]) {
        if (named) {
            gs_reject(file->columns, key, "that column already serves for something else");
        }
    } else if (read_column(file, wish->channel, column, &error) == GS_OK) {
        note_source(file, wish->channel, column);
    } else if (extra && !named) {
        gs_readings_forget(file->readings, wish->channel);
        gs_remark(&file->remarks->warnings, "%s: '%s' goes unused: %s", file->name, column->name,
                  error.message);
    } else {
        gs_reject(file->test, "file", "%s%s", error.message,
                  advice_on_repeat(file->table, column).text);
    }
}

static void list_columns(const file_reader *file)
{
    const gs_table *table = file->table;
    gs_buffer *all = &file->readings->columns;
    gs_buffer unused = {0};
    gs_buffer_add(all,
                  table->header_line > 0 ? "the file's columns are" : "the file has no header");
    for (size_t i = 0; i < table->column_count; i++) {
        const gs_column *column = &table->columns[i];
        const gs_label title =
            column->name[0] != '\0' ? gs_quoted(column->name) : gs_labelf("column %zu", i + 1);
        if (table->header_line > 0) {
            gs_buffer_printf(all, "%s %s", i > 0 ? "," : "", title.text);
        }
        if (!file->taken[i] && !is_blank(table, column) && unused.length < MOST_LISTED_BYTES &&
            !gs_column_selects(file->test, table, column)) {
            gs_buffer_printf(&unused, "%s%s", unused.length > 0 ? ", " : "", title.text);
        }
    }
    if (unused.length > 0) {
        gs_remark(&file->remarks->notes, "%s: unused: %s", file->name, gs_buffer_text(&unused));
    }
    gs_buffer_free(&unused);
}

bool gs_open_test_table(const gs_test_reader *in, const gs_file_form *form, gs_table *table)
{
    const gs_table_choice choice = {.sheet = gs_get_string_or(in->test, "sheet", NULL),
                                    .group = gs_get_string_or(in->test, "group", NULL),
                                    .usual_group = form->ags_group};
    gs_error error;
    if (gs_table_open(gs_get_path(in->test, "file").text, &choice, table, &error) != GS_OK) {
        gs_reject(in->test, "file", "%s", error.message);
    } else if (table->format == GS_TABLE_WORKBOOK) {
        const char *slash = strrchr(table->name, '/');
        gs_remark(&in->remarks->notes, "%s: from %s", in->name, slash ? slash + 1 : table->name);
    }
    return gs_node_ok(in->test);
}

static void read_inline(gs_node *test, gs_node *data, const gs_channel_wish *wishes,
                        gs_readings *readings)
{
    for (const gs_channel_wish *wish = wishes; wish && wish->channel != GS_NO_CHANNEL; wish++) {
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
        if (readings->values[channel] && gs_traits_of((gs_channel)channel)->kind != GS_KIND_INDEX) {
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

static void finish(gs_node *test, gs_readings *readings)
{
    negate_as_asked(test, readings);
    for (int channel = 0; channel < GS_CHANNEL_COUNT; channel++) {
        check_range(test, readings, (gs_channel)channel);
    }
}

void gs_take_columns(const gs_test_reader *in, const gs_file_form *form, const gs_table *table)
{
    file_reader file = {.test = in->test,
                        .columns = gs_find_map(in->test, "columns"),
                        .units = gs_find_map(in->test, "units"),
                        .table = table,
                        .form = form,
                        .name = in->name,
                        .readings = &in->experiment->readings,
                        .remarks = in->remarks};
    file.readings->is_record = is_record(table);
    for (const gs_channel_wish *wish = form->wishes; wish->channel != GS_NO_CHANNEL; wish++) {
        take_wish(&file, wish, false);
    }
    for (const gs_channel_wish *wish = form->extras; wish && wish->channel != GS_NO_CHANNEL;
         wish++) {
        take_wish(&file, wish, true);
    }
    gs_remark(&in->remarks->notes, "%s: %zu rows; %s", in->name,
              table->row_count - file.readings->has_prior_row, gs_buffer_text(&file.found));
    gs_buffer_free(&file.found);
    list_columns(&file);
    finish(in->test, file.readings);
}

void gs_read_readings(const gs_test_reader *in, const gs_file_form *form)
{
    gs_readings *readings = &in->experiment->readings;
    gs_node *data = gs_find_map(in->test, "data");
    gs_table table = {0};
    if ((data != NULL) == gs_has(in->test, "file")) {
        gs_reject(in->test, NULL, "give either a file or data");
    } else if (data) {
        read_inline(in->test, data, form->wishes, readings);
        read_inline(in->test, data, form->extras, readings);
        finish(in->test, readings);
    } else if (gs_open_test_table(in, form, &table) &&
               gs_select_rows(in->test, form->rows, &table, readings)) {
        gs_take_columns(in, form, &table);
    }
    gs_table_free(&table);
}
