#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static gs_filename concatenate(const char *a, size_t a_length, const char *b, const char *c)
{
    gs_filename name = {""};
    const int length = snprintf(name.text, sizeof name.text, "%.*s%s%s", (int)a_length, a, b, c);
    if (length < 0 || (size_t)length >= sizeof name.text) {
        name.text[0] = '\0';
    }
    return name;
}

/* Up to and with the last slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash - path) + 1;
}

gs_filename gs_filename_join(const char *folder, const char *name)
{
    const size_t length = name[0] == '/' ? 0 : strlen(folder);
    return concatenate(folder, length, length == 0 || folder[length - 1] == '/' ? "" : "/", name);
}

gs_filename gs_filename_beside(const char *file, const char *name)
{
    return concatenate(file, name[0] == '/' ? 0 : folder_length(file), "", name);
}

gs_filename gs_filename_stem(const char *path)
{
    gs_filename whole = concatenate("", 0, "", path);
    for (size_t end = strlen(whole.text); end > 0 && whole.text[end - 1] == '/'; end--) {
        whole.text[end - 1] = '\0';
    }
    const char *name = whole.text + folder_length(whole.text);
    const char *dot = strrchr(name, '.');
    return concatenate(name, dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name), "",
                       "");
}

gs_filename gs_filename_temporary(const char *path)
{
    return concatenate("", 0, path, ".partial");
}

bool gs_file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool gs_is_directory(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

gs_status gs_make_directories(const char *path, gs_error *error)
{
    const size_t length = strlen(path);
    if (length == 0) {
        return gs_fail(error, GS_FAILED, "cannot create a folder whose name is empty or too long");
    }
    for (size_t end = 1; end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0') {
            continue;
        }
        const gs_filename folder = concatenate(path, end, "", "");
        const int cause = mkdir(folder.text, 0777) == 0 ? 0 : errno;
        if (cause != 0 && !gs_is_directory(folder.text)) {
            return gs_fail(error, GS_FAILED, "%s: cannot create the folder: %s", path,
                           cause == EEXIST ? "a file is in the way" : strerror(cause));
        }
    }
    return GS_OK;
}

gs_status gs_find_data(const char *installed, const char *in_source, gs_filename *found,
                       gs_error *error)
{
    gs_filename program = {""};
    if (readlink("/proc/self/exe", program.text, sizeof program.text - 1) < 0) {
        program.text[0] = '\0';
    }
    const gs_filename share = gs_filename_beside(program.text, GS_DATA_FROM_BIN);
    const gs_filename places[] = {gs_filename_join(share.text, installed),
                                  gs_filename_join(GS_SOURCE_TREE, in_source)};
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        if (gs_file_exists(places[i].text)) {
            *found = places[i];
            return GS_OK;
        }
    }
    return gs_fail(error, GS_FAILED, "the installation lacks its data: found neither %s nor %s",
                   places[0].text, places[1].text);
}

static gs_status fail_to_write(const char *temporary, const char *path, int cause, gs_error *error)
{
    (void)unlink(temporary);
    return gs_fail(error, GS_FAILED, "%s: cannot write: %s", path, strerror(cause));
}

/* 0, or the cause. File systems that cannot sync are no error. */
static int sync_to_disk(const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    const int cause = fsync(file) == 0 || errno == EINVAL ? 0 : errno;
    (void)close(file);
    return cause;
}

/* A name is an entry of its folder, and outlasts a power cut only once that is synced: fsync(2).
 * A folder that may be written but not read cannot be opened for it. */
static gs_status sync_name(const char *path, gs_error *error)
{
    const int cause = sync_to_disk(gs_filename_beside(path, ".").text);
    return cause == 0 || cause == EACCES
               ? GS_OK
               : gs_fail(error, GS_FAILED, "%s: cannot sync its folder: %s", path, strerror(cause));
}

gs_status gs_publish_file(const char *temporary, const char *path, gs_error *error)
{
    const int cause = sync_to_disk(temporary);
    if (cause != 0) {
        return fail_to_write(temporary, path, cause, error);
    }
    if (rename(temporary, path) != 0) {
        return fail_to_write(temporary, path, errno, error);
    }
    return sync_name(path, error);
}

gs_status gs_publish_file_unsynced(const char *temporary, const char *path, gs_error *error)
{
    /* This starts the writing, so that a later sync finds it done. */
    const int descriptor = open(temporary, O_RDONLY);
    if (descriptor >= 0) {
        (void)posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
        (void)close(descriptor);
    }
    return rename(temporary, path) == 0 ? GS_OK : fail_to_write(temporary, path, errno, error);
}

gs_status gs_sync_file(const char *path, gs_error *error)
{
    const int cause = sync_to_disk(path);
    return cause == 0 ? sync_name(path, error)
                      : gs_fail(error, GS_FAILED, "%s: cannot write: %s", path, strerror(cause));
}

gs_status gs_output_open(gs_output *output, const char *path, gs_error *error)
{
    output->path = gs_filename_join("", path);
    output->temporary = gs_filename_temporary(path);
    output->stream = fopen(output->temporary.text, "wb");
    if (output->stream == NULL) {
        return gs_fail(error, GS_FAILED, "%s: cannot write: %s", path, strerror(errno));
    }
    return GS_OK;
}

gs_status gs_output_commit(gs_output *output, gs_error *error)
{
    int cause = 0;
    if (fflush(output->stream) != 0 || ferror(output->stream)) {
        cause = errno != 0 ? errno : EIO;
    }
    if (fclose(output->stream) != 0 && cause == 0) {
        cause = errno;
    }
    output->stream = NULL;
    if (cause != 0) {
        return fail_to_write(output->temporary.text, output->path.text, cause, error);
    }
    return gs_publish_file(output->temporary.text, output->path.text, error);
}

void gs_output_abandon(gs_output *output)
{
    if (output->stream != NULL) {
        (void)fclose(output->stream);
        (void)unlink(output->temporary.text);
        output->stream = NULL;
    }
}

gs_status gs_write_file(const char *path, const void *bytes, size_t size, gs_error *error)
{
    gs_output output;
    const gs_status status = gs_output_open(&output, path, error);
    if (status != GS_OK) {
        return status;
    }
    (void)fwrite(bytes, 1, size, output.stream);
    return gs_output_commit(&output, error);
}
