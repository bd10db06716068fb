/* The undrained update. The water's mass per mass of sand is fixed, so its density follows from the
 * pore space that the sand leaves; the sand in turn feels the water only through the work of the
 * pore pressure on the grains. */
#include "block.h"
#include "material/water/water_law.h"
#include "mixture.h"
#include "material/maths/point_tensor.h"

#include <grainshock/kinematics.h>

/* Relative change of the pore space in one piece of an increment, and of the water's density in
 * one trapezoidal step. */
#define PIECE_SIZE  0.01
#define WATER_STEP  0.02
#define MOST_PIECES 1000.0

typedef struct {
    double dissipation[GS_BLOCK_POINTS];
    gs_status status[GS_BLOCK_POINTS]; /* of the first piece that failed */
} ledger;

static double pore_space(const gs_block *block, int point)
{
    return block->row[GS_ROW_WATER_CONTENT][point] * block->row[GS_ROW_DENSITY][point] /
           block->row[GS_ROW_WATER_DENSITY][point];
}

GS_INLINE gs_mats motion_of(const gs_block *block, int point)
{
    gs_mats h;
    GS_EACH (k, 9) {
        h.c[k / 3][k % 3] = block->row[GS_ROW_INCREMENT + k][point] - (k % 4 == 0 ? 1.0 : 0.0);
    }
    return h;
}

static double volume_ratio(const gs_block *block, int point)
{
    const gs_mats h = motion_of(block, point);
    return gs_deform_det(&h);
}

/* The pressure half-way through the increment, were the grains rigid. */
static void predict_pore_pressure(const gs_medium *medium, gs_block *block)
{
    double halfway[GS_BLOCK_POINTS];
    double water[3][GS_BLOCK_POINTS];
    double modulus[GS_BLOCK_POINTS];
    for (int k = 0; k < block->count; k++) {
        const double pores = pore_space(block, k);
        const double change = gs_at_least(0.5 * (volume_ratio(block, k) - 1.0), -0.5 * pores);
        halfway[k] = block->row[GS_ROW_WATER_DENSITY][k] * pores / (pores + change);
        for (int i = 0; i < 3; i++) {
            water[i][k] = block->row[GS_ROW_WATER_DENSITY + i][k];
        }
    }
    gs_water quick = *medium->water;
    quick.thermal = GS_ADIABATIC; /* the same curve, without the search for the cold energy */
    gs_water_update_batch(&quick, medium->control->path,
                          &(gs_water_batch){.count = (size_t)block->count,
                                            .new_density = halfway,
                                            .density = water[0],
                                            .energy = water[1],
                                            .cavitated = water[2],
                                            .pressure = block->row[GS_ROW_PORE_PRESSURE],
                                            .bulk_modulus = modulus});
}

/* Starts the total stress with the viscous one, and heats the water by its work. */
static void shear_water(const gs_water *water, gs_block *block, int point)
{
    const double duration = block->row[GS_ROW_DURATION][point];
    gs_syms stress = {{0.0}};
    if (duration > 0.0 && water->viscosity > 0.0) {
        const gs_mats h = motion_of(block, point);
        const gs_syms twice_strain = gs_deform_left_strain(&h);
        const gs_syms rate = gs_syms_scale(0.5 / duration, &twice_strain);
        stress = gs_viscous_stress(water, 1.0 - block->row[GS_ROW_POROSITY][point], &rate);
        block->row[GS_ROW_WATER_ENERGY][point] +=
            0.5 * gs_syms_dot(&stress, &twice_strain) /
            (block->row[GS_ROW_WATER_CONTENT][point] * block->row[GS_ROW_DENSITY][point]);
    }
    GS_EACH (k, GS_SYM_COUNT) {
        block->row[GS_ROW_TOTAL_STRESS + k][point] = stress.c[k];
    }
}

/* Bring the water to within one step of its new density. */
static void approach_density(const gs_water *water, double target, gs_block *block, int point)
{
    gs_water_state state = {block->row[GS_ROW_WATER_DENSITY][point],
                            block->row[GS_ROW_WATER_ENERGY][point],
                            block->row[GS_ROW_CAVITATED][point]};
    if (fabs(target - state.density) <= WATER_STEP * state.density) {
        return;
    }
    const double span = log(target / state.density);
    const int steps = 1 + (int)fmin(fabs(span) / PIECE_SIZE, MOST_PIECES);
    const double ratio = exp(span / steps);
    for (int step = 1; step < steps; step++) {
        (void)gs_water_update(water, state.density * ratio, &state);
    }
    block->row[GS_ROW_WATER_DENSITY][point] = state.density;
    block->row[GS_ROW_WATER_ENERGY][point] = state.energy;
    block->row[GS_ROW_CAVITATED][point] = state.cavitated;
}

static void add_phases(gs_block *block, int point, double water_modulus)
{
    GS_EACH (k, GS_SYM_COUNT) {
        block->row[GS_ROW_TOTAL_STRESS + k][point] +=
            block->row[GS_ROW_STRESS + k][point] -
            (k < 3 ? block->row[GS_ROW_PORE_PRESSURE][point] : 0.0);
    }
    if (!block->brief) {
        block->row[GS_ROW_MIXTURE_WAVE_SPEED][point] = gs_mixture_wave_speed(
            block->row[GS_ROW_DENSITY][point], block->row[GS_ROW_WAVE_SPEED][point],
            block->row[GS_ROW_POROSITY][point], block->row[GS_ROW_WATER_CONTENT][point],
            water_modulus);
    }
}

static void take_piece(const gs_medium *medium, gs_block *block, ledger *so_far)
{
    predict_pore_pressure(medium, block);
    (void)gs_block_update_sand(medium, block);

    double new_density[GS_BLOCK_POINTS];
    double modulus[GS_BLOCK_POINTS];
    for (int k = 0; k < block->count; k++) {
        gs_status *status = &so_far->status[k];
        *status = *status == GS_OK ? block->status[k] : *status;
        if (*status == GS_OK && !(block->row[GS_ROW_POROSITY][k] > 0.0)) {
            *status = GS_RETRY_SMALLER;
        }
        if (*status != GS_OK) {
            new_density[k] = block->row[GS_ROW_WATER_DENSITY][k] = medium->water->density;
            continue;
        }
        so_far->dissipation[k] += block->row[GS_ROW_DISSIPATION][k];
        new_density[k] = block->row[GS_ROW_WATER_CONTENT][k] * block->row[GS_ROW_DENSITY][k] /
                         block->row[GS_ROW_POROSITY][k];
        shear_water(medium->water, block, k);
        approach_density(medium->water, new_density[k], block, k);
    }
    gs_water_update_batch(medium->water, medium->control->path,
                          &(gs_water_batch){.count = (size_t)block->count,
                                            .new_density = new_density,
                                            .density = block->row[GS_ROW_WATER_DENSITY],
                                            .energy = block->row[GS_ROW_WATER_ENERGY],
                                            .cavitated = block->row[GS_ROW_CAVITATED],
                                            .pressure = block->row[GS_ROW_PORE_PRESSURE],
                                            .bulk_modulus = modulus});
    for (int k = 0; k < block->count; k++) {
        if (so_far->status[k] == GS_OK) {
            add_phases(block, k, modulus[k]);
            so_far->status[k] =
                isfinite(block->row[GS_ROW_PORE_PRESSURE][k]) ? GS_OK : GS_RETRY_SMALLER;
        }
    }
}

static int count_pieces(const gs_block *block, int point)
{
    const double pores = pore_space(block, point);
    const double change = volume_ratio(block, point) - 1.0;
    if (!(pores > 0.0 && fabs(change) > PIECE_SIZE * pores && change > -1.0)) {
        return 1;
    }
    const double narrowest = gs_clamp(pores + change, 0.2 * pores, pores);
    return 1 + (int)fmin(fabs(log1p(change)) / (PIECE_SIZE * narrowest), MOST_PIECES);
}

/* With f = V R, each piece stretches by a root of V and the first also turns by R. Leaves the last
 * piece as the increment. For at most GS_LOCKSTEP_POINTS points. */
static void take_all_but_last(const gs_medium *medium, int pieces, gs_block *block, ledger *so_far)
{
    gs_mat root[GS_LOCKSTEP_POINTS];
    for (int k = 0; k < block->count; k++) {
        const gs_mat whole = gs_block_increment(block, k);
        const gs_mat identity = gs_mat_identity();
        gs_sym log_stretch = {{0.0}};
        gs_mat rotation = identity;
        if (gs_polar_decompose(&whole, &log_stretch, &rotation) != GS_OK) {
            so_far->status[k] = GS_BAD_INPUT;
        }
        root[k] = gs_mat_stretch(&log_stretch, 1.0 / pieces, &identity);
        const gs_mat first = gs_mat_product(&root[k], &rotation);
        gs_block_set_increment(block, k, so_far->status[k] == GS_OK ? &first : &whole);
        block->row[GS_ROW_DURATION][k] /= pieces;
    }
    for (int piece = 1; piece < pieces && so_far->status[0] == GS_OK; piece++) {
        take_piece(medium, block, so_far);
        for (int k = 0; k < block->count; k++) {
            gs_block_set_increment(block, k, &root[k]);
        }
    }
}

/* Out of line, so that only large increments pay for a second block on the stack. */
GS_STAGE void split_alone(const gs_medium *medium, int pieces, gs_block *block, int point,
                          ledger *so_far)
{
    gs_block alone;
    gs_block_start(&alone, 1);
    gs_block_copy_point(&alone, 0, block, point);
    ledger own = {.status = {GS_OK}};
    take_all_but_last(medium, pieces, &alone, &own);
    gs_block_copy_point(block, point, &alone, 0);
    so_far->dissipation[point] = own.dissipation[0];
    so_far->status[point] = own.status[0];
}

gs_status gs_block_update_undrained(const gs_medium *medium, gs_block *block)
{
    ledger so_far = {.status = {GS_OK}};
    for (int k = 0; k < block->count; k++) {
        const bool valid = gs_pore_water_is_valid(
            block->row[GS_ROW_WATER_CONTENT][k],
            &(gs_water_state){block->row[GS_ROW_WATER_DENSITY][k],
                              block->row[GS_ROW_WATER_ENERGY][k], block->row[GS_ROW_CAVITATED][k]});
        so_far.status[k] = valid ? GS_OK : GS_BAD_INPUT;
        const int pieces = valid && !block->lockstep ? count_pieces(block, k) : 1;
        if (pieces > 1) {
            split_alone(medium, pieces, block, k, &so_far);
        }
    }
    if (block->lockstep && block->count > 0 && count_pieces(block, 0) > 1) {
        take_all_but_last(medium, count_pieces(block, 0), block, &so_far);
    }
    take_piece(medium, block, &so_far);

    gs_status worst = GS_OK;
    for (int k = 0; k < block->count; k++) {
        block->row[GS_ROW_DISSIPATION][k] = so_far.dissipation[k];
        block->status[k] = so_far.status[k];
        worst = so_far.status[k] > worst ? so_far.status[k] : worst;
    }
    return worst;
}
