/* The results of a fit as two small tables, for the terminal, the report and CSV alike. */
#ifndef GS_FIT_SUMMARY_H
#define GS_FIT_SUMMARY_H

#include "calibration.h"

void gs_fit_print_summary(const gs_calibration *calibration, FILE *stream);
void gs_fit_report_summary(const gs_calibration *calibration, gs_report *report);

/* parameters.csv, misfit.csv and any shots.csv, into a folder that exists. */
gs_status gs_fit_write_tables(const gs_calibration *calibration, const char *folder,
                              gs_error *error);

#endif
