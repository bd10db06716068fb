/* The size of a problem, and where it leaves the range of the model or of its grid. */
#ifndef GS_MPM_ADVICE_H
#define GS_MPM_ADVICE_H

#include "app/deck/deck.h"
#include "app/output/log.h"
#include "solver/solver.h"

/* GS_BAD_INPUT, with the deck's line, if it has more points than it allows. */
gs_status gs_estimate_deck(const gs_deck *deck, gs_estimate *estimate, gs_error *error);

/* GS_BAD_INPUT if a rank's share would not fit in this machine's memory. */
gs_status gs_check_memory(const gs_deck *deck, const gs_estimate *estimate, gs_error *error);

/* gs_solver_create, with the deck's line in a refusal. Collective. */
gs_status gs_create_solver(const gs_deck *deck, gs_solver **solver, gs_error *error);

/* "1.2 GB" */
gs_label gs_bytes_text(double bytes);

/* These append a line for each warning: from the deck alone, and from what a run has met. */
void gs_advise_on_deck(const gs_deck *deck, gs_buffer *warnings);
void gs_advise_on_run(const gs_deck *deck, const gs_log *history, gs_buffer *warnings);

#endif
