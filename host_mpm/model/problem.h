/* An impact problem, fully resolved and in SI: what a deck says and what the solver takes. */
#ifndef GS_MPM_PROBLEM_H
#define GS_MPM_PROBLEM_H

#include "material/solids.h"
#include "shape.h"
#include "timeline.h"

#include <grainshock/grainshock.h>

enum { GS_NAME_SIZE = 128, GS_MAX_POINTS_PER_CELL = 4 };

typedef enum {
    GS_WALL_SLIP,      /* no flow through it */
    GS_WALL_FIXED,     /* no motion along it either */
    GS_WALL_OPEN,      /* no traction; points that cross it leave the problem */
    GS_WALL_ABSORBING, /* dashpots that swallow arriving waves and keep the initial stress */
    GS_WALL_DRAINED,   /* slip for sand and solids, open for water */
    GS_WALL_SYMMETRY   /* slip, and the bodies that it cuts are mirrored; also the axis */
} gs_wall;

typedef enum { GS_LOWER, GS_UPPER } gs_side;

typedef struct {
    gs_box box;                /* y is ignored in 2D; axisymmetry starts at x = 0 */
    gs_wall walls[GS_AXES][2]; /* [axis][gs_side] */
} gs_domain;

typedef struct {
    double cell_size;    /* inside the fine box [m] */
    gs_box fine;         /* within the domain */
    double growth;       /* from cell to cell outside it, at least 1 */
    int points_per_cell; /* along each axis, 1 to GS_MAX_POINTS_PER_CELL */
} gs_grid_spec;

typedef enum {
    GS_BODY_SAND,
    GS_BODY_WATER, /* free water */
    GS_BODY_ELASTIC,
    GS_BODY_JOHNSON_COOK,
    GS_BODY_RIGID, /* moved by what it touches and by gravity */
    GS_BODY_DRIVEN /* rigid, and moves as it is told: a piston, or a fixed obstacle */
} gs_body_kind;

/* A velocity that varies within a body at time zero, for verification cases. */
typedef gs_vec gs_velocity_field(const gs_vec *position, const void *context);

/* Where shapes overlap, a solid displaces sand and water, sand displaces free water, and among
 * equals the later body wins. All sands share one velocity field, all water another, and each
 * solid has its own. */
typedef struct {
    char name[GS_NAME_SIZE];
    gs_body_kind kind;
    gs_shape shape;
    gs_vec velocity;                   /* of the body and its pore water [m/s] */
    gs_velocity_field *velocity_field; /* replaces `velocity`, unless NULL */
    const void *velocity_context;

    gs_sand sand;
    double porosity, breakage; /* at time zero */
    bool wet;                  /* the pores hold water up to the water table */
    double water_table;        /* its height; INFINITY for a saturated body [m] */
    double saturation;    /* the share of those pores that it fills, above 0; gas has the rest */
    double gas_pressure;  /* the absolute pressure at a pore pressure of 0 [Pa] */
    double pore_pressure; /* uniform, at time zero, on top of the geostatic one [Pa] */

    gs_solid solid;
    /* A solid's Coulomb coefficient. Negative means the default: M0 / sqrt(3) of the sand that it
     * touches, and none against another solid. Two solids take the larger of theirs. */
    double friction;
    gs_vec spin; /* of a solid, at time zero [rad/s] */

    /* Of a rigid body, the force at its centre of mass [N]; of a driven one, its velocity [m/s] */
    gs_timeline history;
    /* Of either, if its shape has an axis; 0 for those of the shape filled evenly */
    double centre_of_mass;                    /* behind the nose [m] */
    double axial_inertia, transverse_inertia; /* about that centre [kg m2] */
} gs_body;

typedef enum {
    GS_CONTACT_SURFACE, /* points are pushed at a solid's true surface */
    GS_CONTACT_NODAL    /* at shared nodes: the paper's scheme, whole as it was first released */
} gs_contact;

typedef struct {
    gs_contact contact;
    double courant;             /* step as a share of the stable one: 0.6 */
    double linear_viscosity;    /* 0.2 */
    double quadratic_viscosity; /* 1 */
    gs_control control;         /* of the sand's update; control.path serves the whole solver */
} gs_numerics;

typedef struct {
    gs_geometry geometry;
    gs_domain domain;
    gs_grid_spec grid;
    gs_body *bodies;
    int body_count;
    gs_water water; /* all the water in the problem */
    gs_vec gravity; /* [m/s2] */
    bool geostatic; /* sand and water start in equilibrium with gravity's z component */
    gs_numerics numerics;
} gs_problem;

static inline bool gs_is_rigid(const gs_body *body)
{
    return body->kind == GS_BODY_RIGID || body->kind == GS_BODY_DRIVEN;
}

static inline bool gs_kind_is_deformable_solid(gs_body_kind kind)
{
    return kind == GS_BODY_ELASTIC || kind == GS_BODY_JOHNSON_COOK;
}

/* The share of a body's pores that water fills, where it has any. */
static inline double gs_saturation(const gs_body *body)
{
    return body->kind == GS_BODY_SAND && body->wet ? body->saturation : 1.0;
}

/* How far the body's sand and pore water stay from a solid [m]. */
static inline double gs_standoff(const gs_body *body)
{
    return body->kind == GS_BODY_SAND ? body->sand.params.standoff * body->sand.params.grain_size
                                      : 0.0;
}

static inline gs_numerics gs_numerics_default(void)
{
    return (gs_numerics){.courant = 0.6,
                         .linear_viscosity = 0.2,
                         .quadratic_viscosity = 1.0,
                         .control = gs_control_explicit()};
}

#endif
