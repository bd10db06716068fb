/* How each measured quantity is named and scaled in laboratory files. */
#ifndef GS_FIT_CHANNELS_H
#define GS_FIT_CHANNELS_H

#include "readings.h"

typedef enum {
    GS_KIND_STRAIN,     /* per cent or a fraction, and only its unit can tell */
    GS_KIND_SHARE,      /* the same, but far above 1 % somewhere, so its size tells too */
    GS_KIND_BREAKAGE,   /* a fraction unless its unit says otherwise */
    GS_KIND_VOID_RATIO, /* near 1, whatever its unit says */
    GS_KIND_STRESS,
    GS_KIND_SPEED,
    GS_KIND_DENSITY,
    GS_KIND_SIZE, /* of grains */
    GS_KIND_LENGTH,
    GS_KIND_VOLUME,
    GS_KIND_TIME,
    GS_KIND_INDEX
} gs_channel_kind;

typedef struct {
    const char *title;
    gs_channel_kind kind;
    const char *const *names; /* the key, then the usual names of its column, then NULL */
} gs_channel_traits;

const gs_channel_traits *gs_traits_of(gs_channel channel);
gs_dimension gs_channel_dimension(gs_channel channel);

#endif
