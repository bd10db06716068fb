/* A solver run from the text of a deck, for tests. Any failure fails the test. */
#ifndef GS_TESTS_TRIAL_H
#define GS_TESTS_TRIAL_H

#include "app/deck/deck.h"
#include "solver/parallel/ranks.h"
#include "solver/solver.h"
#include "suite.h"

enum { TRIAL_BODIES = 4 };

typedef struct {
    gs_deck deck;
    gs_solver *solver;
    gs_totals first, now;
    gs_body_totals bodies[TRIAL_BODIES];
    double largest_gain, largest_term; /* of the ledger, at the ends of the runs so far [J] */
} trial;

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A coarse saturated shot at 1.3 km/s; bodies 0 and 1 are the target and the projectile. */
extern const char SMALL_SHOT[];

/* `settings` are as for --set, or NULL. */
void trial_start(trial *t, const char *deck, const char *const *settings);
void trial_open(trial *t, const char *path, const char *const *settings);
void trial_run(trial *t, double until);
void trial_end(trial *t);

/* The ledger's departure from its start, over the first kinetic energy. */
double trial_energy_error(const trial *t);

/* Its largest gain, or that in a term which can only be a loss, over the energy that was put in. */
double trial_energy_gain(const trial *t);

/* The scalars of the state, then its rows. */
gs_mail trial_state(const trial *t);
/* Replace the solver by one restored from its own state. */
void trial_restart(trial *t);

#endif
