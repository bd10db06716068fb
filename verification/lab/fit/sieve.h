/* What a sieve curve says about a sand. */
#ifndef GS_FIT_SIEVE_H
#define GS_FIT_SIEVE_H

#include "experiment.h"

/* The fraction that passes once the sand can break no further. */
double gs_ultimate_passing(const gs_grading_curve *grading, double size);

#endif
