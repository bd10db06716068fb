/* Transfers between a vector of points and the nodes of their tile, in two or three dimensions. */
#ifndef GS_MPM_TRANSFER_H
#define GS_MPM_TRANSFER_H

#include "node.h"

// NOLINTBEGIN(bugprone-implicit-widening-of-multiplication-result): offsets within a tile

/* Up to GS_LANES points of a packet. The spare lanes hold stale numbers, and go nowhere. */
typedef struct {
    gs_packet *packet;
    const gs_packet *next; /* the packet to come, or this one again */
    const gs_cell_table *cells;
    int first, count;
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
    return (gs_span){group->packets[packet], group->packets[next], &tile->cells, first,
                     left < GS_LANES ? left : GS_LANES};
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
    GS_EACH (column, GS_MOST_COLUMNS) {
        if ((columns & GS_COLUMN(column)) != 0) {
            __builtin_prefetch(&span.next->c[column][span.first], 0, 2);
        }
    }
    __builtin_prefetch((const char *)span.next->node + 8 * (ptrdiff_t)span.first, 0, 2);
}

GS_INLINE gs_real gs_get(gs_span span, int column)
{
    return gs_load(&span.packet->c[column][span.first]);
}

GS_INLINE void gs_put(gs_span span, int column, gs_real value)
{
    gs_store(&span.packet->c[column][span.first], value);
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

GS_INLINE gs_real gs_get_cell(gs_span span, int axis, gs_cell_column column)
{
    const double *table = span.cells->c[axis][column];
    const uint8_t *cell = &span.packet->cell[axis][span.first];
#if GS_REGISTER_LANES == 8
    const __m512i index = _mm512_cvtepu8_epi64(_mm_loadl_epi64((const __m128i *)cell));
    return GS_DIM == 2 ? _mm512_permutex2var_pd(gs_load(table), index, gs_load(table + 8))
                       : _mm512_permutexvar_pd(index, gs_load(table));
#elif GS_REGISTER_LANES == 4
    return (gs_real){table[cell[0]], table[cell[1]], table[cell[2]], table[cell[3]]};
#else
    return table[*cell];
#endif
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
        const gs_real below = x - gs_get_cell(span, a, GS_CELL_LOWER);
        const gs_real above = gs_get_cell(span, a, GS_CELL_UPPER) - x;
        const gs_real falling = above * gs_get_cell(span, a, GS_LOWER_SCALE);
        const gs_real rising = below * gs_get_cell(span, a, GS_UPPER_SCALE);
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

GS_INLINE double gs_spline(const gs_shapes *shapes, int axis, int node, int lane)
{
    return axis < GS_DIM ? gs_lane(&shapes->value[axis][node], lane) : 1.0;
}

GS_INLINE double gs_slope(const gs_shapes *shapes, int axis, int node, int lane)
{
    return gs_lane(&shapes->slope[axis][node], lane);
}

/* Of each channel at each point: a value, and a number for each axis. */
typedef struct {
    gs_real value[GS_ALL_CHANNELS];
    gs_real along[GS_DIM][GS_ALL_CHANNELS];
} gs_channels;

GS_INLINE void gs_clear_channels(gs_channels *channels)
{
    GS_EACH (k, GS_ALL_CHANNELS) {
        channels->value[k] = gs_zero();
        GS_EACH (a, GS_DIM) {
            channels->along[a][k] = gs_zero();
        }
    }
}

/* The same for one plane, point by point. */
typedef struct {
    gs_grid_node value[GS_LANES];
    gs_grid_node along[GS_DIM][GS_LANES];
} gs_point_nodes;

/* Whether a plane has numbers along the axes, or values alone. */
typedef enum { GS_VALUES_ONLY, GS_WITH_GRADIENT } gs_terms;

/* Add a point to the nine nodes of layer k. The splines are products, so each axis is dealt with
 * once, from the last to the first. */
GS_INLINE void gs_add_point(const gs_shapes *s, const gs_point_nodes *from, gs_terms terms,
                            int lane, int k, gs_grid_node sum[3][3])
{
    const bool sloped = terms == GS_WITH_GRADIENT;
    const double nz = gs_spline(s, 2, k, lane);
    gs_grid_node layer = gs_node_scale(nz, from->value[lane]);
    if (sloped && GS_DIM == 3) {
        layer = gs_node_add_scaled(gs_slope(s, GS_DIM - 1, k, lane), from->along[GS_DIM - 1][lane],
                                   layer);
    }
    GS_EACH (j, 3) {
        const double ny = gs_spline(s, 1, j, lane);
        gs_grid_node row = gs_node_scale(ny, layer);
        if (sloped) {
            row = gs_node_add_scaled(gs_slope(s, 1, j, lane),
                                     gs_node_scale(nz, from->along[1][lane]), row);
        }
        GS_EACH (i, 3) {
            sum[j][i] = gs_node_add_scaled(gs_spline(s, 0, i, lane), row, sum[j][i]);
            if (sloped) {
                const gs_grid_node row_x =
                    gs_node_scale(ny, gs_node_scale(nz, from->along[0][lane]));
                sum[j][i] = gs_node_add_scaled(gs_slope(s, 0, i, lane), row_x, sum[j][i]);
            }
        }
    }
}

/* Add N value + grad N . along to the nodes of one plane. Most points follow another of the same
 * cell, so such a run is summed in registers and touches its nodes once. */
GS_INLINE void gs_scatter(gs_span span, const gs_shapes *shapes, const gs_channels *channels,
                          gs_terms terms, int plane, gs_grid_node *planes)
{
    gs_point_nodes points;
    gs_nodes_from_lanes(&channels->value[plane * GS_CHANNELS], points.value);
    GS_EACH (a, GS_DIM) {
        if (terms == GS_WITH_GRADIENT) {
            gs_nodes_from_lanes(&channels->along[a][plane * GS_CHANNELS], points.along[a]);
        }
    }
    const int32_t *node = &span.packet->node[span.first];
    for (int first = 0, lane = 0; first < span.count; first = lane) {
        for (int k = 0; k < GS_LAYERS; k++) {
            gs_grid_node sum[3][3];
            GS_EACH (n, 9) {
                sum[n / 3][n % 3] = (gs_grid_node){{{0.0}}};
            }
            lane = first;
            do {
                gs_add_point(shapes, &points, terms, lane++, k, sum);
            } while (lane < span.count && node[lane] == node[first]);
            gs_grid_node *corner = &planes[plane * GS_NODES + node[first] + k * GS_SIDE * GS_SIDE];
            GS_EACH (n, 9) {
                gs_grid_node *to = &corner[n / 3 * GS_SIDE + n % 3];
                *to = gs_node_add_scaled(1.0, sum[n / 3][n % 3], *to);
            }
        }
    }
}

/* The sum of w[k] term[k], for the three splines or slopes of an axis. */
GS_INLINE gs_grid_node gs_weigh(const gs_real *w, int lane, const gs_grid_node *term)
{
    return gs_node_add_scaled(gs_lane(&w[2], lane), term[2],
                              gs_node_add_scaled(gs_lane(&w[1], lane), term[1],
                                                 gs_node_scale(gs_lane(&w[0], lane), term[0])));
}

GS_INLINE void gs_gather_point(const gs_shapes *s, const gs_grid_node *nodes, int lane,
                               gs_point_nodes *restrict to)
{
    gs_grid_node layer[3];
    gs_grid_node layer_x[3];
    gs_grid_node layer_y[3];
    GS_EACH (k, GS_LAYERS) {
        gs_grid_node row[3];
        gs_grid_node row_x[3];
        GS_EACH (j, 3) {
            row[j] = gs_weigh(s->value[0], lane, &nodes[(k * GS_SIDE + j) * GS_SIDE]);
            row_x[j] = gs_weigh(s->slope[0], lane, &nodes[(k * GS_SIDE + j) * GS_SIDE]);
        }
        layer[k] = gs_weigh(s->value[1], lane, row);
        layer_x[k] = gs_weigh(s->value[1], lane, row_x);
        layer_y[k] = gs_weigh(s->slope[1], lane, row);
    }
#if GS_DIM == 3
    to->along[2][lane] = gs_weigh(s->slope[2], lane, layer);
    layer[0] = gs_weigh(s->value[2], lane, layer);
    layer_x[0] = gs_weigh(s->value[2], lane, layer_x);
    layer_y[0] = gs_weigh(s->value[2], lane, layer_y);
#endif
    to->value[lane] = layer[0];
    to->along[0][lane] = layer_x[0];
    to->along[1][lane] = layer_y[0];
}

/* The value and the gradient of one plane at the points. */
GS_INLINE void gs_gather(gs_span span, const gs_shapes *shapes, const gs_grid_node *planes,
                         int plane, gs_channels *channels)
{
    gs_point_nodes points;
    const int32_t *node = &span.packet->node[span.first];
    for (int lane = 0; lane < GS_LANES; lane++) {
        gs_gather_point(shapes, &planes[plane * GS_NODES + node[lane < span.count ? lane : 0]],
                        lane, &points);
    }
    gs_lanes_from_nodes(points.value, &channels->value[plane * GS_CHANNELS]);
    GS_EACH (a, GS_DIM) {
        gs_lanes_from_nodes(points.along[a], &channels->along[a][plane * GS_CHANNELS]);
    }
}

/* The value alone. */
GS_INLINE void gs_gather_values(gs_span span, const gs_shapes *s, const gs_grid_node *plane,
                                gs_real *channels)
{
    gs_grid_node points[GS_LANES];
    const int32_t *node = &span.packet->node[span.first];
    GS_EACH (lane, GS_LANES) {
        const gs_grid_node *corner = &plane[node[lane < span.count ? lane : 0]];
        gs_grid_node layer[3];
        GS_EACH (k, GS_LAYERS) {
            gs_grid_node row[3];
            GS_EACH (j, 3) {
                row[j] = gs_weigh(s->value[0], lane, &corner[(k * GS_SIDE + j) * GS_SIDE]);
            }
            layer[k] = gs_weigh(s->value[1], lane, row);
        }
        points[lane] = GS_DIM == 3 ? gs_weigh(s->value[GS_DIM - 1], lane, layer) : layer[0];
    }
    gs_lanes_from_nodes(points, channels);
}

/* The same two for a single number a node. The three nodes of a row travel together, as channels.
 * A scatter leaves them at the row's first node, from `channel` on, for gs_fold_rows. */
GS_INLINE void gs_scatter_rows(gs_span span, const gs_shapes *s, gs_real value, int channel,
                               gs_grid_node *restrict rows)
{
    gs_real channels[GS_CHANNELS];
    GS_EACH (c, GS_CHANNELS) {
        channels[c] = c >= channel && c < channel + 3
                          ? value * s->value[0][(c + 3 - channel % 3) % 3]
                          : gs_zero();
    }
    gs_grid_node points[GS_LANES];
    gs_nodes_from_lanes(channels, points);
    const int32_t *node = &span.packet->node[span.first];
    for (int first = 0, lane = 0; first < span.count; first = lane) {
        gs_grid_node sum[3 * GS_LAYERS];
        GS_EACH (n, 3 * GS_LAYERS) {
            sum[n] = (gs_grid_node){{{0.0}}};
        }
        do {
            GS_EACH (n, 3 * GS_LAYERS) {
                sum[n] = gs_node_add_scaled(
                    gs_spline(s, 1, n % 3, lane),
                    gs_node_scale(gs_spline(s, 2, n / 3, lane), points[lane]), sum[n]);
            }
            lane++;
        } while (lane < span.count && node[lane] == node[first]);
        GS_EACH (n, 3 * GS_LAYERS) {
            gs_grid_node *to = &rows[node[first] + (n / 3 * GS_SIDE + n % 3) * GS_SIDE];
            *to = gs_node_add_scaled(1.0, sum[n], *to);
        }
    }
}

GS_INLINE double gs_fold_rows(const gs_grid_node *rows, int node, int channel)
{
    const double *at = (const double *)&rows[node] + channel;
    return at[0] + (node > 0 ? at[1 - GS_CHANNELS] : 0.0) +
           (node > 1 ? at[2 - 2 * GS_CHANNELS] : 0.0);
}

/* Reads up to five numbers past the last node. */
GS_INLINE gs_real gs_gather_scalar(gs_span span, const gs_shapes *s, const double *nodes)
{
    gs_grid_node points[GS_LANES];
    GS_EACH (lane, GS_LANES) {
        const double *corner =
            &nodes[span.packet->node[span.first + (lane < span.count ? lane : 0)]];
        gs_grid_node layer[3];
        GS_EACH (k, GS_LAYERS) {
            gs_grid_node row[3];
            GS_EACH (j, 3) {
                memcpy(&row[j], &corner[(k * GS_SIDE + j) * GS_SIDE], sizeof row[j]);
            }
            layer[k] = gs_weigh(s->value[1], lane, row);
        }
        points[lane] = GS_DIM == 3 ? gs_weigh(s->value[GS_DIM - 1], lane, layer) : layer[0];
    }
    gs_real along_row[GS_CHANNELS];
    gs_lanes_from_nodes(points, along_row);
    return s->value[0][0] * along_row[0] + s->value[0][1] * along_row[1] +
           s->value[0][2] * along_row[2];
}

/* Set a vector of channels to V sigma grad N, with its hoop term V sigma_hoop N / r. */
GS_INLINE void gs_set_divergence(const gs_shapes *shapes, const gs_syms *stress, gs_real volume,
                                 int channel, gs_channels *channels)
{
    GS_EACH (i, GS_DIM) {
        GS_EACH (a, GS_DIM) {
            channels->along[a][channel + i] = volume * stress->c[gs_sym_index(i, a)];
        }
    }
    if (GS_DIM == 2) {
        channels->value[channel] = volume * stress->c[GS_ZZ] * shapes->per_radius;
    }
}

/* The same for the identity. */
GS_INLINE void gs_set_gradient(const gs_shapes *shapes, gs_real amount, int channel,
                               gs_channels *channels)
{
    GS_EACH (a, GS_DIM) {
        channels->along[a][channel + a] = amount;
    }
    if (GS_DIM == 2) {
        channels->value[channel] = amount * shapes->per_radius;
    }
}

/* The gradient of a gathered velocity, with its hoop term v_r / r. */
GS_INLINE gs_mats gs_velocity_gradient(const gs_shapes *shapes, const gs_channels *channels,
                                       int channel)
{
    gs_mats gradient;
    GS_EACH (i, 3) {
        GS_EACH (a, 3) {
            gradient.c[i][a] =
                i < GS_DIM && a < GS_DIM ? channels->along[a % GS_DIM][channel + i] : gs_zero();
        }
    }
    if (GS_DIM == 2) {
        gradient.c[2][2] = channels->value[channel] * shapes->per_radius;
    }
    return gradient;
}

GS_INLINE gs_real gs_mats_trace(const gs_mats *a)
{
    return a->c[0][0] + a->c[1][1] + a->c[2][2];
}

#define GS_VOLUME_COLUMNS (GS_COLUMN(GS_MASS) | GS_COLUMN(GS_DENSITY) | GS_COLUMN(GS_POROSITY))
#define GS_MOTION_COLUMNS (GS_VECTOR(GS_POSITION) | GS_VECTOR(GS_VELOCITY))

/* The bulk volume that water points fill. */
GS_INLINE gs_real gs_water_volume(gs_span span)
{
    return gs_get(span, GS_MASS) / (gs_get(span, GS_DENSITY) * gs_get(span, GS_POROSITY));
}

// NOLINTEND(bugprone-implicit-widening-of-multiplication-result)

#endif
