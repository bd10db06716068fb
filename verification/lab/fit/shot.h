/* Shots as a test: a deck, and depths or speeds that were measured at one or more impact speeds. */
#ifndef GS_FIT_SHOT_H
#define GS_FIT_SHOT_H

#include "experiment.h"

#include "app/deck/deck.h"

enum { GS_MAX_IMPACT_SPEEDS = 50 };

typedef struct gs_shot {
    gs_deck deck;
    int target;                                 /* the body that is made of the fitted sand */
    double impact_speeds[GS_MAX_IMPACT_SPEEDS]; /* each needs a run of its own */
    size_t speed_count;
} gs_shot;

/* Errors go to the document. Free the experiment's shot either way. */
void gs_read_shot(const gs_test_reader *in, const gs_experiment_defaults *defaults);
void gs_shot_free(gs_shot *shot);

#endif
