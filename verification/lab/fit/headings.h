/* Headings that say whether a stress is effective or total: "Eff. Radial Stress", "p'". */
#ifndef GS_FIT_HEADINGS_H
#define GS_FIT_HEADINGS_H

#include "readings.h"

#include "toolkit/table/table.h"

gs_stress_basis gs_basis_of_heading(const char *heading);

/* gs_table_find, on headings without those marks. An effective column wins over an unmarked one,
 * and that over a total one. */
gs_status gs_find_heading(const gs_table *table, const char *const *names, const gs_column **column,
                          gs_error *error);

#endif
