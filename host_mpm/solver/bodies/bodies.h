/* Sums over the points of each body. */
#ifndef GS_MPM_BODIES_H
#define GS_MPM_BODIES_H

#include "solver/state.h"

/* Collective, once the points are seeded: give curved solids their exact mass, set up the rigid
 * bodies, and note the energies from which the ledger counts. */
gs_status gs_start_bodies(gs_solver *solver, gs_error *error);

/* What a point adds to the ledger, and so takes with it when it leaves the grid. Rigid bodies are
 * counted whole instead. [J] */
double gs_point_energy(const gs_solver *solver, const gs_point_record *row);

#endif
