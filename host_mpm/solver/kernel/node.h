/* A node's eight channels as a vector, and what the channels mean.
 *
 * The physics runs across points, or across nodes, one to a lane. Transfers between the two run
 * across a node's channels instead, which needs no gather or scatter instruction and no particular
 * order of the points. A transpose in registers goes from one form to the other. */
#ifndef GS_MPM_NODE_H
#define GS_MPM_NODE_H

#include "material/laws.h"
#include "solver/state.h"

// NOLINTBEGIN(bugprone-implicit-widening-of-multiplication-result): offsets within a tile

#if GS_DIM == 2
#define GS_KERNEL(name) GS_ON_PATH(name##_2d)
#else
#define GS_KERNEL(name) GS_ON_PATH(name##_3d)
#endif

enum {
    GS_SIDE = GS_TILE_SIDE(GS_DIM),
    GS_NODES = GS_TILE_NODES(GS_DIM),
    GS_ROWS = GS_DIM == 3 ? GS_SIDE * GS_SIDE : GS_SIDE, /* of nodes along the first axis */
    GS_LAYERS = GS_DIM == 3 ? 3 : 1, /* of nodes that a point touches along the third axis */
    GS_ALL_CHANNELS = GS_MAX_PLANES * GS_CHANNELS
};

/* Channels of GS_SUMS: sums over points of N times what is named. Here and below, those that need
 * the splines' slopes stand together, so that a narrow register spends no work on the others. */
enum {
    GS_SUM_MASS,
    GS_SUM_MOMENTUM,
    GS_SUM_FORCE = 4,                           /* -V sigma grad N */
    GS_SUM_TRUE_VOLUME = GS_DIM == 2 ? 3 : 7,   /* of the grains, or of the water */
    GS_SUM_VOLUME = GS_DIM == 2 ? 6 : 8,        /* bulk volume V of sand */
    GS_SUM_WATER_VOLUME = GS_SUM_FORCE,         /* water's forces come later, so it has V here, */
    GS_SUM_PRESSURE,                            /* and V p */
    GS_SUM_NORMAL = GS_SUM_VOLUME,              /* of a solid, for nodal contact: V grad N */
    GS_SUM_WAVE_SPEED = GS_SUM_NORMAL + GS_DIM, /* m c; only beside absorbing walls */
    GS_SUM_FINENESS,                            /* m / d50^2; only among different sands */
    GS_SUM_INERTIAL_DRAG,                       /* m beta / d50; the same */
    GS_SUM_FRICTION                             /* m M0 / sqrt(3); the same */
};

/* The channel with the bulk volume. In 3D, sand that needs no true volume keeps it in that place,
 * and so within one plane. */
GS_INLINE int gs_volume_channel(const gs_field *field)
{
    return GS_DIM == 3 && field->phase == GS_PHASE_SAND && field->planes == 1 ? GS_SUM_TRUE_VOLUME
                                                                              : GS_SUM_VOLUME;
}

/* Channels of a solid's map, each times m. The matter at x lay at x + shift + (F^-1 - 1) x. */
enum { GS_MAP_SHIFT, GS_MAP_UNDOING = GS_DIM, GS_MAP_CHANNELS = GS_DIM * (GS_DIM + 1) };

/* Channels of GS_CONTACT_FORCE. */
enum { GS_FORCE_OF_PUSH, GS_FORCE_OF_FRICTION = GS_DIM };

/* Channels of GS_PORE_FORCE: the first acts on both phases, the second on the water alone. */
enum { GS_FORCE_OF_PRESSURE, GS_FORCE_OF_VISCOSITY = GS_DIM };

/* Channels of the results, which points gather. */
enum {
    GS_NEW_VELOCITY,
    GS_NODE_HEAT = GS_DIM == 2 ? 6 : 3,  /* per mass: see gs_move_points; with the drag's heat */
    GS_NODE_PRESSURE = 7,                /* for sand: of the pore water */
    GS_NODE_POROSITY = GS_NODE_PRESSURE, /* for water, like the next */
    GS_MIXTURE_VELOCITY = GS_DIM == 2 ? 2 : 4, /* (1 - n) v_s + n v_f */
    GS_WATER_RESULT_PLANES = GS_DIM == 2 ? 1 : 2
};

/* The first of those with the step's change of velocity. It needs no slopes, so it is what moves to
 * the second plane when one is too few. */
GS_INLINE int gs_change_channel(gs_phase phase)
{
    return phase == GS_PHASE_WATER && GS_WATER_RESULT_PLANES > 1 ? GS_CHANNELS : 4;
}

/* Channels of GS_ECHO, and of what the points gather for it. */
enum {
    GS_ECHO_VELOCITY,
    GS_ECHO_CHANGE = GS_DIM,
    GS_ECHO_DENSITY = 2 * GS_DIM,    /* on the way out: mass per bulk volume */
    GS_ECHO_FILL,                    /* and the share of the bulk volume that the points claim */
    GS_ECHO_SILENT = GS_ECHO_DENSITY /* on the way back: the mass that gave no echo */
};

/* As a fill, this silences every point that its node reaches. */
#define GS_NO_ECHO (-1e30)

/* The baseline still has pairs of doubles, on every processor that matters. */
enum { GS_PART_LANES = GS_LANES > 1 ? GS_LANES : 2, GS_PARTS = GS_CHANNELS / GS_PART_LANES };
typedef double gs_part __attribute__((vector_size(GS_PART_LANES * 8)));

typedef struct {
    gs_part part[GS_PARTS];
} gs_grid_node;

/* `node` is in the first of its field's planes. */
GS_INLINE double *gs_channel_of(gs_grid_node *node, int channel)
{
    return (double *)&node[channel / GS_CHANNELS * GS_NODES] + channel % GS_CHANNELS;
}

/* factor a + b */
GS_INLINE gs_grid_node gs_node_add_scaled(double factor, gs_grid_node a, gs_grid_node b)
{
    GS_EACH (k, GS_PARTS) {
        b.part[k] += factor * a.part[k];
    }
    return b;
}

#if GS_REGISTER_LANES > 1
#define GS_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (gs_words){__VA_ARGS__})
#ifdef __clang__
#undef GS_SHUFFLE
#define GS_SHUFFLE __builtin_shufflevector
#endif

/* Transpose a square block of GS_LANES vectors. */
GS_INLINE void gs_transpose(gs_real *v)
{
    gs_real t[GS_LANES];
#if GS_REGISTER_LANES == 8
    gs_real u[GS_LANES];
    GS_EACH (k, 4) {
        t[2 * k] = GS_SHUFFLE(v[2 * k], v[2 * k + 1], 0, 8, 2, 10, 4, 12, 6, 14);
        t[2 * k + 1] = GS_SHUFFLE(v[2 * k], v[2 * k + 1], 1, 9, 3, 11, 5, 13, 7, 15);
    }
    GS_EACH (k, 4) {
        const int i = k + (k & 2);
        u[i] = GS_SHUFFLE(t[i], t[i + 2], 0, 1, 4, 5, 8, 9, 12, 13);
        u[i + 2] = GS_SHUFFLE(t[i], t[i + 2], 2, 3, 6, 7, 10, 11, 14, 15);
    }
    GS_EACH (k, 4) {
        v[k] = GS_SHUFFLE(u[k], u[k + 4], 0, 1, 4, 5, 8, 9, 12, 13);
        v[k + 4] = GS_SHUFFLE(u[k], u[k + 4], 2, 3, 6, 7, 10, 11, 14, 15);
    }
#else
    GS_EACH (k, 2) {
        t[2 * k] = GS_SHUFFLE(v[2 * k], v[2 * k + 1], 0, 4, 2, 6);
        t[2 * k + 1] = GS_SHUFFLE(v[2 * k], v[2 * k + 1], 1, 5, 3, 7);
    }
    GS_EACH (k, 2) {
        v[k] = GS_SHUFFLE(t[k], t[k + 2], 0, 1, 4, 5);
        v[k + 2] = GS_SHUFFLE(t[k], t[k + 2], 2, 3, 6, 7);
    }
#endif
}

/* From GS_PART_LANES vectors across points to GS_LANES parts across channels, and back. */
GS_INLINE void gs_parts_from_lanes(const gs_real *channels, gs_part *parts)
{
    GS_EACH (k, GS_LANES) {
        parts[k] = channels[k];
    }
    gs_transpose(parts);
}

#define gs_lanes_from_parts gs_parts_from_lanes
#else
GS_INLINE void gs_parts_from_lanes(const gs_real *channels, gs_part *parts)
{
    *parts = (gs_part){channels[0], channels[1]};
}

GS_INLINE void gs_lanes_from_parts(const gs_part *parts, gs_real *channels)
{
    channels[0] = (*parts)[0];
    channels[1] = (*parts)[1];
}
#endif

/* The same for all the channels of GS_LANES nodes. */
GS_INLINE void gs_nodes_from_lanes(const gs_real *channels, gs_grid_node *nodes)
{
    GS_EACH (p, GS_PARTS) {
        gs_part parts[GS_LANES];
        gs_parts_from_lanes(channels + p * GS_PART_LANES, parts);
        GS_EACH (k, GS_LANES) {
            nodes[k].part[p] = parts[k];
        }
    }
}

GS_INLINE void gs_lanes_from_nodes(const gs_grid_node *nodes, gs_real *channels)
{
    GS_EACH (p, GS_PARTS) {
        gs_part parts[GS_LANES];
        GS_EACH (k, GS_LANES) {
            parts[k] = nodes[k].part[p];
        }
        gs_lanes_from_parts(parts, channels + p * GS_PART_LANES);
    }
}

/* A field's planes in a workspace's sums or results. */
GS_INLINE gs_grid_node *gs_field_planes(double *array, int field)
{
    return (gs_grid_node *)array + (ptrdiff_t)field * GS_MAX_PLANES * GS_NODES;
}

/* Rows of a workspace's scalars. */
typedef enum {
    GS_PER_WATER_VOLUME, /* 1 / the water's volume at the node */
    GS_PER_PORE_VOLUME,  /* 1 / the larger of the water's and the sand's */
    GS_NODE_SCALAR       /* for any stage to use */
} gs_scalar_row;

GS_INLINE double *gs_scalars(const gs_workspace *work, gs_scalar_row row)
{
    return work->scalars + (ptrdiff_t)row * GS_NODES;
}

/* Half the transfer's loss is certain. The other half goes with the last step's changes of velocity
 * in place of this one's. In sand and water, those differ little but for the length of the step. A
 * solid steps at its own limit and rings within a few steps, so there only the certain half is
 * counted. */
GS_INLINE double gs_counted_loss(const gs_solver *solver, gs_phase phase)
{
    const double ratio = solver->history.step_size / solver->step_size;
    return phase == GS_PHASE_SOLID ? 0.5 : 0.5 + 0.5 * (ratio < 1.0 ? ratio : 1.0);
}

/* The share of the transfer's loss that the nodal scheme returns as heat. */
GS_INLINE double gs_nodal_heat_share(gs_phase phase)
{
    return phase == GS_PHASE_SOLID ? 0.75 : 1.0;
}

/* The inverse of a nodal sum, and 0 where nothing was added. */
GS_INLINE gs_real gs_inverse_or_zero(gs_real sum)
{
    return gs_where(gs_above(sum, 1e-100), 1.0 / gs_at_least(sum, 1e-100));
}

GS_INLINE double gs_lane_sum(gs_real value)
{
    double sum = 0.0;
    GS_EACH (lane, GS_LANES) {
        sum += gs_lane(&value, lane);
    }
    return sum;
}

GS_INLINE double gs_lane_max(gs_real value)
{
    double largest = 0.0;
    GS_EACH (lane, GS_LANES) {
        largest = gs_lane(&value, lane) > largest ? gs_lane(&value, lane) : largest;
    }
    return largest;
}

// NOLINTEND(bugprone-implicit-widening-of-multiplication-result)

#endif
