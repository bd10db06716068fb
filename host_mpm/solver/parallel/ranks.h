/* The processes of a run. ranks.c is the one module that knows about MPI; without it, or when no
 * launcher started the program, there is one rank and these calls do nothing. */
#ifndef GS_MPM_RANKS_H
#define GS_MPM_RANKS_H

#include <grainshock/base.h>

void gs_ranks_start(int *argc, char ***argv);
void gs_ranks_stop(void);
/* False if the MPI library forbids threads, even those that never call it. */
bool gs_ranks_allow_threads(void);

/* Rank 0, the root, does all the printing and writing. */
int gs_rank(void);
int gs_rank_count(void);

/* The calls below are collective: every rank makes them, in the same order. */

/* Copy the root's bytes to all. */
void gs_ranks_broadcast(void *data, size_t bytes);

/* The worst status of any rank; `error` becomes that of the first rank that had it. */
gs_status gs_ranks_agree(gs_status status, gs_error *error);

/* Whether it holds on every rank. */
bool gs_all_ranks(bool ok);

typedef enum { GS_RANKS_SUM, GS_RANKS_MIN, GS_RANKS_MAX } gs_reduction;
void gs_ranks_reduce(gs_reduction reduction, double *values, size_t count);

/* A growing message. Start it zeroed. */
typedef struct {
    char *data;
    size_t size, capacity;
    bool broken; /* memory ran out */
} gs_mail;

/* Room for `bytes` more, a multiple of 8, or NULL. Not collective, like the next. */
void *gs_mail_extend(gs_mail *mail, size_t bytes);
void gs_mail_free(gs_mail *mail);

/* Send outbox[r] to rank r and empty it. The inbox gets all that arrives, in the order of the
 * ranks. False on every rank if memory ran out on any. */
bool gs_ranks_exchange(gs_mail *outbox, gs_mail *inbox);

#endif
