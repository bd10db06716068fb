/* Benchmarks of the plugin's entry points. */
#include "card/card.h"
#include "hosts/entry_points.h"
#include "material.h"
#include "solver/clock.h"

static double time_vumat_path(const gs_card *card)
{
    struct {
        double stretch[GS_SYM_COUNT][BLOCK], stress[GS_SYM_COUNT][BLOCK];
        double state[GS_STATE_COUNT][BLOCK], internal[BLOCK], inelastic[BLOCK];
    } at[2] = {0};
    double strain[GS_SYM_COUNT][BLOCK] = {{0.0}};
    static const double zeros[9 * BLOCK];
    const char name[81] = "SAND";
    const int sizes[] = {BLOCK, 3, 0};
    const int info[6] = {0};
    double times[2 * BLOCK + 1] = {1e-8};
    double seconds = 0.0;
    for (int step = 0; step <= VUMAT_STEPS; step++) {
        const int new = step % 2;
        const int old = 1 - new;
        for (int point = 0; point < BLOCK; point++) {
            at[new].stretch[0][point] = stretch_of(point, step);
            at[new].stretch[1][point] = at[new].stretch[2][point] = 1.0;
            strain[0][point] = log(stretch_of(point, 1));
        }
        const double start = gs_seconds();
        if (step > 0) {
            vumat_(&sizes[0], &sizes[1], &sizes[1], &card->state_count, &sizes[2],
                   &card->constant_count, info, times, times, times, name, zeros, zeros,
                   card->constants, zeros, *strain, zeros, zeros, *at[old].stretch, zeros, zeros,
                   *at[old].stress, *at[old].state, at[old].internal, at[old].inelastic, zeros,
                   *at[new].stretch, zeros, zeros, *at[new].stress, *at[new].state,
                   at[new].internal, at[new].inelastic);
        }
        seconds += gs_seconds() - start;
    }
    return 1e9 * seconds / (VUMAT_STEPS * BLOCK);
}

/* Microseconds a call, over a hundred oedometer increments of 1e-4 that follow the first `skip`. */
static double time_umat_path(const gs_card *card, int skip)
{
    enum { TIMED = 100 };
    double stress[6] = {0.0};
    double state[GS_STATE_COUNT] = {0.0};
    double tangent[36];
    double energy[3] = {0.0};
    const double zeros[6] = {0.0};
    const double strain[6] = {-1e-4};
    const double identity[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    double old[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    double new[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    const double one[2] = {1.0, 1.0};
    const char name[81] = "SAND";
    const int sizes[] = {3, 6, 1};
    double start = 0.0;
    for (int step = 0; step < skip + TIMED; step++) {
        double cut = 1e30;
        start = step == skip ? gs_seconds() : start;
        old[0] = new[0];
        new[0] *= exp(strain[0]);
        umat_(stress, state, tangent, &energy[0], &energy[1], zeros, &energy[2], zeros, zeros,
              zeros, zeros, strain, one, one, zeros, zeros, zeros, zeros, name, &sizes[0],
              &sizes[0], &sizes[1], &card->state_count, card->constants, &card->constant_count,
              zeros, identity, &cut, one, old, new, &sizes[2], &sizes[2], &sizes[2], &sizes[2],
              &sizes[2], &sizes[2]);
    }
    return 1e6 * (gs_seconds() - start) / TIMED;
}

gs_status gs_bench_material(gs_bench_length length, gs_error *error)
{
    gs_sand_params params;
    gs_sand sand;
    gs_sand_state fresh;
    gs_card card;
    gs_card with_rates;
    if (gs_bench_shot_updates(length, error) != GS_OK ||
        gs_sand_preset("ottawa", &params) != GS_OK ||
        gs_sand_prepare(&params, &sand, error) != GS_OK ||
        gs_sand_initial_state(&sand, 0.37, 0.14, &fresh, error) != GS_OK ||
        gs_card_make(GS_HOST_ABAQUS, &params, 0.37, 0.14, NULL, &card, error) != GS_OK ||
        gs_sand_preset("ottawa_dynamic", &params) != GS_OK ||
        gs_card_make(GS_HOST_ABAQUS, &params, 0.37, 0.14, NULL, &with_rates, error) != GS_OK) {
        return GS_FAILED;
    }
    double best[5] = {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (int round = 0; round < (length == GS_BENCH_BRIEF ? 1 : 50 * ROUNDS); round++) {
        best[0] = fmin(best[0], gs_bench_batch_path(&sand, &fresh));
        best[1] = fmin(best[1], time_vumat_path(&card));
        best[2] = fmin(best[2], time_umat_path(&card, 100));
        best[3] = fmin(best[3], time_umat_path(&card, 0));
        best[4] = fmin(best[4], time_vumat_path(&with_rates));
    }
    gs_bench_print("an oedometer in batches of 128", best[0], "ns", "");
    gs_bench_print("the same through vumat_", best[1], "ns", "");
    gs_bench_print("  against the batch", best[1] / best[0], "times", "at most 1.5");
    gs_bench_print("  with the rate terms", best[4], "ns", "");
    gs_bench_print("umat_ with tangent, steps of 1e-4, 6 to 20 MPa", best[2], "us", "at most 3");
    gs_bench_print("  from zero stress to 6 MPa, in more substeps", best[3], "us", "");
    return GS_OK;
}
