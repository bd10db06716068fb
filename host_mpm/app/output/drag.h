/* The drag on the projectile, and Poncelet's law fitted to it: stress = C rho v^2 + R. */
#ifndef GS_MPM_DRAG_H
#define GS_MPM_DRAG_H

#include "results.h"

/* Means over the time from the row before; NaN where they are not known. */
typedef struct {
    double time;         /* the middle of it [s] */
    double speed;        /* [m/s] */
    double deceleration; /* along the path [m/s2] */
    double force;        /* the size of the contact force [N] */
    double stress;       /* its part against the motion, over the frontal area [Pa] */
} gs_drag;

/* `row` of the bodies' log, from 1. */
gs_drag gs_drag_at(const gs_results *results, size_t row);

typedef struct {
    const gs_body *target;   /* NULL, and the rest NaN, if there is too little to fit */
    double density;          /* rho, of that body [kg/m3] */
    double coefficient;      /* C */
    double resistance;       /* R [Pa] */
    double slowest, fastest; /* of the rows that were fitted [m/s] */
} gs_poncelet;

/* By least squares, over the rows in which the whole nose is in one body of sand or water: the last
 * that it is in. */
gs_poncelet gs_fit_poncelet(const gs_results *results);

#endif
