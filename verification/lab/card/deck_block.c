#include "deck_block.h"

#include "card/card.h"
#include "toolkit/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Characters in a number. CalculiX reads no more than 20. */
enum { FREE_FIELD = 20, LSDYNA_FIELD = 10, LINE_WIDTH = 80 };

typedef struct {
    const gs_block_request *request;
    gs_card card; /* in the host's units */
    const char *comment;
    gs_buffer *out;
} writer;

static double in_units(double value, gs_dimension dimension, const gs_unit_system *units)
{
    const int decade = dimension.mass * units->mass + dimension.length * units->length +
                       dimension.time * units->time;
    const double power = pow(10.0, abs(decade));
    return decade > 0 ? value / power : value * power;
}

static void convert(gs_card *card, const gs_unit_system *units)
{
    for (int i = 0; i < GS_PROP_COUNT; i++) {
        card->constants[i] = in_units(card->constants[i], gs_prop_slot(i).dimension, units);
    }
    card->density = in_units(card->density, gs_prop_slot(GS_PROP_WATER_DENSITY).dimension, units);
}

/* "2.65e+09" becomes "2.65e9", which leaves room for two more digits. */
static gs_label compact(gs_label number)
{
    const char *exponent = strchr(number.text, 'e');
    if (exponent == NULL) {
        return number;
    }
    /* Fortran reads "1e9" too, but some preprocessors want the point. */
    return gs_labelf("%.*s%se%ld", (int)(exponent - number.text), number.text,
                     strchr(number.text, '.') == NULL ? ".0" : "", strtol(exponent + 1, NULL, 10));
}

/* As many digits as fit, up to the 14 that the change of units leaves free of round-off. */
static gs_label real_field(double value, size_t width)
{
    gs_label text = {""};
    for (int digits = 14; digits > 0; digits--) {
        const double rounded = strtod(gs_labelf("%.*e", digits - 1, value).text, NULL);
        text = compact(gs_labelf("%.*g", digits, rounded));
        if (strlen(text.text) > width) {
            text = compact(gs_labelf("%.*e", digits - 1, value));
        }
        if (strlen(text.text) <= width) {
            break;
        }
    }
    return text;
}

/* Keeps a space before the number, so that people can read the card, unless that costs accuracy. */
static gs_label lsdyna_field(double value)
{
    const gs_label spaced = real_field(value, LSDYNA_FIELD - 1);
    const bool accurate = fabs(strtod(spaced.text, NULL) - value) <= 1e-5 * fabs(value);
    return accurate ? spaced : real_field(value, LSDYNA_FIELD);
}

static gs_label upper_case(const char *text)
{
    gs_label label = gs_labelf("%s", text);
    for (char *at = label.text; *at != '\0'; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return label;
}

static const char *constant_key(int index)
{
    return gs_prop_slot(index).key;
}

static const char *state_key(int index)
{
    return gs_state_variable(index).key;
}

/* Comment lines of "1 name, 2 name", for the entries from `first` to before `end`. */
static void name_entries(const writer *w, const char *(*key)(int), int first, int end)
{
    size_t column = 0;
    for (int i = first; i < end; i++) {
        const gs_label entry = gs_labelf(" %d %s%s", i + 1, key(i), i + 1 < end ? "," : "");
        if (column == 0 || column + strlen(entry.text) > LINE_WIDTH) {
            gs_buffer_printf(w->out, "%s%s", column > 0 ? "\n" : "", w->comment);
            column = strlen(w->comment);
        }
        gs_buffer_add(w->out, entry.text);
        column += strlen(entry.text);
    }
    gs_buffer_add(w->out, "\n");
}

static void remark(const writer *w, const char *text)
{
    gs_buffer_printf(w->out, "%s %s\n", w->comment, text);
}

/* Wrapped, and in ASCII, which every host reads. */
static void write_warnings(const writer *w)
{
    enum { WIDTH = 72 };
    for (const char *at = w->request->warnings; at != NULL && *at != '\0';
         at += strspn(at, " \n")) {
        size_t length = strcspn(at, "\n");
        if (length > WIDTH) {
            for (length = WIDTH; length > WIDTH / 2 && at[length] != ' ';) {
                length--;
            }
        }
        gs_label line = {""};
        for (size_t i = 0; i < length; i++, at++) {
            line.text[i] = (char)(*at >= ' ' && *at <= '~' ? *at : '?');
        }
        remark(w, line.text);
    }
}

static void write_heading(const writer *w, const char *host)
{
    const gs_block_request *request = w->request;
    const double saturation = request->pores.saturation;
    const gs_label wetness =
        saturation == 0.0 || saturation == 1.0
            ? gs_labelf("%s", saturation == 0.0 ? "dry" : "saturated, undrained")
            : gs_labelf("%.6g%% saturated, undrained", 100.0 * saturation);
    remark(w, gs_labelf("Grainshock %s for %s: %s sand.", gs_version(), host, wetness.text).text);
    remark(w, gs_labelf("Units: %s.", request->units.description).text);
    remark(w, gs_labelf("Initial porosity %.4g%s, and breakage %.4g.", request->porosity,
                        request->porosity_assumed ? " (assumed)" : "", request->breakage)
                  .text);
    write_warnings(w);
}

static void name_state(const writer *w)
{
    const double saturation = w->request->pores.saturation;
    const int if_wet = saturation < 1.0 ? GS_STATE_COUNT : GS_STATE_SATURATED_COUNT;
    const int count = saturation > 0.0 ? if_wet : GS_STATE_DRY_COUNT;
    remark(w, "State variables:");
    name_entries(w, state_key, 0, count);
}

static int line_end(const writer *w, int first, int per_line)
{
    return first + per_line < w->card.constant_count ? first + per_line : w->card.constant_count;
}

static void add_constants(const writer *w, int first, int end)
{
    for (int i = first; i < end; i++) {
        gs_buffer_printf(w->out, "%s%s", real_field(w->card.constants[i], FREE_FIELD).text,
                         i + 1 < end ? ", " : "\n");
    }
}

/* Abaqus and CalculiX. */
static void write_keywords(const writer *w, const char *name, const char *options)
{
    gs_buffer_printf(w->out, "*MATERIAL, NAME=%s\n*DENSITY\n%s\n*USER MATERIAL, CONSTANTS=%d%s\n",
                     name, real_field(w->card.density, FREE_FIELD).text, w->card.constant_count,
                     options);
    for (int first = 0; first < w->card.constant_count; first += 8) {
        add_constants(w, first, line_end(w, first, 8));
    }
    gs_buffer_printf(w->out, "*DEPVAR\n%d\n", w->card.state_count);
}

static void name_constants(const writer *w)
{
    remark(w, "Constants:");
    for (int first = 0; first < w->card.constant_count; first += 8) {
        name_entries(w, constant_key, first, line_end(w, first, 8));
    }
}

static void write_abaqus(const writer *w)
{
    const bool implicit = w->request->format == GS_BLOCK_ABAQUS_STANDARD;
    write_heading(w, implicit ? "Abaqus/Standard" : "Abaqus/Explicit");
    name_constants(w);
    write_keywords(w, upper_case(w->request->name != NULL ? w->request->name : "sand").text,
                   implicit ? ", UNSYMM" : "");
    for (int i = 0; i < w->card.state_count; i++) {
        gs_buffer_printf(w->out, "%d, %s\n", i + 1, upper_case(state_key(i)).text);
    }
}

/* The name says which library to load; what follows a second @ tells materials apart. */
static void write_calculix(const writer *w)
{
    const char *suffix = w->request->name;
    write_heading(w, "CalculiX");
    name_constants(w);
    name_state(w);
    const gs_label name = gs_labelf("@ABAQUSNL_GRAINSHOCK%s%s", suffix != NULL ? "@" : "",
                                    suffix != NULL ? suffix : "");
    write_keywords(w, upper_case(name.text).text, "");
}

static void write_lsdyna(const writer *w)
{
    enum { ROUTINE = 41 };
    const bool implicit = w->request->format == GS_BLOCK_LSDYNA_IMPLICIT;
    write_heading(w, implicit ? "implicit LS-DYNA" : "LS-DYNA");
    name_state(w);
    remark(w, "The rest is working storage. NEIPH in *DATABASE_EXTENT_BINARY plots them.");
    gs_buffer_add(w->out, "*MAT_USER_DEFINED_MATERIAL_MODELS");
    if (w->request->name != NULL) {
        gs_buffer_printf(w->out, "_TITLE\n%s", w->request->name);
    }
    gs_buffer_add(w->out, "\n$      MID        RO        MT       LMC       NHV    IORTHO     IBULK"
                          "        IG\n");
    gs_buffer_printf(w->out, "%10d%10s%10d%10d%10d%10d%10d%10d\n", w->request->id,
                     lsdyna_field(w->card.density).text, ROUTINE, GS_LSDYNA_LMC,
                     w->card.state_count, 0, GS_PROP_STEP_BULK_MODULUS + 1,
                     GS_PROP_STEP_SHEAR_MODULUS + 1);
    gs_buffer_add(w->out, "$    IVECT     IFAIL    ITHERM    IHYPER      IEOS      LMCA\n");
    /* The tangent routine pairs with the scalar update. */
    gs_buffer_printf(w->out, "%10d%10d%10d%10d%10d%10d\n", implicit ? 0 : 1, 1, 0, 1, 0,
                     w->card.constant_count - GS_LSDYNA_LMC);
    for (int first = 0; first < w->card.constant_count; first += 8) {
        name_entries(w, constant_key, first, line_end(w, first, 8));
        for (int i = first; i < line_end(w, first, 8); i++) {
            gs_buffer_printf(w->out, "%10s", lsdyna_field(w->card.constants[i]).text);
        }
        gs_buffer_add(w->out, "\n");
    }
}

static void write_ansys(const writer *w)
{
    const int id = w->request->id;
    write_heading(w, "Ansys Mechanical APDL");
    if (w->request->name != NULL) {
        remark(w, w->request->name);
    }
    gs_buffer_printf(w->out, "MP, DENS, %d, %s\nTB, USER, %d, 1, %d, NONLINEAR\n", id,
                     real_field(w->card.density, FREE_FIELD).text, id, w->card.constant_count);
    for (int first = 0; first < w->card.constant_count; first += 6) {
        name_entries(w, constant_key, first, line_end(w, first, 6));
        gs_buffer_printf(w->out, "TBDATA, %d, ", first + 1);
        add_constants(w, first, line_end(w, first, 6));
    }
    name_state(w);
    gs_buffer_printf(w->out, "TB, STATE, %d, , %d\n", id, w->card.state_count);
}

/* The lines after the density are read by umat/shims/grainshock_radioss_starter.f. */
static void write_radioss(const writer *w)
{
    enum { PER_LINE = 5 };
    write_heading(w, "Radioss");
    name_state(w);
    gs_buffer_printf(w->out, "/MAT/USER01/%d\n%s\n#%19s\n%20s\n#%19s\n%20d\n", w->request->id,
                     w->request->name != NULL ? w->request->name : "sand", "density",
                     real_field(w->card.density, FREE_FIELD - 1).text, "constants",
                     w->card.constant_count);
    for (int first = 0; first < w->card.constant_count; first += PER_LINE) {
        name_entries(w, constant_key, first, line_end(w, first, PER_LINE));
        for (int i = first; i < line_end(w, first, PER_LINE); i++) {
            gs_buffer_printf(w->out, "%20s", real_field(w->card.constants[i], FREE_FIELD - 1).text);
        }
        gs_buffer_add(w->out, "\n");
    }
}

gs_status gs_write_deck_block(const gs_block_request *request, gs_buffer *out, gs_error *error)
{
    static const struct {
        gs_host host;
        const char *comment;
        void (*write)(const writer *);
    } formats[] = {[GS_BLOCK_ABAQUS_STANDARD] = {GS_HOST_ABAQUS, "**", write_abaqus},
                   [GS_BLOCK_ABAQUS_EXPLICIT] = {GS_HOST_ABAQUS, "**", write_abaqus},
                   [GS_BLOCK_CALCULIX] = {GS_HOST_CALCULIX, "**", write_calculix},
                   [GS_BLOCK_LSDYNA] = {GS_HOST_LSDYNA, "$", write_lsdyna},
                   [GS_BLOCK_LSDYNA_IMPLICIT] = {GS_HOST_LSDYNA_IMPLICIT, "$", write_lsdyna},
                   [GS_BLOCK_ANSYS] = {GS_HOST_ANSYS, "!", write_ansys},
                   [GS_BLOCK_RADIOSS] = {GS_HOST_RADIOSS, "#", write_radioss}};
    writer w = {.request = request, .comment = formats[request->format].comment, .out = out};
    const gs_status status =
        gs_card_make(formats[request->format].host, request->sand, request->porosity,
                     request->breakage, &request->pores, &w.card, error);
    if (status == GS_OK) {
        convert(&w.card, &request->units);
        formats[request->format].write(&w);
    }
    return status;
}
