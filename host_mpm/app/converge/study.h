/* Three finished runs of one deck, and what they say of each quantity. */
#ifndef GS_MPM_STUDY_H
#define GS_MPM_STUDY_H

#include "app/output/results.h"
#include "richardson.h"

#define GS_CONVERGENCE_FILE "convergence.csv"

enum { GS_MAX_FINDINGS = 12 };

typedef struct {
    const char *quantity;
    gs_dimension dimension;
    double values[GS_GRID_COUNT];
    gs_convergence convergence;
} gs_finding;

typedef struct {
    gs_finished_run runs[GS_GRID_COUNT];
    double ratio;     /* of each grid's cells to the next one's */
    double tolerance; /* the error wanted, as a share of each value */
    gs_finding findings[GS_MAX_FINDINGS];
    size_t finding_count;
} gs_study;

/* Fill in the findings, for the quantities that all the runs have. */
void gs_study_judge(gs_study *study);

gs_status gs_study_save_table(const gs_study *study, const char *path, gs_error *error);
/* Writes the page, and prints its table. */
gs_status gs_study_save_page(const gs_study *study, const char *path, gs_error *error);

#endif
