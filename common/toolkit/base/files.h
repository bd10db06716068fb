/* Paths, folders, and files that appear whole or not at all. A write error is GS_FAILED. */
#ifndef GS_SUPPORT_FILES_H
#define GS_SUPPORT_FILES_H

#include "material/error.h"

#include <stdio.h>

/* Held by value. One that would not fit is empty, and so fails to open. */
typedef struct {
    char text[4096];
} gs_filename;

/* folder/name, or `name` itself if it is absolute or the folder is empty. */
gs_filename gs_filename_join(const char *folder, const char *name);
/* `name` taken from the folder that holds `file`. */
gs_filename gs_filename_beside(const char *file, const char *name);
/* The last part of a path, without its extension. */
gs_filename gs_filename_stem(const char *path);

bool gs_file_exists(const char *path); /* of any kind */
bool gs_is_directory(const char *path);
gs_status gs_make_directories(const char *path, gs_error *error);

/* Shipped data: share/grainshock/<installed> relative to the running program, or else <in_source>
 * in the source tree. For example ("cases", "verification/cases"). */
gs_status gs_find_data(const char *installed, const char *in_source, gs_filename *found,
                       gs_error *error);

/* A file being written under a temporary name. Write to `stream` without checking each call. */
typedef struct {
    FILE *stream;
    gs_filename path, temporary;
} gs_output;

gs_status gs_output_open(gs_output *output, const char *path, gs_error *error);
/* Close, and put the file in place. After any write error an earlier file stays as it was. */
gs_status gs_output_commit(gs_output *output, gs_error *error);
void gs_output_abandon(gs_output *output);

gs_status gs_write_file(const char *path, const void *bytes, size_t size, gs_error *error);

/* For a library that writes by name (HDF5): write and close gs_filename_temporary(path), then
 * publish it, which syncs it, renames it and syncs the folder. A failure removes the temporary
 * file. */
gs_filename gs_filename_temporary(const char *path);
gs_status gs_publish_file(const char *temporary, const char *path, gs_error *error);
/* The same without waiting for the disk: the file outlasts its program, but not yet a power cut. */
gs_status gs_publish_file_unsynced(const char *temporary, const char *path, gs_error *error);
gs_status gs_sync_file(const char *path, gs_error *error);

#endif
