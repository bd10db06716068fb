/* Plane cuts through the points, gathered a chunk at a time onto bins that follow the grid. Their
 * size is bounded whatever the number of points. The report's pictures are drawn from them. */
#ifndef GS_MPM_CUT_H
#define GS_MPM_CUT_H

#include "model/grid_lines.h"
#include "solver/solver.h"

/* 2D problems have only the first. */
typedef enum {
    GS_CUT_ALONG,  /* x and z, through the projectile */
    GS_CUT_ACROSS, /* y and z, through the projectile */
    GS_CUT_PLAN,   /* x and y, just under the sand's surface */
    GS_CUT_KINDS
} gs_cut_kind;

/* A share is the part of the bin that some matter would fill at its initial density. The others are
 * means over one kind of matter. New values go at the end, so that stored cuts stay readable. */
typedef enum {
    GS_BIN_SAND, /* three shares, in gs_phase's order */
    GS_BIN_WATER,
    GS_BIN_SOLID,
    GS_BIN_PRESSURE,
    GS_BIN_POROSITY,
    GS_BIN_BREAKAGE,
    GS_BIN_PORE_PRESSURE,
    GS_BIN_DEFORMABLE, /* the share of elastic and Johnson-Cook solids */
    GS_BIN_METAL,      /* the share of the second alone */
    GS_BIN_SOLID_PRESSURE,
    GS_BIN_SOLID_SHEAR,
    GS_BIN_PLASTIC_STRAIN,
    GS_BIN_METAL_TEMPERATURE,
    GS_BIN_VALUES
} gs_bin_value;

/* The share of the matter that a mean is over. A share is its own carrier. */
gs_bin_value gs_bin_carrier(gs_bin_value value);

typedef struct {
    float c[GS_BIN_VALUES];
} gs_bin;

typedef struct {
    gs_grid_lines lines[2]; /* of the bins, along the two axes of the cut */
    double slab[2];         /* its limits along the third */
    gs_bin *bins;           /* [lines[1].cells][lines[0].cells] */
} gs_cut;

typedef struct {
    const gs_problem *problem;
    gs_grid_lines lines[GS_AXES]; /* that every cut's bins follow; absent in a loaded set */
    gs_cut cuts[GS_CUT_KINDS];
    int count;
} gs_cuts;

/* The horizontal axis of a cut's picture, its vertical one, and the one across it. */
const gs_axis *gs_cut_axes(gs_cut_kind kind);

/* Empty cuts through a place. Free them whatever the status. */
gs_status gs_cuts_begin(gs_cuts *cuts, const gs_problem *problem, const gs_vec *through,
                        gs_error *error);
void gs_cuts_add(gs_cuts *cuts, const gs_point *points, size_t count);
/* Turn the sums into shares and means. */
void gs_cuts_end(gs_cuts *cuts);
void gs_cuts_free(gs_cuts *cuts);

gs_status gs_cuts_save(const gs_cuts *cuts, const char *path, gs_error *error);
/* False, and empty, if the file is missing or damaged. */
bool gs_cuts_load(gs_cuts *cuts, const gs_problem *problem, const char *path);

static inline gs_bin *gs_cut_bin(const gs_cut *cut, int column, int row)
{
    return &cut->bins[(size_t)row * (size_t)cut->lines[0].cells + (size_t)column];
}

/* Of a bin, in the plane across the cut's vertical axis: a ring in axisymmetry. [m2] */
double gs_cut_footprint(const gs_cut *cut, gs_geometry geometry, int column);

#endif
