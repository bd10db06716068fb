/* The update of the water across points. */
#include "material/maths/paths.h"
#include "water_law.h"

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

GS_INLINE gs_real cold_energies(const gs_water *water, const double *density, size_t count)
{
    double values[GS_LANES] = {0.0};
    for (size_t lane = 0; lane < count; lane++) {
        values[lane] = gs_water_cold_energy(water, density[lane]);
    }
    return gs_load(values);
}

void GS_ON_PATH(gs_update_water)(const gs_water *water, const gs_water_batch *batch)
{
    for (size_t first = 0; first < batch->count; first += GS_LANES) {
        const size_t count = batch->count - first < GS_LANES ? batch->count - first : GS_LANES;
        const gs_real new_density = read_run(batch->new_density + first, count);
        gs_water_points points = {.density = read_run(batch->density + first, count),
                                  .energy = read_run(batch->energy + first, count),
                                  .cavitated =
                                      ~gs_below(read_run(batch->cavitated + first, count), 0.5)};
        if (water->thermal == GS_ISOTHERMAL) {
            points.density = new_density;
            points.energy = cold_energies(water, batch->new_density + first, count);
            gs_water_evaluate(water, &points);
        } else {
            gs_water_evaluate(water, &points);
            gs_water_compress(water, new_density, &points);
        }
        write_run(batch->density + first, count, points.density);
        write_run(batch->energy + first, count, points.energy);
        write_run(batch->cavitated + first, count, gs_where(points.cavitated, gs_splat(1.0)));
        write_run(batch->pressure + first, count, points.pressure);
        write_run(batch->bulk_modulus + first, count, points.bulk_modulus);
    }
}
