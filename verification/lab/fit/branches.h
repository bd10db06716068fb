/* Splitting a noisy record into loading and unloading. */
#ifndef GS_FIT_BRANCHES_H
#define GS_FIT_BRANCHES_H

#include "experiment.h"

/* Fill in the branches of a curve. False if there are too many. */
bool gs_find_branches(gs_experiment *curve);

#endif
