/* One laboratory test in a fit: what was done, and what was measured. */
#ifndef GS_FIT_EXPERIMENT_H
#define GS_FIT_EXPERIMENT_H

#include "lab/element/programme.h"
#include "readings.h"

#include "toolkit/yaml/material_file.h"

/* The first three are curves, which the element-test driver simulates. The next four are
 * relations that hold row by row. The MPM solver runs a shot. A sieve curve only gives the initial
 * breakage. */
typedef enum {
    GS_OEDOMETER,
    GS_ISOTROPIC,
    GS_TRIAXIAL,
    GS_RING_SHEAR,
    GS_SHEAR_WAVE,
    GS_PACKING,
    GS_CRITICAL_STATE,
    GS_SHOT,
    GS_SIEVE
} gs_experiment_type;

enum { GS_MAX_AXES = 3, GS_MAX_BRANCHES = 64 };

/* A coordinate of the space in which data and model are compared: asinh(value / floor). An error
 * counts relative to the value, or to the floor if that is larger. */
typedef struct {
    gs_channel channel;
    double floor;
    bool compared_only; /* it adds nothing to the misfit */
} gs_fit_axis;

typedef struct {
    double breakage, smallest_size, largest_size, median_size;
    double left_out; /* the share that is coarser than largest_size */
} gs_grading_curve;

typedef struct {
    gs_experiment_type type;
    gs_label name;
    double weight; /* 0 for a test that is only compared */
    gs_readings readings;
    /* The first is what the tester set, and the rest respond: for a curve, a strain, a stress, and
     * perhaps the volumetric strain or the pore pressure. */
    gs_fit_axis axes[GS_MAX_AXES];
    int axis_count;

    double porosity, breakage; /* of the stress-free specimen */
    bool porosity_is_seated;   /* it is the porosity at the first reading instead */

    gs_thermal thermal;
    bool thermal_is_stated; /* by the test itself */
    double strain_rate;     /* 0 for a slow test [1/s] */
    gs_strain_measure measure;
    gs_drainage drainage;
    gs_combination held; /* triaxial: GS_RADIAL or GS_MEAN */
    double start_stress; /* the cell pressure or the seating stress, from which strains count */
    size_t branch_ends[GS_MAX_BRANCHES]; /* last row of each; the odd ones unload */
    int branch_count;

    gs_grading_curve grading; /* of a sieve curve */
    struct gs_shot *shot;     /* of a shot, else NULL */
} gs_experiment;

/* What the tests of one fit share. */
typedef struct {
    gs_material material;
    gs_thermal thermal;
    gs_strain_measure measure;
    const gs_experiment *sieves;
    size_t sieve_count;
    gs_remarks *remarks;
} gs_experiment_defaults;

static inline bool gs_is_curve(const gs_experiment *experiment)
{
    return experiment->type <= GS_TRIAXIAL;
}

static inline const double *gs_axis_values(const gs_experiment *experiment, int axis)
{
    return experiment->readings.values[experiment->axes[axis].channel];
}

const char *gs_experiment_type_name(gs_experiment_type type);
gs_experiment_type gs_read_experiment_type(gs_node *test);

/* One test while it is being read. */
typedef struct {
    gs_node *test;
    gs_experiment *experiment;
    double **values; /* of each channel */
    gs_remarks *remarks;
    const char *name;
} gs_test_reader;

/* The readers of each kind of test. Errors go to the document. Free the readings either way. */
void gs_read_curve(const gs_test_reader *in, const gs_experiment_defaults *defaults);
void gs_read_relation(const gs_test_reader *in, const gs_experiment_defaults *defaults);
void gs_read_sieve(const gs_test_reader *in);

/* Room for a channel that was not measured, if what it follows from was; else NULL. */
static inline double *gs_to_derive(const gs_test_reader *in, gs_channel channel, bool possible)
{
    return possible && !in->values[channel]
               ? gs_readings_add(in->test, &in->experiment->readings, channel)
               : NULL;
}

/* Set the breakage, and the porosity if there is one: from the test's keys, else the first row of
 * its file, else the material. */
void gs_read_specimen(gs_node *test, const gs_experiment_defaults *defaults, gs_porosity_need need,
                      gs_experiment *experiment);

/* Require a channel, drop the rows that lack it, and compare along it. */
bool gs_add_axis(const gs_test_reader *in, gs_channel channel);

/* Fill `porosity` from `void_ratio` if only that was measured. */
void gs_derive_porosity(gs_node *test, gs_readings *readings, gs_channel void_ratio,
                        gs_channel porosity);

#endif
