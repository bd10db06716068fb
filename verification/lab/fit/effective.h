/* Effective stresses, which the model works in, from a record that may hold total ones. */
#ifndef GS_FIT_EFFECTIVE_H
#define GS_FIT_EFFECTIVE_H

#include "experiment.h"

/* `cell_pressure` is the effective one that the test states, or 0. Errors go to the document. */

/* Work out a missing q, if the record leaves no doubt of it whatever its pore pressure. */
void gs_derive_evident_q(const gs_test_reader *in, double cell_pressure);

/* Take the pore pressure off each total stress, or refuse a record that leaves open which those
 * are. Then fill in the q of a triaxial test, or the p of one under equal stresses. */
void gs_make_effective(const gs_test_reader *in, double cell_pressure);

#endif
