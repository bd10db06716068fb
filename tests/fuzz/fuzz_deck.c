/* A deck that is accepted can be written resolved, and that text is accepted too. */
#include "app/deck/deck.h"
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = decoded(data, size);
    /* The fuzzer must not choose files to open. Slashes survive only within units, so every path
     * is relative to a folder that does not exist. */
    const bool confined = text != NULL && strchr(text, '\\') == NULL;
    for (char *at = confined ? strchr(text, '/') : NULL; at != NULL; at = strchr(at + 1, '/')) {
        if (at == text || strchr("mgJ13", at[-1]) == NULL) {
            *at = '_';
        }
    }
    gs_deck deck;
    gs_error error = {""};
    if (confined &&
        accepted(gs_deck_parse(text, "absent/deck.yaml", NULL, &deck, &error), &error)) {
        gs_buffer resolved = gs_deck_text(&deck, GS_DECK_ALL);
        gs_deck again;
        require(gs_deck_parse(gs_buffer_text(&resolved), "absent/resolved.yaml", NULL, &again,
                              &error) == GS_OK,
                error.message);
        gs_deck_free(&again);
        gs_buffer_free(&resolved);
        gs_deck_free(&deck);
    }
    free(text);
    return 0;
}
