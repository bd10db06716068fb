/* First estimates in closed form, each from the test that suits it. See docs/calibration.md. */
#ifndef GS_FIT_ESTIMATES_H
#define GS_FIT_ESTIMATES_H

#include "problem.h"

typedef struct {
    gs_sand_params params;                /* the starting guess, with what could be estimated */
    const char *sources[GS_MAX_UNKNOWNS]; /* of each unknown, or NULL if the data give none */
} gs_estimates;

/* The result is valid and within the bounds. */
gs_estimates gs_first_estimates(const gs_fit_problem *problem);

#endif
