/* Writing YAML in block style. Inside a list the key is NULL. */
#ifndef GS_SUPPORT_YAML_WRITER_H
#define GS_SUPPORT_YAML_WRITER_H

#include "document.h"

/* Start from {0}. Save or print `out`, then free it. */
typedef struct {
    gs_buffer out;
    int depth;
    bool just_opened; /* nothing is in the innermost mapping or list yet */
    bool opened_list;
    bool opened_item;
} gs_yaml;

void gs_yaml_begin_map(gs_yaml *yaml, const char *key);
void gs_yaml_begin_list(gs_yaml *yaml, const char *key);
void gs_yaml_end(gs_yaml *yaml);

void gs_yaml_comment(gs_yaml *yaml, const char *text);
void gs_yaml_string(gs_yaml *yaml, const char *key, const char *value);
void gs_yaml_integer(gs_yaml *yaml, const char *key, long long value);
void gs_yaml_bool(gs_yaml *yaml, const char *key, bool value);
/* In SI with its unit; reads back as the same double. */
void gs_yaml_quantity(gs_yaml *yaml, const char *key, double value, gs_dimension dimension);
void gs_yaml_vector(gs_yaml *yaml, const char *key, const double *values, size_t count,
                    gs_dimension dimension);

/* A node as it was read, with overrides. A NULL key at the top writes a mapping's entries. */
void gs_yaml_node(gs_yaml *yaml, const char *key, const gs_node *node);

#endif
