/* grainshock-mpm run */
#include "advice.h"
#include "app/output/checkpoint.h"
#include "app/output/frame.h"
#include "app/output/snapshot.h"
#include "app/report/report.h"
#include "commands.h"
#include "console.h"
#include "measures.h"
#include "toolkit/cli/progress.h"

#include <signal.h>
#include <stdlib.h>

/* The tables are rewritten no more often than this, nor for more than this share of the time. */
static const double TABLE_INTERVAL = 2.0; /* [s] */
static const double TABLE_SHARE = 0.005;

/* Times this close, relative to their size, are one. */
static const double SAME_TIME = 1e-10;

static volatile sig_atomic_t caught_signal; // NOLINT(*-non-const-global-variables)

typedef struct {
    gs_deck deck;
    gs_results results;
    gs_folder folder;
    gs_solver *solver;
    gs_progress_line line;
    gs_clocks clocks;          /* this process's, when they were last added to results.spent */
    double checkpoint_at;      /* wall time of the last one, or of the start */
    double tables_due;         /* wall time */
    long long checkpoint_step; /* of the one on disk, or -1 */
    bool stopped;              /* the projectile has slowed to time.stop_speed */
} run;

static void on_signal(int number)
{
    caught_signal = number;
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* mpirun passes this one on, and does not follow it with SIGKILL. */
    sigaction(SIGUSR1, &action, NULL);
}

/* Collective. */
static void update_clocks(run *r)
{
    const gs_clocks now = {.cpu = gs_cpu_seconds(), .wall = gs_wall_seconds()};
    double cpu = now.cpu - r->clocks.cpu;
    gs_ranks_reduce(GS_RANKS_SUM, &cpu, 1);
    r->results.spent.cpu += cpu;
    r->results.spent.wall += now.wall - r->clocks.wall;
    r->clocks = now;
}

/* The first multiple of `interval` after `time`, or the end. It depends on nothing else, so a
 * resumed run takes the same steps; and it is rounded, so 5 times 1 us is written as 5e-06. */
static double next_event(const run *r, double time, double interval)
{
    const double end = r->deck.end_time;
    const double next = interval * (floor(time / interval * (1.0 + SAME_TIME)) + 1.0);
    return next < end * (1.0 - SAME_TIME) ? strtod(gs_labelf("%.13g", next).text, NULL) : end;
}

static bool reached(double time, double event)
{
    return time >= event * (1.0 - SAME_TIME);
}

static gs_status save_checkpoint(run *r, gs_error *error)
{
    const long long step = gs_solver_progress(r->solver).steps;
    if (step == r->checkpoint_step) {
        return GS_OK;
    }
    update_clocks(r);
    const gs_status status = gs_checkpoint_save(&r->results, r->solver, error);
    r->checkpoint_at = gs_wall_seconds();
    r->checkpoint_step = step;
    return status;
}

static gs_status save_tables(const gs_results *results, gs_error *error)
{
    const gs_status status = gs_results_save_tables(results, error);
    return status == GS_OK ? gs_frame_save_index(results, error) : status;
}

static gs_status refresh_tables(run *r, gs_error *error)
{
    const double start = gs_wall_seconds();
    if (!gs_is_root() || start < r->tables_due) {
        return GS_OK;
    }
    const gs_status status = save_tables(&r->results, error);
    r->tables_due = start + fmax(TABLE_INTERVAL, (gs_wall_seconds() - start) / TABLE_SHARE);
    return status;
}

/* Collective. */
static void note_stop(run *r)
{
    r->stopped = gs_is_root() && gs_results_have_stopped(&r->results);
    gs_ranks_broadcast(&r->stopped, sizeof r->stopped);
}

static gs_status record(run *r, bool with_frame, gs_error *error)
{
    gs_status status = gs_results_record(&r->results, r->solver, error);
    note_stop(r);
    if (status == GS_OK && (with_frame || r->stopped)) {
        status = gs_snapshot_take(&r->results, r->solver, error);
    }
    return status == GS_OK ? gs_ranks_agree(refresh_tables(r, error), error) : status;
}

/* mpirun gives its ranks a terminal even when its own output goes to a batch job's log. */
static gs_progress_line begin_progress(void)
{
    gs_progress_line line = gs_progress_begin(stdout);
    if (gs_rank_count() > 1) {
        line = gs_progress_begin(NULL);
        line.stream = stdout;
    }
    return line;
}

static void show_progress(run *r, double time)
{
    if (!gs_is_root() || !gs_progress_due(&r->line)) {
        return;
    }
    const gs_log *history = &r->results.logs[GS_HISTORY];
    const double depth = gs_log_last(history, "depth");
    const gs_label motion =
        gs_labelf("  depth %.2f mm  speed %.0f m/s", 1e3 * depth, gs_log_last(history, "speed"));
    gs_progress_show(&r->line, time / r->deck.end_time, "time %s of %s%s", gs_time_text(time).text,
                     gs_time_text(r->deck.end_time).text, isnan(depth) ? "" : motion.text);
}

/* Act, together, on what any rank's signals and clock ask for. */
static gs_status heed_requests(run *r, bool checkpoint_due, gs_error *error)
{
    const bool overdue = gs_wall_seconds() - r->checkpoint_at > r->deck.output.checkpoint_wall_time;
    double requests[2] = {caught_signal, overdue};
    gs_ranks_reduce(GS_RANKS_MAX, requests, 2);
    if (requests[0] != 0.0) {
        r->results.outcome = GS_INTERRUPTED;
        gs_fail(&r->results.cause, GS_FAILED,
                "stopped by a signal at %s, with a checkpoint; continue with --resume",
                gs_time_text(gs_solver_progress(r->solver).time).text);
    }
    return checkpoint_due || requests[1] != 0.0 ? save_checkpoint(r, error) : GS_OK;
}

/* Step to the next row of the history, unless a signal or an instability comes first. */
static gs_status advance(run *r, gs_error *error)
{
    const gs_schedule *output = &r->deck.output;
    double time = gs_solver_progress(r->solver).time;
    const double frame_time = next_event(r, time, output->frame_every);
    const double until = fmin(next_event(r, time, output->history_every), frame_time);
    gs_status status = GS_OK;
    while (time < until && status == GS_OK && r->results.outcome == GS_COMPLETED) {
        if (gs_solver_step(r->solver, until, &r->results.cause) != GS_OK) {
            r->results.outcome = GS_UNSTABLE;
            break;
        }
        const double before = time;
        time = gs_solver_progress(r->solver).time;
        if (time >= until) {
            status = record(r, reached(time, frame_time), error);
        }
        show_progress(r, time);
        /* A checkpoint follows whichever step passes its time, and so changes no result. */
        const double every = output->checkpoint_every;
        if (status == GS_OK && time < r->deck.end_time && !r->stopped) {
            status =
                heed_requests(r, every > 0.0 && reached(time, next_event(r, before, every)), error);
        }
    }
    return status;
}

static void say_start(const run *r, bool resumed)
{
    const gs_results *results = &r->results;
    const gs_progress progress = gs_solver_progress(r->solver);
    gs_say("%s: %lld points, %s, on %d rank%s of %d thread%s", r->deck.title, progress.points,
           gs_deck_geometry_name(r->deck.problem.geometry), results->ranks,
           results->ranks == 1 ? "" : "s", results->threads, results->threads == 1 ? "" : "s");
    if (resumed) {
        gs_say("resuming from the checkpoint at %s", gs_time_text(progress.time).text);
    } else {
        gs_say_notes(&r->deck.notes);
    }
    gs_say_warnings(&results->warnings);
}

/* Everything that can be refused is, before anything is written. */
static gs_status start(run *r, const gs_options *options, gs_error *error)
{
    gs_results *results = &r->results;
    gs_estimate estimate = {0};
    gs_status status = gs_open_deck(options, &r->deck, &estimate, error);
    if (status != GS_OK) {
        return status;
    }
    status = gs_check_memory(&r->deck, &estimate, error);
    if (status == GS_OK && gs_is_root()) {
        status = gs_folder_claim(&r->folder, results->folder.text, &r->deck, options->start, error);
    }
    status = gs_ranks_agree(status, error);
    if (status != GS_OK) {
        return status;
    }

    bool resumed = r->folder.has_checkpoint;
    gs_ranks_broadcast(&resumed, sizeof resumed);
    status = resumed ? gs_checkpoint_load(results, &r->deck, &r->solver, error)
                     : gs_create_solver(&r->deck, &r->solver, error);
    if (status != GS_OK) {
        return status;
    }
    catch_signals();
    status =
        gs_ranks_agree(gs_is_root() ? gs_folder_prepare(&r->folder, results, error) : GS_OK, error);
    if (status != GS_OK) {
        return status;
    }

    gs_advise_on_deck(&r->deck, &results->warnings);
    if (r->folder.lock.state == GS_LOCK_UNSUPPORTED) {
        gs_buffer_printf(&results->warnings,
                         "the file system of %s has no locks, so nothing keeps a second run out\n",
                         results->folder.text);
    }
    if (!resumed && options->start == GS_START_RESUME) {
        gs_say("no checkpoint in %s; starting from time zero", results->folder.text);
    }
    say_start(r, resumed);
    r->checkpoint_at = gs_wall_seconds();
    r->checkpoint_step = resumed ? gs_solver_progress(r->solver).steps : -1;
    note_stop(r);
    return resumed ? GS_OK : record(r, true, error);
}

static void say_end(const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    gs_say("reached %s in %lld steps and %s", gs_time_text(results->progress.time).text,
           results->progress.steps, gs_duration_text(results->spent.wall).text);
    if (gs_results_have_stopped(results)) {
        gs_say("  the projectile has slowed to time.stop_speed");
    }
    if (!isnan(gs_log_last(history, "depth"))) {
        gs_say("  depth          %s, at %s", gs_length_text(gs_log_last(history, "depth")).text,
               gs_quantity_text(gs_log_last(history, "speed"), GS_DIM_SPEED).text);
    }
    const gs_energy_balance balance = gs_balance_energy(history);
    gs_say("  energy error   %.2f%%, beside %.2f%% lost in transfers", 100.0 * balance.error,
           100.0 * balance.transfer);
    if (results->deck->output.report) {
        gs_say("  report         %s", gs_results_path(results, GS_REPORT_FILE).text);
    }
    /* ParaView's Xdmf3 reader aborts on a bare file name; this one always has a folder. */
    if (results->deck->output.frames) {
        gs_say("  frames         paraview %s", gs_results_path(results, GS_INDEX_FILE).text);
    }
}

static gs_status save_report(run *r, gs_error *error)
{
    gs_buffer warnings = {0};
    gs_advise_on_run(&r->deck, &r->results.logs[GS_HISTORY], &warnings);
    gs_say_warnings(&warnings);
    gs_buffer_add(&r->results.warnings, gs_buffer_text(&warnings));
    gs_buffer_free(&warnings);
    const gs_status status = save_tables(&r->results, error);
    return status == GS_OK && r->deck.output.report ? gs_save_run_report(&r->results, error)
                                                    : status;
}

/* An unstable state is written as a frame, to be looked at, and never replaces the checkpoint. */
static gs_status finish(run *r, gs_error *error)
{
    gs_results *results = &r->results;
    gs_status status = results->outcome == GS_UNSTABLE ? gs_snapshot_take(results, r->solver, error)
                                                       : save_checkpoint(r, error);
    if (status != GS_OK) {
        return status;
    }
    results->progress = gs_solver_progress(r->solver);
    gs_solver_totals(r->solver, &results->totals, NULL);
    /* The report reuses its memory. */
    gs_solver_destroy(r->solver);
    r->solver = NULL;

    update_clocks(r);
    status = gs_ranks_agree(gs_is_root() ? save_report(r, error) : GS_OK, error);
    update_clocks(r);
    if (status == GS_OK && gs_is_root()) {
        status = gs_results_save_summary(results, error);
    }
    if (status == GS_OK && gs_is_root()) {
        say_end(results);
    }
    return gs_ranks_agree(status, error);
}

gs_status gs_run_deck(const gs_options *options, gs_finished_run *finished, gs_error *error)
{
    run r = {.clocks = {gs_cpu_seconds(), gs_wall_seconds()}, .line = begin_progress()};
    gs_results *results = &r.results;
    *results = (gs_results){.deck = &r.deck, .ranks = gs_rank_count(), .threads = options->threads};
    results->folder = options->out
                          ? gs_filename_join("", options->out)
                          : gs_filename_join("results", gs_filename_stem(options->paths[0]).text);

    gs_status status = start(&r, options, error);
    while (status == GS_OK && results->outcome == GS_COMPLETED && !r.stopped &&
           !reached(gs_solver_progress(r.solver).time, r.deck.end_time)) {
        status = advance(&r, error);
    }
    gs_progress_clear(&r.line);
    if (status == GS_OK) {
        status = finish(&r, error);
    }
    if (results->outcome == GS_UNSTABLE && status != GS_OK) {
        const gs_error second = *error;
        gs_fail(error, status, "%s. Then: %s", results->cause.message, second.message);
    } else if (results->outcome != GS_COMPLETED && status == GS_OK) {
        *error = results->cause;
        status = GS_FAILED;
    }

    if (r.solver) {
        gs_solver_destroy(r.solver);
    }
    gs_lock_release(&r.folder.lock);
    *finished = (gs_finished_run){r.deck, r.results};
    finished->results.deck = &finished->deck;
    return status;
}

gs_status gs_command_run(const gs_options *options, gs_error *error)
{
    gs_finished_run finished;
    const gs_status status = gs_run_deck(options, &finished, error);
    gs_finished_run_free(&finished);
    return status;
}
