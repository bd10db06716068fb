/* Surface contact: the force on one point that has reached a solid (docs/solver.md). */
#ifndef GS_MPM_TOUCH_H
#define GS_MPM_TOUCH_H

#include "model/distance.h"
#include "solver/state.h"

/* A solid, as a point meets it. */
typedef struct {
    int body;
    gs_nearest nearest;
    gs_vec velocity; /* of its surface there */
    double inertia;  /* its mass per area of that surface; infinite if it is driven [kg/m2] */
} gs_obstacle;

/* What the nodes of a deformable solid say about a place. */
typedef struct {
    gs_vec origin;  /* where the matter there lay at time zero */
    gs_mat undoing; /* F^-1 - 1 */
    gs_vec velocity;
    double fraction; /* of the volume around, that the solid fills */
    gs_vec fraction_gradient;
} gs_solid_sample;

typedef struct {
    const gs_group *group;
    gs_packet *packet;
    int slot;
    double cell; /* the least side of its cell [m] */
} gs_toucher;

typedef struct {
    gs_vec pushed, rubbed; /* on the point: along the normal, and of friction [N] */
} gs_touch_force;

/* The point's position, or that of its marker. */
gs_vec gs_touching_place(const gs_solver *solver, const gs_toucher *point);

gs_obstacle gs_rigid_obstacle(const gs_solver *solver, int body, const gs_toucher *point);

/* `sample` is taken at the point's position. */
gs_obstacle gs_deformable_obstacle(const gs_solver *solver, int body, const gs_toucher *point,
                                   const gs_solid_sample *sample);

/* Whether the two touch. If so, gives the force and adds the step's impulses, with the first half
 * of their work, to `pushes`, which is by body. Keeps the point's grip. */
bool gs_touch(const gs_solver *solver, const gs_toucher *point, const gs_obstacle *obstacle,
              gs_touch_force *force, gs_push *pushes);

#endif
