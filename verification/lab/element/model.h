/* The material as the element-test driver sees it, so that the built-in routines and a plugin
 * library run the same tests. */
#ifndef GS_ELEMENT_MODEL_H
#define GS_ELEMENT_MODEL_H

#include <grainshock/grainshock.h>

typedef enum { GS_DRAINED, GS_UNDRAINED } gs_drainage;

enum { GS_MODEL_STATE_SIZE = 64 };

/* The model's own. The driver copies it to try a step, so it must hold all that changes. */
typedef struct {
    double values[GS_MODEL_STATE_SIZE];
} gs_model_state;

/* SI. A model that does not know a value other than the stress and pore pressure gives NAN. */
typedef struct {
    gs_sym stress; /* total Cauchy stress in fixed axes, tension positive */
    double pore_pressure, breakage, porosity, inelastic_porosity, temperature, water_density;
    double saturation;
} gs_model_reading;

typedef struct {
    gs_mat old_gradient, new_gradient; /* F */
    gs_mat increment;                  /* F_new F_old^-1 */
    double duration;                   /* infinite in a slow stage */
    gs_drainage drainage;
} gs_model_step;

typedef struct {
    const void *context;
    /* Give the stress-free state. Both outputs arrive zeroed. */
    gs_status (*start)(const void *context, gs_model_state *state, gs_model_reading *reading,
                       gs_error *error);
    /* Advance both; they arrive as they were at the start of the step. After any status but GS_OK
     * the driver discards them and tries a smaller step. */
    gs_status (*advance)(const void *context, const gs_model_step *step, gs_model_state *state,
                         gs_model_reading *reading);
} gs_model;

/* A sample of sand for the built-in routines. Water and gas fill the pores, at zero pressure,
 * whenever an undrained step follows a drained one or starts the test. */
typedef struct {
    gs_sand sand;
    gs_pore_fluid fluid;
    double saturation;         /* at each filling */
    double porosity, breakage; /* when stress-free */
    gs_control control;
} gs_specimen;

/* Full of the published water, as isothermal as the sand is, and the accurate control. */
gs_specimen gs_specimen_of(const gs_sand *sand, double porosity, double breakage);

/* The specimen must outlive the model. */
gs_model gs_specimen_model(const gs_specimen *specimen);

#endif
