#include "headings.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *word;
    gs_stress_basis basis;
} mark;

static const mark marks[] = {
    {"effective", GS_BASIS_EFFECTIVE}, {"eff", GS_BASIS_EFFECTIVE},
    {"prime", GS_BASIS_EFFECTIVE},     {"total", GS_BASIS_TOTAL},
    {"tot", GS_BASIS_TOTAL},           {"cell", GS_BASIS_GAUGE},
    {"chamber", GS_BASIS_GAUGE},       {"radial pressure", GS_BASIS_GAUGE}};

static const char *const primes[] = {"'", "′", "’", "´", "`", "ʹ"};

/* The mark that a heading has at `at`, or NULL. It may run on from a symbol, as in "peff". */
static const mark *mark_at(const char *at)
{
    for (const mark *one = marks; one < marks + GS_COUNT_OF(marks); one++) {
        const size_t length = strlen(one->word);
        if (strncasecmp(at, one->word, length) == 0 &&
            (length > 3 || !islower((unsigned char)at[length]))) {
            return one;
        }
    }
    return NULL;
}

/* The heading without what marks it as effective or total. */
static gs_label unmarked(const char *heading, gs_stress_basis *basis)
{
    gs_label rest = {""};
    size_t length = 0;
    *basis = GS_BASIS_UNMARKED;
    while (*heading != '\0' && length + 1 < sizeof rest.text) {
        const mark *found = mark_at(heading);
        bool primed = false;
        for (size_t i = 0; i < GS_COUNT_OF(primes); i++) {
            primed = primed || gs_skip_prefix(&heading, primes[i]);
        }
        if (primed) {
            *basis = GS_BASIS_EFFECTIVE;
        } else if (found && found->basis != GS_BASIS_GAUGE) {
            *basis = found->basis;
            heading += strlen(found->word);
        } else {
            *basis = found && *basis == GS_BASIS_UNMARKED ? GS_BASIS_GAUGE : *basis;
            rest.text[length++] = *heading++;
        }
    }
    return rest;
}

gs_stress_basis gs_basis_of_heading(const char *heading)
{
    gs_stress_basis basis = GS_BASIS_UNMARKED;
    (void)unmarked(heading, &basis);
    return basis;
}

gs_status gs_find_heading(const gs_table *table, const char *const *names, const gs_column **column,
                          gs_error *error)
{
    static const gs_stress_basis preference[] = {GS_BASIS_EFFECTIVE, GS_BASIS_UNMARKED,
                                                 GS_BASIS_GAUGE, GS_BASIS_TOTAL};
    gs_label headings[GS_TABLE_MAX_COLUMNS];
    gs_column columns[GS_TABLE_MAX_COLUMNS];
    gs_table view = *table;
    view.columns = columns;
    *column = NULL;
    for (size_t pass = 0; pass < GS_COUNT_OF(preference) && !*column; pass++) {
        for (size_t i = 0; i < table->column_count; i++) {
            gs_stress_basis basis = GS_BASIS_UNMARKED;
            headings[i] = unmarked(table->columns[i].name, &basis);
            columns[i] = table->columns[i];
            columns[i].name = basis == preference[pass] ? gs_trim(headings[i].text) : "";
        }
        const gs_column *found = NULL;
        const gs_status status = gs_table_find(&view, names, &found, error);
        if (status != GS_OK) {
            return status;
        }
        *column = found ? &table->columns[found - columns] : NULL;
    }
    return GS_OK;
}
