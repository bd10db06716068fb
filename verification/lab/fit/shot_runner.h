/* Runs the shots of a fit, and keeps each run in a file. A fit asks for the same runs in the same
 * order every time, so one that was stopped catches up from those files at once. */
#ifndef GS_FIT_SHOT_RUNNER_H
#define GS_FIT_SHOT_RUNNER_H

#include "shot.h"

#include "toolkit/cli/progress.h"

/* Of the projectile's centre, as in history.csv. */
typedef struct {
    double time, depth, speed;
} gs_flight_sample;

typedef struct {
    gs_flight_sample *samples;
    size_t count;
} gs_flight;

/* One for each impact speed of a test. Start from {0}. */
typedef struct {
    gs_flight items[GS_MAX_IMPACT_SPEEDS];
    gs_error failure; /* why a run ended early, or "" */
} gs_flights;

typedef struct {
    gs_filename folder;
    gs_progress_line progress;
    gs_label task; /* what the runs are for, for the progress line */
    int runs;      /* that were computed, not found in the folder */
    bool any_started;
    gs_status status;
    gs_error error;
} gs_shot_runner;

/* A run that goes unstable is kept as far as it went. False once the runner has an error. */
bool gs_run_shots(gs_shot_runner *runner, const gs_experiment *test, const gs_sand *sand,
                  gs_flights *flights);
void gs_flights_free(gs_flights *flights);

/* The sample that answers to a reading. */
gs_flight_sample gs_flight_at(const gs_experiment *test, const gs_flights *flights, size_t row);

#endif
