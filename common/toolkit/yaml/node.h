/* The tree behind document.h. Internal to the toolkit. */
#ifndef GS_SUPPORT_NODE_H
#define GS_SUPPORT_NODE_H

#include "document.h"
#include "toolkit/base/arena.h"

/* A key that a reader has asked a mapping for. */
typedef struct gs_asked_key {
    const char *key;
    struct gs_asked_key *next;
} gs_asked_key;

struct gs_node {
    gs_document *document;
    gs_node *parent;
    gs_node_kind kind;
    const char *key;  /* NULL unless the parent is a mapping */
    const char *text; /* of a scalar */
    int line;         /* of the key if there is one; 0 from --set */
    gs_node **children;
    size_t count, capacity;
    gs_asked_key *asked_keys;
    bool asked;    /* by a reader */
    bool accepted; /* with everything under it */
};

struct gs_document {
    gs_arena *memory;
    const char *name;
    gs_node *root;
    size_t node_count;
    gs_status status;
    gs_error error;
    /* Set if the first error is an absent key, which a misspelt one may explain. */
    const gs_node *missing_from;
    const char *missing_key;
};

/* NULL when memory runs out. */
gs_node *gs_node_new(gs_document *document, gs_node_kind kind, int line);
bool gs_node_append(gs_node *parent, gs_node *child);

/* The entry of a mapping, which does not count as asking for it; or NULL. */
gs_node *gs_node_entry(const gs_node *map, const char *key);

/* Where a text is parsed to: the whole file, or the value of an override. */
typedef struct {
    const char *name; /* starts each message */
    bool from_file;   /* its lines count */
    int depth;        /* of the node that it becomes */
} gs_yaml_source;

gs_status gs_node_parse(gs_document *document, const char *text, const gs_yaml_source *source,
                        gs_node **node, gs_error *error);

/* "a list", "a mapping", or a scalar in quotes: what was found, for a message. */
gs_label gs_node_description(const gs_node *node);

/* The node that a getter reads, or NULL. If `expected` is not NULL, absence is an error. */
gs_node *gs_node_fetch(gs_node *map, const char *key, const char *expected);

#endif
