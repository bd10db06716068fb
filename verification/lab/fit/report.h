/* The report of a fit: the parameters, and each test against the model. */
#ifndef GS_FIT_REPORT_H
#define GS_FIT_REPORT_H

#include "calibration.h"

gs_status gs_fit_write_report(const gs_calibration *calibration, const gs_remarks *remarks,
                              const char *name, const char *path, gs_error *error);

#endif
