/* A heading may say which kind a stress is. Failing that the numbers may: at the start every stress
 * implies the same effective confinement, a total one once the pore pressure is taken off; and no
 * total stress lies below the pore pressure. What neither settles is left to the user. */
#include "effective.h"

#include <string.h>
#include <strings.h>

/* As shares of the stress: a pore pressure that hardly matters, and two stresses that agree. */
static const double negligible_share = 0.02;
static const double agreement_share = 0.05;

static const gs_channel stresses[] = {GS_CHANNEL_RADIAL_STRESS, GS_CHANNEL_PRESSURE,
                                      GS_CHANNEL_AXIAL_STRESS, GS_CHANNEL_NORMAL_STRESS};

typedef struct {
    const gs_test_reader *in;
    gs_readings *readings;
    const double *pore; /* the whole pore pressure, or NULL if it is unknown */
    double confinement; /* the effective one at the start, or NaN if it is unknown */
} record;

static const char *heading_of(const gs_readings *readings, gs_channel channel)
{
    const char *heading = readings->headings[channel].text;
    return *heading != '\0' ? heading : gs_channel_key(channel);
}

static double first_of(const gs_readings *readings, const double *values)
{
    size_t row = 0;
    while (row + 1 < readings->count && isnan(values[row])) {
        row++;
    }
    return values[row];
}

static bool agree(double a, double b)
{
    return fabs(a - b) <= agreement_share * fmax(fabs(a), fabs(b));
}

static bool is_excess(const char *heading)
{
    return strncasecmp(heading, "excess", 6) == 0 || strncasecmp(heading, "d", 1) == 0 ||
           strstr(heading, "Δ") != NULL;
}

/* A pore pressure that starts far below the back pressure is the excess over it. */
static const double *whole_pore_pressure(const gs_test_reader *in)
{
    gs_readings *readings = &in->experiment->readings;
    if (gs_has(in->test, "back_pressure")) {
        const double stated =
            gs_get_quantity(in->test, "back_pressure", GS_DIM_PRESSURE, GS_NOT_NEGATIVE);
        double *filled = gs_readings_add(in->test, readings, GS_CHANNEL_BACK_PRESSURE);
        for (size_t row = 0; filled && row < readings->count; row++) {
            filled[row] = stated;
        }
    }
    double *pore = in->values[GS_CHANNEL_PORE_PRESSURE];
    const double *back = in->values[GS_CHANNEL_BACK_PRESSURE];
    const bool excess = is_excess(readings->headings[GS_CHANNEL_PORE_PRESSURE].text);
    if (!pore || !back) {
        return pore && !excess ? pore : back;
    }
    if (excess || first_of(readings, pore) < 0.5 * first_of(readings, back)) {
        for (size_t row = 0; row < readings->count; row++) {
            pore[row] += back[row];
        }
    }
    return pore;
}

/* The radial stress at the start that a stress implies, on its own basis. */
static double implied_confinement(const gs_test_reader *in, gs_channel channel)
{
    const gs_readings *readings = &in->experiment->readings;
    const double *q = in->values[GS_CHANNEL_Q];
    const double share = channel == GS_CHANNEL_AXIAL_STRESS ? 1.0
                         : channel == GS_CHANNEL_PRESSURE   ? 1.0 / 3.0
                                                            : 0.0;
    return first_of(readings, in->values[channel]) - (q ? share * first_of(readings, q) : 0.0);
}

/* ---- q */

static void derive_q(const gs_test_reader *in, gs_channel from, double cell_pressure)
{
    const double *axial = in->values[GS_CHANNEL_AXIAL_STRESS];
    const double *other = from != GS_NO_CHANNEL ? in->values[from] : NULL;
    double *q = gs_to_derive(in, GS_CHANNEL_Q, true);
    for (size_t row = 0; q && row < in->experiment->readings.count; row++) {
        q[row] = (from == GS_CHANNEL_PRESSURE ? 1.5 : 1.0) *
                 (axial[row] - (other ? other[row] : cell_pressure));
    }
}

void gs_derive_evident_q(const gs_test_reader *in, double cell_pressure)
{
    gs_readings *readings = &in->experiment->readings;
    const double *axial = in->values[GS_CHANNEL_AXIAL_STRESS];
    if (in->values[GS_CHANNEL_Q] || !axial) {
        return;
    }
    const bool effective = readings->bases[GS_CHANNEL_AXIAL_STRESS] == GS_BASIS_EFFECTIVE;
    const double start = first_of(readings, axial);
    const double noise = 0.005 * fabs(gs_readings_extreme(readings, GS_CHANNEL_AXIAL_STRESS));
    double confinement = cell_pressure;
    for (int i = 1; i >= 0; i--) {
        const double *other = in->values[stresses[i]];
        confinement = other ? first_of(readings, other) : confinement;
        if (other && effective == (readings->bases[stresses[i]] == GS_BASIS_EFFECTIVE) &&
            (effective || agree(start, confinement) || fabs(start - confinement) < noise)) {
            derive_q(in, stresses[i], 0.0);
            return;
        }
    }
    /* A plain "Stress" that starts from nothing is what the ram adds to the cell pressure. */
    if (gs_same_name(readings->headings[GS_CHANNEL_AXIAL_STRESS].text, "stress") &&
        fabs(start) < 0.25 * confinement) {
        derive_q(in, GS_NO_CHANNEL, 0.0);
        gs_readings_forget(readings, GS_CHANNEL_AXIAL_STRESS);
        gs_remark(&in->remarks->notes, "%s: the stress starts from nothing, so it is q", in->name);
    }
}

static void check_first_q(const gs_test_reader *in, bool derived, double confinement)
{
    const gs_readings *readings = &in->experiment->readings;
    const double q = first_of(readings, in->values[GS_CHANNEL_Q]);
    const double strain = in->values[GS_CHANNEL_AXIAL_STRAIN][0];
    const bool unstrained =
        fabs(strain) <= 1e-3 * fabs(gs_readings_extreme(readings, GS_CHANNEL_AXIAL_STRAIN));
    const double peak = fabs(gs_readings_extreme(readings, GS_CHANNEL_Q));
    const char *heading = heading_of(readings, GS_CHANNEL_AXIAL_STRESS);
    if (derived && agree(-q, confinement)) {
        gs_reject(in->test, NULL,
                  "'%s' starts from nothing, under a cell pressure of %s; if it is the deviator "
                  "stress, say columns: {q: %s}, or else choose the shearing with rows",
                  heading, gs_stress_text(confinement).text, heading);
    } else if (!unstrained || fabs(q) <= agreement_share * peak) {
        return;
    } else if (derived && q > 0.0 &&
               readings->bases[GS_CHANNEL_AXIAL_STRESS] != GS_BASIS_EFFECTIVE) {
        gs_reject(in->test, "back_pressure",
                  "q starts at %s, before any strain, so '%s' seems to be a total stress; say "
                  "back_pressure: %s, or stresses: effective if the test did start under that q",
                  gs_stress_text(q).text, heading, gs_stress_text(q).text);
    } else {
        gs_remark(&in->remarks->warnings,
                  "%s: q starts at %s, before any strain, but the simulated test starts from equal "
                  "stresses; check the zero of the load, and cell_pressure",
                  in->name, gs_stress_text(q).text);
    }
}

static void complete_triaxial(const gs_test_reader *in, double cell_pressure)
{
    const gs_experiment *test = in->experiment;
    const bool cell_is_radial =
        cell_pressure > 0.0 && test->held == GS_RADIAL && test->drainage == GS_DRAINED;
    gs_channel from =
        in->values[GS_CHANNEL_RADIAL_STRESS] ? GS_CHANNEL_RADIAL_STRESS : GS_NO_CHANNEL;
    from = in->values[GS_CHANNEL_PRESSURE] ? GS_CHANNEL_PRESSURE : from;
    const bool derived = !in->values[GS_CHANNEL_Q] && in->values[GS_CHANNEL_AXIAL_STRESS] &&
                         (from != GS_NO_CHANNEL || cell_is_radial);
    const double confinement =
        from != GS_NO_CHANNEL ? implied_confinement(in, from) : cell_pressure;
    if (derived) {
        derive_q(in, from, cell_pressure);
    }
    if (in->values[GS_CHANNEL_Q]) {
        check_first_q(in, derived, confinement);
    }
}

/* ---- The basis of each stress */

static bool is_below_pore_pressure(const record *of, gs_channel channel)
{
    const double *stress = of->in->values[channel];
    size_t below = 0;
    for (size_t row = 0; row < of->readings->count; row++) {
        below += stress[row] < (1.0 - agreement_share) * of->pore[row];
    }
    return below > 0;
}

/* With q known, only the start of a triaxial test's other stresses is used. */
static bool pore_pressure_matters(const record *of, gs_channel channel)
{
    const gs_readings *readings = of->readings;
    const double *pore = of->pore ? of->pore : of->in->values[GS_CHANNEL_PORE_PRESSURE];
    if (!pore) {
        return false;
    }
    const double largest = fabs(gs_readings_extreme(readings, channel));
    const double start = fmax(fabs(first_of(readings, of->in->values[channel])), 0.05 * largest);
    return fabs(first_of(readings, pore)) > negligible_share * start ||
           (!of->in->values[GS_CHANNEL_Q] &&
            fabs(gs_extreme_of(pore, readings->count)) > agreement_share * largest);
}

/* Undrained, the total radial stress stays put while the pore pressure moves. */
static gs_stress_basis basis_by_undrained_path(const record *of, gs_channel channel)
{
    const gs_experiment *test = of->in->experiment;
    const double *q = of->in->values[GS_CHANNEL_Q];
    if (test->drainage != GS_UNDRAINED || test->held != GS_RADIAL || !q ||
        channel == GS_CHANNEL_AXIAL_STRESS) {
        return GS_BASIS_UNMARKED;
    }
    const double start = implied_confinement(of->in, channel);
    const double first_pore = first_of(of->readings, of->pore);
    double as_total = 0.0;
    double as_effective = 0.0;
    for (size_t row = 0; row < of->readings->count; row++) {
        const double change = of->in->values[channel][row] - start -
                              (channel == GS_CHANNEL_PRESSURE ? q[row] / 3.0 : 0.0);
        as_total = fmax(as_total, fabs(change));
        as_effective = fmax(as_effective, fabs(change + of->pore[row] - first_pore));
    }
    if (as_total < 0.2 * as_effective) {
        return GS_BASIS_TOTAL;
    }
    return as_effective < 0.2 * as_total ? GS_BASIS_EFFECTIVE : GS_BASIS_UNMARKED;
}

/* Of an unmarked stress beside a pore pressure that is known; still unmarked if they leave it open.
 */
static gs_stress_basis basis_by_numbers(const record *of, gs_channel channel)
{
    const gs_test_reader *in = of->in;
    const double start = implied_confinement(in, channel);
    const double pore = first_of(of->readings, of->pore);
    if (is_below_pore_pressure(of, channel)) {
        return GS_BASIS_EFFECTIVE;
    }
    if (in->experiment->type == GS_OEDOMETER) {
        return pore > 0.0 && agree(start, pore) ? GS_BASIS_TOTAL : GS_BASIS_UNMARKED;
    }
    const double as_total = fabs(start - pore - of->confinement);
    const double as_effective = fabs(start - of->confinement);
    if (fmin(as_total, as_effective) < 0.25 * fabs(pore)) {
        return as_total < as_effective ? GS_BASIS_TOTAL : GS_BASIS_EFFECTIVE;
    }
    /* Another stress that starts higher by just the pore pressure is total, and this one is not. */
    for (size_t i = 0; i < GS_COUNT_OF(stresses); i++) {
        if (in->values[stresses[i]] && pore > 0.0 &&
            of->readings->bases[stresses[i]] == GS_BASIS_UNMARKED &&
            agree(implied_confinement(in, stresses[i]) - start, pore)) {
            return GS_BASIS_EFFECTIVE;
        }
    }
    return basis_by_undrained_path(of, channel);
}

static void settle(record *of, gs_channel channel, gs_stress_basis basis)
{
    const gs_test_reader *in = of->in;
    if (basis != GS_BASIS_EFFECTIVE) {
        for (size_t row = 0; row < of->readings->count; row++) {
            in->values[channel][row] -= of->pore[row];
        }
        gs_remark(&in->remarks->notes,
                  "%s: '%s' is a total stress, so the pore pressure, at first %s, is taken off",
                  in->name, heading_of(of->readings, channel),
                  gs_stress_text(first_of(of->readings, of->pore)).text);
    }
    of->readings->bases[channel] = GS_BASIS_EFFECTIVE;
    if (isnan(of->confinement) && in->experiment->type != GS_OEDOMETER &&
        channel != GS_CHANNEL_AXIAL_STRESS) {
        of->confinement = implied_confinement(in, channel);
    }
}

/* Whether an effective stress in the record, or the stated one, does the job of this one. */
static bool is_spare(const record *of, gs_channel channel, double cell_pressure)
{
    const gs_test_reader *in = of->in;
    const gs_stress_basis *bases = of->readings->bases;
    if (in->experiment->type == GS_OEDOMETER) {
        return channel == GS_CHANNEL_RADIAL_STRESS;
    }
    if (channel == GS_CHANNEL_AXIAL_STRESS && in->experiment->type == GS_TRIAXIAL) {
        return in->values[GS_CHANNEL_Q] != NULL;
    }
    bool replaced = cell_pressure > 0.0 && bases[channel] == GS_BASIS_TOTAL;
    for (int i = 0; i < 2; i++) {
        replaced =
            replaced || (in->values[stresses[i]] && bases[stresses[i]] == GS_BASIS_EFFECTIVE);
    }
    return replaced;
}

static void deal_with_unsettled(const record *of, gs_channel channel, double cell_pressure)
{
    const gs_test_reader *in = of->in;
    const gs_stress_basis basis = of->readings->bases[channel];
    const char *heading = heading_of(of->readings, channel);
    const bool doubtful = basis == GS_BASIS_TOTAL || pore_pressure_matters(of, channel);
    const bool lateral = in->experiment->type == GS_OEDOMETER;
    if (is_spare(of, channel, cell_pressure) && (doubtful || !lateral)) {
        gs_remark(&in->remarks->notes, "%s: '%s' goes unused, since it may be a total stress",
                  in->name, heading);
        gs_readings_forget(of->readings, channel);
    } else if (basis == GS_BASIS_TOTAL) {
        gs_reject(in->test, "back_pressure",
                  "is needed, since '%s' is a total stress and the file has no pore pressure to "
                  "take off; give 0 for a dry specimen",
                  heading);
    } else if (doubtful) {
        gs_reject(in->test, "stresses",
                  "the specimen has a pore pressure, and the file does not say whether '%s' "
                  "includes it; say stresses: total, or stresses: effective",
                  heading);
    }
}

/* Under equal stresses any of them is p. */
static void complete_pressure(const gs_test_reader *in)
{
    for (size_t i = 0; i < GS_COUNT_OF(stresses); i++) {
        if (!in->values[GS_CHANNEL_PRESSURE]) {
            in->values[GS_CHANNEL_PRESSURE] = in->values[stresses[i]];
            in->values[stresses[i]] = NULL;
        }
    }
}

/* Stresses that are marked come first, and then tell the basis of the others. */
static void settle_all(record *of, gs_stress_basis asked)
{
    gs_stress_basis *bases = of->readings->bases;
    for (int pass = 0; pass < 3; pass++) {
        for (size_t i = 0; i < GS_COUNT_OF(stresses); i++) {
            const gs_channel channel = stresses[i];
            if (!of->in->values[channel]) {
                continue;
            }
            if (bases[channel] == GS_BASIS_UNMARKED && asked != GS_BASIS_UNMARKED) {
                bases[channel] = asked;
            } else if (bases[channel] == GS_BASIS_UNMARKED && pass > 0 && of->pore &&
                       pore_pressure_matters(of, channel)) {
                bases[channel] = basis_by_numbers(of, channel);
            }
            if (bases[channel] == GS_BASIS_EFFECTIVE ||
                (bases[channel] != GS_BASIS_UNMARKED && of->pore)) {
                settle(of, channel, bases[channel]);
            }
        }
    }
}

void gs_make_effective(const gs_test_reader *in, double cell_pressure)
{
    static const char *const kinds[] = {"effective", "total", NULL};
    static const gs_stress_basis meanings[] = {GS_BASIS_UNMARKED, GS_BASIS_EFFECTIVE,
                                               GS_BASIS_TOTAL};
    const gs_experiment_type type = in->experiment->type;
    gs_readings *readings = &in->experiment->readings;
    const gs_stress_basis asked = meanings[1 + gs_get_choice_or(in->test, "stresses", kinds, -1)];
    if (!gs_node_ok(in->test) || readings->count == 0) {
        return;
    }
    record of = {in, readings, whole_pore_pressure(in),
                 cell_pressure > 0.0 ? cell_pressure : (double)NAN};
    settle_all(&of, asked);
    /* To give a back pressure is to say that what the numbers leave open includes it. */
    if (asked == GS_BASIS_UNMARKED && gs_has(in->test, "back_pressure")) {
        settle_all(&of, GS_BASIS_TOTAL);
    }
    for (size_t i = 0; i < GS_COUNT_OF(stresses); i++) {
        if (in->values[stresses[i]] && readings->bases[stresses[i]] != GS_BASIS_EFFECTIVE) {
            deal_with_unsettled(&of, stresses[i], cell_pressure);
        }
    }
    if (type == GS_TRIAXIAL) {
        complete_triaxial(in, cell_pressure);
    } else if (type != GS_OEDOMETER && type != GS_RING_SHEAR) {
        complete_pressure(in);
    }
}
