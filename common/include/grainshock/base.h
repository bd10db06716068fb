/* Statuses, messages, tensors and vector paths: what every part of the API shares.
 *
 * Any consistent units will do; the presets are in SI. Tension is positive in a stress and
 * compression in a pressure. No function allocates, prints, exits or keeps state of its own, so
 * all may be called from any number of threads. */
#ifndef GRAINSHOCK_BASE_H
#define GRAINSHOCK_BASE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GS_API __attribute__((visibility("default")))

/* Ordered by severity. */
typedef enum {
    GS_OK = 0,
    GS_RETRY_SMALLER = 1, /* the increment could not be integrated; the state is untouched */
    GS_BAD_INPUT = 2,     /* no smaller increment will help; the state is untouched */
    GS_FAILED = 3         /* the programs only: failed while running */
} gs_status;

typedef struct {
    char message[1024];
} gs_error;

/* Components of a symmetric tensor. Shears are tensor components, not engineering ones. */
typedef enum { GS_XX, GS_YY, GS_ZZ, GS_XY, GS_XZ, GS_YZ, GS_SYM_COUNT } gs_component;

typedef struct {
    double c[GS_SYM_COUNT];
} gs_sym;

typedef struct {
    double c[3][3]; /* [row][column] */
} gs_mat;

/* Instruction set of the batch routines. The baseline is scalar and runs anywhere. */
typedef enum { GS_PATH_BEST = 0, GS_PATH_BASELINE, GS_PATH_AVX2, GS_PATH_AVX512 } gs_path;

/* Powers of the base units in a quantity. */
typedef struct {
    int mass, length, time, temperature;
} gs_dimension;

/* A real-valued member of a parameter struct, for code that reads, converts or fits them all. */
typedef struct {
    const char *key; /* as in input files */
    size_t offset;   /* of the double within its struct */
    gs_dimension dimension;
    double lower, upper;               /* valid range; may be infinite */
    bool lower_allowed, upper_allowed; /* whether the bound itself is valid */
} gs_parameter;

GS_API const char *gs_version(void);
GS_API const char *gs_status_text(gs_status status);

/* The widest path that this processor runs and that is no wider than `wanted`. */
GS_API gs_path gs_path_resolve(gs_path wanted);
GS_API const char *gs_path_name(gs_path path);

#ifdef __cplusplus
}
#endif
#endif
