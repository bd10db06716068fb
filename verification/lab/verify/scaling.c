#include "scaling.h"

#include "toolkit/units/units.h"

#include <string.h>

static double *find_excess(gs_scaling *scaling, const char *key)
{
    for (int k = 0; k < GS_SAND_PARAMETER_COUNT; k++) {
        if (gs_same_name(key, gs_sand_parameters()[k].key)) {
            return &scaling->sand[k];
        }
    }
    for (int k = 0; k < GS_WATER_PARAMETER_COUNT; k++) {
        if (gs_same_name(key, gs_labelf("water.%s", gs_water_parameters()[k].key).text)) {
            return &scaling->water[k];
        }
    }
    return NULL;
}

gs_status gs_scaling_add(gs_scaling *scaling, const char *assignment, gs_error *error)
{
    const char *equals = strchr(assignment, '=');
    double factor = 0.0;
    if (!equals || gs_quantity_parse(equals + 1, GS_DIM_NONE, &factor, NULL) != GS_OK ||
        factor <= 0.0) {
        return gs_fail(error, GS_BAD_INPUT,
                       "--scale %s: expected a parameter and a positive factor, as in "
                       "bulk_number=1.02",
                       assignment);
    }
    double *excess =
        find_excess(scaling, gs_labelf("%.*s", (int)(equals - assignment), assignment).text);
    if (!excess) {
        return gs_fail(error, GS_BAD_INPUT,
                       "--scale %s: no such parameter; the water's are written water.bulk_modulus "
                       "and so on",
                       assignment);
    }
    *excess = factor - 1.0;
    return GS_OK;
}

static void scale_members(void *params, const gs_parameter *members, const double *excess,
                          int count)
{
    for (int k = 0; k < count; k++) {
        *(double *)((char *)params + members[k].offset) *= 1.0 + excess[k];
    }
}

gs_status gs_scale_sand(const gs_scaling *scaling, gs_sand *sand, gs_error *error)
{
    gs_sand_params params = sand->params;
    scale_members(&params, gs_sand_parameters(), scaling->sand, GS_SAND_PARAMETER_COUNT);
    return gs_sand_prepare(&params, sand, error);
}

gs_status gs_scale_water(const gs_scaling *scaling, gs_water *water, gs_error *error)
{
    scale_members(water, gs_water_parameters(), scaling->water, GS_WATER_PARAMETER_COUNT);
    return gs_water_check(water, error);
}
