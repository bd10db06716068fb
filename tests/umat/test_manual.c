/* The tables of docs/plugin.md, against those of the code. */
#include "card/layout.h"
#include "fixtures.h"

#include <stdio.h>

static const char *unit_of(gs_dimension d)
{
    static const struct {
        gs_dimension dimension;
        const char *unit;
    } units[] = {{{0, 0, 0, 0}, "1"},     {{1, -1, -2, 0}, "Pa"},   {{1, -3, 0, 0}, "kg/m³"},
                 {{0, 2, -2, 0}, "J/kg"}, {{0, 0, 0, 1}, "K"},      {{0, 2, -2, -1}, "J/(kg K)"},
                 {{0, 1, -1, 0}, "m/s"},  {{1, -1, -1, 0}, "Pa s"}, {{0, 1, 0, 0}, "m"}};
    for (int k = 0; k < COUNT_OF(units); k++) {
        if (memcmp(&units[k].dimension, &d, sizeof d) == 0) {
            return units[k].unit;
        }
    }
    return "unknown";
}

/* Under the heading, the rows that start with a number and a key must be exactly these. */
static void check_table(const char *heading, gs_slot (*slot_at)(int), int count)
{
    FILE *page = fopen(GS_SOURCE_DIR "/docs/plugin.md", "r");
    ck_assert_ptr_nonnull(page);
    char line[1024];
    bool inside = false;
    int rows = 0;
    while (fgets(line, sizeof line, page) != NULL) {
        if (strncmp(line, "## ", 3) == 0) {
            inside = strcmp(line, heading) == 0;
        }
        if (inside && line[0] == '|' && line[strspn(line, "| 0123456789")] == '`') {
            ck_assert_int_lt(rows, count);
            const gs_slot slot = slot_at(rows++);
            char start[128];
            snprintf(start, sizeof start, "| %d | `%s` | %s |", rows, slot.key,
                     unit_of(slot.dimension));
            ck_assert_msg(strncmp(line, start, strlen(start)) == 0, "wanted %s in %s", start, line);
        }
    }
    fclose(page);
    ck_assert_int_eq(rows, count);
}

START_TEST(the_manual_lists_every_constant_and_state_variable)
{
    check_table("## Constants\n", gs_prop_slot, GS_PROP_COUNT);
    check_table("## State variables\n", gs_state_variable, GS_STATE_COUNT);
}
END_TEST

Suite *gs_test_suite(void)
{
    Suite *suite = suite_create("manual");
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, the_manual_lists_every_constant_and_state_variable);
    suite_add_tcase(suite, tests);
    return suite;
}
