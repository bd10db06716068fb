/* A vector that is given at some times: linear between them, and constant before and after. */
#ifndef GS_MPM_TIMELINE_H
#define GS_MPM_TIMELINE_H

#include "shape.h"

typedef struct {
    double time; /* [s] */
    gs_vec value;
} gs_timeline_sample;

typedef struct {
    gs_timeline_sample *samples; /* in order of time */
    size_t count;                /* 0 for no timeline, which only the first function takes */
} gs_timeline;

/* The greatest length of the vector; 0 without a timeline. */
double gs_timeline_peak(const gs_timeline *timeline);

gs_vec gs_timeline_at(const gs_timeline *timeline, double time);
/* Exact, so that a pulse shorter than a step still counts in full. `to` is later than `from`. */
gs_vec gs_timeline_mean(const gs_timeline *timeline, double from, double to);

#endif
