/* The speed of a steady planar shock in sand, from the jump conditions and one material point. */
#ifndef GS_TESTS_SHOCK_H
#define GS_TESTS_SHOCK_H

typedef struct {
    double porosity;
    double water_per_sand; /* by mass; 0 when dry */
    double water_heat;     /* the water's share of the shock's heat */
    double gas_share;      /* of the pores */
} shocked_sand;

double sand_shock_speed(const shocked_sand *sand, double particle_speed);

#endif
