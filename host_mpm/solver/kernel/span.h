/* A vector of points within their packet: their columns, their cells and their splines. */
#ifndef GS_MPM_SPAN_H
#define GS_MPM_SPAN_H

#include "node.h"

/* Up to GS_LANES points of a packet. The spare lanes hold stale numbers, and go nowhere. */
typedef struct {
    gs_packet *packet;
    const gs_packet *next; /* the packet to come */
    const gs_cell_table *cells;
    int first, count;
    int left;  /* points of the packet from `first` on */
    int index; /* among the spans of its packet */
} gs_span;

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared
#define GS_EACH_PACKET(p, group) for (int p = 0; (p) < gs_packet_count(group); (p)++)

#define GS_EACH_SPAN(span, tile, group, p)                                                         \
    for (gs_span span = gs_first_span(tile, group, p); (span).left > 0; (span) = gs_next_span(span))

GS_INLINE gs_span gs_first_span(const gs_tile *tile, const gs_group *group, int packet)
{
    const int left = gs_points_in_packet(group, packet);
    return (gs_span){.packet = group->packets[packet],
                     .next = packet + 1 < gs_packet_count(group) ? group->packets[packet + 1]
                                                                 : group->ahead.packet,
                     .cells = &tile->cells,
                     .count = left < GS_LANES ? left : GS_LANES,
                     .left = left};
}

GS_INLINE gs_span gs_next_span(gs_span span)
{
    span.first += GS_LANES;
    span.left -= GS_LANES;
    span.count = span.left < GS_LANES ? span.left : GS_LANES;
    span.index++;
    return span;
}

/* Sets of columns, as bits. */
#define GS_COLUMN(column)        ((uint64_t)1 << (column))
#define GS_COLUMNS(first, count) ((GS_COLUMN(count) - 1) << (first))
#define GS_VECTOR(first)         GS_COLUMNS(first, GS_DIM)
#define GS_TENSOR(first)         GS_COLUMNS(first, GS_COMPONENTS)

/* Ask for these columns of the next packet. They are too short for the processor to see coming. */
GS_INLINE void gs_prefetch(gs_span span, uint64_t columns)
{
    /* A cache line holds eight points. Each of its spans takes a part of the columns. */
    enum { TURNS = GS_LANES == 4 ? 2 : 1 };
    GS_EACH (turn, TURNS) {
        if (span.first % 8 != turn * GS_LANES) {
            continue;
        }
        _Pragma("GCC unroll 64") for (int column = 0; column < GS_MOST_COLUMNS; column++)
        {
            if ((columns & GS_COLUMN(column)) != 0 &&
                __builtin_popcountll(columns & (GS_COLUMN(column) - 1)) % TURNS == turn) {
                __builtin_prefetch(&span.next->c[gs_column_slot(GS_DIM, column)][span.first], 0, 2);
            }
        }
    }
}

/* While packet p goes by, ask for its share of one of a gs_foresight's buffers. */
GS_INLINE void gs_prefetch_nodes(gs_span span, int p, const double *buffer)
{
    /* A tile as full as when it was seeded has this many nodes to a packet, and each is a line. */
    enum { SHARE = GS_DIM == 2 ? 20 : 15, LAST = GS_NODES - SHARE - 1 };
    if (buffer == NULL) {
        return;
    }
    const char *share =
        (const char *)((const gs_grid_node *)buffer + (p * SHARE < LAST ? p * SHARE : LAST));
    GS_EACH (line, (GS_LANES * SHARE + 63) / 64) {
        __builtin_prefetch(share + (ptrdiff_t)(span.first * SHARE + 64 * line), 0, 2);
    }
}

/* Those of contact only if the packet has them. */
GS_INLINE double *gs_column_at(gs_span span, int column)
{
    return span.first + (gs_is_of_contact(column) ? GS_CONTACT_OF(span.packet, column)
                                                  : span.packet->c[gs_column_slot(GS_DIM, column)]);
}

GS_INLINE gs_real gs_get(gs_span span, int column)
{
    return gs_load(gs_column_at(span, column));
}

GS_INLINE void gs_put(gs_span span, int column, gs_real value)
{
    gs_store(gs_column_at(span, column), value);
}

GS_INLINE gs_syms gs_get_stress(gs_span span)
{
    gs_syms stress;
    GS_EACH (k, GS_COMPONENTS) {
        stress.c[k] = gs_get(span, GS_STRESS + k);
    }
    return stress;
}

GS_INLINE void gs_put_stress(gs_span span, const gs_syms *stress)
{
    GS_EACH (k, GS_COMPONENTS) {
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
    gs_cells cells;
#if GS_REGISTER_LANES == 8
    _Static_assert(GS_CELL_COLUMNS == 1 << 2, "the shift gives the cell's number");
    const __m512i number = _mm512_srli_epi64(_mm512_cvtepu8_epi64(_mm_loadu_si64(cell)), 2);
    GS_EACH (k, GS_CELL_COLUMNS) {
        const double *column = span.cells->columns[axis][k];
        cells.c[k] = GS_DIM == 3
                         ? _mm512_permutexvar_pd(number, gs_load(column))
                         : _mm512_permutex2var_pd(gs_load(column), number, gs_load(column + 8));
    }
#elif GS_REGISTER_LANES == 4
    GS_EACH (pair, GS_CELL_COLUMNS / 2) {
        /* Two columns of the even lanes' cells, and of the odd lanes'. */
        const int k = 2 * pair;
        const double *table = span.cells->c[axis] + k;
        const gs_real even = _mm256_loadu2_m128d(table + cell[2], table + cell[0]);
        const gs_real odd = _mm256_loadu2_m128d(table + cell[3], table + cell[1]);
        cells.c[k] = _mm256_unpacklo_pd(even, odd);
        cells.c[k + 1] = _mm256_unpackhi_pd(even, odd);
    }
#else
    GS_EACH (k, GS_CELL_COLUMNS) {
        cells.c[k] = gs_cell_row(span.cells, axis, *cell)[k];
    }
#endif
    return cells;
}

/* What a stage needs beside the splines' values, as bits. */
typedef enum {
    GS_VALUES_ONLY,
    GS_SLOPES,
    GS_CELL,
    GS_WHOLE_SHAPES = GS_SLOPES | GS_CELL
} gs_shape_parts;

typedef struct {
    gs_real value[GS_DIM][3]; /* of the three B-splines along each axis */
    /* GS_SLOPES */
    gs_real slope[GS_DIM][3];
    gs_real per_radius; /* 0 unless axisymmetric */
    /* GS_CELL */
    gs_real lower[GS_DIM], upper[GS_DIM];
    gs_real size; /* its shortest side */
} gs_shapes;

GS_INLINE void gs_evaluate_shapes(const gs_solver *solver, gs_span span, gs_shape_parts parts,
                                  gs_shapes *shapes)
{
    gs_real size = gs_splat(HUGE_VAL);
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
        if ((parts & GS_SLOPES) != 0) {
            shapes->slope[a][0] = -2.0 * falling;
            shapes->slope[a][2] = 2.0 * rising;
            shapes->slope[a][1] = 2.0 * (falling - rising);
        }
        if ((parts & GS_CELL) != 0) {
            const gs_real side = cells.c[GS_CELL_UPPER] - cells.c[GS_CELL_LOWER];
            shapes->lower[a] = cells.c[GS_CELL_LOWER];
            shapes->upper[a] = cells.c[GS_CELL_UPPER];
            shapes->size = size = gs_min(size, side);
        }
    }
    if ((parts & GS_SLOPES) != 0) {
        shapes->per_radius =
            GS_DIM == 2 && solver->grid.axisymmetric ? 1.0 / gs_get(span, GS_POSITION) : gs_zero();
    }
}

enum { GS_SPANS = GS_PACKET_POINTS / GS_LANES };

/* For a whole packet, ahead of their use: a transfer then loads each weight straight into all lanes
 * of a register, and need not wait for it. */
GS_INLINE void gs_find_shapes(const gs_solver *solver, const gs_tile *tile, const gs_group *group,
                              int p, gs_shape_parts parts, gs_shapes shapes[restrict GS_SPANS])
{
    GS_EACH_SPAN (span, tile, group, p) {
        gs_prefetch(span, GS_VECTOR(GS_POSITION));
        /* And, a little at a time, the packet's head with its cells. */
        __builtin_prefetch((const char *)span.next + 7 * (ptrdiff_t)span.first, 0, 2);
        gs_evaluate_shapes(solver, span, parts, &shapes[span.index]);
    }
}

#define GS_VOLUME_COLUMNS (GS_COLUMN(GS_MASS) | GS_COLUMN(GS_DENSITY) | GS_COLUMN(GS_POROSITY))

/* The bulk volume that water points fill. */
GS_INLINE gs_real gs_water_volume(gs_span span)
{
    return gs_get(span, GS_MASS) / (gs_get(span, GS_DENSITY) * gs_get(span, GS_POROSITY));
}

#endif
