/* Frames of all the points as VTKHDF 1.0, and the XDMF index that gives them their times. */
#ifndef GS_MPM_FRAME_H
#define GS_MPM_FRAME_H

#include "h5.h"
#include "results.h"

typedef struct gs_frame gs_frame;

/* For the results->progress.points points at results->progress.time. NULL without memory. */
gs_frame *gs_frame_begin(const gs_results *results, size_t number);
gs_status gs_frame_add(gs_frame *frame, const gs_point *points, size_t count, gs_error *error);
/* Put the file in place if `status` is GS_OK, and free the frame. */
gs_status gs_frame_end(gs_frame *frame, gs_status status, gs_error *error);

/* Lists the frames that exist and hold a point, and writes nothing if there is none. */
gs_status gs_frame_save_index(const gs_results *results, gs_error *error);

/* The version and the resolved deck, which every HDF5 result carries under /grainshock. */
void gs_stamp_h5(gs_h5 *file, const gs_deck *deck);

#endif
