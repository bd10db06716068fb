/* The step of a deformable solid's points. */
#ifndef GS_MPM_METAL_H
#define GS_MPM_METAL_H

#include "material/laws.h"
#include "motion.h"

GS_INLINE void gs_update_metal(const gs_solver *solver, const gs_body *body, gs_span span,
                               gs_real size, const gs_mats *gradient)
{
    gs_solid_points points = {.density = gs_get(span, GS_DENSITY),
                              .energy = gs_get(span, GS_ENERGY),
                              .stress = gs_get_stress(span),
                              .plastic_strain = gs_get(span, GS_PLASTIC_STRAIN),
                              .temperature = gs_get(span, GS_SOLID_TEMPERATURE)};
    gs_solid_update(&body->solid,
                    body->kind == GS_BODY_JOHNSON_COOK ? GS_SOLID_JOHNSON_COOK : GS_SOLID_ELASTIC,
                    gradient, gs_step_of(solver, GS_PHASE_SOLID), &points);
    gs_put(span, GS_DENSITY, points.density);
    gs_put(span, GS_ENERGY, points.energy);
    gs_put_stress(span, &points.stress);
    gs_put(span, GS_PLASTIC_STRAIN, points.plastic_strain);
    gs_put(span, GS_SOLID_TEMPERATURE, points.temperature);
    const gs_real divergence = gradient->c[0][0] + gradient->c[1][1] + gradient->c[2][2];
    /* The noise of crossing cells grows with the pressure. Metal has no widened front to damp it,
     * so its linear viscosity grows with its compression instead. */
    const double per_compression =
        body->kind == GS_BODY_JOHNSON_COOK && !solver->nodal
            ? 20.0 * fmin(solver->problem->numerics.linear_viscosity, 0.2)
            : 0.0;
    const gs_real more_damping =
        per_compression * gs_clamp(points.density * (1.0 / body->solid.density) - 1.0, 0.0, 0.15);
    gs_heat_by_shocks(solver, span, GS_PHASE_SOLID,
                      (gs_shock){points.wave_speed, divergence, points.density, points.wave_speed,
                                 more_damping, size},
                      divergence);
}

/* Carry the marker and the map back to time zero along with the flow. */
GS_INLINE void gs_carry_surface(const gs_solver *solver, gs_span span, gs_real size,
                                const gs_mats *gradient)
{
    const gs_mats back = gs_increment_of(gradient, -gs_step_of(solver, GS_PHASE_SOLID));
    /* Only contact with another solid would need the marker. */
    if (!solver->subcycles) {
        gs_follow_marker(solver, span, size, gradient);
    }
    GS_EACH (i, GS_DIM) {
        gs_real row[GS_DIM];
        GS_EACH (k, GS_DIM) {
            row[k] = gs_get(span, GS_UNDOING + 3 * i + k);
        }
        GS_EACH (j, GS_DIM) {
            gs_real sum = row[j] + back.c[i][j];
            GS_EACH (k, GS_DIM) {
                sum += row[k] * back.c[k][j];
            }
            gs_put(span, GS_UNDOING + 3 * i + j, sum);
        }
    }
}

#endif
