/* grainshock-lab card: the command line, and the material that it describes. */
#include "deck_block.h"
#include "lab/commands.h"

#include "toolkit/cli/options.h"
#include "toolkit/yaml/material_file.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

static const char usage[] =
    "Usage: grainshock-lab card MATERIAL --host HOST [OPTION]...\n"
    "Print the material block for an FE code. MATERIAL is ottawa, ottawa_dynamic, dogs_bay or\n"
    "a material file.\n\n"
    "  --host HOST       abaqus (Standard), abaqus-explicit, calculix, ls-dyna,\n"
    "                    ls-dyna-implicit, ansys or radioss\n"
    "  --units SYSTEM    si (the default), mm-t-s, mm-kg-ms or cm-g-us\n"
    "  --saturated       fill the pores with water, undrained\n"
    "  --saturation S    fill the share S of them, from 0 to 1, and the rest with gas\n"
    "  --gas-pressure P  the absolute pressure of that gas (default 101325 Pa)\n"
    "  --porosity N      initial porosity; or --void-ratio E\n"
    "  --breakage B      initial breakage\n"
    "  --set KEY=VALUE   change a key of the sand, or pore_fluid.KEY of the water\n"
    "  --name NAME       the material's name in the deck\n"
    "  --id N            its number, in LS-DYNA, Ansys and Radioss (default 1)\n"
    "  --out FILE        write a new file instead of printing\n";

enum { LONGEST_NAME = 50, LARGEST_ID = 99999999 };

static const char *const host_names[] = {[GS_BLOCK_ABAQUS_STANDARD] = "abaqus",
                                         [GS_BLOCK_ABAQUS_EXPLICIT] = "abaqus-explicit",
                                         [GS_BLOCK_CALCULIX] = "calculix",
                                         [GS_BLOCK_LSDYNA] = "ls-dyna",
                                         [GS_BLOCK_LSDYNA_IMPLICIT] = "ls-dyna-implicit",
                                         [GS_BLOCK_ANSYS] = "ansys",
                                         [GS_BLOCK_RADIOSS] = "radioss",
                                         NULL};
static const char *const unit_names[] = {"si", "mm-t-s", "mm-kg-ms", "cm-g-us", NULL};
static const gs_unit_system unit_systems[] = {
    {"m, kg, s, K; stress in Pa", 0, 0, 0},
    {"mm, tonne, s, K; stress in MPa", 3, -3, 0},
    {"mm, kg, ms, K; stress in GPa", 0, -3, -3},
    {"cm, g, microsecond, K; stress in Mbar", -3, -2, -6}};

/* Other spellings, without their punctuation. */
static const char *const synonyms[][2] = {
    {"abaqusstandard", "abaqus"}, {"umat", "abaqus"},       {"explicit", "abaqus-explicit"},
    {"vumat", "abaqus-explicit"}, {"ccx", "calculix"},      {"dyna", "ls-dyna"},
    {"openradioss", "radioss"},   {"mkgs", "si"},           {"mmtonnes", "mm-t-s"},
    {"cmg\u00B5s", "cm-g-us"},    {"cmg\u03BCs", "cm-g-us"}};

typedef struct {
    const char *material, *host, *units, *name, *id, *out;
    bool saturated;
    gs_document *changes; /* to the sand, and under pore_fluid to the water */
} options;

static gs_label without_punctuation(const char *text)
{
    gs_label plain = {""};
    for (size_t length = 0; *text != '\0' && length + 1 < sizeof plain.text; text++) {
        if (strchr("-_/, ", *text) == NULL) {
            plain.text[length++] = *text;
        }
    }
    return plain;
}

static gs_status choose(const char *option, const char *given, const char *const *names,
                        size_t *index, gs_error *error)
{
    gs_label plain = without_punctuation(given != NULL ? given : "");
    for (size_t i = 0; i < GS_COUNT_OF(synonyms); i++) {
        if (gs_same_name(plain.text, synonyms[i][0])) {
            plain = without_punctuation(synonyms[i][1]);
        }
    }
    gs_label known = {""};
    for (*index = 0; names[*index] != NULL; ++*index) {
        if (gs_same_name(plain.text, without_punctuation(names[*index]).text)) {
            return GS_OK;
        }
        known = gs_labelf("%s%s%s", known.text, *index > 0 ? ", " : "", names[*index]);
    }
    return gs_fail(error, GS_BAD_INPUT, "%s: expected one of %s, but found %s", option, known.text,
                   given != NULL ? gs_quoted(given).text : "none");
}

static gs_status change(const options *given, const char *prefix, const char *value,
                        gs_error *error)
{
    gs_buffer assignment = {0};
    gs_buffer_printf(&assignment, "%s%s", prefix, value);
    const gs_status status = gs_document_set(given->changes, gs_buffer_text(&assignment), error);
    gs_buffer_free(&assignment);
    return status;
}

enum {
    HOST,
    UNITS,
    NAME,
    ID,
    OUT,
    SATURATED,
    SET,
    POROSITY,
    VOID_RATIO,
    BREAKAGE,
    SATURATION,
    GAS_PRESSURE,
    OPTION_COUNT
};
static const gs_option known_options[OPTION_COUNT] = {
    [HOST] = {"--host", GS_OPTION_VALUE},
    [UNITS] = {"--units", GS_OPTION_VALUE},
    [NAME] = {"--name", GS_OPTION_VALUE},
    [ID] = {"--id", GS_OPTION_VALUE},
    [OUT] = {"--out", GS_OPTION_VALUE},
    [SATURATED] = {"--saturated", GS_OPTION_FLAG},
    [SET] = {"--set", GS_OPTION_VALUE},
    [POROSITY] = {"--porosity", GS_OPTION_VALUE},
    [VOID_RATIO] = {"--void-ratio", GS_OPTION_VALUE},
    [BREAKAGE] = {"--breakage", GS_OPTION_VALUE},
    [SATURATION] = {"--saturation", GS_OPTION_VALUE},
    [GAS_PRESSURE] = {"--gas-pressure", GS_OPTION_VALUE}};
/* What turns an option's value into a change of the material. */
static const char *const assignment_prefixes[OPTION_COUNT] = {[SET] = "",
                                                              [POROSITY] = "porosity=",
                                                              [VOID_RATIO] = "void_ratio=",
                                                              [BREAKAGE] = "breakage=",
                                                              [SATURATION] = "saturation=",
                                                              [GAS_PRESSURE] = "gas_pressure="};

static gs_status take_options(const gs_command_line *line, options *given, gs_error *error)
{
    if (line->word_count == 0) {
        return gs_fail(
            error, GS_BAD_INPUT,
            "name a material: ottawa, ottawa_dynamic, dogs_bay or a file; --help says more");
    }
    if (line->word_count > 1) {
        return gs_fail(error, GS_BAD_INPUT, "expected one material, but found %s and %s",
                       gs_quoted(line->words[0]).text, gs_quoted(line->words[1]).text);
    }
    *given = (options){.material = line->words[0],
                       .host = gs_option_value(line, HOST, NULL),
                       .units = gs_option_value(line, UNITS, "si"),
                       .name = gs_option_value(line, NAME, NULL),
                       .id = gs_option_value(line, ID, "1"),
                       .out = gs_option_value(line, OUT, NULL),
                       .saturated = gs_option_given(line, SATURATED)};
    gs_status status = gs_document_parse("{}", "", &given->changes, error);
    for (size_t i = 0; i < line->given_count && status == GS_OK; i++) {
        const char *prefix = assignment_prefixes[line->given[i].option];
        status = prefix ? change(given, prefix, line->given[i].value, error) : GS_OK;
    }
    return status;
}

static gs_status read_labels(const options *given, gs_block_request *request, gs_error *error)
{
    gs_quantity id;
    if (gs_quantity_parse_any(given->id, &id, NULL) != GS_OK || !id.bare || id.value < 1.0 ||
        id.value > LARGEST_ID || id.value != floor(id.value)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "--id: expected a whole number from 1 to %d, but found %s", LARGEST_ID,
                       gs_quoted(given->id).text);
    }
    request->id = (int)id.value;
    request->name = given->name;
    const char *name = given->name != NULL ? given->name : "sand";
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_' || name[length] == '-') {
        length++;
    }
    if (!isalpha((unsigned char)*name) || name[length] != '\0' || length > LONGEST_NAME) {
        return gs_fail(
            error, GS_BAD_INPUT,
            "--name: expected a letter, then up to %d letters, digits, _ or -, but found %s",
            LONGEST_NAME - 1, gs_quoted(name).text);
    }
    return GS_OK;
}

/* The states in which Baumgarten et al. use the two sands. */
static void start_as_published(const char *name, gs_material *material)
{
    static const struct {
        const char *name;
        double porosity, breakage;
    } states[] = {{"ottawa", 0.37, 0.14}, {"ottawa_dynamic", 0.37, 0.14}, {"dogs_bay", 0.63, 0.52}};
    for (size_t i = 0; i < GS_COUNT_OF(states); i++) {
        if (gs_same_name(name, states[i].name)) {
            material->has_porosity = true;
            material->porosity = states[i].porosity;
            material->breakage = states[i].breakage;
        }
    }
}

/* Any word on the water or the saturation fills the pores. */
static gs_pore_filling read_pores(const options *given, gs_node *changes)
{
    gs_pore_filling pores;
    const bool wet = gs_read_pore_fluid(gs_find(changes, "pore_fluid"), &pores.fluid.water) ||
                     given->saturated || gs_has(changes, "saturation");
    if (!wet && gs_has(changes, "gas_pressure")) {
        gs_reject(changes, "gas_pressure", "needs gas and water in the pores; add --saturation");
    }
    gs_pore_gas gas;
    (void)gs_read_pore_gas(changes, true, &gas);
    pores.fluid.gas_pressure = gas.pressure;
    pores.saturation = wet ? gas.saturation : 0.0;
    return pores;
}

static gs_status read_material(const options *given, gs_material *material,
                               gs_block_request *request, gs_error *error)
{
    const gs_status status = gs_material_load(given->material, material, error);
    if (status != GS_OK) {
        return status;
    }
    start_as_published(given->material, material);
    gs_node *changes = gs_document_root(given->changes);
    (void)gs_change_material(changes, GS_POROSITY_OPTIONAL, material);
    request->pores = read_pores(given, changes);
    request->sand = &material->sand.params;
    request->breakage = material->breakage;
    request->porosity = material->porosity;
    request->porosity_assumed = !material->has_porosity;
    if (request->porosity_assumed) {
        request->porosity = 0.5 * (gs_sand_loosest_porosity(&material->sand, material->breakage) +
                                   gs_sand_densest_porosity(&material->sand, material->breakage));
    }
    return gs_document_finish(given->changes, error);
}

static gs_status deliver(const gs_buffer *block, const char *out, gs_error *error)
{
    if (out != NULL) {
        return gs_file_exists(out)
                   ? gs_fail(error, GS_BAD_INPUT, "%s exists; remove it, or name another file", out)
                   : gs_buffer_save(block, out, error);
    }
    if (block->failed || fputs(gs_buffer_text(block), stdout) == EOF || fflush(stdout) != 0) {
        return gs_fail(error, GS_FAILED, "cannot print the card: %s", strerror(errno));
    }
    return GS_OK;
}

static void warn(const gs_material *material, const gs_block_request *request)
{
    const char *warning = gs_sand_warning(&material->sand);
    if (warning != NULL) {
        (void)fprintf(stderr, "warning: %s\n", warning);
    }
    if (request->porosity_assumed) {
        (void)fprintf(stderr,
                      "warning: the material gives no porosity, so the card has %.4g, midway "
                      "between loosest and densest; --porosity sets it\n",
                      request->porosity);
    }
}

static gs_status make_card(const options *given, gs_error *error)
{
    gs_block_request request = {0};
    gs_material material;
    size_t host = 0, units = 0;
    gs_status status = choose("--host", given->host, host_names, &host, error);
    status = status == GS_OK ? choose("--units", given->units, unit_names, &units, error) : status;
    status = status == GS_OK ? read_labels(given, &request, error) : status;
    status = status == GS_OK ? read_material(given, &material, &request, error) : status;
    if (status != GS_OK) {
        return status;
    }
    request.format = (gs_block_format)host;
    request.units = unit_systems[units];
    gs_buffer carried = {0};
    gs_repeat_warnings(&material, "warning: ", &carried);
    request.warnings = gs_buffer_text(&carried);
    (void)fputs(request.warnings, stderr);
    warn(&material, &request);
    gs_buffer block = {0};
    status = gs_write_deck_block(&request, &block, error);
    status = status == GS_OK ? deliver(&block, given->out, error) : status;
    gs_buffer_free(&block);
    gs_buffer_free(&carried);
    return status;
}

int gs_card_command(int argc, char **argv)
{
    options given = {0};
    gs_command_line line;
    gs_error error = {""};
    gs_status status =
        gs_command_line_parse(argc, argv, known_options, OPTION_COUNT, &line, &error);
    if (status == GS_OK && line.help) {
        (void)fputs(usage, stdout);
    } else if (status == GS_OK) {
        status = take_options(&line, &given, &error);
        status = status == GS_OK ? make_card(&given, &error) : status;
    }
    gs_document_free(given.changes);
    gs_command_line_free(&line);
    return gs_report_exit("grainshock-lab card", status, &error);
}
