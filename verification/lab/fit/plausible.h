/* What sands are like. A fit can match a curve well with values far from these. */
#ifndef GS_FIT_PLAUSIBLE_H
#define GS_FIT_PLAUSIBLE_H

#include "toolkit/base/buffer.h"

#include <grainshock/sand.h>

/* `start` is the starting guess, which says whether the sand is a loose, shelly one. */
bool gs_is_plausible(const gs_parameter *parameter, const gs_sand_params *params,
                     const gs_sand_params *start);

/* Add a warning for each parameter that is not. */
void gs_caution_on_values(const gs_sand_params *params, const gs_sand_params *start,
                          gs_buffer *warnings);

#endif
