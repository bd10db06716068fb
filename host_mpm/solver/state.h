/* The solver's own data, shared by its modules.
 *
 * A tile scatters its points onto its own copy of its nodes. To read a node it adds the copies of
 * all the tiles that share it, always in ascending order. So no two threads write the same number,
 * and the result depends on neither the number of threads nor the number of ranks. */
#ifndef GS_MPM_STATE_H
#define GS_MPM_STATE_H

#include "grid.h"
#include "solver/bodies/rigid.h"
#include "solver/parallel/ranks.h"

#include <math.h>

/* Velocity fields. Each solid follows, with one of its own. */
enum { GS_SAND_FIELD, GS_WATER_FIELD, GS_FIRST_SOLID_FIELD };

/* A node holds its sums in planes of eight channels, which is one AVX-512 register. */
enum { GS_CHANNELS = 8, GS_MAX_PLANES = 2 };

/* A deformable solid's sums go on with the map that takes a place back to time zero. */
#define GS_MAP_PLANES(dimensions) ((dimensions)-1)

/* What a tile scatters to. */
typedef enum {
    GS_SUMS,          /* of each field: mass, momentum, force and volumes */
    GS_CONTACT_FORCE, /* of each field, where there is any */
    GS_ECHO,          /* of sand and water: their lumped velocities, taken to the points and back */
    GS_PORE_FORCE,    /* of the water's pressure and viscosity */
    GS_PORE_STRAIN,   /* one number a node: the step's change of pore volume per bulk volume */
    GS_BUFFER_KINDS
} gs_buffer_kind;

typedef enum {
    GS_NO_FAULT,
    GS_FAULT_NOT_FINITE,
    GS_FAULT_SAND_UPDATE,
    GS_FAULT_RUNAWAY,
    GS_FAULT_NO_MEMORY
} gs_fault_kind;

typedef struct {
    gs_fault_kind kind;
    int body;
    gs_vec position; /* in the solver's axes */
} gs_solver_fault;

/* What one step cost the points of a tile. [J] */
typedef struct {
    double friction, contact, absorbed, driven, transfer;
} gs_losses;

static inline void gs_add_losses(gs_losses *total, const gs_losses *part)
{
    total->friction += part->friction;
    total->contact += part->contact;
    total->absorbed += part->absorbed;
    total->driven += part->driven;
    total->transfer += part->transfer;
}

/* The largest crossing rates of some points. [1/s] */
typedef struct {
    double step;  /* of those that limit the step */
    double cycle; /* of a solid that takes several cycles to a step */
} gs_rates;

static inline gs_rates gs_larger_rates(gs_rates a, gs_rates b)
{
    return (gs_rates){fmax(a.step, b.step), fmax(a.cycle, b.cycle)};
}

/* What contact gave a body in one step. */
typedef struct {
    gs_impulse pushed, rubbed;          /* along the normals, and by friction */
    double contact_loss, friction_loss; /* [J] */
} gs_push;

typedef struct {
    gs_cell_table cells;
    int index;
    gs_index place;
    bool ghost; /* another rank's: it has buffers, but no points */
    /* No wave has reached its points, so its sums stand and its step is skipped. */
    bool asleep;
    bool active;    /* it is stepped: awake, or woken within this step */
    bool touched;   /* a solid presses on its points in this step */
    bool echoed;    /* its buffers of GS_ECHO may hold something */
    bool scattered; /* its sums are those of its points */

    int leaving; /* points marked GS_LEAVING */
    int group_count;
    gs_group *groups; /* ascending in body, then phase */
    /* By gs_buffer_slot; NULL where it adds nothing */
    double **buffers;

    gs_solver_fault fault;
    double seconds; /* that it has taken, fading with age */
    gs_rates rates;
    double max_strain_rate; /* of its stressed sand [1/s] */
    gs_losses losses;
    gs_counters counters;
    gs_push *pushes; /* [body_count]; NULL if the problem has no solid */
} gs_tile;

typedef struct {
    gs_phase phase;
    int body;   /* of a solid */
    int planes; /* of its sums; 0 for a rigid body under surface contact */
    int map_planes;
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
    double *echo;    /* [GS_FIRST_SOLID_FIELD][nodes][GS_CHANNELS] */
    double *contact; /* [field_count][nodes][GS_CHANNELS] */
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
    void (*touch_solids)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
    void (*echo_velocities)(const gs_solver *solver, gs_tile *tile, const gs_workspace *work);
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
    gs_impulse impulse;     /* of contact, since time zero */
    gs_rigid rigid;
} gs_body_state;

/* What surface contact keeps of a body. None of it need be stored. */
typedef struct {
    gs_shape shape;   /* at time zero; a box goes on beyond the walls that cut it */
    double thickness; /* its least extent [m] */
    /* Of a rigid or driven body, in this step */
    gs_box bounds; /* in the solver's axes */
    gs_vec pull;   /* the acceleration by gravity and a given force; also under nodal contact */
    gs_mobility mobility;
    gs_impulse old_motion;
    gs_mail probes; /* see collisions.c */
} gs_surface;

/* What a checkpoint keeps of the run, beside points and bodies. Only doubles. */
typedef struct {
    double time, step_size, steps, point_steps, points;
    double stable_step;  /* before the last step was shortened to fit [s] */
    double contact_time; /* sets the stiffness of contact: at least the step, and steadier [s] */
    gs_rates rates;
    double cycles; /* that the solid took in the last step */
    double solid_points;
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
    bool has_rigid, has_solid;
    bool sharpens;        /* it corrects the lumped masses of sand or water */
    bool subcycles;       /* its only solid is deformable, and may take several cycles to a step */
    bool nodal;           /* numerics.contact is GS_CONTACT_NODAL */
    double standoff;      /* the largest of any body [m] */
    double given_speed;   /* of the fastest body [m/s] */
    gs_rates least_rates; /* as for sand that has no stiffness yet */

    int field_count;
    gs_field *fields;
    int *field_of_body; /* of its own points */
    /* Of the sand: the first body's, and whether others differ, so that nodes must average them */
    double fineness, inertial_drag, sand_friction;
    bool mixed_sands;
    double water_impedance;   /* rho c at rest */
    double per_grain_density; /* of the lightest grains */

    gs_tile **directory; /* [tile_count], NULL where there is none */
    int *owner;          /* [tile_count], a rank */
    gs_tile **tiles;     /* this rank's, ascending */
    int own_tiles;
    gs_mail held; /* int64_t: the places of those and of the ghosts, and perhaps some empty ones */

    int workspace_count;
    gs_workspace *workspaces;
    bool backwards; /* through the ranges, in this stage */
    bool held_in_order;
    bool failed;

    gs_history history;
    gs_body_state *bodies;
    gs_surface *surfaces;
    gs_push *pushes; /* [2][body_count]: of this step, and room for the collisions' */
    gs_mail collisions;
    double step_size;  /* of the step under way */
    int cycles, cycle; /* of the solid in that step, and the one under way; else 1 and 0 */
    double relaxation; /* the last step's stiffness of contact over this one's, at most 1 */
    gs_mail *outbox;   /* [ranks] */
    gs_mail inbox;
    double *sums;                         /* room for a reduction over the bodies */
    double cold_water[GS_COLD_TABLE];     /* e_cf at k / GS_COLD_STEPS of the density at rest */
    double stage_seconds[GS_STAGE_COUNT]; /* far from what other threads read */
};

/* The time by which a phase advances at once. */
static inline double gs_step_of(const gs_solver *solver, gs_phase phase)
{
    return phase == GS_PHASE_SOLID ? solver->step_size / solver->cycles : solver->step_size;
}

/* Sand and water advance along with the solid's last cycle, and so do the places of its points. */
static inline bool gs_is_last_cycle(const gs_solver *solver)
{
    return solver->cycle == solver->cycles - 1;
}

/* The first field whose sums this cycle makes anew. */
static inline int gs_first_scattered_field(const gs_solver *solver)
{
    return solver->cycle == 0 ? 0 : GS_FIRST_SOLID_FIELD;
}

static inline bool gs_is_by_field(gs_buffer_kind kind)
{
    return kind < GS_PORE_FORCE;
}

static inline int gs_buffer_slot(const gs_solver *solver, gs_buffer_kind kind, int field)
{
    return gs_is_by_field(kind) ? (int)kind * solver->field_count + field
                                : GS_PORE_FORCE * solver->field_count + (int)kind - GS_PORE_FORCE;
}

static inline int gs_buffer_slots(const gs_solver *solver)
{
    return gs_buffer_slot(solver, GS_BUFFER_KINDS, 0);
}

/* Doubles that a buffer holds for a node in each plane, and its planes. */
static inline int gs_buffer_width(const gs_solver *solver, int slot)
{
    return slot == gs_buffer_slot(solver, GS_PORE_STRAIN, 0) ? 1 : GS_CHANNELS;
}

static inline int gs_buffer_planes(const gs_solver *solver, int slot)
{
    return slot < solver->field_count
               ? solver->fields[slot].planes + solver->fields[slot].map_planes
               : 1;
}

/* Water in all but closed pores still gets a bounded volume and wave speed. */
#define GS_LEAST_POROSITY 0.05

/* Rigid bodies and loose sand carry no wave that would warn of an impact. They limit the step as if
 * they had one of this many times their speed. */
#define GS_IMPACT_MARGIN 3.0

/* 1 / d50^2, to which drag is proportional. */
static inline double gs_fineness(const gs_sand_params *sand)
{
    return sand->grain_size > 0.0 ? 1.0 / (sand->grain_size * sand->grain_size) : 0.0;
}

/* Ergun's beta / d50. */
static inline double gs_drag_per_size(const gs_sand_params *sand)
{
    return sand->grain_size > 0.0 ? sand->inertial_drag / sand->grain_size : 0.0;
}

/* Against a rough solid, sand slides as in simple shear: tau / sigma = M0 / sqrt(3). */
static inline double gs_wall_friction(const gs_sand_params *sand)
{
    return sand->friction / sqrt(3.0);
}

#endif
