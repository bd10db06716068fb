/* A host's constants, checked and turned into what the library takes. */
#ifndef GS_CARD_MATERIAL_H
#define GS_CARD_MATERIAL_H

#include "layout.h"

#include <grainshock/moist.h>

/* Also the values of the constant `accuracy`. */
typedef enum { GS_IMPLICIT = 1, GS_EXPLICIT = 2 } gs_solver;

/* What is in the pores of wet sand at the start. */
typedef struct {
    gs_pore_fluid fluid;
    double saturation; /* 0 is dry */
} gs_pore_filling;

typedef struct {
    double props[GS_PROP_COUNT]; /* 0 where absent */
    gs_sand sand;
    gs_sand_state rest; /* stress-free, at the card's porosity and breakage */
    bool wet, has_gas;
    gs_pore_filling pores; /* only if wet */
    double water_content;  /* mass of water per mass of sand, at rest */
    int state_count;       /* state variables needed, a memory of the last call apart */
    int memory;            /* the variable at which such a memory starts */
} gs_card_material;

typedef struct {
    double bulk, shear;
} gs_moduli;

/* The message names the constant at fault by number and key. */
gs_status gs_material_read(const double *props, long count, gs_card_material *material,
                           gs_error *error);

/* The card's choice, or else the default for this kind of solver. */
gs_control gs_material_control(const gs_card_material *material, gs_solver solver);

/* Of sand and water together, at rest. */
double gs_material_density(const gs_card_material *material);

/* Moduli stiff enough to set an explicit host's time step for the whole run. */
gs_moduli gs_material_step_moduli(const gs_card_material *material);

/* Moduli with this longitudinal modulus and a Poisson's ratio of 1/4. */
gs_moduli gs_moduli_from_longitudinal(double modulus);

/* The published water, in the units in which it has this density and bulk modulus. Those two fix
 * no time scale, so the viscosity is 0. */
gs_water gs_water_in_units(double density, double bulk_modulus);

#endif
