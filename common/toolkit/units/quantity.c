/* Numbers with units, and the names of dimensions. */
#include "units.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 80, HUGE_EXPONENT = 100000, MOST_HANDY_UNITS = 4 };

typedef struct {
    gs_dimension dimension;
    const char *name, *unit;
    const char *handy[MOST_HANDY_UNITS]; /* for display, from small to large */
} named_dimension;

static const named_dimension named_dimensions[] = {
    {{0, 0, 0, 0}, "a pure number", "", {NULL}},
    {{1, 0, 0, 0}, "a mass", "kg", {"mg", "g", "kg"}},
    {{0, 1, 0, 0}, "a length", "m", {"mm", "m"}},
    {{0, 2, 0, 0}, "an area", "m2", {"mm2", "m2"}},
    {{0, 3, 0, 0}, "a volume", "m3", {"mm3", "cm3", "m3"}},
    {{0, 0, 1, 0}, "a time", "s", {"ns", "µs", "ms", "s"}},
    {{0, 0, 0, 1}, "a temperature", "K", {NULL}},
    {{0, 0, -1, 0}, "a rate", "1/s", {NULL}},
    {{0, 1, -1, 0}, "a speed", "m/s", {"m/s", "km/s"}},
    {{0, 1, -2, 0}, "an acceleration", "m/s2", {NULL}},
    {{1, -3, 0, 0}, "a density", "kg/m3", {NULL}},
    {{1, 1, -2, 0}, "a force", "N", {"N", "kN", "MN"}},
    {{1, -1, -2, 0}, "a pressure", "Pa", {"Pa", "kPa", "MPa", "GPa"}},
    {{1, -1, -1, 0}, "a viscosity", "Pa s", {NULL}},
    {{1, 2, -2, 0}, "an energy", "J", {"mJ", "J", "kJ", "MJ"}},
    {{0, 2, -2, 0}, "an energy per mass", "J/kg", {"J/kg", "kJ/kg", "MJ/kg"}},
    {{0, 2, -2, -1}, "a heat capacity", "J/(kg K)", {NULL}},
};

bool gs_same_dimension(gs_dimension a, gs_dimension b)
{
    return a.mass == b.mass && a.length == b.length && a.time == b.time &&
           a.temperature == b.temperature;
}

static const named_dimension *find_dimension(gs_dimension dimension)
{
    for (size_t i = 0; i < GS_COUNT_OF(named_dimensions); i++) {
        if (gs_same_dimension(named_dimensions[i].dimension, dimension)) {
            return &named_dimensions[i];
        }
    }
    return NULL;
}

gs_label gs_dimension_unit(gs_dimension dimension)
{
    const named_dimension *named = find_dimension(dimension);
    if (named != NULL) {
        return gs_labelf("%s", named->unit);
    }
    static const char *const bases[] = {"kg", "m", "s", "K"};
    const int powers[] = {dimension.mass, dimension.length, dimension.time, dimension.temperature};
    gs_label unit = {""};
    for (size_t i = 0; i < GS_COUNT_OF(bases); i++) {
        if (powers[i] != 0) {
            unit = gs_labelf("%s%s%s%s", unit.text, unit.text[0] != '\0' ? " " : "", bases[i],
                             powers[i] == 1 ? "" : gs_labelf("^%d", powers[i]).text);
        }
    }
    return unit;
}

gs_label gs_dimension_name(gs_dimension dimension)
{
    const named_dimension *named = find_dimension(dimension);
    return named != NULL ? gs_labelf("%s", named->name)
                         : gs_labelf("a quantity in %s", gs_dimension_unit(dimension).text);
}

gs_label gs_quantity_text(double value, gs_dimension dimension)
{
    const named_dimension *named = find_dimension(dimension);
    gs_label unit = gs_dimension_unit(dimension);
    double shown = value;
    for (size_t i = 0; named != NULL && value != 0.0 && i < MOST_HANDY_UNITS; i++) {
        gs_unit handy;
        if (named->handy[i] != NULL && gs_unit_parse(named->handy[i], &handy, NULL) == GS_OK) {
            const double number = value / gs_unit_to_si(&handy, 1.0);
            if (i == 0 || fabs(number) >= 0.99995) {
                shown = number;
                unit = gs_labelf("%s", named->handy[i]);
            }
        }
    }
    const bool whole = fabs(shown) >= 9999.5 && fabs(shown) < 1e6;
    return gs_labelf(whole ? "%.0f%s%s" : "%.4g%s%s", shown, unit.text[0] != '\0' ? " " : "",
                     unit.text);
}

/* "e-3", or Fortran's "D-03". Leaves *text alone if there is none. */
static int scan_exponent(const char **text)
{
    const char *at = *text;
    if (*at == '\0' || strchr("eEdD", *at++) == NULL) {
        return 0;
    }
    const bool negative = gs_skip_prefix(&at, "-") || gs_skip_prefix(&at, "−");
    at += !negative && *at == '+';
    int exponent = 0;
    while (isdigit((unsigned char)*at)) {
        exponent = exponent < HUGE_EXPONENT ? 10 * exponent + (*at - '0') : exponent;
        *text = ++at;
    }
    return negative ? -exponent : exponent;
}

size_t gs_scan_number(const char *text, char point, int decade, double *value)
{
    const char *at = text;
    const bool negative =
        gs_skip_prefix(&at, "-") || gs_skip_prefix(&at, "−") || gs_skip_prefix(&at, "–");
    at += !negative && *at == '+';

    /* Hand strtod the digits alone, with the point and the decade moved into the exponent. */
    char digits[MOST_DIGITS + 16];
    size_t count = 0;
    bool after_point = false;
    for (; isdigit((unsigned char)*at) || (*at == point && !after_point); at++) {
        if (*at == point) {
            after_point = true;
        } else if (count == MOST_DIGITS) {
            return 0;
        } else {
            digits[count++] = *at;
            decade -= after_point;
        }
    }
    if (count == 0) {
        return 0;
    }
    (void)snprintf(digits + count, sizeof digits - count, "e%d", decade + scan_exponent(&at));
    *value = negative ? -strtod(digits, NULL) : strtod(digits, NULL);
    return (size_t)(at - text);
}

gs_status gs_quantity_parse_any(const char *text, gs_quantity *quantity, gs_error *error)
{
    *quantity = (gs_quantity){.unit.factor = 1.0};
    while (gs_space_length(text) > 0) {
        text += gs_space_length(text);
    }
    double number = 0.0;
    const char *rest = text + gs_scan_number(text, '.', 0, &number);
    if (rest[0] == ',' && isdigit((unsigned char)rest[1])) {
        return gs_fail(error, GS_BAD_INPUT,
                       "the comma in %s could mark decimals or thousands; write a decimal point, "
                       "and nothing between thousands",
                       gs_quoted(text).text);
    }
    if (rest == text) {
        return gs_fail(error, GS_BAD_INPUT, "%s does not start with a number",
                       gs_quoted(text).text);
    }
    while (gs_space_length(rest) > 0) {
        rest += gs_space_length(rest);
    }
    if ((isdigit((unsigned char)*rest) && strncmp(rest, "1/", 2) != 0) || *rest == '-' ||
        *rest == '.' || strcmp(rest, "/") == 0) {
        return gs_fail(error, GS_BAD_INPUT, "%s is not one number and a unit",
                       gs_quoted(text).text);
    }
    quantity->bare = *rest == '\0';
    const gs_status status = gs_unit_parse(rest, &quantity->unit, error);
    if (status != GS_OK) {
        return status;
    }
    /* Read again with the prefix in the exponent, so that 38.1 mm is exactly 0.0381. */
    (void)gs_scan_number(text, '.', quantity->unit.decade, &number);
    quantity->value = number * quantity->unit.factor;
    if (quantity->unit.offset != 0.0) {
        quantity->value += quantity->unit.offset;
    }
    if (!isfinite(quantity->value)) {
        return gs_fail(error, GS_BAD_INPUT, "%s is too large", gs_quoted(text).text);
    }
    return GS_OK;
}

gs_status gs_quantity_parse(const char *text, gs_dimension expected, double *value, gs_error *error)
{
    gs_quantity quantity;
    gs_error cause;
    if (gs_quantity_parse_any(text, &quantity, &cause) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT, "expected %s: %s", gs_dimension_name(expected).text,
                       cause.message);
    }
    if (!quantity.bare && !gs_same_dimension(quantity.unit.dimension, expected)) {
        return gs_fail(error, GS_BAD_INPUT, "expected %s, but %s is %s",
                       gs_dimension_name(expected).text, gs_quoted(text).text,
                       quantity.unit.angle ? "an angle"
                                           : gs_dimension_name(quantity.unit.dimension).text);
    }
    *value = quantity.value;
    return GS_OK;
}
