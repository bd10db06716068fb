#include "calibration.h"

#include "plausible.h"
#include "smoothing.h"

/* A relative standard uncertainty beyond which a parameter counts as undetermined. */
static const double undetermined_above = 0.25;
/* The starting values of undetermined parameters stay if the cost rises by no more than this. */
static const double tolerable_cost_ratio = 1.05;
static const double negligible_cost = 1e-6;
static const double sharp_misfit = 0.025;
/* Of shots. Above it, the roughness of the solver is the least of the errors. */
static const double rough_misfit = 0.01;

static bool is_at_bound(const gs_unknowns *unknowns, int k, const gs_sand_params *params)
{
    const gs_unknown range = gs_unknown_in_place(unknowns, k, params);
    const double value = gs_unknown_get(&range, params);
    const double margin = 0.01 * fmin(gs_unknown_scale(&range, params), range.upper - range.lower);
    return value - range.lower < margin || range.upper - value < margin;
}

static void judge(gs_calibration *calibration, const gs_sand_params *params,
                  const gs_search_result *search)
{
    gs_objective *objective = &calibration->objective;
    const gs_unknowns *unknowns = &objective->problem->unknowns;
    (void)gs_objective_evaluate(objective, params);
    const bool crushes = gs_tests_crush(objective);
    gs_estimate_uncertainty(objective, unknowns, params, calibration->uncertainties);
    gs_allow_for_rivals(objective, params, search->ends,
                        gs_objective_shoots(objective) ? 0 : search->starts,
                        calibration->uncertainties);
    for (int k = 0; k < unknowns->count; k++) {
        const bool unseen =
            unknowns->items[k].parameter->offset == GS_MEMBER(breakage_energy) && !crushes;
        if (unseen || !(calibration->uncertainties[k].relative <= undetermined_above)) {
            calibration->verdicts[k] = GS_UNDETERMINED;
        } else if (!gs_is_plausible(unknowns->items[k].parameter, params,
                                    &objective->problem->material.sand.params)) {
            calibration->verdicts[k] = GS_IMPLAUSIBLE;
        } else {
            calibration->verdicts[k] =
                is_at_bound(unknowns, k, params) ? GS_AT_BOUND : GS_DETERMINED;
        }
    }
}

/* The floors of the axes allow for small readings that are poor, or that the model misses. Where
 * those turn out as good as the large ones, relative to their size, they get their full weight. */
static void sharpen(gs_objective *objective, gs_progress_line *progress, gs_candidate *best)
{
    const gs_fit_problem *problem = objective->problem;
    for (size_t i = problem->sieve_count; i < problem->fitted_end; i++) {
        objective->predictions[i].sharp = gs_is_curve(&problem->experiments[i]);
    }
    bool any = false;
    const bool valid = isfinite(gs_objective_evaluate(objective, &best->params));
    for (size_t i = problem->sieve_count; i < problem->experiment_count; i++) {
        bool *sharp = &objective->predictions[i].sharp;
        *sharp = *sharp && valid && gs_experiment_misfit(objective, i) < sharp_misfit;
        any = any || *sharp;
    }
    if (any) {
        const gs_descent descent = {objective, &problem->unknowns, progress, "refining", HUGE_VAL};
        *best = gs_descend(&descent, &best->params);
    }
}

static int least_determined(const gs_calibration *calibration, const bool *tried)
{
    int worst = -1;
    for (int k = 0; k < calibration->objective.problem->unknowns.count; k++) {
        if (calibration->verdicts[k] == GS_UNDETERMINED && !tried[k] &&
            (worst < 0 ||
             calibration->uncertainties[k].alone > calibration->uncertainties[worst].alone)) {
            worst = k;
        }
    }
    return worst;
}

/* An undetermined parameter ends wherever the noise left it, which could be absurd in an impact.
 * So put each back to the starting guess, if the rest can then fit as well. */
static void restore_undetermined(gs_calibration *calibration, gs_progress_line *progress,
                                 gs_candidate *best)
{
    const gs_fit_problem *problem = calibration->objective.problem;
    const gs_unknowns *all = &problem->unknowns;
    const double tolerable = tolerable_cost_ratio * best->cost + negligible_cost;
    bool tried[GS_MAX_UNKNOWNS] = {false};
    for (int k = least_determined(calibration, tried); k >= 0;
         k = least_determined(calibration, tried)) {
        tried[k] = true;
        gs_unknowns rest = {0};
        for (int other = 0; other < all->count; other++) {
            if (other != k && calibration->verdicts[other] != GS_KEPT) {
                rest.items[rest.count++] = all->items[other];
            }
        }
        gs_sand_params from = best->params;
        gs_unknown_set(&all->items[k],
                       gs_unknown_get(&all->items[k], &problem->material.sand.params), &from);
        gs_sand sand;
        /* With shots, that would double the runs for a parameter that they do show. */
        if (gs_sand_prepare(&from, &sand, NULL) != GS_OK ||
            (gs_objective_shoots(&calibration->objective) &&
             calibration->uncertainties[k].alone < 1.0)) {
            continue;
        }
        const gs_label label = gs_labelf("with %s as it started", all->items[k].parameter->key);
        const gs_descent descent = {&calibration->objective, &rest, progress, label.text,
                                    tolerable};
        const gs_candidate found = gs_descend(&descent, &from);
        if (found.cost <= tolerable) {
            *best = found;
            calibration->verdicts[k] = GS_KEPT;
        }
    }
}

/* The laboratory tests are searched first and alone. Shots get one descent from what they leave. */
static gs_candidate fit(gs_calibration *calibration, gs_progress_line *line, gs_remarks *remarks)
{
    gs_objective *objective = &calibration->objective;
    const gs_fit_problem *problem = objective->problem;
    gs_search_result search = {.best = {.params = problem->material.sand.params, .converged = true},
                               .confirmed = true};
    gs_candidate best = search.best;
    bool laboratory = false;
    for (size_t i = problem->sieve_count; i < problem->fitted_end; i++) {
        laboratory = laboratory || !problem->experiments[i].shot;
    }
    if (laboratory) {
        objective->scope = GS_SCOPE_LABORATORY;
        search = gs_search(objective, &calibration->estimates.params, line);
        best = search.best;
        sharpen(objective, line, &best);
    }
    objective->scope = GS_SCOPE_FITTED;
    if (gs_objective_shoots(objective)) {
        const gs_descent descent = {objective, &problem->unknowns, line, "shots", HUGE_VAL};
        best = search.best = gs_descend(&descent, &best.params);
        if (!laboratory && gs_objective_misfit(objective, best.cost) < rough_misfit) {
            best = gs_smooth_out(objective, &best);
        }
    }
    objective->runner.task = gs_labelf("uncertainties");
    judge(calibration, &best.params, &search);
    restore_undetermined(calibration, line, &best);
    if (!search.confirmed || !search.best.converged) {
        gs_remark(&remarks->warnings,
                  "%s, so a better fit may exist; fit fewer parameters, or start again from "
                  "this material",
                  search.confirmed ? "the search ran out of iterations"
                                   : "no two starts ended at the best misfit");
    }
    return best;
}

gs_status gs_calibrate(const gs_fit_problem *problem, const char *run_folder, FILE *progress,
                       gs_remarks *remarks, gs_calibration *calibration, gs_error *error)
{
    *calibration =
        (gs_calibration){.estimates = gs_first_estimates(problem), .material = problem->material};
    gs_objective *objective = &calibration->objective;
    if (!gs_objective_init(objective, problem)) {
        return gs_fail(error, GS_FAILED, "out of memory");
    }
    gs_shot_runner *runner = &objective->runner;
    *runner = (gs_shot_runner){.folder = gs_filename_join("", run_folder),
                               .progress = gs_progress_begin(progress),
                               .task = gs_labelf("the starting guess")};
    gs_candidate best = {.params = problem->material.sand.params, .converged = true};
    calibration->starting_misfit =
        gs_objective_misfit(objective, gs_objective_evaluate(objective, &best.params));
    if (problem->unknowns.count > 0) {
        best = fit(calibration, &runner->progress, remarks);
    }
    objective->scope = GS_SCOPE_ALL;
    runner->task = gs_labelf("the result");
    const double cost = gs_objective_evaluate(objective, &best.params);
    gs_progress_clear(&runner->progress);
    calibration->misfit = gs_objective_misfit(objective, cost);
    if (runner->status != GS_OK) {
        return gs_fail(error, runner->status, "%s", runner->error.message);
    }
    if (objective->halted || !isfinite(cost)) {
        return gs_fail(error, GS_FAILED, "%s",
                       objective->halted
                           ? "out of memory"
                           : "the misfit is not finite for any parameters that were tried");
    }
    const gs_status status = gs_sand_prepare(&best.params, &calibration->material.sand, error);
    gs_calibration_cautions(calibration, &remarks->warnings);
    return status;
}

void gs_calibration_free(gs_calibration *calibration)
{
    gs_objective_free(&calibration->objective);
}
