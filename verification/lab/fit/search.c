#include "search.h"

/* Costs this near count as one minimum. The second is a misfit of 0.1 %, for data without noise. */
static const double same_cost_ratio = 1.03;
static const double negligible_cost = 1e-6;
static const double good_misfit = 0.03;
static const double clear_gain = 0.7; /* ratio of costs */

/* Try one parameter at ratio^lowest to ratio^highest times its value, and keep a clear gain. */
static void scan(gs_objective *objective, size_t member, double ratio, int lowest, int highest,
                 gs_sand_params *params)
{
    const gs_unknowns *unknowns = &objective->problem->unknowns;
    const int k = gs_unknown_index(unknowns, member);
    if (k < 0) {
        return;
    }
    const gs_unknown *unknown = &unknowns->items[k];
    const gs_sand_params from = *params;
    double least = clear_gain * gs_objective_evaluate(objective, &from);
    for (int power = lowest; power <= highest; power++) {
        const double value = gs_unknown_get(unknown, &from) * pow(ratio, power);
        if (power != 0 && value > unknown->lower && value < unknown->upper) {
            gs_sand_params trial = from;
            gs_unknown_set(unknown, value, &trial);
            const double cost = gs_objective_evaluate(objective, &trial);
            if (cost < least) {
                least = cost;
                *params = trial;
            }
        }
    }
}

/* Points spread evenly and repeatably around `centre`, by an additive recurrence. */
static gs_sand_params scattered(const gs_unknowns *unknowns, const gs_sand_params *centre,
                                int index)
{
    static const double primes[GS_MAX_UNKNOWNS] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29, 31, 37,
                                                   41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89};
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
    return result->starts == GS_MAX_STARTS || (result->confirmed && good) || objective->halted;
}

gs_search_result gs_search(gs_objective *objective, const gs_sand_params *estimates,
                           gs_progress_line *progress)
{
    const gs_fit_problem *problem = objective->problem;
    gs_search_result result = {.best = {.params = *estimates, .cost = HUGE_VAL}};
    while (!is_finished(objective, &result)) {
        const int start = result.starts++;
        const char *origin = "the first estimates";
        gs_sand_params from = *estimates;
        if (start == 1) {
            origin = "the starting guess";
            from = problem->material.sand.params;
        } else if (start == 2 &&
                   gs_unknown_index(&problem->unknowns, GS_MEMBER(bulk_number)) >= 0) {
            /* The closed form takes any stiffness of the grains for that of the contacts. */
            origin = "softer first estimates";
            from.bulk_number /= 3.0;
        } else if (start > 1) {
            origin = "a scattered guess";
            from = scattered(&problem->unknowns, start % 2 == 0 ? &result.best.params : estimates,
                             start);
        }
        /* b has no closed form. E_c spans many decades, and has no gradient where nothing crushes.
         */
        scan(objective, GS_MEMBER(grain_exponent), 2.0, -1, 2, &from);
        scan(objective, GS_MEMBER(breakage_energy), 10.0, -4, 3, &from);
        const gs_label label = gs_labelf("from %s", origin);
        const gs_descent descent = {objective, &problem->unknowns, progress, label.text,
                                    result.best.cost};
        const gs_candidate found = gs_descend(&descent, &from);
        result.ends[start] = found.params;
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
