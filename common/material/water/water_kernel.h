/* The update of the pore fluid, beneath its public forms. */
#ifndef GS_WATER_KERNEL_H
#define GS_WATER_KERNEL_H

#include "material/maths/paths.h"

/* Gas for the points of a gs_water_batch. Its densities are then those of the fluid, 1/v, its
 * modulus is Wood's, and its pressure is also read, as a first guess. */
typedef struct {
    double ambient;        /* p_a */
    const double *amount;  /* in: v_g at a pore pressure of 0, per mass of water */
    double *saturation;    /* out */
    double *water_modulus; /* out: of the water alone */
} gs_gas_batch;

/* `gas` may be NULL. */
typedef void gs_water_kernel(const gs_water *water, const gs_water_batch *batch,
                             const gs_gas_batch *gas);
GS_DECLARE_ON_PATHS(gs_water_kernel, gs_update_water);

#endif
