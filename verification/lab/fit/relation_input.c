/* Reading the tests whose rows each stand alone: ring shear, wave speeds, packings and critical
 * states. */
#include "effective.h"
#include "source.h"

static const gs_channel_wish ring_shear_wishes[] = {{GS_CHANNEL_NORMAL_STRESS, GS_NO_CHANNEL},
                                                    {GS_CHANNEL_SHEAR_STRESS, GS_NO_CHANNEL},
                                                    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish shear_wave_wishes[] = {{GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
                                                    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE},
                                                    {GS_CHANNEL_WAVE_SPEED, GS_NO_CHANNEL},
                                                    {GS_CHANNEL_POROSITY, GS_NO_CHANNEL},
                                                    {GS_CHANNEL_VOID_RATIO, GS_CHANNEL_POROSITY},
                                                    {GS_CHANNEL_BREAKAGE, GS_NO_CHANNEL},
                                                    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish packing_wishes[] = {
    {GS_CHANNEL_BREAKAGE, GS_NO_CHANNEL},
    {GS_CHANNEL_DENSEST_POROSITY, GS_NO_CHANNEL},
    {GS_CHANNEL_LOOSEST_POROSITY, GS_NO_CHANNEL},
    {GS_CHANNEL_DENSEST_VOID_RATIO, GS_CHANNEL_DENSEST_POROSITY},
    {GS_CHANNEL_LOOSEST_VOID_RATIO, GS_CHANNEL_LOOSEST_POROSITY},
    {GS_CHANNEL_DENSEST_DENSITY, GS_CHANNEL_DENSEST_POROSITY},
    {GS_CHANNEL_LOOSEST_DENSITY, GS_CHANNEL_LOOSEST_POROSITY},
    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish critical_state_wishes[] = {
    {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_POROSITY, GS_NO_CHANNEL},
    {GS_CHANNEL_VOID_RATIO, GS_CHANNEL_POROSITY},
    {GS_CHANNEL_BREAKAGE, GS_NO_CHANNEL},
    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish confinement[] = {{GS_CHANNEL_RADIAL_STRESS, GS_NO_CHANNEL},
                                              {GS_CHANNEL_PORE_PRESSURE, GS_NO_CHANNEL},
                                              {GS_CHANNEL_BACK_PRESSURE, GS_NO_CHANNEL},
                                              {GS_NO_CHANNEL, GS_NO_CHANNEL}};
static const gs_channel_wish *const pore_water = confinement + 1;

/* Give every row that has none of its own the same value. */
static void fill(gs_node *test, gs_readings *readings, gs_channel channel, double value)
{
    const bool absent = readings->values[channel] == NULL;
    double *values = absent ? gs_readings_add(test, readings, channel) : readings->values[channel];
    for (size_t row = 0; values && row < readings->count; row++) {
        values[row] = absent || isnan(values[row]) ? value : values[row];
    }
}

static void require_within(gs_node *test, const gs_readings *readings, gs_channel channel,
                           gs_range range)
{
    const double *values = readings->values[channel];
    for (size_t row = 0; values && row < readings->count; row++) {
        if (values[row] < range.lower || (values[row] == range.lower && !range.lower_allowed) ||
            values[row] >= range.upper) {
            gs_reject(test, NULL, "%s cannot be %g (in SI), as it is in reading %zu",
                      gs_channel_key(channel), values[row], row + 1);
        }
    }
}

/* Of a record at one normal stress, only the last third is the residual strength. */
static void keep_residual_strength(gs_node *test, gs_experiment *experiment, gs_remarks *remarks)
{
    gs_readings *readings = &experiment->readings;
    const double *normal = readings->values[GS_CHANNEL_NORMAL_STRESS];
    double *shear = readings->values[GS_CHANNEL_SHEAR_STRESS];
    for (size_t first = 0, row = 1; row <= readings->count; row++) {
        if (row == readings->count || fabs(normal[row] - normal[first]) > 0.1 * normal[first]) {
            for (size_t early = first; early < first + 2 * (row - first) / 3; early++) {
                shear[early] = NAN;
            }
            first = row;
        }
    }
    if (gs_readings_drop_gaps(readings, GS_CHANNEL_SHEAR_STRESS) > 0 && gs_node_ok(test)) {
        gs_remark(&remarks->notes,
                  "%s: the last third at each normal stress is taken as the residual strength",
                  experiment->name.text);
    }
}

static void read_ring_shear(const gs_test_reader *in)
{
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    gs_readings *readings = &experiment->readings;
    gs_read_readings(
        in,
        &(gs_file_form){.wishes = ring_shear_wishes, .extras = pore_water, .ags_group = "SHBT"});
    gs_make_effective(in, 0.0);
    const bool one_stress = gs_has(test, "normal_stress");
    if (one_stress) {
        fill(test, readings, GS_CHANNEL_NORMAL_STRESS,
             gs_get_quantity(test, "normal_stress", GS_DIM_PRESSURE, GS_POSITIVE));
    }
    if (gs_add_axis(in, GS_CHANNEL_NORMAL_STRESS) && gs_add_axis(in, GS_CHANNEL_SHEAR_STRESS) &&
        (readings->is_record || one_stress)) {
        keep_residual_strength(test, experiment, in->remarks);
    }
    require_within(test, readings, GS_CHANNEL_NORMAL_STRESS, GS_POSITIVE);
    require_within(test, readings, GS_CHANNEL_SHEAR_STRESS, GS_POSITIVE);
}

static void porosity_from_density(gs_node *test, gs_readings *readings, gs_channel density,
                                  gs_channel porosity, double grain_density)
{
    const double *densities = readings->values[density];
    double *values =
        densities && !readings->values[porosity] ? gs_readings_add(test, readings, porosity) : NULL;
    for (size_t row = 0; values && row < readings->count; row++) {
        values[row] = 1.0 - densities[row] / grain_density;
    }
}

static void read_packing(const gs_test_reader *in, const gs_experiment_defaults *defaults)
{
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    gs_readings *readings = &experiment->readings;
    const double grain_density = defaults->material.sand.params.grain_density;
    gs_read_readings(in, &(gs_file_form){.wishes = packing_wishes, .ags_group = "RELD"});
    gs_read_specimen(test, defaults, GS_POROSITY_OPTIONAL, experiment);
    fill(test, readings, GS_CHANNEL_BREAKAGE, experiment->breakage);
    gs_derive_porosity(test, readings, GS_CHANNEL_DENSEST_VOID_RATIO, GS_CHANNEL_DENSEST_POROSITY);
    gs_derive_porosity(test, readings, GS_CHANNEL_LOOSEST_VOID_RATIO, GS_CHANNEL_LOOSEST_POROSITY);
    porosity_from_density(test, readings, GS_CHANNEL_DENSEST_DENSITY, GS_CHANNEL_DENSEST_POROSITY,
                          grain_density);
    porosity_from_density(test, readings, GS_CHANNEL_LOOSEST_DENSITY, GS_CHANNEL_LOOSEST_POROSITY,
                          grain_density);
    if (!gs_add_axis(in, GS_CHANNEL_BREAKAGE) || !gs_add_axis(in, GS_CHANNEL_DENSEST_POROSITY) ||
        !gs_add_axis(in, GS_CHANNEL_LOOSEST_POROSITY)) {
        return;
    }
    require_within(test, readings, GS_CHANNEL_DENSEST_POROSITY, GS_STRICTLY(0.0, 1.0));
    require_within(test, readings, GS_CHANNEL_LOOSEST_POROSITY, GS_STRICTLY(0.0, 1.0));
    for (size_t row = 0; row < readings->count; row++) {
        if (gs_axis_values(experiment, 1)[row] >= gs_axis_values(experiment, 2)[row]) {
            gs_reject(test, NULL,
                      "in reading %zu the densest packing is no denser than the loosest", row + 1);
        }
    }
}

/* Wave speeds and critical states: one response against pressure, in a state that may vary. */
static void read_against_pressure(const gs_test_reader *in, const gs_experiment_defaults *defaults)
{
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    gs_readings *readings = &experiment->readings;
    const bool waves = experiment->type == GS_SHEAR_WAVE;
    gs_read_readings(in,
                     &(gs_file_form){.wishes = waves ? shear_wave_wishes : critical_state_wishes,
                                     .extras = waves ? confinement : pore_water});
    gs_make_effective(in, 0.0);
    gs_derive_porosity(test, readings, GS_CHANNEL_VOID_RATIO, GS_CHANNEL_POROSITY);
    if (!gs_add_axis(in, GS_CHANNEL_PRESSURE) ||
        !gs_add_axis(in, waves ? GS_CHANNEL_WAVE_SPEED : GS_CHANNEL_POROSITY)) {
        return;
    }
    gs_read_specimen(test, defaults, GS_POROSITY_REQUIRED, experiment);
    fill(test, readings, GS_CHANNEL_POROSITY, experiment->porosity);
    fill(test, readings, GS_CHANNEL_BREAKAGE, experiment->breakage);
    require_within(test, readings, GS_CHANNEL_PRESSURE, GS_POSITIVE);
    require_within(test, readings, GS_CHANNEL_WAVE_SPEED, GS_STRICTLY(1.0, 1e4));
    require_within(test, readings, GS_CHANNEL_POROSITY, GS_STRICTLY(0.0, 1.0));
}

void gs_read_relation(const gs_test_reader *in, const gs_experiment_defaults *defaults)
{
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    if (experiment->type == GS_RING_SHEAR) {
        read_ring_shear(in);
    } else if (experiment->type == GS_PACKING) {
        read_packing(in, defaults);
    } else {
        read_against_pressure(in, defaults);
    }
    require_within(test, &experiment->readings, GS_CHANNEL_BREAKAGE, GS_BETWEEN(0.0, 1.0));
    for (int axis = 0; axis < experiment->axis_count; axis++) {
        gs_fit_axis *entry = &experiment->axes[axis];
        entry->floor = 0.01 * gs_readings_extreme(&experiment->readings, entry->channel);
    }
}
