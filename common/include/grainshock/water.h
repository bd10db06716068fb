/* Pore water: Tillotson pressure, cavitation, temperature, viscosity and drag. */
#ifndef GRAINSHOCK_WATER_H
#define GRAINSHOCK_WATER_H

#include "sand.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    GS_CAVITATION_RELEASE, /* water that has reached P_cav holds no tension afterwards */
    GS_CAVITATION_HOLD     /* it stays at P_cav */
} gs_cavitation;

typedef struct {
    double density;               /* rho_f0  [kg/m3] */
    double viscosity;             /* eta0    [Pa s] */
    double heat_capacity;         /* c_vf    [J/(kg K)] */
    double reference_temperature; /* T0      [K] */
    double reference_energy;      /* E0      [J/kg] */
    double tillotson_a;           /* a_f */
    double tillotson_b;           /* b_f */
    double bulk_modulus;          /* A_f     [Pa] */
    double stiffening_modulus;    /* B_f     [Pa] */
    double tillotson_alpha;       /* alpha_f */
    double tillotson_beta;        /* beta_f */
    double boiling_density;       /* rho_IV  [kg/m3] */
    double boiling_energy;        /* E_IV    [J/kg] */
    double vapour_energy;         /* E_CV    [J/kg] */
    double cavitation_pressure;   /* P_cav   [Pa], not positive */
    gs_cavitation cavitation;
    gs_thermal thermal;
} gs_water;

enum { GS_WATER_PARAMETER_COUNT = 15 };

typedef struct {
    double density;   /* true density rho_f [kg/m3] */
    double energy;    /* per mass, 0 at rest [J/kg] */
    double cavitated; /* 0 or 1; a real, so that hosts can average it. From 0.5 it counts */
} gs_water_state;

typedef struct {
    double pressure;     /* after cavitation [Pa] */
    double bulk_modulus; /* K_f of the Tillotson law, whether cavitated or not [Pa] */
} gs_water_response;

/* Arrays of `count` points. None may overlap. */
typedef struct {
    size_t count;
    const double *new_density;            /* in */
    double *density, *energy, *cavitated; /* in, out */
    double *pressure, *bulk_modulus;      /* out */
} gs_water_batch;

/* The real members of gs_water, in order; GS_WATER_PARAMETER_COUNT of them. */
GS_API const gs_parameter *gs_water_parameters(void);

/* The published water, in SI. */
GS_API gs_water gs_water_preset(void);

/* The message starts with the key at fault. `error` may be NULL. */
GS_API gs_status gs_water_check(const gs_water *water, gs_error *error);

/* Pressure and bulk modulus of a state. */
GS_API gs_water_response gs_water_respond(const gs_water *water, const gs_water_state *state);

/* The state that compression from rest without heating brings to `pressure`, which must be above
 * P_cav. */
GS_API gs_status gs_water_state_at_pressure(const gs_water *water, double pressure,
                                            gs_water_state *state);

/* e_cf, the energy of water compressed from rest without heating [J/kg]. */
GS_API double gs_water_cold_energy(const gs_water *water, double density);
GS_API double gs_water_temperature(const gs_water *water, const gs_water_state *state);

/* Take the water to a new, positive density in one trapezoidal step of the work p d(1/rho), good
 * to 1e-4 for a change of 1%. Add any heat to state->energy first; isothermal water sheds it. */
GS_API gs_water_response gs_water_update(const gs_water *water, double new_density,
                                         gs_water_state *state);
GS_API void gs_water_update_batch(const gs_water *water, gs_path path, const gs_water_batch *batch);

/* tau_f [Pa], from the water's rate of deformation [1/s]. */
GS_API gs_sym gs_water_viscous_stress(const gs_water *water, double solid_fraction,
                                      const gs_sym *deformation_rate);

/* f_d / (v_s - v_f): drag per bulk volume and slip [kg/(m3 s)]. */
GS_API double gs_water_drag(const gs_water *water, double solid_fraction, double grain_size);

#ifdef __cplusplus
}
#endif
#endif
