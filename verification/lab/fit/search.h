/* The best parameters for a fit: descents from several starts, until two find the same lowest
 * misfit. */
#ifndef GS_FIT_SEARCH_H
#define GS_FIT_SEARCH_H

#include "descent.h"

enum { GS_MAX_STARTS = 6 };

typedef struct {
    gs_candidate best;
    gs_sand_params ends[GS_MAX_STARTS]; /* of each descent */
    int starts;
    bool confirmed; /* two starts ended at the best misfit */
} gs_search_result;

/* A line for each start goes to the progress stream. */
gs_search_result gs_search(gs_objective *objective, const gs_sand_params *estimates,
                           gs_progress_line *progress);

#endif
