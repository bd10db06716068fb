#include "rigid_walls.h"

/* The points of a body that touch one wall. */
typedef struct {
    double points;
    gs_vec sum; /* of their positions */
} patch;

enum { WALLS = 6 };

/* A point touches when the cube that it stands for does, or would within the step. */
static void find_patches(const gs_solver *solver, const gs_group *group, patch *patches)
{
    const gs_grid *grid = &solver->grid;
    const gs_vec *velocity = &solver->bodies[group->body].rigid.velocity;
    for (int w = 0; w < 2 * grid->dimensions; w++) {
        const int a = w / 2;
        const double *wall = &grid->lines[a].at[w % 2 == GS_LOWER ? 0 : grid->lines[a].cells];
        const double cell = fabs(wall[w % 2 == GS_LOWER ? 1 : -1] - *wall);
        const double reach = 0.501 * cell / solver->problem->grid.points_per_cell +
                             fabs(velocity->c[a]) * solver->step_size;
        for (int point = 0; point < group->count; point++) {
            const gs_packet *packet = group->packets[point / GS_PACKET_POINTS];
            const int slot = point % GS_PACKET_POINTS;
            if (fabs(GS_COLUMN_OF(packet, GS_POSITION + a)[slot] - *wall) < reach) {
                patches[w].points++;
                for (int k = 0; k < grid->dimensions; k++) {
                    patches[w].sum.c[k] += GS_COLUMN_OF(packet, GS_POSITION + k)[slot];
                }
            }
        }
    }
}

/* Each wall acts at the middle of the patch that touches it. A fixed one holds the body fast. */
static void stop_at_walls(gs_solver *solver, int b)
{
    const gs_grid *grid = &solver->grid;
    patch patches[WALLS] = {{0}};
    for (int t = 0; t < solver->own_tiles; t++) {
        const gs_tile *tile = solver->tiles[t];
        for (int g = 0; g < tile->group_count; g++) {
            if (tile->groups[g].body == b) {
                find_patches(solver, &tile->groups[g], patches);
            }
        }
    }
    gs_ranks_reduce(GS_RANKS_SUM, (double *)patches, WALLS * (sizeof(patch) / sizeof(double)));
    for (int w = 0; w < 2 * grid->dimensions; w++) {
        const gs_wall kind = grid->walls[w / 2][w % 2];
        if (patches[w].points == 0.0 || gs_wall_is_open(kind, GS_PHASE_SOLID)) {
            continue;
        }
        gs_vec middle;
        for (int a = 0; a < 3; a++) {
            middle.c[a] = patches[w].sum.c[a] / patches[w].points;
        }
        gs_rigid *body = &solver->bodies[b].rigid;
        gs_rigid_stop(body, &middle, w / 2, w % 2 == GS_LOWER ? 1.0 : -1.0);
        if (kind == GS_WALL_FIXED) {
            body->velocity = body->spin = (gs_vec){{0.0}};
        }
    }
}

void gs_launch_rigid_bodies(gs_solver *solver)
{
    for (int b = 0; b < solver->problem->body_count; b++) {
        if (solver->problem->bodies[b].kind != GS_BODY_RIGID) {
            continue;
        }
        gs_rigid *body = &solver->bodies[b].rigid;
        const gs_vec pull = solver->surfaces[b].pull;
        double *lost = &solver->history.losses.contact;
        *lost += gs_rigid_kinetic_energy(body);
        for (int a = 0; a < 3; a++) {
            body->velocity.c[a] += body->can_move.c[a] * pull.c[a] * solver->step_size;
        }
        stop_at_walls(solver, b);
        /* What that pull gives in this step and the body does not keep, its supports have taken. */
        for (int a = 0; a < 3; a++) {
            *lost += body->mass * pull.c[a] * body->velocity.c[a] * solver->step_size;
        }
        *lost -= gs_rigid_kinetic_energy(body);
    }
}
