/* A few points with all their inputs and outputs in one piece of memory: the workspace of the
 * undrained mixture, the tangent and the plugin. */
#ifndef GS_BLOCK_H
#define GS_BLOCK_H

#include <grainshock/tangent.h>

typedef enum {
    /* In; an update may overwrite them. */
    GS_ROW_INCREMENT, /* nine, row by row */
    GS_ROW_DURATION = GS_ROW_INCREMENT + 9,
    GS_ROW_WATER_CONTENT,
    GS_ROW_GAS_CONTENT, /* as in gs_moist_state; read only if the medium has a gas pressure */
    /* In and out. */
    GS_ROW_ELASTIC,
    GS_ROW_BREAKAGE = GS_ROW_ELASTIC + GS_SYM_COUNT,
    GS_ROW_DENSITY,
    GS_ROW_ENERGY,
    GS_ROW_WATER_DENSITY, /* per volume of water and gas together */
    GS_ROW_WATER_ENERGY,
    GS_ROW_CAVITATED,
    /* In when dry, as the mean over the increment; out when undrained. */
    GS_ROW_PORE_PRESSURE,
    /* Out, as in gs_sand_response. */
    GS_ROW_STRESS,
    GS_ROW_WAVE_SPEED = GS_ROW_STRESS + GS_SYM_COUNT,
    GS_ROW_POROSITY,
    GS_ROW_INELASTIC_POROSITY,
    GS_ROW_TEMPERATURE,
    GS_ROW_STORED_ENERGY,
    GS_ROW_YIELD,
    GS_ROW_DISSIPATION,
    /* Out when undrained. */
    GS_ROW_TOTAL_STRESS,
    GS_ROW_MIXTURE_WAVE_SPEED = GS_ROW_TOTAL_STRESS + GS_SYM_COUNT,
    GS_ROW_FULL_WAVE_SPEED, /* as in gs_moist_response: the one for time steps */
    GS_ROW_SATURATION,      /* only if the medium has a gas pressure */
    GS_ROW_COUNT
} gs_block_row;

enum { GS_BLOCK_POINTS = 64 };

typedef struct {
    _Alignas(64) double row[GS_ROW_COUNT][GS_BLOCK_POINTS];
    gs_status status[GS_BLOCK_POINTS]; /* out; the rows of a point that failed mean nothing */
    int count;
    bool lockstep;
    bool brief; /* leave out the wave speeds, the stored energy and the yield function */
} gs_block;

/* What an update needs besides the points. */
typedef struct {
    const gs_sand *sand;
    const gs_water *water; /* NULL when dry */
    const gs_control *control;
    gs_counters *counters; /* may be NULL */
    double gas_pressure;   /* p_a, or 0 if no point has gas */
} gs_medium;

/* Sets the members, not the rows. */
void gs_block_start(gs_block *block, int count);

void gs_block_set_increment(gs_block *block, int point, const gs_mat *increment);
gs_mat gs_block_increment(const gs_block *block, int point);
void gs_block_set_motion(gs_block *block, int point, const gs_mat *increment, double duration,
                         double pore_pressure);
void gs_block_set_sym(gs_block *block, gs_block_row first, int point, const gs_sym *tensor);
gs_sym gs_block_sym(const gs_block *block, gs_block_row first, int point);
void gs_block_set_sand(gs_block *block, int point, const gs_sand_state *state);
void gs_block_set_mixture(gs_block *block, int point, const gs_undrained_state *state); /* no gas */
void gs_block_set_moist(gs_block *block, int point, const gs_moist_state *state);
gs_sand_state gs_block_sand_state(const gs_block *block, int point);
void gs_block_get_sand(const gs_block *block, int point, gs_sand_state *state,
                       gs_sand_response *response);
void gs_block_get_mixture(const gs_block *block, int point, gs_undrained_state *state,
                          gs_undrained_response *response);
void gs_block_get_moist(const gs_medium *medium, const gs_block *block, int point,
                        gs_moist_state *state, gs_moist_response *response);

/* Copies the inputs and the state. */
void gs_block_copy_point(gs_block *to, int to_point, const gs_block *from, int from_point);

/* The first row of the stress that a host receives. */
gs_block_row gs_block_stress_row(const gs_medium *medium);

/* Set each water content, unless it is 0, to that which fills the pores at the fluid's density. It
 * is so already unless the state is an average, which would else get a false pore pressure. The
 * row of porosities, from the last update or averaged likewise, tells which points to look at. */
void gs_block_refill(const gs_medium *medium, gs_block *block);

/* The energy of water and gas, per mass of sand. With gas it reads saturation and pore pressure. */
double gs_block_fluid_energy(const gs_medium *medium, const gs_block *block, int point);

/* What unloading would give back, per mass of sand, after an update that was not brief. */
double gs_block_elastic_energy(const gs_medium *medium, const gs_block *block, int point);

/* Each returns the worst status. The first leaves the water out. */
gs_status gs_block_update_sand(const gs_medium *medium, gs_block *block);
gs_status gs_block_update(const gs_medium *medium, gs_block *block);

/* Update a block of one point, and form its tangent. */
gs_status gs_block_update_tangent(const gs_medium *medium, gs_block *block, gs_tangent *tangent);

#endif
