#include "plausible.h"

#include "lab/cli/remarks.h"
#include "toolkit/base/text.h"
#include "unknowns.h"

/* Above this loosest porosity, a starting guess is of a carbonate sand such as Dog's Bay. */
static const double shelly_porosity = 0.75;

typedef struct {
    size_t member;
    double lowest, highest;
    double highest_if_shelly;
} usual_range;

/* Wide on purpose: a value outside is a sign of trouble, and one inside no proof of anything. */
static const usual_range ranges[] = {
    {GS_MEMBER(bulk_number), 1e3, 2e5, 2e5},
    {GS_MEMBER(shear_number), 1e3, 2e5, 2e5},
    {GS_MEMBER(grain_exponent), 1.0, 50.0, 50.0},
    {GS_MEMBER(grain_density), 1500.0, 5500.0, 5500.0},
    {GS_MEMBER(breakage_energy), 10.0, 1e8, 1e8},
    {GS_MEMBER(friction), 0.85, 1.9, 2.1}, /* friction angles of 22, 46 and 51 degrees */
    {GS_MEMBER(porosity_lower), 0.15, 0.55, 0.9},
    {GS_MEMBER(porosity_upper), 0.3, 0.65, 0.95},
    {GS_MEMBER(exponent_lower), 0.0, 1.0, 1.0},
    {GS_MEMBER(exponent_upper), 0.0, 1.0, 1.0}};

static bool is_shelly(const gs_sand_params *start)
{
    return start->porosity_upper > shelly_porosity;
}

/* With the parameter's own bounds if sands may have any value of it. */
static gs_unknown range_of(const gs_parameter *parameter, const gs_sand_params *params,
                           const gs_sand_params *start)
{
    const bool unused =
        parameter->offset == GS_MEMBER(grain_exponent) && params->grains == GS_INCOMPRESSIBLE;
    for (const usual_range *range = ranges; range < ranges + GS_COUNT_OF(ranges); range++) {
        if (range->member == parameter->offset && !unused) {
            return (gs_unknown){parameter, range->lowest,
                                is_shelly(start) ? range->highest_if_shelly : range->highest};
        }
    }
    return (gs_unknown){parameter, 0.0, parameter->upper};
}

bool gs_is_plausible(const gs_parameter *parameter, const gs_sand_params *params,
                     const gs_sand_params *start)
{
    const gs_unknown range = range_of(parameter, params, start);
    const double value = gs_unknown_get(&range, params);
    return value >= range.lower && value <= range.upper;
}

void gs_caution_on_values(const gs_sand_params *params, const gs_sand_params *start,
                          gs_buffer *warnings)
{
    for (int k = 0; k < GS_SAND_PARAMETER_COUNT; k++) {
        const gs_parameter *parameter = &gs_sand_parameters()[k];
        const gs_unknown range = range_of(parameter, params, start);
        if (!gs_is_plausible(parameter, params, start)) {
            gs_remark(warnings,
                      "%s is %.3g, which no %ssand has: they lie from %g to %g. Check the files' "
                      "units, or hold it with bounds or with a test that shows it",
                      parameter->key, gs_unknown_get(&range, params),
                      is_shelly(start) ? "" : "quartz ", range.lower, range.upper);
        }
    }
}
