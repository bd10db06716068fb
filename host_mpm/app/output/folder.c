#include "folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In the order in which to remove them: what can be resumed goes first, and what says whose the
 * rest is goes last. */
static const char *const single_files[] = {GS_CHECKPOINT_FILE, GS_SUMMARY_FILE, GS_REPORT_FILE,
                                           GS_INDEX_FILE, GS_RESOLVED_FILE};
enum { RESULT_FILES = GS_LOG_COUNT + (int)GS_COUNT_OF(single_files) };

static gs_filename result_file(const char *folder, int index)
{
    if (index >= 1 && index <= GS_LOG_COUNT) {
        return gs_log_path(folder, (gs_log_kind)(index - 1));
    }
    return gs_filename_join(folder, single_files[index == 0 ? 0 : index - GS_LOG_COUNT]);
}

/* The path of any one result in the folder; empty if there is none. */
static gs_filename find_result(const char *folder)
{
    for (int i = 0; i < RESULT_FILES + GS_NUMBERED_KINDS; i++) {
        const gs_filename path =
            i < RESULT_FILES ? result_file(folder, i)
                             : gs_numbered_path(folder, (gs_numbered_kind)(i - RESULT_FILES), 0);
        if (gs_file_exists(path.text)) {
            return path;
        }
    }
    return (gs_filename){0};
}

/* Starting afresh replaces the results, so they must be ones that this run will make again. */
static gs_status check_fresh_start(const char *path, const gs_deck *deck, gs_error *error)
{
    const gs_filename resolved = gs_filename_join(path, GS_RESOLVED_FILE);
    gs_deck earlier;
    gs_deck copy = *deck;
    gs_status status = gs_deck_load(resolved.text, NULL, &earlier, error);
    if (status != GS_OK || earlier.end_time > deck->end_time) {
        status = gs_fail(error, GS_BAD_INPUT,
                         "%s holds no checkpoint, and results that this run would not replace in "
                         "full. Choose another --out, or start again with --overwrite",
                         path);
    } else {
        status = gs_deck_continue(&copy, &earlier, resolved.text, error);
    }
    gs_deck_free(&earlier);
    return status;
}

gs_status gs_refuse_existing(const char *path, gs_error *error)
{
    return gs_fail(error, GS_BAD_INPUT,
                   "%s exists already. Continue that run with --resume, replace it with "
                   "--overwrite, or choose another folder with --out",
                   path);
}

gs_status gs_folder_claim(gs_folder *folder, const char *path, const gs_deck *deck, gs_start start,
                          gs_error *error)
{
    *folder = (gs_folder){0};
    if (gs_file_exists(path) && !gs_is_directory(path)) {
        return gs_fail(error, GS_BAD_INPUT, "--out: %s is a file; expected a folder", path);
    }
    const gs_status status =
        gs_is_directory(path) ? gs_lock_folder(&folder->lock, path, error) : GS_OK;
    const gs_filename found = find_result(path);
    if (status != GS_OK || found.text[0] == '\0' || start == GS_START_OVERWRITE) {
        return status;
    }
    if (start == GS_START_NEW) {
        return gs_refuse_existing(found.text, error);
    }
    folder->has_checkpoint = gs_file_exists(gs_filename_join(path, GS_CHECKPOINT_FILE).text);
    return folder->has_checkpoint ? GS_OK : check_fresh_start(path, deck, error);
}

static gs_status remove_file(const char *path, gs_error *error)
{
    if (unlink(path) != 0 && errno != ENOENT) {
        return gs_fail(error, GS_FAILED, "cannot remove %s: %s", path, strerror(errno));
    }
    return GS_OK;
}

/* Remove the files numbered `first` and above, and those that a killed run left half written. */
static gs_status remove_numbered(const char *path, gs_numbered_kind kind, size_t first,
                                 gs_error *error)
{
    const gs_filename folder = gs_numbered_folder(path, kind);
    DIR *entries = opendir(folder.text);
    gs_status status = GS_OK;
    for (const struct dirent *entry = NULL;
         entries && status == GS_OK && (entry = readdir(entries));) {
        const size_t number =
            strtoul(entry->d_name + strcspn(entry->d_name, "0123456789"), NULL, 10);
        const gs_filename found = gs_filename_join(folder.text, entry->d_name);
        const gs_filename ours = gs_numbered_path(path, kind, number);
        if ((number >= first && strcmp(found.text, ours.text) == 0) ||
            strcmp(found.text, gs_filename_temporary(ours.text).text) == 0) {
            status = remove_file(found.text, error);
        }
    }
    if (entries) {
        closedir(entries);
    }
    return status;
}

static gs_status clear(const gs_results *results, gs_error *error)
{
    const char *path = results->folder.text;
    const size_t frames = results->logs[GS_CRATER].rows;
    gs_status status = frames > 0 ? GS_OK : remove_file(result_file(path, 0).text, error);
    for (gs_numbered_kind kind = 0; kind < GS_NUMBERED_KINDS && status == GS_OK; kind++) {
        status = remove_numbered(path, kind, frames, error);
    }
    for (int i = 0; i < RESULT_FILES && status == GS_OK; i++) {
        const gs_filename file = result_file(path, i);
        status = remove_file(gs_filename_temporary(file.text).text, error);
        if (status == GS_OK && frames == 0) {
            status = remove_file(file.text, error);
        }
    }
    return status;
}

gs_status gs_folder_prepare(gs_folder *folder, const gs_results *results, gs_error *error)
{
    const char *path = results->folder.text;
    gs_status status = gs_make_directories(path, error);
    if (status == GS_OK) {
        status = gs_lock_folder(&folder->lock, path, error);
    }
    if (status == GS_OK) {
        status = clear(results, error);
    }
    for (gs_numbered_kind kind = 0; kind < GS_NUMBERED_KINDS && status == GS_OK; kind++) {
        if (kind != GS_FRAME_FILE || results->deck->output.frames) {
            status = gs_make_directories(gs_numbered_folder(path, kind).text, error);
        }
    }
    if (status != GS_OK) {
        return status;
    }
    gs_buffer text = gs_deck_text(results->deck, GS_DECK_ALL);
    status = gs_buffer_save(&text, gs_results_path(results, GS_RESOLVED_FILE).text, error);
    gs_buffer_free(&text);
    return status;
}
