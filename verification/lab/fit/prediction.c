#include "prediction.h"

#include "lab/element/columns.h"
#include "relations.h"

#include <stdlib.h>

/* Coarser than a test of its own, and still within about 0.1 % of it. */
static const gs_element_resolution resolution = {
    .strain_step = 5e-3, .stress_step = 0.1, .path_tolerance = 2e-3, .spare_tries = 500};

/* With the spare tries, this keeps the parameters of a wild trial from costing minutes. */
static const int most_substeps = 2000;
/* The last branch runs on past the last reading, whose nearest point may lie beyond it. */
static const double overrun = 1.06;
static const double sharp_floor_ratio = 0.1;

void gs_prediction_free(gs_prediction *prediction)
{
    free(prediction->points);
    gs_flights_free(&prediction->flights);
    gs_element_history_free(&prediction->history);
    *prediction = (gs_prediction){0};
}

static bool make_room(gs_prediction *prediction, size_t count)
{
    if (count > prediction->capacity) {
        gs_predicted_point *points = realloc(prediction->points, count * sizeof *points);
        if (!points) {
            return false;
        }
        prediction->points = points;
        prediction->capacity = count;
    }
    return true;
}

/* ---- Relations */

static void relate(const gs_experiment *experiment, const gs_sand *sand, size_t row,
                   double value[GS_MAX_AXES])
{
    const gs_sand_params *params = &sand->params;
    double *const *readings = experiment->readings.values;
    value[0] = gs_axis_values(experiment, 0)[row];
    if (experiment->type == GS_RING_SHEAR) {
        value[1] = params->friction * value[0] / sqrt(3.0);
        return;
    }
    const double breakage = readings[GS_CHANNEL_BREAKAGE][row];
    const double densest = gs_sand_densest_porosity(sand, breakage);
    const double loosest = gs_sand_loosest_porosity(sand, breakage);
    if (experiment->type == GS_PACKING) {
        value[1] = densest;
        value[2] = loosest;
        return;
    }
    const double porosity = readings[GS_CHANNEL_POROSITY][row];
    if (experiment->type == GS_SHEAR_WAVE) {
        value[1] = gs_shear_wave_speed(params, porosity, breakage, value[0]);
        return;
    }
    /* At the critical state gamma tau = sqrt(R). */
    const double ratio = gs_crushing_ratio(params, porosity, breakage, value[0]);
    const double packing = sqrt(ratio) / fmax(params->dilation, 1e-3);
    value[1] = loosest - packing * (loosest - densest);
}

/* ---- Curves */

static gs_leg compression_leg(const gs_experiment *curve, double stress)
{
    return curve->type == GS_OEDOMETER ? gs_leg_oedometer(gs_stress_to(GS_AXIAL, stress))
                                       : gs_leg_isotropic(gs_stress_to(GS_MEAN, stress));
}

static gs_leg branch_leg(const gs_experiment *curve, int branch)
{
    const bool unloads = branch % 2 == 1;
    const bool last = branch + 1 == curve->branch_count;
    const size_t end = curve->branch_ends[branch];
    const double *strains = gs_axis_values(curve, 0);
    const double *stresses = gs_axis_values(curve, 1);
    double strain = strains[end];
    double stress = stresses[end];
    for (size_t row = branch > 0 ? curve->branch_ends[branch - 1] : 0; last && row < end; row++) {
        strain = fabs(strains[row]) > fabs(strain) ? strains[row] : strain;
        stress = (stresses[row] > stress) != unloads && curve->type != GS_TRIAXIAL ? stresses[row]
                                                                                   : stress;
    }
    if (curve->type != GS_TRIAXIAL) {
        return compression_leg(curve, fmax(stress, 0.0) * (last && !unloads ? overrun : 1.0));
    }
    const gs_condition drive =
        unloads ? gs_stress_to(GS_DEVIATOR, stress)
                : gs_strain_to(GS_AXIAL, gs_strain_to_logarithmic(curve->measure, strain) *
                                             (last ? overrun : 1.0));
    gs_leg leg = gs_leg_triaxial(drive, gs_stress_held(curve->held));
    leg.drainage = curve->drainage;
    return leg;
}

static bool run(gs_prediction *prediction, const gs_specimen *specimen,
                const gs_programme *programme)
{
    const gs_model model = gs_specimen_model(specimen);
    return gs_element_run(&model, programme, &resolution, &prediction->history,
                          &prediction->failure) == GS_OK;
}

/* The stress-free porosity that seating turns into the one of the first reading. Sand that would
 * have to start looser than it can stand starts at that limit. */
static void unseat(gs_prediction *prediction, gs_specimen *specimen, gs_leg *seating)
{
    const gs_programme programme = {.legs = seating, .count = 1};
    const double wanted = specimen->porosity;
    const double loosest =
        fmax(gs_sand_loosest_porosity(&specimen->sand, specimen->breakage), wanted);
    double slope = 1.0;
    double last_porosity = 0.0;
    double last_miss = 0.0;
    for (int iteration = 0; iteration < 6 && run(prediction, specimen, &programme); iteration++) {
        const gs_element_row *seated = &prediction->history.rows[prediction->history.count - 1];
        const double shrinkage =
            gs_element_value(seated, GS_COLUMN_VOLUMETRIC_STRAIN, GS_ENGINEERING);
        const double miss = 1.0 - (1.0 - specimen->porosity) / (1.0 - shrinkage) - wanted;
        if (iteration > 0) {
            slope = fmax((miss - last_miss) / (specimen->porosity - last_porosity), 0.1);
        }
        last_porosity = specimen->porosity;
        last_miss = miss;
        specimen->porosity = fmax(fmin(specimen->porosity - miss / slope, loosest), wanted);
        if (fabs(specimen->porosity - last_porosity) < 1e-6) {
            return;
        }
    }
}

static double axis_value(const gs_experiment *curve, int axis, const gs_element_row *row)
{
    gs_element_column column = GS_COLUMN_PORE_PRESSURE;
    switch (curve->axes[axis].channel) {
    case GS_CHANNEL_AXIAL_STRAIN:
        column = GS_COLUMN_STAGE_AXIAL_STRAIN;
        break;
    case GS_CHANNEL_VOLUMETRIC_STRAIN:
        column = GS_COLUMN_STAGE_VOLUMETRIC_STRAIN;
        break;
    case GS_CHANNEL_AXIAL_STRESS:
        column = GS_COLUMN_AXIAL_STRESS;
        break;
    case GS_CHANNEL_RADIAL_STRESS:
        column = GS_COLUMN_RADIAL_STRESS;
        break;
    case GS_CHANNEL_PRESSURE:
        column = GS_COLUMN_P;
        break;
    case GS_CHANNEL_Q:
        column = GS_COLUMN_Q;
        break;
    default:
        break;
    }
    return gs_element_value(row, column, curve->measure);
}

/* The line starts where seating ends. Branches that were not reached shrink to its last point. */
static void trace(const gs_experiment *curve, gs_prediction *prediction)
{
    const gs_element_history *history = &prediction->history;
    prediction->points[0] = (gs_predicted_point){
        .value = {0.0, curve->type == GS_TRIAXIAL ? 0.0 : curve->start_stress}};
    prediction->count = 1;
    int finished = 0;
    for (size_t i = 0; i < history->count; i++) {
        const gs_element_row *row = &history->rows[i];
        if (row->stage < 2) {
            if (curve->type == GS_OEDOMETER && curve->axis_count > 2) {
                prediction->points[0].value[2] = axis_value(curve, 2, row);
            }
            continue;
        }
        for (int axis = 0; axis < curve->axis_count; axis++) {
            prediction->points[prediction->count].value[axis] = axis_value(curve, axis, row);
        }
        if (row->ends_leg) {
            prediction->branch_ends[finished++] = prediction->count;
        }
        prediction->count++;
    }
    for (; finished < curve->branch_count; finished++) {
        prediction->branch_ends[finished] = prediction->count - 1;
    }
}

static bool simulate(const gs_experiment *curve, const gs_sand *sand, gs_prediction *prediction)
{
    gs_specimen specimen = gs_specimen_of(sand, curve->porosity, curve->breakage);

    specimen.control.max_substeps = most_substeps;
    gs_leg legs[GS_MAX_BRANCHES + 1];
    legs[0] = compression_leg(curve, curve->start_stress);
    legs[0].stage = 1;
    for (int branch = 0; branch < curve->branch_count; branch++) {
        legs[branch + 1] = branch_leg(curve, branch);
        legs[branch + 1].stage = 2;
        legs[branch + 1].pacing =
            (gs_pacing){curve->strain_rate > 0.0 ? GS_PACED_BY_DRIVE : GS_PACED_SLOWLY,
                        curve->type == GS_ISOTROPIC ? GS_MEAN : GS_AXIAL, curve->strain_rate};
    }
    if (curve->porosity_is_seated && curve->start_stress > 0.0) {
        unseat(prediction, &specimen, legs);
    }
    prediction->porosity = specimen.porosity;
    prediction->complete =
        run(prediction, &specimen,
            &(gs_programme){.legs = legs, .count = (size_t)curve->branch_count + 1});
    if (!make_room(prediction, prediction->history.count + 1)) {
        return false;
    }
    trace(curve, prediction);
    return true;
}

static double floor_of(const gs_experiment *experiment, const gs_prediction *prediction, int axis)
{
    return experiment->axes[axis].floor * (prediction->sharp ? sharp_floor_ratio : 1.0);
}

static double scaled(const gs_experiment *experiment, const gs_prediction *prediction, int axis,
                     double value)
{
    const double floor = floor_of(experiment, prediction, axis);
    return floor > 0.0 ? asinh(value / floor) : value;
}

/* Each reading of a shot is met by the flight at its own impact speed. */
static bool shoot(const gs_experiment *shot, const gs_sand *sand, gs_shot_runner *runner,
                  gs_prediction *prediction)
{
    if (!gs_run_shots(runner, shot, sand, &prediction->flights)) {
        return false;
    }
    prediction->complete = prediction->flights.failure.message[0] == '\0';
    prediction->failure = prediction->flights.failure;
    for (size_t row = 0; row < shot->readings.count; row++) {
        const gs_flight_sample sample = gs_flight_at(shot, &prediction->flights, row);
        double *value = prediction->points[row].value;
        value[0] = gs_axis_values(shot, 0)[row];
        for (int axis = 1; axis < shot->axis_count; axis++) {
            value[axis] =
                shot->axes[axis].channel == GS_CHANNEL_DEPTH ? sample.depth : sample.speed;
        }
    }
    return true;
}

bool gs_predict(const gs_experiment *experiment, const gs_sand *sand, gs_shot_runner *runner,
                gs_prediction *prediction)
{
    if (gs_is_curve(experiment) ? !simulate(experiment, sand, prediction)
                                : !make_room(prediction, experiment->readings.count)) {
        return false;
    }
    if (!gs_is_curve(experiment)) {
        prediction->count = experiment->readings.count;
        prediction->complete = true;
        for (size_t row = 0; row < prediction->count && !experiment->shot; row++) {
            relate(experiment, sand, row, prediction->points[row].value);
        }
    }
    if (experiment->shot && !shoot(experiment, sand, runner, prediction)) {
        return false;
    }
    for (size_t i = 0; i < prediction->count; i++) {
        gs_predicted_point *point = &prediction->points[i];
        for (int axis = 0; axis < GS_MAX_AXES; axis++) {
            point->scaled[axis] = axis < experiment->axis_count
                                      ? scaled(experiment, prediction, axis, point->value[axis])
                                      : 0.0;
        }
    }
    return true;
}

/* ---- Distances */

/* The point of the model that answers to a reading, in scaled units, with distance measured along
 * each axis in proportion to `metric`. */
static void nearest_point(const gs_experiment *experiment, const gs_prediction *prediction,
                          size_t row, const double metric[GS_MAX_AXES], double nearest[GS_MAX_AXES])
{
    size_t first = row;
    size_t last = row;
    if (gs_is_curve(experiment)) {
        int branch = 0;
        while (row > experiment->branch_ends[branch]) {
            branch++;
        }
        first = branch > 0 ? prediction->branch_ends[branch - 1] : 0;
        last = prediction->branch_ends[branch];
    }
    double reading[GS_MAX_AXES] = {0};
    for (int axis = 0; axis < experiment->axis_count; axis++) {
        reading[axis] = scaled(experiment, prediction, axis, gs_axis_values(experiment, axis)[row]);
    }
    double least = HUGE_VAL;
    for (size_t i = first; i <= last; i++) {
        const double *a = prediction->points[i].scaled;
        const double *b = prediction->points[i < last ? i + 1 : i].scaled;
        double along = 0.0;
        double length = 1e-300;
        double distance = 0.0;
        for (int k = 0; k < GS_MAX_AXES; k++) {
            along += metric[k] * (reading[k] - a[k]) * (b[k] - a[k]);
            length += metric[k] * (b[k] - a[k]) * (b[k] - a[k]);
            distance += metric[k] * (reading[k] - a[k]) * (reading[k] - a[k]);
        }
        const double share = along <= 0.0 ? 0.0 : fmin(along / length, 1.0);
        distance += share * (share * length - 2.0 * along);
        if (distance < least || i == first) {
            least = distance;
            for (int k = 0; k < GS_MAX_AXES; k++) {
                nearest[k] = a[k] + share * (b[k] - a[k]);
            }
        }
    }
}

void gs_find_residuals(const gs_experiment *experiment, const gs_prediction *prediction,
                       double *residuals)
{
    double metric[GS_MAX_AXES] = {0};
    for (int axis = 0; axis < experiment->axis_count; axis++) {
        metric[axis] = experiment->axes[axis].compared_only ? 0.0 : 1.0;
    }
    for (size_t row = 0; row < experiment->readings.count; row++) {
        double nearest[GS_MAX_AXES] = {0};
        nearest_point(experiment, prediction, row, metric, nearest);
        for (int axis = 0; axis < experiment->axis_count; axis++) {
            const double reading = gs_axis_values(experiment, axis)[row];
            *residuals++ =
                metric[axis] * (nearest[axis] - scaled(experiment, prediction, axis, reading));
        }
    }
}

double gs_plain_misfit(const gs_experiment *experiment, const gs_prediction *prediction, int axis,
                       int matched_axis)
{
    double metric[GS_MAX_AXES] = {1e-8, 1e-8, 1e-8};
    metric[matched_axis] = 1.0;
    double sum = 0.0;
    for (size_t row = 0; row < experiment->readings.count; row++) {
        double nearest[GS_MAX_AXES] = {0};
        nearest_point(experiment, prediction, row, metric, nearest);
        const double miss = floor_of(experiment, prediction, axis) * sinh(nearest[axis]) -
                            gs_axis_values(experiment, axis)[row];
        sum += miss * miss;
    }
    return sqrt(sum / (double)experiment->readings.count);
}
