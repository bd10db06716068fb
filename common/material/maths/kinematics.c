#include "lapack.h"
#include "point_tensor.h"

#include <grainshock/kinematics.h>

gs_status gs_sym_spectrum(const gs_sym *tensor, gs_spectrum *spectrum)
{
    enum { WORK_SIZE = 8 }; /* 3 n - 1 */
    double columns[3][3];
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            columns[j][i] = tensor->c[gs_sym_index(i, j)];
            if (!isfinite(columns[j][i])) {
                return GS_BAD_INPUT;
            }
        }
    }
    const gs_lapack_int order = {3, 0};
    const gs_lapack_int work_size = {WORK_SIZE, 0};
    double work[WORK_SIZE];
    gs_lapack_int info = {0, 0};
    dsyev_("V", "L", &order, &columns[0][0], &order, spectrum->values, work, &work_size, &info, 1,
           1);
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 3; k++) {
            spectrum->axes.c[i][k] = columns[k][i];
        }
    }
    return info.value == 0 ? GS_OK : GS_BAD_INPUT;
}

gs_status gs_polar_decompose(const gs_mat *f, gs_sym *log_stretch, gs_mat *rotation)
{
    /* f f^T - 1 keeps the digits of a tiny stretch. */
    const gs_mats h = gs_mat_less_one(f);
    const gs_syms left_strain = gs_deform_left_strain(&h);
    const gs_sym squared = gs_lane_sym(&left_strain);
    gs_spectrum spectrum;
    if (!(gs_deform_det(&h) > 0.0) || gs_sym_spectrum(&squared, &spectrum) != GS_OK ||
        !(spectrum.values[0] > -1.0)) {
        return GS_BAD_INPUT;
    }
    gs_sym logarithm = {{0.0}};
    gs_sym shrink = {{0.0}}; /* V^-1 - 1 */
    for (int k = 0; k < 3; k++) {
        logarithm.c[k] = 0.5 * log1p(spectrum.values[k]);
        shrink.c[k] = expm1(-logarithm.c[k]);
    }
    *log_stretch = gs_sym_push(&spectrum.axes, &logarithm);
    shrink = gs_sym_push(&spectrum.axes, &shrink);
    const gs_syms shrink_lane = gs_sym_lane(&shrink);
    const gs_mats undo = gs_mats_from_syms(&shrink_lane);
    *rotation = gs_mat_deform(&undo, f);
    return GS_OK;
}
