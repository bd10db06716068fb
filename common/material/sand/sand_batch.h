/* Moving points between the arrays of a batch and the lanes. */
#ifndef GS_SAND_BATCH_H
#define GS_SAND_BATCH_H

#include "sand_step.h"

/* Up to GS_LANES points of a batch: those listed, or else a full run from `first`. */
typedef struct {
    size_t first;
    const size_t *list;
    int count;
} gs_selection;

/* Spare lanes repeat the last point, so that they hold nothing wild. */
GS_STAGE void gs_gather_listed(const double *array, const gs_selection *points, double *values)
{
    for (int lane = 0; lane < GS_LANES; lane++) {
        values[lane] = array[points->list[lane < points->count ? lane : points->count - 1]];
    }
}

GS_STAGE void gs_scatter_lanes(double *array, const gs_selection *points, unsigned lanes,
                               const double *values)
{
    for (; lanes != 0; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        array[points->list != NULL ? points->list[lane] : points->first + (size_t)lane] =
            values[lane];
    }
}

/* The vector of a batch that begins at `first`. A short one needs a list, for which `tail` has
 * room. */
GS_INLINE gs_selection gs_select_points(size_t first, size_t count, size_t *tail)
{
    if (count - first >= GS_LANES) {
        return (gs_selection){.first = first, .count = GS_LANES};
    }
    for (size_t lane = 0; lane < count - first; lane++) {
        tail[lane] = first + lane;
    }
    return (gs_selection){first, tail, (int)(count - first)};
}

GS_INLINE gs_real gs_read(const double *array, const gs_selection *points)
{
    if (points->list == NULL) {
        return gs_load(array + points->first);
    }
    double values[GS_LANES];
    gs_gather_listed(array, points, values);
    return gs_load(values);
}

GS_INLINE void gs_write(double *array, const gs_selection *points, gs_mask mask, gs_real value)
{
    if (points->list == NULL) {
        gs_store_where(mask, array + points->first, value);
        return;
    }
    double values[GS_LANES];
    gs_store(values, value);
    gs_scatter_lanes(array, points, gs_bits(mask), values);
}

GS_INLINE gs_mask gs_states_valid(const gs_sand_states *state)
{
    gs_real sum = state->density + state->energy;
    GS_EACH (k, GS_COMPONENTS) {
        sum += state->elastic.c[k];
    }
    const gs_syms be = gs_syms_shift(&state->elastic, gs_splat(1.0));
    return gs_finite(sum) & gs_positive(state->density) & ~gs_below(state->breakage, 0.0) &
           gs_below(state->breakage, 1.0) & gs_positive(gs_syms_det(&be)) &
           gs_positive(gs_syms_trace(&be));
}

GS_INLINE gs_mask gs_read_lanes(const gs_sand_batch *batch, const gs_selection *points,
                                gs_sand_states *restrict state, gs_motion *restrict motion)
{
    GS_EACH (k, GS_COMPONENTS) {
        state->elastic.c[k] = gs_read(batch->elastic[k], points);
    }
    state->breakage = gs_read(batch->breakage, points);
    state->density = gs_read(batch->density, points);
    state->energy = gs_read(batch->energy, points);
    GS_EACH_ENTRY (i, j) {
        motion->h.c[i][j] = gs_read(batch->increment[i][j], points) - (i == j ? 1.0 : 0.0);
    }
    motion->left_strain = gs_deform_left_strain(&motion->h);
    motion->det = gs_deform_det(&motion->h);
    motion->pore_pressure =
        batch->pore_pressure != NULL ? gs_read(batch->pore_pressure, points) : gs_zero();
    return gs_first_lanes(points->count) & gs_states_valid(state) & gs_positive(motion->det) &
           gs_finite(gs_syms_trace(&motion->left_strain) + motion->pore_pressure);
}

/* Reads the state, and all of the motion but its logarithms. Returns the lanes that are valid. A
 * full run, the usual case, gets code of its own. */
GS_STAGE gs_mask gs_read_points(const gs_sand_batch *batch, const gs_selection *points,
                                gs_sand_states *restrict state, gs_motion *restrict motion)
{
    const gs_selection run = {.first = points->first, .count = GS_LANES};
    return points->list == NULL ? gs_read_lanes(batch, &run, state, motion)
                                : gs_read_lanes(batch, points, state, motion);
}

GS_INLINE void gs_write_status(const gs_sand_batch *batch, const gs_selection *points, gs_mask mask,
                               gs_status status)
{
    if (batch->status != NULL && points->list == NULL && gs_all(mask)) {
        GS_EACH (lane, GS_LANES) {
            batch->status[points->first + (size_t)lane] = status;
        }
        return;
    }
    for (unsigned lanes = batch->status != NULL ? gs_bits(mask) : 0; lanes != 0;
         lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        batch->status[points->list != NULL ? points->list[lane] : points->first + (size_t)lane] =
            status;
    }
}

GS_INLINE void gs_write_lanes(const gs_sand *sand, const gs_sand_batch *batch,
                              const gs_selection *points, gs_mask mask, const gs_settled *end,
                              const gs_real *dissipation)
{
    const gs_sand_point *point = &end->point;
    GS_EACH (k, GS_COMPONENTS) {
        gs_write(batch->elastic[k], points, mask, end->state.elastic.c[k]);
        gs_write(batch->stress[k], points, mask, end->stress.c[k]);
    }
    gs_write(batch->breakage, points, mask, end->state.breakage);
    gs_write(batch->density, points, mask, end->state.density);
    gs_write(batch->energy, points, mask, end->state.energy);
#define GS_WRITE_IF_WANTED(member, value)                                                          \
    if (batch->member != NULL) {                                                                   \
        gs_write(batch->member, points, mask, value);                                              \
    }
    GS_WRITE_IF_WANTED(wave_speed, gs_wave_speed(sand, point, end->state.density))
    GS_WRITE_IF_WANTED(porosity, 1.0 - point->grains.solid)
    GS_WRITE_IF_WANTED(inelastic_porosity, point->inelastic_porosity)
    GS_WRITE_IF_WANTED(temperature, gs_temperature(sand, point))
    GS_WRITE_IF_WANTED(stored_energy,
                       point->contacts.stored + gs_cold_energy(sand, point->grains.mu))
    GS_WRITE_IF_WANTED(yield, point->yield)
    GS_WRITE_IF_WANTED(dissipation, *dissipation)
#undef GS_WRITE_IF_WANTED
    gs_write_status(batch, points, mask, GS_OK);
}

GS_STAGE void gs_write_points(const gs_sand *sand, const gs_sand_batch *batch,
                              const gs_selection *points, const gs_mask *done,
                              const gs_settled *end, const gs_real *dissipation)
{
    if (points->list == NULL && gs_all(*done)) {
        const gs_selection run = {.first = points->first, .count = GS_LANES};
        const gs_mask all = ~(gs_mask){0};
        gs_write_lanes(sand, batch, &run, all, end, dissipation);
    } else if (gs_any(*done)) {
        gs_write_lanes(sand, batch, points, *done, end, dissipation);
    }
}

#endif
