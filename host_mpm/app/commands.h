/* The commands of grainshock-mpm. Each is collective, and gives the same status on every rank. */
#ifndef GS_MPM_COMMANDS_H
#define GS_MPM_COMMANDS_H

#include "app/output/folder.h"

typedef struct {
    const char *const *paths; /* the deck, or the folders to compare; ends with NULL */
    size_t path_count;
    const char *const *overrides; /* ends with NULL */
    size_t override_count;
    const char *out; /* NULL for the default */
    int threads;
    gs_start start;
    bool print_resolved;
} gs_options;

gs_status gs_command_run(const gs_options *options, gs_error *error);
gs_status gs_command_check(const gs_options *options, gs_error *error);
gs_status gs_command_compare(const gs_options *options, gs_error *error);

/* Read the deck on every rank, and size it. */
gs_status gs_open_deck(const gs_options *options, gs_deck *deck, gs_estimate *estimate,
                       gs_error *error);

#endif
