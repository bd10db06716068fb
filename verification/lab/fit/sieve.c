/* Initial breakage from a sieve curve: the area under it, over the area under the ultimate grading
 * (d / d_max)^0.4, both against ln d from d_min to d_max. */
#include "sieve.h"

#include "sieve_table.h"

static const double ultimate_exponent = 0.4;
static const double default_smallest_size = 1e-6; /* [m] */
/* B rises by 0.28 when d_max doubles, so a few coarse grains must not set it. As shares of the
 * mass: what is always left out, and the most that is, for a sand that would have no B otherwise.
 */
static const double coarse_trace = 0.01;
static const double coarse_tail = 0.05;
/* Sizes this close, as from a laser, trace the end of the sand's own curve. */
static const double close_ratio = 1.2;
static const double notable_change = 0.2; /* of B */

/* Finest first. */
typedef struct {
    const double *size, *passing;
    size_t count;
} sieve_curve;

double gs_ultimate_passing(const gs_grading_curve *grading, double size)
{
    return pow(size / grading->largest_size, ultimate_exponent);
}

/* Linear in ln d between sieves, and from nothing at d_min up to the finest. Beyond the coarsest it
 * rises to all at d_max. */
static double passing_at(const sieve_curve *curve, const gs_grading_curve *grading, double size)
{
    double below[2] = {grading->smallest_size, 0.0};
    double above[2] = {grading->largest_size, 1.0};
    for (size_t i = 0; i < curve->count; i++) {
        if (curve->size[i] == size) {
            return curve->passing[i];
        }
        double *side = curve->size[i] < size ? below : above;
        side[0] = curve->size[i];
        side[1] = curve->passing[i];
        if (side == above) {
            break;
        }
    }
    return below[1] + (above[1] - below[1]) * log(size / below[0]) / log(above[0] / below[0]);
}

/* Of the grains up to `largest`, as if there were no others. */
static gs_grading_curve grading_between(const sieve_curve *curve, double smallest, double largest)
{
    gs_grading_curve grading = {
        .smallest_size = smallest, .largest_size = largest, .median_size = curve->size[0]};
    double area = 0.0;
    double from = smallest;
    for (size_t i = 0; i <= curve->count; i++) {
        const double to = i < curve->count ? fmin(curve->size[i], largest) : largest;
        if (to > from) {
            area += 0.5 * (passing_at(curve, &grading, from) + passing_at(curve, &grading, to)) *
                    log(to / from);
            from = to;
        }
    }
    const double ultimate = (1.0 - gs_ultimate_passing(&grading, smallest)) / ultimate_exponent;
    grading.left_out = fmax(1.0 - passing_at(curve, &grading, largest), 0.0);
    grading.breakage = area / (1.0 - grading.left_out) / ultimate;
    for (size_t i = 1; i < curve->count; i++) {
        const double *passing = curve->passing;
        if (passing[i - 1] < 0.5 && passing[i] >= 0.5) {
            const double share = (0.5 - passing[i - 1]) / (passing[i] - passing[i - 1]);
            grading.median_size =
                curve->size[i - 1] * pow(curve->size[i] / curve->size[i - 1], share);
        }
    }
    return grading;
}

/* The first size that retains no more than this share, or a close one that still passes more. */
static double size_retaining(const sieve_curve *curve, double share)
{
    size_t i = 0;
    while (i + 1 < curve->count && curve->passing[i] < 1.0 - share - 1e-9) {
        i++;
    }
    const double reach = close_ratio * curve->size[i];
    while (i + 1 < curve->count && curve->size[i + 1] < reach && curve->passing[i] < 0.9999 &&
           curve->passing[i + 1] > curve->passing[i]) {
        i++;
    }
    return curve->size[i];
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
            gs_reject(test, NULL,
                      "the sizes must be in order and those of grains, but one is %g m; if the "
                      "file holds several samples, choose one with where or rows",
                      size[i]);
        } else if (passing[i] < 0.0 || passing[i] > 1.02 ||
                   (i > 0 && passing[i] < passing[i - 1] - 0.02)) {
            gs_reject(test, NULL,
                      "%g %% passes %s, but what passes must rise with size from 0 to 100 %%; is "
                      "this what was retained?",
                      100.0 * passing[i], gs_quantity_text(size[i], GS_DIM_LENGTH).text);
        }
    }
    if (passing[readings->count - 1] < 0.9 && !gs_has(test, "d_max")) {
        gs_reject(
            test, NULL,
            "only %g %% passes the coarsest sieve, so the largest grains are unknown; give d_max",
            100.0 * passing[readings->count - 1]);
    }
    return gs_node_ok(test);
}

static gs_label size_text(double size)
{
    return gs_quantity_text(size, GS_DIM_LENGTH);
}

static gs_grading_curve choose_grading(const gs_test_reader *in, const sieve_curve *curve,
                                       double smallest)
{
    const gs_grading_curve whole =
        grading_between(curve, smallest, size_retaining(curve, coarse_trace));
    const gs_grading_curve body =
        grading_between(curve, smallest, size_retaining(curve, coarse_tail));
    const gs_grading_curve chosen = whole.breakage < 1.0 ? whole : body;
    if (whole.breakage - body.breakage > notable_change || !(whole.breakage < 1.0)) {
        gs_remark(
            &in->remarks->warnings,
            "%s: the breakage hangs on the %.2g %% of grains above %s: it is %.2f with them and "
            "%.2f without; d_max = %s is used, and the key d_max sets it",
            in->name, 100.0 * body.left_out, size_text(body.largest_size).text, whole.breakage,
            body.breakage, size_text(chosen.largest_size).text);
    } else if (chosen.left_out > coarse_trace + 1e-9) {
        gs_remark(&in->remarks->warnings,
                  "%s: not all passes the coarsest sieve, so d_max and the breakage are too low; "
                  "give d_max, the size that all would pass",
                  in->name);
    }
    return chosen;
}

static void refuse_grading(const gs_test_reader *in, const sieve_curve *curve)
{
    const gs_grading_curve *grading = &in->experiment->grading;
    if (gs_has(in->test, "d_min") &&
        grading_between(curve, default_smallest_size, grading->largest_size).breakage < 1.0) {
        gs_reject(
            in->test, "d_min",
            "from %s up, this sand is as fine as the ultimate grading; choose a smaller d_min",
            size_text(grading->smallest_size).text);
    } else {
        gs_reject(in->test, "d_max",
                  "with d_max = %s and d50 = %s, this sand is as well graded as the ultimate "
                  "grading, so nothing is left to break; give a smaller d_max, to leave out the "
                  "coarse grains, or drop this test and state the breakage",
                  size_text(grading->largest_size).text, size_text(grading->median_size).text);
    }
}

void gs_read_sieve(const gs_test_reader *in)
{
    gs_node *test = in->test;
    gs_readings *readings = &in->experiment->readings;
    const double smallest =
        gs_get_quantity_or(test, "d_min", GS_DIM_LENGTH, GS_POSITIVE, default_smallest_size);
    gs_read_sieve_readings(in);
    if (!gs_add_axis(in, GS_CHANNEL_SIZE)) {
        return;
    }
    put_in_order(readings);
    if (!gs_add_axis(in, GS_CHANNEL_PASSING) || !is_sieve_curve(test, readings)) {
        return;
    }
    const sieve_curve curve = {in->values[GS_CHANNEL_SIZE], in->values[GS_CHANNEL_PASSING],
                               readings->count};
    const double largest = gs_get_quantity_or(
        test, "d_max", GS_DIM_LENGTH, GS_STRICTLY(size_retaining(&curve, 0.5) / 2, 0.5), 0.0);
    const gs_grading_curve grading = largest > 0.0 ? grading_between(&curve, smallest, largest)
                                                   : choose_grading(in, &curve, smallest);
    in->experiment->grading = grading;
    if (smallest >= grading.largest_size || !(grading.breakage < 1.0)) {
        refuse_grading(in, &curve);
    }
    gs_remark(&in->remarks->notes, "%s: breakage %.4f, with d_min = %s%s and d_max = %s; d50 = %s",
              in->name, grading.breakage, size_text(smallest).text,
              gs_has(test, "d_min") ? "" : " (the default)", size_text(grading.largest_size).text,
              size_text(grading.median_size).text);
    if (grading.left_out > 0.0) {
        gs_remark(
            &in->remarks->notes,
            "%s: the %.2g %% of coarse grains above d_max are left out; the key d_max sets it",
            in->name, 100.0 * grading.left_out);
    }
}
