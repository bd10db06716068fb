/* The end of the water's step: its density and pressure, and its move. */
#include "material/laws.h"
#include "motion.h"
#include "solver/waves.h"
#include "stages.h"

/* Spray keeps this share of the density at rest, so that its volume stays bounded. */
#define LEAST_DENSITY 0.05

/* What passes between the stages below. Each is a short chain of divisions, and runs over a whole
 * packet so that the chains of its vectors overlap. */
typedef struct {
    gs_real strain;   /* of the bulk volume */
    gs_real swelling; /* of the water itself, per mass [m3/kg] */
    gs_real density;
    gs_fluid_points fluid;
} passage;

GS_INLINE void find_density(const gs_solver *solver, const gs_body *body, gs_span span, passage *at)
{
    const double least = LEAST_DENSITY * gs_saturation(body) * solver->problem->water.density;
    const gs_real density = gs_get(span, GS_DENSITY);
    const gs_real porosity = gs_get(span, GS_POROSITY);
    const gs_real per_mass = 1.0 / (density * porosity);
    const gs_real volume = porosity * per_mass;
    at->swelling = (at->strain + gs_get(span, GS_EVENING)) * per_mass;
    const gs_real granted = gs_min(gs_max(at->swelling, -0.5 * volume), 1.0 / least - volume);
    at->density = density / (1.0 + granted * density);
    /* The pressure worked on the rest of the swelling too. Without this, steam at the least density
     * would push for ever. */
    const gs_real pressure = gs_get(span, GS_PORE_PRESSURE);
    gs_water_points *water = &at->fluid.water;
    water->density = density;
    water->energy = gs_get(span, GS_ENERGY) - pressure * (at->swelling - granted);
    water->cavitated = gs_positive(gs_get(span, GS_CAVITATED));
    water->pressure = pressure;
    if (gs_saturation(body) < 1.0) {
        at->fluid.gas = gs_get(span, GS_GAS);
        at->fluid.gas_volume = gs_get(span, GS_GAS_VOLUME);
        water->density = gs_get(span, GS_OWN_DENSITY);
    }
}

// NOLINTBEGIN(clang-analyzer-core.CallAndMessage): it takes each stage to visit different spans
GS_STAGE void compress_with_gas(const gs_solver *solver, const gs_body *body, gs_span span,
                                passage *at)
{
    /* Stale numbers in the spare lanes would keep the search going. */
    at->fluid.gas = gs_where(gs_first_lanes(span.count), at->fluid.gas);
    gs_fluid_compress(&solver->problem->water, body->gas_pressure, at->density, &at->fluid);
}

/* Gas softens the waves, but may close within a step, so the water alone still limits that. */
GS_STAGE void store_gas(const gs_solver *solver, gs_span span, const gs_fluid_points *fluid,
                        gs_shock *shock)
{
    const gs_pore_wave soft = gs_pore_wave_of(solver, fluid->density, fluid->bulk_modulus,
                                              gs_get(span, GS_NEXT_POROSITY));
    shock->limiting_speed = gs_max(shock->wave_speed, soft.speed);
    shock->wave_speed = soft.speed;
    shock->density = soft.inertia;
    gs_put(span, GS_GAS_VOLUME, fluid->gas_volume);
    gs_put(span, GS_OWN_DENSITY, fluid->water.density);
}
// NOLINTEND(clang-analyzer-core.CallAndMessage)

GS_INLINE void store_water(const gs_solver *solver, const gs_body *body, gs_span span, gs_real size,
                           const passage *at)
{
    const gs_water_points *points = &at->fluid.water;
    const gs_real porosity = gs_get(span, GS_NEXT_POROSITY);
    const gs_pore_wave wave =
        gs_pore_wave_of(solver, points->density, gs_closed_modulus(solver, points), porosity);
    const gs_mask whole = ~points->cavitated | gs_positive(points->pressure);
    const gs_real divergence = gs_where(whole, at->strain * (1.0 / solver->step_size));
    const gs_real old_shock = gs_get(span, GS_SHOCK_PRESSURE);
    gs_shock front = {wave.speed, divergence, wave.inertia, wave.speed, gs_zero(), size};
    if (gs_saturation(body) < 1.0) {
        store_gas(solver, span, &at->fluid, &front);
    }
    const gs_real shock = gs_resist_shocks(solver, span, GS_PHASE_WATER, front);
    const int heat_column = gs_water_heat_column(solver);
    gs_put(span, GS_ENERGY, points->energy);
    gs_put(span, heat_column, gs_get(span, heat_column) - 0.5 * (old_shock + shock) * at->swelling);
    gs_put(span, GS_DENSITY, at->density);
    gs_put(span, GS_CAVITATED, gs_where(points->cavitated, gs_splat(1.0)));
    gs_put(span, GS_PORE_PRESSURE, points->pressure);
    /* The nodes gave the porosity of the step's start, and the pores have been strained since. */
    const gs_real since = (solver->nodal ? 0.0 : 1.0) * (1.0 - porosity) * at->strain;
    gs_put(span, GS_POROSITY, gs_max(porosity + since, gs_at_most(porosity, GS_LEAST_POROSITY)));
    gs_travel(solver, span);
}

GS_INLINE void advance_packet(const gs_solver *solver, gs_tile *tile, const gs_group *group, int p,
                              const double *strain, gs_real *fastest)
{
    const gs_body *body = &solver->problem->bodies[group->body];
    passage at[GS_SPANS];
    gs_shapes shapes[GS_SPANS];
    gs_find_shapes(solver, tile, group, p, GS_CELL, shapes);
    GS_EACH_SPAN (span, tile, group, p) {
        gs_prefetch(span, GS_COLUMNS(GS_DENSITY, 2) | GS_COLUMNS(GS_PORE_PRESSURE, 2) |
                              GS_COLUMN(GS_CAVITATED) | GS_COLUMN(GS_EVENING));
        at[span.index].strain = gs_gather_scalar(span, &shapes[span.index], strain);
    }
    GS_EACH_SPAN (span, tile, group, p) {
        find_density(solver, body, span, &at[span.index]);
    }
    GS_EACH_SPAN (span, tile, group, p) {
        passage *here = &at[span.index];
        gs_prefetch(span, GS_VECTOR(GS_VELOCITY) | GS_COLUMNS(GS_SHOCK_PRESSURE, 3) |
                              GS_VECTOR(GS_TRAVEL) | GS_COLUMN(GS_NEXT_POROSITY));
        if (gs_saturation(body) < 1.0) {
            compress_with_gas(solver, body, span, here);
        } else {
            gs_water_compress(&solver->problem->water, here->density, &here->fluid.water);
        }
    }
    GS_EACH_SPAN (span, tile, group, p) {
        store_water(solver, body, span, shapes[span.index].size, &at[span.index]);
    }
    GS_EACH_SPAN (span, tile, group, p) {
        for (int a = 0; tile->touched && span.packet->contact != NULL && a < GS_DIM; a++) {
            gs_put(span, GS_TRAVEL + a,
                   gs_get(span, GS_TRAVEL + a) +
                       gs_get(span, GS_THICKENING) * gs_get(span, GS_MARKER + a));
        }
        gs_finish_points(solver, tile, group, span, &shapes[span.index], fastest);
    }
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
    gs_real fastest = gs_splat(tile->rates.step);
    for (const gs_group *group = tile->groups; group < tile->groups + tile->group_count; group++) {
        if (group->phase != GS_PHASE_WATER) {
            continue;
        }
        GS_EACH_PACKET (p, group) {
            advance_packet(solver, tile, group, p, strain, &fastest);
        }
    }
    tile->rates.step = gs_lane_max(fastest);
}
