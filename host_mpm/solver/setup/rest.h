/* What fills each place at time zero, and the stress under which it rests. In the problem's axes.
 */
#ifndef GS_MPM_REST_H
#define GS_MPM_REST_H

#include "model/problem.h"

enum { GS_NO_BODY = -1 };

typedef struct {
    int ground; /* the body of sand or the solid, or GS_NO_BODY */
    int water;  /* the body of free water or of wet sand, or GS_NO_BODY */
} gs_occupants;

gs_occupants gs_occupants_at(const gs_problem *problem, const gs_vec *position);

/* Positive in compression. [Pa] */
typedef struct {
    double vertical, lateral; /* effective */
    double pore_pressure;
} gs_rest_stress;

/* From the weight of the sand and water straight above, with Jaky's K0 = 1 - sin(phi). Solids add
 * no weight, and start free of stress. */
gs_rest_stress gs_rest_stress_at(const gs_problem *problem, const gs_vec *position);

#endif
