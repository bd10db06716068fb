/* The folder of a run: nothing in it is overwritten unasked, and one run uses it at a time.
 * These calls are the root's. */
#ifndef GS_MPM_FOLDER_H
#define GS_MPM_FOLDER_H

#include "results.h"
#include "toolkit/base/lock.h"

typedef enum { GS_START_NEW, GS_START_RESUME, GS_START_OVERWRITE } gs_start;

typedef struct {
    gs_lock lock; /* for the caller to release */
    bool has_checkpoint;
} gs_folder;

/* Check that the run may start there, and lock the folder if it exists. Changes no result. */
gs_status gs_folder_claim(gs_folder *folder, const char *path, const gs_deck *deck, gs_start start,
                          gs_error *error);

/* The refusal of a new run whose result is there already. */
gs_status gs_refuse_existing(const char *path, gs_error *error);

/* Make the folder, clear it of whatever `results` does not account for, and store the deck. */
gs_status gs_folder_prepare(gs_folder *folder, const gs_results *results, gs_error *error);

#endif
