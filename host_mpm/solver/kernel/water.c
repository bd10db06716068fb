/* The end of the water's step: its density and pressure, and its move. */
#include "kernel/water_law.h"
#include "motion.h"
#include "solver/waves.h"
#include "stages.h"

/* Spray keeps this share of the density at rest, so that its volume stays bounded. */
#define LEAST_DENSITY 0.05

GS_INLINE void compress(const gs_solver *solver, gs_span span, gs_real pore_strain)
{
    const gs_water *water = &solver->problem->water;
    const gs_real old_porosity = gs_get(span, GS_POROSITY);
    gs_water_points points = {.density = gs_get(span, GS_DENSITY),
                              .energy = gs_get(span, GS_ENERGY),
                              .cavitated = gs_positive(gs_get(span, GS_CAVITATED)),
                              .pressure = gs_get(span, GS_PORE_PRESSURE)};
    const gs_real per_density = 1.0 / points.density;
    const gs_real swelling = pore_strain / old_porosity;
    const gs_real granted = gs_min(gs_at_least(swelling, -0.5),
                                   points.density * (1.0 / (LEAST_DENSITY * water->density)) - 1.0);
    const gs_real density = points.density / (1.0 + granted);
    /* The pressure worked on the rest of the swelling too. Without this, steam at the least density
     * would push for ever. */
    points.energy -= points.pressure * (swelling - granted) * per_density;
    gs_water_compress(water, density, &points);

    const gs_real porosity = gs_get(span, GS_NEXT_POROSITY);
    const gs_pore_wave wave = gs_pore_wave_of(solver, density, points.bulk_modulus, porosity);
    const gs_mask whole = ~points.cavitated | gs_positive(points.pressure);
    const gs_real old_shock = gs_get(span, GS_SHOCK_PRESSURE);
    const gs_real shock = gs_resist_shocks(
        solver, span,
        (gs_shock){wave.speed, gs_where(whole, pore_strain * (1.0 / solver->step_size)),
                   wave.inertia});
    const gs_real heat = -0.5 * (old_shock + shock) * swelling * per_density;
    if (water->thermal == GS_ISOTHERMAL) {
        gs_put(span, GS_SHED_HEAT, gs_get(span, GS_SHED_HEAT) + heat);
    } else {
        points.energy += heat;
    }
    gs_put(span, GS_DENSITY, density);
    gs_put(span, GS_ENERGY, points.energy);
    gs_put(span, GS_CAVITATED, gs_where(points.cavitated, gs_splat(1.0)));
    gs_put(span, GS_PORE_PRESSURE, points.pressure);
    gs_put(span, GS_POROSITY, porosity);
}

void gs_advance_water(const gs_solver *solver, gs_tile *tile, const gs_workspace *work)
{
    if (tile->buffers[GS_WATER_FIELD] == NULL) {
        return;
    }
    double *strain = gs_scalars(work, GS_NODE_SCALAR);
    gs_overlaps overlaps;
    gs_find_overlaps(solver, tile, &overlaps);
    gs_sum_overlaps(solver, &overlaps, gs_buffer_slot(solver, GS_PORE_STRAIN, 0), 0, strain);
    gs_real fastest = gs_splat(tile->crossing_rate);
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        if (group->phase != GS_PHASE_WATER) {
            continue;
        }
        GS_EACH_PACKET (p, group) {
            GS_EACH_SPAN (span, tile, group, p) {
                gs_shapes shapes;
                gs_prefetch(span, GS_MOTION_COLUMNS | GS_COLUMNS(GS_DENSITY, 2) |
                                      GS_COLUMNS(GS_SHOCK_PRESSURE, 5) | GS_COLUMN(GS_CAVITATED) |
                                      GS_VECTOR(GS_NEXT_POSITION) | GS_COLUMN(GS_NEXT_POROSITY));
                gs_evaluate_shapes(solver, span, &shapes);
                compress(solver, span, gs_gather_scalar(span, &shapes, strain));
                GS_EACH (a, GS_DIM) {
                    gs_put(span, GS_POSITION + a, gs_get(span, GS_NEXT_POSITION + a));
                }
                gs_finish_points(solver, tile, group, span, &fastest);
            }
        }
    }
    tile->crossing_rate = gs_lane_max(fastest);
}
