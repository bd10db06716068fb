/* What an element test does to its specimen: stages, each of one or more legs.
 *
 * The axis of the specimen is x. Controlled quantities follow the laboratory: compression is
 * positive, and stresses are total stresses. Shear slides the planes normal to x along y. */
#ifndef GS_ELEMENT_PROGRAMME_H
#define GS_ELEMENT_PROGRAMME_H

#include "model.h"

typedef enum { GS_ENGINEERING, GS_LOGARITHMIC } gs_strain_measure;

/* A combination of the components xx, yy, zz and xy, of strain or of stress. */
typedef enum {
    GS_AXIAL,        /* xx */
    GS_RADIAL,       /* mean of yy and zz */
    GS_MEAN,         /* the volumetric strain, or the mean stress */
    GS_DEVIATOR,     /* axial less radial: q */
    GS_LATERAL_Y,    /* yy */
    GS_LATERAL_Z,    /* zz */
    GS_LATERAL_SKEW, /* yy less zz */
    GS_SHEAR         /* the engineering shear strain, or the shear stress */
} gs_combination;

typedef enum {
    GS_STRAIN_TO,  /* logarithmic, from the start of the stage; so a target of 0 holds it */
    GS_STRESS_TO,  /* [Pa] */
    GS_STRESS_HELD /* at its value at the start of the stage */
} gs_condition_kind;

typedef struct {
    gs_combination combination;
    gs_condition_kind kind;
    double target;
} gs_condition;

enum { GS_CONDITION_COUNT = 4 };

typedef enum {
    GS_LEG_CONTROLLED, /* all conditions move to their targets in proportion */
    GS_LEG_RATE        /* F <- exp(matrix) F at a constant rate; tension positive */
} gs_leg_kind;

typedef enum {
    GS_PACED_SLOWLY,      /* so slowly that no rate matters */
    GS_PACED_BY_DRIVE,    /* `value` is the rate of the strain that goes with `drive` */
    GS_PACED_BY_STRETCH,  /* it is sqrt(D:D) */
    GS_PACED_BY_DURATION, /* it is the time that a GS_LEG_RATE takes */
} gs_pacing_kind;

typedef struct {
    gs_pacing_kind kind;
    gs_combination drive;
    double value;
} gs_pacing;

typedef struct {
    gs_leg_kind kind;
    gs_condition conditions[GS_CONDITION_COUNT];
    gs_mat matrix;
    gs_drainage drainage;
    int stage; /* from 1; consecutive legs with one number form a stage */
    gs_pacing pacing;
} gs_leg;

/* Start from all zeros. */
typedef struct {
    gs_leg *legs;
    size_t count, capacity;
} gs_programme;

gs_condition gs_strain_to(gs_combination combination, double logarithmic_strain);
gs_condition gs_stress_to(gs_combination combination, double stress);
gs_condition gs_stress_held(gs_combination combination);

/* The usual legs, slow, drained and of stage 0. `drive` is what moves. */
gs_leg gs_leg_isotropic(gs_condition drive); /* of GS_MEAN; all shear stress goes to zero */
gs_leg gs_leg_oedometer(gs_condition drive); /* of GS_AXIAL */
gs_leg gs_leg_triaxial(gs_condition drive, gs_condition held);     /* of GS_AXIAL or GS_DEVIATOR */
gs_leg gs_leg_simple_shear(gs_condition drive, gs_condition held); /* of GS_SHEAR; GS_AXIAL */
gs_leg gs_leg_rate(const gs_mat *a);

/* Append a leg as a new stage, or to the last stage. GS_FAILED when out of memory. */
gs_status gs_programme_add_stage(gs_programme *programme, gs_leg leg, gs_error *error);
gs_status gs_programme_add_leg(gs_programme *programme, gs_leg leg, gs_error *error);
void gs_programme_free(gs_programme *programme);

/* Between a normal or volumetric strain in `measure` and the logarithmic one. */
double gs_strain_to_logarithmic(gs_strain_measure measure, double strain);
double gs_strain_from_logarithmic(gs_strain_measure measure, double strain);

#endif
