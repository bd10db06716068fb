/* Internal interface, for the plugin and the lab: one point's 3 x 3 algebra, and LAPACK. */
#ifndef GS_MATERIAL_ALGEBRA_H
#define GS_MATERIAL_ALGEBRA_H

#include "maths/lapack.h"
#include "maths/point_tensor.h"

#endif
