/* The algorithmic tangent by forward differences. The point and its six perturbed copies run in
 * lockstep in one vector, so the tangent costs little more than the stress. */
#include "block.h"
#include "material/maths/point_tensor.h"

/* Small against the elastic strain from a pressure of p_r / 100 upwards, and large against the
 * round-off of f. It stretches, because hot sand that is apart meets a jump in stress on closing.
 */
#define PERTURBATION 0x1p-30
/* An increment this close to the identity is round-off. */
#define NO_MOTION 1e-14

/* The strain j adds a multiple of one row of f to another, or of two rows to each other. */
static void add_perturbed_copies(const gs_medium *medium, gs_block *block)
{
    for (int row = 0; row <= GS_ROW_PORE_PRESSURE; row++) {
        GS_EACH (point, GS_LOCKSTEP_POINTS) {
            block->row[row][point] = block->row[row][0];
        }
    }
    double(*f)[GS_BLOCK_POINTS] = &block->row[GS_ROW_INCREMENT];
    GS_EACH (j, GS_SYM_COUNT) {
        const int a = 3 * gs_sym_row(j);
        const int b = 3 * gs_sym_column(j);
        const double strain = a == b ? PERTURBATION : 0.5 * PERTURBATION;
        GS_EACH (k, 3) {
            f[a + k][1 + j] = f[a + k][0] + strain * f[b + k][0];
            f[b + k][1 + j] = f[b + k][0] + strain * f[a + k][0];
        }
    }
    /* A spare copy fills the last vector, which is then read and written whole. */
    const bool fills =
        medium->water == NULL && gs_path_resolve(medium->control->path) != GS_PATH_BASELINE;
    block->count = fills ? GS_LOCKSTEP_POINTS : 1 + GS_SYM_COUNT;
    block->lockstep = true;
}

gs_status gs_block_update_tangent(const gs_medium *medium, gs_block *block, gs_tangent *tangent)
{
    /* Without motion, a point on the yield surface would flow in some copies and not in others. A
     * state well outside the surface, such as an average, is still returned to it. */
    const gs_mat increment = gs_block_increment(block, 0);
    const gs_mat identity = gs_mat_identity();
    gs_control control = *medium->control;
    if (gs_mat_distance(&increment, &identity) < NO_MOTION) {
        control.yield_tolerance = fmax(control.yield_tolerance, 1e-3);
    }
    add_perturbed_copies(medium, block);
    gs_medium controlled = *medium;
    controlled.control = &control;
    const gs_status worst = gs_block_update(&controlled, block);
    block->count = 1;
    block->lockstep = false;
    if (worst != GS_OK) {
        block->status[0] = block->status[0] == GS_BAD_INPUT ? GS_BAD_INPUT : GS_RETRY_SMALLER;
        return block->status[0];
    }
    for (unsigned i = 0; i < GS_SYM_COUNT; i++) {
        const double *stress = block->row[gs_block_stress_row(medium) + i];
        for (int j = 0; j < GS_SYM_COUNT; j++) {
            const double of_volume = j < 3 ? stress[1 + j] : 0.0;
            tangent->c[i][j] = (stress[1 + j] - stress[0]) * (1.0 / PERTURBATION) + of_volume;
        }
    }
    return GS_OK;
}

gs_status gs_sand_update_tangent(const gs_sand *sand, const gs_control *control,
                                 const gs_mat *increment, double pore_pressure,
                                 gs_sand_state *state, gs_sand_response *response,
                                 gs_tangent *tangent)
{
    return gs_sand_update_tangent_timed(sand, control, increment, HUGE_VAL, pore_pressure, state,
                                        response, tangent);
}

gs_status gs_sand_update_tangent_timed(const gs_sand *sand, const gs_control *control,
                                       const gs_mat *increment, double duration,
                                       double pore_pressure, gs_sand_state *state,
                                       gs_sand_response *response, gs_tangent *tangent)
{
    gs_block block;
    gs_block_start(&block, 1);
    gs_block_set_motion(&block, 0, increment, duration, pore_pressure);
    gs_block_set_mixture(&block, 0, &(gs_undrained_state){.sand = *state});
    const gs_status status =
        gs_block_update_tangent(&(gs_medium){.sand = sand, .control = control}, &block, tangent);
    if (status == GS_OK) {
        gs_block_get_sand(&block, 0, state, response);
    }
    return status;
}
