/* How points are stored: in packets, each a structure of short arrays.
 *
 * Vectors and tensors are in the solver's axes. In 3D those are x, y and z; in 2D they are x, z and
 * then the hoop or out-of-plane direction, so that the last axis of the grid always points up. */
#ifndef GS_MPM_POINTS_H
#define GS_MPM_POINTS_H

#include "solver.h"

#include <stddef.h>
#include <stdint.h>

/* The columns of every point. setup/stored.c names them, and those below, for checkpoints. */
enum {
    GS_POSITION = 0,
    GS_VELOCITY = GS_POSITION + 3,
    GS_MASS = GS_VELOCITY + 3,
    GS_DENSITY, /* bulk density of sand, true density of water and solids */
    GS_ENERGY,  /* per mass */
    GS_STRESS,  /* of water: the viscous stress */
    GS_SHOCK_PRESSURE = GS_STRESS + GS_SYM_COUNT,
    GS_WAVE_SPEED,
    GS_CROSSING_RATE, /* 1 / the point's own stable time step */
    GS_ID,
    GS_TRAVEL, /* the grid's velocity, with which it (or its marker) last moved */

    /* Those of contact, which are zero for most points. */
    GS_MARKER = GS_TRAVEL + 3,  /* from an outermost point to its body's surface; else zero */
    GS_OVERLAP = GS_MARKER + 3, /* with a solid at time zero, which contact lets be */
    GS_HOLDER,                  /* 1 + the solid that it touched first and still touches, or 0 */
    GS_PRESSED,                 /* by how much its spring against that solid is */
    GS_GRIP,                    /* the force of friction's spring against the holder */
    GS_COMMON_COLUMNS = GS_GRIP + 3,
    GS_CONTACT_COLUMNS = GS_COMMON_COLUMNS - GS_MARKER
};

/* Sand and water. */
enum { GS_PORE_PRESSURE = GS_COMMON_COLUMNS, GS_POROSITY, GS_GROUND_COLUMNS };

enum {
    GS_SAND_TEMPERATURE = GS_GROUND_COLUMNS,
    GS_BREAKAGE,
    GS_ELASTIC,
    GS_SAND_COLUMNS = GS_ELASTIC + GS_SYM_COUNT
};

enum {
    GS_CAVITATED = GS_GROUND_COLUMNS,
    GS_SHED_HEAT,  /* per mass, of isothermal water */
    GS_SPARSENESS, /* 0 in the bulk; see GS_LOOSE_WATER */

    /* These two last only for a step. */
    GS_NEXT_POROSITY,
    GS_EVENING, /* the strain that evens out its pressure */
    /* With gas, GS_DENSITY is the mass of water per volume of both. As in gs_fluid_points: */
    GS_GAS,
    GS_GAS_VOLUME,
    GS_OWN_DENSITY,
    GS_WATER_COLUMNS,
    /* And this, the rate of strain along its marker. Water has no friction. */
    GS_THICKENING = GS_GRIP
};

enum {
    GS_SOLID_TEMPERATURE = GS_COMMON_COLUMNS,
    GS_PLASTIC_STRAIN,
    GS_ORIGIN,                  /* its position at time zero */
    GS_UNDOING = GS_ORIGIN + 3, /* F^-1 - 1, row by row */
    GS_SOLID_COLUMNS = GS_UNDOING + 9
};

enum {
    GS_MOST_COLUMNS = GS_SOLID_COLUMNS,
    /* A record adds what a packet's group and tile would say. */
    GS_ROW_BODY = GS_MOST_COLUMNS,
    GS_ROW_PHASE,
    GS_ROW_ASLEEP,
    GS_ROW_COLUMNS
};

/* How many of them a body's points need: in 2D not the last two of a tensor, and without gas not
 * its three. */
static inline int gs_columns_of(int dimensions, const gs_body *body, gs_phase phase)
{
    if (phase == GS_PHASE_WATER) {
        return gs_saturation(body) < 1.0 ? GS_WATER_COLUMNS : GS_GAS;
    }
    return phase == GS_PHASE_SOLID ? GS_SOLID_COLUMNS : GS_SAND_COLUMNS - (dimensions == 2 ? 2 : 0);
}

static inline __attribute__((always_inline)) bool gs_is_of_contact(int column)
{
    return column >= GS_MARKER && column < GS_COMMON_COLUMNS;
}

/* Where a packet keeps any other column. In 2D, the common ones that are always zero share the
 * first place. */
static inline __attribute__((always_inline)) int gs_column_slot(int dimensions, int column)
{
    const int slot = column < GS_MARKER ? column : column - GS_CONTACT_COLUMNS;
    if (dimensions == 3) {
        return slot;
    }
    const int after = (column > GS_POSITION + 2) + (column > GS_VELOCITY + 2) +
                      (column > GS_STRESS + GS_XZ) + (column > GS_STRESS + GS_YZ) +
                      (column > GS_TRAVEL + 2);
    const bool zero = column == GS_POSITION + 2 || column == GS_VELOCITY + 2 ||
                      column == GS_STRESS + GS_XZ || column == GS_STRESS + GS_YZ ||
                      column == GS_TRAVEL + 2;
    return zero ? 0 : 1 + slot - after;
}

/* One point, on its way between packets, ranks and files. */
typedef struct {
    double c[GS_ROW_COLUMNS];
} gs_point_record;

enum { GS_PACKET_POINTS = 64, GS_LEAVING = -1 };

typedef struct {
    /* The first of its nodes in its tile, or GS_LEAVING. That of a spare slot is a node too. */
    int32_t node[GS_PACKET_POINTS];
    uint8_t cell[3][GS_PACKET_POINTS]; /* along each axis, where its row of gs_cell_table begins */
    int dimensions;
    /* The columns of contact. NULL, as if all zero, until a point has a marker or nears a solid. */
    double (*contact)[GS_PACKET_POINTS];
    _Alignas(64) double c[][GS_PACKET_POINTS]; /* by gs_column_slot */
} gs_packet;

#define GS_COLUMN_OF(packet, column)  ((packet)->c[gs_column_slot((packet)->dimensions, column)])
#define GS_CONTACT_OF(packet, column) ((packet)->contact[(column)-GS_MARKER])

/* A loop up to `count`, unrolled up to the constant `most`, so that the compiler works out the
 * slots of the columns that it reaches. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared
#define GS_EACH_BELOW(i, count, most)                                                              \
    _Pragma("GCC unroll 64") for (int i = 0; (i) < (most); (i)++) if ((i) < (count))
// NOLINTEND(bugprone-macro-parentheses)

static inline size_t gs_packet_bytes(int dimensions, int columns)
{
    return sizeof(gs_packet) + sizeof(double) * GS_PACKET_POINTS *
                                   (size_t)(gs_column_slot(dimensions, columns - 1) + 1);
}

/* What a group's thread will most likely need of the same field in its next tile, for prefetching.
 */
typedef struct {
    const gs_packet *packet;
    const double *sums, *echo, *pore_force;
} gs_foresight;

/* The points of one body and phase within a tile. All packets but the last are full. */
typedef struct {
    int body;
    gs_phase phase;
    int field;
    int columns; /* see gs_columns_of */
    int count;
    int packet_capacity;
    gs_packet **packets;
    gs_foresight ahead; /* valid within a stage */
} gs_group;

static inline int gs_packet_count(const gs_group *group)
{
    return (group->count + GS_PACKET_POINTS - 1) / GS_PACKET_POINTS;
}

static inline int gs_points_in_packet(const gs_group *group, int packet)
{
    const int left = group->count - packet * GS_PACKET_POINTS;
    return left < GS_PACKET_POINTS ? left : GS_PACKET_POINTS;
}

#endif
