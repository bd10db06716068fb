#include "oracle.h"

#include <math.h>

typedef struct {
    double fraction, pressure, cold_energy, stiffness; /* phi_s, p*, e_c, dp_H/dmu */
    double yield_share, stress_share;                  /* C^, A^ */
    double temperature;
} grains;

static double hugoniot(const gs_sand_params *m, double mu)
{
    const double linear = m->grain_density * pow(m->grain_sound_speed, 2) * mu;
    return mu > 0 ? linear / pow(1 - m->hugoniot_slope * mu, 2) : linear;
}

static double cold_energy(const gs_sand_params *m, double mu)
{
    enum { INTERVALS = 64 };
    double simpson = 0;
    for (int k = 0; k <= INTERVALS; k++) {
        const double at = mu * k / INTERVALS;
        const double weight = k % INTERVALS == 0 ? 1 : 2 + 2 * (k % 2);
        simpson += weight * hugoniot(m, at) / m->grain_density * (1 - m->gruneisen * at / 2) *
                   exp(m->gruneisen * (mu - at));
    }
    return -m->heat_capacity * m->reference_temperature * expm1(m->gruneisen * mu) +
           simpson * mu / (3 * INTERVALS);
}

/* Bisects for the lost share mu = 1 - phi_s / x, which keeps its digits when it is tiny. */
static double grain_compression(double x, double squeeze, double b)
{
    double lower = 0;
    double upper = 1;
    for (int k = 0; k < 80; k++) {
        const double mu = (lower + upper) / 2;
        if (pow(x * (1 - mu), b + 1) * squeeze > x * mu) {
            lower = mu;
        } else {
            upper = mu;
        }
    }
    return lower;
}

static grains grains_of(const gs_sand_params *m, double x, double log_j, double unstored_energy)
{
    const bool rigid = m->grains == GS_INCOMPRESSIBLE;
    const double b = m->grain_exponent;
    const double mu = rigid ? 0 : grain_compression(x, expm1(-log_j), b);
    grains g = {.fraction = x * (1 - mu), .cold_energy = rigid ? 0 : cold_energy(m, mu)};
    g.temperature = m->thermal == GS_ISOTHERMAL
                        ? m->reference_temperature
                        : (unstored_energy - g.cold_energy) / m->heat_capacity;
    if (rigid) {
        return g;
    }
    const double heat = m->heat_capacity * (g.temperature - m->reference_temperature);
    g.pressure = fmax(0, hugoniot(m, mu) * (1 - m->gruneisen * mu / 2) +
                             m->grain_density * m->gruneisen * (g.cold_energy + heat));
    const double a = pow(g.fraction, b);
    const double j = exp(log_j);
    g.yield_share = a / (j + (b + 1) * a * (1 - j));
    g.stress_share = g.yield_share * (1 + b * (1 - j));
    g.stiffness = m->grain_density * pow(m->grain_sound_speed, 2) * (1 + m->hugoniot_slope * mu) /
                  pow(1 - m->hugoniot_slope * mu, 3);
    return g;
}

static double yield_function(const gs_sand_params *m, double intact, double inelastic_porosity,
                             double breakage_energy, gs_mat stress, gs_mat rate)
{
    const double p = -mat_trace(stress) / 3;
    const double q = sqrt(1.5) * mat_norm(mat_deviator(stress));
    const double loosest = m->porosity_upper * pow(intact, m->exponent_upper);
    const double densest = m->porosity_lower * pow(intact, m->exponent_lower);
    const double tau = fmin(2, fmax(0, (loosest - inelastic_porosity) / (loosest - densest)));
    const double crushing_strain = 2 / m->bulk_number *
                                   cbrt(3 * m->bulk_number * m->breakage_energy /
                                        (2 * m->grading_index * m->reference_pressure));
    const double delay = m->crack_speed > 0
                             ? mat_norm(rate) * m->grain_size / (m->crack_speed * crushing_strain)
                             : 0;
    const double r = breakage_energy * intact * intact / (m->breakage_energy * pow(1 + delay, 3));
    const double inertia =
        M_SQRT2 * mat_norm(mat_deviator(rate)) * m->grain_size * sqrt(m->grain_density / p);
    const double peak = sin(M_PI / 15 + asin(3 * m->friction / (6 + m->friction)));
    const double friction =
        m->friction +
        (m->dilation * tau - sqrt(fmin(r, 1))) * (6 * peak / (3 - peak) - m->friction) +
        m->inertial_friction * inertia / (m->inertial_number + inertia);
    return r + pow(q / (friction * p), 2) - 1;
}

gs_sand_response oracle_sand(const gs_sand_params *m, const gs_sand_state *state, gs_mat rate)
{
    const gs_mat e = mat_of(state->elastic);
    const gs_mat be = mat_sum(mat_identity(), 1, e);
    const double trace = mat_trace(e);
    const double log_j = log1p(trace + (trace * trace - mat_dot(e, e)) / 2 + mat_det(e)) / 2;
    const double x = state->density / m->grain_density;
    const double big_k = m->bulk_number;
    const double big_g = m->shear_number;

    const double a = fmax(-big_k * trace / 4, 0);
    const double s = mat_norm(mat_deviator(e)) / sqrt(6) * sqrt(3 * big_g * big_k) / 2;
    const double grading = 1 - m->grading_index * state->breakage;
    const double c = x * grading * m->reference_pressure;
    const double w =
        2 * m->reference_pressure * (a * a * a + 3 * a * s * s + s * s * s) / (3 * big_k);
    const double contact_energy = grading * w / m->grain_density;
    const grains g = grains_of(m, x, log_j, state->energy - contact_energy);

    gs_sand_response response = {.porosity = 1 - g.fraction,
                                 .inelastic_porosity = 1 - x * exp(log_j),
                                 .temperature = g.temperature,
                                 .stored_energy = contact_energy + g.cold_energy,
                                 .yield = -1};
    if (mat_norm(e) == 0) {
        return response;
    }

    const gs_mat contacts = mat_sum(mat_scaled(be, -c * (a * a + s * s)), c * big_g * (a + s / 2),
                                    mat_product(mat_deviator(e), be));
    const double grain = g.fraction * g.pressure;
    response.stress = sym_of(mat_sum(contacts, -grain * g.stress_share, mat_identity()));
    response.yield = yield_function(
        m, 1 - state->breakage, response.inelastic_porosity, x * m->grading_index * w,
        mat_sum(contacts, -grain * g.yield_share, mat_identity()), rate);
    const double modulus =
        c * (big_k * a + 4 * big_g * (a + s) / 3 + s * sqrt(3 * big_g * big_k)) +
        g.fraction * pow(g.stress_share, 2) * g.stiffness +
        (2 * m->grain_exponent + 1) * (1 - g.stress_share) * grain * g.stress_share;
    response.wave_speed = sqrt(fmax(modulus, 0) / state->density);
    return response;
}

oracle_branches oracle_tillotson(double density, double energy)
{
    const double eta = density / 998;
    const double z = 1 / eta - 1;
    const double k = 0.15 / (energy / (7e6 * eta * eta) + 1);
    const double cold = 2.18e9 * (eta - 1);
    const double p3 = (0.7 + k) * density * energy + cold;
    return (oracle_branches){.p1 = p3 + 1.325e10 * pow(eta - 1, 2),
                             .p2 = 0.7 * density * energy +
                                   (k * density * energy + cold * exp(-5 * z)) * exp(-10 * z * z),
                             .p3 = p3};
}
