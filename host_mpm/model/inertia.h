/* How the mass of a body is spread. */
#ifndef GS_MPM_INERTIA_H
#define GS_MPM_INERTIA_H

#include "problem.h"

typedef struct {
    gs_vec centre;            /* of mass, at time zero [m] */
    double axial, transverse; /* moments of inertia about that centre, over the mass [m2] */
} gs_mass_spread;

/* What the body gives, and for the rest that of its shape filled evenly. Not for a box. */
gs_mass_spread gs_mass_spread_of(const gs_body *body, gs_geometry geometry);

/* Of any body at time zero; for a box, the middle of its modelled part. */
gs_vec gs_centre_of_mass(const gs_body *body, gs_geometry geometry);

/* The part of a shape that is modelled: a half for each symmetry plane that it reaches. */
double gs_modelled_share(const gs_problem *problem, const gs_shape *shape);
/* With the mirror images of a box that such a plane has cut off. [m3] */
double gs_whole_volume(const gs_problem *problem, const gs_shape *shape);

#endif
