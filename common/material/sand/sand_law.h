/* Stress and yield function of a state of the sand (Baumgarten et al.). Numbers in brackets are
 * those of the equations in docs/model.md. */
#ifndef GS_SAND_LAW_H
#define GS_SAND_LAW_H

#include "material/maths/hugoniot.h"
#include "sand_strain.h"

#include <grainshock/sand.h>

/* Round-off margin on 1 - J^2, below which the grains count as apart. */
#define GS_SEPARATION_MARGIN 2e-12

typedef struct {
    gs_real x;       /* bulk density / rho0 */
    gs_real x_power; /* x^b */
} gs_packing;

typedef struct {
    gs_real breakage;         /* B */
    gs_real loosest, densest; /* phi_max, phi_min */
} gs_grading;

typedef struct {
    gs_real a, s, c;      /* A, s and c = x (1 - theta B) p_r */
    gs_real shear_strain; /* eps_s */
    gs_real work;         /* W */
    gs_real stored;       /* psi_c */
    gs_real pressure;     /* their part of p */
    gs_deviator stress;   /* deviator of both sigma and sigma_y */
} gs_contacts;

typedef struct {
    gs_real volume;       /* J */
    gs_real mu;           /* 1 - rho0 / rho_s */
    gs_real solid;        /* phi_s */
    gs_real c_hat, a_hat; /* shares of p* in sigma_y and in sigma */
} gs_grain_packing;

/* What the rate of an increment does to the strength. */
typedef struct {
    gs_real fragility; /* E_c at rest over E_c at this rate */
    gs_real agitation; /* sqrt(p) I / I0, which does not depend on p [Pa^(1/2)] */
} gs_pace;

/* Everything that follows from a state and a pace. */
typedef struct {
    gs_pace pace;
    gs_packing packing;
    gs_elastic_strain strain;
    gs_grading grading;
    gs_contacts contacts;
    gs_grain_packing grains;
    gs_real heat;               /* eps - c_v T0 */
    gs_real grain_pressure;     /* p* */
    gs_real p, q_squared;       /* of sigma_y */
    gs_real inelastic_porosity; /* phi_p */
    gs_real density_index;      /* tau */
    gs_real crushing;           /* R */
    gs_real dilatancy;          /* M_d */
    gs_real friction_weight;    /* 1 / (M p)^2 */
    gs_real yield;              /* y */
} gs_sand_point;

GS_INLINE gs_hugoniot gs_grain_hugoniot(const gs_sand_params *m)
{
    return (gs_hugoniot){m->grain_density, m->grain_sound_speed, m->hugoniot_slope, m->gruneisen};
}

GS_INLINE bool gs_feels_rate(const gs_sand *sand)
{
    return sand->crack_time > 0.0 || sand->inertial_scale > 0.0;
}

GS_INLINE gs_pace gs_slow_pace(void)
{
    return (gs_pace){gs_splat(1.0), gs_zero()};
}

/* Equations (23) and (24), for D = log_stretch / duration. A duration of 0 gives the fastest pace,
 * whose yield surface encloses those of all the others. */
GS_INLINE gs_pace gs_pace_of(const gs_sand *sand, const gs_syms *log_stretch, gs_real duration)
{
    const double fastest = 1e20; /* beyond it, nothing changes to round-off */
    const gs_syms shear = gs_syms_deviator(log_stretch);
    const gs_real trace = gs_syms_trace(log_stretch);
    const gs_real shear_squared = gs_syms_dot(&shear, &shear);
    const gs_real per_time = 1.0 / gs_at_least(duration, 1e-100);
    const gs_real instant = gs_where(~gs_positive(duration), gs_splat(1e100));
    const gs_real rate = gs_sqrt(shear_squared + trace * trace * (1.0 / 3)) * per_time + instant;
    const gs_real shear_rate = gs_sqrt(shear_squared) * per_time + instant;
    const gs_real delay = 1.0 + gs_at_most(sand->crack_time * rate, fastest);
    return (gs_pace){1.0 / (delay * delay * delay),
                     gs_at_most(sand->inertial_scale * shear_rate, fastest)};
}

GS_INLINE gs_real gs_grain_power(const gs_sand *sand, gs_real base)
{
    return sand->whole_exponent > 0 ? gs_pow_whole(base, sand->whole_exponent)
                                    : gs_pow(base, sand->params.grain_exponent);
}

GS_INLINE gs_packing gs_packing_of(const gs_sand *sand, gs_real density)
{
    const gs_real x = density * (1.0 / sand->params.grain_density);
    return (gs_packing){x, sand->params.grains == GS_COMPRESSIBLE ? gs_grain_power(sand, x)
                                                                  : gs_zero()};
}

/* phi_max = phi_u (1 - B)^u and phi_min = phi_l (1 - B)^l (10) */
GS_INLINE gs_grading gs_grading_of(const gs_sand_params *m, gs_real breakage)
{
    const gs_real log_intact = gs_log(1.0 - breakage);
    return (gs_grading){breakage, m->porosity_upper * gs_exp(m->exponent_upper * log_intact),
                        m->porosity_lower * gs_exp(m->exponent_lower * log_intact)};
}

/* The same, after 1 / (1 - B) has grown by the factor 1 + growth. */
GS_INLINE gs_grading gs_grading_after(const gs_sand_params *m, const gs_grading *old,
                                      gs_real growth)
{
    const gs_real log_change = -gs_log1p(growth);
    return (gs_grading){old->breakage + (1.0 - old->breakage) * growth / (1.0 + growth),
                        old->loosest + old->loosest * gs_expm1(m->exponent_upper * log_change),
                        old->densest + old->densest * gs_expm1(m->exponent_lower * log_change)};
}

GS_INLINE gs_mask gs_too_loose(gs_real x, const gs_grading *grading)
{
    return gs_greater(1.0 - x, grading->loosest);
}

typedef struct {
    gs_mask closed;      /* the grains touch */
    gs_mask keeps_shear; /* and their contacts are loaded */
} gs_contact_state;

/* The two rules before the yield check: separation, and unloaded contacts. */
GS_INLINE gs_contact_state gs_contact_state_of(const gs_elastic_strain *e, gs_real x,
                                               const gs_grading *grading)
{
    const gs_mask closed = gs_above(e->squeeze, GS_SEPARATION_MARGIN) & ~gs_too_loose(x, grading);
    return (gs_contact_state){closed, closed & gs_below(e->mean, 0.0)};
}

/* Be = 1 where apart, and Be = J^(2/3) 1 where the contacts are unloaded. */
GS_INLINE void gs_drop_strain(gs_contact_state state, gs_elastic_strain *e, gs_syms *deviator)
{
    if (gs_all(state.keeps_shear)) {
        return;
    }
    e->squeeze = gs_where(state.closed, e->squeeze);
    gs_real isotropic = gs_zero();
    if (gs_any(state.closed & ~state.keeps_shear)) {
        isotropic = gs_expm1(gs_log1p(-e->squeeze) * (1.0 / 3));
    }
    e->mean = gs_select(state.keeps_shear, e->mean, isotropic);
    e->j2 = gs_where(state.keeps_shear, e->j2);
    e->j3 = gs_where(state.keeps_shear, e->j3);
    *deviator = gs_syms_where(state.keeps_shear, deviator);
}

/* c (2) */
GS_INLINE gs_real gs_contact_scale_of(const gs_sand_params *m, gs_real x, gs_real breakage)
{
    return x * m->reference_pressure * (1.0 - m->grading_index * breakage);
}

/* W (3) */
GS_INLINE gs_real gs_contact_work_of(const gs_sand_params *m, gs_real a, gs_real s)
{
    return 2.0 * m->reference_pressure / (3.0 * m->bulk_number) *
           (a * a * a + (3.0 * a + s) * (s * s));
}

/* R (11), with the E_c of (23) */
GS_INLINE gs_real gs_crushing_of(const gs_sand_params *m, gs_real x, gs_real breakage, gs_real work,
                                 gs_real fragility)
{
    const gs_real intact = 1.0 - breakage;
    return x * (m->grading_index / m->breakage_energy * fragility) * (intact * intact) * work;
}

/* tau (10), before its limits. The two packings may meet as B nears 1. */
GS_INLINE gs_real gs_density_index_of(const gs_grading *grading, gs_real inelastic_porosity)
{
    return (grading->loosest - inelastic_porosity) /
           gs_at_least(grading->loosest - grading->densest, 1e-9);
}

/* Equations (2) to (4). Their stress is g D Be - pbar Be. */
GS_INLINE gs_contacts gs_contacts_of(const gs_sand *sand, const gs_elastic_strain *e, gs_real x,
                                     gs_real breakage)
{
    const gs_sand_params *m = &sand->params;
    const gs_real shear_strain = gs_sqrt(gs_at_least(e->j2 * (1.0 / 3), 0.0));
    const gs_real a = gs_at_least(-0.75 * m->bulk_number * e->mean, 0.0);
    const gs_real s = sand->shear_scale * shear_strain;
    const gs_real unbroken = 1.0 - m->grading_index * breakage;
    const gs_real c = gs_contact_scale_of(m, x, breakage);
    const gs_real work = gs_contact_work_of(m, a, s);
    const gs_real p_bar = c * (a * a + s * s);
    const gs_real g = c * m->shear_number * (a + 0.5 * s);
    return (gs_contacts){.a = a,
                         .s = s,
                         .c = c,
                         .shear_strain = shear_strain,
                         .work = work,
                         .stored = unbroken * (1.0 / m->grain_density) * work,
                         .pressure = p_bar * (1.0 + e->mean) - g * (e->j2 * (2.0 / 3)),
                         .stress = {g * (1.0 + e->mean) - p_bar, g}};
}

/* With phi_s = x (1 - mu), equation (5) reads mu = load (1 - mu)^(b+1), where
 * load = x^b (1/J - 1). This gives (1 - mu)^(b+1). The equation is concave, so Newton's method
 * climbs to the root from the first guess, which lies below it. */
GS_STAGE gs_real gs_solve_for_grains(const gs_sand *sand, gs_real load, gs_mask heavy)
{
    gs_mask searching = heavy;
    const double b = sand->params.grain_exponent;
    gs_real mu = load / (1.0 + (b + 1.0) * load);
    for (int iteration = 0; iteration < 60 && gs_any(searching); iteration++) {
        const gs_real pull = load * gs_grain_power(sand, 1.0 - mu);
        const gs_real change = (pull * (1.0 - mu) - mu) / (1.0 + (b + 1.0) * pull);
        mu += gs_where(searching, change);
        searching &= gs_above(b * change * change - 1e-14 * mu, 0.0);
    }
    return gs_ratio_where(heavy, mu, load);
}

typedef struct {
    gs_real volume;  /* J */
    gs_real closing; /* 1/J - 1 */
} gs_closure;

GS_INLINE gs_closure gs_closure_of(gs_real squeeze)
{
    const gs_real volume = gs_sqrt(1.0 - squeeze);
    return (gs_closure){volume, squeeze / (volume + (1.0 - squeeze))};
}

/* Equations (5) and (7) */
GS_INLINE gs_grain_packing gs_grain_packing_of(const gs_sand *sand, const gs_packing *packing,
                                               gs_closure closure)
{
    const gs_real volume = closure.volume;
    if (sand->params.grains == GS_INCOMPRESSIBLE) {
        return (gs_grain_packing){volume, gs_zero(), packing->x, gs_zero(), gs_zero()};
    }
    const double b = sand->params.grain_exponent;
    const gs_real closing = closure.closing;
    const gs_real load = packing->x_power * closing;

    /* Up to some tens of MPa, its series is exact to 1e-12. */
    const double *c = sand->grain_series;
    const gs_real load2 = load * load;
    gs_real relief = (c[0] + c[1] * load) + load2 * (c[2] + c[3] * load) +
                     (load2 * load2) * ((c[4] + c[5] * load) + load2 * (c[6] + c[7] * load));
    const gs_mask heavy = gs_above((b + 1.0) * load, 0.015);
    if (gs_any(heavy)) {
        relief = gs_select(heavy, gs_solve_for_grains(sand, load, heavy), relief);
    }
    const gs_real mu = load * relief;
    const gs_real a_share = packing->x_power * relief; /* a (1 - mu) */
    const gs_real shrinkage = closing * volume;        /* 1 - J */
    const gs_real c_hat = a_share / (volume * (1.0 - mu) + (b + 1.0) * shrinkage * a_share);
    return (gs_grain_packing){volume, mu, packing->x * (1.0 - mu), c_hat,
                              c_hat * (1.0 + b * shrinkage)};
}

/* e_c (6), from its power series, in four independent chains. */
GS_INLINE gs_real gs_cold_energy(const gs_sand *sand, gs_real mu)
{
    if (!gs_any(gs_positive(mu))) {
        return gs_zero();
    }
    const gs_real mu2 = mu * mu;
    const gs_real mu4 = mu2 * mu2;
    gs_real sum[4];
    GS_EACH (chain, 4) {
        sum[chain] = gs_splat(sand->cold_energy[GS_COLD_ENERGY_TERMS - 4 + chain]);
        GS_UNROLL for (int k = GS_COLD_ENERGY_TERMS - 8; k >= 0; k -= 4)
        {
            sum[chain] = sum[chain] * mu4 + sand->cold_energy[k + chain];
        }
    }
    return mu * ((sum[0] + mu * sum[1]) + mu2 * (sum[2] + mu * sum[3]));
}

/* p* (6), where the point's heat is `heat + heat_per_pressure p*`. In adiabatic sand
 * e_c + c_v (T - T0) is simply that heat less psi_c. */
GS_INLINE gs_real gs_grain_pressure_of(const gs_sand *sand, const gs_sand_point *point,
                                       gs_real heat, gs_real heat_per_pressure)
{
    const gs_sand_params *m = &sand->params;
    const gs_real mu = point->grains.mu;
    if (m->grains == GS_INCOMPRESSIBLE) {
        return gs_zero();
    }
    const gs_real pressure =
        m->thermal == GS_ISOTHERMAL
            ? gs_gruneisen_pressure(gs_grain_hugoniot(m), mu, gs_cold_energy(sand, mu))
            : gs_gruneisen_pressure(gs_grain_hugoniot(m), mu, heat - point->contacts.stored) *
                  (1.0 / (1.0 - m->grain_density * m->gruneisen * heat_per_pressure));
    return gs_where(gs_positive(point->strain.squeeze), gs_at_least(pressure, 0.0));
}

/* What the yield function is made of: (8), and (10) to (12). */
GS_INLINE void gs_evaluate_strength(const gs_sand *sand, gs_sand_point *point)
{
    const gs_sand_params *m = &sand->params;
    const gs_real x = point->packing.x;
    const gs_grading *grading = &point->grading;
    const gs_grain_packing *grains = &point->grains;

    point->p = gs_at_least(point->contacts.pressure +
                               grains->solid * grains->c_hat * point->grain_pressure,
                           1e-30 * m->reference_pressure);
    point->q_squared = gs_at_least(3.0 * gs_deviator_j2(point->contacts.stress, &point->strain), 0);
    point->inelastic_porosity = 1.0 - x * grains->volume;
    point->density_index =
        gs_clamp(gs_density_index_of(grading, point->inelastic_porosity), 0.0, 2.0);
    point->crushing =
        gs_crushing_of(m, x, grading->breakage, point->contacts.work, point->pace.fragility);
    point->dilatancy =
        (m->dilation * point->density_index - gs_sqrt(gs_at_most(point->crushing, 1.0))) *
        (sand->peak_friction - m->friction);
}

/* y = R + q^2 / (M p)^2 - 1 (13), from those. */
GS_INLINE void gs_evaluate_yield(const gs_sand *sand, gs_sand_point *point)
{
    const gs_sand_params *m = &sand->params;
    const gs_real friction = m->friction + point->dilatancy;
    if (sand->inertial_scale > 0.0) {
        /* (24), with I / (I0 + I) = agitation / sum, and one division for all */
        const gs_real sum = gs_sqrt(point->p) + point->pace.agitation;
        const gs_real per_strength =
            sum / ((friction * sum + m->inertial_friction * point->pace.agitation) * point->p);
        point->friction_weight = per_strength * per_strength;
    } else {
        const gs_real strength = friction * point->p;
        point->friction_weight = 1.0 / (strength * strength);
    }
    point->yield = (point->crushing - 1.0) + point->q_squared * point->friction_weight;
}

/* -tr(sigma) / 3, from (8) */
GS_INLINE gs_real gs_mean_pressure(const gs_sand_point *point)
{
    return point->contacts.pressure +
           point->grains.solid * point->grains.a_hat * point->grain_pressure;
}

/* Equation (18) */
GS_INLINE gs_real gs_temperature(const gs_sand *sand, const gs_sand_point *point)
{
    const gs_sand_params *m = &sand->params;
    if (m->thermal == GS_ISOTHERMAL) {
        return gs_splat(m->reference_temperature);
    }
    return m->reference_temperature +
           (point->heat - point->contacts.stored - gs_cold_energy(sand, point->grains.mu)) *
               (1.0 / m->heat_capacity);
}

/* Equation (9) */
GS_INLINE gs_real gs_wave_speed(const gs_sand *sand, const gs_sand_point *point, gs_real density)
{
    if (!gs_any(gs_positive(point->strain.squeeze))) {
        return gs_zero();
    }
    const gs_sand_params *m = &sand->params;
    const gs_contacts *k = &point->contacts;
    const gs_grain_packing *grains = &point->grains;
    const gs_real of_contacts =
        k->c * (m->bulk_number * k->a + (4.0 / 3) * m->shear_number * (k->a + k->s) +
                2.0 * sand->shear_scale * k->s);
    const gs_real of_grains =
        grains->solid * grains->a_hat *
        (grains->a_hat * gs_hugoniot_stiffness(gs_grain_hugoniot(m), grains->mu) +
         (2.0 * m->grain_exponent + 1.0) * gs_at_least(1.0 - grains->a_hat, 0.0) *
             point->grain_pressure);
    return gs_sqrt(
        gs_where(gs_positive(point->strain.squeeze), gs_at_least(of_contacts + of_grains, 0.0)) /
        density);
}

#endif
