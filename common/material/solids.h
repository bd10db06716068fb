/* Internal interface, for the MPM host: the constants of its solids. */
#ifndef GS_MATERIAL_SOLIDS_H
#define GS_MATERIAL_SOLIDS_H

#include "metal/metal_params.h"

#endif
