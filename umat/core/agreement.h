/* Whether a host's F describes the same motion as its strain increment. F is the more exact, but
 * hosts reset it, advect it, freeze it or give it in other axes. The strain increment is what their
 * own laws use, so it decides. */
#ifndef GS_PLUGIN_AGREEMENT_H
#define GS_PLUGIN_AGREEMENT_H

#include "call.h"
#include "material/algebra.h"

/* The share of the strain increment by which the two may differ. */
#define GS_STRAIN_ALLOWANCE 0.01

/* Of an entry of F, which the host has formed from its coordinates. */
#ifdef GS_SINGLE_PRECISION
#define GS_GRADIENT_ROUND_OFF 4e-7
#else
#define GS_GRADIENT_ROUND_OFF 1e-10
#endif

/* Positive if the symmetric part of `change`, such as f - 1, is not the strain increment. Measures
 * of strain differ in the second order, so that much is allowed too. Free of branches for the sake
 * of vector loops. */
GS_INLINE double gs_strain_mismatch(const gs_mats *change, const gs_sym *strain,
                                    const gs_mat *gradient)
{
    double misfit = 0.0; /* these four are squared norms */
    double of_strain = 0.0;
    double of_change = 0.0;
    double of_gradient = 0.0;
    GS_EACH (k, 9) {
        const int i = k / 3;
        const int j = k % 3;
        const double given = strain->c[gs_sym_index(i, j)];
        const double gap = 0.5 * (change->c[i][j] + change->c[j][i]) - given;
        misfit += gap * gap;
        of_strain += given * given;
        of_change += change->c[i][j] * change->c[i][j];
        of_gradient += gradient->c[i][j] * gradient->c[i][j];
    }
    const double slack = 2.0 * of_change + GS_GRADIENT_ROUND_OFF * of_gradient;
    return misfit - (GS_STRAIN_ALLOWANCE * GS_STRAIN_ALLOWANCE * of_strain + slack * slack);
}

/* Two accounts of one increment. */
typedef struct {
    gs_mat before, after; /* F */
    gs_sym strain;
    bool rotated_axes; /* the strain and the stress turn with the R of F = R U */
} gs_accounts;

/* The f that F gives, in the axes of the stress. */
gs_mat gs_gradient_increment(const gs_accounts *accounts);

/* Whether the strain increment gainsays that f. One that is zero throughout does not, since some
 * callers fill in F alone. Nor is an impossible f gainsaid: the update must refuse it. */
bool gs_gradient_is_contradicted(const gs_accounts *accounts, const gs_mat *increment);

/* The warning that F has been set aside. */
void gs_report_contradiction(const gs_call *call);

#endif
