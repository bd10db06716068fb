/* Numbers taken from the solver's points. The keys are described in docs/cases.md. */
#ifndef GS_VERIFY_MEASURE_H
#define GS_VERIFY_MEASURE_H

#include "trace.h"

#include "solver/solver.h"
#include "toolkit/yaml/document.h"

typedef enum {
    GS_MEASURE_MEAN,    /* weighted by mass */
    GS_MEASURE_LARGEST, /* in size */
    GS_MEASURE_FRONT,   /* depth below z = 0 of a wave that runs down */
    GS_MEASURE_PLATEAU, /* mean over the middle half between the top point and that front */
    GS_MEASURE_MODE,    /* amplitude of the standing wave's shape in the field */
    GS_MEASURE_OFF_MODE /* what that leaves, as the amplitude of a wave of equal norm */
} gs_measure_type;

/* The mean and the least-squares rate are taken over the second half of the time so far. */
typedef enum { GS_TAKE_VALUE, GS_TAKE_CHANGE, GS_TAKE_AVERAGE, GS_TAKE_RATE } gs_measure_take;

typedef struct {
    const char *name;
    gs_measure_type type;
    int field;
    int body, phase;   /* -1 for any */
    double heights[2]; /* only points between these count [m] */
    gs_measure_take take;
} gs_measure;

typedef struct {
    const gs_problem *problem;
    gs_point *points; /* all but those of driven bodies */
    size_t count, capacity;
} gs_snapshot;

/* What can be measured at a point; the list ends with NULL. */
const char *const *gs_field_names(void);
double gs_field_value(const gs_point *point, int field);

/* An error is recorded in the node's document. */
gs_measure gs_read_measure(gs_node *node, const gs_problem *problem);

/* Replace the snapshot's points by the solver's. The caller frees them. */
gs_status gs_snapshot_of_solver(gs_snapshot *snapshot, const gs_solver *solver, gs_error *error);

/* NaN if no point qualifies. */
double gs_measure_now(const gs_measure *measure, const gs_snapshot *snapshot);

/* Turn a trace's values of the moment into what the measure takes of them. Quantity 0 is time. */
void gs_measure_over_time(const gs_measure *measure, gs_trace *trace, int quantity);

#endif
