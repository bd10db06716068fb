#include "experiment.h"

#include <string.h>

static const char *const type_names[] = {"oedometer",  "isotropic", "triaxial",       "ring_shear",
                                         "shear_wave", "packing",   "critical_state", "shot",
                                         "sieve",      NULL};

const char *gs_experiment_type_name(gs_experiment_type type)
{
    return type_names[type];
}

gs_experiment_type gs_read_experiment_type(gs_node *test)
{
    return (gs_experiment_type)gs_get_choice(test, "type", type_names);
}

bool gs_add_axis(const gs_test_reader *in, gs_channel channel)
{
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    gs_readings *readings = &experiment->readings;
    if (!gs_readings_require(test, readings, channel)) {
        return false;
    }
    const size_t dropped = gs_readings_drop_gaps(readings, channel);
    if (readings->count == 0) {
        gs_reject(test, NULL, "there are no readings of %s", gs_channel_key(channel));
        return false;
    }
    if (dropped > 0) {
        gs_remark(&in->remarks->warnings, "%s: left out %zu of the rows, which have no %s",
                  experiment->name.text, dropped, gs_channel_key(channel));
    }
    experiment->axes[experiment->axis_count++].channel = channel;
    return true;
}

void gs_derive_porosity(gs_node *test, gs_readings *readings, gs_channel void_ratio,
                        gs_channel porosity)
{
    const double *ratios = readings->values[void_ratio];
    double *values =
        ratios && !readings->values[porosity] ? gs_readings_add(test, readings, porosity) : NULL;
    for (size_t row = 0; values && row < readings->count; row++) {
        values[row] = ratios[row] / (1.0 + ratios[row]);
    }
}

static double default_breakage(gs_node *test, const gs_experiment_defaults *defaults)
{
    const char *name = gs_get_string_or(test, "sieve", NULL);
    if (!name) {
        return defaults->material.breakage;
    }
    if (gs_has(test, "breakage")) {
        gs_reject(test, "sieve", "give either a sieve or a breakage");
    }
    for (size_t i = 0; i < defaults->sieve_count; i++) {
        if (strcmp(defaults->sieves[i].name.text, name) == 0) {
            return defaults->sieves[i].grading.breakage;
        }
    }
    gs_reject(test, "sieve", "no test of type sieve is named '%s'", name);
    return 0.0;
}

void gs_read_specimen(gs_node *test, const gs_experiment_defaults *defaults, gs_porosity_need need,
                      gs_experiment *experiment)
{
    gs_material specimen = defaults->material;
    specimen.breakage = default_breakage(test, defaults);
    const double *logged = experiment->readings.values[GS_CHANNEL_POROSITY];
    const bool stated = gs_has(test, "porosity") || gs_has(test, "void_ratio");
    const bool has_logged = logged && experiment->readings.count > 0 && !isnan(logged[0]);
    if (has_logged && !stated) {
        specimen.has_porosity = true;
        specimen.porosity = logged[0];
        experiment->porosity_is_seated = true;
    }
    gs_read_initial_state(test, need, &specimen);
    experiment->porosity = specimen.porosity;
    experiment->breakage = specimen.breakage;
    /* Consolidation can only have made the specimen denser. */
    if (has_logged && stated && logged[0] > specimen.porosity + 0.01) {
        gs_remark(&defaults->remarks->warnings,
                  "%s: the porosity is given as %.3g, but the file starts at %.3g",
                  experiment->name.text, specimen.porosity, logged[0]);
    }
}
