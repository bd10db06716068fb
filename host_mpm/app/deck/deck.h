/* A deck, read, checked and resolved. Every key is in docs/decks.md. */
#ifndef GS_MPM_DECK_H
#define GS_MPM_DECK_H

#include "model/problem.h"
#include "toolkit/yaml/document.h"

enum {
    GS_DECK_MAX_BODIES = 256,
    GS_DECK_MAX_GAUGES = 256,
    GS_DECK_MAX_MEASURED = 10000,
    GS_DECK_MAX_OUTLINE = 2000, /* points */
    GS_DECK_MAX_SAMPLES = 5000, /* of a velocity or a force */
    GS_DECK_MAX_ROWS = 100000,  /* of the history */
    GS_DECK_MAX_FRAMES = 9999,
    GS_DECK_MAX_GROWTH = 2,
    GS_NO_PROJECTILE = -1
};

typedef enum { GS_WHOLE, GS_HALF, GS_QUARTER } gs_symmetry;

typedef struct {
    char name[GS_NAME_SIZE];
    gs_vec position;
} gs_gauge;

typedef struct {
    double time, depth;
    double speed; /* of that shot; 0 if not given */
} gs_measurement;

/* Intervals of simulated time, but for the last. [s] */
typedef struct {
    double history_every, frame_every;
    double checkpoint_every; /* 0 for none */
    double checkpoint_wall_time;
    bool frames; /* false keeps the report's pictures and writes no points */
    bool report;
} gs_schedule;

typedef struct {
    char title[GS_NAME_SIZE];
    gs_problem problem;
    gs_symmetry symmetry;
    double end_time;   /* [s] */
    double stop_speed; /* of the projectile, at which the run ends early; 0 for none [m/s] */
    int projectile;    /* index of the body whose depth is followed, or GS_NO_PROJECTILE */
    double surface;    /* z from which depths count [m] */
    double max_points; /* a larger problem is refused */
    gs_schedule output;
    gs_gauge *gauges;
    int gauge_count;
    gs_measurement *measured;
    int measured_count;

    bool names_contact;      /* else a resumed run keeps the one that it had */
    bool automatic_fine_box; /* chosen by the reader, from end_time among others */
    bool automatic_growth;
    gs_buffer notes;       /* what the reader chose or changed, a line each */
    gs_buffer warnings;    /* that the material files carry, a line each */
    gs_document *document; /* kept, so that later refusals can name their line */
} gs_deck;

/* `overrides` are "dotted.key=value" and end with NULL, or are NULL for none. On failure the deck
 * is empty; freeing it does no harm. */
gs_status gs_deck_load(const char *path, const char *const *overrides, gs_deck *deck,
                       gs_error *error);
/* The same from UTF-8 in memory; `name` stands for the file. */
gs_status gs_deck_parse(const char *text, const char *name, const char *const *overrides,
                        gs_deck *deck, gs_error *error);
void gs_deck_free(gs_deck *deck);

typedef enum {
    GS_DECK_ALL,
    GS_DECK_IDENTITY /* only what must stay the same when a run is resumed */
} gs_deck_part;

/* YAML with every default filled in, which reads back as the same deck. The caller frees it. */
gs_buffer gs_deck_text(const gs_deck *deck, gs_deck_part part);

/* Append a line "dotted.key: value" for each key of that part which `other` lacks or sets
 * otherwise. */
void gs_deck_differences(const gs_deck *deck, const gs_deck *other, gs_deck_part part,
                         gs_buffer *lines);

/* Whether `deck` describes the same problem as `earlier`, which came from the file `source`. A fine
 * box that the reader chose gives way to the earlier one. */
gs_status gs_deck_continue(gs_deck *deck, const gs_deck *earlier, const char *source,
                           gs_error *error);

/* By gs_contact, and ending with NULL. */
extern const char *const gs_contact_names[];

/* NULL if there is none. */
const gs_body *gs_deck_projectile(const gs_deck *deck);

/* Whether the `symmetry` key leaves out the side of the problem below 0 on this axis. */
bool gs_deck_mirrors(const gs_deck *deck, gs_axis axis);

/* How many copies of the modelled part make the whole: 1, 2 or 4. */
double gs_deck_copies(const gs_deck *deck);

const char *gs_deck_geometry_name(gs_geometry geometry);

#endif
