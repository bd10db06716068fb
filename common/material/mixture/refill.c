/* The amount of water that a state implies, for hosts that average states. */
#include "block.h"

#include "material/sand/sand_law.h"

/* As the update finds it: grains that are apart are not compressed. */
static double porosity_of(const gs_sand *sand, const gs_block *block, int point)
{
    const gs_sand_params *m = &sand->params;
    gs_syms elastic;
    gs_syms deviator;
    GS_EACH (k, GS_SYM_COUNT) {
        elastic.c[k] = block->row[GS_ROW_ELASTIC + k][point];
    }
    const double breakage = block->row[GS_ROW_BREAKAGE][point];
    const double squeeze = gs_strain_of(&elastic, &deviator).squeeze;
    const gs_packing packing = gs_packing_of(sand, block->row[GS_ROW_DENSITY][point]);
    /* A lower bound on phi_max, which spares most points its logarithm and exponential. */
    const double intact = 1.0 - breakage;
    const bool dense =
        (1.0 - packing.x) * intact < m->porosity_upper * (intact - m->exponent_upper * breakage);
    if (!(squeeze > GS_SEPARATION_MARGIN && squeeze < 1.0) ||
        (!dense && 1.0 - packing.x > gs_sand_loosest_porosity(sand, breakage))) {
        return 1.0 - packing.x;
    }
    return 1.0 - gs_grain_packing_of(sand, &packing, gs_closure_of(squeeze)).solid;
}

void gs_block_refill(const gs_medium *medium, gs_block *block)
{
    for (int k = 0; k < block->count; k++) {
        double *content = &block->row[GS_ROW_WATER_CONTENT][k];
        const double density = block->row[GS_ROW_DENSITY][k];
        const double fluid_density = block->row[GS_ROW_WATER_DENSITY][k];
        /* What the last update left agrees to round-off, and is kept to the bit. */
        const double excess = *content * density - block->row[GS_ROW_POROSITY][k] * fluid_density;
        if (fabs(excess) > 4e-15 * fluid_density && *content > 0.0 && density > 0.0) {
            *content = porosity_of(medium->sand, block, k) * fluid_density / density;
        }
    }
}
