/* What a run computed: samples of named quantities, in SI. */
#ifndef GS_VERIFY_TRACE_H
#define GS_VERIFY_TRACE_H

#include "material/error.h"

enum { GS_TRACE_WIDTH = 48 };

typedef struct {
    double values[GS_TRACE_WIDTH];
    bool marked; /* a row of the table may stand for it: the end of a leg, or of a run */
} gs_sample;

/* Start from {0}. */
typedef struct {
    const char *names[GS_TRACE_WIDTH];
    int width;
    gs_sample *samples;
    size_t count, capacity;
} gs_trace;

/* Add a quantity. The name must outlive the trace. */
void gs_trace_name(gs_trace *trace, const char *name);

/* The index of a quantity, or -1. */
int gs_trace_find(const gs_trace *trace, const char *name);

gs_status gs_trace_add(gs_trace *trace, const gs_sample *sample, gs_error *error);

/* The marked sample that has `later` marked ones after it. False if there is none. */
bool gs_trace_marked(const gs_trace *trace, size_t later, gs_sample *sample);

/* Interpolate where a quantity next takes `value`, searching on from the sample *from, which is
 * moved there. False if it never does. */
bool gs_trace_where(const gs_trace *trace, int quantity, double value, size_t *from,
                    gs_sample *sample);

void gs_trace_free(gs_trace *trace);

#endif
