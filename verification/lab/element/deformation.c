#include "deformation.h"

#include "matrix.h"

#include "toolkit/table/table.h"

#include <stdlib.h>

typedef struct {
    bool gradients; /* the matrices are F since the stage's start, not A */
    gs_mat last_gradient;
} deformation;

static void add_deformation(gs_stage_reader *stage, deformation *path, const double entries[9],
                            size_t index)
{
    gs_mat matrix;
    for (int k = 0; k < 9; k++) {
        matrix.c[k / 3][k % 3] = entries[k];
    }
    gs_mat rate = matrix;
    if (path->gradients && !gs_matrix_rate_between(&path->last_gradient, &matrix, &rate)) {
        gs_reject(stage->node, NULL,
                  "gradient %zu is singular, inverted or half a turn from the one before",
                  index + 1);
    } else if (!(gs_mat_norm(&rate) <= GS_LARGEST_SHEAR)) {
        gs_reject(stage->node, NULL, "step %zu is a strain of over %g %%; give fractions",
                  index + 1, 100.0 * GS_LARGEST_SHEAR);
    } else {
        gs_leg leg = gs_leg_rate(&rate);
        leg.pacing = stage->pacing;
        gs_stage_add_leg(stage, leg);
    }
    path->last_gradient = matrix;
}

static void read_matrix_list(gs_stage_reader *stage, deformation *path, gs_node *list)
{
    const bool several =
        gs_node_count(list) > 0 && gs_node_kind_of(gs_node_item(list, 0)) == GS_NODE_LIST;
    const size_t count = several ? gs_node_count(list) : 1;
    for (size_t i = 0; i < count && gs_node_ok(list); i++) {
        double entries[9] = {0};
        gs_get_vector(several ? gs_node_item(list, i) : list, NULL, GS_DIM_NONE, GS_ANY, 9,
                      entries);
        add_deformation(stage, path, entries, i);
    }
}

/* Fills values[9][row_count]. */
static gs_status read_matrix_columns(const gs_table *table, deformation *path, double *values,
                                     gs_error *error)
{
    const gs_column *column = NULL;
    gs_status status = gs_table_find(table, (const char *const[]){"A11", NULL}, &column, error);
    path->gradients = column == NULL;
    const gs_column_request request = {.dimension = GS_DIM_NONE, .default_unit = ""};
    for (size_t k = 0; k < 9 && status == GS_OK; k++) {
        const gs_label name =
            gs_labelf("%c%zu%zu", path->gradients ? 'F' : 'A', k / 3 + 1, k % 3 + 1);
        status = gs_table_require(table, (const char *const[]){name.text, NULL}, &column, error);
        if (status == GS_OK) {
            status = gs_table_values(table, column, &request, values + k * table->row_count, error);
        }
    }
    return status;
}

/* Sets *timed if the table gives each leg's time. Only a sand with rate terms reads it. */
static gs_status read_durations(const gs_stage_reader *stage, const gs_table *table, double *values,
                                bool *timed, gs_error *error)
{
    if (stage->has_own_rate || !gs_has_fast_terms(&stage->test->specimen.sand.params)) {
        return GS_OK;
    }
    const gs_column *column = NULL;
    gs_status status =
        gs_table_find(table, (const char *const[]){"duration", NULL}, &column, error);
    *timed = status == GS_OK && column != NULL;
    if (*timed) {
        const gs_column_request request = {.dimension = GS_DIM_TIME, .default_unit = ""};
        status = gs_table_values(table, column, &request, values, error);
    }
    for (size_t row = 0; *timed && status == GS_OK && row < table->row_count; row++) {
        if (values[row] < 0.0) {
            status = gs_fail(error, GS_BAD_INPUT, "%s:%d: the duration is negative", table->name,
                             table->lines[row]);
        }
    }
    return status;
}

static void read_matrix_file(gs_stage_reader *stage, deformation *path)
{
    const gs_filename file = gs_get_path(stage->node, "file");
    gs_table table = {0};
    gs_error error = {"out of memory"};
    double *values = NULL;
    if (gs_table_load(file.text, &table, &error) == GS_OK) {
        values = calloc(10 * table.row_count + 1, sizeof *values);
    }
    bool timed = false;
    if (!values || read_matrix_columns(&table, path, values, &error) != GS_OK ||
        read_durations(stage, &table, values + 9 * table.row_count, &timed, &error) != GS_OK) {
        gs_reject(stage->node, "file", "%s", error.message);
    }
    for (size_t row = 0; values && row < table.row_count && gs_node_ok(stage->node); row++) {
        double entries[9];
        for (size_t k = 0; k < 9; k++) {
            entries[k] = values[k * table.row_count + row];
        }
        if (timed) {
            stage->pacing = (gs_pacing){.kind = GS_PACED_BY_DURATION,
                                        .value = values[9 * table.row_count + row]};
        }
        add_deformation(stage, path, entries, row);
    }
    free(values);
    gs_table_free(&table);
}

void gs_read_deformation_stage(gs_stage_reader *stage)
{
    gs_node *increments = gs_find_list(stage->node, "log_increment");
    gs_node *gradients = gs_find_list(stage->node, "gradient");
    const bool from_file = gs_has(stage->node, "file");
    deformation path = {.gradients = gradients != NULL, .last_gradient = gs_mat_identity()};
    if ((increments != NULL) + (gradients != NULL) + from_file != 1) {
        gs_reject(stage->node, NULL, "give exactly one of log_increment, gradient, file");
    } else if (from_file) {
        read_matrix_file(stage, &path);
    } else {
        read_matrix_list(stage, &path, gradients ? gradients : increments);
    }
}
