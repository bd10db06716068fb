/* One call from a host: its material, and the messages about it. Nothing outlives the call but the
 * list of messages already printed. */
#ifndef GS_PLUGIN_CALL_H
#define GS_PLUGIN_CALL_H

#include "card/material.h"
#include "material/blocks.h"

#ifdef GS_SINGLE_PRECISION
typedef float gs_host_real;
#else
typedef double gs_host_real;
#endif

enum { GS_NAME_LENGTH = 80 };

/* Ordered by severity. */
typedef enum {
    GS_FAULT_NONE,
    GS_FAULT_DELETED,      /* no error: the point carries nothing any more */
    GS_FAULT_PORES_CLOSED, /* these four are warnings */
    GS_FAULT_CONTRADICTED_GRADIENT,
    GS_FAULT_OTHER_PLANE,
    GS_FAULT_DOUBTFUL_CARD,
    GS_FAULT_NOT_INTEGRATED, /* a smaller increment may cure these two */
    GS_FAULT_DEFORMATION,
    GS_FAULT_STATE, /* and nothing cures the rest */
    GS_FAULT_TIME_STEP,
    GS_FAULT_VERSION,
    GS_FAULT_INITIAL_STATE,
    GS_FAULT_CARD
} gs_call_fault;

typedef struct {
    const char *name; /* GS_NAME_LENGTH characters padded with blanks, or ended sooner by a NUL */
    gs_card_material material;
    gs_control control;
    gs_medium medium; /* points into this struct */
} gs_call;

/* What a host says of its material and its elements. */
typedef struct {
    const char *name;
    const gs_host_real *props;
    int prop_count, state_count;
    int normal_count, shear_count; /* components of stress */
    gs_solver solver;
} gs_call_terms;

/* gs_material_read, in the host's precision. */
gs_status gs_read_host_constants(const gs_host_real *constants, int count,
                                 gs_card_material *material, gs_error *error);

/* False, after a message, if the call cannot be served. */
bool gs_call_open(gs_call *call, const gs_call_terms *terms);

/* Prints one line to standard error. Every point of a mesh tends to meet the same fault, so each
 * kind is printed once for a material, and a fault of its card once for each text. */
void gs_call_report(const gs_call *call, gs_call_fault fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
