/* Reading oedometer, isotropic and triaxial records, and telling from them what was done. */
#include "branches.h"
#include "lab/element/input.h"

enum { FEWEST_ROWS = 3, MOST_ROWS = 1000 };

static const gs_channel_wish oedometer_wishes[] = {{GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_AXIAL_STRESS, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_VOID_RATIO, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_POROSITY, GS_CHANNEL_VOID_RATIO},
                                                   {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish isotropic_wishes[] = {
    {GS_CHANNEL_VOLUMETRIC_STRAIN, GS_NO_CHANNEL},   {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE}, {GS_CHANNEL_VOID_RATIO, GS_NO_CHANNEL},
    {GS_CHANNEL_POROSITY, GS_CHANNEL_VOID_RATIO},    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish triaxial_wishes[] = {
    {GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL},
    {GS_CHANNEL_Q, GS_NO_CHANNEL},
    {GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_Q},
    {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE},
    {GS_CHANNEL_VOLUMETRIC_STRAIN, GS_NO_CHANNEL},
    {GS_CHANNEL_RADIAL_STRAIN, GS_CHANNEL_VOLUMETRIC_STRAIN},

    {GS_CHANNEL_VOID_RATIO, GS_NO_CHANNEL},
    {GS_CHANNEL_POROSITY, GS_CHANNEL_VOID_RATIO},
    {GS_NO_CHANNEL, GS_NO_CHANNEL}};

static const gs_channel_wish undrained_wishes[] = {{GS_CHANNEL_AXIAL_STRAIN, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_Q, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_Q},
                                                   {GS_CHANNEL_PRESSURE, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE},
                                                   {GS_CHANNEL_PORE_PRESSURE, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_VOID_RATIO, GS_NO_CHANNEL},
                                                   {GS_CHANNEL_POROSITY, GS_CHANNEL_VOID_RATIO},
                                                   {GS_NO_CHANNEL, GS_NO_CHANNEL}};

typedef struct {
    gs_node *test;
    gs_experiment *curve;
    double **values; /* of each channel */
    gs_remarks *remarks;
    const char *name;
} curve_reader;

/* Room for a channel that was not measured, if what it follows from was. */
static double *to_derive(const curve_reader *in, gs_channel channel, bool possible)
{
    return possible && !in->values[channel]
               ? gs_readings_add(in->test, &in->curve->readings, channel)
               : NULL;
}

/* Laboratories work out the void ratio from the volume, with grains of constant size. */
static void strain_from_porosity(const curve_reader *in, gs_channel channel)
{
    const double *porosity = in->values[GS_CHANNEL_POROSITY];
    double *strain = to_derive(in, channel, porosity != NULL);
    for (size_t row = 0; strain && row < in->curve->readings.count; row++) {
        strain[row] = gs_strain_from_logarithmic(in->curve->measure,
                                                 log((1.0 - porosity[row]) / (1.0 - porosity[0])));
    }
    if (strain) {
        gs_remark(&in->remarks->notes, "%s: %s follows from the void ratio", in->name,
                  gs_channel_key(channel));
    }
}

static void thin_out(const curve_reader *in)
{
    gs_readings *readings = &in->curve->readings;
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

static double extreme(const curve_reader *in, int axis)
{
    return gs_readings_extreme(&in->curve->readings, in->curve->axes[axis].channel);
}

static void reject_sign(const curve_reader *in, int axis)
{
    const char *key = gs_channel_key(in->curve->axes[axis].channel);
    gs_reject(in->test, NULL,
              "%s is negative or zero, but compression must count as positive; to turn its sign, "
              "say negate: [%s]",
              key, key);
}

/* The void ratio must tell the same story as the strain, or one of them is misread. */
static void check_against_porosity(const curve_reader *in, gs_channel channel)
{
    const double *porosity = in->values[GS_CHANNEL_POROSITY];
    const double *strain = in->values[channel];
    if (!porosity || !strain) {
        return;
    }
    double product = 0.0;
    double square = 0.0;
    for (size_t row = 0; row < in->curve->readings.count; row++) {
        const double implied = 1.0 - (1.0 - porosity[0]) / (1.0 - porosity[row]);
        if (isfinite(implied)) {
            product += implied * (strain[row] - strain[0]);
            square += implied * implied;
        }
    }
    const bool telling = square > 1e-6 * (double)in->curve->readings.count;
    if (telling && (product < 0.2 * square || product > 5.0 * square)) {
        gs_remark(&in->remarks->warnings,
                  "%s: %s is %.3g times what the void ratio implies; check its sign and unit",
                  in->name, gs_channel_key(channel), product / square);
    }
}

static void read_compression(const curve_reader *in)
{
    gs_experiment *curve = in->curve;
    const bool oedometer = curve->type == GS_OEDOMETER;
    const gs_channel strain = oedometer ? GS_CHANNEL_AXIAL_STRAIN : GS_CHANNEL_VOLUMETRIC_STRAIN;
    const gs_channel stress = oedometer ? GS_CHANNEL_AXIAL_STRESS : GS_CHANNEL_PRESSURE;
    if (!in->values[stress]) {
        in->values[stress] = in->values[GS_CHANNEL_RADIAL_STRESS];
        in->values[GS_CHANNEL_RADIAL_STRESS] = NULL;
    }
    strain_from_porosity(in, strain);
    if (!gs_add_axis(in->test, strain, in->remarks, curve) ||
        !gs_add_axis(in->test, stress, in->remarks, curve)) {
        return;
    }
    thin_out(in);
    for (int axis = 0; axis < 2; axis++) {
        if (extreme(in, axis) <= 0.0) {
            reject_sign(in, axis);
        }
    }
    check_against_porosity(in, strain);
    const bool seated = fabs(in->values[strain][0]) <= 1e-4 * extreme(in, 0);
    curve->start_stress =
        gs_get_quantity_or(in->test, "seating_stress", GS_DIM_PRESSURE, GS_NOT_NEGATIVE,
                           seated ? fmax(in->values[stress][0], 0.0) : 0.0);
    if (curve->start_stress >= extreme(in, 1)) {
        gs_reject(in->test, NULL, "the stress never rises above the seating stress");
    } else if (curve->start_stress > 0.0) {
        gs_remark(&in->remarks->notes, "%s: strains count from a seating stress of %s", in->name,
                  gs_quantity_text(curve->start_stress, GS_DIM_PRESSURE).text);
    }
    curve->axes[0].floor = 0.1 * extreme(in, 0);
    curve->axes[1].floor = 0.003 * extreme(in, 1);
}

static void derive_triaxial_channels(const curve_reader *in, double cell_pressure)
{
    const gs_experiment *curve = in->curve;
    const size_t count = curve->readings.count;
    const double *axial = in->values[GS_CHANNEL_AXIAL_STRESS];
    const double *radial = in->values[GS_CHANNEL_RADIAL_STRESS];
    const double *mean = in->values[GS_CHANNEL_PRESSURE];
    const bool cell_is_radial =
        cell_pressure > 0.0 && curve->held == GS_RADIAL && curve->drainage == GS_DRAINED;
    double *q = to_derive(in, GS_CHANNEL_Q, axial && (radial || mean || cell_is_radial));
    for (size_t row = 0; q && row < count; row++) {
        q[row] = mean ? 1.5 * (axial[row] - mean[row])
                      : axial[row] - (radial ? radial[row] : cell_pressure);
    }
    if (curve->drainage == GS_UNDRAINED) {
        return;
    }
    const double *along = in->values[GS_CHANNEL_AXIAL_STRAIN];
    const double *across = in->values[GS_CHANNEL_RADIAL_STRAIN];
    double *volume = to_derive(in, GS_CHANNEL_VOLUMETRIC_STRAIN, along && across);
    for (size_t row = 0; volume && row < count; row++) {
        volume[row] = gs_strain_from_logarithmic(
            curve->measure, gs_strain_to_logarithmic(curve->measure, along[row]) +
                                2.0 * gs_strain_to_logarithmic(curve->measure, across[row]));
    }
    strain_from_porosity(in, GS_CHANNEL_VOLUMETRIC_STRAIN);
}

/* The mean over some rows of the stress that is said to be held, or NaN if the file lacks it. */
static double logged_confinement(const curve_reader *in, size_t first, size_t end)
{
    const double *mean = in->values[GS_CHANNEL_PRESSURE];
    const double *radial = in->values[GS_CHANNEL_RADIAL_STRESS];
    double sum = 0.0;
    double rows = 0.0;
    for (size_t row = first; row < end && (mean || radial); row++) {
        const double third = in->values[GS_CHANNEL_Q][row] / 3.0;
        const double value =
            (mean ? mean[row] - third : radial[row]) + (in->curve->held == GS_MEAN ? third : 0.0);
        if (isfinite(value)) {
            sum += value;
            rows += 1.0;
        }
    }
    return rows > 0.0 ? sum / rows : (double)NAN;
}

static void settle_cell_pressure(const curve_reader *in, double stated)
{
    gs_experiment *curve = in->curve;
    const size_t count = curve->readings.count;
    const double first = logged_confinement(in, 0, 1);
    const double logged = curve->drainage == GS_DRAINED ? logged_confinement(in, 0, count) : first;
    curve->start_stress = stated > 0.0 ? stated : logged;
    if (fabs(logged - first) > 0.15 * fabs(first)) {
        gs_reject(in->test, "hold",
                  "the %s stress of the file is not constant: it starts at %s and averages %s; say "
                  "hold: %s or drainage: undrained if that is what was done",
                  curve->held == GS_MEAN ? "mean" : "radial",
                  gs_quantity_text(first, GS_DIM_PRESSURE).text,
                  gs_quantity_text(logged, GS_DIM_PRESSURE).text,
                  curve->held == GS_MEAN ? "radial_stress" : "mean_stress");
    } else if (!(curve->start_stress > 0.0)) {
        gs_reject(in->test, "cell_pressure",
                  "is needed, since the file has no positive p or radial stress");
    } else if (stated == 0.0) {
        gs_remark(&in->remarks->notes,
                  "%s: the cell pressure is %s, from the file; it must be net of any back pressure",
                  in->name, gs_quantity_text(logged, GS_DIM_PRESSURE).text);
    } else if (fabs(logged - stated) > 0.1 * stated) {
        gs_remark(&in->remarks->warnings, "%s: cell_pressure is given as %s, but the file has %s",
                  in->name, gs_quantity_text(stated, GS_DIM_PRESSURE).text,
                  gs_quantity_text(logged, GS_DIM_PRESSURE).text);
    }
}

static void check_triaxial_sense(const curve_reader *in)
{
    const gs_experiment *curve = in->curve;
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
                  gs_quantity_text(peak, GS_DIM_PRESSURE).text,
                  gs_quantity_text(curve->start_stress, GS_DIM_PRESSURE).text);
    }
}

/* Under a rising pressure any sand contracts at first. */
static void check_volume_sense(const curve_reader *in)
{
    const gs_experiment *curve = in->curve;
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
    check_against_porosity(in, GS_CHANNEL_VOLUMETRIC_STRAIN);
}

static void add_third_axis(const curve_reader *in)
{
    gs_experiment *curve = in->curve;
    const bool drained = curve->drainage == GS_DRAINED;
    const gs_channel channel = drained ? GS_CHANNEL_VOLUMETRIC_STRAIN : GS_CHANNEL_PORE_PRESSURE;
    if (!in->values[channel]) {
        gs_remark(&in->remarks->warnings,
                  "%s: found no column for %s, so only q is fitted; if there is one, name it under "
                  "columns",
                  in->name, gs_channel_key(channel));
        return;
    }
    if (!gs_add_axis(in->test, channel, in->remarks, curve)) {
        return;
    }
    if (drained) {
        curve->axes[2].floor = fmax(0.5 * fabs(extreme(in, 2)), 0.1 * fabs(extreme(in, 0)));
        return;
    }
    double *pressure = in->values[channel];
    const double back_pressure = in->values[GS_CHANNEL_AXIAL_STRAIN][0] == 0.0 ? pressure[0] : 0.0;
    for (size_t row = 0; row < curve->readings.count; row++) {
        pressure[row] -= back_pressure;
    }
    curve->axes[2].floor = fmax(0.5 * fabs(extreme(in, 2)), 0.2 * fabs(extreme(in, 1)));
}

static void read_triaxial(const curve_reader *in)
{
    static const char *const holds[] = {"radial_stress", "mean_stress", "mean_pressure",
                                        "pressure",      "p",           NULL};
    gs_experiment *curve = in->curve;
    curve->held = gs_get_choice_or(in->test, "hold", holds, 0) == 0 ? GS_RADIAL : GS_MEAN;
    const double stated =
        gs_get_quantity_or(in->test, "cell_pressure", GS_DIM_PRESSURE, GS_POSITIVE, 0.0);
    derive_triaxial_channels(in, stated);
    if (!gs_add_axis(in->test, GS_CHANNEL_AXIAL_STRAIN, in->remarks, curve) ||
        !gs_add_axis(in->test, GS_CHANNEL_Q, in->remarks, curve)) {
        return;
    }
    add_third_axis(in);
    thin_out(in);
    settle_cell_pressure(in, stated);
    check_triaxial_sense(in);
    check_volume_sense(in);
    curve->axes[0].floor = 0.05 * fabs(extreme(in, 0));
    curve->axes[1].floor = 0.2 * fabs(extreme(in, 1));
}

void gs_read_curve(gs_node *test, const gs_experiment_defaults *defaults, gs_experiment *experiment)
{
    static const gs_channel_wish *const wishes[] = {[GS_OEDOMETER] = oedometer_wishes,
                                                    [GS_ISOTROPIC] = isotropic_wishes,
                                                    [GS_TRIAXIAL] = triaxial_wishes};
    const curve_reader in = {test, experiment, experiment->readings.values, defaults->remarks,
                             experiment->name.text};
    experiment->measure = gs_read_strain_measure(test, defaults->measure);
    if (experiment->type == GS_TRIAXIAL) {
        experiment->drainage = gs_read_drainage(test, GS_DRAINED);
    }
    gs_read_readings(
        test, experiment->drainage == GS_UNDRAINED ? undrained_wishes : wishes[experiment->type],
        in.name, &experiment->readings, in.remarks);
    gs_derive_porosity(test, &experiment->readings, GS_CHANNEL_VOID_RATIO, GS_CHANNEL_POROSITY);
    if (experiment->type == GS_TRIAXIAL) {

        read_triaxial(&in);
    } else {
        read_compression(&in);
    }
    if (!gs_node_ok(test)) {
        return;
    }
    gs_read_specimen(test, defaults, GS_POROSITY_REQUIRED, experiment);
    if (!gs_find_branches(experiment)) {
        gs_reject(test, NULL, "the load reverses more than %d times; are the rows in order?",
                  GS_MAX_BRANCHES - 1);
    } else if (experiment->branch_count > 1) {
        gs_remark(&in.remarks->notes, "%s: %d branches of loading and unloading", in.name,
                  experiment->branch_count);
    }
}
