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
    GS_CHANNEL_BACK_PRESSURE,
    GS_CHANNEL_SETTLEMENT,
    GS_CHANNEL_HEIGHT,
    GS_CHANNEL_VOLUME_CHANGE,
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
    GS_CHANNEL_TIME,
    GS_CHANNEL_DEPTH,
    GS_CHANNEL_SPEED,
    GS_CHANNEL_IMPACT_SPEED,
    GS_CHANNEL_ROW,   /* not measured: the place among the file's rows of data, from 1 */
    GS_CHANNEL_STAGE, /* not measured: rises by one wherever the file's stage changes */
    GS_CHANNEL_COUNT
} gs_channel;

#define GS_NO_CHANNEL GS_CHANNEL_COUNT

/* What the heading of a stress says about the pore pressure in it. */
typedef enum {
    GS_BASIS_UNMARKED,
    GS_BASIS_EFFECTIVE,
    GS_BASIS_TOTAL,
    GS_BASIS_GAUGE /* such as a cell pressure: total, if the file has any pore pressure */
} gs_stress_basis;

/* Start from {0}. */
typedef struct {
    size_t count;
    double *values[GS_CHANNEL_COUNT];    /* [count] in SI, or NULL; NaN is a gap */
    gs_label headings[GS_CHANNEL_COUNT]; /* of the columns that they came from */
    gs_stress_basis bases[GS_CHANNEL_COUNT];
    gs_buffer columns;  /* all of the file's, for messages */
    bool is_record;     /* the file also logs a time, a slip or a shear strain */
    bool is_part;       /* `stage` or `rows` chose them */
    bool has_prior_row; /* the first is the last one before the chosen stage */
} gs_readings;

const char *gs_channel_key(gs_channel channel);   /* as in `columns` */
const char *gs_channel_title(gs_channel channel); /* for a plot */
gs_display gs_channel_display(gs_channel channel);

/* Reject the test, saying how to name the column, unless it has the channel. */
bool gs_readings_require(gs_node *test, const gs_readings *readings, gs_channel channel);

/* Room for a channel that follows from others; NULL after an error, which is in the document. */
double *gs_readings_add(gs_node *test, gs_readings *readings, gs_channel channel);

/* Copy row `from` over row `to`. */
void gs_readings_move_row(gs_readings *readings, size_t from, size_t to);

/* Keep the rows from `first` on. */
void gs_readings_start_at(gs_readings *readings, size_t first);

void gs_readings_forget(gs_readings *readings, gs_channel channel);

/* Drop the rows that have a gap in this channel, and return how many. */
size_t gs_readings_drop_gaps(gs_readings *readings, gs_channel channel);

/* Where a reading stands among the rows of data as they were given, from 1. */
size_t gs_readings_row_number(const gs_readings *readings, size_t row);

/* The value farthest from zero, with its sign. */
double gs_extreme_of(const double *values, size_t count);
/* The same of a channel; 0 if it is absent. */
double gs_readings_extreme(const gs_readings *readings, gs_channel channel);

void gs_readings_free(gs_readings *readings);

#endif
