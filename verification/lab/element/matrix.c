#include "matrix.h"

enum { SERIES_TERMS = 16, MAX_HALVINGS = 60, MAX_ROOT_ITERATIONS = 50 };

/* Below this norm both series reach round-off within SERIES_TERMS. */
static const double series_radius = 0.1;

/* Scaling and squaring. */
gs_mat gs_matrix_exp(const gs_mat *m)
{
    gs_mat small = *m;
    int halvings = 0;
    for (; halvings < MAX_HALVINGS && gs_mat_norm(&small) > series_radius; halvings++) {
        small = gs_mat_scale(0.5, &small);
    }
    gs_mat term = small;
    gs_mat sum = small;
    for (int k = 2; k <= SERIES_TERMS && gs_mat_norm(&term) > 1e-14; k++) {
        term = gs_mat_product(&term, &small);
        term = gs_mat_scale(1.0 / k, &term);
        sum = gs_mat_combine(1.0, &sum, 1.0, &term);
    }
    const gs_mat one = gs_mat_identity();
    sum = gs_mat_combine(1.0, &one, 1.0, &sum);
    for (; halvings > 0; halvings--) {
        sum = gs_mat_product(&sum, &sum);
    }
    return sum;
}

/* Not finite if the matrix is singular. */
static gs_mat inverse(const gs_mat *m)
{
    /* LAPACK reads rows as columns, so it inverts the transpose and leaves that transposed. */
    const gs_lapack_int order = {3, 0};
    gs_lapack_int pivots[3];
    gs_lapack_int info = {0, 0};
    gs_mat factors = *m;
    gs_mat result = gs_mat_identity();
    dgesv_(&order, &order, &factors.c[0][0], &order, pivots, &result.c[0][0], &order, &info);
    return info.value == 0 ? result : gs_mat_scale(NAN, &result);
}

/* The Denman-Beavers iteration, which does not converge if an eigenvalue is real and negative. */
static bool take_square_root(gs_mat *m)
{
    gs_mat root = *m;
    gs_mat inverse_root = gs_mat_identity();
    for (int k = 0; k < MAX_ROOT_ITERATIONS; k++) {
        const gs_mat a = inverse(&inverse_root);
        const gs_mat b = inverse(&root);
        const gs_mat change = gs_mat_combine(1.0, &a, -1.0, &root);
        root = gs_mat_combine(0.5, &root, 0.5, &a);
        inverse_root = gs_mat_combine(0.5, &inverse_root, 0.5, &b);
        if (gs_mat_norm(&change) < 1e-10 * gs_mat_norm(&root)) {
            *m = root;
            return true;
        }
    }
    return false;
}

/* Inverse scaling and squaring. */
bool gs_matrix_rate_between(const gs_mat *from, const gs_mat *to, gs_mat *rate)
{
    const gs_mat one = gs_mat_identity();
    const gs_mat back = inverse(from);
    gs_mat f = gs_mat_product(to, &back);
    gs_mat x = gs_mat_combine(1.0, &f, -1.0, &one);
    int roots = 0;
    for (; !(gs_mat_norm(&x) <= series_radius); roots++) {
        if (roots == MAX_HALVINGS || !take_square_root(&f)) {
            return false;
        }
        x = gs_mat_combine(1.0, &f, -1.0, &one);
    }
    gs_mat power = x;
    gs_mat sum = x;
    for (int k = 2; k <= SERIES_TERMS; k++) {
        power = gs_mat_product(&power, &x);
        sum = gs_mat_combine(1.0, &sum, (k % 2 == 0 ? -1.0 : 1.0) / k, &power);
    }
    *rate = gs_mat_scale(ldexp(1.0, roots), &sum);
    return true;
}
