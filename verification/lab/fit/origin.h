/* Where in a record the test starts, and whether it starts again. Errors go to the document. */
#ifndef GS_FIT_ORIGIN_H
#define GS_FIT_ORIGIN_H

#include "experiment.h"

/* Triaxial: drop what comes before shearing, and count the strains from there. */
void gs_start_at_shearing(const gs_test_reader *in);

/* Oedometer and isotropic, with their axes: the same for loading. Sets the seating stress. */
void gs_start_at_loading(const gs_test_reader *in);

/* Refuse a curve whose strain jumps back to its start, as where a second test follows the first. */
void gs_refuse_restart(const gs_test_reader *in);

#endif
