#include "fit_input.h"

#include <unistd.h>

reading read_test(const char *keys, const char *table)
{
    /* Test programs run side by side, and share the scratch folder. */
    const gs_label file = gs_labelf("lab_table_%d.txt", (int)getpid());
    const gs_filename path = scratch_file(file.text, table);
    gs_buffer text = {0};
    gs_buffer_printf(&text, "material: {preset: ottawa, porosity: 0.4}\ntests: [{file: %s, %s}]\n",
                     file.text, keys);
    reading result = {0};
    gs_document *document = NULL;
    ck_assert_int_eq(gs_document_parse(gs_buffer_text(&text), scratch_path("lab_input.yaml").text,
                                       &document, NULL),
                     GS_OK);
    gs_read_fit_problem(gs_document_root(document), &result.remarks, &result.problem);
    result.status = gs_document_finish(document, &result.error);
    gs_document_free(document);
    gs_buffer_free(&text);
    (void)remove(path.text);
    return result;
}

const gs_experiment *accepted(const reading *result)
{
    ck_assert_msg(result->status == GS_OK, "%s", result->error.message);
    return &result->problem.experiments[0];
}

void release(reading *result)
{
    gs_fit_problem_free(&result->problem);
    gs_remarks_free(&result->remarks);
}
