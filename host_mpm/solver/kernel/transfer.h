/* Transfers between a vector of points and the nodes of their tile, in two or three dimensions. */
#ifndef GS_MPM_TRANSFER_H
#define GS_MPM_TRANSFER_H

#include "span.h"

// NOLINTBEGIN(bugprone-implicit-widening-of-multiplication-result): offsets within a tile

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

/* The channels that a transfer needs, as constant bits. It works on whole parts of a node, and
 * skips those without any. */
typedef struct {
    unsigned values, gradients;
} gs_terms;

#define GS_CHANNEL(channel)    (1U << (channel))
#define GS_RANGE(first, count) ((GS_CHANNEL(count) - 1) << (first))
#define GS_AXES_FROM(first)    GS_RANGE(first, GS_DIM)

enum { GS_ALL_PARTS = GS_MAX_PLANES * GS_PARTS };

GS_INLINE bool gs_in_part(unsigned channels, int part)
{
    return (channels & GS_RANGE(part * GS_PART_LANES, GS_PART_LANES)) != 0;
}

/* From a point's first node to that part of its node (i, j, k), counted in parts. */
GS_INLINE int gs_part_offset(int part, int i, int j, int k)
{
    return (part / GS_PARTS * GS_NODES + (k * GS_SIDE + j) * GS_SIDE + i) * GS_PARTS +
           part % GS_PARTS;
}

/* One part of some channels, point by point. Channels that are not wanted count as zero. */
GS_INLINE void gs_take_part(const gs_real *channels, unsigned wanted, int part, gs_part *points)
{
    gs_real block[GS_PART_LANES];
    GS_EACH (k, GS_PART_LANES) {
        const int channel = part * GS_PART_LANES + k;
        block[k] = (wanted & GS_CHANNEL(channel)) != 0 ? channels[channel] : gs_zero();
    }
    gs_parts_from_lanes(block, points);
}

typedef struct {
    gs_part value[GS_LANES];
    gs_part along[GS_DIM][GS_LANES];
} gs_point_parts;

/* Add a point to the nine nodes of layer k. The splines are products, so each axis is dealt with
 * once, from the last to the first. */
GS_INLINE void gs_add_point(const gs_shapes *s, const gs_point_parts *from, bool sloped, int lane,
                            int k, gs_part sum[3][3])
{
    const double nz = gs_spline(s, 2, k, lane);
    gs_part layer = nz * from->value[lane];
    if (sloped && GS_DIM == 3) {
        layer += gs_slope(s, GS_DIM - 1, k, lane) * from->along[GS_DIM - 1][lane];
    }
    GS_EACH (j, 3) {
        const double ny = gs_spline(s, 1, j, lane);
        gs_part row = ny * layer;
        if (sloped) {
            row += gs_slope(s, 1, j, lane) * (nz * from->along[1][lane]);
        }
        GS_EACH (i, 3) {
            sum[j][i] += gs_spline(s, 0, i, lane) * row;
            if (sloped) {
                sum[j][i] += gs_slope(s, 0, i, lane) * (ny * (nz * from->along[0][lane]));
            }
        }
    }
}

/* Add `count` points of one cell, from `first` on, to its nodes. They are summed in registers. */
GS_INLINE void gs_add_run(const gs_shapes *shapes, const gs_point_parts *points, gs_terms terms,
                          int first, int count, gs_part *corner)
{
    for (int k = 0; k < GS_LAYERS; k++) {
        GS_EACH (p, GS_ALL_PARTS) {
            if (!gs_in_part(terms.values | terms.gradients, p)) {
                continue;
            }
            gs_part sum[3][3];
            GS_EACH (n, 9) {
                sum[n / 3][n % 3] = corner[gs_part_offset(p, n % 3, n / 3, k)];
            }
            for (int lane = first; lane < first + count; lane++) {
                gs_add_point(shapes, &points[p], gs_in_part(terms.gradients, p), lane, k, sum);
            }
            GS_EACH (n, 9) {
                corner[gs_part_offset(p, n % 3, n / 3, k)] = sum[n / 3][n % 3];
            }
        }
    }
}

GS_INLINE bool gs_four_alike(const int32_t *node)
{
    return ((node[0] ^ node[1]) | (node[0] ^ node[2]) | (node[0] ^ node[3])) == 0;
}

/* Add N value + grad N . along to the nodes. Until the flow mixes them, points come four or eight
 * to a cell, and four such touch its nodes once. */
GS_INLINE void gs_scatter(gs_span span, const gs_shapes *shapes, const gs_channels *channels,
                          gs_terms terms, gs_grid_node *planes)
{
    gs_point_parts points[GS_ALL_PARTS];
    GS_EACH (p, GS_ALL_PARTS) {
        if (gs_in_part(terms.values | terms.gradients, p)) {
            gs_take_part(channels->value, terms.values, p, points[p].value);
        }
        GS_EACH (a, GS_DIM) {
            if (gs_in_part(terms.gradients, p)) {
                gs_take_part(channels->along[a], terms.gradients, p, points[p].along[a]);
            }
        }
    }
    const int32_t *node = &span.packet->node[span.first];
    GS_EACH (quad, (GS_LANES + 3) / 4) {
        const int first = 4 * quad;
        const int end = first + 4 < span.count ? first + 4 : span.count;
        if (GS_LANES >= 4 && end == first + 4 && gs_four_alike(node + first)) {
            gs_add_run(shapes, points, terms, first, 4, planes[node[first]].part);
            continue;
        }
        for (int lane = first; lane < end; lane++) {
            gs_add_run(shapes, points, terms, lane, 1, planes[node[lane]].part);
        }
    }
}

/* The sum of w[k] term[k], for the three splines or slopes of an axis. */
GS_INLINE gs_part gs_weigh(const gs_real *w, int lane, const gs_part *term)
{
    return gs_lane(&w[0], lane) * term[0] + gs_lane(&w[1], lane) * term[1] +
           gs_lane(&w[2], lane) * term[2];
}

typedef struct {
    gs_part value, slope;
} gs_weighed;

/* Both sums at once. The splines add up to 1 and their slopes to 0, so differences from the middle
 * term spare a third of the products. */
GS_INLINE gs_weighed gs_weigh_both(const gs_shapes *s, int axis, int lane, const gs_part *term)
{
    const gs_part first = term[0] - term[1];
    const gs_part last = term[2] - term[1];
    return (gs_weighed){term[1] + gs_spline(s, axis, 0, lane) * first +
                            gs_spline(s, axis, 2, lane) * last,
                        gs_slope(s, axis, 0, lane) * first + gs_slope(s, axis, 2, lane) * last};
}

/* Sum three terms along an axis. Each is a value, then its slopes along the axes before. */
GS_INLINE void gs_weigh_along(const gs_shapes *s, int axis, bool sloped, int lane,
                              gs_part terms[][3], gs_part sums[][3], int to)
{
    if (!sloped) {
        sums[0][to] = gs_weigh(s->value[axis], lane, terms[0]);
        return;
    }
    const gs_weighed both = gs_weigh_both(s, axis, lane, terms[0]);
    sums[0][to] = both.value;
    sums[1 + axis][to] = both.slope;
    GS_EACH (a, axis) {
        sums[1 + a][to] = gs_weigh_both(s, axis, lane, terms[1 + a]).value;
    }
}

GS_INLINE void gs_gather_point(const gs_shapes *s, const gs_part *corner, int part, bool sloped,
                               int lane, gs_point_parts *restrict to)
{
    gs_part layers[4][3];
    GS_EACH (k, GS_LAYERS) {
        gs_part rows[2][3];
        GS_EACH (j, 3) {
            gs_part nodes[1][3];
            GS_EACH (i, 3) {
                nodes[0][i] = corner[gs_part_offset(part, i, j, k)];
            }
            gs_weigh_along(s, 0, sloped, lane, nodes, rows, j);
        }
        gs_weigh_along(s, 1, sloped, lane, rows, layers, k);
    }
    if (GS_DIM == 3) {
        gs_weigh_along(s, GS_DIM - 1, sloped, lane, layers, layers, 0);
    }
    to->value[lane] = layers[0][0];
    GS_EACH (a, GS_DIM) {
        if (sloped) {
            to->along[a][lane] = layers[1 + a][0];
        }
    }
}

/* The values and the gradients of the nodes' channels at the points. */
GS_INLINE void gs_gather(gs_span span, const gs_shapes *shapes, const gs_grid_node *planes,
                         gs_terms terms, gs_channels *channels)
{
    /* Unrolling pays only where the registers hold all the points: in 2D, with AVX-512. */
    enum { AT_ONCE = GS_DIM == 2 && GS_LANES == 8 ? GS_LANES : 1 };
    gs_point_parts points[GS_ALL_PARTS];
#pragma GCC unroll AT_ONCE
    for (int lane = 0; lane < GS_LANES; lane++) {
        const gs_part *corner = planes[span.packet->node[span.first + lane]].part;
        GS_EACH (p, GS_ALL_PARTS) {
            if (gs_in_part(terms.values | terms.gradients, p)) {
                gs_gather_point(shapes, corner, p, gs_in_part(terms.gradients, p), lane,
                                &points[p]);
            }
        }
    }
    GS_EACH (p, GS_ALL_PARTS) {
        if (gs_in_part(terms.values | terms.gradients, p)) {
            gs_lanes_from_parts(points[p].value, &channels->value[p * GS_PART_LANES]);
        }
        GS_EACH (a, GS_DIM) {
            if (gs_in_part(terms.gradients, p)) {
                gs_lanes_from_parts(points[p].along[a], &channels->along[a][p * GS_PART_LANES]);
            }
        }
    }
}

/* The same two for a single number a node. The three nodes of a row travel together, as channels.
 * A scatter leaves them at the row's first node, from `channel` on, for gs_fold_rows. */
GS_INLINE void gs_scatter_rows(gs_span span, const gs_shapes *s, gs_real value, int channel,
                               gs_grid_node *restrict rows)
{
    gs_real channels[GS_CHANNELS];
    GS_EACH (i, 3) {
        channels[channel + i] = value * s->value[0][i];
    }
    GS_EACH (p, GS_PARTS) {
        if (!gs_in_part(GS_RANGE(channel, 3), p)) {
            continue;
        }
        gs_part points[GS_LANES];
        gs_take_part(channels, GS_RANGE(channel, 3), p, points);
        for (int lane = 0; lane < span.count; lane++) {
            gs_part *corner = rows[span.packet->node[span.first + lane]].part;
            GS_EACH (n, 3 * GS_LAYERS) {
                corner[gs_part_offset(p, 0, n % 3, n / 3)] +=
                    gs_spline(s, 1, n % 3, lane) * (gs_spline(s, 2, n / 3, lane) * points[lane]);
            }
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
    gs_real along_row[GS_CHANNELS];
    GS_EACH (p, (3 + GS_PART_LANES - 1) / GS_PART_LANES) {
        gs_part points[GS_LANES];
        GS_EACH (lane, GS_LANES) {
            const double *corner = &nodes[span.packet->node[span.first + lane] + p * GS_PART_LANES];
            gs_part layer[3];
            GS_EACH (k, GS_LAYERS) {
                gs_part row[3];
                GS_EACH (j, 3) {
                    memcpy(&row[j], &corner[(k * GS_SIDE + j) * GS_SIDE], sizeof row[j]);
                }
                layer[k] = gs_weigh(s->value[1], lane, row);
            }
            points[lane] = GS_DIM == 3 ? gs_weigh(s->value[GS_DIM - 1], lane, layer) : layer[0];
        }
        gs_lanes_from_parts(points, &along_row[p * GS_PART_LANES]);
    }
    return s->value[0][0] * along_row[0] + s->value[0][1] * along_row[1] +
           s->value[0][2] * along_row[2];
}

/* The channel of a vector that has a hoop term, if any. */
#define GS_HOOP_OF(first) (GS_DIM == 2 ? GS_CHANNEL(first) : 0U)

/* Set a vector of channels to V sigma grad N, with its hoop term V sigma_hoop N / r. */
GS_INLINE void gs_set_divergence(const gs_shapes *shapes, const gs_syms *stress, gs_real volume,
                                 int channel, gs_channels *channels)
{
    GS_EACH (i, GS_DIM) {
        GS_EACH (a, GS_DIM) {
            channels->along[a][channel + i] = volume * stress->c[gs_sym_index(i, a)];
        }
    }
    channels->value[channel] = volume * stress->c[GS_ZZ] * shapes->per_radius;
}

/* The same for the identity. */
GS_INLINE void gs_set_gradient(const gs_shapes *shapes, gs_real amount, int channel,
                               gs_channels *channels)
{
    GS_EACH (i, GS_DIM) {
        GS_EACH (a, GS_DIM) {
            channels->along[a][channel + i] = i == a ? amount : gs_zero();
        }
    }
    channels->value[channel] = amount * shapes->per_radius;
}

/* The gradient of a gathered velocity, with its hoop term v_r / r. */
GS_INLINE gs_mats gs_velocity_gradient(const gs_shapes *shapes, const gs_channels *channels,
                                       int channel)
{
    gs_mats gradient;
    GS_EACH (i, GS_DIM) {
        GS_EACH (a, GS_DIM) {
            gradient.c[i][a] = channels->along[a][channel + i];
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

// NOLINTEND(bugprone-implicit-widening-of-multiplication-result)

#endif
