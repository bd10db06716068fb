/* The plots of a case. */
#ifndef GS_VERIFY_FIGURES_H
#define GS_VERIFY_FIGURES_H

#include "outcome.h"

#include "toolkit/page/report.h"

/* Those that the case asks for, or else one of its first check, and one for each order of
 * convergence. */
void gs_report_figures(gs_report *report, const gs_outcome *outcome);

#endif
