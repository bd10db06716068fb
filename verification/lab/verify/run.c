#include "run.h"

void gs_run_free(gs_run *run)
{
    gs_trace_free(&run->trace);
    gs_trace_free(&run->points);
    gs_buffer_free(&run->warnings);
}

gs_status gs_run_load_input(const gs_run_request *request, gs_document **input, gs_error *error)
{
    gs_status status = gs_document_load(request->of->input.text, input, error);
    for (const char *const *next = request->assignments; status == GS_OK && *next; next++) {
        status = gs_document_set(*input, *next, error);
    }
    return status;
}
