/* Johnson-Cook's flow stress, and the pressures and wave speed of solids (docs/model.md). */
#ifndef GS_MATERIAL_METAL_LAW_H
#define GS_MATERIAL_METAL_LAW_H

#include "material/maths/hugoniot.h"
#include "metal_params.h"

typedef struct {
    gs_real value;
    gs_real bulk_modulus; /* rho dp/drho */
} gs_solid_pressure;

/* (A + B e^n) (1 + C ln max(rate / rate0, 1)) (1 - T*^m), equation (29) */
GS_INLINE gs_real gs_flow_stress(const gs_solid *m, gs_real strain, gs_real rate,
                                 gs_real temperature)
{
    const gs_real homologous = (temperature - m->reference_temperature) *
                               (1.0 / (m->melting_temperature - m->reference_temperature));
    const gs_real hardening = gs_pow(gs_at_least(strain, 1e-100), m->hardening_exponent);
    return (m->yield_stress + m->hardening_modulus * hardening) *
           (1.0 +
            m->rate_sensitivity * gs_log(gs_at_least(rate * (1.0 / m->reference_rate), 1.0))) *
           (1.0 - gs_pow(gs_clamp(homologous, 1e-30, 1.0), m->softening_exponent));
}

/* Mie-Gruneisen (30), from swelling = rho0 / rho. */
GS_INLINE gs_solid_pressure gs_metal_pressure(const gs_solid *m, gs_real swelling, gs_real energy)
{
    const gs_hugoniot hugoniot = {m->density, m->sound_speed, m->hugoniot_slope, m->gruneisen};
    const gs_real mu = gs_at_most(1.0 - swelling, GS_HUGONIOT_LIMIT / fmax(m->hugoniot_slope, 1));
    return (gs_solid_pressure){gs_gruneisen_pressure(hugoniot, mu, energy),
                               swelling * gs_hugoniot_stiffness(hugoniot, mu)};
}

/* K ln(rho / rho0), also (30) */
GS_INLINE gs_solid_pressure gs_elastic_pressure(const gs_solid *m, gs_real swelling)
{
    const gs_real bulk_modulus = gs_splat(gs_bulk_modulus(m));
    return (gs_solid_pressure){-bulk_modulus * gs_log1p(swelling - 1.0), bulk_modulus};
}

GS_INLINE gs_real gs_solid_wave_speed(const gs_solid *solid, gs_real bulk_modulus, gs_real density)
{
    return gs_sqrt((bulk_modulus + 4.0 / 3 * gs_shear_modulus(solid)) / density);
}

#endif
