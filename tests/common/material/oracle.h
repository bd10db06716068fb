/* The equations of docs/model.md for one state, written out a second time in the plainest way:
 * bisection and quadrature where the library has series and Newton steps. */
#ifndef GS_TESTS_ORACLE_H
#define GS_TESTS_ORACLE_H

#include "tensors.h"

/* Everything but the dissipation, which belongs to an increment. `rate` is D. */
gs_sand_response oracle_sand(const gs_sand_params *m, const gs_sand_state *state, gs_mat rate);

typedef struct {
    double p1, p2, p3; /* [Pa] */
} oracle_branches;

/* The three Tillotson expressions, with the published constants. */
oracle_branches oracle_tillotson(double density, double energy);

#endif
