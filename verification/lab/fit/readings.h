/* The measured numbers of one laboratory test, from a file or from the fit's own document. */
#ifndef GS_FIT_READINGS_H
#define GS_FIT_READINGS_H

#include "lab/cli/axes.h"
#include "lab/cli/remarks.h"

#include "toolkit/yaml/document.h"

typedef enum {
    GS_CHANNEL_AXIAL_STRAIN,
    GS_CHANNEL_RADIAL_STRAIN,
    GS_CHANNEL_VOLUMETRIC_STRAIN,
    GS_CHANNEL_AXIAL_STRESS,
    GS_CHANNEL_RADIAL_STRESS,
    GS_CHANNEL_PRESSURE,
    GS_CHANNEL_Q,
    GS_CHANNEL_PORE_PRESSURE,
    GS_CHANNEL_VOID_RATIO,
    GS_CHANNEL_POROSITY,
    GS_CHANNEL_BREAKAGE,
    GS_CHANNEL_NORMAL_STRESS,
    GS_CHANNEL_SHEAR_STRESS,
    GS_CHANNEL_WAVE_SPEED,
    GS_CHANNEL_DENSEST_POROSITY,
    GS_CHANNEL_LOOSEST_POROSITY,
    GS_CHANNEL_DENSEST_VOID_RATIO,
    GS_CHANNEL_LOOSEST_VOID_RATIO,
    GS_CHANNEL_DENSEST_DENSITY,
    GS_CHANNEL_LOOSEST_DENSITY,
    GS_CHANNEL_SIZE,
    GS_CHANNEL_PASSING,
    GS_CHANNEL_COUNT
} gs_channel;

#define GS_NO_CHANNEL GS_CHANNEL_COUNT

/* Start from {0}. */
typedef struct {
    size_t count;
    double *values[GS_CHANNEL_COUNT]; /* [count] in SI, or NULL; NaN is a gap */
    bool is_record;                   /* the file also logs a time, a slip or a shear strain */
} gs_readings;

/* A channel to look for, unless the test already has one that makes it needless. */
typedef struct {
    gs_channel channel, unless;
} gs_channel_wish;

const char *gs_channel_key(gs_channel channel);   /* as in `columns` */
const char *gs_channel_title(gs_channel channel); /* for a plot */
gs_display gs_channel_display(gs_channel channel);

/* Read `file` with `columns`, `units` and `negate`, or else `data`. The wishes end with
 * GS_NO_CHANNEL. Errors go to the document, and remarks start with `name`. */
void gs_read_readings(gs_node *test, const gs_channel_wish *wishes, const char *name,
                      gs_readings *readings, gs_remarks *remarks);

/* Reject the test, saying how to name the column, unless it has the channel. */
bool gs_readings_require(gs_node *test, const gs_readings *readings, gs_channel channel);

/* Room for a channel that follows from others; NULL after an error, which is in the document. */
double *gs_readings_add(gs_node *test, gs_readings *readings, gs_channel channel);

/* Copy row `from` over row `to`. */
void gs_readings_move_row(gs_readings *readings, size_t from, size_t to);

/* Drop the rows that have a gap in this channel, and return how many. */
size_t gs_readings_drop_gaps(gs_readings *readings, gs_channel channel);

/* The reading farthest from zero, with its sign. */
double gs_readings_extreme(const gs_readings *readings, gs_channel channel);

void gs_readings_free(gs_readings *readings);

#endif
