/* Plot axes in the units of the laboratory. */
#ifndef GS_CLI_AXES_H
#define GS_CLI_AXES_H

#include "toolkit/base/text.h"
#include "toolkit/page/plot.h"

typedef enum {
    GS_SHOW_PLAIN,
    GS_SHOW_PERCENT,
    GS_SHOW_STRESS,
    GS_SHOW_SPEED,
    GS_SHOW_SIZE,
    GS_SHOW_TIME
} gs_display;

/* Stresses go in the unit that suits `largest`. The axis points into `label`. */
gs_plot_axis gs_lab_axis(const char *name, gs_display display, double largest, gs_label *label);

#endif
