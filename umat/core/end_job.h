/* Ending a job through the host's own routine, which closes its files. */
#ifndef GS_PLUGIN_END_JOB_H
#define GS_PLUGIN_END_JOB_H

typedef enum {
    GS_JOB_OF_ABAQUS_STANDARD,
    GS_JOB_OF_ABAQUS_EXPLICIT,
    GS_JOB_OF_CALCULIX, /* which must have been linked to export stop_ */
    GS_JOB_OF_LSDYNA
} gs_host_job;

/* Returns, having done nothing, in a host that lacks the routine. */
void gs_end_job(gs_host_job job);

#endif
