/* Sand and pore water in input files, and the material.yaml that a fit leaves. */
#ifndef GS_SUPPORT_MATERIAL_H
#define GS_SUPPORT_MATERIAL_H

#include "yaml_writer.h"

#include <grainshock/moist.h>

enum { GS_MATERIAL_FORMAT = 1, GS_MATERIAL_WARNING_BYTES = 4096 };

/* In the comments that open a material file, each line after this one is a warning. */
#define GS_WARNINGS_HEADING "Warnings:"

typedef struct {
    gs_sand sand;      /* prepared; the parameters are sand.params */
    bool has_porosity; /* a material file or a fit's first guess may leave it out */
    double porosity;
    double breakage;                          /* 0 unless given */
    char warnings[GS_MATERIAL_WARNING_BYTES]; /* that its file carries, a line each */
} gs_material;

typedef enum { GS_POROSITY_REQUIRED, GS_POROSITY_OPTIONAL } gs_porosity_need;

/* Read a `material:` value: a mapping with `preset`, `file` or every parameter, then any overrides,
 * `porosity` or `void_ratio`, and `breakage`; or just the name of a preset or a file. The
 * parameters and the initial state are checked. False after an error, which is in the document. */
bool gs_read_material(gs_node *node, gs_porosity_need need, gs_material *material);

/* Read changes to a material that is loaded already: any key but `preset` and `file`. */
bool gs_change_material(gs_node *map, gs_porosity_need need, gs_material *material);

/* Read `porosity` or `void_ratio`, and `breakage`, from any mapping, over what `material` holds,
 * and check them against its sand. */
bool gs_read_initial_state(gs_node *map, gs_porosity_need need, gs_material *material);

/* Read a `pore_fluid:` value: `water`, or a mapping of changes to it. False if the node is NULL or
 * `none`, and after an error. */
bool gs_read_pore_fluid(gs_node *node, gs_water *water);

typedef struct {
    double saturation; /* at the start; 1 unless given */
    double pressure;   /* p_a; one atmosphere unless given [Pa] */
} gs_pore_gas;

/* Read `saturation` and `gas_pressure` from the mapping that holds `pore_fluid`. Without water they
 * are refused. False after an error. */
bool gs_read_pore_gas(gs_node *map, bool has_water, gs_pore_gas *gas);

/* Whether any term of fast loading is on. */
bool gs_has_fast_terms(const gs_sand_params *params);

/* Append those warnings, each after `prefix` and a word on where it comes from. */
void gs_repeat_warnings(const gs_material *material, const char *prefix, gs_buffer *lines);

/* A preset's name, or the path of a material file. */
gs_status gs_material_load(const char *preset_or_path, gs_material *material, gs_error *error);

/* Write a versioned material file that loads back exactly. `comment` may be NULL. */
gs_status gs_material_save(const gs_material *material, const char *comment, const char *path,
                           gs_error *error);

/* Every key, into a mapping that the caller has begun; the readers above take it back exactly. The
 * keys of fast loading are left out when all are off, so that older releases read the file too. */
void gs_write_material(gs_yaml *yaml, const gs_material *material);
void gs_write_pore_fluid(gs_yaml *yaml, const gs_water *water);

#endif
