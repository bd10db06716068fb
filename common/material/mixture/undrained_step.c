/* The undrained update. The water's mass per mass of sand is fixed, so its density follows from the
 * pore space that the sand leaves; the sand in turn feels the water only through the work of the
 * pore pressure on the grains. */
#include "material/maths/point_tensor.h"
#include "material/water/water_kernel.h"
#include "material/water/water_law.h"
#include "mixture.h"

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

/* The pore fluid of a block while it is updated. */
typedef struct {
    double new_density[GS_BLOCK_POINTS];
    double modulus[GS_BLOCK_POINTS];
    /* With gas only */
    double gas[GS_BLOCK_POINTS]; /* per mass of water */
    double water_modulus[GS_BLOCK_POINTS];
} fluid_rows;

static bool is_dry(const gs_block *block, int point)
{
    return block->row[GS_ROW_WATER_CONTENT][point] == 0.0;
}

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

/* Take `count` points from `first` to their new densities. `state` is the rows of the fluid's
 * density, energy and cavitation. */
static void compress_fluid(const gs_medium *medium, gs_block *block,
                           double (*state)[GS_BLOCK_POINTS], fluid_rows *fluid, int first,
                           int count)
{
    const gs_water_batch batch = {.count = (size_t)count,
                                  .new_density = fluid->new_density + first,
                                  .density = state[0] + first,
                                  .energy = state[1] + first,
                                  .cavitated = state[2] + first,
                                  .pressure = block->row[GS_ROW_PORE_PRESSURE] + first,
                                  .bulk_modulus = fluid->modulus + first};
    const gs_gas_batch gas = {.ambient = medium->gas_pressure,
                              .amount = fluid->gas + first,
                              .saturation = block->row[GS_ROW_SATURATION] + first,
                              .water_modulus = fluid->water_modulus + first};
    GS_CHOOSE_PATH(gs_update_water, medium->control->path)
    (medium->water, &batch, medium->gas_pressure > 0.0 ? &gas : NULL);
}

/* Give a point that is dry, or has failed, water at rest. */
static void rest_fluid(const gs_medium *medium, gs_block *block, fluid_rows *fluid, int point)
{
    fluid->new_density[point] = block->row[GS_ROW_WATER_DENSITY][point] = medium->water->density;
    fluid->gas[point] = block->row[GS_ROW_WATER_ENERGY][point] = 0.0;
}

/* The pressure half-way through the increment, were the grains rigid. */
static void predict_pore_pressure(const gs_medium *medium, gs_block *block, fluid_rows *fluid,
                                  const ledger *so_far)
{
    double state[3][GS_BLOCK_POINTS];
    for (int k = 0; k < block->count; k++) {
        const double pores = so_far->status[k] == GS_OK ? pore_space(block, k) : 0.0;
        if (pores > 0.0) {
            const double change = gs_at_least(0.5 * (volume_ratio(block, k) - 1.0), -0.5 * pores);
            fluid->new_density[k] = block->row[GS_ROW_WATER_DENSITY][k] * pores / (pores + change);
            if (medium->gas_pressure > 0.0) {
                fluid->gas[k] =
                    block->row[GS_ROW_GAS_CONTENT][k] / block->row[GS_ROW_WATER_CONTENT][k];
            }
        } else {
            rest_fluid(medium, block, fluid, k);
        }
        for (int i = 0; i < 3; i++) {
            state[i][k] = block->row[GS_ROW_WATER_DENSITY + i][k];
        }
        block->row[GS_ROW_PORE_PRESSURE][k] = 0.0;
    }
    gs_water quick = *medium->water;
    quick.thermal = GS_ADIABATIC; /* the same curve, without the search for the cold energy */
    gs_medium adiabatic = *medium;
    adiabatic.water = &quick;
    compress_fluid(&adiabatic, block, state, fluid, 0, block->count);
}

/* Starts the total stress with the viscous one, and heats the water by its work. */
static void shear_water(const gs_water *water, gs_block *block, int point)
{
    const double duration = block->row[GS_ROW_DURATION][point];
    gs_syms stress = {{0.0}};
    if (duration > 0.0 && water->viscosity > 0.0 && !is_dry(block, point)) {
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

/* Bring the fluid to within one step of its new density. */
static void approach_density(const gs_medium *medium, gs_block *block, fluid_rows *fluid, int point)
{
    const double *density = &block->row[GS_ROW_WATER_DENSITY][point];
    const double target = fluid->new_density[point];
    if (fabs(target - *density) <= WATER_STEP * *density) {
        return;
    }
    const double span = log(target / *density);
    const int steps = 1 + (int)fmin(fabs(span) / PIECE_SIZE, MOST_PIECES);
    const double ratio = exp(span / steps);
    for (int step = 1; step < steps; step++) {
        fluid->new_density[point] = *density * ratio;
        compress_fluid(medium, block, &block->row[GS_ROW_WATER_DENSITY], fluid, point, 1);
    }
    fluid->new_density[point] = target;
}

static double wave_speed(const gs_block *block, int point, double fluid_modulus)
{
    return gs_mixture_wave_speed(
        block->row[GS_ROW_DENSITY][point], block->row[GS_ROW_WAVE_SPEED][point],
        block->row[GS_ROW_POROSITY][point], block->row[GS_ROW_WATER_CONTENT][point], fluid_modulus);
}

static void add_phases(const gs_medium *medium, gs_block *block, const fluid_rows *fluid, int point)
{
    GS_EACH (k, GS_SYM_COUNT) {
        block->row[GS_ROW_TOTAL_STRESS + k][point] +=
            block->row[GS_ROW_STRESS + k][point] -
            (k < 3 ? block->row[GS_ROW_PORE_PRESSURE][point] : 0.0);
    }
    if (is_dry(block, point)) {
        block->row[GS_ROW_SATURATION][point] = 0.0;
    }
    if (!block->brief) {
        const double speed = wave_speed(block, point, fluid->modulus[point]);
        block->row[GS_ROW_MIXTURE_WAVE_SPEED][point] = speed;
        block->row[GS_ROW_FULL_WAVE_SPEED][point] =
            medium->gas_pressure > 0.0
                ? fmax(speed, wave_speed(block, point, fluid->water_modulus[point]))
                : speed;
    }
}

static void take_piece(const gs_medium *medium, gs_block *block, ledger *so_far)
{
    fluid_rows fluid;
    predict_pore_pressure(medium, block, &fluid, so_far);
    (void)gs_block_update_sand(medium, block);

    for (int k = 0; k < block->count; k++) {
        gs_status *status = &so_far->status[k];
        *status = *status == GS_OK ? block->status[k] : *status;
        if (*status == GS_OK && !is_dry(block, k) && !(block->row[GS_ROW_POROSITY][k] > 0.0)) {
            *status = GS_RETRY_SMALLER;
        }
        if (*status != GS_OK) {
            rest_fluid(medium, block, &fluid, k);
            continue;
        }
        so_far->dissipation[k] += block->row[GS_ROW_DISSIPATION][k];
        shear_water(medium->water, block, k);
        if (!is_dry(block, k)) {
            fluid.new_density[k] = block->row[GS_ROW_WATER_CONTENT][k] *
                                   block->row[GS_ROW_DENSITY][k] / block->row[GS_ROW_POROSITY][k];
            approach_density(medium, block, &fluid, k);
        }
    }
    compress_fluid(medium, block, &block->row[GS_ROW_WATER_DENSITY], &fluid, 0, block->count);
    for (int k = 0; k < block->count; k++) {
        if (so_far->status[k] == GS_OK) {
            add_phases(medium, block, &fluid, k);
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

static gs_status update_undrained(const gs_medium *medium, gs_block *block)
{
    ledger so_far = {.status = {GS_OK}};
    for (int k = 0; k < block->count; k++) {
        const bool valid = gs_pore_fluid_is_valid(
            medium, block->row[GS_ROW_WATER_CONTENT][k], block->row[GS_ROW_GAS_CONTENT][k],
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

gs_status gs_block_update(const gs_medium *medium, gs_block *block)
{
    return medium->water != NULL ? update_undrained(medium, block)
                                 : gs_block_update_sand(medium, block);
}
