#include "problem.h"

#include "lab/element/input.h"
#include "shot.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_EXPERIMENTS = 200 };

bool gs_fit_has(const gs_fit_problem *problem, gs_experiment_type type)
{
    for (size_t i = 0; i < problem->fitted_end; i++) {
        if (problem->experiments[i].type == type) {
            return true;
        }
    }
    return false;
}

void gs_fit_problem_free(gs_fit_problem *problem)
{
    for (size_t i = 0; i < problem->experiment_count; i++) {
        gs_readings_free(&problem->experiments[i].readings);
        gs_shot_free(problem->experiments[i].shot);
    }
    free(problem->experiments);
    *problem = (gs_fit_problem){0};
}

/* The simulated tests have a `thermal` of their own; the material keeps its. */
static gs_thermal read_thermal(gs_node *map, const gs_material *material, gs_thermal fallback)
{
    static const char *const names[] = {"adiabatic", "isothermal", NULL};
    gs_sand_params simulated = material->sand.params;
    simulated.thermal = (gs_thermal)gs_get_choice_or(map, "thermal", names, (int)fallback);
    gs_sand sand;
    gs_error error;
    if (gs_node_ok(map) && gs_sand_prepare(&simulated, &sand, &error) != GS_OK) {
        gs_reject(map, "thermal", "%s", error.message);
    }
    return simulated.thermal;
}

static double read_weight(gs_node *test)
{
    const double weight =
        gs_get_quantity_or(test, "weight", GS_DIM_NONE, GS_BETWEEN(0.0, 1e6), 1.0);
    return gs_get_bool_or(test, "fit", true) ? weight : 0.0;
}

static void read_experiment(gs_node *test, const gs_experiment_defaults *defaults,
                            gs_experiment *experiment)
{
    *experiment = (gs_experiment){.type = gs_read_experiment_type(test)};
    const char *file = gs_get_string_or(test, "file", gs_experiment_type_name(experiment->type));
    const char *slash = strrchr(file, '/');
    experiment->name = gs_labelf("%s", gs_get_string_or(test, "name", slash ? slash + 1 : file));
    const gs_test_reader in = {test, experiment, experiment->readings.values, defaults->remarks,
                               experiment->name.text};
    if (experiment->type == GS_SIEVE) {
        gs_read_sieve(&in);
        return;
    }
    experiment->weight = read_weight(test);
    experiment->thermal = read_thermal(
        test, &defaults->material,
        experiment->type == GS_SHOT ? defaults->material.sand.params.thermal : defaults->thermal);
    experiment->thermal_is_stated = gs_has(test, "thermal");
    if (gs_is_curve(experiment)) {
        gs_read_curve(&in, defaults);
    } else if (experiment->type == GS_SHOT) {
        gs_read_shot(&in, defaults);
    } else {
        gs_read_relation(&in, defaults);
    }
}

typedef enum { SIEVES, FITTED, COMPARED } test_group;

/* Returns how many tests have been read so far. */
static size_t read_group(gs_node *tests, test_group group, const gs_experiment_defaults *defaults,
                         gs_fit_problem *problem)
{
    for (size_t i = 0; i < gs_node_count(tests) && gs_node_ok(tests); i++) {
        gs_node *test = gs_get_map(gs_node_item(tests, i), NULL);
        const bool sieve = gs_read_experiment_type(test) == GS_SIEVE;
        if (sieve ? group == SIEVES : group == (read_weight(test) > 0.0 ? FITTED : COMPARED)) {
            read_experiment(test, defaults, &problem->experiments[problem->experiment_count++]);
        }
    }
    return problem->experiment_count;
}

/* The first sieve curve is that of the sand as it comes. */
static void adopt_grading(gs_node *material, gs_remarks *remarks, gs_fit_problem *problem)
{
    const gs_experiment *sieve = &problem->experiments[0];
    const bool map = gs_node_kind_of(material) == GS_NODE_MAP;
    if (map && gs_has(material, "breakage")) {
        gs_remark(&remarks->notes, "the material keeps its breakage of %g, not that of %s",
                  problem->material.breakage, sieve->name.text);
    } else {
        problem->material.breakage = sieve->grading.breakage;
    }
    if (!map || !gs_has(material, "grain_size")) {
        problem->material.sand.params.grain_size = sieve->grading.median_size;
    }
}

static bool has_too_loose_specimen(const gs_fit_problem *problem)
{
    for (size_t i = 0; i < problem->fitted_end; i++) {
        const gs_experiment *test = &problem->experiments[i];
        if (gs_is_curve(test) &&
            test->porosity > gs_sand_loosest_porosity(&problem->material.sand, test->breakage)) {
            return true;
        }
    }
    return false;
}

/* What the tests at hand usually fix, for a file without `fit`. */
static bool is_fitted_by_default(const gs_fit_problem *problem, size_t member)
{
    const bool triaxial = gs_fit_has(problem, GS_TRIAXIAL);
    const bool curve =
        triaxial || gs_fit_has(problem, GS_OEDOMETER) || gs_fit_has(problem, GS_ISOTROPIC);
    switch (member) {
    case GS_MEMBER(bulk_number):
        return curve;
    case GS_MEMBER(breakage_energy):
        return curve || gs_fit_has(problem, GS_SHOT);
    case GS_MEMBER(shear_number):
        return gs_fit_has(problem, GS_SHEAR_WAVE);
    case GS_MEMBER(friction):
        return triaxial || gs_fit_has(problem, GS_RING_SHEAR) || gs_fit_has(problem, GS_SHOT);
    case GS_MEMBER(dilation):
        return triaxial || gs_fit_has(problem, GS_CRITICAL_STATE);
    case GS_MEMBER(porosity_lower):
    case GS_MEMBER(porosity_upper):
        return gs_fit_has(problem, GS_PACKING) || has_too_loose_specimen(problem);
    case GS_MEMBER(exponent_lower):
    case GS_MEMBER(exponent_upper):
        return gs_fit_has(problem, GS_PACKING);
    default:
        return false;
    }
}

static const char *why_not_fitted(const gs_fit_problem *problem, const gs_unknown *unknown)
{
    const gs_sand_params *params = &problem->material.sand.params;
    const size_t member = unknown->parameter->offset;
    if (member == GS_MEMBER(grain_size)) {
        return "only a sieve curve gives it";
    }
    if (member > GS_MEMBER(edition) && gs_unknown_get(unknown, params) == 0.0) {
        return "it is off in the starting material; give it a starting value";
    }
    const bool of_grains = member == GS_MEMBER(grain_exponent) || member == GS_MEMBER(gruneisen) ||
                           member == GS_MEMBER(grain_sound_speed) ||
                           member == GS_MEMBER(hugoniot_slope) ||
                           member == GS_MEMBER(heat_capacity);
    return of_grains && params->grains == GS_INCOMPRESSIBLE
               ? "the stress of incompressible grains does not depend on it"
               : NULL;
}

static void read_bounds(gs_node *bounds, gs_unknown *unknown)
{
    const gs_parameter *parameter = unknown->parameter;
    double range[2];
    if (gs_find_vector(bounds, parameter->key, parameter->dimension,
                       GS_BETWEEN(parameter->lower, parameter->upper), 2, range)) {
        unknown->lower = range[0];
        unknown->upper = range[1];
        if (!(range[0] < range[1])) {
            gs_reject(bounds, parameter->key, "give the lower bound, then a higher one");
        }
    }
}

static void read_unknowns(gs_node *map, gs_remarks *remarks, gs_fit_problem *problem)
{
    const gs_parameter *parameters = gs_sand_parameters();
    const char *keys[GS_SAND_ALL_PARAMETER_COUNT + 1] = {NULL};
    bool chosen[GS_SAND_ALL_PARAMETER_COUNT];
    gs_node *list = gs_find_list(map, "fit");
    for (int k = 0; k < GS_SAND_ALL_PARAMETER_COUNT; k++) {
        keys[k] = parameters[k].key;
        chosen[k] = !list && gs_node_ok(map) && is_fitted_by_default(problem, parameters[k].offset);
    }
    for (size_t i = 0; i < gs_node_count(list); i++) {
        chosen[gs_get_choice(gs_node_item(list, i), NULL, keys)] = true;
    }
    gs_node *bounds = gs_find_map(map, "bounds");
    gs_unknowns *unknowns = &problem->unknowns;
    for (int k = 0; k < GS_SAND_ALL_PARAMETER_COUNT; k++) {
        if (!chosen[k]) {
            if (gs_has(bounds, keys[k])) {
                gs_reject(bounds, keys[k], "is not among the parameters to fit");
            }
            continue;
        }
        gs_unknown unknown = gs_unknown_of(&parameters[k], &problem->material.sand.params);
        read_bounds(bounds, &unknown);
        const char *reason = why_not_fitted(problem, &unknown);
        if (reason) {
            gs_remark(&remarks->warnings, "the data cannot determine %s: %s", keys[k], reason);
        } else {
            unknowns->items[unknowns->count++] = unknown;
        }
    }
    /* The guess moves inside the bounds, so that every result lies there. */
    gs_sand_params start = problem->material.sand.params;
    for (int k = 0; k < unknowns->count; k++) {
        const gs_unknown *unknown = &unknowns->items[k];
        gs_unknown_set(unknown,
                       fmax(unknown->lower, fmin(gs_unknown_get(unknown, &start), unknown->upper)),
                       &start);
    }
    gs_error error;
    if (gs_sand_prepare(&start, &problem->material.sand, &error) != GS_OK) {
        gs_reject(map, "bounds", "within them, %s; change the starting guess", error.message);
    }
}

bool gs_read_fit_problem(gs_node *map, gs_remarks *remarks, gs_fit_problem *problem)
{
    *problem = (gs_fit_problem){0};
    gs_node *material = gs_get(map, "material");
    gs_read_material(material, GS_POROSITY_OPTIONAL, &problem->material);
    gs_node *tests = gs_get_list(map, "tests");
    const size_t count = gs_node_count(tests);
    if (tests && (count == 0 || count > MAX_EXPERIMENTS)) {
        gs_reject(tests, NULL, "give from 1 to %d tests", MAX_EXPERIMENTS);
    }
    problem->experiments = calloc(count + 1, sizeof *problem->experiments);
    if (!problem->experiments) {
        gs_reject(map, NULL, "out of memory");
        return false;
    }
    gs_experiment_defaults defaults = {
        .measure = gs_read_strain_measure(map, GS_ENGINEERING),
        .thermal = read_thermal(map, &problem->material, problem->material.sand.params.thermal),
        .sieves = problem->experiments,
        .remarks = remarks};
    problem->sieve_count = read_group(tests, SIEVES, &defaults, problem);
    if (problem->sieve_count > 0) {
        adopt_grading(material, remarks, problem);
    }
    defaults.sieve_count = problem->sieve_count;
    defaults.material = problem->material;
    problem->fitted_end = read_group(tests, FITTED, &defaults, problem);
    (void)read_group(tests, COMPARED, &defaults, problem);
    read_unknowns(map, remarks, problem);
    return gs_node_ok(map);
}
