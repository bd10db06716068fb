/* How points are stored: in packets, each a structure of short arrays.
 *
 * Vectors and tensors are in the solver's axes. In 3D those are x, y and z; in 2D they are x, z and
 * then the hoop or out-of-plane direction, so that the last axis of the grid always points up. */
#ifndef GS_MPM_POINTS_H
#define GS_MPM_POINTS_H

#include "solver.h"

#include <stdint.h>

/* The order is that of a checkpoint's rows, and must not change. */
typedef enum {
    GS_POSITION = 0,
    GS_VELOCITY = GS_POSITION + 3,
    GS_MASS = GS_VELOCITY + 3,
    GS_DENSITY, /* bulk density of sand, true density of water and solids */
    GS_ENERGY,  /* per mass */
    GS_STRESS,  /* of water: the viscous stress */
    GS_SHOCK_PRESSURE = GS_STRESS + GS_SYM_COUNT,
    GS_WAVE_SPEED,
    GS_CROSSING_RATE, /* 1 / the point's own stable time step */
    GS_PORE_PRESSURE,
    GS_POROSITY,
    GS_TEMPERATURE, /* of sand and metal */
    GS_BREAKAGE,
    GS_ELASTIC,
    GS_ID = GS_ELASTIC + GS_SYM_COUNT,
    GS_STORED_COLUMNS,

    /* Water and metal use the sand's columns for their own. */
    GS_PLASTIC_STRAIN = GS_BREAKAGE,
    GS_CAVITATED = GS_BREAKAGE,
    GS_SHED_HEAT = GS_TEMPERATURE, /* per mass, of isothermal water */
    GS_NEXT_POSITION = GS_ELASTIC, /* of water, which moves last */
    GS_NEXT_POROSITY = GS_NEXT_POSITION + 3,

    /* A row adds what a packet's group and tile would say. */
    GS_ROW_BODY = GS_STORED_COLUMNS,
    GS_ROW_PHASE,
    GS_ROW_ASLEEP,
    GS_ROW_COLUMNS
} gs_point_column;

_Static_assert((int)GS_ROW_COLUMNS == (int)GS_SOLVER_STATE_COLUMNS, "a row is a checkpoint's row");

/* One point, on its way between packets, ranks and files. */
typedef struct {
    double c[GS_ROW_COLUMNS];
} gs_point_record;

enum { GS_PACKET_POINTS = 64, GS_LEAVING = -1 };

typedef struct {
    _Alignas(64) double c[GS_STORED_COLUMNS][GS_PACKET_POINTS];
    int32_t node[GS_PACKET_POINTS];    /* the first of its nodes in its tile, or GS_LEAVING */
    uint8_t cell[3][GS_PACKET_POINTS]; /* within its tile, along each axis */
} gs_packet;

/* The points of one body and phase within a tile. All packets but the last are full. */
typedef struct {
    int body;
    gs_phase phase;
    int field;
    int count;
    int packet_capacity;
    gs_packet **packets;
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
