#include "step_size.h"

/* The first step is this share of the stable one, and steps grow by at most the second figure:
 * sand stiffens by orders of magnitude as the first wave arrives. */
static const double FIRST_STEP_SHARE = 0.1;
static const double STEP_GROWTH = 1.1;
/* The stiffness of contact should be steady. So its time follows the step down only when it is
 * longer by more than the first factor, and then by at most the second a step. */
static const double CONTACT_SLACK = 1.3;
static const double CONTACT_SHRINKAGE = 0.98;
/* A solid changes its number of cycles only to save the first share of the work, since an unsteady
 * step would set it ringing. Beside its points, a cycle costs the second share of a step. */
static const double LEAST_SAVING = 0.05;
static const double CYCLE_OVERHEAD = 0.01;
static const double MOST_CYCLES = 16.0;

static double count_solid_points(const gs_solver *solver)
{
    double count = 0.0;
    for (int t = 0; t < solver->own_tiles; t++) {
        const gs_tile *tile = solver->tiles[t];
        for (int g = 0; g < tile->group_count; g++) {
            count += tile->groups[g].phase == GS_PHASE_SOLID ? tile->groups[g].count : 0;
        }
    }
    gs_ranks_reduce(GS_RANKS_SUM, &count, 1);
    return count;
}

void gs_find_rates(gs_solver *solver)
{
    gs_history *history = &solver->history;
    history->rates = (gs_rates){0};
    for (int t = 0; t < solver->own_tiles; t++) {
        history->rates = gs_larger_rates(history->rates, solver->tiles[t]->rates);
    }
    gs_ranks_reduce(GS_RANKS_MAX, (double *)&history->rates,
                    sizeof history->rates / sizeof(double));
    history->solid_points = solver->subcycles ? count_solid_points(solver) : 0.0;
}

/* The number that costs least per time, where the step may be `ratio` times the solid's own. */
static double cheapest_cycles(const gs_history *history, double ratio)
{
    const double of_cycle = CYCLE_OVERHEAD + history->solid_points / fmax(history->points, 1.0);
    const double choices[] = {history->cycles, floor(ratio), ceil(ratio)};
    double best = 1.0;
    double least = HUGE_VAL;
    for (int k = 0; k < 3; k++) {
        const double cycles = fmin(fmax(choices[k], 1.0), MOST_CYCLES);
        const double cost = (1.0 + (cycles - 1.0) * of_cycle) / fmin(cycles, ratio);
        if (cost < (1.0 - LEAST_SAVING) * least) {
            best = cycles;
            least = cost;
        }
    }
    return best;
}

bool gs_choose_step(gs_solver *solver, double until)
{
    gs_history *history = &solver->history;
    const double remaining = until - history->time;
    const double courant = solver->problem->numerics.courant;
    const gs_rates rates = gs_larger_rates(history->rates, solver->least_rates);
    const double rate = history->steps == 0.0 ? fmax(rates.step, rates.cycle)
                                              : fmax(rates.step, rates.cycle / MOST_CYCLES);
    double stable = rate > 0.0 ? courant / rate : remaining;
    const double ratio = stable * rates.cycle / courant;
    history->cycles = ratio > 0.0 ? cheapest_cycles(history, ratio) : 1.0;
    stable *= ratio > history->cycles ? history->cycles / ratio : 1.0;
    history->stable_step = history->steps == 0.0 ? FIRST_STEP_SHARE * stable
                                                 : fmin(stable, STEP_GROWTH * history->stable_step);
    solver->cycles = (int)history->cycles;
    const double shortest =
        fmax(CONTACT_SLACK * history->stable_step, CONTACT_SHRINKAGE * history->contact_time);
    const double before = history->contact_time;
    history->contact_time = fmax(history->stable_step, fmin(before, shortest));
    solver->relaxation =
        history->contact_time < before ? pow(history->contact_time / before, 2) : 1.0;
    const double steps = ceil(remaining / history->stable_step);
    solver->step_size = steps > 1.0 ? remaining / steps : remaining;
    return steps <= 1.0;
}
