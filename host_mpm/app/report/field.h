/* One picture: a value of a cut, in colours that suit it. */
#ifndef GS_MPM_FIELD_H
#define GS_MPM_FIELD_H

#include "app/deck/deck.h"
#include "app/output/cut.h"

/* Of each mean, over the bins that hold its matter; NaN while there is none. */
typedef struct {
    double lowest[GS_BIN_VALUES], highest[GS_BIN_VALUES];
} gs_value_ranges;

gs_value_ranges gs_value_ranges_empty(void);
void gs_value_ranges_widen(gs_value_ranges *ranges, const gs_cut *cut);

typedef struct {
    const gs_deck *deck;
    const gs_cuts *cuts;
    gs_cut_kind cut;
    gs_bin_value value; /* GS_BIN_SOLID shows the bodies and no field */
    gs_box window;
    const gs_value_ranges *ranges; /* over the whole series of pictures */
} gs_picture;

gs_status gs_picture_png(const gs_picture *picture, gs_buffer *png, gs_error *error);

/* Whether a picture adds the mirror image of the modelled part along this axis. */
bool gs_picture_mirrors(const gs_deck *deck, gs_axis axis);

#endif
