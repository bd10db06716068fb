/* report.html */
#ifndef GS_MPM_REPORT_H
#define GS_MPM_REPORT_H

#include "app/output/results.h"

gs_status gs_save_run_report(const gs_results *results, gs_error *error);

#endif
