#include "search.h"

enum { MAX_STARTS = 6 };

/* Costs this near count as one minimum. The second is a misfit of 0.1 %, for data without noise. */
static const double same_cost_ratio = 1.03;
static const double negligible_cost = 1e-6;
static const double good_misfit = 0.03;

/* E_c spans many decades between sands, and has no gradient where nothing crushes. */
static gs_sand_params best_decade(gs_objective *objective, const gs_sand_params *from)
{
    const gs_unknowns *unknowns = &objective->problem->unknowns;
    const int k = gs_unknown_index(unknowns, GS_MEMBER(breakage_energy));
    gs_sand_params best = *from;
    double least = k >= 0 ? gs_objective_evaluate(objective, from) : 0.0;
    for (int decade = -4; k >= 0 && decade <= 3; decade++) {
        gs_sand_params trial = *from;
        trial.breakage_energy *= pow(10.0, decade);
        if (decade != 0 && trial.breakage_energy > unknowns->items[k].lower &&
            trial.breakage_energy < unknowns->items[k].upper) {
            const double cost = gs_objective_evaluate(objective, &trial);
            if (same_cost_ratio * cost < least) {
                least = cost;
                best = trial;
            }
        }
    }
    return best;
}

/* Points spread evenly and repeatably around `centre`, by an additive recurrence. */
static gs_sand_params scattered(const gs_unknowns *unknowns, const gs_sand_params *centre,
                                int index)
{
    static const double primes[GS_MAX_UNKNOWNS] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29,
                                                   31, 37, 41, 43, 47, 53, 59, 61, 67};
    double codes[GS_MAX_UNKNOWNS];
    gs_unknowns_encode(unknowns, centre, codes);
    for (int k = 0; k < unknowns->count; k++) {
        /* A specimen carries nothing once it is looser than porosity_upper, so that moves little.
         */
        const double reach =
            unknowns->items[k].parameter->offset == GS_MEMBER(porosity_upper) ? 0.1 : 1.0;
        codes[k] += reach * (2.0 * fmod(index * sqrt(primes[k]), 1.0) - 1.0);
    }
    gs_sand_params params = *centre;
    gs_unknowns_decode(unknowns, codes, &params);
    return params;
}

/* Two starts may well share a false minimum, so a poor fit gets all of them. */
static bool is_finished(const gs_objective *objective, const gs_search_result *result)
{
    const bool good = gs_objective_misfit(objective, result->best.cost) < good_misfit;
    return result->starts == MAX_STARTS || (result->confirmed && good) || objective->out_of_memory;
}

gs_search_result gs_search(gs_objective *objective, const gs_sand_params *estimates,
                           gs_progress_line *progress)
{
    const gs_fit_problem *problem = objective->problem;
    gs_search_result result = {.best = {*estimates, HUGE_VAL, false}};
    while (!is_finished(objective, &result)) {
        const int start = result.starts++;
        const char *origin = "the first estimates";
        gs_sand_params from = *estimates;
        if (start == 1) {
            origin = "the starting guess";
            from = problem->material.sand.params;
        } else if (start > 1) {
            origin = "a scattered guess";
            from = scattered(&problem->unknowns, start % 2 == 0 ? &result.best.params : estimates,
                             start);
        }
        from = best_decade(objective, &from);
        const gs_label label = gs_labelf("from %s", origin);
        const gs_descent descent = {objective, &problem->unknowns, progress, label.text};
        const gs_candidate found = gs_descend(&descent, &from);
        gs_progress_clear(progress);
        if (progress->stream) {
            (void)fprintf(progress->stream, "%s: misfit %.3g %%\n", label.text,
                          100.0 * gs_objective_misfit(objective, found.cost));
        }
        const double higher = fmax(found.cost, result.best.cost);
        const bool same =
            higher <= same_cost_ratio * fmin(found.cost, result.best.cost) + negligible_cost;
        result.confirmed = same || (result.confirmed && found.cost > result.best.cost);
        if (found.cost < result.best.cost) {
            result.best = found;
        }
    }
    return result;
}
