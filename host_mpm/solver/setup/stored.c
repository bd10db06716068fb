/* A layout has a line for each part: its name, and then the names of its numbers in their order.
 * "name*3" stands for three numbers, and the name "-" for numbers that mean nothing. */
#include "stored.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char gs_solver_first_layout[] =
    "sand position*3 velocity*3 mass density energy stress*6 shock_pressure wave_speed "
    "crossing_rate pore_pressure porosity temperature breakage elastic*6 id body phase asleep\n"
    "water position*3 velocity*3 mass density energy stress*6 shock_pressure wave_speed "
    "crossing_rate pore_pressure porosity shed_heat cavitated -*6 id body phase asleep\n"
    "solid position*3 velocity*3 mass density energy stress*6 shock_pressure wave_speed "
    "crossing_rate -*2 temperature plastic_strain -*6 id body phase asleep\n"
    "run time step_size steps point_steps points stable_step crossing_rate start_potential "
    "friction contact absorbed driven left_energy left_mass substeps rejected failed_returns "
    "plastic\n"
    "body start_energy*2 lowest_offset mass centre*3 velocity*3 spin*3 inertia*9 can_move*3 "
    "can_turn*3 recoil\n";

typedef struct {
    unsigned parts; /* a bit for each that has it */
    const char *name;
    int first, count;
} entry;

enum {
    SAND = 1 << GS_PHASE_SAND,
    WATER = 1 << GS_PHASE_WATER,
    SOLID = 1 << GS_PHASE_SOLID,
    POINT = SAND | WATER | SOLID
};

#define DOUBLES_IN(bytes) ((int)(bytes) / (int)sizeof(double))
#define MEMBER(part, type, name, member)                                                           \
    {                                                                                              \
        1 << (part), name, DOUBLES_IN(offsetof(type, member)),                                     \
            DOUBLES_IN(sizeof(((type *)NULL)->member))                                             \
    }
#define RUN(name, member)  MEMBER(GS_STORED_RUN, gs_history, name, member)
#define BODY(name, member) MEMBER(GS_STORED_BODY, gs_body_state, name, member)

/* A released name keeps its meaning for good. A new one reads as zero from older checkpoints. */
static const entry ENTRIES[] = {
    {POINT, "position", GS_POSITION, 3},
    {POINT, "velocity", GS_VELOCITY, 3},
    {POINT, "mass", GS_MASS, 1},
    {POINT, "density", GS_DENSITY, 1},
    {POINT, "energy", GS_ENERGY, 1},
    {POINT, "stress", GS_STRESS, GS_SYM_COUNT},
    {POINT, "shock_pressure", GS_SHOCK_PRESSURE, 1},
    {POINT, "wave_speed", GS_WAVE_SPEED, 1},
    {POINT, "crossing_rate", GS_CROSSING_RATE, 1},
    {POINT, "id", GS_ID, 1},
    {POINT, "travel", GS_TRAVEL, 3},
    {POINT, "marker", GS_MARKER, 3},
    {POINT, "overlap", GS_OVERLAP, 1},
    {POINT, "holder", GS_HOLDER, 1},
    {POINT, "pressed", GS_PRESSED, 1},
    {POINT, "body", GS_ROW_BODY, 1},
    {POINT, "phase", GS_ROW_PHASE, 1},
    {POINT, "asleep", GS_ROW_ASLEEP, 1},
    {SAND | WATER, "pore_pressure", GS_PORE_PRESSURE, 1},
    {SAND | WATER, "porosity", GS_POROSITY, 1},
    {SAND, "temperature", GS_SAND_TEMPERATURE, 1},
    {SAND, "breakage", GS_BREAKAGE, 1},
    {SAND, "elastic", GS_ELASTIC, GS_SYM_COUNT},
    {SAND, "grip", GS_GRIP, 3},
    {WATER, "cavitated", GS_CAVITATED, 1},
    {WATER, "shed_heat", GS_SHED_HEAT, 1},
    {WATER, "sparseness", GS_SPARSENESS, 1},
    {WATER, "gas", GS_GAS, 1},
    {WATER, "gas_volume", GS_GAS_VOLUME, 1},
    {WATER, "own_density", GS_OWN_DENSITY, 1},
    {SOLID, "temperature", GS_SOLID_TEMPERATURE, 1},
    {SOLID, "plastic_strain", GS_PLASTIC_STRAIN, 1},
    {SOLID, "origin", GS_ORIGIN, 3},
    {SOLID, "undoing", GS_UNDOING, 9},
    {SOLID, "grip", GS_GRIP, 3},
    RUN("time", time),
    RUN("step_size", step_size),
    RUN("steps", steps),
    RUN("point_steps", point_steps),
    RUN("points", points),
    RUN("stable_step", stable_step),
    RUN("contact_time", contact_time),
    RUN("crossing_rate", rates.step),
    RUN("cycle_rate", rates.cycle),
    RUN("cycles", cycles),
    RUN("solid_points", solid_points),
    RUN("start_potential", start_potential),
    RUN("friction", losses.friction),
    RUN("contact", losses.contact),
    RUN("absorbed", losses.absorbed),
    RUN("driven", losses.driven),
    RUN("transfer", losses.transfer),
    RUN("left_energy", left_energy),
    RUN("left_mass", left_mass),
    RUN("substeps", substeps),
    RUN("rejected", rejected),
    RUN("failed_returns", failed_returns),
    RUN("plastic", plastic),
    BODY("start_energy", start_energy),
    BODY("lowest_offset", lowest_offset),
    BODY("impulse", impulse),
    BODY("mass", rigid.mass),
    BODY("centre", rigid.centre),
    BODY("velocity", rigid.velocity),
    BODY("spin", rigid.spin),
    BODY("inertia", rigid.inertia),
    BODY("start", rigid.start),
    BODY("turned", rigid.turned),
    BODY("can_move", rigid.can_move),
    BODY("can_turn", rigid.can_turn),
    BODY("recoil", rigid.recoil),
};

static const char *const PART_NAMES[GS_STORED_PARTS] = {"sand", "water", "solid", "run", "body"};

/* The entry of that part with that name or, if the name is NULL, with that first number. */
static const entry *find(int part, const char *name, size_t length, int first)
{
    for (const entry *e = ENTRIES; e < ENTRIES + sizeof ENTRIES / sizeof *ENTRIES; e++) {
        if ((e->parts & 1U << part) != 0 &&
            (name != NULL ? strlen(e->name) == length && strncmp(e->name, name, length) == 0
                          : e->first == first)) {
            return e;
        }
    }
    return NULL;
}

static int width_today(int part)
{
    if (part < GS_STORED_RUN) {
        return GS_ROW_COLUMNS;
    }
    return (int)((part == GS_STORED_RUN ? sizeof(gs_history) : sizeof(gs_body_state)) /
                 sizeof(double));
}

gs_layout gs_solver_layout(void)
{
    gs_layout layout;
    char *at = layout.text;
    const char *end = at + sizeof layout.text;
    for (int part = 0; part < GS_STORED_PARTS; part++) {
        at += snprintf(at, (size_t)(end - at), "%s", PART_NAMES[part]);
        for (int k = 0; k < width_today(part);) {
            const entry *e = find(part, NULL, 0, k);
            const int count = e != NULL ? e->count : 1;
            at += snprintf(at, (size_t)(end - at), " %s", e != NULL ? e->name : "-");
            at += count > 1 ? snprintf(at, (size_t)(end - at), "*%d", count) : 0;
            k += count;
        }
        at += snprintf(at, (size_t)(end - at), "\n");
    }
    return layout;
}

/* Returns what follows the line, or NULL. */
static const char *read_part(const char *at, int part, gs_translation *t)
{
    if (strncmp(at, PART_NAMES[part], strlen(PART_NAMES[part])) != 0) {
        return NULL;
    }
    for (at += strlen(PART_NAMES[part]); *at == ' ';) {
        const char *name = at + 1;
        const size_t length = strcspn(name, " *\n");
        const entry *e = find(part, name, length, 0);
        const long count = name[length] == '*' ? strtol(name + length + 1, NULL, 10) : 1;
        const bool known = e != NULL ? count == e->count : *name == '-';
        if (!known || count < 1 || count > GS_MOST_STORED - t->width[part]) {
            return NULL;
        }
        for (int k = 0; k < count; k++) {
            t->to[part][t->width[part]++] = e != NULL ? e->first + k : -1;
        }
        at = name + strcspn(name, " \n");
    }
    return *at == '\n' ? at + 1 : NULL;
}

bool gs_read_layout(const char *layout, gs_translation *translation)
{
    *translation = (gs_translation){.phase_column = -1};
    for (int part = 0; part < GS_STORED_PARTS && layout != NULL; part++) {
        layout = read_part(layout, part, translation);
    }
    const int *width = translation->width;
    for (int k = 0; k < width[0]; k++) {
        translation->phase_column =
            translation->to[0][k] == GS_ROW_PHASE ? k : translation->phase_column;
    }
    return layout != NULL && translation->phase_column >= 0 && width[1] == width[0] &&
           width[2] == width[0];
}

void gs_translate(const gs_translation *translation, int part, const double *from, double *to)
{
    for (int k = 0; k < translation->width[part]; k++) {
        if (translation->to[part][k] >= 0) {
            to[translation->to[part][k]] = from[k];
        }
    }
}

gs_state_size gs_solver_state_size(const gs_problem *problem, const char *layout)
{
    gs_translation t;
    if (!gs_read_layout(layout, &t)) {
        return (gs_state_size){0};
    }
    return (gs_state_size){.scalars = (size_t)t.width[GS_STORED_RUN] +
                                      (size_t)problem->body_count * (size_t)t.width[GS_STORED_BODY],
                           .columns = (size_t)t.width[0]};
}
