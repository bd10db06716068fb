#include "estimates.h"

#include "relations.h"

static const double bedding_stress = 2e4; /* [Pa] */
/* Beyond this, the compression of the grains themselves stiffens the curve [Pa]. */
static const double grain_stress = 2e7;

typedef struct {
    const gs_fit_problem *problem;
    const gs_experiment *begin, *end; /* those that are fitted */
    gs_estimates *estimates;
    const gs_sand_params *params; /* so far */
} estimator;

typedef struct {
    double sum, weight;
} mean;

static void include(mean *average, double value, double weight)
{
    if (isfinite(value)) {
        average->sum += weight * value;
        average->weight += weight;
    }
}

static double mean_of(const mean *average)
{
    return average->weight > 0.0 ? average->sum / average->weight : (double)NAN;
}

/* Take a value for a parameter that is fitted and has no estimate yet. */
static void offer(const estimator *in, size_t member, double value, const char *source)
{
    const int k = gs_unknown_index(&in->problem->unknowns, member);
    if (k >= 0 && !in->estimates->sources[k] && isfinite(value)) {
        const gs_unknown *unknown = &in->problem->unknowns.items[k];
        const double margin =
            unknown->upper <= 5.0 ? 0.02 * (unknown->upper - unknown->lower) : 0.0;
        gs_unknown_set(unknown, fmax(unknown->lower + margin, fmin(value, unknown->upper - margin)),
                       &in->estimates->params);
        in->estimates->sources[k] = source;
    }
}

static const double *channel(const gs_experiment *experiment, gs_channel which)
{
    return experiment->readings.values[which];
}

/* A straight line through ln phi against ln(1 - B). */
static void estimate_power_law(const estimator *in, gs_channel which, size_t factor,
                               size_t exponent, const double *power)
{
    mean x = {0}, y = {0}, xx = {0}, xy = {0};
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        for (size_t row = 0; test->type == GS_PACKING && row < test->readings.count; row++) {
            const double intact = log1p(-channel(test, GS_CHANNEL_BREAKAGE)[row]);
            const double porosity = log(channel(test, which)[row]);
            include(&x, intact, 1.0);
            include(&y, porosity, 1.0);
            include(&xx, intact * intact, 1.0);
            include(&xy, intact * porosity, 1.0);
        }
    }
    const double variance = mean_of(&xx) - mean_of(&x) * mean_of(&x);
    if (variance > 1e-4) {
        offer(in, exponent, (mean_of(&xy) - mean_of(&x) * mean_of(&y)) / variance, "packings");
    }
    offer(in, factor, exp(mean_of(&y) - *power * mean_of(&x)), "packings");
}

/* Without packings, limits that leave room for every specimen. */
static void estimate_limits_from_specimens(const estimator *in)
{
    double loosest = 0.0;
    double densest = 1.0;
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        if (gs_is_curve(test)) {
            loosest = fmax(loosest,
                           test->porosity / pow(1.0 - test->breakage, in->params->exponent_upper));
            densest = fmin(densest,
                           test->porosity / pow(1.0 - test->breakage, in->params->exponent_lower));
        }
    }
    const double span = in->params->porosity_upper - in->params->porosity_lower;
    if (loosest > in->params->porosity_upper ||
        (loosest > 0.0 && densest < in->params->porosity_lower - span)) {
        offer(in, GS_MEMBER(porosity_upper), loosest + 0.02, "the loosest specimen");
        offer(in, GS_MEMBER(porosity_lower), fmin(densest, in->params->porosity_upper - span),
              "the densest specimen");
    }
}

static double stress_ratio(const gs_experiment *test, size_t row)
{
    const double q = channel(test, GS_CHANNEL_Q)[row];
    const double *pore_pressure =
        test->drainage == GS_UNDRAINED ? channel(test, GS_CHANNEL_PORE_PRESSURE) : NULL;
    return fabs(q) / (test->start_stress + (test->held == GS_RADIAL ? q / 3.0 : 0.0) -
                      (pore_pressure ? pore_pressure[row] : 0.0));
}

static void estimate_friction(const estimator *in)
{
    mean ring = {0};
    mean triaxial = {0};
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        const size_t count = test->readings.count;
        for (size_t row = 0; test->type == GS_RING_SHEAR && row < count; row++) {
            include(&ring, sqrt(3.0) * gs_axis_values(test, 1)[row] / gs_axis_values(test, 0)[row],
                    1.0);
        }
        if (test->type == GS_TRIAXIAL) {
            const int last_loading = (test->branch_count - 1) / 2 * 2;
            const size_t last = test->branch_ends[last_loading];
            for (size_t row = last - last / 10; row <= last; row++) {
                /* Crushing keeps q/p below M0, so low pressures count most. */
                include(&triaxial, stress_ratio(test, row),
                        1.0 / ((double)count * test->start_stress));
            }
        }
    }
    offer(in, GS_MEMBER(friction), mean_of(&ring), "ring shear");
    offer(in, GS_MEMBER(friction), mean_of(&triaxial), "q/p at the end of shearing");
}

/* The pressure under an axial stress. */
static double pressure_of(const estimator *in, const gs_experiment *test, double stress)
{
    return test->type == GS_OEDOMETER ? stress / (1.0 + 2.0 * in->params->friction / 3.0) : stress;
}

/* Where the elastic curve starts: at the seating stress, or after the readings that are so low
 * that they mostly show the platens bedding in. */
typedef struct {
    double strain, stress;
    size_t next_row;
} curve_origin;

/* The rows at the start in which noise rivals the readings: up to the last that steps well back. */
static size_t noisy_rows(const gs_experiment *test)
{
    size_t count = 0;
    for (size_t row = 1; 2 * row < test->branch_ends[0]; row++) {
        for (int axis = 0; axis < 2; axis++) {
            const double *value = gs_axis_values(test, axis);
            count = value[row] < 0.93 * value[row - 1] || value[row] <= 0.0 ? row + 1 : count;
        }
    }
    return count;
}

static curve_origin origin_of(const gs_experiment *test)
{
    const double *strain = gs_axis_values(test, 0);
    const double *stress = gs_axis_values(test, 1);
    const size_t last = test->branch_ends[0];
    const double bedded = fmin(bedding_stress, 0.05 * stress[last]);
    curve_origin origin = {0.0, test->start_stress, 2 * noisy_rows(test)};
    if (origin.next_row > 0) {
        origin.next_row = origin.next_row < last / 2 ? origin.next_row : last / 2;
        return origin;
    }
    for (size_t row = 0; row < last && stress[row] < bedded; row++) {
        origin = (curve_origin){strain[row], fmax(stress[row], 0.0), row + 1};
    }
    /* A short secant is mostly noise. */
    while (origin.next_row + 2 < last && strain[origin.next_row] < 1.3 * origin.strain) {
        origin.next_row++;
    }
    return origin;
}

static size_t secant_span(const gs_experiment *test, size_t row)
{
    return test->branch_ends[0] > 100 ? 5 + row / 4 : 1;
}

/* K of the secant to a reading, by p = c K^2 eps^2 / 4; in a dense record, to the next few. */
static double secant_number(const estimator *in, const gs_experiment *test,
                            const curve_origin *origin, size_t row)
{
    const double scale = gs_contact_scale(in->params, test->porosity, test->breakage);
    double rise = 0.0;
    double strain = 0.0;
    const size_t span = secant_span(test, row);
    for (size_t i = row; i < row + span && i <= test->branch_ends[0]; i++) {
        rise += sqrt(pressure_of(in, test, fmax(gs_axis_values(test, 1)[i], 0.0)) / scale) -
                sqrt(pressure_of(in, test, origin->stress) / scale);
        strain += gs_strain_to_logarithmic(test->measure, gs_axis_values(test, 0)[i]) -
                  gs_strain_to_logarithmic(test->measure, origin->strain);
    }
    return strain > 0.0 && rise > 0.0 ? 2.0 * rise / strain : (double)NAN;
}

typedef struct {
    double bulk_number, crushing_stress; /* NaN if not seen */
} compression_features;

/* Bedding and crushing both soften the curve, so K is its stiffest secant before crushing, and
 * crushing is where the secant has lost a fifth for good. Noise lifts single secants and sinks
 * others, so each counts only as far as the next bears it out. */
static compression_features read_features(const estimator *in, const gs_experiment *test)
{
    compression_features features = {NAN, NAN};
    const curve_origin origin = origin_of(test);
    const size_t last = test->branch_ends[0];
    for (size_t row = origin.next_row; row <= last; row++) {
        const double secant = secant_number(in, test, &origin, row);
        const double next = row < last ? secant_number(in, test, &origin, row + 1) : secant;
        const double after = row + 1 < last ? secant_number(in, test, &origin, row + 2) : next;
        if (fmax(secant, fmax(next, after)) < 0.8 * features.bulk_number) {
            const size_t middle = row + secant_span(test, row) / 2;
            features.crushing_stress = gs_axis_values(test, 1)[middle < last ? middle : last];
            break;
        }
        /* Crushing makes the secants fall ever faster; one that noise has lifted stands alone. */
        const double borne = next - after < 0.5 * (secant - next) ? fmax(next, after) : secant;
        if (isnan(features.bulk_number) || gs_axis_values(test, 1)[row] < grain_stress) {
            features.bulk_number =
                fmax(features.bulk_number, last > 10 ? fmin(secant, borne) : secant);
        }
    }
    return features;
}

static void estimate_from_compression(const estimator *in)
{
    mean number = {0};
    mean energy = {0};
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        if (test->type == GS_OEDOMETER || test->type == GS_ISOTROPIC) {
            include(&number, log(read_features(in, test).bulk_number), 1.0);
        }
    }
    /* With G given, a K beyond this would leave a sand that never yields in shear. */
    const bool shear_given = gs_unknown_index(&in->problem->unknowns, GS_MEMBER(shear_number)) < 0;
    const double most =
        5.0 * in->params->shear_number / (in->params->friction * in->params->friction);
    const double estimate = exp(mean_of(&number));
    offer(in, GS_MEMBER(bulk_number), shear_given && estimate > most ? most : estimate,
          "compression before crushing");
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        if (test->type == GS_OEDOMETER || test->type == GS_ISOTROPIC) {
            const double stress = read_features(in, test).crushing_stress;
            include(&energy,
                    log(gs_crushing_drive(in->params, test->porosity, test->breakage, stress)),
                    1.0);
        }
    }
    offer(in, GS_MEMBER(breakage_energy), exp(mean_of(&energy)), "the onset of crushing");
}

static void estimate_shear_number(const estimator *in)
{
    mean number = {0};
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        for (size_t row = 0; test->type == GS_SHEAR_WAVE && row < test->readings.count; row++) {
            const double speed = gs_shear_wave_speed(
                in->params, channel(test, GS_CHANNEL_POROSITY)[row],
                channel(test, GS_CHANNEL_BREAKAGE)[row], gs_axis_values(test, 0)[row]);
            include(&number, 2.0 * log(gs_axis_values(test, 1)[row] / speed), 1.0);
        }
    }
    offer(in, GS_MEMBER(shear_number), in->params->shear_number * exp(mean_of(&number)),
          "shear-wave speeds");
    const gs_sand_params *start = &in->problem->material.sand.params;
    if (in->params->bulk_number != start->bulk_number) {
        offer(in, GS_MEMBER(shear_number),
              start->shear_number * in->params->bulk_number / start->bulk_number,
              "the starting G/K");
    }
}

/* Least squares on gamma tau = sqrt(R) at critical states; failing those, on the peak stress ratio
 * M0 + (gamma tau - sqrt(R)) (M_p - M0). */
static void estimate_dilation(const estimator *in, const gs_sand *sand)
{
    mean critical = {0};
    mean peak = {0};
    for (const gs_experiment *test = in->begin; test < in->end; test++) {
        for (size_t row = 0; test->type == GS_CRITICAL_STATE && row < test->readings.count; row++) {
            const double porosity = gs_axis_values(test, 1)[row];
            const double breakage = channel(test, GS_CHANNEL_BREAKAGE)[row];
            const double packing = gs_relative_packing(sand, porosity, breakage);
            const double ratio =
                gs_crushing_ratio(in->params, porosity, breakage, gs_axis_values(test, 0)[row]);
            include(&critical, sqrt(ratio) / packing, packing * packing);
        }
        const double ratio =
            test->type == GS_TRIAXIAL
                ? gs_crushing_ratio(in->params, test->porosity, test->breakage, test->start_stress)
                : 1.0;
        if (ratio < 0.1) {
            double highest = 0.0;
            for (size_t row = 0; row < test->readings.count; row++) {
                highest = fmax(highest, stress_ratio(test, row));
            }
            const double excess =
                (highest - in->params->friction) / (sand->peak_friction - in->params->friction);
            const double packing = gs_relative_packing(sand, test->porosity, test->breakage);
            include(&peak, (excess + sqrt(ratio)) / packing,
                    packing > 0.3 ? packing * packing : 0.0);
        }
    }
    offer(in, GS_MEMBER(dilation), mean_of(&critical), "critical states");
    offer(in, GS_MEMBER(dilation), mean_of(&peak), "peak q/p");
}

static void bring_within_bounds(const gs_unknowns *unknowns, gs_sand_params *params)
{
    double codes[GS_MAX_UNKNOWNS];
    gs_unknowns_encode(unknowns, params, codes);
    gs_unknowns_decode(unknowns, codes, params);
}

gs_estimates gs_first_estimates(const gs_fit_problem *problem)
{
    gs_estimates estimates = {.params = problem->material.sand.params};
    const gs_sand_params *params = &estimates.params;
    const estimator in = {problem, problem->experiments + problem->sieve_count,
                          problem->experiments + problem->fitted_end, &estimates, params};
    estimate_power_law(&in, GS_CHANNEL_LOOSEST_POROSITY, GS_MEMBER(porosity_upper),
                       GS_MEMBER(exponent_upper), &params->exponent_upper);
    estimate_power_law(&in, GS_CHANNEL_DENSEST_POROSITY, GS_MEMBER(porosity_lower),
                       GS_MEMBER(exponent_lower), &params->exponent_lower);
    estimate_limits_from_specimens(&in);
    estimate_friction(&in);
    estimate_from_compression(&in);
    estimate_shear_number(&in);
    bring_within_bounds(&problem->unknowns, &estimates.params);
    gs_sand sand;
    if (gs_sand_prepare(params, &sand, NULL) != GS_OK) {
        return (gs_estimates){.params = problem->material.sand.params};
    }
    estimate_dilation(&in, &sand);
    return estimates;
}
