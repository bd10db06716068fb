/* Seeded random numbers and deformations, the same on every machine. */
#ifndef GS_TESTS_RANDOM_H
#define GS_TESTS_RANDOM_H

#include "tensors.h"

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_stream;

double random_between(random_stream *stream, double lower, double upper);
double random_log_between(random_stream *stream, double lower, double upper);

/* A general matrix, with stretch and spin, of norm 1. */
gs_mat random_direction(random_stream *stream);
gs_mat random_rotation(random_stream *stream);

#endif
