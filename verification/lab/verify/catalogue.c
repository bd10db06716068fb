#include "catalogue.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static bool is_case(const char *folder)
{
    return gs_file_exists(gs_filename_join(folder, "case.yaml").text);
}

static bool answers_to(const gs_case *candidate, const char *word)
{
    return strcmp(word, "all") == 0 || gs_same_name(word, candidate->set) ||
           fnmatch(word, candidate->name.text, 0) == 0;
}

static bool holds(const gs_catalogue *catalogue, const gs_case *candidate)
{
    for (size_t k = 0; k < catalogue->count; k++) {
        if (strcmp(gs_document_name(catalogue->cases[k].document),
                   gs_document_name(candidate->document)) == 0) {
            return true;
        }
    }
    return false;
}

static gs_status add_case(gs_catalogue *catalogue, const char *folder, const char *word,
                          size_t *found, gs_error *error)
{
    gs_case *cases = realloc(catalogue->cases, (catalogue->count + 1) * sizeof *cases);
    if (!cases) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    catalogue->cases = cases;
    gs_case *candidate = &cases[catalogue->count];
    const gs_status status = gs_case_load(folder, candidate, error);
    const bool wanted = status == GS_OK && answers_to(candidate, word);
    *found += wanted;
    if (wanted && !holds(catalogue, candidate)) {
        catalogue->count++;
    } else {
        gs_case_free(candidate);
    }
    return status;
}

static gs_status add_folder(gs_catalogue *catalogue, const char *parent, const char *word,
                            size_t *found, gs_error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(parent, &entries, NULL, alphasort);
    if (count < 0) {
        return gs_fail(error, GS_BAD_INPUT, "%s: cannot read this folder", parent);
    }
    gs_status status = GS_OK;
    for (int k = 0; k < count; k++) {
        const gs_filename folder = gs_filename_join(parent, entries[k]->d_name);
        if (status == GS_OK && entries[k]->d_name[0] != '.' && is_case(folder.text)) {
            status = add_case(catalogue, folder.text, word, found, error);
        }
        free(entries[k]);
    }
    free((void *)entries);
    return status;
}

gs_status gs_catalogue_add(gs_catalogue *catalogue, const char *word, gs_error *error)
{
    size_t found = 0;
    if (is_case(word)) {
        return add_case(catalogue, word, "all", &found, error);
    }
    gs_status status = GS_OK;
    if (!strchr(word, '/')) {
        gs_filename shipped;
        status = gs_find_data("cases", "verification/cases", &shipped, error);
        if (status == GS_OK) {
            status = add_folder(catalogue, shipped.text, word, &found, error);
        }
    }
    if (status == GS_OK && found == 0 && gs_is_directory(word)) {
        status = add_folder(catalogue, word, "all", &found, error);
    }
    if (status == GS_OK && found == 0) {
        return gs_fail(error, GS_BAD_INPUT,
                       "'%s' is neither a case, a set nor a folder with a case.yaml; "
                       "--list shows the cases and their sets",
                       word);
    }
    return status;
}

void gs_catalogue_free(gs_catalogue *catalogue)
{
    for (size_t k = 0; k < catalogue->count; k++) {
        gs_case_free(&catalogue->cases[k]);
    }
    free(catalogue->cases);
    *catalogue = (gs_catalogue){0};
}
