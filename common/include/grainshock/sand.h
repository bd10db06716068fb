/* Brittle sand: parameters, state and the stress update. Equations: docs/model.md. */
#ifndef GRAINSHOCK_SAND_H
#define GRAINSHOCK_SAND_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { GS_COMPRESSIBLE, GS_INCOMPRESSIBLE } gs_grains;
typedef enum { GS_ADIABATIC, GS_ISOTHERMAL } gs_thermal;

/* Incompressible grains ignore b, Gamma, C0 and S, and if isothermal c_v too; those may be 0. */
typedef struct {
    double grading_index;         /* theta */
    double reference_pressure;    /* p_r   [Pa] */
    double bulk_number;           /* K */
    double shear_number;          /* G */
    double grain_exponent;        /* b */
    double grain_density;         /* rho0  [kg/m3] */
    double reference_temperature; /* T0    [K] */
    double heat_capacity;         /* c_v   [J/(kg K)] */
    double gruneisen;             /* Gamma */
    double grain_sound_speed;     /* C0    [m/s] */
    double hugoniot_slope;        /* S */
    double breakage_energy;       /* E_c   [J/m3] */
    double friction;              /* M0 */
    double dilation;              /* gamma */
    double porosity_lower;        /* phi_l */
    double porosity_upper;        /* phi_u */
    double exponent_lower;        /* l */
    double exponent_upper;        /* u */
    double grain_size;            /* d50   [m]; 0 means unknown */
    gs_grains grains;
    gs_thermal thermal;

    /* Fast loading. These need grain_size, and 0 turns each off. They are read only if `edition`
     * is GS_SAND_EDITION, as every preset leaves it, because a program older than they are may fill
     * the members above one by one and leave rubbish here. */
    unsigned long long edition;
    double crack_speed;       /* v_c   [m/s] */
    double inertial_friction; /* Delta M */
    double inertial_number;   /* I0; 0 means 0.279 */
    double inertial_drag;     /* beta; for hosts in which water flows through the sand */
    double standoff;          /* delta, in grain sizes; for hosts that handle contact */
} gs_sand_params;

#define GS_SAND_EDITION 0x6772616973686b32ULL

enum {
    GS_SAND_PARAMETER_COUNT = 19,     /* those of the published model */
    GS_SAND_ALL_PARAMETER_COUNT = 24, /* with those of fast loading, which follow them */
    GS_COLD_ENERGY_TERMS = 24,
    GS_GRAIN_TERMS = 8
};

/* Checked parameters and the constants that follow from them. Fill it with gs_sand_prepare. */
typedef struct {
    gs_sand_params params;
    double peak_friction;                     /* M_p */
    double shear_scale;                       /* s / eps_s */
    double cold_energy[GS_COLD_ENERGY_TERMS]; /* e_c = sum of [k] mu^(k+1) */
    double grain_series[GS_GRAIN_TERMS];      /* of the solid fraction under a light load */
    int whole_exponent;                       /* b if it is a small whole number, else 0 */
    double crack_time;                        /* d50 / (v_c eps_c), or 0 [s] */
    double inertial_scale;                    /* d50 sqrt(2 rho0) / I0, or 0 [s Pa^(1/2)] */
} gs_sand;

/* Any average of valid states is a valid state. */
typedef struct {
    gs_sym elastic;  /* Be - 1 */
    double breakage; /* B, in [0, 1) */
    double density;  /* of the sand alone, per bulk volume [kg/m3] */
    double energy;   /* per mass: c_v T0 plus all the work done since [J/kg] */
} gs_sand_state;

/* What a state implies. */
typedef struct {
    gs_sym stress;     /* effective Cauchy stress [Pa] */
    double wave_speed; /* longitudinal, 0 when stress-free [m/s] */
    double porosity;   /* below 0 when incompressible grains are squeezed beyond their range */
    double inelastic_porosity;
    double temperature;   /* [K] */
    double stored_energy; /* psi_c + e_c [J/kg] */
    double yield;         /* y at the rate of that increment; -1 when stress-free */
    double dissipation;   /* of the increment that led here [J/kg] */
} gs_sand_response;

/* How closely an increment is integrated. Start from one of the two functions below. */
typedef struct {
    double tolerance;       /* error allowed in one substep, relative to the elastic strain */
    double yield_tolerance; /* on y */
    double stress_floor;    /* in p_r: below this stress, errors count against the floor */
    int max_substeps;       /* beyond these the update answers GS_RETRY_SMALLER */
    int fixed_substeps;     /* if positive, this many equal substeps and no error control */
    gs_path path;           /* batch form only */
} gs_control;

/* The update adds to these. */
typedef struct {
    long long substeps;       /* accepted */
    long long rejected;       /* too inaccurate, and split */
    long long failed_returns; /* found no root, and split */
    long long plastic;        /* accepted substeps that flowed */
} gs_counters;

/* Arrays of `count` points, one for each member of the structs above. None may overlap. */
typedef struct {
    size_t count;
    const double *increment[3][3]; /* in: f = F_new F_old^-1 */
    const double *pore_pressure;   /* in: mean over the increment, or NULL when dry */
    double *elastic[GS_SYM_COUNT]; /* in, out */
    double *breakage, *density, *energy;
    double *stress[GS_SYM_COUNT]; /* out */
    /* Out; each may be NULL. */
    double *wave_speed, *porosity, *inelastic_porosity, *temperature, *stored_energy, *yield;
    double *dissipation;
    gs_status *status;
    /* Split every point as point 0 is split, so that differences between the points are smooth:
     * this is how a tangent is formed. Then count is at most GS_LOCKSTEP_POINTS. */
    bool lockstep;
} gs_sand_batch;

enum { GS_LOCKSTEP_POINTS = 8 };

/* The real members of gs_sand_params, in order; GS_SAND_ALL_PARAMETER_COUNT of them. */
GS_API const gs_parameter *gs_sand_parameters(void);

/* "ottawa", "ottawa_dynamic" or "dogs_bay"; GS_BAD_INPUT for any other name. */
GS_API gs_status gs_sand_preset(const char *name, gs_sand_params *params);

/* Check the parameters. The message starts with the key at fault. `error` may be NULL. */
GS_API gs_status gs_sand_prepare(const gs_sand_params *params, gs_sand *sand, gs_error *error);

/* A warning about valid but doubtful parameters, or NULL. */
GS_API const char *gs_sand_warning(const gs_sand *sand);

/* A stress-free state at T0. The message starts with "porosity" or "breakage". */
GS_API gs_status gs_sand_initial_state(const gs_sand *sand, double porosity, double breakage,
                                       gs_sand_state *state, gs_error *error);

/* phi_max and phi_min: the porosities of the loosest and the densest packing at a breakage. */
GS_API double gs_sand_loosest_porosity(const gs_sand *sand, double breakage);
GS_API double gs_sand_densest_porosity(const gs_sand *sand, double breakage);

/* For implicit hosts and element tests. */
GS_API gs_control gs_control_accurate(void);
/* For explicit hosts, whose increments are small already. */
GS_API gs_control gs_control_explicit(void);

/* The response of a state as it stands, without flow. GS_BAD_INPUT if the state is not valid. Its
 * y is that of slow loading, which fast loading may have left above 0. */
GS_API gs_status gs_sand_respond(const gs_sand *sand, const gs_sand_state *state,
                                 gs_sand_response *response);

/* Advance one point by the incremental deformation gradient f = F_new F_old^-1.
 *
 * With f = V R the state is turned by R and then stretched by V at a constant logarithmic rate,
 * so the update is objective for any rotation. A non-finite or inverted f, or an invalid state, is
 * GS_BAD_INPUT. Unless the result is GS_OK, neither state nor response is written.
 * `counters` may be NULL. The loading counts as slow: see gs_sand_update_timed. */
GS_API gs_status gs_sand_update(const gs_sand *sand, const gs_control *control,
                                const gs_mat *increment, double pore_pressure, gs_sand_state *state,
                                gs_sand_response *response, gs_counters *counters);

/* The same across points, in vector registers. Returns the worst status; a point that fails keeps
 * its state and its outputs. A point's result does not depend on its neighbours. */
GS_API gs_status gs_sand_update_batch(const gs_sand *sand, const gs_control *control,
                                      const gs_sand_batch *batch, gs_counters *counters);

/* The two updates for an increment that takes the time `duration`, from which crack_speed and
 * inertial_friction get their strain rate. Without those terms the duration is not read.
 *
 * An infinite duration is slow loading. In a duration of 0 no grain breaks and the friction is at
 * its highest, so a point that is not strained keeps its state. A negative one is GS_BAD_INPUT. */
GS_API gs_status gs_sand_update_timed(const gs_sand *sand, const gs_control *control,
                                      const gs_mat *increment, double duration,
                                      double pore_pressure, gs_sand_state *state,
                                      gs_sand_response *response, gs_counters *counters);
GS_API gs_status gs_sand_update_batch_timed(const gs_sand *sand, const gs_control *control,
                                            const gs_sand_batch *batch, double duration,
                                            gs_counters *counters);

#ifdef __cplusplus
}
#endif
#endif
