#include "strains.h"

/* Laboratories work out the void ratio from the volume, with grains of constant size. */
void gs_strain_from_porosity(const gs_test_reader *in, gs_channel channel)
{
    const double *porosity = in->values[GS_CHANNEL_POROSITY];
    double *strain = gs_to_derive(in, channel, porosity != NULL);
    for (size_t row = 0; strain && row < in->experiment->readings.count; row++) {
        strain[row] = gs_strain_from_logarithmic(in->experiment->measure,
                                                 log((1.0 - porosity[row]) / (1.0 - porosity[0])));
    }
    if (strain) {
        gs_remark(&in->remarks->notes, "%s: %s follows from the void ratio", in->name,
                  gs_channel_key(channel));
    }
}

/* What a gauge's reading is a share of: the specimen's height or volume. 0 if it is not given. */
static double specimen_size(const gs_test_reader *in, bool axial)
{
    const double *heights = in->values[GS_CHANNEL_HEIGHT];
    const double height = gs_get_quantity_or(in->test, "height", GS_DIM_LENGTH, GS_POSITIVE,
                                             heights && heights[0] > 0.0 ? heights[0] : 0.0);
    const double diameter =
        gs_get_quantity_or(in->test, "diameter", GS_DIM_LENGTH, GS_POSITIVE, 0.0);
    return axial ? height : height * M_PI_4 * diameter * diameter;
}

void gs_strain_from_gauges(const gs_test_reader *in, gs_channel channel)
{
    const gs_readings *readings = &in->experiment->readings;
    const bool axial = channel == GS_CHANNEL_AXIAL_STRAIN;
    const double size = specimen_size(in, axial);
    gs_channel gauge = axial ? GS_CHANNEL_SETTLEMENT : GS_CHANNEL_VOLUME_CHANGE;
    gauge = axial && !in->values[gauge] ? GS_CHANNEL_HEIGHT : gauge;
    if (in->values[gauge] && in->values[channel]) {
        gs_remark(&in->remarks->notes, "%s: the %s goes unused, since %s is known without it",
                  in->name, gs_channel_key(gauge), gs_channel_key(channel));
    }
    if (!in->values[gauge] || in->values[channel]) {
        return;
    }
    const char *needs = axial ? "height: 20 mm" : "height: 100 mm, diameter: 50 mm";
    if (size == 0.0 && !axial && in->experiment->type == GS_TRIAXIAL) {
        gs_remark(&in->remarks->notes, "%s: '%s' goes unused; give the specimen's size, as in %s",
                  in->name, readings->headings[gauge].text, needs);
        return;
    }
    if (size == 0.0) {
        gs_reject(in->test, "height",
                  "is needed to turn the %s into a strain; give the specimen's size, as in %s",
                  gs_channel_key(gauge), needs);
        return;
    }
    const double *read = in->values[gauge];
    double *strain = gs_to_derive(in, channel, true);
    for (size_t row = 0; strain && row < readings->count; row++) {
        const double share = gauge == GS_CHANNEL_HEIGHT ? 1.0 - read[row] / size : read[row] / size;
        if (fabs(share) >= 1.0) {
            gs_reject(in->test, "height",
                      "%s is as large as the specimen in row %zu; check both units",
                      gs_channel_key(gauge), gs_readings_row_number(readings, row));
            return;
        }
        strain[row] = gs_strain_from_logarithmic(in->experiment->measure,
                                                 gs_strain_to_logarithmic(GS_ENGINEERING, share));
    }
    gs_remark(&in->remarks->notes, "%s: %s follows from the %s", in->name, gs_channel_key(channel),
              gs_channel_key(gauge));
}

void gs_volume_from_radial_strain(const gs_test_reader *in)
{
    const gs_strain_measure measure = in->experiment->measure;
    const double *along = in->values[GS_CHANNEL_AXIAL_STRAIN];
    const double *across = in->values[GS_CHANNEL_RADIAL_STRAIN];
    double *volume = gs_to_derive(in, GS_CHANNEL_VOLUMETRIC_STRAIN, along && across);
    for (size_t row = 0; volume && row < in->experiment->readings.count; row++) {
        volume[row] = gs_strain_from_logarithmic(
            measure, gs_strain_to_logarithmic(measure, along[row]) +
                         2.0 * gs_strain_to_logarithmic(measure, across[row]));
    }
}

void gs_check_strain_against_porosity(const gs_test_reader *in, gs_channel channel)
{
    const double *porosity = in->values[GS_CHANNEL_POROSITY];
    const double *strain = in->values[channel];
    if (!porosity || !strain) {
        return;
    }
    double product = 0.0;
    double square = 0.0;
    for (size_t row = 0; row < in->experiment->readings.count; row++) {
        const double implied = 1.0 - (1.0 - porosity[0]) / (1.0 - porosity[row]);
        if (isfinite(implied)) {
            product += implied * (strain[row] - strain[0]);
            square += implied * implied;
        }
    }
    const bool telling = square > 1e-6 * (double)in->experiment->readings.count;
    if (telling && (product < 0.2 * square || product > 5.0 * square)) {
        gs_remark(&in->remarks->warnings,
                  "%s: %s is %.3g times what the void ratio implies; check its sign and unit",
                  in->name, gs_channel_key(channel), product / square);
    }
}
