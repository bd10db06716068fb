/* The tree itself, under the parser and the getters. */
#include "node.h"

gs_node *gs_node_new(gs_document *document, gs_node_kind kind, int line)
{
    gs_node *node = gs_arena_take(&document->memory, 1, sizeof *node);
    if (node != NULL) {
        *node = (gs_node){.document = document, .kind = kind, .text = "", .line = line};
        document->node_count++;
    }
    return node;
}

bool gs_node_append(gs_node *parent, gs_node *child)
{
    if (parent->count == parent->capacity) {
        const size_t capacity = 2 * parent->capacity + 4;
        gs_node **children = gs_arena_take(&parent->document->memory, capacity, sizeof(gs_node *));
        if (children == NULL) {
            return false;
        }
        for (size_t i = 0; i < parent->count; i++) {
            children[i] = parent->children[i];
        }
        parent->children = children;
        parent->capacity = capacity;
    }
    child->parent = parent;
    parent->children[parent->count++] = child;
    return true;
}

gs_node *gs_node_entry(const gs_node *map, const char *key)
{
    for (size_t i = 0; map->kind == GS_NODE_MAP && i < map->count; i++) {
        if (gs_same_name(map->children[i]->key, key)) {
            return map->children[i];
        }
    }
    return NULL;
}

gs_label gs_node_description(const gs_node *node)
{
    static const char *const kinds[] = {
        [GS_NODE_EMPTY] = "nothing", [GS_NODE_LIST] = "a list", [GS_NODE_MAP] = "a mapping"};
    return node->kind == GS_NODE_SCALAR ? gs_quoted(node->text)
                                        : gs_labelf("%s", kinds[node->kind]);
}
