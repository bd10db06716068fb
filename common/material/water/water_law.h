/* Tillotson water with cavitation, its viscosity and its drag on the sand (docs/model.md). */
#ifndef GS_WATER_LAW_H
#define GS_WATER_LAW_H

#include "material/maths/tensor.h"

#include <grainshock/water.h>

typedef struct {
    gs_real value;      /* p */
    gs_real by_density; /* rho dp/drho */
    gs_real by_energy;  /* dp/deps / rho */
} gs_tillotson;

typedef struct {
    gs_real density, energy;
    gs_mask cavitated;
    gs_real pressure, bulk_modulus;
} gs_water_points;

/* Equation (19) */
GS_INLINE gs_tillotson gs_tillotson_of(const gs_water *w, gs_real density, gs_real energy)
{
    const gs_real eta = density * (1.0 / w->density);
    const gs_real m = (density - w->density) * (1.0 / w->density);
    const gs_real scale = w->reference_energy * eta * eta;
    /* k has a pole at an energy below zero, which spray can reach by round-off and little else. */
    const gs_real cold_share = scale / (scale + gs_at_least(energy, 0.0));
    const gs_real k = w->tillotson_b * cold_share;
    const gs_real heat = density * energy;
    const gs_tillotson of_k = {k * heat, k * heat * (3.0 - 2.0 * cold_share), k * cold_share};

    /* p1, or p3 below the boiling density */
    const gs_mask liquid = ~gs_below(density, w->boiling_density);
    const gs_real stiffening = gs_where(liquid, w->stiffening_modulus * m);
    const gs_tillotson condensed = {
        w->tillotson_a * heat + of_k.value + (w->bulk_modulus + stiffening) * m,
        w->tillotson_a * heat + of_k.by_density + (w->bulk_modulus + 2.0 * stiffening) * eta,
        w->tillotson_a + of_k.by_energy};
    const gs_mask vapour = ~gs_below(energy, w->vapour_energy);
    const gs_mask boiling =
        gs_below(m, 0.0) & (vapour | (liquid & gs_above(energy, w->boiling_energy)));
    if (!gs_any(boiling)) {
        return condensed;
    }

    /* p2 */
    const gs_real per_eta = 1.0 / eta;
    const gs_real z = gs_clamp(-m * per_eta, 0.0, 1e3);
    const gs_real fade = gs_exp(gs_at_least(-w->tillotson_alpha * z * z, -200.0));
    const gs_real cohesion = w->bulk_modulus * gs_exp(gs_at_least(-w->tillotson_beta * z, -200.0));
    const gs_real fading = of_k.value + cohesion * m;
    const gs_tillotson expanded = {w->tillotson_a * heat + fading * fade,
                                   w->tillotson_a * heat +
                                       fade * (of_k.by_density +
                                               cohesion * (eta + w->tillotson_beta * m * per_eta) +
                                               fading * 2.0 * w->tillotson_alpha * z * per_eta),
                                   w->tillotson_a + of_k.by_energy * fade};

    const double per_span = 1.0 / (w->vapour_energy - w->boiling_energy);
    const gs_real share = gs_where(boiling, gs_at_most((energy - w->boiling_energy) * per_span, 1));
    const gs_real step = expanded.value - condensed.value;
    return (gs_tillotson){condensed.value + share * step,
                          condensed.by_density +
                              share * (expanded.by_density - condensed.by_density),
                          condensed.by_energy + share * (expanded.by_energy - condensed.by_energy) +
                              gs_where(boiling & ~vapour, step * per_span / density)};
}

/* Set the pressure and K_f (20) from the density and energy, and note a cavitation. */
GS_INLINE void gs_water_evaluate(const gs_water *w, gs_water_points *points)
{
    const gs_tillotson p = gs_tillotson_of(w, points->density, points->energy);
    points->cavitated |= ~gs_above(p.value, w->cavitation_pressure);
    const double least = w->cavitation == GS_CAVITATION_HOLD ? w->cavitation_pressure : 0.0;
    points->pressure = gs_select(points->cavitated, gs_at_least(p.value, least), p.value);
    points->bulk_modulus = p.by_density + p.value * p.by_energy;
}

/* Heun's rule for d(eps) = -p d(1/rho) of (22), from evaluated points. */
GS_INLINE void gs_water_compress(const gs_water *w, gs_real new_density, gs_water_points *points)
{
    const gs_real shrinkage = (new_density - points->density) / (new_density * points->density);
    gs_water_points guess = {.density = new_density,
                             .energy = points->energy + points->pressure * shrinkage,
                             .cavitated = points->cavitated};
    gs_water_evaluate(w, &guess);
    points->density = new_density;
    points->energy += 0.5 * (points->pressure + guess.pressure) * shrinkage;
    gs_water_evaluate(w, points);
}

/* eta in tau_f = 2 eta D_f0 (21) */
GS_INLINE gs_real gs_pore_viscosity(const gs_water *w, gs_real solid_fraction)
{
    return w->viscosity * (1.0 + 2.5 * solid_fraction);
}

GS_INLINE gs_syms gs_viscous_stress(const gs_water *w, gs_real solid_fraction, const gs_syms *rate)
{
    const gs_syms deviator = gs_syms_deviator(rate);
    return gs_syms_scale(2.0 * gs_pore_viscosity(w, solid_fraction), &deviator);
}

/* Carman-Kozeny (21): f_d / (v_s - v_f), given 1 / d50^2. */
GS_INLINE gs_real gs_drag(const gs_water *w, gs_real solid_fraction, gs_real per_size_squared)
{
    return 180.0 * w->viscosity * solid_fraction * solid_fraction * per_size_squared /
           (1.0 - solid_fraction);
}

/* Ergun's addition to it (25), given beta / d50, the density of the pore fluid and |v_s - v_f|. */
GS_INLINE gs_real gs_inertial_drag(gs_real drag_per_size, gs_real solid_fraction,
                                   gs_real fluid_density, gs_real slip_speed)
{
    return drag_per_size * solid_fraction * fluid_density * slip_speed;
}

#endif
