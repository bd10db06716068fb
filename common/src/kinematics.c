/* LAPACK is reached through its Fortran symbols, which every provider has. */
#include <grainshock/kinematics.h>

#include <math.h>

/* The last two arguments are the lengths of the strings. */
void dsyev_(const char *job, const char *triangle, const int *order, double *matrix,
            const int *leading, double *values, double *work, const int *work_size, int *info,
            size_t job_length, size_t triangle_length);

static const gs_component component_at[3][3] = {
    {GS_XX, GS_XY, GS_XZ}, {GS_XY, GS_YY, GS_YZ}, {GS_XZ, GS_YZ, GS_ZZ}};

gs_status gs_sym_spectrum(const gs_sym *tensor, gs_spectrum *spectrum)
{
    enum { WORK_SIZE = 8 }; /* 3 n - 1 */
    double columns[3][3];
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            columns[j][i] = tensor->c[component_at[i][j]];
            if (!isfinite(columns[j][i])) {
                return GS_BAD_INPUT;
            }
        }
    }
    const int order = 3;
    const int work_size = WORK_SIZE;
    double work[WORK_SIZE];
    int info = 0;
    dsyev_("V", "L", &order, &columns[0][0], &order, spectrum->values, work, &work_size, &info, 1,
           1);
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 3; k++) {
            spectrum->axes.c[i][k] = columns[k][i];
        }
    }
    return info == 0 ? GS_OK : GS_BAD_INPUT;
}

static double determinant(const gs_mat *m)
{
    return m->c[0][0] * (m->c[1][1] * m->c[2][2] - m->c[1][2] * m->c[2][1]) -
           m->c[0][1] * (m->c[1][0] * m->c[2][2] - m->c[1][2] * m->c[2][0]) +
           m->c[0][2] * (m->c[1][0] * m->c[2][1] - m->c[1][1] * m->c[2][0]);
}

/* f f^T - 1 = h + h^T + h h^T with h = f - 1, which keeps the digits of a tiny stretch. */
static gs_sym stretch_squared_less_one(const gs_mat *f)
{
    gs_mat h = *f;
    for (int i = 0; i < 3; i++) {
        h.c[i][i] -= 1.0;
    }
    gs_sym result;
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
            result.c[component_at[i][j]] = (h.c[i][j] + h.c[j][i]) + h.c[i][0] * h.c[j][0] +
                                           h.c[i][1] * h.c[j][1] + h.c[i][2] * h.c[j][2];
        }
    }
    return result;
}

static gs_sym from_spectrum(const gs_mat *axes, const double values[3])
{
    gs_sym result;
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
            double sum = 0.0;
            for (int k = 0; k < 3; k++) {
                sum += values[k] * axes->c[i][k] * axes->c[j][k];
            }
            result.c[component_at[i][j]] = sum;
        }
    }
    return result;
}

gs_status gs_polar_decompose(const gs_mat *f, gs_sym *log_stretch, gs_mat *rotation)
{
    const gs_sym squared = stretch_squared_less_one(f);
    gs_spectrum spectrum;
    if (!(determinant(f) > 0.0) || gs_sym_spectrum(&squared, &spectrum) != GS_OK ||
        !(spectrum.values[0] > -1.0)) {
        return GS_BAD_INPUT;
    }
    double logs[3];
    double inverses_less_one[3];
    for (int k = 0; k < 3; k++) {
        logs[k] = 0.5 * log1p(spectrum.values[k]);
        inverses_less_one[k] = expm1(-logs[k]);
    }
    *log_stretch = from_spectrum(&spectrum.axes, logs);

    /* R = f + (V^-1 - 1) f */
    const gs_sym shrink = from_spectrum(&spectrum.axes, inverses_less_one);
    gs_mat turned = *f;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            double sum = 0.0;
            for (int k = 0; k < 3; k++) {
                sum += shrink.c[component_at[i][k]] * f->c[k][j];
            }
            turned.c[i][j] += sum;
        }
    }
    *rotation = turned;
    return GS_OK;
}
