/* One point of sand, and the ways in which the tests deform it. */
#ifndef GS_TESTS_SPECIMEN_H
#define GS_TESTS_SPECIMEN_H

#include "random.h"

typedef struct {
    gs_sand sand;
    gs_control control;
    double duration; /* of each increment [s] */
    gs_sand_state state;
    gs_sand_response response;
    gs_counters counters;
} specimen;

/* Ottawa under all four settings of the switches, then Dog's Bay, then Ottawa with rate terms. */
typedef enum {
    OTTAWA,
    OTTAWA_ISOTHERMAL,
    OTTAWA_RIGID,
    OTTAWA_RIGID_ISOTHERMAL,
    DOGS_BAY,
    OTTAWA_DYNAMIC,
    OTTAWA_DYNAMIC_RIGID,
    VARIANT_COUNT
} sand_variant;

/* Stress-free, with the accurate control and infinitely slow increments. */
specimen specimen_make(sand_variant variant, double porosity, double breakage);

/* Stress-free, anywhere from denser than the densest packing to looser than the loosest. */
specimen specimen_random(sand_variant variant, random_stream *stream);

gs_status specimen_update(specimen *point, gs_mat increment);

/* F <- exp(a) F in equal increments, each of which must succeed. */
void specimen_strain(specimen *point, gs_mat a, int increments);

/* The logarithm of an increment of 1e-9 to 0.3. A series of them wanders between separation and
 * several GPa. */
gs_mat specimen_random_strain(const specimen *point, random_stream *stream);

/* A time for that increment, which makes a rate of 1e-3 to 1e8 per second; now and then 0. */
double random_duration(gs_mat strain, random_stream *stream);

/* Dry, full, or anywhere between, with both ends well tried. */
double random_saturation(random_stream *stream);

double specimen_pressure(const specimen *point);

/* A specimen whose pores are sealed. `dry` follows its sand, and holds the control and duration. */
typedef struct {
    specimen dry;
    gs_pore_fluid fluid;
    gs_moist_state state;
    gs_moist_response response;
} sealed_specimen;

/* With the published water and one atmosphere. */
sealed_specimen specimen_seal(specimen dry, double saturation, double pore_pressure);

/* With the tangent, unless that is NULL. */
gs_status sealed_update(sealed_specimen *point, gs_mat increment, gs_tangent *tangent);

bool same_state(const gs_sand_state *a, const gs_sand_state *b);

#endif
