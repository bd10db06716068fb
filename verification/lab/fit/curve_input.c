/* Reading oedometer, isotropic and triaxial records, and telling from them what was done. */
#include "branches.h"
#include "effective.h"
#include "lab/element/input.h"
#include "origin.h"
#include "source.h"
#include "strains.h"

enum { FEWEST_ROWS = 3, MOST_ROWS = 1000 };

/* clang-format off */
#define PACKING_AND_END                                                                            \
    {GS_CHANNEL_VOID_RATIO, GS_NO_CHANNEL}, {GS_CHANNEL_POROSITY, GS_CHANNEL_VOID_RATIO},          \
    {GS_NO_CHANNEL, GS_NO_CHANNEL}

static const gs_channel_wish oedometer_wishes[] = {
    {GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL}, {GS_CHANNEL_AXIAL_STRESS, GS_NO_CHANNEL},
    PACKING_AND_END};

static const gs_channel_wish isotropic_wishes[] = {
    {GS_CHANNEL_VOLUMETRIC_STRAIN, GS_NO_CHANNEL}, {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE}, PACKING_AND_END};

static const gs_channel_wish drained_wishes[] = {
    {GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL}, {GS_CHANNEL_Q, GS_NO_CHANNEL},
    {GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_Q}, {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE}, {GS_CHANNEL_VOLUMETRIC_STRAIN, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRAIN, GS_CHANNEL_VOLUMETRIC_STRAIN}, PACKING_AND_END};

static const gs_channel_wish undrained_wishes[] = {
    {GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL}, {GS_CHANNEL_Q, GS_NO_CHANNEL},
    {GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_Q}, {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE}, {GS_CHANNEL_PORE_PRESSURE, GS_NO_CHANNEL},
    PACKING_AND_END};

#define WATER_AND_END                                                                              \
    {GS_CHANNEL_RADIAL_STRESS, GS_NO_CHANNEL}, {GS_CHANNEL_PORE_PRESSURE, GS_NO_CHANNEL},          \
    {GS_CHANNEL_BACK_PRESSURE, GS_NO_CHANNEL}, {GS_NO_CHANNEL, GS_NO_CHANNEL}

static const gs_channel_wish oedometer_extras[] = {
    {GS_CHANNEL_SETTLEMENT, GS_CHANNEL_AXIAL_STRAIN}, {GS_CHANNEL_HEIGHT, GS_CHANNEL_AXIAL_STRAIN},
    WATER_AND_END};

static const gs_channel_wish isotropic_extras[] = {
    {GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_PRESSURE},
    {GS_CHANNEL_VOLUME_CHANGE, GS_CHANNEL_VOLUMETRIC_STRAIN}, WATER_AND_END};

static const gs_channel_wish triaxial_extras[] = {
    {GS_CHANNEL_SETTLEMENT, GS_CHANNEL_AXIAL_STRAIN}, {GS_CHANNEL_HEIGHT, GS_CHANNEL_AXIAL_STRAIN},
    {GS_CHANNEL_VOLUME_CHANGE, GS_CHANNEL_VOLUMETRIC_STRAIN}, WATER_AND_END};
/* clang-format on */

static void thin_out(const gs_test_reader *in)
{
    gs_readings *readings = &in->experiment->readings;
    if (readings->count < FEWEST_ROWS) {
        gs_reject(in->test, NULL, "a curve needs at least %d readings", FEWEST_ROWS);
    }
    if (readings->count <= MOST_ROWS) {
        return;
    }
    for (size_t row = 0; row < MOST_ROWS; row++) {
        gs_readings_move_row(readings, row * (readings->count - 1) / (MOST_ROWS - 1), row);
    }
    readings->count = MOST_ROWS;
    gs_remark(&in->remarks->notes, "%s: using %d evenly spaced rows", in->name, MOST_ROWS);
}

static double extreme(const gs_test_reader *in, int axis)
{
    return gs_readings_extreme(&in->experiment->readings, in->experiment->axes[axis].channel);
}

static void reject_sign(const gs_test_reader *in, int axis)
{
    const char *key = gs_channel_key(in->experiment->axes[axis].channel);
    gs_reject(in->test, NULL,
              "%s is negative or zero, but compression must count as positive; to turn its sign, "
              "say negate: [%s]",
              key, key);
}

/* It shows friction and G/K. To fit it without them would only bend K and E_c. */
static void add_lateral_stress(const gs_test_reader *in)
{
    static const char *const uses[] = {"compare", "fit", NULL};
    gs_experiment *curve = in->experiment;
    const bool fitted = gs_get_choice_or(in->test, "lateral_stress", uses, 0) == 1;
    const double *lateral = in->values[GS_CHANNEL_RADIAL_STRESS];
    bool whole = lateral && gs_readings_extreme(&curve->readings, GS_CHANNEL_RADIAL_STRESS) > 0.0;
    for (size_t row = 0; whole && row < curve->readings.count; row++) {
        whole = !isnan(lateral[row]);
    }
    if ((whole || fitted) && gs_add_axis(in, GS_CHANNEL_RADIAL_STRESS)) {
        curve->axes[2].compared_only = !fitted;
        gs_remark(&in->remarks->notes, "%s: the lateral stress is %s", in->name,
                  fitted ? "fitted"
                         : "compared, not fitted; say lateral_stress: fit, and fit friction");
    } else if (lateral) {
        gs_remark(&in->remarks->notes,
                  "%s: the lateral stress goes unused: it has gaps or is not "
                  "positive",
                  in->name);
    }
}

static void read_compression(const gs_test_reader *in)
{
    gs_experiment *curve = in->experiment;
    const bool oedometer = curve->type == GS_OEDOMETER;
    const gs_channel strain = oedometer ? GS_CHANNEL_AXIAL_STRAIN : GS_CHANNEL_VOLUMETRIC_STRAIN;
    gs_make_effective(in, 0.0);
    gs_strain_from_porosity(in, strain);
    gs_strain_from_gauges(in, strain);
    if (!gs_add_axis(in, strain) ||
        !gs_add_axis(in, oedometer ? GS_CHANNEL_AXIAL_STRESS : GS_CHANNEL_PRESSURE)) {
        return;
    }
    if (oedometer) {
        add_lateral_stress(in);
    }
    if (extreme(in, 1) > 0.0) {
        gs_start_at_loading(in);
    }
    thin_out(in);
    for (int axis = 0; axis < curve->axis_count; axis++) {
        if (extreme(in, axis) <= 0.0) {
            reject_sign(in, axis);
        }
        curve->axes[axis].floor = (axis == 0 ? 0.1 : 0.003) * extreme(in, axis);
    }
    gs_check_strain_against_porosity(in, strain);
    if (curve->start_stress >= extreme(in, 1)) {
        gs_reject(in->test, NULL, "the stress never rises above the seating stress");
    } else if (curve->start_stress > 0.0) {
        gs_remark(&in->remarks->notes, "%s: strains count from a seating stress of %s", in->name,
                  gs_stress_text(curve->start_stress).text);
    }
}

/* The mean over some rows of the stress that is said to be held, or NaN if the file lacks it. */
static double logged_confinement(const gs_test_reader *in, size_t first, size_t end)
{
    const double *mean = in->values[GS_CHANNEL_PRESSURE];
    const double *radial = in->values[GS_CHANNEL_RADIAL_STRESS];
    double sum = 0.0;
    double rows = 0.0;
    for (size_t row = first; row < end && (mean || radial); row++) {
        const double third = in->values[GS_CHANNEL_Q][row] / 3.0;
        const double value = (mean ? mean[row] - third : radial[row]) +
                             (in->experiment->held == GS_MEAN ? third : 0.0);
        if (isfinite(value)) {
            sum += value;
            rows += 1.0;
        }
    }
    return rows > 0.0 ? sum / rows : (double)NAN;
}

static void settle_cell_pressure(const gs_test_reader *in, double stated)
{
    gs_experiment *curve = in->experiment;
    const size_t count = curve->readings.count;
    const double first = logged_confinement(in, 0, 1);
    const double logged = curve->drainage == GS_DRAINED ? logged_confinement(in, 0, count) : first;
    curve->start_stress = stated > 0.0 ? stated : logged;
    if (fabs(logged - first) > 0.15 * fabs(first)) {
        gs_reject(in->test, "hold",
                  "the %s stress of the file is not constant: it starts at %s and averages %s; say "
                  "hold: %s or drainage: undrained if that is what was done, or choose the "
                  "shearing with stage or rows",
                  curve->held == GS_MEAN ? "mean" : "radial", gs_stress_text(first).text,
                  gs_stress_text(logged).text,
                  curve->held == GS_MEAN ? "radial_stress" : "mean_stress");
    } else if (!(curve->start_stress > 0.0)) {
        gs_reject(in->test, "cell_pressure",
                  "is needed, since the file has no positive p or radial stress");
    } else if (stated == 0.0) {
        const gs_channel source =
            in->values[GS_CHANNEL_PRESSURE] ? GS_CHANNEL_PRESSURE : GS_CHANNEL_RADIAL_STRESS;
        gs_remark(&in->remarks->notes, "%s: the cell pressure is %s, from the file; %s", in->name,
                  gs_stress_text(logged).text,
                  curve->readings.bases[source] == GS_BASIS_EFFECTIVE
                      ? "it is effective"
                      : "it must be net of any back pressure, or else give back_pressure");
    } else if (fabs(logged - stated) > 0.1 * stated) {
        gs_remark(&in->remarks->warnings, "%s: cell_pressure is given as %s, but the file has %s",
                  in->name, gs_stress_text(stated).text, gs_stress_text(logged).text);
    }
}

static void check_triaxial_sense(const gs_test_reader *in)
{
    const gs_experiment *curve = in->experiment;
    const double peak = extreme(in, 1);
    if (extreme(in, 0) * peak <= 0.0) {
        reject_sign(in, extreme(in, 0) <= 0.0 ? 0 : 1);
    } else if (peak < 0.0 && curve->held == GS_RADIAL && curve->drainage == GS_DRAINED &&
               -peak >= curve->start_stress) {
        gs_reject(in->test, NULL,
                  "q and axial_strain are negative, but q is too large for extension; "
                  "if compression is negative in the file, say negate: [axial_strain, q]");
    } else if (peak < 0.0) {
        gs_remark(&in->remarks->notes,
                  "%s: q and the axial strain are negative, so this is extension", in->name);
    }
    const double ratio = fabs(peak) / curve->start_stress;
    if (curve->drainage == GS_DRAINED &&
        (ratio > 100.0 || (ratio < 0.05 && fabs(extreme(in, 0)) > 0.01))) {
        gs_reject(in->test, NULL,
                  "q peaks at %s under a cell pressure of %s, which no sand does; check both units",
                  gs_stress_text(peak).text, gs_stress_text(curve->start_stress).text);
    }
}

/* Under a rising pressure any sand contracts at first. */
static void check_volume_sense(const gs_test_reader *in)
{
    const gs_experiment *curve = in->experiment;
    const double *q = in->values[GS_CHANNEL_Q];
    const double *volume = in->values[GS_CHANNEL_VOLUMETRIC_STRAIN];
    if (!volume || curve->held != GS_RADIAL || curve->drainage != GS_DRAINED ||
        extreme(in, 1) < 0.0) {
        return;
    }
    const double peak = extreme(in, 1);
    double early = 0.0;
    for (size_t row = 0; row < curve->readings.count && q[row] < 0.4 * peak; row++) {
        early += volume[row];
    }
    if (early < 0.0) {
        gs_remark(&in->remarks->warnings,
                  "%s: the specimen seems to swell as soon as it is loaded; if the file counts "
                  "dilation as positive, say negate: [volumetric_strain]",
                  in->name);
    }
    gs_check_strain_against_porosity(in, GS_CHANNEL_VOLUMETRIC_STRAIN);
}

static void add_third_axis(const gs_test_reader *in)
{
    gs_experiment *curve = in->experiment;
    const bool drained = curve->drainage == GS_DRAINED;
    const gs_channel channel = drained ? GS_CHANNEL_VOLUMETRIC_STRAIN : GS_CHANNEL_PORE_PRESSURE;
    if (!in->values[channel]) {
        gs_remark(&in->remarks->warnings,
                  "%s: found no column for %s, so only q is fitted; if there is one, name it under "
                  "columns",
                  in->name, gs_channel_key(channel));
        return;
    }
    if (!gs_add_axis(in, channel)) {
        return;
    }
    if (drained) {
        curve->axes[2].floor = fmax(0.5 * fabs(extreme(in, 2)), 0.1 * fabs(extreme(in, 0)));
        return;
    }
    double *pressure = in->values[channel];
    const double *back = in->values[GS_CHANNEL_BACK_PRESSURE];
    double back_pressure = back && isfinite(back[0]) ? back[0] : 0.0;
    back_pressure = in->values[GS_CHANNEL_AXIAL_STRAIN][0] == 0.0 ? pressure[0] : back_pressure;
    for (size_t row = 0; row < curve->readings.count; row++) {
        pressure[row] -= back_pressure;
    }
    curve->axes[2].floor = fmax(0.5 * fabs(extreme(in, 2)), 0.2 * fabs(extreme(in, 1)));
}

static void read_triaxial(const gs_test_reader *in)
{
    static const char *const holds[] = {"radial_stress", "mean_stress", "mean_pressure",
                                        "pressure",      "p",           NULL};
    gs_experiment *curve = in->experiment;
    curve->held = gs_get_choice_or(in->test, "hold", holds, 0) == 0 ? GS_RADIAL : GS_MEAN;
    const double stated =
        gs_get_quantity_or(in->test, "cell_pressure", GS_DIM_PRESSURE, GS_POSITIVE, 0.0);
    const bool drained = curve->drainage == GS_DRAINED;
    gs_strain_from_gauges(in, GS_CHANNEL_AXIAL_STRAIN);
    if (drained) {
        gs_volume_from_radial_strain(in);
        gs_strain_from_porosity(in, GS_CHANNEL_VOLUMETRIC_STRAIN);
        gs_strain_from_gauges(in, GS_CHANNEL_VOLUMETRIC_STRAIN);
    }
    if (!gs_add_axis(in, GS_CHANNEL_AXIAL_STRAIN)) {
        return;
    }
    gs_derive_evident_q(in, stated);
    gs_start_at_shearing(in);
    gs_make_effective(in, stated);
    if (!gs_add_axis(in, GS_CHANNEL_Q)) {
        return;
    }
    gs_refuse_restart(in);
    add_third_axis(in);
    thin_out(in);
    settle_cell_pressure(in, stated);
    check_triaxial_sense(in);
    check_volume_sense(in);
    curve->axes[0].floor = 0.05 * fabs(extreme(in, 0));
    curve->axes[1].floor = 0.2 * fabs(extreme(in, 1));
}

void gs_read_curve(const gs_test_reader *in, const gs_experiment_defaults *defaults)
{
    static const gs_file_form forms[] = {
        [GS_OEDOMETER] = {oedometer_wishes, oedometer_extras, "CONS", GS_ROWS_OF_ONE_TEST, false},
        [GS_ISOTROPIC] = {isotropic_wishes, isotropic_extras, NULL, GS_ROWS_OF_ONE_TEST, false},
        [GS_TRIAXIAL] = {drained_wishes, triaxial_extras, NULL, GS_ROWS_OF_ONE_SHEARING, false}};
    gs_node *test = in->test;
    gs_experiment *experiment = in->experiment;
    gs_file_form form = forms[experiment->type];
    experiment->measure = gs_read_strain_measure(test, defaults->measure);
    experiment->strain_rate =
        gs_get_quantity_or(test, "strain_rate", GS_DIM_RATE, GS_POSITIVE, 0.0);
    const gs_sand_params *sand = &defaults->material.sand.params;
    if (experiment->strain_rate > 0.0 && sand->crack_speed + sand->inertial_friction == 0.0) {
        gs_remark(&in->remarks->notes,
                  "%s: strain_rate changes nothing, since the material has no crack_speed or "
                  "inertial_friction",
                  in->name);
    }
    if (experiment->type == GS_TRIAXIAL) {
        experiment->drainage = gs_read_drainage(test, GS_DRAINED);
        form.wishes = experiment->drainage == GS_UNDRAINED ? undrained_wishes : form.wishes;
    }
    gs_read_readings(in, &form);
    if (!gs_node_ok(test)) {
        return;
    }
    gs_derive_porosity(test, &experiment->readings, GS_CHANNEL_VOID_RATIO, GS_CHANNEL_POROSITY);
    if (experiment->type == GS_TRIAXIAL) {
        read_triaxial(in);
    } else {
        read_compression(in);
    }
    if (!gs_node_ok(test)) {
        return;
    }
    gs_read_specimen(test, defaults, GS_POROSITY_REQUIRED, experiment);
    if (!gs_find_branches(experiment)) {
        gs_reject(test, NULL, "the load reverses more than %d times; are the rows in order?",
                  GS_MAX_BRANCHES - 1);
    } else if (experiment->branch_count > 1) {
        gs_remark(&in->remarks->notes, "%s: %d branches of loading and unloading", in->name,
                  experiment->branch_count);
    }
}
