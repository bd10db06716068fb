/* Internal interface, for the solver: the laws on lanes of points, to inline into its kernels. */
#ifndef GS_MATERIAL_LAWS_H
#define GS_MATERIAL_LAWS_H

#include "maths/paths.h"
#include "maths/tensor.h"
#include "metal/metal_update.h"
#include "sand/sand_kernel.h"
#include "water/fluid_law.h"

#endif
