/* A block of a host's points: their update, and what can go wrong with each. */
#ifndef GS_PLUGIN_POINTS_H
#define GS_PLUGIN_POINTS_H

#include "call.h"

typedef struct {
    gs_block block;
    gs_call_fault fault[GS_BLOCK_POINTS];
    gs_call_fault worst;
    double cavitated_share[GS_BLOCK_POINTS]; /* of an average of points; only if wet */
    bool deleted_now[GS_BLOCK_POINTS];       /* only valid where the fault is GS_FAULT_DELETED */
    int first_refused; /* the first point whose initial state was refused... */
    gs_error refusal;  /* ...and why */
} gs_points;

/* Takes a loaded point out of the update. */
void gs_points_set_fault(gs_points *points, int point, gs_call_fault fault);

/* `tangent` is NULL, or else there is one point. */
void gs_points_update(const gs_call *call, gs_points *points, gs_tangent *tangent);

/* For the host's time step: `least`, with the bulk modulus raised where the point has become
 * stiffer still. The update must not have been brief. */
gs_moduli gs_points_moduli(const gs_call *call, const gs_points *points, int point,
                           gs_moduli least);

/* The message for a point with an error; `place` names the point. */
void gs_points_report(const gs_call *call, const gs_points *points, int point, const char *place);

static inline bool gs_fault_is_error(gs_call_fault fault)
{
    return fault >= GS_FAULT_NOT_INTEGRATED;
}

static inline bool gs_fault_is_fatal(gs_call_fault fault)
{
    return fault >= GS_FAULT_STATE;
}

#endif
