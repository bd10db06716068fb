#include "rows.h"

#include "toolkit/table/table.h"

#include <stdlib.h>

static void read_listed(gs_node *item, const gs_row_form *form, gs_deck_row *row)
{
    const size_t count = gs_node_kind_of(item) == GS_NODE_LIST ? gs_node_count(item) : 0;
    if (count < 2 || count > (form->vector_name ? 1 + GS_AXES : 2)) {
        gs_reject(item, NULL, "expected [%s, %s]%s", form->first.names[0], form->second.names[0],
                  form->vector_name ? ", [time, x, z] or [time, x, y, z]" : "");
        return;
    }
    double values[1 + GS_AXES] = {0.0};
    for (size_t i = 0; i < count; i++) {
        values[i] = gs_get_quantity(gs_node_item(item, i), NULL,
                                    (i ? form->second : form->first).dimension, GS_ANY);
    }
    *row =
        (gs_deck_row){.first = values[0],
                      .second = values[1],
                      .vector = {{values[1], count > GS_AXES ? values[2] : 0.0, values[count - 1]}},
                      .has_vector = count > 2};
}

/* A column's values in SI; zeros if the column is NULL. */
static gs_status take_column(const gs_table *table, const gs_column *column, gs_dimension dimension,
                             double *values, gs_error *error)
{
    const gs_column_request request = {.dimension = dimension, .default_unit = ""};
    return column ? gs_table_values(table, column, &request, values, error) : GS_OK;
}

static gs_status take_table(const gs_table *table, const gs_row_form *form, gs_deck_row *rows,
                            gs_error *error)
{
    enum { FIRST = GS_AXES, SECOND, COLUMNS };
    const gs_column *columns[COLUMNS] = {NULL};
    gs_status status = gs_table_require(table, form->first.names, &columns[FIRST], error);
    bool has_vector = false;
    for (int axis = 0; form->vector_name && axis < GS_AXES && status == GS_OK; axis++) {
        const gs_label name = gs_labelf("%s_%c", form->vector_name, "xyz"[axis]);
        status =
            gs_table_find(table, (const char *const[]){name.text, NULL}, &columns[axis], error);
        has_vector = has_vector || columns[axis];
    }
    if (status == GS_OK && !has_vector) {
        status = gs_table_require(table, form->second.names, &columns[SECOND], error);
    }
    const size_t count = table->row_count;
    double *values = calloc(COLUMNS * count + 1, sizeof *values);
    if (!values) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    for (size_t c = 0; c < COLUMNS && status == GS_OK; c++) {
        status = take_column(table, columns[c], (c == FIRST ? form->first : form->second).dimension,
                             values + c * count, error);
    }
    for (size_t i = 0; i < count; i++) {
        const double *v = values + i;
        rows[i] = (gs_deck_row){v[FIRST * count],
                                v[SECOND * count],
                                {{v[0], v[count], v[2 * count]}},
                                has_vector,
                                table->lines[i]};
    }
    free(values);
    return status;
}

gs_deck_rows gs_read_rows(gs_node *node, const gs_row_form *form)
{
    gs_deck_rows found = {.node = node};
    const bool from_table = gs_node_kind_of(node) == GS_NODE_SCALAR;
    gs_table table = {0};
    gs_error cause;
    if (from_table && gs_table_load(gs_get_path(node, NULL).text, &table, &cause) != GS_OK) {
        gs_reject(node, NULL, "%s", cause.message);
    }
    const size_t count = from_table ? table.row_count : gs_node_count(gs_get_list(node, NULL));
    if (count < 1 || count > (size_t)form->most) {
        gs_reject(node, NULL, "expected 1 to %d rows, not %zu", form->most, count);
    }
    found.rows = gs_node_ok(node) ? calloc(count + 1, sizeof *found.rows) : NULL;
    if (!found.rows) {
        gs_reject(node, NULL, "out of memory");
    } else if (from_table && take_table(&table, form, found.rows, &cause) != GS_OK) {
        gs_reject(node, NULL, "%s", cause.message);
    }
    for (size_t i = 0; found.rows && !from_table && i < count; i++) {
        read_listed(gs_node_item(node, i), form, &found.rows[i]);
    }
    found.count = found.rows && gs_node_ok(node) ? count : 0;
    gs_table_free(&table);
    return found;
}

void gs_reject_row(const gs_deck_rows *rows, size_t index, const char *message)
{
    if (gs_node_kind_of(rows->node) == GS_NODE_LIST) {
        gs_reject(gs_node_item(rows->node, index), NULL, "%s", message);
    } else {
        gs_reject(rows->node, NULL, "%s:%d: %s", gs_get_path(rows->node, NULL).text,
                  rows->rows[index].line, message);
    }
}
