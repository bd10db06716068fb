/* What the readers of the several types of stage share. */
#ifndef GS_ELEMENT_STAGE_READER_H
#define GS_ELEMENT_STAGE_READER_H

#include "input.h"

/* Bounds that no test comes near, and that catch "15" written for "15 %". */
#define GS_LARGEST_STRAIN 3.0
#define GS_LARGEST_SHEAR  10.0

typedef struct {
    gs_node *node;
    gs_element_test *test;
    gs_drainage drainage;
    gs_pacing pacing;
    bool has_own_rate; /* the stage gives a strain_rate, not just the test */
    size_t first_leg;
} gs_stage_reader;

/* Append a leg, with the stage's drainage. An error goes to the document. */
void gs_stage_add_leg(gs_stage_reader *stage, gs_leg leg);

#endif
