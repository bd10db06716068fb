/* The document, its structure, its first error and its unknown keys. */
#include "node.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KNOWN_KEYS = 64 };

static gs_status parse_root(gs_document *document, const char *text, gs_error *error)
{
    const char *name = document->name;
    const gs_yaml_source source = {.name = name, .from_file = true};
    const gs_status status = gs_node_parse(document, text, &source, &document->root, error);
    if (status == GS_OK && document->root->kind != GS_NODE_MAP) {
        return gs_fail(error, GS_BAD_INPUT, "%s:%d: expected lines of 'key: value', but found %s",
                       name, document->root->line, gs_node_description(document->root).text);
    }
    return status;
}

gs_status gs_document_parse(const char *text, const char *name, gs_document **document,
                            gs_error *error)
{
    *document = NULL;
    gs_document *made = calloc(1, sizeof *made);
    if (made != NULL) {
        made->name = gs_arena_copy(&made->memory, name, strlen(name));
    }
    const gs_status status = made == NULL || made->name == NULL
                                 ? gs_fail(error, GS_FAILED, "%s: out of memory", name)
                                 : parse_root(made, text, error);
    if (status == GS_OK) {
        *document = made;
    } else {
        gs_document_free(made);
    }
    return status;
}

gs_status gs_document_load(const char *path, gs_document **document, gs_error *error)
{
    *document = NULL;
    char *text = NULL;
    gs_status status = gs_text_load(path, GS_DOCUMENT_MAX_BYTES, &text, error);
    if (status == GS_OK) {
        status = gs_document_parse(text, path, document, error);
    }
    free(text);
    return status;
}

void gs_document_free(gs_document *document)
{
    if (document != NULL) {
        gs_arena_free(document->memory);
        free(document);
    }
}

gs_node *gs_document_root(gs_document *document)
{
    return document != NULL ? document->root : NULL;
}

const char *gs_document_name(const gs_document *document)
{
    return document->name;
}

/* ---- Errors */

static void add_key(gs_buffer *path, const char *key)
{
    gs_buffer_printf(path, "%s%s", path->length > 0 ? "." : "", key);
}

static void add_path(gs_buffer *path, const gs_node *node)
{
    if (node->parent == NULL) {
        return;
    }
    add_path(path, node->parent);
    if (node->key != NULL) {
        add_key(path, node->key);
        return;
    }
    size_t index = 0;
    while (node->parent->children[index] != node) {
        index++;
    }
    gs_buffer_printf(path, "[%zu]", index);
}

/* "deck.yaml:7: grid.cell_size: what", for the node or for a key that it lacks. */
static gs_status describe(const gs_node *node, const char *absent_key, const char *what,
                          gs_error *error)
{
    gs_buffer path = {0};
    add_path(&path, node);
    if (absent_key != NULL) {
        add_key(&path, absent_key);
    }
    const char *name = node->document->name;
    gs_label line = node->line > 0 ? gs_labelf(":%d: ", node->line) : gs_labelf(": --set ");
    if (*name == '\0') {
        line.text[0] = '\0';
    }
    (void)gs_fail(error, GS_BAD_INPUT, "%s%s%s%s%s", name, line.text, gs_buffer_text(&path),
                  path.length > 0 ? ": " : "", what);
    gs_buffer_free(&path);
    return GS_BAD_INPUT;
}

void gs_reject(gs_node *map, const char *key, const char *format, ...)
{
    if (!gs_node_ok(map)) {
        return;
    }
    gs_document *document = map->document;
    const gs_node *node = key == NULL ? map : gs_node_entry(map, key);
    if (node == NULL) {
        document->missing_key = gs_arena_copy(&document->memory, key, strlen(key));
        document->missing_from = map;
    }
    gs_buffer what = {0};
    va_list arguments;
    va_start(arguments, format);
    gs_buffer_vprintf(&what, format, arguments);
    va_end(arguments);
    document->status = describe(node != NULL ? node : map, node != NULL ? NULL : key,
                                gs_buffer_text(&what), &document->error);
    gs_buffer_free(&what);
}

void gs_reject_keyed(gs_node *map, const gs_error *cause)
{
    const size_t length = strcspn(cause->message, " :");
    const char *rest = cause->message + length;
    gs_reject(map, gs_labelf("%.*s", (int)length, cause->message).text, "%s",
              rest + strspn(rest, " :"));
}

gs_status gs_document_status(const gs_document *document, gs_error *error)
{
    if (document->status == GS_OK) {
        return GS_OK;
    }
    const gs_node *map = document->missing_from;
    for (size_t i = 0; document->missing_key != NULL && i < map->count; i++) {
        const gs_node *entry = map->children[i];
        if (entry->key != NULL && !entry->asked &&
            gs_nearest_word(entry->key, &document->missing_key, 1) != NULL) {
            const gs_label what = gs_labelf("unknown key; did you mean '%s', which is missing?",
                                            document->missing_key);
            return describe(entry, NULL, what.text, error);
        }
    }
    return gs_fail(error, document->status, "%s", document->error.message);
}

static void reject_unknown(gs_node *map, gs_node *entry)
{
    const char *known[MOST_KNOWN_KEYS] = {NULL};
    size_t count = 0;
    for (const gs_asked_key *asked = map->asked_keys; asked != NULL && count < MOST_KNOWN_KEYS;
         asked = asked->next) {
        known[count++] = asked->key;
    }
    const char *nearest = gs_nearest_word(entry->key, known, count);
    if (nearest != NULL) {
        gs_reject(entry, NULL, "unknown key; did you mean '%s'?", nearest);
        return;
    }
    gs_buffer list = {0};
    for (size_t i = 0; i < count; i++) {
        gs_buffer_printf(&list, "%s%s", i == 0 ? "; expected one of " : ", ", known[i]);
    }
    gs_reject(entry, NULL, "unknown key%s", gs_buffer_text(&list));
    gs_buffer_free(&list);
}

static void reject_unknown_under(gs_node *node)
{
    for (size_t i = 0; i < node->count && !node->accepted && gs_node_ok(node); i++) {
        gs_node *child = node->children[i];
        if (node->kind == GS_NODE_MAP && !child->asked && !child->accepted) {
            reject_unknown(node, child);
        } else {
            reject_unknown_under(child);
        }
    }
}

gs_status gs_document_finish(gs_document *document, gs_error *error)
{
    reject_unknown_under(document->root);
    return gs_document_status(document, error);
}

/* ---- Structure */

gs_node_kind gs_node_kind_of(const gs_node *node)
{
    return node != NULL ? node->kind : GS_NODE_EMPTY;
}

size_t gs_node_count(const gs_node *node)
{
    return node != NULL ? node->count : 0;
}

gs_node *gs_node_item(gs_node *node, size_t index)
{
    if (index >= gs_node_count(node)) {
        return NULL;
    }
    node->children[index]->asked = true;
    return node->children[index];
}

const char *gs_node_key(const gs_node *node)
{
    return node != NULL && node->key != NULL ? node->key : "";
}

const char *gs_node_text(const gs_node *node)
{
    return gs_node_kind_of(node) == GS_NODE_SCALAR ? node->text : "";
}

int gs_node_line(const gs_node *node)
{
    return node != NULL ? node->line : 0;
}

bool gs_node_ok(const gs_node *node)
{
    return node != NULL && node->document->status == GS_OK;
}

void gs_node_accept_all(gs_node *node)
{
    if (node != NULL) {
        node->accepted = true;
    }
}

/* Only suggestions depend on this list, so running out of memory here is no error. */
static void remember_key(gs_node *map, const char *key)
{
    gs_asked_key **end = &map->asked_keys;
    for (; *end != NULL; end = &(*end)->next) {
        if (gs_same_name((*end)->key, key)) {
            return;
        }
    }
    const char *copy = gs_arena_copy(&map->document->memory, key, strlen(key));
    gs_asked_key *asked = gs_arena_take(&map->document->memory, 1, sizeof *asked);
    if (copy != NULL && asked != NULL) {
        asked->key = copy;
        *end = asked;
    }
}

gs_node *gs_node_fetch(gs_node *map, const char *key, const char *expected)
{
    if (map == NULL) {
        return NULL;
    }
    gs_node *node = map;
    if (key != NULL) {
        if (map->kind == GS_NODE_SCALAR || map->kind == GS_NODE_LIST) {
            gs_reject(map, NULL, "expected a mapping with keys such as '%s', but found %s", key,
                      gs_node_description(map).text);
            return NULL;
        }
        remember_key(map, key);
        node = gs_node_entry(map, key);
    }
    if (node != NULL) {
        node->asked = true;
    }
    if (gs_node_kind_of(node) != GS_NODE_EMPTY) {
        return node;
    }
    if (expected != NULL) {
        gs_reject(map, key, "%s; expected %s", node == NULL ? "missing" : "has no value", expected);
    }
    return NULL;
}

gs_node *gs_find(gs_node *map, const char *key)
{
    return gs_node_fetch(map, key, NULL);
}

bool gs_has(gs_node *map, const char *key)
{
    return gs_find(map, key) != NULL;
}

gs_node *gs_get(gs_node *map, const char *key)
{
    return gs_node_fetch(map, key, "a value");
}
