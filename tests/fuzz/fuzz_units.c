/* A quantity on each line. Whatever is accepted is finite, and survives being written in SI. */
#include "harness.h"
#include "toolkit/units/units.h"

#include <math.h>

static void try_quantity(const char *text)
{
    gs_quantity quantity;
    gs_error error = {""};
    if (!accepted(gs_quantity_parse_any(text, &quantity, &error), &error)) {
        return;
    }
    require(isfinite(quantity.value), "a quantity is finite");
    const gs_dimension d = quantity.unit.dimension;
    const gs_label si =
        gs_labelf("%s %s", gs_exact(quantity.value).text, gs_dimension_unit(d).text);
    /* A power has one digit. */
    if (abs(d.mass) <= 9 && abs(d.length) <= 9 && abs(d.time) <= 9 && abs(d.temperature) <= 9) {
        double again = NAN;
        require(gs_quantity_parse(si.text, d, &again, NULL) == GS_OK && again == quantity.value,
                "a quantity written in SI reads back");
    }
    require(gs_quantity_text(quantity.value, d).text[0] != '\0', "a quantity can be shown");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = decoded(data, size);
    char *rest = NULL;
    for (const char *line = text != NULL ? strtok_r(text, "\n", &rest) : NULL; line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        try_quantity(line);
    }
    free(text);
    return 0;
}
