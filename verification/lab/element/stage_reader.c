#include "stage_reader.h"

enum { MAX_LEGS = 100000 };

void gs_stage_add_leg(gs_stage_reader *stage, gs_leg leg)
{
    gs_programme *programme = &stage->test->programme;
    gs_error error;
    leg.drainage = stage->drainage;
    if (programme->count >= MAX_LEGS) {
        gs_reject(stage->node, NULL, "a test may have %d legs at most", MAX_LEGS);
    } else if ((programme->count == stage->first_leg
                    ? gs_programme_add_stage(programme, leg, &error)
                    : gs_programme_add_leg(programme, leg, &error)) != GS_OK) {
        gs_reject(stage->node, NULL, "%s", error.message);
    }
}
