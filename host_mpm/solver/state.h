/* The solver's own data, shared by its modules.
 *
 * A tile scatters its points onto its own copy of its nodes. To read a node it adds the copies of
 * all the tiles that share it, always in ascending order. So no two threads write the same number,
 * and the result depends on neither the number of threads nor the number of ranks. */
#ifndef GS_MPM_STATE_H
#define GS_MPM_STATE_H

#include "grid.h"
#include "solver/parallel/ranks.h"
#include "solver/bodies/rigid.h"

#include <math.h>

/* Velocity fields. Each solid follows, with one of its own. */
enum { GS_SAND_FIELD, GS_WATER_FIELD, GS_FIRST_SOLID_FIELD };

/* A node holds its sums in planes of eight channels, which is one AVX-512 register. */
enum { GS_CHANNELS = 8, GS_MAX_PLANES = 2 };

/* What a tile scatters to. */
typedef enum {
    GS_SUMS,        /* of each field: mass, momentum, force and volumes */
    GS_PORE_FORCE,  /* of the water's pressure and viscosity */
    GS_PORE_STRAIN, /* one number a node: the step's change of pore volume per bulk volume */
    GS_BUFFER_KINDS
} gs_buffer_kind;

typedef enum {
    GS_NO_FAULT,
    GS_FAULT_NOT_FINITE,
    GS_FAULT_SAND_UPDATE,
    GS_FAULT_RUNAWAY
} gs_fault_kind;

typedef struct {
    gs_fault_kind kind;
    int body;
    gs_vec position; /* in the solver's axes */
} gs_solver_fault;

/* What one step cost the points of a tile. [J] */
typedef struct {
    double friction, contact, absorbed, driven;
} gs_losses;

typedef struct {
    gs_cell_table cells;
    int index;
    gs_index place;
    bool ghost; /* another rank's: it has buffers, but no points */
    /* No wave has reached its points, so its sums stand and its step is skipped. */
    bool asleep;
    bool active;    /* it is stepped: awake, or woken within this step */
    bool scattered; /* its sums are those of its points */

    int group_count;
    gs_group *groups; /* ascending in body, then phase */
    /* [field_count + 2]: GS_SUMS of each field, then the other kinds; NULL where it adds nothing */
    double **buffers;

    int leaving; /* points marked GS_LEAVING */
    gs_solver_fault fault;
    double seconds;         /* that it has taken, fading with age */
    double crossing_rate;   /* the largest of its points [1/s] */
    double max_strain_rate; /* of its stressed sand [1/s] */
    gs_losses losses;
    gs_counters counters;
    gs_impulse *impulses; /* [field_count], on rigid bodies; NULL if the problem has none */
} gs_tile;

typedef struct {
    gs_phase phase;
    int body;   /* of a solid */
    int planes; /* of its sums */
} gs_field;

/* The tiles that one thread starts on; see schedule.h. */
typedef struct {
    _Alignas(64) _Atomic uint64_t unclaimed;
    int first, end;
} gs_tile_range;

/* A thread's room for the nodes of one tile. */
typedef struct {
    double *sums;    /* [field_count][GS_MAX_PLANES][nodes][GS_CHANNELS] */
    double *results; /* the same shape: what the points gather */
    double *force;   /* [nodes][GS_CHANNELS] */
    double *scalars; /* [3][nodes], and one vector of padding */
    void *fields;    /* [field_count] of GS_FIELD_SCRATCH bytes, for one vector of nodes */
    int *present;    /* [field_count] */
    gs_tile_range *range;
} gs_workspace;

enum { GS_FIELD_SCRATCH = 64 * 40 };

/* The stages of a step on one tile, compiled for each dimension and vector path. */
typedef struct {
    void (*scatter)(const gs_solver *solver, gs_tile *tile);
    void (*spread_pressure)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
    /* Returns whether any node moves. */
    bool (*update_nodes)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
    /* Adds the time of the stress updates to `stress_seconds`, unless that is NULL. */
    void (*advance_points)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work,
                           double *stress_seconds);
    void (*advance_water)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
} gs_kernels;

/* What a checkpoint keeps of a body, beside its points. */
typedef struct {
    double start_energy[2]; /* internal, of its own points and of its pore water [J] */
    double lowest_offset;   /* from its lowest point down to its surface [m] */
    gs_rigid rigid;
} gs_body_state;

/* What a checkpoint keeps of the run, beside points and bodies. Only doubles, in a fixed order. */
typedef struct {
    double time, step_size, steps, point_steps, points;
    double stable_step;   /* before the last step was shortened to fit [s] */
    double crossing_rate; /* the largest of any point [1/s] */
    double start_potential;
    gs_losses losses;
    double left_energy, left_mass;
    double substeps, rejected, failed_returns, plastic;
} gs_history;

enum { GS_COLD_STEPS = 128, GS_COLD_TABLE = 3 * GS_COLD_STEPS, GS_SUMS_PER_BODY = 16 };

struct gs_solver {
    const gs_problem *problem;
    gs_grid grid;
    const gs_kernels *kernels;
    gs_vec gravity; /* in the solver's axes */
    bool wet;       /* there is water */
    bool absorbing; /* there is an absorbing wall */
    bool prestressed;
    bool has_rigid;
    double wake_speed; /* a node that is faster wakes its tile [m/s] */
    double least_rate; /* floor on the crossing rate, for sand that has no stiffness yet [1/s] */

    int field_count;
    gs_field *fields;
    int *field_of_body; /* of its own points */
    /* Of the sand: the first body's, and whether others differ, so that nodes must average them */
    double fineness, sand_friction;
    bool mixed_sands;
    double per_grain_density; /* of the lightest grains */

    gs_tile **directory; /* [tile_count], NULL where there is none */
    int *owner;          /* [tile_count], a rank */
    gs_tile **tiles;     /* this rank's, ascending */
    int own_tiles;

    int workspace_count;
    gs_workspace *workspaces;
    bool backwards; /* through the ranges, in this stage */

    gs_history history;
    gs_body_state *bodies;
    double step_size; /* of the step under way */
    gs_mail *outbox;  /* [ranks] */
    gs_mail inbox;
    double *sums;                     /* room for a reduction over the bodies */
    double cold_water[GS_COLD_TABLE]; /* e_cf at k / GS_COLD_STEPS of the density at rest */
    _Alignas(64) double stage_seconds[GS_STAGE_COUNT]; /* apart from what other threads read */
    bool failed;
};

static inline int gs_buffer_slot(const gs_solver *solver, gs_buffer_kind kind, int field)
{
    return kind == GS_SUMS ? field : solver->field_count + (int)kind - 1;
}

static inline int gs_buffer_slots(const gs_solver *solver)
{
    return solver->field_count + GS_BUFFER_KINDS - 1;
}

/* Doubles that a buffer holds for a node in each plane, and its planes. */
static inline int gs_buffer_width(const gs_solver *solver, int slot)
{
    return slot == gs_buffer_slot(solver, GS_PORE_STRAIN, 0) ? 1 : GS_CHANNELS;
}

static inline int gs_buffer_planes(const gs_solver *solver, int slot)
{
    return slot < solver->field_count ? solver->fields[slot].planes : 1;
}

static inline bool gs_is_rigid(const gs_body *body)
{
    return body->kind == GS_BODY_RIGID || body->kind == GS_BODY_DRIVEN;
}

/* Water in all but closed pores still gets a bounded volume and wave speed. */
#define GS_LEAST_POROSITY 0.05

/* Rigid bodies and loose sand carry no wave that would warn of an impact. They limit the step as if
 * they had one of this many times their speed. */
#define GS_IMPACT_MARGIN 3.0

static inline double gs_vec_length(const gs_vec *v)
{
    return sqrt(v->c[0] * v->c[0] + v->c[1] * v->c[1] + v->c[2] * v->c[2]);
}

/* 1 / d50^2, to which drag is proportional. */
static inline double gs_fineness(const gs_sand_params *sand)
{
    return sand->grain_size > 0.0 ? 1.0 / (sand->grain_size * sand->grain_size) : 0.0;
}

/* Against a rough solid, sand slides as in simple shear: tau / sigma = M0 / sqrt(3). */
static inline double gs_wall_friction(const gs_sand_params *sand)
{
    return sand->friction / sqrt(3.0);
}

#endif
