/* What a user should know before trusting a fitted material. */
#include "calibration.h"

#include "lab/element/cautions.h"
#include "plausible.h"

#include <string.h>

static const double poor_misfit = 0.1;
static const double noticeable_heating = 1.0; /* [K] */

static const char *test_that_shows(size_t member)
{
    switch (member) {
    case GS_MEMBER(bulk_number):
        return "It shows in oedometer or isotropic readings from before crushing";
    case GS_MEMBER(shear_number):
        return "It shows in shear-wave speeds";
    case GS_MEMBER(grain_exponent):
        return "It shows in an oedometer test well beyond 100 MPa";
    case GS_MEMBER(breakage_energy):
        return "It shows in a test that crushes the grains";
    case GS_MEMBER(friction):
        return "It shows in ring shear, or a triaxial test to the critical state";
    case GS_MEMBER(dilation):
        return "It shows in a triaxial test on dense sand at low pressure, with volume change";
    case GS_MEMBER(porosity_lower):
    case GS_MEMBER(porosity_upper):
        return "It shows in the densest and loosest packings";
    case GS_MEMBER(exponent_lower):
    case GS_MEMBER(exponent_upper):
        return "It shows in packings at several breakages";
    case GS_MEMBER(crack_speed):
    case GS_MEMBER(inertial_friction):
    case GS_MEMBER(inertial_number):
        return "It shows in shots, or in tests with a strain_rate of thousands per second";
    case GS_MEMBER(inertial_drag):
    case GS_MEMBER(standoff):
        return "It shows only in shots";
    case GS_MEMBER(grading_index):
    case GS_MEMBER(reference_pressure):
        return "It is fixed by convention";
    default:
        return "Take it from handbook data of the mineral";
    }
}

static gs_label why_undetermined(const gs_calibration *calibration, int k)
{
    const gs_unknowns *unknowns = &calibration->objective.problem->unknowns;
    const gs_uncertainty *uncertainty = &calibration->uncertainties[k];
    if (unknowns->items[k].parameter->offset == GS_MEMBER(breakage_energy) &&
        !gs_tests_crush(&calibration->objective)) {
        return gs_labelf("no test crushes the sand");
    }
    if (uncertainty->alone > 1.0) {
        return gs_labelf("it hardly changes any of these tests");
    }
    if (!isnan(uncertainty->rival)) {
        return gs_labelf("another start fits about as well with %.3g", uncertainty->rival);
    }
    if (uncertainty->partner >= 0 && uncertainty->relative > 2.0 * uncertainty->alone) {
        return gs_labelf("a change in %s makes up for it",
                         unknowns->items[uncertainty->partner].parameter->key);
    }
    return gs_labelf("it is uncertain by %.0f %%", 100.0 * uncertainty->relative);
}

static void caution_on_parameter(const gs_calibration *calibration, int k, gs_buffer *warnings)
{
    const gs_unknown *unknown = &calibration->objective.problem->unknowns.items[k];
    const gs_fit_verdict verdict = calibration->verdicts[k];
    if (verdict == GS_AT_BOUND) {
        gs_remark(
            warnings, "%s ends at a bound of its range, %.4g: the data ask for a value beyond it",
            unknown->parameter->key, gs_unknown_get(unknown, &calibration->material.sand.params));
    } else if (verdict == GS_UNDETERMINED || verdict == GS_KEPT) {
        gs_remark(warnings, "the data cannot determine %s: %s. %s. %s", unknown->parameter->key,
                  why_undetermined(calibration, k).text,
                  verdict == GS_KEPT
                      ? "It keeps its starting value"
                      : "The starting value fits worse, but do not rely on the fitted one",
                  test_that_shows(unknown->parameter->offset));
    }
}

static void caution_on_test(const gs_calibration *calibration, size_t index, gs_buffer *warnings)
{
    const gs_experiment *test = &calibration->objective.problem->experiments[index];
    const gs_prediction *prediction = &calibration->objective.predictions[index];
    const gs_sand *sand = &calibration->material.sand;
    const double misfit = gs_experiment_misfit(&calibration->objective, index);
    if (!prediction->complete) {
        gs_remark(warnings, "%s: the model cannot follow this test to its end (%s)",
                  test->name.text, prediction->failure.message);
    }
    if (misfit > poor_misfit) {
        gs_remark(warnings, "%s: the model misses this test by %.0f %%; see its plots",
                  test->name.text, 100.0 * misfit);
    }
    if (test->axes[2].compared_only) {
        const double miss = gs_plain_misfit(test, prediction, 2, 1) /
                            gs_readings_extreme(&test->readings, test->axes[2].channel);
        if (miss > 0.5 * poor_misfit) {
            gs_remark(warnings,
                      "%s: the lateral stress, which is compared but not fitted, is off by %.0f %% "
                      "of its largest value; say lateral_stress: fit, and fit friction",
                      test->name.text, 100.0 * miss);
        }
    }
    const double loosest = gs_sand_loosest_porosity(sand, test->breakage);
    if (gs_is_curve(test) && test->porosity > loosest) {
        const bool fitted = gs_unknown_index(&calibration->objective.problem->unknowns,
                                             GS_MEMBER(porosity_upper)) >= 0;
        gs_remark(warnings,
                  "%s: its porosity of %.3g is looser than the model's loosest packing, %.3g, so "
                  "the simulated specimen collapses to that first; %s",
                  test->name.text, test->porosity, loosest,
                  fitted ? "a packing test would hold porosity_upper to its real value"
                         : "fit porosity_upper and porosity_lower too");
    }
    gs_caution_on_range(sand, &prediction->history, gs_labelf("%.80s: ", test->name.text).text,
                        warnings);
}

/* Heat matters to the stress only through compressible grains. */
static void caution_on_heating(const gs_calibration *calibration, gs_buffer *warnings)
{
    const gs_sand_params *params = &calibration->material.sand.params;
    double rise = 0.0;
    for (size_t i = 0; i < calibration->objective.problem->experiment_count; i++) {
        const gs_element_history *history = &calibration->objective.predictions[i].history;
        if (history->count > 0 &&
            !calibration->objective.problem->experiments[i].thermal_is_stated) {
            rise = fmax(rise, history->rows[history->count - 1].reading.temperature -
                                  params->reference_temperature);
        }
    }
    if (rise > noticeable_heating && params->grains == GS_COMPRESSIBLE) {
        gs_remark(
            warnings,
            "the tests were simulated as adiabatic, and warm the sand by up to %.0f K. If they "
            "were slow, say thermal: isothermal in the test or at the top of the file; the "
            "material stays "
            "adiabatic",
            rise);
    }
}

/* What an earlier fit could not determine stays so, unless this one tries it again. */
static void inherit_doubts(const gs_fit_problem *problem, gs_buffer *warnings)
{
    for (int k = 0; k < GS_SAND_ALL_PARAMETER_COUNT; k++) {
        const gs_parameter *parameter = &gs_sand_parameters()[k];
        const char *line = strstr(problem->material.warnings,
                                  gs_labelf("cannot determine %s:", parameter->key).text);
        if (line && gs_unknown_index(&problem->unknowns, parameter->offset) < 0) {
            gs_remark(warnings, "the data of an earlier fit %.*s", (int)strcspn(line, "\n"), line);
        }
    }
}

void gs_calibration_cautions(const gs_calibration *calibration, gs_buffer *warnings)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    for (int k = 0; k < problem->unknowns.count; k++) {
        caution_on_parameter(calibration, k, warnings);
    }
    inherit_doubts(problem, warnings);
    gs_caution_on_values(&calibration->material.sand.params, &problem->material.sand.params,
                         warnings);
    const char *doubt = gs_sand_warning(&calibration->material.sand);
    if (doubt) {
        gs_remark(warnings, "%s", doubt);
    }
    for (size_t i = problem->sieve_count; i < problem->experiment_count; i++) {
        caution_on_test(calibration, i, warnings);
    }
    caution_on_heating(calibration, warnings);
    if (calibration->misfit > poor_misfit && problem->unknowns.count > 0) {
        gs_remark(warnings, "with a misfit this large, the parameters are a compromise; do not use "
                            "them beyond the stresses of the tests");
    }
}
