/* The parameters that a fit may change, and a map of their ranges onto all the reals, so that an
 * unbounded optimiser can never leave them. */
#ifndef GS_FIT_UNKNOWNS_H
#define GS_FIT_UNKNOWNS_H

#include <grainshock/sand.h>

enum { GS_MAX_UNKNOWNS = GS_SAND_ALL_PARAMETER_COUNT };

/* Names a parameter by its member. */
#define GS_MEMBER(name) offsetof(gs_sand_params, name)

typedef struct {
    const gs_parameter *parameter;
    double lower, upper; /* finite */
} gs_unknown;

/* In the order of gs_sand_parameters. */
typedef struct {
    gs_unknown items[GS_MAX_UNKNOWNS];
    int count;
} gs_unknowns;

/* With the valid range, cut where it is endless to one wider than any sand needs. */
gs_unknown gs_unknown_of(const gs_parameter *parameter, const gs_sand_params *start);

/* The index of a member among the unknowns, or -1. */
int gs_unknown_index(const gs_unknowns *unknowns, size_t member);

double gs_unknown_get(const gs_unknown *unknown, const gs_sand_params *params);
void gs_unknown_set(const gs_unknown *unknown, double value, gs_sand_params *params);

/* Unknown k with its range narrowed so that porosity_lower stays below porosity_upper. */
gs_unknown gs_unknown_in_place(const gs_unknowns *unknowns, int k, const gs_sand_params *params);

/* The logit of each value's place in its range; for a wide range, its logarithm. A value on or
 * beyond a bound is taken just inside. */
void gs_unknowns_encode(const gs_unknowns *unknowns, const gs_sand_params *params, double *codes);
/* Changes only the unknowns of `params`. */
void gs_unknowns_decode(const gs_unknowns *unknowns, const double *codes, gs_sand_params *params);

#endif
