/* How two decks differ, once resolved. */
#include "app/lines.h"
#include "deck.h"

enum { MAX_DEPTH = 8, INDENT = 2 };

/* The values of the resolved deck as "dotted.key: value", leaving out comments and lists. */
static gs_buffer flatten(const gs_deck *deck, gs_deck_part part)
{
    gs_buffer text = gs_deck_text(deck, part);
    gs_buffer flat = {0};
    gs_line parents[MAX_DEPTH] = {0};
    int list_depth = MAX_DEPTH;
    for (gs_line line = {.rest = gs_buffer_text(&text)}; gs_next_line(&line);) {
        const int indent = (int)strspn(line.text, " ");
        const int depth = indent / INDENT;
        const gs_line entry = {.text = line.text + indent, .length = line.length - indent};
        if (depth >= list_depth || entry.length == 0 || entry.text[0] == '#') {
            continue;
        }
        list_depth = strncmp(entry.text, "- ", 2) == 0 ? depth : MAX_DEPTH;
        if (entry.text[entry.length - 1] == ':') {
            parents[depth] = entry;
        } else if (list_depth == MAX_DEPTH) {
            for (int d = 0; d < depth && parents[d].text; d++) {
                gs_buffer_printf(&flat, "%.*s.", parents[d].length - 1, parents[d].text);
            }
            gs_buffer_printf(&flat, "%.*s\n", entry.length, entry.text);
        }
    }
    gs_buffer_free(&text);
    return flat;
}

void gs_deck_differences(const gs_deck *deck, const gs_deck *other, gs_deck_part part,
                         gs_buffer *lines)
{
    gs_buffer own = flatten(deck, part);
    gs_buffer others = flatten(other, part);
    for (gs_line line = {.rest = gs_buffer_text(&own)}; gs_next_line(&line);) {
        if (gs_find_line(gs_buffer_text(&others), line.text, (size_t)line.length) < 0) {
            gs_buffer_printf(lines, "%.*s\n", line.length, line.text);
        }
    }
    gs_buffer_free(&own);
    gs_buffer_free(&others);
}

static void describe_first(const gs_deck *deck, const gs_deck *other, const char *whose,
                           gs_buffer *message)
{
    gs_buffer lines = {0};
    gs_deck_differences(deck, other, GS_DECK_IDENTITY, &lines);
    gs_line first = {.rest = gs_buffer_text(&lines)};
    if (gs_next_line(&first)) {
        gs_buffer_printf(message, "; %s has \"%.*s\"", whose, first.length, first.text);
    }
    gs_buffer_free(&lines);
}

gs_status gs_deck_continue(gs_deck *deck, const gs_deck *earlier, const char *source,
                           gs_error *error)
{
    if (deck->automatic_fine_box) {
        deck->problem.grid.fine = earlier->problem.grid.fine;
    }
    if (deck->automatic_growth) {
        deck->problem.grid.growth = earlier->problem.grid.growth;
    }
    gs_buffer now = gs_deck_text(deck, GS_DECK_IDENTITY);
    gs_buffer then = gs_deck_text(earlier, GS_DECK_IDENTITY);
    const bool same = strcmp(gs_buffer_text(&now), gs_buffer_text(&then)) == 0;
    gs_buffer_free(&now);
    gs_buffer_free(&then);
    if (same) {
        return GS_OK;
    }

    gs_buffer how = {0};
    describe_first(earlier, deck, "that one", &how);
    describe_first(deck, earlier, "this one", &how);
    gs_fail(error, GS_BAD_INPUT,
            "%s comes from another deck%s. Resume with the deck and --set options of that run, or "
            "choose another --out",
            source,
            how.length ? gs_buffer_text(&how)
                       : ", with another outline or history, or its bodies or gauges reordered");
    gs_buffer_free(&how);
    return GS_BAD_INPUT;
}
