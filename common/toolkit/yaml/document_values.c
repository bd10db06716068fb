/* The typed getters. */
#include "node.h"

#include <string.h>

typedef enum { OPTIONAL, REQUIRED } presence;

static gs_node *fetch(gs_node *map, const char *key, gs_node_kind kind, presence need,
                      const char *expected)
{
    gs_node *node = gs_node_fetch(map, key, need == REQUIRED ? expected : NULL);
    if (node != NULL && node->kind != kind) {
        gs_reject(node, NULL, "expected %s, but found %s", expected,
                  gs_node_description(node).text);
        return NULL;
    }
    return node;
}

gs_node *gs_get_map(gs_node *map, const char *key)
{
    return fetch(map, key, GS_NODE_MAP, REQUIRED, "a mapping of keys to values");
}

gs_node *gs_find_map(gs_node *map, const char *key)
{
    return fetch(map, key, GS_NODE_MAP, OPTIONAL, "a mapping of keys to values");
}

gs_node *gs_get_list(gs_node *map, const char *key)
{
    return fetch(map, key, GS_NODE_LIST, REQUIRED, "a list");
}

gs_node *gs_find_list(gs_node *map, const char *key)
{
    return fetch(map, key, GS_NODE_LIST, OPTIONAL, "a list");
}

static bool in_range(double value, gs_range range)
{
    return (value > range.lower || (range.lower_allowed && value == range.lower)) &&
           (value < range.upper || (range.upper_allowed && value == range.upper));
}

/* "above 0 m and at most 1 m", given the two bounds as text. */
static gs_label range_text(gs_range range, const char *lower, const char *upper)
{
    const gs_label from = gs_labelf("%s %s", range.lower_allowed ? "of at least" : "above", lower);
    const gs_label to = gs_labelf("%s %s", range.upper_allowed ? "of at most" : "below", upper);
    if (isinf(range.lower) || isinf(range.upper)) {
        return isinf(range.lower) ? to : from;
    }
    return range.lower_allowed && range.upper_allowed ? gs_labelf("from %s to %s", lower, upper)
                                                      : gs_labelf("%s and %s", from.text, to.text);
}

static double quantity(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                       presence need, double fallback)
{
    const gs_label name = gs_dimension_name(dimension);
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, need, name.text);
    if (node == NULL) {
        return fallback;
    }
    double value = 0.0;
    gs_error cause;
    if (gs_quantity_parse(node->text, dimension, &value, &cause) != GS_OK) {
        gs_reject(node, NULL, "%s", cause.message);
        return fallback;
    }
    if (!in_range(value, range)) {
        gs_reject(node, NULL, "expected %s %s, but found %s", name.text,
                  range_text(range, gs_quantity_text(range.lower, dimension).text,
                             gs_quantity_text(range.upper, dimension).text)
                      .text,
                  gs_quoted(node->text).text);
        return fallback;
    }
    return value;
}

double gs_get_quantity(gs_node *map, const char *key, gs_dimension dimension, gs_range range)
{
    return quantity(map, key, dimension, range, REQUIRED, 0.0);
}

double gs_get_quantity_or(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                          double fallback)
{
    return quantity(map, key, dimension, range, OPTIONAL, fallback);
}

static double angle(gs_node *map, const char *key, gs_range range, presence need, double fallback)
{
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, need, "an angle, such as 30 deg");
    if (node == NULL) {
        return fallback;
    }
    gs_quantity found;
    gs_error cause;
    if (gs_quantity_parse_any(node->text, &found, &cause) != GS_OK) {
        gs_reject(node, NULL, "expected an angle: %s", cause.message);
    } else if (!found.bare && !found.unit.angle) {
        gs_reject(node, NULL, "expected an angle, but %s is %s", gs_quoted(node->text).text,
                  gs_dimension_name(found.unit.dimension).text);
    } else if (!in_range(found.value, range)) {
        gs_reject(node, NULL, "expected an angle %s, but found %s%s",
                  range_text(range, gs_labelf("%.4g deg", range.lower * 180.0 / M_PI).text,
                             gs_labelf("%.4g deg", range.upper * 180.0 / M_PI).text)
                      .text,
                  gs_quoted(node->text).text, found.bare ? " (radians, as it has no unit)" : "");
    } else {
        return found.value;
    }
    return fallback;
}

double gs_get_angle(gs_node *map, const char *key, gs_range range)
{
    return angle(map, key, range, REQUIRED, 0.0);
}

double gs_get_angle_or(gs_node *map, const char *key, gs_range range, double fallback)
{
    return angle(map, key, range, OPTIONAL, fallback);
}

static int integer(gs_node *map, const char *key, int lowest, int highest, presence need,
                   int fallback)
{
    const gs_label expected = gs_labelf("a whole number from %d to %d", lowest, highest);
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, need, expected.text);
    if (node == NULL) {
        return fallback;
    }
    gs_quantity found;
    if (gs_quantity_parse_any(node->text, &found, NULL) != GS_OK || !found.bare ||
        found.value != floor(found.value) || found.value < lowest || found.value > highest) {
        gs_reject(node, NULL, "expected %s, but found %s", expected.text,
                  gs_quoted(node->text).text);
        return fallback;
    }
    return (int)found.value;
}

int gs_get_integer(gs_node *map, const char *key, int lowest, int highest)
{
    return integer(map, key, lowest, highest, REQUIRED, 0);
}

int gs_get_integer_or(gs_node *map, const char *key, int lowest, int highest, int fallback)
{
    return integer(map, key, lowest, highest, OPTIONAL, fallback);
}

/* The index among the names, or their count. */
static size_t index_of(const char *text, const char *const *names)
{
    size_t index = 0;
    while (names[index] != NULL && !gs_same_name(text, names[index])) {
        index++;
    }
    return index;
}

static bool boolean(gs_node *map, const char *key, presence need, bool fallback)
{
    static const char *const names[] = {"false", "true", "no", "yes", "off", "on", NULL};
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, need, "true or false");
    if (node == NULL) {
        return fallback;
    }
    const size_t index = index_of(node->text, names);
    if (names[index] == NULL) {
        gs_reject(node, NULL, "expected true or false, but found %s", gs_quoted(node->text).text);
        return fallback;
    }
    return index % 2 == 1;
}

bool gs_get_bool(gs_node *map, const char *key)
{
    return boolean(map, key, REQUIRED, false);
}

bool gs_get_bool_or(gs_node *map, const char *key, bool fallback)
{
    return boolean(map, key, OPTIONAL, fallback);
}

static int choice(gs_node *map, const char *key, const char *const *names, presence need,
                  int fallback)
{
    gs_buffer expected = {0};
    for (size_t i = 0; names[i] != NULL; i++) {
        const char *joint = names[i + 1] == NULL ? " or " : ", ";
        gs_buffer_printf(&expected, "%s%s", i == 0 ? "" : joint, names[i]);
    }
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, need, gs_buffer_text(&expected));
    int chosen = fallback;
    if (node != NULL) {
        const size_t index = index_of(node->text, names);
        if (names[index] != NULL) {
            chosen = (int)index;
        } else {
            const char *nearest = gs_nearest_word(node->text, names, index);
            gs_reject(node, NULL, "expected %s, but found %s%s", gs_buffer_text(&expected),
                      gs_quoted(node->text).text,
                      nearest != NULL ? gs_labelf("; did you mean '%s'?", nearest).text : "");
        }
    }
    gs_buffer_free(&expected);
    return chosen;
}

int gs_get_choice(gs_node *map, const char *key, const char *const *names)
{
    return choice(map, key, names, REQUIRED, 0);
}

int gs_get_choice_or(gs_node *map, const char *key, const char *const *names, int fallback)
{
    return choice(map, key, names, OPTIONAL, fallback);
}

const char *gs_get_string(gs_node *map, const char *key)
{
    return gs_node_text(fetch(map, key, GS_NODE_SCALAR, REQUIRED, "text"));
}

const char *gs_get_string_or(gs_node *map, const char *key, const char *fallback)
{
    const gs_node *node = fetch(map, key, GS_NODE_SCALAR, OPTIONAL, "text");
    return node != NULL ? node->text : fallback;
}

gs_filename gs_get_path(gs_node *map, const char *key)
{
    gs_node *node = fetch(map, key, GS_NODE_SCALAR, REQUIRED, "a file name");
    if (node == NULL) {
        return (gs_filename){""};
    }
    const gs_filename path =
        gs_filename_beside(node->line > 0 ? node->document->name : "", node->text);
    if (node->text[0] == '\0' || path.text[0] == '\0') {
        gs_reject(node, NULL, "expected a file name, but found %s", gs_quoted(node->text).text);
        return (gs_filename){""};
    }
    return path;
}

static bool vector(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                   presence need, size_t count, double *values)
{
    const gs_label expected =
        gs_labelf("a list of %zu values, each %s", count, gs_dimension_name(dimension).text);
    gs_node *list = fetch(map, key, GS_NODE_LIST, need, expected.text);
    if (list == NULL) {
        return false;
    }
    if (list->count != count) {
        gs_reject(list, NULL, "expected %s, but found %zu", expected.text, list->count);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        values[i] = gs_get_quantity(list->children[i], NULL, dimension, range);
    }
    return true;
}

void gs_get_vector(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                   size_t count, double *values)
{
    memset(values, 0, count * sizeof *values);
    (void)vector(map, key, dimension, range, REQUIRED, count, values);
}

bool gs_find_vector(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                    size_t count, double *values)
{
    return vector(map, key, dimension, range, OPTIONAL, count, values);
}
