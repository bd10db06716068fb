#include "h5.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 256 << 10 };

static hid_t native(gs_h5_type type)
{
    const hid_t types[] = {H5T_NATIVE_UINT8, H5T_NATIVE_INT32, H5T_NATIVE_INT64, H5T_NATIVE_FLOAT,
                           H5T_NATIVE_DOUBLE};
    return types[type];
}

/* Pass on the result of a call of HDF5, noting a failure. */
static hid_t check(gs_h5 *file, hid_t result)
{
    if (result < 0 && !file->failed) {
        file->failed = true;
        file->cause = errno;
    }
    errno = 0;
    return result;
}

/* Returns the access properties. */
static hid_t begin(gs_h5 *file, const char *path, gs_h5_kind kind)
{
    /* HDF5's own clean-up at exit crashes on a file that a full disk kept from closing. */
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    *file = (gs_h5){.kind = kind, .path = gs_filename_join("", path)};
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    /* Locks fail on many cluster file systems, and no file is seen before it is whole. The
     * call came with 1.10.7 and 1.12.1; 1.12.0 has the variable alone. */
#if H5_VERSION_GE(1, 12, 0) && !H5_VERSION_GE(1, 12, 1)
    (void)setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
#else
    H5Pset_file_locking(access, false, true);
#endif
    if (kind == GS_H5_CHECKED) {
        H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110);
    }
    errno = 0;
    return access;
}

void gs_h5_create(gs_h5 *file, const char *path, gs_h5_kind kind)
{
    const hid_t access = begin(file, path, kind);
    file->id = check(
        file, H5Fcreate(gs_filename_temporary(path).text, H5F_ACC_TRUNC, H5P_DEFAULT, access));
    H5Pclose(access);
}

void gs_h5_open(gs_h5 *file, const char *path)
{
    const hid_t access = begin(file, path, GS_H5_PLAIN);
    file->id = check(file, H5Fopen(path, H5F_ACC_RDONLY, access));
    H5Pclose(access);
}

static gs_h5_array *keep(gs_h5 *file, gs_h5_array array)
{
    if (array.id >= 0 && file->array_count == GS_H5_MAX_ARRAYS) {
        H5Dclose(array.id);
        array.id = -1;
    }
    if (check(file, array.id) < 0) {
        return NULL;
    }
    file->arrays[file->array_count] = array;
    return &file->arrays[file->array_count++];
}

gs_h5_array *gs_h5_add(gs_h5 *file, const char *name, gs_h5_type type, size_t rows, size_t columns)
{
    if (file->failed) {
        return NULL;
    }
    const int rank = columns == 1 ? 1 : 2;
    const hid_t space = H5Screate_simple(rank, (const hsize_t[]){rows, columns}, NULL);
    const hid_t links = H5Pcreate(H5P_LINK_CREATE);
    const hid_t layout = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    H5Pset_obj_track_times(layout, false);
    if (file->kind == GS_H5_CHECKED && rows * columns > 0) {
        const size_t chunk = 1 + CHUNK_BYTES / (columns * H5Tget_size(native(type)));
        H5Pset_chunk(layout, rank, (const hsize_t[]){chunk < rows ? chunk : rows, columns});
        H5Pset_fletcher32(layout);
    }
    const hid_t id = H5Dcreate2(file->id, name, native(type), space, links, layout, H5P_DEFAULT);
    gs_h5_array *array = keep(file, (gs_h5_array){id, type, rows, columns, 0});
    H5Pclose(layout);
    H5Pclose(links);
    H5Sclose(space);
    return array;
}

gs_h5_array *gs_h5_find(gs_h5 *file, const char *name, gs_h5_type type)
{
    if (file->failed) {
        return NULL;
    }
    gs_h5_array *array =
        keep(file, (gs_h5_array){.id = H5Dopen2(file->id, name, H5P_DEFAULT), .type = type});
    if (!array) {
        return NULL;
    }
    hsize_t sizes[H5S_MAX_RANK] = {0, 1};
    const hid_t space = H5Dget_space(array->id);
    const int rank = H5Sget_simple_extent_dims(space, sizes, NULL);
    H5Sclose(space);
    array->rows = sizes[0];
    array->columns = sizes[1];
    return check(file, rank == 1 || rank == 2 ? 0 : -1) < 0 ? NULL : array;
}

/* Move the array's next rows from `source`, or else to `target`. */
static void transfer(gs_h5 *file, gs_h5_array *array, const void *source, void *target, size_t rows)
{
    if (file->failed || rows * array->columns == 0 ||
        check(file, rows <= array->rows - array->next_row ? 0 : -1) < 0) {
        return;
    }
    const hsize_t start[] = {array->next_row, 0};
    const hsize_t count[] = {rows, array->columns};
    const hid_t memory = H5Screate_simple(array->columns == 1 ? 1 : 2, count, NULL);
    const hid_t space = H5Dget_space(array->id);
    const hid_t type = native(array->type);
    check(file, H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL));
    check(file, source ? H5Dwrite(array->id, type, memory, space, H5P_DEFAULT, source)
                       : H5Dread(array->id, type, memory, space, H5P_DEFAULT, target));
    H5Sclose(space);
    H5Sclose(memory);
    array->next_row += rows;
}

void gs_h5_append(gs_h5 *file, gs_h5_array *array, const void *data, size_t rows)
{
    transfer(file, array, data, NULL, rows);
}

void gs_h5_take(gs_h5 *file, gs_h5_array *array, void *data, size_t rows)
{
    transfer(file, array, NULL, data, rows);
}

void gs_h5_write(gs_h5 *file, const char *name, gs_h5_type type, const void *data, size_t rows,
                 size_t columns)
{
    gs_h5_append(file, gs_h5_add(file, name, type, rows, columns), data, rows);
}

void gs_h5_write_text(gs_h5 *file, const char *name, const char *text)
{
    gs_h5_write(file, name, GS_H5_BYTE, text, strlen(text), 1);
}

void gs_h5_read(gs_h5 *file, const char *name, gs_h5_type type, void *data, size_t count)
{
    gs_h5_array *array = gs_h5_find(file, name, type);
    if (array && check(file, array->rows * array->columns == count ? 0 : -1) >= 0) {
        gs_h5_take(file, array, data, array->rows);
    }
}

void *gs_h5_read_new(gs_h5 *file, const char *name, gs_h5_type type, size_t *count)
{
    *count = 0;
    gs_h5_array *array = gs_h5_find(file, name, type);
    if (!array) {
        return NULL;
    }
    void *data = calloc(array->rows * array->columns + 1, H5Tget_size(native(type)));
    check(file, data ? 0 : -1);
    gs_h5_take(file, array, data, array->rows);
    if (file->failed) {
        free(data);
        return NULL;
    }
    *count = array->rows * array->columns;
    return data;
}

/* Takes over `space`. */
static void write_attribute(gs_h5 *file, const char *group, const char *name, hid_t type,
                            hid_t space, const void *data)
{
    if (!file->failed) {
        const hid_t id = check(file, H5Acreate_by_name(file->id, group, name, type, space,
                                                       H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
        check(file, H5Awrite(id, type, data));
        check(file, H5Aclose(id));
    }
    H5Sclose(space);
}

void gs_h5_text_attribute(gs_h5 *file, const char *group, const char *name, const char *text)
{
    /* Of fixed length: ParaView refuses any other string. */
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, strlen(text));
    H5Tset_strpad(type, H5T_STR_NULLPAD);
    write_attribute(file, group, name, type, H5Screate(H5S_SCALAR), text);
    H5Tclose(type);
}

void gs_h5_integer_attribute(gs_h5 *file, const char *group, const char *name,
                             const int64_t *values, size_t count)
{
    const hid_t space = H5Screate_simple(1, (const hsize_t[]){count}, NULL);
    write_attribute(file, group, name, H5T_NATIVE_INT64, space, values);
}

void gs_h5_close(gs_h5 *file)
{
    for (int i = 0; i < file->array_count; i++) {
        check(file, H5Dclose(file->arrays[i].id));
    }
    if (file->id > 0) {
        check(file, H5Fclose(file->id));
    }
    file->array_count = 0;
    file->id = 0;
}

gs_status gs_h5_write_status(const gs_h5 *file, gs_error *error)
{
    if (!file->failed) {
        return GS_OK;
    }
    return gs_fail(error, GS_FAILED, "%s: cannot write: %s", file->path.text,
                   file->cause ? strerror(file->cause) : "HDF5 reported an error");
}

gs_status gs_h5_commit(gs_h5 *file, gs_status status, gs_error *error)
{
    for (int i = 0; i < file->array_count; i++) {
        check(file, file->arrays[i].next_row == file->arrays[i].rows ? 0 : -1);
    }
    gs_h5_close(file);
    if (status == GS_OK) {
        status = gs_h5_write_status(file, error);
    }
    const gs_filename temporary = gs_filename_temporary(file->path.text);
    if (status == GS_OK) {
        return file->unsynced ? gs_publish_file_unsynced(temporary.text, file->path.text, error)
                              : gs_publish_file(temporary.text, file->path.text, error);
    }
    (void)remove(temporary.text);
    return status;
}
