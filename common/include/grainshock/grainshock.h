/* The whole C API of libgrainshock. */
#ifndef GRAINSHOCK_H
#define GRAINSHOCK_H

#include "base.h"
#include "kinematics.h"
#include "sand.h"
#include "water.h"

#endif
