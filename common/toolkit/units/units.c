/* Reading a unit: names with powers, multiplied, and divided by all that follows a slash. */
#include "units.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_UNIT = 63 };

typedef struct {
    const char *names; /* separated by spaces; u stands for micro */
    double factor;
    int decade;
    gs_dimension dimension;
} named_unit;

#define POUND       0.45359237
#define GRAVITY     9.80665
#define POUND_FORCE (POUND * GRAVITY)

/* clang-format off */
static const named_unit named_units[] = {
    {"m metre metres meter meters", 1, 0, {0, 1, 0, 0}},
    {"km", 1, 3, {0, 1, 0, 0}},  {"dm", 1, -1, {0, 1, 0, 0}}, {"cm", 1, -2, {0, 1, 0, 0}},
    {"mm", 1, -3, {0, 1, 0, 0}}, {"um micron microns", 1, -6, {0, 1, 0, 0}},
    {"nm", 1, -9, {0, 1, 0, 0}},
    {"in inch inches", 254, -4, {0, 1, 0, 0}}, {"ft", 3048, -4, {0, 1, 0, 0}},
    {"L", 1, -3, {0, 3, 0, 0}}, {"mL cc", 1, -6, {0, 3, 0, 0}},

    {"s sec second seconds", 1, 0, {0, 0, 1, 0}},
    {"ms msec", 1, -3, {0, 0, 1, 0}}, {"us usec", 1, -6, {0, 0, 1, 0}}, {"ns", 1, -9, {0, 0, 1, 0}},
    {"min", 60, 0, {0, 0, 1, 0}}, {"h hr", 3600, 0, {0, 0, 1, 0}},
    {"Hz", 1, 0, {0, 0, -1, 0}}, {"kHz", 1, 3, {0, 0, -1, 0}}, {"MHz", 1, 6, {0, 0, -1, 0}},

    {"kg", 1, 0, {1, 0, 0, 0}}, {"g", 1, -3, {1, 0, 0, 0}}, {"mg", 1, -6, {1, 0, 0, 0}},
    {"t Mg tonne", 1, 3, {1, 0, 0, 0}}, {"lb", POUND, 0, {1, 0, 0, 0}},

    {"K", 1, 0, {0, 0, 0, 1}}, {"degC C", 1, 0, {0, 0, 0, 1}}, {"kgK", 1, 0, {1, 0, 0, 1}},

    {"N", 1, 0, {1, 1, -2, 0}}, {"kN", 1, 3, {1, 1, -2, 0}}, {"MN", 1, 6, {1, 1, -2, 0}},
    {"mN", 1, -3, {1, 1, -2, 0}},
    {"kgf", GRAVITY, 0, {1, 1, -2, 0}}, {"lbf", POUND_FORCE, 0, {1, 1, -2, 0}},

    {"Pa", 1, 0, {1, -1, -2, 0}}, {"hPa", 1, 2, {1, -1, -2, 0}}, {"kPa", 1, 3, {1, -1, -2, 0}},
    {"MPa", 1, 6, {1, -1, -2, 0}}, {"GPa", 1, 9, {1, -1, -2, 0}}, {"mPa", 1, -3, {1, -1, -2, 0}},
    {"bar", 1, 5, {1, -1, -2, 0}}, {"kbar", 1, 8, {1, -1, -2, 0}},
    {"Mbar", 1, 11, {1, -1, -2, 0}}, {"mbar", 1, 2, {1, -1, -2, 0}},
    {"atm", 101325, 0, {1, -1, -2, 0}},
    {"psi", POUND_FORCE / (0.0254 * 0.0254), 0, {1, -1, -2, 0}},
    {"ksi", POUND_FORCE / (0.0254 * 0.0254), 3, {1, -1, -2, 0}},
    {"psf", POUND_FORCE / (0.3048 * 0.3048), 0, {1, -1, -2, 0}},
    {"ksf", POUND_FORCE / (0.3048 * 0.3048), 3, {1, -1, -2, 0}},
    {"tsf", 2.0 * POUND_FORCE / (0.3048 * 0.3048), 3, {1, -1, -2, 0}}, /* US ton of 2000 lb */
    {"ksc", GRAVITY, 4, {1, -1, -2, 0}},
    {"Pas", 1, 0, {1, -1, -1, 0}}, {"cP mPas", 1, -3, {1, -1, -1, 0}},

    {"J", 1, 0, {1, 2, -2, 0}}, {"kJ", 1, 3, {1, 2, -2, 0}}, {"MJ", 1, 6, {1, 2, -2, 0}},
    {"mJ", 1, -3, {1, 2, -2, 0}},

    {"% percent pct", 1, -2, {0, 0, 0, 0}}, {"permille", 1, -3, {0, 0, 0, 0}},
    {"ppm microstrain", 1, -6, {0, 0, 0, 0}},
    {"fraction ratio decimal", 1, 0, {0, 0, 0, 0}},
};
/* clang-format on */

/* Spell the unit in ASCII. False if it is too long to be one. */
static bool to_ascii(const char *text, char ascii[LONGEST_UNIT + 1])
{
    /* Both mus and their capital, and the signs that pass for a degree. */
    static const char *const spellings[][2] = {
        {"\u00B5", "u"}, {"\u03BC", "u"}, {"\u039C", "U"},  {"°", "deg"}, {"º", "deg"},
        {"℃", "degC"},   {"¹", "1"},      {"²", "2"},       {"³", "3"},   {"⁻", "-"},
        {"−", "-"},      {"–", "-"},      {"—", "-"},       {"·", " "},   {"⋅", " "},
        {"**", "^"},     {"*", " "},      {"‰", "permille"}};
    size_t length = 0;
    while (*text != '\0') {
        const char same[2] = {*text, '\0'};
        const char *spelled = NULL;
        for (size_t i = 0; i < GS_COUNT_OF(spellings) && spelled == NULL; i++) {
            spelled = gs_skip_prefix(&text, spellings[i][0]) ? spellings[i][1] : NULL;
        }
        if (spelled == NULL) {
            const size_t space = gs_space_length(text);
            spelled = space > 0 ? " " : same;
            text += space > 0 ? space : 1;
        }
        if (length + strlen(spelled) > LONGEST_UNIT) {
            return false;
        }
        memcpy(ascii + length, spelled, strlen(spelled));
        length += strlen(spelled);
    }
    ascii[length] = '\0';
    return true;
}

/* Whether a name in the wrong case still leaves no doubt. Milli and mega differ by case alone, so
 * "Mpa" and "MPA" are MPa, and "MM" is mm, but "Mm" and "Nm" say something else. */
static bool is_safe_recasing(const char *written, const char *name)
{
    if (written[0] == name[0] || strchr("mn", tolower((unsigned char)*name)) == NULL ||
        strlen(name) > 4) {
        return true;
    }
    return isupper((unsigned char)written[0]) && !islower((unsigned char)written[1]);
}

static gs_status find_name(const char *written, const named_unit **found, gs_error *error)
{
    gs_label matches[2] = {{""}, {""}};
    size_t count = 0;
    for (size_t i = 0; i < GS_COUNT_OF(named_units); i++) {
        for (const char *at = named_units[i].names; *at != '\0'; at += strspn(at, " ")) {
            gs_label name = {""};
            const size_t length = strcspn(at, " ");
            memcpy(name.text, at, length);
            at += length;
            if (strcmp(name.text, written) == 0) {
                *found = &named_units[i];
                return GS_OK;
            }
            if (gs_same_name(name.text, written) && count < 2) {
                *found = &named_units[i];
                matches[count++] = name;
            }
        }
    }
    if (count == 0) {
        return gs_fail(error, GS_BAD_INPUT, "unknown unit %s", gs_quoted(written).text);
    }
    if (count == 2) {
        return gs_fail(error, GS_BAD_INPUT, "the unit '%s' could be %s or %s; write one of those",
                       written, matches[0].text, matches[1].text);
    }
    if (!is_safe_recasing(written, matches[0].text)) {
        return gs_fail(error, GS_BAD_INPUT, "unknown unit '%s'; did you mean '%s'?", written,
                       matches[0].text);
    }
    return GS_OK;
}

/* "3", "^3", "-1", "^-1" or nothing. 0 if it is malformed. */
static int read_power(const char **text)
{
    const bool marked = gs_skip_prefix(text, "^");
    const bool negative = gs_skip_prefix(text, "-");
    if (!isdigit((unsigned char)**text)) {
        return marked || negative ? 0 : 1;
    }
    const int power = *(*text)++ - '0';
    return negative ? -power : power;
}

static void multiply(gs_unit *unit, const named_unit *by, int power)
{
    unit->factor *= pow(by->factor, power);
    unit->decade += power * by->decade;
    unit->dimension.mass += power * by->dimension.mass;
    unit->dimension.length += power * by->dimension.length;
    unit->dimension.time += power * by->dimension.time;
    unit->dimension.temperature += power * by->dimension.temperature;
}

static gs_status parse_product(const char *at, const char *written, gs_unit *unit, gs_error *error)
{
    int side = 1;
    int open = 0;
    bool name_due = true;
    at += at[0] == '1' && at[1 + strspn(at + 1, " ")] == '/';
    while (*at != '\0') {
        size_t length = *at == '%';
        while (*at != '%' && isalpha((unsigned char)at[length])) {
            length++;
        }
        if (length > 0) {
            const named_unit *named = named_units;
            const gs_status status =
                find_name(gs_labelf("%.*s", (int)length, at).text, &named, error);
            if (status != GS_OK) {
                return status;
            }
            at += length;
            const int power = read_power(&at);
            multiply(unit, named, side * power);
            name_due = power == 0;
            if (power == 0) {
                break;
            }
        } else if (*at == '/' && open == 0) {
            side = -1;
            name_due = true;
            at++;
        } else if (*at == '(' || (*at == ')' && open > 0)) {
            open += *at++ == '(' ? 1 : -1;
        } else if (*at == ' ' || (*at == '.' && !name_due)) {
            at++;
        } else {
            break;
        }
    }
    if (*at != '\0' || open != 0 || name_due) {
        return gs_fail(error, GS_BAD_INPUT, "unknown unit %s", gs_quoted(written).text);
    }
    return GS_OK;
}

static bool is_one_of(const char *text, const char *const *names)
{
    while (*names != NULL && !gs_same_name(text, *names)) {
        names++;
    }
    return *names != NULL;
}

/* Soil laboratories write a stress as a mass over an area, and mean its weight. */
static const char *as_weight(const char *name)
{
    static const char *const spellings[][2] = {{"kg/cm2", "ksc"},  {"kp/cm2", "ksc"},
                                               {"lb/in2", "psi"},  {"lb/ft2", "psf"},
                                               {"ton/ft2", "tsf"}, {"tons/ft2", "tsf"}};
    char compact[LONGEST_UNIT + 1] = "";
    for (size_t from = 0, to = 0; name[from] != '\0'; from++) {
        if (name[from] != ' ' && name[from] != '^') {
            compact[to++] = name[from];
        }
    }
    for (size_t i = 0; i < GS_COUNT_OF(spellings); i++) {
        if (gs_same_name(compact, spellings[i][0])) {
            return spellings[i][1];
        }
    }
    return name;
}

gs_status gs_unit_parse(const char *text, gs_unit *unit, gs_error *error)
{
    *unit = (gs_unit){.factor = 1.0};
    char ascii[LONGEST_UNIT + 1];
    if (!to_ascii(text, ascii)) {
        return gs_fail(error, GS_BAD_INPUT, "unknown unit %s", gs_quoted(text).text);
    }
    const char *name = as_weight(gs_trim(ascii));
    if (is_one_of(name, (const char *const[]){"", "-", "--", "1", "/", NULL})) {
        return GS_OK;
    }
    if (is_one_of(name, (const char *const[]){"deg", "degree", "degrees", NULL})) {
        *unit = (gs_unit){.factor = M_PI / 180.0, .angle = true};
        return GS_OK;
    }
    if (is_one_of(name, (const char *const[]){"rad", "radian", "radians", NULL})) {
        unit->angle = true;
        return GS_OK;
    }
    if (is_one_of(name, (const char *const[]){"degC", "deg C", "C", NULL})) {
        *unit = (gs_unit){.factor = 1.0, .offset = 273.15, .dimension = GS_DIM_TEMPERATURE};
        return GS_OK;
    }
    /* Nothing here is measured in millipascals, so a capital M settles it, and a small one is more
     * likely a slip than meant. */
    if (strcmp(name, "mPa") == 0) {
        return gs_fail(
            error, GS_BAD_INPUT,
            "mPa is a thousandth of a pascal; write MPa for megapascals, or else use Pa");
    }
    return parse_product(name[0] == 'M' && gs_same_name(name, "MPa") ? "MPa" : name, text, unit,
                         error);
}

double gs_unit_to_si(const gs_unit *unit, double number)
{
    /* Powers of ten are exact only upward, so divide by them. */
    const double power = pow(10.0, abs(unit->decade));
    const double scaled = number * unit->factor;
    return (unit->decade < 0 ? scaled / power : scaled * power) + unit->offset;
}
