/* The Mie-Gruneisen law on a linear Hugoniot, for grains and metals, with mu = 1 - rho0/rho. */
#ifndef GS_HUGONIOT_H
#define GS_HUGONIOT_H

#include "lanes.h"

typedef struct {
    double density;     /* rho0 [kg/m3] */
    double sound_speed; /* C0 [m/s] */
    double slope;       /* S */
    double gruneisen;   /* Gamma */
} gs_hugoniot;

/* p_H has a pole at S mu = 1; the law is not used beyond this value of S mu. */
#define GS_HUGONIOT_LIMIT 0.9

/* p_H (1 - Gamma mu / 2) + rho0 Gamma e, with e the energy per mass above rest; (6) and (30) */
GS_INLINE gs_real gs_gruneisen_pressure(gs_hugoniot h, gs_real mu, gs_real energy)
{
    const gs_real room = 1.0 - h.slope * gs_at_least(mu, 0.0);
    const gs_real on_hugoniot = h.density * h.sound_speed * h.sound_speed * mu / (room * room);
    return on_hugoniot * (1.0 - 0.5 * h.gruneisen * mu) + h.density * h.gruneisen * energy;
}

/* dp_H / dmu */
GS_INLINE gs_real gs_hugoniot_stiffness(gs_hugoniot h, gs_real mu)
{
    const gs_real room = 1.0 - h.slope * gs_at_least(mu, 0.0);
    return h.density * h.sound_speed * h.sound_speed * (2.0 - room) / (room * room * room);
}

#endif
