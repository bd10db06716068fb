/* What a run has found so far, and the files that it keeps in its folder (docs/output.md). */
#ifndef GS_MPM_RESULTS_H
#define GS_MPM_RESULTS_H

#include "app/deck/deck.h"
#include "log.h"
#include "solver/solver.h"

#define GS_RESOLVED_FILE   "resolved.yaml"
#define GS_SUMMARY_FILE    "summary.json"
#define GS_REPORT_FILE     "report.html"
#define GS_INDEX_FILE      "run.xdmf"
#define GS_CHECKPOINT_FILE "checkpoint.h5"

/* Files that are written at each frame time, each kind in a folder of its own. */
typedef enum { GS_FRAME_FILE, GS_CUT_FILE, GS_NUMBERED_KINDS } gs_numbered_kind;

/* GS_CRATER has a row for each frame, and the others one for each history time. */
typedef enum { GS_HISTORY, GS_BODIES, GS_GAUGES, GS_CRATER, GS_LOG_COUNT } gs_log_kind;

typedef enum { GS_COMPLETED, GS_INTERRUPTED, GS_UNSTABLE } gs_run_end;

typedef struct {
    double cpu, wall; /* [s] */
} gs_clocks;

/* The bodies at the last row of the tables, from which the next takes its mean forces. */
typedef struct {
    double time;
    gs_body_totals bodies[GS_DECK_MAX_BODIES];
} gs_last_row;

/* The logs are filled on the root alone. */
typedef struct {
    const gs_deck *deck;
    gs_filename folder;
    gs_log logs[GS_LOG_COUNT];
    size_t synced_frames; /* those known to be on the disk */
    gs_progress progress;
    gs_totals totals;
    gs_last_row last_row;
    gs_clocks spent; /* by all ranks, before and since any resume */
    int ranks, threads;
    gs_run_end outcome;
    gs_error cause;     /* of an outcome other than GS_COMPLETED */
    gs_buffer warnings; /* a line each */
} gs_results;

/* A run with its own deck, which `results` points to. */
typedef struct {
    gs_deck deck;
    gs_results results;
} gs_finished_run;

void gs_finished_run_free(gs_finished_run *run);

/* The ledger's columns in the history, ending with NULL. */
extern const char *const gs_ledger_columns[];

const char *gs_log_name(gs_log_kind kind);
gs_filename gs_log_path(const char *folder, gs_log_kind kind);
gs_filename gs_numbered_folder(const char *folder, gs_numbered_kind kind);
gs_filename gs_numbered_path(const char *folder, gs_numbered_kind kind, size_t number);

gs_filename gs_results_path(const gs_results *results, const char *name);
void gs_results_free(gs_results *results);

/* Collective: take the solver's totals and gauges, and add a row to their logs. */
gs_status gs_results_record(gs_results *results, gs_solver *solver, gs_error *error);

/* Frames and cuts reach the disk while the run goes on; a checkpoint must wait for them. */
gs_status gs_results_sync_frames(gs_results *results, gs_error *error);

/* The logs as CSV. */
gs_status gs_results_save_tables(const gs_results *results, gs_error *error);
gs_status gs_results_save_summary(const gs_results *results, gs_error *error);

/* The projectile's column "NAME.quantity" of the bodies' log, as gs_log_column gives it. */
const double *gs_projectile_column(const gs_results *results, const char *quantity);
/* Its last value, or NaN. */
double gs_projectile_last(const gs_results *results, const char *quantity);
/* Whether the projectile is a metal that may change its shape for good. */
bool gs_projectile_yields(const gs_results *results);
/* The three columns "NAME.quantity_x" to "_z" at one row; NaN if they are missing. */
gs_vec gs_projectile_vector(const gs_results *results, const char *quantity, size_t row);
/* The largest size of the projectile's contact force, or NaN. [N] */
double gs_peak_force(const gs_results *results);

/* Whether the history ends with the projectile slowed to the deck's stop speed. */
bool gs_results_have_stopped(const gs_results *results);

/* Departures of the ledger's total from its first value, as shares of `scale`: the largest term at
 * any time, which in a shot is the first kinetic energy. */
typedef struct {
    double scale;    /* [J] */
    double error;    /* the largest either way */
    double gain;     /* the largest upward */
    double transfer; /* no departure, but the other loss that is not physical */
} gs_energy_balance;

gs_energy_balance gs_balance_energy(const gs_log *history);
/* The largest change of the mass on and off the grid, as a share of it. */
double gs_mass_error(const gs_log *history);

/* p and q of a stress. */
double gs_stress_pressure(const gs_sym *stress);
double gs_stress_shear(const gs_sym *stress);

#endif
