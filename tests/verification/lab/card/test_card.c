/* A card, read back and run through the plugin, must give the library's stress. */
#include "lab/commands.h"
#include "parse.h"
#include "scratch.h"
#include "suite.h"
#include "toolkit/yaml/material_file.h"

#include <grainshock/moist.h>

#include <stdlib.h>
#include <unistd.h>

enum { INCREMENTS = 50, MOST_WORDS = 24 };
static const double FINAL_STRETCH = 0.95, DURATION = 1e-6; /* of an increment [s] */

static const struct {
    const char *name;
    parsed_card (*parse)(char *);
    void (*step)(host_point *);
    gs_control (*control)(void);
    double tolerance; /* LS-DYNA's fields hold about six digits */
} hosts[] = {{"abaqus", parse_keywords, step_umat, gs_control_accurate, 1e-6},
             {"Abaqus/Explicit", parse_keywords, step_vumat, gs_control_explicit, 1e-6},
             {"calculix", parse_keywords, step_umat, gs_control_accurate, 1e-6},
             {"LSDYNA", parse_lsdyna, step_lsdyna, gs_control_explicit, 1e-4},
             {"ls-dyna-implicit", parse_lsdyna, step_lsdyna, gs_control_accurate, 1e-4},
             {"ansys", parse_ansys, step_usermat, gs_control_accurate, 1e-6},
             {"OpenRadioss", parse_radioss, step_radioss, gs_control_explicit, 1e-6}};

/* Each system's units of stress, density and time, in SI. */
static const struct {
    const char *name;
    double stress, density, time;
} systems[] = {{"SI", 1.0, 1.0, 1.0},
               {"mm-t-s", 1e6, 1e12, 1.0},
               {"mm-kg-ms", 1e9, 1e9, 1e-3},
               {"cm-g-µs", 1e11, 1e3, 1e-6}};

/* Run the command on words separated by spaces; what it prints on either stream is in *printed. */
static int run_card(const char *line, char **printed)
{
    gs_filename words = gs_filename_join("", line);
    char *argv[MOST_WORDS] = {words.text};
    int argc = 1;
    char *rest = NULL;
    for (char *word = strtok_r(words.text, " ", &rest); word != NULL && argc < MOST_WORDS;
         word = strtok_r(NULL, " ", &rest)) {
        argv[argc++] = word;
    }
    const gs_filename log = scratch_path("card/printed.txt");
    ck_assert_int_eq(chdir(gs_filename_beside(log.text, ".").text), 0);
    FILE *file = fopen(log.text, "w");
    ck_assert_ptr_nonnull(file);
    (void)fflush(stdout);
    const int out = dup(STDOUT_FILENO), err = dup(STDERR_FILENO);
    (void)dup2(fileno(file), STDOUT_FILENO);
    (void)dup2(fileno(file), STDERR_FILENO);
    const int status = gs_card_command(argc, argv);
    (void)fflush(stdout);
    (void)dup2(out, STDOUT_FILENO);
    (void)dup2(err, STDERR_FILENO);
    (void)close(out);
    (void)close(err);
    (void)fclose(file);
    *printed = file_text(log.text);
    return status;
}

static double stretch_after(int increments)
{
    return pow(FINAL_STRETCH, (double)increments / INCREMENTS);
}

/* The oedometer in SI, with the density at its start. */
static gs_undrained_response library_response(const gs_material *material,
                                              const gs_pore_fluid *fluid, double saturation,
                                              gs_control control)
{
    const gs_sand *sand = &material->sand;
    const gs_mat increment = {{{stretch_after(1), 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    gs_sand_state dry;
    gs_moist_state state;
    gs_moist_response response = {0};
    ck_assert_int_eq(
        gs_sand_initial_state(sand, material->porosity, material->breakage, &dry, NULL), GS_OK);
    ck_assert_int_eq(gs_moist_fill(sand, fluid, &dry, saturation, 0.0, &state, NULL), GS_OK);
    for (int i = 0; i < INCREMENTS; i++) {
        ck_assert_int_eq(
            gs_moist_update(sand, fluid, &control, &increment, DURATION, &state, &response, NULL),
            GS_OK);
    }
    response.mixture.density = (1.0 - material->porosity) * sand->params.grain_density +
                               saturation * material->porosity * fluid->water.density;
    return response.mixture;
}

#define ODD_WATER "--set pore_fluid.viscosity=100 --set pore_fluid.stiffening_modulus=10GPa"
static const struct {
    const char *preset, *options;
    double saturation;
} sands[] = {{"ottawa", "", 0.0},
             {"ottawa", ODD_WATER, 1.0},
             {"ottawa", ODD_WATER " --saturation 87.5% --gas-pressure 2MPa", 0.875},
             {"ottawa_dynamic", "--saturation 0", 0.0}};

START_TEST(a_card_gives_the_stress_of_the_library)
{
    const size_t host = _i % GS_COUNT_OF(hosts);
    const size_t units = _i / GS_COUNT_OF(hosts) % GS_COUNT_OF(systems);
    const size_t sand = _i / (GS_COUNT_OF(hosts) * GS_COUNT_OF(systems));

    /* Digits to the end of each field, as a fit leaves them, and water far from the default. */
    gs_material material;
    ck_assert_int_eq(gs_material_load(sands[sand].preset, &material, NULL), GS_OK);
    gs_sand_params params = material.sand.params;
    params.bulk_number = 1e5 / 7.0;
    params.breakage_energy = 1e6 / 3.0;
    params.grain_density = 2650.0 + 1.0 / 3.0;
    ck_assert_int_eq(gs_sand_prepare(&params, &material.sand, NULL), GS_OK);
    material = (gs_material){
        .sand = material.sand, .has_porosity = true, .porosity = 1.0 / 3.0, .breakage = 0.1};
    ck_assert_int_eq(gs_material_save(&material, NULL, scratch_path("card/m.yaml").text, NULL),
                     GS_OK);
    gs_water water = gs_water_preset();
    water.viscosity = 100.0;
    water.stiffening_modulus = 1e10;

    gs_buffer line = {0};
    gs_buffer_printf(&line, "m.yaml --host %s --units=%s %s", hosts[host].name, systems[units].name,
                     sands[sand].options);
    char *text = NULL;
    ck_assert_int_eq(run_card(gs_buffer_text(&line), &text), 0);
    const parsed_card card = hosts[host].parse(text);
    free(text);
    gs_buffer_free(&line);
    if (strcmp(hosts[host].name, "calculix") == 0) {
        water.viscosity = 0.0; /* left off its card */
    }

    host_point point = {.card = &card, .duration = DURATION / systems[units].time};
    for (point.increment = 1; point.increment <= INCREMENTS; point.increment++) {
        point.old_stretch = stretch_after(point.increment - 1);
        point.new_stretch = stretch_after(point.increment);
        hosts[host].step(&point);
        point.time += point.duration;
    }
    const gs_undrained_response expected = library_response(
        &material, &(gs_pore_fluid){water, 2e6}, sands[sand].saturation, hosts[host].control());
    const double tolerance = hosts[host].tolerance;
    for (int i = GS_XX; i <= GS_ZZ; i++) {
        ck_assert_double_eq_tol(point.stress[i] * systems[units].stress / expected.stress.c[i], 1.0,
                                tolerance);
    }
    ck_assert_double_eq_tol(card.density * systems[units].density / expected.density, 1.0,
                            tolerance);
    ck_assert_double_gt(point.state[0], material.breakage + 0.01);
    ck_assert_double_eq_tol(point.state[3], expected.sand.temperature, 298.0 * tolerance);
}
END_TEST

static const struct {
    const char *line;
    int status;
    const char *printed;
} commands[] = {
    {"ottawa --host abaqus --units mm-t-s", 0,
     "*DENSITY\n1.6695e-9\n*USER MATERIAL, CONSTANTS=22, UNSYMM\n"
     "0.83, 0.001, 15340, 9200, 10, 2.65e-9, 298, 736000000\n"
     "0.67, 3630000, 0.89, 0.5, 1.02, 0.15, 0.31, 0.45\n0.22, 0.17, 0.37, 0.14, 1, 1\n*DEPVAR\n"},
    {"ottawa --host abaqus-explicit --saturated", 0, "\n4, TEMPERATURE\n5, PORE_PRESSURE\n"},
    {"ottawa --host calculix --name loose", 0, "NAME=@ABAQUSNL_GRAINSHOCK@LOOSE\n"},
    {"dogs_bay --host ansys --id 7 --void-ratio 1.5", 0, "MP, DENS, 7, 1084\n"},
    {"ottawa --host ls-dyna --name Bed", 0, "_TITLE\nBed\n"},
    {"bare.yaml --host abaqus", 0, "no porosity, so the card has 0.38"},
    {"ottawa_dynamic --host abaqus --units mm-t-s --saturation 0.8", 0,
     "0, 0.3\n1000000, 0.45, 0.279, 0.8, 0.101325\n*DEPVAR\n21\n"},
    {"bare.yaml --host ls-dyna --saturation 0.5 --set grain_size=0", 2,
     "grain_size: LS-DYNA needs"},
    {"ottawa --host radioss --saturation 80", 2, "saturation: expected"},
    {"ottawa --host radioss --gas-pressure 1bar", 2, "add --saturation"},
    {"--help", 0, "Usage"},
    {"", 2, "name a material"},
    {"ottawa", 2, "--host: expected one of abaqus, "},
    {"ottawa --host nastran", 2, "but found 'nastran'"},
    {"ottawa --host", 2, "--host needs a value"},
    {"ottawa --host ansys --units imperial", 2, "--units: expected one of si, mm-t-s"},
    {"granite --host ansys", 2, "there is no file 'granite'"},
    {"ottawa dogs_bay --host ansys", 2, "expected one material"},
    {"ottawa --host ansys --wet", 2, "unknown option '--wet'"},
    {"ottawa --host ansys --porosity 37", 2, "card: porosity: expected a pure number above 0"},
    {"ottawa --host ansys --set fricton=1", 2, "did you mean 'friction'?"},
    {"ottawa --host ansys --id 0", 2, "--id: expected a whole number"},
    {"ottawa --host abaqus --name a,b", 2, "--name: expected a letter"},
    {"ottawa --host abaqus --out bare.yaml", 2, "bare.yaml exists"},
    {"ottawa --host abaqus --out absent/sand.inp", 1, "cannot write"},
};

START_TEST(the_command_line_says_what_it_does)
{
    (void)scratch_file("card/bare.yaml", "preset: ottawa\n");
    char *text = NULL;
    ck_assert_int_eq(run_card(commands[_i].line, &text), commands[_i].status);
    ck_assert_msg(strstr(text, commands[_i].printed) != NULL, "%.1500s", text);
    free(text);
}
END_TEST

START_TEST(a_file_holds_what_would_be_printed)
{
    const gs_filename path = scratch_path("card/sand.k");
    char *printed = NULL, *silence = NULL;
    ck_assert_int_eq(run_card("ottawa --host ls-dyna --saturated", &printed), 0);
    ck_assert_int_eq(run_card("ottawa --host ls-dyna --saturated --out sand.k", &silence), 0);
    char *saved = file_text(path.text);
    ck_assert(strcmp(saved, printed) == 0 && *silence == '\0');
    for (const char *line = saved; *line != '\0'; line = strchr(line, '\n') + 1) {
        ck_assert_uint_le(strcspn(line, "\n"), 80);
    }
    free(printed);
    free(silence);
    free(saved);
}
END_TEST

Suite *gs_test_suite(void)
{
    TCase *tests = NULL;
    Suite *suite = suite_with_case("card", &tests);
    tcase_add_loop_test(tests, a_card_gives_the_stress_of_the_library, 0,
                        GS_COUNT_OF(sands) * GS_COUNT_OF(hosts) * GS_COUNT_OF(systems));
    tcase_add_loop_test(tests, the_command_line_says_what_it_does, 0, GS_COUNT_OF(commands));
    tcase_add_test(tests, a_file_holds_what_would_be_printed);
    return suite;
}
