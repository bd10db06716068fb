/* The whole C API of libgrainshock. */
#ifndef GRAINSHOCK_H
#define GRAINSHOCK_H

#include "base.h"
#include "initial_stress.h"
#include "kinematics.h"
#include "moist.h"
#include "sand.h"
#include "tangent.h"
#include "undrained.h"
#include "water.h"

#endif
