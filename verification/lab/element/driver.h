/* Runs the programme of an element test on a model, under mixed control of stress and strain. */
#ifndef GS_ELEMENT_DRIVER_H
#define GS_ELEMENT_DRIVER_H

#include "programme.h"

/* The integral of the velocity gradient: logarithmic, compression positive. */
typedef struct {
    double axial, lateral_y, lateral_z;
    double shear; /* engineering shear strain in the x-y plane */
} gs_specimen_strain;

typedef struct {
    int stage;                       /* 0 in the first row, which is the stress-free state */
    size_t leg;                      /* index in the programme */
    bool ends_leg;                   /* each finished leg has exactly one such row */
    gs_specimen_strain strain;       /* since the start of the test */
    gs_specimen_strain stage_strain; /* since the start of the stage */
    double time;                     /* since the start of the test; slow stages take none */
    double strain_rate;              /* sqrt(D:D) of the step; 0 if slow */
    gs_model_reading reading;
} gs_element_row;

/* A row for every step. Start from all zeros. */
typedef struct {
    gs_element_row *rows;
    size_t count, capacity;
} gs_element_history;

/* The driver chooses its steps to keep within all of these. */
typedef struct {
    double strain_step;    /* largest strain of a step */
    double stress_step;    /* change of stress in a step, relative to the stress */
    double path_tolerance; /* drift of a held stress within a step, relative to the stress */
    int spare_tries;       /* steps that a leg may try beyond those its length needs */
} gs_element_resolution;

gs_element_resolution gs_element_default_resolution(void);

/* Replaces the rows of `history`. GS_FAILED if the sand cannot follow a leg: the message says
 * why, and the history holds the test up to there. GS_BAD_INPUT if the model cannot start, or the
 * conditions of a leg depend on each other. */
gs_status gs_element_run(const gs_model *model, const gs_programme *programme,
                         const gs_element_resolution *resolution, gs_element_history *history,
                         gs_error *error);

void gs_element_history_free(gs_element_history *history);

#endif
