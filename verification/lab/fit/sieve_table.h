/* The layouts of sieve analyses: a sieve or a sample to a row, with openings or US sieve numbers.
 */
#ifndef GS_FIT_SIEVE_TABLE_H
#define GS_FIT_SIEVE_TABLE_H

#include "experiment.h"

/* Fill the sizes and what passes them, in the file's order. Errors go to the document. */
void gs_read_sieve_readings(const gs_test_reader *in);

#endif
