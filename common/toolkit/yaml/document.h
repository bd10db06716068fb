/* YAML input files: a tree that knows its lines, and getters that check what they fetch.
 *
 * The first error sticks to the document, so a reader fetches everything without looking, and asks
 * once at the end:
 *
 *     gs_node *grid = gs_get_map(gs_document_root(document), "grid");
 *     size = gs_get_quantity(grid, "cell_size", GS_DIM_LENGTH, GS_POSITIVE);
 *     growth = gs_get_quantity_or(grid, "growth", GS_DIM_NONE, GS_BETWEEN(1, 2), 1.04);
 *     status = gs_document_finish(document, error);   // also refuses keys never asked for
 *
 * Every function takes a NULL node, which stands for a section that is absent or was refused, and
 * then gives its fallback and no new error. A NULL key means the node itself, as for a list's item.
 * Keys and choices match in either case. Messages read "deck.yaml:7: grid.cell_size: expected ...".
 * Nodes and strings live as long as the document. */
#ifndef GS_SUPPORT_DOCUMENT_H
#define GS_SUPPORT_DOCUMENT_H

#include "toolkit/base/buffer.h"
#include "toolkit/base/files.h"
#include "toolkit/units/units.h"

#include <math.h>

enum {
    GS_DOCUMENT_MAX_BYTES = 1 << 20,
    GS_DOCUMENT_MAX_DEPTH = 32,
    GS_DOCUMENT_MAX_ALIASES = 1000,
    GS_DOCUMENT_MAX_KEYS = 1000, /* in one mapping */
    GS_DOCUMENT_MAX_KEY_BYTES = 200,
    GS_DOCUMENT_MAX_NODES = 200000 /* with aliases expanded */
};

typedef struct gs_document gs_document;
typedef struct gs_node gs_node;

/* GS_NODE_EMPTY: a NULL node, or a key with no value, ~ or null. Getters treat it as absent. */
typedef enum { GS_NODE_EMPTY, GS_NODE_SCALAR, GS_NODE_LIST, GS_NODE_MAP } gs_node_kind;

typedef struct {
    double lower, upper;
    bool lower_allowed, upper_allowed;
} gs_range;

#define GS_ANY            ((gs_range){-HUGE_VAL, HUGE_VAL, false, false})
#define GS_POSITIVE       ((gs_range){0.0, HUGE_VAL, false, false})
#define GS_NOT_NEGATIVE   ((gs_range){0.0, HUGE_VAL, true, false})
#define GS_BETWEEN(a, b)  ((gs_range){(a), (b), true, true})
#define GS_STRICTLY(a, b) ((gs_range){(a), (b), false, false})

/* The root is always a mapping. On failure *document is NULL. */
gs_status gs_document_load(const char *path, gs_document **document, gs_error *error);
/* From UTF-8 in memory; `name` stands for the file, in messages and for relative paths.
 * With an empty name, as for a document made of overrides alone, messages start at the key. */
gs_status gs_document_parse(const char *text, const char *name, gs_document **document,
                            gs_error *error);
void gs_document_free(gs_document *document);

/* Apply "dotted.key=value" before reading. The value is YAML, and null removes the key. Missing
 * keys are created. "stages.0.type" and "stages[0].type" index a list; its length appends. */
gs_status gs_document_set(gs_document *document, const char *assignment, gs_error *error);

gs_node *gs_document_root(gs_document *document);
const char *gs_document_name(const gs_document *document);

/* The first error so far. */
gs_status gs_document_status(const gs_document *document, gs_error *error);
/* The same, and failing that the first key that no getter asked for, with the nearest one asked. */
gs_status gs_document_finish(gs_document *document, gs_error *error);

/* ---- Structure */

gs_node_kind gs_node_kind_of(const gs_node *node);
size_t gs_node_count(const gs_node *node);          /* items of a list, or entries of a mapping */
gs_node *gs_node_item(gs_node *node, size_t index); /* either; counts as asking for the entry */
const char *gs_node_key(const gs_node *node);       /* as written; "" for an item of a list */
const char *gs_node_text(const gs_node *node);      /* of a scalar, else "" */
int gs_node_line(const gs_node *node);              /* 0 if it came from --set */
bool gs_node_ok(const gs_node *node);               /* not NULL, and no error so far */

/* The value of any kind, or NULL if absent. Both count as asking for the key. */
gs_node *gs_find(gs_node *map, const char *key);
bool gs_has(gs_node *map, const char *key);

gs_node *gs_get(gs_node *map, const char *key); /* required, of any kind */
gs_node *gs_get_map(gs_node *map, const char *key);
gs_node *gs_get_list(gs_node *map, const char *key);
gs_node *gs_find_map(gs_node *map, const char *key); /* optional */
gs_node *gs_find_list(gs_node *map, const char *key);

/* Accept whatever lies under the node without reading it. */
void gs_node_accept_all(gs_node *node);

/* Record the reader's own error (GS_BAD_INPUT) at a key, present or not, or at the node. */
void gs_reject(gs_node *map, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* The same for a message of the C API, which starts with the key at fault. */
void gs_reject_keyed(gs_node *map, const gs_error *cause);

/* ---- Values. The plain form requires the key, and gives 0, false or "" after an error. */

double gs_get_quantity(gs_node *map, const char *key, gs_dimension dimension, gs_range range);
double gs_get_quantity_or(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                          double fallback);

/* In radians, from "30 deg", "30°", "0.5 rad" or a bare number of radians. */
double gs_get_angle(gs_node *map, const char *key, gs_range range);
double gs_get_angle_or(gs_node *map, const char *key, gs_range range, double fallback);

int gs_get_integer(gs_node *map, const char *key, int lowest, int highest);
int gs_get_integer_or(gs_node *map, const char *key, int lowest, int highest, int fallback);

bool gs_get_bool(gs_node *map, const char *key); /* true, yes, on; false, no, off */
bool gs_get_bool_or(gs_node *map, const char *key, bool fallback);

/* The index of the value among `names`, which end with NULL. */
int gs_get_choice(gs_node *map, const char *key, const char *const *names);
int gs_get_choice_or(gs_node *map, const char *key, const char *const *names, int fallback);

const char *gs_get_string(gs_node *map, const char *key);
const char *gs_get_string_or(gs_node *map, const char *key, const char *fallback);

/* Relative to the document's folder, or to the working folder if it came from --set. */
gs_filename gs_get_path(gs_node *map, const char *key);

/* A list of exactly `count` quantities. The second leaves `values` alone if the key is absent. */
void gs_get_vector(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                   size_t count, double *values);
bool gs_find_vector(gs_node *map, const char *key, gs_dimension dimension, gs_range range,
                    size_t count, double *values);

#endif
