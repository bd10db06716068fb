/* Overrides from the command line: dotted.key=value. */
#include "node.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    gs_document *document;
    gs_label name; /* for messages */
    const char *keys[GS_DOCUMENT_MAX_DEPTH];
    int key_count;
    gs_error *error;
} override;

static gs_status out_of_memory(const override *set)
{
    return gs_fail(set->error, GS_FAILED, "%s: out of memory", set->name.text);
}

/* "a.b[0].c" becomes a, b, 0, c, in place. */
static bool split_keys(override *set, char *path)
{
    for (bool more = true; more;) {
        char *end = path + strcspn(path, ".[]");
        char *next = end;
        if (*next == ']') {
            next++;
            if (*next != '\0' && *next != '.' && *next != '[') {
                return false;
            }
        }
        more = *next != '\0';
        *end = '\0';
        const char *key = gs_trim(path);
        if (*key == '\0' || set->key_count == GS_DOCUMENT_MAX_DEPTH) {
            return false;
        }
        set->keys[set->key_count++] = key;
        path = next + more;
    }
    return true;
}

static bool is_index(const char *key)
{
    return key[strspn(key, "0123456789")] == '\0';
}

/* Where key number `level` is, or would be added, among the children of `parent`. */
static gs_status locate(const override *set, gs_node *parent, int level, size_t *index)
{
    const char *key = set->keys[level];
    const char *above = level > 0 ? set->keys[level - 1] : "";
    if (parent->kind == GS_NODE_EMPTY) {
        parent->kind = is_index(key) ? GS_NODE_LIST : GS_NODE_MAP;
    }
    if (parent->kind == GS_NODE_SCALAR) {
        return gs_fail(set->error, GS_BAD_INPUT,
                       "%s: %s is the single value %s, which has no keys; set it whole, as in "
                       "%s={%s: ...}",
                       set->name.text, above, gs_quoted(parent->text).text, above, key);
    }
    if (parent->kind == GS_NODE_LIST) {
        *index = strtoul(key, NULL, 10);
        if (!is_index(key) || *index > parent->count) {
            return gs_fail(set->error, GS_BAD_INPUT,
                           "%s: %s is a list of %zu; expected an index from 0 to %zu, not %s",
                           set->name.text, above, parent->count, parent->count,
                           gs_quoted(key).text);
        }
        return GS_OK;
    }
    *index = 0;
    while (*index < parent->count && !gs_same_name(parent->children[*index]->key, key)) {
        ++*index;
    }
    return GS_OK;
}

static void replace_child(gs_node *parent, size_t index, gs_node *value)
{
    if (value->kind != GS_NODE_EMPTY) {
        value->key = parent->children[index]->key;
        value->parent = parent;
        parent->children[index] = value;
        return;
    }
    parent->count--;
    for (size_t i = index; i < parent->count; i++) {
        parent->children[i] = parent->children[i + 1];
    }
}

static gs_status place(const override *set, gs_node *value)
{
    gs_node *parent = set->document->root;
    for (int level = 0; level < set->key_count; level++) {
        const bool last = level + 1 == set->key_count;
        size_t index = 0;
        const gs_status status = locate(set, parent, level, &index);
        if (status != GS_OK) {
            return status;
        }
        if (index == parent->count) {
            /* Removing an absent key adds an empty one, so that a misspelling is still caught. */
            gs_node *child = last ? value : gs_node_new(set->document, GS_NODE_EMPTY, 0);
            if (child == NULL || !gs_node_append(parent, child)) {
                return out_of_memory(set);
            }
            child->key = parent->kind == GS_NODE_MAP ? set->keys[level] : NULL;
        } else if (last) {
            replace_child(parent, index, value);
        }
        parent = last ? parent : parent->children[index];
    }
    return GS_OK;
}

gs_status gs_document_set(gs_document *document, const char *assignment, gs_error *error)
{
    override set = {.document = document,
                    .name = gs_labelf("--set %s", gs_quoted(assignment).text),
                    .error = error};
    char *path = gs_arena_copy(&document->memory, assignment, strlen(assignment));
    if (path == NULL) {
        return out_of_memory(&set);
    }
    char *equals = strchr(path, '=');
    if (equals != NULL) {
        *equals = '\0';
    }
    if (equals == NULL || *gs_trim(equals + 1) == '\0' || !split_keys(&set, gs_trim(path))) {
        return gs_fail(error, GS_BAD_INPUT,
                       "%s: expected dotted.key=value, such as grid.cell_size=0.5mm",
                       set.name.text);
    }
    const gs_yaml_source source = {.name = set.name.text, .depth = set.key_count};
    gs_node *value = NULL;
    const gs_status status = gs_node_parse(document, equals + 1, &source, &value, error);
    return status == GS_OK ? place(&set, value) : status;
}
