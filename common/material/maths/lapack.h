/* LAPACK by its Fortran symbols, which every provider has. */
#ifndef GS_LAPACK_H
#define GS_LAPACK_H

#include <stddef.h>

/* An FE code may bring a LAPACK with 64-bit integers. On a little-endian machine, a zero after
 * the value serves that one too. */
typedef struct {
    _Alignas(8) int value;
    int padding;
} gs_lapack_int;

/* The last two arguments are the lengths of the strings. */
void dsyev_(const char *job, const char *triangle, const gs_lapack_int *order, double *matrix,
            const gs_lapack_int *leading, double *values, double *work,
            const gs_lapack_int *work_size, gs_lapack_int *info, size_t job_length,
            size_t triangle_length);

void dgesv_(const gs_lapack_int *order, const gs_lapack_int *columns, double *matrix,
            const gs_lapack_int *leading, gs_lapack_int *pivots, double *right,
            const gs_lapack_int *leading_right, gs_lapack_int *info);

/* For the lab alone: the plugin does not refer to it. */
void dposv_(const char *triangle, const gs_lapack_int *order, const gs_lapack_int *columns,
            double *matrix, const gs_lapack_int *leading, double *right,
            const gs_lapack_int *leading_right, gs_lapack_int *info, size_t triangle_length);

#endif
