/* The parts of the deck reader. Errors stick to the document, and so are not returned.
 *
 * Reading comes first and takes each key on its own. Resolving follows only when every key is known
 * and valid, so that a misspelt key is reported before its consequences. */
#ifndef GS_MPM_DECK_SECTIONS_H
#define GS_MPM_DECK_SECTIONS_H

#include "app/measures.h"
#include "deck.h"
#include "toolkit/yaml/yaml_writer.h"

/* The decks' words for the enums, in their order, ending with NULL. */
extern const char *const gs_geometry_names[];
extern const char *const gs_symmetry_names[];
extern const char *const gs_wall_names[];
extern const char *const gs_shape_names[];
extern const char *const gs_vector_path_names[];
extern const char *const gs_wall_keys[GS_AXES][2];

/* ---- values.c */

/* Lengths that squares and volumes can be formed from. */
#define GS_COORDINATE    GS_BETWEEN(-1e6, 1e6)
#define GS_SIZE          GS_BETWEEN(1e-9, 1e6)
#define GS_SOLID_DENSITY GS_BETWEEN(1, 1e9)

/* [x, z] or [x, y, z]. False, with `vector` untouched, if the key is absent. */
bool gs_read_vec(gs_node *map, const char *key, gs_geometry geometry, gs_dimension dimension,
                 gs_vec *vector);
/* `bottom` and `top`, and `radius`, `half_width`, `x` and `y`, over what the box holds. */
void gs_read_heights(gs_node *map, gs_box *box);
void gs_read_widths(gs_node *map, gs_geometry geometry, gs_box *box);
/* The key of a mapping's entry, as the name of a body or a gauge. */
void gs_read_name(gs_node *entry, char name[GS_NAME_SIZE]);
/* Refuse a mapping that has both keys. */
void gs_reject_both(gs_node *map, const char *key, const char *other);
/* Zeroed room for the entries of a node, of which there may be `limit`; NULL after an error. */
void *gs_allocate_entries(gs_node *node, size_t size, int limit, int *count);

/* ---- Sections */

void gs_read_domain(gs_node *root, gs_deck *deck);
void gs_read_grid(gs_node *root, gs_deck *deck);
void gs_read_bodies(gs_node *root, gs_deck *deck);
/* A round shape without a position gets NaN for its centre's z. */
void gs_read_shape(gs_node *map, const gs_problem *problem, gs_body *body);
void gs_read_records(gs_node *root, gs_deck *deck);

/* Whether a `material:` value is a solid. Refuses the name of a preset that does not exist. */
bool gs_is_solid_material(gs_node *node);
/* A body that has a `mass` needs no density. */
void gs_read_solid(gs_node *node, bool has_mass, gs_body *body);
void gs_write_solid(gs_yaml *yaml, const gs_body *body);
/* The preset that a `material:` value names, or "". */
const char *gs_material_preset(gs_node *node);

/* The velocity needs the body's material, the shape needs its velocity, and the others its shape.
 */
void gs_read_velocity(gs_node *map, gs_geometry geometry, gs_body *body);
void gs_read_spin(gs_node *map, gs_geometry geometry, gs_body *body);
void gs_read_mass(gs_node *map, gs_body *body);
/* Turn a `mass` into a density, once the walls have cut the shape. */
void gs_resolve_mass(gs_node *map, const gs_problem *problem, gs_body *body);
void gs_write_motion(gs_yaml *yaml, const gs_body *body);
void gs_write_mass(gs_yaml *yaml, const gs_body *body);
const char *gs_history_key(const gs_body *body);

void gs_resolve_bodies(gs_node *root, gs_deck *deck);
void gs_resolve_top(gs_node *root, gs_problem *problem);
void gs_resolve_grid(gs_node *root, gs_deck *deck);

#endif
