#include "material_file.h"

#include <stdlib.h>
#include <string.h>

static const char *const preset_names[] = {"ottawa", "ottawa_dynamic", "dogs_bay", NULL};
static const char *const grains_names[] = {
    [GS_COMPRESSIBLE] = "compressible", [GS_INCOMPRESSIBLE] = "incompressible", NULL};
static const char *const thermal_names[] = {
    [GS_ADIABATIC] = "adiabatic", [GS_ISOTHERMAL] = "isothermal", NULL};
static const char *const cavitation_names[] = {
    [GS_CAVITATION_RELEASE] = "release", [GS_CAVITATION_HOLD] = "hold", NULL};

static double get_member(const void *object, const gs_parameter *parameter)
{
    double value = 0.0;
    memcpy(&value, (const char *)object + parameter->offset, sizeof value);
    return value;
}

/* The ranges are left to the library's own checks, which know how the parameters bear on each
 * other. */
static void read_parameters(gs_node *map, const gs_parameter *parameters, size_t count,
                            void *object)
{
    for (const gs_parameter *p = parameters; p < parameters + count; p++) {
        const double value =
            gs_get_quantity_or(map, p->key, p->dimension, GS_ANY, get_member(object, p));
        memcpy((char *)object + p->offset, &value, sizeof value);
    }
}

static void write_parameters(gs_yaml *yaml, const gs_parameter *parameters, size_t count,
                             const void *object)
{
    for (const gs_parameter *p = parameters; p < parameters + count; p++) {
        gs_yaml_quantity(yaml, p->key, get_member(object, p), p->dimension);
    }
}

static bool is_needed(const gs_sand_params *params, const gs_parameter *parameter)
{
    const bool compressible = params->grains == GS_COMPRESSIBLE;
    switch (parameter->offset) {
    case offsetof(gs_sand_params, grain_size):
        return false;
    case offsetof(gs_sand_params, grain_exponent):
    case offsetof(gs_sand_params, gruneisen):
    case offsetof(gs_sand_params, grain_sound_speed):
    case offsetof(gs_sand_params, hugoniot_slope):
        return compressible;
    case offsetof(gs_sand_params, heat_capacity):
        return compressible || params->thermal == GS_ADIABATIC;
    default:
        return true;
    }
}

static void require_parameters(gs_node *map, const gs_sand_params *params)
{
    const gs_parameter *parameters = gs_sand_parameters();
    for (const gs_parameter *p = parameters; p < parameters + GS_SAND_PARAMETER_COUNT; p++) {
        if (is_needed(params, p) && !gs_has(map, p->key)) {
            gs_reject(map, p->key,
                      "missing; expected %s, or a 'preset' (ottawa, ottawa_dynamic or dogs_bay) "
                      "or 'file' to take it from",
                      gs_dimension_name(p->dimension).text);
        }
    }
}

static void read_state_keys(gs_node *map, gs_material *material)
{
    const bool by_porosity = gs_has(map, "porosity");
    const bool by_void_ratio = gs_has(map, "void_ratio");
    if (by_porosity && by_void_ratio) {
        gs_reject(map, "void_ratio", "give either porosity or void_ratio, not both");
    } else if (by_porosity) {
        material->porosity = gs_get_quantity(map, "porosity", GS_DIM_NONE, GS_STRICTLY(0.0, 1.0));
    } else if (by_void_ratio) {
        const double void_ratio = gs_get_quantity(map, "void_ratio", GS_DIM_NONE, GS_POSITIVE);
        material->porosity = void_ratio / (1.0 + void_ratio);
    }
    material->has_porosity = material->has_porosity || by_porosity || by_void_ratio;
    material->breakage = gs_get_quantity_or(map, "breakage", GS_DIM_NONE,
                                            (gs_range){0.0, 1.0, true, false}, material->breakage);
}

static bool check_state(gs_node *node, gs_porosity_need need, const gs_material *material)
{
    if (!gs_node_ok(node)) {
        return false;
    }
    gs_sand_state state;
    gs_error cause;
    if (!material->has_porosity) {
        if (need == GS_POROSITY_REQUIRED) {
            gs_reject(node, "porosity",
                      "missing; expected a porosity, such as 0.37, or void_ratio");
        }
    } else if (gs_sand_initial_state(&material->sand, material->porosity, material->breakage,
                                     &state, &cause) != GS_OK) {
        if (gs_node_kind_of(node) == GS_NODE_MAP && gs_has(node, "void_ratio")) {
            gs_reject(node, "void_ratio", "%s", cause.message);
        } else {
            gs_reject_keyed(node, &cause);
        }
    }
    return gs_node_ok(node);
}

bool gs_read_initial_state(gs_node *map, gs_porosity_need need, gs_material *material)
{
    read_state_keys(map, material);
    return check_state(map, need, material);
}

/* Read a mapping over `material`, which holds the contents of its `file` if `has_base`. */
static bool read_keys(gs_node *map, bool has_base, gs_porosity_need need, gs_material *material)
{
    gs_sand_params params = material->sand.params;
    const int preset = gs_get_choice_or(map, "preset", preset_names, -1);
    if (preset >= 0 && has_base) {
        gs_reject(map, "preset", "give either preset or file, not both");
    } else if (preset >= 0) {
        (void)gs_sand_preset(preset_names[preset], &params);
    }
    params.grains = (gs_grains)gs_get_choice_or(map, "grains", grains_names, (int)params.grains);
    params.thermal =
        (gs_thermal)gs_get_choice_or(map, "thermal", thermal_names, (int)params.thermal);
    params.edition = GS_SAND_EDITION;
    read_parameters(map, gs_sand_parameters(), GS_SAND_ALL_PARAMETER_COUNT, &params);
    read_state_keys(map, material);
    if (preset < 0 && !has_base) {
        require_parameters(map, &params);
    }
    gs_error cause;
    if (gs_node_ok(map) && gs_sand_prepare(&params, &material->sand, &cause) != GS_OK) {
        gs_reject_keyed(map, &cause);
    }
    return check_state(map, need, material);
}

bool gs_change_material(gs_node *map, gs_porosity_need need, gs_material *material)
{
    return read_keys(map, true, need, material);
}

static void read_warnings(const char *text, gs_material *material)
{
    static const char overflow[] = "more warnings head the file\n";
    size_t used = 0;
    bool begun = false;
    for (text += strspn(text, " \t\n"); *text == '#'; text += strspn(text, " \t\n")) {
        text += strspn(text, "# ");
        const size_t length = strcspn(text, "\n");
        if (begun && used + length + sizeof overflow >= sizeof material->warnings) {
            memcpy(material->warnings + used, overflow, sizeof overflow);
            return;
        }
        if (begun && length > 0) {
            memcpy(material->warnings + used, text, length);
            used += length;
            material->warnings[used++] = '\n';
        }
        begun = begun || strncmp(text, GS_WARNINGS_HEADING, strlen(GS_WARNINGS_HEADING)) == 0;
        text += length;
    }
}

void gs_repeat_warnings(const gs_material *material, const char *prefix, gs_buffer *lines)
{
    for (const char *line = material->warnings; *line != '\0'; line += strcspn(line, "\n") + 1) {
        gs_buffer_printf(lines, "%sfrom the fit of this material: %.*s\n", prefix,
                         (int)strcspn(line, "\n"), line);
    }
}

/* A file cannot name another, so there are no chains or cycles. */
static gs_status load_file(const char *path, gs_material *material, gs_error *error)
{
    gs_document *document = NULL;
    char *text = NULL;
    gs_status status = gs_text_load(path, GS_DOCUMENT_MAX_BYTES, &text, error);
    if (status == GS_OK) {
        read_warnings(text, material);
        status = gs_document_parse(text, path, &document, error);
    }
    free(text);
    if (status != GS_OK) {
        return status;
    }
    gs_node *root = gs_document_root(document);
    const int version = gs_get_integer_or(root, "format_version", 1, 1000000, 1);
    if (version > GS_MATERIAL_FORMAT) {
        gs_reject(root, "format_version",
                  "this file has format %d, from a newer Grainshock; version %s reads up to "
                  "format %d",
                  version, gs_version(), GS_MATERIAL_FORMAT);
    }
    /* A block copied from a deck keeps its heading. */
    gs_node *block = gs_find_map(root, "material");
    (void)read_keys(block != NULL ? block : root, false, GS_POROSITY_OPTIONAL, material);
    status = gs_document_finish(document, error);
    gs_document_free(document);
    return status;
}

static bool load_preset(const char *name, gs_material *material)
{
    for (const char *const *preset = preset_names; *preset != NULL; preset++) {
        gs_sand_params params;
        if (gs_same_name(name, *preset) && gs_sand_preset(*preset, &params) == GS_OK) {
            return gs_sand_prepare(&params, &material->sand, NULL) == GS_OK;
        }
    }
    return false;
}

static gs_status load_named(const char *name, const char *path, gs_material *material,
                            gs_error *error)
{
    *material = (gs_material){0};
    if (load_preset(name, material)) {
        return GS_OK;
    }
    if (!gs_file_exists(path)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "expected ottawa, ottawa_dynamic, dogs_bay or a material file, but there is "
                       "no file '%s'",
                       path);
    }
    return load_file(path, material, error);
}

gs_status gs_material_load(const char *preset_or_path, gs_material *material, gs_error *error)
{
    return load_named(preset_or_path, preset_or_path, material, error);
}

bool gs_read_material(gs_node *node, gs_porosity_need need, gs_material *material)
{
    *material = (gs_material){0};
    gs_error cause;
    if (gs_node_kind_of(node) == GS_NODE_SCALAR) {
        if (load_named(gs_node_text(node), gs_get_path(node, NULL).text, material, &cause) !=
            GS_OK) {
            gs_reject(node, NULL, "%s", cause.message);
        }
        return check_state(node, need, material);
    }
    const bool from_file = gs_has(node, "file");
    if (from_file && load_file(gs_get_path(node, "file").text, material, &cause) != GS_OK) {
        gs_reject(node, "file", "%s", cause.message);
    }
    return read_keys(node, from_file, need, material);
}

bool gs_read_pore_fluid(gs_node *node, gs_water *water)
{
    static const char *const fluids[] = {"water", "none", NULL};
    static const char *const presets[] = {"water", NULL};
    *water = gs_water_preset();
    if (gs_node_kind_of(node) != GS_NODE_MAP) {
        return gs_get_choice_or(node, NULL, fluids, 1) == 0;
    }
    (void)gs_get_choice_or(node, "preset", presets, 0);
    read_parameters(node, gs_water_parameters(), GS_WATER_PARAMETER_COUNT, water);
    water->cavitation = (gs_cavitation)gs_get_choice_or(node, "cavitation", cavitation_names,
                                                        (int)water->cavitation);
    water->thermal =
        (gs_thermal)gs_get_choice_or(node, "thermal", thermal_names, (int)water->thermal);
    gs_error cause;
    if (gs_water_check(water, &cause) != GS_OK) {
        gs_reject_keyed(node, &cause);
    }
    return gs_node_ok(node);
}

bool gs_read_pore_gas(gs_node *map, bool has_water, gs_pore_gas *gas)
{
    static const char *const keys[] = {"saturation", "gas_pressure"};
    for (size_t k = 0; k < sizeof keys / sizeof *keys && !has_water; k++) {
        if (gs_has(map, keys[k])) {
            gs_reject(map, keys[k], "needs water in the pores; add 'pore_fluid: water'");
        }
    }
    gas->saturation =
        gs_get_quantity_or(map, "saturation", GS_DIM_NONE, (gs_range){0.0, 1.0, true, true}, 1.0);
    gas->pressure = gs_get_quantity_or(map, "gas_pressure", GS_DIM_PRESSURE, GS_POSITIVE,
                                       GS_STANDARD_GAS_PRESSURE);
    return gs_node_ok(map);
}

bool gs_has_fast_terms(const gs_sand_params *params)
{
    return params->crack_speed > 0.0 || params->inertial_friction > 0.0 ||
           params->inertial_drag > 0.0 || params->standoff > 0.0;
}

void gs_write_material(gs_yaml *yaml, const gs_material *material)
{
    const gs_sand_params *params = &material->sand.params;
    gs_yaml_string(yaml, "grains", grains_names[params->grains]);
    gs_yaml_string(yaml, "thermal", thermal_names[params->thermal]);
    write_parameters(
        yaml, gs_sand_parameters(),
        gs_has_fast_terms(params) ? GS_SAND_ALL_PARAMETER_COUNT : GS_SAND_PARAMETER_COUNT, params);
    if (material->has_porosity) {
        gs_yaml_quantity(yaml, "porosity", material->porosity, GS_DIM_NONE);
    }
    gs_yaml_quantity(yaml, "breakage", material->breakage, GS_DIM_NONE);
}

void gs_write_pore_fluid(gs_yaml *yaml, const gs_water *water)
{
    write_parameters(yaml, gs_water_parameters(), GS_WATER_PARAMETER_COUNT, water);
    gs_yaml_string(yaml, "cavitation", cavitation_names[water->cavitation]);
    gs_yaml_string(yaml, "thermal", thermal_names[water->thermal]);
}

gs_status gs_material_save(const gs_material *material, const char *comment, const char *path,
                           gs_error *error)
{
    gs_yaml yaml = {0};
    gs_yaml_comment(&yaml,
                    gs_labelf("A sand for Grainshock, written by version %s.", gs_version()).text);
    if (comment != NULL) {
        gs_yaml_comment(&yaml, comment);
    }
    gs_yaml_integer(&yaml, "format_version", GS_MATERIAL_FORMAT);
    gs_write_material(&yaml, material);
    const gs_status status = gs_buffer_save(&yaml.out, path, error);
    gs_buffer_free(&yaml.out);
    return status;
}
