#include "tensors.h"

#include <math.h>

gs_mat mat_diagonal(double xx, double yy, double zz)
{
    return (gs_mat){{{xx, 0, 0}, {0, yy, 0}, {0, 0, zz}}};
}

gs_mat mat_identity(void)
{
    return mat_diagonal(1, 1, 1);
}

gs_mat mat_sum(gs_mat a, double weight, gs_mat b)
{
    for (int k = 0; k < 9; k++) {
        a.c[k / 3][k % 3] += weight * b.c[k / 3][k % 3];
    }
    return a;
}

gs_mat mat_scaled(gs_mat a, double factor)
{
    return mat_sum(mat_diagonal(0, 0, 0), factor, a);
}

gs_mat mat_product(gs_mat a, gs_mat b)
{
    gs_mat product;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            product.c[i][j] = a.c[i][0] * b.c[0][j] + a.c[i][1] * b.c[1][j] + a.c[i][2] * b.c[2][j];
        }
    }
    return product;
}

gs_mat mat_transpose(gs_mat a)
{
    gs_mat transpose;
    for (int k = 0; k < 9; k++) {
        transpose.c[k / 3][k % 3] = a.c[k % 3][k / 3];
    }
    return transpose;
}

gs_mat mat_deviator(gs_mat a)
{
    return mat_sum(a, -mat_trace(a) / 3, mat_identity());
}

/* Taylor series of exp(a / 2^n) - 1, then n squarings that keep the 1 apart. */
gs_mat mat_exp(gs_mat a)
{
    int halvings = 0;
    while (mat_norm(a) > 0.125) {
        a = mat_scaled(a, 0.5);
        halvings++;
    }
    gs_mat term = a;
    gs_mat excess = a;
    for (int k = 2; k <= 12; k++) {
        term = mat_scaled(mat_product(term, a), 1.0 / k);
        excess = mat_sum(excess, 1, term);
    }
    for (int k = 0; k < halvings; k++) {
        excess = mat_sum(mat_product(excess, excess), 2, excess);
    }
    return mat_sum(mat_identity(), 1, excess);
}

gs_mat mat_pushed(gs_mat f, gs_mat a)
{
    return mat_product(mat_product(f, a), mat_transpose(f));
}

double mat_trace(gs_mat a)
{
    return a.c[0][0] + a.c[1][1] + a.c[2][2];
}

double mat_det(gs_mat a)
{
    double det = 0;
    for (int j = 0; j < 3; j++) {
        const int k = (j + 1) % 3;
        const int l = (j + 2) % 3;
        det += a.c[0][j] * (a.c[1][k] * a.c[2][l] - a.c[1][l] * a.c[2][k]);
    }
    return det;
}

double mat_dot(gs_mat a, gs_mat b)
{
    return mat_trace(mat_product(a, mat_transpose(b)));
}

double mat_norm(gs_mat a)
{
    return sqrt(mat_dot(a, a));
}

gs_mat mat_of(gs_sym a)
{
    return (gs_mat){{{a.c[GS_XX], a.c[GS_XY], a.c[GS_XZ]},
                     {a.c[GS_XY], a.c[GS_YY], a.c[GS_YZ]},
                     {a.c[GS_XZ], a.c[GS_YZ], a.c[GS_ZZ]}}};
}

gs_sym sym_of(gs_mat a)
{
    const gs_mat s = mat_scaled(mat_sum(a, 1, mat_transpose(a)), 0.5);
    return (gs_sym){{s.c[0][0], s.c[1][1], s.c[2][2], s.c[0][1], s.c[0][2], s.c[1][2]}};
}

double sym_error(gs_sym a, gs_sym b, double floor)
{
    return mat_norm(mat_sum(mat_of(a), -1, mat_of(b))) / fmax(mat_norm(mat_of(b)), floor);
}
