/* Initial breakage from a sieve curve: the area under it, over the area under the ultimate grading
 * (d / d_max)^0.4, both against ln d from d_min to d_max. */
#include "sieve.h"

static const double ultimate_exponent = 0.4;
static const double default_smallest_size = 1e-6; /* [m] */
static const double all_passing = 0.9999;

double gs_ultimate_passing(const gs_grading_curve *grading, double size)
{
    return pow(size / grading->largest_size, ultimate_exponent);
}

/* Linear in ln d between sieves, and from nothing at d_min up to the finest. */
static double area_under(const double *size, const double *passing, size_t count, double smallest)
{
    double area = size[0] > smallest ? 0.5 * passing[0] * log(size[0] / smallest) : 0.0;
    for (size_t i = 1; i < count; i++) {
        if (size[i] > smallest) {
            const double width = log(size[i] / fmax(size[i - 1], smallest));
            const double slope = (passing[i] - passing[i - 1]) / log(size[i] / size[i - 1]);
            area += width * (passing[i] - 0.5 * slope * width);
        }
    }
    return area;
}

gs_grading_curve gs_grading_of_sieves(const double *size, const double *passing, size_t count,
                                      double smallest)
{
    size_t used = 1;
    while (used < count && passing[used - 1] < all_passing) {
        used++;
    }
    gs_grading_curve grading = {
        .smallest_size = smallest, .largest_size = size[used - 1], .median_size = size[0]};
    const double ultimate = (1.0 - gs_ultimate_passing(&grading, smallest)) / ultimate_exponent;
    grading.breakage = area_under(size, passing, used, smallest) / ultimate;
    for (size_t i = 1; i < used; i++) {
        if (passing[i - 1] < 0.5 && passing[i] >= 0.5) {
            const double share = (0.5 - passing[i - 1]) / (passing[i] - passing[i - 1]);
            grading.median_size = size[i - 1] * pow(size[i] / size[i - 1], share);
        }
    }
    return grading;
}

/* Finest first, and without the pan. Each channel has a spare row at its end. */
static void put_in_order(gs_readings *readings)
{
    double *size = readings->values[GS_CHANNEL_SIZE];
    for (size_t row = 0; row < readings->count; row++) {
        size[row] = size[row] == 0.0 ? (double)NAN : size[row];
    }
    (void)gs_readings_drop_gaps(readings, GS_CHANNEL_SIZE);
    const size_t count = readings->count;
    const bool coarsest_first = count > 0 && size[0] > size[count - 1];
    for (size_t row = 0; coarsest_first && row < count / 2; row++) {
        gs_readings_move_row(readings, row, count);
        gs_readings_move_row(readings, count - 1 - row, row);
        gs_readings_move_row(readings, count, count - 1 - row);
    }
}

static bool is_sieve_curve(gs_node *test, const gs_readings *readings)
{
    const double *size = readings->values[GS_CHANNEL_SIZE];
    const double *passing = readings->values[GS_CHANNEL_PASSING];
    if (readings->count < 3) {
        gs_reject(test, NULL, "a sieve curve needs at least three sizes");
        return false;
    }
    for (size_t i = 0; i < readings->count; i++) {
        if (size[i] < 0.0 || size[i] > 0.5 || (i > 0 && size[i] <= size[i - 1])) {
            gs_reject(test, NULL, "the sizes must be in order and those of grains, but one is %g m",
                      size[i]);
        } else if (passing[i] < 0.0 || passing[i] > 1.02 ||
                   (i > 0 && passing[i] < passing[i - 1] - 0.02)) {
            gs_reject(test, NULL,
                      "%g %% passes %s, but what passes must rise with size from 0 to 100 %%; is "
                      "this what was retained?",
                      100.0 * passing[i], gs_quantity_text(size[i], GS_DIM_LENGTH).text);
        }
    }
    if (passing[readings->count - 1] < 0.9) {
        gs_reject(test, NULL,
                  "only %g %% passes the coarsest sieve, so the largest grains are unknown",
                  100.0 * passing[readings->count - 1]);
    }
    return gs_node_ok(test);
}

void gs_read_sieve(gs_node *test, gs_remarks *remarks, gs_experiment *experiment)
{
    static const gs_channel_wish wishes[] = {{GS_CHANNEL_SIZE, GS_NO_CHANNEL},
                                             {GS_CHANNEL_PASSING, GS_NO_CHANNEL},
                                             {GS_NO_CHANNEL, GS_NO_CHANNEL}};
    gs_readings *readings = &experiment->readings;
    const double smallest =
        gs_get_quantity_or(test, "d_min", GS_DIM_LENGTH, GS_POSITIVE, default_smallest_size);
    gs_read_readings(test, wishes, experiment->name.text, readings, remarks);
    if (!gs_add_axis(test, GS_CHANNEL_SIZE, remarks, experiment) ||
        !gs_add_axis(test, GS_CHANNEL_PASSING, remarks, experiment)) {
        return;
    }
    put_in_order(readings);
    if (!is_sieve_curve(test, readings)) {
        return;
    }
    const gs_grading_curve grading = gs_grading_of_sieves(
        gs_axis_values(experiment, 0), gs_axis_values(experiment, 1), readings->count, smallest);
    experiment->grading = grading;
    if (gs_axis_values(experiment, 1)[readings->count - 1] < all_passing) {
        gs_remark(&remarks->warnings,
                  "%s: not all passes the coarsest sieve, so d_max and the breakage are too low; "
                  "add the size that all would pass",
                  experiment->name.text);
    }
    if (smallest >= grading.largest_size || !(grading.breakage < 1.0)) {
        gs_reject(
            test, "d_min",
            "from %s up, this sand is as fine as the ultimate grading; choose a smaller d_min",
            gs_quantity_text(smallest, GS_DIM_LENGTH).text);
    }
    gs_remark(&remarks->notes, "%s: breakage %.4f, with d_min = %s%s and d_max = %s; d50 = %s",
              experiment->name.text, grading.breakage,
              gs_quantity_text(smallest, GS_DIM_LENGTH).text,
              gs_has(test, "d_min") ? "" : " (the default)",
              gs_quantity_text(grading.largest_size, GS_DIM_LENGTH).text,
              gs_quantity_text(grading.median_size, GS_DIM_LENGTH).text);
}
