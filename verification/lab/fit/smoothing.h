/* The last step of a fit to shots alone. Points that cross cells make a depth rough in the
 * parameters, by a few parts in a thousand, and a descent ends in one of the dents. Where the data
 * are met that closely, the dents are averaged out. */
#ifndef GS_FIT_SMOOTHING_H
#define GS_FIT_SMOOTHING_H

#include "descent.h"

/* `from` is the end of a descent on all the unknowns. */
gs_candidate gs_smooth_out(gs_objective *objective, const gs_candidate *from);

#endif
