#include "standing_wave.h"

#include <math.h>

static const double first_zero_of_j1 = 3.8317059702075123;

static bool is_radius(gs_geometry geometry, int axis)
{
    return geometry == GS_AXISYMMETRIC && axis == GS_X;
}

gs_standing_wave gs_standing_wave_in(const gs_problem *problem, double amplitude)
{
    const gs_box *box = &problem->domain.box;
    gs_standing_wave wave = {
        .geometry = problem->geometry, .origin = box->lower, .amplitude = amplitude};
    for (int axis = 0; axis < GS_AXES; axis++) {
        if (axis != GS_Y || problem->geometry == GS_3D) {
            wave.wavenumber.c[axis] = (is_radius(wave.geometry, axis) ? first_zero_of_j1 : M_PI) /
                                      (box->upper.c[axis] - box->lower.c[axis]);
        }
    }
    return wave;
}

/* phi, differentiated along one axis unless that is GS_AXES. */
static double derivative(const gs_standing_wave *wave, const gs_vec *position, int along)
{
    double product = 1.0;
    for (int axis = 0; axis < GS_AXES; axis++) {
        const double k = wave->wavenumber.c[axis];
        const double phase = k * (position->c[axis] - wave->origin.c[axis]);
        if (is_radius(wave->geometry, axis)) {
            product *= axis == along ? -k * j1(phase) : j0(phase);
        } else {
            product *= axis == along ? -k * sin(phase) : cos(phase);
        }
    }
    return product;
}

double gs_standing_wave_shape(const gs_standing_wave *wave, const gs_vec *position)
{
    return derivative(wave, position, GS_AXES);
}

gs_vec gs_standing_wave_velocity(const gs_vec *position, const void *context)
{
    const gs_standing_wave *wave = context;
    const double *k = wave->wavenumber.c;
    const double scale = wave->amplitude / hypot(hypot(k[GS_X], k[GS_Y]), k[GS_Z]);
    gs_vec velocity;
    for (int axis = 0; axis < GS_AXES; axis++) {
        velocity.c[axis] = scale * derivative(wave, position, axis);
    }
    return velocity;
}
