/* The pore fluid: water, with or without an ideal gas at the same pressure. Equations (26) to (28)
 * of docs/model.md; docs/method.md has the search. Volumes are per mass of water, and `ambient` is
 * p_a, the absolute pressure at which the pore pressure is 0. */
#ifndef GS_FLUID_LAW_H
#define GS_FLUID_LAW_H

#include "water_law.h"

#define GS_GAS_EXPONENT 1.4
/* Less gas than this share of the water's volume is round-off, and counts as none. */
#define GS_LEAST_GAS 1e-14

/* A lane without gas gets the very bits of gs_water_evaluate and gs_water_compress. One with gas
 * does not cavitate. */
typedef struct {
    gs_real gas;     /* v_g at a pore pressure of 0; it never changes [m3/kg] */
    gs_real density; /* 1/v: mass of water per volume of water and gas */
    /* The caller gives its energy and `cavitated`. Its pressure, the fluid's, is also read as a
     * first guess, for which 0 will do. Its density and modulus are those of the water alone. */
    gs_water_points water;
    gs_real gas_volume;   /* out: v_g; the saturation is 1 - density v_g */
    gs_real bulk_modulus; /* out: Wood's (27); the water's own is the one for time steps */
} gs_fluid_points;

typedef struct {
    gs_real pressure; /* absolute */
    gs_real volume;
} gs_gas_points;

GS_INLINE gs_mask gs_has_gas(const gs_water *w, gs_real gas)
{
    return gs_above(gas, GS_LEAST_GAS / w->density);
}

/* v_g over its value at a pore pressure of 0 (26). */
GS_INLINE gs_real gs_gas_swelling(double ambient, gs_real pressure)
{
    return gs_pow(gs_at_least(1.0 + pressure * (1.0 / ambient), 1e-15), -1.0 / GS_GAS_EXPONENT);
}

/* `gas` of a fluid that has this saturation, which must be above 0, at this pressure. */
GS_INLINE gs_real gs_gas_of(double ambient, gs_real saturation, gs_real water_density,
                            gs_real pressure)
{
    return (1.0 - saturation) / (saturation * water_density * gs_gas_swelling(ambient, pressure));
}

/* The work of the pore pressure that took the gas from 0 to `pressure` (28) [J/kg of water]. */
GS_INLINE gs_real gs_gas_energy(double ambient, gs_real gas, gs_real gas_volume, gs_real pressure)
{
    return (pressure * gas_volume + GS_GAS_EXPONENT * ambient * (gas_volume - gas)) *
           (1.0 / (GS_GAS_EXPONENT - 1.0));
}

/* Move the gas along its adiabat to where pressure = offset + stiffness volume. With the terms
 * sorted so that both sides are positive, their logarithms are nearly linear in that of the
 * pressure, and Newton's method needs few steps from anywhere. */
GS_INLINE void gs_gas_meet_line(gs_real offset, gs_real stiffness, gs_mask searching,
                                gs_gas_points *gas)
{
    for (int iteration = 0; iteration < 20 && gs_any(searching); iteration++) {
        const gs_real push = stiffness * gas->volume;
        const gs_real inward = push + gs_at_least(offset, 0.0);
        const gs_real outward = gas->pressure + gs_at_least(-offset, 0.0);
        const gs_real slope = push * outward * (1.0 / GS_GAS_EXPONENT) + gas->pressure * inward;
        const gs_real misfit = gs_log1p(gs_clamp(inward / outward, 1e-6, 1e6) - 1.0);
        const gs_real change = gs_where(searching, misfit * (inward * outward) / slope);
        gas->pressure += gas->pressure * gs_expm1(change);
        gas->volume += gas->volume * gs_expm1(change * (-1.0 / GS_GAS_EXPONENT));
        searching &= gs_above(gs_abs(change), 1e-7);
    }
}

/* Where to look next when Newton's step leaves the bracket: at either side of the jump of
 * Tillotson's law, in which the root may well lie, and otherwise half-way. */
GS_INLINE gs_real gs_bisect_water(const gs_water *w, gs_real lower, gs_real upper)
{
    gs_real next = 0.5 * (lower + upper);
    GS_EACH (side, 2) {
        const double jump = (side == 0 ? 1.0 + 1e-13 : 1.0 - 1e-13) / w->boiling_density;
        next = gs_select(gs_below(lower, jump) & gs_above(upper, jump), gs_splat(jump), next);
    }
    return next;
}

/* Share the volume 1 / fluid->density between water and gas so that their pressures agree, in the
 * lanes `wanted`. Where `working` is 1, the water takes the work of the mean pressure on its change
 * of volume. Starts from the pressure and the two volumes that the fluid holds. Leaves in
 * `wanted` the lanes whose search ended at a jump of the water's law. */
GS_STAGE void gs_share_volume(const gs_water *w, double ambient, double working, gs_mask *wanted,
                              gs_fluid_points *fluid)
{
    const gs_mask mask = *wanted;
    gs_water_points *water = &fluid->water;
    /* The other lanes get a fluid at rest. */
    const gs_real rest = gs_splat(1.0 / w->density);
    const gs_real total = gs_select(mask, 1.0 / fluid->density, 2.0 * rest);
    const gs_real old_volume = gs_select(mask, 1.0 / water->density, rest);
    const gs_real old_pressure = gs_where(mask, water->pressure);
    const gs_real old_energy = gs_where(mask, water->energy);
    gs_gas_points gas = {ambient + old_pressure, gs_select(mask, fluid->gas_volume, rest)};
    /* Near a vacuum, the pore pressure has lost the digits of the absolute one. */
    const gs_mask thin = gs_below(gas.pressure, 1e-2 * ambient);
    if (gs_any(thin)) {
        const gs_real squeeze = gs_select(thin, fluid->gas, rest) / gas.volume;
        gas.pressure = gs_select(thin, ambient * gs_pow(squeeze, GS_GAS_EXPONENT), gas.pressure);
    }

    gs_real volume = gs_min(old_volume, total);
    gs_real lower = gs_zero();
    gs_real upper = total;
    gs_real modulus = gs_splat(w->bulk_modulus);
    gs_mask searching = mask;
    for (int iteration = 0; iteration < 100 && gs_any(searching); iteration++) {
        /* The tangent to the water's pressure against its volume, work included. */
        const gs_real density = 1.0 / volume;
        const gs_real pressure = gas.pressure - ambient;
        const gs_real half_shrinkage = 0.5 * working * (old_volume - volume);
        const gs_tillotson p =
            gs_tillotson_of(w, density, old_energy + (old_pressure + pressure) * half_shrinkage);
        const gs_real gain = 1.0 / gs_at_least(1.0 - p.by_energy * density * half_shrinkage, 0.2);
        const gs_real own = gas.pressure + gain * (p.value - pressure);
        const gs_real stiffness =
            gain * density *
            gs_at_least(p.by_density + 0.5 * working * (old_pressure + pressure) * p.by_energy,
                        1e-9 * w->bulk_modulus);
        modulus = gs_select(searching, p.by_density + p.value * p.by_energy, modulus);

        gs_gas_meet_line(own - stiffness * (total - volume), stiffness, searching, &gas);
        const gs_real change = (own - gas.pressure) / stiffness;
        lower = gs_select(gs_positive(change), volume, lower);
        upper = gs_select(gs_positive(change), upper, volume);
        /* Newton's method squares the error, and the gas has been moved already. */
        const gs_real of_work = (gain - 1.0) * (gas.pressure - ambient - pressure);
        const gs_mask found = gs_less(gs_abs(change), 1e-8 * volume) &
                              gs_less(gs_abs(of_work), 1e-5 * (ambient + gas.pressure));
        const gs_real newton = gs_max(volume + change, 0.7 * volume);
        const gs_mask trusted = found | (gs_less(lower, newton) & gs_less(newton, upper));
        const gs_mask in_jump = searching & ~found & gs_less(upper - lower, 1e-12 * volume);
        if (gs_any(in_jump)) {
            /* The water stays as it is whatever the pressure, which is then the gas's. */
            const gs_real left = gs_max(total - volume, 1e-16 * total);
            gas.pressure *=
                gs_select(in_jump, gs_pow(gas.volume / left, GS_GAS_EXPONENT), gs_splat(1.0));
            gas.volume = gs_select(in_jump, left, gas.volume);
            searching &= ~in_jump;
        }
        volume = gs_select(searching, gs_select(trusted, newton, gs_bisect_water(w, lower, upper)),
                           volume);
        *wanted &= ~(searching & found);
        searching &= ~found;
    }

    const gs_real pressure = gas.pressure - ambient;
    const gs_real work = 0.5 * working * (old_pressure + pressure) * (old_volume - volume);
    modulus = gs_at_least(modulus, 1e-9 * w->bulk_modulus);
    const gs_real wood = total / (volume / modulus + gas.volume / (GS_GAS_EXPONENT * gas.pressure));
    water->density = gs_select(mask, 1.0 / volume, water->density);
    water->energy = gs_select(mask, old_energy + work, water->energy);
    water->pressure = gs_select(mask, pressure, water->pressure);
    water->bulk_modulus = gs_select(mask, modulus, water->bulk_modulus);
    fluid->gas_volume = gs_select(mask, gas.volume, fluid->gas_volume);
    fluid->bulk_modulus = gs_select(mask, wood, fluid->bulk_modulus);
}

/* Take over the lanes without gas from `alone`, the same points as water. */
GS_INLINE void gs_take_water(gs_mask gassy, const gs_water_points *alone, gs_fluid_points *fluid)
{
    gs_water_points *water = &fluid->water;
    water->density = gs_select(gassy, water->density, alone->density);
    water->energy = gs_select(gassy, water->energy, alone->energy);
    water->pressure = gs_select(gassy, water->pressure, alone->pressure);
    water->cavitated = (gassy & water->cavitated) | (~gassy & alone->cavitated);
    water->bulk_modulus = fluid->bulk_modulus = alone->bulk_modulus;
}

/* Complete points of which gas, density, water.energy and water.cavitated are given. */
GS_INLINE void gs_fluid_evaluate(const gs_water *w, double ambient, gs_fluid_points *fluid)
{
    const gs_mask gassy = gs_has_gas(w, fluid->gas);
    gs_water_points alone = fluid->water;
    alone.density = fluid->density;
    if (!gs_all(gassy)) {
        gs_water_evaluate(w, &alone);
    }
    if (!gs_any(gassy)) {
        fluid->water = alone;
        fluid->gas_volume = gs_zero();
        fluid->bulk_modulus = alone.bulk_modulus;
        return;
    }
    fluid->water.pressure = gs_at_least(fluid->water.pressure, -ambient);
    fluid->gas_volume =
        gs_where(gassy, fluid->gas * gs_gas_swelling(ambient, fluid->water.pressure));
    /* The water starts with what the gas leaves it, unless that shows the guess to be poor. */
    const gs_real volume = 1.0 / fluid->density - fluid->gas_volume;
    const gs_mask likely = gs_above(volume, 0.6 / w->density) & gs_below(volume, 1.03 / w->density);
    fluid->water.density = 1.0 / gs_select(likely, volume, gs_splat(1.0 / w->density));
    gs_take_water(gassy, &alone, fluid);
    gs_mask wanted = gassy;
    gs_share_volume(w, ambient, 0.0, &wanted, fluid);
}

/* Take evaluated points to a new 1/v. The water's own density should change by 1% or so at most,
 * and the gas may change by any amount. */
GS_INLINE void gs_fluid_compress(const gs_water *w, double ambient, gs_real new_density,
                                 gs_fluid_points *fluid)
{
    const gs_mask gassy = gs_has_gas(w, fluid->gas);
    gs_water_points alone = fluid->water;
    fluid->density = new_density;
    if (!gs_all(gassy)) {
        gs_water_compress(w, new_density, &alone);
    }
    if (!gs_any(gassy)) {
        fluid->water = alone;
        fluid->bulk_modulus = alone.bulk_modulus;
        return;
    }
    gs_take_water(gassy, &alone, fluid);
    gs_mask wanted = gassy;
    gs_share_volume(w, ambient, 1.0, &wanted, fluid);
    if (gs_any(wanted)) {
        /* The work may have taken the water across the jump; its energy now stands. */
        gs_share_volume(w, ambient, 0.0, &wanted, fluid);
    }
}

#endif
