#include "case.h"

#include <stdlib.h>
#include <string.h>

const gs_column *gs_case_column(const gs_case *self, const char *name)
{
    const gs_column *column = NULL;
    (void)gs_table_find(&self->table, (const char *const[]){name, NULL}, &column, NULL);
    return column;
}

static const gs_column *require_column(const gs_case *self, gs_node *node, const char *name)
{
    const gs_column *column = NULL;
    gs_error error;
    if (!gs_node_ok(node)) {
        return NULL;
    }
    if (gs_table_require(&self->table, (const char *const[]){name, NULL}, &column, &error) !=
        GS_OK) {
        gs_reject(node, NULL, "%s", error.message);
        return NULL;
    }
    return column;
}

double *gs_case_values(const gs_case *self, gs_node *node, const char *name)
{
    const gs_column *column = require_column(self, node, name);
    if (!column) {
        return NULL;
    }
    gs_column_request request = {.default_unit = "", .allow_gaps = true};
    gs_unit unit;
    /* No quantity mixes kelvins with other units, so "K Pa" is a slip and is refused. */
    if (gs_unit_parse(column->unit, &unit, NULL) == GS_OK &&
        (unit.dimension.temperature == 0 ||
         gs_same_dimension(unit.dimension, GS_DIM_TEMPERATURE))) {
        request.dimension = unit.dimension;
    }
    gs_error error = {"out of memory"};
    double *values = calloc(self->table.row_count, sizeof *values);
    if (!values || gs_table_values(&self->table, column, &request, values, &error) != GS_OK) {
        gs_reject(node, NULL, "%s", error.message);
        free(values);
        return NULL;
    }
    return values;
}

size_t gs_case_run_end(const gs_case *self, size_t first)
{
    for (size_t row = first + 1; row < self->table.row_count; row++) {
        for (size_t k = 0; k < self->varied_count; k++) {
            const gs_column *column = self->varied[k].column;
            if (strcmp(column->cells[row], column->cells[first]) != 0) {
                return row;
            }
        }
    }
    return self->table.row_count;
}

void gs_case_assignment(const gs_varied_key *varied, size_t row, gs_buffer *assignment)
{
    const gs_column *column = varied->column;
    gs_buffer_printf(assignment, "%s=", varied->key);
    if (varied->words) {
        gs_buffer_add(assignment, gs_node_text(gs_find(varied->words, column->cells[row])));
    } else if (isnan(column->values[row])) {
        gs_buffer_add_escaped(assignment, GS_ESCAPE_YAML, column->cells[row]);
    } else {
        const bool has_unit = column->unit[0] != '\0' && strcmp(column->unit, "-") != 0;
        gs_buffer_printf(assignment, "%s %s", gs_exact(column->values[row]).text,
                         has_unit ? column->unit : "");
    }
}

static size_t count_within(gs_node *node, size_t limit)
{
    if (gs_node_count(node) > limit) {
        gs_reject(node, NULL, "expected at most %zu entries", limit);
        return 0;
    }
    return gs_node_count(node);
}

static void read_varied(gs_case *self, gs_node *map)
{
    self->varied_count = count_within(map, GS_CASE_MAX_VARIED);
    for (size_t k = 0; k < self->varied_count; k++) {
        gs_node *entry = gs_node_item(map, k);
        const bool has_words = gs_node_kind_of(entry) == GS_NODE_MAP;
        gs_varied_key *varied = &self->varied[k];
        varied->key = gs_node_key(entry);
        varied->column =
            require_column(self, entry, gs_get_string(entry, has_words ? "column" : NULL));
        varied->words = has_words ? gs_get_map(entry, "words") : NULL;
        for (size_t row = 0; varied->words && varied->column && row < self->table.row_count;
             row++) {
            (void)gs_get_string(varied->words, varied->column->cells[row]);
        }
        gs_node_accept_all(varied->words);
    }
}

static void read_terms(const gs_case *self, gs_node *node, gs_check *check)
{
    static const char *const stress[] = {"s11", "s22", "s33", "s12", "s13", "s23"};
    gs_node *quantity = gs_get(node, "quantity");
    const bool is_list = gs_node_kind_of(quantity) == GS_NODE_LIST;
    const bool is_tensor = gs_same_name(gs_node_text(quantity), "stress_tensor");
    check->term_count = is_tensor ? GS_SYM_COUNT : 1;
    if (is_list) {
        check->term_count = (int)count_within(quantity, GS_CHECK_MAX_TERMS);
    }
    for (int k = 0; k < check->term_count; k++) {
        gs_check_term *term = &check->terms[k];
        gs_node *item = is_list ? gs_node_item(quantity, (size_t)k) : quantity;
        term->quantity = is_tensor ? stress[k] : gs_get_string(item, NULL);
        term->weight = is_tensor && k >= GS_XY ? 2.0 : 1.0;
        const char *column = check->term_count == 1
                                 ? gs_get_string_or(node, "column", term->quantity)
                                 : term->quantity;
        term->expected = gs_case_values(self, node, column);
    }
    check->name = is_list ? gs_get_string(node, "name")
                          : gs_get_string_or(node, "name", gs_node_text(quantity));
}

/* Applies `factor` and `where` to the expected values, and insists that some remain. */
static void select_rows(const gs_case *self, gs_node *node, gs_check *check)
{
    const double factor = gs_get_quantity_or(node, "factor", GS_DIM_NONE, GS_ANY, 1.0);
    gs_node *where = gs_find_map(node, "where");
    size_t kept = 0;
    for (size_t row = 0; gs_node_ok(node) && row < self->table.row_count; row++) {
        bool keep = check->term_count > 0;
        for (size_t k = 0; k < gs_node_count(where); k++) {
            gs_node *entry = gs_node_item(where, k);
            const gs_column *column = require_column(self, entry, gs_node_key(entry));
            keep = keep && column && gs_same_name(column->cells[row], gs_get_string(entry, NULL));
        }
        for (int k = 0; k < check->term_count; k++) {
            keep = keep && !isnan(check->terms[k].expected[row]);
        }
        for (int k = 0; k < check->term_count; k++) {
            check->terms[k].expected[row] *= keep ? factor : NAN;
        }
        kept += keep;
    }
    if (kept < (check->sizes ? 2U : 1U)) {
        gs_reject(node, NULL, "the table has too few rows with a value for this check");
    }
}

/* A quantity of any dimension, in SI. */
static double read_size(gs_node *node, const char *key, double fallback)
{
    if (!gs_has(node, key)) {
        return fallback;
    }
    gs_quantity quantity;
    if (gs_quantity_parse_any(gs_get_string(node, key), &quantity, NULL) != GS_OK ||
        !(quantity.value > 0.0)) {
        gs_reject(node, key, "expected a positive number, with or without a unit");
        return fallback;
    }
    return quantity.value;
}

static void read_check(const gs_case *self, gs_node *node, gs_check *check)
{
    check->node = node;
    read_terms(self, node, check);
    const double relative = gs_get_quantity_or(node, "relative", GS_DIM_NONE, GS_POSITIVE, NAN);
    const double absolute = read_size(node, "absolute", NAN);
    check->floor = read_size(node, "floor", 0.0);
    check->mean = gs_get_choice_or(node, "over", (const char *const[]){"worst", "mean", NULL}, 0);
    gs_node *order = gs_find_map(node, "order");
    if (order) {
        check->sizes = gs_case_values(self, order, gs_get_string(order, "in"));
        check->least_order = gs_get_quantity(order, "at_least", GS_DIM_NONE, GS_POSITIVE);
    }
    check->relative = isnan(absolute);
    check->tolerance = check->relative ? relative : absolute;
    const int limits = !isnan(relative) + !isnan(absolute) + (order != NULL);
    if (limits > 1 || (limits == 0 && self->purpose == GS_VERIFICATION)) {
        gs_reject(node, NULL, "expected one of relative, absolute and order");
    }
    select_rows(self, node, check);
}

/* "depth" or "depth in mm" */
static gs_case_axis read_axis(gs_node *node, const char *key, bool log)
{
    const char *text = gs_get_string(node, key);
    const char *separator = strstr(text, " in ");
    const int length = (int)(separator ? (size_t)(separator - text) : strlen(text));
    gs_case_axis axis = {.name = gs_labelf("%.*s", length, text), .scale = 1.0, .log = log};
    axis.label = axis.name;
    if (separator) {
        const char *unit_text = separator + strlen(" in ");
        gs_unit unit;
        gs_error error;
        if (gs_unit_parse(unit_text, &unit, &error) == GS_OK) {
            axis.scale = 1.0 / gs_unit_to_si(&unit, 1.0);
        } else {
            gs_reject(node, key, "%s", error.message);
        }
        axis.label = gs_labelf("%s [%s]", axis.name.text, unit_text);
    }
    for (char *c = strchr(axis.label.text, '_'); c; c = strchr(c, '_')) {
        *c = ' ';
    }
    return axis;
}

static gs_case_plot read_plot(gs_node *node)
{
    enum { NEITHER, X, Y, BOTH };
    const int log = gs_get_choice_or(
        node, "log", (const char *const[]){"none", "x", "y", "both", NULL}, NEITHER);
    gs_case_plot plot = {.node = node};
    plot.x = read_axis(node, "x", log == X || log == BOTH);
    plot.y = read_axis(node, "y", log == Y || log == BOTH);
    plot.of_points = gs_get_bool_or(node, "points", false);
    plot.caption = gs_get_string_or(node, "caption", NULL);
    return plot;
}

static void read_input(gs_case *self, gs_node *root)
{
    if (self->kind == GS_CASE_SOLVER && gs_has(root, "example")) {
        gs_filename folder;
        gs_error error;
        if (gs_find_data("examples", "host_mpm/examples", &folder, &error) == GS_OK) {
            self->input = gs_filename_join(folder.text, gs_get_string(root, "example"));
        } else {
            gs_reject(root, "example", "%s", error.message);
        }
    } else {
        self->input = gs_get_path(root, "input");
    }
    self->forms = gs_find_map(root, "forms");
    for (size_t k = 0; k < gs_node_count(self->forms); k++) {
        gs_node *form = gs_get_list(gs_node_item(self->forms, k), NULL);
        for (size_t i = 0; i < gs_node_count(form); i++) {
            (void)gs_get_string(gs_node_item(form, i), NULL);
        }
    }
    self->unjudged = gs_find_list(root, "unjudged");
    for (size_t k = 0; k < gs_node_count(self->unjudged); k++) {
        gs_node *name = gs_node_item(self->unjudged, k);
        if (!gs_has(self->forms, gs_get_string(name, NULL))) {
            gs_reject(name, NULL, "expected the name of a form");
        }
    }
    if (self->kind == GS_CASE_SOLVER) {
        self->measures = gs_get_map(root, "measures");
        self->wave_amplitude =
            gs_get_quantity_or(root, "standing_wave", GS_DIM_SPEED, GS_POSITIVE, 0.0);
    }
    if (self->kind == GS_CASE_ELEMENT) {
        self->warning = gs_get_string_or(root, "warning", NULL);
    }
}

static void read_table(gs_case *self, gs_node *root)
{
    const gs_filename path = gs_get_path(root, "expected");
    gs_error error;
    if (gs_node_ok(root) && gs_table_load(path.text, &self->table, &error) != GS_OK) {
        gs_reject(root, "expected", "%s", error.message);
    }
    read_varied(self, gs_find_map(root, "vary"));
    self->match = gs_get_string_or(root, "match", NULL);
    if (self->match) {
        self->match_values = gs_case_values(self, gs_find(root, "match"), self->match);
    }
    for (size_t row = 0; self->match_values && row < self->table.row_count; row++) {
        if (isnan(self->match_values[row])) {
            gs_reject(root, "match", "%s:%d: expected a value of %s in every row", self->table.name,
                      self->table.lines[row], self->match);
        }
    }
}

static void read_case(gs_case *self, gs_node *root)
{
    if (gs_get_integer_or(root, "format", 1, 1000, 1) > GS_CASE_FORMAT) {
        gs_reject(root, "format", "this case needs a newer Grainshock; this one reads format %d",
                  GS_CASE_FORMAT);
    }
    self->title = gs_get_string(root, "title");
    self->source = gs_get_string(root, "source");
    self->set = gs_get_string_or(root, "set", "default");
    self->purpose = (gs_case_purpose)gs_get_choice_or(
        root, "purpose", (const char *const[]){"verification", "validation", NULL}, 0);
    self->kind = (gs_case_kind)gs_get_choice(
        root, "kind", (const char *const[]){"element", "water", "solver", NULL});
    read_input(self, root);
    read_table(self, root);

    gs_node *checks = gs_get_list(root, "checks");
    self->check_count = count_within(checks, GS_CASE_MAX_CHECKS);
    if (self->check_count == 0) {
        gs_reject(root, "checks", "expected at least one check");
    }
    for (size_t k = 0; k < self->check_count; k++) {
        read_check(self, gs_get_map(gs_node_item(checks, k), NULL), &self->checks[k]);
    }
    gs_node *plots = gs_find_list(root, "plots");
    self->plot_count = count_within(plots, GS_CASE_MAX_PLOTS);
    for (size_t k = 0; k < self->plot_count; k++) {
        self->plots[k] = read_plot(gs_get_map(gs_node_item(plots, k), NULL));
    }
}

static gs_label folder_name(const char *folder)
{
    char *full = realpath(folder, NULL);
    const gs_label name = gs_labelf("%s", full ? strrchr(full, '/') + 1 : folder);
    free(full);
    return name;
}

gs_status gs_case_load(const char *folder, gs_case *self, gs_error *error)
{
    *self = (gs_case){.name = folder_name(folder)};
    const gs_status status =
        gs_document_load(gs_filename_join(folder, "case.yaml").text, &self->document, error);
    if (status != GS_OK) {
        return status;
    }
    read_case(self, gs_document_root(self->document));
    /* The measures can only be read beside the deck, so its runner looks for unknown keys. */
    return self->kind == GS_CASE_SOLVER ? gs_document_status(self->document, error)
                                        : gs_document_finish(self->document, error);
}

void gs_case_free(gs_case *self)
{
    for (size_t k = 0; k < self->check_count; k++) {
        for (int i = 0; i < self->checks[k].term_count; i++) {
            free(self->checks[k].terms[i].expected);
        }
        free(self->checks[k].sizes);
    }
    free(self->match_values);
    gs_table_free(&self->table);
    gs_document_free(self->document);
    *self = (gs_case){0};
}
