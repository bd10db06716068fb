/* A vector of points within their packet: their columns, their cells and their splines. */
#ifndef GS_MPM_SPAN_H
#define GS_MPM_SPAN_H

#include "node.h"

/* Up to GS_LANES points of a packet. The spare lanes hold stale numbers, and go nowhere. */
typedef struct {
    gs_packet *packet;
    const gs_packet *next; /* the packet to come, or this one again */
    const gs_cell_table *cells;
    int first, count;
    int index; /* among the spans of its packet */
} gs_span;

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared
#define GS_EACH_PACKET(p, group) for (int p = 0; (p) < gs_packet_count(group); (p)++)

#define GS_EACH_SPAN(span, tile, group, p)                                                         \
    for (gs_span span = gs_span_at(tile, group, p, 0); (span).count > 0;                           \
         (span) = gs_span_at(tile, group, p, (span).first + GS_LANES))

GS_INLINE gs_span gs_span_at(const gs_tile *tile, const gs_group *group, int packet, int first)
{
    const int left = gs_points_in_packet(group, packet) - first;
    const int next = packet + 1 < gs_packet_count(group) ? packet + 1 : packet;
    return (gs_span){group->packets[packet],
                     group->packets[next],
                     &tile->cells,
                     first,
                     left < GS_LANES ? left : GS_LANES,
                     (int)((unsigned)first / GS_LANES)};
}

/* Sets of columns, as bits. */
#define GS_COLUMN(column)        ((uint64_t)1 << (column))
#define GS_COLUMNS(first, count) ((GS_COLUMN(count) - 1) << (first))
#define GS_VECTOR(first)         GS_COLUMNS(first, GS_DIM)
#define GS_TENSOR(first)         GS_COLUMNS(first, GS_TENSOR_COLUMNS)

/* In 2D the last two components are always zero. */
enum { GS_TENSOR_COLUMNS = GS_DIM == 2 ? 4 : GS_SYM_COUNT };

/* Ask for these columns of the next packet. They are too short for the processor to see coming. */
GS_INLINE void gs_prefetch(gs_span span, uint64_t columns)
{
    if (span.first % 8 != 0) {
        return;
    }
    _Pragma("GCC unroll 64") for (int column = 0; column < GS_MOST_COLUMNS; column++)
    {
        if ((columns & GS_COLUMN(column)) != 0) {
            __builtin_prefetch(&span.next->c[gs_column_slot(GS_DIM, column)][span.first], 0, 2);
        }
    }
}

GS_INLINE gs_real gs_get(gs_span span, int column)
{
    return gs_load(&span.packet->c[gs_column_slot(GS_DIM, column)][span.first]);
}

GS_INLINE void gs_put(gs_span span, int column, gs_real value)
{
    gs_store(&span.packet->c[gs_column_slot(GS_DIM, column)][span.first], value);
}

GS_INLINE gs_syms gs_get_stress(gs_span span)
{
    gs_syms stress;
    GS_EACH (k, GS_SYM_COUNT) {
        stress.c[k] = k < GS_TENSOR_COLUMNS ? gs_get(span, GS_STRESS + k) : gs_zero();
    }
    return stress;
}

GS_INLINE void gs_put_stress(gs_span span, const gs_syms *stress)
{
    GS_EACH (k, GS_TENSOR_COLUMNS) {
        gs_put(span, GS_STRESS + k, stress->c[k]);
    }
}

/* The points' cells along one axis, by gs_cell_column. */
typedef struct {
    gs_real c[GS_CELL_COLUMNS];
} gs_cells;

GS_INLINE gs_cells gs_get_cells(gs_span span, int axis)
{
    const uint8_t *cell = &span.packet->cell[axis][span.first];
    const double(*table)[GS_CELL_COLUMNS] = span.cells->c[axis];
    gs_cells cells;
    GS_EACH (pair, GS_CELL_COLUMNS / 2) {
        const int k = 2 * pair;
#if GS_REGISTER_LANES == 1
        cells.c[k] = table[*cell][k];
        cells.c[k + 1] = table[*cell][k + 1];
#else
        /* Two columns of the even lanes' cells, and of the odd lanes'. */
        gs_real of[2];
        GS_EACH (odd, 2) {
            const __m256d low = _mm256_loadu2_m128d(&table[cell[odd + 2]][k], &table[cell[odd]][k]);
#if GS_REGISTER_LANES == 8
            of[odd] = _mm512_insertf64x4(
                _mm512_castpd256_pd512(low),
                _mm256_loadu2_m128d(&table[cell[odd + 6]][k], &table[cell[odd + 4]][k]), 1);
#else
            of[odd] = low;
#endif
        }
        cells.c[k] = GS_INTRINSIC(unpacklo)(of[0], of[1]);
        cells.c[k + 1] = GS_INTRINSIC(unpackhi)(of[0], of[1]);
#endif
    }
    return cells;
}

GS_INLINE gs_real gs_cell_side(gs_span span, int axis)
{
    const gs_cells cells = gs_get_cells(span, axis);
    return cells.c[GS_CELL_UPPER] - cells.c[GS_CELL_LOWER];
}

GS_INLINE gs_real gs_cell_size(gs_span span)
{
    gs_real size = gs_splat(HUGE_VAL);
    GS_EACH (a, GS_DIM) {
        size = gs_min(size, gs_cell_side(span, a));
    }
    return size;
}

/* The three B-splines along each axis, and their slopes. */
typedef struct {
    gs_real value[GS_DIM][3], slope[GS_DIM][3];
    gs_real per_radius; /* 0 unless axisymmetric */
} gs_shapes;

GS_INLINE void gs_evaluate_shapes(const gs_solver *solver, gs_span span, gs_shapes *shapes)
{
    GS_EACH (a, GS_DIM) {
        const gs_real x = gs_get(span, GS_POSITION + a);
        const gs_cells cells = gs_get_cells(span, a);
        const gs_real below = x - cells.c[GS_CELL_LOWER];
        const gs_real above = cells.c[GS_CELL_UPPER] - x;
        const gs_real falling = above * cells.c[GS_LOWER_SCALE];
        const gs_real rising = below * cells.c[GS_UPPER_SCALE];
        shapes->value[a][0] = falling * above;
        shapes->value[a][2] = rising * below;
        shapes->value[a][1] = 1.0 - shapes->value[a][0] - shapes->value[a][2];
        shapes->slope[a][0] = -2.0 * falling;
        shapes->slope[a][2] = 2.0 * rising;
        shapes->slope[a][1] = 2.0 * (falling - rising);
    }
    shapes->per_radius =
        GS_DIM == 2 && solver->grid.axisymmetric ? 1.0 / gs_get(span, GS_POSITION) : gs_zero();
}

enum { GS_SPANS = GS_PACKET_POINTS / GS_LANES };

/* For a whole packet, ahead of their use: a transfer then loads each weight straight into all lanes
 * of a register, and need not wait for it. */
GS_STAGE void gs_find_shapes(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                             int p, gs_shapes shapes[restrict GS_SPANS])
{
    GS_EACH_SPAN (span, tile, group, p) {
        gs_prefetch(span, GS_VECTOR(GS_POSITION));
        /* And, a little at a time, the packet's head with its cells. */
        __builtin_prefetch((const char *)span.next + 7 * (ptrdiff_t)span.first, 0, 2);
        gs_evaluate_shapes(solver, span, &shapes[span.index]);
    }
}

#define GS_VOLUME_COLUMNS (GS_COLUMN(GS_MASS) | GS_COLUMN(GS_DENSITY) | GS_COLUMN(GS_POROSITY))

/* The bulk volume that water points fill. */
GS_INLINE gs_real gs_water_volume(gs_span span)
{
    return gs_get(span, GS_MASS) / (gs_get(span, GS_DENSITY) * gs_get(span, GS_POROSITY));
}

#endif
