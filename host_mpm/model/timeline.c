#include "timeline.h"

#include "vec.h"

/* The index of the first sample later than `time`, or the count. */
static size_t first_after(const gs_timeline *timeline, double time)
{
    size_t low = 0;
    size_t high = timeline->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (timeline->samples[middle].time > time) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

double gs_timeline_peak(const gs_timeline *timeline)
{
    double peak = 0.0;
    for (size_t k = 0; k < timeline->count; k++) {
        peak = fmax(peak, gs_vec_norm(timeline->samples[k].value));
    }
    return peak;
}

gs_vec gs_timeline_at(const gs_timeline *timeline, double time)
{
    const size_t next = first_after(timeline, time);
    if (next == 0 || next == timeline->count) {
        return timeline->samples[next == 0 ? 0 : next - 1].value;
    }
    const gs_timeline_sample *before = &timeline->samples[next - 1];
    const double share = (time - before->time) / (before[1].time - before->time);
    return gs_vec_add(before->value, share, gs_vec_add(before[1].value, -1.0, before->value));
}

gs_vec gs_timeline_mean(const gs_timeline *timeline, double from, double to)
{
    gs_vec mean = {{0.0}};
    double start = from;
    for (size_t next = first_after(timeline, from); start < to; next++) {
        const double end = next < timeline->count ? fmin(timeline->samples[next].time, to) : to;
        mean = gs_vec_add(mean, (end - start) / (to - from),
                          gs_timeline_at(timeline, 0.5 * (start + end)));
        start = end;
    }
    return mean;
}
