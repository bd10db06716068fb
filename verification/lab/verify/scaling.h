/* Factors on the model's parameters, to see whether the cases notice a wrong one. */
#ifndef GS_VERIFY_SCALING_H
#define GS_VERIFY_SCALING_H

#include <grainshock/water.h>

/* Each factor less one, so that {0} changes nothing. */
typedef struct {
    double sand[GS_SAND_PARAMETER_COUNT], water[GS_WATER_PARAMETER_COUNT];
} gs_scaling;

/* "bulk_number=1.02", or "water.bulk_modulus=0.98" */
gs_status gs_scaling_add(gs_scaling *scaling, const char *assignment, gs_error *error);

/* GS_BAD_INPUT if a parameter leaves its range. */
gs_status gs_scale_sand(const gs_scaling *scaling, gs_sand *sand, gs_error *error);
gs_status gs_scale_water(const gs_scaling *scaling, gs_water *water, gs_error *error);

#endif
