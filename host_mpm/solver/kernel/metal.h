/* Elastic and Johnson-Cook solids: a pressure from the density, and a deviator that is turned with
 * the spin, stepped at a constant shear modulus and returned radially. */
#ifndef GS_MPM_METAL_H
#define GS_MPM_METAL_H

#include "kernel/hugoniot.h"
#include "motion.h"
#include "solver/waves.h"

/* Metal torn apart by the grid keeps this share of its density. */
#define GS_LEAST_METAL_DENSITY 0.2

/* Scale the deviator back to the Johnson-Cook flow stress. All the plastic work turns into heat. */
GS_INLINE void gs_flow_plastically(const gs_solid *m, gs_span span, const gs_syms *shear_rate,
                                   gs_syms *deviator)
{
    const gs_real strain = gs_get(span, GS_PLASTIC_STRAIN);
    const gs_real temperature = gs_get(span, GS_TEMPERATURE);
    const gs_real rate = gs_sqrt(gs_syms_dot(shear_rate, shear_rate) * (2.0 / 3));
    const gs_real homologous = (temperature - m->reference_temperature) *
                               (1.0 / (m->melting_temperature - m->reference_temperature));
    const gs_real hardening = gs_pow(gs_at_least(strain, 1e-100), m->hardening_exponent);
    const gs_real flow_stress =
        (m->yield_stress + m->hardening_modulus * hardening) *
        (1.0 + m->rate_sensitivity * gs_log(gs_at_least(rate * (1.0 / m->reference_rate), 1.0))) *
        (1.0 - gs_pow(gs_clamp(homologous, 1e-30, 1.0), m->softening_exponent));
    const gs_real trial = gs_sqrt(1.5 * gs_syms_dot(deviator, deviator));
    const gs_real excess = gs_at_least(trial - flow_stress, 0.0);
    const gs_real flow = excess * (1.0 / (3.0 * gs_shear_modulus(m)));
    *deviator = gs_syms_scale(1.0 - excess * gs_inverse_or_zero(trial), deviator);
    gs_put(span, GS_PLASTIC_STRAIN, strain + flow);
    gs_put(span, GS_TEMPERATURE,
           temperature + flow_stress * flow / (m->heat_capacity * gs_get(span, GS_DENSITY)));
}

GS_INLINE void gs_update_metal(const gs_solver *solver, const gs_body *body, gs_span span,
                               const gs_mats *gradient)
{
    const gs_solid *m = &body->solid;
    const double dt = solver->step_size;
    const gs_syms rate = gs_mats_symmetric_part(gradient);
    const gs_syms shear_rate = gs_syms_deviator(&rate);
    const gs_real divergence = gs_syms_trace(&rate);
    const gs_real old_density = gs_get(span, GS_DENSITY);
    const gs_real density = gs_at_least(old_density * (1.0 + gs_expm1(-dt * divergence)),
                                        GS_LEAST_METAL_DENSITY * m->density);
    gs_put(span, GS_DENSITY, density);

    gs_syms stress = gs_get_stress(span);
    gs_mats spin;
    GS_EACH (k, 9) {
        spin.c[k / 3][k % 3] = 0.5 * (gradient->c[k / 3][k % 3] - gradient->c[k % 3][k / 3]);
    }
    const gs_real half_work = 0.5 * dt * gs_syms_dot(&stress, &rate) / old_density;
    const gs_mats turn = gs_increment_of(&spin, dt);
    const gs_syms turned = gs_deform_push(&turn, &stress);
    gs_syms deviator = gs_syms_deviator(&turned);
    GS_EACH (k, GS_SYM_COUNT) {
        deviator.c[k] += 2.0 * gs_shear_modulus(m) * dt * shear_rate.c[k];
    }

    const gs_real swelling = m->density / density;
    gs_real pressure;
    gs_real bulk_modulus; /* rho dp/drho */
    if (body->kind == GS_BODY_JOHNSON_COOK) {
        gs_flow_plastically(m, span, &shear_rate, &deviator);
        const gs_hugoniot hugoniot = {m->density, m->sound_speed, m->hugoniot_slope, m->gruneisen};
        const gs_real mu =
            gs_at_most(1.0 - swelling, GS_HUGONIOT_LIMIT / fmax(m->hugoniot_slope, 1));
        pressure = gs_gruneisen_pressure(hugoniot, mu, gs_get(span, GS_ENERGY) + 2.0 * half_work);
        bulk_modulus = swelling * gs_hugoniot_stiffness(hugoniot, mu);
    } else {
        bulk_modulus = gs_splat(gs_bulk_modulus(m));
        pressure = -bulk_modulus * gs_log1p(swelling - 1.0);
    }
    stress = gs_syms_shift(&deviator, -pressure);
    gs_put_stress(span, &stress);
    gs_put(span, GS_ENERGY,
           gs_get(span, GS_ENERGY) + half_work + 0.5 * dt * gs_syms_dot(&stress, &rate) / density);
    const gs_real wave_speed = gs_solid_wave_speed(m, bulk_modulus, density);
    gs_heat_by_shocks(solver, span, (gs_shock){wave_speed, divergence, density}, divergence);
}

#endif
