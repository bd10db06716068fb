/* The law is isotropic, so the elastic strain shares the axes of the stress. Newton's method finds
 * its three principal values together with the density that gives the porosity. */
#include "material/error.h"
#include "material/maths/lapack.h"
#include "material/maths/point_tensor.h"

#include <grainshock/initial_stress.h>
#include <grainshock/kinematics.h>

/* In p_r. The first lies within the margin of separation of any sand. The second may, if the sand
 * is dense, or may be round-off; so where no state has it, the sand starts stress-free. */
#define NO_STRESS         1e-12
#define NEGLIGIBLE_STRESS 1e-5
/* Lets through a stress on the yield surface that was printed to four digits. */
#define YIELD_ALLOWANCE 1e-3

enum { UNKNOWNS = 4, MOST_ITERATIONS = 60 };

typedef struct {
    gs_sand sand; /* isothermal, which holds T0 whatever the energy */
    gs_sand_state rest;
    double stress[3], pressure, porosity;
} target;

/* Three principal values of Be - 1, then the density as a share of that at rest. */
typedef struct {
    double c[UNKNOWNS];
} vector;

static gs_sand_state state_at(const target *goal, const vector *x)
{
    gs_sand_state state = goal->rest;
    memcpy(state.elastic.c, x->c, 3 * sizeof(double));
    state.density *= x->c[3];
    return state;
}

/* Returns the norm of the misfit; infinite where the sand carries nothing. */
static double evaluate(const target *goal, const vector *x, vector *misfit,
                       gs_sand_response *response)
{
    const gs_sand_state state = state_at(goal, x);
    *misfit = (vector){{0.0}};
    if (gs_sand_respond(&goal->sand, &state, response) != GS_OK || !(response->wave_speed > 0.0)) {
        return HUGE_VAL;
    }
    misfit->c[3] = response->porosity - goal->porosity;
    double squared = misfit->c[3] * misfit->c[3];
    for (int k = 0; k < 3; k++) {
        misfit->c[k] = (response->stress.c[k] - goal->stress[k]) / goal->pressure;
        squared += misfit->c[k] * misfit->c[k];
    }
    return isnan(squared) ? HUGE_VAL : sqrt(squared);
}

/* The isotropic strain of the right pressure, from p growing as its square. */
static vector first_guess(const target *goal)
{
    double strain = -1.0 / goal->sand.params.bulk_number;
    for (int pass = 0; pass < 3; pass++) {
        vector misfit;
        gs_sand_response response;
        if (isinf(evaluate(goal, &(vector){{strain, strain, strain, 1.0}}, &misfit, &response))) {
            break;
        }
        strain = fmax(strain * sqrt(-goal->pressure / response.stress.c[GS_XX]), -0.2);
    }
    return (vector){{strain, strain, strain, 1.0}};
}

/* Turns the misfit at x into Newton's step, which is to be subtracted. */
static bool solve_for_step(const target *goal, const vector *x, vector *misfit)
{
    double jacobian[UNKNOWNS][UNKNOWNS];
    for (int j = 0; j < UNKNOWNS; j++) {
        const double change = j < 3 ? 1e-7 * (x->c[0] + x->c[1] + x->c[2]) : 1e-7;
        vector moved = *x;
        moved.c[j] += change;
        vector there;
        gs_sand_response response;
        if (isinf(evaluate(goal, &moved, &there, &response))) {
            return false;
        }
        for (int i = 0; i < UNKNOWNS; i++) {
            jacobian[j][i] = (there.c[i] - misfit->c[i]) / change;
        }
    }
    const gs_lapack_int order = {UNKNOWNS, 0};
    const gs_lapack_int one = {1, 0};
    gs_lapack_int pivots[UNKNOWNS];
    gs_lapack_int info = {0, 0};
    dgesv_(&order, &one, &jacobian[0][0], &order, pivots, misfit->c, &order, &info);
    return info.value == 0;
}

static bool find_root(const target *goal, vector *x, gs_sand_response *response)
{
    *x = first_guess(goal);
    vector misfit;
    double size = evaluate(goal, x, &misfit, response);
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > 1e-11; iteration++) {
        vector step = misfit;
        if (isinf(size) || !solve_for_step(goal, x, &step)) {
            return false;
        }
        const vector from = *x;
        const double before = size;
        for (int halvings = 0; halvings < 20 && size >= before; halvings++) {
            for (int k = 0; k < UNKNOWNS; k++) {
                x->c[k] = from.c[k] - ldexp(step.c[k], -halvings);
            }
            size = evaluate(goal, x, &misfit, response);
        }
        if (size >= before) {
            break;
        }
    }
    return size < 1e-7;
}

static gs_status refuse_stress(const target *goal, double breakage, gs_error *error)
{
    const gs_syms principal = {{goal->stress[0], goal->stress[1], goal->stress[2]}};
    const gs_syms deviator = gs_syms_deviator(&principal);
    return gs_fail(error, GS_BAD_INPUT,
                   "initial stress: at porosity %g and breakage %g the sand cannot carry p = %g "
                   "with q/p = %.3g; lower q/p or, if the grains would crush, raise the breakage",
                   goal->porosity, breakage, goal->pressure,
                   sqrt(1.5 * gs_syms_dot(&deviator, &deviator)) / goal->pressure);
}

static gs_status load(target goal, const gs_sym *stress, gs_sand_state *state, gs_error *error)
{
    const gs_sand *sand = &goal.sand;
    const double porosity = goal.porosity;
    const double breakage = goal.rest.breakage;
    const gs_syms lane = gs_sym_lane(stress);
    gs_spectrum spectrum;
    if (gs_sym_spectrum(stress, &spectrum) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT, "initial stress: it is not finite");
    }
    memcpy(goal.stress, spectrum.values, sizeof goal.stress);
    goal.pressure = -gs_syms_trace(&lane) / 3.0;
    if (goal.pressure <= 0.0) {
        return gs_fail(error, GS_BAD_INPUT,
                       "initial stress: its effective mean is %g, but sand carries no tension "
                       "(compression is negative)",
                       0.0 - goal.pressure);
    }
    if (porosity > gs_sand_loosest_porosity(sand, breakage)) {
        return gs_fail(error, GS_BAD_INPUT,
                       "initial stress: porosity %g is looser than the loosest packing at breakage "
                       "%g, which is %g, so the sand carries nothing",
                       porosity, breakage, gs_sand_loosest_porosity(sand, breakage));
    }
    vector x;
    gs_sand_response response;
    if (!find_root(&goal, &x, &response) || !(response.yield <= YIELD_ALLOWANCE)) {
        return refuse_stress(&goal, breakage, error);
    }
    *state = state_at(&goal, &x);
    state->elastic = gs_sym_push(&spectrum.axes, &state->elastic);
    state->energy += response.stored_energy;
    return GS_OK;
}

gs_status gs_sand_state_from_stress(const gs_sand *sand, double porosity, double breakage,
                                    const gs_sym *stress, gs_sand_state *state, gs_error *error)
{
    target goal = {.sand = *sand, .porosity = porosity};
    goal.sand.params.thermal = GS_ISOTHERMAL;
    if (gs_sand_initial_state(sand, porosity, breakage, &goal.rest, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    const gs_syms lane = gs_sym_lane(stress);
    const double size = sqrt(gs_syms_dot(&lane, &lane)) / sand->params.reference_pressure;
    if (!(size <= NEGLIGIBLE_STRESS)) {
        return load(goal, stress, state, error);
    }
    if (size <= NO_STRESS || load(goal, stress, state, NULL) != GS_OK) {
        *state = goal.rest;
    }
    return GS_OK;
}
