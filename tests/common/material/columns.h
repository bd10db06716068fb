/* The arrays behind a batch of points. */
#ifndef GS_TESTS_COLUMNS_H
#define GS_TESTS_COLUMNS_H

#include <grainshock/grainshock.h>

/* A prime, so that the last vector is never full. */
enum { POINTS = 19 };

typedef struct {
    double increment[9][POINTS], pore_pressure[POINTS];
    double elastic[GS_SYM_COUNT][POINTS], stress[GS_SYM_COUNT][POINTS];
    double breakage[POINTS], density[POINTS], energy[POINTS];
    double wave_speed[POINTS], porosity[POINTS], inelastic_porosity[POINTS], temperature[POINTS];
    double stored_energy[POINTS], yield[POINTS], dissipation[POINTS];
    gs_status status[POINTS];
    /* Of a mixture */
    double water_content[POINTS], gas_content[POINTS], saturation[POINTS];
    double water_density[POINTS], water_energy[POINTS], cavitated[POINTS];
    double total_stress[GS_SYM_COUNT][POINTS];
} columns;

gs_sand_batch columns_view(columns *c, int first, int count);
void columns_put(columns *c, int i, const gs_sand_state *state, gs_mat f);
gs_sand_state columns_state(const columns *c, int i);
gs_sym columns_stress(const columns *c, int i);

gs_moist_batch columns_view_moist(columns *c, int first, int count, double duration);
void columns_put_moist(columns *c, int i, const gs_moist_state *state, gs_mat f);
gs_moist_state columns_moist_state(const columns *c, int i);

#endif
