/* A step of an elastic or Johnson-Cook solid: a pressure from the density, and a deviator that is
 * turned with the spin, stepped at a constant shear modulus and returned radially (31). */
#ifndef GS_MATERIAL_METAL_UPDATE_H
#define GS_MATERIAL_METAL_UPDATE_H

#include "material/maths/tensor.h"
#include "metal_law.h"

/* Metal torn apart by the grid keeps this share of its density. */
#define GS_LEAST_METAL_DENSITY 0.2

typedef struct {
    gs_real density, energy;
    gs_syms stress;
    gs_real plastic_strain, temperature; /* Johnson-Cook only */
    gs_real wave_speed;                  /* out */
} gs_solid_points;

typedef enum { GS_SOLID_ELASTIC, GS_SOLID_JOHNSON_COOK } gs_solid_law;

/* Scale the deviator back to the flow stress. All the plastic work turns into heat (32). */
GS_INLINE void gs_flow_plastically(const gs_solid *m, const gs_syms *shear_rate,
                                   gs_solid_points *points, gs_syms *deviator)
{
    const gs_real rate = gs_sqrt(gs_syms_dot(shear_rate, shear_rate) * (2.0 / 3));
    const gs_real flow_stress =
        gs_flow_stress(m, points->plastic_strain, rate, points->temperature);
    const gs_real trial = gs_sqrt(1.5 * gs_syms_dot(deviator, deviator));
    const gs_real excess = gs_at_least(trial - flow_stress, 0.0);
    const gs_real flow = excess * (1.0 / (3.0 * gs_shear_modulus(m)));
    *deviator = gs_syms_scale(
        1.0 - excess * gs_ratio_where(gs_positive(trial), gs_splat(1.0), trial), deviator);
    points->plastic_strain += flow;
    points->temperature += flow_stress * flow / (m->heat_capacity * points->density);
}

GS_INLINE void gs_solid_update(const gs_solid *m, gs_solid_law law, const gs_mats *gradient,
                               double dt, gs_solid_points *points)
{
    const gs_syms rate = gs_mats_symmetric_part(gradient);
    const gs_syms shear_rate = gs_syms_deviator(&rate);
    const gs_real old_density = points->density;
    points->density = gs_at_least(old_density * (1.0 + gs_expm1(-dt * gs_syms_trace(&rate))),
                                  GS_LEAST_METAL_DENSITY * m->density);

    gs_mats spin;
    GS_EACH_ENTRY (i, j) {
        spin.c[i][j] = 0.5 * (gradient->c[i][j] - gradient->c[j][i]);
    }
    const gs_real half_work = 0.5 * dt * gs_syms_dot(&points->stress, &rate) / old_density;
    const gs_mats turn = gs_increment_of(&spin, dt);
    const gs_syms turned = gs_deform_push(&turn, &points->stress);
    gs_syms deviator = gs_syms_deviator(&turned);
    GS_EACH (k, GS_COMPONENTS) {
        deviator.c[k] += 2.0 * gs_shear_modulus(m) * dt * shear_rate.c[k];
    }

    const gs_real swelling = m->density / points->density;
    gs_solid_pressure pressure;
    if (law == GS_SOLID_JOHNSON_COOK) {
        gs_flow_plastically(m, &shear_rate, points, &deviator);
        pressure = gs_metal_pressure(m, swelling, points->energy + 2.0 * half_work);
    } else {
        pressure = gs_elastic_pressure(m, swelling);
    }
    points->stress = gs_syms_shift(&deviator, -pressure.value);
    points->energy = points->energy + half_work +
                     0.5 * dt * gs_syms_dot(&points->stress, &rate) / points->density;
    points->wave_speed = gs_solid_wave_speed(m, pressure.bulk_modulus, points->density);
}

#endif
