/* The sand's update in two dimensions, on the control's vector path. */
#include "material/laws.h"

gs_status gs_update_plane_sand(const gs_sand *sand, const gs_control *control,
                               const gs_sand_batch *batch, gs_durations durations,
                               gs_counters *counters)
{
    return GS_CHOOSE_PATH(gs_update_plane_sand, control->path)(sand, control, batch, durations,
                                                               counters);
}
