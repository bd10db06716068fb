/* One writer to a folder, among all the machines that share it. */
#ifndef GS_TOOLKIT_LOCK_H
#define GS_TOOLKIT_LOCK_H

#include "files.h"

typedef enum {
    GS_LOCK_FREE,
    GS_LOCK_HELD,
    GS_LOCK_UNSUPPORTED /* the file system has no locks, which the user should be told */
} gs_lock_state;

/* Start from {0}. */
typedef struct {
    gs_lock_state state;
    int descriptor;
    gs_filename path;
} gs_lock;

/* Lock a file .lock in the folder, unless that is done already. GS_BAD_INPUT if another process
 * holds it. The lock ends with its process, so a file that a crash leaves behind does no harm. */
gs_status gs_lock_folder(gs_lock *lock, const char *folder, gs_error *error);
/* Also removes the file. */
void gs_lock_release(gs_lock *lock);

#endif
