/* Spectral work on finite deformations and tensors, through LAPACK. */
#ifndef GRAINSHOCK_KINEMATICS_H
#define GRAINSHOCK_KINEMATICS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    double values[3]; /* ascending */
    gs_mat axes;      /* column k belongs to values[k] */
} gs_spectrum;

/* GS_BAD_INPUT if the tensor is not finite. */
GS_API gs_status gs_sym_spectrum(const gs_sym *tensor, gs_spectrum *spectrum);

/* f = V R, with V = exp(log_stretch). GS_BAD_INPUT if f is not finite or det f <= 0. */
GS_API gs_status gs_polar_decompose(const gs_mat *f, gs_sym *log_stretch, gs_mat *rotation);

#ifdef __cplusplus
}
#endif
#endif
