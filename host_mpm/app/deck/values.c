/* Values that several sections of a deck share. */
#include "sections.h"

#include <stdlib.h>
#include <string.h>

bool gs_read_vec(gs_node *map, const char *key, gs_geometry geometry, gs_dimension dimension,
                 gs_vec *vector)
{
    gs_node *node = key ? gs_find(map, key) : map;
    if (!node) {
        return false;
    }
    const size_t count = gs_node_count(node);
    if (gs_node_kind_of(node) != GS_NODE_LIST || count < 2 || count > GS_AXES) {
        gs_reject(map, key, "expected a list, [x, z] or [x, y, z]");
        return false;
    }
    double values[GS_AXES] = {0};
    gs_get_vector(map, key, dimension, GS_COORDINATE, count, values);
    *vector = (gs_vec){{values[0], count == GS_AXES ? values[1] : 0.0, values[count - 1]}};
    if (geometry != GS_3D && vector->c[GS_Y] != 0.0) {
        gs_reject(map, key, "expected y to be 0, since the geometry is not 3d");
    }
    return true;
}

void gs_read_heights(gs_node *map, gs_box *box)
{
    double *bottom = &box->lower.c[GS_Z];
    double *top = &box->upper.c[GS_Z];
    *bottom = gs_get_quantity_or(map, "bottom", GS_DIM_LENGTH, GS_COORDINATE, *bottom);
    *top = gs_get_quantity_or(map, "top", GS_DIM_LENGTH, GS_COORDINATE, *top);
    if (gs_node_ok(map) && *top <= *bottom) {
        gs_reject(map, gs_has(map, "top") ? "top" : "bottom",
                  "expected the top (%s) above the bottom (%s); z points up",
                  gs_length_text(*top).text, gs_length_text(*bottom).text);
    }
}

void gs_read_widths(gs_node *map, gs_geometry geometry, gs_box *box)
{
    gs_reject_both(map, "half_width", "radius");
    const char *width_key = gs_has(map, "half_width") ? "half_width" : "radius";
    const double half_width = gs_get_quantity_or(map, width_key, GS_DIM_LENGTH, GS_SIZE, 0.0);
    for (int axis = GS_X; axis < GS_Z; axis++) {
        const char *key = axis == GS_X ? "x" : "y";
        double span[2] = {-half_width, half_width};
        const bool given = gs_find_vector(map, key, GS_DIM_LENGTH, GS_COORDINATE, 2, span);
        if (given && span[1] <= span[0]) {
            gs_reject(map, key, "expected [lower, upper], the lower first");
        }
        if ((given || half_width > 0.0) && gs_axis_is_used(geometry, axis)) {
            box->lower.c[axis] = span[0];
            box->upper.c[axis] = span[1];
        }
    }
}

void gs_read_name(gs_node *entry, char name[GS_NAME_SIZE])
{
    const char *key = gs_node_key(entry);
    const size_t length = strlen(key);
    bool plain = length > 0 && length < GS_NAME_SIZE;
    for (size_t i = 0; i < length; i++) {
        plain = plain && (unsigned char)key[i] >= ' ';
    }
    if (plain) {
        memcpy(name, key, length + 1);
    } else {
        gs_reject(entry, NULL, "expected a name of 1 to %d bytes, on one line", GS_NAME_SIZE - 1);
    }
}

void gs_reject_both(gs_node *map, const char *key, const char *other)
{
    const bool has_other = gs_has(map, other);
    if (gs_has(map, key) && has_other) {
        gs_reject(map, key, "expected either %s or %s, not both", key, other);
    }
}

void *gs_allocate_entries(gs_node *node, size_t size, int limit, int *count)
{
    const size_t wanted = gs_node_count(node);
    if (wanted > (size_t)limit) {
        gs_reject(node, NULL, "expected at most %d entries, not %zu", limit, wanted);
        return NULL;
    }
    void *entries = calloc(wanted + 1, size);
    if (entries) {
        *count = (int)wanted;
    } else {
        gs_reject(node, NULL, "out of memory");
    }
    return entries;
}
