#include "origin.h"

/* As shares of a record's largest stress: what a transducer may be off by, and the most that is
 * ever put down to noise. */
static const double transducer_error = 0.002;
static const double most_noise = 0.005;
/* Times the square of the strain, the stress of a sand with K = 200, far softer than any [Pa]. */
static const double softest_modulus = 5e6;

static const gs_channel strains[] = {GS_CHANNEL_AXIAL_STRAIN, GS_CHANNEL_RADIAL_STRAIN,
                                     GS_CHANNEL_VOLUMETRIC_STRAIN};

typedef enum {
    OFFSET,     /* the gauge was not zeroed */
    COMPRESSION /* the specimen has shrunk, and later strains are shares of its new size */
} early_strain;

static void start_at(const gs_test_reader *in, size_t first, early_strain early)
{
    gs_readings *readings = &in->experiment->readings;
    const gs_strain_measure measure = in->experiment->measure;
    gs_readings_start_at(readings, first);
    for (size_t i = 0; i < GS_COUNT_OF(strains); i++) {
        double *strain = in->values[strains[i]];
        const double origin = strain && isfinite(strain[0]) ? strain[0] : 0.0;
        /* `height` is that at the start of the test, so a gauge needs no new scale. */
        const bool rescaled = early == COMPRESSION && !gs_has(in->test, "height");
        for (size_t row = 0; strain && origin != 0.0 && row < readings->count; row++) {
            strain[row] = rescaled ? gs_strain_from_logarithmic(
                                         measure, gs_strain_to_logarithmic(measure, strain[row]) -
                                                      gs_strain_to_logarithmic(measure, origin))
                                   : strain[row] - origin;
        }
    }
}

static size_t row_number(const gs_test_reader *in, size_t row)
{
    return gs_readings_row_number(&in->experiment->readings, row);
}

void gs_refuse_restart(const gs_test_reader *in)
{
    const gs_experiment *curve = in->experiment;
    const double *strain = gs_axis_values(curve, 0);
    const double *stress = gs_axis_values(curve, 1);
    const size_t count = curve->readings.count;
    double reach = 0.0;
    for (size_t row = 0; row < count; row++) {
        reach = fabs(strain[row] - strain[0]) > fabs(reach) ? strain[row] - strain[0] : reach;
    }
    double farthest = 0.0;
    double highest = 0.0;
    for (size_t row = 1; row + 2 < count; row++) {
        const double before = (strain[row - 1] - strain[0]) / reach;
        farthest = fmax(farthest, before);
        highest = fmax(highest, fabs(stress[row - 1]));
        /* Elastic unloading also ends with a long step, but its stress goes with the strain
         * squared.
         */
        const double share = before / farthest;
        const bool lasting = share > 0.7 || fabs(stress[row - 1]) < 0.25 * share * share * highest;
        if (before > 0.05 && row > 2 && lasting && share > 0.3 &&
            (strain[row] - strain[0]) / reach < 0.3 * before) {
            gs_reject(in->test, "rows",
                      "the record restarts at row %zu, where %s falls from %.3g %% to %.3g %%; "
                      "choose one test, as in rows: [%zu, %zu]",
                      row_number(in, row), gs_channel_key(curve->axes[0].channel),
                      100.0 * strain[row - 1], 100.0 * strain[row], row_number(in, 0),
                      row_number(in, row - 1));
            return;
        }
    }
}

/* ---- Shearing */

static size_t first_above(const gs_readings *readings, gs_channel channel, size_t from,
                          double share)
{
    const double *values = readings->values[channel];
    const double level = share * fabs(gs_extreme_of(values + from, readings->count - from));
    while (from + 1 < readings->count && !(fabs(values[from]) >= level)) {
        from++;
    }
    return from;
}

/* The row from which q rises without a break to row `loaded`; `loaded` if q is never at rest. */
static size_t foot_of_rise(const double *q, size_t first, size_t loaded, double peak)
{
    size_t row = loaded;
    while (row > first && !(fabs(q[row]) <= 0.03 * peak && fabs(q[row - 1]) >= fabs(q[row]))) {
        row--;
    }
    return row;
}

/* Whether more happened up to a row than the first touch of the ram would explain. */
static bool has_history(const gs_test_reader *in, size_t row, size_t half_loaded)
{
    const double *axial = in->values[GS_CHANNEL_AXIAL_STRAIN];
    const double scale = 0.25 * fabs(axial[half_loaded] - axial[row]);
    bool moved = false;
    for (size_t i = 0; i < GS_COUNT_OF(strains); i++) {
        moved = moved || (in->values[strains[i]] && fabs(in->values[strains[i]][row]) > scale);
    }
    static const gs_channel pressures[] = {GS_CHANNEL_PRESSURE, GS_CHANNEL_RADIAL_STRESS};
    for (size_t i = 0; i < GS_COUNT_OF(pressures); i++) {
        const double *pressure = in->values[pressures[i]];
        moved =
            moved || (pressure && fabs(pressure[row] - pressure[0]) > 0.1 * fabs(pressure[row]));
    }
    return moved;
}

/* The last row of the stage before serves as the origin, but a logger may have zeroed a gauge
 * since.
 */
static void allow_for_zeroing(const gs_test_reader *in, size_t origin)
{
    for (size_t i = 0; i < GS_COUNT_OF(strains); i++) {
        double *strain = in->values[strains[i]];
        const bool fell = strain && strains[i] == GS_CHANNEL_AXIAL_STRAIN &&
                          fabs(strain[origin + 1]) < fabs(strain[origin]);
        if (fell ||
            (strain && fabs(strain[origin + 1]) < fabs(strain[origin + 1] - strain[origin]))) {
            strain[origin] = 0.0;
        }
    }
}

static void start_without_q(const gs_test_reader *in)
{
    gs_readings *readings = &in->experiment->readings;
    const double *stage = in->values[GS_CHANNEL_STAGE];
    if (readings->is_part) {
        start_at(in, readings->has_prior_row, COMPRESSION);
    } else if (stage && stage[readings->count - 1] > stage[0] &&
               in->values[GS_CHANNEL_AXIAL_STRESS]) {
        gs_reject(in->test, "stage",
                  "the record has %g stages, and no q to tell the shearing by; say which it is",
                  stage[readings->count - 1] - stage[0] + 1.0);
    }
}

void gs_start_at_shearing(const gs_test_reader *in)
{
    gs_readings *readings = &in->experiment->readings;
    const double *q = in->values[GS_CHANNEL_Q];
    const double *stage = in->values[GS_CHANNEL_STAGE];
    if (!q || readings->count < 2) {
        start_without_q(in);
        return;
    }
    const size_t first = readings->has_prior_row;
    const double peak = fabs(gs_extreme_of(q + first, readings->count - first));
    const size_t loaded = first_above(readings, GS_CHANNEL_Q, first, 0.1);
    size_t opening = stage ? loaded : 0; /* of the stage that shears */
    while (opening > 0 && stage[opening - 1] == stage[loaded]) {
        opening--;
    }
    size_t origin = opening;
    const size_t foot = foot_of_rise(q, opening, loaded, peak);
    const bool at_rest = fabs(q[foot]) <= 0.03 * peak;
    const bool history =
        at_rest && has_history(in, foot, first_above(readings, GS_CHANNEL_Q, first, 0.5));
    if (history) {
        origin = foot;
    } else if (!at_rest && opening > 0 && fabs(q[opening - 1]) <= 0.1 * peak) {
        allow_for_zeroing(in, --origin);
    }
    if (history || opening > 0 || (readings->is_part && row_number(in, 0) > 1)) {
        gs_remark(&in->remarks->notes,
                  "%s: shearing starts at row %zu, and strains count from there", in->name,
                  row_number(in, origin));
        start_at(in, origin, COMPRESSION);
    }
    if (stage && !readings->is_part && stage[readings->count - 1] > stage[readings->count > 1]) {
        gs_remark(&in->remarks->warnings,
                  "%s: all %g stages from the start of shearing are taken as one test at one cell "
                  "pressure; choose with stage if they are not",
                  in->name, stage[readings->count - 1] - stage[1] + 1.0);
    }
}

/* ---- Compression */

/* Before sand crushes, the root of its stress is linear in its strain. */
typedef struct {
    double intercept, slope; /* NaN if too few rows show it */
    double last_strain;      /* of those rows */
} root_line;

/* Through the first rows from `from` on whose stress exceeds `least`. A steady noise in the stress
 * is smaller in its root as the stress grows, so the stress is each row's weight. */
static root_line early_line(const gs_experiment *curve, size_t from, double least)
{
    const double *strain = gs_axis_values(curve, 0);
    const double *stress = gs_axis_values(curve, 1);
    const double most = curve->readings.count > 40 ? 50.0 * least : 0.0;
    int rows = 0;
    double n = 0.0, x = 0.0, y = 0.0, xx = 0.0, xy = 0.0, last = NAN;
    for (size_t row = from; row < curve->readings.count && (rows < 3 || stress[row] < most);
         row++) {
        const double weight = stress[row];
        if (stress[row] > least) {
            last = strain[row];
            rows++;
            n += weight;
            x += weight * last;
            y += weight * sqrt(stress[row]);
            xx += weight * last * last;
            xy += weight * last * sqrt(stress[row]);
        }
    }
    const double slope = (n * xy - x * y) / (n * xx - x * x);
    return rows >= 2 && slope > 0.0 && isfinite(slope)
               ? (root_line){(y - slope * x) / n, slope, last}
               : (root_line){NAN, NAN, NAN};
}

/* Twice the largest fall of the stress at the start of a record, while the strain goes on. */
static double early_noise(const gs_experiment *curve, double largest)
{
    const double *strain = gs_axis_values(curve, 0);
    const double *stress = gs_axis_values(curve, 1);
    double fall = fmax(-stress[0], 0.0);
    for (size_t row = 1; row < curve->readings.count && stress[row] < 0.02 * largest; row++) {
        fall = strain[row] >= strain[row - 1] ? fmax(fall, stress[row - 1] - stress[row]) : fall;
    }
    return fmin(2.0 * fall, most_noise * largest);
}

/* Take off a strain that the record gathers, or starts with, under no stress. */
static void remove_slack(const gs_test_reader *in, double largest)
{
    gs_experiment *curve = in->experiment;
    double *strain = in->values[curve->axes[0].channel];
    double *stress = in->values[curve->axes[1].channel];
    const double noise = early_noise(curve, largest);
    size_t idle = 0;
    while (idle + 2 < curve->readings.count && stress[idle] < 0.02 * largest &&
           stress[idle] <= fmax(noise, softest_modulus * strain[idle] * strain[idle])) {
        idle++;
    }
    const root_line line = early_line(curve, idle, noise);
    double origin = fmin(-line.intercept / line.slope, strain[idle]);
    const double doubt = 0.3 * (line.last_strain - origin);
    if (idle == 0) {
        /* Under load from its first row: a gauge that was not zeroed, or a seating stress. */
        origin = strain[0] < 0.0 || (origin > 0.7 * strain[0] && doubt > 0.0) ? strain[0] : 0.0;
    } else if (idle == 1 || !(origin - strain[0] > doubt)) {
        origin = strain[0];
        idle = 1;
    }
    if (fabs(origin) <=
        1e-4 * fabs(gs_readings_extreme(&curve->readings, curve->axes[0].channel))) {
        return;
    }
    const size_t first = idle > 0 ? idle - 1 : 0;
    gs_remark(first > 0 ? &in->remarks->warnings : &in->remarks->notes,
              "%s: the record has a strain of %.3g %% by row %zu without the stress for it, so "
              "strains count from there; seating_stress: 0 takes them as they are",
              in->name, 100.0 * origin, row_number(in, first));
    strain[first] = origin;
    stress[first] = first > 0 && stress[first] <= noise ? 0.0 : stress[first];
    start_at(in, first, OFFSET);
}

/* The stress of a first row with no strain, unless the rows after it show that to be noise. */
static double seating_stress(const gs_test_reader *in, double largest)
{
    const gs_experiment *curve = in->experiment;
    double *stress = in->values[curve->axes[1].channel];
    const double strain = gs_axis_values(curve, 0)[0];
    if (stress[0] <= 0.0 || curve->readings.count < 3 ||
        fabs(strain) > 1e-4 * gs_readings_extreme(&curve->readings, curve->axes[0].channel)) {
        return 0.0;
    }
    if (stress[0] < transducer_error * largest || stress[1] < 0.8 * stress[0]) {
        const root_line line = early_line(curve, 1, stress[0]);
        const double implied = line.intercept < 0.0 ? 0.0 : line.intercept * line.intercept;
        if (implied < 0.25 * stress[0]) {
            gs_remark(
                &in->remarks->notes,
                "%s: the first stress, %s, is taken for noise, as the rows after it lead back "
                "to far less; give seating_stress if it is real",
                in->name, gs_stress_text(stress[0]).text);
            stress[0] = implied < 0.05 * stress[0] ? 0.0 : implied;
        }
    }
    return stress[0];
}

void gs_start_at_loading(const gs_test_reader *in)
{
    gs_experiment *curve = in->experiment;
    const double largest = gs_readings_extreme(&curve->readings, curve->axes[1].channel);
    const bool stated = gs_has(in->test, "seating_stress");
    gs_refuse_restart(in);
    if (curve->readings.is_part && row_number(in, 0) > 1) {
        start_at(in, 0, COMPRESSION);
        gs_remark(&in->remarks->notes, "%s: strains count from row %zu", in->name,
                  row_number(in, 0));
    } else if (!stated && gs_readings_extreme(&curve->readings, curve->axes[0].channel) > 0.0) {
        remove_slack(in, largest);
    }
    curve->start_stress =
        stated ? gs_get_quantity(in->test, "seating_stress", GS_DIM_PRESSURE, GS_NOT_NEGATIVE)
               : seating_stress(in, largest);
}
