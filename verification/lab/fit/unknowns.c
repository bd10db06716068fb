#include "unknowns.h"

#include <math.h>
#include <string.h>

/* Keeps a value off its bounds by more than round-off. */
static const double largest_code = 30.0;

double gs_unknown_get(const gs_unknown *unknown, const gs_sand_params *params)
{
    double value = 0.0;
    memcpy(&value, (const char *)params + unknown->parameter->offset, sizeof value);
    return value;
}

void gs_unknown_set(const gs_unknown *unknown, double value, gs_sand_params *params)
{
    memcpy((char *)params + unknown->parameter->offset, &value, sizeof value);
}

gs_unknown gs_unknown_of(const gs_parameter *parameter, const gs_sand_params *start)
{
    gs_unknown unknown = {parameter, parameter->lower, parameter->upper};
    const double value = gs_unknown_get(&unknown, start);
    if (parameter->offset == GS_MEMBER(breakage_energy)) {
        unknown.lower = fmin(1e-2, 0.01 * value);
        unknown.upper = fmax(1e10, 100.0 * value);
    } else if (!isfinite(unknown.upper)) {
        unknown.lower = 1e-3 * value;
        unknown.upper = 1e3 * value;
    }
    return unknown;
}

int gs_unknown_index(const gs_unknowns *unknowns, size_t member)
{
    for (int k = 0; k < unknowns->count; k++) {
        if (unknowns->items[k].parameter->offset == member) {
            return k;
        }
    }
    return -1;
}

gs_unknown gs_unknown_in_place(const gs_unknowns *unknowns, int k, const gs_sand_params *params)
{
    gs_unknown unknown = unknowns->items[k];
    if (unknown.parameter->offset == GS_MEMBER(porosity_lower)) {
        unknown.upper = fmin(unknown.upper, params->porosity_upper);
    } else if (unknown.parameter->offset == GS_MEMBER(porosity_upper)) {
        const int other = gs_unknown_index(unknowns, GS_MEMBER(porosity_lower));
        unknown.lower =
            fmax(unknown.lower, other < 0 ? params->porosity_lower : unknowns->items[other].lower);
    }
    return unknown;
}

static double encoded(const gs_unknown *range, double value)
{
    const double margin = 0.02 * fmin(range->upper - range->lower, fmax(fabs(range->lower), 1.0));
    if (!(value > range->lower)) {
        value = range->lower + margin;
    } else if (value >= range->upper) {
        value = range->upper - 0.02 * (range->upper - range->lower);
    }
    return log((value - range->lower) / (range->upper - value));
}

static double decoded(const gs_unknown *range, double code)
{
    const double bounded = fmax(-largest_code, fmin(code, largest_code));
    return range->lower + (range->upper - range->lower) / (1.0 + exp(-bounded));
}

/* Both go backward, because the range of porosity_lower depends on porosity_upper. */
void gs_unknowns_encode(const gs_unknowns *unknowns, const gs_sand_params *params, double *codes)
{
    gs_sand_params inside = *params;
    for (int k = unknowns->count - 1; k >= 0; k--) {
        const gs_unknown range = gs_unknown_in_place(unknowns, k, &inside);
        codes[k] = encoded(&range, gs_unknown_get(&range, params));
        gs_unknown_set(&range, decoded(&range, codes[k]), &inside);
    }
}

void gs_unknowns_decode(const gs_unknowns *unknowns, const double *codes, gs_sand_params *params)
{
    for (int k = unknowns->count - 1; k >= 0; k--) {
        const gs_unknown range = gs_unknown_in_place(unknowns, k, params);
        gs_unknown_set(&range, decoded(&range, codes[k]), params);
    }
}
