/* From libyaml's events to a tree, within the limits of document.h. */
#include "node.h"

#include <ctype.h>
#include <string.h>
#include <yaml.h>

typedef struct anchor {
    const char *name;
    const gs_node *node;
    struct anchor *next;
} anchor;

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event; /* the current one */
    const char *text;
    const gs_yaml_source *source;
    gs_document *document;
    anchor *anchors;
    int anchor_count, alias_count;
    gs_status status;
    gs_error *error;
} builder;

__attribute__((format(printf, 3, 4))) static void refuse(builder *b, int line, const char *format,
                                                         ...)
{
    gs_buffer what = {0};
    va_list arguments;
    va_start(arguments, format);
    gs_buffer_vprintf(&what, format, arguments);
    va_end(arguments);
    if (b->status == GS_OK) {
        b->status =
            gs_fail(b->error, GS_BAD_INPUT, "%s%s: %s", b->source->name,
                    b->source->from_file ? gs_labelf(":%d", line).text : "", gs_buffer_text(&what));
    }
    gs_buffer_free(&what);
}

/* Passes `memory` through, and records its absence. */
static void *checked(builder *b, void *memory)
{
    if (memory == NULL && b->status == GS_OK) {
        b->status = gs_fail(b->error, GS_FAILED, "%s: out of memory", b->source->name);
    }
    return memory;
}

static int event_line(const builder *b)
{
    return b->source->from_file ? (int)b->event.start_mark.line + 1 : 0;
}

static const char *hint_for_line(const char *text, size_t line)
{
    for (; line > 0 && strchr(text, '\n') != NULL; line--) {
        text = strchr(text, '\n') + 1;
    }
    text += strspn(text, " ");
    if (*text == '\t') {
        return "; indent with spaces, not tabs";
    }
    return gs_space_length(text) > 0 ? "; the line is indented with no-break spaces" : "";
}

static void refuse_syntax(builder *b)
{
    const yaml_parser_t *parser = &b->parser;
    size_t line = parser->problem_mark.line;
    if (parser->error == YAML_READER_ERROR) {
        for (size_t i = 0; i < parser->problem_offset && b->text[i] != '\0'; i++) {
            line += b->text[i] == '\n';
        }
    }
    gs_label context = {""};
    if (parser->context != NULL && b->source->from_file) {
        context = gs_labelf(" (%s from line %zu)", parser->context, parser->context_mark.line + 1);
    }
    refuse(b, (int)line + 1, "not valid YAML: %s%s%s",
           parser->problem != NULL ? parser->problem : "out of memory", context.text,
           hint_for_line(b->text, line));
}

static bool advance(builder *b)
{
    yaml_event_delete(&b->event);
    if (b->status == GS_OK && !yaml_parser_parse(&b->parser, &b->event)) {
        refuse_syntax(b);
    }
    return b->status == GS_OK;
}

static gs_node *new_node(builder *b, gs_node_kind kind, int line, int depth)
{
    if (depth > GS_DOCUMENT_MAX_DEPTH) {
        refuse(b, event_line(b), "is nested deeper than the limit of %d levels",
               GS_DOCUMENT_MAX_DEPTH);
    } else if (b->document->node_count >= GS_DOCUMENT_MAX_NODES) {
        refuse(b, event_line(b), "holds more than the limit of %d values, with aliases expanded",
               GS_DOCUMENT_MAX_NODES);
    }
    return b->status == GS_OK ? checked(b, gs_node_new(b->document, kind, line)) : NULL;
}

static bool append(builder *b, gs_node *parent, gs_node *child)
{
    if (parent->kind == GS_NODE_MAP && parent->count >= GS_DOCUMENT_MAX_KEYS) {
        refuse(b, event_line(b), "a mapping holds more than the limit of %d keys",
               GS_DOCUMENT_MAX_KEYS);
        return false;
    }
    return child != NULL && checked(b, gs_node_append(parent, child) ? child : NULL) != NULL;
}

/* Aliases become copies, so that an override changes one place alone. */
static gs_node *copy_node(builder *b, const gs_node *original, int depth)
{
    gs_node *copy = new_node(b, original->kind, original->line, depth);
    if (copy == NULL) {
        return NULL;
    }
    copy->key = original->key;
    copy->text = original->text;
    for (size_t i = 0; i < original->count; i++) {
        if (!append(b, copy, copy_node(b, original->children[i], depth + 1))) {
            return NULL;
        }
    }
    return copy;
}

static gs_node *read_alias(builder *b, int depth)
{
    const char *name = (const char *)b->event.data.alias.anchor;
    if (++b->alias_count > GS_DOCUMENT_MAX_ALIASES) {
        refuse(b, event_line(b), "holds more than the limit of %d aliases",
               GS_DOCUMENT_MAX_ALIASES);
        return NULL;
    }
    for (const anchor *known = b->anchors; known != NULL; known = known->next) {
        if (strcmp(known->name, name) == 0) {
            gs_node *copy = copy_node(b, known->node, depth);
            if (copy != NULL) {
                copy->key = NULL;
            }
            return copy;
        }
    }
    refuse(b, event_line(b), "the alias %s names no anchor that is complete before it",
           gs_quoted(name).text);
    return NULL;
}

static gs_node *read_scalar(builder *b, int depth)
{
    const char *value = (const char *)b->event.data.scalar.value;
    const size_t length = b->event.data.scalar.length;
    if (strlen(value) != length) {
        refuse(b, event_line(b), "text may not hold a zero character");
    }
    const bool empty = b->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                       (length == 0 || strcmp(value, "~") == 0 || gs_same_name(value, "null"));
    gs_node *node = new_node(b, empty ? GS_NODE_EMPTY : GS_NODE_SCALAR, event_line(b), depth);
    char *text = checked(b, gs_arena_copy(&b->document->memory, value, length));
    if (node == NULL || text == NULL) {
        return NULL;
    }
    node->text = b->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE ? gs_trim(text) : text;
    return node;
}

static gs_node *read_node(builder *b, int depth);

static gs_node *read_list(builder *b, int depth)
{
    gs_node *list = new_node(b, GS_NODE_LIST, event_line(b), depth);
    while (list != NULL && advance(b) && b->event.type != YAML_SEQUENCE_END_EVENT) {
        (void)append(b, list, read_node(b, depth + 1));
    }
    return list;
}

/* "<<: *defaults" supplies the keys that the mapping lacks. */
static void merge(builder *b, gs_node *map, const gs_node *from, int depth)
{
    if (from->kind != GS_NODE_MAP && from->kind != GS_NODE_LIST) {
        refuse(b, from->line, "<<: expected a mapping, or a list of mappings, to merge");
    }
    for (size_t i = 0; i < from->count && b->status == GS_OK; i++) {
        const gs_node *child = from->children[i];
        if (from->kind == GS_NODE_LIST) {
            merge(b, map, child, depth);
        } else if (gs_node_entry(map, child->key) == NULL) {
            (void)append(b, map, copy_node(b, child, depth + 1));
        }
    }
}

/* Inside braces, "{a: 1,5 mm}" and "{a:1}" are valid YAML that says something else. */
static void refuse_stray_key(builder *b, const gs_node *map, const gs_node *entry)
{
    const gs_node *before = map->count > 0 ? map->children[map->count - 1] : NULL;
    if (before != NULL && before->kind == GS_NODE_SCALAR && isdigit((unsigned char)*entry->key)) {
        refuse(b, entry->line,
               "%s: the comma in '%s,%s' ends the value; write a decimal point, and nothing "
               "between thousands",
               before->key, before->text, entry->key);
    } else if (strchr(entry->key, ':') != NULL) {
        refuse(b, entry->line, "%s needs a space after its colon", gs_quoted(entry->key).text);
    }
}

static gs_node *read_entry(builder *b, const gs_node *map, int depth)
{
    const gs_node *key = read_node(b, depth);
    if (key != NULL && (key->kind == GS_NODE_LIST || key->kind == GS_NODE_MAP ||
                        strlen(key->text) > GS_DOCUMENT_MAX_KEY_BYTES)) {
        refuse(b, key->line, "expected a short name as a key, not %s",
               gs_node_description(key).text);
    }
    gs_node *entry = key != NULL && advance(b) ? read_node(b, depth) : NULL;
    if (entry == NULL) {
        return NULL;
    }
    entry->key = key->text;
    entry->line = key->line;
    if (entry->kind == GS_NODE_EMPTY && entry->text[0] == '\0') {
        refuse_stray_key(b, map, entry);
    }
    return entry;
}

static void refuse_duplicate(builder *b, const gs_node *first, const gs_node *second)
{
    refuse(b, second->line, "duplicate key %s%s", gs_quoted(second->key).text,
           first->line > 0 ? gs_labelf("; it is also on line %d", first->line).text : "");
}

static gs_node *read_map(builder *b, int depth)
{
    gs_node *map = new_node(b, GS_NODE_MAP, event_line(b), depth);
    const gs_node *merged = NULL;
    while (map != NULL && advance(b) && b->event.type != YAML_MAPPING_END_EVENT) {
        gs_node *entry = read_entry(b, map, depth + 1);
        if (entry == NULL) {
            return NULL;
        }
        const bool merges = strcmp(entry->key, "<<") == 0;
        const gs_node *first = merges ? merged : gs_node_entry(map, entry->key);
        if (first != NULL) {
            refuse_duplicate(b, first, entry);
        } else if (merges) {
            merged = entry;
        } else {
            (void)append(b, map, entry);
        }
    }
    if (merged != NULL) {
        merge(b, map, merged, depth);
    }
    return map;
}

static const char *anchor_name(const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return (const char *)event->data.scalar.anchor;
    case YAML_SEQUENCE_START_EVENT:
        return (const char *)event->data.sequence_start.anchor;
    case YAML_MAPPING_START_EVENT:
        return (const char *)event->data.mapping_start.anchor;
    default:
        return NULL;
    }
}

/* The node that starts at the current event; NULL after an error. */
static gs_node *read_node(builder *b, int depth)
{
    const char *name = anchor_name(&b->event);
    if (name != NULL) {
        name = checked(b, gs_arena_copy(&b->document->memory, name, strlen(name)));
        if (++b->anchor_count > GS_DOCUMENT_MAX_ALIASES) {
            refuse(b, event_line(b), "holds more than the limit of %d anchors",
                   GS_DOCUMENT_MAX_ALIASES);
        }
    }
    gs_node *node = NULL;
    if (b->event.type == YAML_ALIAS_EVENT) {
        node = read_alias(b, depth);
    } else if (b->event.type == YAML_SEQUENCE_START_EVENT) {
        node = read_list(b, depth);
    } else if (b->event.type == YAML_MAPPING_START_EVENT) {
        node = read_map(b, depth);
    } else {
        node = read_scalar(b, depth);
    }
    if (name != NULL && node != NULL) {
        anchor *added = checked(b, gs_arena_take(&b->document->memory, 1, sizeof *added));
        if (added != NULL) {
            *added = (anchor){name, node, b->anchors};
            b->anchors = added;
        }
    }
    return b->status == GS_OK ? node : NULL;
}

static gs_node *read_stream(builder *b)
{
    gs_node *root = NULL;
    while (advance(b) && b->event.type != YAML_STREAM_END_EVENT) {
        if (b->event.type == YAML_DOCUMENT_START_EVENT && advance(b)) {
            gs_node *node = read_node(b, b->source->depth);
            if (root == NULL) {
                root = node;
            } else if (node != NULL && node->kind != GS_NODE_EMPTY) {
                refuse(b, node->line, "a second document starts here; a file holds only one");
            }
        }
    }
    return root != NULL ? root : new_node(b, GS_NODE_EMPTY, 1, 0);
}

gs_status gs_node_parse(gs_document *document, const char *text, const gs_yaml_source *source,
                        gs_node **node, gs_error *error)
{
    builder b = {.text = text, .source = source, .document = document, .error = error};
    if (!yaml_parser_initialize(&b.parser)) {
        return gs_fail(error, GS_FAILED, "%s: out of memory", source->name);
    }
    yaml_parser_set_encoding(&b.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&b.parser, (const unsigned char *)text, strlen(text));
    *node = read_stream(&b);
    yaml_event_delete(&b.event);
    yaml_parser_delete(&b.parser);
    return b.status;
}
