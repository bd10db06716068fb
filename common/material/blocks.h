/* Internal interface, for the plugin: the update and the tangent of a block of points. */
#ifndef GS_MATERIAL_BLOCKS_H
#define GS_MATERIAL_BLOCKS_H

#include "mixture/block.h"

#endif
