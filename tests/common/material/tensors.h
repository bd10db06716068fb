/* Plain tensor algebra for the tests, which share none with the code that they check. */
#ifndef GS_TESTS_TENSORS_H
#define GS_TESTS_TENSORS_H

#include <grainshock/grainshock.h>

gs_mat mat_diagonal(double xx, double yy, double zz);
gs_mat mat_identity(void);
gs_mat mat_sum(gs_mat a, double weight, gs_mat b); /* a + weight b */
gs_mat mat_scaled(gs_mat a, double factor);
gs_mat mat_product(gs_mat a, gs_mat b);
gs_mat mat_transpose(gs_mat a);
gs_mat mat_deviator(gs_mat a);
gs_mat mat_exp(gs_mat a);
gs_mat mat_pushed(gs_mat f, gs_mat a); /* f a f^T */
double mat_trace(gs_mat a);
double mat_det(gs_mat a);
double mat_dot(gs_mat a, gs_mat b);
double mat_norm(gs_mat a);

gs_mat mat_of(gs_sym a);
gs_sym sym_of(gs_mat a);

/* |a - b| / max(|b|, floor) */
double sym_error(gs_sym a, gs_sym b, double floor);

#endif
