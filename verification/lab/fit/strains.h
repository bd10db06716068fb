/* Strains that a record does not list, from what it does. None replaces a strain that is there. */
#ifndef GS_FIT_STRAINS_H
#define GS_FIT_STRAINS_H

#include "experiment.h"

void gs_strain_from_porosity(const gs_test_reader *in, gs_channel channel);
/* The axial strain from a settlement or a height, or the volumetric one from a change of volume. */
void gs_strain_from_gauges(const gs_test_reader *in, gs_channel channel);
void gs_volume_from_radial_strain(const gs_test_reader *in);

/* The void ratio must tell the same story as the strain, or one of them is misread. */
void gs_check_strain_against_porosity(const gs_test_reader *in, gs_channel channel);

#endif
