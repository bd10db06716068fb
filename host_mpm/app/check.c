/* grainshock-mpm check */
#include "advice.h"
#include "commands.h"
#include "console.h"
#include "measures.h"
#include "toolkit/cli/progress.h"

/* Typical of one core in 2D, by the path, and the factor for 3D; see docs/performance.md. */
static const double SECONDS_PER_POINT_STEP[] = {
    [GS_PATH_BASELINE] = 430e-9, [GS_PATH_AVX2] = 160e-9, [GS_PATH_AVX512] = 110e-9};
static const double COST_OF_3D = 1.7;

/* Sand has no stiffness until it is loaded, so its first steps say little. [m/s] */
static const double LOADED_SAND_WAVE_SPEED = 1500.0;

/* Up to this many points, the bodies are really filled, which finds one that gets none. */
static const long long MAX_TRIAL_POINTS = 2000000;

gs_status gs_open_deck(const gs_options *options, gs_deck *deck, gs_estimate *estimate,
                       gs_error *error)
{
    gs_status status = gs_deck_load(options->paths[0], options->overrides, deck, error);
    if (status == GS_OK) {
        status = gs_estimate_deck(deck, estimate, error);
    }
    return gs_ranks_agree(status, error);
}

static void say_bodies(const gs_deck *deck)
{
    static const char *const kinds[] = {"sand",         "water", "elastic",
                                        "Johnson-Cook", "rigid", "driven"};
    for (int b = 0; b < deck->problem.body_count; b++) {
        const gs_body *body = &deck->problem.bodies[b];
        const gs_box box = gs_shape_bounds(&body->shape);
        const double speed = gs_vec_length(&body->velocity);
        gs_say("  body       %s: %s%s, z from %s to %s%s%s", body->name, kinds[body->kind],
               body->wet ? " with pore water" : "", gs_length_text(box.lower.c[GS_Z]).text,
               gs_length_text(box.upper.c[GS_Z]).text, speed > 0.0 ? ", at " : "",
               speed > 0.0 ? gs_quantity_text(speed, GS_DIM_SPEED).text : "");
    }
}

static void say_size(const gs_deck *deck, const gs_estimate *estimate, bool counted, int threads)
{
    const gs_problem *problem = &deck->problem;
    double step = estimate->first_step;
    if (!isnan(gs_sand_surface(problem))) {
        step = fmin(step,
                    problem->numerics.courant * problem->grid.cell_size / LOADED_SAND_WAVE_SPEED);
    }
    const double steps = ceil(deck->end_time / step);
    const int cores = threads * gs_rank_count();
    const double seconds = steps * (double)estimate->points *
                           SECONDS_PER_POINT_STEP[gs_path_resolve(problem->numerics.control.path)] *
                           (problem->geometry == GS_3D ? COST_OF_3D : 1.0) / cores;
    gs_say("  grid       %s, %lld cells, the finest of %s",
           gs_deck_geometry_name(deck->problem.geometry), estimate->cells,
           gs_length_text(deck->problem.grid.cell_size).text);
    gs_say("  points     %s%lld", counted ? "" : "about ", estimate->points);
    gs_say("  memory     about %s", gs_bytes_text(estimate->bytes).text);
    gs_say("  steps      about %.0f, to %s", steps, gs_time_text(deck->end_time).text);
    gs_say("  run time   about %s on %d core%s", gs_duration_text(seconds).text, cores,
           cores == 1 ? "" : "s");
}

static gs_status describe(const gs_options *options, const gs_deck *deck, gs_estimate estimate,
                          gs_error *error)
{
    gs_buffer warnings = {0};
    gs_error shortage;
    const bool fits =
        gs_ranks_agree(gs_check_memory(deck, &estimate, &shortage), &shortage) == GS_OK;
    const bool counted = fits && estimate.points <= MAX_TRIAL_POINTS;
    if (counted) {
        gs_solver *solver = NULL;
        const gs_status status = gs_create_solver(deck, &solver, error);
        if (status != GS_OK) {
            return status;
        }
        estimate.points = gs_solver_progress(solver).points;
        gs_solver_destroy(solver);
    }

    if (options->print_resolved) {
        gs_buffer text = gs_deck_text(deck, GS_DECK_ALL);
        gs_say("%s", gs_buffer_text(&text));
        gs_buffer_free(&text);
    } else {
        gs_say("%s is a valid deck", options->paths[0]);
        say_bodies(deck);
        say_size(deck, &estimate, counted, options->threads);
        gs_say_notes(&deck->notes);
    }
    if (!fits) {
        gs_buffer_printf(&warnings, "%s\n", shortage.message);
    }
    gs_advise_on_deck(deck, &warnings);
    gs_say_warnings(&warnings);
    gs_buffer_free(&warnings);
    return GS_OK;
}

gs_status gs_command_check(const gs_options *options, gs_error *error)
{
    gs_deck deck;
    gs_estimate estimate = {0};
    gs_status status = gs_open_deck(options, &deck, &estimate, error);
    if (status == GS_OK) {
        status = describe(options, &deck, estimate, error);
    }
    gs_deck_free(&deck);
    return status;
}
