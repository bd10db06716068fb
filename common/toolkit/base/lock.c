#include "lock.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* False if the last holder removed the file between our opening and our locking it. */
static bool is_still_in_place(const gs_lock *lock)
{
    struct stat opened;
    struct stat named;
    return fstat(lock->descriptor, &opened) == 0 && stat(lock->path.text, &named) == 0 &&
           opened.st_ino == named.st_ino;
}

gs_status gs_lock_folder(gs_lock *lock, const char *folder, gs_error *error)
{
    if (lock->state != GS_LOCK_FREE) {
        return GS_OK;
    }
    /* On NFS an exclusive lock needs a file that is open for writing: see flock(2). */
    lock->path = gs_filename_join(folder, ".lock");
    lock->descriptor = open(lock->path.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->descriptor < 0) {
        return gs_fail(error, GS_FAILED, "%s: cannot write: %s", lock->path.text, strerror(errno));
    }
    int cause = flock(lock->descriptor, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (cause == 0 && !is_still_in_place(lock)) {
        cause = EWOULDBLOCK;
    }
    if (cause == 0 || cause == ENOSYS || cause == EOPNOTSUPP || cause == ENOLCK) {
        lock->state = cause == 0 ? GS_LOCK_HELD : GS_LOCK_UNSUPPORTED;
        return GS_OK;
    }
    (void)close(lock->descriptor);
    return cause == EWOULDBLOCK
               ? gs_fail(error, GS_BAD_INPUT, "another run is writing to %s", folder)
               : gs_fail(error, GS_FAILED, "%s: cannot lock: %s", lock->path.text, strerror(cause));
}

void gs_lock_release(gs_lock *lock)
{
    if (lock->state != GS_LOCK_FREE) {
        (void)unlink(lock->path.text);
        (void)close(lock->descriptor);
        lock->state = GS_LOCK_FREE;
    }
}
