/* An override on the first line, and a document after it. What is written reads back the same. */
#include "harness.h"
#include "toolkit/yaml/material_file.h"

static gs_buffer written(gs_document *document)
{
    gs_yaml yaml = {0};
    gs_yaml_node(&yaml, NULL, gs_document_root(document));
    return yaml.out;
}

static void try_round_trip(gs_document *document)
{
    gs_buffer first = written(document);
    gs_document *again = NULL;
    gs_error error = {""};
    require(gs_document_parse(gs_buffer_text(&first), "again", &again, &error) == GS_OK,
            error.message);
    gs_buffer second = written(again);
    require(strcmp(gs_buffer_text(&first), gs_buffer_text(&second)) == 0, "a document reads back");
    gs_document_free(again);
    gs_buffer_free(&first);
    gs_buffer_free(&second);
}

static void try_getters(gs_node *root)
{
    /* The fuzzer must not choose files to open. */
    gs_node *sand = gs_find_map(root, "material");
    gs_material material;
    if (!gs_has(sand, "file")) {
        (void)gs_read_material(sand, GS_POROSITY_REQUIRED, &material);
    }
    gs_water water;
    (void)gs_read_pore_fluid(gs_find(root, "pore_fluid"), &water);
    gs_node *list = gs_find_list(root, "list");
    for (size_t i = 0; i < gs_node_count(list); i++) {
        gs_node *item = gs_node_item(list, i);
        double at[2];
        const int count = gs_get_integer_or(item, "count", 1, 9, 1);
        require(count >= 1 && count <= 9, "an integer is in its range");
        (void)gs_get_bool_or(item, "on", false);
        (void)gs_get_angle_or(item, "angle", GS_POSITIVE, 1.0);
        (void)gs_find_vector(item, "at", GS_DIM_LENGTH, GS_ANY, 2, at);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = decoded(data, size);
    char *body = text != NULL ? strchr(text, '\n') : NULL;
    gs_document *document = NULL;
    gs_error error = {""};
    if (body != NULL && accepted(gs_document_parse(body, "input", &document, &error), &error)) {
        *body = '\0';
        try_round_trip(document);
        (void)accepted(gs_document_set(document, text, &error), &error);
        try_getters(gs_document_root(document));
        (void)accepted(gs_document_finish(document, &error), &error);
    }
    gs_document_free(document);
    free(text);
    return 0;
}
