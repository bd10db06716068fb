/* Reading a stage that prescribes the whole deformation. */
#ifndef GS_ELEMENT_DEFORMATION_H
#define GS_ELEMENT_DEFORMATION_H

#include "stage_reader.h"

void gs_read_deformation_stage(gs_stage_reader *stage);

#endif
