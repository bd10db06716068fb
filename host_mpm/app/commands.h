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
    /* Of converge */
    double finest_cell; /* 0 for the deck's own [m] */
    double cell_ratio;  /* from each grid to the next finer */
    double tolerance;   /* as a share of each result */
} gs_options;

gs_status gs_command_run(const gs_options *options, gs_error *error);
gs_status gs_command_check(const gs_options *options, gs_error *error);
gs_status gs_command_compare(const gs_options *options, gs_error *error);
gs_status gs_command_converge(const gs_options *options, gs_error *error);

/* The run command, which hands over what it found. Free that whatever the status. */
gs_status gs_run_deck(const gs_options *options, gs_finished_run *finished, gs_error *error);

/* Read the deck on every rank, and size it. */
gs_status gs_open_deck(const gs_options *options, gs_deck *deck, gs_estimate *estimate,
                       gs_error *error);

#endif
