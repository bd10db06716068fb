/* The explicit two-phase MPM solver.
 *
 * Every call that takes a solver is collective over the ranks and returns the same status, message
 * and figures on all. Callbacks run on the root alone, a chunk of points at a time, so that no rank
 * ever holds more than its share. Results do not depend on the number of OpenMP threads. Masses and
 * energies are those of the modelled part: per metre in planar geometry, and not mirrored. */
#ifndef GS_MPM_SOLVER_H
#define GS_MPM_SOLVER_H

#include "model/problem.h"

typedef struct gs_solver gs_solver;

typedef enum { GS_PHASE_SAND, GS_PHASE_WATER, GS_PHASE_SOLID } gs_phase;

typedef enum {
    GS_STAGE_SCATTER,  /* points to nodes */
    GS_STAGE_PRESSURE, /* pore pressure to nodal forces */
    GS_STAGE_CONTACT,  /* forces at the surfaces of solids */
    GS_STAGE_ECHO,     /* the correction for lumped masses */
    GS_STAGE_NODES,    /* forces, drag, walls */
    GS_STAGE_GATHER,   /* nodes to points */
    GS_STAGE_STRESS,   /* sand and metal */
    GS_STAGE_WATER,    /* density and pressure of the water */
    GS_STAGE_EXCHANGE, /* points that change tile, halos, waiting */
    GS_STAGE_COUNT
} gs_stage;

/* Its name in summary.json. */
const char *gs_stage_key(gs_stage stage);

typedef struct {
    double time;      /* [s] */
    double step_size; /* of the last step [s] */
    long long steps;
    long long points;      /* now on the grid, of every phase */
    long long point_steps; /* every point at every step */
} gs_progress;

/* Each term is summed on its own. Their total, less `driven`, should stay at its first value. [J]
 */
typedef struct {
    double kinetic;
    double internal;  /* of all bodies, gained since time zero */
    double potential; /* of gravity, gained since time zero */
    double friction;  /* lost to sliding */
    double contact;   /* lost to normal contact, or held in its springs */
    double absorbed;  /* by absorbing walls */
    double left;      /* kinetic, internal and potential energy of the points that left the grid */
    double driven;    /* work done by driven bodies and by given forces */
    double transfer;  /* kinetic energy that the transfers between points and nodes smoothed away */
} gs_ledger;

typedef struct {
    gs_ledger energy;
    double mass, mass_left; /* on the grid, and gone from it [kg] */
    gs_vec momentum;        /* on the grid; x is meaningless in axisymmetry [kg m/s] */
    /* Extremes over the sand now on the grid, for warnings about the model's range */
    double min_temperature, max_temperature; /* [K] */
    double min_porosity;
    double max_strain_rate; /* of stressed sand [1/s] */
    gs_counters counters;   /* of the sand's update, since time zero */
    /* Of one thread of the root, since this process began; never part of a result */
    double stage_seconds[GS_STAGE_COUNT];
} gs_totals;

/* Over the body's own points (the sand of a wet body) that are still on the grid. */
typedef struct {
    double mass;           /* [kg] */
    gs_vec centre;         /* of mass; on the axis or symmetry plane that cuts the body [m] */
    gs_vec velocity;       /* of that centre [m/s] */
    double lowest;         /* z of its lowest surface [m] */
    double internal;       /* energy gained since time zero [J] */
    double water_internal; /* the same for the pore water that it started with [J] */
    /* Of all its contacts since time zero; for a rigid body, with closed walls too [N s] */
    gs_vec impulse;
    /* Of a solid; zero for others. A deformable one has those of the rigid motion that fits it
     * best, and its angular momentum for that impulse, which changes alike. */
    gs_vec angular_impulse; /* the same, about its centre [N m s] */
    gs_vec spin;            /* [rad/s] */
    gs_mat turned;          /* its rotation since time zero, less the identity */
    double length, width;   /* of a deformable solid, along and across its axis [m] */
} gs_body_totals;

/* Means over the points within a cell of a fixed place; zero where a phase is absent. */
typedef struct {
    gs_sym stress;        /* effective stress of the sand, or the stress of a solid [Pa] */
    double pore_pressure; /* [Pa] */
    gs_vec velocity, water_velocity;
} gs_gauge_reading;

/* Tensors are in the axes x, y, z; y is the hoop or out-of-plane direction in 2D. */
typedef struct {
    long long id; /* unique, and kept for the whole run */
    int body;
    gs_phase phase;
    gs_vec position, velocity;
    double mass;    /* [kg] */
    double volume;  /* that it fills, pores and grains included [m3] */
    double density; /* bulk density of sand, true density of water and solids [kg/m3] */
    gs_sym stress;  /* effective stress of sand, -p 1 for water; without shock viscosity [Pa] */
    double pore_pressure; /* of a water point, or around a sand point [Pa] */
    double porosity, breakage, temperature, plastic_strain; /* 0 where they mean nothing */
} gs_point;

typedef gs_status gs_point_visitor(const gs_point *points, size_t count, void *context,
                                   gs_error *error);

typedef struct {
    long long points, cells; /* points are estimated, within a few per cent */
    double bytes;
    double first_step; /* a typical step size [s] */
} gs_estimate;

/* Sizes, without building anything; quick for any problem. Not collective. */
gs_status gs_solver_estimate(const gs_problem *problem, gs_estimate *estimate, gs_error *error);

/* Fill the bodies with points. `problem` must outlive the solver. GS_BAD_INPUT names a body that
 * got no point, or that cannot start in equilibrium. */
gs_status gs_solver_create(const gs_problem *problem, gs_solver **solver, gs_error *error);
void gs_solver_destroy(gs_solver *solver);

/* One step towards the time `until`, which the last of them hits exactly. GS_FAILED gives the time,
 * place and cause of an instability; the points can still be visited afterwards. */
gs_status gs_solver_step(gs_solver *solver, double until, gs_error *error);

/* Free to call, and not collective. */
gs_progress gs_solver_progress(const gs_solver *solver);

/* About a third of a step's work. `bodies` has room for every body, or is NULL. */
void gs_solver_totals(gs_solver *solver, gs_totals *totals, gs_body_totals *bodies);

gs_gauge_reading gs_solver_gauge(const gs_solver *solver, const gs_vec *position);

/* Every point once. The first status other than GS_OK ends the visit. */
gs_status gs_solver_visit(const gs_solver *solver, gs_point_visitor *visitor, void *context,
                          gs_error *error);

/* The whole state is a list of scalars and a table with a row for each point, and a layout is the
 * text that names their numbers. A solver restored from them, on any number of ranks, continues bit
 * for bit. Only sums over several ranks (the totals, the impulse on a rigid body) may then round
 * differently. */
enum { GS_SOLVER_STATE_VERSION = 2 };

typedef struct {
    char text[2048];
} gs_layout;

gs_layout gs_solver_layout(void);
/* That of version 1, which did not store it. */
extern const char gs_solver_first_layout[];

typedef struct {
    size_t scalars, columns;
} gs_state_size;

/* Zeros if this build cannot read the layout. */
gs_state_size gs_solver_state_size(const gs_problem *problem, const char *layout);

typedef gs_status gs_row_writer(const double *rows, size_t count, void *context, gs_error *error);
typedef gs_status gs_row_reader(double *rows, size_t count, void *context, gs_error *error);

/* Fills `scalars`, and hands over gs_progress.points rows in order. */
gs_status gs_solver_save(const gs_solver *solver, double *scalars, gs_row_writer *writer,
                         void *context, gs_error *error);

/* Asks for the same rows in the same order. Only the root's `layout` and `scalars` are read. */
gs_status gs_solver_restore(const gs_problem *problem, const char *layout, const double *scalars,
                            gs_row_reader *reader, void *context, gs_solver **solver,
                            gs_error *error);

#endif
