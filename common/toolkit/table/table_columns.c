/* Finding a column by name, and converting it to SI. */
#include "table_parts.h"
#include "toolkit/base/buffer.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* How well a heading fits a name, from the worst. */
typedef enum { FIT_NONE, FIT_LOOSE, FIT_BUT_FOR_CASE, FIT_EXACT } name_fit;

/* Lower case, without spaces or punctuation, and with Greek spelled out. */
static gs_label plain_name(const char *name)
{
    static const char *const spellings[][2] = {
        {"σ", "sigma"}, {"Σ", "sigma"}, {"ε", "eps"}, {"ϵ", "eps"}, {"Ε", "eps"}, {"τ", "tau"},
        {"γ", "gamma"}, {"η", "eta"},   {"φ", "phi"}, {"ϕ", "phi"}, {"ρ", "rho"}, {"Δ", "delta"},
        {"δ", "delta"}, {"₀", "0"},     {"₁", "1"},   {"₂", "2"},   {"₃", "3"},   {"ₐ", "a"},
        {"ᵥ", "v"},     {"ᵣ", "r"},     {"′", ""},    {"’", ""},    {"–", ""}};
    gs_label plain = {""};
    size_t length = 0;
    while (*name != '\0' && length + sizeof "sigma" < sizeof plain.text) {
        const char same[2] = {(char)tolower((unsigned char)*name), '\0'};
        const char *spelled = NULL;
        for (size_t i = 0; i < GS_COUNT_OF(spellings) && spelled == NULL; i++) {
            spelled = gs_skip_prefix(&name, spellings[i][0]) ? spellings[i][1] : NULL;
        }
        if (spelled == NULL) {
            const size_t space = gs_space_length(name);
            spelled = space > 0 || ispunct((unsigned char)*name) ? "" : same;
            name += space > 0 ? space : 1;
        }
        memcpy(plain.text + length, spelled, strlen(spelled));
        length += strlen(spelled);
        if (length >= 7 && strcmp(plain.text + length - 7, "epsilon") == 0) {
            length -= 4;
            memset(plain.text + length, 0, 4);
        }
    }
    return plain;
}

static name_fit fit_of(const gs_column *column, const char *name, const char *const *synonyms)
{
    const char *heading = column->name;
    if (gs_same_name(heading, name) && *name != '\0') {
        return strcmp(heading, name) == 0 ? FIT_EXACT : FIT_BUT_FOR_CASE;
    }
    /* A user may copy the heading whole, with its unit. */
    if (strpbrk(name, "[(/ _") != NULL && *heading != '\0' &&
        *plain_name(column->unit).text != '\0' &&
        strcmp(plain_name(name).text,
               plain_name(gs_labelf("%s %s", heading, column->unit).text).text) == 0) {
        return FIT_LOOSE;
    }
    const gs_label plain = plain_name(heading);
    const char *rest = plain.text;
    if (*rest == '\0' || !gs_skip_prefix(&rest, plain_name(name).text)) {
        return FIT_NONE;
    }
    /* A name in words may be followed by its symbol: "Deviator stress, q". */
    const bool in_words = rest - plain.text > 5;
    for (; *rest != '\0' && in_words && *synonyms != NULL; synonyms++) {
        if (strcmp(rest, plain_name(*synonyms).text) == 0) {
            return FIT_LOOSE;
        }
    }
    return *rest == '\0' ? FIT_LOOSE : FIT_NONE;
}

gs_status gs_table_find(const gs_table *table, const char *const *names, const gs_column **column,
                        gs_error *error)
{
    *column = NULL;
    for (const char *const *name = names; *name != NULL && *column == NULL; name++) {
        name_fit best = FIT_NONE;
        const gs_column *rival = NULL;
        for (size_t i = 0; i < table->column_count; i++) {
            const name_fit fit = fit_of(&table->columns[i], *name, names);
            if (fit > best) {
                best = fit;
                *column = &table->columns[i];
                rival = NULL;
            } else if (fit == best && fit != FIT_NONE) {
                rival = &table->columns[i];
            }
        }
        if (rival != NULL) {
            const gs_label first = gs_column_title(table, *column);
            *column = NULL;
            return gs_fail(error, GS_BAD_INPUT, "%s:%d: both %s and %s could be '%s'", table->name,
                           table->header_line, first.text, gs_column_title(table, rival).text,
                           *name);
        }
    }
    return GS_OK;
}

gs_status gs_table_require(const gs_table *table, const char *const *names,
                           const gs_column **column, gs_error *error)
{
    const gs_status status = gs_table_find(table, names, column, error);
    if (status != GS_OK || *column != NULL) {
        return status;
    }
    if (table->header_line == 0 || table->columns == NULL) {
        return gs_fail(error, GS_BAD_INPUT, "%s: has no header, so no column is named '%s'",
                       table->name, names[0]);
    }
    gs_buffer text = {0};
    for (size_t i = 0; names[i] != NULL; i++) {
        gs_buffer_printf(&text, "%s'%s'", i > 0 ? " or " : "", names[i]);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        gs_buffer_printf(&text, "%s%s", i > 0 ? ", " : "; the columns are ",
                         gs_quoted(table->columns[i].name).text);
    }
    (void)gs_fail(error, GS_BAD_INPUT, "%s:%d: no column is named %s", table->name,
                  table->header_line, gs_buffer_text(&text));
    gs_buffer_free(&text);
    return GS_BAD_INPUT;
}

gs_status gs_table_unit(const char *text, gs_unit *unit, gs_error *error)
{
    return gs_unit_parse(strcmp(text, "mpa") == 0 ? "MPa" : text, unit, error);
}

static gs_status column_unit(const gs_table *table, const gs_column *column,
                             const gs_column_request *request, gs_unit *unit, gs_error *error)
{
    const int line = table->header_line > 0 ? table->header_line : table->lines[0];
    const gs_label title = gs_column_title(table, column);
    const gs_label expected = gs_dimension_name(request->dimension);
    const char *text = column->unit[0] != '\0' ? column->unit : request->default_unit;
    text = request->unit != NULL ? request->unit : text;
    if (text == NULL) {
        const bool pure = gs_same_dimension(request->dimension, GS_DIM_NONE);
        return gs_fail(error, GS_BAD_INPUT,
                       "%s:%d: %s has no unit; expected %s, marked such as [%s]", table->name, line,
                       title.text, expected.text,
                       pure ? "%] or [-" : gs_dimension_unit(request->dimension).text);
    }
    gs_error cause;
    if (gs_table_unit(text, unit, &cause) != GS_OK) {
        return gs_fail(error, GS_BAD_INPUT, "%s:%d: %s: %s", table->name, line, title.text,
                       cause.message);
    }
    if (*text != '\0' && !gs_same_dimension(unit->dimension, request->dimension)) {
        return gs_fail(error, GS_BAD_INPUT, "%s:%d: %s: expected %s, but %s is the unit of %s",
                       table->name, line, title.text, expected.text, gs_quoted(text).text,
                       gs_dimension_name(unit->dimension).text);
    }
    return GS_OK;
}

gs_status gs_table_values(const gs_table *table, const gs_column *column,
                          const gs_column_request *request, double *values, gs_error *error)
{
    if (column->doubt != NULL) {
        return gs_fail(error, GS_BAD_INPUT, "%s", column->doubt);
    }
    gs_unit unit = {.factor = 1.0};
    const gs_status status = column_unit(table, column, request, &unit, error);
    for (size_t row = 0; row < table->row_count && status == GS_OK; row++) {
        const char *cell = column->cells[row];
        values[row] = gs_unit_to_si(&unit, column->values[row]);
        if (!isfinite(values[row]) &&
            !(request->allow_gaps && gs_cell_kind_of(cell) == GS_CELL_GAP)) {
            return gs_fail(error, GS_BAD_INPUT, "%s:%d: %s: expected a number, but found %s",
                           table->name, table->lines[row], gs_column_title(table, column).text,
                           *cell == '\0' ? "an empty cell" : gs_quoted(cell).text);
        }
    }
    return status;
}
