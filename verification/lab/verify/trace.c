#include "trace.h"

#include "toolkit/base/text.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

void gs_trace_name(gs_trace *trace, const char *name)
{
    assert(trace->width < GS_TRACE_WIDTH);
    trace->names[trace->width++] = name;
}

int gs_trace_find(const gs_trace *trace, const char *name)
{
    for (int k = 0; k < trace->width; k++) {
        if (gs_same_name(trace->names[k], name)) {
            return k;
        }
    }
    return -1;
}

gs_status gs_trace_add(gs_trace *trace, const gs_sample *sample, gs_error *error)
{
    if (trace->count == trace->capacity) {
        const size_t capacity = 2 * trace->capacity + 16;
        gs_sample *samples = realloc(trace->samples, capacity * sizeof *samples);
        if (!samples) {
            return gs_fail(error, GS_FAILED, "out of memory");
        }
        trace->samples = samples;
        trace->capacity = capacity;
    }
    trace->samples[trace->count++] = *sample;
    return GS_OK;
}

bool gs_trace_marked(const gs_trace *trace, size_t later, gs_sample *sample)
{
    for (size_t k = trace->count; k-- > 0;) {
        if (trace->samples[k].marked && later-- == 0) {
            *sample = trace->samples[k];
            return true;
        }
    }
    return false;
}

bool gs_trace_where(const gs_trace *trace, int quantity, double value, size_t *from,
                    gs_sample *sample)
{
    for (size_t k = *from; k < trace->count; k++) {
        const double *here = trace->samples[k].values;
        const double *next = trace->samples[k + 1 < trace->count ? k + 1 : k].values;
        const bool hit = fabs(here[quantity] - value) <= 1e-9 * fabs(value);
        const double share = (value - here[quantity]) / (next[quantity] - here[quantity]);
        if (hit || (share > 0.0 && share < 1.0 - 1e-9)) {
            *sample = trace->samples[k];
            for (int i = 0; !hit && i < trace->width; i++) {
                sample->values[i] += share * (next[i] - here[i]);
            }
            *from = k;
            return true;
        }
    }
    return false;
}

void gs_trace_free(gs_trace *trace)
{
    free(trace->samples);
    *trace = (gs_trace){0};
}
