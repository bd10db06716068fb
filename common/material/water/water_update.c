/* The update of the pore fluid across points. */
#include "fluid_law.h"
#include "water_kernel.h"

/* `count` values; a short run is padded with its last one. */
GS_INLINE gs_real read_run(const double *from, size_t count)
{
    if (count == GS_LANES) {
        return gs_load(from);
    }
    double values[GS_LANES];
    for (size_t lane = 0; lane < GS_LANES; lane++) {
        values[lane] = from[lane < count ? lane : count - 1];
    }
    return gs_load(values);
}

GS_INLINE void write_run(double *to, size_t count, gs_real value)
{
    if (count == GS_LANES) {
        gs_store(to, value);
    } else {
        memcpy(to, &value, count * sizeof *to);
    }
}

GS_INLINE gs_real cold_energies(const gs_water *water, gs_real density, size_t count)
{
    double values[GS_LANES] = {0.0};
    for (size_t lane = 0; lane < count; lane++) {
        values[lane] = gs_water_cold_energy(water, gs_lane(&density, (int)lane));
    }
    return gs_load(values);
}

/* With gas, the water's density and its cold energy depend on each other, but so weakly that a few
 * rounds settle both. */
GS_STAGE void compress_isothermally(const gs_water *water, double ambient, size_t count,
                                    gs_fluid_points *points)
{
    const gs_mask gassy = gs_has_gas(water, points->gas);
    points->water.density = gs_select(gassy, gs_splat(water->density), points->density);
    for (int round = 0; round < (gs_any(gassy) ? 8 : 1); round++) {
        points->water.energy = cold_energies(water, points->water.density, count);
        gs_fluid_evaluate(water, ambient, points);
    }
}

void GS_ON_PATH(gs_update_water)(const gs_water *water, const gs_water_batch *batch,
                                 const gs_gas_batch *gas)
{
    const double ambient = gas != NULL ? gas->ambient : 0.0;
    for (size_t first = 0; first < batch->count; first += GS_LANES) {
        const size_t count = batch->count - first < GS_LANES ? batch->count - first : GS_LANES;
        const gs_real new_density = read_run(batch->new_density + first, count);
        gs_fluid_points points = {.density = read_run(batch->density + first, count),
                                  .water.energy = read_run(batch->energy + first, count),
                                  .water.cavitated =
                                      ~gs_below(read_run(batch->cavitated + first, count), 0.5)};
        if (gas != NULL) {
            points.gas = read_run(gas->amount + first, count);
            points.water.pressure = read_run(batch->pressure + first, count);
        }
        if (water->thermal == GS_ISOTHERMAL) {
            gs_fluid_points cold = points;
            cold.density = new_density;
            compress_isothermally(water, ambient, count, &cold);
            points = cold;
        } else {
            gs_fluid_evaluate(water, ambient, &points);
            gs_fluid_compress(water, ambient, new_density, &points);
        }
        write_run(batch->density + first, count, points.density);
        write_run(batch->energy + first, count, points.water.energy);
        write_run(batch->cavitated + first, count, gs_where(points.water.cavitated, gs_splat(1.0)));
        write_run(batch->pressure + first, count, points.water.pressure);
        write_run(batch->bulk_modulus + first, count, points.bulk_modulus);
        if (gas != NULL) {
            write_run(gas->saturation + first, count, 1.0 - points.density * points.gas_volume);
            write_run(gas->water_modulus + first, count, points.water.bulk_modulus);
        }
    }
}
