/* The size of the crater: where the bed now holds less than half of the sand that it did. */
#ifndef GS_MPM_CRATER_H
#define GS_MPM_CRATER_H

#include "app/deck/deck.h"
#include "cut.h"

typedef struct {
    double radius; /* of a circle as large as its mouth; half its width in planar geometry [m] */
    double depth;  /* of the cavity that reaches the mouth or holds the projectile [m] */
} gs_crater;

/* The height at which the mouth is measured: a cell under the sand's surface. */
double gs_crater_mouth(const gs_problem *problem);

/* `projectile` is its centre, or NaN. Both results are NaN if memory runs out. */
gs_crater gs_crater_measure(const gs_deck *deck, const gs_cuts *cuts, const gs_vec *projectile);

#endif
