#include "trial.h"

#include "solver/points.h"

#include <string.h>

const char SMALL_SHOT[] =
    "geometry: axisymmetric\n"
    "domain: {radius: 12 mm, bottom: -24 mm, top: 6 mm, walls: {all: slip, top: open}}\n"
    "grid: {cell_size: 0.5 mm, fine: {radius: 3 mm, bottom: -10 mm, top: 4 mm}, growth: 1.2}\n"
    "bodies:\n"
    "  target:\n"
    "    shape: {type: layer, top: 0 mm}\n"
    "    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}\n"
    "    pore_fluid: water\n"
    "  projectile:\n"
    "    shape: {type: sphere, diameter: 3 mm}\n"
    "    material: {preset: steel_440c}\n"
    "    speed: 1.3 km/s\n"
    "time: {end: 1 ms}\n";

static const size_t ROW_BYTES = sizeof(gs_point_record);

static void require(gs_status status, const gs_error *error)
{
    if (status != GS_OK) {
        ck_abort_msg("%s", error->message);
    }
}

static void begin(trial *t)
{
    gs_error error;
    ck_assert_int_le(t->deck.problem.body_count, TRIAL_BODIES);
    require(gs_solver_create(&t->deck.problem, &t->solver, &error), &error);
    gs_solver_totals(t->solver, &t->first, t->bodies);
    t->now = t->first;
    t->largest_gain = t->largest_term = 0.0;
}

void trial_start(trial *t, const char *deck, const char *const *settings)
{
    gs_error error;
    require(gs_deck_parse(deck, "deck", settings, &t->deck, &error), &error);
    begin(t);
}

void trial_open(trial *t, const char *path, const char *const *settings)
{
    gs_error error;
    require(gs_deck_load(path, settings, &t->deck, &error), &error);
    begin(t);
}

static double ledger_total(const gs_ledger *e)
{
    return e->kinetic + e->internal + e->potential + e->friction + e->contact + e->absorbed +
           e->left + e->transfer - e->driven;
}

void trial_run(trial *t, double until)
{
    gs_error error;
    while (gs_solver_progress(t->solver).time < until) {
        require(gs_solver_step(t->solver, until, &error), &error);
    }
    gs_solver_totals(t->solver, &t->now, t->bodies);
    const gs_ledger *e = &t->now.energy;
    t->largest_gain = fmax(t->largest_gain, ledger_total(e) - ledger_total(&t->first.energy));
    t->largest_term =
        fmax(fmax(t->largest_term, t->first.energy.kinetic), fmax(fabs(e->potential), e->driven));
}

void trial_end(trial *t)
{
    gs_solver_destroy(t->solver);
    gs_deck_free(&t->deck);
}

double trial_energy_error(const trial *t)
{
    return ledger_total(&t->now.energy) / t->first.energy.kinetic - 1.0;
}

double trial_energy_gain(const trial *t)
{
    const gs_ledger *e = &t->now.energy;
    return fmax(t->largest_gain, fmax(-(e->contact + e->friction), -e->transfer)) / t->largest_term;
}

static gs_status keep_rows(const double *rows, size_t count, void *context, gs_error *error)
{
    (void)error;
    memcpy(gs_mail_extend(context, count * ROW_BYTES), rows, count * ROW_BYTES);
    return GS_OK;
}

static gs_status give_rows(double *rows, size_t count, void *context, gs_error *error)
{
    const char **next = context;
    (void)error;
    memcpy(rows, *next, count * ROW_BYTES);
    *next += count * ROW_BYTES;
    return GS_OK;
}

static size_t scalar_bytes(const trial *t)
{
    return gs_solver_state_size(&t->deck.problem, gs_solver_layout().text).scalars * sizeof(double);
}

gs_mail trial_state(const trial *t)
{
    double scalars[256];
    const size_t bytes = scalar_bytes(t);
    ck_assert_uint_le(bytes, sizeof scalars);
    gs_mail state = {0};
    gs_error error;
    gs_mail_extend(&state, bytes);
    require(gs_solver_save(t->solver, scalars, keep_rows, &state, &error), &error);
    memcpy(state.data, scalars, bytes);
    return state;
}

void trial_restart(trial *t)
{
    gs_mail state = trial_state(t);
    const char *next = state.data + scalar_bytes(t);
    gs_error error;
    gs_solver_destroy(t->solver);
    require(gs_solver_restore(&t->deck.problem, gs_solver_layout().text, (const double *)state.data,
                              give_rows, (void *)&next, &t->solver, &error),
            &error);
    gs_mail_free(&state);
}
