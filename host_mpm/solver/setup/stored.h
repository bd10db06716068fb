/* The names under which a checkpoint keeps the solver's numbers. */
#ifndef GS_MPM_STORED_H
#define GS_MPM_STORED_H

#include "solver/state.h"

/* The parts of a layout. The first three are rows of points, by gs_phase. */
typedef enum { GS_STORED_RUN = GS_PHASE_SOLID + 1, GS_STORED_BODY, GS_STORED_PARTS } gs_stored_part;

enum { GS_MOST_STORED = 128 };

/* Where the numbers of a stored layout belong in today's. */
typedef struct {
    int width[GS_STORED_PARTS];
    int to[GS_STORED_PARTS][GS_MOST_STORED]; /* -1 for a number that is not needed */
    int phase_column;
} gs_translation;

/* False if the text is not a layout, or names a number that this build does not know. */
bool gs_read_layout(const char *layout, gs_translation *translation);

/* What was not stored is left as it is in `to`. */
void gs_translate(const gs_translation *translation, int part, const double *from, double *to);

#endif
