#include "yaml_writer.h"

#include "node.h"

#include <string.h>

/* End the line of the key that opened the innermost mapping or list. */
static void close_opening_line(gs_yaml *yaml)
{
    if (yaml->just_opened) {
        gs_buffer_add(&yaml->out, "\n");
        yaml->just_opened = false;
    }
}

/* Write "key:" or "-". The first entry of a list's item shares the line of its dash. */
static void begin_entry(gs_yaml *yaml, const char *key)
{
    if (yaml->just_opened && yaml->opened_item) {
        gs_buffer_add(&yaml->out, " ");
        yaml->just_opened = false;
    } else {
        close_opening_line(yaml);
        gs_buffer_printf(&yaml->out, "%*s", 2 * yaml->depth, "");
    }
    if (key != NULL) {
        gs_buffer_add_escaped(&yaml->out, GS_ESCAPE_YAML, key);
    }
    gs_buffer_add(&yaml->out, key != NULL ? ":" : "-");
}

static void begin_collection(gs_yaml *yaml, const char *key, gs_node_kind kind)
{
    begin_entry(yaml, key);
    yaml->depth++;
    yaml->just_opened = true;
    yaml->opened_list = kind == GS_NODE_LIST;
    yaml->opened_item = key == NULL;
}

void gs_yaml_begin_map(gs_yaml *yaml, const char *key)
{
    begin_collection(yaml, key, GS_NODE_MAP);
}

void gs_yaml_begin_list(gs_yaml *yaml, const char *key)
{
    begin_collection(yaml, key, GS_NODE_LIST);
}

void gs_yaml_end(gs_yaml *yaml)
{
    if (yaml->just_opened) {
        gs_buffer_add(&yaml->out, yaml->opened_list ? " []" : " {}");
        close_opening_line(yaml);
    }
    yaml->depth--;
}

void gs_yaml_comment(gs_yaml *yaml, const char *text)
{
    close_opening_line(yaml);
    while (*text != '\0') {
        gs_buffer_printf(&yaml->out, "%*s# ", 2 * yaml->depth, "");
        while (*text != '\0' && *text != '\n') {
            /* Nothing that YAML takes for a line break, or refuses, may enter a comment. */
            const unsigned char *at = (const unsigned char *)text;
            const size_t length = gs_character_length(text);
            const bool safe = length > 0 && at[0] >= ' ' && at[0] != 0x7F &&
                              !(at[0] == 0xC2 && at[1] < 0xA0) && strncmp(text, "\u2028", 3) != 0 &&
                              strncmp(text, "\u2029", 3) != 0;
            gs_buffer_add_bytes(&yaml->out, safe ? text : " ", safe ? length : 1);
            text += length > 0 ? length : 1;
        }
        text += *text == '\n';
        gs_buffer_add(&yaml->out, "\n");
    }
}

static void write_plain(gs_yaml *yaml, const char *key, const char *value)
{
    begin_entry(yaml, key);
    gs_buffer_printf(&yaml->out, " %s\n", value);
}

void gs_yaml_string(gs_yaml *yaml, const char *key, const char *value)
{
    begin_entry(yaml, key);
    gs_buffer_add(&yaml->out, " ");
    gs_buffer_add_escaped(&yaml->out, GS_ESCAPE_YAML, value);
    gs_buffer_add(&yaml->out, "\n");
}

void gs_yaml_integer(gs_yaml *yaml, const char *key, long long value)
{
    write_plain(yaml, key, gs_labelf("%lld", value).text);
}

void gs_yaml_bool(gs_yaml *yaml, const char *key, bool value)
{
    write_plain(yaml, key, value ? "true" : "false");
}

static gs_label exact_quantity(double value, gs_dimension dimension)
{
    const gs_label unit = gs_dimension_unit(dimension);
    return gs_labelf("%s%s%s", gs_exact(value).text, unit.text[0] != '\0' ? " " : "", unit.text);
}

void gs_yaml_quantity(gs_yaml *yaml, const char *key, double value, gs_dimension dimension)
{
    write_plain(yaml, key, exact_quantity(value, dimension).text);
}

void gs_yaml_vector(gs_yaml *yaml, const char *key, const double *values, size_t count,
                    gs_dimension dimension)
{
    begin_entry(yaml, key);
    gs_buffer_add(&yaml->out, " [");
    for (size_t i = 0; i < count; i++) {
        gs_buffer_printf(&yaml->out, "%s%s", i > 0 ? ", " : "",
                         exact_quantity(values[i], dimension).text);
    }
    gs_buffer_add(&yaml->out, "]\n");
}

void gs_yaml_node(gs_yaml *yaml, const char *key, const gs_node *node)
{
    if (gs_node_kind_of(node) == GS_NODE_EMPTY) {
        write_plain(yaml, key, "null");
        return;
    }
    if (node->kind == GS_NODE_SCALAR) {
        gs_yaml_string(yaml, key, node->text);
        return;
    }
    const bool nested = key != NULL || yaml->depth > 0;
    if (nested) {
        begin_collection(yaml, key, node->kind);
    } else if (node->count == 0) {
        gs_buffer_add(&yaml->out, node->kind == GS_NODE_LIST ? "[]\n" : "{}\n");
    }
    for (size_t i = 0; i < node->count; i++) {
        gs_yaml_node(yaml, node->children[i]->key, node->children[i]);
    }
    if (nested) {
        gs_yaml_end(yaml);
    }
}
