#include "matrix.h"

#include <math.h>

enum { SERIES_TERMS = 16, MAX_HALVINGS = 60, MAX_ROOT_ITERATIONS = 50 };

/* Below this norm both series reach round-off within SERIES_TERMS. */
static const double series_radius = 0.1;

gs_mat gs_matrix_identity(void)
{
    return (gs_mat){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

static gs_mat combined(double alpha, const gs_mat *a, double beta, const gs_mat *b)
{
    gs_mat sum;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            sum.c[i][j] = alpha * a->c[i][j] + beta * b->c[i][j];
        }
    }
    return sum;
}

gs_mat gs_matrix_scaled(double factor, const gs_mat *m)
{
    return combined(factor, m, 0.0, m);
}

gs_mat gs_matrix_product(const gs_mat *a, const gs_mat *b)
{
    gs_mat product;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            product.c[i][j] =
                a->c[i][0] * b->c[0][j] + a->c[i][1] * b->c[1][j] + a->c[i][2] * b->c[2][j];
        }
    }
    return product;
}

double gs_matrix_norm(const gs_mat *m)
{
    double sum = 0.0;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            sum += m->c[i][j] * m->c[i][j];
        }
    }
    return sqrt(sum);
}

/* Scaling and squaring. */
gs_mat gs_matrix_exp(const gs_mat *m)
{
    gs_mat small = *m;
    int halvings = 0;
    for (; halvings < MAX_HALVINGS && gs_matrix_norm(&small) > series_radius; halvings++) {
        small = gs_matrix_scaled(0.5, &small);
    }
    gs_mat term = small;
    gs_mat sum = small;
    for (int k = 2; k <= SERIES_TERMS && gs_matrix_norm(&term) > 1e-14; k++) {
        term = gs_matrix_product(&term, &small);
        term = gs_matrix_scaled(1.0 / k, &term);
        sum = combined(1.0, &sum, 1.0, &term);
    }
    const gs_mat one = gs_matrix_identity();
    sum = combined(1.0, &one, 1.0, &sum);
    for (; halvings > 0; halvings--) {
        sum = gs_matrix_product(&sum, &sum);
    }
    return sum;
}

/* Not finite if the matrix is singular. */
static gs_mat inverse(const gs_mat *m)
{
    gs_mat adjugate;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            const int i1 = (i + 1) % 3, i2 = (i + 2) % 3, j1 = (j + 1) % 3, j2 = (j + 2) % 3;
            adjugate.c[j][i] = m->c[i1][j1] * m->c[i2][j2] - m->c[i1][j2] * m->c[i2][j1];
        }
    }
    const double determinant = gs_matrix_product(m, &adjugate).c[0][0];
    return gs_matrix_scaled(1.0 / determinant, &adjugate);
}

/* The Denman-Beavers iteration, which does not converge if an eigenvalue is real and negative. */
static bool take_square_root(gs_mat *m)
{
    gs_mat root = *m;
    gs_mat inverse_root = gs_matrix_identity();
    for (int k = 0; k < MAX_ROOT_ITERATIONS; k++) {
        const gs_mat a = inverse(&inverse_root);
        const gs_mat b = inverse(&root);
        const gs_mat change = combined(1.0, &a, -1.0, &root);
        root = combined(0.5, &root, 0.5, &a);
        inverse_root = combined(0.5, &inverse_root, 0.5, &b);
        if (gs_matrix_norm(&change) < 1e-10 * gs_matrix_norm(&root)) {
            *m = root;
            return true;
        }
    }
    return false;
}

/* Inverse scaling and squaring. */
bool gs_matrix_rate_between(const gs_mat *from, const gs_mat *to, gs_mat *rate)
{
    const gs_mat one = gs_matrix_identity();
    const gs_mat back = inverse(from);
    gs_mat f = gs_matrix_product(to, &back);
    gs_mat x = combined(1.0, &f, -1.0, &one);
    int roots = 0;
    for (; !(gs_matrix_norm(&x) <= series_radius); roots++) {
        if (roots == MAX_HALVINGS || !take_square_root(&f)) {
            return false;
        }
        x = combined(1.0, &f, -1.0, &one);
    }
    gs_mat power = x;
    gs_mat sum = x;
    for (int k = 2; k <= SERIES_TERMS; k++) {
        power = gs_matrix_product(&power, &x);
        sum = combined(1.0, &sum, (k % 2 == 0 ? -1.0 : 1.0) / k, &power);
    }
    *rate = gs_matrix_scaled(ldexp(1.0, roots), &sum);
    return true;
}
