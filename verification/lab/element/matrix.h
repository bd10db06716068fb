/* The exponential and logarithm of a general 3 x 3 matrix, for legs that stretch and spin at once.
 */
#ifndef GS_ELEMENT_MATRIX_H
#define GS_ELEMENT_MATRIX_H

#include "material/algebra.h"

gs_mat gs_matrix_exp(const gs_mat *m);

/* A with exp(A) from = to. False if there is none, as for an inversion or half a turn. */
bool gs_matrix_rate_between(const gs_mat *from, const gs_mat *to, gs_mat *rate);

#endif
