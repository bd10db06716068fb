/* Noise makes readings of strain run backward, so a reversal is told from the stress, and must be
 * large to count. */
#include "branches.h"

static bool add_branch(gs_experiment *curve, size_t last_row)
{
    if (curve->branch_count == GS_MAX_BRANCHES) {
        return false;
    }
    curve->branch_ends[curve->branch_count++] = last_row;
    return true;
}

/* In compression the stress never falls unless the load is taken off. */
static bool split_compression(gs_experiment *curve)
{
    const double *stress = gs_axis_values(curve, 1);
    const double least_change =
        0.01 * gs_readings_extreme(&curve->readings, curve->axes[1].channel);
    size_t turn = 0;
    for (size_t row = 1; row < curve->readings.count; row++) {
        const double sense = curve->branch_count % 2 == 0 ? 1.0 : -1.0;
        const double retreat = sense * (stress[turn] - stress[row]);
        if (retreat < 0.0) {
            turn = row;
        } else if (retreat > least_change + 0.2 * fmax(stress[turn], stress[row])) {
            if (!add_branch(curve, turn)) {
                return false;
            }
            turn = row;
        }
    }
    return true;
}

/* The row of the highest load since `first` from which the strain has not grown up to `row`. */
static size_t start_of_unloading(const gs_experiment *curve, double sense, size_t first, size_t row)
{
    const double *strain = gs_axis_values(curve, 0);
    const double *q = gs_axis_values(curve, 1);
    const double margin = 0.04 * fabs(strain[row]);
    size_t top = row;
    for (size_t i = row; i-- > first && sense * (strain[i] - strain[row]) >= -margin;) {
        top = sense * q[i] > sense * q[top] ? i : top;
    }
    /* On a plateau the highest reading may be any; the load comes off after the last such. */
    size_t last = top;
    for (size_t i = top; i < row; i++) {
        last = fabs(q[i] - q[top]) < 0.05 * fabs(q[top]) ? i : last;
    }
    return last;
}

/* In a triaxial test q also falls as the sand softens, but then the strain goes on growing. */
static bool split_triaxial(gs_experiment *curve)
{
    const double *q = gs_axis_values(curve, 1);
    const double peak = gs_readings_extreme(&curve->readings, GS_CHANNEL_Q);
    const double sense = copysign(1.0, peak);
    const double least_change = 0.25 * fabs(peak);
    size_t turn = 0;
    for (size_t row = 1; row < curve->readings.count; row++) {
        if (curve->branch_count % 2 == 0) {
            const size_t top = start_of_unloading(curve, sense, turn, row);
            if (sense * (q[top] - q[row]) > least_change) {
                turn = row;
                if (!add_branch(curve, top)) {
                    return false;
                }
            }
        } else if (sense * q[row] < sense * q[turn]) {
            turn = row;
        } else if (sense * (q[row] - q[turn]) > 0.5 * least_change && !add_branch(curve, turn)) {
            return false;
        }
    }
    return true;
}

bool gs_find_branches(gs_experiment *curve)
{
    curve->branch_count = 0;
    return (curve->type == GS_TRIAXIAL ? split_triaxial(curve) : split_compression(curve)) &&
           add_branch(curve, curve->readings.count - 1);
}
