/* The checkpoint: the solver's state, the deck and the logs, in one HDF5 file with checksums.
 * Both calls are collective. The format is in docs/output.md. */
#ifndef GS_MPM_CHECKPOINT_H
#define GS_MPM_CHECKPOINT_H

#include "results.h"

enum { GS_CHECKPOINT_VERSION = 2 };

gs_status gs_checkpoint_save(gs_results *results, const gs_solver *solver, gs_error *error);

/* Restore the solver, and the logs and clocks of `results`. A fine box that the reader chose for
 * `deck` gives way to the checkpoint's. GS_BAD_INPUT if the file is damaged, newer, from another
 * deck, or beyond the deck's end time. */
gs_status gs_checkpoint_load(gs_results *results, gs_deck *deck, gs_solver **solver,
                             gs_error *error);

#endif
