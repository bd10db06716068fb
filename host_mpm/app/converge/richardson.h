/* How far a result is from converged, judged from three grids. The rules are explained, with their
 * trials, in docs/convergence.md. */
#ifndef GS_MPM_RICHARDSON_H
#define GS_MPM_RICHARDSON_H

#include <stdbool.h>

typedef enum { GS_COARSE, GS_MEDIUM, GS_FINE, GS_GRID_COUNT } gs_grid_level;

typedef enum {
    GS_CONVERGING, /* the changes keep their sign, and shrink */
    GS_UNCHANGING, /* they are round-off */
    GS_SCATTERING, /* no trend, but no more change than flowing sand shows by chance */
    GS_WAVERING,   /* they change their sign, but shrink */
    GS_NOT_CONVERGING
} gs_trend;

typedef struct {
    gs_trend trend;
    double order, extrapolated; /* NaN unless converging */
    double spread;              /* from the least value to the greatest */
    double error;               /* the bar, either side of the finest value */
} gs_convergence;

/* What is known of a quantity beforehand. */
typedef struct {
    double least_scatter; /* from grid to grid by chance, however small the value */
    bool is_peak; /* coarse grids inflate it with noise, which dies faster than they suggest */
} gs_nature;

/* Each grid's cells are `ratio` times the next one's. */
gs_convergence gs_judge_convergence(const double values[GS_GRID_COUNT], double ratio,
                                    gs_nature nature);

/* The cell, as a share of the finest, whose error bar should be `allowed`. */
double gs_cell_share_for(const gs_convergence *convergence, double allowed);

#endif
