/* HDF5 files of named arrays. The first error sticks, and later calls then do nothing. */
#ifndef GS_MPM_H5_H
#define GS_MPM_H5_H

#include "toolkit/base/files.h"

#include <stdint.h>

enum { GS_H5_MAX_ARRAYS = 48 };

typedef enum { GS_H5_BYTE, GS_H5_INT32, GS_H5_INT64, GS_H5_FLOAT, GS_H5_DOUBLE } gs_h5_type;

typedef enum {
    GS_H5_PLAIN,  /* for other programs' readers */
    GS_H5_CHECKED /* with checksums, so that damage is noticed on reading */
} gs_h5_kind;

/* Written or read from the first row to the last. */
typedef struct {
    int64_t id;
    gs_h5_type type;
    size_t rows, columns; /* one column makes a plain vector */
    size_t next_row;
} gs_h5_array;

typedef struct {
    int64_t id;
    gs_h5_kind kind;
    gs_h5_array arrays[GS_H5_MAX_ARRAYS];
    int array_count;
    bool unsynced; /* set it, and the commit does not wait for the disk */
    bool failed;
    int cause; /* errno, or 0 */
    gs_filename path;
} gs_h5;

/* ---- Writing: under a temporary name, until the commit. Groups in a name are made as needed. */

void gs_h5_create(gs_h5 *file, const char *path, gs_h5_kind kind);
/* NULL after an error. */
gs_h5_array *gs_h5_add(gs_h5 *file, const char *name, gs_h5_type type, size_t rows, size_t columns);
void gs_h5_append(gs_h5 *file, gs_h5_array *array, const void *data, size_t rows);
void gs_h5_write(gs_h5 *file, const char *name, gs_h5_type type, const void *data, size_t rows,
                 size_t columns);
void gs_h5_write_text(gs_h5 *file, const char *name, const char *text);
void gs_h5_text_attribute(gs_h5 *file, const char *group, const char *name, const char *text);
void gs_h5_integer_attribute(gs_h5 *file, const char *group, const char *name,
                             const int64_t *values, size_t count);
gs_status gs_h5_write_status(const gs_h5 *file, gs_error *error);
/* Close, and put the file in place if `status` is GS_OK and every array is full. Otherwise an
 * earlier file stays as it was. */
gs_status gs_h5_commit(gs_h5 *file, gs_status status, gs_error *error);

/* ---- Reading: the caller looks at `failed`. */

void gs_h5_open(gs_h5 *file, const char *path);
gs_h5_array *gs_h5_find(gs_h5 *file, const char *name, gs_h5_type type);
void gs_h5_take(gs_h5 *file, gs_h5_array *array, void *data, size_t rows);
/* A whole array of exactly `count` values. */
void gs_h5_read(gs_h5 *file, const char *name, gs_h5_type type, void *data, size_t count);
/* A whole array of any size, followed by a zero. The caller frees it. NULL after an error. */
void *gs_h5_read_new(gs_h5 *file, const char *name, gs_h5_type type, size_t *count);
void gs_h5_close(gs_h5 *file);

#endif
