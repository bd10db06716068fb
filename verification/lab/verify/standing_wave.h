/* The lowest pressure wave that varies along every axis of a domain with slip walls:
 *
 *     phi = X(x) cos(pi y / W) cos(pi z / H),     X = cos(pi x / L), or J0(j x / R) about an axis
 *
 * with coordinates from the lower corner, and j the first zero of J1. A velocity along grad phi has
 * no flow through the walls and leaves no shear stress on them. */
#ifndef GS_VERIFY_STANDING_WAVE_H
#define GS_VERIFY_STANDING_WAVE_H

#include "model/problem.h"

typedef struct {
    gs_geometry geometry;
    gs_vec origin, wavenumber;
    double amplitude; /* the velocity is amplitude grad phi / |wavenumber| [m/s] */
} gs_standing_wave;

gs_standing_wave gs_standing_wave_in(const gs_problem *problem, double amplitude);

/* phi */
double gs_standing_wave_shape(const gs_standing_wave *wave, const gs_vec *position);

/* The context is the wave. */
gs_velocity_field gs_standing_wave_velocity;

#endif
