/* Quantities as people write them. The units are listed in docs/input-files.md. */
#ifndef GS_SUPPORT_UNITS_H
#define GS_SUPPORT_UNITS_H

#include "toolkit/base/text.h"

#define GS_DIM_NONE          ((gs_dimension){0, 0, 0, 0})
#define GS_DIM_MASS          ((gs_dimension){1, 0, 0, 0})
#define GS_DIM_LENGTH        ((gs_dimension){0, 1, 0, 0})
#define GS_DIM_TIME          ((gs_dimension){0, 0, 1, 0})
#define GS_DIM_TEMPERATURE   ((gs_dimension){0, 0, 0, 1})
#define GS_DIM_RATE          ((gs_dimension){0, 0, -1, 0})
#define GS_DIM_SPEED         ((gs_dimension){0, 1, -1, 0})
#define GS_DIM_ACCELERATION  ((gs_dimension){0, 1, -2, 0})
#define GS_DIM_DENSITY       ((gs_dimension){1, -3, 0, 0})
#define GS_DIM_FORCE         ((gs_dimension){1, 1, -2, 0})
#define GS_DIM_PRESSURE      ((gs_dimension){1, -1, -2, 0})
#define GS_DIM_VISCOSITY     ((gs_dimension){1, -1, -1, 0})
#define GS_DIM_ENERGY        ((gs_dimension){1, 2, -2, 0})
#define GS_DIM_ENERGY_MASS   ((gs_dimension){0, 2, -2, 0})
#define GS_DIM_HEAT_CAPACITY ((gs_dimension){0, 2, -2, -1})

/* SI value = number * factor * 10^decade + offset. Use gs_unit_to_si, which rounds least. */
typedef struct {
    double factor;
    int decade;
    double offset; /* of degrees Celsius */
    gs_dimension dimension;
    bool angle; /* deg or rad, which have no dimension */
} gs_unit;

typedef struct {
    double value; /* SI */
    gs_unit unit;
    bool bare; /* no unit was written */
} gs_quantity;

bool gs_same_dimension(gs_dimension a, gs_dimension b);
/* "a length", "a pressure", "a pure number" */
gs_label gs_dimension_name(gs_dimension dimension);
/* "m", "kg/m3", "J/(kg K)"; empty for a pure number. gs_unit_parse reads it back. */
gs_label gs_dimension_unit(gs_dimension dimension);

/* "kPa", "kg/m^3", "J/(kg K)", "%"; "", "-" and "1" are pure numbers. */
gs_status gs_unit_parse(const char *text, gs_unit *unit, gs_error *error);
double gs_unit_to_si(const gs_unit *unit, double number);

/* The length of the decimal number that `text` starts with, or 0. `point` is the decimal mark.
 * The value, times 10^decade, is correctly rounded, and infinite if it is too large. */
size_t gs_scan_number(const char *text, char point, int decade, double *value);

/* A finite number with or without a unit, of any dimension. */
gs_status gs_quantity_parse_any(const char *text, gs_quantity *quantity, gs_error *error);

/* The same in SI, checked: a bare number is SI, and a unit must have the expected dimension. */
gs_status gs_quantity_parse(const char *text, gs_dimension expected, double *value,
                            gs_error *error);

/* For people, to four figures in a handy unit: "154 µs", "1.3 km/s", "10 MPa". */
gs_label gs_quantity_text(double value, gs_dimension dimension);

static inline gs_label gs_stress_text(double stress)
{
    return gs_quantity_text(stress, GS_DIM_PRESSURE);
}

#endif
