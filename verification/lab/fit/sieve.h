/* What a sieve curve says about a sand. */
#ifndef GS_FIT_SIEVE_H
#define GS_FIT_SIEVE_H

#include "experiment.h"

/* Sizes ascend. d_max is the first that everything passes, or else the last. */
gs_grading_curve gs_grading_of_sieves(const double *size, const double *passing, size_t count,
                                      double smallest);

/* The fraction that passes once the sand can break no further. */
double gs_ultimate_passing(const gs_grading_curve *grading, double size);

#endif
