#include "cautions.h"

#include "columns.h"
#include "lab/cli/remarks.h"

static const double incompressible_range = 100e6; /* [Pa] */
static const double published_rate_limit = 1e5;   /* [1/s] */
/* Heat takes seconds to leave a specimen, and a test at this rate is over by then. */
static const double isothermal_rate_limit = 10.0; /* [1/s] */

static double value(const gs_element_row *row, gs_element_column column)
{
    return gs_element_value(row, column, GS_ENGINEERING);
}

void gs_caution_on_range(const gs_sand *sand, const gs_element_history *history, const char *prefix,
                         gs_buffer *warnings)
{
    if (sand->params.grains != GS_INCOMPRESSIBLE) {
        return;
    }
    double highest = 0.0;
    for (size_t i = 0; i < history->count; i++) {
        const gs_element_row *row = &history->rows[i];
        highest = fmax(highest, value(row, GS_COLUMN_P));
        if (row->reading.porosity < 1e-3) {
            gs_remark(warnings,
                      "%sthe porosity reaches zero in stage %d, at an axial stress of %s. "
                      "Incompressible grains cannot go further, and what follows means nothing; "
                      "use grains: compressible",
                      prefix, row->stage, gs_stress_text(value(row, GS_COLUMN_AXIAL_STRESS)).text);
            return;
        }
    }
    if (highest > 1.5 * incompressible_range) {
        gs_remark(warnings,
                  "%sthe pressure rises to %s, but incompressible grains are good to about %s, and "
                  "beyond that their porosity heads for zero; use grains: compressible",
                  prefix, gs_stress_text(highest).text, gs_stress_text(incompressible_range).text);
    }
}

static void caution_on_idle_stages(const gs_element_history *history, gs_buffer *warnings)
{
    bool loaded = false;
    for (size_t i = 1; i < history->count; i++) {
        const gs_element_row *row = &history->rows[i];
        loaded = loaded || value(row, GS_COLUMN_P) > 1e-3 || row->reading.pore_pressure != 0.0;
        if (i + 1 == history->count || row[1].stage != row->stage) {
            if (!loaded) {
                gs_remark(warnings,
                          "the sand carries no stress in stage %d: it has no strength unless it "
                          "is confined, as by an isotropic stage",
                          row->stage);
            }
            loaded = value(row, GS_COLUMN_P) > 1e-3;
        }
    }
}

static void caution_on_rates(const gs_element_test *test, const gs_element_history *history,
                             gs_buffer *warnings)
{
    const gs_sand_params *params = &test->specimen.sand.params;
    const bool cracks = params->crack_speed > 0.0;
    const bool rearranges = params->inertial_friction > 0.0;
    bool timed = false;
    for (size_t i = 0; i < test->programme.count; i++) {
        timed = timed || test->programme.legs[i].pacing.kind != GS_PACED_SLOWLY;
    }
    double fastest = 0.0;
    for (size_t i = 0; i < history->count; i++) {
        fastest = fmax(fastest, history->rows[i].strain_rate);
    }
    if (!timed && (cracks || rearranges)) {
        gs_remark(warnings,
                  "crack_speed and inertial_friction have no effect, since no stage has a "
                  "strain_rate");
    }
    if (fastest > 1.001 * published_rate_limit && !(cracks && rearranges)) {
        gs_remark(warnings,
                  "the strain rate reaches %.3g per second, but without %s the model holds up to "
                  "%g, and gives too little stress beyond; ottawa_dynamic has both rate terms",
                  fastest,
                  cracks ? "inertial_friction" : (rearranges ? "crack_speed" : "rate terms"),
                  published_rate_limit);
    }
    if (fastest > isothermal_rate_limit && params->thermal == GS_ISOTHERMAL) {
        gs_remark(warnings,
                  "at %.3g per second heat has no time to leave, but this sand is isothermal",
                  fastest);
    }
}

void gs_element_cautions(const gs_element_test *test, const gs_element_history *history,
                         gs_buffer *warnings)
{
    const gs_specimen *specimen = &test->specimen;
    gs_repeat_warnings(&test->material, "", warnings);
    const char *doubt = gs_sand_warning(&specimen->sand);
    if (doubt) {
        gs_remark(warnings, "%s", doubt);
    }
    const double loosest = gs_sand_loosest_porosity(&specimen->sand, specimen->breakage);
    if (specimen->porosity > loosest) {
        gs_remark(warnings,
                  "a porosity of %.3g is looser than this sand can stand, so it carries nothing "
                  "until it is compacted to %.3g",
                  specimen->porosity, loosest);
    }
    bool undrained = false;
    for (size_t i = 0; i < test->programme.count; i++) {
        undrained = undrained || test->programme.legs[i].drainage == GS_UNDRAINED;
    }
    if (test->names_pore_fluid && !undrained) {
        gs_remark(warnings, "pore_fluid has no effect, since no stage has drainage: undrained");
    }
    if (specimen->saturation < 1.0 && !undrained) {
        gs_remark(warnings, "saturation has no effect, since no stage has drainage: undrained");
    }
    caution_on_rates(test, history, warnings);
    gs_caution_on_range(&specimen->sand, history, "", warnings);
    caution_on_idle_stages(history, warnings);
}
